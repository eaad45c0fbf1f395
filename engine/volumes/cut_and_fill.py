"""The volume between two surfaces: cut where the later is lower, and fill where it is higher."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import closing
from typing import NamedTuple

import numpy as np

from ..blocks.grid import Blocks, Grid
from ..core.arrays import Columns, Floats
from ..core.errors import InputError
from ..core.messages import extent
from ..core.round_numbers import round_step
from ..core.tile_runner import map_tiles
from .boundary_index import BoundaryIndex
from .sides import Side
from .solids_and_surfaces import Solid, Surface

_DEFAULT_CELLS_ACROSS = 100
_BLOCKS_IN_A_TILE = 4096
_SIDES = {
    "cut": [Side.BELOW, Side.ABOVE],
    "fill": [Side.ABOVE, Side.BELOW],
    "cover": [Side.COVERED, Side.COVERED],
}
"""For each kind of space, its side of the earlier surface and of the later one."""


class CutFillVolumes(NamedTuple):
    """The result of `CutFill.measure`, with volumes in m³ and areas in m²."""

    cut: float
    fill: float
    net: float
    """Fill less cut."""
    area: float
    """The plan that both surfaces cover."""
    by_bench: Columns
    """The `bench`, `cut`, `fill` and `net` of each bench that has any, from the top down."""
    cells: Blocks
    """The cells of the map: those that both surfaces cover, at least in part."""
    by_cell: Columns
    """Each cell's `cut`, `fill`, and mean `change` in height, in metres."""


class CutFill:
    """The exact volumes between an earlier and a later surface, `within` a solid if one is given.

    Cut is below `before` and above `after`, and fill is the reverse. `measure` gives the volumes.
    As a job, it gives each block's share of `cut` and of `fill`, and the share that both `cover`.
    """

    def __init__(self, before: Surface, after: Surface, within: Solid | None = None) -> None:
        self._boundaries = [before, after] if within is None else [before, after, within]
        self._index = BoundaryIndex(self._boundaries)
        within_side = [] if within is None else [Side.INSIDE]
        self._sides = [sides + within_side for sides in _SIDES.values()]

    def __call__(self, blocks: Blocks) -> Columns:
        return dict(zip(_SIDES, self._index.exact(blocks, self._sides), strict=True))

    def grid(self, cell: float | None, bench: float) -> Grid:
        """A grid over the plan that all share. The default `cell` gives at most 100 across."""
        if not (bench > 0 and (cell is None or cell > 0)):
            raise InputError("The bench height and the cell size must be greater than 0.")
        bounds = np.array([boundary.mesh.bounds for boundary in self._boundaries])
        low, high = bounds[:, 0], bounds[:, 1]
        corners = np.array([low.max(axis=0), high.min(axis=0)])
        if (corners[0, :2] >= corners[1, :2]).any():
            raise InputError(
                "The layers do not overlap in plan. They span {extents}. Check their CRSs.",
                extents="; ".join(map(extent, low[:, :2], high[:, :2])),
            )
        corners[:, 2] = low[:2, 2].min(), high[:2, 2].max()  # of the two surfaces alone
        if cell is None:
            cell = round_step(np.ptp(corners[:, :2], axis=0).max() / _DEFAULT_CELLS_ACROSS)
        return Grid.around(corners, (cell, cell, bench))

    def measure(
        self,
        bench: float,
        cell: float | None = None,
        *,
        unit: float = 1.0,
        threads: int = 0,
        progress: Callable[[float], None] = lambda done: None,
    ) -> CutFillVolumes:
        """Measures by benches of this height, and by square cells. One length is `unit` metres."""
        grid = self.grid(cell, bench)
        bench_shares, column_shares = self._summed_shares(grid, threads, progress)
        cut, fill, _ = bench_shares * np.prod(grid.size) * unit**3
        cell_area = grid.size[0] ** 2 * unit**2
        area = float(column_shares[2].sum()) / grid.count[2] * cell_area
        if not area:
            raise InputError("The surfaces, and any polygons, share no ground in plan.")
        net = fill - cut
        rows = np.flatnonzero(cut + fill)[::-1]
        covered = np.flatnonzero(column_shares[2])
        down, up, cover = column_shares[:, covered] * grid.size[2] * unit
        change = (up - down) * grid.count[2] * grid.size[2] * unit / cover
        plan = Grid(grid.origin, grid.size, (*grid.count[:2], 1))
        return CutFillVolumes(
            float(cut.sum()),
            float(fill.sum()),
            float(net.sum()),
            area,
            {"bench": grid.bench(rows), "cut": cut[rows], "fill": fill[rows], "net": net[rows]},
            plan.blocks(plan.indices()[covered]),
            {"cut": down * cell_area, "fill": up * cell_area, "change": change},
        )

    def _summed_shares(
        self, grid: Grid, threads: int, progress: Callable[[float], None]
    ) -> tuple[Floats, Floats]:
        """The shares of cut, fill and cover, as three rows: added by bench, and by column."""
        benches = grid.count[2]
        tile = benches * (1 + _BLOCKS_IN_A_TILE // benches)  # whole columns
        starts = range(0, len(grid), tile)
        tiles = ((first, grid.blocks(grid.indices(first, first + tile))) for first in starts)
        by_bench = np.zeros((3, benches))
        by_column = []
        with closing(map_tiles(self, tiles, threads)) as results:
            for first, result in results:
                shares = np.reshape(list(result.values()), (3, -1, benches))
                by_bench += shares.sum(axis=1)
                by_column.append(shares.sum(axis=2))
                progress(first / len(grid))
        return by_bench, np.hstack(by_column)
