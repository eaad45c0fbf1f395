"""The page of a neighbourhood analysis."""

from __future__ import annotations

from collections.abc import Mapping

from ..engine.core.arrays import Columns
from ..engine.core.messages import Message, tr
from ..engine.estimation.result_names import LOW_EFFICIENCY
from .common.charts import COLOURS, SOFT, Chart, label, tick_whole_numbers
from .common.numbers import rounded
from .common.page import Page
from .common.provenance import Provenance


def recommendation(table: Columns) -> list[tuple[str, str]]:
    """The recommended settings, in words. They are the last sweep's, which keeps the others'."""
    row = table["recommended"].nonzero()[0][-1]

    def triple(*names: str) -> str:
        return " x ".join(f"{table[name][row]:.4g}" for name in names)

    return [
        (tr("Most samples"), str(table["max_samples"][row])),
        (tr("Search radii"), triple("radius_major", "radius_semi", "radius_minor")),
        (tr("Block size"), triple("size_x", "size_y", "size_z")),
        (tr("Discretisation"), triple("nodes_x", "nodes_y", "nodes_z")),
        (tr("Efficiency"), rounded(table["eff"][row], 2)),
        (tr("Slope"), rounded(table["slope"][row], 2)),
    ]


def too_wide(table: Columns) -> Message | None:
    """A warning, if even the recommended settings have a low kriging efficiency."""
    if not table["eff"][table["recommended"] > 0][-1] < LOW_EFFICIENCY:
        return None
    return Message(
        "Efficiency is low: the holes are far apart for this variogram. Keep blocks near half "
        "their spacing, and trust totals more than blocks."
    )


def neighbourhood_page(grade: str, tables: Mapping[str, Columns], provenance: Provenance) -> str:
    """The page of each domain's table of trials."""
    page = Page(tr("Neighbourhood analysis"), grade, provenance.layer)
    for domain, table in tables.items():
        page.section(tr("Recommended for '{name}'", name=domain) if domain else tr("Recommended"))
        page.facts(recommendation(table))
        if doubt := too_wide(table):
            page.notice(doubt)
        page.chart(
            _sweeps(table), tr("Efficiency, slope and negative weights against each setting")
        )
    page.section(tr("How each is chosen"))
    page.notes(
        [
            tr(
                "The fewest samples with a slope within 0.02 of the best, and negative weights "
                "under 10%."
            ),
            tr(
                "The shortest radii with a slope within 0.02 of the best, that estimate 95% of "
                "what the longest do."
            ),
            tr(
                "The smallest block with an efficiency within 0.05 of the best. If the best is "
                "under 0.3, the one nearest to half the holes' spacing."
            ),
            tr("The fewest points with a block variance within 2% of the finest one's."),
        ]
    )
    return provenance.finish(page)


def _sweeps(table: Columns) -> bytes:
    chart = Chart(2, 6.2, 2)
    axes = {
        "samples": ("max_samples", tr("Most samples")),
        "radius": ("radius_major", tr("Search radius, major")),
        "size": ("size_x", tr("Block size along X")),
        "nodes": ("nodes_x", tr("Discretisation points along X and Y")),
    }
    curves = {
        "slope": tr("Slope"),
        "eff": tr("Efficiency"),
        "negw": tr("Negative weights"),
        "estimated": tr("Share estimated"),
    }
    for panel, (setting, (key, title)) in zip(chart.panels, axes.items(), strict=True):
        rows = table["setting"] == setting
        tried = table[key][rows]
        if setting == "nodes":
            panel.plot(tried, table["block_variance"][rows], "o-", color=SOFT, markersize=3.5)
        else:
            for (name, curve), colour in zip(curves.items(), COLOURS, strict=False):
                panel.plot(
                    tried, table[name][rows], "o-", color=colour, markersize=3.5, label=curve
                )
        best = tried[table["recommended"][rows].argmax()]
        panel.axvline(best, color=SOFT, linestyle=":", label=tr("Recommended"))
        label(panel, title, tr("Block variance") if setting == "nodes" else "")
        if setting in ("samples", "nodes"):
            tick_whole_numbers(panel.xaxis)
    chart.legend(chart.panels[0])
    return chart.svg()
