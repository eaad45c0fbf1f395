"""The one rotation, and the ellipsoid that variograms and searches share."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Triple, floats
from ..errors import InputError
from ..messages import tr
from .angles import sin_cos
from .mesh import Mesh


def rotation(azimuth: float, dip: float, rake: float) -> Floats:
    """Rows are the major, semi-major and minor axes in (east, north, up), for GSLIB's angles."""
    (sin_a, sin_b, sin_t), (cos_a, cos_b, cos_t) = sin_cos(np.array([90 - azimuth, -dip, rake]))
    major = np.array([cos_b * cos_a, cos_b * sin_a, -sin_b])
    level = np.array([-sin_a, cos_a, 0.0])
    upward = np.array([sin_b * cos_a, sin_b * sin_a, cos_b])
    return np.array([major, cos_t * level + sin_t * upward, cos_t * upward - sin_t * level])


def angles_of(major: Floats, semi: Floats) -> Triple:
    """GSLIB's angles of two unit axes, with the major one pointing down, or else eastward."""
    east, north, up = np.where(np.abs(major) < 1e-12, 0.0, major).tolist()
    if (up, -east, -north) > (0, 0, 0):
        east, north, up = -east, -north, -up
    azimuth = math.degrees(math.atan2(east + 0.0, north + 0.0)) % 360
    dip = math.degrees(math.atan2(up, math.hypot(east, north)))
    _, level, upward = rotation(azimuth, dip, 0)
    rake = (math.degrees(math.atan2(semi @ upward, semi @ level)) + 90) % 180 - 90
    return round(azimuth, 10) % 360, round(dip, 10) + 0.0, round(rake, 10) + 0.0


@dataclass(frozen=True)
class Ellipsoid:
    """Three radii, which may be infinite, and GSLIB's angles in degrees.

    `azimuth` is the major axis's, clockwise from north. `dip` is its plunge, negative downward.
    A positive `rake` lowers the right side, looking along the major axis.
    """

    major: float
    semi: float
    minor: float
    azimuth: float = 0.0
    dip: float = 0.0
    rake: float = 0.0

    def __post_init__(self) -> None:
        for radius in self.radii:
            if not radius > 0:
                raise InputError(
                    "A range or radius must be greater than 0, not {value:g}.", value=radius
                )
        if not all(map(math.isfinite, self.angles)):
            raise InputError("Azimuth, dip and rake must be numbers of degrees.")

    @classmethod
    def sphere(cls, radius: float) -> Ellipsoid:
        return cls(radius, radius, radius)

    @classmethod
    def from_axes(cls, radii: Sequence[float], axes: Floats) -> Ellipsoid:
        """From a radius along each row of `axes`, in any order."""
        first, second, third = sorted(range(3), key=lambda k: -radii[k])
        return cls(radii[first], radii[second], radii[third], *angles_of(axes[first], axes[second]))

    def turned(self, angles: Triple) -> Ellipsoid:
        return Ellipsoid(*self.radii, *angles)

    @property
    def axes(self) -> Floats:
        return rotation(*self.angles)

    @property
    def radii(self) -> Triple:
        return self.major, self.semi, self.minor

    @property
    def angles(self) -> Triple:
        return self.azimuth, self.dip, self.rake

    @property
    def metric(self) -> Floats:
        """The matrix that takes the ellipsoid to the unit sphere."""
        return floats(self.axes / floats(self.radii)[:, None])

    @property
    def drawn_radii(self) -> Floats:
        """With an infinite one as three times the longest that is finite."""
        radii = floats(self.radii)
        return np.where(np.isinf(radii), 3 * radii[np.isfinite(radii)].max(), radii)

    def mesh(self, centre: Floats) -> Mesh:
        polar, turn = np.radians(np.mgrid[0:181:10, 0:360:10])
        ring = np.where(polar % np.pi < 1e-9, 0, np.sin(polar))
        sphere = np.stack([np.cos(polar), ring * np.cos(turn), ring * np.sin(turn)], axis=-1)
        node = np.arange(polar.size).reshape(polar.shape)
        a, b, c, d = node[:-1], node[1:], np.roll(node, -1, 1)[1:], np.roll(node, -1, 1)[:-1]
        faces = np.vstack(
            [
                np.stack(f, axis=-1).reshape(-1, 3)
                for f in ((a[:-1], b[:-1], c[:-1]), (a[1:], c[1:], d[1:]))
            ]
        )
        return Mesh(centre + (sphere.reshape(-1, 3) * self.drawn_radii) @ self.axes, faces)

    def __str__(self) -> str:
        return tr(
            "{e.major:g} x {e.semi:g} x {e.minor:g}, azimuth {e.azimuth:g}, dip {e.dip:g}, "
            "rake {e.rake:g}",
            e=self,
        )
