"""The declustering page."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ..engine.core.arrays import Columns
from ..engine.core.messages import grouped, tr
from ..engine.covariance.variogram_model import subject
from .common.charts import COLOURS, SOFT, Chart, label
from .common.numbers import plain, rounded
from .common.page import Heading, Page, Weight
from .common.provenance import Provenance


def declustering_page(
    name: str,
    chosen: Sequence[Mapping[str, Any]],
    sweeps: Sequence[Columns],
    provenance: Provenance,
) -> str:
    page = Page(tr("Cell declustering"), name, provenance.layer)
    page.table(
        [
            Heading(tr("Domain"), text=True),
            *map(
                Heading, (tr("Samples"), tr("Cell size"), tr("Mean before"), tr("Declustered mean"))
            ),
        ],
        [
            (
                [
                    r["domain"] or tr("All"),
                    grouped(r["count"]),
                    plain(r["size"]),
                    rounded(r["naive"], 4),
                    rounded(r["mean"], 4),
                ],
                Weight.PLAIN,
            )
            for r in chosen
        ],
    )
    for row, sweep in zip(chosen, sweeps, strict=True):
        page.section(subject(name, row["domain"]))
        chart = Chart(1, 3)
        (panel,) = chart.panels
        panel.plot(sweep["size"], sweep["mean"], ".-", color=COLOURS[0])
        panel.axhline(row["naive"], color=SOFT, linestyle="--", linewidth=0.8)
        panel.plot(row["size"], row["mean"], "o", color=COLOURS[1], markersize=8)
        label(panel, tr("Cell size along X"), tr("Declustered mean"))
        page.chart(chart.svg(), tr("The mean against the cell size"))
    page.notes(
        [
            tr(
                "The dashed line is the mean before declustering, and the large dot is the size "
                "taken."
            )
        ]
    )
    return provenance.finish(page)
