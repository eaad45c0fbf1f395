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
    powers: Ints
    """Of x, y and z in each polynomial term. The first is the constant, and with none there is a
    known mean."""
    block: Floats
    """Each of those terms' mean over a block's nodes."""
    external: Floats
    """A row for each sample."""
    holes: int
    """The fewest that can determine it."""


def drift_of(
    order: int, axes: str, varies: Flags, nodes: Floats, external: Floats, holes: bool
) -> Drift:
    """An order of -1 has no terms. An axis along which the samples do not vary has none either."""
    free = [name in axes.casefold() and bool(varies[k]) for k, name in enumerate("xyz")]
    every = product(*(range(max(order, 0) * own + 1) for own in free))
    powers = ints(sorted((p for p in every if sum(p) <= order), key=sum)).reshape(-1, 3)
    block = (nodes.T[None] ** powers[:, None]).prod(axis=2).mean(axis=1)
    needs = 3 if holes and order > 0 and free[0] and free[1] else 0  # two holes span only a plane
    return Drift(powers, floats(block), external, needs)


@vector_kernel
def fill_terms(
    drift: Drift, samples: Ints, offsets: Floats, own: Floats, terms: Floats, target: Floats
) -> int:
    """Makes the terms at the samples orthonormal, with those at the block to match.

    Returns how many are to be used: all, or the constant alone if the samples do not determine the
    rest. `own` is the block's external drift.
    """
    n, polynomial, leverage = len(samples), len(drift.powers), 0.0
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
                row[i] = drift.external[samples[i], t - polynomial] - own[t - polynomial]
        whole = dot(row, row, n)
        for earlier in range(t):
            other = terms[earlier]
            share = dot(row, other, n)
            target[t] -= share * target[earlier]
            for i in range(n):
                row[i] -= share * other[i]
        left = dot(row, row, n)
        if not left > 1e-16 * whole:
            return 1
        over = 1 / math.sqrt(left)
        target[t] *= over
        for i in range(n):
            row[i] *= over
        leverage += target[t] ** 2
    return len(target) if n * leverage <= FARTHEST**2 else 1


@vector_kernel
def is_wild(values: Floats, samples: Ints, weights: Floats, terms: Floats, k: int) -> bool:
    """Whether the estimate is far outside its samples' range, on a drift that they hardly show."""
    n, low, high, estimate, mean = len(samples), math.inf, -math.inf, 0.0, 0.0
    for i in range(n):
        value = values[samples[i]]
        low, high = min(low, value), max(high, value)
        estimate, mean = estimate + weights[i] * value, mean + value / n
    span = high - low
    dwarfed = 0
    for i in range(n):
        dwarfed += values[samples[i]] < -2 * estimate
    sunk = low >= 0 and 2 * dwarfed > n  # below 0 by half the median
    if span == 0 or (not sunk and low - span / 2 <= estimate <= high + span / 2):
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
