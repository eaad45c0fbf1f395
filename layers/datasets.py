"""Opens a file with GDAL itself, whether or not another plugin has turned its exceptions on."""

from __future__ import annotations

from contextlib import nullcontext
from typing import Any

from osgeo import gdal


def open_dataset(path: str, flags: int, *drivers: str) -> Any:
    """None if it cannot be opened."""
    try:
        with getattr(gdal, "ExceptionMgr", nullcontext)(False):  # from GDAL 3.7
            return gdal.OpenEx(path, flags, **({"allowed_drivers": drivers} if drivers else {}))
    except RuntimeError:
        return None
