"""A study of 500 holes, three metals and 250,000 blocks: whole, unchanged, and at a new price."""

from __future__ import annotations

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsProcessingFeedback

from ..study.records import read_records
from ..study.study import STATEMENT
from ..study.study_file import read_study, save_study
from ..tools.headless import run_algorithm, started
from .timing import Row, apart, timed, verdict

_GRADES = ["Cu_pct", "Au_gpt", "Ag_gpt"]
_MEDIANS = np.array([0.35, 0.2, 3.0])
_DEPTH = 200
_BLOCK = (10.0, 8.0, 8.0)
"""It cuts the solid, of 1,000 by 800 by 200 m, into 100 x 100 x 25 blocks."""


def workload_y(folder: Path) -> Iterator[Row]:
    apart("study", folder / "small", 30, 5)  # compiles the kernels
    times = apart("study", folder / "large", 500, 1)
    whole = times["whole"]
    overhead = whole / times["steps"]
    yield "a full run", whole, f"{overhead:.2f} x its steps ({verdict(overhead <= 1.2, '1.2 x')})"
    for what, key, most in (("nothing changed", "same", 0.02), ("a new price", "priced", 0.25)):
        share = times[key] / whole
        yield (
            what,
            times[key],
            f"{share:.2%} of a full run ({verdict(share < most, f'{most:.0%}')})",
        )
    for step, seconds in times["slowest"]:
        yield f"of the full run, `{step}`", seconds, ""


def _write_holes(folder: Path, count: int) -> None:
    """Vertical holes, through grades that are lognormal about a smooth field."""
    rng = np.random.default_rng(1)
    grid = np.array([(x, y) for x in range(20, 1000, 40) for y in range(20, 800, 40)])
    plan = rng.permutation(grid)[:count]
    waves = rng.normal(0, 1 / 60, (3, 200))
    phases = rng.uniform(0, 2 * np.pi, 200)
    tops = np.arange(0, _DEPTH, 4)
    collars = ["hole,x,y,z"]
    assays = [",".join(["hole,from,to", *_GRADES])]
    for hole, (x, y) in enumerate(plan):
        collars.append(f"H{hole},{x},{y},{_DEPTH}")
        xyz = np.column_stack(np.broadcast_arrays(x, y, _DEPTH - tops))
        field = np.cos(xyz @ waves + phases).sum(axis=1, keepdims=True) / 10
        grades = _MEDIANS * np.exp(0.6 * field + 0.3 * rng.normal(size=(len(tops), 3)))
        for top, row in zip(tops, grades.round(3), strict=True):
            assays.append(",".join(map(str, [f"H{hole}", top, top + 4, *row])))
    (folder / "collars.csv").write_text("\n".join(collars))
    (folder / "assays.csv").write_text("\n".join(assays))


def _write_box(path: Path) -> None:
    corners = [f"v {x} {y} {z}" for x in (0, 1000) for y in (0, 800) for z in (0, _DEPTH)]
    faces = ("1 2 4 3", "5 7 8 6", "1 5 6 2", "3 4 8 7", "1 3 7 5", "2 6 8 4")
    path.write_text("\n".join([*corners, *(f"f {face}" for face in faces)]))


def _run(name: str, **parameters: Any) -> dict[str, Any]:
    return run_algorithm(name, parameters, QgsProcessingFeedback())


def _create(folder: Path, holes: int, coarseness: float) -> str:
    folder.mkdir()
    _write_holes(folder, holes)
    _write_box(folder / "ore.obj")
    solid = _run("importmesh", INPUT=str(folder / "ore.obj"), OUTPUT=str(folder / "ore.gpkg"))
    made = _run(
        "createstudy",
        COLLARS=str(folder / "collars.csv"),
        INTERVALS=str(folder / "assays.csv"),
        FIELDS=_GRADES,
        INSIDE=solid["OUTPUT"],
        DENSITY=2.7,
        LENGTH_UNIT=1,
        FOLDER=str(folder / "study"),
        **{f"SIZE_{axis}": size * coarseness for axis, size in zip("XYZ", _BLOCK, strict=True)},
    )
    study = read_study(made["STUDY"])
    study = study.with_values("classes", {"INDICATED_SPACING": 45, "INFERRED_SPACING": 200})
    study = study.with_values("values", {"MINING_COST": 3, "PROCESSING_COST": 30})
    return str(save_study(study.with_values("pit", {"SLOPE": 45})).path)


def _set_copper_price(path: str, price: float) -> None:
    study = read_study(path)
    (statement,) = (step for step in study.steps if step.id == STATEMENT)
    estimates: Any = study.values(statement)["GRADE_FIELDS"]
    copper, gold, silver = estimates
    metals = [[copper, price, "lb", 88], [gold, 2000, "oz", 65], [silver, 25, "oz", 50]]
    save_study(study.with_values("values", {"METALS": metals}))


def _measure(folder: Path, holes: int, coarseness: float) -> dict[str, object]:
    path = _create(folder, holes, coarseness)

    def update() -> float:
        return timed(lambda: _run("runstudy", STUDY=path), repeats=1)[0]

    _set_copper_price(path, 4.0)
    whole = update()
    steps = {name: run.seconds for name, run in read_records(Path(path).parent).steps.items()}
    same = update()
    _set_copper_price(path, 4.5)
    slowest = sorted(steps.items(), key=lambda step: -step[1])[:3]
    return {
        "whole": whole,
        "steps": sum(steps.values()),
        "same": same,
        "priced": update(),
        "slowest": slowest,
    }


if __name__ == "__main__":
    with started():
        print(json.dumps(_measure(Path(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3]))))
