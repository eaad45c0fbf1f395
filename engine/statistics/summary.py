"""Weighted statistics of one variable, and of several together."""

from __future__ import annotations

import math
from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import Floats, distinct_rows, floats
from ..core.errors import InputError
from ..core.pieces import exact_total
from ..core.round_numbers import round_step

QUANTILES = {"p10": 0.1, "p25": 0.25, "median": 0.5, "p75": 0.75, "p90": 0.9, "p99": 0.99}
_NORMAL_OVER_MEDIAN = 1.4826
"""A normal distribution's standard deviation over its median absolute deviation."""


def weighted_mean(values: Floats, weights: Floats) -> float:
    """The weighted mean. It is the same in any order, and exact for a constant."""
    total = exact_total(weights)
    base = float(values.min())
    if not total > 0:
        raise InputError("The weights are all 0.")
    return base + exact_total((values - base) * weights) / total


def weighted_variance(values: Floats, weights: Floats) -> float:
    return weighted_mean((values - weighted_mean(values, weights)) ** 2, weights)


def robust_deviation(differences: Floats) -> float:
    """The standard deviation that most differences from a centre imply, whatever a few strays."""
    return _NORMAL_OVER_MEDIAN * float(np.median(np.abs(differences)))


def cumulative(values: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """The values that have weight, in order, and the share of weight up to the middle of each."""
    order = np.lexsort([weights, values])
    order = order[weights[order] > 0]
    weights = weights[order]
    return values[order], floats((np.cumsum(weights) - weights / 2) / weights.sum())


def quantiles(values: Floats, weights: Floats, shares: ArrayLike) -> Floats:
    """The weighted quantiles at these shares, from 0 to 1. With equal weights they are Hazen's."""
    ordered, share = cumulative(values, weights)
    return floats(np.interp(floats(shares), share, ordered))


def summarise(values: Floats, weights: Floats) -> dict[str, float]:
    """The weighted mean, spread, skewness and quantiles of some values, by name.

    No value may be missing, and those with no weight are left out. The variance is Σ w (x - mean)²
    / Σ w, and `cv` is the standard deviation over the mean. `p10` to `p99` are percentiles, in the
    values' unit.
    """
    if weights.any():
        values, weights = values[weights > 0], weights[weights > 0]
    mean = weighted_mean(values, weights)
    variance = weighted_variance(values, weights)
    deviation = math.sqrt(variance)
    third_moment = weighted_mean((values - mean) ** 3, weights)
    at_shares = quantiles(values, weights, list(QUANTILES.values())).tolist()
    return {
        "count": len(values),
        "mean": mean,
        "variance": variance,
        "std": deviation,
        "cv": deviation / mean if mean > 0 and values.min() >= 0 else np.nan,
        "skewness": third_moment / deviation**3 if variance else np.nan,
        "min": float(values.min()),
        **dict(zip(QUANTILES, at_shares, strict=True)),
        "max": float(values.max()),
        "unweighted_mean": weighted_mean(values, np.ones(len(values))),
    }


def histogram(values: Floats, weights: Floats, classes: int = 30) -> tuple[Floats, Floats]:
    """The round edges of about this many classes, and the share of the weight in each.

    The last class also holds all beyond the 99.5th centile.
    """
    low = values.min()
    high = quantiles(values, weights, [0.995])[0]
    step = round_step((high - low or abs(low) or 1.0) / classes)
    first = math.floor(low / step + 1e-9)
    last = max(math.floor(high / step), first)
    edges = floats([f"{k * step:.12g}" for k in range(first, last + 2)])
    place = (np.searchsorted(edges, values, "right") - 1).clip(0, len(edges) - 2)
    return edges, floats(np.bincount(place, weights, len(edges) - 1) / weights.sum())


def rough_counts(values: Floats) -> dict[float, int]:
    """Counts the values, rounded to three digits. Added up, counts give a stream's quantiles."""
    known = values[np.isfinite(values)]
    power = np.floor(np.log10(np.abs(np.where(known == 0, 1, known)))) - 2
    step = 10**power
    rounded, counts = np.unique(np.round(known / step) * step, return_counts=True)
    return dict(zip(rounded.tolist(), counts.tolist(), strict=True))


def rough_quantile(counts: Mapping[float, int], share: float) -> float:
    """The quantile at this share of some `rough_counts`, or 0 if there are none."""
    values, times = floats(sorted(counts.items()) or [(0, 1)]).T
    return float(values[np.searchsorted(times.cumsum(), share * times.sum())])


def correlations(one: Floats, other: Floats, weights: Floats) -> tuple[float, float]:
    """The weighted correlation of the values, and that of their ranks. NaN if one is constant."""

    def pearson(a: Floats, b: Floats) -> float:
        spread = math.sqrt(weighted_variance(a, weights) * weighted_variance(b, weights))
        product = (a - weighted_mean(a, weights)) * (b - weighted_mean(b, weights))
        return weighted_mean(product, weights) / spread if spread else np.nan

    return pearson(one, other), pearson(mid_ranks(one, weights), mid_ranks(other, weights))


def mid_ranks(values: Floats, weights: Floats) -> Floats:
    """The share of weight under each value, and half of that on it."""
    place = np.unique(values, return_inverse=True)[1]
    weight_at = np.bincount(place, weights)
    return floats(((np.cumsum(weight_at) - weight_at / 2) / weight_at.sum())[place])


def local_moments(xyz: Floats, values: Floats, window: float, least: int = 8) -> Floats:
    """Rows of the count, mean and standard deviation in each cube that has enough samples."""
    cell = distinct_rows(np.floor((xyz - xyz.min(axis=0)) / window))[1]
    count = np.bincount(cell)
    mean = np.bincount(cell, values) / count
    deviation = np.sqrt(np.bincount(cell, (values - mean[cell]) ** 2) / np.maximum(count - 1, 1))
    return floats(np.array([count, mean, deviation])[:, count >= least])
