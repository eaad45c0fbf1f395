"""Plan polygons as solids with upright walls."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import Floats, floats
from ..core.errors import InputError
from ..meshes.mesh import Mesh
from .solids_and_surfaces import Solid

_FAR = 1e7  # stands for no limit in elevation


class Prism(Solid):
    """A solid with upright walls on plan polygons, such as a lease. Make it `from_polygons`.

    Its top and bottom are signed strips from each edge to a line south of it all. Those cancel
    outside the polygons, so nothing need be triangulated, and a column meets only the strips of the
    edges that are north of it.
    """

    has_real_vertices = False

    @classmethod
    def from_polygons(
        cls,
        polygons: Sequence[Sequence[ArrayLike]],
        bottom: float | None = None,
        top: float | None = None,
    ) -> Prism:
        """The prism on polygons that do not overlap, between two elevations or with no limit.

        Each polygon is its outer ring of (x, y), and then the rings of its holes.
        """
        low = -_FAR if bottom is None else bottom
        high = _FAR if top is None else top
        if not low < high:
            raise InputError(
                "The lowest elevation, {low:g}, must be under the highest, {high:g}.",
                low=low,
                high=high,
            )
        rings = []
        for polygon in polygons:
            rings += [_wound(ring, anticlockwise=k == 0) for k, ring in enumerate(polygon)]
        if not rings:
            raise InputError("There is no polygon.")
        start = np.vstack(rings)
        end = np.vstack([np.roll(ring, -1, axis=0) for ring in rings])
        south = np.full(len(start), start[:, 1].min())
        start_south = np.column_stack([start[:, 0], south])
        end_south = np.column_stack([end[:, 0], south])
        strip = [start, end, end_south, start_south]
        # Each edge gives two triangles of the roof, two of the floor and two of its wall.
        roof = [np.insert(xy, 2, high, axis=1) for xy in strip]
        floor = [np.insert(xy, 2, low, axis=1) for xy in strip]
        faces = [
            (roof[0], roof[1], roof[2]),
            (roof[0], roof[2], roof[3]),
            (floor[0], floor[2], floor[1]),
            (floor[0], floor[3], floor[2]),
            (floor[0], floor[1], roof[1]),
            (floor[0], roof[1], roof[0]),
        ]
        mesh = Mesh.from_triangles([np.stack(face, axis=1) for face in faces])
        return cls(mesh, np.zeros(len(mesh.faces), dtype=np.int64))


def _wound(ring: ArrayLike, anticlockwise: bool) -> Floats:
    """A ring in plan, reversed if need be so that it runs the given way."""
    xy = floats(ring)[:, :2]
    x, y = (xy - xy[0]).T
    runs_anticlockwise = (x * np.roll(y, -1) - y * np.roll(x, -1)).sum() > 0
    return xy if runs_anticlockwise == anticlockwise else xy[::-1]
