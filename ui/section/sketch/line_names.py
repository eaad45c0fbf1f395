"""Puts the names of drawn lines where they cover no other, and stay in the plot."""

from __future__ import annotations

from collections.abc import Iterator

from qgis.PyQt.QtCore import QPointF, QRectF
from qgis.PyQt.QtGui import QFont, QPainterPath

from ....engine.core.arrays import Floats

_GAP = 6.0  # in pixels, from a name to its vertex
_CLEARANCE = 3.0  # in pixels, between names


class LineNames:
    """The names of the lines in one plot."""

    def __init__(self, font: QFont, plot: QRectF) -> None:
        self._font = QFont(font)
        self._font.setBold(True)
        self._plot = plot
        self._wanted: list[tuple[QPointF, tuple[str, ...]]] = []

    def add(self, pixel: Floats, *texts: str) -> None:
        """Asks for a name beside a vertex. Any more texts are shorter, for where room is short.

        Names with no shorter text are placed first.
        """
        vertex = QPointF(*pixel.tolist())
        if self._plot.contains(vertex):
            self._wanted.append((vertex, texts))

    def placed(self) -> list[QPainterPath]:
        """The letters of each name that has room. If one has none, all take their short texts."""
        in_full = self._placed(0)
        return in_full if len(in_full) == len(self._wanted) else self._placed(-1)

    def _placed(self, form: int) -> list[QPainterPath]:
        paths = []
        taken: list[QRectF] = []
        for vertex, texts in sorted(self._wanted, key=lambda wanted: len(wanted[1])):
            letters = QPainterPath()
            letters.addText(0, 0, self._font, texts[form])
            own = letters.boundingRect()
            for box in _places(vertex, own):
                if self._plot.contains(box) and not any(map(box.intersects, taken)):
                    taken.append(box.adjusted(-_CLEARANCE, -_CLEARANCE, _CLEARANCE, _CLEARANCE))
                    paths.append(letters.translated(box.topLeft() - own.topLeft()))
                    break
        return paths


def _places(vertex: QPointF, text: QRectF) -> Iterator[QRectF]:
    """The boxes for a text at the four corners of a vertex, the best first."""
    for left in (_GAP, -_GAP - text.width()):
        for top in (-_GAP - text.height(), _GAP):
            yield QRectF(vertex.x() + left, vertex.y() + top, text.width(), text.height())
