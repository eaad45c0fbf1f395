"""Works a file with GDAL itself, whether or not another plugin has turned its exceptions on."""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import nullcontext
from typing import Any

from osgeo import gdal

from ..engine.tiles import is_cancelled


def open_dataset(path: str, flags: int, *drivers: str) -> Any:
    """None if it cannot be opened."""
    try:
        with getattr(gdal, "ExceptionMgr", nullcontext)(False):  # from GDAL 3.7
            return gdal.OpenEx(path, flags, **({"allowed_drivers": drivers} if drivers else {}))
    except RuntimeError:
        return None


def execute(store: Any, sql: str) -> str:
    """Runs a long statement, which a cancel interrupts. Returns what went wrong, or nothing."""

    def run() -> str:
        gdal.PushErrorHandler("CPLQuietErrorHandler")
        try:
            gdal.ErrorReset()
            if (rows := store.ExecuteSQL(sql)) is not None:
                store.ReleaseResultSet(rows)
            return str(gdal.GetLastErrorMsg()) if gdal.GetLastErrorType() >= gdal.CE_Failure else ""
        except RuntimeError as error:
            return str(error)
        finally:
            gdal.PopErrorHandler()

    with ThreadPoolExecutor(1, thread_name_prefix="orekrige") as thread:
        running = thread.submit(run)
        while not wait([running], timeout=0.05).done:
            if is_cancelled():
                store.AbortSQL()
        return running.result()
