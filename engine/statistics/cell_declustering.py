"""Cell declustering: weights that undo the crowding of samples, from a grid of equal cells."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from ..blocks.grid import to_world
from ..core.arrays import Columns, Floats, Ints, distinct_rows, floats, stacked
from ..core.errors import InputError
from ..core.messages import Log
from ..core.tile_runner import checkpoint
from ..covariance.variogram_model import subject
from ..samples.hole_spacing import hole_spacing
from ..samples.samples import Samples
from .cell_size_rule import CellSizeRule
from .influence_declustering import ROUND_MARGIN, influence_weights
from .summary import weighted_mean

_MOST_WIDENINGS = 3  # each doubles the largest size of a sweep
_CLOSE_ENOUGH = 0.01
_TOO_FAR = 0.05
"""Differences from the mean by each sample's ground, as shares of that mean."""


@dataclass(frozen=True, eq=False)
class DeclusteredDomain:
    """One domain's cell size, its mean before (`naive`) and after, and the sizes tried."""

    name: str
    count: int
    size: float
    naive: float
    mean: float
    sweep: Columns


@dataclass(frozen=True, eq=False)
class CellWeights:
    """The result of `CellDeclustering.decluster`.

    `weights` has one for each sample, which is NaN if it has no grade or domain. `mean` is the
    declustered grade of all the `domains` together.
    """

    weights: Floats
    mean: float
    domains: list[DeclusteredDomain]


@dataclass(frozen=True)
class CellDeclustering:
    """Declusters samples by cells: each occupied cell weighs the same, shared by length.

    A sample of length l, in a cell that holds the length L, weighs l / (L · occupied cells).
    Weights are averaged over `offsets` origins, stepped along the cell's diagonal, as in GSLIB's
    declus (Deutsch and Journel, 1998).

    A cell's size is along X, in the unit of the coordinates. Along the other axes it is that times
    `ratio_y` and `ratio_z`. `azimuth` is that of the cells' Y axis, in degrees.
    """

    ratio_y: float = 1.0
    ratio_z: float = 1.0
    azimuth: float = 0.0
    offsets: int = 10

    def __post_init__(self) -> None:
        if not (self.ratio_y > 0 and self.ratio_z > 0 and 1 <= self.offsets <= 1000):
            raise InputError("A cell's ratios must be greater than 0, with 1 to 1,000 origins.")

    def decluster(
        self,
        samples: Samples,
        name: str,
        size: float | None = None,
        *,
        rule: CellSizeRule = CellSizeRule.BY_GROUND,
        least: float | None = None,
        most: float | None = None,
        steps: int = 24,
        domains: Iterable[tuple[str, Ints]] | None = None,
        log: Log | None = None,
    ) -> CellWeights:
        """Weights the samples of each domain that have the grade `name`.

        With no `size`, `rule` chooses one for each domain from a `sweep`. Each domain's weights add
        up in proportion to the ground that it occupies, and not to its number of samples.
        `domains` gives each domain's name and rows, by default from `Samples.by_domain`.
        """
        weights = np.full(len(samples), np.nan)
        results = []
        for domain, rows in domains or samples.by_domain(name).items():
            in_domain = samples[rows]
            domain_log = (log or Log()).about(subject(name, domain))
            naive = weighted_mean(in_domain.values[name], in_domain.weights)
            sweep = self.sweep(in_domain, name, least, most, steps)
            if size is not None:
                cell = size
            elif rule is CellSizeRule.BY_GROUND:
                cell, sweep = self._size_by_ground(
                    in_domain, name, sweep, domain_log, widen=most is None
                )
            else:
                cell = _size_by_rank(sweep, naive, rule, domain_log)
            weights[rows] = self.weights(in_domain, cell)
            mean = weighted_mean(in_domain.values[name], weights[rows])
            _log_means(cell, naive, mean, domain_log)
            results.append(DeclusteredDomain(domain, len(rows), cell, naive, mean, sweep))
        if len(results) > 1:
            median_size = float(np.median([result.size for result in results]))
            weights *= self._domain_factors(samples, name, median_size)
        known = ~np.isnan(weights)
        return CellWeights(
            weights, weighted_mean(samples.values[name][known], weights[known]), results
        )

    def _domain_factors(self, samples: Samples, name: str, size: float) -> Floats:
        """For each sample, the mean weight of its domain when all are declustered together."""
        domains = list(samples.by_domain(name).values())
        used = np.concatenate(domains)
        factors = np.full(len(samples), np.nan)
        factors[used] = self.weights(samples[used], size)
        for rows in domains:
            factors[rows] = factors[rows].mean()
        return factors

    def weights(self, samples: Samples, size: float) -> Floats:
        """Each sample's weight in cells of this size, whatever its domain. Their mean is 1."""
        if not size > 0:
            raise InputError("The cell size must be greater than 0.")
        local = to_world(samples.xyz - samples.xyz.min(axis=0), np.array(-self.azimuth))
        local = (local - local.min(axis=0)) / (size * floats([1, self.ratio_y, self.ratio_z]))
        length = np.ones(len(samples)) if samples.length is None else samples.length
        total = np.zeros(len(samples))
        for offset in (np.arange(self.offsets) + 0.5) / self.offsets:
            checkpoint()
            cell = _cells(np.floor(local + offset))
            cell_length = np.bincount(cell, length)
            total += length / cell_length[cell] / len(cell_length)
        return floats(total / total.mean())

    def sweep(
        self,
        samples: Samples,
        name: str,
        least: float | None = None,
        most: float | None = None,
        steps: int = 24,
    ) -> Columns:
        """A table of the declustered `mean` at each `size`, from `least` to `most`.

        By default those are a quarter of the spacing of the holes, and 4 times it.
        """
        is_spread = len(samples) > 1 and np.ptp(samples.xyz, axis=0).any()
        spacing = hole_spacing(samples.xyz) if is_spread else 1.0
        most = max(4 * spacing, 2 * (least or 0)) if most is None else most
        least = most / 16 if least is None else least
        if not 0 < least <= most:
            raise InputError(
                "The smallest cell must be greater than 0, and no larger than the largest."
            )
        sizes = np.unique(floats([f"{size:.3g}" for size in np.linspace(least, most, steps)]))
        means = [weighted_mean(samples.values[name], self.weights(samples, size)) for size in sizes]
        return {"size": sizes, "mean": floats(means)}

    def _size_by_ground(
        self, samples: Samples, name: str, sweep: Columns, log: Log, *, widen: bool
    ) -> tuple[float, Columns]:
        """The size whose mean is nearest to that by each sample's ground, and the sweep.

        With `widen`, the sweep goes on to larger sizes while those come nearer by over 1%.
        """
        weights = influence_weights(samples, np.arange(len(samples)))
        wanted = weighted_mean(samples.values[name], weights)
        log.info("By the ground nearest to each sample, the mean is {mean:.5g}.", mean=wanted)
        for _ in range(_MOST_WIDENINGS if widen else 0):
            miss = np.abs(sweep["mean"] - wanted).min()
            largest = float(sweep["size"][-1])
            if miss <= _CLOSE_ENOUGH * abs(wanted):
                break
            wider = self.sweep(samples, name, 1.125 * largest, 2 * largest, 8)
            if np.abs(wider["mean"] - wanted).min() > miss - _CLOSE_ENOUGH * abs(wanted):
                break
            sweep = stacked([sweep, wider])
        misses = np.abs(sweep["mean"] - wanted)
        if misses.min() > _TOO_FAR * abs(wanted):
            log.warn(
                "No cell size comes within 5% of that, so the mean depends on the method. With a "
                "block model of the domain, 'Decluster by nearest-neighbour volume' settles it."
            )
        return float(sweep["size"][misses.argmin()]), sweep


