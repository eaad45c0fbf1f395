"""Nearest neighbour, for grades and for codes."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ..blocks.grid import Blocks
from ..core.arrays import Columns, Floats, Labels, encode, heaviest, labels
from ..core.messages import Log
from ..covariance.evaluation import SAME_PLACE
from ..covariance.variogram_model import Variograms
from ..geometry.linked_groups import group_by_place
from ..samples.samples import Samples
from ..search.neighbours import Neighbours
from ..search.rules import Pass, Search
from ..search.sample_groups import SampleGroup
from .batch_arrays import blank_results
from .estimator import Batch, BatchEstimates, BatchEstimator, Estimator, Withheld


class NearestNeighbour(Estimator):
    """A job that gives `<variable>_nn`, the value of the sample nearest to each block's centre.

    Distance is measured in the search's ellipsoid. Of the search's passes only the factors count.
    Each of `codes` is a variable whose result is text. Where samples at one place disagree on a
    code, the longest wins. `shapes` are variograms that shape the search.
    """

    tag = "nn"

    def __init__(
        self,
        samples: Samples,
        search: Search | None = None,
        *,
        codes: Mapping[str, Labels] | None = None,
        shapes: Variograms | None = None,
        log: Log | None = None,
    ) -> None:
        values = dict(samples.values)
        code_names = {}
        self._coded = set(codes or ())
        for name, column in (codes or {}).items():
            first, place_of = group_by_place(samples.xyz, SAME_PLACE)
            length = np.ones(len(samples)) if samples.length is None else samples.length
            agreed = heaviest(labels(column), length, place_of, len(first))[place_of]
            names, code = encode(agreed)
            code_names[f"{name}_{self.tag}"] = labels([*names, ""])
            values[name] = np.where(agreed == "", np.nan, code)
        super().__init__(replace(samples, values=values), shapes, search, (1, 1, 1), log or Log())
        self.codes = code_names

    def search_for(self, variable: str, domain: str) -> Search:
        search = super().search_for(variable, domain)
        if variable in self._coded:
            search = replace(search, cap=None, high_grade=None, high_distance=None)
        take_one = Pass(min_samples=1, max_samples=1, max_per_hole=0)
        passes = tuple(replace(take_one, factor=rule.factor) for rule in search.passes)
        return replace(search, passes=passes)

    def batch_estimator(self, group: SampleGroup, size: Floats, azimuth: float) -> BatchEstimator:
        def estimate(batch: Batch, neighbours: Neighbours) -> BatchEstimates:
            out = blank_results(len(group.values), len(batch.centre), 0)
            out.estimates[:, neighbours.counts > 0] = group.values[:, neighbours.taken]
            used = group, neighbours.taken, np.ones(len(neighbours.taken))
            return BatchEstimates(out.estimates, out.diagnostics[:0], out.outcome, [used])

        return estimate

    def __call__(self, blocks: Blocks, hold: Withheld | None = None) -> Columns:
        results = super().__call__(blocks, hold)
        for name, names in self.codes.items():
            results[name] = names[np.rint(np.nan_to_num(results[name], nan=-1)).astype(np.int64)]
        return results


class NearestWithDensity(NearestNeighbour):
    """A `NearestNeighbour` that also gives `<variable>_nn_density`, that of the same sample."""

    diagnostics = ("density",)

    def batch_estimator(self, group: SampleGroup, size: Floats, azimuth: float) -> BatchEstimator:
        nearest = super().batch_estimator(group, size, azimuth)

        def estimate(batch: Batch, neighbours: Neighbours) -> BatchEstimates:
            density = np.full((1, len(batch.centre)), np.nan)
            if group.density is not None:
                density[0, neighbours.counts > 0] = group.density[neighbours.taken]
            return nearest(batch, neighbours)._replace(diagnostics=density)

        return estimate
