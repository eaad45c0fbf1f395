"""The volume between two surfaces: cut where the later is lower, and fill where it is higher."""

from __future__ import annotations

import numpy as np

from ..blocks.grid import Blocks, Grid
from ..core.arrays import Columns
from ..core.errors import InputError
from ..core.messages import extent
from ..core.round_numbers import round_step
from .boundary_index import BoundaryIndex
from .sides import Side
from .solids_and_surfaces import Solid, Surface


class CutFill:
    """A job that gives each block's share of `cut`, of `fill`, and that both surfaces `cover`."""

    def __init__(self, before: Surface, after: Surface, within: Solid | None = None) -> None:
        self._parts = [before, after, *([within] if within else [])]
        self._limits = BoundaryIndex(self._parts)

    def grid(self, cell: float | None, bench: float) -> Grid:
        """Over the plan that they share. By default a round cell, at most 100 across."""
        if not (bench > 0 and (cell is None or cell > 0)):
            raise InputError("The bench height and the cell size must be greater than 0.")
        low, high = (
            np.array(ends) for ends in zip(*(part.mesh.bounds for part in self._parts), strict=True)
        )
        corners = np.array([low.max(axis=0), high.min(axis=0)])
        if (corners[0, :2] >= corners[1, :2]).any():
            raise InputError(
                "The layers do not overlap in plan. They span {extents}. Check their CRSs.",
                extents="; ".join(map(extent, low[:, :2], high[:, :2])),
            )
        corners[:, 2] = low[:2, 2].min(), high[:2, 2].max()
        if cell is None:
            cell = round_step(np.ptp(corners[:, :2], axis=0).max() / 100)
        return Grid.around(corners, (cell, cell, bench))

    def __call__(self, blocks: Blocks) -> Columns:
        sides = {
            "cut": [Side.BELOW, Side.ABOVE],
            "fill": [Side.ABOVE, Side.BELOW],
            "cover": [Side.COVERED] * 2,
        }
        within = [Side.INSIDE] * (len(self._parts) - 2)
        return dict(
            zip(
                sides,
                self._limits.exact(blocks, [row + within for row in sides.values()]),
                strict=True,
            )
        )
