"""The grid in which a pit is found: the block model, and all the rock that its walls could need."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import distance_transform_edt, maximum_filter, minimum_filter

from ..blocks.grid import Blocks, Grid, to_world
from ..blocks.jobs import run
from ..core.arrays import Flags, Floats, Ints, floats, ints
from ..core.errors import InputError
from ..core.pieces import piecewise
from ..volumes.region import Region
from ..volumes.solids_and_surfaces import Solid, Surface
from .valued_rock import ValuedRock
from .workings import emptied_cells

MOST_CELLS = 60_000_000
"""Such a frame takes about 3.5 GB."""
_ROUNDING = 1e-4
"""A smaller share of a block is taken as none."""
_WHOLE = 1 - _ROUNDING


class PitFrame:
    """A block model's grid, carried up to the ground and out as far as a wall could reach.

    Arrays of cells are indexed [z, y, x], and arrays of columns [y, x].

    - `cell` is each row's index in the flattened frame.
    - `rock` is the share of each cell that is below the ground.
    - `ground` is each column's mean ground elevation.
    - `is_surveyed` is false for a column that the topography does not cover. It has the ground of
      the nearest one that is covered.
    - `fill` is the share that the rows hold, and `empty` the share that old workings have taken.
    - `lacking_benches` are those with some rock that is in no row.
    """

    def __init__(
        self,
        model: ValuedRock,
        paying: Flags,
        flattest: float,
        topography: Surface | None,
        *,
        open_sides: bool,
        workings: Solid | None = None,
    ) -> None:
        """`paying` marks the rows that a pit might be dug for."""
        layer = model.cells.grid
        targets = model.cells.indices[paying]
        wall = None if open_sides else flattest
        top = _top_of(layer) if topography is None else topography.mesh.bounds[1][2]
        # The topography's highest point may be far away. So the frame is sized again by the highest
        # ground that it holds, until that no longer makes it lower.
        while True:
            self.grid, self.offset = _enlarged(layer, targets, top, wall)
            if topography is None:
                break
            self.ground, self.is_surveyed = _ground_of_columns(self.grid, topography)
            lower_top = self.ground.max() + layer.size[2]  # a column's peak is above its mean
            if open_sides or lower_top > top - layer.size[2]:
                break
            top = lower_top
        _refuse_too_large(self.grid, flattest)
        self.shape = self.grid.count[::-1]
        indices = model.cells.indices
        self.cell: NDArray[np.int32] = piecewise(
            lambda rows: self._flattened(indices[rows]), len(indices)
        )
        self.fill = self.per_cell(model.fills).round(9).astype(np.float32)
        if topography is None:
            self.rock = self._rock_from_rows(model)
            self.ground = self.grid.origin[2] + self.rock.sum(axis=0, dtype=float) * layer.size[2]
            self.is_surveyed = np.ones(self.shape[1:], dtype=bool)
        else:
            self.rock = self._rock_below(topography)
        self.empty = self._emptied_by(workings, topography)
        is_lacking = self.rock - self.fill - self.empty > _ROUNDING
        self.lacking_benches: list[int] = np.flatnonzero(is_lacking.any(axis=(1, 2))).tolist()

    def _flattened(self, indices: NDArray[np.int32]) -> NDArray[np.int32]:
        x, y, z = (indices + self.offset).T
        return np.asarray(np.ravel_multi_index((z, y, x), self.shape), dtype=np.int32)

    def per_cell(self, amounts: Floats) -> Floats:
        """The sum, in each cell, of an amount that each row has."""
        return floats(np.bincount(self.cell, amounts, math.prod(self.shape))).reshape(self.shape)

    @property
    def bench_middles(self) -> Floats:
        return self.grid.origin[2] + (np.arange(self.shape[0]) + 0.5) * self.grid.size[2]

    def missing(self, bench: int) -> Floats:
        """The share of each cell on a bench that is rock, but is in no row."""
        missing = self.rock[bench].astype(float) - self.fill[bench] - self.empty[bench]
        return np.where(missing > _ROUNDING, missing, 0)

    def share_below_ground(self) -> Floats:
        """How much of each row counts. Rows that were not cut by the ground may be partly air."""

        def share_of(rows: slice) -> Floats:
            rock = self.rock.ravel()[self.cell[rows]].astype(float)
            fill = self.fill.ravel()[self.cell[rows]]
            has_air = fill - rock > _ROUNDING
            return floats(np.divide(rock, fill, out=np.ones(len(rock)), where=has_air))

        return floats(piecewise(share_of, len(self.cell)))

    def columns_allowed(self, within: Solid | None, outside: Solid | None) -> Flags:
        """The columns that are wholly within one prism, and wholly outside another."""
        if within is None and outside is None:
            return np.ones(self.shape[1:], dtype=bool)
        columns = _columns(self.grid, self.grid.origin[2], _top_of(self.grid))
        share = run(Region(within=within, outside=outside), columns)["fraction"]
        return np.asarray(share > _WHOLE).reshape(self.shape[1:])

    def _emptied_by(self, workings: Solid | None, ground: Surface | None) -> NDArray[np.float32]:
        if workings is None:
            return np.broadcast_to(np.float32(0), self.shape)
        cells, share = emptied_cells(
            workings, self.grid, ints([0, 0, 0]), ints(self.grid.count), ground
        )
        empty = np.zeros(self.shape, dtype=np.float32)
        empty[tuple(cells.T[::-1])] = share
        return empty

    def _rock_below(self, topography: Surface) -> NDArray[np.float32]:
        """Cells near the ground are measured exactly. The others are all rock or all air."""
        depth = (self.ground - self.grid.origin[2]) / self.grid.size[2]
        lowest = minimum_filter(depth, size=3) - 2
        highest = maximum_filter(depth, size=3) + 1
        region = Region(below=topography)
        rock = np.empty(self.shape, dtype=np.float32)
        for bench in range(self.shape[0]):
            rock[bench] = np.clip(depth - bench, 0, 1)
            y, x = np.nonzero(self.is_surveyed & (lowest <= bench) & (bench <= highest))
            if len(x):
                near = self.grid.blocks(np.column_stack([x, y, np.full(len(x), bench)]))
                rock[bench, y, x] = run(region, near)["fraction"]
        return rock

    def _rock_from_rows(self, model: ValuedRock) -> NDArray[np.float32]:
        """With no topography, the rows must show the ground. Beyond them it goes on level."""
        count_x, count_y, _ = model.cells.grid.count
        first_x, first_y, _ = self.offset.tolist()
        fill = self.fill[:, first_y : first_y + count_y, first_x : first_x + count_x]
        if model.is_cut_by_ground:
            has_no_gaps = (fill[0] > 0).all() and not ((fill[1:] > 0) & (fill[:-1] == 0)).any()
            if has_no_gaps:
                after_y = self.shape[1] - first_y - count_y
                after_x = self.shape[2] - first_x - count_x
                margins = ((0, 0), (first_y, after_y), (first_x, after_x))
                return np.pad(fill.clip(max=1), margins, mode="edge")
        elif (fill[-1] > _WHOLE).all():
            return np.ones(self.shape, dtype=np.float32)
        raise no_ground()


def no_ground() -> InputError:
    return InputError(
        "The blocks do not show where the ground is, so the rock above them cannot be counted. "
        "Give a topography. If you have none, 'Topography from collars' makes one."
    )


def _top_of(grid: Grid) -> float:
    return grid.origin[2] + grid.count[2] * grid.size[2]


def _enlarged(
    layer: Grid, targets: NDArray[np.int32], top: float, flattest: float | None
) -> tuple[Grid, Ints]:
    """The frame, and the place in it of the layer's first cell. With no slope it only grows up."""
    size = floats(layer.size)
    benches = max(layer.count[2], math.ceil((top - layer.origin[2]) / size[2] - 1e-6))
    low = np.zeros(3, dtype=np.int64)
    high = ints([layer.count[0], layer.count[1], benches])
    if flattest is not None and len(targets):
        rise = (benches - 1 - targets[:, 2:]) * size[2]
        reach = np.ceil(rise / math.tan(math.radians(flattest)) / size[:2]) + 1
        low[:2] = np.clip((targets[:, :2] - reach).min(axis=0), -MOST_CELLS, 0)
        high[:2] = np.clip((targets[:, :2] + reach).max(axis=0) + 1, high[:2], MOST_CELLS)
    count = (high - low).tolist()
    if count[0] * count[1] > MOST_CELLS / 4 or math.prod(count) > 3 * MOST_CELLS:
        raise _too_large(count, flattest or 90)
    origin = layer.origin + to_world(low * size, np.array(layer.azimuth))
    return replace(layer, origin=tuple(origin), count=tuple(count)), -low


