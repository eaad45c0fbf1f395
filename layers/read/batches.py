"""Reads a layer's rows as columns, a batch at a time. A GeoPackage table is read in bulk."""

from __future__ import annotations

from collections.abc import Collection, Generator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import QgsFeature, QgsFields
from qgis.PyQt.QtCore import QDate, QDateTime, QMetaType, Qt, QTime, QVariant

from ...engine.core.arrays import Ints
from ...engine.core.tile_runner import checkpoint
from ...formats import wkb
from ..gdal_datasets import count_table_rows, open_dataset, table_of
from .sources import Source

BATCH = 8192
"""The rows in one batch."""
_MOST_ROWS_AHEAD = 32768
_MOST_CELLS_AHEAD = 1_000_000
_PLAIN = {float, int, str, type(None)}
_SIMPLE = (
    QMetaType.Type.Double,
    QMetaType.Type.Int,
    QMetaType.Type.LongLong,
    QMetaType.Type.QString,
)


def plain_cell(cell: Any) -> Any:
    """Converts a cell of QGIS's to a number, text or None."""
    if isinstance(cell, QVariant):
        return None if cell.isNull() else plain_cell(cell.value())
    if isinstance(cell, bool):  # as QGIS types a text file's column of only 0 and 1
        return int(cell)
    if isinstance(cell, QDate | QDateTime | QTime):
        return cell.toString(Qt.DateFormat.ISODate)
    return cell if type(cell) in _PLAIN else str(cell)


def plain_cells(cells: Any) -> Any:
    """Converts a column's cells to numbers, text or None.

    An array of numbers stays one, with NaN for NULL, unless that would lose digits.
    """
    if isinstance(cells, np.ndarray):
        if cells.dtype.kind == "i" and np.abs(np.ma.filled(cells, 0)).max(initial=0) > 2**53:
            return cells.tolist()
        return np.ma.filled(cells.astype(float), np.nan)
    return cells if set(map(type, cells)) <= _PLAIN else [plain_cell(cell) for cell in cells]


def take_rows(cells: Any, rows: list[int] | Ints) -> Any:
    """Some rows of a column or of geometries, whether they are in an array or a sequence."""
    if isinstance(cells, np.ndarray | wkb.Packed):
        return cells[rows]
    return [cells[row] for row in (rows if isinstance(rows, list) else rows.tolist())]


def are_simple(fields: QgsFields) -> bool:
    """Whether every field holds numbers or text."""
    return all(field.type() in _SIMPLE for field in fields.toList())


@dataclass(frozen=True, eq=False)
class Batch:
    """Some consecutive rows of a layer."""

    first: int
    """The number of its first row, from 1."""
    columns: list[Any]
    """Each field's cells, as QGIS gives them or as a masked array. None if it was not read."""
    geometries: Sequence[bytes]
    """Each row's geometry as WKB. A row with none has empty bytes."""
    features: list[QgsFeature] | None = None
    """The features, if QGIS read them. They are cheaper to write again than new ones."""

    def __len__(self) -> int:
        return len(self.geometries)

    @property
    def rows(self) -> range:
        """The numbers of its rows, from 1."""
        return range(self.first, self.first + len(self))


def read_batches(
    source: Source,
    size: int = BATCH,
    *,
    only: Collection[str] | None = None,
    geometry: bool = True,
    bulk: bool = True,
) -> Generator[Batch]:
    """Reads a layer `size` rows at a time: through GDAL if `bulk` and that is safe, or QGIS.

    It reads every field, or `only` some and the first, which in a GeoPackage is the key.
    """
    names = source.rows.fields().names()
    wanted = {k for k, name in enumerate(names) if only is None or name in only or k == 0}
    if bulk and (table := _stored_table(source)):
        yield from _in_bulk(source, *table, size, wanted, geometry)
    else:
        yield from _through_qgis(source, size, wanted, geometry)


