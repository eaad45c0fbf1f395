"""Charts as SVG. No pyplot and no global settings, since other threads and plugins share them.

A page draws its data in the panels of a `Chart`. The chart then sees to what every page needs:
round ticks that do not collide, titles that fit, a legend clear of the data, and a mark for each
dot that lies beyond its axis.
"""

from __future__ import annotations

import io
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ...engine.core.arrays import Floats, floats, labels
from ...engine.core.messages import tr
from ...engine.core.tile_runner import abandonable, checkpoint
from ...engine.runtime.required_packages import require_packages
from .chart_legend import add_legend
from .lettering import POINTS_PER_INCH, tick_text, wrapped
from .point_names import name_points

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from .colour_scale import CodeScale

COLOURS = ("#1f5673", "#c8641b", "#2f8f6b", "#9a5b9c", "#b8a23a", "#6a8fb3")
INK = "#1c2733"
SOFT = "#5b6875"  # for axes and their text
LINE = "#d5dbe1"  # for the grid
TICK_SIZE = 9
_MARGIN_INCHES = 0.07


@abandonable
def new_figure(**options: Any) -> Figure:
    """Makes a matplotlib figure. The first call takes a second, to import matplotlib."""
    require_packages(("matplotlib",))
    from matplotlib.figure import Figure

    return Figure(**options)


