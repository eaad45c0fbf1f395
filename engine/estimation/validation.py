"""Cross-validation: each sample estimated without itself, its hole, or its fold of holes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from itertools import chain

import numpy as np

from ..arrays import Columns, Floats, Ints
from ..errors import InputError
from ..names import Names
from ..tiles import map_tiles
from .estimator import Estimator, Group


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
    threads: int = 0,
    progress: Callable[[float], None] = lambda share: None,
) -> CrossValidation:
    """The estimator must be one of points, with 1 x 1 x 1 nodes."""
    samples, stem = estimator.samples, f"{variable}_{estimator.tag}"
    if estimator.nodes != (1, 1, 1) or folds < 2:
        raise InputError("Cross-validation needs 1 x 1 x 1 nodes, and at least 2 folds.")
    if (
        left_out != LeftOut.SAMPLE
        and len(Names(() if samples.hole is None else samples.hole).names) < 2
    ):
        raise InputError(
            "Leaving out holes needs at least two. Choose the hole field, or leave out samples."
        )
    estimate, variance = np.full((2, len(samples)), np.nan)
    done = 0
    for group in (g for g in chain(*estimator.groups) if variable in g.variables):
        fold, parts = _folds(group, left_out, folds), []

        def job(some: slice, group: Group = group, fold: Ints = fold) -> Columns:
            xyz = group.neighbourhood.index.samples[some]
            return estimator.estimate(group, xyz, np.ones(3), 0.0, fold, fold[some])

        for _, found in map_tiles(
            job, ((k, slice(k, k + 2048)) for k in range(0, len(fold), 2048)), threads
        ):
            parts.append([found[stem], found.get(f"{stem}_var", found[stem] * np.nan)])
            done += len(found[stem])
            progress(done / len(samples))
        rows = group.place >= 0
        estimate[rows], variance[rows] = np.hstack(parts)[:, group.place[rows]]
    return CrossValidation(samples.values[variable], estimate, variance)


def _folds(group: Group, left_out: LeftOut, folds: int) -> Ints:
    """Holes are dealt into folds in a fixed shuffle of their names' order."""
    hole = group.neighbourhood.index.hole
    if left_out == LeftOut.FOLD:
        return np.asarray(np.random.default_rng(0).permutation(int(hole.max()) + 1)[hole] % folds)
    return hole if left_out == LeftOut.HOLE else np.arange(len(hole))
