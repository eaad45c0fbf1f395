"""The experimental variograms that show how well a model fits."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, floats
from ..estimation.samples import Samples
from ..messages import tr
from .coregionalisation import Coregionalisation
from .directions import Direction, Lags, Measure, Points
from .experimental import Variography

_BUDGET, _LAGS, _CONE = 3e7, 21, 25.0


class Evidence(NamedTuple):
    one: str
    other: str
    title: str
    points: Points
    model: tuple[Floats, Floats]
    """Distances, and the model at them."""
    variance: float


def evidence(
    samples: Samples, model: Coregionalisation, measure: Measure, threads: int = 0
) -> Iterator[Evidence]:
    """Down the holes and along each axis, for each variable and each pair."""
    names, shape = model.variables, model.structures[-1].ranges
    assert shape is not None
    extent = np.ptp(samples.xyz @ shape.axes.T, axis=0)
    reach = min(1.5, float(np.linalg.norm(extent / shape.radii)) / 2)
    lags = [Lags(reach * radius / (_LAGS - 1), _LAGS) for radius in shape.radii]
    for one, other in (*zip(names, names, strict=True), *combinations(names, 2)):
        own, second = (measure, None) if one == other else (Measure.CROSS, other)
        plain = Variography(samples, one, own, other=second, budget=_BUDGET, threads=threads)
        variance, views = plain.variance if one == other else plain.sill, []
        if plain.has_holes:
            down = Direction(downhole=True)
            (points,) = plain.variograms([down], plain.default_lags(down))
            views.append((tr("Down the holes"), points, plain.hole_direction))
        if shape.major == shape.semi == shape.minor:
            (points,) = plain.variograms([Direction()], lags[0])
            views.append((tr("Every direction"), points, shape.axes[0]))
        else:
            for k, title in enumerate((tr("Major axis"), tr("Semi-major axis"), tr("Minor axis"))):
                if extent[k] > 1e-6 * extent.max():
                    named = f"{title}, {Direction.along(shape.axes[k]).name}"
                    views.append((named, plain.along(shape, k, lags[k], _CONE), shape.axes[k]))
        for title, points, axis in views:
            distance = floats(
                np.linspace(0, 1, 200) ** 2 * np.nanmax([*points.distance, plain.step]) + 1e-5
            )
            curve = distance, model.gamma(one, other, np.outer(distance, axis))
            scale = variance if own == Measure.CORRELOGRAM else 1.0
            yield Evidence(
                one, other, title, points._replace(gamma=points.gamma * scale), curve, variance
            )
