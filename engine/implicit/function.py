"""A smooth function through scattered values."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import Floats, check_lengths, floats, group_means, points
from ..core.errors import InputError
from ..core.messages import Log
from ..geometry.linked_groups import group_by_place
from .anisotropy import Anisotropy, IsotropicSpace
from .interpolant import Interpolant
from .radial import levelling_for

_USUAL_TOLERANCE = 1e-5
"""As a share of the spread of the values."""
_LEAST_SPREAD = 1e-8
"""As a share of the largest value. It keeps the usual tolerance above the values' rounding."""
_SAME_PLACE = 1e-6
"""Points within this share of the data's extent are one point."""
_DIFFERENCE_STEP = 1e-5
"""As a share of the data's extent."""
_AT_A_TIME = 2**19


class ImplicitFunction:
    """One radial basis function through values at (n, 3) points, or at (n, 2) points of a plane.

    Call it on points to get its values. It is f(x) = c - Σ wᵢ φ(|x - xᵢ|), with Σ wᵢ = 0, which is
    ordinary kriging from all the points with the variogram φ (Carr and others, 2001).

    φ(r) is r, or with a `spheroidal_range`, r / √(1 + (r / a)²). That reaches 95% of its sill at
    the range, beyond which the function falls back to the mean. Distances are measured in the
    `anisotropy`, with lengths along its longest range kept as they are. Several functions may
    share one `IsotropicSpace`, which is slow to make for a followed surface.

    `tolerance` is how far, in the unit of the values, the function may be from the exact one. By
    default it is 1/100,000 of their spread. `smoothing` is a nugget, in the unit of length: above
    0, the function no longer has to pass through the values. Points within a millionth of the
    data's extent become one, with their mean value. `progress` is told the share that is fitted.

    Time and memory grow about as the number of points. The results have the same bits for any
    number of threads, any order of the data, and whatever other points are asked for with them.
    """

    def __init__(
        self,
        xyz: ArrayLike,
        values: ArrayLike,
        *,
        anisotropy: Anisotropy | IsotropicSpace | None = None,
        tolerance: float | None = None,
        smoothing: float = 0.0,
        spheroidal_range: float | None = None,
        log: Log | None = None,
        progress: Callable[[float], None] = lambda share: None,
    ) -> None:
        self._axes = 2 if np.shape(xyz)[-1] == 2 else 3
        given = floats(values)
        if not given.size:
            raise InputError("There are no points to fit a surface to.")
        places = self._checked(xyz)
        check_lengths(len(places), {"values": given})
        _check_numbers(given, tolerance, smoothing, spheroidal_range)
        spread = float(max(np.ptp(given), _LEAST_SPREAD * np.abs(given).max()))
        self.tolerance = tolerance or _USUAL_TOLERANCE * spread
        self._extent = float(np.linalg.norm(np.ptp(places, axis=0))) or 1.0
        if not isinstance(anisotropy, IsotropicSpace):
            anisotropy = IsotropicSpace(places, anisotropy)
        self._space = anisotropy
        order = np.lexsort([given, *places.T])
        rows, means, counts = self._merged(self._space(places[order]), given[order], log or Log())
        levelling = levelling_for(spheroidal_range or math.inf)
        self._interpolant = Interpolant(
            rows, means, smoothing / counts, levelling, self.tolerance, progress
        )

    def __call__(self, xyz: ArrayLike) -> Floats:
        """The value at each point."""
        parts = [self._interpolant(self._space(part)) for part in self._in_parts(xyz)]
        return np.concatenate(parts)

    def gradient(self, xyz: ArrayLike) -> Floats:
        """The rate of change along each axis at each point, by central differences."""
        return np.vstack([self._gradient(part) for part in self._in_parts(xyz)])

    def _gradient(self, places: Floats) -> Floats:
        guides = self._space(places)
        gradient = np.empty(places.shape)
        for axis, step in enumerate(_DIFFERENCE_STEP * self._extent * np.eye(self._axes)):
            ahead, behind = places + step, places - step
            rise = self._interpolant(self._space(ahead, places), guides)
            rise -= self._interpolant(self._space(behind, places), guides)
            gradient[:, axis] = rise / (ahead - behind)[:, axis]
        return gradient

    def _in_parts(self, xyz: ArrayLike) -> list[Floats]:
        places = self._checked(xyz)
        return np.array_split(places, len(places) // _AT_A_TIME + 1)

    def _checked(self, xyz: ArrayLike) -> Floats:
        if self._axes == 3:
            return points(xyz)
        places = np.atleast_2d(floats(xyz))
        if places.shape[1:] != (2,):
            raise InputError(
                "Coordinates must have two columns, not shape {shape}.", shape=places.shape
            )
        return points(np.pad(places, [(0, 0), (0, 1)]))[:, :2]

    def _merged(self, rows: Floats, values: Floats, log: Log) -> tuple[Floats, Floats, Floats]:
        """The distinct points, the mean value at each, and how many values that is of."""
        extent = float(np.linalg.norm(np.ptp(rows[:3], axis=1)))
        first, group = group_by_place(rows[:3].T, _SAME_PLACE * extent)
        means = group_means(values, np.ones(len(values)), group)
        if disagreeing := np.unique(group[np.abs(values - means[group]) > self.tolerance]).size:
            log.info(
                "Places where points coincide but have different values: {count:,}. The surface "
                "takes the mean at each.",
                count=disagreeing,
            )
        return floats(rows[:, first]), means, floats(np.bincount(group))


def _check_numbers(
    values: Floats, tolerance: float | None, smoothing: float, spheroidal_range: float | None
) -> None:
    if not np.isfinite(values).all():
        row = int(np.flatnonzero(~np.isfinite(values))[0])
        raise InputError("Point {row} has a missing or infinite value.", row=row + 1)
    if tolerance is not None and not 0 < tolerance < math.inf:
        raise InputError("The tolerance must be greater than 0, not {value:g}.", value=tolerance)
    if not 0 <= smoothing < math.inf:
        raise InputError("The smoothing must be 0 or more, not {value:g}.", value=smoothing)
    if spheroidal_range is not None and not spheroidal_range > 0:
        raise InputError(
            "A range or radius must be greater than 0, not {value:g}.", value=spheroidal_range
        )
