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
    """Its top and bottom are signed strips from each edge to a line south of it all.

    Those cancel outside the polygons, so nothing need be triangulated, and a column meets only the
    strips of the edges that are north of it.
    """

    has_real_vertices = False

    @classmethod
    def from_polygons(
        cls,
        polygons: Sequence[Sequence[ArrayLike]],
        bottom: float | None = None,
        top: float | None = None,
    ) -> Prism:
        """Each polygon is its outer ring of (x, y), then its holes. They must not overlap."""
        low, high = -_FAR if bottom is None else bottom, _FAR if top is None else top
        if not low < high:
            raise InputError(
                "The lowest elevation, {low:g}, must be under the highest, {high:g}.",
                low=low,
                high=high,
            )
        rings = [
            _wound(floats(ring)[:, :2], k == 0)
            for rings in polygons
            for k, ring in enumerate(rings)
        ]
        if not rings:
            raise InputError("There is no polygon.")
        p, q = np.vstack(rings), np.vstack([np.roll(ring, -1, axis=0) for ring in rings])
        p0, q0 = (np.column_stack([end[:, 0], np.full(len(p), p[:, 1].min())]) for end in (p, q))
        faces = [
            *(((a, high), (b, high), (c, high)) for a, b, c in ((p, q, q0), (p, q0, p0))),
            *(((a, low), (c, low), (b, low)) for a, b, c in ((p, q, q0), (p, q0, p0))),
            ((p, low), (q, low), (q, high)),
            ((p, low), (q, high), (p, high)),
        ]
        corners = [
            np.stack([np.insert(xy, 2, z, axis=1) for xy, z in face], axis=1) for face in faces
        ]
        return cls(Mesh.from_triangles(corners), np.zeros(len(faces) * len(p), dtype=np.int64))


def _wound(ring: Floats, anticlockwise: bool) -> Floats:
    x, y = (ring - ring[0]).T
    return (
        ring
        if ((x * np.roll(y, -1) - y * np.roll(x, -1)).sum() > 0) == anticlockwise
        else ring[::-1]
    )
