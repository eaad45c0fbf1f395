"""Weighted statistics of one variable, and of several together."""

from __future__ import annotations

import math
from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import Floats, distinct_rows, floats
from ..core.errors import InputError
from ..core.round_numbers import round_step

QUANTILES = {"p10": 0.1, "p25": 0.25, "median": 0.5, "p75": 0.75, "p90": 0.9, "p99": 0.99}


def weighted_mean(values: Floats, weights: Floats) -> float:
    """The same in any order, and exact for a constant."""
    total, base = math.fsum(weights), float(values.min())
    if not total > 0:
        raise InputError("The weights are all 0.")
    return base + math.fsum((values - base) * weights) / total


def weighted_variance(values: Floats, weights: Floats) -> float:
    return weighted_mean((values - weighted_mean(values, weights)) ** 2, weights)


def cumulative(values: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """The values that have weight, in order, and the share of weight up to the middle of each."""
    order = np.lexsort([weights, values])
    order = order[weights[order] > 0]
    return values[order], floats(
        (np.cumsum(weights[order]) - weights[order] / 2) / weights[order].sum()
    )


def quantiles(values: Floats, weights: Floats, shares: ArrayLike) -> Floats:
    """With equal weights these are Hazen's."""
    ordered, share = cumulative(values, weights)
    return floats(np.interp(floats(shares), share, ordered))


def summarise(values: Floats, weights: Floats) -> dict[str, float]:
    """Of values that are all present, and have weight. The variance divides by the total weight."""
    if weights.any():
        values, weights = values[weights > 0], weights[weights > 0]
    mean, variance = weighted_mean(values, weights), weighted_variance(values, weights)
    deviation = math.sqrt(variance)
    return {
        "count": len(values),
        "mean": mean,
        "variance": variance,
        "std": deviation,
        "cv": deviation / mean if mean > 0 and values.min() >= 0 else np.nan,
        "skewness": weighted_mean((values - mean) ** 3, weights) / deviation**3
        if variance
        else np.nan,
        "min": float(values.min()),
        **dict(
            zip(
                QUANTILES,
                quantiles(values, weights, list(QUANTILES.values())).tolist(),
                strict=True,
            )
        ),
        "max": float(values.max()),
        "unweighted_mean": weighted_mean(values, np.ones(len(values))),
    }


def histogram(values: Floats, weights: Floats, classes: int = 30) -> tuple[Floats, Floats]:
    """Round edges, and each class's share.

    The last class also holds all beyond the 99.5th centile.
    """
    low, high = values.min(), quantiles(values, weights, [0.995])[0]
    step = round_step((high - low or abs(low) or 1.0) / classes)
    first = math.floor(low / step + 1e-9)
    edges = floats(
        [f"{k * step:.12g}" for k in range(first, max(math.floor(high / step), first) + 2)]
    )
    place = (np.searchsorted(edges, values, "right") - 1).clip(0, len(edges) - 2)
    return edges, floats(np.bincount(place, weights, len(edges) - 1) / weights.sum())


def rough_counts(values: Floats) -> dict[float, int]:
    """How often each number stands, to three digits. Added up, they give a stream's quantiles."""
    known = values[np.isfinite(values)]
    power = np.floor(np.log10(np.abs(np.where(known == 0, 1, known)))) - 2
    rounded, counts = np.unique(np.round(known / 10**power) * 10**power, return_counts=True)
    return dict(zip(rounded.tolist(), counts.tolist(), strict=True))


def rough_quantile(counts: Mapping[float, int], share: float) -> float:
    """The least number that this share is not above. 0 if there are none."""
    values, times = floats(sorted(counts.items()) or [(0, 1)]).T
    return float(values[np.searchsorted(times.cumsum(), share * times.sum())])


def correlations(one: Floats, other: Floats, weights: Floats) -> tuple[float, float]:
    """Pearson's, and that of the ranks. NaN if either is constant."""

    def pearson(a: Floats, b: Floats) -> float:
        spread = math.sqrt(weighted_variance(a, weights) * weighted_variance(b, weights))
        product = (a - weighted_mean(a, weights)) * (b - weighted_mean(b, weights))
        return weighted_mean(product, weights) / spread if spread else np.nan

    return pearson(one, other), pearson(mid_ranks(one, weights), mid_ranks(other, weights))


def mid_ranks(values: Floats, weights: Floats) -> Floats:
    """The share of weight under each value, and half of that on it."""
    place = np.unique(values, return_inverse=True)[1]
    held = np.bincount(place, weights)
    return floats(((np.cumsum(held) - held / 2) / held.sum())[place])


def local_moments(xyz: Floats, values: Floats, window: float, least: int = 8) -> Floats:
    """Rows of the count, mean and standard deviation in each cube that has enough samples."""
    cell = distinct_rows(np.floor((xyz - xyz.min(axis=0)) / window))[1]
    count = np.bincount(cell)
    mean = np.bincount(cell, values) / count
    deviation = np.sqrt(np.bincount(cell, (values - mean[cell]) ** 2) / np.maximum(count - 1, 1))
    return floats(np.array([count, mean, deviation])[:, count >= least])
