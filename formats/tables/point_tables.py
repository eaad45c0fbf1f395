"""A table of X, Y and Z as points with fields."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...engine.core.arrays import Columns, Floats
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Log, extent, listing
from ...engine.core.names import free_names
from .. import wkb
from .column_types import read_column
from .coordinate_checks import refuse_degrees, without_dummies
from .table import Table

_MOST_ROWS_LISTED = 100


def read_positions(table: Table, axes: Sequence[str], log: Log) -> tuple[Floats, int]:
    """Each row's coordinates, which may be NaN, and the count of rows that have a position.

    `axes` is the headings of X, Y and, if there is one, Z.
    """
    log = log.about(table.name)
    xyz = without_dummies(np.column_stack([table.numbers(heading) for heading in axes]))
    with about(table.name):
        refuse_degrees(xyz[:, 0], xyz[:, 1])
    has_position = np.isfinite(xyz).all(axis=1)
    placed = xyz[has_position]
    if not len(placed):
        raise InputError("{table}: No sample has a position.", table=table.name)
    if unplaced := np.flatnonzero(~has_position).tolist():
        log.warn(
            "{count:,} rows have no position, and get no geometry: {rows}.",
            count=len(unplaced),
            rows=listing(table.rows[row] for row in unplaced[:_MOST_ROWS_LISTED]),
        )
    if len(axes) == 2:
        log.warn("No elevation column is recognised, so the points are in 2D.")
    log.info(
        "{count:,} samples span {extent}.",
        count=len(placed),
        extent=extent(placed.min(axis=0), placed.max(axis=0)),
    )
    return xyz, len(placed)


def point_fields(
    table: Table, axes: Sequence[str], xyz: Floats, texts: Sequence[str], log: Log
) -> Columns:
    """Every column as numbers or as text. Those that `texts` names stay text."""
    text_headings = [table.heading(name) for name in texts]
    names = free_names(table.columns, ["fid"], log.about(table.name))
    columns: Columns = {}
    for heading, name in zip(table.columns, names, strict=True):
        if heading in axes:
            columns[name] = xyz[:, axes.index(heading)]
        else:
            columns[name] = read_column(table, heading, log, text_headings)
    return columns


def point_geometries(xyz: Floats) -> list[bytes]:
    """Each row as a point in WKB. A row that lacks a coordinate has no geometry."""
    placed = np.isfinite(xyz).all(axis=1).tolist()
    return [point if known else b"" for point, known in zip(wkb.points(xyz), placed, strict=True)]
