"""A vector layer's rows as a table of raw cells. What QGIS would misread is refused."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import Qgis, QgsWkbTypes
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime, QVariant

from ..engine.arrays import Floats
from ..engine.errors import InputError, about
from ..engine.messages import Log, listing
from ..engine.tiles import checkpoint
from ..formats import misreads, wkb
from ..formats.table import Table
from .sources import Source, table_names

_PLAIN = {float, int, str, type(None)}


def plain_cell(cell: Any) -> Any:
    """A number, text or None."""
    if isinstance(cell, QVariant):
        return None if cell.isNull() else plain_cell(cell.value())
    if isinstance(cell, QDate | QDateTime | QTime):
        return cell.toString(Qt.DateFormat.ISODate)
    return cell if type(cell) in _PLAIN else str(cell)


def plain_cells(cells: Sequence[Any]) -> Sequence[Any]:
    return cells if set(map(type, cells)) <= _PLAIN else [plain_cell(cell) for cell in cells]


def read_table(source: Source, log: Log, *, may_be_empty: bool = False) -> Table:
    headings = source.rows.fields().names()
    drawn = QgsWkbTypes.geometryType(source.rows.wkbType()) == Qgis.GeometryType.Point
    rows, numbers, geometries, blank = [], [], [], 0
    with about(source.name):
        check_file(source)
        for number, feature in enumerate(source.features(), 1):
            if number % 4096 == 0:
                checkpoint()
            cells = feature.attributes()
            geometry = bytes(feature.geometry().asWkb()) if drawn else b""
            if not geometry and all(_is_blank(cell) for cell in cells):
                blank += 1
                continue
            rows.append(cells)
            numbers.append(number)
            geometries.append(geometry)
        if not rows and not may_be_empty:
            raise empty(source)
        columns = [plain_cells(cells) for cells in zip(*rows, strict=True)] or [[]] * len(headings)
        for heading, cells in zip(headings, columns, strict=True):
            for number, cell in zip([0, *numbers], [heading, *cells], strict=True):
                if type(cell) is str and "\ufffd" in cell:
                    raise misreads.garbled(cell, number)
        points = _points(geometries, numbers) if drawn and rows else None
    if blank:
        log.about(source.name).info("{count:,} blank rows are skipped.", count=blank)
    named = {h: c for h, c in zip(headings, columns, strict=True) if not misreads.is_padding(h, c)}
    return Table(source.name, named, numbers, points)


def _is_blank(cell: Any) -> bool:
    cell = plain_cell(cell)
    return cell is None or (isinstance(cell, str) and not cell.strip())


def empty(source: Source) -> InputError:
    if source.restriction:
        return InputError(
            "No rows are left by its filter or selection ({restriction}). Clear that.",
            restriction=source.restriction,
        )
    return InputError("It has no rows.")


def _points(geometries: list[bytes], numbers: list[int]) -> Floats:
    parts = wkb.read(geometries)
    several = np.flatnonzero(np.bincount(parts.owner) > 1)
    if len(several):
        raise InputError(
            "Row {row} has several points. Split them with 'Multipart to singleparts'.",
            row=numbers[several[0]],
        )
    xyz = np.full((len(geometries), 3), np.nan)
    xyz[parts.owner] = parts.xyz
    return xyz


def check_file(source: Source) -> None:
    """Looks at the file behind a table for what QGIS gets wrong without a word."""
    path = Path(source.location.store) if source.location else None
    if path is None or not path.is_file():
        return
    suffix = path.suffix.lower()
    # With the delimited text provider, the user has set the layout and seen a preview.
    if source.provider == "ogr" and suffix in (".csv", ".tsv", ".psv"):
        misreads.check_text_file(path)
    elif suffix in (".xlsx", ".xls", ".ods") and source.location and not source.location.table:
        sheets = table_names(str(path))
        if len(sheets) > 1:
            raise InputError(
                "The workbook has several sheets ({sheets}), and none was chosen. Add the sheet to "
                "the project, or follow the file's path with |layername=SHEET.",
                sheets=listing(sheets),
            )
    if source.provider == "ogr":
        misreads.check_headings(source.rows.fields().names())
