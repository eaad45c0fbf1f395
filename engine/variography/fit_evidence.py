"""The experimental variograms that show how well a model fits."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple, cast

import numpy as np

from ..core.arrays import Floats, Labels, encode, floats
from ..core.messages import tr
from ..covariance.coregionalisation import Coregionalisation
from ..covariance.variogram_model import Variogram
from ..geometry.ellipsoid import Ellipsoid
from ..samples.hole_spacing import hole_spacing
from ..samples.samples import Samples
from .directions import Direction, Lags, Points, VariogramMeasure
from .experimental import Variography, direct_or_cross

_MOST_PAIRS = 2e8
"""Up to so many, every pair is drawn. Past that, an even sample of them is."""
_LAGS = 21
_CONE = 25.0  # its half angle, in degrees


class Evidence(NamedTuple):
    """One panel: a variable, or two, in one direction."""

    one: str
    other: str
    title: str
    points: Points
    model: tuple[Floats, Floats]
    """Distances, and the model at them."""
    variance: float


def evidence(
    samples: Samples, model: Coregionalisation, measure: VariogramMeasure, threads: int = 0
) -> Iterator[Evidence]:
    """Yields a panel down the holes and along each axis, for each variable and each pair."""
    names = model.variables
    reach = Variogram(*(replace(part, sill=1.0) for part in model.structures)).reach()
    last = model.structures[-1].ranges
    is_finite = last is not None and np.isfinite(last.radii).all()
    ranges = (last if is_finite else reach) or Ellipsoid.sphere(np.ptp(samples.xyz, 0).max() / 3)
    for one, other in (*zip(names, names, strict=True), *combinations(names, 2)):
        pairs = direct_or_cross(samples, one, other, measure, _MOST_PAIRS, threads)
        variance = pairs.variance if one == other else pairs.sill
        scale = variance if pairs.measure == VariogramMeasure.CORRELOGRAM else 1.0
        for title, points, lines in _directions(pairs, ranges):
            furthest = np.nanmax([*points.distance, pairs.step])
            distance = floats(np.linspace(0, 1, 200) ** 2 * furthest + 1e-5)
            curve = distance, _mean_gamma(model, one, other, lines, distance)
            scaled = points._replace(gamma=points.gamma * scale)
            yield Evidence(one, other, title, scaled, curve, variance)


def _directions(pairs: Variography, ranges: Ellipsoid) -> Iterator[tuple[str, Points, Floats]]:
    """Each panel's title and points, and the lines that its pairs lie along.

    An axis is drawn to one and a half ranges, or to two holes' spacings if that is further.
    """
    if pairs.has_holes:
        down = Direction(downhole=True)
        (points,) = pairs.variograms([down], pairs.default_lags(down))
        yield tr("Down the holes"), points, _hole_lines(pairs.samples)
    titles = (tr("Major axis"), tr("Semi-major axis"), tr("Minor axis"))
    if ranges.major == ranges.semi == ranges.minor:
        titles = (tr("North"), tr("East"), tr("Vertical"))
    extent = np.ptp(pairs.xyz @ ranges.axes.T, axis=0)
    spacing = hole_spacing(pairs.xyz)
    for k in np.flatnonzero(extent > 1e-6 * extent.max()).tolist():
        reach = min(ranges.radii[k] * max(1.5, 2 * spacing / max(ranges.radii)), 0.6 * extent[k])
        length = max(reach / (_LAGS - 1), pairs.step / 2)
        lags = Lags(length, max(round(reach / length), 2) + 1)
        title = f"{titles[k]}, {Direction.along(ranges.axes[k]).name}"
        yield title, pairs.along(ranges, k, lags, _CONE), 2 * extent[k] * ranges.axes[[k]]


def _hole_lines(samples: Samples) -> Floats:
    """The vector from end to end of each hole's samples."""
    hole = encode(cast(Labels, samples.hole))[1]
    order = np.argsort(hole, kind="stable")
    lines = []
    for xyz in np.split(samples.xyz[order], np.flatnonzero(np.diff(hole[order])) + 1):
        end = xyz[np.linalg.norm(xyz - xyz[0], axis=1).argmax()]
        lines.append(xyz[np.linalg.norm(xyz - end, axis=1).argmax()] - end)
    return floats([line for line in lines if line.any()] or [(0, 0, 1)])


def _mean_gamma(
    model: Coregionalisation, one: str, other: str, lines: Floats, distance: Floats
) -> Floats:
    """The model along these lines, each weighted by how many pairs so far apart it holds."""
    length = np.linalg.norm(lines, axis=1)
    lags = distance[:, None, None] * (lines / length[:, None])
    gamma = model.gamma(one, other, lags.reshape(-1, 3)).reshape(len(distance), -1)
    return floats(np.average(gamma, 1, np.maximum(length - distance[:, None], 1e-9)))
