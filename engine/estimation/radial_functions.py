"""The radial basis functions, as Ferreira Gárate (2005) lists them. q is h² + R²."""

from __future__ import annotations

from enum import IntEnum


class RadialFunction(IntEnum):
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
        """A spline has a linear drift, and the others a constant."""
        return self in (RadialFunction.CUBIC, RadialFunction.THIN_PLATE)

    @property
    def needs_shape(self) -> bool:
        return self in (RadialFunction.INVERSE_MULTIQUADRIC, RadialFunction.MULTILOG)

    @property
    def form(self) -> tuple[float, float, bool]:
        """The sign that makes it a covariance, the power of q, and whether log q is a factor."""
        forms = (-1, 0.5, False), (1, -0.5, False), (-1, 0, True), (1, 1.5, False), (1, 1, True)
        return forms[self]
