"""Tables that come as files."""

from __future__ import annotations

from ...engine.core.messages import Log, Message
from ...formats.tables import workbooks
from ...formats.tables.table import Table
from ...layers.read.table_files import Sheets, read_file
from ..framework.input_kinds import File


def table_file_parameter(name: str, label: Message, *, optional: bool = False) -> File:
    """A parameter that takes a table, as text or in a workbook."""
    patterns = "*.csv *.txt *.tsv *.dat *.out *.gslib *.xlsx *.xlsm *.xls *.ods"
    return File(
        name,
        label,
        Message("Tables ({patterns});;All files (*.*)", patterns=patterns),
        optional=optional,
    )


def read_points_file(path: str, log: Log, sheet: str | None) -> Table:
    """A table of points. With no sheet chosen, it is a workbook's only one that has coordinates."""
    if not sheet:
        book = Sheets(path)
        sheets = workbooks.with_coordinates(book.headings)
        if len(sheets) == 1:
            return book.table(sheets[0], log)
    return read_file(path, log, sheet)