def _through_qgis(source: Source, size: int, wanted: set[int], geometry: bool) -> Generator[Batch]:
    width = source.rows.fields().count()
    unread = source.features(None if len(wanted) == width else sorted(wanted), geometry=geometry)
    first = 1
    while features := list(islice(unread, size)):
        checkpoint()
        # Asking a feature for one cell takes as long as asking it for ten.
        cells = zip(*(feature.attributes() for feature in features), strict=True)
        columns = [column if k in wanted else None for k, column in enumerate(cells)]
        geometries = [b""] * len(features)
        if geometry:
            geometries = [feature.geometry().asWkb().data() for feature in features]
        yield Batch(first, columns, geometries, features)
        first += len(features)


def _stored_table(source: Source) -> tuple[Any, Any] | None:
    """GDAL's dataset and layer, if they give the rows that QGIS would. The dataset must be kept."""
    location = source.location
    if not (source.as_stored and location and location.table and are_simple(source.rows.fields())):
        return None
    try:
        from osgeo import gdal_array  # noqa: F401  (it fails if numpy is not the one GDAL was built with)
    except ImportError:
        return None
    store = open_dataset(location.store, gdal.OF_VECTOR, "GPKG") if location.is_geopackage else None
    table = table_of(store, location.table) if store else None
    if table is None or not hasattr(table, "GetArrowStreamAsNumPy") or not table.GetFIDColumn():
        return None
    if any(field.GetSubType() or field.GetDomainName() for field in table.schema):
        return None  # GDAL would round a FLOAT's 0.7 to 32 bits, and index a list of codes
    names = [table.GetFIDColumn(), *(field.GetName() for field in table.schema)]
    return (store, table) if names == source.rows.fields().names() else None


def _in_bulk(
    source: Source, store: Any, table: Any, size: int, wanted: set[int], geometry: bool
) -> Generator[Batch]:
    """Reads a GeoPackage's table as arrays, and checks that no row is missing."""
    names = source.rows.fields().names()
    read = {names[k] for k in wanted}
    ignored = [name for name in names if name not in read]
    table.SetIgnoredFields(ignored if geometry else [*ignored, "OGR_GEOMETRY"])
    geometry_column = table.GetGeometryColumn() if geometry else ""
    # GDAL's read-ahead threads each open the file, so they are given large batches.
    rows_ahead = size * max(min(_MOST_ROWS_AHEAD, _MOST_CELLS_AHEAD // len(read)) // size, 1)
    stream = table.GetArrowStreamAsNumPy([f"MAX_FEATURES_IN_BATCH={rows_ahead}"])
    done = 0
    for arrays in stream:
        columns = [_cells(arrays[name]) if name in read else None for name in names]
        count = len(arrays[names[0]])
        geometries = _geometries(arrays[geometry_column]) if geometry_column else [b""] * count
        for start in range(0, count, size):
            checkpoint()
            rows = slice(start, start + size)
            cells = [None if column is None else column[rows] for column in columns]
            yield Batch(done + start + 1, cells, geometries[rows])
        done += count
    # Other programs may leave the stated count stale.
    if done != table.GetFeatureCount() and done != count_table_rows(store, table.GetName()):
        raise source.cut_short()


def _geometries(column: Any) -> Sequence[bytes]:
    """Copies geometries out of GDAL's buffer, which is one array if they are of one length."""
    if column.dtype.kind == "V" and not np.ma.isMaskedArray(column):
        return wkb.Packed(column.copy().view(np.uint8).reshape(len(column), -1))
    return [bytes(blob or b"") for blob in column.tolist()]


def _cells(column: Any) -> Any:
    """Copies a column out of GDAL's buffer. Each distinct text is decoded once."""
    if column.dtype.kind in "fi":
        return column.copy()
    cells = column.tolist()
    texts = {
        cell: cell.decode(errors="replace") if isinstance(cell, bytes) else cell
        for cell in set(cells)
    }
    return [texts[cell] for cell in cells]
