"""Trials of several metals that are simulated together."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy import stats

from ...engine import Ellipsoid
from ...engine.core.arrays import Floats, floats
from ...engine.example.random_fields import RandomField
from .real import TOM_ZONE, WOLF_PASS
from .trial import Target, Trial, relative_error
from .workbench import Workbench

_BLOCK = floats([20, 20, 10])
_COUNT = np.array([12, 12, 4])
_SIZE = _BLOCK * _COUNT
_NODES = np.array([4, 4, 2])
_HOLES_ACROSS = 7
_NUGGET = 0.15
_REALISATIONS = 30
_METALS = ("Zn_pct", "Pb_pct", "Ag_gpt")

_POINTS = "Greatest gap in rank correlation, points against samples"
_PAIRS = {
    "Zinc with lead: the blocks' rank correlation, less the true one": (0, 1),
    "Zinc with silver: the same": (0, 2),
    "Lead with silver: the same": (1, 2),
}
_LEAD, _SILVER = "Lead", "Silver"
_LOW = "Blocks of lead and silver under the true P20, less the true share"
_HIGH = "The same, over the true P80"
_HELD = "Blocks of lead and silver within their P10 to P90"
_TOTALS = "Totals of lead and silver within their P10 to P90"
_GOLD = "Gold"
_MEANS = "Furthest mean of a later metal, against nearest neighbour's"

Law = Callable[[Floats], Floats]
"""From three independent standard normal fields to the three metals."""


def _curved(fields: Floats) -> Floats:
    """Lead rises ever faster with zinc. Silver follows lead, and peaks at a middling zinc."""
    a, b, c = fields
    lead = 0.5 * a + 0.12 * a * np.abs(a).clip(max=2) + 0.45 * b
    silver = 0.6 * lead - 0.2 * a**2 + 0.35 * c
    return floats([3 * np.exp(0.7 * a), np.exp(lead), 30 * np.exp(silver)])


def _straight(fields: Floats) -> Floats:
    a, b, c = fields
    return floats(np.exp([1 + 0.7 * a, 0.55 * a + 0.45 * b, 3 + 0.4 * a + 0.4 * b + 0.4 * c]))


def _spiked(fields: Floats) -> Floats:
    """Two fifths of the rock is barren, and much of the silver is at its detection limit."""
    metals = _straight(fields)
    metals[2] = np.maximum(metals[2], 20)
    return floats(metals * (fields[0] > -0.25))


def _deposit(rng: np.random.Generator, law: Law) -> tuple[Floats, Floats, Floats]:
    """The samples' places and grades, and the true grades of the blocks, by X, Y and Z."""
    collars = np.indices((_HOLES_ACROSS,) * 2).reshape(2, -1).T
    collars = (collars + rng.uniform(0.3, 0.7, collars.shape)) / _HOLES_ACROSS * _SIZE[:2]
    depths = np.arange(1.25, _SIZE[2], 2.5)
    xyz = np.column_stack([collars.repeat(len(depths), axis=0), np.tile(depths, len(collars))])
    x, y, z = (
        (np.arange(n) + 0.5) * d for n, d in zip(_COUNT * _NODES, _BLOCK / _NODES, strict=True)
    )
    ranges = rng.uniform((60, 40, 15, 0), (110, 60, 35, 180), (len(_METALS), 4))
    fields = [RandomField(rng, Ellipsoid(*each)) for each in ranges]

    def grades(smooth: Floats) -> Floats:
        return law((1 - _NUGGET) ** 0.5 * smooth + _NUGGET**0.5 * rng.normal(size=smooth.shape))

    sampled = grades(floats([field.at(xyz) for field in fields]))
    nodes = grades(floats([field.on_grid(x, y, z, 0 * x).swapaxes(0, 1) for field in fields]))
    by_block = nodes.reshape(len(_METALS), *np.column_stack([_COUNT, _NODES]).ravel())
    return xyz, sampled, floats(by_block.mean(axis=(2, 4, 6)).reshape(len(_METALS), -1))


