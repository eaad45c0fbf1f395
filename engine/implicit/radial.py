"""The radial function, and plain sums of it over many pairs of points.

Points are held as `AXES` rows of coordinates, with a column for each point. The fourth row serves
an anisotropy that follows a surface. Rows that are not needed hold zeros.
"""

from __future__ import annotations

import math

import numpy as np

from ..core.arrays import Floats
from ..core.compiled import inlined, vector_kernel

AXES = 4
Point = tuple[float, float, float, float]
_SILL_SHARE = 0.95


def as_rows(places: Floats) -> Floats:
    """A table with a row for each point, as `AXES` rows of coordinates."""
    rows = np.zeros((AXES, len(places)))
    rows[: places.shape[1]] = places.T
    return rows


def levelling_for(spheroidal_range: float) -> float:
    """The `levelling` with which `radial` reaches 95% of its sill at this distance."""
    return _SILL_SHARE**2 / (1 - _SILL_SHARE**2) / spheroidal_range**2


@inlined
def radial(squared: float, levelling: float) -> float:
    """r / √(1 + levelling · r²), from the squared distance r².

    With no levelling this is the linear function, r. Otherwise it is spheroidal: it starts as r
    does, and levels off to a sill. It is a Bernstein function of r², and so a valid variogram in
    any number of dimensions.
    """
    if levelling:
        return math.sqrt(squared / (1 + levelling * squared))
    return math.sqrt(squared)


@inlined
def point_at(rows: Floats, column: int) -> Point:
    at = np.uint64(column)
    return rows[0, at], rows[1, at], rows[2, at], rows[3, at]


@inlined
def squared_distance(one: Point, other: Point) -> float:
    x, y, z, w = one[0] - other[0], one[1] - other[1], one[2] - other[2], one[3] - other[3]
    return (x * x + y * y) + (z * z + w * w)


@vector_kernel
def sum_at(target: Point, sources: Floats, weights: Floats, count: int, levelling: float) -> float:
    """The weighted sum of the radial function from the first `count` sources to one point."""
    total = 0.0
    for source in range(count):
        squared = squared_distance(target, point_at(sources, source))
        total += weights[source] * radial(squared, levelling)
    return total
