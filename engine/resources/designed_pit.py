"""All the rock between the ground and a pit's surface, whether or not a model holds it."""

from __future__ import annotations

from contextlib import closing
from typing import NamedTuple

import numpy as np

from ..blocks.grid import Grid
from ..core.tile_runner import map_tiles
from ..volumes.region import Region
from ..volumes.solids_and_surfaces import Solid, Surface

_COLUMNS_ACROSS = 64
_COLUMNS_IN_A_TILE = 256
_MARGIN = 0.37
"""In columns. It keeps a surface's edge off their sides, so that the edge shows in their cover."""
_ROUNDING = 1e-6


class DesignedPit(NamedTuple):
    """What `measure_pit` finds."""

    volume: float
    """In m³. NaN if the ground ends inside the pit, so that some of it cannot be measured."""
    reaches_ground: bool
    """Whether the surface rises to the ground all round, so that no pit lies beyond its edge."""


def measure_pit(
    ground: Surface, pit: Surface, voids: Solid | None = None, unit: float = 1.0, threads: int = 0
) -> DesignedPit:
    """The exact volume below `ground`, above `pit` and outside `voids`. A length is `unit` m."""
    grid = _columns_over(ground, pit)
    region = Region(below=ground, above=pit, outside=voids)
    starts = range(0, len(grid), _COLUMNS_IN_A_TILE)
    tiles = ((at, grid.blocks(grid.indices(at, at + _COLUMNS_IN_A_TILE))) for at in starts)
    with closing(map_tiles(region, tiles, threads)) as results:
        measured = [columns for _, columns in results]
    share, ground_cover, pit_cover = (
        np.concatenate([columns[name] for columns in measured])
        for name in ("exact", "below_cover", "above_cover")
    )
    width, _, height = grid.size
    depth = height * share / np.maximum(np.minimum(ground_cover, pit_cover), _ROUNDING)
    # A steep wall sinks some widths within the column at its rim, and no rim fits the ground.
    is_deep = depth > min(3 * width + 0.1 * depth.max(), 0.5 * depth.max())
    ground_ends = (is_deep & (ground_cover < pit_cover - _ROUNDING)).any()
    pit_ends = (is_deep & (pit_cover < 1 - _ROUNDING)).any()
    volume = float(share.sum()) * width**2 * height * unit**3
    return DesignedPit(np.nan if ground_ends else volume, bool(volume and not pit_ends))


def _columns_over(ground: Surface, pit: Surface) -> Grid:
    """Square columns over the pit's plan, from under its floor to over the ground."""
    low, high = pit.mesh.bounds
    width = float((high - low)[:2].max()) / _COLUMNS_ACROSS
    across, along = ((high - low)[:2] // width + 2).astype(int).tolist()
    west, south, floor = (low - _MARGIN * width).tolist()
    top = float(max(high[2], ground.mesh.bounds[1][2])) + width
    return Grid((west, south, floor), (width, width, top - floor), (across, along, 1))