def _rank_correlations(metals: Floats) -> Floats:
    return floats(np.corrcoef(stats.rankdata(metals, axis=1)))


def against_truth(law: Law, preferential: bool, bench: Workbench, seed: int) -> dict[str, float]:
    """If `preferential`, most samples that are poor in zinc were not assayed for the others."""
    rng = np.random.default_rng(seed)
    xyz, sampled, true = _deposit(rng, law)
    if preferential:
        poor = sampled[0] < np.median(sampled[0])
        sampled[1:, poor & (rng.random(len(xyz)) > 0.15)] = np.nan
        sampled[2, xyz[:, 0] < _SIZE[0] / 4] = np.nan  # an older campaign
    hole = np.unique(xyz[:, :2], axis=0, return_inverse=True)[1].ravel()
    centres = (np.indices(_COUNT.tolist()).reshape(3, -1).T + 0.5) * _BLOCK
    result = bench.run(
        "blocksimulation",
        SAMPLES=bench.points(xyz, hole=hole, **dict(zip(_METALS, sampled, strict=True))),
        FIELD=_METALS[0],
        OTHER_FIELDS=list(_METALS[1:]),
        BLOCKS=bench.blocks(centres, _BLOCK),
        REALISATIONS=_REALISATIONS,
        KEEP_REALISATIONS=True,
    )
    names = [f"{metal}_r{k + 1}" for metal in _METALS for k in range(_REALISATIONS)]
    found = floats(bench.read(result["OUTPUT"], *names)).reshape(len(_METALS), _REALISATIONS, -1)
    related = np.mean([_rank_correlations(each) for each in found.swapaxes(0, 1)], axis=0)
    related -= _rank_correlations(true)
    low, high = np.quantile(true[1:], [0.2, 0.8], axis=1)[..., None, None]

    def held(drawn: Floats, truth: Floats) -> float:
        low, high = np.quantile(drawn, [0.1, 0.9], axis=1, method="weibull")
        return float(np.mean((low <= truth) & (truth <= high)))

    return {
        _POINTS: result["CORRELATION_GAP"],
        **{name: float(related[pair]) for name, pair in _PAIRS.items()},
        _LEAD: relative_error(found[1].mean(), true[1].mean()),
        _SILVER: relative_error(found[2].mean(), true[2].mean()),
        _LOW: float(np.mean(found[1:] <= low) - np.mean(true[1:, None] <= low)),
        _HIGH: float(np.mean(found[1:] > high) - np.mean(true[1:, None] > high)),
        _HELD: held(found[1:], true[1:]),
        _TOTALS: held(found[1:].mean(axis=2), true[1:].mean(axis=1)),
    }


