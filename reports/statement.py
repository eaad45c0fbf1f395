"""The resource statement's page: its order, its headline and its grade-tonnage curve."""

from __future__ import annotations

import datetime
from typing import Any

import numpy as np

from ..engine.core.arrays import Columns
from ..engine.core.messages import listing, tr
from ..engine.resources.classes import ReportingCode, ResourceClass
from ..engine.resources.resource import Part, Resource
from .common.charts import COLOURS, SOFT, Chart, label
from .common.grade_axis import scale_tonnes
from .common.grade_columns import GradeColumns, Weights
from .common.numbers import NOTHING, plain, rounded
from .common.page import Page
from .common.provenance import Provenance
from .statement_mining import Cutoffs, cutoffs_in_words
from .statement_notes import Basis, heading, notes, notices
from .statement_pit_tables import add_prices, add_waste
from .statement_tables import StatementTables, add_resource

_HEADLINE_GRADES = 4
"""So many fit beside the tonnes."""


def statement_page(resource: Resource, basis: Basis, provenance: Provenance) -> str:
    """The whole page, as HTML."""
    first = resource.first
    classified = first.code is not None
    total = resource.total()
    every_class = resource.total(tuple(ResourceClass))
    columns = GradeColumns(first.units, every_class, basis.digits, basis.weights)
    cutoffs = cutoffs_in_words(resource, basis.mining, provenance, columns)
    metals = [title for title in columns.titles.values() if title != "NSR"]
    page = Page(
        heading(basis.limit, classified=classified),
        basis.title or listing(metals or columns.titles.values()),
        _subtitle(basis, cutoffs),
    )
    for notice in notices(basis, provenance, total["tonnes"], classified=classified):
        page.notice(notice)
    if cautions := list(filter(str.strip, basis.cautions)):
        page.notice(tr("Read this before you quote the figures."), cautions)
    tonnes = columns.mass_amount(total["tonnes"]), _caption_of_tonnes(first.code, basis)
    grades = list(columns.units)[:_HEADLINE_GRADES]
    page.figures([tonnes, *(_headline_grade(name, total, columns) for name in grades)])

    add_resource(page, resource, basis, columns, cutoffs)
    page.notes(list(notes(resource, basis, provenance, columns, cutoffs)))
    if resource.blocks:
        _add_blocks(page, resource.parts[0], basis, columns)
    if resource.shapes and "bench" in basis.by:
        tables = StatementTables(page, resource.parts[-1], basis, columns)
        tables.by_bench(tr("Underground: {section}", section=tr("By bench")))
    author = tr("Prepared by {name}", name=basis.author) if basis.author else tr("Name")
    page.signature([author, tr("Signature"), tr("Date")])
    return provenance.finish(page)


def _subtitle(basis: Basis, cutoffs: Cutoffs) -> str:
    date = (basis.date or datetime.date.today()).isoformat()
    if basis.mining.pit and basis.mining.shapes:
        return tr("Effective {date}, in an open pit and underground", date=date)
    if basis.mining.shapes and cutoffs.shapes == NOTHING:
        return tr("Effective {date}, in underground shapes", date=date)
    if basis.mining.shapes:
        return tr(
            "Effective {date}, in underground shapes at a cutoff of {cutoff}",
            date=date,
            cutoff=cutoffs.shapes,
        )
    if basis.mining.pit:
        return tr(
            "Effective {date}, in an open pit at a cutoff of {cutoff}",
            date=date,
            cutoff=cutoffs.blocks,
        )
    return tr("Effective {date}, at a cutoff of {cutoff}", date=date, cutoff=cutoffs.blocks)


def _add_blocks(page: Page, part: Part, basis: Basis, columns: GradeColumns) -> None:
    """The sections on the blocks that count by a cutoff: those of a pit, or else all."""

    def titled(section: str) -> str:
        return tr("Open pit: {section}", section=section) if basis.mining.shapes else section

    tables = StatementTables(page, part, basis, columns)
    if len(part.statement.cutoffs) > 1:
        tables.by_cutoff(titled(tr("At other cutoffs")))
    add_prices(page, part.statement, basis.mining, columns)
    _add_curve(page, titled(tr("Grade-tonnage curve")), part, basis, columns)
    add_waste(page, part.statement, basis, columns, titled)
    if "bench" in basis.by:
        tables.by_bench(titled(tr("By bench")))


def _caption_of_tonnes(code: ReportingCode | None, basis: Basis) -> str:
    caption = {
        None: tr("Total") if basis.mining.shapes else tr("At or above the cutoff"),
        ReportingCode.JORC: tr("Measured, indicated and inferred"),
        ReportingCode.NI_43_101: tr("Measured and indicated"),
    }[code]
    if not basis.assumed_density:
        return caption
    return tr("{caption}, at an assumed {density}", caption=caption, density=basis.assumed_density)


