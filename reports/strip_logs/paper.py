"""A sheet of paper that is drawn on in millimetres, with the marks that sections are made of."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...engine.core.arrays import floats
from ..common.charts import SOFT
from ..sections import marks
from ..sections.marks import Align, Box, Fill, Mark, Measure, Paths, Stroke, Text, Within
from ..sections.svg import as_svg

INK = "#1c2733"
WHITE = "#ffffff"
PIXEL = 1000 * marks.METRES_PER_PIXEL
"""In millimetres. The sizes of letters are in pixels."""
SMALL = 9
_HATCH = 2.0
"""Between the lines of a hatching."""


class Paper:
    """Shapes and text, from the top left. A box is its left, top, right and bottom."""

    def __init__(self, measure: Measure) -> None:
        self._measure = measure
        self.marks: list[Mark] = []

    def fill(self, box: Sequence[float], colour: str, opacity: float = 1.0) -> None:
        self.marks.append(Fill(Paths.of_boxes(floats(box) / PIXEL), colour, opacity))

    def outline(self, box: Sequence[float], colour: str = SOFT, width: float = 0.18) -> None:
        self.marks.append(Stroke(Paths.of_boxes(floats(box) / PIXEL), colour, width / PIXEL))

    def hatch(self, box: Sequence[float]) -> None:
        """Fills a box with thin slanting lines."""
        left, top, right, bottom = box
        starts = np.arange(top, bottom + right - left, _HATCH)
        lines = floats([[(left, y), (right, y - (right - left))] for y in starts])
        stroke = Stroke(Paths.of(lines / PIXEL), "#c9d0d6", 0.6)
        self.marks.append(Within(Box(*floats(box) / PIXEL), [stroke]))

    def shape(self, corners: Sequence[tuple[float, float]], colour: str = INK) -> None:
        self.marks.append(Fill(Paths.of([floats(corners) / PIXEL]), colour))

    def line(
        self,
        points: Sequence[tuple[float, float]],
        colour: str = INK,
        width: float = 0.15,
        opacity: float = 1.0,
    ) -> None:
        paths = Paths.of([floats(points) / PIXEL])
        self.marks.append(Stroke(paths, colour, width / PIXEL, opacity))

    def text(
        self,
        x: float,
        y: float,
        words: str,
        size: int = SMALL,
        align: Align = Align.START,
        colour: str = INK,
        *,
        bold: bool = False,
    ) -> None:
        """Writes one line, whose middle is at the height `y`."""
        self.marks.append(Text(x / PIXEL, y / PIXEL, words, colour, size, align, bold))

    def width_of(self, words: str, size: int = SMALL, *, bold: bool = False) -> float:
        return PIXEL * self._measure(words, size, bold)

    def shortened(self, words: str, room: float, size: int = SMALL, *, bold: bool = False) -> str:
        """The text, with its middle left out if it would not fit."""
        return marks.shortened(words, room / PIXEL, size, self._measure, bold)

    def svg(self, width: float, height: float) -> bytes:
        return as_svg(self.marks, (width / PIXEL, height / PIXEL))


def ink_on(colour: str) -> str:
    """The colour in which to write on this one."""
    red, green, blue = bytes.fromhex(colour[1:7])
    return INK if 0.299 * red + 0.587 * green + 0.114 * blue > 140 else WHITE