class Chart:
    """A figure as wide as the page, with `panels` in each of its rows.

    They take `height` inches in all, which the rows share equally or by `row_shares`. A legend
    adds to that.
    """

    def __init__(
        self,
        panels: int = 1,
        height: float = 3.7,
        rows: int = 1,
        row_shares: Sequence[float] | None = None,
    ) -> None:
        self.figure = new_figure(figsize=(9.3, height), layout="constrained", dpi=POINTS_PER_INCH)
        from matplotlib.backends.backend_svg import FigureCanvasSVG

        self._canvas: Any = FigureCanvasSVG(self.figure)
        grid = self.figure.subplots(rows, panels, squeeze=False, height_ratios=row_shares)
        self.panels: list[Axes] = list(grid.ravel())
        for panel in self.panels:
            panel.grid(color=LINE, linewidth=0.6)
            panel.set_axisbelow(True)
        self._colour_bars: list[tuple[Axes, Axes]] = []
        self._symbols: dict[str, Any] = {}
        self._named_points: list[tuple[Axes, Floats, Sequence[str]]] = []

    def polar(self, index: int) -> Any:
        """Replaces a panel by a round one."""
        place: Any = self.panels[index].get_subplotspec()
        self.panels[index].remove()
        return self.figure.add_subplot(place, projection="polar")

    def widen(self, index: int) -> None:
        """Gives a panel the place of the next one too, which is removed from `panels`."""
        place: Any = self.panels[index].get_subplotspec()
        self.panels.pop(index + 1).remove()
        self.panels[index].set_subplotspec(place.get_gridspec()[place.num1 : place.num1 + 2])

    def colour_bar(
        self,
        image: Any,
        title: str,
        *,
        ticks: Mapping[float, str] | None = None,
        extend: str = "neither",
    ) -> None:
        """Adds the key of an image. It has a point at an end that it must `extend` past."""
        bar: Any = self.figure.colorbar(image, shrink=0.85, extend=extend)
        if ticks is not None:
            bar.set_ticks(list(ticks), labels=list(ticks.values()))
        image.axes.set_anchor("C")  # or else the bar pushes a narrow plan to the right
        self._colour_bars.append((image.axes, bar.ax))
        bar.set_label(title, color=SOFT)
        bar.outline.set_visible(False)
        bar.ax.tick_params(colors=SOFT)

    def legend(self, panel: Axes | None = None, patches: Mapping[str, str] | None = None) -> None:
        """Adds to the legend above the panels: what one has labelled, and `patches` by title.

        Users' names belong in `patches`, since matplotlib hides a label that starts with _.
        """
        from matplotlib.patches import Patch

        if panel is not None:
            symbols, titles = panel.get_legend_handles_labels()
            self._symbols |= dict(zip(titles, symbols, strict=True))
        self._symbols |= {title: Patch(color=colour) for title, colour in (patches or {}).items()}

    def name_points(self, panel: Axes, x: Floats, y: Floats, names: Sequence[str]) -> None:
        """Writes a name beside each point that has room for one. The first have first choice."""
        self._named_points.append((panel, np.column_stack([x, y]), names))

    def svg(self) -> bytes:
        """Gives the panels the page's style, fits their texts, and draws them."""
        from matplotlib.text import Text

        panels = [panel for panel in self.figure.axes if panel.name != "polar"]
        for panel in panels:
            _style(panel)
            self._mark_dots_beyond(panel)
        if self._symbols:
            add_legend(self.figure, self._symbols)
        for text in self.figure.findobj(Text):
            text.set_parse_math(False)  # a field may be called NSR_$
        self._lay_out(panels)
        for panel, points, names in self._named_points:
            name_points(panel, points, names, SOFT)
        out = io.BytesIO()
        checkpoint()
        no_metadata = dict.fromkeys(["Date", "Creator", "Type", "Format"])
        self.figure.set_dpi(130)  # for what is rasterised
        # `savefig` would draw everything twice, the first time only to lay it out.
        self._canvas.print_svg(out, metadata=no_metadata)
        return out.getvalue()

    def _mark_dots_beyond(self, panel: Axes) -> None:
        """Puts a triangle on the edge of a panel for each dot that is above or below it."""
        from matplotlib.lines import Line2D

        if panel.get_autoscaley_on() or panel.get_aspect() != "auto":
            return
        low, high = sorted(panel.get_ylim())
        for (x, y), colour in list(_dots(panel)):
            for is_beyond, edge, marker in ((y > high, high, "^"), (y < low, low, "v")):
                if is_beyond.any():
                    places = x[is_beyond], np.full(is_beyond.sum(), edge)
                    panel.plot(*places, marker, color=colour, markersize=4.5, clip_on=False)
                    symbol = Line2D([], [], color=SOFT, marker=marker, markersize=4.5, linewidth=0)
                    self._symbols.setdefault(tr("Beyond the axis"), symbol)

    def _lay_out(self, panels: Sequence[Axes]) -> None:
        """Places the panels, and again if their titles then need more lines or fewer."""
        layout: Any = self.figure.get_layout_engine()
        layout.set(w_pad=_MARGIN_INCHES, h_pad=_MARGIN_INCHES)
        whole_titles = {title: title.get_text() for panel in panels for title, _ in _titles(panel)}
        _wrap_titles(panels, whole_titles)
        for _ in range(3):
            checkpoint()
            layout.execute(self.figure)
            if not _wrap_titles(panels, whole_titles):
                break
        self.figure.set_layout_engine("none")
        for panel, bar in self._colour_bars:  # a panel that is to scale may not fill its place
            gap = panel.get_position(original=True).x1 - panel.get_position().x1
            bar.set_position(bar.get_position(original=True).translated(-gap, 0))


def label(panel: Axes, x: str, y: str, colour: str = SOFT) -> None:
    """Titles both axes, and gives them plain numbers with the thousands marked."""
    panel.set_xlabel(x, color=SOFT)
    panel.set_ylabel(y, color=colour)
    panel.tick_params(axis="x", colors=SOFT)
    panel.tick_params(axis="y", colors=colour)
    for axis in (panel.xaxis, panel.yaxis):
        axis.set_major_formatter(lambda tick, _: tick_text(tick))


def colours_of_codes(scale: CodeScale, codes: Sequence[str]) -> dict[str, str]:
    """The colour of each code, as it is spelt here, in the order of the scale's legend."""
    order = np.argsort(scale.index(labels(codes)), kind="stable")
    return {codes[place]: scale.colour(codes[place]) for place in order}


