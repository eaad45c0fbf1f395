"""The page that validates a model."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..engine.core.arrays import Columns, Floats
from ..engine.core.messages import Message, grouped, listing, tr
from ..engine.covariance.variogram_model import subject
from .common.charts import COLOURS, LINE, SOFT, Chart, label
from .common.numbers import NOTHING, rounded
from .common.page import Heading, Page, Weight
from .common.provenance import Provenance


class Checked(NamedTuple):
    """One estimate in one domain."""

    field: str
    domain: str
    summary: Mapping[str, float]
    swaths: Columns
    selection: Columns
    pairs: Floats
    flags: list[Message]


def model_page(checked: Sequence[Checked], weighed: bool, provenance: Provenance) -> str:
    fields = list(dict.fromkeys(result.field for result in checked))
    page = Page(tr("Model validation"), listing(fields), provenance.layer)
    flags = [f"{subject(c.field, c.domain)}: {flag}" for c in checked for flag in c.flags]
    if flags:
        page.notice(tr("A reviewer would raise these points:"), flags)
    else:
        page.paragraph(
            tr("The estimate passes every check. That does not prove its domains right.")
        )
    page.section(tr("Means by domain"))
    page.table(
        [
            Heading(tr("Grade"), text=True),
            Heading(tr("Domain"), text=True),
            Heading(tr("Blocks")),
            Heading(tr("Samples")),
            Heading(tr("Estimate")),
            Heading(tr("Nearest neighbour")),
            Heading(tr("Difference"), "%"),
            Heading(tr("Declustered samples")),
            Heading(tr("Difference"), "%"),
            Heading(tr("Variance kept"), "%"),
        ],
        [([c.field, *_cells(c.domain, c.summary)], Weight.PLAIN) for c in checked],
    )
    page.notes(
        [
            tr("Blocks are weighted by their tonnes.")
            if weighed
            else tr("Blocks are weighted by their volume."),
            tr(
                "The samples are those in estimated blocks. Nearest neighbour takes any of the "
                "domain's, in the variogram's anisotropy."
            ),
            tr(
                "Variance kept is the estimates' relative variance over that of true blocks, by "
                "the variogram. Kriging keeps under 100%, and the less it keeps, the more tonnes "
                "and the less grade it gives above a low cutoff."
            ),
            tr(
                "Flagged are a mean over 5% from nearest neighbour's, or over 10% from the "
                "samples', swaths that average over 15% from nearest neighbour's, a variance kept "
                "outside 40% to 130%, over 10% with no estimate, and negative grades."
            ),
        ]
    )
    for result in checked:
        where = tr("Domain '{name}'", name=result.domain) if result.domain else tr("All blocks")
        page.section(f"{result.field}: {where}")
        page.subsection(tr("Swaths"))
        page.chart(
            _swaths(result.field, result.swaths), tr("Mean grades in slices through the model")
        )
        page.subsection(tr("Blocks against their samples, and against the change of support"))
        page.chart(
            _spread(result.field, result),
            tr("Blocks against their samples, and tonnes and grade above cutoffs"),
        )
    return provenance.finish(page)


def _cells(name: str, s: Mapping[str, float]) -> list[str]:
    def signed(value: float) -> str:
        return f"{value:+.1f}" if math.isfinite(value) else NOTHING

    return [
        name or tr("All"),
        grouped(s["blocks"]),
        grouped(s["samples"]),
        rounded(s["estimate"]),
        rounded(s["nearest"]),
        signed(s["nearest_pct"]),
        rounded(s["declustered"]),
        signed(s["declustered_pct"]),
        rounded(100 * s["variance_ratio"], 2),
    ]


def _swaths(field: str, swaths: Columns) -> bytes:
    axes = list(dict.fromkeys(swaths["axis"]))
    chart = Chart(1, 2.05 * len(axes), len(axes))
    titles = {"x": tr("Easting"), "y": tr("Northing"), "bench": tr("Elevation")}
    for panel, axis in zip(chart.panels, axes, strict=True):
        own = {name: values[swaths["axis"] == axis] for name, values in swaths.items()}
        middle, bars = (own["from"] + own["to"]) / 2, panel.twinx()
        bars.bar(middle, own["share"], 0.9 * (own["to"] - own["from"]), color=LINE)
        bars.set(ylim=(0, 3 * own["share"].max()), yticks=[])
        panel.set_zorder(bars.get_zorder() + 1)
        panel.patch.set_visible(False)
        panel.plot(
            middle,
            own["declustered"],
            "o",
            color=COLOURS[2],
            markersize=3.5,
            label=tr("Declustered samples"),
        )
        # No line crosses a slice that has no blocks.
        gaps = 1 + np.flatnonzero(np.diff(middle) > 1.5 * (own["to"] - own["from"])[1:])
        places, nearest, estimate = (
            np.insert(values, gaps, np.nan) for values in (middle, own["nearest"], own["estimate"])
        )
        panel.plot(places, nearest, color=COLOURS[1], linewidth=1.1, label=tr("Nearest neighbour"))
        panel.plot(places, estimate, ".-", color=COLOURS[0], linewidth=2, label=tr("Estimate"))
        panel.set_ylim(bottom=min(panel.get_ylim()[0], 0))
        label(panel, titles.get(axis) or tr("Distance along {axis}", axis=axis), field)
    chart.legend(chart.panels[0], {tr("Share of the model"): LINE})
    return chart.svg()


def _spread(field: str, found: Checked) -> bytes:
    chart, table = Chart(3, 3.2), found.selection
    scatter, tonnes, grade = chart.panels
    if found.pairs.size:
        estimate, sampled = found.pairs[:, :: 1 + found.pairs.shape[1] // 8000]
        ends = np.quantile(found.pairs, [0, 0.997])
        scatter.plot(
            estimate, sampled, ".", color=COLOURS[0], markersize=2.5, alpha=0.5, rasterized=True
        )
        scatter.plot(ends, ends, color=SOFT, linewidth=0.8)
        if ends[1] > ends[0]:
            scatter.set(xlim=tuple(ends), ylim=tuple(ends))
        scatter.set_title(
            tr("Correlation {r}", r=rounded(found.summary["inside_correlation"], 2)),
            fontsize=9,
            color=SOFT,
        )
    label(scatter, field, tr("Mean of its samples"))
    for key, title, colour in (
        ("estimate", tr("Estimate"), COLOURS[0]),
        ("theory", tr("True blocks, in theory"), COLOURS[1]),
    ):
        tonnes.plot(table["cutoff"], 100 * table[f"{key}_share"], color=colour, label=title)
        grade.plot(table["cutoff"], table[f"{key}_grade"], color=colour)
    chart.legend(tonnes)
    label(tonnes, tr("Cutoff"), tr("% at or above the cutoff"))
    label(grade, tr("Cutoff"), tr("Its mean grade"))
    return chart.svg()
