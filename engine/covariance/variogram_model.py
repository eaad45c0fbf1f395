"""Nested variogram models, and sets of them by variable and domain."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import product
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import Floats, assign, floats, labels
from ..core.errors import InputError
from ..core.messages import tr
from ..core.names import Names, name_key
from ..geometry.ellipsoid import Ellipsoid, rotation
from .structures import Shape, Structure

Entry = TypeVar("Entry")


@dataclass(frozen=True, init=False)
class Variogram:
    """A variogram model, which is a sum of structures. It is in the grade's unit squared.

    For example, `Variogram(Structure("nugget", 0.1), Structure("spherical", 1, 80))`.
    """

    structures: tuple[Structure, ...]
    turns: bool
    """Whether the default search lays it in the local plane of thin ore, block by block."""

    def __init__(self, *structures: Structure, turns: bool = False) -> None:
        if not any(structure.sill > 0 for structure in structures):
            raise InputError("A variogram needs a structure with a sill greater than 0.")
        assign(self, structures=structures, turns=turns)

    @property
    def bounded(self) -> bool:
        """Whether it levels off at a sill, which a linear or power model does not."""
        return all(structure.bounded or not structure.sill for structure in self.structures)

    @property
    def nugget(self) -> float:
        """The sum of the sills of its nugget structures."""
        return sum(part.sill for part in self.structures if part.shape is Shape.NUGGET)

    @property
    def sill(self) -> float:
        """The total sill, which is infinite for a linear or power model."""
        return sum(part.sill for part in self.structures) if self.bounded else math.inf

    def reach(self) -> Ellipsoid | None:
        """The ellipsoid within which grades are correlated, or None if no structure has one.

        It has the axes of the structure that reaches furthest. Its radius along each axis is the
        longest finite range that any structure has in that direction.
        """
        ranges = [
            part.ranges for part in self.structures if part.ranges and part.bounded and part.sill
        ]
        if not ranges:
            return None
        finite = np.nan_to_num([ellipsoid.radii for ellipsoid in ranges], posinf=0.0)
        longest = finite.max()
        angles = ranges[int(finite.max(axis=1).argmax())].angles
        axes = rotation(*angles)
        inverse_ranges = np.array([np.linalg.norm(one.metric @ axes.T, axis=0) for one in ranges])
        is_finite = inverse_ranges * longest > 1e-9
        along_axes = np.where(is_finite, 1 / np.maximum(inverse_ranges, 1e-300), 0)
        radii = floats([f"{radius:.12g}" for radius in along_axes.max(axis=0).clip(max=longest)])
        major, semi, minor = np.where(radii > 0, radii, radii.max()).tolist()
        return Ellipsoid(major, semi, minor, *angles)

    def scaled(self, factor: float) -> Variogram:
        """The same model with every sill multiplied by a factor."""
        structures = (replace(part, sill=part.sill * factor) for part in self.structures)
        return Variogram(*structures, turns=self.turns)

    def turning(self, turns: bool) -> Variogram:
        """The same structures, as a model that turns with the ore or as one that does not."""
        return Variogram(*self.structures, turns=turns)

    def gamma(self, lags: ArrayLike) -> Floats:
        """The variogram's value at each lag. A lag is a row of (east, north, up) lengths."""
        from .evaluation import gamma  # only now, since a model can be read without numba

        return gamma(self, lags)

    def __str__(self) -> str:
        text = " + ".join(map(str, self.structures))
        return tr("{model}, turning with the ore", model=text) if self.turns else text


@dataclass(frozen=True)
class Variograms:
    """A set of variogram models, each under a key of (variable, domain).

    An empty name stands for any, so `("cu", "")` serves copper in every domain.
    """

    models: Mapping[tuple[str, str], Variogram]

    @property
    def domains(self) -> list[str]:
        """The domains that have a model of their own, in order."""
        return sorted({domain for _, domain in self.models if domain})

    def find(self, variable: str, domain: str = "") -> Variogram | None:
        """The model that serves a variable in a domain, or None."""
        return most_specific(self.models, variable, domain)


def most_specific(
    entries: Mapping[tuple[str, str], Entry], variable: str, domain: str
) -> Entry | None:
    """The entry whose key of (variable, domain) fits best, or None if none fits.

    An empty name in a key stands for any. The variable's name counts before the domain's.
    """
    domains = Names(name for _, name in entries)
    position = domains.find(labels([domain]))[0]
    domain_key = name_key(domains.names[position]) if position >= 0 else ""
    by_key = {tuple(map(name_key, names)): entry for names, entry in entries.items()}
    best_first = product((name_key(variable), ""), (domain_key, ""))
    return next((by_key[key] for key in best_first if key in by_key), None)


def score_name(variable: str) -> str:
    """The name of a variable's normal scores, and of their variogram."""
    return f"{variable}_ns"


def subject(variable: str, domain: str) -> str:
    """How a log line names a variable in a domain."""
    if not domain:
        return variable
    return tr("{variable} in domain '{domain}'", variable=variable, domain=domain)
