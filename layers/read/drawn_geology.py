"""Reads outlines, lines and dips that are drawn on benches or sections, in their true places."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ... import engine
from ...engine import internal
from ...engine.core.arrays import Floats, Labels, floats, labels
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Log, Message
from ...engine.core.names import Names
from ...engine.core.tile_runner import checkpoint
from ...engine.geology.drawing_plane import DrawingPlane
from ...formats import wkb
from ...formats.tables.heading_matching import Role
from ...formats.tables.headings import DIP
from ..coordinate_systems import Frame
from .shapes import ELEVATION, Shapes, read_shapes
from .sources import Source

UNIT = Role(
    Message("unit"),
    "name nombre nome nom",
    fallbacks="unit unidad unidade unite domain dominio domaine lith litho lithology litologia "
    "rock roca code codigo",
    qualifiers="unit unidad domain dominio lith rock type",
    numeric=False,
)
BENCH = Role(
    Message("bench"),
    "bench banco bancada gradin toe",
    fallbacks="level nivel niveau altitude altura height",
)
"""A field that may hold something other than an elevation, and so never replaces a Z."""
DIP_DIRECTION = Role(
    Message("dip direction"),
    "dip+direction dip+dir dip+azimuth dip+azi dip+az direccion+manteo dir+manteo "
    "direccion+buzamiento dir+buzamiento",
    fallbacks="azimuth azimut acimut azimute",
)
FRAME_FIELDS = ("section", "flat_x", "x", "y", "east", "north", "bottom", "top")
"""The numbers in a layer of section frames. Its field `crs` has the CRS of the true places."""
PLANE_FIELDS = tuple(f"section_{name}" for name in DrawingPlane._fields)
"""The fields in which the section dock notes the plane that each line was drawn on."""
_NEARLY_CLOSED = 0.02
"""A line is an outline if its ends are closer than this share of its length."""


class FlatSections:
    """The frames that 'Vertical sections' writes, which say where each section truly is."""

    def __init__(self, source: Source) -> None:
        table = read_shapes(source).table
        if not {*FRAME_FIELDS, "crs"} <= set(map(str.casefold, table.columns)):
            raise InputError(
                "{layer}: It is not the layer 'Frames of the sections' that 'Vertical sections' "
                "writes.",
                layer=source.name,
            )
        cells = np.column_stack([table.complete(table.heading(name)) for name in FRAME_FIELDS])
        self.frames = internal.SectionFrames(*cells[:, :2].T, *np.hsplit(cells[:, 2:], 3))
        self.crs = QgsCoordinateReferenceSystem(table.names(table.heading("crs"))[0])

    def carry_back(self, shapes: Shapes) -> Shapes:
        """Shapes of flat X and elevation, in their true places."""
        with about(shapes.table.name):
            lines = [self.frames.carry_back(line[:, :2]) for line in shapes.lines()]
        sizes = np.array([len(line) for line in lines])
        return replace(shapes, parts=shapes.parts._replace(xyz=np.vstack(lines), size=sizes))


def read_placed(
    source: Source, sections: FlatSections | None, log: Log
) -> tuple[Shapes, QgsCoordinateReferenceSystem]:
    """A drawn layer's shapes with their elevations, and the CRS that they are then in.

    A field of elevations comes before a level Z, so that an outline that is copied to another
    bench goes where its field says.
    """
    shapes = read_shapes(source)
    are_level = all(not np.ptp(np.nan_to_num(line[:, 2])) for line in shapes.lines())
    is_on_sections = "section" in map(str.casefold, shapes.table.columns) and not shapes.has_z
    heading = shapes.heading(ELEVATION) if are_level and not is_on_sections else None
    if not (heading or shapes.has_z or is_on_sections):
        heading = shapes.heading(BENCH)
    if heading:
        shapes = shapes.raised_to(heading, log)
    elif sections and not shapes.has_z:
        log.about(source.name).info("It is drawn on the sections, and is put in its true place.")
        return sections.carry_back(shapes), sections.crs
    elif not shapes.has_z:
        raise InputError(
            "{layer}: It has no elevations. If it is drawn in plan, give it a field 'elevation' or "
            "'bench'. If it is drawn over flat sections, choose their frames too.",
            layer=source.name,
        )
    shapes.require_elevations()
    return shapes, source.crs


def read_surface_lines(source: Source, frame: Frame, log: Log) -> list[Floats]:
    """The vertices of each point, line and ring in a layer, without the texts of a DXF."""
    shapes, crs = read_placed(source, None, log)
    with about(source.name):
        shapes = shapes.moved_to(frame.adopt(shapes.parts.xyz, crs, log.about(source.name)))
    is_text = np.zeros(len(shapes.table), dtype=bool)
    if {"EntityHandle", "Text"} <= set(shapes.table.columns):
        is_text = shapes.table.names("Text") != ""
    if is_text.all():
        raise InputError("{layer}: It has only texts. Choose the lines.", layer=source.name)
    if is_text.any():
        log.about(source.name).info("{count:,} texts are left out.", count=int(is_text.sum()))
    rows = zip(shapes.lines(), shapes.parts.owner, strict=True)
    return [line for line, row in rows if len(line) and not is_text[row]]


def drawn_units(
    placed: Sequence[tuple[Shapes, QgsCoordinateReferenceSystem]], frame: Frame, log: Log
) -> dict[str, engine.DrawnUnit]:
    """What is drawn of each unit, in the frame's CRS. What has no name is under ''."""
    row_names = [_unit_names(shapes, log) for shapes, _ in placed]
    known = Names(np.concatenate([labels([]), *row_names]))
    spellings = labels([*known.names, ""])
    units: dict[str, engine.DrawnUnit] = {}
    for (shapes, crs), names in zip(placed, row_names, strict=True):
        with about(shapes.table.name):
            xyz = frame.adopt(shapes.parts.xyz, crs, log.about(shapes.table.name))
        _add_shapes(shapes.moved_to(xyz), spellings[known.find(names)], units)
    return dict(sorted(units.items()))


