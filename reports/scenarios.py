"""The page that ranks scenarios."""

from __future__ import annotations

from ..engine.core.arrays import Columns, Floats
from ..engine.core.messages import grouped, tr
from .common.charts import COLOURS, Chart, label
from .common.clouds import agreement_plot
from .common.numbers import plain, rounded
from .common.page import Heading, Page, Weight
from .common.provenance import Provenance


def scenarios_page(
    grade: str,
    table: Columns,
    best: Floats,
    real: Floats,
    cutoff: float | None,
    provenance: Provenance,
) -> str:
    """The page of a ranked `table`. `best` is its first scenario's estimates of `real`."""
    page = Page(tr("Scenarios compared"), grade, provenance.layer)
    page.figures(
        [
            (grouped(len(real)), tr("Blocks compared")),
            (rounded(real.mean()), tr("Their real mean")),
            (rounded(real.var()), tr("Their real variance")),
        ]
    )
    headings = {
        "var": Heading("VAR", tr("high is good")),
        "dif": Heading("DIF", tr("low is good")),
        "ec": Heading("EC", tr("high is good")),
        "bias": Heading(tr("Bias")),
        "rmse": Heading(tr("RMSE")),
    }
    if cutoff is not None:
        unit = tr("% at {cutoff}", cutoff=plain(cutoff))
        headings["ore_as_waste_pct"] = Heading(tr("Ore as waste"), unit)
        headings["waste_as_ore_pct"] = Heading(tr("Waste as ore"), unit)

    def cell(name: str, row: int) -> str:
        text = rounded(table[name][row], 5 if name == "ec" else 3)
        return f"{text} ({table[f'{name}_rank'][row]})" if f"{name}_rank" in table else text

    rows = []
    for row, rank in enumerate(table["rank"]):
        cells = [cell(name, row) for name in headings]
        rows.append(([rank, table["scenario"][row], *cells], Weight.PLAIN))
    page.table([Heading(tr("Rank")), Heading(tr("Scenario"), text=True), *headings.values()], rows)
    page.notes(
        [
            tr(
                "VAR is the estimates' variance, and DIF their mean absolute error. EC is the "
                "highest sample less that error, weighted by each block's samples. Their ranks are "
                "in brackets, and the mean of the three gives the order (Ferreira Gárate, 2005)."
            ),
            tr(
                "A high VAR is no merit by itself, since noise raises it too. Look at RMSE as well."
            ),
        ]
    )
    caption = tr("Error against variance, and the best scenario against real grades")
    page.chart(_charts(table, best, real, cutoff), caption)
    return provenance.finish(page)


def _charts(table: Columns, best: Floats, real: Floats, cutoff: float | None) -> bytes:
    chart = Chart(2)
    ranks, scatter = chart.panels
    ranks.plot(table["var"], table["dif"], "o", color=COLOURS[0])
    ranks.set(xmargin=0.12, ymargin=0.12)
    ranks.set_title(tr("Scenarios, by rank"), loc="left", fontsize=10)
    chart.name_points(ranks, table["var"], table["dif"], [str(rank) for rank in table["rank"]])
    label(ranks, "VAR", "DIF")
    agreement_plot(scatter, best, real, also=[] if cutoff is None else [cutoff])
    if cutoff is not None:
        scatter.axvline(cutoff, color=COLOURS[1], linewidth=0.8, label=tr("Cutoff"))
        scatter.axhline(cutoff, color=COLOURS[1], linewidth=0.8)
    scatter.set_title(table["scenario"][0], loc="left", fontsize=10)
    label(scatter, tr("Estimated"), tr("Real grade"))
    chart.legend(scatter)
    return chart.svg()
