"""Ten times the points or the solids. Run by itself, it times them through Processing."""

from __future__ import annotations

import json
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
from qgis.core import QgsProcessingFeedback

from .. import engine
from ..engine import Grid, Log, Mesh, Solid
from ..formats.meshes import WRITERS
from ..tools.headless import run_algorithm, started
from .case_k import CRS, stored_grid
from .inputs import ore_body
from .timing import Row, apart, verdict

_GRID = Grid((0, 0, 0), (20, 20, 20), (30, 30, 10))
_CODINGS = {
    "coding by 500 separate solids": ("codeblocks", 500, True),
    "coding by 50 overlapping solids": ("codeblocks", 50, False),
    "sub-blocking by those": ("subblock", 50, False),
}


def _vein(points: int) -> None:
    rng = np.random.default_rng(0)
    plan = rng.uniform(0, 1000, (points, 2))
    middle = np.column_stack([plan, 20 * np.sin(plan[:, 0] / 150) + 0.5 * plan[:, 1]])
    half = np.outer(rng.uniform(2, 4, points), (0, 0, 1))
    mesh = engine.vein_solid(middle + half, middle - half, pairs=points, log=Log.silent())
    Solid.from_mesh(mesh, Log.silent())


def _lenses(count: int, separate: bool) -> list[Mesh]:
    """Of 200 triangles each: small and on a grid, or else large and anywhere."""
    rng, lens = np.random.default_rng(0), ore_body(200)
    places = np.indices((13, 13, 3)).reshape(3, -1).T * (45, 45, 60) + 30
    centres = (
        rng.permutation(places)[:count]
        if separate
        else rng.uniform(150, 450, (count, 3)) * (1, 1, 0.33)
    )
    shape = (lens.vertices - (500, 500, 250)) * (0.04 if separate else 0.25)
    return [Mesh(shape + centre, lens.faces) for centre in centres]


def _code(meshes: list[Mesh], algorithm: str) -> None:
    domains = engine.Domains(
        [(f"s{k}", Solid.from_mesh(m, Log.silent())) for k, m in enumerate(meshes)]
    )
    blocks = _GRID.blocks()
    job = engine.SubBlocks(domains) if algorithm == "subblock" else domains
    for first in range(0, len(blocks), 8192):
        job(blocks[first : first + 8192])


def _processor_seconds(work: Callable[[], object]) -> float:
    """The lesser of two runs, on all threads. Other programs change it less than the clock's."""
    least = np.inf
    for _ in range(2):
        start = time.process_time()
        work()
        least = min(least, time.process_time() - start)
    return least


def _in_processing(folder: Path, meshes: list[Mesh], algorithm: str) -> float:
    file, solids, feedback = folder / "solids.obj", folder / "solids.gpkg", QgsProcessingFeedback()
    named = {f"s{k}": mesh for k, mesh in enumerate(meshes)}
    file.write_bytes(b"".join(WRITERS[".obj"](named, Log.silent())))
    run_algorithm("importmesh", {"INPUT": str(file), "CRS": CRS, "OUTPUT": str(solids)}, feedback)
    given = {
        "BLOCKS": str(folder / "blocks.gpkg"),
        "SOLIDS": [str(solids)],
        "OUTPUT": str(folder / "coded.gpkg"),
    }
    return _processor_seconds(partial(run_algorithm, algorithm, given, feedback))


def _row(title: str, small: float, large: float) -> Row:
    target = verdict(large <= 12 * small, "at most 12 x")
    return title, large, f"{large / small:.1f} x as long as a tenth ({target})"


def workload_g(folder: Path) -> Iterator[Row]:
    small, large = (_processor_seconds(partial(_vein, points)) for points in (300, 3000))
    yield _row("engine: a vein from 3,000 points a wall", small, large)
    stored_grid(folder / "blocks.gpkg", _GRID)
    for title, (algorithm, count, separate) in _CODINGS.items():
        sizes = [_lenses(n, separate) for n in (count // 10, count)]
        small, large = (_processor_seconds(partial(_code, meshes, algorithm)) for meshes in sizes)
        yield _row(f"engine: {title}", small, large)
        yield _row("the same in Processing", **apart("growth", folder, title))


def _print_processing_times(folder: Path, title: str) -> None:
    algorithm, count, separate = _CODINGS[title]
    seconds = {}
    with started():
        for size, solids in (("small", count // 10), ("large", count)):
            seconds[size] = _in_processing(folder, _lenses(solids, separate), algorithm)
    print(json.dumps(seconds))


if __name__ == "__main__":
    _print_processing_times(Path(sys.argv[1]), sys.argv[2])
