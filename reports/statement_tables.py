"""The tables of a statement's page: by class and domain, by cutoff, and by bench."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..engine.core.messages import tr
from ..engine.core.units import FOOT, is_same_unit
from ..engine.resources.classes import ReportingCode, ResourceClass
from ..engine.resources.resource import Part, Resource
from ..engine.resources.statement import Statement, other_rock
from ..engine.resources.totals import row_of, rows_of
from .common.grade_columns import GradeColumns
from .common.numbers import plain, rounded
from .common.page import Heading, Page, Row, Weight
from .statement_mining import Cutoffs
from .statement_notes import Basis

_MEASURED, _INDICATED, _INFERRED, _UNCLASSIFIED = ResourceClass
_MOST_COLUMNS = 16
"""A table with more does not fit the page."""
_MOST_ALONG_CURVE = 12
_LEAST_ALONG_CURVE = 0.1
"""A share of the stated tonnes."""


class Line(NamedTuple):
    """A line of a statement: one class, or a sum of several. No `classes` means the total."""

    title: str
    classes: Sequence[ResourceClass] | None
    weight: Weight


def add_resource(
    page: Page, resource: Resource, basis: Basis, columns: GradeColumns, cutoffs: Cutoffs
) -> None:
    """The main table, by class and by any domain. A pit and shapes stand over their total."""
    has_domains = "domain" in basis.by
    leading = [tr("Class")] if resource.first.code is not None else []
    if has_domains:
        leading.append(tr("Domain"))
    parts = [StatementTables(page, part, basis, columns).main_rows() for part in resource.parts]
    if len(parts) == 1:
        headings = [Heading(name, text=True) for name in leading or [""]]
        write_table(page, [*headings, *columns.headings()], parts[0])
        return
    totals: list[Row] = []
    for line in statement_lines([part.statement for part in resource.parts], detailed=True):
        names = [line.title, tr("All domains")] if len(leading) == 2 else [line.title]
        totals.append(([*names, *columns.cells(resource.total(line.classes))], line.weight))
    methods = [
        (tr("Open pit"), cutoffs.blocks, parts[0]),
        (tr("Underground"), cutoffs.shapes, parts[1]),
        (tr("Both"), "", totals),
    ]
    rows: list[Row] = []
    for method, cutoff, lines in methods:
        for number, (cells, weight) in enumerate(lines):
            is_subtotal = weight is Weight.TOTAL and lines is not totals
            names = ["", ""] if number else [method, cutoff]
            rows.append(([*names, *cells], Weight.SUBTOTAL if is_subtotal else weight))
    leading = [tr("Mining"), tr("Cutoff"), *(leading or [""])]
    write_table(page, [*(Heading(name, text=True) for name in leading), *columns.headings()], rows)


class StatementTables:
    """Writes the tables of one part of a resource, all in the multiples that `columns` has."""

    def __init__(self, page: Page, part: Part, basis: Basis, columns: GradeColumns) -> None:
        self._page = page
        self._statement, self._cutoff = part
        self._basis = basis
        self._columns = columns
        self._classified = part.statement.code is not None

    def main_rows(self) -> list[Row]:
        """The rows at the main cutoff, by class and by any domain."""
        lines = statement_lines([self._statement], detailed=True)
        if "domain" in self._basis.by:
            return [row for line in lines for row in self._domain_rows(line)]
        return [([line.title, *self._cells(line)], line.weight) for line in lines]

    def by_cutoff(self, title: str) -> None:
        self._page.section(title)
        lines = list(statement_lines([self._statement], detailed=False))
        rows: list[Row] = []
        for cutoff in self._statement.cutoffs.tolist():
            for line in lines:
                names = [plain(cutoff) if line is lines[0] else ""]
                if self._classified:
                    names.append(line.title)
                if cutoff == self._cutoff:
                    weight = Weight.TOTAL
                elif self._classified and line.weight is Weight.TOTAL:
                    weight = Weight.SUBTOTAL
                else:
                    weight = Weight.PLAIN
                rows.append(([*names, *self._cells(line, cutoff)], weight))
        headings = [cutoff_heading(self._statement, self._columns)]
        if self._classified:
            headings.append(Heading(tr("Class"), text=True))
        write_table(self._page, [*headings, *self._columns.headings()], rows)

    def along_curve(self) -> None:
        """The total at some cutoffs of the curve, up to where little of the stated one is left."""
        least = _LEAST_ALONG_CURVE * row_of(self._statement.table(cutoff=self._cutoff))["tonnes"]
        points = [row for row in rows_of(self._statement.curve()) if row["tonnes"] > least]
        rows: list[Row] = [
            ([plain(row["cutoff"]), *self._columns.cells(row)], Weight.PLAIN)
            for row in points[:: 1 + len(points) // _MOST_ALONG_CURVE]
        ]
        if len(rows) > 1:
            cutoff = cutoff_heading(self._statement, self._columns)
            write_table(self._page, [cutoff, *self._columns.headings()], rows)
            self._page.notes([tr("These are points of the curve, and not other statements.")])

    def by_bench(self, title: str) -> None:
        self._page.section(title)
        benches = rows_of(self._statement.table(["bench"], cutoff=self._cutoff))
        total = row_of(self._statement.table(cutoff=self._cutoff))
        rows = [([plain(row["bench"]), *self._bench_cells(row)], Weight.PLAIN) for row in benches]
        rows.append(([tr("Total"), *self._bench_cells(total)], Weight.TOTAL))
        headings = [
            Heading(tr("Bench"), _toe(self._basis.unit), True),
            *self._columns.headings(),
            Heading(tr("Other rock in the blocks"), self._columns.mass.symbol),
        ]
        if self._statement.missing_tonnes == 0:  # no bench has rock that the blocks lack
            headings.append(Heading(tr("Strip ratio"), tr("t/t")))
        write_table(self._page, headings, rows)

    def _domain_rows(self, line: Line) -> Iterator[Row]:
        """A row for each domain of a line and, unless there is just one, a row for them all."""
        table = self._statement.table(["domain"], cutoff=self._cutoff, classes=line.classes)
        domains = [row for row in rows_of(table) if row["tonnes"]]
        rows = [[row["domain"] or tr("No domain"), *self._columns.cells(row)] for row in domains]
        if len(rows) != 1:
            rows.append([tr("All domains") if self._classified else line.title, *self._cells(line)])
        weight: Weight
        for cells in rows:
            if cells is rows[-1]:
                weight = Weight.SUBTOTAL if line.weight is Weight.PLAIN else line.weight
            else:
                weight = Weight.ASIDE if line.weight is Weight.ASIDE else Weight.PLAIN
            title = line.title if cells is rows[0] else ""
            yield [title, *cells] if self._classified else cells, weight

    def _cells(self, line: Line, cutoff: float | None = None) -> list[str]:
        """A line's tonnes, grades and metal, by default at the main cutoff."""
        cutoff = self._cutoff if cutoff is None else cutoff
        table = self._statement.table(cutoff=cutoff, classes=line.classes)
        return self._columns.cells(row_of(table))

    def _bench_cells(self, row: dict[str, Any]) -> list[str]:
        digits = self._basis.digits
        other = self._columns.mass.show(other_rock(row), digits)
        cells = [*self._columns.cells(row), other]
        if self._statement.missing_tonnes == 0:
            cells.append(rounded(row["strip_ratio"], digits))
        return cells


