"""The marks of blocks, solids, the pit and the ground."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ...engine.core.arrays import Floats, Ints, distinct_rows, run_starts
from ...engine.sections.cut import Cut
from ..common.colour_scale import BLANK, PALE
from .look import PAPER, Classes, Look, mixed
from .marks import Fill, Mark, Paths, Stroke
from .view import View

GROUND = "#8a7a5c"
_EARTH = "#faf8f3"
_BLANK_OPACITY = 0.5
SOLID_OPACITY = 0.2
LINE_WIDTH = 1.4
GROUND_WIDTH = 1.2
PIT_WIDTH = 1.6
PIT_DASHES = (7.0, 3.0)
_CASING = 1.4
LEAST_OUTLINED = 5
"""Blocks have edges if they are this many pixels across."""


def rock_marks(cut: Cut, look: Look, view: View, colours: Mapping[str, str]) -> list[Mark]:
    """All that is cut, from the back. `colours` has that of each solid.

    The air is painted over the blocks, so that those at the surface stop at the ground line.
    """
    ground = Paths.of_segments(view.to_pixels(cut.ground.segments))
    marks: list[Mark] = [Fill(_reaching(ground, view.box.bottom), _EARTH)]
    outlines: list[Mark] = []
    for name, outline in cut.solids.items():
        rings = Paths.of_lines([view.to_pixels(ring) for ring in outline.rings])
        marks.append(Fill(rings, colours[name], SOLID_OPACITY, even_odd=True))
        lines = lines_in_view(outline.segments, view)
        outlines += cased_line(lines, colours[name], LINE_WIDTH)
    marks += _blocks(cut, look, view)
    pit = lines_in_view(cut.pit, view)
    marks.append(Stroke(pit, PAPER.paper, PIT_WIDTH + _CASING))
    marks.append(Stroke(pit, PAPER.ink, PIT_WIDTH, dashes=PIT_DASHES))
    marks.append(Fill(_reaching(ground, view.box.top), PAPER.paper))
    return [*marks, *outlines, Stroke(ground, GROUND, GROUND_WIDTH)]


def ore_corners(cut: Cut, look: Look, view: View) -> Floats:
    """Two opposite corners of each block in view, but for those of the palest classes."""
    blocks = cut.scene.blocks
    classes = Classes.of(look.blocks, blocks.all_values() if blocks else None, cut.block_rows)
    is_ore = ~np.isin(classes.palette, (classes.palette[0], PALE, BLANK))[classes.number]
    corners = view.to_pixels(cut.block_boxes[is_ore].reshape(-1, 2, 2))
    return np.asarray(corners[view.box.meets(corners)])


def line_colour(colour: str) -> str:
    """A code's colour, made strong enough for a line."""
    return mixed(colour, PAPER.ink, 0.3)


def cased_line(lines: Paths, colour: str, width: float) -> list[Mark]:
    """Lines in a code's colour, with a blank rim so that they show over blocks of any colour."""
    casing = Stroke(lines, PAPER.paper, width + _CASING, 0.85)
    return [casing, Stroke(lines, line_colour(colour), width)]


def lines_in_view(segments: Floats, view: View) -> Paths:
    pixels = view.to_pixels(segments)
    return Paths.of_segments(pixels[view.box.meets(pixels, 2)])


def block_fill(paths: Paths, colour: str) -> Fill:
    """Blocks of one colour. Those with no value let a solid's tint show through."""
    return Fill(paths, colour, _BLANK_OPACITY if colour == BLANK else 1.0, crisp=True)


def _reaching(lines: Paths, y: float) -> Paths:
    """The polygons between lines that run from left to right, and a level above or below them."""
    return Paths.of_lines(
        [np.vstack([line, (line[-1, 0], y), (line[0, 0], y)]) for line in lines.split()]
    )


def _blocks(cut: Cut, look: Look, view: View) -> list[Mark]:
    blocks = cut.scene.blocks
    if not blocks:
        return []
    corners = view.to_pixels(cut.block_boxes.reshape(-1, 2, 2))
    shown = np.flatnonzero(view.box.meets(corners))
    if (blocks.share[cut.block_rows] < 1).any():  # the last row of a shared block is its main one
        shown = shown[::-1][distinct_rows(cut.block_boxes[shown[::-1]])[0]]
    if not len(shown):
        return []
    boxes = corners[shown].reshape(-1, 4)
    classes = Classes.of(look.blocks, blocks.all_values(), cut.block_rows[shown])
    merged, number = _merged(boxes, classes.number)
    marks: list[Mark] = [
        block_fill(Paths.of_boxes(merged[rows]), colour)
        for colour, rows in Classes(classes.palette, number).groups()
    ]
    has_edges = ~np.isnan(blocks.numbers[cut.block_rows[shown]]) | (blocks.field is None)
    edged = boxes[has_edges]
    if (
        len(edged)
        and np.median(np.abs(edged[:, 2:] - edged[:, :2]), axis=0).min() >= LEAST_OUTLINED
    ):
        marks.append(Stroke(_edges(edged), PAPER.paper, 0.5, 0.35, crisp=True))
    return marks


def _merged(boxes: Floats, kind: Ints) -> tuple[Floats, Ints]:
    """Joins boxes of one kind that are side by side on a bench. Returns them with their kinds."""
    order = np.lexsort([boxes[:, 0], boxes[:, 1]])
    left, toe, right, crest = boxes[order].T
    starts = run_starts(toe, crest, kind[order])
    starts[1:] |= np.abs(left[1:] - right[:-1]) > 0.01
    ends = np.roll(starts, -1)
    merged = np.column_stack([left[starts], toe[starts], right[ends], crest[ends]])
    return merged, kind[order][starts]


def _edges(boxes: Floats) -> Paths:
    """The toe and the left side of each box, as few long lines."""
    alike = np.zeros(len(boxes), dtype=np.int64)
    toes, _ = _merged(boxes[:, [0, 1, 2, 1]], alike)
    sides, _ = _merged(boxes[:, [3, 0, 1, 0]], alike)
    return Paths.of(np.vstack([toes, sides[:, [1, 0, 3, 2]]]).reshape(-1, 2, 2))
