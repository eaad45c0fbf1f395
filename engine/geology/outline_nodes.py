"""Where the nodes of the lattice lie on the sections: evenly, but closer round small outlines."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..blocks.grid import Grid
from ..core.arrays import Floats, floats
from .outline_gaps import mean_widths
from .outline_ties import Loop

_MOST_ADDED = 6000  # the added rows of nodes, times the levels
_LONGEST = 5  # a long, thin loop gets at most so many times the rows that a round one does


@dataclass(frozen=True, eq=False)
class Nodes:
    """An even `grid` for the mesher, and the flat coordinates for which its nodes stand.

    `lines` has those of each row of nodes, along each of the two flat axes.
    """

    grid: Grid
    lines: tuple[Floats, Floats]

    @classmethod
    def round(cls, drawn: Sequence[Loop], between: Sequence[Loop], even: Grid) -> Nodes:
        """The nodes of an even grid, with more across some small loops.

        Those are `drawn` on the sections, or lie on the levels `between` them. Where there are
        many, each gets fewer nodes, and at last only the drawn ones get any.
        """
        most_lines = sum(even.count[:2]) + _MOST_ADDED / even.count[2]
        for across, small in ((12, between), (6, between), (4, drawn), (2, drawn)):
            first, second = (_lines(even, axis, small, across) for axis in (0, 1))
            if len(first) + len(second) <= most_lines:
                break
        count = (len(first) - 1, len(second) - 1, even.count[2])
        return cls(Grid(even.origin, even.size, count), (first, second))

    def flat(self, places: Floats) -> Floats:
        """The flat coordinates of places in the grid."""
        return self._between(places, self.lines)

    def in_grid(self, xy: Floats) -> Floats:
        """The first two coordinates in the grid of flat points."""
        return np.column_stack(
            [np.interp(xy[:, axis], self.lines[axis], self._even(axis)) for axis in (0, 1)]
        )

    def fineness(self, places: Floats) -> Floats:
        """The spacing of the nodes at places in the grid, as a share of their usual spacing."""
        steps = self._between(places, [np.gradient(line) for line in self.lines])
        return floats((steps / self.grid.size[:2]).min(axis=1))

    def _between(self, places: Floats, values: Sequence[Floats]) -> Floats:
        return np.column_stack(
            [np.interp(places[:, axis], self._even(axis), values[axis]) for axis in (0, 1)]
        )

    def _even(self, axis: int) -> Floats:
        return floats(
            self.grid.origin[axis] + self.grid.size[axis] * np.arange(len(self.lines[axis]))
        )


def _lines(even: Grid, axis: int, small: Sequence[Loop], across: int) -> Floats:
    """The grid's rows along one axis, and so many `across` each loop wherever none is near."""
    lines = list(even.origin[axis] + even.size[axis] * np.arange(even.count[axis] + 1))
    for loop in sorted(small, key=lambda loop: -loop.area):
        low, high = loop.xy[:, axis].min(), loop.xy[:, axis].max()
        step = max(abs(mean_widths([loop])[axis]), (high - low) / _LONGEST) / across
        for line in np.arange(low - 0.99 * step, high + 1.5 * step, step):
            after = bisect(lines, line)
            if (
                0 < after < len(lines)
                and min(line - lines[after - 1], lines[after] - line) > 0.6 * step
            ):
                lines.insert(after, line)
    return floats(lines)
