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
    """Whether each column is of `float`, `int` or `str`."""
    return {name: {"f": float, "i": int}.get(v.dtype.kind, str) for name, v in columns.items()}


def as_real(original: QgsField) -> QgsField:
    """A field of the same name, for real numbers."""
    return QgsField(original.name(), _TYPES[float])


def make_fields(new: Mapping[str, type], kept: Iterable[QgsField] = ()) -> QgsFields:
    """The `kept` fields and then the `new`. No two may have one name."""
    fields = QgsFields()
    every = [*kept, *(QgsField(name, _TYPES[kind]) for name, kind in new.items())]
    keys = [one.name().casefold() for one in every]
    if twice := [one.name() for one, key in zip(every, keys, strict=True) if keys.count(key) > 1]:
        raise InputError(
            "The output would have two fields of one name: {names}. Rename the input's field.",
            names=listing(twice),
        )
    for one in every:
        fields.append(one)
    return fields


@dataclass(frozen=True)
class Change:
    """What becomes of some rows that were read. Every array has a value for each row written."""

    columns: Columns
    """The new fields."""
    rows: Ints | None = None
    """The rows to write, if not each once."""
    replaced: Columns = field(default_factory=dict)
    geometries: Sequence[bytes] | None = None
