"""Where a writer's rows go: any sink of QGIS's, or in bulk into a new GeoPackage."""

from __future__ import annotations

import sqlite3
import struct
from collections.abc import Sequence
from contextlib import closing, suppress
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import Qgis, QgsFeature, QgsFeatureSink, QgsFields, QgsGeometry

from .batches import are_simple, plain_cells
from .datasets import Database, quoted


class SinkError(Exception):
    """The reason, in the words of whatever failed."""


class Sink:
    def __init__(self, sink: QgsFeatureSink) -> None:
        self._sink: QgsFeatureSink | None = sink

    def add(
        self, columns: list[Any], geometries: Sequence[bytes], features: list[QgsFeature] | None
    ) -> None:
        """`features` already have the geometries."""
        if features is None:
            features, geometry = [QgsFeature() for _ in range(len(columns[0]))], QgsGeometry()
            for feature, data in zip(features, geometries, strict=False):
                if data:
                    geometry.fromWkb(data)
                    feature.setGeometry(geometry)
        rows = zip(*map(_with_nulls, columns), strict=True)
        for feature, row in zip(features, rows, strict=True):
            feature.setAttributes(list(row))
        if not self._sink.addFeatures(features, QgsFeatureSink.Flag.FastInsert):
            raise SinkError(self._sink.lastError())

    def close(self, *, finish: bool) -> None:
        """A file is finished only when its sink is destroyed."""
        sink, self._sink = self._sink, None
        failed = sink is not None and finish and not sink.flushBuffer()
        problem = sink.lastError() if failed else ""
        # QGIS asks for a spatial index even on a table, and GDAL prints its refusal.
        gdal.PushErrorHandler("CPLQuietErrorHandler")
        del sink
        gdal.PopErrorHandler()
        if failed:
            raise SinkError(problem)


def _with_nulls(cells: Any) -> Any:
    if not isinstance(cells, np.ndarray):
        return cells
    blank = cells.dtype.kind == "f" and np.isnan(cells).any()
    return (np.ma.masked_where(np.isnan(cells), cells) if blank else cells).tolist()


class GeoPackageSink:
    """Fills the one table of a file that QGIS has just made and closed, with no spatial index.

    Nothing else has the file open, so it needs no journal, and it is safe even where Python and
    GDAL have each their own copy of SQLite.
    """

    OPTIONS = ("SPATIAL_INDEX=NO",)

    @staticmethod
    def takes(fields: QgsFields, shape: Qgis.WkbType) -> bool:
        plain = int(shape) % 1000 in range(1, 7) and 0 < int(shape) < 2000
        return are_simple(fields) and (plain or shape == Qgis.WkbType.NoGeometry)

    def __init__(self, path: str, fields: QgsFields, shape: Qgis.WkbType, benched: bool) -> None:
        """If `benched`, it is indexed by bench and not by place."""
        self._benched = benched
        self._path, self._shape, self._count, self._geometry = path, shape, 0, ""
        self._store: sqlite3.Connection | None = None
        try:
            self._store = store = sqlite3.connect(path, isolation_level=None)
            store.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN")
            self._table, srs = store.execute(
                "SELECT table_name, srs_id FROM gpkg_contents"
            ).fetchone()
            if shape != Qgis.WkbType.NoGeometry:
                (self._geometry,) = store.execute(
                    "SELECT column_name FROM gpkg_geometry_columns"
                ).fetchone()
            self._head = bytearray(
                struct.pack("<2sBBi", b"GP", 0, 1, srs or 0)
            )  # binds faster than bytes
            self._triggers = store.execute(
                "SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name = ?",
                [self._table],
            ).fetchall()
            for name, _ in self._triggers:  # they count the rows, one at a time
                store.execute(f"DROP TRIGGER {quoted(name)}")
        except (sqlite3.Error, TypeError) as error:  # on a full disk, it may have no table
            self.close(finish=False)
            raise SinkError(error) from None
        self._kept = [k for k, name in enumerate(fields.names()) if name.casefold() != "fid"]
        names = [*(fields.names()[k] for k in self._kept), *filter(None, [self._geometry])]
        into = f"{quoted(self._table)} ({', '.join(map(quoted, names))})"
        self._insert = f"INSERT INTO {into} VALUES "  # nosec B608

    def add(
        self, columns: list[Any], geometries: Sequence[bytes], features: list[QgsFeature] | None
    ) -> None:
        """SQLite takes NaN as NULL."""
        kept = (columns[k] for k in self._kept)
        cells = [c.tolist() if isinstance(c, np.ndarray) else plain_cells(c) for c in kept]
        if self._geometry:
            head, start = self._head, struct.pack("<BI", 1, int(self._shape))
            cells.append([head + g if g.startswith(start) else self._fitted(g) for g in geometries])
        try:
            self._add_rows(cells)
        except sqlite3.Error as error:
            raise SinkError(error) from None
        self._count += len(columns[0])

    def close(self, *, finish: bool) -> None:
        store, self._store = self._store, None
        if store is None:
            return
        if not finish:
            with suppress(sqlite3.Error):
                store.close()
            return
        try:
            with closing(store):
                for _, sql in self._triggers:
                    store.execute(sql)
                if self._triggers:
                    store.execute("UPDATE gpkg_ogr_contents SET feature_count = ?", [self._count])
                store.execute("COMMIT")
            if self._geometry:
                self._index()
        except (sqlite3.Error, OSError) as error:
            raise SinkError(error) from None

    def _add_rows(self, columns: list[Any]) -> None:
        """Many to a statement, which halves the time. Any SQLite takes 999 values in one."""
        width, count = len(columns), len(columns[0])
        cells: list[Any] = [None] * (width * count)
        for k, column in enumerate(columns):
            cells[k::width] = column
        row, many = f"({','.join('?' * width)})", max(min(999 // width, 32), 1)
        whole = count // many * many
        for first, last, rows in ((0, whole, many), (whole, count, 1)):
            self._store.executemany(
                self._insert + ",".join([row] * rows),
                (cells[at * width : (at + rows) * width] for at in range(first, last, rows)),
            )

    def _fitted(self, data: bytes) -> bytearray | None:
        """A geometry that is not of the layer's own type."""
        geometry = QgsGeometry()
        if data:
            geometry.fromWkb(data)
        found = [] if geometry.isEmpty() else geometry.coerceToType(self._shape)
        if len(found) > 1:
            return self._head + data
        return self._head + bytes(found[0].asWkb()) if found else None

    def _index(self) -> None:
        table, column = self._table, self._geometry
        with closing(Database(self._path)) as store:
            if self._benched:
                index = f"idx_{table}_bench"  # as QGIS would name it
                store.run("CREATE INDEX @index ON @table (bench)", index=index, table=table)
            else:
                store.run("SELECT CreateSpatialIndex(:table, :column)", table=table, column=column)
            store.run(f"RECOMPUTE EXTENT ON {table}")
