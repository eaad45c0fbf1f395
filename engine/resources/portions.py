"""Divides two models into portions that are small enough to compare in memory.

They are first parted into slabs, at the elevations that no block of either model crosses. A slab
that is still too large, as when the two models' benches never meet, is divided in plan. Blocks do
cross those cuts, so each portion also holds a border of rows that belong to its neighbours.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import closing
from functools import partial
from typing import NamedTuple

import numpy as np

from ..core.arrays import Flags, Floats, Ints, floats, ints
from .common_rock import MOST_STEPS
from .stated_rock import StatedRock
from .stated_spool import StatedSpool

_FEWEST_ROWS = 100_000
"""A slab has at least so many rows of the two models together, unless it is the last."""
_MOST_ROWS = 800_000
"""A portion with more is divided in plan, into cells of about half as many."""
_NARROWEST_CELL = 3
"""In widths of the border. A row is then near at most two cells along each axis."""
_TOUCHING = 1e-9
_EVERYWHERE = floats([[-np.inf, -np.inf], [np.inf, np.inf]])


class Portion(NamedTuple):
    """Some rows of two models. It answers for those whose centres are in its `box`.

    The box is the least east and north, and then those that are just beyond it.
    """

    before: StatedRock
    after: StatedRock
    box: Floats = _EVERYWHERE

    def owns(self, rock: StatedRock) -> Flags:
        """The rows of `before` or `after` that are its own, and not in its border."""
        plan = rock.blocks.centre[:, :2]
        return np.asarray(((plan >= self.box[0]) & (plan < self.box[1])).all(axis=1))


def portions(
    before: StatedRock | StatedSpool, after: StatedRock | StatedSpool
) -> Iterator[Portion]:
    """Portions of which just one owns each row. Rock that is in memory is one portion."""
    if not (isinstance(before, StatedSpool) and isinstance(after, StatedSpool)):
        yield Portion(_all_of(before), _all_of(after))
        return
    box = floats([np.minimum(before.low, after.low), np.maximum(before.high, after.high) + 1])
    border = MOST_STEPS * (before.reach + after.reach)
    for levels in _slabs(before, after):
        yield from _in_plan(before, after, levels, box, border)


def _all_of(rock: StatedRock | StatedSpool) -> StatedRock:
    return rock.rock_in(rock.groups) if isinstance(rock, StatedSpool) else rock


def _slabs(before: StatedSpool, after: StatedSpool) -> Iterator[list[int]]:
    """The levels of each slab, from the bottom up."""
    levels = sorted({*before.extents, *after.extents})
    absent = (np.inf, -np.inf)
    extents = [[model.extents.get(level, absent) for model in (before, after)] for level in levels]
    toes, crests = np.array(extents).reshape(-1, 2, 2).T
    lowest_above = np.minimum.accumulate(toes.min(axis=0)[::-1])[::-1]
    highest_below = np.maximum.accumulate(crests.max(axis=0))
    is_parted = highest_below[:-1] <= lowest_above[1:] + _TOUCHING
    start = rows = 0
    for end, level in enumerate(levels[:-1], 1):
        rows += before.count_in(level) + after.count_in(level)
        if rows >= _FEWEST_ROWS and is_parted[end - 1]:
            yield levels[start:end]
            start = end
            rows = 0
    yield levels[start:]


def _in_plan(
    before: StatedSpool, after: StatedSpool, groups: Sequence[int], box: Floats, border: float
) -> Iterator[Portion]:
    """The portions of the rows in some groups of two spools. Together they own the `box`."""
    rows = sum(before.count_in(group) + after.count_in(group) for group in groups)
    edges = _cell_edges(box, math.ceil(2 * rows / _MOST_ROWS), border) if rows > _MOST_ROWS else []
    if all(len(along_axis) == 2 for along_axis in edges):
        yield Portion(before.rock_in(groups), after.rock_in(groups), box)
        return
    east, north = edges
    cells_near = partial(_cells_near, east, north, border)
    with (
        closing(before.regrouped(groups, cells_near)) as old,
        closing(after.regrouped(groups, cells_near)) as new,
    ):
        for cell in sorted({*old.groups, *new.groups}):
            y, x = divmod(cell, len(east) - 1)
            own_box = np.column_stack([east[x : x + 2], north[y : y + 2]])
            yield from _in_plan(old, new, [cell], own_box, border)


def _cell_edges(box: Floats, count: int, border: float) -> list[Floats]:
    """The eastings and the northings that cut a box into about so many square cells."""
    span = box[1] - box[0]
    side = math.sqrt(span.prod() / count)
    counts = np.minimum(np.ceil(span / side), span // (_NARROWEST_CELL * border)).clip(1, count)
    return [np.linspace(box[0, axis], box[1, axis], int(counts[axis]) + 1) for axis in range(2)]


def _cells_near(east: Floats, north: Floats, border: float, plan: Floats) -> tuple[Ints, Ints]:
    """The row and the cell of each pair in which a place is in the cell or in its border."""
    first_x, last_x = np.searchsorted(east[1:-1], [plan[:, 0] - border, plan[:, 0] + border])
    first_y, last_y = np.searchsorted(north[1:-1], [plan[:, 1] - border, plan[:, 1] + border])
    rows, cells = [], []
    for step_x, step_y in np.ndindex(2, 2):
        near = np.flatnonzero((first_x + step_x <= last_x) & (first_y + step_y <= last_y))
        rows.append(near)
        cells.append((first_y[near] + step_y) * (len(east) - 1) + first_x[near] + step_x)
    return ints(np.concatenate(rows)), ints(np.concatenate(cells))
