"""Drilled ground: the places that are beside a hole, or between holes.

It stops soon beneath the holes. They often end just past the ore, and an estimate there would put
that ore into the footwall. It stops sooner beside close drilling too, which is aimed at something
smaller than the wide pattern is.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ..core.arrays import Flags, Floats, Ints, floats
from ..core.messages import Log
from ..core.tile_runner import checkpoint, core_count
from ..covariance.evaluation import SAME_PLACE
from ..geometry.ellipsoid import Ellipsoid
from ..geometry.linked_groups import group_by_place
from ..samples.hole_spacing import has_spacing, spacing_of, wider_pattern
from ..samples.samples import Samples, hole_codes
from .infill import local_spacing
from .toes import Toes

if TYPE_CHECKING:
    from scipy.spatial import cKDTree

WIDEST_MARGIN = 0.9
"""In spacings. It is short of 1 by the error with which a spacing is judged."""
POLYGON_MARGIN = 0.5
"""In spacings: the ground that an outer hole stands for. A model with no domain ends there."""
_PAST_TOES = 0.15
"""In spacings: how far the ground goes past the end of a hole."""
_PAST_SHORT_TOES = 0.05
"""A limit on that, in lengths of a usual hole, as where shallow holes test a blanket."""
_CLOSE = 0.8
"""Drilling is close where its local spacing is under this share of the widest pattern's."""
_BESIDE_CLOSE = 0.7
"""In gaps: how far beyond a place beside close drilling another hole is looked for."""
_NEXT_SECTION = 1.15
"""In gaps: from here a look of that length finds the next section, if the holes are in sections."""
_ROUGHLY = 10
"""A rough search may give a sample that is this many times farther off than the nearest."""


