"""Converts the angles of other mining programs to GSLIB's, which the engine uses."""

from __future__ import annotations

from enum import IntEnum

import numpy as np

from ..core.arrays import Floats, Triple
from ..core.errors import InputError
from .angles import sin_cos
from .ellipsoid import Ellipsoid, angles_of, rotation


class AngleConvention(IntEnum):
    """A program's way of giving an orientation as three angles, in degrees.

    The three angles stand in the places of GSLIB's azimuth, dip and rake (see `Ellipsoid`).
    """

    GSLIB = 0
    LEAPFROG = 1
    """Dip azimuth, dip and pitch."""
    DATAMINE = 2
    """Clockwise turns about three axes in order. The radii lie on the turned X, Y and Z."""
    VULCAN = 3
    """Bearing, plunge and dip."""

    def axes(self, angles: Triple, about: str = "3-1-3") -> Floats:
        """The unit axis of each of the three radii, as rows of east, north and up.

        `about` is the order of Datamine's rotation axes, with 1 for X, 2 for Y and 3 for Z.
        """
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
        turns = [
            _clockwise(int(axis) - 1, angle) for axis, angle in zip(order, angles, strict=True)
        ]
        return np.asarray((turns[0] @ turns[1] @ turns[2]).T)

    def as_gslib(self, angles: Triple, about: str = "3-1-3") -> Triple:
        """GSLIB's azimuth, dip and rake for the same three radii, in the same order."""
        return angles if self is AngleConvention.GSLIB else angles_of(*self.axes(angles, about)[:2])

    def ellipsoid(self, radii: Triple, angles: Triple, about: str = "3-1-3") -> Ellipsoid:
        """The ellipsoid with these radii and angles. Datamine's radii are sorted by length."""
        if self is AngleConvention.DATAMINE:
            return Ellipsoid.from_axes(radii, self.axes(angles, about))
        return Ellipsoid(*radii, *self.as_gslib(angles))


def _clockwise(axis: int, degrees: float) -> Floats:
    """The matrix of a turn that is clockwise as seen from the axis's positive end."""
    sine, cosine = sin_cos(np.array(degrees))
    turn = np.eye(3)
    i, j = (axis + 1) % 3, (axis + 2) % 3
    turn[np.ix_([i, j], [i, j])] = [[cosine, sine], [-sine, cosine]]
    return turn