def with_declustering_weights(
    samples: Samples, name: str, cell: float | None, log: Log, margin: float = ROUND_MARGIN
) -> Samples:
    """The samples, weighted by the ground nearest to each, or in cells of this size.

    They are left as they are if they have weights of their own, or if `cell` is 0. `margin` is as
    for `influence_weights`.
    """
    if samples.weight is not None or cell == 0 or not np.ptp(samples.xyz, axis=0).any():
        return samples
    if cell is None:
        weights = influence_weights(samples, np.arange(len(samples)), margin)
    else:
        weights = CellDeclustering().weights(samples, cell)
    before = weighted_mean(samples.values[name], samples.weights)
    after = weighted_mean(samples.values[name], weights)
    if cell is None:
        log.info(
            "Weighted by the ground nearest to each sample, the mean goes from {naive:.5g} to "
            "{mean:.5g}.",
            naive=before,
            mean=after,
        )
    else:
        _log_means(cell, before, after, log)
    return replace(samples, weight=weights)


def _log_means(size: float, naive: float, mean: float, log: Log) -> None:
    log.info(
        "With cells of {size:g}, the mean goes from {naive:.5g} to {mean:.5g}.",
        size=size,
        naive=naive,
        mean=mean,
    )


def _size_by_rank(sweep: Columns, naive: float, rule: CellSizeRule, log: Log) -> float:
    """The size with the lowest, the highest or the median mean, as the rule says."""
    sizes = sweep["size"][sweep["mean"].argsort(kind="stable")]
    if rule is CellSizeRule.LOWEST_OR_MIDDLE and sweep["mean"].mean() > naive:
        size = sizes[(len(sizes) - 1) // 2]
    else:
        size = sizes[-1 if rule is CellSizeRule.HIGHEST else 0]
    if size == sweep["size"][-1]:
        log.warn(
            "The size taken is the largest tried, so the mean has not settled. Choose a size from "
            "the report's curve."
        )
    return float(size)


def _cells(index: Floats) -> Ints:
    """Numbers the distinct rows of whole numbers: by one key each, while that is exact."""
    span = index.max(axis=0) + 1
    if span.prod() > 2**52:
        return distinct_rows(index)[1]
    key = (index[:, 0] * span[1] + index[:, 1]) * span[2] + index[:, 2]
    return np.asarray(np.unique(key, return_inverse=True)[1])
