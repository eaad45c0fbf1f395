"""The few kinds of mark that a drawing is made of.

Coordinates are pixels of 1/96 inch, from the top left. A drawing is a list of marks, from the back
to the front. `svg.py` writes one for a page, and `layers/painter.py` paints one anywhere else.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from enum import Enum
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...engine.core.arrays import Flags, Floats, floats

METRES_PER_PIXEL = 0.0254 / 96
FONTS = ("Arial", "Helvetica", "Liberation Sans")
"""These have the same widths, so a page is laid out rightly on another computer."""
BASELINE = 0.36
"""How far a text's baseline is under its middle, as a share of its size."""
_JOINED = 1e-3  # pixels

Measure = Callable[[str, int, bool], float]
"""Gives the width of a text, from its size and whether it is bold."""


class Box(NamedTuple):
    """An upright rectangle."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def middle(self) -> Floats:
        return floats([self.left + self.right, self.top + self.bottom]) / 2

    def holds(self, points: Floats, margin: float = 0.0) -> Flags:
        """Whether each point is in it, or no further out than the margin."""
        reach = (self.width / 2 + margin, self.height / 2 + margin)
        return np.asarray((np.abs(points - self.middle) <= reach).all(axis=-1))

    def meets(self, shapes: Floats, margin: float = 0.0) -> Flags:
        """Whether the box round each shape reaches it. Shapes are (count, vertices, 2)."""
        low = np.minimum.reduce(list(shapes.swapaxes(0, 1))) - margin
        high = np.maximum.reduce(list(shapes.swapaxes(0, 1))) + margin
        across = (low[:, 0] <= self.right) & (high[:, 0] >= self.left)
        return np.asarray(across & (low[:, 1] <= self.bottom) & (high[:, 1] >= self.top))


class Paths(NamedTuple):
    """Any number of lines or polygons, with their vertices end to end."""

    points: Floats
    is_start: Flags

    @classmethod
    def of(cls, shapes: ArrayLike) -> Paths:
        """From shapes that have the same number of vertices: (count, vertices, 2)."""
        vertices = floats(shapes)
        is_start = np.zeros(vertices.shape[:2], dtype=bool)
        is_start[:, :1] = True
        return cls(vertices.reshape(-1, 2), is_start.ravel())

    @classmethod
    def of_lines(cls, lines: Sequence[Floats]) -> Paths:
        """From lines of any lengths."""
        is_start = [np.arange(len(line)) == 0 for line in lines]
        return cls(np.vstack([np.empty((0, 2)), *lines]), np.concatenate([[], *is_start]) > 0)

    @classmethod
    def of_segments(cls, segments: Floats) -> Paths:
        """From segments, each of which goes on from the last if it starts where that ended."""
        is_start = np.zeros(segments.shape[:2], dtype=bool)
        is_start[:, 0] = ~continues(segments)
        is_kept = is_start | [False, True]
        return cls(segments[is_kept], is_start[is_kept])

    @classmethod
    def of_boxes(cls, boxes: ArrayLike) -> Paths:
        """From rows of left, top, right and bottom. Each rectangle ends where it starts."""
        return cls.of(floats(boxes).reshape(-1, 4)[:, [[0, 1], [2, 1], [2, 3], [0, 3], [0, 1]]])

    def split(self) -> list[Floats]:
        """The vertices of each line."""
        return np.split(self.points, np.flatnonzero(self.is_start))[1:]


def continues(segments: Floats) -> Flags:
    """Whether each segment starts where the one before it ends."""
    gap = np.abs(segments[1:, 0] - segments[:-1, 1])
    return np.append(False, gap[:, 0] + gap[:, 1] < _JOINED)[: len(segments)]


class Fill(NamedTuple):
    """Filled polygons. A `crisp` fill has no soft edges, so that no seam shows between two."""

    paths: Paths
    colour: str
    opacity: float = 1.0
    crisp: bool = False
    even_odd: bool = False
    """Whether a polygon within another is a hole in it."""


class Stroke(NamedTuple):
    """Lines. `dashes` has the lengths of a dash and of a gap."""

    paths: Paths
    colour: str
    width: float = 1.0
    opacity: float = 1.0
    crisp: bool = False
    dashes: tuple[float, ...] = ()


class Dots(NamedTuple):
    """Filled circles."""

    points: Floats
    colour: str
    diameter: float


class Align(Enum):
    """Which part of a text is at its place. Each value is the share of its width before that."""

    START = 0.0
    MIDDLE = 0.5
    END = 1.0


class Text(NamedTuple):
    """One line of plain text, whose letters are centred on `y`. An `upright` one reads upward."""

    x: float
    y: float
    text: str
    colour: str
    size: int = 11
    align: Align = Align.START
    bold: bool = False
    upright: bool = False

    def box(self, measure: Measure) -> Box:
        """The room that it takes."""
        width = measure(self.text, self.size, self.bold)
        before = self.align.value * width
        half = self.size / 2
        if self.upright:
            return Box(self.x - half, self.y + before - width, self.x + half, self.y + before)
        return Box(self.x - before, self.y - half, self.x - before + width, self.y + half)


class Within(NamedTuple):
    """Marks that show only inside a box."""

    box: Box
    marks: Sequence[Mark]


Mark = Fill | Stroke | Dots | Text | Within


def texts_of(marks: Sequence[Mark]) -> Iterator[Text]:
    """Every text of a drawing."""
    for mark in marks:
        if isinstance(mark, Within):
            yield from texts_of(mark.marks)
        elif isinstance(mark, Text):
            yield mark


def shortened(text: str, room: float, size: int, measure: Measure, bold: bool = False) -> str:
    """A text on one line, with its middle left out if it would be wider than the room."""
    whole = " ".join(text.split())
    short = whole
    kept = min(len(whole), int(room))
    while kept > 1 and measure(short, size, bold) > room:
        kept -= 1 + kept // 30
        short = (
            whole[: kept - kept // 2] + "\N{HORIZONTAL ELLIPSIS}" + whole[len(whole) - kept // 2 :]
        )
    return short


def wrapped(text: str, room: float, size: int, measure: Measure) -> list[str]:
    """A text as lines that each fit the room."""
    lines: list[str] = []
    for word in text.split():
        if lines and measure(f"{lines[-1]} {word}", size, False) <= room:
            lines[-1] += f" {word}"
        else:
            lines.append(shortened(word, room, size, measure))
    return lines
