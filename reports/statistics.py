"""The statistics page."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import combinations, cycle
from typing import TYPE_CHECKING, Any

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

if TYPE_CHECKING:
    from ..engine.statistics.sample_statistics import SampleStatistics

MOST_DRAWN = 6  # domains, each in a colour of its own
_MOST_PAIRS = 15
_MOST_POINTS = 5000  # of one domain, in one scatter plot
Rows = Sequence[Mapping[str, Any]]


def statistics_page(statistics: SampleStatistics, weighting: str, provenance: Provenance) -> str:
    """A table and charts for each grade, then the correlations between grades."""
    samples = statistics.samples
    subtitle = tr("{count:,} samples, {weighting}", count=len(samples), weighting=weighting)
    page = Page(tr("Sample statistics"), ", ".join(samples.values), subtitle)
    for name in samples.values:
        checkpoint()
        rows = [row for row in statistics.summary if row["field"] == name]
        rows.sort(key=lambda row: -row["count"])
        page.section(name)
        _add_summary(page, rows)
        chart = _distribution(samples, name, rows[:MOST_DRAWN], statistics.windows)
        page.chart(chart, tr("The distribution of {name}", name=name))
        notes = [
            tr(
                "The last class of a histogram also holds all that is beyond it. Boxes span P25 "
                "to P75, and whiskers P10 to P90, with the mean as a dot. Windows are cubes of "
                "{size:g}, with at least 8 samples.",
                size=statistics.window,
            )
        ]
        if len(rows) > MOST_DRAWN:
            notes.append(tr("Only the {count} largest domains are drawn.", count=MOST_DRAWN))
        page.notes(notes)
    if statistics.correlations:
        page.section(tr("Between grades"))
        _add_correlations(page, statistics.correlations)
        page.chart(_scatter(samples), tr("Each grade against each other"))
    return provenance.finish(page)


def _add_summary(page: Page, domains: Rows) -> None:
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
    headings = [Heading(tr("Domain"), text=True), *map(Heading, (tr("Samples"), *titles.values()))]
    rows = []
    for row in domains:
        figures = [rounded(row[key]) for key in titles]
        rows.append(([row["domain"] or tr("All"), grouped(row["count"]), *figures], Weight.PLAIN))
    page.table(headings, rows)


def _add_correlations(page: Page, pairs: Rows) -> None:
    headings = [Heading(tr("Grades"), text=True), Heading(tr("Domain"), text=True)]
    headings += map(Heading, (tr("Samples"), tr("Correlation"), tr("Of ranks")))
    rows = []
    for pair in pairs:
        names = [f"{pair['field']}, {pair['field2']}", pair["domain"] or tr("All")]
        figures = [rounded(pair[key], 2) for key in ("correlation", "rank_correlation")]
        rows.append(([*names, grouped(pair["count"]), *figures], Weight.PLAIN))
    page.table(headings, rows)


def _distribution(samples: Samples, name: str, rows: Rows, windows: Columns) -> bytes:
    """Draws one grade's histogram, cumulative, probability and box plots, and its local spread."""
    chart = Chart(3, 6.2, rows=2)
    domains = samples.by_domain(name)
    bars, running, logarithmic, boxes, spread, key = chart.panels
    for place, (row, colour) in enumerate(zip(rows, COLOURS, strict=False)):
        values = samples.values[name][domains[row["domain"]]]
        weights = samples.weights[domains[row["domain"]]]
        edges, share = histogram(values, weights)
        bars.stairs(100 * share, edges, color=colour, fill=len(rows) == 1, linewidth=1.4)
        ordered, below = cumulative(values, weights)
        shown = thinned(len(ordered))
        running.plot(ordered[shown], 100 * below[shown], color=colour)
        probability_plot(logarithmic, values, weights, name, colour)
        boxes.plot([place] * 2, [row["p10"], row["p90"]], color=colour)
        boxes.bar(place, row["p75"] - row["p25"], 0.5, row["p25"], color=colour, alpha=0.45)
        boxes.plot([place - 0.25, place + 0.25], [row["median"]] * 2, color=colour)
        boxes.plot(place, row["mean"], "o", color=colour)
        in_domain = (windows["field"] == name) & (windows["domain"] == row["domain"])
        means, deviations = windows["mean"][in_domain], windows["std"][in_domain]
        spread.plot(means, deviations, ".", color=colour, markersize=4, rasterized=True)
    label(bars, name, tr("% of the weight"))
    label(running, name, tr("Cumulative %"))
    running.set_xlim(bars.get_xlim())
    label(boxes, "", name)
    boxes.set(xticks=[], xlim=(-0.7, len(rows) - 0.3))
    label(spread, tr("Mean in a window"), tr("Its standard deviation"))
    key.axis("off")
    names = [row["domain"] or tr("All samples") for row in rows]
    key.legend(running.get_lines(), names, frameon=False, loc="center left")
    return chart.svg()


def _scatter(samples: Samples) -> bytes:
    """Draws each pair of grades, with a colour for each domain."""
    pairs = list(combinations(samples.values, 2))[:_MOST_PAIRS]
    lines = (len(pairs) + 2) // 3
    chart = Chart(min(len(pairs), 3), 3.2 * lines, lines)
    for panel, (one, other) in zip(chart.panels, pairs, strict=False):
        largest = sorted(samples.by_domain(one).items(), key=lambda pair: -len(pair[1]))
        for (_, rows), colour in zip(largest, cycle(COLOURS), strict=False):
            shown = rows[:: 1 + len(rows) // _MOST_POINTS]
            x, y = samples.values[one][shown], samples.values[other][shown]
            panel.plot(x, y, ".", color=colour, markersize=2, alpha=0.5, rasterized=True)
        label(panel, one, other)
    for panel in chart.panels[len(pairs) :]:
        panel.axis("off")
    return chart.svg()
