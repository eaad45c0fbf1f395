"""Sends rows to a sink of QGIS's, which can be of any format, in memory or in a database."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import QgsFeature, QgsFeatureSink, QgsGeometry


class FeatureSink:
    """A QGIS sink that takes columns. A failure is an `OSError`."""

    def __init__(self, sink: QgsFeatureSink) -> None:
        self._sink: QgsFeatureSink | None = sink

    def add(
        self, columns: list[Any], geometries: Sequence[bytes], features: list[QgsFeature] | None
    ) -> None:
        """Adds rows. Any `features` already have the geometries, and are used again."""
        if features is None:
            features = [QgsFeature() for _ in range(len(columns[0]))]
            geometry = QgsGeometry()
            for feature, data in zip(features, geometries, strict=False):
                if data:
                    geometry.fromWkb(data)
                    feature.setGeometry(geometry)
        rows = zip(*map(_with_nulls, columns), strict=True)
        for feature, row in zip(features, rows, strict=True):
            feature.setAttributes(list(row))
        if not self._sink.addFeatures(features, QgsFeatureSink.Flag.FastInsert):
            raise OSError(self._sink.lastError())

    def finish(self) -> None:
        """Writes what is still in the buffer, and closes."""
        if not self._sink.flushBuffer():
            raise OSError(self._sink.lastError())
        self.close()

    def close(self) -> None:
        """Destroys the sink, which is the only way to close its file."""
        # QGIS asks for a spatial index even on a table, and GDAL prints its refusal.
        gdal.PushErrorHandler("CPLQuietErrorHandler")
        self._sink = None
        gdal.PopErrorHandler()


def _with_nulls(cells: Any) -> Any:
    """The cells as a list, with None for NaN."""
    if not isinstance(cells, np.ndarray):
        return cells
    has_blanks = cells.dtype.kind == "f" and np.isnan(cells).any()
    return (np.ma.masked_where(np.isnan(cells), cells) if has_blanks else cells).tolist()
