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
from ..estimation.estimator import Estimator, Hold
from ..geometry.linked_groups import places
from ..samples.samples import Samples
from ..search.sample_groups import hole_codes


class LeftOut(IntEnum):
    SAMPLE = 0
    """With any others at its place."""
    HOLE = 1
    FOLD = 2


@dataclass(frozen=True, eq=False)
class CrossValidation:
    """A value for each sample. NaN where there is none."""

    observed: Floats
    estimate: Floats
    variance: Floats

    @property
    def error(self) -> Floats:
        """Positive where the estimate is too high."""
        return self.estimate - self.observed

    @property
    def standardised(self) -> Floats:
        return self.error / np.sqrt(np.where(self.variance > 0, self.variance, np.nan))

    def summary(self, rows: Ints) -> dict[str, float]:
        """`slope` is that of observed on estimated. It and `std_error_mse` should be near 1."""
        done = rows[~np.isnan(self.error[rows])]
        figures = dict.fromkeys(
            (
                "mean",
                "bias",
                "rmse",
                "mae",
                "slope",
                "correlation",
                "std_error_mean",
                "std_error_mse",
            ),
            np.nan,
        )
        if len(done):
            error, z = self.error[done], self.standardised[done]
            figures.update(
                mean=self.observed[done].mean(),
                bias=error.mean(),
                rmse=np.sqrt((error**2).mean()),
                mae=np.abs(error).mean(),
            )
            (estimated, both), (_, observed) = np.cov(
                self.estimate[done], self.observed[done], bias=True
            )
            if estimated > 1e-24 * self.observed[done].max() ** 2 and observed > 0:
                figures.update(
                    slope=both / estimated, correlation=both / np.sqrt(estimated * observed)
                )
            if len(z := z[~np.isnan(z)]):
                figures.update(std_error_mean=z.mean(), std_error_mse=(z**2).mean())
        return {
            "samples": len(rows),
            "estimated": len(done),
            **{k: float(v) for k, v in figures.items()},
        }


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
    """The estimator must be one of points, with 1 x 1 x 1 nodes.

    With `most`, only about that many samples are estimated, evenly in order of their coordinates.
    """
    samples, stem, observed = (
        estimator.samples,
        f"{variable}_{estimator.tag}",
        estimator.observed(variable),
    )
    if estimator.nodes != (1, 1, 1) or folds < 2:
        raise InputError("Cross-validation needs 1 x 1 x 1 nodes, and at least 2 folds.")
    fold, rows = folds_of(samples, left_out, folds), np.lexsort(samples.xyz.T[::-1])
    if left_out != LeftOut.SAMPLE and (samples.hole is None or not fold.any()):
        raise InputError(
            "Leaving out holes needs at least two. Choose the hole field, or leave out samples."
        )
    rows, blocks = rows[~np.isnan(observed[rows])], samples.as_blocks()
    rows = rows[:: 1 + len(rows) // most] if most else rows
    estimate, variance = np.full((2, len(samples)), np.nan)
    parts = np.array_split(rows, len(rows) // 1024 + 1)

    def job(some: Ints) -> Columns:
        return estimator(blocks[some], Hold(fold, fold[some]))

    for done, (some, found) in enumerate(
        map_tiles(job, zip(parts, parts, strict=True), threads), 1
    ):
        estimate[some], variance[some] = found[stem], found.get(f"{stem}_var", np.nan)
        progress(done / len(parts))
    return CrossValidation(observed, estimate, variance)


def folds_of(samples: Samples, left_out: LeftOut, folds: int = 5) -> Ints:
    """Samples at one place go together. Holes are dealt in a fixed shuffle of their names."""
    at = places(samples.xyz, SAME_PLACE)[1]
    if left_out == LeftOut.SAMPLE:
        return at
    hole = hole_codes(samples, at)[at]
    if left_out == LeftOut.HOLE:
        return hole
    return np.asarray(np.random.default_rng(0).permutation(int(hole.max()) + 1)[hole] % folds)
