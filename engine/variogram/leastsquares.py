"""Weighted least squares of a nested model to a cloud. Sills are shares of the variance."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from scipy.optimize import least_squares

from ..arrays import Floats, Triple, floats
from ..geometry.ellipsoid import Ellipsoid, rotation
from ..tiles import checkpoint
from .cloud import Points3D
from .covariance import Model, compile_model, covariances
from .model import Shape, Structure, Variogram

_FLOOR = 0.25  # keeps the shortest lags of a smooth variable from taking all the weight
# Weak priors, which decide only what the pairs do not.
_TO_SPHERE, _TO_ALIKE, _TO_VARIANCE = 0.01, 0.04, 1.0


@cache
def _unit(shape: Shape) -> Model:
    return compile_model(Variogram(Structure(shape, 1.0, Ellipsoid.sphere(1.0), 3.0)))


def basis(shape: Shape, reduced: Floats) -> Floats:
    """f(r) at lags that have been divided by the ranges."""
    out = np.empty(len(reduced))
    covariances(_unit(shape), floats(reduced.T), out)
    return 1 - out


@dataclass(frozen=True, eq=False)
class Trial:
    """Structures of one shape that share their angles."""

    shape: Shape
    nugget: float
    sills: Floats
    ranges: Floats
    """A row for each structure."""
    angles: Triple = (0.0, 0.0, 0.0)

    @property
    def metric(self) -> Floats:
        """Of the longest structure, which is the last."""
        return floats(rotation(*self.angles) / self.ranges[-1][:, None])

    def bases(self, lags: Floats) -> Floats:
        turned = lags @ rotation(*self.angles).T
        return np.array([basis(self.shape, turned / ranges) for ranges in self.ranges])

    def residuals(self, points: Points3D) -> Floats:
        """Relative, so that short lags count as much as kriging makes them.

        They are deviances: plain ratios would favour a higher model wherever the points are noisy.
        """
        model = self.nugget + self.sills @ self.bases(points.lags)
        excess = (points.gamma - model) / (_FLOOR + model)
        return floats(np.sign(excess) * np.sqrt(2 * np.maximum(excess - np.log1p(excess), 0)))

    def loss(self, points: Points3D) -> float:
        return float(points.weight @ self.residuals(points) ** 2)

    def misfit(self, points: Points3D) -> float:
        """What is left of the residuals when each ring's directions are averaged."""
        weight = np.bincount(points.ring, points.weight)
        mean = np.bincount(points.ring, points.weight * self.residuals(points)) / weight
        return math.sqrt(weight @ mean**2 / weight.sum())


@dataclass(frozen=True)
class Freedom:
    """What a fit may change. `axes` is 1 for one range, 2 for two in plan, or 3."""

    shortest: float
    longest: float
    axes: int = 1
    angles: tuple[bool, bool, bool] = (False, False, False)
    nugget: bool = True
    sill: float | None = None
    """The total, if it is fixed."""
    spheres: bool = False
    """Whether all structures but the longest stay isotropic."""


