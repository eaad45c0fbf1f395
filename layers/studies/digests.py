"""Hashes what a file or a table holds.

A GeoPackage's bytes change when QGIS opens it or saves a style in it, so its rows are hashed
instead. The hash does not depend on the version of GDAL, nor on how many rows are read at a time.
"""

from __future__ import annotations

import glob
import hashlib
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from osgeo import gdal

from ...engine.core.tile_runner import checkpoint
from ..gdal_datasets import gathering_failures, open_dataset, table_of

_CHUNK_BYTES = 1 << 22
_ROWS_AT_A_TIME = 32768
_COMPANIONS = (
    *(".dbf", ".shx", ".prj", ".cpg", ".csvt", ".dat", ".map", ".id", ".mid"),  # of vector layers
    *(".tfw", ".tifw", ".wld", ".blw", ".hdr", ".sgrd", ".rdc"),  # of rasters
)
"""The extensions of files that are part of a layer of the same name."""
UNREADABLE = "unreadable"
"""The digest of a GeoPackage that is damaged."""


class Content(NamedTuple):
    """The hash of a file or a table, and a table's number of rows."""

    digest: str
    rows: int = 0


def content_of(path: Path, table: str) -> Content | None:
    """What a file holds, or the named table of a GeoPackage. None if there is no such thing."""
    if not path.is_file():
        return None
    if is_table(path, table):
        return _table_content(path, table)
    digest = hashlib.sha256()
    for part in files_of(path):
        with part.open("rb") as file:
            while chunk := file.read(_CHUNK_BYTES):
                checkpoint()
                digest.update(chunk)
    return Content(digest.hexdigest())


def is_table(path: Path, table: str) -> bool:
    """Whether this names one table of a GeoPackage, which is hashed and copied by itself."""
    return bool(table) and path.suffix.lower() == ".gpkg"


def files_of(path: Path) -> list[Path]:
    """A file, and then its companions, such as a shapefile's .dbf and .prj."""
    namesakes = sorted(path.parent.glob(glob.escape(path.stem) + ".*"))
    companions = [
        other
        for other in namesakes
        if other != path and other.stem == path.stem and other.suffix.lower() in _COMPANIONS
    ]
    return [path, *companions]


def stamp_of(path: Path) -> list[int]:
    """The size and the times of a GeoPackage and of its journal. Any edit changes them."""
    journal = path.with_name(path.name + "-wal")
    states = [file.stat() for file in (path, journal) if file.is_file()]
    return [
        number
        for state in states
        if state.st_size
        for number in (state.st_size, state.st_mtime_ns, state.st_ctime_ns)
    ]


def _table_content(path: Path, name: str) -> Content | None:
    store = open_dataset(str(path), gdal.OF_VECTOR, "GPKG")
    if store is None:
        return Content(UNREADABLE)
    table = table_of(store, name)
    if table is None:
        return None
    with gathering_failures() as failures:
        content = _rows_content(table)
    return Content(UNREADABLE) if failures else content


def _rows_content(table: Any) -> Content:
    fields = [field.GetName() for field in table.schema]
    columns = [*fields, *filter(None, [table.GetGeometryColumn()])]
    # Each column has a hash for its values, and one for their lengths or their NULLs.
    digests = {column: (hashlib.sha256(), hashlib.sha256()) for column in columns}
    rows = 0
    for batch in table.GetArrowStreamAsNumPy([f"MAX_FEATURES_IN_BATCH={_ROWS_AT_A_TIME}"]):
        checkpoint()
        rows += len(batch[table.GetFIDColumn()])
        for column in columns:
            for digest, part in zip(digests[column], _as_bytes(batch[column]), strict=True):
                digest.update(part)
    crs = table.GetSpatialRef()
    whole = hashlib.sha256(repr([fields, crs and crs.GetAuthorityCode(None)]).encode())
    for values, shapes in digests.values():
        whole.update(values.digest() + shapes.digest())
    return Content(whole.hexdigest(), rows)


def _as_bytes(cells: Any) -> tuple[bytes, bytes]:
    """A column's values end to end, and what tells them apart: their NULLs or their lengths."""
    if cells.dtype.kind in "fiubM":
        values = np.where(
            np.ma.getmaskarray(cells), np.zeros((), cells.dtype), np.ma.getdata(cells)
        )
        return values.tobytes(), np.ma.getmaskarray(cells).tobytes()
    texts = [_cell_bytes(cell) for cell in cells.tolist()]
    return b"".join(texts), np.fromiter(map(len, texts), np.int64, len(texts)).tobytes()


def _cell_bytes(cell: Any) -> bytes:
    if cell is None:
        return b""
    return bytes(cell) if isinstance(cell, bytes | np.ndarray) else str(cell).encode()
