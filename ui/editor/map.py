"""The variogram map, with the model's ranges over it. Dragging turns the axes in its plane."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QPointF, QRectF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QImage, QPainter, QPen, QPolygonF
from qgis.PyQt.QtWidgets import QWidget

from ...engine.core.messages import tr
from ...engine.covariance.variogram_model import Variogram
from ...engine.variography.axis_views import MapView
from .plot import MODEL

_RAMP = np.array([(68, 1, 84), (59, 82, 139), (33, 145, 140), (94, 201, 98), (253, 231, 37)])
"""Five stops of the viridis colours."""
_FEWEST = 5  # a cell with fewer pairs is blank


class Map(QWidget):  # type: ignore[misc]
    """The widget that shows the map.

    The plane's first axis points up the screen, and its second to the left.
    """

    dragged = pyqtSignal(float)
    """Radians from the first axis towards the second."""
    dropped = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.view: MapView | None = None
        self._model: Variogram | None = None
        self._image = QImage()
        self._turning = False
        self.setMinimumSize(150, 110)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.setToolTip(tr("Drag to the dark trough, to turn the axes along it."))

    def show_view(self, view: MapView | None, variance: float) -> None:
        self.view = view
        if view is not None:
            share = np.nan_to_num(view.points.gamma / (1.3 * variance))[::-1, ::-1]
            stops = np.linspace(0, 1, len(_RAMP))
            known = (view.points.pairs >= _FEWEST)[::-1, ::-1]
            bands = [*(np.interp(share, stops, band) for band in _RAMP.T), 255 * known]
            pixels = np.stack(bands, axis=-1).astype(np.uint8).tobytes()
            side = len(share)
            self._image = QImage(pixels, side, side, QImage.Format.Format_RGBA8888).copy()
        self.update()

    def show_model(self, model: Variogram | None) -> None:
        self._model = model
        self.update()

    def paintEvent(self, event: Any) -> None:
        painter = QPainter(self)
        view = self.view
        painter.fillRect(self.rect(), self.palette().base())
        if view is not None:
            half = (view.lags.count + 0.5) * view.lags.length
            east, north, up = view.axes[0]
            upward = tr(
                "Map to {half:g}, with {azimuth:.0f}/{dip:.0f} at the top",
                half=float(f"{half:.3g}"),
                azimuth=math.degrees(math.atan2(east, north)) % 360,
                dip=math.degrees(math.asin(up)) + 0.0,
            )
            painter.drawText(QRectF(self.rect()).adjusted(6, 3, -4, 0), upward)
            painter.drawImage(self.box(), self._image)
            if self._model:
                self._draw_ranges(painter, self._model, view, half)
        painter.end()

    def _draw_ranges(self, painter: QPainter, model: Variogram, view: MapView, half: float) -> None:
        """Outlines each structure's range in the plane. `half` is the lag at the map's edge."""
        box = self.box()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setClipRect(box)
        turn = np.linspace(0, 2 * np.pi, 181)
        rays = np.column_stack([np.cos(turn), np.sin(turn)])
        for ranges in (part.ranges for part in model.structures if part.ranges):
            steep = np.linalg.norm(rays @ view.axes[:2] @ ranges.metric.T, axis=1)
            rim = rays / np.maximum(steep * half, 0.01)[:, None] * box.width() / 2
            line = QPolygonF([box.center() - QPointF(v, u) for u, v in rim.tolist()])
            for pen in (QPen(QColor("white"), 3), QPen(MODEL, 1.5)):
                painter.setPen(pen)
                painter.drawPolyline(line)

    def box(self) -> QRectF:
        """The square that the map fills, in pixels."""
        room = QRectF(self.rect()).adjusted(4, 1.6 * self.fontMetrics().height(), -4, -4)
        side = min(room.width(), room.height())
        box = QRectF(0, 0, side, side)
        box.moveCenter(room.center())
        return box

    def mousePressEvent(self, event: Any) -> None:
        inside = self.view is not None and self.box().contains(QPointF(event.pos()))
        self._turning = inside and event.button() == Qt.MouseButton.LeftButton

    def mouseMoveEvent(self, event: Any) -> None:
        if self._turning:
            back = self.box().center() - QPointF(event.pos())
            self.dragged.emit(math.atan2(back.x(), back.y()))

    def mouseReleaseEvent(self, event: Any) -> None:
        if self._turning:
            self._turning = False
            self.dropped.emit()
