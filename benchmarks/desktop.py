"""The real desktop: what the plugin adds to its start, and steps through a million blocks."""

from __future__ import annotations

import json
import os
import subprocess
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from orekrige.benchmarks.timing import Row, processed, timed, verdict
from orekrige.tools import driver


def workload_d(folder: Path) -> Iterator[Row]:
    from ..engine import Grid
    from .case_k import PARAMETERS, samples_of, stored_grid, stored_samples

    stored_grid(folder / "blocks.gpkg", Grid((0, 0, 0), (7, 7, 5), (142, 141, 50)))
    given = {"SAMPLES": stored_samples(folder, samples_of()), "BLOCKS": folder / "blocks.gpkg"}
    processed("ordinarykriging", None, **given, **PARAMETERS, OUTPUT=folder / "kriged.gpkg")
    _store_holes(folder)
    # Python compiles the source on the first start after an install, and never again.
    variables = {**os.environ, "PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(folder)}
    runs = []
    for _ in range(4):
        subprocess.run(
            driver.command(Path(__file__), folder, str(folder)),
            env=variables,
            check=True,
            capture_output=True,
        )
        runs.append(json.loads((folder / "found.json").read_text()))
    found = {key: min(run[key] for run in runs) for key in runs[0]}
    yield (
        "the plugin's share of QGIS's start",
        found["start"],
        verdict(found["start"] < 0.2, "0.2 s"),
    )
    yield "the navigator reads the model, once", found["read"], ""
    met = verdict(found["step"] < 0.3, "0.3 s")
    yield "a step of one bench, to the map drawn again", found["step"], f"the median of 20; {met}"
    yield "the section reads the model and 500 holes, once", found["section read"], ""
    is_met = found["section step"] < 0.2 and found["section step"] <= found["step"]
    met = verdict(is_met, "0.2 s, and no slower than a bench")
    yield (
        "a step of one section, to its picture painted",
        found["section step"],
        f"the median of 20; {met}",
    )


def _store_holes(folder: Path) -> None:
    """The 500 holes of the samples, as traces and as 25,000 intervals with a grade and a rock."""
    from .case_k import CRS, samples_of

    samples = samples_of()
    collars = ["hole,x,y,z,depth,azimuth,dip"]
    assays = ["hole,from,to,grade,rock"]
    grades = samples.values["grade"].reshape(500, -1)
    for hole, xyz in enumerate(samples.xyz.reshape(500, -1, 3)):
        east, north, up = step = (xyz[-1] - xyz[0]) / (len(xyz) - 1)
        length = round(float(np.linalg.norm(step)), 2)
        azimuth = np.degrees(np.arctan2(east, north)) % 360
        dip = np.degrees(np.arctan2(up, np.hypot(east, north)))
        x, y, z = xyz[0] - step / 2
        collars.append(f"H{hole},{x},{y},{z},{len(xyz) * length:.2f},{azimuth},{dip}")
        for row, grade in enumerate(grades[hole]):
            rock = "breccia" if grade > 1 else "andesite"
            assays.append(f"H{hole},{row * length:.2f},{(row + 1) * length:.2f},{grade},{rock}")
    tables = {"COLLARS": folder / "collars.csv", "INTERVALS": folder / "assays.csv"}
    for path, rows in zip(tables.values(), (collars, assays), strict=True):
        path.write_text("\n".join(rows))
    outputs = {name: folder / f"{name.lower()}.gpkg" for name in ("OUTPUT", "TRACES", "SEGMENTS")}
    processed("desurvey", None, **tables, **outputs, CRS=CRS)


def _profiled(profiler: Any, parent: str) -> float:
    """The plugin's line in QGIS's own profile of its start."""
    for name in profiler.childGroups(parent, "startup"):
        path = f"{parent}/{name}".lstrip("/")
        if (
            found := profiler.profileTime(path, "startup")
            if name == "orekrige"
            else _profiled(profiler, path)
        ):
            return float(found)
    return 0.0


def main(folder: str) -> None:
    from qgis.core import QgsApplication, QgsProject, QgsVectorLayer

    start = _profiled(QgsApplication.profiler(), "")
    layer, canvas = QgsVectorLayer(f"{folder}/kriged.gpkg", "blocks"), driver.iface().mapCanvas()
    driver.iface().mainWindow().resize(1600, 1000)
    QgsProject.instance().addMapLayer(layer)
    dock = driver.desktop().open_navigator()
    read = timed(driver.settle, 1)[0]
    driver.wait(lambda: driver.desktop().setup.process is None)
    canvas.zoomToFullExtent()
    driver.settle()
    drawn: list[bool] = []
    canvas.mapCanvasRefreshed.connect(lambda: drawn.append(True))

    def step(bench: int) -> None:
        drawn.clear()
        dock.slider.setValue(bench)
        driver.wait(lambda: drawn)

    first = 0 if dock.slider.value() > 20 else 25
    steps = sorted(timed(lambda k=k: step(k), 1)[0] for k in range(first, first + 20))  # type: ignore[misc]
    found = {"start": start, "read": read, "step": steps[10], **_section_times(folder)}
    Path(folder, "found.json").write_text(json.dumps(found))


def _section_times(folder: str) -> dict[str, float]:
    """How long the section takes to open, and from a key to the next picture."""
    from qgis.core import QgsProject, QgsVectorLayer
    from qgis.PyQt.QtCore import Qt
    from qgis.PyQt.QtTest import QTest

    for name in ("traces", "segments"):
        QgsProject.instance().addMapLayer(QgsVectorLayer(f"{folder}/{name}.gpkg", name))
    driver.settle()
    dock = driver.desktop().open_section()
    read = timed(driver.settle, 1)[0]
    painted: list[bool] = []
    dock.canvas.painted.connect(lambda: painted.append(True))
    scene = dock.canvas.picture.cut.scene
    if not (scene.blocks and scene.holes and scene.assays and scene.logs):
        raise RuntimeError(f"The section lacks a part. {dock.notes.text()}")

    def step(key: Any) -> None:
        painted.clear()
        QTest.keyClick(dock.canvas, key)
        driver.wait(lambda: painted)

    dock.stepper.go_to(len(dock.stepper.series) // 2 - 5)
    driver.settle()
    keys = [Qt.Key.Key_Right] * 10 + [Qt.Key.Key_Left] * 10
    steps = sorted(timed(partial(step, key), 1)[0] for key in keys)
    return {"section read": read, "section step": steps[10]}
