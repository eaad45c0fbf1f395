"""The statistics of every grade of some samples, in each domain."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import combinations
from typing import Any

import numpy as np

from ..core.arrays import Columns, Floats, Ints, ints, labelled, stacked
from ..samples.hole_spacing import hole_spacing
from ..samples.samples import Samples
from .influence_declustering import declustered_weights
from .summary import correlations, histogram, local_moments, summarise, weighted_mean


class SampleStatistics:
    """Describes each grade of some samples in each domain, by the samples' weights.

    `summary` has a row for each, with the figures of `summarise` and the mean by
    `declustered_weights`. `correlations` has a row for each pair of grades. `histograms` and
    `windows` are tables. The last has the mean and standard deviation in cubes of side `window`,
    which is in the unit of the coordinates and by default twice the spacing of the holes.

    `domains` gives each domain's name and rows for a grade, by default from `Samples.by_domain`.
    """

    def __init__(
        self,
        samples: Samples,
        window: float | None = None,
        domains: Callable[[str], Iterable[tuple[str, Ints]]] | None = None,
    ) -> None:
        self.samples = samples
        self.window = window or 2 * hole_spacing(np.unique(samples.xyz, axis=0)) or 1.0
        self.summary: list[dict[str, Any]] = []
        histograms, windows = [], []
        by_ground: dict[bytes, Floats] = {}  # by rows, since most grades have the same ones
        for name in samples.values:
            for domain, rows in domains(name) if domains else samples.by_domain(name).items():
                values, weights = samples.values[name][rows], samples.weights[rows]
                if rows.tobytes() not in by_ground:
                    by_ground[rows.tobytes()] = declustered_weights(samples, rows)
                declustered = weighted_mean(values, by_ground[rows.tobytes()])
                figures = {**summarise(values, weights), "declustered_mean": declustered}
                self.summary.append({"field": name, "domain": domain, **figures})
                histograms.append(labelled(_classes(values, weights), field=name, domain=domain))
                count, mean, spread = local_moments(samples.xyz[rows], values, self.window)
                moments: Columns = {"count": ints(count), "mean": mean, "std": spread}
                windows.append(labelled(moments, field=name, domain=domain))
        self.histograms = stacked(histograms)
        self.windows = stacked(windows)
        self.correlations = _between_grades(samples)


def _classes(values: Floats, weights: Floats) -> Columns:
    """A histogram as a table. Its last class runs to the highest value."""
    edges, share = histogram(values, weights)
    ends = np.append(edges[1:-1], max(edges[-1], values.max()))
    return {"from": edges[:-1], "to": ends, "share": share, "cumulative": share.cumsum()}


def _between_grades(samples: Samples) -> list[dict[str, Any]]:
    table = []
    for one, other in combinations(samples.values, 2):
        for domain, rows in samples.by_domain(one, other).items():
            weights = samples.weights[rows]
            if weights.any():
                linear, of_ranks = correlations(
                    samples.values[one][rows], samples.values[other][rows], weights
                )
                pair = {"field": one, "field2": other, "domain": domain, "count": len(rows)}
                table.append({**pair, "correlation": linear, "rank_correlation": of_ranks})
    return table
