"""The 2005 paper's study: a dozen scenarios, compared on samples that they did not see."""

from __future__ import annotations

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProcessingFeedback

from ..tools.environment import ROOT
from ..tools.headless import run_algorithm, started
from .timing import Row, apart, timed, verdict

DATA = ROOT.parent / "shared" / "data" / "babbitt"


def paper_2005(folder: Path) -> Iterator[Row]:
    if not DATA.is_dir():
        yield "Processing", None, "the Babbitt data are absent"
        return
    found = apart("scenarios", folder)
    yield (
        "Processing",
        found["seconds"],
        f"{found['blocks']:,} blocks; {verdict(found['seconds'] < 120, '120 s')}",
    )


def study(folder: Path) -> dict[str, float]:
    def step(name: str, output: str, **given: Any) -> Any:
        path = str(folder / f"{output}.gpkg")
        return run_algorithm(name, {**given, "OUTPUT": path}, QgsProcessingFeedback())

    tables = {"COLLARS": "collar", "SURVEYS": "survey", "INTERVALS": "assay"}
    holes = {key: str(DATA / f"{name}_BABBITT.csv") for key, name in tables.items()}
    samples = step("composite", "samples", LENGTH=10, **holes)["OUTPUT"]
    solid = step("importmesh", "solid", INPUT=str(DATA / "Mpz.stl"))["OUTPUT"]
    sizes = {"SIZE_X": 100, "SIZE_Y": 100, "SIZE_Z": 30, "LENGTH_UNIT": 2}
    blocks = step("createblockmodel", "blocks", FIT_TO=solid, INSIDE=solid, **sizes)["OUTPUT"]
    fed, unseen = (
        QgsProcessingFeatureSourceDefinition(
            samples, filterExpression=f"right(hole, 1) {word} ('1', '5', '8')"
        )
        for word in ("not in", "in")
    )
    shared = {
        "SAMPLES": fed,
        "FIELDS": "CU",
        "BLOCKS": blocks,
        "RADIUS_MAJOR": 1200,
        "RADIUS_SEMI": 1200,
        "RADIUS_MINOR": 300,
    }

    def batch() -> int:
        model = step("fitvariogram", "model", SAMPLES=fed, FIELD="CU")["OUTPUT"]
        kriged = [
            {"VARIOGRAM": model, "MAX_SAMPLES": n, "MAX_PER_OCTANT": cap}
            for n in (8, 16, 32)
            for cap in (0, 3)
        ]
        weighted = [{"POWER": power, "MAX_SAMPLES": n} for n in (8, 24) for power in (1, 2, 3)]
        made = [
            step("idw" if "POWER" in own else "ordinarykriging", f"scenario{k}", **shared, **own)
            for k, own in enumerate(kriged + weighted)
        ]
        first, *others = (own["OUTPUT"] for own in made)
        step(
            "comparescenarios",
            "ranks",
            BLOCKS=first,
            MORE_BLOCKS=others,
            SAMPLES=unseen,
            FIELD="CU",
            CUTOFF=0.3,
        )
        return int(made[0]["ESTIMATED"])

    return dict(zip(("seconds", "blocks"), timed(batch, 1), strict=True))


if __name__ == "__main__":
    with started():
        print(json.dumps(study(Path(sys.argv[1]))))