@dataclass(frozen=True, eq=False)
class DrilledGround:
    """The ground that samples are near enough to describe. Distances are true, in length units."""

    samples: cKDTree
    hole: Ints
    """A number, from 0, for each sample's hole."""
    spacing: float
    """That of the widest pattern."""
    margin: float
    """How far it goes out from the holes of the widest pattern."""
    gap: float
    """How far from a sample it goes between holes."""
    past_toes: float
    """How far it goes beyond the end of a hole, unless deeper holes stand near."""
    toes: Toes
    valued: cKDTree | None = None
    """The samples that have the grade, if some lack it. It keeps within `gap` of them."""

    @classmethod
    def around(cls, samples: Samples, margin: float = WIDEST_MARGIN) -> DrilledGround | None:
        """The drilled ground of samples in any order, whatever their values and domains.

        `margin` is in spacings of the holes. The result is None if the samples have no spacing.
        """
        from scipy.spatial import cKDTree

        first, place_of = group_by_place(samples.xyz, SAME_PLACE)
        xyz = samples.xyz[first]
        if not has_spacing(xyz):
            return None
        checkpoint()
        hole = hole_codes(samples, place_of)
        usual, widest_gap = spacing_of(xyz)
        checkpoint()
        tree = cKDTree(xyz)
        # Lone points, unlike samples down a hole, show their widest pattern by their neighbours.
        thinned = xyz[:: 1 + len(xyz) // 2000]
        lone_spacing = np.quantile(tree.query(thinned, [4])[0], 0.9)
        spacing = float(f"{np.clip(lone_spacing, usual, 2 * usual):.2g}")
        widest = max(spacing, wider_pattern(xyz, hole, usual))
        gap = max(widest_gap, WIDEST_MARGIN * widest)
        checkpoint()
        toes = Toes.of(xyz, hole)
        half_sample = float(np.median(tree.query(thinned, [2])[0])) / 2
        past_toes = min(_PAST_TOES * spacing, half_sample + _PAST_SHORT_TOES * toes.usual_length)
        return cls(tree, hole, widest, margin * widest, gap, past_toes, toes)

    def near(self, xyz: Floats) -> DrilledGround:
        """This ground, less what is far from these of its samples."""
        from scipy.spatial import cKDTree

        return replace(self, valued=cKDTree(xyz))

    def spacings_away(self, places: Floats) -> Floats:
        """How far each place is from a sample, in spacings of the holes' widest pattern."""
        return floats(self.samples.query(places)[0] * WIDEST_MARGIN / self.gap)

    def are_all_within(self, places: Floats, spacings: float) -> bool:
        """Whether no place is more `spacings_away` than this."""
        # Any sample that is near enough will do, and a rough search finds one for most places.
        roughly = self.samples.query(places, eps=_ROUGHLY, workers=core_count())[0]
        at_most = roughly * WIDEST_MARGIN / self.gap
        return bool((self.spacings_away(places[at_most > spacings]) <= spacings).all())

    def describe(self, log: Log) -> None:
        """Logs how far the ground goes."""
        log.info(
            "With no domain, only drilled ground counts: up to {margin:.4g} out from the holes, "
            "{past:.4g} past their ends, and {gap:.4g} from a sample between them.",
            margin=self.margin,
            past=self.past_toes,
            gap=self.gap,
        )

    def holds(self, places: Floats) -> Flags:
        """Whether each of these places is in drilled ground."""
        distance, nearest = self._nearest(places)
        held = np.isfinite(distance)
        far = np.flatnonzero(held & (distance > self._margins[nearest]))
        held[far] = self._between_holes(places[far], nearest[far], distance[far])
        outward = self.toes.outward[nearest]
        down = ((places - self.samples.data[nearest]) * outward).sum(axis=1)
        deep = np.flatnonzero(held & (down > self.toes.distance[nearest] + self.past_toes))
        held[deep] = self._beside_deeper_holes(places[deep], outward[deep])
        if self.valued is not None:
            held[held] = self.valued.query(places[held], distance_upper_bound=self.gap)[0] < np.inf
        return np.asarray(held)

    @cached_property
    def _margins(self) -> Floats:
        """How far it goes out from each sample."""
        margins = np.full(self.samples.n, self.margin)
        # A sample that is alone in its hole may only lack the hole's name.
        in_holes = np.bincount(self.hole)[self.hole] > 1
        if in_holes.any():
            hole = np.unique(self.hole[in_holes], return_inverse=True)[1]
            spacing = local_spacing(self.samples.data[in_holes], hole, Ellipsoid.sphere(1))
            is_close = spacing < _CLOSE * self.spacing
            margins[in_holes] = np.where(is_close, POLYGON_MARGIN * spacing, np.inf)
        return np.minimum(margins, self.margin)

    def _nearest(self, places: Floats) -> tuple[Floats, Ints]:
        """Each place's distance to a sample, which is infinite beyond `gap`, and that sample."""
        distance, nearest = self.samples.query(places, distance_upper_bound=self.gap)
        return distance, nearest % self.samples.n

    def _between_holes(self, places: Floats, nearest: Ints, distance: Floats) -> Flags:
        """Whether a line from the nearest sample, carried on through the place, nears another.

        From close drilling it must come nearer, or the rock between two lenses would count.
        """
        start = self.samples.data[nearest]
        direction = (places - start) / distance[:, None]

        def to_sample(length: Floats) -> Floats:
            return self._nearest(start + direction * length[:, None])[0]

        is_between = np.isfinite(to_sample(np.full(len(places), 4 / 3 * self.gap)))
        is_close = self._margins[nearest] < self.margin
        if is_close.any():
            step = _BESIDE_CLOSE * self.gap
            just_beyond = to_sample(distance + step)
            across_a_gap = to_sample(np.maximum(distance + step, _NEXT_SECTION * self.gap))
            is_between[is_close] = np.minimum(just_beyond, across_a_gap)[is_close] < 1.1 * step
        return np.asarray(is_between)

    def _beside_deeper_holes(self, places: Floats, heading: Floats) -> Flags:
        """Whether other samples lie well beyond each place, in the direction of its `heading`."""
        distance, nearest = self._nearest(places + self.gap * heading)
        deeper = ((self.samples.data[nearest] - places) * heading).sum(axis=1)
        return np.asarray(np.isfinite(distance) & (deeper > self.gap / 2))
