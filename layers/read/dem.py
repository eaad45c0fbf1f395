"""A DEM as heights at its pixel centres, carried out to its edges."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import Qgis, QgsRasterDataProvider, QgsRectangle

from ...engine.core.arrays import Floats, floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, extent
from ...formats.tables.cell_parsing import is_sentinel
from ..coordinate_systems import Frame, plan_unit, transform
from .sources import Source

MOST_PIXELS = 9_000_000
_MARGIN = 2  # pixels round the window, so that the heights at its edge are interpolated
_BEYOND_ANY_GROUND = 9000  # -999 may be a true elevation, but -9999 is a code for no data
_SRTM_NO_DATA = -32768


def read_heights(
    source: Source, frame: Frame, window: QgsRectangle | None, log: Log
) -> tuple[Floats, Floats, Floats]:
    """A DEM's x, y and z[row, column] in its own CRS, over a window that is in the frame's."""
    raster = source.raster
    if raster is None or not raster.xSize() or raster.bandCount() != 1:
        raise InputError("It is not a DEM, which has one band of elevations.")
    plan_unit(source.crs)  # refuses a CRS that has no length unit
    whole = raster.extent()
    width, height = raster.xSize(), raster.ySize()
    west, north = whole.xMinimum(), whole.yMaximum()
    dx, dy = whole.width() / width, whole.height() / height
    left, right, top, bottom = 0, width, 0, height
    if window is not None and not window.isEmpty():
        # Straight sides may bend in another CRS, so a net of points stands for the window.
        net = np.indices((9, 9)).reshape(2, -1).T / 8
        xy = net * (window.width(), window.height()) + (window.xMinimum(), window.yMinimum())
        if frame.differs(source.crs):
            xy = transform(xy, frame.crs, source.crs, frame.context)
        (x0, y0), (x1, y1) = xy.min(axis=0), xy.max(axis=0)
        left = max(math.floor((x0 - west) / dx) - _MARGIN, 0)
        right = min(math.ceil((x1 - west) / dx) + _MARGIN, width)
        top = max(math.floor((north - y1) / dy) - _MARGIN, 0)
        bottom = min(math.ceil((north - y0) / dy) + _MARGIN, height)
        if left >= right or top >= bottom:
            raise InputError(
                "It misses the model. It spans {own}, and the blocks {blocks}. Check the CRS, and "
                "that easting and northing are not swapped.",
                own=extent((west, whole.yMinimum()), (whole.xMaximum(), north)),
                blocks=extent((x0, y0), (x1, y1)),
            )
    if (right - left) * (bottom - top) > MOST_PIXELS:
        raise InputError(
            "It has {count:,} pixels over the model, and the limit is {limit:,}. Resample it to "
            "larger pixels with 'Warp'.",
            count=(right - left) * (bottom - top),
            limit=MOST_PIXELS,
        )
    part = QgsRectangle(west + left * dx, north - bottom * dy, west + right * dx, north - top * dy)
    z = _pixels(raster, part, right - left, bottom - top)
    if np.isnan(z).all():
        raise InputError("It has no elevations over the model.")
    if missing := int(np.isnan(z).sum()):
        log.info(
            "{count:,} pixels have no elevation, and leave holes in the surface.", count=missing
        )
    x, y = west + dx * _stations(left, right), north - dy * _stations(top, bottom)
    return x, y, _to_edges(_to_edges(z).T).T


def _pixels(raster: QgsRasterDataProvider, part: QgsRectangle, width: int, height: int) -> Floats:
    """The elevations in a part of a DEM, with NaN for no data."""
    block = raster.block(1, part, width, height)
    if not block.isValid():
        raise InputError("Its pixels cannot be read. The file may be damaged.")
    if block.dataType() != Qgis.DataType.Float64:
        block.convert(Qgis.DataType.Float64)
    z = np.frombuffer(block.data().data(), np.float64).copy()
    if block.hasNoDataValue():
        z[z == block.noDataValue()] = np.nan
    elif block.hasNoData():
        z[[block.isNoData(index) for index in range(len(z))]] = np.nan
    z[(is_sentinel(z) & (np.abs(z) > _BEYOND_ANY_GROUND))] = np.nan
    z[(z == _SRTM_NO_DATA) | np.isinf(z)] = np.nan
    return z.reshape(height, width)


def _stations(first: int, last: int) -> Floats:
    """Where heights stand, in pixels: at the first edge, each centre and the last edge."""
    return floats([first, *(np.arange(first, last) + 0.5), last])


def _to_edges(z: Floats) -> Floats:
    """Adds a row half a pixel beyond each end, keeping the slope."""
    inner = z[[min(1, len(z) - 1), max(len(z) - 2, 0)]]
    first, last = z[[0, -1]] + np.nan_to_num(z[[0, -1]] - inner) / 2
    return np.vstack([first, z, last])