def statement_lines(statements: Sequence[Statement], *, detailed: bool) -> Iterator[Line]:
    """The lines by class, in the order in which a statement has them.

    Unless `detailed`, measured and indicated are one line, and unclassified rock has none.
    """
    code = statements[0].code
    if code is None:
        yield Line(tr("Total"), None, Weight.TOTAL)
        return
    by_class = [row for statement in statements for row in rows_of(statement.table(["class"]))]
    present = {ResourceClass[row["class"].upper()] for row in by_class if row["tonnes"]}
    has_both = {_MEASURED, _INDICATED} <= present
    jorc = code is ReportingCode.JORC
    for kind in (_MEASURED, _INDICATED):
        if kind in present and (detailed or not has_both):
            yield Line(str(kind.title), [kind], Weight.PLAIN)
    if has_both or not jorc:
        emphasis = Weight.SUBTOTAL if jorc else Weight.TOTAL
        weight = emphasis if detailed else Weight.PLAIN
        yield Line(tr("Measured + Indicated"), [_MEASURED, _INDICATED], weight)
    if _INFERRED in present:
        yield Line(str(_INFERRED.title), [_INFERRED], Weight.PLAIN)
    if jorc:
        yield Line(tr("Total"), None, Weight.TOTAL)
    if _UNCLASSIFIED in present and detailed:
        yield Line(tr("Unclassified, not in the total"), [_UNCLASSIFIED], Weight.ASIDE)


def write_table(page: Page, headings: Sequence[Heading], rows: Sequence[Row]) -> None:
    """Writes a table, in parts if it is too wide. Each part repeats the names and tonnes."""
    repeated = sum(heading.text for heading in headings) + 1
    others = np.arange(repeated, len(headings))
    for part in np.array_split(others, math.ceil(len(others) / (_MOST_COLUMNS - repeated))):
        shown = [*range(repeated), *part.tolist()]
        page.table(
            [headings[column] for column in shown],
            [([cells[column] for column in shown], weight) for cells, weight in rows],
        )


def cutoff_heading(statement: Statement, columns: GradeColumns) -> Heading:
    return Heading(tr("Cutoff"), columns.grade("", statement.cutoff_field), True)


def _toe(unit: float) -> str:
    """What a bench's number is, for a length `unit` of so many metres."""
    if unit == 1:
        return tr("toe, m")
    return tr("toe, ft") if is_same_unit(unit, FOOT) else tr("toe")
