"""The 3D view's legend. The same painting stands beside the view and in its saved picture."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QFont, QFontMetricsF, QGuiApplication, QImage, QPainter, QPen

from ...engine.core.messages import tr

WIDTH = 210
"""In logical pixels."""
INK = "#222222"
_SOFT = "#5f6368"
_MARGIN = 12
_ROW = 18
_SWATCH = 24
_MOST_ENTRIES = 20  # under one title


class Mark(Enum):
    """How an entry's colour is shown."""

    PATCH = auto()
    LINE = auto()


class Entry(NamedTuple):
    """One row of a legend."""

    label: str
    colour: str
    mark: Mark = Mark.PATCH


@dataclass
class Key:
    """A legend: its entries under each title, which may be blank, and then its notes."""

    groups: dict[str, list[Entry]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def font(size: int, *, bold: bool = False) -> QFont:
    """The application's font, at a size in logical pixels."""
    sized = QFont(QGuiApplication.font())
    sized.setPixelSize(size)
    sized.setBold(bold)
    return sized


def paint_key(painter: QPainter, key: Key) -> float:
    """Paints a legend from the origin down, and returns its height."""
    top: float = _MARGIN
    for title, entries in key.groups.items():
        if title:
            top = _paint_text(painter, title, top, font(12, bold=True), INK) + 3
        shown = entries if len(entries) <= _MOST_ENTRIES else entries[: _MOST_ENTRIES - 1]
        for entry in shown:
            _paint_entry(painter, entry, top)
            top += _ROW
        if len(shown) < len(entries):
            more = tr("and {count:,} more", count=len(entries) - len(shown))
            top = _paint_text(painter, more, top, font(11), _SOFT)
        top += 10
    for note in key.notes:
        top = _paint_text(painter, note, top, font(11), _SOFT) + 6
    return top + _MARGIN


def _paint_text(painter: QPainter, text: str, top: float, face: QFont, colour: str) -> float:
    """Paints wrapped text, and returns where it ends."""
    painter.setFont(face)
    painter.setPen(QColor(colour))
    room = QRectF(_MARGIN, top, WIDTH - 2 * _MARGIN, 1000)
    return float(painter.drawText(room, int(Qt.TextFlag.TextWordWrap), text).bottom())


def _paint_entry(painter: QPainter, entry: Entry, top: float) -> None:
    middle = top + _ROW / 2
    if entry.mark is Mark.LINE:
        painter.setPen(QPen(QColor(entry.colour), 1.5))
        painter.drawLine(QPointF(_MARGIN, middle), QPointF(_MARGIN + _SWATCH, middle))
    else:
        painter.setPen(QPen(QColor(0, 0, 0, 70), 0.7))
        painter.setBrush(QColor(entry.colour))
        painter.drawRect(QRectF(_MARGIN, middle - 6.5, _SWATCH, 13))
    left = _MARGIN + _SWATCH + 8
    room = QRectF(left, top, WIDTH - left - 4, _ROW)
    label = QFontMetricsF(font(12)).elidedText(
        entry.label, Qt.TextElideMode.ElideMiddle, room.width()
    )
    painter.setFont(font(12))
    painter.setPen(QColor(INK))
    painter.drawText(room, int(Qt.AlignmentFlag.AlignVCenter), label)


def key_height(key: Key) -> float:
    """The height that `paint_key` will take."""
    scratch = QImage(1, 1, QImage.Format.Format_RGB32)
    painter = QPainter(scratch)
    height = paint_key(painter, key)
    painter.end()
    return height
