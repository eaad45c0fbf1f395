"""Fits the sills of a coregionalisation to experimental variograms in every direction at once."""

from __future__ import annotations

import itertools
from dataclasses import replace
from typing import cast

import numpy as np

from ..core.arrays import Floats, Ints, floats
from ..covariance.coregionalisation import valid_sills
from ..covariance.variogram_model import Variogram
from ..geometry.ellipsoid import Ellipsoid
from ..samples.samples import Samples
from .directions import VariogramMeasure
from .experimental import direct_or_cross, lag_variance
from .fit_candidate import Candidate
from .pair_sums import COLUMNS, COUNT, DISTANCE, FACETS, LAG, TERM, Cells, Layout

_BUDGET = 4e7  # in pairs
_FEWEST_PAIRS = 3
_FLOOR = 0.25  # keeps the shortest lags of a smooth variable from taking all the weight


def shared_sills(
    samples: Samples, fitted: Candidate, measure: VariogramMeasure, threads: int
) -> Floats:
    """For the nugget and each of the fitted structures, a matrix of sills over the variables.

    Pairs are sorted by quarter octave and direction of their lags, as the longest structure
    reduces them. So each cell holds lags of nearly one value however strong the anisotropy, and
    its mean lag can stand for it.
    """
    names = list(samples.values)
    nugget, *structures = fitted.variogram.structures
    metric = cast(Ellipsoid, structures[-1].ranges).metric
    reach = float(np.linalg.norm(np.ptp(samples.xyz @ metric.T, axis=0))) / 2
    cells = Cells(Layout.POLAR.value, min(reach, 2.0), 0.0, 0, np.empty((0, 9)), moments=True)

    def sums_of(one: str, other: str) -> Floats:
        pairs = direct_or_cross(samples, one, other, measure, _BUDGET, threads)
        return pairs.sums(cells, metric)

    sums = {pair: sums_of(*pair) for pair in itertools.combinations_with_replacement(names, 2)}
    first = sums[names[0], names[0]]
    filled = np.flatnonzero(first[:, COUNT] >= _FEWEST_PAIRS)
    variances = floats([samples.values[name].var() for name in names])
    deviations = {
        name: np.sqrt(_cell_variance(sums[name, name], variance, measure)[filled])
        for name, variance in zip(names, variances, strict=True)
    }
    gamma = np.empty((len(filled), len(names), len(names)))
    for (one, other), total in sums.items():
        i, j = names.index(one), names.index(other)
        mean = total[filled, TERM] / total[filled, COUNT]
        gamma[:, i, j] = gamma[:, j, i] = mean / deviations[one] / deviations[other]
    lags = _mean_lags(first[filled]) @ np.linalg.inv(metric).T
    units = (Variogram(replace(part, sill=1.0)) for part in (nugget, *structures))
    bases = floats([unit.gamma(lags) for unit in units])
    weight = _weights(first[filled, COUNT], filled, len(samples))
    weight /= (_FLOOR + fitted.variogram.gamma(lags)) ** 2
    return floats(valid_sills(bases, gamma, weight) * np.sqrt(np.outer(variances, variances)))


def _mean_lags(sums: Floats) -> Floats:
    """Each cell's mean direction, times its mean distance."""
    direction = sums[:, LAG : LAG + 3] / np.linalg.norm(sums[:, LAG : LAG + 3], axis=1)[:, None]
    return floats(direction * (sums[:, DISTANCE] / sums[:, COUNT])[:, None])


def _weights(pairs: Floats, cell: Ints, samples: int) -> Floats:
    """The weight of each cell in the fit.

    More pairs count for ever less, since pairs that share samples say much the same.
    """
    ring = np.unique(cell // FACETS, return_inverse=True)[1]
    in_ring = np.bincount(ring, pairs)
    of_cell = pairs / (pairs + samples / 8)
    of_ring = in_ring / (in_ring + samples / 2)
    return floats(of_cell * (of_ring / np.bincount(ring, of_cell))[ring])


def _cell_variance(sums: Floats, variance: float, measure: VariogramMeasure) -> Floats:
    """What a cell's variogram is a share of.

    For a correlogram, that is the variance of its own pairs, drawn towards that of its ring where
    they are few.
    """
    if measure != VariogramMeasure.CORRELOGRAM:
        return np.full(len(sums), variance)
    rings = sums.reshape(-1, FACETS, COLUMNS).sum(axis=1)
    return _blend(sums, np.repeat(_blend(rings, variance), FACETS))


def _blend(sums: Floats, usual: Floats | float) -> Floats:
    """The variance of each cell's pairs, drawn towards the usual one as if by 20 more pairs."""
    share = sums[:, COUNT] / (sums[:, COUNT] + 20)
    return floats(share * np.nan_to_num(lag_variance(sums)) + (1 - share) * usual)
