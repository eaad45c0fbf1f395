"""The frame round a plot, with its grid and its true coordinates."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...engine.core.arrays import Floats
from ...engine.core.messages import tr
from ...engine.core.round_numbers import round_step
from ...engine.sections.cross_section import CrossSection
from .look import PAPER, Theme
from .marks import Align, Box, Mark, Measure, Paths, Stroke, Text
from .titles import coordinate_text, number_text
from .view import View

_SIZE = 10
_TICK = 4
_LEAST_ACROSS = 70  # pixels between two coordinates along the bottom
_LEAST_UP = 38


class Tick(NamedTuple):
    """A place on an axis, in pixels, and its lines of text."""

    at: float
    lines: Sequence[str]


class Axes(NamedTuple):
    """A frame, with the ticks along its bottom and up its sides."""

    frame: Box
    across: Sequence[Tick]
    up: Sequence[Tick]

    def grid(self) -> Mark:
        left, top, right, bottom = self.frame
        lines = [[(tick.at, top), (tick.at, bottom)] for tick in self.across]
        lines += [[(left, tick.at), (right, tick.at)] for tick in self.up]
        return Stroke(Paths.of(np.reshape(lines, (-1, 2, 2))), PAPER.ink, 0.6, 0.13, crisp=True)

    def marks(self, theme: Theme, *, upright: bool = False) -> list[Mark]:
        """The frame, its ticks and their text. Text on the sides may be `upright`."""
        left, _, right, bottom = self.frame
        ticks = [[(tick.at, bottom), (tick.at, bottom + _TICK)] for tick in self.across]
        marks: list[Mark] = [
            Text(tick.at, bottom + 12 + 12 * row, line, theme.soft, _SIZE, Align.MIDDLE)
            for tick in self.across
            for row, line in enumerate(tick.lines)
        ]
        for tick in self.up:
            for x, outward, align in ((left, -1, Align.END), (right, 1, Align.START)):
                ticks.append([(x, tick.at), (x + outward * _TICK, tick.at)])
                text = Text(x + outward * 7, tick.at, tick.lines[0], theme.soft, _SIZE, align)
                if upright:
                    text = text._replace(x=x + outward * 13, align=Align.MIDDLE, upright=True)
                marks.append(text)
        lines = Paths.of(np.reshape(ticks, (-1, 2, 2)))
        outline = Paths.of_boxes(self.frame)
        return [*marks, *(Stroke(paths, theme.soft, 0.9, crisp=True) for paths in (lines, outline))]


def section_axes(section: CrossSection, view: View, measure: Measure) -> Axes:
    """Eastings and northings along the bottom, and elevations up the sides.

    The frame stops at the section's ends, since nothing is cut beyond them.
    """
    ends = view.to_pixels([(0, 0), (section.length, 0)])[:, 0]
    left, right = ends.clip(view.box.left, view.box.right).tolist()
    frame = view.box._replace(left=left, right=right) if right - left >= 1 else view.box
    (first, low), (last, high) = view.to_places([(left, frame.bottom), (right, frame.top)])
    across: list[Tick] = []
    for leg in section.legs:
        axis = int(abs(leg.along[1]) > abs(leg.along[0]) + 1e-9)
        span = np.array([max(first - leg.start, 0), min(last - leg.start, leg.length)])
        if span[1] <= span[0]:
            continue
        per_unit = view.window.scale / abs(leg.along[axis])
        limits = leg.origin[axis] + span * leg.along[axis]
        values, decimals = _round_values(limits, _LEAST_ACROSS / per_unit)
        for along in np.sort((values - leg.origin[axis]) / leg.along[axis]):
            xy = leg.origin + along * leg.along
            shown = [axis] if abs(leg.along[1 - axis]) < 1e-6 and len(section.legs) == 1 else [0, 1]
            lines = [coordinate_text(k, xy[k], decimals) for k in shown]
            tick = Tick(float(view.to_pixels([leg.start + along, 0])[0]), lines)
            if not across or tick.at - across[-1].at > _width(tick, measure) + 6:
                across.append(tick)
    values, decimals = _round_values(np.array([low, high]), _LEAST_UP / -view.scales[1])
    heights = view.to_pixels(np.column_stack([values, values]))[:, 1]
    up = [Tick(y, [number_text(z, decimals)]) for y, z in zip(heights, values, strict=True)]
    return Axes(frame, across, up)


def elevation_title(axes: Axes, unit: str, theme: Theme, measure: Measure) -> list[Mark]:
    """The title of the left axis, if there is room for it."""
    title = tr("Elevation ({unit})", unit=unit) if unit else tr("Elevation")
    widest = max((_width(tick, measure) for tick in axes.up), default=0)
    x = axes.frame.left - widest - 18
    if measure(title, _SIZE, False) > axes.frame.height or x < _SIZE:
        return []
    return [Text(x, axes.frame.middle[1], title, theme.soft, _SIZE, Align.MIDDLE, upright=True)]


def plan_axes(view: View) -> Axes:
    """Eastings along the bottom, and northings up the sides."""
    box = view.box
    limits = view.to_places([(box.left, box.bottom), (box.right, box.top)])
    ticks = []
    for axis in (0, 1):
        values, decimals = _round_values(limits[:, axis], _LEAST_ACROSS / view.window.scale)
        pixels = view.to_pixels(np.column_stack([values, values]))[:, axis]
        rows = zip(pixels, values, strict=True)
        ticks.append([Tick(at, [coordinate_text(axis, value, decimals)]) for at, value in rows])
    return Axes(box, *ticks)


def _round_values(limits: Floats, least_step: float) -> tuple[Floats, int]:
    """The multiples of a round step between two limits, and the decimals that tell them apart."""
    step = round_step(least_step)
    first = math.ceil(limits.min() / step - 1e-9)
    last = math.floor(limits.max() / step + 1e-9)
    return step * np.arange(first, last + 1.0), max(-math.floor(math.log10(step)), 0)


def _width(tick: Tick, measure: Measure) -> float:
    return max(measure(line, _SIZE, False) for line in tick.lines)
