"""A block model as a GeoTIFF for each bench, with a band for each field; and back."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from pathlib import Path

import numpy as np
from osgeo import gdal
from qgis.core import Qgis, QgsCoordinateReferenceSystem, QgsProcessingUtils

from ..engine.blocks.grid import Grid, to_world
from ..engine.blocks.stated_grid import StatedGrid
from ..engine.core.arrays import Ints, floats
from ..engine.core.errors import InputError
from ..engine.core.messages import Log
from ..engine.core.names import number_tag
from ..engine.core.spool import Spool
from ..engine.core.tile_runner import abandonable, checkpoint
from ..formats.blocks.column_store import ColumnStore
from ..formats.blocks.exported_model import ExportedModel
from ..formats.blocks.full_grids import check_cells
from ..formats.blocks.imported_model import ImportedModel, upright_azimuth
from ..formats.blocks.text_codes import text_as_codes
from ..formats.files import cut_short_error
from .gdal_datasets import open_dataset
from .write.failures import unwritten

_OPTIONS = ["COMPRESS=DEFLATE", "INTERLEAVE=BAND"]
_UNTAGGED = "None"  # what a tag reads as in a file that lacks it


def write_benches(
    model: ExportedModel,
    path: Path,
    crs: QgsCoordinateReferenceSystem,
    file: Callable[[Path], AbstractContextManager[Path]],
) -> Iterator[Path]:
    """Writes each bench and yields its path: `pit.tif` gives `pit_1250.tif`, by the bench's toe.

    `file` gives the draft that is written in place of a path.
    """
    grid, levels, bands = _bands(model)
    nx, ny, _ = grid.count
    dx, dy, dz = grid.size
    in_grid = floats([[0, ny * dy, 0], [dx, 0, 0], [0, -dy, 0]])
    corner, along, down = to_world(in_grid, np.array(grid.azimuth))
    corner += grid.origin
    every_toe = " ".join(map(repr, grid.bench(levels).tolist()))
    tags = {"HEIGHT": repr(dz), "UNIT": repr(model.unit), "BENCHES": every_toe}
    for level in levels.tolist():
        checkpoint()
        toe = float(grid.bench(np.array(level)))
        bench_path = path.with_name(f"{path.stem}_{number_tag(toe)}.tif")
        bench = bands.part(slice(level * nx * ny, (level + 1) * nx * ny))
        with file(bench_path) as draft:
            try:
                driver = gdal.GetDriverByName("GTiff")
                raster = driver.Create(str(draft), nx, ny, len(bands), gdal.GDT_Float64, _OPTIONS)
                raster.SetGeoTransform([corner[0], along[0], down[0], corner[1], along[1], down[1]])
                raster.SetProjection(crs.toWkt(Qgis.CrsWktVariant.PreferredGdal))
                raster.SetMetadata({"BENCH": repr(toe), **tags})
                for number, (name, values) in enumerate(bench.items(), 1):
                    checkpoint()
                    band = raster.GetRasterBand(number)
                    band.SetDescription(name)
                    band.SetNoDataValue(np.nan)
                    north_first = values.reshape(ny, nx)[::-1]
                    band.WriteRaster(0, 0, nx, ny, north_first.tobytes())
                if raster.FlushCache():
                    raise RuntimeError
                del band, raster  # which closes the file
            except (RuntimeError, AttributeError):  # GDAL raises, or returns None, as it is set
                raise unwritten(bench_path.name, gdal.GetLastErrorMsg()) from None
        yield bench_path


@abandonable
def _bands(model: ExportedModel) -> tuple[Grid, Ints, ColumnStore]:
    """The grid, its levels that have any block, and each field as numbers, bench after bench."""
    grid = model.regular_grid
    fields = (text_as_codes(name, values) for name, values in model.filled("F"))
    bands = ColumnStore.of(fields, model.columns.spool)
    return grid, np.flatnonzero(np.bincount(model.placed[1] % grid.count[2])), bands


def _files_of_export(path: Path) -> list[Path]:
    """The files named like this one, less any that an earlier export of other benches left."""

    def tag(file: Path, name: str) -> str:
        raster = open_dataset(str(file), gdal.OF_RASTER, "GTiff")
        return str(raster and raster.GetMetadataItem(name))

    pattern = re.compile(re.escape(path.stem.rpartition("_")[0]) + r"_m?[\dp]+\.tif")
    named = {path, *(file for file in path.parent.glob("*") if pattern.fullmatch(file.name))}
    benches = tag(path, "BENCHES")
    others = {file for file in named if tag(file, "BENCHES") not in (benches, _UNTAGGED)}
    if any(benches == _UNTAGGED or tag(file, "BENCH") in benches.split() for file in others):
        raise InputError(
            "It is left from an earlier export, whose other benches a later one has replaced. "
            "Choose a file of the later one."
        )
    listed = (
        file for file in named - others if tag(file, "BENCH") in (_UNTAGGED, *benches.split())
    )
    return sorted(named if benches == _UNTAGGED else listed)


def read_benches(path: Path, log: Log) -> ImportedModel:
    """Reads a block model from any one bench's file, with the other files of its export."""
    centres = []
    fields = ColumnStore(Spool(QgsProcessingUtils.tempFolder()))
    cells = 0
    for file in _files_of_export(path):
        checkpoint()
        raster = open_dataset(str(file), gdal.OF_RASTER, "GTiff")
        try:
            tags = raster.GetMetadata()
            toe, height, unit = (float(tags[name]) for name in ("BENCH", "HEIGHT", "UNIT"))
        except (AttributeError, KeyError, ValueError):
            raise InputError(
                "Of rasters, only the benches that 'Export block model' writes can be read."
            ) from None
        cells += raster.RasterXSize * raster.RasterYSize * max(raster.RasterCount // 10, 1)
        check_cells(cells)
        x, ax, bx, y, ay, by = raster.GetGeoTransform()
        row, column = np.indices((raster.RasterYSize, raster.RasterXSize)).reshape(2, -1) + 0.5
        size = floats([np.hypot(ax, ay), np.hypot(bx, by), height])
        azimuth = upright_azimuth(
            *(floats([[ax, ay, 0], [-bx, -by, 0], [0, 0, height]]) / size[:, None])
        )
        east = x + column * ax + row * bx
        north = y + column * ay + row * by
        centres.append(np.column_stack([east, north, np.full(len(row), toe + height / 2)]))
        try:
            bands = (raster.GetRasterBand(k + 1) for k in range(raster.RasterCount))
            columns = {
                band.GetDescription(): np.frombuffer(band.ReadRaster(buf_type=gdal.GDT_Float64))
                for band in bands
            }
        except (RuntimeError, TypeError):
            raise cut_short_error() from None
        if fields and list(columns) != list(fields):
            raise InputError(
                "'{name}' has other bands, and is not of the same export.", name=file.name
            )
        fields.add(columns)
    log.info(
        "{count:,} benches are read, from the files of this name in its folder.", count=len(centres)
    )
    return ImportedModel(np.vstack(centres), StatedGrid(None, azimuth, size.round(9)), fields, unit)
