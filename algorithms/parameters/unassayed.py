"""What becomes of core that was not assayed, in every algorithm that reads assays."""

from __future__ import annotations

import math
from enum import IntEnum

from ... import engine
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, listing
from ...formats.tables.cell_parsing import parse_names, parse_numbers
from ...formats.tables.table import find_heading
from ...study.form_layout import Column, Topic
from ..framework.form import Form
from ..framework.input_kinds import Choice, Matrix, Number
from ..framework.run import Run
from . import table_columns

_MOST_LISTED = 50


class UnassayedRule(IntEnum):
    """Which blanks are taken as barren."""

    BARREN_IF_LEFT = 0
    IGNORED = 1
    EVERY_BLANK = 2


UNASSAYED_RULE = Choice(
    "UNASSAYED_RULE",
    Message("Unassayed core"),
    {
        UnassayedRule.BARREN_IF_LEFT: Message("Is barren, in holes that have assays"),
        UnassayedRule.IGNORED: Message("Is ignored"),
        UnassayedRule.EVERY_BLANK: Message("Every blank is barren"),
    },
    hint=Message(
        "By default, core with no assay at all is barren. If an interval was assayed for only some "
        "elements, the other elements stay missing. The grades of lost core also stay missing. "
        "Holes with no assays are left out."
    ),
)
UNASSAYED = Number(
    "UNASSAYED",
    Message("Grade of barren core"),
    least=0,
    hint=Message(
        "If empty, 0. It applies to commodities, and not to density, recovery, SiO2 or LOI."
    ),
)
UNASSAYED_BY_FIELD = Matrix(
    "UNASSAYED_BY_FIELD",
    Message("Grade of barren core, by field"),
    [
        Column(Message("Field"), "Cu_pct", table_columns.LAYER_GRADES),
        Column(Message("Grade"), "0.005"),
    ],
    hint=Message(
        "Each row gives one field a grade that replaces the 'Grade of barren core'. If you leave a "
        "row's grade empty, that field stays missing in barren core."
    ),
)


def declare(form: Form) -> None:
    form.add(UNASSAYED_RULE)
    form.on(Topic.READING).add(UNASSAYED, UNASSAYED_BY_FIELD)


def read(run: Run, holes: engine.Drillholes, density: str | None = None) -> engine.Unassayed:
    """The rule for these holes. `density` is a field that is used as one, whatever its name."""
    rule = run[UNASSAYED_RULE]
    fields = holes.given.grades
    commodities = [name for name in holes.given.commodities if name != density]
    barren_grade = run.get(UNASSAYED) or 0.0
    grades = {} if rule == UnassayedRule.IGNORED else dict.fromkeys(commodities, barren_grade)
    grades |= _grades_by_field(run, holes.given)
    grades = {name: value for name, value in grades.items() if not math.isnan(value)}
    if grades:
        stated = listing((f"{name} = {value:g}" for name, value in grades.items()), _MOST_LISTED)
        run.log.info("Unassayed core is given: {grades}.", grades=stated)
        if others := [name for name in fields if name not in grades]:
            names = listing(others, _MOST_LISTED)
            run.log.info("These stay missing in unassayed core: {names}.", names=names)
    return engine.Unassayed(grades, every_blank=rule == UnassayedRule.EVERY_BLANK)


def _grades_by_field(run: Run, intervals: engine.Intervals) -> dict[str, float]:
    """The grade that the user typed for each field. An empty one is NaN."""
    cells = run[UNASSAYED_BY_FIELD]
    with about(run.label(UNASSAYED_BY_FIELD)):
        numbers = parse_numbers(cells[1::2], range(1, len(cells)))
        if len(cells) % 2 or numbers.unreadable.any():
            raise InputError("It takes pairs of a field and a number.")
        pairs = zip(parse_names(cells[::2]), numbers.values.tolist(), strict=True)
        return {find_heading(intervals.grades, name): grade for name, grade in pairs if name}
