"""Engine arrays as features. Every write is checked, and NaN is NULL."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import QgsFeature, QgsFeatureSink, QgsField, QgsFields, QgsGeometry
from qgis.PyQt.QtCore import QMetaType

from ..engine.arrays import Columns
from ..engine.errors import InputError, OutputError
from ..engine.messages import listing
from ..formats.cells import as_spreadsheet_text

_TYPES = {float: QMetaType.Type.Double, int: QMetaType.Type.Int, str: QMetaType.Type.QString}


def kinds_of(columns: Columns) -> dict[str, type]:
    return {name: {"f": float, "i": int}.get(v.dtype.kind, str) for name, v in columns.items()}


def make_fields(new: Mapping[str, type], kept: Iterable[QgsField] = ()) -> QgsFields:
    fields = QgsFields()
    every = [*kept, *(QgsField(name, _TYPES[kind]) for name, kind in new.items())]
    keys = [field.name().casefold() for field in every]
    if twice := [
        field.name() for field, key in zip(every, keys, strict=True) if keys.count(key) > 1
    ]:
        raise InputError(
            "The output would have two fields of one name: {names}. Rename the input's field.",
            names=listing(twice),
        )
    for field in every:
        fields.append(field)
    return fields


class Writer:
    """Writes rows to a sink. `new` is the fields that come from arrays."""

    def __init__(
        self, title: str, sink: QgsFeatureSink, new: Mapping[str, type], csv: bool
    ) -> None:
        self.title, self.count, self.marked = title, 0, 0
        self._sink: QgsFeatureSink | None = sink
        self._new, self._csv = dict(new), csv

    def write(self, columns: Columns, geometries: Sequence[bytes] | None = None) -> None:
        rows = self._rows(columns)
        features = [QgsFeature() for _ in rows]
        geometry = QgsGeometry()
        for feature, data in zip(features, geometries or (), strict=False):
            geometry.fromWkb(data)
            feature.setGeometry(geometry)
        self._add(features, rows)

    def extend(
        self, features: list[QgsFeature], attributes: list[list[Any]], columns: Columns
    ) -> None:
        """Writes features that were read, with new fields after their own."""
        self._add(features, [a + b for a, b in zip(attributes, self._rows(columns), strict=True)])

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

    def _rows(self, columns: Columns) -> list[list[Any]]:
        table = np.empty((len(next(iter(columns.values()))), len(self._new)), dtype=object)
        for index, (name, kind) in enumerate(self._new.items()):
            values = columns[name]
            known = values != "" if kind is str else ~np.isnan(values)
            table[known, index] = values[known].astype(np.int64) if kind is int else values[known]
        rows: list[list[Any]] = table.tolist()
        return rows

    def _add(self, features: list[QgsFeature], rows: list[list[Any]]) -> None:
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