def _headline_grade(name: str, total: dict[str, Any], columns: GradeColumns) -> tuple[str, str]:
    """A grade and its caption. The grade, times the headline's tonnes, is the metal."""
    caption = columns.titles[name]
    symbol = columns.symbol(name)
    grade = f"{rounded(total[name], columns.digits)} {symbol}"
    if columns.units[name]:
        metal = columns.metal_amount(total, name)
        caption = tr("{name}, {metal} contained", name=caption, metal=metal)
    estimated = total["tonnes"] - total[f"{name}_unestimated_t"]
    if not 0 < estimated < total["tonnes"]:
        return grade, caption
    tonnes = columns.mass_amount(estimated)
    if not columns.units[name]:  # such as a density, which is not 0 where it is unknown
        caption = tr(
            "{caption}, in the {tonnes} that have an estimate", caption=caption, tonnes=tonnes
        )
        return f"{grade}*", caption
    diluted = total[name] * estimated / total["tonnes"]
    if tonnes == columns.mass_amount(total["tonnes"]):
        rest = columns.mass_amount(total["tonnes"] - estimated)
        caption = tr(
            "{caption}. {tonnes} have no estimate, and count as 0.", caption=caption, tonnes=rest
        )
    else:
        caption = tr(
            "{caption}. Only {tonnes} have an estimate, of {grade}, and the rest counts as 0.",
            caption=caption,
            tonnes=tonnes,
            grade=grade,
        )
    return f"{rounded(diluted, columns.digits)} {symbol}*", caption


def _add_curve(page: Page, title: str, part: Part, basis: Basis, columns: GradeColumns) -> None:
    """Adds the grade-tonnage curve, with the total marked on it, unless it is a single point."""
    statement = part.statement
    total = part.row()
    curve = statement.curve_around(total["cutoff"])
    if len(curve["cutoff"]) < 2:
        return
    page.section(title)
    chart = _curve_chart(curve, total, statement.cutoff_field, columns)
    page.chart(chart, tr("Tonnes and mean grade of the total against the cutoff"))
    if len(statement.cutoffs) == 1:
        StatementTables(page, part, basis, columns).along_curve()


def _curve_chart(curve: Columns, total: dict[str, Any], grade: str, columns: GradeColumns) -> bytes:
    """Tonnes and grade against the cutoff, drawn through the stated `total`."""
    cutoff = total["cutoff"]
    if total["tonnes"]:
        place = np.searchsorted(curve["cutoff"], cutoff)
        names = "cutoff", "tonnes", grade
        curve = {name: np.insert(curve[name], place, total[name]) for name in names}
    mass = columns.mass_scale(10 * curve["tonnes"][0])
    chart = Chart()
    left = chart.panels[0]
    right: Any = left.twinx()
    tonnes = curve["tonnes"] / mass.factor
    left.plot(curve["cutoff"], tonnes, color=COLOURS[0], linewidth=2, label=tr("Tonnage"))
    right.plot(curve["cutoff"], curve[grade], color=COLOURS[1], linewidth=2, label=tr("Mean grade"))
    chart.legend(left)
    chart.legend(right)
    if total["tonnes"]:
        stated = tr("Cutoff of {cutoff}", cutoff=columns.grade(plain(cutoff), grade))
        left.axvline(cutoff, color=SOFT, linewidth=0.8, linestyle="--", label=stated)
        left.plot(cutoff, total["tonnes"] / mass.factor, "o", color=COLOURS[0], clip_on=False)
        right.plot(cutoff, total[grade], "o", color=COLOURS[1], clip_on=False)
        chart.legend(left)
    scale_tonnes(left, tonnes, total["tonnes"] / mass.factor)
    right.set_ylim(bottom=min(0, np.nanmin(curve[grade])))
    left.set_xlim(curve["cutoff"][0], curve["cutoff"][-1])
    unit = columns.grade("", grade)
    tonnes_title = tr("Tonnes above the cutoff ({unit})", unit=mass.symbol)
    if columns.weights is Weights.SHORT_TONS_AND_POUNDS:
        tonnes_title = tr("Short tons above the cutoff ({unit})", unit=mass.symbol)
    label(left, tr("Cutoff ({unit})", unit=unit), tonnes_title, COLOURS[0])
    label(right, "", tr("Their mean grade ({unit})", unit=unit), COLOURS[1])
    return chart.svg()
