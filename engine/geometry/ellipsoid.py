"""The one rotation, and the ellipsoid that variograms and searches share."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Floats, Triple, floats
from ..core.errors import InputError
from ..core.messages import tr
from .angles import sin_cos


def rotation(azimuth: float | Floats, dip: float | Floats, rake: float | Floats) -> Floats:
    """The matrix whose rows are the major, semi-major and minor axes, as east, north and up.

    The angles are GSLIB's, in degrees. Arrays of angles give a stack of matrices.
    """
    turns = np.array(np.broadcast_arrays(90.0 - azimuth, -dip, rake))
    (sin_a, sin_b, sin_t), (cos_a, cos_b, cos_t) = sin_cos(turns)
    major = np.array([cos_b * cos_a, cos_b * sin_a, -sin_b])
    level = np.array([-sin_a, cos_a, 0.0 * cos_a])
    upward = np.array([sin_b * cos_a, sin_b * sin_a, cos_b])
    axes = np.array([major, cos_t * level + sin_t * upward, cos_t * upward - sin_t * level])
    return np.moveaxis(axes, (0, 1), (-2, -1))


def angles_along(major: Floats, semi: Floats) -> Floats:
    """GSLIB's angles of rows of unit axes, with the major one pointing down, or else eastward."""
    east, north, up = np.where(np.abs(major) < 1e-12, 0.0, major).T
    backward = np.where(up != 0, up, np.where(east != 0, -east, -north)) > 0
    sign = np.where(backward, -1, 1)
    # Here and below, adding 0.0 turns -0.0 into 0.0.
    azimuth = np.degrees(np.arctan2(sign * east + 0.0, sign * north + 0.0)) % 360
    dip = np.degrees(np.arctan2(sign * up, np.hypot(east, north)))
    _, level, upward = (rotation(azimuth, dip, 0.0) * semi[:, None]).sum(axis=2).T
    rake = (np.degrees(np.arctan2(upward, level)) + 90) % 180 - 90
    return floats(np.column_stack([azimuth.round(10) % 360, dip.round(10), rake.round(10)]) + 0.0)


def angles_of(major: Floats, semi: Floats) -> Triple:
    """GSLIB's azimuth, dip and rake of one pair of unit axes."""
    azimuth, dip, rake = angles_along(major[None], semi[None])[0].tolist()
    return azimuth, dip, rake


def angles_in_plane(towards: Floats, dip: Floats, pitch: Floats | float) -> Floats:
    """GSLIB's angles for planes that dip this way, with the major axis at Leapfrog's pitch."""
    down, left, _ = np.moveaxis(rotation(towards, -dip, 0.0), 1, 0)
    sine, cosine = (np.reshape(v, (-1, 1)) for v in sin_cos(floats(np.atleast_1d(pitch))))
    return angles_along(left * cosine + down * sine, down * cosine - left * sine)


@dataclass(frozen=True)
class Ellipsoid:
    """An ellipsoid in space: the ranges of a variogram, or the reach of a search.

    The radii `major`, `semi` and `minor` are in the coordinates' own unit, and may be infinite. The
    angles are in degrees, and follow GSLIB (Deutsch and Journel, 1998). `azimuth` is the major
    axis's, clockwise from north. `dip` is its plunge, negative downward. A positive `rake` lowers
    the right side, looking along the major axis.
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
        """The ellipsoid with a radius along each row of `axes`, in any order."""
        first, second, third = sorted(range(3), key=lambda k: -radii[k])
        return cls(radii[first], radii[second], radii[third], *angles_of(axes[first], axes[second]))

    def turned(self, angles: Triple) -> Ellipsoid:
        """The same radii, with another azimuth, dip and rake."""
        return Ellipsoid(*self.radii, *angles)

    @property
    def axes(self) -> Floats:
        """The major, semi-major and minor axes, as unit rows of east, north and up."""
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
        """The radii to draw, with an infinite one as three times the longest that is finite."""
        radii = floats(self.radii)
        return np.where(np.isinf(radii), 3 * radii[np.isfinite(radii)].max(), radii)

    def __str__(self) -> str:
        return tr(
            "{e.major:g} x {e.semi:g} x {e.minor:g}, azimuth {e.azimuth:g}, dip {e.dip:g}, "
            "rake {e.rake:g}",
            e=self,
        )
