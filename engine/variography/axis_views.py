"""The variogram editor's experimental variograms: down the holes, along each axis, and a map."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..core.arrays import Floats, Triple
from ..geometry.ellipsoid import Ellipsoid, angles_of
from .directions import Direction, Lags, Points, VariogramMeasure

if TYPE_CHECKING:
    from .experimental import Variography

PLANES = ((0, 1), (0, 2), (1, 2))
_MAP_LAGS = 12


@dataclass(frozen=True)
class Lagging:
    """The editor's choice of lags and directions.

    `lengths` are the lags down the holes and along each axis. One of 0 is chosen to suit.
    """

    lengths: tuple[float, ...] = (0.0, 0.0, 0.0, 0.0)
    count: int = 16
    tolerance: float = 22.5
    bandwidth: float = 0.0
    """With 0, the cones narrow with the model's anisotropy instead."""
    plane: tuple[int, int] = PLANES[0]
    """The two axes of the map."""


class View(NamedTuple):
    """The experimental variogram along one axis, which is a unit vector."""

    axis: Floats
    lags: Lags
    points: Points


class MapView(NamedTuple):
    """The variogram map in one plane."""

    axes: Floats
    """Two in the plane, and its normal."""
    lags: Lags
    points: Points


class Views(NamedTuple):
    """All that the editor draws, in the model's unit: a correlogram is scaled to the variance."""

    plots: list[View | None]
    """Down the holes, if there are any, and then each axis."""
    map: MapView
    variance: float


def views(variable: Variography, frame: Ellipsoid, lagging: Lagging, radii: Triple) -> Views:
    """Measures the variograms along the axes of `frame`. Automatic lags suit these `radii`."""
    scale = variable.variance if variable.measure == VariogramMeasure.CORRELOGRAM else 1.0

    def view(axis: Floats, lags: Lags, points: Points) -> View:
        return View(axis, lags, points._replace(gamma=points.gamma * scale))

    plots: list[View | None] = [None]
    if variable.has_holes:
        lags = Lags(lagging.lengths[0] or variable.step, lagging.count)
        (points,) = variable.variograms([Direction(downhole=True)], lags)
        plots[0] = view(variable.hole_direction, lags, points)
    lengths = []
    for k, axis in enumerate(frame.axes):
        direction = Direction.along(axis, lagging.tolerance, lagging.bandwidth or math.inf)
        reach = min(2 * radii[k], 2 * variable.default_lags(direction).reach)
        usual = float(f"{max(reach / lagging.count, variable.step):.2g}")
        lags = Lags(lagging.lengths[k + 1] or usual, lagging.count)
        if lagging.bandwidth:
            (points,) = variable.variograms([direction], lags)
        else:
            points = variable.along(frame, k, lags, lagging.tolerance)
        plots.append(view(axis, lags, points))
        lengths.append(lags.length)
    one, other = lagging.plane
    normal = 3 - one - other
    axes = frame.axes[[one, other, normal]]
    cell = max(lengths[one], lengths[other]) * lagging.count / _MAP_LAGS
    lags = Lags(float(f"{cell:.2g}"), _MAP_LAGS)
    cells = variable.map(axes, lags, lagging.bandwidth or min(lags.length, radii[normal] / 4))
    mapped = MapView(axes, lags, cells._replace(gamma=cells.gamma * scale))
    return Views(plots, mapped, variable.variance)


def turned_angles(view: MapView, plane: tuple[int, int], angle: float) -> Triple:
    """The model's angles, in whole degrees, once the map's axes turn by an angle in radians."""
    first, second, normal = view.axes
    sine, cosine = math.sin(angle), math.cos(angle)
    axes = [normal, normal, normal]
    axes[plane[0]] = first * cosine + second * sine
    axes[plane[1]] = second * cosine - first * sine
    azimuth, dip, rake = (round(degrees) + 0.0 for degrees in angles_of(axes[0], axes[1]))
    return azimuth, dip, rake


def curve(view: View) -> Floats:
    """The distances at which a model is drawn, which are closer together near 0."""
    return np.asarray(np.linspace(0, 1, 120) ** 2 * view.lags.reach + 1e-5)
