"""Weights that undo the crowding of samples in some places."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..blocks.grid import to_world
from ..core.arrays import Columns, Floats, Ints, distinct_rows, floats, stacked
from ..core.errors import InputError
from ..core.messages import Log
from ..core.tile_runner import checkpoint
from ..samples.hole_spacing import hole_spacing
from ..samples.samples import Samples
from .influence_declustering import influence_weights
from .summary import weighted_mean


@dataclass(frozen=True)
class CellDeclustering:
    """Each occupied cell weighs the same, and its samples share that by length.

    A cell is its size along X, and that times `ratio_y` and `ratio_z` along the others. Weights are
    averaged over `offsets` origins, stepped along the cell's diagonal.
    """

    ratio_y: float = 1.0
    ratio_z: float = 1.0
    azimuth: float = 0.0
    offsets: int = 10

    def __post_init__(self) -> None:
        if not (self.ratio_y > 0 and self.ratio_z > 0 and 1 <= self.offsets <= 1000):
            raise InputError("A cell's ratios must be greater than 0, with 1 to 1,000 origins.")

    def weights(self, samples: Samples, size: float) -> Floats:
        """Their mean is 1."""
        if not size > 0:
            raise InputError("The cell size must be greater than 0.")
        local = to_world(samples.xyz - samples.xyz.min(axis=0), np.array(-self.azimuth))
        local = (local - local.min(axis=0)) / (size * floats([1, self.ratio_y, self.ratio_z]))
        length = np.ones(len(samples)) if samples.length is None else samples.length
        total = np.zeros(len(samples))
        for offset in (np.arange(self.offsets) + 0.5) / self.offsets:
            checkpoint()
            cell = _cells(np.floor(local + offset))
            held = np.bincount(cell, length)
            total += length / held[cell] / len(held)
        return floats(total / total.mean())

    def sweep(
        self,
        samples: Samples,
        name: str,
        least: float | None = None,
        most: float | None = None,
        steps: int = 24,
    ) -> Columns:
        """The declustered `mean` at each `size`: by default, 1/4 to 4 times the spacing."""
        spacing = (
            hole_spacing(samples.xyz)
            if len(samples) > 1 and np.ptp(samples.xyz, axis=0).any()
            else 1.0
        )
        most = max(4 * spacing, 2 * (least or 0)) if most is None else most
        least = most / 16 if least is None else least
        if not 0 < least <= most:
            raise InputError(
                "The smallest cell must be greater than 0, and no larger than the largest."
            )
        sizes = np.unique(floats([f"{size:.3g}" for size in np.linspace(least, most, steps)]))
        means = [weighted_mean(samples.values[name], self.weights(samples, size)) for size in sizes]
        return {"size": sizes, "mean": floats(means)}

    def size_by_ground(
        self, samples: Samples, name: str, sweep: Columns, log: Log, *, widen: bool = True
    ) -> tuple[float, Columns]:
        """The size whose mean is nearest to that by each sample's ground, and the sweep.

        With `widen`, the sweep goes on to larger sizes while those come nearer by over 1%.
        """
        weights = influence_weights(samples, np.arange(len(samples)))
        wanted = weighted_mean(samples.values[name], weights)
        log.info("By the ground nearest to each sample, the mean is {mean:.5g}.", mean=wanted)
        for _ in range(3 if widen else 0):
            miss, largest = np.abs(sweep["mean"] - wanted).min(), float(sweep["size"][-1])
            if miss <= 0.01 * abs(wanted):
                break
            wider = self.sweep(samples, name, 1.125 * largest, 2 * largest, 8)
            if np.abs(wider["mean"] - wanted).min() > miss - 0.01 * abs(wanted):
                break
            sweep = stacked([sweep, wider])
        misses = np.abs(sweep["mean"] - wanted)
        if misses.min() > 0.05 * abs(wanted):
            log.warn(
                "No cell size comes within 5% of that, so the mean depends on the method. With a "
                "block model of the domain, 'Decluster by nearest-neighbour volume' settles it."
            )
        return float(sweep["size"][misses.argmin()]), sweep


def declustered(samples: Samples, name: str, cell: float | None, log: Log) -> Samples:
    """The samples, weighted by the ground nearest to each, or in cells of this size.

    They are left as they are if they have weights of their own, or if `cell` is 0.
    """
    if samples.weight is not None or cell == 0 or not np.ptp(samples.xyz, axis=0).any():
        return samples
    if cell is None:
        weights = influence_weights(samples, np.arange(len(samples)))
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
        log.info(
            "With cells of {size:g}, the mean goes from {naive:.5g} to {mean:.5g}.",
            size=cell,
            naive=before,
            mean=after,
        )
    return replace(samples, weight=weights)


def best_cell_size(sweep: Columns, naive: float, lowest: bool | None = None) -> float:
    """The size with the lowest mean, or with the highest.

    By default it is the lowest if the drilling favours high grades. Otherwise it is the size with
    the median mean, since taking the peak of a ragged curve would overstate the grade.
    """
    order = sweep["mean"].argsort(kind="stable")
    if lowest is None and sweep["mean"].mean() > naive:
        return float(sweep["size"][order[(len(order) - 1) // 2]])
    return float(sweep["size"][order[-1 if lowest is False else 0]])


def _cells(index: Floats) -> Ints:
    span = index.max(axis=0) + 1
    if span.prod() > 2**52:
        return distinct_rows(index)[1]
    return np.asarray(
        np.unique(
            (index[:, 0] * span[1] + index[:, 1]) * span[2] + index[:, 2], return_inverse=True
        )[1]
    )