def _refuse_too_large(grid: Grid, flattest: float) -> None:
    if len(grid) > MOST_CELLS:
        raise _too_large(list(grid.count), flattest)


def _too_large(count: list[int], flattest: float) -> InputError:
    return InputError(
        "With walls as flat as {angle:g}°, the pit could reach {count[0]:,} x {count[1]:,} x "
        "{count[2]:,} blocks, and the limit is {limit:,}. Check the slope and the topography, or "
        "use 'Reblock' to make larger blocks.",
        angle=flattest,
        count=count,
        limit=MOST_CELLS,
    )


def _columns(grid: Grid, bottom: float, top: float) -> Blocks:
    """One tall block for each column of the grid, in the order [y, x]."""
    tall = Grid(
        (grid.origin[0], grid.origin[1], bottom),
        (grid.size[0], grid.size[1], top - bottom),
        (grid.count[0], grid.count[1], 1),
        grid.azimuth,
    )
    return tall.blocks()


def _ground_of_columns(grid: Grid, topography: Surface) -> tuple[Floats, Flags]:
    """Each column's mean ground elevation, and whether the topography covers all of the column."""
    low, high = topography.mesh.bounds
    bottom = low[2] - grid.size[2]
    top = high[2] + grid.size[2]
    shares = run(Region(below=topography), _columns(grid, bottom, top))
    plan = (grid.count[1], grid.count[0])
    cover = shares["below_cover"].reshape(plan)
    is_touched = cover > 0.01
    if not is_touched.any():
        raise InputError("The topography is not over the blocks. Check its CRS.")
    nearest = tuple(
        distance_transform_edt(~is_touched, grid.size[1::-1], False, return_indices=True)
    )
    below = shares["fraction"].reshape(plan)[nearest] / cover[nearest]
    return bottom + below * (top - bottom), cover > _WHOLE
