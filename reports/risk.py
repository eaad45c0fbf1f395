"""The risk page: how far tonnes, grade and metal may be from their expected values."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..engine.core.messages import tr
from ..engine.resources.totals import rows_of
from .common.charts import COLOURS, SOFT, Chart, label
from .common.grade_columns import GradeColumns
from .common.numbers import NOTHING, Scale, plain, rounded
from .common.page import Heading, Page, Weight
from .common.provenance import Provenance

if TYPE_CHECKING:
    from ..engine.simulation.risk import Risk

Row = Mapping[str, Any]
_MOST_GROUPS = 200


class _Figures:
    """Tonnes, grade and metal as the page shows them."""

    def __init__(self, risk: Risk, name: str, largest: Row, judged: bool) -> None:
        self.judged = judged
        """Whether the realisations are sound enough to say how precise a figure is."""
        own = {f"{name}_{k[:-4]}": v for k, v in largest.items() if k[-4:] == "_p90"}
        self.columns = GradeColumns({name: risk.unit}, {**own, "tonnes": largest["tonnes_p90"]}, 3)
        self.shown = [
            ("tonnes", "tonnes", tr("Tonnes"), self.columns.mass),
            ("grade", "grade", self.columns.titles[name], Scale(1.0, self.columns.symbol(name))),
        ]
        if risk.unit:
            scale = self.columns.metals[name]
            key = "metal_oz" if scale.symbol.endswith("oz") else "metal_t"
            if f"{key}_mean" not in largest:
                key, scale = "metal_kg", scale._replace(factor=scale.factor * 1000)
            self.shown.append((key, "metal", tr("Metal"), scale))

    def headings(self, first: str) -> list[Heading]:
        headings = [Heading(first, text=True)]
        for _, _, title, scale in self.shown:
            headings += [Heading(title, scale.symbol), Heading(tr("P10 to P90"))]
            headings += [Heading("±", "%")] * self.judged
        return headings + [Heading("±15%")] * self.judged

    def cells(self, first: str, row: Row) -> list[str]:
        cells = [first]
        for key, stem, _, scale in self.shown:
            mean, low, high = (scale.show(row[f"{key}_{what}"]) for what in ("mean", "p10", "p90"))
            cells += [mean, f"{low} \u2013 {high}" if row["tonnes_mean"] else ""]
            cells += [_precision(row[f"{stem}_precision_pct"])] * self.judged
        verdict = tr("Yes") if row["within_15_pct"] else tr("No")
        return cells + [verdict if row["tonnes_mean"] else NOTHING] * self.judged


def _precision(percent: float) -> str:
    """Rounded upward, so that a figure that fails is never shown as 15.0."""
    return NOTHING if np.isnan(percent) else f"{np.ceil(percent * 10 - 1e-9) / 10 + 0:.1f}"


def risk_page(
    risk: Risk,
    name: str,
    by: str,
    density: str,
    provenance: Provenance,
    doubts: Sequence[object] = (),
) -> str:
    rows, main = rows_of(risk.summary()), risk.cutoffs[0]
    whole = {row["cutoff"]: row for row in rows if not row["group"]}
    figures, total = _Figures(risk, name, whole[min(whole)], not doubts), whole[main]
    cutoff = figures.columns.grade(plain(main), name)
    about = tr("{count:,} realisations, at a cutoff of {cutoff}", count=risk.count, cutoff=cutoff)
    page = Page(tr("Simulation risk"), name, about)
    groups = [row for row in rows if row["group"] and row["cutoff"] == main and row["tonnes_mean"]]
    page.figures(
        [
            *(
                (
                    f"{scale.show(total[f'{key}_mean'])} {scale.symbol}",
                    tr(
                        "{title}, with P10 to P90 of {low} to {high}",
                        title=title,
                        low=scale.show(total[f"{key}_p10"]),
                        high=scale.show(total[f"{key}_p90"]),
                    ),
                )
                for key, _, title, scale in figures.shown
            ),
            _verdict(groups, by) if figures.judged else (tr("Not judged"), tr("See why below")),
        ]
    )
    if doubts:
        page.notice(
            tr(
                "The intervals on this page may be too narrow, or in the wrong place, so it claims "
                "no precision. Do not quote them until what follows is mended."
            )
        )
    for doubt in doubts:
        page.notice(doubt)
    page.section(tr("The whole model"))
    page.chart(
        _curves(list(whole.values()), figures, main), tr("Tonnes, grade and metal by cutoff")
    )
    page.table(
        figures.headings(tr("Cutoff")),
        [(figures.cells(plain(c), whole[c]), Weight.PLAIN) for c in sorted(risk.cutoffs)],
    )
    page.section(tr("By {by}, at {cutoff}", by=by, cutoff=cutoff))
    if len(groups) > _MOST_GROUPS:
        page.notice(tr("Only the first {count} are shown. The table has all.", count=_MOST_GROUPS))
    if groups := groups[:_MOST_GROUPS]:
        page.chart(_groups(groups, figures, by), tr("Each group's interval and precision"))
        smaller = _Figures(risk, name, max(groups, key=lambda row: row["tonnes_mean"]), not doubts)
        lines = [(smaller.cells(row["group"], row), Weight.PLAIN) for row in groups]
        page.table(smaller.headings(by), [*lines, (smaller.cells(tr("All"), total), Weight.TOTAL)])
    notes = [
        tr(
            "Each figure is totalled in every realisation, and then summarised. So the groups' "
            "means add up to the whole, and their intervals do not. P10 is the low figure."
        ),
        tr(
            "This is the risk of the grades alone. The domains, the density and the assays are "
            "taken as certain, so the whole risk is greater."
        ),
        tr(
            "Each realisation selects its own blocks above the cutoff, as if their true grades "
            "were known when they are mined. No dilution or loss is included."
        ),
        tr("Density: {density}.", density=density),
    ]
    if figures.judged:
        notes.append(
            tr(
                "± is how near its mean a figure lies in 90% of the realisations. A group is "
                "within ±15% if its tonnes, its grade and its metal all are. That test is usually "
                "put to a quarter's or a year's production, and does not classify by itself."
            )
        )
    if risk.unsimulated:
        notes.append(
            tr(
                "{tonnes} t are not simulated, and are in no figure.",
                tonnes=rounded(risk.unsimulated),
            )
        )
    page.notes(notes)
    return provenance.finish(page)


def _verdict(groups: Sequence[Row], by: str) -> tuple[str, str]:
    sure = [row["tonnes_mean"] for row in groups if row["within_15_pct"]]
    return (
        tr("{count} of {total}", count=len(sure), total=len(groups)),
        tr(
            "By {by}, within ±15% at 90% confidence. They hold {share:.0%} of the tonnes.",
            by=by,
            share=sum(sure) / (sum(row["tonnes_mean"] for row in groups) or 1),
        ),
    )


def _scaled(rows: Sequence[Row], key: str, scale: Scale) -> list[Any]:
    return [
        np.array([r[f"{key}_{w}"] for r in rows]) / scale.factor for w in ("mean", "p10", "p90")
    ]


def _title(title: str, scale: Scale) -> str:
    return f"{title} ({scale.symbol})" if scale.symbol else title


def _curves(rows: Sequence[Row], figures: _Figures, main: float) -> bytes:
    chart = Chart(len(figures.shown), 3.0)
    rows = [
        r for r in rows if r["tonnes_mean"] > 2e-3 * rows[0]["tonnes_mean"] or r["cutoff"] <= main
    ]
    cutoffs = [row["cutoff"] for row in rows]
    for panel, (key, _, title, scale), colour in zip(
        chart.panels, figures.shown, COLOURS, strict=False
    ):
        mean, low, high = _scaled(rows, key, scale)
        panel.fill_between(cutoffs, low, high, color=colour, alpha=0.25, linewidth=0)
        panel.plot(cutoffs, mean, color=colour, linewidth=1.2)
        panel.axvline(main, color=SOFT, linestyle="--", linewidth=0.8)
        panel.set_ylim(bottom=0)
        label(panel, tr("Cutoff"), _title(title, scale))
    return chart.svg()


def _groups(rows: Sequence[Row], figures: _Figures, by: str) -> bytes:
    chart = Chart(1 + figures.judged, min(1.6 + 0.16 * len(rows), 7))
    amounts, place = chart.panels[0], np.arange(len(rows))
    key, _, title, scale = figures.shown[-1 if len(figures.shown) > 2 else 0]
    mean, low, high = _scaled(rows, key, scale)
    colours = [COLOURS[(1 + row["within_15_pct"]) * figures.judged] for row in rows]
    amounts.barh(place, mean, color=colours, alpha=0.45)
    amounts.hlines(place, low, high, color=colours)
    label(amounts, tr("{title}, with P10 to P90", title=_title(title, scale)), by)
    if figures.judged:
        precision = chart.panels[1]
        worst = [
            np.nanmax([0, *(r[f"{k}_precision_pct"] for k in ("tonnes", "grade", "metal"))])
            for r in rows
        ]
        precision.barh(place, np.minimum(worst, 60), color=colours)
        precision.axvline(15, color=SOFT, linestyle="--", linewidth=1)
        label(precision, tr("± % at 90% confidence, the widest of the three, up to 60"), "")
    for panel in chart.panels:
        some = place[:: 1 + len(rows) // 36]
        panel.set_yticks(some, [rows[k]["group"][:24] for k in some])
        panel.set_ylim(len(rows) - 0.4, -0.6)
    return chart.svg()
