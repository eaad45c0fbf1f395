"""The one drawing of a section, which the dock, the page and the atlas all show."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...engine.core.arrays import Floats
from ...engine.core.messages import tr
from ...engine.sections.cross_section import CrossSection
from ...engine.sections.cut import Cut
from .axes import Axes, elevation_title, section_axes
from .hole_marks import DrawnHoles
from .hole_names import name_marks
from .key_plan import END_NAMES
from .look import PAPER, Look, Theme
from .marks import Align, Box, Fill, Mark, Measure, Paths, Stroke, Text, Within, shortened
from .rock_marks import cased_line, lines_in_view, ore_corners, rock_marks
from .section_panel import SectionPanel
from .sheet import SCREEN, Furniture, Sheet, panel_height
from .titles import section_caption, section_title
from .view import View, Window

_SURROUNDINGS = 0.15
_MARGIN = 0.04
"""Above and below what a section shows, as shares of its height: for shells, and blank."""
_NAME_ROOM = 32
"""The pixels that are kept free above that, for the names of holes."""
_DRAWN_WIDTH = 2.0
_NARROW = 1.2  # a plot's width over its height


@dataclass(frozen=True, eq=False)
class SectionDrawing:
    """A section's marks, with what is needed to tell what lies under a pixel."""

    marks: list[Mark]
    view: View
    frame: Box
    """The part of the plot that is between the section's ends."""
    cut: Cut
    holes: DrawnHoles


class SectionLayout:
    """Where the parts of a section's drawing go. It is the same for all the sections of a scene."""

    def __init__(
        self,
        cut: Cut,
        look: Look,
        size: tuple[float, float],
        measure: Measure,
        furniture: Furniture = SCREEN,
    ) -> None:
        scene = cut.scene
        drawn = sorted(set(scene.drawn.names)) if scene.drawn else []
        self.colours = look.line_colours(list(dict.fromkeys([*scene.solids, *drawn])))
        self.panel = SectionPanel(cut, look, self.colours, measure)
        parts = self.panel.parts((), 1.0, furniture.ratio)
        self.panel_height = panel_height(parts)
        self.sheet = Sheet(size, look.theme, measure, parts, furniture, headed=look.title)


def draw_section(
    cut: Cut,
    look: Look,
    size: tuple[float, float],
    measure: Measure,
    *,
    window: Window | None = None,
    others: Sequence[CrossSection] = (),
    name: str = "",
    furniture: Furniture = SCREEN,
) -> SectionDrawing:
    """Draws a cut on a sheet of so many pixels. With no `window`, the whole section is fitted.

    `others` are the sections to show in the key plan.
    """
    section = cut.section
    theme = look.theme
    layout = _roomy_layout(cut, look, size, measure, furniture)
    sheet = layout.sheet
    if window is None:
        low, high = elevation_range(cut, with_scene=True)
        corners = (0, low), (section.length, high)
        fitted = View.fitting(under_the_names(sheet.box), *corners, look.exaggeration)
        window = fitted.window_for(sheet.box)
    view = View(sheet.box, window, look.exaggeration)
    axes = section_axes(section, view, measure)
    holes = DrawnHoles(cut, look, view)
    plot = [
        Fill(Paths.of_boxes(axes.frame), PAPER.paper, crisp=True),
        *rock_marks(cut, look, view, layout.colours),
        axes.grid(),
        _bends(section, view),
        *_drawn_lines(cut, view, layout.colours),
        *holes.marks(),
    ]
    remark = tr("Nothing lies on this section.") if cut.is_empty else ""
    if look.names and cut.scene.traces:
        ore = ore_corners(cut, look, view)
        names, unnamed = name_marks(holes, cut.scene.traces.names, ore, axes.frame, measure)
        plot += names
        if unnamed:
            remark = tr("Holes not named: {count:,}", count=unnamed)
    marks = [
        sheet.background(),
        Within(axes.frame, plot),
        *axes.marks(theme),
        *elevation_title(axes, cut.scene.unit, theme, measure),
        *_over_the_frame(section, view, axes, remark, theme, measure),
        *sheet.panel(layout.panel.parts(others, view.window.scale, furniture.ratio)),
        *sheet.foot(),
    ]
    if look.title:
        caption = section_caption(section, cut.scene.unit, look.exaggeration)
        marks += sheet.heading(section_title(section, name), caption)
    return SectionDrawing(marks, view, axes.frame, cut, holes)


