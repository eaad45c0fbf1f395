"""A table from a file, read by ourselves. GDAL gives a workbook's cells, and nothing more."""

from __future__ import annotations

import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from osgeo import gdal

from ...engine.core.errors import InputError, about
from ...engine.core.messages import Log, Message, listing
from ...formats.files import LARGEST_FILE, check_file, read_bytes
from ...formats.tables.cell_parsing import parse_names
from ...formats.tables.heading_row import as_table
from ...formats.tables.table import Table
from ...formats.tables.text_files import read_text
from ...formats.tables.xlsx_marks import read_marks
from ..gdal_datasets import open_dataset, table_of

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
            return _table(file, sheets[chosen[0]], name, log.about(name))


class Sheets:
    """Every sheet of a workbook that has several, each read once. Other files have none."""

    def __init__(self, path: str) -> None:
        file = Path(path)
        self._read: dict[str, Table | InputError] = {}
        self._said: dict[str, list[tuple[Message, bool]]] = {}
        if file.suffix.lower() in WORKBOOKS:
            with about(file.name), _workbook(file) as sheets:
                for sheet, layer in sheets.items() if len(sheets) > 1 else ():
                    self._add(file, sheet, layer)
        self.headings = {
            sheet: list(own.columns) if isinstance(own, Table) else []
            for sheet, own in self._read.items()
        }

    def _add(self, file: Path, sheet: str, layer: Any) -> None:
        name, said = f"{file.name} ({sheet})", self._said.setdefault(sheet, [])
        log = Log(lambda message, warning: said.append((message, warning)))
        try:
            with about(name):
                self._read[sheet] = _table(file, layer, name, log.about(name))
        except InputError as error:
            self._read[sheet] = error

    def table(self, sheet: str, log: Log) -> Table:
        """Only now is anything said of the sheet."""
        if isinstance(found := self._read[sheet], InputError):
            raise found
        for line in self._said[sheet]:
            log.add(*line)
        return found


def _table(file: Path, sheet: Any, name: str, log: Log) -> Table:
    marks = read_marks(file, sheet.GetName())
    marks.tell(log)
    return marks.with_true_numbers(
        as_table(name, marks.filled(_rows(sheet), log), log, ragged=True)
    )


@contextmanager
def _workbook(path: Path) -> Iterator[dict[str, Any]]:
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
    problems: list[str] = []
    gdal.PushErrorHandler(
        lambda level, _, text: problems.extend([text] * (level >= gdal.CE_Failure))
    )
    try:
        store = open_dataset(str(path), gdal.OF_VECTOR, *_DRIVERS)
        if store is None:
            raise RuntimeError("-")
        every = (table_of(store, k) for k in range(store.GetLayerCount()))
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


def _rows(sheet: Any) -> Iterator[tuple[int, list[str]]]:
    """Each with its number in the sheet."""
    fields = range(sheet.GetLayerDefn().GetFieldCount())
    for row in sheet:
        yield row.GetFID(), parse_names([row.GetField(k) for k in fields]).tolist()