def name_rows(panel: Axes, names: Sequence[str], every: int = 1) -> None:
    """Names the rows of a panel, which are at 0, 1, 2 and so on from the top down."""
    shown = [wrapped(name, 170, TICK_SIZE, most_lines=1) for name in names[::every]]
    panel.set_yticks(range(0, len(names), every), shown)
    panel.set_ylim(len(names) - 0.4, -0.6)
    panel.grid(False, axis="y")


def tick_whole_numbers(axis: Any) -> None:
    """Keeps the ticks of an axis of counts off the fractions."""
    from .ticks import RoundTicks

    axis.set_major_locator(RoundTicks(TICK_SIZE, least_step=1))


def _style(panel: Axes) -> None:
    """Gives a panel the page's look and round ticks, and says which axes are logarithmic."""
    from matplotlib import ticker

    from .ticks import RoundTicks

    panel.spines[["top", "right", "left"]].set_visible(False)
    panel.spines["bottom"].set_color(SOFT)
    panel.tick_params(length=0, labelsize=TICK_SIZE, pad=5)
    panel.tick_params(axis="x", pad=7)  # clear of the lowest label of the other axis
    panel.minorticks_off()
    automatic = ticker.AutoLocator, ticker.LogLocator, ticker.SymmetricalLogLocator
    for axis, set_limits in ((panel.xaxis, panel.set_xlim), (panel.yaxis, panel.set_ylim)):
        low, high = sorted(axis.get_view_interval())
        if high - low < 1e-9 * abs(high):  # a constant, but for rounding errors
            set_limits(low - 0.05 * abs(low), high + 0.05 * abs(high))
        if isinstance(axis.get_major_locator(), automatic):
            axis.set_major_locator(RoundTicks(TICK_SIZE))
            axis.set_major_formatter(lambda tick, _: tick_text(tick))
        if axis.get_scale() != "linear" and (title := axis.label.get_text()):
            scale = _scale_in_words(getattr(axis.get_transform(), "linthresh", 0), low)
            axis.label.set_text(f"{title}, " + scale.replace(" ", "\N{NO-BREAK SPACE}"))


def _scale_in_words(foot: float, low: float) -> str:
    """Describes a logarithmic axis that starts at `low`, and is linear within `foot` of 0."""
    if low >= foot:
        return tr("log scale")
    if low < -foot:
        return tr("log scale beyond ±{least}", least=tick_text(foot))
    return tr("log scale above {least}", least=tick_text(foot))


def _wrap_titles(panels: Sequence[Axes], whole_titles: Mapping[Any, str]) -> bool:
    """Breaks titles to fit their panels. Returns whether any changed its number of lines."""
    has_changed = False
    for panel in panels:
        for title, room in _titles(panel):
            lines = wrapped(whole_titles[title], room, title.get_fontsize())
            has_changed |= lines.count("\n") != title.get_text().count("\n")
            title.set_text(lines)
    return has_changed


def _titles(panel: Axes) -> Iterator[tuple[Any, float]]:
    """A panel's titles and those of its axes, each with the points of room that it has."""
    from matplotlib.text import Text

    sheet: Any = panel.figure
    width, height = panel.get_position(original=True).size * sheet.get_size_inches()
    yield panel.xaxis.label, width * POINTS_PER_INCH
    yield panel.yaxis.label, height * POINTS_PER_INCH
    for child in panel.get_children():
        if isinstance(child, Text) and child not in panel.texts:
            yield child, width * POINTS_PER_INCH


def _dots(panel: Axes) -> Iterator[tuple[Floats, Any]]:
    """The x and y of each set of dots in a panel, with its colour."""
    from matplotlib.collections import PathCollection

    for line in panel.lines:
        if line.get_marker() != "None":
            yield floats(line.get_xydata()).T, line.get_color()
    for dots in panel.collections:
        if isinstance(dots, PathCollection):
            edges: Any = dots.get_edgecolor()
            yield floats(dots.get_offsets()).T, edges[0] if len(edges) else SOFT