def _unit_names(shapes: Shapes, log: Log) -> Labels:
    heading = shapes.heading(UNIT)
    if heading is None:
        return labels([""] * len(shapes.table))
    log.about(shapes.table.name).info("Names are from the field '{field}'.", field=heading)
    return shapes.table.names(heading)


def _add_shapes(shapes: Shapes, names: Labels, units: dict[str, engine.DrawnUnit]) -> None:
    parts = shapes.parts
    attitudes = _attitudes(shapes)
    planes = _planes(shapes)
    for line, row, kind in zip(shapes.lines(), parts.owner, parts.kind, strict=True):
        checkpoint()
        unit = units.setdefault(names[row], engine.DrawnUnit())
        if kind == -wkb.POLYGON:
            outer = unit.outlines[-1]
            unit.outlines[-1] = replace(outer, holes=[*outer.holes, line])
        elif kind == wkb.POLYGON or _is_closed(line):
            plane = plane_of(line, planes[row])
            unit.outlines.append(engine.Outline(line, may_be_hole=kind == wkb.LINE, plane=plane))
        elif kind == wkb.POINT and not np.isnan(attitudes[row]).any():
            unit.dips.append(np.append(line[0], attitudes[row]))
        else:
            unit.lines.append(line)


def plane_of(line: Floats, cells: Floats) -> DrawingPlane | None:
    """The plane that a line's `PLANE_FIELDS` give, unless they are empty or it has left it."""
    plane = DrawingPlane(*cells.tolist())
    return plane if np.isfinite(cells).all() and plane.holds(line) else None


def _planes(shapes: Shapes) -> Floats:
    """The `PLANE_FIELDS` of each row, or NaN."""
    table = shapes.table
    if not set(PLANE_FIELDS) <= set(table.columns):
        return np.full((len(table), len(PLANE_FIELDS)), np.nan)
    return np.column_stack([table.numbers(name) for name in PLANE_FIELDS])


def _is_closed(line: Floats) -> bool:
    length = np.linalg.norm(np.diff(line, axis=0), axis=1).sum()
    return bool(len(line) > 3 and np.linalg.norm(line[-1] - line[0]) <= _NEARLY_CLOSED * length)


def _attitudes(shapes: Shapes) -> Floats:
    """The dip direction and the dip of each row of a layer of points, or NaN where it has none."""
    table = shapes.table
    dip_field = shapes.heading(DIP) if (shapes.parts.kind == wkb.POINT).any() else None
    if dip_field is None:
        return np.full((len(table), 2), np.nan)
    direction_field = shapes.heading(DIP_DIRECTION)
    if direction_field is None:
        raise InputError(
            "{layer}: It has dips, and no field 'dip_direction'. Add one. By the right-hand rule "
            "it is the strike plus 90.",
            layer=table.name,
        )
    dip = table.numbers(dip_field)
    direction = np.where(dip == 0, 0, table.numbers(direction_field))
    is_sound = (dip >= 0) & (dip <= 180) & (direction >= 0) & (direction <= 360)
    wrong = np.flatnonzero(~is_sound & (table.names(dip_field) != ""))
    if len(wrong):
        raise InputError(
            "{layer}: Row {row} needs a dip from 0 to 90, or up to 180 if it is overturned, and a "
            "dip direction from 0 to 360.",
            layer=table.name,
            row=table.rows[wrong[0]],
        )
    return floats(np.column_stack([direction, dip]))