def refine(start: Trial, points: Points3D, free: Freedom) -> Trial:
    count, turning = len(start.sills), np.flatnonzero(free.angles)
    spread = [[0, 0, 0], [0, 1, 1], [0, 1, 2]][free.axes - 1]

    def unpack(p: Floats) -> Trial:
        nugget, sills = (p[0] if free.nugget else start.nugget), p[1 : 1 + count]
        if free.sill is not None:
            nugget = min(nugget, free.sill)
            sills = sills * (free.sill - nugget) / sills.sum()
        angles = floats(start.angles).copy()
        angles[turning] = np.degrees(p[len(p) - len(turning) :])
        ranges = np.exp(p[1 + count : 1 + count + count * free.axes]).reshape(count, -1)[:, spread]
        if free.spheres:
            ranges[:-1] = np.cbrt(ranges[:-1].prod(axis=1, keepdims=True))
        return Trial(start.shape, float(nugget), sills, ranges, tuple(angles.tolist()))

    def residuals(p: Floats) -> Floats:
        checkpoint()
        trial = unpack(p)
        shape = np.log(trial.ranges) - np.log(trial.ranges).mean(axis=1, keepdims=True)
        priors = [
            _TO_SPHERE * shape.ravel(),
            _TO_ALIKE * (not free.spheres) * np.diff(shape, axis=0).ravel(),
            [_TO_VARIANCE * (trial.nugget + trial.sills.sum() - 1)],
        ]
        return floats(np.concatenate([np.sqrt(points.weight) * trial.residuals(points), *priors]))

    logs = np.log(
        start.ranges[:, : free.axes] if free.axes > 1 else start.ranges.prod(axis=1) ** (1 / 3)
    )
    first = np.concatenate(
        [[start.nugget], start.sills, logs.ravel(), np.radians(start.angles)[turning]]
    )
    sizes = [1, count, logs.size, len(turning)]
    low = np.repeat([0, 1e-6, math.log(free.shortest), -np.inf], sizes)
    high = np.repeat([np.inf, np.inf, math.log(free.longest), np.inf], sizes)
    found = least_squares(
        residuals,
        first.clip(low + 1e-4, high - 1e-4),
        bounds=(low, high),
        ftol=1e-5,
        xtol=1e-5,
        max_nfev=60,
    )
    trial = unpack(found.x)
    order = np.argsort(trial.ranges.prod(axis=1))
    return replace(trial, sills=trial.sills[order], ranges=trial.ranges[order])


def isotropic(shape: Shape, nugget: float, points: Points3D, free: Freedom) -> Trial:
    """One structure with one range, from the best of a ladder of them."""
    sill = floats([max((free.sill or 1.0) - nugget, 0.05)])
    ladder = [
        Trial(shape, nugget, sill, np.full((1, 3), r))
        for r in np.geomspace(free.shortest, free.longest, 16)
    ]
    start = min(ladder, key=lambda trial: trial.loss(points))
    return refine(start, points, replace(free, axes=1, angles=(False, False, False)))


def oriented(start: Trial, points: Points3D, free: Freedom) -> Trial:
    """Stretches the longest structure by any symmetric matrix, which has no angle to get stuck on.

    The others must be spheres.
    """
    entries = ([0, 1, 0], [0, 1, 1]) if free.axes == 2 else np.triu_indices(3)

    def unpack(p: Floats) -> Trial:
        matrix = np.zeros((3, 3))
        matrix[entries] = matrix[entries[::-1]] = p
        if free.axes == 2:
            matrix[2, 2] = np.linalg.eigvalsh(matrix[:2, :2])[0] - 1e-9
        logs, axes = np.linalg.eigh(matrix)
        radii = np.exp(logs.clip(math.log(free.shortest), math.log(free.longest)))
        shape = Ellipsoid.from_axes(radii[::-1].tolist(), axes.T[::-1])
        return replace(start, ranges=floats([*start.ranges[:-1], shape.radii]), angles=shape.angles)

    def residuals(p: Floats) -> Floats:
        checkpoint()
        return floats(
            np.append(
                np.sqrt(points.weight) * unpack(p).residuals(points),
                _TO_SPHERE * (p - p[diagonal].mean() * diagonal),
            )
        )

    axes, diagonal = rotation(*start.angles), np.equal(*entries)
    first = (axes.T @ np.diag(np.log(start.ranges[-1])) @ axes)[entries]
    return unpack(
        least_squares(residuals, first, ftol=1e-5, xtol=1e-5, max_nfev=60, diff_step=1e-5).x
    )


def nested(start: Trial, count: int, points: Points3D, free: Freedom) -> Trial:
    """From a model of one structure, split in several ways."""
    trials = []
    for shortest, longest in ((0.35, 1.6), (0.1, 1.2), (0.7, 4.0)):
        ranges = np.geomspace(shortest, longest, count)[:, None] * start.ranges[-1]
        trials.append(
            refine(
                replace(start, sills=np.repeat(start.sills / count, count), ranges=ranges),
                points,
                free,
            )
        )
    return best(trials, points)


def best(trials: Iterable[Trial], points: Points3D) -> Trial:
    return min(trials, key=lambda trial: trial.loss(points))
