"""The real desktop: what the plugin adds to its start, and a step through a million blocks."""

from __future__ import annotations

import json
import os
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from orekrige.benchmarks.timing import Row, processed, timed, verdict
from orekrige.tools import driver


def workload_d(folder: Path) -> Iterator[Row]:
    from ..engine import Grid
    from .case_k import PARAMETERS, samples_of, stored_grid, stored_samples

    stored_grid(folder / "blocks.gpkg", Grid((0, 0, 0), (7, 7, 5), (142, 141, 50)))
    given = {"SAMPLES": stored_samples(folder, samples_of()), "BLOCKS": folder / "blocks.gpkg"}
    processed("ordinarykriging", None, **given, **PARAMETERS, OUTPUT=folder / "kriged.gpkg")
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
    Path(folder, "found.json").write_text(
        json.dumps({"start": start, "read": read, "step": steps[10]})
    )
