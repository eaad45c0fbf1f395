"""The rules of a neighbour search, and their defaults."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ..core.arrays import Floats, assign
from ..core.errors import InputError
from ..core.messages import Log, tr
from ..core.names import name_key
from ..covariance.variogram_model import Variogram, most_specific
from ..geometry.ellipsoid import Ellipsoid
from ..samples.hole_spacing import FEWEST_FOR_SPACING, has_spacing, hole_spacing

DEFAULT_MIN_SAMPLES = 4
DEFAULT_MAX_SAMPLES = 24
DEFAULT_MAX_PER_HOLE = 6
EVERYWHERE = 1e12
"""A radius that reaches every sample."""
SHORTEST_RADIUS, LONGEST_RADIUS = 2, 6
"""The limits on a default search's radius, in spacings of the holes."""
UNLIMITED = 1e6
"""The factor of a pass that takes the nearest samples, however far they are."""
_REST_DOMAINS = ("", "outside", "waste")
"""What the algorithms that code blocks call the rock outside every solid."""


@dataclass(frozen=True)
class Pass:
    """One attempt of a `Search` to find a block's samples.

    Samples are taken nearest first, until `max_samples`. One is skipped if its octant or its hole
    already has its maximum. A maximum of 0 is no limit. A block that misses any minimum goes on to
    the next pass.

    `factor` multiplies the search's radii. The octants lie between the ellipsoid's axes, and one
    counts towards `min_octants` when it has `min_per_octant` samples. Left as None, `min_samples`
    is 4 (or as many as there can be), and `max_per_hole` is 6 if the samples have holes.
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
        if self.fewest > most:
            raise InputError(
                "The search needs at least {least} samples but allows at most {most}. Lower a "
                "minimum or raise a maximum.",
                least=self.fewest,
                most=most,
            )
        if self.min_octants and self.min_per_octant > per_octant:
            raise InputError("The minimum for an octant is above its maximum.")

    @property
    def fewest(self) -> int:
        """The fewest samples that can meet its minima."""
        return max(self.min_samples or 0, self.min_holes, self.min_octants * self.min_per_octant)

    def resolved(self, available: int, has_holes: bool, log: Log) -> Pass:
        """This pass with a number for each rule that was left as None."""
        if not has_holes and (self.max_per_hole or self.min_holes > 1):
            raise InputError(
                "The search has a rule about holes, but the samples' holes are not known. Choose "
                "the hole field, or set the rule to 0."
            )
        least = self.min_samples
        if least is None:
            least = min(DEFAULT_MIN_SAMPLES, self.max_samples or DEFAULT_MIN_SAMPLES)
            if available < least:
                least = available
                log.warn("There are only {count} samples, so that is the minimum.", count=least)
        per_hole = self.max_per_hole
        if per_hole is None:
            per_hole = DEFAULT_MAX_PER_HOLE if has_holes else 0
        return replace(self, min_samples=max(least, 1), max_per_hole=per_hole)

    def __str__(self) -> str:
        most = self.max_samples or tr("all")
        rules = [
            tr("any distance, {p.min_samples} to {most} samples", p=self, most=most)
            if self.factor == UNLIMITED
            else tr("radii x {p.factor:g}, {p.min_samples} to {most} samples", p=self, most=most)
        ]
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
    """The rules by which a block finds its samples: an ellipsoid round its centre, and `passes`.

    The radii are in length units and the angles in degrees, as for an `Ellipsoid`. Angles that are
    None are the variogram's. A radius that is None keeps the proportion that the variogram's
    longest ranges have to the first radius given. With no radius at all, the radii are those
    ranges, scaled to lie between 2 and 6 spacings of the holes.

    A search with no radius and no later pass is automatic. It adds its own passes, fills a domain,
    and keeps to drilled ground where there is none.
    """

    major: float | None = None
    semi: float | None = None
    minor: float | None = None
    azimuth: float | None = None
    dip: float | None = None
    rake: float | None = None
    box: bool = False
    """Whether it takes the whole box round the ellipsoid."""
    passes: tuple[Pass, ...] = (Pass(),)
    cap: float | None = None
    """Higher samples count as this grade."""
    high_grade: float | None = None
    high_distance: float | None = None
    """A sample over `high_grade` serves only this far: in the ellipsoid, along its major axis."""
    soft: tuple[tuple[str, str, float], ...] = ()
    """Soft boundaries: a domain, another whose samples its blocks also take, and how far."""
    specific: tuple[tuple[tuple[str, str], Search], ...] = ()
    """Searches that replace this one, by variable and domain. An empty name stands for any."""
    in_solid: bool = False
    """Whether a solid limits the blocks, which makes them a domain even if they have no name."""
    skipped: frozenset[tuple[str, str]] = frozenset()
    """The variables and domains that are not estimated, as the samples spell them."""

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

    @property
    def suits_the_drilling(self) -> bool:
        """Whether the holes' spacing sets its radii.

        It does not if the first pass has a factor, which then multiplies the variogram's ranges.
        """
        return not self.has_radii and self.passes[0].factor == 1

    @property
    def is_automatic(self) -> bool:
        """Whether it has no radius and no later pass, and so adds its own passes."""
        return self.suits_the_drilling and len(self.passes) == 1

    @property
    def variants(self) -> list[Search]:
        """This search, and those that replace it for some variables or domains."""
        return [self, *dict(self.specific).values()]

    @property
    def is_wholly_automatic(self) -> bool:
        """Whether it is automatic for every variable and domain."""
        return all(search.is_automatic for search in self.variants)

    @property
    def limits_high_grades(self) -> bool:
        """Whether it caps high grades, or limits their distance, for any variable or domain."""
        return any(search.cap or search.high_distance for search in self.variants)

    def keeps_to_drilled_ground(self, domain: str) -> bool:
        """Whether nothing but the drilling limits this domain's estimate."""
        return self.is_automatic and not self.in_solid and name_key(domain) in _REST_DOMAINS

    def limits_infill(self, domain: str) -> bool:
        """Whether closely drilled samples serve only their own pattern.

        They do where there is no domain to hold their grades in, if no rule was stated.
        """
        return self.keeps_to_drilled_ground(domain) and self.passes == (Pass(),)

    @property
    def may_turn(self) -> bool:
        """Whether it turns with the ore if its variogram does: not if its shape is stated."""
        return self.is_automatic and (self.azimuth, self.dip, self.rake) == (None, None, None)

    def find(self, variable: str, domain: str) -> Search:
        """The search that serves a variable in a domain."""
        specific = most_specific(dict(self.specific), variable, domain)
        return self if specific is None else replace(specific, in_solid=self.in_solid)

    def ellipsoid(self, xyz: Floats, reach: Ellipsoid | None, log: Log) -> Ellipsoid:
        """The first pass's ellipsoid, for these samples and this variogram's reach."""
        usual = reach or Ellipsoid.sphere(1.0 if self.has_radii else _default_radius(xyz, log))
        radii = list(zip((self.major, self.semi, self.minor), usual.radii, strict=True))
        angles = zip((self.azimuth, self.dip, self.rake), usual.angles, strict=True)
        scale = next((stated / default for stated, default in radii if stated), 1.0)
        shape = Ellipsoid(
            *(stated or default * scale for stated, default in radii),
            *(default if stated is None else stated for stated, default in angles),
        )
        if reach is None or not self.suits_the_drilling:
            return shape
        return _reaching_the_next_holes(shape, xyz, log)

    def resolved_passes(self, xyz: Floats, has_holes: bool, domain: str, log: Log) -> list[Pass]:
        """The passes with every rule filled in, and with those that an automatic search adds.

        It adds none where neither a domain nor the drilling would stop them.
        """
        passes = [rule.resolved(len(xyz), has_holes, log) for rule in self.passes]
        if not self.is_automatic or (self.keeps_to_drilled_ground(domain) and not has_spacing(xyz)):
            return passes
        (first,) = passes
        # So far out, "all samples" would be a system of the whole deposit for each block.
        most = first.max_samples or max(DEFAULT_MAX_SAMPLES, first.fewest)
        last = replace(first, factor=UNLIMITED, max_samples=most)
        if 0 < (first.max_per_hole or 0) < most:
            first = replace(first, min_holes=max(first.min_holes, 2))
        is_2d = not np.ptp(xyz[:, 2])
        may_be_clustered = len(xyz) > 4 * most if is_2d else has_holes
        if self.passes == (Pass(),) and may_be_clustered:
            # Ore is drilled most closely, and its samples would crowd out the waste beside it.
            first = replace(first, max_per_octant=most // (4 if is_2d else 8))
        return [first, replace(first, factor=2.0), last]


def continuity(variogram: Variogram, xyz: Floats) -> Ellipsoid | None:
    """The variogram's reach, narrowed to the shape that its contours have from hole to hole.

    A long, round structure would otherwise hide the flatness of the short one that does the work.
    """
    reach = variogram.reach()
    ranged = [part for part in variogram.structures if part.ranges]
    if reach is None or len(ranged) < 2 or not has_spacing(xyz):
        return reach
    step = min(hole_spacing(xyz), max(reach.radii) / 2)
    distances = step * np.geomspace(1e-3, 1, 301)
    gamma = np.array([variogram.gamma(np.outer(distances, axis)) for axis in reach.axes])
    level = gamma[:, -1].min()
    radii = distances[(gamma >= level).argmax(axis=1)] * max(reach.radii) / step
    if (2 * radii > reach.radii).all():
        return reach
    major, semi, minor = (float(f"{radius:.3g}") for radius in radii)
    return Ellipsoid(major, semi, minor, *reach.angles)


def _reaching_the_next_holes(ranges: Ellipsoid, xyz: Floats, log: Log) -> Ellipsoid:
    """The ranges, scaled by the spacing of the holes as the ellipsoid itself measures it."""
    if not has_spacing(xyz):
        return ranges
    spacing = hole_spacing((xyz - xyz[0]) @ ranges.metric.T)
    scale = min(max(1.0, SHORTEST_RADIUS * spacing), LONGEST_RADIUS * spacing)
    if scale in (0, 1):
        return ranges
    log.info("The radii are the ranges x {scale:.2g}, to suit the holes' spacing.", scale=scale)
    major, semi, minor = (float(f"{radius * scale:.6g}") for radius in ranges.radii)
    return Ellipsoid(major, semi, minor, *ranges.angles)


def _default_radius(xyz: Floats, log: Log) -> float:
    """The radius of a search that has neither radii nor a variogram."""
    if len(xyz) < FEWEST_FOR_SPACING:
        log.warn("Too few samples to judge their spacing, so the search has no radius.")
        return EVERYWHERE
    spacing = hole_spacing(xyz)
    log.info("The data are about {spacing:g} apart. The radius is twice that.", spacing=spacing)
    return SHORTEST_RADIUS * spacing
