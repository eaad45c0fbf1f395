"""Fields that limit a model: the ground, and the distance from the holes."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial import KDTree

from ..core.arrays import Floats, Ints, distinct_rows, floats, points
from ..core.compiled import kernel
from ..drillholes.ground_surface import GroundSurface
from ..geometry.box_tree import STACK
from ..meshes.triangle_index import Triangles, hits_at, index_triangles
from ..volumes.solids_and_surfaces import Surface
from .following import Field


def ground_field(surface: Surface | GroundSurface) -> Field:
    """The depth below a topography, which is negative in the air.

    Past the rim of a `Surface`, and in its holes, the ground is level with the nearest vertex.
    """
    elevation = surface.elevation if isinstance(surface, GroundSurface) else _Elevation(surface)

    def depth(xyz: Floats) -> Floats:
        first, column = distinct_rows(xyz[:, :2])
        return floats(elevation(xyz[first, :2])[column] - xyz[:, 2])

    return depth


def near_field(xyz: ArrayLike, distance: float) -> Field:
    """`distance` less the distance to the nearest of the points, so positive near to them."""
    tree = KDTree(points(xyz))
    return lambda places: floats(distance - tree.query(places)[0])


class _Elevation:
    """The height of a surface's highest sheet over rows of x and y."""

    def __init__(self, surface: Surface) -> None:
        self._triangles = index_triangles(surface.mesh.corners)
        self._vertices = surface.mesh.used_vertices
        self._tree = KDTree(self._vertices[:, :2], balanced_tree=False)

    def __call__(self, plan: Floats) -> Floats:
        heights = np.full(len(plan), -np.inf)
        stack = np.empty(STACK, dtype=np.int64)
        hits = np.empty((8, 3))
        while not _highest(self._triangles, floats(plan), stack, hits, heights):
            hits = np.empty((4 * len(hits), 3))
        beyond = np.isinf(heights)
        heights[beyond] = self._vertices[self._tree.query(plan[beyond])[1], 2]
        return heights


@kernel
def _highest(triangles: Triangles, plan: Floats, stack: Ints, hits: Floats, out: Floats) -> bool:
    """Raises `out` to the highest triangle over each place. False if `hits` has too few rows."""
    for row in range(len(plan)):
        count = hits_at(triangles, plan[row, 0], plan[row, 1], stack, hits)
        if count < 0:
            return False
        for hit in range(count):
            out[row] = max(out[row], hits[hit, 0])
    return True
