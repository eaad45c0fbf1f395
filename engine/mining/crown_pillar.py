"""The rock that underground shapes must leave alone: a pit, the air, and a pillar round both."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.ndimage import distance_transform_edt

from ..blocks.grid import Blocks, Grid, to_world
from ..core.arrays import Floats, floats, ints
from ..core.compiled import inlined, kernel
from ..core.errors import InputError
from ..core.messages import Log
from ..core.tile_runner import checkpoint
from ..volumes.solids_and_surfaces import Surface
from .stope_overlaps import MOST_CORNERS, clip_polygon

_COLUMNS_IN_PILLAR = 8
"""The pillar is measured from columns that are about this many times narrower than it is."""
_MOST_COLUMNS = 4_000_000
_PIT_INSET = 2e-3
"""The share of a block by which a pit's surface may lean into the next column, and not count."""


@dataclass(frozen=True, eq=False)
class CrownPillar:
    """No shape comes within `thickness` of the `ground`, a `pit_surface` or any `pit_blocks`.

    The distance is in any direction, in the coordinates' unit. All that is over a pit's block is
    pit or air. Beyond its edge, the ground is level with its nearest part, and a pit's surface sets
    no limit.
    """

    thickness: float = 0.0
    ground: Surface | None = None
    pit_surface: Surface | None = None
    pit_blocks: Blocks | None = None

    def barred(self, grid: Grid, ore: Blocks, margin: float, log: Log) -> Blocks | None:
        """Upright columns that hold all the barred space within `margin` of the ore, if any.

        Each column of the grid, or part of one, is barred from the lowest point of the pit or the
        ground in it, so the pillar is never thinner than was asked.
        """
        if not (self.ground or self.pit_surface or self.pit_blocks):
            return None
        block = floats(grid.size[:2])
        places = grid.local(ore.centre)
        border = margin + self.thickness + np.hypot(*block)
        first = np.floor((places[:, :2].min(axis=0) - border) / block)
        count = ints(np.ceil((places[:, :2].max(axis=0) + border) / block) - first)
        if count.prod() > 10 * _MOST_COLUMNS:
            raise InputError("The crown pillar or the shapes are far too large for these blocks.")
        finest = math.sqrt((count * block).prod() / _MOST_COLUMNS)
        width = max(self.thickness / _COLUMNS_IN_PILLAR, block.min() / 4, finest)
        parts = ints(np.clip(block // width, 1, 16))
        cell = block / parts
        corner = np.append(first * block, 0)

        floor = np.full(count, np.inf)
        if self.pit_blocks:
            _lower_to_toes(floor, self.pit_blocks, grid, corner)
        floor = floor.repeat(parts[0], axis=0).repeat(parts[1], axis=1)
        for surface, inset in ((self.ground, 0), (self.pit_surface, _PIT_INSET)):
            if surface is None:
                continue
            vertices = (grid.local(surface.mesh.vertices) - corner) / (*cell, 1)
            triangles = floats(vertices[surface.mesh.faces])
            lowest = np.full(floor.shape, np.inf)
            room = np.zeros((2, MOST_CORNERS, 3))
            _lowest_points(triangles, float(inset * parts.max()), lowest, room)
            if surface is self.ground:
                _check_cover(lowest[tuple(ints((places - corner)[:, :2] // cell).T)], log)
                lowest = _carried_on(lowest, cell)
            floor = np.minimum(floor, lowest)

        roof = _lowered(floor, cell, self.thickness)
        reach = margin + ore.size[:, 2].max()
        top = places[:, 2].max() + reach
        x, y = np.nonzero(roof < top - 1e-6)
        if not len(x):
            return None
        bottom = np.maximum(roof[x, y], places[:, 2].min() - reach)
        centre = np.column_stack([(x + 0.5) * cell[0], (y + 0.5) * cell[1], (bottom + top) / 2])
        size = np.column_stack([np.broadcast_to(cell, (len(x), 2)), top - bottom])
        world = to_world(centre + corner, np.array(grid.azimuth)) + grid.origin
        return Blocks(world, size, grid.azimuth)


def _lower_to_toes(floor: Floats, blocks: Blocks, grid: Grid, corner: Floats) -> None:
    """Lowers each of the grid's columns, from `corner`, to the toe of any block that is in it."""
    centres = grid.local(blocks.centre) - corner
    toes = centres[:, 2] - blocks.size[:, 2] / 2
    reach = blocks.size[:, :2] * (0.5 - _PIT_INSET)
    for side in ((-1, -1), (-1, 1), (1, -1), (1, 1)):
        column = ints(np.floor((centres[:, :2] + side * reach) / grid.size[:2]))
        is_near = ((column >= 0) & (column < floor.shape)).all(axis=1)
        np.minimum.at(floor, tuple(column[is_near].T), toes[is_near])


def _check_cover(ground_over_ore: Floats, log: Log) -> None:
    is_bare = np.isinf(ground_over_ore)
    if is_bare.all():
        raise InputError(
            "The topography covers none of the ore. Check its coordinates and its CRS."
        )
    if is_bare.any():
        log.warn(
            "The topography does not cover {count:,} blocks of ore. The ground there is taken to "
            "be level with its nearest part. Give a wider one.",
            count=int(is_bare.sum()),
        )


def _carried_on(ground: Floats, cell: Floats) -> Floats:
    """The ground, with that of the nearest column where it has none."""
    is_bare = np.isinf(ground)
    if not is_bare.any():
        return ground
    nearest = distance_transform_edt(is_bare, cell, return_distances=False, return_indices=True)
    return floats(ground[tuple(nearest)])


def _lowered(floor: Floats, cell: Floats, thickness: float) -> Floats:
    """In each column, the highest elevation that is `thickness` from all that is above `floor`."""
    if not thickness:
        return floor
    reach_x, reach_y = ints(np.ceil(thickness / cell))
    padded = np.pad(floor, [(reach_x, reach_x), (reach_y, reach_y)], constant_values=np.inf)
    roof = floor.copy()
    for x, y in np.ndindex(2 * reach_x + 1, 2 * reach_y + 1):
        checkpoint()
        apart = math.hypot(*(np.maximum(np.abs([x - reach_x, y - reach_y]) - 1, 0) * cell))
        if apart < thickness * (1 - 1e-9):
            neighbour = padded[x : x + floor.shape[0], y : y + floor.shape[1]]
            np.minimum(roof, neighbour - math.sqrt(thickness**2 - apart**2), out=roof)
    return roof


@inlined
def _cells_met(corners: Floats, count: int) -> tuple[int, int]:
    """On one axis: the first of `count` cells that a triangle meets, and the one past its last."""
    least = min(corners[0], corners[1], corners[2])
    greatest = max(corners[0], corners[1], corners[2])
    return max(math.floor(least), 0), min(math.ceil(greatest), count)


@kernel
def _lowest_points(triangles: Floats, inset: float, lowest: Floats, room: Floats) -> None:
    """Lowers each cell to the triangles' lowest point in it. Their x and y are counted in cells."""
    for face in range(len(triangles)):
        corners = triangles[face]
        first_x, past_x = _cells_met(corners[:, 0], lowest.shape[0])
        first_y, past_y = _cells_met(corners[:, 1], lowest.shape[1])
        for x in range(first_x, past_x):
            for y in range(first_y, past_y):
                for corner in range(3):
                    for axis in range(3):
                        room[0, corner, axis] = corners[corner, axis]
                count = clip_polygon(room, 3, 0, x + inset, x + 1 - inset)
                count = clip_polygon(room, count, 1, y + inset, y + 1 - inset)
                for corner in range(count):
                    lowest[x, y] = min(lowest[x, y], room[0, corner, 2])
