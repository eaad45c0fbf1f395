"""Writes several tables as the sheets of one Excel workbook."""

from __future__ import annotations

import re
import zipfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from osgeo import gdal, ogr

from ...reports.common.tables import Number, Table
from ..gdal_datasets import gathering_failures, quiet_about_exceptions

_LONGEST_NAME = 31
_NOT_IN_NAMES = re.compile(r"[\[\]:*?/\\'\"<>&]")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Column(NamedTuple):
    """One column of a sheet. It holds numbers, unless any of its cells is text."""

    heading: str
    cells: Sequence[float | str | None]


def columns_of(table: Table) -> list[Column]:
    """The columns of a report's table, with every digit of its numbers."""
    columns = []
    name = ""
    for index, heading in enumerate(table.headings):
        name = str(heading.title) or name  # a blank heading continues the one before
        title = f"{name} ({heading.unit})" if heading.unit else name
        cells = (row[index] for row, _ in table.rows)
        values = [cell.value if isinstance(cell, Number) else cell or None for cell in cells]
        columns.append(Column(title, values))
    return columns


def write_workbook(path: Path, sheets: Mapping[str, Sequence[Column]]) -> None:
    """Writes a new file. Text is stored as text, so that none is run as a formula.

    The sheets' names are cut to what Excel takes, so they must differ at their starts. A failure is
    an `OSError`.
    """
    with gathering_failures() as failures, quiet_about_exceptions():
        store = gdal.GetDriverByName("XLSX").Create(str(path), 0, 0, 0, gdal.GDT_Unknown)
        for name, columns in sheets.items() if store else ():
            plain_name = _NOT_IN_NAMES.sub(" ", _clean(name))[:_LONGEST_NAME].strip()
            _fill(store.CreateLayer(plain_name, geom_type=ogr.wkbNone), columns)
        del store  # which is what writes it
    if failures or not zipfile.is_zipfile(path):
        raise OSError(failures[-1] if failures else "-")


def _fill(sheet: Any, columns: Sequence[Column]) -> None:
    for column in columns:
        is_text = any(isinstance(cell, str) for cell in column.cells)
        kind = ogr.OFTString if is_text else ogr.OFTReal
        sheet.CreateField(ogr.FieldDefn(_clean(column.heading), kind))
    for cells in zip(*(column.cells for column in columns), strict=True):
        row = ogr.Feature(sheet.GetLayerDefn())
        for index, cell in enumerate(cells):
            if cell is not None:
                row.SetField(index, _clean(cell) if isinstance(cell, str) else float(cell))
        sheet.CreateFeature(row)


def _clean(text: str) -> str:
    return _NOT_IN_XML.sub(" ", text)
