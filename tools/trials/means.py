"""Trials of means, cross-validation and caps."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from ...engine.core.arrays import Floats, floats
from ...engine.example.random_fields import RandomField
from ...engine.geometry.ellipsoid import Ellipsoid
from .trial import Target, Trial, relative_error
from .workbench import CRS, REAL_DATA, Workbench

_DECILES = (0.1, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95)


def _block_means(
    bench: Workbench, samples: str, grades: Floats, extent: Floats, count: tuple[int, int, int]
) -> dict[str, float]:
    """The mean of the blocks of a box at the origin, by each of the two estimators."""
    grid: dict[str, Any] = {}
    for axis, side, blocks in zip("XYZ", extent.tolist(), count, strict=True):
        grid |= {f"ORIGIN_{axis}": 0, f"SIZE_{axis}": side / blocks, f"COUNT_{axis}": blocks}
    given = {
        "SAMPLES": samples,
        "FIELDS": ["grade"],
        "BLOCKS": bench.run("createblockmodel", CRS=CRS, **grid)["OUTPUT"],
    }
    thresholds = np.unique(np.quantile(grades, _DECILES).round(2)).tolist()
    simple = bench.run("simplekriging", **given)["OUTPUT"]
    indicator = bench.run("indicatorkriging", **given, THRESHOLDS=thresholds)["OUTPUT"]
    return {
        "Simple kriging's mean": float(np.nanmean(bench.read(simple, "grade_sk")[0])),
        "Indicator kriging's mean": float(np.nanmean(bench.read(indicator, "grade_ik")[0])),
    }


def _walker_lake(bench: Workbench, seed: int) -> dict[str, float]:
    folder = REAL_DATA / "walker_lake"
    table = np.loadtxt(folder / "walker.dat", skiprows=8)
    truth = np.loadtxt(folder / "Exhaustive_set.csv", skiprows=1, delimiter=",")[:, -1].mean()
    xyz = np.column_stack([table[:, 1:3] - 0.5, np.full(len(table), 0.5)])
    samples = bench.points(xyz, grade=table[:, 3])
    means = _block_means(bench, samples, table[:, 3], floats([260, 300, 1]), (26, 30, 1))
    return {figure: relative_error(mean, truth) for figure, mean in means.items()}


def _preferential(*, rich_core: bool) -> Callable[[Workbench, int], dict[str, float]]:
    """A wide grid of holes, then close ones round the best of them, or over a rich core."""

    def run(bench: Workbench, seed: int) -> dict[str, float]:
        rng = np.random.default_rng([seed, rich_core])
        spacing = rng.uniform(40, 80)
        across = rng.integers(6, 9, 2).tolist()
        extent = floats([across[0] * spacing, across[1] * spacing, rng.choice([30, 50, 100])])
        major, semi = spacing * rng.uniform(1.2, 3, 2)
        field = RandomField(rng, Ellipsoid(major, semi, 25, rng.uniform(0, 180), 0, 0), 150)
        spread = rng.uniform(0.5, 0.8)
        core = extent[:2] * rng.uniform(0.35, 0.65, 2)

        def grade_at(xyz: Floats) -> Floats:
            from_core = np.linalg.norm(xyz[:, :2] - core, axis=1) / (1.4 * spacing)
            enriched = 1 + 2 * rich_core * np.exp(-(from_core**2))
            return floats(np.exp(spread * field.at(xyz)) * enriched)

        def down(collars: Floats) -> Floats:
            levels = (np.arange(10) + 0.5) * extent[2] / 10
            return np.column_stack([collars.repeat(10, axis=0), np.tile(levels, len(collars))])

        wide = (np.indices(across).reshape(2, -1).T + 0.5) * spacing
        wide += rng.normal(0, spacing / 15, wide.shape)
        if rich_core:
            close = core + (np.indices((5, 5)).reshape(2, -1).T - 2) * spacing / 3
        else:
            best = np.argsort(-grade_at(down(wide)).reshape(-1, 10).mean(axis=1))[:6]
            corners = floats([(1, 1), (1, -1), (-1, 1), (-1, -1)]) * spacing / 4
            close = (wide[best, None] + corners).reshape(-1, 2)
        xyz = down(np.vstack([wide, close]))
        grades = grade_at(xyz) * rng.lognormal(-(0.3**2) / 2, 0.3, len(xyz))
        holes = [f"H{row // 10}" for row in range(len(xyz))]
        truth = grade_at(rng.random((20_000, 3)) * extent).mean()
        samples = bench.points(xyz, grade=grades, hole=holes)
        means = _block_means(bench, samples, grades, extent, (14, 14, 3))
        return {figure: relative_error(mean, truth) for figure, mean in means.items()}

    return run


def _cross_validation(bench: Workbench, seed: int) -> dict[str, float]:
    """The error that cross-validation reports, against that in holes which it never saw."""
    rng = np.random.default_rng(seed)
    major, semi = rng.uniform(80, 160, 2)
    field = RandomField(rng, Ellipsoid(major, semi, rng.uniform(20, 40), 0, 0, 0), 150)

    def drilled(collars: Floats) -> tuple[Floats, Floats]:
        levels = np.arange(1, 40, 2.0)
        xyz = np.column_stack([collars.repeat(20, axis=0), np.tile(levels, len(collars))])
        return xyz, floats(5 + field.at(xyz) + rng.normal(0, 0.2, len(xyz)))

    xyz, grades = drilled(rng.uniform(0, 300, (50, 2)))
    samples = bench.points(xyz, grade=grades, hole=[f"H{row // 20}" for row in range(len(xyz))])
    checked = bench.run("crossvalidation", SAMPLES=samples, FIELD="grade", FITTED="memory:")
    grid = {"ORIGIN_X": 0, "ORIGIN_Y": 0, "ORIGIN_Z": 0, "SIZE_X": 20, "SIZE_Y": 20, "SIZE_Z": 8}
    blocks = bench.run("createblockmodel", CRS=CRS, **grid, COUNT_X=15, COUNT_Y=15, COUNT_Z=5)
    kriged = bench.run(
        "ordinarykriging",
        SAMPLES=samples,
        FIELDS=["grade"],
        BLOCKS=blocks["OUTPUT"],
        VARIOGRAM=checked["FITTED"],
        **{f"NODES_{axis}": 1 for axis in "XYZ"},
    )
    *centre, estimate = bench.read(kriged["OUTPUT"], "xc", "yc", "zc", "grade_ok")
    unseen = 5 + field.at(np.column_stack(centre)) + rng.normal(0, 0.2, len(estimate))
    true_error = np.sqrt(np.nanmean((estimate - unseen) ** 2))
    return {"RMSE, against that in new holes": relative_error(checked["RMSE"], true_error)}


def _caps(bench: Workbench, seed: int) -> dict[str, float]:
    """Two metals. One is a lognormal with a CV of 1 to 3, and the other has a few wild grades."""
    rng = np.random.default_rng(seed)
    count = int(rng.integers(300, 1500))
    clean = rng.lognormal(0, rng.uniform(0.83, 1.52), count)
    spiked = rng.lognormal(0, rng.uniform(0.5, 1), count)
    wild = int(rng.integers(2, 8))
    spiked[:wild] = spiked.max() * rng.uniform(4, 12, wild)
    samples = bench.points(rng.uniform(0, 500, (count, 3)), clean=clean, spiked=spiked)
    result = bench.run(
        "capping", SAMPLES=samples, FIELD="clean", OTHER_FIELDS=["spiked"], SUMMARY="memory:"
    )
    suggested, cost = bench.read(result["SUMMARY"], "suggested", "suggested_metal_pct")
    return {
        "Metal that the suggestion cuts from a sound tail": float(np.nan_to_num(cost[0]) / 100),
        "Suggestions that cut just the wild grades": float((spiked > suggested[1]).sum() == wild),
        "Samples capped unasked": result["CAPPED"] / count,
    }


_MEANS = dict.fromkeys(("Simple kriging's mean", "Indicator kriging's mean"), Target.within(0.05))

TRIALS = [
    Trial("walker", "Walker Lake", _walker_lake, _MEANS, real=True),
    Trial("infill", "Infill round the best holes", _preferential(rich_core=False), _MEANS, quick=2),
    Trial(
        "richcore", "A rich core, closely drilled", _preferential(rich_core=True), _MEANS, quick=0
    ),
    Trial(
        "crossvalidation",
        "Cross-validation of close samples in far holes",
        _cross_validation,
        {"RMSE, against that in new holes": Target.within(0.15)},
        deposits=6,
    ),
    Trial(
        "caps",
        "A sound tail, and one with wild grades",
        _caps,
        {
            "Metal that the suggestion cuts from a sound tail": Target(0, 0.01),
            "Suggestions that cut just the wild grades": Target(0.9, 1),
            "Samples capped unasked": Target(0, 0),
        },
        deposits=100,
        quick=3,
    ),
]
