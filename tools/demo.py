"""Runs the whole job on the example deposit, and leaves a GeoPackage and a QGIS project."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsProcessingFeedback,
    QgsProject,
    QgsReferencedRectangle,
    QgsVectorLayer,
)

from ..layers.styles import show_bench, shown_bench
from .environment import ROOT
from .headless import run_algorithm, started

GIVEN = (
    "topography",
    "pit",
    "solid",
    "blocks",
    "collars",
    "surveys",
    "assays",
    "lithology",
    "variogram",
)
GROUPS = {
    "Drillholes": {"collars": "Collars", "traces": "Traces", "composites": "Composites"},
    "Blocks": {"in_pit": "Ore in the pit", "kriged": "Kriged blocks", "blocks": "True blocks"},
    "Surfaces": {"solid": "Ore solid", "pit": "Pit", "topography": "Topography"},
    "Tables": {
        "benches": "Tonnage by bench",
        "statement": "Statement",
        "balance": "Metal balance",
        "variogram": "Variograms",
        "assays": "Assays",
        "lithology": "Lithology",
        "surveys": "Surveys",
    },
}
VISIBLE = ("collars", "traces", "kriged")


class Warnings(QgsProcessingFeedback):
    def pushWarning(self, warning: str | None) -> None:
        print(f"  Warning: {warning}")


def estimate(store: Path) -> None:
    def step(
        title: str, name: str, reads: dict[str, str], writes: dict[str, str], **rest: Any
    ) -> None:
        print(title, flush=True)
        rest.update({key: f"{store}|layername={table}" for key, table in reads.items()})
        quoted = str(store).replace("\\", "/").replace("'", "\\'")
        rest.update(
            {key: f"ogr:dbname='{quoted}' table=\"{t}\" (geom)" for key, t in writes.items()}
        )
        run_algorithm(name, rest, Warnings())

    holes = {"COLLARS": "collars", "SURVEYS": "surveys", "INTERVALS": "assays"}
    step(
        "Generating the deposit (a first run also compiles the engine)",
        "exampledeposit",
        {},
        {n.upper(): n for n in GIVEN},
    )
    step("Desurveying", "desurvey", holes, {"TRACES": "traces"}, OUTPUT="TEMPORARY_OUTPUT")
    step(
        "Compositing",
        "composite",
        {**holes, "DOMAINS": "lithology"},
        {"OUTPUT": "composites", "BALANCE": "balance"},
        LENGTH=4,
        DOMAINS_FIELD="domain",
    )
    step(
        "Kriging",
        "ordinarykriging",
        {"SAMPLES": "composites", "BLOCKS": "blocks", "VARIOGRAM": "variogram"},
        {"OUTPUT": "kriged"},
        FIELDS=["Cu_pct", "Au_gpt"],
        DOMAIN_FIELD="domain",
        PASS2_FACTOR=2,
    )
    step(
        "Measuring the ore under the topography and inside the pit",
        "tonnage",
        {"BLOCKS": "kriged", "INSIDE": "solid", "BELOW": "topography", "ABOVE": "pit"},
        {"OUTPUT": "in_pit", "BENCHES": "benches"},
        DENSITY_FIELD="density",
        GRADE_FIELDS=["Cu_pct_ok", "Au_gpt_ok", "Cu_pct_true", "Au_gpt_true"],
    )
    page = store.with_suffix(".html")
    step(
        "Writing the statement",
        "resourcestatement",
        {"BLOCKS": "in_pit"},
        {"OUTPUT": "statement"},
        CUTOFF=0.8,
        CUTOFFS=[0.5, 1.2, 1.6],
        BY_BENCH=True,
        TITLE="Example deposit",
        REPORT=str(page),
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
    project, layers = QgsProject(), {}
    for title, members in GROUPS.items():
        group = project.layerTreeRoot().addGroup(title)
        group.setExpanded(title in ("Drillholes", "Blocks"))
        for table, name in members.items():
            layers[table] = layer = QgsVectorLayer(f"{store}|layername={table}", name, "ogr")
            project.addMapLayer(layer, False)
            node = group.addLayer(layer)
            node.setItemVisibilityChecked(table in VISIBLE)
            node.setExpanded(table == "kriged")
    for table in ("in_pit", "blocks"):
        show_bench(layers[table], shown_bench(layers["kriged"]) or 0)
    project.setCrs(layers["kriged"].crs())
    view = layers["kriged"].extent().buffered(15)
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
        estimate(store)
        project = write_project(store)
    print(f"\nWrote {store} and {store.with_suffix('.html').name}")
    print(f"Open the project with: python3 dev.py qgis {project}")


if __name__ == "__main__":
    main(sys.argv[1:])
