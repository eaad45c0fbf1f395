"""Finds the weights of one radial basis function through all the points.

The function is f(x) = c - Σ wᵢ φ(|x - xᵢ|), with Σ wᵢ = 0. The weights come from conjugate
gradients (Hestenes and Stiefel, 1952), with fast sums for the matrix and an approximate inverse to
guide each step. The result is then checked at every point, by the sums that will be used later.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator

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
_EXACT = math.inf
_SEPARATIONS = (1.0, 2.0, 4.0, 16.0, _EXACT)
"""Each is tried in turn, with finer skeletons, until the check is passed. The last uses none."""
_SOLVED, _CHECKED = 0.1, 0.3
"""The greatest misfit that the solve aims for, and that the check allows, over the tolerance."""
_MOST_STEPS = 200
_ONE_SKELETON = 0.05
"""The error that any one skeleton may bring, over the tolerance."""


class Interpolant:
    """The function through values at distinct points, in coordinates that have no anisotropy.

    `nuggets` has each point's smoothing. `progress` is told the share of the work that is done.
    """

    def __init__(
        self,
        rows: Floats,
        values: Floats,
        nuggets: Floats,
        levelling: float,
        tolerance: float,
        progress: Callable[[float], None] = lambda share: None,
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
        # The fast sums' error is in proportion to the size of the weights, so that is guessed.
        precision = tolerance / (math.sqrt(np.square(inverse(values)).sum()) or 1.0)
        weights = np.zeros(len(values))
        done = 0.0
        for separation in (_EXACT,) if is_small else _SEPARATIONS:
            skeletons = Skeletons(
                tree, math.inf if separation == _EXACT else precision / separation**3
            )
            sums = MutualSums(tree, skeletons, separation, levelling)
            for share in _improving(weights, values, nuggets, sums, inverse, _SOLVED * tolerance):
                done = max(done, 0.4 + 0.5 * share)
                progress(done)
            self._sums = PointSums(
                tree, skeletons, separation, levelling, weights, _ONE_SKELETON * tolerance
            )
            rest = values - nuggets * weights + self._sums(tree.rows)
            self._constant = level + _middle(rest)
            if np.ptp(rest) / 2 <= _CHECKED * tolerance:
                progress(1.0)
                return
        raise InputError(
            "The surface cannot be fitted to within {tolerance:g}. Allow a larger tolerance, or "
            "some smoothing.",
            tolerance=tolerance,
        )

    def __call__(self, rows: Floats, guides: Floats | None = None) -> Floats:
        """The value at each point. See `PointSums` for the guides."""
        return self._constant - self._sums(rows, guides)


def _improving(
    weights: Floats,
    values: Floats,
    nuggets: Floats,
    sums: MutualSums,
    inverse: Callable[[Floats], Floats],
    misfit: float,
) -> Iterator[float]:
    """Changes the weights until what is left of the values is within `misfit` of a constant.

    Before each step it yields the share of the digits that it has gained. Products are summed by
    numpy, since a dot product's last bits may depend on the number of threads.
    """
    rest = values - nuggets * weights + sums(weights) if weights.any() else values
    direction = np.zeros(len(values))
    earlier_size = np.inf
    for _ in range(_MOST_STEPS):
        rest = rest - _middle(rest)
        if np.abs(rest).max() <= misfit:
            return
        yield 1 - math.log(np.abs(rest).max() / misfit) / math.log1p(np.ptp(values) / misfit)
        guess = inverse(rest)
        size = (rest * guess).sum()
        direction = guess + size / earlier_size * direction
        change = nuggets * direction - sums(direction)
        curvature = (direction * change).sum()
        if not (size > 0 and curvature > 0):  # the sums are too rough for these points
            return
        weights += size / curvature * direction
        rest -= size / curvature * change
        earlier_size = size


def _middle(values: Floats) -> float:
    return float(values.min() + values.max()) / 2
