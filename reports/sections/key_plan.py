"""A small map that shows where a section lies among the holes and the other sections."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...engine.core.arrays import Floats
from ...engine.sections.cross_section import CrossSection
from ...engine.sections.scene import Scene
from .legend import north_arrow
from .look import Theme
from .marks import Align, Box, Dots, Fill, Mark, Paths, Stroke, Text, Within
from .sheet import COLUMN, Entry, Part
from .view import View

END_NAMES = ("A", "A\N{PRIME}")
_HEIGHT = 124
_MARGIN = 17
_MOST_LINES = 40
_MOST_TRACES = 300
_SLAB = "#d1342f"


def key_plan(
    scene: Scene, section: CrossSection, others: Sequence[CrossSection], theme: Theme
) -> Part:
    """The key plan, as a part of a panel. North is up."""

    def draw(left: float, top: float) -> list[Mark]:
        box = Box(left, top, left + COLUMN, top + _HEIGHT)
        lines = [other.xy for other in others[:: len(others) // _MOST_LINES + 1]]
        shown = [section.xy, *lines, *(other.xy for other in others[-1:])]
        xy = np.vstack([*shown, *(corner[:2] for corner in scene.bounds or ())])
        inner = Box(left + _MARGIN, top + _MARGIN, box.right - _MARGIN, box.bottom - _MARGIN)
        view = View.fitting(inner, xy.min(axis=0), xy.max(axis=0))
        faint = Paths.of_lines([view.to_pixels(line) for line in lines])
        marks = [
            *_model(scene, view, theme),
            Stroke(faint, theme.faint, 0.6),
            *_holes(scene, view, theme),
            *_section(section, view, theme),
        ]
        end = view.to_pixels(section.xy[[0, -1]])
        is_taken = (np.hypot(*(end - (box.right, top)).T) < 45).any()
        arrow = north_arrow(left + 18 if is_taken else box.right - 9, top + 5, theme)
        return [Within(box, marks), *arrow, Stroke(Paths.of_boxes(box), theme.faint, crisp=True)]

    return [Entry(_HEIGHT, draw)]


def _model(scene: Scene, view: View, theme: Theme) -> list[Mark]:
    if not scene.blocks:
        return []
    footprint = view.to_pixels(scene.blocks.outline)
    return [Fill(Paths.of([footprint]), theme.faint, 0.3)]


def _holes(scene: Scene, view: View, theme: Theme) -> list[Mark]:
    if not scene.traces:
        return []
    collars = view.to_pixels(scene.traces.collars[:, :2])
    if len(collars) > _MOST_TRACES:
        cells = np.unique(np.rint(collars / 2) @ (1, 1j))
        corners = 2 * np.column_stack([cells.real, cells.imag])
        return [Fill(Paths.of_boxes(np.hstack([corners, corners + 1])), theme.soft, crisp=True)]
    traces = np.stack([collars, view.to_pixels(scene.traces.toes[:, :2])], axis=1)
    return [Stroke(Paths.of(traces), theme.soft, 0.5, 0.6), Dots(collars, theme.soft, 1.8)]


def _section(section: CrossSection, view: View, theme: Theme) -> list[Mark]:
    """The slab, the names of its ends, and an arrowhead that points the way that it is seen."""
    line = view.to_pixels(section.xy)
    marks: list[Mark] = [
        Fill(Paths.of([view.to_pixels(section.slab())]), _SLAB, 0.22),
        Stroke(Paths.of([line]), _SLAB, 1.3),
    ]
    ends = zip(END_NAMES, line[[0, -1]], (section.legs[0], section.legs[-1]), (-1, 1), strict=True)
    for name, end, leg, outward in ends:
        along: Floats = outward * leg.along * (1, -1)
        ahead = leg.left * (1, -1)
        marks.append(Fill(Paths.of([[end, end - 6 * along, end - 3 * along + 6 * ahead]]), _SLAB))
        x, y = end + 9 * along
        marks.append(Text(x, y, name, theme.ink, 10, Align.MIDDLE, bold=True))
    return marks
