"""Makes a fit's choices: whether and how it is anisotropic, its shape, and its structures."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import TypeVar

import numpy as np
from scipy.spatial import cKDTree

from ..core.arrays import Floats, floats
from ..core.errors import InputError
from ..core.messages import Log
from ..core.tile_runner import map_tiles
from ..covariance.structures import Shape
from ..geometry.ellipsoid import Ellipsoid
from ..samples.hole_spacing import hole_spacing
from .fit_candidate import Candidate, Freedom
from .fit_constraints import FitConstraints
from .likelihood import kriging_errors
from .likelihood_ascent import Scored, climb, score
from .likelihood_order import Chain

Item = TypeVar("Item")

# How many samples are kriged to scan directions, to try a start, and to settle the model.
_SCAN_TERMS, _TRIAL_TERMS, _FINAL_TERMS = 600, 1500, 4000
# What each choice must take off the cost. Chance alone gives an anisotropy so much about once in
# twenty. A needless second structure does little harm, and a missed one much, so it comes cheaper.
_FOR_ANISOTROPY = 6.0
_FOR_OWN_PLANE = 1.0
_FOR_STRUCTURE = 2.5
_CLEARLY = 1.5
"""In standard errors, with whole holes as the units."""
_TABULAR = 0.35
"""A body is tabular if its samples' spread across it is under this share of their spread in it."""
_DIRECTIONS = 40  # the normals that are scanned for a flattened anisotropy
_BLUR_PER_TIE = 2.0


