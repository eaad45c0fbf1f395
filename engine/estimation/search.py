"""The rules of a neighbour search, and their defaults."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Floats, assign
from ..errors import InputError
from ..geometry.ellipsoid import Ellipsoid
from ..messages import Log, tr
from ..variogram.model import most_specific

DEFAULT_MIN_SAMPLES = 4
DEFAULT_MAX_SAMPLES = 24
DEFAULT_MAX_PER_HOLE = 6
EVERYWHERE = 1e12
NEAREST_HOLE = 0.4
"""On a square pattern, the median distance to the nearest hole, as a share of the spacing."""


@dataclass(frozen=True)
class Pass:
    """One attempt to find a block's samples. A maximum of 0 is no limit.

    `factor` multiplies the search's radii. An octant counts towards `min_octants` when it has
    `min_per_octant` samples. Left as None, `min_samples` is 4 (or as many as there can be), and
    `max_per_hole` is 6 if the samples have holes.
    """

    factor: float = 1.0
    min_samples: int | None = None
    max_samples: int = DEFAULT_MAX_SAMPLES
    max_per_octant: int = 0
    min_octants: int = 0
    min_per_octant: int = 1
    max_per_hole: int | None = None
    min_holes: int = 0

    def __post_init__(self) -> None:
        if not 0 < self.factor < math.inf:
            raise InputError("A pass's factor on the radii must be greater than 0.")
        if min(value or 0 for value in vars(self).values()) < 0:
            raise InputError("A search's minima and maxima cannot be negative.")
        if self.min_octants > 8:
            raise InputError("There are only 8 octants, not {count}.", count=self.min_octants)
        per_octant = self.max_per_octant or math.inf
        most = min(self.max_samples or math.inf, 8 * per_octant)
        least = max(self.min_samples or 0, self.min_holes, self.min_octants * self.min_per_octant)
        if least > most:
            raise InputError(
                "The search needs at least {least} samples but allows at most {most}. Lower a "
                "minimum or raise a maximum.",
                least=least,
                most=most,
            )
        if self.min_octants and self.min_per_octant > per_octant:
            raise InputError("The minimum for an octant is above its maximum.")

    def resolved(self, available: int, has_holes: bool, log: Log) -> Pass:
        if not has_holes and (self.max_per_hole or self.min_holes > 1):
            raise InputError(
                "The search has a rule about holes, but the samples' holes are not known. Choose "
                "the hole field, or set the rule to 0."
            )
        least, cap = self.min_samples, self.max_per_hole
        if least is None:
            least = min(DEFAULT_MIN_SAMPLES, self.max_samples or DEFAULT_MIN_SAMPLES)
            if available < least:
                least = available
                log.warn("There are only {count} samples, so that is the minimum.", count=least)
        if cap is None:
            cap = DEFAULT_MAX_PER_HOLE if has_holes else 0
        return replace(self, min_samples=max(least, 1), max_per_hole=cap)

    def __str__(self) -> str:
        most = self.max_samples or tr("all")
        rules = [tr("radii x {p.factor:g}, {p.min_samples} to {most} samples", p=self, most=most)]
        if self.max_per_hole:
            rules.append(tr("at most {count} from a hole", count=self.max_per_hole))
        if self.min_holes:
            rules.append(tr("at least {count} holes", count=self.min_holes))
        if self.max_per_octant:
            rules.append(tr("at most {count} in an octant", count=self.max_per_octant))
        if self.min_octants:
            rules.append(tr("at least {p.min_per_octant} in {p.min_octants} octants", p=self))
        return ", ".join(rules)


@dataclass(frozen=True)
class Search:
    """Where samples are looked for. Radii and angles are an `Ellipsoid`'s.

    Whatever is None comes from the variogram's longest ranges or, failing those, from the spacing
    of the holes. Radii left out keep their proportion to the first one given.
    """

    major: float | None = None
    semi: float | None = None
    minor: float | None = None
    azimuth: float | None = None
    dip: float | None = None
    rake: float | None = None
    box: bool = False
    passes: tuple[Pass, ...] = (Pass(),)
    near_drilling: bool = False
    """Keeps default radii to 4 to 6 times the holes' spacing, for a model that nobody chose."""
    cap: float | None = None
    high_grade: float | None = None
    high_distance: float | None = None
    """A sample over `high_grade` serves only this far: in the ellipsoid, along its major axis."""
    soft: tuple[tuple[str, str, float], ...] = ()
    """A domain, another whose samples its blocks also take, and within what such distance."""
    specific: tuple[tuple[tuple[str, str], Search], ...] = ()
    """Searches that replace this one, by variable and domain. An empty name stands for any."""

    def __post_init__(self) -> None:
        assign(self, passes=tuple(self.passes), soft=tuple(map(tuple, self.soft)))
        assign(self, specific=tuple(dict(self.specific).items()))
        if (self.high_grade is None) != (self.high_distance is None):
            raise InputError("Restricting high grades needs both a grade and a distance.")
        distances = (self.cap, self.high_distance, *(pair[2] for pair in self.soft))
        if not all(value is None or value > 0 for value in distances):
            raise InputError(
                "A cap, and a distance for high grades or a soft boundary, must be over 0."
            )
        if not self.passes:
            raise InputError("A search needs at least one pass.")
        for radius in (self.major, self.semi, self.minor):
            if radius is not None and not 0 < radius < math.inf:
                raise InputError(
                    "A search radius must be finite and greater than 0, not {value:g}. Leave it "
                    "empty for the default.",
                    value=radius,
                )

    @property
    def has_radii(self) -> bool:
        return any((self.major, self.semi, self.minor))

    def find(self, variable: str, domain: str) -> Search:
        own = most_specific(dict(self.specific), variable, domain)
        return self if own is None else replace(own, near_drilling=self.near_drilling)

    def ellipsoid(self, xyz: Floats, reach: Ellipsoid | None, log: Log) -> Ellipsoid:
        """The first pass's ellipsoid, for these samples and this variogram's reach."""
        radii, angles = (self.major, self.semi, self.minor), (self.azimuth, self.dip, self.rake)
        if reach is None:
            reach = Ellipsoid.sphere(1.0 if any(radii) else _default_radius(xyz, log))
        pairs = list(zip(radii, reach.radii, strict=True))
        scale = next((given / usual for given, usual in pairs if given), 1.0)
        if self.near_drilling and not any(radii) and len(xyz) > DEFAULT_MIN_SAMPLES:
            spacing, longest = hole_spacing(xyz), max(reach.radii)
            scale = min(max(longest, 4 * spacing), 6 * spacing) / longest
            if scale != 1:
                log.info(
                    "The radii are the ranges x {scale:.2g}, since the data are about {spacing:g} "
                    "apart.",
                    scale=scale,
                    spacing=spacing,
                )
        return Ellipsoid(
            *(given or usual * scale for given, usual in pairs),
            *(u if given is None else given for given, u in zip(angles, reach.angles, strict=True)),
        )


def _default_radius(xyz: Floats, log: Log) -> float:
    if len(xyz) <= DEFAULT_MIN_SAMPLES:
        log.warn("Too few samples to judge their spacing, so the search has no radius.")
        return EVERYWHERE
    spacing = hole_spacing(xyz)
    log.info("The data are about {spacing:g} apart. The radius is twice that.", spacing=spacing)
    return 2 * spacing


def hole_spacing(xyz: Floats) -> float:
    """Judged by how far places among the samples are from one, to two digits.

    That needs no hole names, and is not fooled by fans of holes from one collar.
    """
    from scipy.spatial import cKDTree

    rng = np.random.default_rng(0)
    local = xyz - xyz[0]
    corners = local[rng.integers(len(xyz), size=(2000, 3))]
    probes = (corners * rng.dirichlet(np.ones(3), 2000)[:, :, None]).sum(axis=1)
    tree = cKDTree(local)
    across = np.median(tree.query(probes)[0]) / NEAREST_HOLE
    along = np.median(tree.query(corners[:, 0], k=[min(DEFAULT_MIN_SAMPLES, len(xyz))])[0])
    return float(f"{max(across, along):.2g}")
