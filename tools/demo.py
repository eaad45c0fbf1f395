"""Runs the whole job on the example deposit, and leaves a GeoPackage and a QGIS project."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsApplication,
    QgsProcessingFeedback,
    QgsProject,
    QgsReferencedRectangle,
    QgsVectorLayer,
)

from ..engine.core.messages import tr
from ..layers.styles import show_bench, shown_bench
from ..plugin.language import use_language
from .environment import ROOT
from .headless import run_algorithm, started

GIVEN = ("topography", "solid", "blocks", "collars", "surveys", "assays", "lithology", "variogram")
GROUPS = {
    "Drillholes": {"collars": "Collars", "traces": "Traces", "composites": "Composites"},
    "Block models": {
        "outlines": "Pit outlines by bench",
        "in_pit": "Blocks with the pit",
        "kriged": "Kriged blocks",
        "blocks": "True blocks",
    },
    "Surfaces and solids": {"solid": "Ore solid", "shell": "Pit shell", "topography": "Topography"},
    "Resources": {
        "statement": "Statement table",
        "pits": "Pit by pit",
        "assumptions": "Economic assumptions",
        "benches": "Tonnage by bench",
        "balance": "Metal balance",
        "variogram": "Variograms",
        "assays": "Assays",
        "lithology": "Lithology",
        "surveys": "Surveys",
    },
}
"""The project's layers by table. Each title is one that the plugin translates."""
VISIBLE = ("collars", "traces", "outlines", "kriged")
ESTIMATES = ["Cu_pct_ok", "Au_gpt_ok"]


class Warnings(QgsProcessingFeedback):
    def pushWarning(self, warning: str | None) -> None:
        print(f"  Warning: {warning}")


def step(store: Path, name: str, reads: dict[str, str], writes: dict[str, str], **rest: Any) -> Any:
    """Runs an algorithm. `reads` and `writes` give its layers as tables of the GeoPackage."""
    algorithm = QgsApplication.processingRegistry().algorithmById(f"orekrige:{name}")
    print(algorithm.displayName(), flush=True)
    quoted = str(store).replace("\\", "/").replace("'", "\\'")
    inputs = {key: f"{store}|layername={table}" for key, table in reads.items()}
    outputs = {
        key: f"ogr:dbname='{quoted}' table=\"{table}\" (geom)" for key, table in writes.items()
    }
    return run_algorithm(name, {**inputs, **outputs, **rest}, Warnings())


def estimate(store: Path) -> None:
    """From the generated holes to classified blocks with tonnes."""
    holes = {"COLLARS": "collars", "SURVEYS": "surveys", "INTERVALS": "assays"}
    step(store, "exampledeposit", {}, {table.upper(): table for table in GIVEN})
    step(store, "desurvey", holes, {"TRACES": "traces"}, OUTPUT="TEMPORARY_OUTPUT")
    step(
        store,
        "composite",
        {**holes, "DOMAINS": "lithology"},
        {"OUTPUT": "composites", "BALANCE": "balance"},
        LENGTH=4,
        DOMAINS_FIELD="domain",
    )
    step(
        store,
        "ordinarykriging",
        {"SAMPLES": "composites", "BLOCKS": "blocks", "VARIOGRAM": "variogram"},
        {"OUTPUT": "kriged"},
        FIELDS=["Cu_pct", "Au_gpt"],
        DOMAIN_FIELD="domain",
        PASS2_FACTOR=2,
    )
    step(
        store,
        "tonnage",
        {"BLOCKS": "kriged", "INSIDE": "solid", "BELOW": "topography"},
        {"OUTPUT": "ore", "BENCHES": "benches"},
        DENSITY_FIELD="density",
        GRADE_FIELDS=[*ESTIMATES, "Cu_pct_true", "Au_gpt_true"],
    )
    step(
        store,
        "classify",
        {"BLOCKS": "ore", "SAMPLES": "composites"},
        {"OUTPUT": "classified"},
        FIELD="Cu_pct_ok",
        MEASURED_SPACING=20,
        INDICATED_SPACING=28,
        INFERRED_SPACING=70,
    )


def report_in_pit(store: Path) -> None:
    """From those blocks to a pit and its statement, at invented prices and costs."""
    step(
        store,
        "blockvalues",
        {"BLOCKS": "classified"},
        {"OUTPUT": "valued", "ASSUMPTIONS": "assumptions"},
        METALS=[["Cu_pct_ok", 4, "lb", 88], ["Au_gpt_ok", 2000, "oz", 65]],
        MINING_COST=5,
        PROCESSING_COST=45,
    )
    step(
        store,
        "optimisepit",
        {"BLOCKS": "valued", "BELOW": "topography"},
        {"OUTPUT": "in_pit", "SHELL": "shell", "OUTLINES": "outlines", "PITS": "pits"},
        REPORT=str(store.with_name("orekrige-demo-pit.html")),
    )
    step(
        store,
        "resourcestatement",
        {"BLOCKS": "in_pit"},
        {"OUTPUT": "statement"},
        TITLE=tr("Example deposit"),
        REPORT=str(store.with_suffix(".html")),
    )


def print_benches(benches: QgsVectorLayer) -> None:
    fields = ("bench", "tonnes", "Cu_pct_ok", "Cu_pct_true", "Au_gpt_ok", "Au_gpt_true")
    rows = np.array([[row[name] for name in fields] for row in benches.getFeatures()])
    total = ["total", rows[:, 1].sum(), *np.average(rows[:, 2:], axis=0, weights=rows[:, 1])]
    print("\n  bench      tonnes    Cu %  (true)  Au g/t  (true)")
    for bench, tonnes, *grades in [*rows.tolist(), total]:
        name = bench if isinstance(bench, str) else f"{bench:g}"
        print(f"{name:>7}{tonnes:12,.0f}" + "".join(f"{grade:8.2f}" for grade in grades))


def write_project(store: Path) -> Path:
    project = QgsProject()
    layers = {}
    for title, members in GROUPS.items():
        group = project.layerTreeRoot().addGroup(tr(title))
        group.setExpanded(title in ("Drillholes", "Block models"))
        for table, name in members.items():
            layers[table] = layer = QgsVectorLayer(f"{store}|layername={table}", tr(name), "ogr")
            project.addMapLayer(layer, False)
            node = group.addLayer(layer)
            node.setItemVisibilityChecked(table in VISIBLE)
            node.setExpanded(table == "kriged")
    for table in ("outlines", "in_pit", "blocks"):
        show_bench(layers[table], shown_bench(layers["kriged"]) or 0)
    project.setCrs(layers["kriged"].crs())
    view = layers["shell"].extent().buffered(15)
    project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(view, project.crs()))
    print_benches(layers["benches"])
    path = store.with_suffix(".qgz")
    if not project.write(str(path)):
        raise SystemExit(f"Could not write {path}: {project.error()}")
    return path


def main(arguments: list[str]) -> None:
    folder = Path(arguments[0]).resolve() if arguments else ROOT / "demo"
    folder.mkdir(parents=True, exist_ok=True)
    store = folder / "orekrige-demo.gpkg"
    store.unlink(missing_ok=True)
    with started():
        use_language(arguments[1] if len(arguments) > 1 else "en")
        print("A first run also compiles the engine, which takes a minute or two.")
        estimate(store)
        report_in_pit(store)
        project = write_project(store)
    print(f"\nWrote {store} and two pages beside it")
    print(f"Open the project with: python3 dev.py qgis {project}")


if __name__ == "__main__":
    main(sys.argv[1:])
