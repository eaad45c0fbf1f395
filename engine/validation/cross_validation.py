"""Cross-validation: each sample estimated without itself, its hole, or its fold of holes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ..core.arrays import Columns, Floats, Ints
from ..core.errors import InputError
from ..core.tile_runner import map_tiles
from ..covariance.evaluation import SAME_PLACE
from ..estimation.estimator import Estimator, Withheld
from ..geometry.linked_groups import group_by_place
from ..samples.samples import Samples, hole_codes

_FIGURES = (
    "mean",
    "bias",
    "rmse",
    "mae",
    "slope",
    "correlation",
    "std_error_mean",
    "std_error_mse",
)
_TILE = 1024


class LeftOut(IntEnum):
    """What is hidden from the estimator while it estimates a sample."""

    SAMPLE = 0
    """The sample, with any others at its place."""
    HOLE = 1
    FOLD = 2
    """One of a few random groups of whole holes."""


@dataclass(frozen=True, eq=False)
class CrossValidation:
    """The result of `cross_validate`: each sample's value, its estimate and the kriging variance.

    They are in the grade's unit, and its square. NaN means that there is none.
    """

    observed: Floats
    estimate: Floats
    variance: Floats
    density: Floats | None = None
    """The samples' densities, if the estimates are by mass. The statistics then are too."""

    @property
    def error(self) -> Floats:
        """Estimate less observed, which is positive where the estimate is too high."""
        return self.estimate - self.observed

    @property
    def standardised(self) -> Floats:
        """The error over the kriging standard deviation."""
        return self.error / np.sqrt(np.where(self.variance > 0, self.variance, np.nan))

    def summary(self, rows: Ints) -> dict[str, float]:
        """The statistics of the errors of some samples.

        `slope` is that of observed on estimated. It should be near 1, and so should
        `std_error_mse`, the mean square of the standardised errors.
        """
        done = rows[~np.isnan(self.error[rows])]
        figures = dict.fromkeys(_FIGURES, np.nan)
        if len(done):
            observed = self.observed[done]
            error = self.error[done]
            mass = None if self.density is None else self.density[done]
            figures["mean"] = np.average(observed, weights=mass)
            figures["bias"] = np.average(error, weights=mass)
            figures["rmse"] = np.sqrt(np.average(error**2, weights=mass))
            figures["mae"] = np.average(np.abs(error), weights=mass)
            matrix = np.cov(self.estimate[done], observed, bias=True, aweights=mass)
            (of_estimates, covariance), (_, of_observed) = matrix
            if of_estimates > 1e-24 * observed.max() ** 2 and of_observed > 0:  # past rounding
                figures["slope"] = covariance / of_estimates
                figures["correlation"] = covariance / np.sqrt(of_estimates * of_observed)
            standardised = self.standardised[done]
            known = ~np.isnan(standardised)
            if known.any():
                mass = None if mass is None else mass[known]
                figures["std_error_mean"] = np.average(standardised[known], weights=mass)
                figures["std_error_mse"] = np.average(standardised[known] ** 2, weights=mass)
        counts = {"samples": len(rows), "estimated": len(done)}
        return {**counts, **{name: float(value) for name, value in figures.items()}}


def cross_validate(
    estimator: Estimator,
    variable: str,
    left_out: LeftOut = LeftOut.SAMPLE,
    *,
    folds: int = 5,
    most: int | None = None,
    threads: int = 0,
    progress: Callable[[float], None] = lambda share: None,
) -> CrossValidation:
    """Estimates each sample of `variable` without itself, its hole, or its fold of holes.

    The estimator must be one of points, with 1 x 1 x 1 nodes. With `most`, only about that many
    samples are estimated, evenly in order of their coordinates.
    """
    samples = estimator.samples
    observed = estimator.observed(variable)
    if estimator.nodes != (1, 1, 1) or folds < 2:
        raise InputError("Cross-validation needs 1 x 1 x 1 nodes, and at least 2 folds.")
    fold = folds_of(samples, left_out, folds)
    if left_out != LeftOut.SAMPLE and (samples.hole is None or not fold.any()):
        raise InputError(
            "Leaving out holes needs at least two. Choose the hole field, or leave out samples."
        )
    rows = np.lexsort(samples.xyz.T[::-1])
    rows = rows[~np.isnan(observed[rows])]
    if most:
        rows = rows[:: 1 + len(rows) // most]
    points = samples.as_blocks()

    def job(tile: Ints) -> Columns:
        return estimator(points[tile], Withheld(fold, fold[tile]))

    field = f"{variable}_{estimator.tag}"
    estimate, variance = np.full((2, len(samples)), np.nan)
    tiles = np.array_split(rows, len(rows) // _TILE + 1)
    results = map_tiles(job, zip(tiles, tiles, strict=True), threads)
    for done, (tile, result) in enumerate(results, 1):
        estimate[tile] = result[field]
        variance[tile] = result.get(f"{field}_var", np.nan)
        progress(done / len(tiles))
    return CrossValidation(observed, estimate, variance, samples.density)


def folds_of(samples: Samples, left_out: LeftOut, folds: int = 5) -> Ints:
    """Numbers the groups of samples that are left out together.

    Samples at one place go together. Holes are dealt in a fixed shuffle of their names.
    """
    place = group_by_place(samples.xyz, SAME_PLACE)[1]
    if left_out == LeftOut.SAMPLE:
        return place
    hole = hole_codes(samples, place)[place]
    if left_out == LeftOut.HOLE:
        return hole
    return np.asarray(np.random.default_rng(0).permutation(int(hole.max()) + 1)[hole] % folds)
