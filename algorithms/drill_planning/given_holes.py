"""Reads the holes that a user planned: points, lines, or the rows of a table."""

from __future__ import annotations

import itertools

import numpy as np
from qgis.core import Qgis, QgsWkbTypes

from ... import engine
from ...engine.core.arrays import Floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, Message, listing
from ...formats.tables.planned_holes import PlannedColumns, read_planned_columns
from ...formats.tables.table import Table
from ...layers.read.blocks import BlockLayer
from ...layers.read.shapes import read_shapes
from ..framework.input_kinds import Flag, Layer, Number
from ..framework.run import Run

HOLES = Layer(
    "HOLES",
    Message("Planned holes, or candidates"),
    optional=True,
    hint=Message(
        "Lines from the collar to the toe, or collars as points or as a table. Fields may give the "
        "name, azimuth, dip and length, or target_x, target_y and target_z. If empty, candidates "
        "are laid out for you."
    ),
)
AZIMUTH = Number(
    "AZIMUTH",
    Message("Azimuth of the holes"),
    least=0,
    most=360,
    hint=Message("For the holes that are laid out, and for any of yours that have none."),
)
DIP = Number(
    "DIP",
    Message("Dip of the holes"),
    least=-90,
    most=90,
    hint=Message(
        "It is downward, whatever its sign. If empty, the holes that are laid out suit the shape "
        "of the ore, and your own points with no angles are vertical."
    ),
)
KEEP_ELEVATIONS = Flag(
    "KEEP_ELEVATIONS",
    Message("Keep the elevations of the collars"),
    hint=Message(
        "For underground holes. Your collars then stay where they are, and a hole whose field has "
        "a positive dip points up."
    ),
)
_STRAIGHT = 0.01
"""A line is bent if a vertex is farther from its chord than this share of the chord."""


def read_drawn_holes(run: Run, layer: BlockLayer) -> list[engine.DrawnHole]:
    """What the user gave of each hole, in the blocks' CRS."""
    source = run[HOLES]
    log = run.log.about(source.name)
    shape = QgsWkbTypes.geometryType(source.rows.wkbType())
    if shape == Qgis.GeometryType.Polygon:
        raise InputError("{layer}: Planned holes must be points or lines.", layer=source.name)
    is_line = shape == Qgis.GeometryType.Line
    table, drawn_ends = _read_lines(run, log) if is_line else (run.table(HOLES), None)
    columns = read_planned_columns(table, layer.unit, run.log, may_rise=run[KEEP_ELEVATIONS])
    frame = run.frame(layer.source.crs)
    ends = np.vstack(_ends(table, columns, drawn_ends))
    is_placed = ~np.isnan(ends[:, :2]).any(axis=1)
    if not is_placed.any():
        raise InputError(
            "{layer}: No hole has a place. Give points, lines, or the fields x and y.",
            layer=source.name,
        )
    has_no_z = np.isnan(ends[:, 2])
    ends[is_placed] = frame.adopt(np.nan_to_num(ends[is_placed]), source.crs, log)
    ends[has_no_z, 2] = np.nan

    azimuth = np.where(np.isnan(columns.azimuth), _given(run, AZIMUTH), columns.azimuth)
    has_own_length = is_line & ~np.isnan(columns.length)  # which gives a line its dip
    dip = np.where(np.isnan(columns.dip) & ~has_own_length, -abs(_given(run, DIP)), columns.dip)
    starts, toes = np.split(ends, 2)
    rows = zip(_named(columns), starts, toes, azimuth, dip, columns.length, strict=True)
    return [engine.DrawnHole(*row)._replace(is_line=is_line) for row in rows]


def _given(run: Run, angle: Number) -> float:
    degrees = run.get(angle)
    return np.nan if degrees is None else degrees


def _read_lines(run: Run, log: Log) -> tuple[Table, Floats]:
    """The lines' fields, and the first and the last vertex of each: shape (2, rows, 3)."""
    shapes = read_shapes(run[HOLES])
    parts = np.bincount(shapes.parts.owner, minlength=len(shapes.table))
    if (parts != 1).any():
        raise InputError(
            "{layer}: Row {row} must be one line, from the collar to the toe.",
            layer=shapes.table.name,
            row=shapes.table.rows[int((parts != 1).argmax())],
        )
    lines = shapes.lines()
    if bent := [row for row, line in enumerate(lines, 1) if _is_bent(np.nan_to_num(line))]:
        log.warn(
            "The lines in rows {rows} bend. Each is taken as straight, from its first point to its "
            "last.",
            rows=listing(bent),
        )
    ends = np.array([[line[0] for line in lines], [line[-1] for line in lines]])
    ends[:, ~np.nan_to_num(ends[:, :, 2]).any(axis=0), 2] = np.nan  # QGIS gives a new vertex 0
    return shapes.table, ends


def _is_bent(line: Floats) -> bool:
    chord = line[-1] - line[0]
    off_chord = np.linalg.norm(np.cross(line - line[0], chord), axis=1)
    return bool((off_chord > _STRAIGHT * (chord @ chord)).any())


def _ends(table: Table, columns: PlannedColumns, drawn: Floats | None) -> tuple[Floats, Floats]:
    """Each hole's collar, and its toe or its target. What is drawn overrules any field."""
    collar = columns.collar.copy()
    target = columns.target.copy()
    if drawn is not None:
        collar, toe = drawn
        toe[:, 2] = np.where(np.isnan(toe[:, 2]), target[:, 2], toe[:, 2])
        return collar, toe
    if table.points is not None:
        has_z = np.nan_to_num(table.points[:, 2]) != 0
        collar[:, :2] = table.points[:, :2]
        collar[has_z, 2] = table.points[has_z, 2]
    is_target = np.isnan(target[:, :2]).all(axis=1) & ~np.isnan(target[:, 2])
    target[is_target, :2] = collar[is_target, :2]
    collar[is_target] = np.nan
    is_partial = np.isnan(target).any(axis=1) & ~np.isnan(target).all(axis=1)
    if is_partial.any():
        raise InputError(
            "{layer}: The target in row {row} needs an easting, a northing and an elevation.",
            layer=table.name,
            row=table.rows[int(is_partial.argmax())],
        )
    return collar, target


def _named(columns: PlannedColumns) -> list[str]:
    """The names, with P01, P02 and so on for the rows that have none."""
    taken = {name.casefold() for name in columns.names}
    numbered = (f"P{number:02}" for number in itertools.count(1))
    free = (name for name in numbered if name.casefold() not in taken)
    return [name or next(free) for name in columns.names]
