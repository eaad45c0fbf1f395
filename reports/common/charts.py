"""Charts as SVG. No pyplot and no global settings, since other threads and plugins share them."""

from __future__ import annotations

import io
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from ...engine.core.messages import grouped
from ...engine.core.tile_runner import abandonable, checkpoint
from ...engine.runtime.required_packages import require_packages

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

COLOURS = ("#1f5673", "#c8641b", "#2f8f6b", "#9a5b9c", "#b8a23a", "#6a8fb3")
SOFT = "#5b6875"  # for axes and their text
LINE = "#d5dbe1"  # for the grid
_LEGEND_INCHES = 0.32


@abandonable
def new_figure(**options: Any) -> Figure:
    """Makes a matplotlib figure. The first call takes a second, to import matplotlib."""
    require_packages(("matplotlib",))
    from matplotlib.figure import Figure

    return Figure(**options)


class Chart:
    """A figure as wide as the page and `height` inches tall, with `panels` in each of its rows."""

    def __init__(self, panels: int = 1, height: float = 3.7, rows: int = 1) -> None:
        self._figure = new_figure(figsize=(9.3, height), layout="constrained")
        self.panels: list[Axes] = list(self._figure.subplots(rows, panels, squeeze=False).ravel())
        for panel in self.panels:
            panel.grid(color=LINE, linewidth=0.6)
            panel.set_axisbelow(True)

    def polar(self, index: int) -> Any:
        """Replaces a panel by a round one."""
        place: Any = self.panels[index].get_subplotspec()
        self.panels[index].remove()
        return self._figure.add_subplot(place, projection="polar")

    def colour_bar(self, image: Any, title: str) -> None:
        self._figure.colorbar(image, shrink=0.85).set_label(title, color=SOFT)

    def legend(self, panel: Axes, patches: Mapping[str, str] | None = None) -> None:
        """Puts a legend above all the panels: what one has labelled, and `patches` by title."""
        from matplotlib.patches import Patch

        handles = panel.get_legend_handles_labels()[0]
        handles += [Patch(color=colour, label=title) for title, colour in (patches or {}).items()]
        self._figure.legend(
            handles=handles, loc="upper center", ncols=len(handles), frameon=False, fontsize=9
        )
        # matplotlib 3.6 cannot make room for a figure's legend by itself.
        layout: Any = self._figure.get_layout_engine()
        layout.set(rect=(0, 0, 1, 1 - _LEGEND_INCHES / self._figure.get_figheight()))

    def svg(self) -> bytes:
        """Gives the panels the page's style, and draws them."""
        from matplotlib.backends.backend_svg import FigureCanvasSVG
        from matplotlib.text import Text

        for panel in self._figure.axes:
            if panel.name == "polar":
                continue
            panel.spines[["top", "right", "left"]].set_visible(False)
            panel.spines["bottom"].set_color(SOFT)
            panel.tick_params(length=0, labelsize=9, pad=5)
        for text in self._figure.findobj(Text):
            text.set_parse_math(False)  # a field may be called NSR_$
        out = io.BytesIO()
        checkpoint()
        no_metadata = dict.fromkeys(["Date", "Creator", "Type", "Format"])
        self._figure.set_dpi(130)  # for what is rasterised
        # `savefig` would draw everything twice, the first time only to lay it out.
        canvas: Any = FigureCanvasSVG(self._figure)
        canvas.print_svg(out, metadata=no_metadata)
        return out.getvalue()


def label(panel: Axes, x: str, y: str, colour: str = SOFT) -> None:
    """Titles both axes, and gives them plain numbers with the thousands marked."""
    panel.set_xlabel(x, color=SOFT)
    panel.set_ylabel(y, color=colour)
    panel.tick_params(axis="x", colors=SOFT)
    panel.tick_params(axis="y", colors=colour)
    for axis in (panel.xaxis, panel.yaxis):
        axis.set_major_formatter(lambda tick, _: grouped(tick, ",.10g"))
