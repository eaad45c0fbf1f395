"""The declustering page."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..engine.core.messages import grouped, tr
from ..engine.covariance.variogram_model import subject
from .common.charts import COLOURS, SOFT, Chart, label
from .common.numbers import plain, rounded
from .common.page import Heading, Page, Weight
from .common.provenance import Provenance

if TYPE_CHECKING:
    from ..engine.statistics.cell_declustering import DeclusteredDomain


def declustering_page(
    name: str, domains: Sequence[DeclusteredDomain], provenance: Provenance
) -> str:
    """A table of the means of the grade `name`, then each domain's mean against the cell size."""
    page = Page(tr("Cell declustering"), name, provenance.layer)
    titles = tr("Samples"), tr("Cell size"), tr("Mean before"), tr("Declustered mean")
    rows = []
    for domain in domains:
        cells = [domain.name or tr("All"), grouped(domain.count), plain(domain.size)]
        rows.append(([*cells, rounded(domain.naive, 4), rounded(domain.mean, 4)], Weight.PLAIN))
    page.table([Heading(tr("Domain"), text=True), *map(Heading, titles)], rows)
    for domain in domains:
        page.section(subject(name, domain.name))
        page.chart(_sweep_chart(domain), tr("The mean against the cell size"))
    return provenance.finish(page)


def _sweep_chart(domain: DeclusteredDomain) -> bytes:
    chart = Chart(1, 3)
    (panel,) = chart.panels
    sweep = domain.sweep
    panel.plot(sweep["size"], sweep["mean"], ".-", color=COLOURS[0], label=tr("Declustered mean"))
    panel.axhline(domain.naive, color=SOFT, linestyle="--", linewidth=0.8, label=tr("Mean before"))
    taken = tr("Size taken")
    panel.plot(domain.size, domain.mean, "o", color=COLOURS[1], markersize=8, label=taken)
    label(panel, tr("Cell size along X"), tr("Declustered mean"))
    chart.legend(panel)
    return chart.svg()
