"""Nested variogram models, and sets of them by variable and domain."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import Floats, assign, floats, labels
from ..core.errors import InputError
from ..core.messages import Message, listing, tr
from ..core.names import Names, name_key
from ..geometry.ellipsoid import Ellipsoid, rotation

Entry = TypeVar("Entry")


class Shape(IntEnum):
    NUGGET = 0
    SPHERICAL = 1
    EXPONENTIAL = 2
    GAUSSIAN = 3
    CUBIC = 4
    QUADRATIC = 5
    HOLE = 6
    SPHEROIDAL = 7
    LINEAR = 8
    POWER = 9

    @property
    def title(self) -> Message:
        """As it is shown. A table holds the name, which is never translated."""
        return _TITLES[self]

    @classmethod
    def parse(cls, name: str) -> Shape:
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
    """One term, `sill` x f(r), where r is the lag over the practical ranges.

    `shape` may be a name and `ranges` one number. `exponent` is the power of a power structure,
    or the alpha of a spheroidal one.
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
        return self.shape not in (Shape.LINEAR, Shape.POWER)

    def __str__(self) -> str:
        text = f"{self.sill:g} {self.shape.title}"
        if self.shape in (Shape.POWER, Shape.SPHEROIDAL):
            text += f" {self.exponent:g}"
        return text if self.ranges is None else f"{text} ({self.ranges})"


@dataclass(frozen=True, init=False)
class Variogram:
    """A sum of structures: `Variogram(Structure("nugget", 0.1), Structure("spherical", 1, 80))`."""

    structures: tuple[Structure, ...]

    def __init__(self, *structures: Structure) -> None:
        if not any(structure.sill > 0 for structure in structures):
            raise InputError("A variogram needs a structure with a sill greater than 0.")
        assign(self, structures=structures)

    @property
    def bounded(self) -> bool:
        return all(structure.bounded or not structure.sill for structure in self.structures)

    @property
    def nugget(self) -> float:
        return sum(part.sill for part in self.structures if part.shape is Shape.NUGGET)

    @property
    def sill(self) -> float:
        """The total sill, which is infinite for a linear or power model."""
        return sum(part.sill for part in self.structures) if self.bounded else math.inf

    def reach(self) -> Ellipsoid | None:
        """The longest finite range along each axis of the structure that reaches furthest."""
        ranges = [s.ranges for s in self.structures if s.ranges and s.bounded and s.sill]
        if not ranges:
            return None
        finite = np.nan_to_num([ellipsoid.radii for ellipsoid in ranges], posinf=0.0)
        angles = ranges[int(finite.max(axis=1).argmax())].angles
        steep = np.array([np.linalg.norm(e.metric @ rotation(*angles).T, axis=0) for e in ranges])
        along = np.where(steep * finite.max() > 1e-9, 1 / np.maximum(steep, 1e-300), 0)
        radii = floats([f"{radius:.12g}" for radius in along.max(axis=0).clip(max=finite.max())])
        major, semi, minor = np.where(radii > 0, radii, radii.max()).tolist()
        return Ellipsoid(major, semi, minor, *angles)

    def scaled(self, factor: float) -> Variogram:
        return Variogram(*(replace(part, sill=part.sill * factor) for part in self.structures))

    def gamma(self, lags: ArrayLike) -> Floats:
        """The variogram at lags given as rows of (east, north, up)."""
        from .evaluation import gamma

        return gamma(self, lags)

    def __str__(self) -> str:
        return " + ".join(map(str, self.structures))


@dataclass(frozen=True)
class Variograms:
    """Models keyed by (variable, domain). An empty name stands for any."""

    models: Mapping[tuple[str, str], Variogram]

    @property
    def domains(self) -> list[str]:
        return sorted({domain for _, domain in self.models if domain})

    def find(self, variable: str, domain: str = "") -> Variogram | None:
        return most_specific(self.models, variable, domain)


def most_specific(
    entries: Mapping[tuple[str, str], Entry], variable: str, domain: str
) -> Entry | None:
    """An empty name stands for any. The variable's name counts before the domain's."""
    known = Names(own for _, own in entries)
    place = known.find(labels([domain]))[0]
    spelt = name_key(known.names[place]) if place >= 0 else ""
    keyed = {(name_key(v), name_key(d)): entry for (v, d), entry in entries.items()}
    keys = [(v, d) for v in (name_key(variable), "") for d in (spelt, "")]
    return next((keyed[key] for key in keys if key in keyed), None)


def score_name(variable: str) -> str:
    """What a variable's normal scores, and their variogram, are called."""
    return f"{variable}_ns"


def subject(variable: str, domain: str) -> str:
    """How a log line names a variable in a domain."""
    if not domain:
        return variable
    return tr("{variable} in domain '{domain}'", variable=variable, domain=domain)
