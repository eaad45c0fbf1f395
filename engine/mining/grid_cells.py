"""Rows of a block model as cells of one grid, in 12 bytes a row."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..blocks.grid import Blocks, Grid, to_world
from ..blocks.lattice import steps_from
from ..core.errors import InputError
from ..core.growing_columns import GrowingColumn
from ..core.pieces import pieces
from ..core.tile_runner import checkpoint


class GridCells(NamedTuple):
    """The smallest grid that holds some blocks, and each block's (ix, iy, iz) in it."""

    grid: Grid
    indices: NDArray[np.int32]

    @classmethod
    def of(cls, blocks: Blocks | Iterable[Blocks]) -> GridCells:
        """From blocks of one size, whole or in batches. Several rows may be the same block."""
        batches = _in_batches(blocks) if isinstance(blocks, Blocks) else blocks
        reference = None
        indices = GrowingColumn()
        lowest = []
        extremes = []
        for batch in filter(len, batches):
            checkpoint()
            reference = reference or batch[:1]
            index = steps_from(reference, batch).clip(-(2**30), 2**30 - 1).astype(np.int32)
            indices.add(index)
            extremes += [index.min(axis=0), index.max(axis=0)]
            first = int(np.lexsort(index.T)[0])
            lowest.append((index[first, ::-1].tolist(), batch.centre[first]))
        if reference is None:
            raise InputError("There are no blocks.")
        index = indices.whole()
        low = np.min(extremes, axis=0)
        for rows in pieces(len(index)):
            index[rows] -= low
        # The origin is measured from a block that does not depend on the order of the rows.
        anchor, centre = min(lowest, key=lambda candidate: candidate[0])
        size = reference.size[0]
        azimuth = reference.azimuths[0]
        origin = centre - to_world((anchor[::-1] - low + 0.5) * size, azimuth)
        count = np.ptp(extremes, axis=0) + 1
        return cls(Grid(tuple(origin), tuple(size), tuple(count), float(azimuth)), index)


def _in_batches(blocks: Blocks) -> Iterable[Blocks]:
    return (blocks[rows] for rows in pieces(len(blocks)))
