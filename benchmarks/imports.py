"""Importing large files, from the file to a closed GeoPackage."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from ..engine import Grid, Log
from ..engine.core.arrays import labels
from ..formats.blocks import vendor_csv
from ..formats.blocks.exported_model import ExportedModel
from ..formats.meshes import WRITERS
from .inputs import terrain
from .timing import Row, processed, verdict


def workload_i(folder: Path) -> Iterator[Row]:
    blocks, rng = (
        Grid((5e5, 7e6, 0), (10, 10, 10), (100, 100, 100), 30).blocks(),
        np.random.default_rng(0),
    )
    columns = {name: rng.lognormal(size=len(blocks)).round(4) for name in ("cu", "au", "density")}
    model = ExportedModel(
        "m", blocks, blocks, {**columns, "rock": labels(rng.choice(["ox", "su"], len(blocks)))}, 1
    )
    mesh = {"ground": terrain(1_000_000)}
    for name, parts, algorithm in (
        ("ground.dxf", WRITERS[".dxf"](mesh, Log.silent()), "importmesh"),
        ("ground.ply", WRITERS[".ply"](mesh, Log.silent()), "importmesh"),
        ("blocks.csv", vendor_csv.vulcan(model, Log.silent()), "importblockmodel"),
    ):
        with (folder / name).open("wb") as file:
            file.writelines(parts)
        given = {"INPUT": folder / name, "CRS": "EPSG:32719", "OUTPUT": folder / "out.gpkg"}
        runs = (processed(algorithm, None, **given) for _ in range(2))
        found = min(runs, key=lambda own: own["seconds"])
        size = (folder / name).stat().st_size / 2**20
        yield (
            f"{name[-3:].upper()} of {size:.0f} MB",
            found["seconds"],
            f"{verdict(found['seconds'] < 15, '15 s')}; {found['megabytes']:.0f} MB",
        )
