"""Nearest neighbour, for grades and for codes."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ..blocks.grid import Blocks
from ..core.arrays import Columns, Floats, Labels, encode, heaviest, labels
from ..core.messages import Log
from ..covariance.evaluation import SAME_PLACE
from ..geometry.linked_groups import places
from ..samples.samples import Samples
from ..search.neighbours import Neighbours
from ..search.rules import Pass, Search
from ..search.sample_groups import Group
from .estimator import Batch, BatchEstimates, BatchEstimator, Estimator, Hold
from .system_kernels import blank_results


class NearestNeighbour(Estimator):
    """The value of the sample nearest to each block's centre, in the search's ellipsoid.

    Of the search's passes only the factors count. Each of `codes` is a variable whose result is
    text. Where samples at one place disagree on a code, the longest wins.
    """

    tag = "nn"

    def __init__(
        self,
        samples: Samples,
        search: Search | None = None,
        *,
        codes: Mapping[str, Labels] | None = None,
        log: Log | None = None,
    ) -> None:
        search, named = search or Search(), dict[str, Labels]()
        values, self._coded = dict(samples.values), set(codes or ())
        for name, given in (codes or {}).items():
            first, at = places(samples.xyz, SAME_PLACE)
            length = np.ones(len(samples)) if samples.length is None else samples.length
            agreed = heaviest(labels(given), length, at, len(first))[at]
            names, code = encode(agreed)
            named[f"{name}_{self.tag}"] = labels([*names, ""])
            values[name] = np.where(agreed == "", np.nan, code)
        super().__init__(
            replace(samples, values=values),
            None,
            search,
            (1, 1, 1),
            log or Log(),
        )
        self.codes = named

    def search_for(self, variable: str, domain: str) -> Search:
        search = super().search_for(variable, domain)
        if variable in self._coded:
            search = replace(search, cap=None, high_grade=None, high_distance=None)
        return replace(
            search, passes=tuple(Pass(p.factor, 1, 1, max_per_hole=0) for p in search.passes)
        )

    def batch_estimator(self, group: Group, size: Floats, azimuth: float) -> BatchEstimator:
        def weigh(batch: Batch, found: Neighbours) -> BatchEstimates:
            out = blank_results(len(group.values), len(batch.centre), 0)
            taken = found.samples[: found.start[-1]]
            out.estimates[:, np.diff(found.start) > 0] = group.values[:, taken]
            used = group, taken, np.ones(len(taken))
            return BatchEstimates(out.estimates, out.diagnostics[:0], out.outcome, [used])

        return weigh

    def __call__(self, blocks: Blocks, hold: Hold | None = None) -> Columns:
        results = super().__call__(blocks, hold)
        for name, names in self.codes.items():
            results[name] = names[np.rint(np.nan_to_num(results[name], nan=-1)).astype(np.int64)]
        return results
