"""More threads, more blocks and more samples, up to a whole job on ten million blocks."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from .. import engine
from ..engine import Direction, Grid, Lags, Log, Variography
from ..engine.core.arrays import Floats
from ..formats.meshes import WRITERS
from . import large
from .case_k import CRS, GRID, MODEL, PARAMETERS, SEARCH, samples_of, stored_grid, stored_samples
from .inputs import terrain
from .timing import Row, on_cores, processed, timed, verdict, within


def _krige(samples: engine.Samples, blocks: engine.Blocks, threads: int = 0) -> None:
    engine.run(engine.Kriging(samples, MODEL, SEARCH, log=Log.silent()), blocks, threads)


def _spin(threads: int) -> None:
    def work(values: Floats) -> None:
        for _ in range(2000):
            np.sort(values)

    with ThreadPoolExecutor(threads) as pool:
        list(pool.map(work, np.random.default_rng(0).random((threads, 50_000))))


def _seconds(work: Callable[[int], object], threads: int) -> float:
    with on_cores(threads):
        return timed(partial(work, threads), 1)[0]


def _times(seconds: float, base: float) -> str:
    return f"{seconds / base:.1f} x as long ({verdict(seconds <= 12 * base, 'at most 12 x')})"


def workload_x(folder: Path) -> Iterator[Row]:
    samples, blocks = samples_of(), GRID.blocks()
    directions = [Direction(), *(Direction(a, 0, 22.5, 22.5) for a in (0, 45, 90, 135))]
    works: dict[str, Callable[[int], object]] = {
        "K": partial(_krige, samples, blocks),
        "V": lambda n: Variography(samples, "grade", threads=n).variograms(
            directions, Lags(15, 20)
        ),
        "S": lambda n: large.simulate(threads=n),
    }
    alone, together = timed(partial(_spin, 1), 5)[0], timed(partial(_spin, 2), 5)[0]
    yield (
        "this machine: work that shares nothing",
        None,
        f"two threads are {2 * alone / together:.2f} x as fast",
    )
    for name, work in works.items():
        turns = [[_seconds(work, n) for n in (1, 2)] for _ in range(9)]
        one, two = map(min, zip(*turns, strict=True))
        met = verdict(one >= 1.8 * two, "1.8 x")
        yield f"{name} on one thread and core", one, f"two are {one / two:.2f} x as fast ({met})"
    base, finer = (
        timed(partial(_krige, samples, blocks))[0],
        replace(GRID, size=(5, 4, 5), count=(200, 250, 50)),
    )
    wider = replace(GRID, count=(316, 316, 25))
    for title, own, grid in (
        ("K with 10 x the blocks", samples, finer),
        ("K over 10 x the ground, samples and blocks", samples_of(10), wider),
    ):
        seconds = timed(partial(_krige, own, grid.blocks()), 2)[0]
        yield title, seconds, _times(seconds, base)
    given, runs = {"SAMPLES": stored_samples(folder, samples), "BLOCKS": folder / "blocks.gpkg"}, []
    for grid in (GRID, finer):
        stored_grid(folder / "blocks.gpkg", grid)
        runs.append(
            processed("ordinarykriging", None, **given, **PARAMETERS, OUTPUT=folder / "out.gpkg")[
                "seconds"
            ]
        )
    yield "K in Processing with 10 x the blocks", runs[1], _times(runs[1], runs[0])


def workload_l(folder: Path) -> Iterator[Row]:
    """It needs 10 GB of disk."""
    blocks, kriged, cut, surface = (
        folder / name for name in ("a.gpkg", "b.gpkg", "c.gpkg", "d.gpkg")
    )
    with (folder / "ground.ply").open("wb") as file:
        file.writelines(WRITERS[".ply"]({"ground": terrain(1_000_000, 3200)}, Log.silent()))
    processed("importmesh", INPUT=folder / "ground.ply", CRS=CRS, OUTPUT=surface)
    samples = stored_samples(folder, samples_of(10))
    steps = {
        "making the blocks": partial(
            stored_grid, blocks, Grid((0, 0, 0), (7.9, 7.9, 4), (400, 400, 63))
        ),
        "kriging": partial(
            processed,
            "ordinarykriging",
            SAMPLES=samples,
            BLOCKS=blocks,
            OUTPUT=kriged,
            **PARAMETERS,
        ),
        "tonnage under the surface": partial(
            processed,
            "tonnage",
            BLOCKS=kriged,
            BELOW=surface,
            DENSITY=2.7,
            GRADE_UNIT=1,
            OUTPUT=cut,
        ),
        "the statement": partial(
            processed,
            "resourcestatement",
            BLOCKS=cut,
            CUTOFF=1,
            GRADE_UNIT=1,
            BY_BENCH=True,
            OUTPUT=folder / "e.gpkg",
        ),
        "validation": partial(
            processed,
            "validatemodel",
            SAMPLES=samples,
            BLOCKS=cut,
            FIELD="grade",
            STRUCTURES=PARAMETERS["STRUCTURES"],
            OUTPUT=folder / "f.gpkg",
            REPORT=folder / "f.html",
        ),
        "the geometric error": partial(
            processed,
            "geometricerror",
            BLOCKS=cut,
            FIELD="grade_ok",
            CUTOFF=1,
            OUTPUT=folder / "g.gpkg",
            REPORT=folder / "g.html",
        ),
    }
    for title, step in steps.items():
        found = step()
        deaf = f"cancel within {found['deaf']:.1f} s ({verdict(found['deaf'] < 1, '1 s')})"
        yield title, found["seconds"], f"{within(found['megabytes'], 2000)}; {deaf}"
