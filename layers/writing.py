"""Engine arrays as features. Every write is checked, and NaN is NULL."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import QgsFeature, QgsFeatureSink, QgsField, QgsFields, QgsGeometry
from qgis.PyQt.QtCore import QMetaType

from ..engine.arrays import Columns, Ints
from ..engine.errors import InputError, OutputError
from ..engine.messages import listing
from ..formats.cells import as_spreadsheet_text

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
        sink: QgsFeatureSink,
        fields: QgsFields,
        new: Mapping[str, type],
        csv: bool,
    ) -> None:
        self.title, self.count, self.marked = title, 0, 0
        self._sink: QgsFeatureSink | None = sink
        self._fields, self._new, self._csv = fields, dict(new), csv

    def write(self, columns: Columns, geometries: Sequence[bytes] | None = None) -> None:
        rows = _rows(columns, self._new)
        self._add([QgsFeature() for _ in rows], rows, geometries)

    def extend(
        self, features: list[QgsFeature], attributes: list[list[Any]], change: Change
    ) -> None:
        """Writes features that were read, with new fields after their own."""
        if change.rows is not None:
            taken = change.rows.tolist()
            features = [QgsFeature(features[k]) for k in taken]
            attributes = [attributes[k] for k in taken]
        rows = [a + b for a, b in zip(attributes, _rows(change.columns, self._new), strict=True)]
        for name, values in change.replaced.items():
            index = self._fields.lookupField(name)
            for row, value in zip(rows, values.tolist(), strict=True):
                row[index] = value if value == value else None
        if change.rows is not None and (key := self._fields.lookupField("fid")) >= 0:
            for number, row in enumerate(
                rows, self.count + 1
            ):  # a GeoPackage's key must not repeat
                row[key] = number
        self._add(features, rows, change.geometries)

    def close(self, *, check: bool = True) -> None:
        """A file is finished only when its sink is destroyed."""
        sink, self._sink = self._sink, None
        problem = (
            sink.lastError() if sink is not None and check and not sink.flushBuffer() else None
        )
        # QGIS asks for a spatial index even on a table, and GDAL prints its refusal.
        gdal.PushErrorHandler("CPLQuietErrorHandler")
        del sink
        gdal.PopErrorHandler()
        if problem is not None:
            raise self.failure(problem)

    def failure(self, reason: str) -> OutputError:
        return OutputError(
            "'{output}' could not be written: {reason}. Check that the disk has room, and that the "
            "file is not open elsewhere.",
            output=self.title,
            reason=reason.strip().rstrip("."),
        )

    def _add(
        self, features: list[QgsFeature], rows: list[list[Any]], geometries: Sequence[bytes] | None
    ) -> None:
        geometry = QgsGeometry()
        for feature, data in zip(features, geometries or (), strict=False):
            geometry.fromWkb(data)
            feature.setGeometry(geometry)
        for feature, row in zip(features, rows, strict=True):
            if self._csv:
                safe = [as_spreadsheet_text(c) if isinstance(c, str) else c for c in row]
                self.marked += safe != row
                row = safe
            feature.setAttributes(row)
        if self._sink is None or not self._sink.addFeatures(
            features, QgsFeatureSink.Flag.FastInsert
        ):
            raise self.failure(self._sink.lastError() if self._sink else "")
        self.count += len(features)


def _rows(columns: Columns, kinds: Mapping[str, type]) -> list[list[Any]]:
    table = np.empty((len(next(iter(columns.values()))), len(kinds)), dtype=object)
    for index, (name, kind) in enumerate(kinds.items()):
        values = columns[name]
        known = values != "" if kind is str else ~np.isnan(values)
        table[known, index] = values[known].astype(np.int64) if kind is int else values[known]
    rows: list[list[Any]] = table.tolist()
    return rows
