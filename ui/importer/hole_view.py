"""The holes in plan, or from the side, to one scale and with true coordinates."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QLineF, QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QPainter, QPen, QPolygonF
from qgis.PyQt.QtWidgets import QToolTip, QWidget

from ...engine.core.arrays import Flags, Floats
from ...engine.core.messages import grouped, tr
from ...engine.core.round_numbers import round_step
from ...formats.tables.drillhole_preview import DrawnHoles
from ..editor.plot import MODEL, POINTS, faint
from ..labels import as_tip

_EAST, _NORTH, _UP = range(3)
_LETTERS = "ENZ"
_MANY_HOLES = 300
_GRIP = 6
"""How near a hole's point the pointer must be for its name to show, in pixels."""
_Align = Qt.AlignmentFlag


def rising(holes: DrawnHoles) -> Flags:
    """Which holes end above their collars."""
    return np.asarray(holes.points[:, -1, _UP] > holes.points[:, 0, _UP] + 1e-6)


class HoleView(QWidget):  # type: ignore[misc]
    """One view. That from the side looks across the way that the holes lean, so dips show."""

    def __init__(self, *, is_plan: bool) -> None:
        super().__init__()
        self._is_plan = is_plan
        self.holes: DrawnHoles | None = None
        self.axes = (_EAST, _NORTH) if is_plan else (_EAST, _UP)
        """Those that run to the right and upward."""
        self._centre = np.zeros(2)
        self._extent = np.ones(2)
        self.setMinimumSize(170, 150)
        self.setMouseTracking(True)

    def show_holes(self, holes: DrawnHoles | None) -> None:
        self.holes = holes
        if holes is not None:
            if not self._is_plan:
                self.axes = _across(holes.points), _UP
            flat = holes.points[..., self.axes].reshape(-1, 2)
            self._centre = (flat.min(axis=0) + flat.max(axis=0)) / 2
            self._extent = np.maximum(np.ptp(flat, axis=0), 1.0)
        self.update()

    @property
    def title(self) -> str:
        if self._is_plan:
            return tr("Plan")
        return tr("Looking north") if self.axes[0] == _EAST else tr("Looking west")

    def pixels(self, places: Floats) -> Floats:
        """Where places, given along the view's two axes, are in the widget."""
        middle = self._box().center()
        offsets = (places - self._centre) * self._scale() * (1, -1)
        return np.asarray(offsets + np.array([middle.x(), middle.y()]))

    def paintEvent(self, event: Any) -> None:
        painter = QPainter(self)
        text = self.palette().text().color()
        painter.fillRect(self.rect(), self.palette().base())
        painter.setPen(text)
        painter.drawText(QRectF(self.rect()).adjusted(6, 3, -4, 0), self.title)
        if self.holes is not None:
            font = painter.font()
            font.setPointSizeF(max(0.8 * self.fontInfo().pointSizeF(), 6))
            painter.setFont(font)
            for side in (0, 1):
                self._draw_grid(painter, text, side)
            self._draw_holes(painter, text, self.holes)
        painter.end()

    def mouseMoveEvent(self, event: Any) -> None:
        name = ""
        if self.holes is not None:
            pointer = np.array([event.pos().x(), event.pos().y()])
            offsets = self.pixels(self.holes.points[..., self.axes]) - pointer
            away = np.linalg.norm(offsets, axis=2).min(axis=1)
            name = self.holes.names[away.argmin()] if away.min() <= _GRIP else ""
        QToolTip.showText(self.mapToGlobal(event.pos()), name and as_tip(name), self)

    def _box(self) -> QRectF:
        line = self.fontMetrics().height()
        return QRectF(self.rect()).adjusted(1.2 * line, 1.5 * line, -6, -1.2 * line)

    def _scale(self) -> float:
        """The pixels in one unit of length."""
        room = np.array([self._box().width(), self._box().height()])
        return float(0.92 * (room / self._extent).min())

    def _draw_grid(self, painter: QPainter, text: QColor, side: int) -> None:
        """Draws lines at round coordinates along the foot, or for `side` 1 up the left edge.

        Each that has room is labelled, with its axis's letter as on a map.
        """
        box = self._box()
        line = painter.fontMetrics().height()
        half = (box.height() if side else box.width()) / self._scale() / 2
        low, high = self._centre[side] - half, self._centre[side] + half
        step = round_step(max(half / 3, 1))
        free_from, free_to = (box.top(), box.bottom()) if side else (0.0, float(self.width()))
        places = step * np.arange(math.ceil(low / step), math.floor(high / step) + 1)
        for place in places[::-1] if side else places:
            at = float(self.pixels(np.full(2, place))[side])
            label = f"{grouped(place, ',.0f')} {_LETTERS[self.axes[side]]}"
            width = painter.fontMetrics().horizontalAdvance(label)
            painter.save()
            painter.translate(QPointF(box.left(), at) if side else QPointF(at, box.bottom()))
            painter.rotate(-90 * side)
            is_labelled = free_from <= at - width / 2 and at + width / 2 <= free_to
            painter.setPen(faint(text, 60 if is_labelled else 20))
            painter.drawLine(QLineF(0, 0, 0, box.width() if side else -box.height()))
            if is_labelled:
                free_from = at + width / 2 + line
                painter.setPen(faint(text, 180))
                room = QRectF(-width, -line - 1 if side else 1, 2 * width, line)
                painter.drawText(room, _Align.AlignCenter, label)
            painter.restore()

    def _draw_holes(self, painter: QPainter, text: QColor, holes: DrawnHoles) -> None:
        """Draws the traces and the collars, and over them the holes that rise."""
        is_crowded = len(holes.names) > _MANY_HOLES
        points = self.pixels(holes.points[..., self.axes])
        going_up = rising(holes)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(faint(POINTS, 110 if is_crowded else 255), 1))
        _draw_traces(painter, points[~going_up])
        dot = QPen(faint(text, 190), 1.5 if is_crowded else 2.5)
        dot.setCapStyle(Qt.PenCapStyle.SquareCap if is_crowded else Qt.PenCapStyle.RoundCap)
        painter.setPen(dot)
        painter.drawPoints(QPolygonF([QPointF(*collar) for collar in points[:, 0].tolist()]))
        painter.setPen(QPen(MODEL, 1 if is_crowded else 1.5))
        _draw_traces(painter, points[going_up])


def _draw_traces(painter: QPainter, points: Floats) -> None:
    lines = np.concatenate([points[:, :-1], points[:, 1:]], axis=2).reshape(-1, 4)
    if len(lines):
        painter.drawLines([QLineF(*ends) for ends in lines.tolist()])


def _across(points: Floats) -> int:
    """The level axis along which the holes lean most or, if they are upright, are most spread."""
    lean = np.abs(points[:, -1, :_UP] - points[:, 0, :_UP]).sum(axis=0)
    spread = np.ptp(points[:, 0, :_UP], axis=0)
    return int((lean if lean.max() > 1 else spread).argmax())
