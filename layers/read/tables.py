"""Reads a layer as a table of raw cells. What QGIS would misread is read here, or refused."""

from __future__ import annotations

from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import Qgis, QgsWkbTypes

from ...engine.core.arrays import Flags, Floats
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Log, listing
from ...formats import wkb
from ...formats.files import read_bytes
from ...formats.tables import qgis_misreads
from ...formats.tables.row_per_element import tidy_assays
from ...formats.tables.table import Table
from .batches import plain_cells, read_batches, take_rows
from .sources import Source, table_names
from .table_files import WORKBOOKS, read_file

_TEXT = (".csv", ".tsv", ".psv", ".txt")


def read_table(source: Source, log: Log, *, may_be_empty: bool = False) -> Table:
    """Reads a whole layer. A plain text file or a workbook is read from its file, not by QGIS."""
    location = source.location
    shape = QgsWkbTypes.geometryType(source.rows.wkbType())
    if (
        source.as_stored
        and shape == Qgis.GeometryType.Null
        and location
        and location.store.lower().endswith((*_TEXT, *WORKBOOKS))
        and Path(location.store).is_file()
    ):
        encoding = "" if source.encoding in ("UTF-8", "System") else source.encoding
        table = read_file(location.store, log, location.table, name=source.name, encoding=encoding)
    else:
        with about(source.name):
            table = _through_qgis(source, shape == Qgis.GeometryType.Point, log.about(source.name))
    with about(source.name):
        if not (len(table) or may_be_empty):
            raise no_rows_error(source)
    return tidy_assays(table, log)


def _through_qgis(source: Source, has_points: bool, log: Log) -> Table:
    """Reads the rows that QGIS gives, without blank rows or the columns that are only padding."""
    refuse_misread_file(source)
    headings = source.rows.fields().names()
    batches = []
    geometries: list[bytes] = []
    for batch in read_batches(source, geometry=has_points):
        batches.append(list(map(plain_cells, batch.columns)))
        geometries += batch.geometries
    columns = [_joined(parts) for parts in zip(*batches, strict=True)] or [[] for _ in headings]
    _refuse_garbled(source, headings, columns)
    blank = np.array([not geometry for geometry in geometries], dtype=bool)
    for cells in columns:
        if blank.any():
            blank &= _blank(cells)
    rows = np.flatnonzero(~blank).tolist()
    if blank.any():
        log.info("{count:,} blank rows are skipped.", count=int(blank.sum()))
        columns = [take_rows(cells, rows) for cells in columns]
    numbers = [row + 1 for row in rows]
    points = _points(take_rows(geometries, rows), numbers) if has_points and rows else None
    by_heading = {
        heading: cells
        for heading, cells in zip(headings, columns, strict=True)
        if not qgis_misreads.is_padding(heading, cells)
    }
    return Table(source.name, by_heading, numbers, points)


def _refuse_garbled(source: Source, headings: list[str], columns: list[Any]) -> None:
    """Refuses text that QGIS has read in the wrong encoding.

    QGIS puts U+FFFD for bytes that it cannot decode. A file may also hold that character.
    """
    path = Path(source.location.store) if source.location else Path()
    if path.suffix.lower() == ".shp":
        path = path.with_suffix(".dbf" if path.suffix.islower() else ".DBF")
    encoded = source.provider == "delimitedtext" or path.suffix.lower() in (*_TEXT, ".dbf")
    if not (encoded and path.is_file()):
        return
    for heading, cells in zip(headings, columns, strict=True):
        for number, cell in enumerate([heading, *(cells if isinstance(cells, list) else ())]):
            if type(cell) is str and "\ufffd" in cell:
                if "\ufffd".encode() in read_bytes(path):
                    return
                raise qgis_misreads.garbled(cell, number)


def _joined(parts: tuple[Any, ...]) -> Any:
    """Joins a column's batches. It is an array only if each of them is."""
    if all(isinstance(part, np.ndarray) for part in parts):
        return np.concatenate(parts)
    return list(chain(*(part.tolist() if isinstance(part, np.ndarray) else part for part in parts)))


def _blank(cells: Any) -> Flags:
    if isinstance(cells, np.ndarray):
        return np.asarray(np.isnan(cells))
    return np.array(
        [cell is None or (isinstance(cell, str) and not cell.strip()) for cell in cells], dtype=bool
    )


def no_rows_error(source: Source) -> InputError:
    """The error for a layer with no rows, which names any filter that hides them."""
    if source.restriction:
        return InputError(
            "No rows are left by its filter or selection ({restriction}). Clear that.",
            restriction=source.restriction,
        )
    return InputError("It has no rows.")


def _points(geometries: list[bytes], numbers: list[int]) -> Floats:
    """The X, Y and Z of each row's one point. A row with no geometry has NaN."""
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


def refuse_misread_file(source: Source) -> None:
    """Refuses a table whose file QGIS would misread without a warning."""
    path = Path(source.location.store) if source.location else None
    if path is None or not path.is_file():
        return
    suffix = path.suffix.lower()
    # With the delimited text provider, the user has set the layout and seen a preview.
    if source.provider == "ogr" and suffix in _TEXT:
        qgis_misreads.check_text_file(path)
    elif suffix in WORKBOOKS and source.location and not source.location.table:
        sheets = table_names(str(path))
        if len(sheets) > 1:
            raise InputError(
                "The workbook has several sheets ({sheets}), and none was chosen. Add the sheet to "
                "the project, or follow the file's path with |layername=SHEET.",
                sheets=listing(sheets),
            )
    if source.provider == "ogr":
        qgis_misreads.check_headings(source.rows.fields().names())
