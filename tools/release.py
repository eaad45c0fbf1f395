"""Records a release: its interface, and small files that it wrote, with the figures they give.

Run it on the release itself. `tests/test_releases.py` holds every later version to the record.
"""

from __future__ import annotations

import json
import os
import sys
from pathlib import Path
from typing import Any

from qgis.core import (
    Qgis,
    QgsApplication,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource as Origin,
    QgsProcessingModelParameter,
    QgsProcessingParameterFeatureSource,
)
from scipy.spatial import ConvexHull

from ..engine.meshes.mesh import Mesh
from ..plugin.language import use_language
from .environment import ROOT
from .headless import started
from .trials.workbench import Workbench

RELEASES = ROOT / "tests" / "releases"
_SEARCH = {"RADIUS_MAJOR": 400, "RADIUS_SEMI": 300, "RADIUS_MINOR": 150, "MAX_SAMPLES": 16}


def interface() -> dict[str, Any]:
    """What a script can name: each algorithm's parameters, their choices, and its outputs."""
    algorithms = QgsApplication.processingRegistry().providerById("orekrige").algorithms()
    return {
        algorithm.id(): {
            "parameters": {d.name(): _parameter(d) for d in algorithm.parameterDefinitions()},
            "outputs": {d.name(): d.type() for d in algorithm.outputDefinitions()},
        }
        for algorithm in sorted(algorithms, key=lambda algorithm: algorithm.id())
    }


def _parameter(definition: Any) -> list[str]:
    """Its type, whether a script must give it, and then any choices in their order."""
    optional = definition.flags() & Qgis.ProcessingParameterFlag.Optional
    required = not optional and definition.defaultValue() is None
    choices = definition.options() if definition.type() == "enum" else []
    return [definition.type(), "required" if required else "optional", *choices]


def figures(bench: Workbench, folder: Path) -> dict[str, float]:
    """What the stored files give. Every setting that matters is stated, as defaults may change."""
    blocks, composites, variogram, realisations, solid = (
        str(folder / f"{name}.gpkg")
        for name in ("blocks", "composites", "variogram", "realisations", "solid")
    )
    totals: dict[str, float] = {}
    statement = bench.run(
        "resourcestatement", BLOCKS=blocks, GRADE_FIELDS=["Cu_pct_ok"], CUTOFF=0.5
    )
    totals |= {f"statement {name}": statement[name] for name in ("TONNES", "GRADE", "METAL")}
    kriged = bench.run(
        "ordinarykriging",
        SAMPLES=composites,
        FIELDS=["Cu_pct"],
        BLOCKS=blocks,
        VARIOGRAM=variogram,
        SUFFIX="again",
        **_SEARCH,
    )
    totals["kriged sum"] = float(bench.read(kriged["OUTPUT"], "Cu_pct_ok_again")[0].sum())
    risk = bench.run("riskreport", BLOCKS=realisations, CUTOFF=0.5)
    totals |= {f"risk {name}": risk[name] for name in ("TONNES", "METAL_P10", "METAL_P90")}
    totals["solid VOLUME"] = bench.run("solidvolume", INPUT=solid)["VOLUME"]
    model = QgsProcessingModelAlgorithm()
    model.fromFile(str(folder / "statement.model3"))
    steps = bench.run_model(model, BLOCKS=blocks)
    totals["model METAL"] = steps["statement"]["METAL"]
    return totals


def _write_layers(bench: Workbench) -> None:
    """Into the current folder, by relative paths, so that no history names this machine."""
    tables = dict.fromkeys(("COLLARS", "SURVEYS", "ASSAYS"), "TEMPORARY_OUTPUT")
    made = bench.run("exampledeposit", HOLE_SPACING=110, BLOCK_SIZE=60, **tables)
    holes = {"COLLARS": made["COLLARS"], "SURVEYS": made["SURVEYS"], "INTERVALS": made["ASSAYS"]}
    bench.run("composite", **holes, LENGTH=20, FIELDS=["Cu_pct"], OUTPUT="composites.gpkg")
    xyz = bench.positions("composites.gpkg")
    middle = (xyz[::9] + xyz.mean(axis=0)) / 2
    hull = Mesh(middle, ConvexHull(middle).simplices)
    bench.run("checkmesh", INPUT=bench.mesh(hull), OUTPUT="solid.gpkg")
    samples = {"SAMPLES": "composites.gpkg", "FIELD": "Cu_pct"}
    bench.run("fitvariogram", **samples, OUTPUT="variogram.gpkg")
    sizes = {"SIZE_X": 50, "SIZE_Y": 50, "SIZE_Z": 25}
    blocks = bench.run("createblockmodel", FIT_TO="solid.gpkg", INSIDE="solid.gpkg", **sizes)
    blocks = bench.run("codeblocks", BLOCKS=blocks["OUTPUT"], SOLIDS=["solid.gpkg"], MODE=1)
    blocks = bench.run(
        "tonnage", BLOCKS=blocks["OUTPUT"], INSIDE="solid.gpkg", SOLIDS=["solid.gpkg"], DENSITY=2.8
    )
    samples |= {"BLOCKS": blocks["OUTPUT"]}
    bench.run(
        "ordinarykriging",
        **samples,
        FIELDS=["Cu_pct"],
        VARIOGRAM="variogram.gpkg",
        OUTPUT="blocks.gpkg",
        **_SEARCH,
    )
    bench.run(
        "blocksimulation",
        **samples,
        REALISATIONS=10,
        KEEP_REALISATIONS=True,
        OUTPUT="realisations.gpkg",
    )


def _write_model() -> None:
    """One that stores a number, a list of fields and a choice by its position."""
    model = QgsProcessingModelAlgorithm("Statement", "OreKrige")
    model.addModelParameter(
        QgsProcessingParameterFeatureSource("BLOCKS", "Blocks"),
        QgsProcessingModelParameter("BLOCKS"),
    )
    step = QgsProcessingModelChildAlgorithm("orekrige:resourcestatement")
    step.setChildId("statement")
    step.addParameterSources("BLOCKS", [Origin.fromModelParameter("BLOCKS")])
    stated = {"GRADE_FIELDS": ["Cu_pct_ok"], "CUTOFF": 0.7, "GRADE_UNIT": 1}
    for name, value in {**stated, "OUTPUT": "TEMPORARY_OUTPUT"}.items():
        step.addParameterSources(name, [Origin.fromStaticValue(value)])
    model.addChildAlgorithm(step)
    model.toFile("statement.model3")


def _write_interface(path: Path) -> None:
    """One algorithm a line."""
    lines = [f"{json.dumps(name)}: {json.dumps(entry)}" for name, entry in interface().items()]
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


def main(name: str) -> None:
    folder = RELEASES / name
    folder.mkdir(parents=True)
    os.chdir(folder)
    with started(), Workbench() as bench:
        use_language("en")
        _write_interface(folder / "interface.json")
        _write_layers(bench)
        _write_model()
        (folder / "figures.json").write_text(json.dumps(figures(bench, folder), indent=1) + "\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
