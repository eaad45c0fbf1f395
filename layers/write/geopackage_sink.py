"""Writes rows straight into a new GeoPackage, which is several times as fast as a QGIS sink."""

from __future__ import annotations

import sqlite3
import struct
from collections.abc import Sequence
from contextlib import closing, suppress
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import Qgis, QgsFeature, QgsFields, QgsGeometry

from ...engine.core.messages import tr
from ..gdal_datasets import Database, quoted
from ..read.batches import are_simple, plain_cells

_MOST_VALUES = 999
"""The most values that every build of SQLite takes in one statement."""
_MOST_ROWS = 32


def suits_bulk(fields: QgsFields, shape: Qgis.WkbType) -> bool:
    """Whether a `GeoPackageSink` takes such a layer: simple fields, and no curves or measures."""
    # WKB numbers the straight-sided types from 1 to 6, and adds 1000 for Z.
    is_plain = int(shape) % 1000 in range(1, 7) and 0 < int(shape) < 2000
    return are_simple(fields) and (is_plain or shape == Qgis.WkbType.NoGeometry)


class GeoPackageSink:
    """Fills the one table of a file that QGIS has just made and closed, with no spatial index.

    Nothing else has the file open, so it needs no journal, and it is safe even where Python and
    GDAL have each their own copy of SQLite. If `by_bench`, it is indexed by bench and not by place.
    """

    def __init__(self, path: Path, fields: QgsFields, shape: Qgis.WkbType, by_bench: bool) -> None:
        self._path = path
        self._shape = shape
        self._by_bench = by_bench
        self._count = 0
        self._store = sqlite3.connect(path, isolation_level=None)
        try:
            self._begin()
        except BaseException:
            self.close()
            raise
        self._filled = [k for k, name in enumerate(fields.names()) if name.casefold() != "fid"]
        names = [fields.names()[k] for k in self._filled] + self._geometry_columns
        into = f"{quoted(self._table)} ({', '.join(map(quoted, names))})"
        self._insert = f"INSERT INTO {into} VALUES "  # nosec B608

    def add(
        self, columns: list[Any], geometries: Sequence[bytes], features: list[QgsFeature] | None
    ) -> None:
        """Adds rows. SQLite takes NaN as NULL."""
        filled = (columns[k] for k in self._filled)
        cells = [
            column.tolist() if isinstance(column, np.ndarray) else plain_cells(column)
            for column in filled
        ]
        if self._geometry_columns:
            header = self._header
            layer_type = struct.pack("<BI", 1, int(self._shape))
            blobs = [
                header + wkb if wkb.startswith(layer_type) else self._coerced(wkb)
                for wkb in geometries
            ]
            cells.append(blobs)
        self._insert_rows(cells)
        self._count += len(columns[0])

    def finish(self) -> None:
        """Commits the rows, closes the file and indexes it."""
        for _, sql in self._triggers:
            self._store.execute(sql)
        if self._triggers:
            self._store.execute("UPDATE gpkg_ogr_contents SET feature_count = ?", [self._count])
        self._store.execute("COMMIT")
        self._store.close()
        for column in self._geometry_columns:
            self._index(column)

    def close(self) -> None:
        """Closes the file, finished or not."""
        with suppress(sqlite3.Error):
            self._store.close()

    def _begin(self) -> None:
        """Finds the table, and drops its triggers, which would count the rows one at a time."""
        store = self._store
        store.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN")
        contents = store.execute("SELECT table_name, srs_id FROM gpkg_contents").fetchone()
        geometry_columns = []
        if self._shape != Qgis.WkbType.NoGeometry:
            listed = "SELECT column_name FROM gpkg_geometry_columns"
            geometry_columns = store.execute(listed).fetchone()
        if contents is None or geometry_columns is None:  # as on a full disk
            raise OSError(tr("its table could not be made"))
        self._table, crs_number = contents
        self._geometry_columns: list[str] = list(geometry_columns)
        # A bytearray binds faster than bytes.
        self._header = bytearray(struct.pack("<2sBBi", b"GP", 0, 1, crs_number or 0))
        self._triggers = store.execute(
            "SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name = ?",
            [self._table],
        ).fetchall()
        for name, _ in self._triggers:
            store.execute(f"DROP TRIGGER {quoted(name)}")

    def _insert_rows(self, columns: list[Any]) -> None:
        """Inserts many rows with each statement, which halves the time."""
        width = len(columns)
        count = len(columns[0])
        cells: list[Any] = [None] * (width * count)
        for k, column in enumerate(columns):
            cells[k::width] = column
        row = f"({','.join('?' * width)})"
        rows_at_once = max(min(_MOST_VALUES // width, _MOST_ROWS), 1)
        grouped_count = count // rows_at_once * rows_at_once
        for first, last, rows in ((0, grouped_count, rows_at_once), (grouped_count, count, 1)):
            self._store.executemany(
                self._insert + ",".join([row] * rows),
                (cells[at * width : (at + rows) * width] for at in range(first, last, rows)),
            )

    def _coerced(self, data: bytes) -> bytearray | None:
        """The cell for a geometry that is not of the layer's own type."""
        geometry = QgsGeometry()
        if data:
            geometry.fromWkb(data)
        parts = [] if geometry.isEmpty() else geometry.coerceToType(self._shape)
        if len(parts) > 1:
            return self._header + data
        return self._header + bytes(parts[0].asWkb()) if parts else None

    def _index(self, column: str) -> None:
        table = self._table
        with closing(Database(self._path)) as store:
            if self._by_bench:
                index = f"idx_{table}_bench"  # as QGIS would name it
                store.run("CREATE INDEX @index ON @table (bench)", index=index, table=table)
            else:
                store.run("SELECT CreateSpatialIndex(:table, :column)", table=table, column=column)
            store.run(f"RECOMPUTE EXTENT ON {table}")
