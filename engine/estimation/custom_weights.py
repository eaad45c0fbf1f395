"""Estimates by any rule of weights that is written in numpy."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..core.arrays import Floats, along
from ..core.messages import Log
from ..samples.samples import Samples
from ..search.neighbours import Neighbours
from ..search.rules import Search
from ..search.sample_groups import SampleGroup
from .estimator import Batch, BatchEstimates, BatchEstimator, Estimator
from .outcome import Outcome

Rule = Callable[[Floats], Floats]
"""From lags, shape (n, 3), to a weight for each, in any proportion."""


class Weighted(Estimator):
    """A job that gives `<variable>_<tag>`, the mean of each block's samples weighted by `rule`.

    `rule` takes lags, shape (n, 3), and returns a weight for each, in any proportion. A lag runs
    from the block's centre along the search ellipsoid's major, semi-major and minor axes. It is in
    length units, and is stretched as the ellipsoid is to a sphere of its major radius. A block
    whose weights add up to 0 is out of reach.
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
        self.tag = tag
        self._rule = rule
        super().__init__(samples, None, search, (1, 1, 1), log or Log())

    def batch_estimator(self, group: SampleGroup, size: Floats, azimuth: float) -> BatchEstimator:
        neighbourhood = group.neighbourhood

        def estimate(batch: Batch, neighbours: Neighbours) -> BatchEstimates:
            count = len(batch.centre)
            taken = neighbours.taken
            block = np.repeat(np.arange(count), neighbours.counts)
            lags = neighbourhood.index.samples[taken] - batch.centre[block]
            turns = batch.turns(neighbourhood.ellipsoid)
            if len(turns):
                lags = _turned(turns[block], lags)
            raw_weights = self._rule(_turned(neighbourhood.stretch, lags))
            total = np.bincount(block, raw_weights, count)
            outcome = np.select(
                [total == 0, ~np.isfinite(total)], [Outcome.OUT_OF_REACH, Outcome.SINGULAR]
            )
            solved = outcome == Outcome.ESTIMATED
            weights = raw_weights / np.where(solved, total, np.nan)[block]
            # Taken from the nearest sample, so that a constant grade comes back exactly.
            base = np.full((len(group.values), count), np.nan)
            base[:, solved] = group.values[:, taken[neighbours.start[:-1][solved]]]
            differences = weights * (group.values[:, taken] - base[:, block])
            estimates = base + [np.bincount(block, row, count) for row in differences]
            return BatchEstimates(
                estimates, np.empty((0, count)), outcome, [(group, taken, weights)]
            )

        return estimate


def _turned(by: Floats, lags: Floats) -> Floats:
    """Multiplies each lag by one matrix, or by its own."""
    return np.column_stack([along(lags, by[..., axis, :]) for axis in range(3)])
