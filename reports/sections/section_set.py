"""Several sections at one scale, as a page or as an atlas.

The scale suits most of them. The few that are much longer go on from one sheet to the next. All
are between the same elevations, but for any that must move up or down to show what is on it.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...engine.core.errors import InputError
from ...engine.core.messages import tr
from ...engine.core.tile_runner import checkpoint
from ...engine.sections.cut import Cut
from ..common.page import Page
from ..common.provenance import Provenance
from .look import Look
from .marks import Box, Mark, Measure
from .printing import Paper, PrintedScale
from .section_drawing import SectionLayout, draw_section, elevation_range, under_the_names
from .sheet import SCREEN, Furniture
from .svg import as_svg
from .titles import number_text, section_title
from .view import View, Window

_ON_ONE_SHEET = 0.8  # the share of the sections that must each fit one sheet
_WORTH_SPLITTING = 1.2
_MOST_PARTS = 20
_PAGE_WIDTH = 1000.0
_LEAST_HEIGHT = 380
_MOST_HEIGHT = 900
_ROUND_THE_PANEL = 70  # the heading and the margins


class _Part(NamedTuple):
    """A section, or as much of one as a sheet holds."""

    cut: Cut
    name: str
    window: Window


class SectionSet:
    """Cuts of one scene, each with its name."""

    def __init__(
        self, cuts: Sequence[Cut], names: Sequence[str], look: Look, measure: Measure
    ) -> None:
        self._cuts = cuts
        self._names = names
        self._look = look
        self._measure = measure
        self._ranges = np.array([elevation_range(cut) for cut in cuts])
        self._height = float(np.ptp(self._ranges, axis=1).max())
        lengths = [cut.section.length for cut in cuts]
        self._length = float(np.quantile(lengths, _ON_ONE_SHEET, method="higher"))
        if max(lengths) < _WORTH_SPLITTING * self._length:
            self._length = max(lengths)

    def page(self, provenance: Provenance) -> str:
        """A page of HTML with each section, as tall as the sections and their legends need."""
        layout = self._layout((_PAGE_WIDTH, _MOST_HEIGHT), SCREEN)
        box = layout.sheet.box
        needed = self._height * self._look.exaggeration * self._most_pixels(box)
        height = max(
            needed + _MOST_HEIGHT - under_the_names(box).height,
            layout.panel_height + _ROUND_THE_PANEL,
        )
        size = _PAGE_WIDTH, float(np.ceil(np.clip(height, _LEAST_HEIGHT, _MOST_HEIGHT)))
        scale = self._most_pixels(self._layout(size, SCREEN).sheet.box)
        subtitle = ", ".join(filter(None, [provenance.layer, provenance.crs]))
        page = Page(tr("Sections and plans"), tr("Vertical sections"), subtitle)
        for part in self._parts(self._layout(size, SCREEN).sheet.box, scale):
            picture = as_svg(self._draw(part, size, SCREEN), size)
            page.chart(picture, section_title(part.cut.section, part.name))
        return provenance.finish(page)

    def printed_scale(
        self, paper: Paper, metres: float | None, foot: str, ratio: float | None
    ) -> PrintedScale:
        """The scale that was asked for, at which their height must fit, or else the largest."""
        trial = PrintedScale(1, metres, paper).furniture(foot)
        box = self._layout(paper.pixels, trial).sheet.box
        fitting = PrintedScale.fitting(self._most_pixels(box), metres, paper)
        if ratio is None:
            return fitting
        if metres is None:
            raise InputError(
                "The layers have no CRS, so their unit is not known. Leave the printed scale empty."
            )
        chosen = PrintedScale(ratio, metres, paper)
        is_too_tall = (
            chosen.pixels * self._height * self._look.exaggeration > under_the_names(box).height
        )
        if is_too_tall or chosen.pixels * self._length > _MOST_PARTS * box.width:
            raise InputError(
                "At 1:{asked} the sections do not fit the paper. Choose larger paper, or "
                "1:{fitting}.",
                asked=number_text(ratio),
                fitting=number_text(fitting.ratio),
            )
        return chosen

    def sheets(self, paper: Paper, scale: PrintedScale, foot: str) -> Iterator[list[Mark]]:
        """The marks of each sheet of an atlas."""
        box = self._layout(paper.pixels, scale.furniture(foot)).sheet.box
        parts = list(self._parts(box, scale.pixels))
        for number, part in enumerate(parts, 1):
            yield self._draw(part, paper.pixels, scale.furniture(foot, number, len(parts)))

    def _layout(self, size: tuple[float, float], furniture: Furniture) -> SectionLayout:
        return SectionLayout(self._cuts[0], self._look, size, self._measure, furniture)

    def _most_pixels(self, box: Box) -> float:
        """The pixels in one unit at which the usual section just fits a plot."""
        size = (self._length, self._height)
        return View.fitting(
            under_the_names(box), (0, 0), size, self._look.exaggeration
        ).window.scale

    def _parts(self, box: Box, scale: float) -> Iterator[_Part]:
        """What each sheet shows, with so many pixels to the unit in this plot."""
        per_pixel = 1 / (scale * self._look.exaggeration)
        half = per_pixel * under_the_names(box).height / 2
        span = box.width / scale
        usual = (self._ranges.min() + self._ranges.max()) / 2
        for cut, name, (low, high) in zip(self._cuts, self._names, self._ranges, strict=True):
            middle_shown = min(max(usual, high - half), low + half)
            elevation = float(middle_shown + per_pixel * box.height / 2 - half)
            length = cut.section.length
            count = math.ceil(length / span - 1e-9)
            if count <= 1:
                yield _Part(cut, name, Window(length / 2, elevation, scale))
                continue
            for number, middle in enumerate(np.linspace(span / 2, length - span / 2, count), 1):
                own = tr("{name}, part {number} of {count}", name=name, number=number, count=count)
                yield _Part(cut, own, Window(float(middle), elevation, scale))

    def _draw(self, part: _Part, size: tuple[float, float], furniture: Furniture) -> list[Mark]:
        checkpoint()
        return draw_section(
            part.cut,
            self._look,
            size,
            self._measure,
            window=part.window,
            others=[cut.section for cut in self._cuts],
            name=part.name,
            furniture=furniture,
        ).marks
