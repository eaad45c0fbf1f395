"""The sheet that a section or a plan is drawn on: its heading, its plot, its panel and its foot."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from .look import Theme
from .marks import Align, Box, Fill, Mark, Measure, Paths, Text, shortened, wrapped

COLUMN = 158
"""The width of a column of the panel."""
_GUTTER = 12
_MOST_PANEL = 0.42  # as a share of the sheet's width
_AXES = Box(62, 16, 50, 34)
"""The room for the axes' text on each side of the plot."""
_HEADING = 46
_FOOT_SIZE = 9
_FOOT_LINE = 12
_MOST_FOOT_LINES = 12


class Entry(NamedTuple):
    """One item of the panel. `draw` takes its left and its top."""

    height: float
    draw: Callable[[float, float], Sequence[Mark]]


Part = Sequence[Entry]
"""Entries that stay in one column if they can."""


class Furniture(NamedTuple):
    """What a printed sheet has more than one on the screen."""

    margin: float = 6.0
    foot: str = ""
    folio: str = ""
    """The page's number, which is set at the top right."""
    ratio: str = ""
    """The printed scale, such as 1:2,000."""


SCREEN = Furniture()


class Sheet:
    """Shares out a sheet. The panel on its right takes as many columns as its `parts` need.

    Only their heights count here, so parts that stand for the tallest keep the plot in one place.
    """

    def __init__(
        self,
        size: tuple[float, float],
        theme: Theme,
        measure: Measure,
        parts: Sequence[Part],
        furniture: Furniture = SCREEN,
        *,
        headed: bool = True,
    ) -> None:
        self._theme = theme
        self._measure = measure
        self._furniture = furniture
        self._whole = Box(0, 0, *size)
        margin = furniture.margin
        self._inner = Box(margin, margin, size[0] - margin, size[1] - margin)
        self._foot = wrapped(furniture.foot, self._inner.width, _FOOT_SIZE, measure)
        if len(self._foot) > _MOST_FOOT_LINES:
            self._foot[_MOST_FOOT_LINES - 1 :] = ["\N{HORIZONTAL ELLIPSIS}"]
        top = self._inner.top + (_HEADING if headed else 0)
        bottom = self._inner.bottom - (_FOOT_LINE * len(self._foot) + 6 if self._foot else 0)
        self._panel_top = top + (_AXES.top if headed else 0)
        self._panel_height = bottom - self._panel_top
        needed = len(_flowed(parts, self._panel_height))
        self._columns = min(needed, int(_MOST_PANEL * size[0] // (COLUMN + _GUTTER)))
        self.is_panel_cut = needed > self._columns
        self._panel_left = self._inner.right - self._columns * (COLUMN + _GUTTER)
        left = self._inner.left + _AXES.left
        right = max(self._panel_left - _AXES.right, left + 1)
        self.box = Box(
            left, top + _AXES.top, right, max(bottom - _AXES.bottom, top + _AXES.top + 1)
        )
        """The plot."""

    def background(self) -> Mark:
        return Fill(Paths.of_boxes(self._whole), self._theme.paper, crisp=True)

    def heading(self, title: str, caption: str) -> list[Mark]:
        """The title with its caption under it, and any folio."""
        left, top, right, _ = self._inner
        theme = self._theme
        folio = self._furniture.folio
        room = self._inner.width - (self._measure(folio, 11, False) + 20 if folio else 0)
        title = shortened(title, room, 18, self._measure, bold=True)
        caption = shortened(caption, self._inner.width, 12, self._measure)
        marks: list[Mark] = [
            Text(left, top + 11, title, theme.accent, 18, bold=True),
            Text(left, top + 32, caption, theme.soft, 12),
        ]
        if folio:
            marks.append(Text(right, top + 11, folio, theme.soft, 11, Align.END))
        return marks

    def foot(self) -> list[Mark]:
        top = self._inner.bottom - _FOOT_LINE * (len(self._foot) - 0.5)
        return [
            Text(self._inner.left, top + _FOOT_LINE * row, line, self._theme.soft, _FOOT_SIZE)
            for row, line in enumerate(self._foot)
        ]

    def panel(self, parts: Sequence[Part]) -> list[Mark]:
        """Draws the parts down the columns. What has no room is left out, from the last."""
        marks: list[Mark] = []
        for number, column in enumerate(_flowed(parts, self._panel_height)[: self._columns]):
            left = self._panel_left + _GUTTER + number * (COLUMN + _GUTTER)
            for top, entry in column:
                marks += entry.draw(left, self._panel_top + top)
        return marks


def panel_height(parts: Sequence[Part]) -> float:
    """The height of the parts in one column."""
    return sum(_GUTTER + sum(entry.height for entry in part) for part in parts if part)


def _flowed(parts: Sequence[Part], height: float) -> list[list[tuple[float, Entry]]]:
    """The entries of each column, with how far down it each starts."""
    columns: list[list[tuple[float, Entry]]] = []
    used = height
    for part in filter(None, parts):
        whole = sum(entry.height for entry in part)
        if used + whole > height >= whole:
            used = height
        for entry in part:
            if used + entry.height > height or not columns:
                columns.append([])
                used = 0
            columns[-1].append((used, entry))
            used += entry.height
        used += _GUTTER
    return columns
