"""Points and lines that a dock draws over the map. They are in no layer, and go when it does."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import Qgis, QgsCoordinateReferenceSystem
from qgis.gui import QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtGui import QColor

from ..engine.core.arrays import Floats
from ..formats import wkb
from ..layers.polygons import from_wkb


class Overlay:
    """The rubber bands that one dock has on a map canvas."""

    def __init__(self, canvas: Any) -> None:
        self._canvas = canvas
        self.bands: list[QgsRubberBand] = []

    def clear(self) -> None:
        while self.bands:
            band = self.bands.pop()
            self._canvas.scene().removeItem(band)
            sip.delete(band)

    def lines(
        self, segments: Floats, crs: QgsCoordinateReferenceSystem, colour: str, width: float
    ) -> None:
        if len(segments):
            band = self._band(Qgis.GeometryType.Line, wkb.lines(segments), crs)
            band.setStrokeColor(QColor(colour))
            band.setWidth(round(width))

    def points(
        self,
        xy: Floats,
        crs: QgsCoordinateReferenceSystem,
        colour: str,
        size: float,
        rim: str = "white",
    ) -> None:
        if len(xy):
            shape = wkb.multipoint(np.ascontiguousarray(xy))
            band = self._band(Qgis.GeometryType.Point, shape, crs)
            band.setIcon(QgsRubberBand.IconType.ICON_CIRCLE)
            band.setIconSize(round(size))
            band.setFillColor(QColor(colour))
            band.setStrokeColor(QColor(rim))
            band.setWidth(1)

    def polygon(self, xy: Floats, crs: QgsCoordinateReferenceSystem, colour: str) -> None:
        """Tints the ground within these corners."""
        (shape,) = wkb.polygons(np.insert(xy[:, :2], 2, 0, axis=1)[None])
        band = self._band(Qgis.GeometryType.Polygon, shape, crs)
        tint = QColor(colour)
        tint.setAlpha(45)
        band.setFillColor(tint)
        band.setStrokeColor(QColor(colour))

    def _band(
        self, kind: Qgis.GeometryType, data: bytes, crs: QgsCoordinateReferenceSystem
    ) -> QgsRubberBand:
        band = QgsRubberBand(self._canvas, kind)
        band.setToGeometry(from_wkb(data), crs)
        self.bands.append(band)
        return band
