"""Trials of the automatic variogram."""

from __future__ import annotations

from functools import partial

import numpy as np

from ...engine import Ellipsoid, Samples, Shape, Structure, Variogram
from ...engine.core.arrays import Floats, floats, labels
from ...engine.example.random_fields import RandomField
from ...engine.geometry.ellipsoid import rotation
from .trial import Target, Trial, relative_error
from .workbench import Workbench

_NUGGET = 0.1
_DEVIATION = np.log(2) ** 0.5
"""Of the grade's logarithm, for a CV of 1."""
_BLOCK = 10.0


def _holes_through_slab(
    rng: np.random.Generator, count: int, axes: Floats, size: Floats
) -> Samples:
    """Composites of 2 m, in holes that cross the slab some 20° off square."""
    xyz, names = [], []
    for hole in range(count):
        pierces = (rng.uniform(-0.5, 0.5, 2) * size[:2]) @ axes[:2]
        direction = axes[2] + rng.normal(0, 0.25, 3)
        depths = np.arange(-40, 40, 2) + rng.random()
        points = pierces + np.outer(depths, direction / np.linalg.norm(direction))
        xyz.append(points[np.abs(points @ axes[2]) < size[2] / 2])
        names += [f"DH{hole}"] * len(xyz[-1])
    return Samples(np.vstack(xyz), {}, labels(names))


def _typed(model: Variogram) -> list[object]:
    """As `STRUCTURES` takes it."""
    rows: list[object] = []
    for part in model.structures:
        geometry = (*part.ranges.radii, *part.ranges.angles) if part.ranges else ()
        rows.append([part.shape.name.lower(), part.sill, *geometry])
    return rows


def _lognormal_model(ranges: Ellipsoid) -> Variogram:
    """Of a grade whose logarithm is exponential: the first terms of the series for e^x - 1."""
    structured = _DEVIATION**2 * (1 - _NUGGET)
    parts = []
    for power, factorial in ((1, 1), (2, 2), (3, 6), (4, 24)):
        major, semi, minor = (radius / power for radius in ranges.radii)
        shorter = Ellipsoid(major, semi, minor, *ranges.angles)
        parts.append(Structure(Shape.EXPONENTIAL, structured**power / factorial, shorter))
    return Variogram(Structure(Shape.NUGGET, 1 - sum(part.sill for part in parts)), *parts)


def tabular(holes: int, bench: Workbench, seed: int) -> dict[str, float]:
    """The blocks' error with every default, over their error with the true variogram."""
    rng = np.random.default_rng([seed, holes])
    angles = (rng.uniform(0, 360), 0.0, rng.uniform(35, 75))
    axes, size = rotation(*angles), floats([*rng.uniform((300, 200), (450, 320)), 24])
    ranges = Ellipsoid(120, 80, 12, *angles)
    field = RandomField(rng, ranges, 600)
    at = _holes_through_slab(rng, holes, axes, size)
    noise = _NUGGET**0.5 * rng.normal(size=len(at))
    grade = np.exp(_DEVIATION * ((1 - _NUGGET) ** 0.5 * field.at(at.xyz) + noise))
    inside = (rng.uniform(-0.5, 0.5, (600, 3)) * (size - _BLOCK)) @ axes
    centres = np.unique((np.floor(inside / _BLOCK) + 0.5) * _BLOCK, axis=0)
    nodes = (np.indices((3, 3, 3)).reshape(3, -1).T - 1) * _BLOCK / 3
    smooth = field.at((centres[:, None] + nodes).reshape(-1, 3)).reshape(len(centres), -1)
    logs = _DEVIATION * (1 - _NUGGET) ** 0.5 * smooth + _DEVIATION**2 * _NUGGET / 2
    truth = np.exp(logs).mean(axis=1)
    given = {
        "SAMPLES": bench.points(at.xyz, hole=at.hole, Cu_pct=grade),
        "BLOCKS": bench.blocks(centres, floats([_BLOCK] * 3), truth=truth),
        "FIELDS": ["Cu_pct"],
    }
    errors = []
    for stated in ({}, {"STRUCTURES": _typed(_lognormal_model(ranges))}):
        kriged = bench.run("ordinarykriging", **given, **stated)["OUTPUT"]
        errors.append(np.subtract(*bench.read(kriged, "Cu_pct_ok", "truth")))
    both = ~np.isnan(errors).any(axis=0)
    fitted, true = (float(np.linalg.norm(error[both])) for error in errors)
    return {"Block error, over the true model's": relative_error(fitted, true)}


def porphyry(bench: Workbench, seed: int) -> dict[str, float]:
    """A fifth to a third of the variance is in a structure ten times as long as the rest."""
    rng = np.random.default_rng(seed)
    collars = np.column_stack([rng.uniform(0, 600, (60, 2)), np.zeros(60)])
    down = np.column_stack([rng.normal(0, 0.3, (60, 2)), -np.ones(60)])
    down /= np.linalg.norm(down, axis=1, keepdims=True)
    xyz = floats(collars[:, None] + down[:, None] * np.arange(2, 280, 4)[:, None]).reshape(-1, 3)
    share, short = rng.uniform(0.2, 0.35), rng.uniform(20, 30)
    score = (
        0.15**0.5 * rng.normal(size=len(xyz))
        + (0.85 - share) ** 0.5 * RandomField(rng, Ellipsoid.sphere(short)).at(xyz)
        + share**0.5 * RandomField(rng, Ellipsoid.sphere(10 * short)).at(xyz)
    )
    samples = bench.points(xyz, hole=np.repeat(range(60), 70), Cu_pct=np.exp(0.8 * score))
    table = bench.run("fitvariogram", SAMPLES=samples, FIELD="Cu_pct")["OUTPUT"]
    sills, *ranges = bench.read(table, "sill", "range_major", "range_semi", "range_minor")
    long = np.cbrt(np.prod(ranges, axis=0)) > 4 * short
    return {"Fits that have the long structure": float(sills[long].sum() > 0.08 * sills.sum())}


TRIALS = [
    *(
        Trial(
            f"tabular{holes}",
            f"A dipping body 24 m thick, with {holes} holes",
            partial(tabular, holes),
            {"Block error, over the true model's": Target(-np.inf, 0.05, signed=True)},
            deposits=20,
            quick=4 if holes == 30 else 0,
        )
        for holes in (30, 60, 150)
    ),
    Trial(
        "porphyry",
        "A porphyry with a short and a long structure",
        porphyry,
        {"Fits that have the long structure": Target(0.9, 1)},
        deposits=20,
    ),
]
