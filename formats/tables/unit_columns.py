"""Grades whose unit is in another column, and may change from row to row."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...engine.core.arrays import Labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, listing
from ...engine.core.names import free_names
from ...engine.core.units import GradeUnit
from ...engine.drillholes.commodities import Measurement, measurement_named
from . import headings as h
from .cell_parsing import MISSING, Cells, is_sentinel
from .grades import detection_limits
from .heading_matching import heading_words
from .table import Table

_ANY_GRADE = ("", "assay", "grade", "result", "value", "ley", "teor", "teneur", "medida", "measure")
"""Beside a word for a unit, these name no grade in particular, as in `Assay_Unit`."""
_PREFERRED = (
    GradeUnit.GRAMS_PER_TONNE,
    GradeUnit.PERCENT,
    GradeUnit.PARTS_PER_BILLION,
    GradeUnit.OUNCES_PER_SHORT_TON,
    GradeUnit.OUNCES_PER_TONNE,
)
"""Mixed units are converted to the first of these that is among them."""


def unit_columns(table: Table) -> list[str]:
    """The columns that hold grade units. A `Unit` of rock names is not among them."""
    headings = []
    for heading in table.columns:
        named = h.subject_of_units(heading) is not None
        cells = set(table.names(heading).tolist()) if named else table.first_texts(heading)
        words = [cell for cell in cells if cell.casefold() not in MISSING]
        units = [word for word in words if GradeUnit.spelt(word)]
        if units and (named or len(units) == len(words)):
            headings.append(heading)
    return headings


def in_one_unit(table: Table, log: Log, *, renamed: bool) -> Table:
    """Converts each grade that has a unit column to one unit.

    If `renamed`, the grade's name then states the unit, and the unit column is left out.
    """
    stating = unit_columns(table)
    for unit_heading in stating:
        units = table.names(unit_heading)
        for grade in _grades_described_by(table, unit_heading, stating):
            cells, unit = converted(table, grade, units, log)
            table = replace(table, columns={**table.columns, grade: cells})
            if renamed and unit:
                table = _with_unit_in_name(table, grade, unit, unit_heading, log)
    return table


def converted(table: Table, grade: str, units: Labels, log: Log) -> tuple[Cells, str]:
    """A column's cells in one of the `units` that its rows have, and that unit as it is spelt."""
    cells = table.parse(grade)
    measured = ~np.isnan(cells.values) & ~is_sentinel(cells.values)
    spellings = {word: GradeUnit.spelt(word) for word in sorted(set(units[measured].tolist()))}
    stated = {word: unit for word, unit in spellings.items() if word.casefold() not in MISSING}
    if len({unit or word.casefold() for word, unit in stated.items()}) < 2:
        word = next(iter(stated), "")
        _refuse_other_than_named(table, grade, stated)
        blank = int((measured & (units == "")).sum())
        if stated.get(word) and blank:
            log.about(table.cite(grade)).warn(
                "{count:,} values have no unit, and are taken as {unit} like the rest.",
                count=blank,
                unit=word,
            )
        return table.columns[grade], word if stated.get(word) else ""
    if unknown := [word for word, unit in spellings.items() if unit is None]:
        raise InputError(
            "{column}: Its unit changes from row to row, and row {row} has '{unit}'. Give each row "
            "one of %, g/t, ppm, ppb, oz/st and oz/tonne.",
            column=table.cite(grade),
            row=table.rows[int((measured & (units == unknown[0])).argmax())],
            unit=unknown[0],
        )
    _refuse_other_than_named(table, grade, stated)
    target = next(unit for unit in _PREFERRED if unit in stated.values())
    result = np.array(list(table.columns[grade]), dtype=object)
    result[measured] = cells.values[measured]
    for unit in filter(None, set(stated.values())):
        rows = measured & np.isin(units, [word for word in stated if stated[word] is unit])
        # A negative code for no value has no unit. A negative detection limit has.
        rows &= (cells.values >= 0) | np.isin(cells.values, detection_limits(cells.values[rows]))
        factor = unit.value / target.value
        result[rows] = [float(f"{value * factor:.14g}") for value in cells.values[rows]]
    for sign, rows in (("<", cells.below), (">", cells.above)):
        result[rows & measured] = [f"{sign}{limit:.14e}" for limit in result[rows & measured]]
    word = next(word for word, unit in stated.items() if unit is target)
    log.about(table.cite(grade)).info(
        "It is in {units}, and is converted to {unit}.", units=listing(stated), unit=word
    )
    return result.tolist(), word


def _refuse_other_than_named(table: Table, grade: str, stated: dict[str, GradeUnit | None]) -> None:
    """Refuses a grade whose name states one unit, and whose unit column states another."""
    named = GradeUnit.in_name(grade)
    if named and (others := [word for word, unit in stated.items() if unit is not named]):
        raise InputError(
            "{column}: Its name states one unit, and its unit column says {units}. If the values "
            "are converted already, remove the unit column. If not, take the unit out of the name.",
            column=table.cite(grade),
            units=listing(others),
        )


def _grades_described_by(table: Table, unit_heading: str, stating: list[str]) -> list[str]:
    """The grade that a unit column belongs to. If that cannot be told, it must not vary."""
    subject = h.subject_of_units(unit_heading)
    headings = [heading for heading in table.columns if heading not in stating]
    numeric = [heading for heading in headings if _may_be_a_grade(table, heading)]
    namesakes = [name for name in numeric if h.heading_key(name) == subject] or [
        name for name in numeric if heading_words(name)[:1] == [subject]
    ]
    if len(namesakes) == 1:
        return namesakes
    units = {GradeUnit.spelt(word) for word in set(table.names(unit_heading).tolist())} - {None}
    if subject not in _ANY_GRADE and not namesakes:
        of_another = measurement_named(subject or "") != Measurement.UNKNOWN
        if of_another or len(units) < 2:
            return []
    order = list(table.columns)
    before = [name for name in order[: order.index(unit_heading)][-1:] if name in numeric]
    if before and len(stating) > 1:
        return before
    assays = [name for name in numeric if measurement_named(name) != Measurement.UNKNOWN]
    grades = namesakes or assays or numeric
    if len(grades) > 1 and len(units) > 1:
        raise InputError(
            "{column}: It has several units, which could be those of any of: {names}. Name it "
            "after its grade, as in Au_unit.",
            column=table.cite(unit_heading),
            names=listing(grades),
        )
    return grades if len(grades) == 1 else []


def _may_be_a_grade(table: Table, heading: str) -> bool:
    yttrium = not h.X.candidates(table.columns)
    roles = [role for role in (*h.PLACING, h.NOT_A_GRADE) if not (role is h.Y and yttrium)]
    if any(heading in role.candidates(table.columns) for role in roles):
        return False
    return measurement_named(heading) != Measurement.PROPERTY and table.has_numbers(heading)


def _with_unit_in_name(table: Table, grade: str, unit: str, unit_heading: str, log: Log) -> Table:
    """Renames a grade so that it states its unit, and leaves out its unit column."""
    others = [heading for heading in table.columns if heading != grade]
    (name,) = free_names([GradeUnit.parse(unit).added_to(grade, unit)], others, log, "_2")
    log.about(table.name).info(
        "'{grade}' takes its unit from '{units}', and is read as '{name}'.",
        grade=grade,
        units=unit_heading,
        name=name,
    )
    columns = {
        name if heading == grade else heading: cells
        for heading, cells in table.columns.items()
        if heading != unit_heading
    }
    return replace(table, columns=columns, aliases={**table.aliases, grade: name})
