"""The typed tables of a study's steps, as rows that each belong to a grade and a domain."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..engine.core.errors import about
from ..engine.core.names import name_key
from ..formats.tables.cell_parsing import parse_names
from ..formats.tables.typed_rows import typed_rows
from ..formats.tables.variograms import HEADINGS, matrix_table
from .estimate_names import TAGS
from .stages import step_title
from .study import Study, items_of

CAPS = "caps"
VARIOGRAMS = "variograms"
ESTIMATES = "estimates"
"""The ids of the steps that hold the plan."""
CAPPED = "_cap"
"""What a grade's name ends in, once it is capped."""
ESTIMATED = f"{CAPPED}_{TAGS['estimatebyplan']}"
"""What a grade's name ends in, in the blocks."""

Row = list[str]


@dataclass(frozen=True)
class PlanTable:
    """A parameter whose rows each name a grade and a domain. A blank name stands for any."""

    step: str
    parameter: str
    width: int
    ending: str = CAPPED
    """What follows a grade's name in it."""
    grades: tuple[int, ...] = (0,)
    domains: tuple[int, ...] = (1,)
    """The columns that hold grades and domains. The first of each says whose the row is."""

    def rows(self, study: Study) -> list[Row]:
        """The text of its rows that are not blank."""
        step = study.step(self.step)
        if step is None:
            return []
        with about(step_title(step)):
            cells = _flat(study.values(step).get(self.parameter, []))
            if self.width == len(HEADINGS) and cells:
                return _structure_rows(self.parameter, cells)
            return list(typed_rows(cells, self.width).values())

    def owner(self, row: Row) -> tuple[str, str]:
        """The keys of a row's grade, without its ending, and of its domain."""
        grade = name_key(row[self.grades[0]]).removesuffix(self.ending)
        return grade, name_key(row[self.domains[0]])

    def rows_of(self, study: Study, grade: str, domain: str) -> list[Row]:
        """The rows that name exactly this grade and this domain."""
        key = name_key(grade), name_key(domain)
        return [row for row in self.rows(study) if self.owner(row) == key]

    def written(self, study: Study, rows: Sequence[Row]) -> Study:
        """The study with these as all its rows."""
        if list(rows) == self.rows(study):
            return study
        cells = [cell for row in rows for cell in row]
        return study.with_values(self.step, {self.parameter: cells})

    def replaced(self, study: Study, grade: str, domain: str, rows: Sequence[Row]) -> Study:
        """The study with these rows in place of those of one grade and domain."""
        if list(rows) == self.rows_of(study, grade, domain):
            return study
        key = name_key(grade), name_key(domain)
        others = [row for row in self.rows(study) if self.owner(row) != key]
        return self.written(study, [*others, *rows])


FIELD_CAPS = PlanTable(CAPS, "FIELD_CAPS", 3, ending="")
KEPT = PlanTable(
    VARIOGRAMS,
    "KEPT",
    len(HEADINGS),
    grades=(HEADINGS.index("variable"),),
    domains=(HEADINGS.index("domain"),),
)
BORROWED = PlanTable(VARIOGRAMS, "BORROWED", 4, grades=(0, 2), domains=(1, 3))
PLAN = PlanTable(ESTIMATES, "PLAN", 4)
TABLES = (FIELD_CAPS, KEPT, BORROWED, PLAN)


def number_text(value: float) -> str:
    """A number as the shortest text that reads back as the same number."""
    return repr(float(value)).removesuffix(".0")


def _flat(value: object) -> list[Any]:
    """The cells of a typed table, end to end, from text, a flat list or a list of rows."""
    items = value.split(",") if isinstance(value, str) else items_of(value)
    rows = [list(items_of(item)) for item in items]
    width = max(map(len, rows), default=0)
    return [cell for row in rows for cell in row + [None] * (width - len(row))]


def _structure_rows(name: str, cells: list[Any]) -> list[Row]:
    """Typed structures, whose rows may stop short, with every column."""
    table = matrix_table(name, cells)
    blank = [None] * len(table)
    columns = [parse_names(table.columns.get(heading, blank)).tolist() for heading in HEADINGS]
    return [list(row) for row in zip(*columns, strict=True)]
