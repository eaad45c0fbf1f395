"""Experimental variograms of some samples: by direction, as a map, and as a rose of ranges."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property, partial

import numpy as np
from scipy.spatial import cKDTree

from ..core.arrays import Floats, floats, ints
from ..core.errors import InputError
from ..geometry.ellipsoid import Ellipsoid, rotation
from ..samples.hole_spacing import hole_spacing
from ..samples.samples import Samples, hole_codes
from ..statistics.normal_scores import NormalScores
from .directions import RELIABLE_PAIRS, Direction, Lags, Points, VariogramMeasure
from .pair_sums import COLUMNS, COUNT, DISTANCE, SQUARES, SUM, TERM, Cells, Layout, Term, pair_sums
from .plane_map import PlaneMap, rose_directions

_MOST_MAP_LAGS = 100
_USUAL_LAGS = 21
_AT_ONCE = 6  # directions in one pass over the pairs


class Variography:
    """The experimental variograms of one variable: by direction, as a map, or as a rose.

    It takes the samples that have `name`, and `other` too for a cross variogram, whatever their
    domains. `VariogramMeasure` gives each measure's formula, and distances are in length units.

    `parameter` is the power of order p, or the indicator's threshold: 1 is at or under it. With a
    `budget`, about that many pairs are taken, evenly over the ground.
    """

    def __init__(
        self,
        samples: Samples,
        name: str,
        measure: VariogramMeasure = VariogramMeasure.SEMIVARIOGRAM,
        *,
        other: str | None = None,
        parameter: float | None = None,
        budget: float = math.inf,
        threads: int = 0,
    ) -> None:
        if (measure == VariogramMeasure.CROSS) != (other is not None):
            raise InputError("A cross variogram, and no other, takes a second field.")
        rows = replace(samples, domain=None).by_domain(name, other or name).get("", ints([]))
        self.samples = samples[rows]
        self.measure = measure
        self.budget = budget
        self.threads = threads
        self.xyz = self.samples.xyz
        if len(rows) < 2 or not np.ptp(self.xyz, axis=0).any():
            raise InputError(
                "The samples that have a value must be at two places or more. Check their "
                "coordinates and their elevation field."
            )
        self.name = name
        self.parameter = parameter
        values = self._transformed(name)
        self._values = values, self.samples.values[other] if other else values
        self._hole = floats(hole_codes(self.samples))

    def _transformed(self, name: str) -> Floats:
        """The values that the measure compares. It also settles a `parameter` of None."""
        values = self.samples.values[name]
        if self.measure == VariogramMeasure.PAIRWISE_RELATIVE and values.min() < 0:
            raise InputError("A pairwise relative variogram cannot take negative values.")
        if self.measure == VariogramMeasure.ORDER_P:
            self.parameter = 1.0 if self.parameter is None else self.parameter
            if not 0 < self.parameter <= 2:
                raise InputError("The order of a variogram must be over 0, and at most 2.")
        elif self.measure == VariogramMeasure.INDICATOR:
            self.parameter = float(np.median(values)) if self.parameter is None else self.parameter
            return floats(values <= self.parameter)
        elif self.measure == VariogramMeasure.NORMAL_SCORES:
            return NormalScores.of(self.samples, name)[1] if np.ptp(values) else values * 0
        elif self.measure != VariogramMeasure.PAIRWISE_RELATIVE:
            return floats(values - np.median(values))  # keeps the digits of a lag's variance
        return values

    @cached_property
    def variance(self) -> float:
        """The variance of the values, after any transform."""
        return float(self._values[0].var())

    @cached_property
    def sill(self) -> float:
        """The measure for pairs that have nothing to do with each other."""
        a, b = self._values
        if self.measure == VariogramMeasure.CORRELOGRAM:
            return 1.0
        if self.measure not in (VariogramMeasure.PAIRWISE_RELATIVE, VariogramMeasure.ORDER_P):
            return float(((a - a.mean()) * (b - b.mean())).mean())
        typical = np.quantile(a, (np.arange(500) + 0.5) / 500, method="inverted_cdf")
        apart = np.abs(typical[:, None] - typical)
        if self.measure == VariogramMeasure.ORDER_P:
            return float((apart ** (self.parameter or 1.0)).mean() / 2)
        return float(2 * ((apart / np.maximum(typical[:, None] + typical, 1e-300)) ** 2).mean())

    @property
    def has_holes(self) -> bool:
        """Whether most samples share their hole with another."""
        return len(np.unique(self._hole)) <= len(self._hole) / 2

    @cached_property
    def hole_direction(self) -> Floats:
        """The usual direction from a sample to its nearest."""
        places = np.unique(self.xyz, axis=0)
        steps = places[cKDTree(places).query(places, [2])[1][:, 0]] - places
        steps /= np.linalg.norm(steps, axis=1, keepdims=True)
        return floats(np.linalg.eigh(steps.T @ steps)[1][:, -1])

    @cached_property
    def step(self) -> float:
        """The usual distance from a sample to its nearest, which down a hole is its length."""
        places = np.unique(self.xyz, axis=0)
        return float(f"{np.median(cKDTree(places).query(places, [2])[0]):.3g}")

    def default_lags(
        self,
        direction: Direction | None = None,
        length: float | None = None,
        count: int | None = None,
    ) -> Lags:
        """Lags with this length or count. Left open, they reach about half way across the samples.

        They stop at 20 hole spacings.
        """
        if direction and direction.downhole:
            return Lags(length or self.step, count or _USUAL_LAGS)
        local = self.xyz - self.xyz.mean(axis=0)
        if direction and direction.azimuth is not None:
            east, north, up, flat = direction.row[:4]
            local = (local @ (east * flat, north * flat, up))[:, None]
        span = float(np.linalg.norm(np.subtract(*np.quantile(local, [0.98, 0.02], axis=0))))
        reach = max(min(span / 2, 20 * hole_spacing(self.xyz)), 4 * self.step)
        if length is None and count is None:
            steps = max(round(reach / (_USUAL_LAGS - 1) / self.step), 1)
            length = float(f"{self.step * steps:.3g}")
        elif length is None:
            length = float(f"{reach / ((count or _USUAL_LAGS) - 1 or 1):.2g}")
        return Lags(length, count or min(max(round(reach / length) + 1, 5), 51))

    def variograms(
        self,
        directions: Sequence[Direction],
        lags: Lags,
        progress: Callable[[float], None] = lambda share: None,
        metric: Floats | None = None,
    ) -> list[Points]:
        """The experimental variogram in each of these directions.

        With a `metric`, directions and distances are those of the lags as it turns them.
        """
        if any(d.downhole for d in directions) and self.samples.hole is None:
            raise InputError("A downhole variogram needs the hole field.")
        variograms = []
        for first in range(0, len(directions), _AT_ONCE):
            rows = floats([direction.row for direction in directions[first : first + _AT_ONCE]])
            cells = Cells(
                Layout.LAGS.value, float(lags.reach), float(lags.length), int(lags.count), rows
            )
            stage = partial(_stage, progress, first, len(rows), len(directions))
            by_set = self.sums(cells, metric, stage).reshape(-1, lags.count, COLUMNS)
            for k in range(len(rows)):
                holds_direction = (np.arange(len(by_set)) >> k) & 1 == 1
                variograms.append(self._points(by_set[holds_direction].sum(axis=0)))
        return variograms

    def along(self, shape: Ellipsoid, axis: int, lags: Lags, tolerance: float) -> Points:
        """The variogram along an ellipsoid's axis, in a cone taken once its anisotropy is out.

        A plain cone round a long axis would take in shorter directions, and rise too soon.
        """
        radii = shape.drawn_radii
        metric = floats(shape.axes * (radii[axis] / radii)[:, None])
        cone = Direction.along(np.eye(3)[axis], tolerance)
        return self.variograms([cone], lags, metric=metric)[0]

    def map(
        self,
        axes: Floats,
        lags: Lags,
        thickness: float | None = None,
        progress: Callable[[float], None] = lambda share: None,
    ) -> Points:
        """The variogram map in the plane of the first two `axes`, in square cells of one lag.

        It reaches `lags.count` cells each way. Pairs count if they are within `thickness` of that
        plane, by default one lag. The distance is NaN.
        """
        if lags.count > _MOST_MAP_LAGS:
            raise InputError("A map takes at most {limit} lags each way.", limit=_MOST_MAP_LAGS)
        thickness = float(thickness or lags.length)
        half = (lags.count + 0.5) * lags.length
        cells = Cells(
            Layout.MAP.value,
            math.hypot(half, half, thickness),
            float(lags.length),
            int(lags.count),
            np.empty((0, 9)),
            thickness,
        )
        sums = self.sums(cells, axes, progress)
        side = 2 * lags.count + 1
        return self._points((sums + sums[::-1]).reshape(side, side, COLUMNS))

    def rose(
        self,
        axes: Floats,
        lags: Lags,
        share: float = 0.8,
        count: int = 12,
        progress: Callable[[float], None] = lambda share: None,
    ) -> tuple[Floats, Floats]:
        """Angles from the first of `axes` towards the second, and a range along each.

        That is the lag at which `share` of the sill is first reached. It is infinite if it never
        is, and NaN if there are few pairs, or if the first lag is already past it.
        """
        angles = np.arange(count) * 180 / count
        directions = rose_directions(axes, angles)
        variograms = self.variograms(directions, lags, progress)
        return angles, floats([_crossing(points, share * self.sill) for points in variograms])

    def plane_map(
        self,
        dip_direction: float,
        dip: float,
        lags: Lags,
        thickness: float | None = None,
        share: float = 0.8,
        progress: Callable[[float], None] = lambda share: None,
    ) -> PlaneMap:
        """The `map` and the `rose` in a plane that dips so many degrees towards an azimuth."""
        down, strike, across = rotation(dip_direction, -dip, 0)
        axes = np.array([strike, down, across])
        points = self.map(axes, lags, thickness, lambda done: progress(done / 3))
        angles, ranges = self.rose(axes, lags, share, progress=lambda d: progress((1 + 2 * d) / 3))
        return PlaneMap(self.xyz.mean(axis=0), axes, lags, points, self.sill, angles, ranges)

    def sums(
        self,
        cells: Cells,
        metric: Floats | None = None,
        progress: Callable[[float], None] = lambda share: None,
    ) -> Floats:
        """The sums over the pairs in each cell, of the lags as `metric` turns them."""
        term = {
            VariogramMeasure.PAIRWISE_RELATIVE: Term.RELATIVE,
            VariogramMeasure.ORDER_P: Term.POWER,
        }.get(self.measure, Term.PRODUCT)
        cells = cells._replace(
            term=term.value,
            power=float(self.parameter or 2),
            moments=cells.moments or self.measure == VariogramMeasure.CORRELOGRAM,
        )
        xyz = self.xyz if metric is None else floats((self.xyz - self.xyz[0]) @ metric.T)
        return pair_sums(
            xyz,
            self._values,
            self._hole,
            cells,
            budget=self.budget,
            threads=self.threads,
            progress=progress,
        )

    def _points(self, sums: Floats) -> Points:
        count = np.where(sums[..., COUNT] > 0, sums[..., COUNT], np.nan)
        gamma = sums[..., TERM] / count
        if self.measure == VariogramMeasure.CORRELOGRAM:
            gamma = gamma / lag_variance(sums)
        return Points(sums[..., DISTANCE] / count, gamma, ints(sums[..., COUNT]))


def direct_or_cross(
    samples: Samples, one: str, other: str, measure: VariogramMeasure, budget: float, threads: int
) -> Variography:
    """One variable's variography in this measure, or else the cross variography of two."""
    kind, second = (measure, None) if one == other else (VariogramMeasure.CROSS, other)
    return Variography(samples, one, kind, other=second, budget=budget, threads=threads)


