"""The rock beyond a lease, which no underground shape may take."""

from __future__ import annotations

import math

import numpy as np

from ..blocks.grid import Blocks, Grid, to_world
from ..blocks.jobs import run
from ..core.arrays import Floats, floats, ints
from ..core.errors import InputError
from ..volumes.region import Region
from ..volumes.solids_and_surfaces import Solid
from .stope_frame import HAIR

_MOST_COLUMNS = 250_000
_MOST_PARTS = 8
"""Along each side of a block."""


def beyond_lease(lease: Solid, grid: Grid, ore: Blocks, margin: float) -> Blocks:
    """Upright boxes that hold all the space outside an upright `lease`, within `margin` of the ore.

    A column is barred unless all of it is in the lease, so no shape crosses the boundary.
    """
    places = grid.local(ore.centre)
    border = margin + math.hypot(*grid.size)
    low = np.floor((places.min(axis=0) - border) / grid.size) * grid.size
    span = places.max(axis=0) + border - low
    block = floats(grid.size[:2])
    finest = math.sqrt(span[:2].prod() / _MOST_COLUMNS)
    cell = np.maximum(block / np.clip(block // finest, 1, _MOST_PARTS), finest)
    counts = ints(np.ceil(span[:2] / cell)).tolist()
    plan = (np.indices(counts).reshape(2, -1).T + 0.5) * cell + low[:2]

    floor, roof = (corner[2] - grid.origin[2] for corner in lease.mesh.bounds)
    bottom = max(floor, low[2])
    top = min(roof, low[2] + span[2])
    centres = np.insert(plan, 2, (bottom + top) / 2, axis=1)
    is_outside = np.ones(len(plan), dtype=bool)
    if bottom < top:
        columns = _boxes(grid, centres, np.append(cell, top - bottom))
        is_outside = run(Region(inside=lease), columns)["fraction"] < 1 - 10 * HAIR
    if is_outside.all():
        raise InputError("The lease holds none of the ore. Check its coordinates and its CRS.")
    barred = [columns[is_outside]]
    for start, end in ((low[2], bottom), (top, low[2] + span[2])):
        if start < end:
            centre = np.append(low[:2] + span[:2] / 2, (start + end) / 2)
            barred.append(_boxes(grid, centre[None], np.append(span[:2], end - start)))
    return Blocks.joined(barred)


def _boxes(grid: Grid, centres: Floats, size: Floats) -> Blocks:
    """Boxes whose `centres` are given along the grid's axes."""
    return Blocks(to_world(centres, np.array(grid.azimuth)) + grid.origin, size, grid.azimuth)
