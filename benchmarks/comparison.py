"""Two models of a million blocks each, compared on one grid and on two."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from ..layers.gdal_datasets import Database
from .case_k import CRS
from .timing import Row, processed

_GRID = {f"{name}_{axis}": n for name, n in (("SIZE", 10), ("COUNT", 100)) for axis in "XYZ"}


def workload_w(folder: Path) -> Iterator[Row]:
    before = _model(folder / "before.gpkg", azimuth=0, seed=7)
    for what, azimuth in (("the same grid", 0), ("a grid turned by 10°", 10)):
        after = _model(folder / f"after_{azimuth}.gpkg", azimuth, seed=11)
        run = processed(
            "comparemodels",
            BEFORE=before,
            AFTER=after,
            FIELD="Cu_pct",
            CUTOFF=0.5,
            DENSITY=2.7,
            OUTPUT=folder / "causes.csv",
            CHANGES=folder / "changes.gpkg",
            REPORT=folder / "change.html",
        )
        yield what, run["seconds"], f"{run['megabytes']:,.0f} MB"


def _model(path: Path, azimuth: float, seed: int) -> Path:
    """A block layer with two domains, whose grades vary from row to row."""
    origin = {"ORIGIN_X": 400_000, "ORIGIN_Y": 7_000_000, "ORIGIN_Z": 0}
    processed("createblockmodel", None, **origin, **_GRID, AZIMUTH=azimuth, CRS=CRS, OUTPUT=path)
    with closing(Database(path)) as store:
        ((table,),) = store.run("SELECT table_name FROM gpkg_contents WHERE data_type = 'features'")
        store.run("ALTER TABLE @table ADD COLUMN Cu_pct REAL", table=table)
        store.run("ALTER TABLE @table ADD COLUMN domain TEXT", table=table)
        store.run(
            "UPDATE @table SET Cu_pct = fid * :seed % 101 / 50.0, "
            "domain = CASE WHEN iz < 70 + :seed THEN 'fresh' ELSE 'oxide' END",
            table=table,
            seed=seed,
        )
    return path
