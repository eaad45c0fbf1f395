"""Reads the total of a study's statement, with the grade and the metal of each of its grades."""

from __future__ import annotations

import itertools
import math
from typing import Any, NamedTuple

from ...engine.core.units import GradeUnit
from ...engine.resources.totals import metal_tonnes, sum_of_rows
from ...study.status import StudyStatus
from .step_results import rows_if_any

_GRADE_MARK = "_unestimated_t"
"""Each grade of a statement has a column with this ending."""


class GradeTotal(NamedTuple):
    """One grade of the total. An amount that does not apply to its unit is NaN."""

    field: str
    mean: float
    unit: str
    metal_tonnes: float
    ounces: float


class StatementTotal(NamedTuple):
    """The total of a statement, at its main cutoff."""

    tonnes: float
    cutoffs: list[float]
    """One for each mining method, with that of a pit first."""
    grades: list[GradeTotal]


def statement_total(status: StudyStatus) -> StatementTotal | None:
    """The statement's total, or None unless the statement is up to date."""
    record = status.statement
    tonnes = record.figures.get("TONNES") if record else None
    if record is None or tonnes is None:
        return None
    rows = rows_if_any(status.study.folder, record.outputs.get("TOTALS"))
    parts = _parts_of_total(rows, tonnes)
    if not parts:
        return StatementTotal(tonnes, [], [])
    fields = [name.removesuffix(_GRADE_MARK) for name in parts[0] if name.endswith(_GRADE_MARK)]
    total = sum_of_rows(parts, fields)
    grades = [_grade_total(total, field) for field in fields]
    return StatementTotal(tonnes, [part["cutoff"] for part in parts], grades)


def _grade_total(total: dict[str, float], field: str) -> GradeTotal:
    """The unit is the one that the statement used, whatever the field's name says."""
    metal = metal_tonnes(total, field)
    product = (total["tonnes"] - total[field + _GRADE_MARK]) * total[field]
    units = (unit for unit in GradeUnit if math.isclose(product * unit.value, metal, rel_tol=1e-6))
    symbol = next((unit.symbol for unit in units), "") if product else ""
    return GradeTotal(field, total[field], symbol, metal, total.get(f"{field}_metal_oz", math.nan))


def _parts_of_total(rows: list[dict[str, Any]], tonnes: float) -> tuple[dict[str, float], ...]:
    """Of the rows for all the cutoffs, one for each mining method, which add up to these tonnes."""
    by_method: dict[str, list[dict[str, float]]] = {}
    for row in rows:
        method = row.pop("method", "")
        numbers = {name: math.nan if cell is None else cell for name, cell in row.items()}
        by_method.setdefault(method, []).append(numbers)
    for parts in itertools.product(*by_method.values()):
        if math.isclose(sum(part["tonnes"] for part in parts), tonnes, rel_tol=1e-12):
            return parts
    return ()
