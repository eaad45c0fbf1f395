"""The files and sheets from which drillhole tables are imported."""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ...engine.core.errors import InputError
from ...engine.core.messages import Message, listing
from ...formats.tables import workbooks
from ...formats.tables.table import Table
from ...layers.read.table_files import Sheets, read_file
from ..framework.help_texts import RECOGNISED_BY_NAME
from ..framework.input_kinds import Text
from ..framework.output_kinds import LayerOutput
from ..framework.run import Run
from .drillhole_columns import (
    COLLAR_COLUMNS,
    INTERVAL_COLUMNS,
    SURVEY_COLUMNS,
    ColumnChoices,
)
from .table_files import table_file_parameter

NO_SHEET = "-"
"""What a user gives as the sheet, to say that the workbook has no such table."""


class TableFile:
    """The parameters of one imported table: its file, its sheet, and its output."""

    def __init__(self, name: str, title: Message, *, optional: bool = False) -> None:
        self.file = table_file_parameter(name, title, optional=optional)
        self.sheet = Text(
            f"{name}_SHEET", Message("{table}: sheet", table=title), hint=RECOGNISED_BY_NAME
        )
        self.output = LayerOutput(f"{name}_OUT", title, optional=optional)

    def is_asked_for(self, run: Run) -> bool:
        return self.file in run or self.sheet in run


COLLAR_FILE = TableFile("COLLARS", Message("Collars"))
SURVEY_FILE = TableFile("SURVEYS", Message("Surveys"), optional=True)
INTERVAL_FILE = TableFile("INTERVALS", Message("Intervals"))
FURTHER_FILES = [
    TableFile(f"INTERVALS_{k}", Message("Interval table {number}", number=k), optional=True)
    for k in (2, 3, 4)
]
"""Further interval tables, such as lithology and density."""


class ImportedTables(NamedTuple):
    """The tables of one import, as their files have them."""

    collars: Table
    surveys: Table | None
    intervals: Table
    further: dict[TableFile, Table]


def read_files(run: Run, reader: FileReader | None = None) -> ImportedTables:
    """Finds and reads every table that is to be imported. `reader` may have read some already."""
    reader = reader or FileReader(run)
    collars = reader.required(COLLAR_FILE, COLLAR_COLUMNS)
    surveys = reader.surveys()
    intervals = reader.required(INTERVAL_FILE, INTERVAL_COLUMNS)
    if collars is None or intervals is None:
        raise InputError("Choose the files of the collars and of the intervals.")
    further = reader.further([collars, surveys, intervals])
    return ImportedTables(collars, surveys, intervals, further)


class FileReader:
    """Reads the tables of one run, and opens each file only once."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._open = cache(Sheets)
        self.required = cache(self._required)
        self.surveys = cache(self._surveys)

    def sheets(self, source: TableFile) -> list[str]:
        """The sheets among which a table is looked for, if its file has several."""
        usual = COLLAR_FILE if source is SURVEY_FILE else INTERVAL_FILE
        path = self._run.get(source.file) or self._run.get(usual.file)
        return list(self._open(path).headings) if path else []

    def _required(self, source: TableFile, columns: ColumnChoices) -> Table | None:
        """The collars or the intervals. With no headings, their columns go by position."""
        path = self._run.get(source.file)
        table = None if path is None else self._read(path, source, columns)
        if table is None:
            return None
        if not len(table):
            raise InputError("{table}: It has no rows.", table=table.name)
        if not table.unnamed or any(columns.chosen(self._run).values()):
            return table
        names = dict(zip(table.columns, columns.roles, strict=False))
        self._run.log.about(table.name).warn(
            "It has no headings, so its columns are taken to be: {names}.",
            names=listing(names.values()),
        )
        renamed = {names.get(old, old): cells for old, cells in table.columns.items()}
        return replace(table, columns=renamed)

    def _surveys(self) -> Table | None:
        """The surveys. If they have no file of their own, they may be in the collars' workbook."""
        path = self._run.get(SURVEY_FILE.file) or self._run.get(COLLAR_FILE.file)
        if path is None or self._run.get(SURVEY_FILE.sheet) == NO_SHEET:
            return None
        if SURVEY_FILE.file not in self._run and not self._open(path).headings:
            return None
        return self._read(path, SURVEY_FILE, SURVEY_COLUMNS)

    def further(self, taken: list[Table | None]) -> dict[TableFile, Table]:
        """The further interval tables that are asked for, then the workbook's other such sheets."""
        run = self._run
        path = run[INTERVAL_FILE.file]
        tables = {
            source: read_file(run.get(source.file) or path, run.log, run.get(source.sheet))
            for source in FURTHER_FILES
            if source.is_asked_for(run) and run.get(source.sheet) != NO_SHEET
        }
        book = self._open(path)
        used = {table.name.casefold() for table in (*taken, *tables.values()) if table is not None}
        spare_sheets = [
            sheet
            for sheet in workbooks.with_intervals(book.headings)
            if f"{Path(path).name} ({sheet})".casefold() not in used
        ]
        free = [source for source in FURTHER_FILES if not source.is_asked_for(run)]
        for source, sheet in zip(free, spare_sheets, strict=False):
            tables[source] = book.table(sheet, run.log)
        if len(spare_sheets) > len(free):
            run.log.warn(
                "These sheets have intervals too, and are not imported: {sheets}.",
                sheets=listing(spare_sheets[len(free) :]),
            )
        return tables

    def _read(self, path: str, source: TableFile, columns: ColumnChoices) -> Table | None:
        book = self._open(path)
        sheet = self._run.get(source.sheet)
        if book.headings and not sheet:
            sheet = self._recognised_sheet(book.headings, source, columns)
            if sheet is None:
                return None
        if sheet and sheet in book.headings:
            return book.table(sheet, self._run.log)
        return read_file(path, self._run.log, sheet)

    def _recognised_sheet(
        self, sheets: workbooks.Headings, source: TableFile, columns: ColumnChoices
    ) -> str | None:
        """The one sheet that holds a table. Only surveys that were not given may have none."""
        run = self._run
        likely = workbooks.likely_sheets(
            sheets, source.file.name, columns.roles, columns.chosen(run)
        )
        if not likely and source.file not in run:
            if doubtful := workbooks.with_angles(sheets):
                raise InputError(
                    "No sheet is recognised as the surveys, though these have angles: {sheets}. "
                    "Choose the sheet and its columns under the advanced parameters, or give - as "
                    "the sheet if there are no surveys.",
                    sheets=listing(doubtful),
                )
            return None
        if len(likely) != 1:
            raise InputError(
                "'{label}' could be any of the sheets {sheets}. Choose one under the advanced "
                "parameters.",
                label=run.label(source.file),
                sheets=listing(likely or sheets, 20),
            )
        return likely[0]