class Fitter:
    """Fits one model to rows of values that each have a mean of 0 and a variance of 1.

    The nugget and the sill in `fixed` are shares of the variance.
    """

    def __init__(
        self, chain: Chain, values: Floats, fixed: FitConstraints, log: Log, threads: int
    ) -> None:
        self.chain = chain
        self.values = values
        self.fixed = fixed
        self._log = log
        self._threads = threads
        xyz = chain.xyz
        self._step = float(np.median(cKDTree(xyz).query(xyz[:2000], [2])[0]))
        self._spacing = hole_spacing(xyz)
        extent = np.ptp(xyz, axis=0)
        self._flat = bool(extent[2] <= 1e-6 * extent.max())
        self._longest = 2 * fixed.reach if fixed.reach else float(np.linalg.norm(extent))
        _, self._spread, self._body_axes = np.linalg.svd(xyz - xyz.mean(axis=0), False)
        shortest = min(1.5 * self._step, self._longest / 4)
        self._sphere_freedom = Freedom(
            shortest, self._longest, fixed.nugget, fixed.sill, blur=blur_for_ties(values)
        )

    def fitted(self) -> Scored:
        """The chosen model: first a sphere, then any anisotropy, then the shape and count."""
        best = self._isotropic()
        if self._may_stretch():
            best = self._anisotropic(best)
        best = self._best_between_holes(self._finalists(best))
        self._comment_on(best.candidate)
        return best

    def _ranked(self, work: Callable[[Item], Scored], items: Iterable[Item]) -> list[Scored]:
        """Does the work on each item, in parallel, and returns the results cheapest first."""
        results = map_tiles(work, ((None, item) for item in items), self._threads)
        return sorted((result for _, result in results), key=lambda result: result.cost)

    def _isotropic(self) -> Scored:
        """The most probable isotropic model.

        It has two structures, so that a short and a long one are not taken for an anisotropy.
        """
        terms = self.chain.terms(Ellipsoid.sphere(1.0), _TRIAL_TERMS)
        if len(terms.near.items) < 2 * len(terms.targets):
            raise InputError(
                "There are too few pairs to fit a variogram. Raise the longest lag, or type a "
                "model."
            )
        count = self.fixed.structures or 2
        ranges = np.geomspace(max(2 * self._spacing, 8 * self._step), 6 * self._step, count)[::-1]
        start = Candidate(
            shape=self.fixed.shape or Shape.EXPONENTIAL,
            nugget=0.2,
            sills=np.full(count, 0.8 / count),
            ranges=np.outer(ranges.clip(max=self._longest), np.ones(3)),
        )
        first = climb(start, self._sphere_freedom, terms, self.values)
        tempered = replace(
            self._sphere_freedom, dispersion=first.errors.dispersion(self._sphere_freedom.blur)
        )
        return climb(first.candidate, tempered, terms, self.values)

    @property
    def _must_stretch(self) -> bool:
        return bool(self.fixed.anisotropic) or self.fixed.angles != (None, None, None)

    def _may_stretch(self) -> bool:
        """Whether an anisotropy is allowed, and the samples' layout could show one."""
        if self.fixed.anisotropic is False:
            return False
        if not self._must_stretch and self._spread[1] < 0.03 * self._spread[0]:
            self._log.warn(
                "The samples lie along one line, so the model is isotropic. Its range across that "
                "line is a guess."
            )
            return False
        return True

    def _anisotropic(self, sphere: Scored) -> Scored:
        """The best anisotropy that any start leads to, or the sphere if none is clearly better."""
        results = self._ranked(self._stretch, self._starts(sphere))

        def margin(result: Scored) -> float:
            needed = _FOR_ANISOTROPY if result.freedom.plane is None else _FOR_OWN_PLANE
            return sphere.cost - result.cost - needed

        best = max(results, key=margin)
        if margin(best) < 0 and not self._must_stretch:
            self._log.info("The data do not support an anisotropy, so the model is isotropic.")
            return sphere
        if best.freedom.plane is not None:
            self._log.info("The samples lie in a tabular body, and the grades follow its plane.")
        return best

    def _stretch(self, start: tuple[Candidate, Freedom]) -> Scored:
        """Climbs from one start twice, since the neighbours change with the anisotropy."""
        candidate, freedom = start
        for _ in range(2):
            terms = self.chain.terms(candidate.outline, _TRIAL_TERMS)
            result = climb(candidate, freedom, terms, self.values, tries=8)
            candidate = result.candidate
        return result

    def _starts(self, sphere: Scored) -> Iterator[tuple[Candidate, Freedom]]:
        """The two best of many directions, and the body's own plane if it has one."""
        azimuth, dip, rake = (angle is None for angle in self.fixed.angles)
        turning = (azimuth, dip and not self._flat, rake and not self._flat)
        freedom = replace(sphere.freedom, axes=2 if self._flat else 3, turning=turning)

        def glance(start: Candidate) -> Scored:
            return score(start, freedom, self.chain.terms(start.outline, _SCAN_TERMS), self.values)

        scanned = self._ranked(glance, self._directions(sphere.candidate))
        yield from ((result.candidate, freedom) for result in scanned[:2])
        if all(turning) and self._spread[2] < _TABULAR * self._spread[1]:
            normal = self._body_axes[2]
            yield self._disc(sphere.candidate, normal), replace(freedom, plane=normal)

    def _directions(self, sphere: Candidate) -> list[Candidate]:
        """Mild anisotropies, evenly over the directions that are not fixed."""
        if self._flat:
            ranges = sphere.ranges * [1.4, 0.7, 0.7]
            starts = [
                replace(sphere, ranges=ranges, angles=(azimuth, 0.0, 0.0))
                for azimuth in np.arange(0.0, 180, 22.5).tolist()
            ]
        else:
            starts = [self._disc(sphere, normal) for normal in _hemisphere(_DIRECTIONS)]
        by_angles = {}
        for start in starts:
            azimuth, dip, rake = (
                free if stated is None else stated
                for stated, free in zip(self.fixed.angles, start.angles, strict=True)
            )
            by_angles[azimuth, dip, rake] = replace(start, angles=(azimuth, dip, rake))
        return list(by_angles.values())

    def _disc(self, sphere: Candidate, normal: Floats) -> Candidate:
        """The sphere flattened across a normal, with its first axis along the strike."""
        east, north, up = (normal if normal[2] >= 0 else -normal).tolist()
        strike = np.degrees(np.arctan2(east, north)) - 90
        dip = np.degrees(np.arccos(min(up, 1.0)))
        # Holes may be too far apart for the sphere to have seen anything but the range down them.
        stretch = np.clip(2 * self._spacing / sphere.outline.major, 2, 6)
        ranges = (sphere.ranges * [stretch, stretch, 0.7]).clip(max=self._longest)
        return replace(sphere, ranges=ranges, angles=(float(strike), 0.0, float(dip)))

    def _finalists(self, rough: Scored) -> list[Scored]:
        """Each shape and count of structures, fitted to more of the samples, the best first."""
        start = rough.candidate
        fixed = self.fixed
        terms = self.chain.terms(start.outline, _FINAL_TERMS)
        shapes = [fixed.shape] if fixed.shape else [Shape.SPHERICAL, Shape.EXPONENTIAL]
        counts = [start] if fixed.structures else [start.merged(), start]
        results = self._ranked(
            lambda candidate: climb(candidate, rough.freedom, terms, self.values),
            [replace(candidate, shape=shape) for candidate in counts for shape in shapes],
        )
        return sorted(results, key=lambda result: result.cost + _price(result.candidate))

    def _best_between_holes(self, finalists: list[Scored]) -> Scored:
        """The first finalist, unless another kriges holes that are left out clearly better.

        Most of the likelihood comes from pairs down the holes. Where no model fits all the samples,
        as in a folded lens, the most likely one need not be the best for the ground between them.
        """
        squares = []
        for finalist in finalists:
            model = finalist.candidate
            terms = self.chain.between_holes(model.outline, _FINAL_TERMS)
            errors = [kriging_errors(model.compiled, terms, row).error for row in self.values]
            squares.append(np.square(errors).sum(axis=0))
        hole = np.unique(self.chain.hole[terms.targets], return_inverse=True)[1]
        gains = floats([np.bincount(hole, squares[0] - other) for other in squares])
        total = gains.sum(axis=1)
        clear = total > _CLEARLY * np.linalg.norm(gains, axis=1)
        return finalists[int(np.argmax(total * clear))]

    def _comment_on(self, model: Candidate) -> None:
        """Says if the model shows almost no continuity, or a trend."""
        to_neighbours = model.variogram.gamma(model.outline.axes * self._step)
        if to_neighbours.min() > 0.85 * model.variogram.sill:
            self._log.warn(
                "The samples show almost no continuity. Check the domains, and cap any outliers."
            )
        elif model.ranges.max() > 0.75 * self._longest:
            self._log.info(
                "A range is longer than the drilling can show. It stands for a trend in the grade."
            )


def blur_for_ties(values: Floats) -> float:
    """The variance to add to every error's, which grows with the chance that two values are equal.

    Along a run of barren core any model predicts without error. A plain likelihood pays without
    limit for a small variance there, and so lays the longest range along the barren holes and not
    in the ore's plane.
    """
    counts = np.concatenate([np.unique(row, return_counts=True)[1] for row in values])
    equal_pairs = (counts * (counts - 1.0)).sum()
    return float(_BLUR_PER_TIE * equal_pairs / (values.size * values.shape[1]))


def _price(model: Candidate) -> float:
    """What a model's structures add to its cost when models are compared.

    Several spherical structures can mimic any other shape, so they must gain a little more.
    """
    mimics = model.shape is Shape.SPHERICAL and len(model.sills) > 1
    return _FOR_STRUCTURE * (len(model.sills) + mimics)


def _hemisphere(count: int) -> Floats:
    """Unit vectors spread evenly over the upper half of a sphere, on Fibonacci's spiral."""
    up = (np.arange(count) + 0.5) / count
    level = np.sqrt(1 - up**2) * np.exp(1j * np.pi * (3 - 5**0.5) * np.arange(count))
    return floats(np.column_stack([level.real, level.imag, up]))