def crowded(scatter: tuple[float, float], bench: Workbench, seed: int) -> dict[str, float]:
    """Half the holes are in a rich core. `scatter` is gold's about copper, there and far off."""
    rng = np.random.default_rng(seed)
    size = 2 * _SIZE * (1, 1, 1.5)
    wide = np.indices((5, 5)).reshape(2, -1).T + rng.uniform(0.3, 0.7, (25, 2))
    collars = np.vstack([wide / 5, rng.uniform(0.31, 0.69, (24, 2))]) * size[:2]
    depths = np.arange(2, size[2], 4)
    xyz = np.column_stack([collars.repeat(len(depths), axis=0), np.tile(depths, len(collars))])
    fields = [RandomField(rng, Ellipsoid.sphere(reach)) for reach in (300, 35, 200, 25)]

    def grades(at: Floats) -> Floats:
        long, short, own_long, own_short = (field.at(at) for field in fields)
        nugget, own_nugget = rng.normal(size=(2, len(at)))
        core = np.exp(-(((at - size / 2)[:, :2] / 110) ** 2).sum(axis=1) / 2)
        copper = 0.8 * core + 0.5 * long + 0.45 * short + 0.2 * nugget
        erratic = np.interp(1 - core, (0, 1), scatter) * (0.85 * own_short + 0.53 * own_nugget)
        return floats(np.exp([copper, 0.6 * copper + 0.45 * own_long + erratic]))

    copper, gold = grades(xyz)
    block = 2 * _BLOCK
    centres = (np.indices((size // block).astype(int).tolist()).reshape(3, -1).T + 0.5) * block
    hole = np.arange(len(collars)).repeat(len(depths))
    result = bench.run(
        "blocksimulation",
        SAMPLES=bench.points(xyz, hole=hole, Cu_pct=copper, Au_gpt=gold),
        FIELD="Cu_pct",
        OTHER_FIELDS=["Au_gpt"],
        BLOCKS=bench.blocks(centres, block),
        REALISATIONS=_REALISATIONS,
        SEED=seed,
    )
    (simulated,) = bench.read(result["OUTPUT"], "Au_gpt_sim_mean")
    true = grades(rng.random((20_000, 3)) * size)[1]
    return {_GOLD: relative_error(simulated.mean(), true.mean())}


def real(given: dict[str, Any], metals: list[str], bench: Workbench, _: int) -> dict[str, float]:
    """From the raw files, with every default, over the tonnes of the one-step estimate."""
    made = bench.run("onestepestimate", **given, FIELDS=metals, COMPOSITES="TEMPORARY_OUTPUT")
    samples = made["COMPOSITES"]
    nearest = bench.run("nearestneighbour", SAMPLES=samples, FIELDS=metals, BLOCKS=made["OUTPUT"])
    result = bench.run(
        "blocksimulation",
        SAMPLES=samples,
        FIELD=metals[0],
        OTHER_FIELDS=metals[1:],
        BLOCKS=nearest["OUTPUT"],
        REALISATIONS=_REALISATIONS,
        CHECKS="TEMPORARY_OUTPUT",
    )
    errors = []
    for metal in metals[1:]:
        tonnes, *grades = bench.read(result["OUTPUT"], "tonnes", f"{metal}_sim_mean", f"{metal}_nn")
        known = ~np.isnan(grades).any(axis=0)
        errors.append(relative_error(*np.average(np.array(grades)[:, known], 1, tonnes[known])))
    return {_POINTS: result["CORRELATION_GAP"], _MEANS: max(errors, key=abs)}


_CLOSE = Target(0, 0.05)
_TRUE = {
    _POINTS: _CLOSE,
    **dict.fromkeys((*_PAIRS, _LEAD, _SILVER, _LOW, _HIGH), Target.within(0.05)),
    _HELD: Target(0.7, 0.9),
    _TOTALS: Target(0.7, 0.9),
}
_CROWDED = {_GOLD: Target.within(0.05)}
_REAL = {_POINTS: _CLOSE, _MEANS: Target.within(0.05)}
TRIALS = [
    *(
        Trial(name, title, partial(against_truth, law, preferential), _TRUE, deposits=40, quick=0)
        for name, title, law, preferential in (
            ("jointcurved", "Three metals with curved relations", _curved, False),
            ("jointsparse", "Lead and silver assayed mostly in the zinc ore", _straight, True),
            ("jointspiked", "Three metals, with barren rock and a detection limit", _spiked, False),
        )
    ),
    *(
        Trial(name, title, partial(crowded, scatter), _CROWDED, deposits=20, quick=0)
        for name, title, scatter in (
            ("jointflanks", "Gold that is most erratic on the little-drilled flanks", (0.35, 0.85)),
            ("jointcore", "Gold that is most erratic in the closely drilled core", (0.95, 0.45)),
        )
    ),
    *(
        Trial(name, title, partial(real, given, metals), _REAL, quick=0, real=True)
        for name, title, given, metals in (
            ("jointtom", "Tom Zone's Zn, Pb and Ag", TOM_ZONE, ["Zn_pct", "Pb_pct", "Ag_ppm"]),
            ("jointwolf", "Wolf Pass's Cu and Au", WOLF_PASS, ["CU_pct", "AU_gpt"]),
        )
    ),
]
