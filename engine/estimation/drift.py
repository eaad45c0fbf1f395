"""Drift terms: the functions that a set of weights must reproduce."""

from __future__ import annotations

import math
from itertools import product
from typing import NamedTuple

from ..core.arrays import Flags, Floats, Ints, floats, ints
from ..core.compiled import vector_kernel
from ..covariance.kriging_system import dot

FARTHEST = 20.0
"""How many standard deviations of its samples a block may lie from them, in the drift's terms."""
EXPLAINED = 0.95
"""The share of its samples' variance that a drift must explain, to lead far outside them."""


class Drift(NamedTuple):
    """The terms of a drift, as kernels take them."""

    powers: Ints
    """The powers of x, y and z in each polynomial term. The first term is the constant, and with
    no terms there is a known mean."""
    block: Floats
    """Each of those terms' mean over a block's nodes."""
    external: Floats
    """The external terms, with a row for each sample."""
    holes: int
    """The fewest holes that can determine the drift."""


def drift_of(
    order: int, axes: str, varies: Flags, nodes: Floats, external: Floats, has_holes: bool
) -> Drift:
    """The drift that has a polynomial of this order in these axes, and these external terms.

    An order of -1 has no terms. An axis along which the samples do not vary has none either.
    """
    free = [name in axes.casefold() and bool(varies[k]) for k, name in enumerate("xyz")]
    highest = [max(order, 0) if is_free else 0 for is_free in free]
    candidates = product(*(range(power + 1) for power in highest))
    terms = sorted((term for term in candidates if sum(term) <= order), key=sum)
    powers = ints(terms).reshape(-1, 3)
    block = (nodes.T[None] ** powers[:, None]).prod(axis=2).mean(axis=1)
    needs_three = has_holes and order > 0 and free[0] and free[1]  # two holes span only a plane
    return Drift(powers, floats(block), external, 3 if needs_three else 0)


@vector_kernel
def fill_terms(
    drift: Drift, samples: Ints, offsets: Floats, at_block: Floats, terms: Floats, target: Floats
) -> int:
    """Makes the terms at the samples orthonormal, with those at the block to match.

    Returns how many are to be used: all, or the constant alone if the samples do not determine the
    rest. `at_block` is the block's external drift.
    """
    n = len(samples)
    polynomial = len(drift.powers)
    leverage = 0.0
    for t in range(len(target)):
        row = terms[t]
        if t < polynomial:
            row[:n] = 1.0
            target[t] = drift.block[t]
            for axis in range(3):
                along = offsets[axis]
                for _ in range(drift.powers[t, axis]):
                    for i in range(n):
                        row[i] *= along[i]
        else:
            target[t] = 0.0
            for i in range(n):
                row[i] = drift.external[samples[i], t - polynomial] - at_block[t - polynomial]
        full_norm = dot(row, row, n)
        for earlier in range(t):
            other = terms[earlier]
            share = dot(row, other, n)
            target[t] -= share * target[earlier]
            for i in range(n):
                row[i] -= share * other[i]
        remaining_norm = dot(row, row, n)
        if not remaining_norm > 1e-16 * full_norm:
            return 1
        scale = 1 / math.sqrt(remaining_norm)
        target[t] *= scale
        for i in range(n):
            row[i] *= scale
        leverage += target[t] ** 2
    return len(target) if n * leverage <= FARTHEST**2 else 1


@vector_kernel
def is_wild(values: Floats, samples: Ints, weights: Floats, terms: Floats, k: int) -> bool:
    """Whether the estimate is far outside its samples' range, on a drift that they hardly show."""
    n = len(samples)
    low, high = math.inf, -math.inf
    estimate = mean = 0.0
    for i in range(n):
        value = values[samples[i]]
        low, high = min(low, value), max(high, value)
        estimate += weights[i] * value
        mean += value / n
    span = high - low
    small_samples = 0
    for i in range(n):
        small_samples += values[samples[i]] < -2 * estimate
    far_below_zero = low >= 0 and 2 * small_samples > n  # by over half the samples' median
    if span == 0 or (not far_below_zero and low - span / 2 <= estimate <= high + span / 2):
        return False
    total = explained = 0.0
    for i in range(n):
        total += (values[samples[i]] - mean) ** 2
    for t in range(1, k):
        along = 0.0
        for i in range(n):
            along += terms[t, i] * (values[samples[i]] - mean)
        explained += along**2
    return n == k or (total - explained) / (n - k) > (1 - EXPLAINED) * total / (n - 1)
