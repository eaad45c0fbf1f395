"""The experimental variogram in every direction at once: what a model is fitted to."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints, floats
from .directions import Measure
from .experimental import Variography, lag_variance
from .pairs import COUNT, DISTANCE, FACETS, FOLDS, LAG, TERM, Cells, Layout

_FEWEST = 3


class Points3D(NamedTuple):
    """`gamma` is as a share of the variance."""

    lags: Floats
    gamma: Floats
    weight: Floats
    ring: Ints


class Cloud:
    """Pairs within `reach`, by quarter octave and direction of their lags as `metric` turns them.

    In the metric of a model that fits, each cell holds lags of nearly one value, so its mean lag
    can stand for it however strong the anisotropy. Several variables are averaged.
    """

    def __init__(
        self,
        variables: Sequence[Variography],
        metric: Floats,
        reach: float,
        longest: float = np.inf,
    ) -> None:
        cells = Cells(Layout.POLAR.value, float(reach), 0.0, 0, np.empty((0, 9)), moments=True)
        self.cells, self.metric, self._variables = cells, metric, variables
        self._longest = longest
        self.sums = [variable.sums(cells, metric) for variable in variables]

    def points(self, folds: Sequence[int] = range(FOLDS)) -> Points3D:
        """More pairs count for ever less, since pairs that share samples say much the same."""
        sums = [own[list(folds)].sum(axis=0) for own in self.sums]
        gamma = np.mean(
            [
                own[:, TERM] / np.maximum(own[:, COUNT], 1) / self.variance(k, own)
                for k, own in enumerate(sums)
            ],
            axis=0,
        )
        cell = self.filled(sums[0])
        count = sums[0][cell, COUNT]
        ring = np.unique(cell // FACETS, return_inverse=True)[1]
        plenty = len(self._variables[0].xyz) * len(folds) / FOLDS / 2
        own, in_ring = count / (count + plenty / 4), np.bincount(ring, count)
        weight = own * (in_ring / (in_ring + plenty) / np.bincount(ring, own))[ring]
        return Points3D(self._lags(sums[0][cell]), gamma[cell], weight, ring)

    def filled(self, sums: Floats) -> Ints:
        """The cells that have pairs enough, at a true lag up to `longest`."""
        cell = np.flatnonzero(sums[:, COUNT] >= _FEWEST)
        return np.compress(np.linalg.norm(self._lags(sums[cell]), axis=1) <= self._longest, cell)

    def _lags(self, sums: Floats) -> Floats:
        lags = sums[:, LAG : LAG + 3]
        lags = lags * (sums[:, DISTANCE] / sums[:, COUNT] / np.linalg.norm(lags, axis=1))[:, None]
        return floats(lags @ np.linalg.inv(self.metric).T)

    def variance(self, k: int, sums: Floats) -> Floats:
        """What a cell's variogram is a share of.

        For a correlogram, that is the variance of its own pairs, drawn towards that of its ring
        where they are few.
        """
        variable = self._variables[k]
        if variable.measure != Measure.CORRELOGRAM:
            return np.full(len(sums), variable.variance)
        rings = sums.reshape(-1, FACETS, 8).sum(axis=1)
        ring = np.repeat(_blend(rings, variable.variance), FACETS)
        return _blend(sums, ring)


def _blend(sums: Floats, usual: Floats | float) -> Floats:
    share = sums[:, COUNT] / (sums[:, COUNT] + 20)
    return floats(share * np.nan_to_num(lag_variance(sums)) + (1 - share) * usual)
