"""The page that checks a drillhole database."""

from __future__ import annotations

from itertools import groupby
from typing import TYPE_CHECKING

import numpy as np

from ..engine import internal
from ..engine.core.messages import grouped, listing, tr
from ..engine.drillholes.problems import Kind
from .common.charts import COLOURS, Chart, label
from .common.numbers import rounded
from .common.page import Heading, Page, Weight
from .common.provenance import Provenance

if TYPE_CHECKING:
    from ..engine.drillholes.database import Drillholes


def drillholes_page(holes: Drillholes, provenance: Provenance) -> str:
    page, (hole, table) = (
        Page(tr("Drillhole check"), provenance.layer, provenance.crs),
        holes.intervals,
    )
    drilled = holes.length[holes.collared].sum()
    gaps = (np.diff(hole) == 0) & (table.depth_from[1:] - table.depth_to[:-1] > 1e-6)
    page.figures(
        [
            (grouped(len(holes.collared)), tr("Holes")),
            (grouped(drilled, ",.0f"), tr("Length drilled")),
            (grouped(len(table)), tr("Intervals")),
            (grouped(int(gaps.sum())), tr("Gaps between them")),
            (grouped(sum(not p.harmless for p in holes.problems)), tr("Problems to look at")),
        ]
    )
    page.section(tr("Problems"))
    ordered = sorted(holes.problems, key=lambda p: (p.harmless, p.table, p.kind.name))
    groups = [list(own) for _, own in groupby(ordered, lambda p: (p.table, p.kind))]
    titles = {"collars": tr("Collars"), "surveys": tr("Surveys"), "intervals": tr("Intervals")}
    if groups:
        page.table(
            [
                Heading(tr("Table"), text=True),
                Heading(tr("Problem and rule"), text=True),
                Heading(tr("Count")),
                Heading(tr("The first"), text=True),
            ],
            [
                (
                    [titles[own[0].table], own[0].kind.value, grouped(len(own)), listing(own[:1])],
                    Weight.ASIDE if own[0].harmless else Weight.PLAIN,
                )
                for own in groups
            ],
        )
    else:
        page.paragraph(tr("None was found."))
    if table.grades:
        page.section(tr("Grades"))
        rows = []
        for name, values in table.grades.items():
            known = ~np.isnan(values)
            length = table.length[known].sum()
            figures = (
                (values[known] @ table.length[known] / length, values[known].max())
                if length
                else (np.nan,) * 2
            )
            cells = [
                name,
                grouped(int(known.sum())),
                grouped(length, ",.1f"),
                rounded(100 * length / (drilled or np.nan)),
                *(rounded(float(f), 4) for f in figures),
            ]
            rows.append((cells, Weight.PLAIN))
        page.table(
            [
                Heading(tr("Field"), text=True),
                Heading(tr("Values")),
                Heading(tr("Length")),
                Heading(tr("Of the drilling"), "%"),
                Heading(tr("Mean"), tr("by length")),
                Heading(tr("Highest")),
            ],
            rows,
        )
    _core(page, holes)
    page.section(tr("The holes"))
    page.chart(_traces(holes), tr("The holes in plan, and seen from the south"))
    return provenance.finish(page)


def _core(page: Page, holes: Drillholes) -> None:
    """What compositing will make of the core that has no assay, and of shared traces."""
    barren = internal.barren_lengths(holes).sum() if holes.given.commodities else 0.0
    wedges = [problem for problem in holes.problems if problem.kind is Kind.SHARED_TRACE]
    if not (barren or wedges or len(holes.without_assays)):
        return
    page.section(tr("Core with no assay"))
    if barren:
        page.paragraph(
            tr(
                "In holes that have assays, a length of {length:,.0f} has none. By default it is "
                "composited as barren in {names}.",
                length=barren,
                names=listing(holes.given.commodities, 20),
            )
        )
    if len(holes.without_assays):
        page.paragraph(
            tr(
                "{count:,} holes have no assays, and are left out of composites: {holes}.",
                count=len(holes.without_assays),
                holes=listing(holes.names[holes.without_assays], 200),
            )
        )
    if wedges:
        page.paragraph(tr("These holes share their upper trace with another. It counts once."))
        page.table(
            [
                Heading(tr("Hole"), text=True),
                Heading(tr("Branches from"), text=True),
                Heading(tr("At a depth of")),
            ],
            [([w.hole, w.detail, grouped(w.depth_to, ",.1f")], Weight.PLAIN) for w in wedges],
        )


def _traces(holes: Drillholes) -> bytes:
    chart, some = Chart(2, 4.4), holes.collared[:: 1 + len(holes.collared) // 5000]
    depth = np.outer(holes.length[some], np.linspace(0, 1, 12))
    xyz = holes.traces.locate(np.repeat(some, 12), depth.ravel()).reshape(-1, 12, 3)
    lines = np.hstack([xyz, np.full((len(xyz), 1, 3), np.nan)]).reshape(-1, 3)
    off_ground = np.isin(some, list(holes.off_ground))
    kinds = [
        (~off_ground, COLOURS[1], tr("Collar on the ground")),
        (off_ground, COLOURS[2], tr("Collar off the ground")),
    ]
    for panel, axis, title in zip(
        chart.panels, (1, 2), (tr("Northing"), tr("Elevation")), strict=True
    ):
        panel.plot(lines[:, 0], lines[:, axis], color=COLOURS[0], linewidth=0.6)
        for rows, colour, name in kinds:
            panel.plot(*xyz[rows, 0][:, [0, axis]].T, ".", color=colour, markersize=3, label=name)
        panel.set_aspect("equal", "datalim")
        panel.locator_params(axis="x", nbins=4)
        label(panel, tr("Easting"), title)
    if off_ground.any():
        chart.panels[0].legend(frameon=False)
    return chart.svg()
