"""The capping page."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from ..engine.core.arrays import floats
from ..engine.core.messages import grouped, listing, tr
from ..engine.core.tile_runner import checkpoint
from ..engine.covariance.variogram_model import subject
from ..engine.resources.totals import rows_of
from .common.charts import COLOURS, INK, Chart, label
from .common.distributions import probability_plot
from .common.grade_axis import GradeAxis
from .common.numbers import NOTHING, plain, rounded
from .common.page import Heading, Page, Weight
from .common.provenance import Provenance

if TYPE_CHECKING:
    from ..engine.statistics.capping import Capping, HoleCut
    from ..engine.statistics.domain_caps import DomainCap

_MOST_HOLES = 12
_MOST_LOST_PCT = 40


def capping_page(
    results: Sequence[DomainCap], weighting: str, colours: Mapping[str, str], provenance: Provenance
) -> str:
    """The caps that are suggested and applied, then the evidence for each grade and domain.

    `colours` has that of each domain.
    """
    grades = listing(dict.fromkeys(result.field for result in results))
    page = Page(tr("Capping"), grades, f"{provenance.layer}, {weighting}")
    page.section(tr("Suggested caps"))
    _add_suggestions(page, results)
    page.notes(
        [
            tr(
                "A cap is suggested where the highest grades part from the rest by more than "
                "chance. It is not applied unless you give it. If its samples lie together, they "
                "may be a domain of their own."
            )
        ]
    )
    page.section(tr("Caps applied"))
    if applied := [result for result in results if result.cap]:
        _add_applied_caps(page, applied)
    else:
        page.paragraph(tr("No cap was given, so nothing is cut."))
    for result in results:
        checkpoint()
        page.section(subject(result.field, result.domain))
        page.paragraph(result.advice)
        page.chart(
            _evidence_chart(result, colours.get(result.domain, COLOURS[0])),
            tr("The probability plot, and the metal lost and the CV against the cap"),
        )
        if result.holes:
            page.subsection(tr("Holes over {cap:.6g}", cap=result.shown_cap))
            _add_holes(page, result.holes)
        page.subsection(tr("Metal by decile"))
        _add_deciles(page, result.evidence)
    return provenance.finish(page)


def _add_suggestions(page: Page, results: Sequence[DomainCap]) -> None:
    headings = [
        Heading(tr("Grade"), text=True),
        Heading(tr("Domain"), text=True),
        *map(Heading, (tr("Samples"), tr("Mean"), tr("CV"), tr("Most"), tr("Suggested"))),
        Heading(tr("Would cut"), tr("samples")),
        Heading(tr("Would cut"), tr("% of the metal")),
        Heading(tr("Holes")),
    ]
    rows = []
    for result in results:
        row = result.row
        cells = [result.field, result.domain or tr("All"), grouped(row["count"])]
        cells += [rounded(row[key]) for key in ("mean_before", "cv_before", "max")]
        if result.suggested:
            holes = len(result.evidence.holes_over(result.suggested))
            cells += [plain(result.suggested), grouped(row["suggested_capped"])]
            cells += [rounded(row["suggested_metal_pct"]), grouped(holes) if holes else NOTHING]
        else:
            cells += [NOTHING] * 4
        rows.append((cells, Weight.PLAIN))
    page.table(headings, rows)


def _add_applied_caps(page: Page, results: Sequence[DomainCap]) -> None:
    titles = {
        "mean_before": tr("Mean"),
        "mean": tr("Capped mean"),
        "cv_before": tr("CV"),
        "cv": tr("Capped CV"),
        "metal_lost_pct": tr("Metal lost, %"),
    }
    headings = [
        Heading(tr("Grade"), text=True),
        Heading(tr("Domain"), text=True),
        *map(Heading, (tr("Cap"), tr("Capped"), *titles.values())),
    ]
    rows = []
    for row in (result.row for result in results):
        cells = [row["field"], row["domain"] or tr("All"), f"{row['cap']:.6g}"]
        cells += [grouped(row["capped"]), *(rounded(row[key]) for key in titles)]
        rows.append((cells, Weight.PLAIN))
    page.table(headings, rows)


def _add_holes(page: Page, cuts: Sequence[HoleCut]) -> None:
    headings = [
        Heading(tr("Hole"), text=True),
        Heading(tr("Samples")),
        Heading(tr("Most")),
        Heading(tr("Over the cap"), tr("% of the metal")),
    ]
    rows = []
    for cut in cuts[:_MOST_HOLES]:
        cells = [cut.hole, grouped(cut.samples), rounded(cut.highest), rounded(cut.metal_pct)]
        rows.append((cells, Weight.PLAIN))
    if rest := cuts[_MOST_HOLES:]:
        cells = [
            tr("{count:,} more", count=len(rest)),
            grouped(sum(cut.samples for cut in rest)),
            rounded(max(cut.highest for cut in rest)),
            rounded(sum(cut.metal_pct for cut in rest)),
        ]
        rows.append((cells, Weight.ASIDE))
    page.table(headings, rows)


def _add_deciles(page: Page, evidence: Capping) -> None:
    deciles = rows_of(evidence.deciles())
    headings = [
        Heading(tr("Percentiles"), text=True),
        Heading(tr("Mean")),
        Heading(tr("Most")),
        Heading(tr("Metal"), "%"),
    ]
    rows = []
    for row in deciles:
        figures = (rounded(row[key]) for key in ("mean", "max", "metal_pct"))
        rows.append(([f"{row['from_pct']}\u2013{row['to_pct']}", *figures], Weight.PLAIN))
    top = rounded(sum(row["metal_pct"] for row in deciles[9:]))
    page.table(headings, [*rows, ([tr("Top decile"), "", "", top], Weight.TOTAL)])


def _evidence_chart(result: DomainCap, colour: str) -> bytes:
    chart = Chart(3, 3.2)
    evidence = result.evidence
    marked = floats([cap for cap in (result.suggested, result.cap) if cap])
    grades = [(evidence.values, evidence.weights, colour)]
    probability_plot(chart.panels[0], result.field, grades, also=marked)
    curve = evidence.curve()
    # Caps that nobody would choose would crowd those that matter.
    lowest = marked.min(initial=np.inf)
    absurd = sum(row["metal_lost_pct"] > _MOST_LOST_PCT and row["cap"] < lowest for row in curve)
    curve = curve[max(absurd - 1, 0) :]
    caps = floats([row["cap"] for row in curve])
    titles = {"metal_lost_pct": tr("Metal lost (%)"), "cv": tr("CV")}
    for panel, (key, title) in zip(chart.panels[1:], titles.items(), strict=True):
        GradeAxis.fitting(caps[:1], caps, marked).along_x(panel)
        panel.plot(caps, [row[key] for row in curve], ".-", color=colour)
        label(panel, tr("Cap"), title)
    for panel in chart.panels:
        if result.suggested:
            title = tr("Suggested cap, {cap:.6g}", cap=result.suggested)
            panel.axvline(result.suggested, color=INK, linestyle=":", linewidth=1.2, label=title)
        if result.cap:
            title = tr("Cap applied, {cap:.6g}", cap=result.cap)
            panel.axvline(result.cap, color=INK, linestyle="--", linewidth=1, label=title)
    chart.legend(chart.panels[0])
    return chart.svg()
