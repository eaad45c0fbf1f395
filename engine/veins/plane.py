"""The best plane through some points, as a surface for a vein's walls to stand on."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.spatial import ConvexHull

from ..core.arrays import Floats, floats


class Plane(NamedTuple):
    """The best plane through some points."""

    centre: Floats
    axes: Floats
    """Two in the plane, and its upward normal."""
    spacing: float
    """The side of the square that each point has to itself. 0 if they are in one line."""

    @classmethod
    def through(cls, xyz: Floats) -> Plane:
        """Fits a plane by least squares. Points in one line get a level one, with no spacing."""
        centre = xyz.mean(axis=0)
        if len(xyz) < 3:
            return cls(centre, np.eye(3), 0.0)
        _, spread, axes = np.linalg.svd(xyz - centre, full_matrices=False)
        if not spread[1] > 1e-3 * spread[0]:
            return cls(centre, np.eye(3), 0.0)
        normal = axes[2] * np.sign(axes[2, 2] or 1)
        axes = floats([axes[0], np.cross(normal, axes[0]), normal])
        area = ConvexHull((xyz - centre) @ axes[:2].T).volume
        return cls(centre, axes, float(np.sqrt(area / len(xyz))))

    def local(self, xyz: Floats) -> Floats:
        """Gives points as two coordinates in the plane and a height over it."""
        return floats((xyz - self.centre) @ self.axes.T)

    def world(self, local: Floats) -> Floats:
        """The x, y and z of points that are given as `local` gives them."""
        return floats(self.centre + local @ self.axes)

    def normals(self, flat: Floats) -> Floats:
        """The unit vector along which heights are measured, at each place in the plane."""
        return floats(np.tile(self.axes[2], (len(flat), 1)))


def dots(one: Floats, other: Floats) -> Floats:
    """The scalar products of vectors that lie along the last axis."""
    return floats((one * other).sum(axis=-1))
