"""Other programs' angles, as GSLIB's."""

from __future__ import annotations

from enum import IntEnum

import numpy as np

from ..core.arrays import Floats, Triple
from ..core.errors import InputError
from .angles import sin_cos
from .ellipsoid import Ellipsoid, angles_of, rotation


class AngleConvention(IntEnum):
    """What three angles mean, in the places of azimuth, dip and rake."""

    GSLIB = 0
    LEAPFROG = 1
    """Dip azimuth, dip and pitch."""
    DATAMINE = 2
    """Clockwise turns about three axes in order. The radii lie on the turned X, Y and Z."""
    VULCAN = 3
    """Bearing, plunge and dip."""

    def axes(self, angles: Triple, about: str = "3-1-3") -> Floats:
        """A row for each of the three radii. `about` is Datamine's axes, with 1 for X."""
        first, second, third = angles
        if self is AngleConvention.GSLIB:
            return rotation(*angles)
        if self is AngleConvention.VULCAN:
            return rotation(first, second, -third)
        order = "313" if self is AngleConvention.LEAPFROG else "".join(filter(str.isalnum, about))
        order = order.upper().translate(str.maketrans("XYZ", "123"))
        if len(order) != 3 or set(order) - set("123") or order[1] in (order[0], order[2]):
            raise InputError(
                "'{axes}' is not three rotation axes, such as 3-1-3 or 3-2-1.", axes=about
            )
        a, b, c = (
            _clockwise(int(axis) - 1, angle) for axis, angle in zip(order, angles, strict=True)
        )
        return np.asarray((a @ b @ c).T)

    def as_gslib(self, angles: Triple, about: str = "3-1-3") -> Triple:
        """For the same three radii, in the same order."""
        return angles if self is AngleConvention.GSLIB else angles_of(*self.axes(angles, about)[:2])

    def ellipsoid(self, radii: Triple, angles: Triple, about: str = "3-1-3") -> Ellipsoid:
        """Datamine's radii are put in order of length."""
        if self is AngleConvention.DATAMINE:
            return Ellipsoid.from_axes(radii, self.axes(angles, about))
        return Ellipsoid(*radii, *self.as_gslib(angles))


def _clockwise(axis: int, degrees: float) -> Floats:
    """As seen from the axis's positive end."""
    (sine, cosine), turn = sin_cos(np.array(degrees)), np.eye(3)
    i, j = (axis + 1) % 3, (axis + 2) % 3
    turn[i, i], turn[i, j], turn[j, i], turn[j, j] = cosine, sine, -sine, cosine
    return turn
