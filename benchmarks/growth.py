"""Ten times the points or the solids, and the largest runs that the limits allow."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np

from .. import engine
from ..engine import Grid, Log, Mesh, Solid
from .inputs import ore_body
from .timing import Row, timed, verdict

_GRID = Grid((0, 0, 0), (20, 20, 20), (30, 30, 10))


def _vein(points: int) -> None:
    rng = np.random.default_rng(0)
    plan = rng.uniform(0, 1000, (points, 2))
    middle = np.column_stack([plan, 20 * np.sin(plan[:, 0] / 150) + 0.5 * plan[:, 1]])
    half = np.outer(rng.uniform(2, 4, points), (0, 0, 1))
    mesh = engine.vein(middle + half, middle - half, pairs=points, log=Log.silent())
    Solid.from_mesh(mesh, Log.silent())


def _lenses(count: int, scale: float, apart: bool) -> list[Mesh]:
    """Of 200 triangles each: on a grid, so that none touches another, or else anywhere."""
    rng, lens = np.random.default_rng(0), ore_body(200)
    places = np.indices((13, 13, 3)).reshape(3, -1).T * (45, 45, 60) + 30
    centres = (
        rng.permutation(places)[:count]
        if apart
        else rng.uniform(150, 450, (count, 3)) * (1, 1, 0.33)
    )
    shape = (lens.vertices - (500, 500, 250)) * scale
    return [Mesh(shape + centre, lens.faces) for centre in centres]


def _coded(count: int, scale: float, apart: bool, split: bool = False) -> None:
    meshes = _lenses(count, scale, apart)
    domains = engine.Domains(
        [(f"s{k}", Solid.from_mesh(m, Log.silent())) for k, m in enumerate(meshes)]
    )
    blocks = _GRID.blocks()
    job = engine.SubBlocks(domains) if split else domains
    for first in range(0, len(blocks), 8192):
        job(blocks[first : first + 8192])


def workload_g(_: Path) -> Iterator[Row]:
    cases: dict[str, tuple[Callable[[int], None], int]] = {
        "a vein from 3,000 points a wall": (_vein, 300),
        "coding by 500 separate solids": (partial(_coded, scale=0.04, apart=True), 50),
        "coding by 50 overlapping solids": (partial(_coded, scale=0.25, apart=False), 5),
        "sub-blocking by those": (partial(_coded, scale=0.25, apart=False, split=True), 5),
    }
    for title, (work, count) in cases.items():
        small, large = (timed(partial(work, n), 2)[0] for n in (count, 10 * count))
        target = verdict(large <= 12 * small, "at most 12 x")
        yield title, large, f"{large / small:.1f} x as long as a tenth ({target})"
