"""The geometric error's page."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..engine.core.messages import Message, grouped, tr
from ..engine.resources.geometric_error import GeometricError
from ..engine.resources.totals import rows_of
from .common.charts import COLOURS, Chart, label
from .common.numbers import Scale, amount, plain, rounded
from .common.page import Heading, Page, Weight
from .common.provenance import Provenance

_LEAST_AREA = 0.02
"""The covariogram's axis ends soon after it has fallen to this share of the ore's area."""
MEANING = Message(
    "It is not the confidence of the resource. It assumes that each cell is rightly known to be "
    "ore or waste, and leaves out the errors of the grades, the density and the geology. It falls "
    "as the cells shrink, whatever the drilling, so always quote it with its cell size."
)


def geometric_page(error: GeometricError, cutoff: float, provenance: Provenance) -> str:
    """The page, headed by the error at one of the cutoffs."""
    totals = rows_of(error.totals())
    total = next(row for row in totals if row["cutoff"] == cutoff)
    benches = [row for row in rows_of(error.benches()) if row["cutoff"] == cutoff]
    cell = tr("{x:g} x {y:g} m", x=error.cell[0], y=error.cell[1])
    subtitle = tr(
        "Ore is {name} at or above {cutoff}, on cells of {cell}",
        name=error.grade,
        cutoff=plain(cutoff),
        cell=cell,
    )
    page = Page(tr("Geometric error"), error.grade, subtitle)
    if total["n"]:
        page.figures(_headline(total, cell, weighed=error.weighed))
    page.notice(
        tr(
            "This is the error of drawing the ore outline on these cells. {meaning}",
            meaning=MEANING,
        )
    )

    mass = Scale.fitting(np.nan_to_num(total["tonnes"]))
    headings = [
        Heading(tr("Ore cells"), "N"),
        Heading(tr("Area"), tr("m²")),
        Heading(tr("Standard error"), "%"),
    ]
    if error.weighed:
        headings += [Heading(tr("Tonnes"), mass.symbol), Heading(tr("Standard error"), mass.symbol)]

    def cells(row: dict[str, Any]) -> list[str]:
        shown = [grouped(row["n"]), rounded(row["area"]), rounded(row["error_pct"], 2)]
        if error.weighed:
            shown += [mass.show(row["tonnes"]), mass.show(row["error_t"], 2)]
        return shown

    if len(totals) > 1:
        page.section(tr("By cutoff"))
        rows = [
            ([plain(row["cutoff"]), *cells(row)], Weight.TOTAL if row is total else Weight.PLAIN)
            for row in totals
        ]
        page.table([Heading(tr("Cutoff"), text=True), *headings], rows)
    if total["n"]:
        page.section(tr("Error by bench, and transitive covariogram"))
        page.chart(
            _charts(error, cutoff, benches),
            tr("The standard error of each bench, and the covariogram of the ore"),
        )
        page.paragraph(
            tr(
                "The covariogram g(h) is the area of ore that is still ore when the outline is "
                "shifted by h, here added over the benches. It starts at the ore's area, and "
                "falls faster the more ragged the outline. X and Y are the grid's axes."
            )
        )
    page.section(tr("By bench"))
    rows = [
        ([plain(row["bench"]), row["n1"], row["n2"], *cells(row)], Weight.PLAIN)
        for row in benches
        if row["n"]
    ]
    edges = [Heading(tr("Edges / 2"), name) for name in ("N1", "N2")]
    page.table(
        [Heading(tr("Bench"), tr("toe"), True), *edges, *headings],
        [*rows, ([tr("Total"), "", "", *cells(total)], Weight.TOTAL)],
    )
    page.notes(
        [
            tr(
                "On a bench, variance / area² = (N2/6 + 0.0609 N1²/N2) / N², where N1 and N2 are "
                "half the ore/waste edges in each direction (Martínez Vargas, after Matheron)."
            ),
            tr(
                "Benches are taken as independent, so their absolute variances add. {count:,} "
                "benches with no ore are not listed.",
                count=len(benches) - len(rows),
            ),
        ]
    )
    return provenance.finish(page)


def _headline(total: dict[str, Any], cell: str, *, weighed: bool) -> list[tuple[str, str]]:
    caption = tr("Standard error, on cells of {cell}", cell=cell)
    figures = [(f"\u00b1 {rounded(total['error_pct'], 2)}%", caption)]
    if weighed:
        caption = tr("of {tonnes} of ore", tonnes=amount(total["tonnes"]))
        figures.append((f"\u00b1 {amount(total['error_t'], 2)}", caption))
    return [*figures, (grouped(total["n"]), tr("Ore cells"))]


def _charts(error: GeometricError, cutoff: float, benches: list[dict[str, Any]]) -> bytes:
    chart = Chart(2)
    table = error.covariograms()
    bars, curves = chart.panels
    toe, share = np.array([(row["bench"], row["error_pct"]) for row in benches if row["n"]]).T
    bars.barh(toe, share, 0.75 * error.grid.size[2], color=COLOURS[0])
    label(bars, tr("Standard error (%)"), tr("Bench"))
    titles = {
        "x": tr("Along X"),
        "y": tr("Along Y"),
        "xy": tr("Diagonal, +X +Y"),
        "x-y": tr("Diagonal, +X -Y"),
    }
    reach = 0.0
    for (direction, title), colour in zip(titles.items(), COLOURS, strict=False):
        rows = (table["cutoff"] == cutoff) & (table["direction"] == direction)
        lags, place = np.unique(table["lag"][rows], return_inverse=True)
        areas = np.bincount(place, table["g"][rows])
        curves.plot(lags, areas, color=colour, label=title)
        reach = max(reach, 1.25 * lags[areas >= _LEAST_AREA * areas[0]][-1], lags[:2][-1])
    label(curves, tr("Lag h (m)"), tr("g(h) (m²)"))
    curves.set(xlim=(0, reach or None), ylim=(0, None))
    chart.legend(curves)
    return chart.svg()
