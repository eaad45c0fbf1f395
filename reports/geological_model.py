"""The page of a geological model."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING

from ..engine.core.messages import grouped, tr
from ..engine.resources.totals import rows_of
from .common.numbers import NOTHING, plain, rounded
from .common.page import Heading, Page, Weight
from .common.provenance import Provenance
from .model_drawings import chosen_cuts, cut_title, drawing

if TYPE_CHECKING:
    from ..engine.geomodel.geological_model import GeologicalModel

_MOST_ROWS = 25


def model_page(
    model: GeologicalModel,
    field: str,
    unit: float,
    colours: Mapping[str, str],
    provenance: Provenance,
) -> str:
    """`field` is the logged code, and `unit` the metres in one length unit.

    `colours` has that of each geological unit.
    """
    subtitle = tr("From the code {field}", field=field)
    page = Page(tr("Geological model"), provenance.layer, subtitle)
    predicted, nearest, commonest = (f"{_tenths(100 * share)}%" for share in model.predicted)
    figures = [(f"{_tenths(100 * model.honoured)}%", tr("Logged length in its own solid"))]
    if model.left_out:
        figures += [
            (predicted, tr("Left-out length that the model gets right")),
            (nearest, tr("By the nearest log")),
            (commonest, tr("By the commonest code")),
        ]
    page.figures(figures)
    if model.is_proposed:
        page.notice(
            tr(
                "The order and the kinds of the units are proposed from the logs. Logs cannot "
                "prove an age, so check them against what is known of the deposit."
            )
        )
    _add_units(page, model, unit)
    page.section(tr("Sections and plan"))
    page.paragraph(
        tr(
            "The pale colours are the solids. The lines are the logs within {width:g} of the "
            "plane, so a contact may be drawn a little off its solid.",
            width=model.space.spacing / 2,
        )
    )
    for cut in chosen_cuts(model):
        page.subsection(cut_title(model, cut))
        page.chart(drawing(model, cut, colours), cut_title(model, cut))
    _add_missed(page, model)
    _add_conflicts(page, model)
    return provenance.finish(page)


def _tenths(value: float) -> str:
    return grouped(value, ",.1f") if math.isfinite(value) else NOTHING


def _add_units(page: Page, model: GeologicalModel, unit: float) -> None:
    table = model.unit_table(unit)
    rows = rows_of(table)
    page.section(tr("Units, the youngest first"))
    headings = [
        Heading(tr("Unit"), text=True),
        Heading(tr("Volume"), "m³"),
        Heading(tr("Logged length")),
        Heading(tr("Honoured"), "%"),
        Heading(tr("Right"), tr("% by the model")),
        Heading(tr("Right"), tr("% by the nearest log")),
        Heading(tr("Given"), tr("% of logged")),
    ]
    figures = ("logged", "honoured_pct", "predicted_pct", "nearest_pct", "given_pct")
    lines = [
        (
            [row["code"], rounded(row["volume"]), *(_tenths(row[name]) for name in figures)],
            Weight.PLAIN,
        )
        for row in rows
    ]
    shares = (model.honoured, *model.predicted[:2])
    totals = [table["logged"].sum(), *(100 * share for share in shares)]
    total = [tr("Total"), rounded(table["volume"].sum()), *map(_tenths, totals), ""]
    page.table(headings, [*lines, (total, Weight.TOTAL)])
    page.notes(
        [
            tr(
                "Honoured is the share of the logged length that lies in the unit's own solid. It "
                "is measured on the finished solids, and counts absorbed intervals as missed."
            ),
            tr(
                "For the last three columns, groups of holes are left out in turn and predicted "
                "from the others. Right is the share of the unit's length that is predicted as "
                "that unit. The order, kinds and anisotropies are still those of all the holes."
            ),
            tr(
                "Given is all the length that the model gives to the unit in those holes, rightly "
                "or not. If it is far under 100%, the unit's volume is probably too small, and if "
                "it is far over, too large."
            ),
            tr(
                "The model reaches {distance:g} from the logged core, and its resolution is "
                "{cell:g}. A unit that reaches the edge of the model has a volume that depends on "
                "that distance.",
                distance=model.space.distance,
                cell=model.space.cell,
            ),
        ]
    )
    page.subsection(tr("How each unit is built"))
    page.facts((f"{row['code']} ({row['kind']})", row["built_as"]) for row in rows)


def _add_missed(page: Page, model: GeologicalModel) -> None:
    rows = rows_of(model.missed_table())
    page.section(tr("Intercepts missed"))
    page.paragraph(
        tr(
            "Of {count:,} logged intercepts, {missed:,} have under half of their length in their "
            "own solid.",
            count=len(model.spans.hole),
            missed=len(rows),
        )
    )
    headings = [
        Heading(tr("Hole"), text=True),
        Heading(tr("From")),
        Heading(tr("To")),
        Heading(tr("Logged as"), text=True),
        Heading(tr("Modelled as"), text=True),
        Heading(tr("Length missed")),
    ]
    cells = [
        [
            row["hole"],
            *(plain(round(row[end], 2)) for end in ("depth_from", "depth_to")),
            row["logged"],
            row["modelled"],
            _tenths(row["missed"]),
        ]
        for row in rows
    ]
    _add_first_rows(page, headings, cells)


def _add_conflicts(page: Page, model: GeologicalModel) -> None:
    page.section(tr("Conflicts"))
    if not model.conflicts:
        page.paragraph(tr("None was found."))
    headings = [
        Heading(tr("Hole"), text=True),
        Heading(tr("From")),
        Heading(tr("To")),
        Heading(tr("Conflict"), text=True),
    ]
    cells: list[list[object]] = [
        [conflict.hole, _tenths(conflict.depth_from), _tenths(conflict.depth_to), conflict.message]
        for conflict in model.conflicts
    ]
    _add_first_rows(page, headings, cells)


def _add_first_rows(page: Page, headings: list[Heading], rows: list[list[object]]) -> None:
    if rows:
        page.table(headings, [(cells, Weight.PLAIN) for cells in rows[:_MOST_ROWS]])
    if len(rows) > _MOST_ROWS:
        page.paragraph(tr("The output table has {count:,} more.", count=len(rows) - _MOST_ROWS))
