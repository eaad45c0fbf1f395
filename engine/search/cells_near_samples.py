"""Finds the cells of a grid that are near samples, or within other limits, without testing each."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.spatial import cKDTree

from ..blocks.grid import Blocks, Grid, to_world
from ..blocks.jobs import Job, run
from ..core.arrays import Columns, Floats, Ints, floats, ints
from .drilled_ground import DrilledGround

_SIDES = (16, 4, 1)
"""The sides of the boxes that are tested, in cells, from the coarsest to the cells themselves."""
_BOXES_AT_A_TIME = 128


@dataclass(frozen=True, eq=False)
class NearPoints:
    """A job that tells which boxes of cells are within `distance` of a point.

    Its `fraction` is 1 for a cell of `size` whose centre is so near. For a larger box it is 1 if
    all its cells are, 0 if none is, and 0.5 if the box must be split to tell.
    """

    tree: cKDTree
    distance: float
    size: Floats

    @classmethod
    def of(cls, xyz: Floats, distance: float, grid: Grid) -> NearPoints:
        return cls(cKDTree(xyz), distance, floats(grid.size))

    def __call__(self, blocks: Blocks) -> Columns:
        to_corner_cell = np.linalg.norm(blocks.size - self.size, axis=1) / 2
        bound = 1.001 * (self.distance + to_corner_cell.max())
        to_point = self.tree.query(blocks.centre, distance_upper_bound=bound)[0]
        all_near = to_point + to_corner_cell <= self.distance
        some_near = to_point - to_corner_cell <= self.distance
        return {"fraction": np.select([all_near, some_near], [1.0, 0.5])}


@dataclass(frozen=True, eq=False)
class InDrilledGround:
    """A job like `NearPoints`, for the cells whose centres are in drilled ground."""

    ground: DrilledGround
    size: Floats

    def __call__(self, blocks: Blocks) -> Columns:
        is_cell = (blocks.size == self.size).all(axis=1)
        fraction = np.empty(len(blocks))
        fraction[is_cell] = self.ground.holds(blocks.centre[is_cell])
        if not is_cell.all():
            # Halved, since even a box that is wholly in reach must be split to tell.
            in_reach = NearPoints(self.ground.samples, self.ground.gap, self.size)
            fraction[~is_cell] = in_reach(blocks[~is_cell])["fraction"] / 2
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
    count = ints(grid.count)
    boxes = np.indices(tuple(-(-count // _SIDES[0]))).reshape(3, -1).T * _SIDES[0]
    batches = np.array_split(boxes, len(boxes) // _BOXES_AT_A_TIME + 1)
    cell_numbers = []
    for done, corners in enumerate(batches, 1):
        undecided = np.ones((len(corners), len(limits)), dtype=bool)
        for last_side, side in pairwise((_SIDES[0], *_SIDES)):
            steps = np.indices((last_side // side,) * 3).reshape(3, -1).T * side
            corners = (corners[:, None] + steps).reshape(-1, 3)
            undecided = np.repeat(undecided, len(steps), axis=0)
            kept = (corners < count).all(axis=1)
            for k, limit in enumerate(limits):
                rows = np.flatnonzero(kept & undecided[:, k])
                if len(rows):
                    share = run(limit, _boxes(grid, corners[rows], side), threads)["fraction"]
                    kept[rows] = share > 0
                    undecided[rows, k] = share < 1
            corners, undecided = corners[kept], undecided[kept]
        cell_numbers.append((corners[:, 1] * count[0] + corners[:, 0]) * count[2] + corners[:, 2])
        progress(done / len(batches))
    iy, ix, iz = np.unravel_index(np.sort(np.concatenate(cell_numbers)), tuple(count[[1, 0, 2]]))
    return ints(np.column_stack([ix, iy, iz]))


def _boxes(grid: Grid, corners: Ints, side: int) -> Blocks:
    """Boxes of `side` cells that start at these cells, cut short at the grid's edges."""
    span = np.minimum(side, ints(grid.count) - corners)
    centre = to_world((corners + span / 2) * grid.size, np.array(grid.azimuth)) + grid.origin
    return Blocks(centre, span * floats(grid.size), grid.azimuth)
