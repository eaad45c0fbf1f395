"""Workload K's model and search, for the engine and for Processing, at any size."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from osgeo import gdal

from ..engine import Ellipsoid, Grid, Pass, Samples, Search, Shape, Structure, Variogram
from .gstat import write_points
from .inputs import drilled
from .timing import processed

_PARTS = ((0.5, (60, 60, 30, 90, 0, 0)), (0.4, (200, 150, 80, 90, 0, 0)))
MODEL = Variogram(
    Structure(Shape.NUGGET, 0.1),
    *(Structure(Shape.SPHERICAL, sill, Ellipsoid(*ranges)) for sill, ranges in _PARTS),
)
SEARCH = Search(150, 150, 150, passes=(Pass(min_samples=1, max_samples=32, max_per_hole=0),))
GRID = Grid((0, 0, 0), (10, 10, 10), (100, 100, 25))
PARAMETERS = {
    "FIELDS": ["grade"],
    "STRUCTURES": [["nugget", 0.1], *(["spherical", sill, *ranges] for sill, ranges in _PARTS)],
    **dict.fromkeys(("RADIUS_MAJOR", "RADIUS_SEMI", "RADIUS_MINOR"), 150),
    "MIN_SAMPLES": 1,
    "MAX_SAMPLES": 32,
}
CRS = "EPSG:32719"


def samples_of(times: int = 1) -> Samples:
    """25,000 in each square kilometre."""
    return drilled(500 * times, 50, (1000 * times**0.5, 1000 * times**0.5, 250))


def stored_samples(folder: Path, samples: Samples) -> Path:
    text = write_points(folder / "samples.csv", samples.xyz, **samples.values)
    axes = ["X_POSSIBLE_NAMES=x", "Y_POSSIBLE_NAMES=y", "Z_POSSIBLE_NAMES=z", "AUTODETECT_TYPE=YES"]
    gdal.UseExceptions()
    opened = gdal.OpenEx(str(text), gdal.OF_VECTOR, open_options=axes)
    gdal.VectorTranslate(str(folder / "samples.gpkg"), opened, dstSRS=CRS, reproject=False)
    return folder / "samples.gpkg"


def stored_grid(path: Path, grid: Grid) -> dict[str, Any]:
    triples = {"ORIGIN": grid.origin, "SIZE": grid.size, "COUNT": grid.count}
    numbers = {
        f"{name}_{axis}": own[k] for name, own in triples.items() for k, axis in enumerate("XYZ")
    }
    return processed("createblockmodel", None, **numbers, CRS=CRS, OUTPUT=path)
