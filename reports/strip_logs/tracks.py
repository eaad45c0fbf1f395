"""Draws the columns of a strip log: codes, the grades of blocks, and bars of assays."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...engine.core.arrays import Floats, run_starts
from ...engine.core.messages import grouped
from ...engine.drillholes.intervals import TOUCHING
from ..common.charts import LINE, SOFT
from ..common.colour_scale import BLANK, CodeScale, GradeScale
from ..common.numbers import rounded
from ..sections.marks import Align
from .contents import GradeTrack, Lengths, Sheet
from .paper import INK, PIXEL, WHITE, Paper, ink_on

FIGURES = 7
"""The size of the letters within a column."""
_LINE_OF_TEXT = (FIGURES + 0.5) * PIXEL
_LEAST_BAR = 0.25
"""The width of a grade of 0, which must not look like no assay."""
_VALUE_ROOM = 7.0
"""Past the end of an axis, for the grades of its longest bars."""


@dataclass(frozen=True)
class Column:
    """The place of one column on the paper."""

    paper: Paper
    sheet: Sheet
    left: float
    right: float
    top: float
    per_depth: float
    """Millimetres for each unit of depth."""

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def bottom(self) -> float:
        return self.y(self.sheet.bottom)

    def y(self, depth: float) -> float:
        return self.top + (depth - self.sheet.top) * self.per_depth

    def frame(self) -> None:
        self.paper.outline((self.left, self.top, self.right, self.bottom))


def draw_cells(column: Column, lengths: Lengths, scale: GradeScale | CodeScale) -> None:
    """Fills a column with colours, and writes each value that has room.

    The domains of a shared block stand side by side, each as wide as its share. What has no
    estimate is grey.
    """
    paper = column.paper
    colours = scale.of(lengths.values)
    firsts = run_starts(lengths.top)
    left = column.left
    texts = []
    for row, value in enumerate(lengths.values.tolist()):
        left = column.left if firsts[row] else left
        right = min(left + lengths.share[row] * column.width, column.right)
        top = column.y(lengths.top[row])
        bottom = column.y(lengths.bottom[row])
        if firsts[row] and right < column.right - TOUCHING:
            paper.fill((right, top, column.right, bottom), BLANK)
        paper.fill((left, top, right, bottom), colours[row])
        if bottom - top > 1:
            paper.line([(left, top), (right, top)], ink_on(colours[row]), 0.1, opacity=0.3)
        if bottom - top >= _LINE_OF_TEXT and colours[row] != BLANK:
            room = right - left - 0.6
            words = (
                paper.shortened(value, room, FIGURES) if isinstance(value, str) else _short(value)
            )
            if paper.width_of(words, FIGURES) <= room:
                texts.append(((left + right) / 2, (top + bottom) / 2, words, ink_on(colours[row])))
        left = right
    for x, y, words, ink in texts:
        paper.text(x, y, words, FIGURES, Align.MIDDLE, ink)
    column.frame()


class Bars:
    """Draws one grade on an axis of its square root.

    That starts at 0 as a bar must, and shows a grade a hundredth of the highest at a tenth of the
    width.
    """

    def __init__(self, column: Column, track: GradeTrack) -> None:
        self._column = column
        self._track = track
        self._paper = column.paper
        self._length = column.width - _VALUE_ROOM

    def draw(self, depth_lines: Floats) -> None:
        column = self._column
        track = self._track
        assays = None if track.assays is None else track.assays.on(column.sheet)
        for top, bottom in () if assays is None else assays.gaps(column.sheet):
            self._paper.hatch((column.left, column.y(top), column.right, column.y(bottom)))
        for y in map(column.y, depth_lines):
            self._paper.line([(column.left, y), (column.right, y)], LINE, 0.12)
        self._draw_axis()
        if assays is not None:
            self._draw_assays(assays)
        if track.composites is not None:
            self._draw_composites(track.composites.on(column.sheet))
        if assays is not None:
            self._write_grades(assays)
        column.frame()

    def _x(self, grade: float) -> float:
        share = math.sqrt(min(max(grade / self._track.top, 0), 1))
        return self._column.left + max(share * self._length, _LEAST_BAR)

    def _draw_axis(self) -> None:
        """Marks round grades, from the highest down, wherever their figures have room."""
        column = self._column
        top = self._track.top
        power = math.floor(math.log10(top))
        steps = [float(f"{k}e{p}") for p in range(power, power - 4, -1) for k in (5, 2, 1)]
        free_until = math.inf
        self._paper.text(column.left, column.top - 1.8, "0", FIGURES, colour=SOFT)
        for tick in (top, *(step for step in steps if step < top)):
            x = self._x(tick)
            words = grouped(tick, ",.10g")
            half = self._paper.width_of(words, FIGURES) / 2
            if x + half + 1.5 < free_until and x - half > column.left + 2.5:
                self._paper.line([(x, column.top), (x, column.bottom)], LINE, 0.12)
                self._paper.text(x, column.top - 1.8, words, FIGURES, Align.MIDDLE, SOFT)
                free_until = x - half

    def _draw_assays(self, assays: Lengths) -> None:
        """Draws the bars. One that passes the end of the axis ends in a point."""
        column = self._column
        colours = self._track.scale.of(assays.values)
        for row in np.argsort(assays.values, kind="stable"):
            top = column.y(assays.top[row])
            bottom = column.y(assays.bottom[row])
            x = self._x(assays.values[row])
            self._paper.fill((column.left, top, x, bottom), colours[row])
            # The thin edge closes the seams that a screen leaves between bars.
            self._paper.outline((column.left, top, x, bottom), colours[row], 0.06)
            if assays.values[row] > self._track.top:
                y = (top + bottom) / 2
                self._paper.shape([(x, y - 0.6), (x + 1, y), (x, y + 0.6)])

    def _draw_composites(self, composites: Lengths) -> None:
        """Draws a stepped line, which breaks at each gap."""
        column = self._column
        breaks = np.flatnonzero(composites.top[1:] - composites.bottom[:-1] > TOUCHING) + 1
        for rows in np.split(np.arange(len(composites)), breaks) if len(composites) else ():
            steps = [
                (self._x(composites.values[row]), column.y(depth))
                for row in rows
                for depth in (composites.top[row], composites.bottom[row])
            ]
            self._paper.line(steps, WHITE, 0.36)  # so that it shows over the darkest bars
            self._paper.line(steps, INK, 0.18)

    def _write_grades(self, assays: Lengths) -> None:
        """Writes the grade at the end of each bar that is the longest within a line of text of it.

        Of bars that are thinner than their figures, those of the lowest class get none.
        """
        column = self._column
        middles = (assays.top + assays.bottom) / 2
        reach = _LINE_OF_TEXT / column.per_depth
        lowest_break = min(self._track.scale.breaks, default=0)
        is_wanted = (assays.bottom - assays.top >= reach) | (assays.values >= lowest_break)
        last_written = -math.inf
        for depth, grade in zip(middles[is_wanted], assays.values[is_wanted], strict=True):
            is_beside = (assays.bottom > depth - 0.4 * reach) & (assays.top < depth + 0.4 * reach)
            is_near = is_beside | (np.abs(middles - depth) < reach)
            if grade >= assays.values[is_near].max() and depth - last_written >= reach:
                x = self._x(grade) + (1.3 if grade > self._track.top else 0.6)
                y = min(max(column.y(depth), column.top + 1.1), column.bottom - 1.1)
                right = x + self._paper.width_of(_short(grade), FIGURES)
                self._paper.fill((x - 0.2, y - 0.8, right + 0.2, y + 0.8), WHITE)
                self._paper.text(x, y, _short(grade), FIGURES)
                last_written = depth


def _short(grade: float) -> str:
    """A grade to three figures, or two if it is under 1. A trace that kriging leaves has none."""
    if 0 < abs(grade) < 1e-4:
        return "\N{ALMOST EQUAL TO} 0"
    return rounded(grade, 3 if abs(grade) >= 1 else 2)
