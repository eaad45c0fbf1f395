"""One variogram: its points, their pair counts, the model, and a handle for each structure."""

from __future__ import annotations

import math
from itertools import accumulate
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QLineF, QPointF, QRectF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QPainter, QPen, QPolygonF
from qgis.PyQt.QtWidgets import QToolTip, QWidget

from ...engine.core.messages import tr
from ...engine.core.round_numbers import round_step
from ...engine.covariance.variogram_model import Variogram
from ...engine.variography.axis_views import View, curve
from ...engine.variography.directions import RELIABLE_PAIRS
from ...engine.variography.hand_edits import range_along

POINTS, MODEL = QColor("#3a86ad"), QColor("#d9701f")
_GRIP = 9.0  # how near a handle the pointer must be, in pixels
_Align = Qt.AlignmentFlag


def ticks(top: float, most: int) -> list[float]:
    """Round numbers from 0 to `top`, in at most `most` steps."""
    step = round_step(top / most)
    return [k * step for k in range(int(top / step) + 1)]


def faint(colour: QColor, alpha: int) -> QColor:
    return QColor(colour.red(), colour.green(), colour.blue(), alpha)


class Plot(QWidget):  # type: ignore[misc]
    """The widget that shows one variogram, and lets its model's handles be dragged."""

    dragged = pyqtSignal(int, float, float)
    """A structure, and the distance and the level at which its handle now is."""
    dropped = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.title, self.note = "", ""
        self.view: View | None = None
        self._model: Variogram | None = None
        self._variance = self._top = 1.0
        self._held: int | None = None
        self.setMinimumSize(150, 110)
        self.setMouseTracking(True)

    def show_view(self, title: str, view: View | None, variance: float, note: str = "") -> None:
        """Shows an experimental variogram. With no view, `note` says why."""
        self.title, self.note = title, note
        self.view = view
        self._variance = variance
        self.show_model(self._model)

    def show_model(self, model: Variogram | None) -> None:
        self._model = model
        if self._held is None and self.view:  # the scale must not move under the hand
            _, gamma, pairs = self.view.points
            usual = np.nanmax(gamma[pairs >= RELIABLE_PAIRS], initial=0.0)
            sill = model.sill if model and model.bounded else 0.0
            self._top = 1.15 * max(self._variance, sill, min(usual, 2 * self._variance)) or 1.0
        self.update()

    def at(self, distance: float, level: float) -> QPointF:
        """The pixel at this distance and level."""
        box, reach = self._box(), self.view.lags.reach
        return QPointF(
            box.left() + box.width() * distance / reach,
            box.bottom() - box.height() * min(level / self._top, 100),
        )

    def handles(self) -> dict[int, QPointF]:
        """Each structure's handle. One whose range is beyond the lags waits at the edge."""
        if not (self.view and self._model):
            return {}
        parts = self._model.structures
        levels = accumulate(part.sill for part in parts)
        return {
            index: self.at(min(range_along(part, self.view.axis), self.view.lags.reach), level)
            for index, (part, level) in enumerate(zip(parts, levels, strict=True))
        }

    def paintEvent(self, event: Any) -> None:
        painter = QPainter(self)
        text = self.palette().text().color()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillRect(self.rect(), self.palette().base())
        painter.setPen(text)
        painter.drawText(QRectF(self.rect()).adjusted(6, 3, -4, 0), self.title)
        if self.view is None or not self.view.points.pairs.any():
            painter.setPen(faint(text, 150))
            flags = int(_Align.AlignCenter) | int(Qt.TextFlag.TextWordWrap)
            empty = tr("No pairs. Widen the tolerance, or lengthen the lag.")
            note = self.note if self.view is None else empty
            painter.drawText(self._box(), flags, note)
        if self.view is not None:
            font = painter.font()
            font.setPointSizeF(max(font.pointSizeF() * 0.8, 6))
            painter.setFont(font)
            self._draw_axes(painter, text, self.view)
            self._draw_points(painter, text, self.view)
            self._draw_model(painter, self.view)
        painter.end()

    def mousePressEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._held = self._handle_at(QPointF(event.pos()))

    def mouseMoveEvent(self, event: Any) -> None:
        if self.view is None:
            return
        box = self._box()
        place = QPointF(event.pos())
        reach = self.view.lags.reach
        distance = (place.x() - box.left()) / box.width() * reach
        if self._held is not None:
            level = (box.bottom() - place.y()) / box.height() * self._top
            self.dragged.emit(self._held, max(distance, reach / 200), max(level, 0.0))
            return
        over = self._handle_at(place) is not None
        self.setCursor(Qt.CursorShape.SizeAllCursor if over else Qt.CursorShape.ArrowCursor)
        lag = round(distance / self.view.lags.length)
        mean, gamma, pairs = self.view.points
        tip = ""
        if not over and 0 <= lag < len(pairs) and pairs[lag]:
            tip = tr(
                "{pairs:,} pairs at {distance:.4g}: {gamma:.4g}",
                pairs=int(pairs[lag]),
                distance=mean[lag],
                gamma=gamma[lag],
            )
        QToolTip.showText(self.mapToGlobal(event.pos()), tip, self)

    def mouseReleaseEvent(self, event: Any) -> None:
        if self._held is not None:
            self._held = None
            self.dropped.emit()
            self.show_model(self._model)

    def _box(self) -> QRectF:
        line = self.fontMetrics().height()
        return QRectF(self.rect()).adjusted(2.9 * line, 1.6 * line, -12, -1.2 * line)

    def _handle_at(self, place: QPointF) -> int | None:
        """The structure whose handle is nearest, if one is in reach. The later wins a tie."""
        away = {index: QLineF(place, handle).length() for index, handle in self.handles().items()}
        in_reach = [index for index in reversed(away) if away[index] <= _GRIP]
        return min(in_reach, key=away.__getitem__, default=None)

    def _draw_axes(self, painter: QPainter, text: QColor, view: View) -> None:
        box = self._box()
        for level in ticks(self._top, max(int(box.height() / 35), 2)):
            y = self.at(0, level).y()
            painter.setPen(faint(text, 25))
            painter.drawLine(QPointF(box.left(), y), QPointF(box.right(), y))
            painter.setPen(faint(text, 170))
            side = _Align.AlignRight | _Align.AlignVCenter
            painter.drawText(QRectF(0, y - 10, box.left() - 7, 20), side, f"{level:.6g}")
        for distance in ticks(view.lags.reach, max(int(box.width() / 55), 2)):
            under = QRectF(self.at(distance, 0).x() - 40, box.bottom() + 2, 80, 20)
            painter.drawText(under, _Align.AlignHCenter, f"{distance:.6g}")
        painter.setPen(QPen(faint(text, 130), 1, Qt.PenStyle.DashLine))
        painter.drawLine(self.at(0, self._variance), self.at(view.lags.reach, self._variance))

    def _draw_points(self, painter: QPainter, text: QColor, view: View) -> None:
        """Draws a dot for each lag, over a bar that counts its pairs."""
        box = self._box()
        most = int(view.points.pairs.max())
        width = 0.7 * box.width() / view.lags.count
        for distance, gamma, pairs in zip(*(v.tolist() for v in view.points), strict=True):
            if pairs and not math.isnan(gamma):
                dot = self.at(distance, min(gamma, self._top))
                height = box.height() * pairs / most
                bar = QRectF(dot.x() - width / 2, box.bottom() - height / 5, width, height / 5)
                painter.fillRect(bar.intersected(box), faint(POINTS, 45))
                painter.setPen(POINTS)
                painter.setBrush(POINTS if pairs >= RELIABLE_PAIRS else Qt.BrushStyle.NoBrush)
                if gamma <= self._top:
                    painter.drawEllipse(dot, 3, 3)
                else:  # off the scale
                    corners = (QPointF(-3, 2), QPointF(3, 2), QPointF(0, -4))
                    painter.drawPolygon(QPolygonF([dot + corner for corner in corners]))
        if most:
            painter.setPen(faint(text, 150))
            painter.drawText(
                box.adjusted(0, 0, 0, -box.height() / 5),
                _Align.AlignRight | _Align.AlignBottom,
                tr("up to {count:,} pairs", count=most),
            )

    def _draw_model(self, painter: QPainter, view: View) -> None:
        if self._model is None:
            return
        distances = curve(view)
        levels = self._model.gamma(np.outer(distances, view.axis))
        painter.setClipRect(self._box().adjusted(-6, -6, 6, 6))
        painter.setPen(QPen(MODEL, 2))
        painter.drawPolyline(QPolygonF(list(map(self.at, distances.tolist(), levels.tolist()))))
        painter.setPen(QPen(MODEL, 1.5))
        for index, place in self.handles().items():
            painter.setBrush(MODEL if index == self._held else self.palette().base())
            painter.drawRect(QRectF(place.x() - 4, place.y() - 4, 8, 8))
