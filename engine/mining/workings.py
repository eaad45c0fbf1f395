"""The empty space that old workings leave in the cells of a grid."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..blocks.grid import Grid
from ..blocks.jobs import run
from ..core.arrays import Floats, Ints, floats, ints
from ..volumes.region import Region
from ..volumes.solids_and_surfaces import Solid, Surface


def emptied_cells(
    workings: Solid, grid: Grid, first: Ints, past: Ints, ground: Surface | None = None
) -> tuple[Ints, Floats]:
    """The cells that the workings meet, and the share of each that they empty below any `ground`.

    Only the indices from `first` to just before `past` are searched. They may lie beyond the grid.
    """
    corners = grid.local(workings.mesh.vertices) / grid.size
    first = np.maximum(first, ints(np.floor(corners.min(axis=0))))
    past = np.minimum(past, ints(np.ceil(corners.max(axis=0))))
    cells = [np.zeros((0, 3), dtype=np.int64)]
    shares = [floats([])]
    if (past > first).all():
        region = Region(inside=workings, below=ground, beyond_below=True)
        across, along, _ = (past - first).tolist()
        plan = replace(grid, count=(across, along, 1)).indices()
        for bench in range(first[2], past[2]):
            indices = plan + np.array([first[0], first[1], bench])
            share = run(region, grid.blocks(indices))["fraction"]
            cells.append(indices[share > 0])
            shares.append(share[share > 0])
    return np.concatenate(cells), np.concatenate(shares)
