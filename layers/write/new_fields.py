"""The fields of a new layer, and what a run changes in the rows that it has read."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from qgis.core import QgsField, QgsFields
from qgis.PyQt.QtCore import QMetaType

from ...engine.core.arrays import Columns, Ints
from ...engine.core.errors import InputError
from ...engine.core.messages import listing

_TYPES = {float: QMetaType.Type.Double, int: QMetaType.Type.Int, str: QMetaType.Type.QString}


def kinds_of(columns: Columns) -> dict[str, type]:
    """The type of each column: `float`, `int` or `str`."""
    numeric = {"f": float, "i": int}
    return {name: numeric.get(values.dtype.kind, str) for name, values in columns.items()}


def as_real(original: QgsField) -> QgsField:
    """A field of the same name, for real numbers."""
    return QgsField(original.name(), _TYPES[float])


def make_fields(new: Mapping[str, type], kept: Iterable[QgsField] = ()) -> QgsFields:
    """Makes a layer's fields: the `kept` and then the `new`. No two may have one name."""
    all_fields = [*kept, *(QgsField(name, _TYPES[kind]) for name, kind in new.items())]
    names = [output_field.name() for output_field in all_fields]
    keys = [name.casefold() for name in names]
    if repeated := [name for name in names if keys.count(name.casefold()) > 1]:
        raise InputError(
            "The output would have two fields of one name: {names}. Rename the input's field.",
            names=listing(repeated),
        )
    fields = QgsFields()
    for output_field in all_fields:
        fields.append(output_field)
    return fields


@dataclass(frozen=True)
class Change:
    """What becomes of some rows that were read. Every array has a value for each row written."""

    columns: Columns
    """The new fields."""
    rows: Ints | None = None
    """The rows to write, if not each once."""
    replaced: Columns = field(default_factory=dict)
    """New values for fields that the rows already have."""
    geometries: Sequence[bytes] | None = None
    """New geometries as WKB, if the rows do not keep their own."""
