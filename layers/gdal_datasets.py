"""Opens files and runs SQL with GDAL, whether or not a plugin has turned on its exceptions."""

from __future__ import annotations

import re
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr

from ..engine.core.tile_runner import checkpoint, is_cancelled

_UNINTERRUPTED = ("COMMIT", "SELECT CreateSpatialIndex")
"""A cancel waits for these. GDAL can crash if it is interrupted as it builds a spatial index."""


def quiet_about_exceptions() -> Any:
    """A context in which GDAL 3.7 and later does not warn that it will raise exceptions one day."""
    return getattr(gdal, "ExceptionMgr", nullcontext)(False)


def open_dataset(path: str, flags: int, *drivers: str) -> Any:
    """Opens a file with one of these drivers, or any. Returns None if it cannot be opened."""
    try:
        with quiet_about_exceptions():
            store = gdal.OpenEx(path, flags, **({"allowed_drivers": drivers} if drivers else {}))
    except RuntimeError:
        return None
    # Where SQLite has ICU, GDAL reports that it cannot find a table such as Peña as it first reads
    # its fields, and then reads it well. That is done here, so that it is not taken for a failure.
    for index in range(store.GetLayerCount() if store and "GPKG" in drivers else 0):
        with gathering_failures():
            table = table_of(store, index)
            if not table.GetName().isascii():
                table.GetLayerDefn()
    return store


def table_of(store: Any, name_or_index: str | int) -> Any:
    """A dataset's layer, or None. Asked for directly, GDAL warns of its future exceptions."""
    with getattr(ogr, "ExceptionMgr", nullcontext)(False):
        return store.GetLayer(name_or_index)


@contextmanager
def gathering_failures() -> Iterator[list[str]]:
    """Gathers the messages of GDAL's failures on this thread, in place of raising them."""
    failures: list[str] = []
    gdal.PushErrorHandler(
        lambda level, _, text: failures.append(text) if level >= gdal.CE_Failure else None
    )
    try:
        with getattr(ogr, "ExceptionMgr", nullcontext)(False):
            yield failures
    except RuntimeError as error:
        failures.append(str(error))
        error.__traceback__ = None  # its frames would keep the file open
    finally:
        gdal.PopErrorHandler()


def quoted(name: str) -> str:
    """Quotes the name of a table or a column for SQL."""
    return '"' + name.replace('"', '""') + '"'


def bound(sql: str, /, **values: str | int) -> str:
    """SQL with each `:key` as a quoted value, and each `@key` as a quoted name."""

    def quote(mark: re.Match[str]) -> str:
        value = values[mark[2]]
        if isinstance(value, int):
            return str(value)
        return quoted(value) if mark[1] == "@" else "'" + value.replace("'", "''") + "'"

    return re.sub(r"([:@])(\w+)", quote, sql) if values else sql


def count_table_rows(store: Any, table: str) -> int:
    """Counts the rows of a database's table. Returns -1 if they cannot all be read."""
    count = -1
    with gathering_failures():
        rows = store.ExecuteSQL(bound("SELECT count(*) FROM @table", table=table))
        if rows is not None:
            count = next((int(row.GetField(0)) for row in rows), -1)
            store.ReleaseResultSet(rows)
    return count


def count_readable_rows(path: str) -> int:
    """How many rows of a file's one layer can be read, up to the first that cannot."""
    store = open_dataset(path, gdal.OF_VECTOR)
    count = 0
    with gathering_failures() as failures:
        for _ in table_of(store, 0) if store and store.GetLayerCount() else ():
            if failures:
                break
            count += 1
            if count % 4096 == 0:
                checkpoint()
    return count


class Database:
    """A GeoPackage, for SQL. A failure is an `OSError`. Closing it abandons any transaction."""

    def __init__(self, path: str | Path, *, update: bool = True) -> None:
        with gathering_failures() as failures:
            flags = gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR | (gdal.OF_UPDATE if update else 0)
            self._store = open_dataset(str(path), flags, "GPKG")
        if self._store is None:
            raise OSError(failures[-1] if failures else "-")
        self._thread = ThreadPoolExecutor(1, thread_name_prefix="orekrige")

    def run(self, sql: str, /, **values: str | int) -> list[tuple[Any, ...]]:
        """The rows of one statement, which a cancel interrupts.

        GDAL binds no parameters, so they are quoted here: `:key` as a value, `@key` as a name.
        """
        sql = bound(sql, **values)
        running = self._thread.submit(self._rows, sql)
        while not wait([running], timeout=0.05).done:
            if is_cancelled() and not sql.startswith(_UNINTERRUPTED):
                self._store.AbortSQL()
        rows, failures = running.result()
        if failures:
            checkpoint()
            raise OSError(re.split(r"\):\s", failures[-1])[-1].strip())
        return rows

    def has(self, name: str, schema: str = "main") -> bool:
        """Whether there is a table, an index or a trigger of that name."""
        named = "SELECT 1 FROM @schema.sqlite_master WHERE name = :name COLLATE NOCASE"
        return bool(self.run(named, schema=schema, name=name))

    def close(self) -> None:
        self._thread.shutdown()
        self._rows("ROLLBACK TRANSACTION")  # which fails, harmlessly, if there is none
        with gathering_failures():
            store = self._store
            self._store = None
            if hasattr(store, "Close"):  # from GDAL 3.8
                store.Close()

    def _rows(self, sql: str) -> tuple[list[tuple[Any, ...]], list[str]]:
        """Runs a statement on this thread, and returns its rows and GDAL's failures."""
        rows = []
        with gathering_failures() as failures:
            if (result := self._store.ExecuteSQL(sql)) is not None:
                rows = [tuple(map(row.GetField, range(row.GetFieldCount()))) for row in result]
                self._store.ReleaseResultSet(result)
        return rows, failures
