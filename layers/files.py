"""A table from a file, read by ourselves. GDAL gives a workbook's cells, and nothing more."""

from __future__ import annotations

import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from osgeo import gdal

from ..engine.errors import InputError, about
from ..engine.messages import Log, listing
from ..formats.cells import parse_names
from ..formats.files import LARGEST_FILE, check_size, read_bytes
from ..formats.sheets import as_table
from ..formats.table import Table
from ..formats.text import read_text
from .datasets import open_dataset

WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")
_DRIVERS = ("XLSX", "XLS", "ODS")


def read_file(
    path: str, log: Log, sheet: str | None = None, *, name: str = "", encoding: str = ""
) -> Table:
    file = Path(path)
    name = name or (f"{file.name} ({sheet})" if sheet else file.name)
    with about(name):
        if file.suffix.lower() not in WORKBOOKS:
            return read_text(name, read_bytes(file), log.about(name), encoding)
        with _workbook(file) as sheets:
            chosen = [
                n for n in sheets if not sheet or n.strip().casefold() == sheet.strip().casefold()
            ]
            if len(chosen) != 1:
                raise InputError(
                    "Choose one of the workbook's sheets: {sheets}. For a layer, follow the file's "
                    "path with |layername=SHEET.",
                    sheets=listing(sheets, 20) or "-",
                )
            if _has_percentages(file):
                log.about(name).warn(
                    "The workbook has cells formatted as percentages. One that shows 1.5% is read "
                    "as 0.015."
                )
            return as_table(name, _rows(sheets[chosen[0]]), log.about(name), ragged=True)


def sheet_names(path: str) -> list[str]:
    """Those with anything in them. None for a text file."""
    if Path(path).suffix.lower() not in WORKBOOKS:
        return []
    with about(Path(path).name), _workbook(Path(path)) as sheets:
        return list(sheets)


@contextmanager
def _workbook(path: Path) -> Iterator[dict[str, Any]]:
    check_size(path)
    with (
        suppress(zipfile.BadZipFile, OSError, ValueError, NotImplementedError),
        zipfile.ZipFile(path) as archive,
    ):
        if sum(item.file_size for item in archive.infolist()) > LARGEST_FILE:
            raise InputError("Unpacked, the workbook is over the limit of 2 GB. Split it.")
    options = {
        f"OGR_{driver}_{key}": value
        for driver in _DRIVERS
        for key, value in (("HEADERS", "DISABLE"), ("FIELD_TYPES", "STRING"))
    }
    for key, value in options.items():
        gdal.SetThreadLocalConfigOption(key, value)
    problems: list[str] = []
    gdal.PushErrorHandler(
        lambda level, _, text: problems.extend([text] * (level >= gdal.CE_Failure))
    )
    try:
        store = open_dataset(str(path), gdal.OF_VECTOR, *_DRIVERS)
        if store is None:
            raise RuntimeError("-")
        every = (store.GetLayer(k) for k in range(store.GetLayerCount()))
        sheets = {sheet.GetName(): sheet for sheet in every if sheet.GetFeatureCount()}
        if not problems:
            yield sheets
    except RuntimeError as error:
        problems.append(str(error))
    finally:
        gdal.PopErrorHandler()
        for key in options:
            gdal.SetThreadLocalConfigOption(key, None)
    if problems:
        raise InputError(
            "The workbook cannot be read ({reason}). If it has a password or is damaged, save it "
            "again from a spreadsheet.",
            reason=problems[0],
        )


def _rows(sheet: Any) -> Iterator[list[str]]:
    fields = range(sheet.GetLayerDefn().GetFieldCount())
    for row in sheet:
        yield parse_names([row.GetField(k) for k in fields]).tolist()


def _has_percentages(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as archive, archive.open("xl/styles.xml") as file:
            styles = file.read(10_000_000)
    except (zipfile.BadZipFile, KeyError, OSError, zlib.error, EOFError, RuntimeError, ValueError):
        return False
    custom = re.findall(rb'<numFmt numFmtId="(\d+)" formatCode="[0#.,]*%', styles)
    used = re.findall(
        rb'numFmtId="(\d+)"', styles.partition(b"<cellXfs")[2].partition(b"</cellXfs")[0]
    )
    return bool({b"9", b"10", *custom} & set(used))
