"""Lays out one sheet of a strip log, to a round scale on A4."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ...engine.core.arrays import Floats, floats
from ...engine.core.messages import grouped, tr
from ...engine.core.round_numbers import round_step, round_up
from ..common.charts import COLOURS, SOFT
from ..common.grade_names import grade_title
from ..sections.marks import Align, Measure
from .contents import Hole, Sheet, StripLogs
from .key import Key
from .paper import INK, Paper
from .tracks import FIGURES, Bars, Column, draw_cells

WIDTH = 182.0
"""In millimetres, as are all these. It is that of A4 within the margins of `a4.css`."""
_HEIGHT = 250.0
_TRACKS_TOP = 33.0
_FOOT = 9.0
"""Between the columns and the key."""
_DEPTHS = 14.0
_LOG = 17.0
_BLOCKS = 12.0
_BARS = 34.0
"""The widths of the columns, before they are made to fit."""
_WIDEST = {_LOG: 30.0, _BLOCKS: 18.0, _BARS: 110.0}
_GAP = 2.0
_SMALLEST = 6  # pixels, of letters


def draw_sheet(logs: StripLogs, sheet: Sheet, measure: Measure) -> tuple[Paper, float]:
    """Draws one sheet. Returns it with its height."""
    paper = Paper(measure)
    hole = logs.holes[sheet.hole]
    key = Key(paper, logs, sheet, WIDTH)
    # All of a hole's sheets leave room for the key of the whole hole, so they have one scale.
    whole_key = Key(paper, logs, Sheet(sheet.hole, 0, hole.depth, sheet.span), WIDTH)
    room = _HEIGHT - _TRACKS_TOP - _FOOT - whole_key.height
    millimetres = 1000 * (logs.metres or 1)
    ratio = round_up(sheet.span * millimetres / room)
    depths = Column(paper, sheet, 0, _DEPTHS, _TRACKS_TOP, millimetres / ratio)
    _draw_heading(paper, logs, hole, ratio)
    depth_lines = _draw_depths(depths, logs.depth_unit)
    _draw_tracks(logs, depths, depth_lines)
    if sheet.bottom >= hole.depth:
        end = tr("End of hole, {depth}", depth=_depth_text(hole.depth, logs.depth_unit))
    else:
        end = tr("Continued on the next sheet")
    paper.text(_DEPTHS, depths.bottom + 3, end, colour=SOFT)
    key.draw(depths.bottom + _FOOT - 2)
    return paper, depths.bottom + _FOOT + key.height


def _depth_text(depth: float, unit: str) -> str:
    return f"{grouped(round(depth, 2), ',.10g')} {unit}".strip()


def _draw_heading(paper: Paper, logs: StripLogs, hole: Hole, ratio: float) -> None:
    paper.text(0, 3.5, paper.shortened(hole.name, 0.55 * WIDTH, 23, bold=True), 23, bold=True)
    paper.text(WIDTH, 2, tr("Strip log").upper(), 10, Align.END, COLOURS[0], bold=True)
    paper.text(WIDTH, 5.6, paper.shortened(logs.crs, 0.4 * WIDTH), align=Align.END, colour=SOFT)
    angle = "\N{ALMOST EQUAL TO} {:.0f}°" if hole.is_direction_rough else "{:.1f}°"
    axes = (tr("Easting"), tr("Northing"), tr("Elevation"))
    facts = {axis: grouped(value, ",.1f") for axis, value in zip(axes, hole.collar, strict=True)}
    facts[tr("Azimuth")] = angle.format(hole.azimuth)
    facts[tr("Dip")] = angle.format(hole.dip)
    facts[tr("Depth")] = _depth_text(hole.depth, logs.depth_unit)
    if logs.metres:
        facts[tr("Scale on A4")] = f"1:{grouped(ratio, ',.10g')}"
    paper.fill((0, 8.5, WIDTH, 19), "#f3f6f8")
    paper.line([(0, 8.5), (WIDTH, 8.5)], COLOURS[0], 0.5)
    for place, (name, value) in enumerate(facts.items()):
        x = 2.5 + place * WIDTH / len(facts)
        paper.text(x, 11.8, name, colour=SOFT)
        paper.text(x, 15.6, value, 11, bold=True)


def _draw_depths(column: Column, unit: str) -> Floats:
    """Draws the scale of depths. Returns those that have a figure."""
    paper = column.paper
    step = round_step(7 / column.per_depth)
    small_step = step / (4 if f"{step:e}".startswith("2") else 5)
    _draw_title(column, tr("Depth"), unit)
    figured = _multiples(step, column.sheet)
    for depths, tick in ((_multiples(small_step, column.sheet), 0.8), (figured, 1.6)):
        for y in map(column.y, depths):
            paper.line([(column.right - tick, y), (column.right, y)], SOFT)
    for depth in figured:
        paper.text(column.right - 2.4, column.y(depth), grouped(depth, ",.10g"), align=Align.END)
    return figured


def _multiples(step: float, sheet: Sheet) -> Floats:
    first = math.ceil(sheet.top / step - 1e-9)
    last = math.floor(sheet.bottom / step + 1e-9)
    return floats(np.arange(first, last + 1) * step)


def _draw_tracks(logs: StripLogs, depths: Column, depth_lines: Floats) -> None:
    """Draws the logs, and then each grade's bars with its blocks beside them."""
    sheet = depths.sheet
    wanted = _LOG * len(logs.logs)
    wanted += sum(_BARS * grade.has_bars + _BLOCKS * len(grade.blocks) for grade in logs.grades)
    stretch = (WIDTH - _DEPTHS - 0.2 - _GAP * len(logs.grades)) / wanted
    left = depths.right

    def next_column(width: float) -> Column:
        nonlocal left
        column = replace(depths, left=left, right=left + min(width * stretch, _WIDEST[width]))
        left = column.right
        return column

    for log in logs.logs:
        column = next_column(_LOG)
        _draw_title(column, log.lengths.title, tr("Blocks") if log.is_of_blocks else "")
        draw_cells(column, log.lengths.on(sheet).joined(), log.scale)
    for grade in logs.grades:
        left += _GAP if left > depths.right else 0
        if grade.has_bars:
            column = next_column(_BARS)
            _draw_title(column, grade_title(grade.scale.name), "")
            Bars(column, grade).draw(depth_lines)
        for blocks in grade.blocks:
            column = next_column(_BLOCKS)
            _draw_title(column, tr("Blocks"), blocks.title)
            draw_cells(column, blocks.on(sheet, blanks=True), grade.scale)


def _draw_title(column: Column, title: str, detail: str) -> None:
    """Heads a column. Long words are set smaller before they are cut."""
    paper = column.paper
    x = (column.left + column.right) / 2
    lines = ((title, 10, 8.6, INK, True), (detail, FIGURES, 5.2, SOFT, False))
    for words, largest, rise, colour, bold in lines:
        room = column.width - 0.5 if bold else column.width + _GAP
        sizes = range(largest, _SMALLEST, -1)
        fitting = (size for size in sizes if paper.width_of(words, size, bold=bold) <= room)
        size = next(fitting, _SMALLEST)
        shown = paper.shortened(words, room, size, bold=bold)
        paper.text(x, column.top - rise, shown, size, Align.MIDDLE, colour, bold=bold)
