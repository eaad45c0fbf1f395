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
from ..core.names import Names
from ..geometry.ellipsoid import Ellipsoid
from ..samples.hole_spacing import hole_spacing
from ..samples.samples import Samples
from ..statistics.normal_scores import NormalScores
from .directions import Direction, Lags, Points, VariogramMeasure
from .pair_sums import COUNT, DISTANCE, SQUARES, SUM, TERM, Cells, Layout, Term, pair_sums

MOST_MAP_LAGS = 100
_AT_ONCE = 6  # directions in one pass over the pairs


class Variography:
    """Of the samples that have `name`, and `other` for a cross variogram. Domains are not looked
    at.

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
        self.samples, self.measure, self.budget, self.threads = (
            samples[rows],
            measure,
            budget,
            threads,
        )
        self.xyz = self.samples.xyz
        if len(rows) < 2 or not np.ptp(self.xyz, axis=0).any():
            raise InputError(
                "The samples that have a value must be at two places or more. Check their "
                "coordinates and their elevation field."
            )
        self.name, self.parameter = name, parameter
        values = self._transformed(name)
        self._values = values, self.samples.values[other] if other else values
        self._hole = floats(-1.0 - np.arange(len(rows)))
        if self.samples.hole is not None:
            code = Names(self.samples.hole).find(self.samples.hole)
            self._hole = np.where(code < 0, self._hole, code)

    def _transformed(self, name: str) -> Floats:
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
        """Of the values, after any transform."""
        return float(self._values[0].var())

    @cached_property
    def sill(self) -> float:
        """The measure for pairs that have nothing to do with each other."""
        a, b = self._values
        if self.measure == VariogramMeasure.CORRELOGRAM:
            return 1.0
        if self.measure not in (VariogramMeasure.PAIRWISE_RELATIVE, VariogramMeasure.ORDER_P):
            return float(((a - a.mean()) * (b - b.mean())).mean())
        some = np.quantile(a, (np.arange(500) + 0.5) / 500, method="inverted_cdf")
        apart = np.abs(some[:, None] - some)
        if self.measure == VariogramMeasure.ORDER_P:
            return float((apart ** (self.parameter or 1.0)).mean() / 2)
        return float(2 * ((apart / np.maximum(some[:, None] + some, 1e-300)) ** 2).mean())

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
        """Whatever is not given. They reach about half way across the samples, or 20 holes."""
        if direction and direction.downhole:
            return Lags(length or self.step, count or 21)
        local = self.xyz - self.xyz.mean(axis=0)
        if direction and direction.azimuth is not None:
            east, north, up, flat = direction.row[:4]
            local = (local @ (east * flat, north * flat, up))[:, None]
        span = float(np.linalg.norm(np.subtract(*np.quantile(local, [0.98, 0.02], axis=0))))
        reach = max(min(span / 2, 20 * hole_spacing(self.xyz)), 4 * self.step)
        if length is None:
            length = reach / ((count or 21) - 1 or 1)
            length = (
                float(f"{self.step * max(round(length / self.step), 1):.3g}")
                if count is None
                else float(f"{length:.2g}")
            )
        return Lags(length, count or min(max(round(reach / length) + 1, 5), 51))

    def variograms(
        self,
        directions: Sequence[Direction],
        lags: Lags,
        progress: Callable[[float], None] = lambda share: None,
        metric: Floats | None = None,
    ) -> list[Points]:
        """With a `metric`, directions and distances are those of the lags as it turns them."""
        if any(d.downhole for d in directions) and self.samples.hole is None:
            raise InputError("A downhole variogram needs the hole field.")
        found = []
        for first in range(0, len(directions), _AT_ONCE):
            some = floats([d.row for d in directions[first : first + _AT_ONCE]])
            cells = Cells(
                Layout.LAGS.value, float(lags.reach), float(lags.length), int(lags.count), some
            )
            sums = self.sums(
                cells, metric, partial(_stage, progress, first, len(some), len(directions))
            )
            by_set = sums.reshape(-1, lags.count, 8)
            found += [
                self.points(by_set[np.arange(len(by_set)) >> k & 1 == 1].sum(axis=0))
                for k in range(len(some))
            ]
        return found

    def along(self, shape: Ellipsoid, axis: int, lags: Lags, tolerance: float) -> Points:
        """Along one of an ellipsoid's axes, in a cone that is taken once its anisotropy is out.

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
        """Square cells of one lag, out to `lags.count` each way along the first two `axes`.

        Pairs count if they are within `thickness` of that plane, by default one lag. The distance
        is NaN.
        """
        if lags.count > MOST_MAP_LAGS:
            raise InputError("A map takes at most {limit} lags each way.", limit=MOST_MAP_LAGS)
        thickness, half = float(thickness or lags.length), (lags.count + 0.5) * lags.length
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
        return self.points((sums + sums[::-1]).reshape(side, side, 8))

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
        turns = np.radians(angles)
        directions = [
            Direction.along(axes[0] * math.cos(t) + axes[1] * math.sin(t), 180 / count)
            for t in turns
        ]
        return angles, floats(
            [_crossing(p, share * self.sill) for p in self.variograms(directions, lags, progress)]
        )

    def sums(
        self,
        cells: Cells,
        metric: Floats | None = None,
        progress: Callable[[float], None] = lambda share: None,
    ) -> Floats:
        """The sums by cell, of the lags as `metric` turns them."""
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

    def points(self, sums: Floats) -> Points:
        count = np.where(sums[..., COUNT] > 0, sums[..., COUNT], np.nan)
        gamma = sums[..., TERM] / count
        if self.measure == VariogramMeasure.CORRELOGRAM:
            gamma = gamma / lag_variance(sums)
        return Points(sums[..., DISTANCE] / count, gamma, ints(sums[..., COUNT]))


def _stage(
    progress: Callable[[float], None], done: int, count: int, total: int, share: float
) -> None:
    progress((done + share * count) / total)


def lag_variance(sums: Floats) -> Floats:
    """Of the values at both ends of a cell's pairs. NaN where they are all alike."""
    ends = 2 * np.maximum(sums[..., COUNT], 1)
    variance = sums[..., SQUARES] / ends - (sums[..., SUM] / ends) ** 2
    return np.where(variance > 1e-12 * sums[..., SQUARES] / ends, variance, np.nan)


def _crossing(points: Points, level: float) -> float:
    usable = (points.pairs >= 30) & ~np.isnan(points.gamma)
    distance, gamma = points.distance[usable], points.gamma[usable]
    if len(gamma) < 3 or not level > 0:
        return np.nan
    over = (gamma >= level) & np.append(gamma[1:] >= level, True)  # one stray lag does not count
    if over[0] or not over.any():
        return np.nan if over[0] else np.inf
    at = int(over.argmax())
    return float(np.interp(level, gamma[at - 1 : at + 1], distance[at - 1 : at + 1]))
