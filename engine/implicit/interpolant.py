"""Finds the weights of one radial basis function through all the points.

The function is f(x) = c - Σ wᵢ φ(|x - xᵢ|), with Σ wᵢ = 0. The weights come from conjugate
gradients (Hestenes and Stiefel, 1952), with fast sums for the matrix and an approximate inverse to
guide each step. The result is then checked at every point, by the sums that will be used later.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..core.arrays import Floats
from ..core.errors import InputError
from .clusters import cluster
from .inverses import DenseInverse, SparseInverse
from .mutual_sums import MutualSums
from .point_sums import PointSums
from .skeletons import Skeletons

_MOST_DENSE = 500
"""Up to this many points are one leaf, and are solved and summed exactly."""
_LEAF = 64
_EXACT = 1e30
_SEPARATIONS = (1.0, 2.0, 4.0, 16.0, _EXACT)
"""Each is tried in turn until the check is passed. The last uses no skeletons."""
_PRECISION = 0.03
"""The skeletons' error, over the tolerance as a share of the spread of the values."""
_SOLVED, _CHECKED = 0.1, 0.3
"""The misfit at the points, as a share of the tolerance. Between them it can be a little more."""
_MOST_STEPS = 200


class Interpolant:
    """The function through values at distinct points, in coordinates that have no anisotropy.

    `nuggets` has each point's smoothing. `misfit` is the greatest error that the check found, and
    `steps` is how many steps the solve took.
    """

    def __init__(
        self, rows: Floats, values: Floats, nuggets: Floats, levelling: float, tolerance: float
    ) -> None:
        is_small = len(values) <= _MOST_DENSE
        tree = cluster(rows, _MOST_DENSE if is_small else _LEAF)
        level = _middle(values)
        values = values[tree.order] - level
        nuggets = nuggets[tree.order]
        inverse: Callable[[Floats], Floats] = (
            DenseInverse(tree.rows, nuggets, levelling)
            if is_small
            else SparseInverse(tree, nuggets, levelling)
        )
        skeletons = Skeletons(tree, _PRECISION * tolerance / (np.ptp(values) or 1.0))
        weights = np.zeros(len(values))
        self.steps = 0
        for separation in (_EXACT,) if is_small else _SEPARATIONS:
            sums = MutualSums(tree, skeletons, separation, levelling)
            self.steps += _improve(weights, values, nuggets, sums, inverse, _SOLVED * tolerance)
            self._sums = PointSums(tree, skeletons, separation, levelling, weights)
            rest = values - nuggets * weights + self._sums(tree.rows)
            self._constant = level + _middle(rest)
            self.misfit = float(np.ptp(rest)) / 2
            if self.misfit <= _CHECKED * tolerance:
                return
        raise InputError(
            "The surface cannot be fitted to within {tolerance:g}. Allow a larger tolerance, or "
            "some smoothing.",
            tolerance=tolerance,
        )

    def __call__(self, rows: Floats, guides: Floats | None = None) -> Floats:
        """The value at each point. See `PointSums` for the guides."""
        return self._constant - self._sums(rows, guides)


def _improve(
    weights: Floats,
    values: Floats,
    nuggets: Floats,
    sums: MutualSums,
    inverse: Callable[[Floats], Floats],
    misfit: float,
) -> int:
    """Changes the weights until what is left of the values is within `misfit` of a constant.

    Returns the number of steps. Products are summed by numpy, since a dot product's last bits may
    depend on the number of threads.
    """
    rest = values - nuggets * weights + sums(weights) if weights.any() else values
    direction = np.zeros(len(values))
    earlier_size = np.inf
    for step in range(_MOST_STEPS):
        rest = rest - _middle(rest)
        if np.abs(rest).max() <= misfit:
            return step
        guess = inverse(rest)
        size = (rest * guess).sum()
        direction = guess + size / earlier_size * direction
        change = nuggets * direction - sums(direction)
        curvature = (direction * change).sum()
        if not (size > 0 and curvature > 0):  # the sums are too rough for these points
            return step
        weights += size / curvature * direction
        rest -= size / curvature * change
        earlier_size = size
    return _MOST_STEPS


def _middle(values: Floats) -> float:
    return float(values.min() + values.max()) / 2
