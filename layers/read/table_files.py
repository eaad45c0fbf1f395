"""Reads a table from a text file or a workbook. GDAL gives a workbook's cells, and no more."""

from __future__ import annotations

import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import QgsProcessingUtils

from ...engine.core.errors import InputError, about
from ...engine.core.messages import Log, listing
from ...engine.core.spool import Spool
from ...formats.files import LARGEST_FILE, check_file, opened
from ...formats.tables.cell_parsing import parse_names
from ...formats.tables.heading_row import as_table
from ...formats.tables.table import Table
from ...formats.tables.text_files import read_text_file
from ...formats.tables.xlsx_marks import read_marks
from ..gdal_datasets import gathering_failures, open_dataset, table_of

WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")
_DRIVERS = ("XLSX", "XLS", "ODS")


def read_file(
    path: str, log: Log, sheet: str | None = None, *, name: str = "", encoding: str = ""
) -> Table:
    """Reads a text file, or one sheet of a workbook. `name` is what messages call the table."""
    file = Path(path)
    name = name or (f"{file.name} ({sheet})" if sheet else file.name)
    with about(name):
        if file.suffix.lower() not in WORKBOOKS:
            with opened(file) as data:
                return read_text_file(name, data, log.about(name), _spool(), encoding)
        with _workbook(file) as sheets:
            wanted = (sheet or "").strip().casefold()
            chosen = [title for title in sheets if not sheet or title.strip().casefold() == wanted]
            if len(chosen) != 1:
                raise InputError(
                    "Choose one of the workbook's sheets: {sheets}. For a layer, follow the file's "
                    "path with |layername=SHEET.",
                    sheets=listing(sheets, 20) or "-",
                )
            return _table(file, sheets[chosen[0]], name, log.about(name))


class Sheets:
    """Every sheet of a workbook that has several, each read once. Other files have none."""

    def __init__(self, path: str) -> None:
        file = Path(path)
        self._tables: dict[str, Table | InputError] = {}
        self._logs: dict[str, Log] = {}
        if file.suffix.lower() in WORKBOOKS:
            with about(file.name), _workbook(file) as sheets:
                for sheet, layer in sheets.items() if len(sheets) > 1 else ():
                    self._add(file, sheet, layer)
        self.headings = {
            sheet: list(table.columns) if isinstance(table, Table) else []
            for sheet, table in self._tables.items()
        }

    def _add(self, file: Path, sheet: str, layer: Any) -> None:
        """Reads a sheet, and holds back its messages and any error, since it may not be used."""
        name = f"{file.name} ({sheet})"
        log = self._logs[sheet] = Log.silent()
        try:
            with about(name):
                self._tables[sheet] = _table(file, layer, name, log.about(name))
        except InputError as error:
            self._tables[sheet] = error

    def table(self, sheet: str, log: Log) -> Table:
        """The table of a sheet. Only now are its messages logged, or its error raised."""
        table = self._tables[sheet]
        if isinstance(table, InputError):
            raise table
        log.repeat(self._logs[sheet])
        return table


def _spool() -> Spool:
    return Spool(QgsProcessingUtils.tempFolder())


def _table(file: Path, sheet: Any, name: str, log: Log) -> Table:
    marks = read_marks(file, sheet.GetName())
    marks.check_and_log(log)
    table = as_table(name, marks.filled(_rows(sheet), log), log, _spool(), ragged=True)
    return marks.with_true_numbers(table)


@contextmanager
def _workbook(path: Path) -> Iterator[dict[str, Any]]:
    """Opens a workbook, and gives GDAL's layer of each sheet that has rows, by name.

    Every cell is read as text. A failure of GDAL's, then or while they are read, is an error.
    """
    check_file(path)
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
    try:
        with gathering_failures() as problems:
            store = open_dataset(str(path), gdal.OF_VECTOR, *_DRIVERS)
            if store is None:
                raise RuntimeError("-")
            layers = (table_of(store, k) for k in range(store.GetLayerCount()))
            sheets = {sheet.GetName(): sheet for sheet in layers if sheet.GetFeatureCount()}
            if not problems:
                yield sheets
    finally:
        for key in options:
            gdal.SetThreadLocalConfigOption(key, None)
    if problems:
        raise InputError(
            "The workbook cannot be read ({reason}). If it has a password or is damaged, save it "
            "again from a spreadsheet.",
            reason=problems[0],
        )


def _rows(sheet: Any) -> Iterator[tuple[int, list[str]]]:
    """Gives each row's number in the sheet, and its cells as text."""
    fields = range(sheet.GetLayerDefn().GetFieldCount())
    for row in sheet:
        yield row.GetFID(), parse_names([row.GetField(k) for k in fields]).tolist()
