"""Block kriging, beside gstat."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from osgeo import gdal

from .. import engine
from ..engine import Ellipsoid, Grid, Kriging, Log, Pass, Search, Structure, Variogram
from ..engine.arrays import Columns
from .gstat import gstat, write_points
from .inputs import drilled
from .timing import Row, against, apart, timed, verdict

_RANGES = ((60, 60, 30, 90, 0, 0), (200, 150, 80, 90, 0, 0))


def workload_k(folder: Path) -> Iterator[Row]:
    """25,000 samples, 250,000 blocks of 32 nodes, the nearest 32 within 150 m."""
    samples, blocks = (
        drilled(500, 50, (1000, 1000, 250)),
        Grid((0, 0, 0), (10, 10, 10), (100, 100, 25)).blocks(),
    )
    parts = [("spherical", sill, ranges) for sill, ranges in zip((0.5, 0.4), _RANGES, strict=True)]
    model = Variogram(
        Structure(engine.Shape.NUGGET, 0.1),
        *(Structure(engine.Shape.SPHERICAL, sill, Ellipsoid(*r)) for _, sill, r in parts),
    )
    search = Search(150, 150, 150, passes=(Pass(min_samples=1, max_samples=32, max_per_hole=0),))

    def krige(kind: type[Kriging], own: engine.Samples) -> Columns:
        return engine.run(kind(own, model, search, log=Log.silent()), blocks)

    seconds, found = timed(partial(krige, Kriging, samples))
    peer, files = (
        None,
        (
            write_points(folder / "samples.csv", samples.xyz, **samples.values),
            write_points(folder / "blocks.csv", blocks.centre),
        ),
    )
    if theirs := gstat("gstat_kriging.R", *files):
        peer, error = theirs[0], np.abs(theirs[1] - found["grade_ok"])
        yield (
            "gstat, computation alone",
            peer,
            f"{(error < 1e-9).mean():.3%} of the estimates agree to 1e-9",
        )
    yield "engine", seconds, against(seconds, peer, "gstat", 10)

    three = replace(
        samples, values={name: samples.values["grade"] ** k for k, name in enumerate("abc", 1)}
    )
    for title, kind, own, most in (
        ("simple kriging", engine.SimpleKriging, samples, 1.5),
        ("universal kriging", engine.UniversalKriging, samples, 1.5),
        ("three metals", Kriging, three, 1.3),
    ):
        took = timed(partial(krige, kind, own))[0]
        met = verdict(took <= most * seconds, f"{most} x")
        yield (
            f"engine, {title}",
            took,
            f"{took / seconds:.2f} x the time of ordinary kriging ({met})",
        )

    axes = ["X_POSSIBLE_NAMES=x", "Y_POSSIBLE_NAMES=y", "Z_POSSIBLE_NAMES=z", "AUTODETECT_TYPE=YES"]
    gdal.UseExceptions()
    text = gdal.OpenEx(str(folder / "samples.csv"), gdal.OF_VECTOR, open_options=axes)
    gdal.VectorTranslate(str(folder / "samples.gpkg"), text, dstSRS="EPSG:32719", reproject=False)
    grid = {
        "ORIGIN_X": 0,
        "ORIGIN_Y": 0,
        "ORIGIN_Z": 0,
        "COUNT_X": 100,
        "COUNT_Y": 100,
        "COUNT_Z": 25,
    }
    made = {**grid, "CRS": "EPSG:32719", "OUTPUT": str(folder / "blocks.gpkg")}
    yield (
        "Processing: making the blocks",
        apart("algorithm", "createblockmodel", json.dumps(made))["seconds"],
        "",
    )
    given = {
        "SAMPLES": str(folder / "samples.gpkg"),
        "FIELDS": ["grade"],
        "BLOCKS": made["OUTPUT"],
        "STRUCTURES": [["nugget", 0.1], *([kind, sill, *r] for kind, sill, r in parts)],
        **dict.fromkeys(("RADIUS_MAJOR", "RADIUS_SEMI", "RADIUS_MINOR"), 150),
        "MIN_SAMPLES": 1,
        "MAX_SAMPLES": 32,
        "OUTPUT": str(folder / "kriged.gpkg"),
    }
    cache = str(folder / "kernels")
    cold, warm = (
        apart("algorithm", "ordinarykriging", json.dumps(given), OREKRIGE_CACHE=cache)
        for _ in range(2)
    )
    memory = f"{warm['megabytes']:.0f} MB ({verdict(warm['megabytes'] < 1000, '1 GB')})"
    yield (
        "Processing, GeoPackage to GeoPackage",
        warm["seconds"],
        f"{against(warm['seconds'], peer, 'gstat', 2)}; {memory}",
    )
    yield "compiling, once after installing", cold["seconds"] - warm["seconds"], ""


def paper_2012(folder: Path) -> Iterator[Row]:
    """Reyes García and Pazos Rivas's case, with every sample within 40 m.

    Their samples are not published. These are as many, and all lie within the blocks.
    """
    samples = drilled(25_181 // 13, 13, (364, 364, 104))
    blocks = Grid((0, 0, 0), (13, 13, 13), (28, 28, 8)).blocks()
    model = Variogram(
        Structure(engine.Shape.NUGGET, 0.09),
        Structure(engine.Shape.SPHERICAL, 0.18, Ellipsoid.sphere(70)),
    )
    search = Search(40, 40, 40, passes=(Pass(min_samples=1, max_samples=0, max_per_hole=0),))
    seconds, found = timed(
        lambda: engine.run(Kriging(samples, model, search, log=Log.silent()), blocks), 2
    )
    count = found["grade_ok_n"]
    yield (
        "engine",
        seconds,
        f"{count.mean():.0f} samples a block on average ({verdict(seconds < 30, '30 s')})",
    )
