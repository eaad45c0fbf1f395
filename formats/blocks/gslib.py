"""GSLIB grids: a GeoEAS table with no coordinates, in which X runs fastest and Z slowest."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import takewhile

import numpy as np

from ...engine.blocks.stated_grid import StatedGrid
from ...engine.core.arrays import floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, Message
from ...engine.core.pieces import pieces
from ..number_text import each_distinct, joined_rows
from ..tables.column_types import read_numbers
from ..tables.heading_row import MOST_COLUMNS
from ..tables.table import Table
from .column_store import ROWS, ColumnStore
from .exported_model import ExportedModel
from .full_grids import check_cells, grid_centres
from .imported_model import Hints, ImportedModel, one_bench
from .text_codes import text_as_codes

_NUMBER = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?", re.ASCII)
_TURNED = re.compile(r"turned (-?\d+\.?\d*) degrees clockwise about its corner")


def is_grid(table: Table) -> bool:
    """Whether a table was read from a GeoEAS file, whose second line counts its columns."""
    return len(table.preamble) == 2 and table.preamble[1].split()[0] == str(len(table.columns))


def read(table: Table, hints: Hints, log: Log) -> ImportedModel:
    """Reads a grid. Its layout is the user's, or else the one that the file states.

    kt3d and sgsim write it on the second line, after the count of columns: the counts of cells, the
    first centre, the size, and then the count of realisations.
    """
    title, second = table.preamble
    words = takewhile(_NUMBER.fullmatch, second.lower().replace("d", "e").split()[1:11])
    stated = floats([*words, *["nan"] * 10])
    stated_count, first_centre, stated_size = stated[:9].reshape(3, 3)
    declared = stated[9]
    counts_in_title = re.search(r"\((\d{1,9})x(\d{1,9})x(\d{1,9})\)", title)
    if counts_in_title and np.isnan(stated_count[0]):
        stated_count = floats(counts_in_title.groups())
    count = np.where(np.isnan(hints.count), stated_count, hints.count)
    size = np.where(np.isnan(hints.size), stated_size, hints.size)
    corner = np.where(np.isnan(hints.corner), first_centre - size / 2, hints.corner)
    if np.isnan(count[2]) and not np.isnan(count[:2]).any():
        count[2] = 1
    known_in_plan = np.isfinite([corner[:2], size[:2]]).all()
    if count[2] == 1 and known_in_plan and np.isnan([size[2], corner[2]]).any():
        corner[2], size[2] = one_bench(corner[2], size[2], table.name, log)
    if not np.isfinite([corner, size, count]).all() or (count < 1).any() or (count % 1).any():
        raise InputError(
            "{table}: It is a grid with no coordinates, and does not state its layout. Give the "
            "block size, and the origin and counts under the advanced parameters. Its title is: "
            "{title}",
            table=table.name,
            title=title[:200],
        )
    check_cells(count.prod())
    realisations, spare = divmod(len(table), int(count.prod()))
    if spare or realisations * len(table.columns) > MOST_COLUMNS:
        raise InputError(
            "{table}: It has {rows:,} rows, and the grid {cells:,.0f} cells. Check the counts.",
            table=table.name,
            rows=len(table),
            cells=count.prod(),
        )
    if declared > 0 and realisations != declared and (count == stated_count).all():
        problem = Message(
            "It declares {declared:g} realisations, and holds {times}.",
            declared=declared,
            times=realisations,
        )
        if realisations < declared:
            raise InputError(
                "{table}: {problem} It may be cut short. Copy it again, or correct line 2.",
                table=table.name,
                problem=problem,
            )
        log.about(table.name).add(problem, True)
    columns = ColumnStore(hints.spool)
    texts = list(map(table.heading, hints.texts))
    for name in table.columns:
        column = table.names(name) if name in texts else read_numbers(table, name, log)
        for k, values in enumerate(column.reshape(realisations, -1), 1):
            columns[f"{name}_r{k}" if realisations > 1 else name] = values
    turned = _TURNED.search(title)
    azimuth = (float(turned[1]) if turned else 0.0) if hints.azimuth is None else hints.azimuth
    centre = grid_centres(corner, size, count.astype(int).tolist(), azimuth)
    return ImportedModel(centre, StatedGrid(None, azimuth, size, corner), columns)


def write(model: ExportedModel, log: Log) -> Iterator[bytes]:
    """Writes every cell of the grid, with -999 for no value."""
    grid = model.regular_grid
    fields = (text_as_codes(" ".join(name.split()), values) for name, values in model.filled("F"))
    columns = ColumnStore.of(fields, model.columns.spool)
    title = "Block model"
    if grid.azimuth:
        title += f", turned {grid.azimuth:.12f} degrees clockwise about its corner"
        log.warn("GSLIB knows no rotation. The title states it, and other programs will ignore it.")
    first_centre = np.add(grid.origin, np.divide(grid.size, 2)).tolist()
    frame = [len(columns), *grid.count, *first_centre, *grid.size, 1]
    yield "\n".join([title, " ".join(map(repr, frame)), *columns, ""]).encode()
    for rows in pieces(len(grid), ROWS):
        piece = columns.part(rows)
        known = (np.where(np.isfinite(values), values, -999) for values in piece.values())
        yield joined_rows(list(map(each_distinct, known)), " ", "\n")
