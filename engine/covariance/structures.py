"""The structures that a variogram is a sum of, and the shapes that they can have."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import IntEnum

from ..core.arrays import assign
from ..core.errors import InputError
from ..core.messages import Message, listing
from ..geometry.ellipsoid import Ellipsoid


class Shape(IntEnum):
    """The curve f(r) of a structure, where r is the lag divided by the practical range."""

    NUGGET = 0
    """1 at any lag but 0."""
    SPHERICAL = 1
    """1.5r - 0.5r³, and 1 past r = 1."""
    EXPONENTIAL = 2
    """1 - exp(-3r)."""
    GAUSSIAN = 3
    """1 - exp(-3r²)."""
    CUBIC = 4
    """7r² - 8.75r³ + 3.5r⁵ - 0.75r⁷, and 1 past r = 1."""
    QUADRATIC = 5
    """2r - r², and 1 past r = 1."""
    HOLE = 6
    """The hole effect, 1 - sin(πr)/(πr)."""
    SPHEROIDAL = 7
    """Seequent's, as in Leapfrog, with an alpha of 3, 5, 7 or 9."""
    LINEAR = 8
    """r, which has no sill."""
    POWER = 9
    """r to a power above 0 and below 2, which has no sill."""

    @property
    def title(self) -> Message:
        """The shape as it is shown to a user. A table holds its name, which is never translated."""
        return _TITLES[self]

    @classmethod
    def parse(cls, name: str) -> Shape:
        """The shape that has this name, in any letter case."""
        try:
            return cls[name.strip().upper()]
        except KeyError:
            raise InputError(
                "'{name}' is not a variogram type. Use one of: {known}.",
                name=name,
                known=listing((shape.name.lower() for shape in cls), len(cls)),
            ) from None


_TITLES = (
    Message("nugget"),
    Message("spherical"),
    Message("exponential"),
    Message("gaussian"),
    Message("cubic"),
    Message("quadratic"),
    Message("hole effect"),
    Message("spheroidal"),
    Message("linear"),
    Message("power"),
)


@dataclass(frozen=True)
class Structure:
    """One term of a variogram: gamma(h) = `sill` x f(r), where f is the curve of its `shape`.

    `sill` is this structure's own part of the total, in the grade's unit squared. r is the lag h
    measured in the ellipsoid of the practical `ranges`, which are in length units. `exponent` is
    the power of a power structure, or the alpha of a spheroidal one.

    For short, `shape` may be a name and `ranges` one number: `Structure("spherical", 1, 80)`.
    """

    shape: Shape
    sill: float
    ranges: Ellipsoid | None = None
    exponent: float | None = None

    def __post_init__(self) -> None:
        if isinstance(self.shape, str):
            assign(self, shape=Shape.parse(self.shape))
        if not 0 <= self.sill < math.inf:
            raise InputError("A sill must be 0 or more, not {sill:g}.", sill=self.sill)
        if self.shape is Shape.NUGGET:
            assign(self, ranges=None)
        elif self.ranges is None:
            raise InputError("Every structure but the nugget needs a range.")
        elif not isinstance(self.ranges, Ellipsoid):
            assign(self, ranges=Ellipsoid.sphere(self.ranges))
        if self.ranges is not None and min(self.ranges.radii) == math.inf:
            raise InputError("At least one of a structure's three ranges must be finite.")
        if self.shape is Shape.POWER and not 0 < (self.exponent or 0) < 2:
            raise InputError("A power structure needs an exponent above 0 and below 2.")
        if self.shape is Shape.SPHEROIDAL and self.exponent not in (3, 5, 7, 9):
            raise InputError("A spheroidal structure needs its alpha as exponent: 3, 5, 7 or 9.")

    @property
    def bounded(self) -> bool:
        """Whether it levels off at its sill."""
        return self.shape not in (Shape.LINEAR, Shape.POWER)

    def __str__(self) -> str:
        text = f"{self.sill:g} {self.shape.title}"
        if self.shape in (Shape.POWER, Shape.SPHEROIDAL):
            text += f" {self.exponent:g}"
        return text if self.ranges is None else f"{text} ({self.ranges})"
