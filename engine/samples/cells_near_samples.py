"""The cells of a grid that are wanted, found without looking at every one."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ..blocks.grid import Blocks, Grid, to_world
from ..blocks.jobs import Job, run
from ..core.arrays import Columns, Floats, Ints, floats, ints
from .drilled_ground import DrilledGround

_SIDES = (16, 4, 1)


@dataclass(frozen=True, eq=False)
class NearPoints:
    """A job. `fraction` is 1 for a cell of `size` whose centre is within `distance` of a point.

    For a larger box it is 1 if all its cells are, 0 if none is, and else between.
    """

    tree: cKDTree
    distance: float
    size: Floats

    @classmethod
    def of(cls, xyz: Floats, distance: float, grid: Grid) -> NearPoints:
        return cls(cKDTree(xyz), distance, floats(grid.size))

    def __call__(self, blocks: Blocks) -> Columns:
        spread = np.linalg.norm(blocks.size - self.size, axis=1) / 2
        away = self.tree.query(
            blocks.centre, distance_upper_bound=1.001 * (self.distance + spread.max())
        )[0]
        return {
            "fraction": ((away + spread <= self.distance) * 1.0 + (away - spread <= self.distance))
            / 2
        }


@dataclass(frozen=True, eq=False)
class InDrilledGround:
    """A job like `NearPoints`, for the cells whose centres are in drilled ground."""

    ground: DrilledGround
    size: Floats

    def __call__(self, blocks: Blocks) -> Columns:
        cell = (blocks.size == self.size).all(axis=1)
        fraction = np.empty(len(blocks))
        fraction[cell] = self.ground.holds(blocks.centre[cell])
        if not cell.all():
            in_reach = NearPoints(self.ground.samples, self.ground.gap, self.size)
            fraction[~cell] = in_reach(blocks[~cell])["fraction"] / 2
        return {"fraction": fraction}


def cells_within(
    grid: Grid,
    limits: Sequence[Job],
    threads: int = 0,
    progress: Callable[[float], None] = lambda share: None,
) -> Ints:
    """The indices, in the grid's order, of the cells to which every job gives a `fraction` over 0.

    Boxes of cells are tried first, and only those that a limit crosses are split.
    """
    count, found = ints(grid.count), []
    boxes = np.indices(tuple(-(-count // _SIDES[0]))).reshape(3, -1).T * _SIDES[0]
    batches = np.array_split(boxes, len(boxes) // 128 + 1)
    for done, low in enumerate(batches, 1):
        open_ = np.ones((len(low), len(limits)), dtype=bool)
        for before, side in zip((_SIDES[0], *_SIDES), _SIDES, strict=False):
            steps = np.indices((before // side,) * 3).reshape(3, -1).T * side
            low, open_ = (low[:, None] + steps).reshape(-1, 3), np.repeat(open_, len(steps), axis=0)
            kept = (count - low).min(axis=1) > 0
            for k, limit in enumerate(limits):
                if len(rows := np.flatnonzero(kept & open_[:, k])):
                    span = np.minimum(side, count - low[rows])
                    centre = (
                        to_world((low[rows] + span / 2) * grid.size, np.array(grid.azimuth))
                        + grid.origin
                    )
                    share = run(
                        limit, Blocks(centre, span * floats(grid.size), grid.azimuth), threads
                    )["fraction"]
                    kept[rows], open_[rows, k] = share > 0, share < 1
            low, open_ = low[kept], open_[kept]
        found.append((low[:, 1] * count[0] + low[:, 0]) * count[2] + low[:, 2])
        progress(done / len(batches))
    iy, ix, iz = np.unravel_index(np.sort(np.concatenate(found)), tuple(count[[1, 0, 2]]))
    return ints(np.column_stack([ix, iy, iz]))
