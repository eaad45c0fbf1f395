"""Engine arrays as features. Every write is checked, and NaN is NULL."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from qgis.core import Qgis, QgsFeature, QgsField, QgsFields
from qgis.PyQt.QtCore import QMetaType

from ..engine.arrays import Columns, Ints
from ..engine.errors import InputError, OutputError
from ..engine.messages import listing
from ..formats.cells import as_spreadsheet_text
from .batches import Batch
from .sinks import GeoPackageSink, Sink, SinkError

_TYPES = {float: QMetaType.Type.Double, int: QMetaType.Type.Int, str: QMetaType.Type.QString}


def kinds_of(columns: Columns) -> dict[str, type]:
    return {name: {"f": float, "i": int}.get(v.dtype.kind, str) for name, v in columns.items()}


def as_real(original: QgsField) -> QgsField:
    return QgsField(original.name(), _TYPES[float])


def make_fields(new: Mapping[str, type], kept: Iterable[QgsField] = ()) -> QgsFields:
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


def for_geopackage(fields: QgsFields, geometry: Qgis.WkbType) -> QgsFields:
    """`fid` is its key, so it is a whole number there, even if a CSV file has made it text."""
    fitted = QgsFields()
    for one in fields.toList():
        name = one.name().casefold()
        if name == "geom" and geometry != Qgis.WkbType.NoGeometry:
            raise _reserved(one.name())
        fitted.append(QgsField(one.name(), QMetaType.Type.LongLong) if name == "fid" else one)
    return fitted


def _reserved(name: str) -> InputError:
    return InputError(
        "A GeoPackage keeps the name '{name}' for itself. Rename the input's field.", name=name
    )


@dataclass(frozen=True)
class Change:
    """What becomes of some rows that were read. Every array has a value for each row written."""

    columns: Columns
    """The new fields."""
    rows: Ints | None = None
    """The rows to write, if not each once."""
    replaced: Columns = field(default_factory=dict)
    geometries: Sequence[bytes] | None = None


class Writer:
    """Writes rows to a sink. `new` is the fields that come from arrays."""

    def __init__(
        self,
        title: str,
        sink: Sink | GeoPackageSink,
        fields: QgsFields,
        new: Mapping[str, type],
        suffix: str,
    ) -> None:
        self.title, self.count, self.marked = title, 0, 0
        self._sink, self._fields, self._new, self._csv = sink, fields, dict(new), suffix == ".csv"
        names = [name.casefold() for name in fields.names()]
        self._key = names.index("fid") if suffix == ".gpkg" and "fid" in names else None

    def write(self, columns: Columns, geometries: Sequence[bytes] | None = None) -> None:
        self._add(self._cells(columns), geometries or (), None)

    def extend(self, batch: Batch, change: Change) -> None:
        """Writes rows that were read, with new fields after their own."""
        columns, geometries, features = list(batch.columns), batch.geometries, batch.features
        if change.rows is not None:
            taken = change.rows.tolist()
            columns = [
                c[taken] if isinstance(c, np.ndarray) else [c[k] for k in taken] for c in columns
            ]
            geometries = [geometries[k] for k in taken]
            features = features and [QgsFeature(features[k]) for k in taken]
            if (key := self._fields.lookupField("fid")) >= 0:  # a GeoPackage's key must not repeat
                columns[key] = np.arange(len(taken)) + self.count + 1
        for name, values in change.replaced.items():
            cells = [text or None for text in values.tolist()] if values.dtype == object else values
            columns[self._fields.lookupField(name)] = cells
        if change.geometries is not None:
            geometries, features = change.geometries, None
        self._add([*columns, *self._cells(change.columns)], geometries, features)

    def close(self, *, check: bool = True) -> None:
        try:
            self._sink.close(finish=check)
        except SinkError as error:
            raise self.failure(str(error)) from None

    def failure(self, reason: str) -> OutputError:
        return unwritten(self.title, reason)

    def _cells(self, columns: Columns) -> list[Any]:
        cells: list[Any] = []
        for name, kind in self._new.items():
            values = columns[name]
            if kind is str:
                cells.append([text or None for text in values.tolist()])
            elif kind is int and values.dtype.kind == "f":
                cells.append(
                    np.ma.array(np.nan_to_num(values).astype(np.int64), mask=np.isnan(values))
                )
            else:
                cells.append(values)
        return cells

    def _add(
        self, columns: list[Any], geometries: Sequence[bytes], features: list[QgsFeature] | None
    ) -> None:
        if self._key is not None:
            keys = () if isinstance(columns[self._key], np.ndarray) else columns[self._key]
            if any(isinstance(key, str) and key and not key.strip().isdecimal() for key in keys):
                raise _reserved(self._fields.names()[self._key])
            columns[self._key] = np.arange(len(columns[0])) + self.count + 1
        for k, cells in enumerate(columns if self._csv else ()):
            if not isinstance(cells, np.ndarray):
                columns[k] = [as_spreadsheet_text(c) if isinstance(c, str) else c for c in cells]
                self.marked += sum(
                    a != b for a, b in zip(cells, columns[k], strict=True) if isinstance(a, str)
                )
        try:
            self._sink.add(columns, geometries, features)
        except SinkError as error:
            raise self.failure(str(error)) from None
        self.count += len(columns[0])


def unwritten(title: str, reason: object) -> OutputError:
    return OutputError(
        "'{output}' could not be written: {reason}. Check that the disk has room, and that the "
        "file is not open elsewhere.",
        output=title,
        reason=str(reason).strip().rstrip("."),
    )
