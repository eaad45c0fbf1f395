"""The radial basis functions, which can be listed without numba."""

from __future__ import annotations

from enum import IntEnum


class RadialFunction(IntEnum):
    """A function that `RadialBasis` can interpolate with, as Ferreira Gárate (2005) lists them.

    Each is a function of q = h² + R², where h is the distance and R the smoothing distance, both in
    length units.
    """

    MULTIQUADRIC = 0
    """√q"""
    INVERSE_MULTIQUADRIC = 1
    """1/√q"""
    MULTILOG = 2
    """log q"""
    CUBIC = 3
    """q√q"""
    THIN_PLATE = 4
    """q log q"""

    @property
    def is_spline(self) -> bool:
        """Whether it is a spline, which has a linear drift. The others have a constant one."""
        return self in (RadialFunction.CUBIC, RadialFunction.THIN_PLATE)

    @property
    def needs_shape(self) -> bool:
        """Whether R must be over 0, since the function is infinite at q = 0."""
        return self in (RadialFunction.INVERSE_MULTIQUADRIC, RadialFunction.MULTILOG)

    @property
    def form(self) -> tuple[float, float, bool]:
        """The sign that makes it a covariance, the power of q, and whether log q is a factor."""
        forms = (-1, 0.5, False), (1, -0.5, False), (-1, 0, True), (1, 1.5, False), (1, 1, True)
        return forms[self]
