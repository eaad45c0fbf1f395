"""A layer's rows, a batch at a time, as columns. A whole GeoPackage table is read in bulk."""

from __future__ import annotations

from collections.abc import Generator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import QgsFeature, QgsFields
from qgis.PyQt.QtCore import QDate, QDateTime, QMetaType, Qt, QTime, QVariant

from ...engine.core.tile_runner import checkpoint
from ..gdal_datasets import counted, open_dataset, table_of
from .sources import Source

BATCH = 8192
_PLAIN = {float, int, str, type(None)}
_SIMPLE = (
    QMetaType.Type.Double,
    QMetaType.Type.Int,
    QMetaType.Type.LongLong,
    QMetaType.Type.QString,
)


def plain_cell(cell: Any) -> Any:
    """A number, text or None."""
    if isinstance(cell, QVariant):
        return None if cell.isNull() else plain_cell(cell.value())
    if isinstance(cell, bool):  # as QGIS types a text file's column of only 0 and 1
        return int(cell)
    if isinstance(cell, QDate | QDateTime | QTime):
        return cell.toString(Qt.DateFormat.ISODate)
    return cell if type(cell) in _PLAIN else str(cell)


def plain_cells(cells: Any) -> Any:
    """An array of numbers stays one, with NaN for NULL, unless that would lose digits."""
    if isinstance(cells, np.ndarray):
        if cells.dtype.kind == "i" and np.abs(np.ma.filled(cells, 0)).max(initial=0) > 2**53:
            return cells.tolist()
        return np.ma.filled(cells.astype(float), np.nan)
    return cells if set(map(type, cells)) <= _PLAIN else [plain_cell(cell) for cell in cells]


def are_simple(fields: QgsFields) -> bool:
    return all(field.type() in _SIMPLE for field in fields.toList())


@dataclass(frozen=True, eq=False)
class Batch:
    first: int
    """The number of its first row, from 1."""
    columns: list[Any]
    """Of each field: a sequence of cells as QGIS gives them, or a masked array."""
    geometries: Sequence[bytes]
    """As WKB. Empty bytes are none."""
    features: list[QgsFeature] | None = None
    """If it was read through QGIS. They are cheaper to write again than new ones."""

    def __len__(self) -> int:
        return len(self.geometries)

    @property
    def rows(self) -> range:
        return range(self.first, self.first + len(self))


def batch_slices(count: int) -> Generator[slice]:
    """Of rows that are in memory, with a checkpoint before each."""
    for first in range(0, count, BATCH):
        checkpoint()
        yield slice(first, first + BATCH)


def read_batches(source: Source, size: int = BATCH, *, bulk: bool = True) -> Generator[Batch]:
    if bulk and (table := _stored_table(source)):
        yield from _in_bulk(source, *table, size)
        return
    features, first = source.features(), 1
    while some := list(islice(features, size)):
        checkpoint()
        columns = list(zip(*(feature.attributes() for feature in some), strict=True))
        yield Batch(first, columns, [f.geometry().asWkb().data() for f in some], some)
        first += len(some)


def _stored_table(source: Source) -> tuple[Any, Any] | None:
    """GDAL's dataset, which must outlive its layer, and the layer."""
    place = source.location
    if not (source.as_stored and place and place.table and are_simple(source.rows.fields())):
        return None
    try:
        from osgeo import gdal_array  # noqa: F401  (it fails if numpy is not the one GDAL was built with)
    except ImportError:
        return None
    store = open_dataset(place.store, gdal.OF_VECTOR, "GPKG") if place.is_geopackage else None
    table = table_of(store, place.table) if store else None
    if table is None or not hasattr(table, "GetArrowStreamAsNumPy") or not table.GetFIDColumn():
        return None
    if any(field.GetSubType() or field.GetDomainName() for field in table.schema):
        return None  # GDAL would round a FLOAT's 0.7 to 32 bits, and index a list of codes
    names = [table.GetFIDColumn(), *(field.GetName() for field in table.schema)]
    return (store, table) if names == source.rows.fields().names() else None


def _in_bulk(source: Source, store: Any, table: Any, size: int) -> Generator[Batch]:
    names, shape, first = source.rows.fields().names(), table.GetGeometryColumn(), 1
    # GDAL's read-ahead threads each open the file, so they are given large batches.
    rows = size * max(min(32768, 1_000_000 // len(names)) // size, 1)
    stream = table.GetArrowStreamAsNumPy([f"MAX_FEATURES_IN_BATCH={rows}"])
    for found in stream:
        columns = [_cells(found[name]) for name in names]
        count = len(columns[0])
        shapes = [bytes(data or b"") for data in found[shape].tolist()] if shape else [b""] * count
        for at in range(0, count, size):
            checkpoint()
            some = slice(at, at + size)
            yield Batch(first + at, [column[some] for column in columns], shapes[some])
        first += count
    # Other programs may leave the stated count stale.
    if first - 1 != table.GetFeatureCount() and first - 1 != counted(store, table.GetName()):
        raise source.cut_short()


def _cells(column: Any) -> Any:
    if column.dtype.kind in "fi":
        return column.copy()
    cells = column.tolist()
    texts = {c: c.decode(errors="replace") if isinstance(c, bytes) else c for c in set(cells)}
    return list(map(texts.__getitem__, cells))
