"""The page that checks a drillhole database."""

from __future__ import annotations

from operator import attrgetter
from typing import TYPE_CHECKING

import numpy as np

from ..engine import internal
from ..engine.core.messages import grouped, listing, tr
from ..engine.drillholes.intervals import TOUCHING
from ..engine.drillholes.problems import ProblemKind, Problems
from ..engine.drillholes.tables import Intervals
from .common.charts import COLOURS, Chart, label
from .common.numbers import rounded
from .common.page import Heading, Page, Weight
from .common.provenance import Provenance

if TYPE_CHECKING:
    from ..engine.drillholes.database import Drillholes

_MOST_HOLES_DRAWN = 5000
_POINTS_PER_TRACE = 12


def drillholes_page(holes: Drillholes, provenance: Provenance) -> str:
    """The page as HTML: the problems, the grades, the core with no assay, and the traces."""
    subtitle = listing(filter(None, [provenance.layer, provenance.crs]))
    page = Page(tr("Drillhole check"), tr("Drillhole database"), subtitle)
    hole, table = holes.intervals
    drilled = holes.length[holes.collared].sum()
    gaps = (np.diff(hole) == 0) & (table.depth_from[1:] - table.depth_to[:-1] > TOUCHING)
    faults = [problem for problem in holes.problems if not problem.harmless]
    page.figures(
        [
            (grouped(len(holes.collared)), tr("Holes")),
            (grouped(drilled, ",.0f"), tr("Length drilled")),
            (grouped(len(table)), tr("Intervals")),
            (grouped(int(gaps.sum())), tr("Gaps between them")),
            (grouped(len(faults)), tr("Problems to look at")),
        ]
    )
    _add_problems(page, holes.problems)
    if table.grades:
        _add_grades(page, table, drilled)
    _add_unassayed_core(page, holes)
    page.section(tr("The holes"))
    page.chart(_draw_traces(holes), tr("The holes in plan, and seen from the south"))
    return provenance.finish(page)


def _add_problems(page: Page, problems: Problems) -> None:
    """Adds a row for each kind of problem in each table, with the harmless kinds last."""
    page.section(tr("Problems"))
    if not problems:
        page.paragraph(tr("None was found."))
        return
    titles = {"collars": tr("Collars"), "surveys": tr("Surveys"), "intervals": tr("Intervals")}
    ordered = sorted(problems, key=attrgetter("harmless", "table", "kind.name"))
    rows = []
    for (table, kind), alike in Problems(ordered).by_table_and_kind().items():
        cells = [titles[table], kind.value, grouped(len(alike)), str(alike[0])]
        rows.append((cells, Weight.ASIDE if alike[0].harmless else Weight.PLAIN))
    headings = [
        Heading(tr("Table"), text=True),
        Heading(tr("Problem and rule"), text=True),
        Heading(tr("Count")),
        Heading(tr("The first"), text=True),
    ]
    page.table(headings, rows)


def _add_grades(page: Page, table: Intervals, drilled: float) -> None:
    """Adds each grade's assayed length, mean and highest value."""
    page.section(tr("Grades"))
    rows = []
    for name, values in table.grades.items():
        known = ~np.isnan(values)
        length = table.length[known].sum()
        mean = values[known] @ table.length[known] / length if length else np.nan
        highest = values[known].max() if length else np.nan
        cells = [
            name,
            grouped(int(known.sum())),
            grouped(length, ",.1f"),
            rounded(100 * length / (drilled or np.nan)),
            rounded(float(mean), 4),
            rounded(float(highest), 4),
        ]
        rows.append((cells, Weight.PLAIN))
    headings = [
        Heading(tr("Field"), text=True),
        Heading(tr("Values")),
        Heading(tr("Length")),
        Heading(tr("Of the drilling"), "%"),
        Heading(tr("Mean"), tr("by length")),
        Heading(tr("Highest")),
    ]
    page.table(headings, rows)


def _add_unassayed_core(page: Page, holes: Drillholes) -> None:
    """Says what compositing will make of the core that has no assay, and of shared traces."""
    barren = internal.barren_lengths(holes).sum() if holes.given.commodities else 0.0
    wedges = [problem for problem in holes.problems if problem.kind is ProblemKind.SHARED_TRACE]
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
            [
                ([wedge.hole, wedge.detail, grouped(wedge.depth_to, ",.1f")], Weight.PLAIN)
                for wedge in wedges
            ],
        )


def _draw_traces(holes: Drillholes) -> bytes:
    """The holes in plan and in section, as SVG."""
    chart = Chart(2, 4.4)
    drawn = holes.collared[:: 1 + len(holes.collared) // _MOST_HOLES_DRAWN]
    depth = np.outer(holes.length[drawn], np.linspace(0, 1, _POINTS_PER_TRACE))
    xyz = holes.traces.locate(np.repeat(drawn, _POINTS_PER_TRACE), depth.ravel())
    xyz = xyz.reshape(-1, _POINTS_PER_TRACE, 3)
    breaks = np.full((len(xyz), 1, 3), np.nan)  # so that one line draws every hole
    lines = np.hstack([xyz, breaks]).reshape(-1, 3)
    off_ground = np.isin(drawn, list(holes.off_ground))
    kinds = [
        (~off_ground, COLOURS[1], tr("Collar on the ground")),
        (off_ground, COLOURS[2], tr("Collar off the ground")),
    ]
    upward_axes = [(1, tr("Northing")), (2, tr("Elevation"))]
    for panel, (axis, title) in zip(chart.panels, upward_axes, strict=True):
        panel.plot(lines[:, 0], lines[:, axis], color=COLOURS[0], linewidth=0.6)
        for rows, colour, name in kinds:
            panel.plot(*xyz[rows, 0][:, [0, axis]].T, ".", color=colour, markersize=3, label=name)
        panel.set_aspect("equal", "datalim")
        label(panel, tr("Easting"), title)
    if off_ground.any():
        chart.legend(chart.panels[0])
    return chart.svg()