def _stage(
    progress: Callable[[float], None], done: int, count: int, total: int, share: float
) -> None:
    """Reports the progress of `count` directions of a `total`, of which some are `done`."""
    progress((done + share * count) / total)


def lag_variance(sums: Floats) -> Floats:
    """The variance of the values at both ends of a cell's pairs, or NaN if all are alike."""
    ends = 2 * np.maximum(sums[..., COUNT], 1)
    variance = sums[..., SQUARES] / ends - (sums[..., SUM] / ends) ** 2
    return np.where(variance > 1e-12 * sums[..., SQUARES] / ends, variance, np.nan)


def _crossing(points: Points, level: float) -> float:
    """The distance at which a variogram first reaches a level, as `rose` describes it."""
    usable = (points.pairs >= RELIABLE_PAIRS) & ~np.isnan(points.gamma)
    distance, gamma = points.distance[usable], points.gamma[usable]
    if len(gamma) < 3 or not level > 0:
        return np.nan
    over = (gamma >= level) & np.append(gamma[1:] >= level, True)  # one stray lag does not count
    if over[0] or not over.any():
        return np.nan if over[0] else np.inf
    at = int(over.argmax())
    return float(np.interp(level, gamma[at - 1 : at + 1], distance[at - 1 : at + 1]))
