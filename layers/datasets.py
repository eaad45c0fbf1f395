"""Works a file with GDAL itself, whether or not another plugin has turned its exceptions on."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager, nullcontext
from typing import Any

from osgeo import gdal

from ..engine.tiles import checkpoint, is_cancelled


def open_dataset(path: str, flags: int, *drivers: str) -> Any:
    """None if it cannot be opened."""
    try:
        with getattr(gdal, "ExceptionMgr", nullcontext)(False):  # from GDAL 3.7
            return gdal.OpenEx(path, flags, **({"allowed_drivers": drivers} if drivers else {}))
    except RuntimeError:
        return None


@contextmanager
def _listening() -> Iterator[list[str]]:
    """Gathers GDAL's failures on this thread."""
    failures: list[str] = []
    gdal.PushErrorHandler(
        lambda level, _, text: failures.append(text) if level >= gdal.CE_Failure else None
    )
    try:
        yield failures
    except RuntimeError as error:
        failures.append(str(error))
    finally:
        gdal.PopErrorHandler()


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def counted(store: Any, table: str) -> int:
    """The rows of a database's table, or -1 if they cannot all be read."""
    count = -1
    with _listening():
        if (rows := store.ExecuteSQL(f"SELECT count(*) FROM {quoted(table)}")) is not None:  # nosec B608
            count = next((int(row.GetField(0)) for row in rows), -1)
            store.ReleaseResultSet(rows)
    return count


def rows_in(path: str) -> int:
    """How many rows of a file's one layer can be read, up to the first that cannot."""
    count, store = 0, open_dataset(path, gdal.OF_VECTOR)
    with _listening() as failures:
        for _ in store.GetLayer(0) if store and store.GetLayerCount() else ():
            if failures:
                break
            if (count := count + 1) % 4096 == 0:
                checkpoint()
    return count


def execute(store: Any, sql: str) -> str:
    """Runs a long statement, which a cancel interrupts. Returns what went wrong, or nothing."""

    def run() -> str:
        with _listening() as failures:
            if (rows := store.ExecuteSQL(sql)) is not None:
                store.ReleaseResultSet(rows)
        return failures[-1] if failures else ""

    with ThreadPoolExecutor(1, thread_name_prefix="orekrige") as thread:
        running = thread.submit(run)
        while not wait([running], timeout=0.05).done:
            if is_cancelled():
                store.AbortSQL()
        return running.result()
