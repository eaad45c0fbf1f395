"""The capping page."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..engine.messages import grouped, tr
from ..engine.resources.totals import rows_of
from ..engine.statistics.capping import Capping
from ..engine.tiles import checkpoint
from ..engine.variogram.model import subject
from .charts import COLOURS, Chart, label
from .distributions import probability_plot
from .numbers import rounded
from .page import Heading, Page, Weight
from .provenance import Provenance


class Capped(NamedTuple):
    domain: str
    evidence: Capping
    cap: float | None

    @property
    def row(self) -> dict[str, Any]:
        before, after = (
            self.evidence.effect(cap) for cap in (np.inf, np.inf if self.cap is None else self.cap)
        )
        return {
            "domain": self.domain,
            "count": len(self.evidence.values),
            "max": float(self.evidence.values[-1]),
            "suggested": self.evidence.suggestion() or np.nan,
            **after,
            "cap": np.nan if self.cap is None else self.cap,
            "mean_before": before["mean"],
            "cv_before": before["cv"],
        }


def capping_page(
    name: str, results: Sequence[Capped], weighting: str, provenance: Provenance
) -> str:
    page = Page(tr("Capping"), provenance.layer, f"{name}, {weighting}")
    titles = {
        "max": tr("Most"),
        "suggested": tr("Suggested"),
        "cap": tr("Cap"),
        "mean_before": tr("Mean"),
        "mean": tr("Capped mean"),
        "cv_before": tr("CV"),
        "cv": tr("Capped CV"),
        "metal_lost_pct": tr("Metal lost, %"),
    }
    rows = [result.row for result in results]
    page.table(
        [
            Heading(tr("Domain"), text=True),
            Heading(tr("Samples")),
            Heading(tr("Capped")),
            *map(Heading, titles.values()),
        ],
        [
            (
                [
                    r["domain"] or tr("All"),
                    grouped(r["count"]),
                    grouped(r["capped"]),
                    *(rounded(r[key]) for key in titles),
                ],
                Weight.PLAIN,
            )
            for r in rows
        ],
    )
    page.notes(
        [
            tr(
                "A cap is suggested where the top decile holds over 40% of the metal, or the top "
                "centile over 10%. It is a rule of thumb, and is not applied unless you give it."
            )
        ]
    )
    for result in results:
        checkpoint()
        page.section(subject(name, result.domain))
        page.chart(
            _evidence(name, result),
            tr("The probability plot, and the metal lost and the CV against the cap"),
        )
        deciles = rows_of(result.evidence.deciles())
        page.table(
            [
                Heading(tr("Percentiles"), text=True),
                Heading(tr("Mean")),
                Heading(tr("Most")),
                Heading(tr("Metal"), "%"),
            ],
            [
                (
                    [
                        f"{r['from_pct']}\u2013{r['to_pct']}",
                        rounded(r["mean"]),
                        rounded(r["max"]),
                        rounded(r["metal_pct"]),
                    ],
                    Weight.PLAIN,
                )
                for r in deciles
            ]
            + [
                (
                    [tr("Top decile"), "", "", rounded(sum(r["metal_pct"] for r in deciles[9:]))],
                    Weight.TOTAL,
                )
            ],
        )
    return provenance.finish(page)


def _evidence(name: str, result: Capped) -> bytes:
    chart, curve = Chart(3, 3.2), result.evidence.curve()
    probability_plot(
        chart.panels[0], result.evidence.values, result.evidence.weights, name, COLOURS[0]
    )
    for panel, key, title in zip(
        chart.panels[1:], ("metal_lost_pct", "cv"), (tr("Metal lost (%)"), tr("CV")), strict=True
    ):
        panel.plot(
            [row["cap"] for row in curve], [row[key] for row in curve], ".-", color=COLOURS[0]
        )
        label(panel, tr("Cap"), title)
    for panel in chart.panels if result.cap else ():
        panel.axvline(result.cap or 0, color=COLOURS[1], linestyle="--")
    return chart.svg()
