"""How the spread of a grade's residuals varies from place to place.

A variogram is fitted to the samples as they lie, so it describes the ground where they crowd. A
grade may follow its parents more closely there than on the flanks, or less. One spread for all
would then be wrong in most of the rock, and the mean of a skewed grade rises with its spread.

Holes that are left out show where that is so, since their standardised errors should have a mean
square of 1 everywhere. That mean square is taken over the ground near each place, and its root
multiplies the random part of the residuals there. The holes themselves choose how much ground, by
cross-validation. If they show no departure from 1, there is no factor.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..core.arrays import Floats, Ints, distinct_rows, floats, group_means
from ..samples.hole_spacing import hole_spacing
from ..samples.samples import Samples, hole_codes

_FEWEST_HOLES = 10
_NEAREST = (8, 16, 32, 64, 128)
"""The counts of stretches that may be pooled round a place."""
_PRIOR_STRETCHES = 1.0  # of the mean weight, which hold each mean square towards 1
_VARIANCES = (0.25, 4.0)  # the least and the greatest factor on the variance


class LocalSpread(NamedTuple):
    """A factor on the residuals' deviation. A place takes that of the nearest stretch of hole."""

    stretches: cKDTree
    factors: Floats

    def at(self, xyz: Floats) -> Floats:
        return floats(self.factors[self.stretches.query(xyz)[1]])


class _Stretches(NamedTuple):
    """The parts of the holes, each about as long as the holes are apart."""

    xyz: Floats
    hole: Ints
    weight: Floats
    """The declustering weight, with a mean of 1."""
    mean_square: Floats


def local_spread(samples: Samples, errors: Floats) -> LocalSpread | None:
    """The spread that the standardised `errors` of held-out holes show, if it is not 1."""
    counted = np.isfinite(errors) & (samples.weights > 0)
    if counted.sum() < _FEWEST_HOLES:
        return None
    stretches = _stretches(samples[counted], errors[counted])
    if len(np.unique(stretches.hole)) < _FEWEST_HOLES:
        return None
    tree = cKDTree(stretches.xyz)
    nearest = tree.query(stretches.xyz, min(_NEAREST[-1], tree.n))[1]
    foretold = _variances(stretches, nearest, with_own_hole=False)
    misfit = stretches.weight * (np.log(foretold) + stretches.mean_square / foretold)
    best = int(misfit.sum(axis=1).argmin())  # the greatest normal likelihood
    if best == 0:
        return None
    return LocalSpread(tree, np.sqrt(_variances(stretches, nearest, with_own_hole=True)[best]))


def _stretches(samples: Samples, errors: Floats) -> _Stretches:
    hole = hole_codes(samples, np.arange(len(samples)))
    cell = (samples.xyz - samples.xyz.min(axis=0)) // (hole_spacing(samples.xyz) or 1.0)
    first, stretch = distinct_rows(np.column_stack([hole, cell]))
    xyz = np.column_stack([group_means(axis, samples.weights, stretch) for axis in samples.xyz.T])
    weight = np.bincount(stretch, samples.weights)
    mean_square = group_means(errors**2, samples.weights, stretch)
    return _Stretches(xyz, hole[first], floats(weight / weight.mean()), mean_square)


def _variances(stretches: _Stretches, nearest: Ints, *, with_own_hole: bool) -> Floats:
    """The factor on the variance at each stretch, with a row for each way to find it.

    The first row pools no stretch and is 1, the second pools them all, and the rest the `nearest`.
    """
    _, hole, weight, mean_square = stretches
    counts = np.minimum(_NEAREST, nearest.shape[1])
    pooled = with_own_hole | (hole[nearest] != hole[:, None])

    def totals(amounts: Floats) -> Floats:
        left_out = np.bincount(hole, amounts)[hole] * (not with_own_hole)
        near = (amounts[nearest] * pooled).cumsum(axis=1)[:, counts - 1]
        return np.vstack([np.zeros(len(amounts)), amounts.sum() - left_out, near.T])

    squares = totals(weight * mean_square) + _PRIOR_STRETCHES
    variances = squares / (totals(weight) + _PRIOR_STRETCHES)
    # The nearest stretches lean towards where holes crowd, so their mean is set to that of all.
    variances[2:] *= variances[1] / (variances[2:] * weight).mean(axis=1, keepdims=True)
    return floats(variances.clip(*_VARIANCES))