def _roomy_layout(
    cut: Cut, look: Look, size: tuple[float, float], measure: Measure, furniture: Furniture
) -> SectionLayout:
    """A picture with no title is beside the map, so its key plan gives way if room is short."""
    layout = SectionLayout(cut, look, size, measure, furniture)
    box = layout.sheet.box
    is_cut = layout.sheet.is_panel_cut
    if look.title or not (is_cut or box.width < _NARROW * box.height):
        return layout
    without = SectionLayout(cut, replace(look, key_plan=False), size, measure, furniture)
    return without if is_cut or without.sheet.box.width > box.width else layout


def under_the_names(box: Box) -> Box:
    """The part of a plot that a section is fitted to."""
    return box._replace(top=box.top + min(_NAME_ROOM, box.height / 4))


def elevation_range(cut: Cut, *, with_scene: bool = False) -> tuple[float, float]:
    """The elevations between which to show a cut.

    `with_scene` takes in the scene's usual elevations, so that most sections have the same.
    Solids and the ground may go on far beyond the deposit, and are then cut off.
    """
    of_scene = cut.scene.usual_elevations or ()
    z: Floats = np.append(cut.data_elevations, of_scene if with_scene else ())
    around = cut.shell_elevations
    if not len(z):
        z = around if len(around) else np.array(of_scene or (0.0,))
    elif not with_scene:
        reach = _SURROUNDINGS * np.ptp(z)
        z = np.append(z, around.clip(z.min() - reach, z.max() + reach))
    height = max(float(np.ptp(z)), 0.05 * cut.section.length)
    return float(z.min() - _MARGIN * height), float(z.max() + _MARGIN * height)


def _bends(section: CrossSection, view: View) -> Mark:
    bends = section.bends[1:-1]
    x = view.to_pixels(np.column_stack([bends, bends]))[:, 0]
    lines = np.reshape([[(at, view.box.top), (at, view.box.bottom)] for at in x], (-1, 2, 2))
    return Stroke(Paths.of(lines), PAPER.soft, 0.9, dashes=(4.0, 4.0))


def _drawn_lines(cut: Cut, view: View, colours: Mapping[str, str]) -> list[Mark]:
    drawn = cut.scene.drawn
    if not drawn:
        return []
    names = drawn.names[drawn.segments.owner[cut.drawn.rows]]
    marks: list[Mark] = []
    for name in sorted(set(names)):
        lines = lines_in_view(cut.drawn.places[names == name], view)
        marks += cased_line(lines, colours[name], _DRAWN_WIDTH)
    return marks


def _over_the_frame(
    section: CrossSection, view: View, axes: Axes, remark: str, theme: Theme, measure: Measure
) -> list[Mark]:
    """The names of the ends that are in view, as in the key plan, and a remark between them."""
    frame = axes.frame
    y = frame.top - 8
    ends = view.to_pixels([(0, 0), (section.length, 0)])[:, 0]
    marks: list[Mark] = [
        Text(x, y, name, theme.ink, 11, align, bold=True)
        for x, name, align in zip(ends, END_NAMES, (Align.START, Align.END), strict=True)
        if frame.left - 1 <= x <= frame.right + 1 and frame.width > 30
    ]
    if remark and frame.width > 60:
        short = shortened(remark, frame.width - 30, 10, measure)
        marks.append(Text(frame.middle[0], y, short, theme.soft, 10, Align.MIDDLE))
    return marks
