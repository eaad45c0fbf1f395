"""Sections and bench plans, drawn to scale."""

from __future__ import annotations

import io
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, cast

import numpy as np

from ..engine.core.arrays import Floats
from ..engine.core.messages import tr
from ..engine.core.tile_runner import abandonable, checkpoint
from ..engine.runtime.required_packages import require_packages
from .common.charts import SOFT, Chart, label, new_figure
from .common.colour_scale import BLANK, Colours
from .common.page import Page
from .common.provenance import Provenance

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LINES = ("#111111", "#e6194b", "#f032e6", "#ff8c00", "#00a0d0", "#800000")
_MOST_OUTLINED = 5000  # more blocks are drawn as an image, with no edges
_A4_INCHES = (11.69, 8.27)


@dataclass
class Drawing:
    """What one section or plan shows, in two coordinates. Each block is four corners."""

    title: str
    blocks: Floats = field(default_factory=lambda: np.empty((0, 4, 2)))
    values: Floats = field(default_factory=lambda: np.empty(0))
    samples: Floats = field(default_factory=lambda: np.empty((0, 3)))
    """Two coordinates and a grade."""
    lines: Mapping[str, Floats] = field(default_factory=dict)
    """Segments, by name."""
    holes: Sequence[Floats] = ()
    bends: Sequence[float] = ()
    caption: Sequence[str] = ()

    @property
    def is_empty(self) -> bool:
        parts = self.blocks, self.samples, self.holes, *self.lines.values()
        return not any(map(len, parts))


def _draw(panel: Axes, drawing: Drawing, colours: Colours | None) -> None:
    from matplotlib.collections import LineCollection, PolyCollection
    from matplotlib.patches import Patch

    fill = colours.of(drawing.values) if colours else BLANK
    edge = 0.15 if len(drawing.blocks) < _MOST_OUTLINED else 0.0
    panel.add_collection(
        PolyCollection(
            cast(Any, drawing.blocks),  # an array is taken far sooner than a list
            facecolors=fill,
            edgecolors="#00000030",
            linewidths=edge,
            rasterized=not edge,
        )
    )
    panel.add_collection(LineCollection(drawing.holes, colors="#333333", linewidths=0.5))
    key = colours.key() if colours else {}
    handles: list[Any] = [Patch(color=colour, label=text) for text, colour in key.items()]
    for k, (name, segments) in enumerate(drawing.lines.items()):
        if len(segments):
            lines = LineCollection(
                list(segments), colors=_LINES[k % len(_LINES)], linewidths=1.2, label=f" {name}"
            )
            handles.append(panel.add_collection(lines))
    x, y, grade = drawing.samples[np.argsort(np.nan_to_num(drawing.samples[:, 2]))].T
    if len(x):
        shade = colours.of(grade) if colours else "#ffffff"
        panel.scatter(x, y, 16, "#ffffff", linewidths=0, zorder=3)  # one rim round a whole hole
        panel.scatter(x, y, 7, shade, linewidths=0, zorder=4)
    for bend in drawing.bends:
        panel.axvline(bend, color=SOFT, linestyle=":", linewidth=0.9)
    panel.autoscale_view()
    panel.set_aspect("equal", "datalim")
    if handles:
        title = colours.name if colours else None
        panel.legend(
            handles=handles,
            title=title,
            loc="upper left",
            bbox_to_anchor=(1.01, 1),
            frameon=False,
            fontsize=8.5,
            alignment="left",
        )


def sections_page(
    drawings: Iterable[Drawing], colours: Colours | None, provenance: Provenance
) -> str:
    """A page with each section drawn to scale."""
    subtitle = ", ".join(filter(None, [provenance.layer, provenance.crs]))
    page = Page(tr("Sections and plans"), tr("Vertical sections"), subtitle)
    for drawing in drawings:
        chart = Chart(1, 4.8)
        _draw(chart.panels[0], drawing, colours)
        label(chart.panels[0], tr("Distance along the line"), tr("Elevation"))
        page.section(drawing.title)
        page.paragraph(" ".join(drawing.caption))
        page.chart(chart.svg(), drawing.title)
    return provenance.finish(page)


def atlas(plans: Iterable[Drawing], colours: Colours, bounds: Floats, footer: str) -> bytes:
    """A PDF with a page of A4 for each plan, all at one scale.

    `bounds` is the least and the greatest x and y.
    """
    require_packages(("matplotlib",))
    from matplotlib.backends.backend_pdf import PdfPages

    out = io.BytesIO()
    book: Any = PdfPages(out, metadata={"Creator": "OreKrige"})
    for plan in plans:
        _add_page(book, plan, colours, bounds, footer)
    abandonable(book.close)()  # which compresses every page's image
    return out.getvalue()


@abandonable
def _add_page(book: Any, plan: Drawing, colours: Colours, bounds: Floats, footer: str) -> None:
    from matplotlib.text import Text

    figure = new_figure(figsize=_A4_INCHES)
    panel = figure.add_axes((0.09, 0.11, 0.72, 0.73))
    panel.update_datalim(bounds)
    _draw(panel, plan, colours)
    panel.tick_params(labelsize=8)
    panel.grid(color="#00000018", linewidth=0.5)
    label(panel, tr("Easting"), tr("Northing"))
    figure.text(0.09, 0.925, plan.title, fontsize=20, weight="bold", color="#1f5673")
    figure.text(0.09, 0.905, "\n".join(plan.caption), fontsize=11, va="top", linespacing=1.5)
    figure.text(0.09, 0.025, footer, fontsize=7.5, color=SOFT, wrap=True)
    for text in figure.findobj(Text):
        text.set_parse_math(False)
    checkpoint()
    book.savefig(figure, dpi=200)
    for drawn in list(panel.collections):
        drawn.remove()  # a figure is a cycle, and would hold its blocks until a rare collection
