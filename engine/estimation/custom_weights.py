"""Estimates by any rule of weights that is written in numpy."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..core.arrays import Floats, along
from ..core.messages import Log
from ..samples.samples import Samples
from ..search.neighbours import Neighbours
from ..search.rules import Search
from ..search.sample_groups import Group
from .estimator import Batch, BatchEstimates, BatchEstimator, Estimator
from .outcome import Outcome

Rule = Callable[[Floats], Floats]
"""From lags, shape (n, 3), to a weight for each, in any proportion."""


class Weighted(Estimator):
    """Gives `<variable>_<tag>`: the mean of each block's samples, weighted by `rule`.

    A lag runs from the block's centre along the search ellipsoid's major, semi-major and minor
    axes. It is stretched as the ellipsoid is to a sphere of its major radius. A block whose weights
    add up to 0 is out of reach.
    """

    def __init__(
        self,
        samples: Samples,
        search: Search | None,
        tag: str,
        rule: Rule,
        *,
        log: Log | None = None,
    ) -> None:
        self.tag, self._rule = tag, rule
        super().__init__(samples, None, search, (1, 1, 1), log or Log())

    def batch_estimator(self, group: Group, size: Floats, azimuth: float) -> BatchEstimator:
        around = group.neighbourhood

        def weigh(batch: Batch, found: Neighbours) -> BatchEstimates:
            count, taken = len(batch.centre), found.samples[: found.start[-1]]
            block = np.repeat(np.arange(count), np.diff(found.start))
            lags = around.index.samples[taken] - batch.centre[block]
            if len(turns := batch.turns(around.ellipsoid)):
                lags = _turned(turns[block], lags)
            given = self._rule(_turned(around.metric * around.ellipsoid.major, lags))
            total = np.bincount(block, given, count)
            outcome = np.select(
                [total == 0, ~np.isfinite(total)], [Outcome.OUT_OF_REACH, Outcome.SINGULAR]
            )
            solved = outcome == Outcome.ESTIMATED
            weights = given / np.where(solved, total, np.nan)[block]
            # Taken from the nearest sample, so that a constant grade comes back exactly.
            base = np.full((len(group.values), count), np.nan)
            base[:, solved] = group.values[:, taken[found.start[:-1][solved]]]
            apart = weights * (group.values[:, taken] - base[:, block])
            estimates = base + [np.bincount(block, own, count) for own in apart]
            return BatchEstimates(
                estimates, np.empty((0, count)), outcome, [(group, taken, weights)]
            )

        return weigh


def _turned(by: Floats, lags: Floats) -> Floats:
    return np.column_stack([along(lags, by[..., axis, :]) for axis in range(3)])
