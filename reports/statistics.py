"""The statistics page."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import combinations, cycle
from typing import Any

from ..engine.core.arrays import Columns
from ..engine.core.messages import grouped, tr
from ..engine.core.tile_runner import checkpoint
from ..engine.samples.samples import Samples
from ..engine.statistics.summary import cumulative, histogram
from .common.charts import COLOURS, Chart, label
from .common.distributions import probability_plot, thinned
from .common.numbers import rounded
from .common.page import Heading, Page, Weight
from .common.provenance import Provenance

MOST_DRAWN = 6
Rows = Sequence[Mapping[str, Any]]


def statistics_page(
    samples: Samples,
    summary: Rows,
    pairs: Rows,
    windows: Columns,
    window: float,
    weighting: str,
    provenance: Provenance,
) -> str:
    page = Page(
        tr("Sample statistics"),
        ", ".join(samples.values),
        tr("{count:,} samples, {weighting}", count=len(samples), weighting=weighting),
    )
    titles = {
        "mean": tr("Mean"),
        "declustered_mean": tr("Declustered mean"),
        "std": tr("Std. dev."),
        "cv": tr("CV"),
        "min": tr("Least"),
        "p25": tr("P25"),
        "median": tr("Median"),
        "p75": tr("P75"),
        "p99": tr("P99"),
        "max": tr("Most"),
    }
    for name in samples.values:
        checkpoint()
        rows = sorted(
            (row for row in summary if row["field"] == name), key=lambda row: -row["count"]
        )
        page.section(name)
        page.table(
            [
                Heading(tr("Domain"), text=True),
                Heading(tr("Samples")),
                *map(Heading, titles.values()),
            ],
            [
                (
                    [
                        row["domain"] or tr("All"),
                        grouped(row["count"]),
                        *(rounded(row[key]) for key in titles),
                    ],
                    Weight.PLAIN,
                )
                for row in rows
            ],
        )
        page.chart(
            _distribution(samples, name, rows[:MOST_DRAWN], windows),
            tr("The distribution of {name}", name=name),
        )
        notes = [
            tr(
                "The last class of a histogram also holds all that is beyond it. Boxes span P25 "
                "to P75, and whiskers P10 to P90, with the mean as a dot. Windows are cubes of "
                "{size:g}, with at least 8 samples.",
                size=window,
            )
        ]
        page.notes(
            notes
            + [tr("Only the {count} largest domains are drawn.", count=MOST_DRAWN)]
            * (len(rows) > MOST_DRAWN)
        )
    if pairs:
        page.section(tr("Between grades"))
        page.table(
            [
                Heading(tr("Grades"), text=True),
                Heading(tr("Domain"), text=True),
                Heading(tr("Samples")),
                Heading(tr("Correlation")),
                Heading(tr("Of ranks")),
            ],
            [
                (
                    [
                        f"{r['field']}, {r['field2']}",
                        r["domain"] or tr("All"),
                        grouped(r["count"]),
                        rounded(r["correlation"], 2),
                        rounded(r["rank_correlation"], 2),
                    ],
                    Weight.PLAIN,
                )
                for r in pairs
            ],
        )
        page.chart(_scatter(samples), tr("Each grade against each other"))
    return provenance.finish(page)


def _distribution(samples: Samples, name: str, rows: Rows, windows: Columns) -> bytes:
    chart, domains = Chart(3, 6.2, rows=2), samples.by_domain(name)
    bars, running, logarithmic, boxes, spread, key = chart.panels
    for place, (row, colour) in enumerate(zip(rows, COLOURS, strict=False)):
        values, weights = (
            v[domains[row["domain"]]] for v in (samples.values[name], samples.weights)
        )
        edges, share = histogram(values, weights)
        bars.stairs(100 * share, edges, color=colour, fill=len(rows) == 1, linewidth=1.4)
        ordered, below = cumulative(values, weights)
        running.plot(
            ordered[thinned(len(ordered))], 100 * below[thinned(len(ordered))], color=colour
        )
        probability_plot(logarithmic, values, weights, name, colour)
        boxes.plot([place] * 2, [row["p10"], row["p90"]], color=colour)
        boxes.bar(place, row["p75"] - row["p25"], 0.5, row["p25"], color=colour, alpha=0.45)
        boxes.plot([place - 0.25, place + 0.25], [row["median"]] * 2, color=colour)
        boxes.plot(place, row["mean"], "o", color=colour)
        own = (windows["field"] == name) & (windows["domain"] == row["domain"])
        spread.plot(
            windows["mean"][own],
            windows["std"][own],
            ".",
            color=colour,
            markersize=4,
            rasterized=True,
        )
    label(bars, name, tr("% of the weight"))
    label(running, name, tr("Cumulative %"))
    running.set_xlim(bars.get_xlim())
    label(boxes, "", name)
    boxes.set(xticks=[], xlim=(-0.7, len(rows) - 0.3))
    label(spread, tr("Mean in a window"), tr("Its standard deviation"))
    key.axis("off")
    key.legend(
        running.get_lines(),
        [row["domain"] or tr("All samples") for row in rows],
        frameon=False,
        loc="center left",
    )
    return chart.svg()


def _scatter(samples: Samples) -> bytes:
    pairs = list(combinations(samples.values, 2))[:15]
    count, lines = min(len(pairs), 3), (len(pairs) + 2) // 3
    chart = Chart(count, 3.2 * lines, lines)
    for panel, (a, b) in zip(chart.panels, pairs, strict=False):
        largest = sorted(samples.by_domain(a).items(), key=lambda pair: -len(pair[1]))
        for (_, rows), colour in zip(largest, cycle(COLOURS), strict=False):
            some = rows[:: 1 + len(rows) // 5000]
            panel.plot(
                samples.values[a][some],
                samples.values[b][some],
                ".",
                color=colour,
                markersize=2,
                alpha=0.5,
                rasterized=True,
            )
        label(panel, a, b)
    for panel in chart.panels[len(pairs) :]:
        panel.axis("off")
    return chart.svg()
