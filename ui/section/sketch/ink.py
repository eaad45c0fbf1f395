"""Paints the drawn lines, and the one that is being drawn, over the picture of a section."""

from __future__ import annotations

import numpy as np
from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QPainter, QPen, QPolygonF

from ....engine.core.arrays import Floats, floats
from ....reports.sections.view import View
from .layer_file import INK
from .line_names import LineNames
from .lines import Board
from .pen import Pen, Pointer, Tool

_HALO = QColor(255, 255, 255, 210)
_FAINT = 0.5
"""The opacity of the lines of other sections."""
_HANDLE = 3.5  # half a vertex's mark, in pixels
_ON_PLANE = 0.01


def paint_lines(painter: QPainter, pen: Pen, view: View, pointer: Pointer | None) -> None:
    """Paints all that the pen shows, within the plot."""
    board = pen.board
    if board is None:
        return
    left, top, right, bottom = view.box
    painter.save()
    plot = QRectF(left, top, right - left, bottom - top)
    painter.setClipRect(plot)
    names = LineNames(painter.font(), plot)
    painter.setOpacity(_FAINT)
    for line, places, offset in board.beside:
        style = Qt.PenStyle.DashLine if offset > 0 else Qt.PenStyle.DotLine
        _stroke(painter, line.path(view.to_pixels(places)), 1.4, style)
    painter.setOpacity(1)
    for pixel in view.to_pixels(floats(board.crossings).reshape(-1, 2)):
        for arm in ((4, 4), (4, -4)):
            _stroke(painter, floats([pixel - arm, pixel + arm]), 1.4)
    chosen = pen.chosen
    for placed in board.own:
        is_chosen = placed is chosen
        line = pen.dragged if is_chosen and pen.dragged else placed.line
        projected = board.project(line.xyz)
        pixels = view.to_pixels(projected[:, :2])
        _stroke(painter, line.path(pixels), 3 if is_chosen else 2)
        if pen.store.has_holes:  # at the toe, since the collars have the drilled holes' names
            in_full = f"{line.name}  {_course(line.xyz)}"
            names.add(pixels[-1], *([in_full] if is_chosen else [in_full, line.name]))
        else:
            names.add(pixels[np.argmin(pixels[:, 1])], line.name)
        if pen.tool:
            filled = pen.chosen_vertex if is_chosen else None
            _handles(painter, pixels, projected[:, 2] - placed.offset, filled)
    _write(painter, names)
    _paint_unfinished(painter, pen, board, view, pointer)
    painter.restore()


def _paint_unfinished(
    painter: QPainter, pen: Pen, board: Board, view: View, pointer: Pointer | None
) -> None:
    snapped = pointer and pen.snap_at(pointer)
    if pen.unfinished:
        projected = board.project(floats(pen.unfinished))
        pixels = view.to_pixels(projected[:, :2])
        _stroke(painter, pixels, 2)
        if pointer:
            closing = [pixels[0]] if pen.tool is Tool.OUTLINE else []
            tip = [] if pen.would_close(pointer) else [snapped.pixel if snapped else pointer.pixel]
            _stroke(painter, floats([pixels[-1], *tip, *closing]), 1.4, Qt.PenStyle.DashLine)
            if pen.tool is Tool.HOLE:
                ends = np.vstack([pen.unfinished[0], board.to_world(pointer.place[None])])
                course = LineNames(painter.font(), painter.clipBoundingRect())
                course.add(pointer.pixel, _course(ends))
                _write(painter, course)
        is_closing = pointer and pen.would_close(pointer)
        _handles(painter, pixels, projected[:, 2], 0 if is_closing else None)
    if snapped:
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for colour, width in ((_HALO, 4), (QColor(INK), 2)):
            painter.setPen(QPen(colour, width))
            painter.drawEllipse(QPointF(*snapped.pixel), 7, 7)


def _stroke(
    painter: QPainter, pixels: Floats, width: float, style: Qt.PenStyle = Qt.PenStyle.SolidLine
) -> None:
    """A line with a pale edge, which shows on any colour."""
    path = QPolygonF([QPointF(x, y) for x, y in pixels.tolist()])
    for pen in (QPen(_HALO, width + 2), QPen(QColor(INK), width, style)):
        pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
        painter.setPen(pen)
        painter.drawPolyline(path)


def _handles(painter: QPainter, pixels: Floats, offsets: Floats, filled: int | None) -> None:
    """A square for each vertex on the plane, and a circle for each that a hole holds off it."""
    painter.setPen(QPen(QColor(INK), 1.4))
    for index, ((x, y), offset) in enumerate(zip(pixels.tolist(), offsets, strict=True)):
        painter.setBrush(QColor(INK if index == filled else "white"))
        box = QRectF(x - _HANDLE, y - _HANDLE, 2 * _HANDLE, 2 * _HANDLE)
        if abs(offset) > _ON_PLANE:
            painter.drawEllipse(box)
        else:
            painter.drawRect(box)


def _course(xyz: Floats) -> str:
    """A hole's azimuth, its dip and its length, from its higher end."""
    east, north, up = (xyz[-1] - xyz[0]) * (1 if xyz[0, 2] >= xyz[-1, 2] else -1)
    azimuth = round(np.degrees(np.arctan2(east, north))) % 360
    dip = np.degrees(np.arctan2(up, np.hypot(east, north)))
    return f"{azimuth:03}° / {dip:.0f}° / {np.linalg.norm([east, north, up]):.0f}"


def _write(painter: QPainter, names: LineNames) -> None:
    for letters in names.placed():
        painter.strokePath(letters, QPen(_HALO, 3))
        painter.fillPath(letters, QColor(INK))
