"""The algorithms on a large generated deposit, for the longest wait on the cancel button."""

from __future__ import annotations

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import QgsApplication

from ..plugin.provider import ALGORITHMS
from ..tools.headless import started
from .algorithm import measured
from .timing import Row, apart, verdict

_LEFT_OUT = ("runstudy", "keepversion", "compareversions", "assayquality")
"""The first three chain other algorithms. The deposit has no standards for the last."""


def workload_c(folder: Path) -> Iterator[Row]:
    (small := folder / "small").mkdir()
    apart("everything", small, 60, 20)  # compiles them
    found = apart("everything", folder, 20, 5)
    name = max(found, key=lambda key: found[key]["deaf"])
    slow = sorted(key for key in found if found[key]["deaf"] >= 1)
    yield f"{len(found)} algorithms", sum(own["seconds"] for own in found.values()), ""
    yield (
        f"the longest wait, in `{name}`",
        found[name]["deaf"],
        verdict(not slow, "1 s") + (f", by {', '.join(slow)}" if slow else ""),
    )


def every_algorithm(
    folder: Path, spacing: float, size: float
) -> Iterator[tuple[str, dict[str, Any]]]:
    def made(name: str, output: str = "OUTPUT", suffix: str = "gpkg") -> str:
        return str(folder / f"{name}_{output}.{suffix}")

    solid, ground = made("exampledeposit", "SOLID"), made("exampledeposit", "TOPOGRAPHY")
    samples, assays, kriged = (
        made("composite"),
        made("exampledeposit", "ASSAYS"),
        made("ordinarykriging"),
    )
    grades = ["Cu_pct", "Au_gpt"]
    tables = ("COLLARS", "SURVEYS", "BLOCKS", "VARIOGRAM")
    usual = {
        **{name: made("exampledeposit", name) for name in tables},
        "INTERVALS": assays,
        "SAMPLES": samples,
        "FIELD": "Cu_pct",
        "FIELDS": ["Cu_pct"],
        "DOMAIN_FIELD": "domain",
    }
    plain, estimated, bare = (
        {"DOMAIN_FIELD": None},
        {"BLOCKS": kriged},
        {"BLOCKS": made("createblockmodel"), "SOLIDS": [solid]},
    )
    ore = {**estimated, "FIELD": "Cu_pct_ok", "CUTOFF": 0.5}
    own: dict[str, dict[str, Any]] = {
        "exampledeposit": {"HOLE_SPACING": spacing, "BLOCK_SIZE": size},
        "composite": {
            **plain,
            "FIELDS": grades,
            "LENGTH": 2,
            "DOMAINS": made("exampledeposit", "LITHOLOGY"),
            "DOMAINS_FIELD": "domain",
        },
        "ordinarykriging": {},
        "createblockmodel": {"FIT_TO": solid, **{f"SIZE_{axis}": size for axis in "XYZ"}},
        "exportmesh": {"INPUT": solid},
        "exportblockmodel": {"FIELDS": None},
        "importmesh": {"INPUT": made("exportmesh", suffix="dxf")},
        "importblockmodel": {"INPUT": made("exportblockmodel", suffix="csv"), "CRS": "EPSG:32719"},
        "importsamples": {"INPUT": made("composite", suffix="csv")},
        "importdrillholes": {
            key: made("exampledeposit", key.replace("INTERVALS", "ASSAYS"), "csv")
            for key in ("COLLARS", "SURVEYS", "INTERVALS")
        },
        "mergeintervals": {"OTHER": made("exampledeposit", "LITHOLOGY")},
        **{name: {"INPUT": solid} for name in ("checkmesh", "solidvolume")},
        "benchoutlines": {"INPUT": solid, "BLOCKS": bare["BLOCKS"]},
        "cutfill": {"BEFORE": ground, "AFTER": made("exampledeposit", "PIT"), "BLOCKS": None},
        **dict.fromkeys(("subblock", "codeblocks"), bare),
        **{
            name: {"SOLIDS": [solid], "SAMPLES": made("desurvey")}
            for name in ("codesamples", "cutholes")
        },
        "reblock": {"SIZE_X": 20, "FIELDS": None},
        "pickintercepts": {"CUTOFF": 0.4, "MIN_WIDTH": 10, "MAX_WASTE": 20},
        "veinsolid": {name: made("pickintercepts", name) for name in ("HANGING_WALL", "FOOTWALL")},
        "gradeshell": {
            "CUTOFF": 0.4,
            "VARIOGRAM": None,
            "BLOCKS": bare["BLOCKS"],
            "SAMPLES": made("desurvey"),
        },
        "anisotropyfromsurface": {"INPUT": usual["BLOCKS"], "SURFACE": ground},
        "normalscores": {},
        "backtransform": {
            "INPUT": made("normalscores"),
            "FIELD": "Cu_pct_ns",
            "TABLE": made("normalscores", "TABLE"),
        },
        "definevariogram": {
            "STRUCTURES": [["spherical", 1, 90, 90, 90, 0, 0, 0]],
            "SAMPLES": None,
            "FIELD": None,
        },
        "drawellipsoid": {"RADIUS_MAJOR": 90, "CENTRE_ON": samples, "VARIOGRAM": None},
        "cokriging": {"FIELDS": grades, "VARIOGRAM": None},
        "indicatorkriging": {"THRESHOLDS": [0.5, 1, 2]},
        "explainblock": {"X": 452250, "Y": 7318300, "Z": 2940},
        "validatemodel": estimated,
        "comparescenarios": {**estimated, "FIELDS": None},
        "classify": {**estimated, "FIELD": None, "MEASURED_SPACING": 20, "INFERRED_PASS": 1},
        "blocksimulation": {"VARIOGRAM": None, "REALISATIONS": 20, "KEEP_REALISATIONS": True},
        "riskreport": {"BLOCKS": made("blocksimulation"), "FIELD": None, "FIELDS": None},
        "tonnage": {**estimated, "BELOW": ground, "INSIDE": solid, "DENSITY": 2.8},
        "geometricerror": ore,
        "resourcestatement": estimated,
        "section": {
            **estimated,
            "FIELD": None,
            "LINES": made("desurvey", "TRACES") + "|subset=fid < 4",
        },
        **{name: {**estimated, "FIELD": None} for name in ("benchatlas", "splitbenches")},
        "codebypolygons": {
            "BLOCKS": bare["BLOCKS"],
            "POLYGONS": made("benchoutlines"),
            "CODE_FIELD": "name",
        },
        "onestepestimate": {"INSIDE": solid},
        "striplog": {"TRACES": made("desurvey", "TRACES"), "BLOCKS": None, "FIELD": None},
        "significantintercepts": {"CUTOFF": 0.4},
        "checkduplicates": {"INPUT": assays, "ORIGINAL": "Cu_pct", "DUPLICATE": "Au_gpt"},
        "surfacefromlines": {"INPUT": [made("desurvey", "COLLARS_OUT")]},
        "solidfromoutlines": {"DRAWN": [made("benchoutlines")]},
        "geologicalmodel": {"INTERVALS": made("exampledeposit", "LITHOLOGY"), "FIELD": "domain"},
        "blockdensity": {
            "BLOCKS": bare["BLOCKS"],
            "SAMPLES": made("desurvey"),
            **plain,
            "FIELDS": None,
        },
        "blockvalues": {
            **estimated,
            "METALS": [["Cu_pct_ok", 4, "lb", 88, 96, 0.3]],
            "MINING_COST": 2,
            "PROCESSING_COST": 9,
        },
        "optimisepit": {"BLOCKS": made("blockvalues"), "BELOW": ground},
        "mineableshapes": {**ore, "MIN_WIDTH": size, "LENGTH": 30, "HEIGHT": 30, "BELOW": ground},
        "comparemodels": {**ore, "BEFORE": kriged, "AFTER": kriged, "BEFORE_FIELD": "Cu_pct_true"},
        "drillspacing": {"PRODUCTION": 1_000_000, "DENSITY": 2.8, "REALISATIONS": 1},
        "planholes": {"BLOCKS": made("classify"), "FIELD": None, "BELOW": ground, "HOLE_COUNT": 3},
    }
    others = (kind.key for kind in ALGORITHMS if kind.key not in _LEFT_OUT)
    for name in dict.fromkeys(["exampledeposit", "desurvey", *own, *others]):
        algorithm = QgsApplication.processingRegistry().algorithmById(f"orekrige:{name}")
        outputs = {
            d.name(): made(
                name,
                d.name(),
                "gpkg" if d.type() != "fileDestination" else d.defaultFileExtension(),
            )
            for d in algorithm.destinationParameterDefinitions()
        }
        yield name, measured(name, {**usual, **own.get(name, {}), **outputs})
        for key in {
            "exampledeposit": ("COLLARS", "SURVEYS", "ASSAYS"),
            "composite": ("OUTPUT",),
        }.get(name, ()):
            placed = ["GEOMETRY=AS_XYZ"] * (name == "composite")
            only = [f"{name}_{key}"]
            gdal.VectorTranslate(
                made(name, key, "csv"), made(name, key), layers=only, layerCreationOptions=placed
            )


if __name__ == "__main__":
    gdal.UseExceptions()
    with started():
        every = dict(every_algorithm(Path(sys.argv[1]), float(sys.argv[2]), float(sys.argv[3])))
    print(json.dumps(every, default=str))
