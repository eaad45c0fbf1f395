"""A block model as a GeoTIFF for each bench, with a band for each field; and back."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from pathlib import Path

import numpy as np
from osgeo import gdal
from qgis.core import Qgis, QgsCoordinateReferenceSystem

from ..engine.blocks.grid import to_world
from ..engine.blocks.stated_grid import StatedGrid
from ..engine.core.arrays import floats
from ..engine.core.errors import InputError
from ..engine.core.messages import Log
from ..engine.core.names import number_tag
from ..engine.core.tile_runner import checkpoint
from ..formats.blocks.exported_model import Model
from ..formats.blocks.full_grids import check_cells
from ..formats.blocks.imported_model import Found, upright
from ..formats.blocks.text_codes import encoded
from ..formats.files import truncated
from .gdal_datasets import open_dataset
from .write.failures import unwritten


def write_benches(
    model: Model,
    path: Path,
    crs: QgsCoordinateReferenceSystem,
    file: Callable[[Path], AbstractContextManager[Path]],
) -> Iterator[Path]:
    """`pit.tif` gives `pit_1250.tif` and so on, by each bench's toe."""
    grid, cells = model.regular()
    (nx, ny, nz), (dx, dy, dz) = grid.count, grid.size
    bands = dict(encoded(name, values) for name, values in model.filled("F"))
    corner, along, down = to_world(
        floats([[0, ny * dy, 0], [dx, 0, 0], [0, -dy, 0]]), np.array(grid.azimuth)
    )
    corner += grid.origin
    levels = np.unique(cells[:, 2])
    every_toe = " ".join(map(repr, grid.bench(levels).tolist()))
    for level in levels.tolist():
        checkpoint()
        toe = float(grid.bench(np.array(level)))
        own = path.with_name(f"{path.stem}_{number_tag(toe)}.tif")
        with file(own) as unfinished:
            try:
                raster = gdal.GetDriverByName("GTiff").Create(
                    str(unfinished),
                    nx,
                    ny,
                    len(bands),
                    gdal.GDT_Float64,
                    ["COMPRESS=DEFLATE", "INTERLEAVE=BAND"],
                )
                raster.SetGeoTransform([corner[0], along[0], down[0], corner[1], along[1], down[1]])
                raster.SetProjection(crs.toWkt(Qgis.CrsWktVariant.PreferredGdal))
                raster.SetMetadata(
                    {
                        "BENCH": repr(toe),
                        "HEIGHT": repr(dz),
                        "UNIT": repr(model.unit),
                        "BENCHES": every_toe,
                    }
                )
                for number, (name, values) in enumerate(bands.items(), 1):
                    band = raster.GetRasterBand(number)
                    band.SetDescription(name)
                    band.SetNoDataValue(np.nan)
                    band.WriteRaster(
                        0, 0, nx, ny, values.reshape(nz, ny, nx)[level, ::-1].tobytes()
                    )
                if raster.FlushCache():
                    raise RuntimeError
                del band, raster
            except (RuntimeError, AttributeError):  # GDAL raises, or returns None, as it is set
                raise unwritten(own.name, gdal.GetLastErrorMsg()) from None
        yield own


def _files_of_export(path: Path) -> list[Path]:
    """Those of its name, less any that an earlier export with other benches left behind."""

    def tag(file: Path, name: str) -> str:
        raster = open_dataset(str(file), gdal.OF_RASTER, "GTiff")
        return str(raster and raster.GetMetadataItem(name))

    pattern = re.compile(re.escape(path.stem.rpartition("_")[0]) + r"_m?[\dp]+\.tif")
    named = {path, *(file for file in path.parent.glob("*") if pattern.fullmatch(file.name))}
    benches = tag(path, "BENCHES")
    others = {file for file in named if tag(file, "BENCHES") not in (benches, "None")}
    if any(benches == "None" or tag(file, "BENCH") in benches.split() for file in others):
        raise InputError(
            "It is left from an earlier export, whose other benches a later one has replaced. "
            "Choose a file of the later one."
        )
    listed = (file for file in named - others if tag(file, "BENCH") in ("None", *benches.split()))
    return sorted(named if benches == "None" else listed)


def read_benches(path: Path, log: Log) -> Found:
    """Any one bench's file brings in the others of its export."""
    parts, cells = [], 0
    for file in _files_of_export(path):
        checkpoint()
        raster = open_dataset(str(file), gdal.OF_RASTER, "GTiff")
        try:
            toe, height, unit = (
                float(raster.GetMetadata()[k]) for k in ("BENCH", "HEIGHT", "UNIT")
            )
        except (AttributeError, KeyError, ValueError):
            raise InputError(
                "Of rasters, only the benches that 'Export block model' writes can be read."
            ) from None
        cells += raster.RasterXSize * raster.RasterYSize * max(raster.RasterCount // 10, 1)
        check_cells(cells)
        x, ax, bx, y, ay, by = raster.GetGeoTransform()
        row, column = np.indices((raster.RasterYSize, raster.RasterXSize)).reshape(2, -1) + 0.5
        size = floats([np.hypot(ax, ay), np.hypot(bx, by), height])
        azimuth = upright(*(floats([[ax, ay, 0], [-bx, -by, 0], [0, 0, height]]) / size[:, None]))
        centre = np.column_stack(
            [
                x + column * ax + row * bx,
                y + column * ay + row * by,
                np.full(len(row), toe + height / 2),
            ]
        )
        try:
            bands = (raster.GetRasterBand(k + 1) for k in range(raster.RasterCount))
            columns = {
                b.GetDescription(): np.frombuffer(b.ReadRaster(buf_type=gdal.GDT_Float64))
                for b in bands
            }
        except (RuntimeError, TypeError):
            raise truncated() from None
        parts.append((centre, columns))
        if list(columns) != list(parts[0][1]):
            raise InputError(
                "'{name}' has other bands, and is not of the same export.", name=file.name
            )
    log.info(
        "{count:,} benches are read, from the files of this name in its folder.", count=len(parts)
    )
    joined = {name: np.concatenate([own[name] for _, own in parts]) for name in parts[0][1]}
    return Found(
        np.vstack([centre for centre, _ in parts]),
        StatedGrid(None, azimuth, size.round(9)),
        joined,
        unit,
    )
