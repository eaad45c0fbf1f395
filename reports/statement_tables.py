"""The tables of a statement's page: by class and domain, by cutoff, of waste, and by bench."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..engine.core.messages import tr
from ..engine.core.units import FOOT
from ..engine.resources.classes import ReportingCode, ResourceClass
from ..engine.resources.statement import Statement, other_rock
from ..engine.resources.totals import row_of, rows_of
from .common.grade_columns import GradeColumns
from .common.numbers import plain, rounded
from .common.page import Heading, Page, Row, Weight
from .statement_notes import Basis

_MEASURED, _INDICATED, _INFERRED, _UNCLASSIFIED = ResourceClass
_MOST_COLUMNS = 16
"""A table with more does not fit the page."""


class _Line(NamedTuple):
    """A line of a statement: one class, or a sum of several. No `classes` means the total."""

    title: str
    classes: Sequence[ResourceClass] | None
    weight: Weight


class StatementTables:
    """Writes the tables of one statement on a page, all in the multiples that `columns` has."""

    def __init__(
        self, page: Page, statement: Statement, basis: Basis, columns: GradeColumns
    ) -> None:
        self._page = page
        self._statement = statement
        self._basis = basis
        self._columns = columns
        self._classified = statement.code is not None
        self._cutoff_heading = Heading(
            tr("Cutoff"), columns.grade("", statement.cutoff_field), True
        )

    def main(self) -> None:
        """The table at the main cutoff, by class and by any domain."""
        lines = list(self._lines(detailed=True))
        leading = [tr("Class") if self._classified else ""]
        if "domain" in self._basis.by:
            leading = [*leading, tr("Domain")] if self._classified else [tr("Domain")]
            rows = [row for line in lines for row in self._domain_rows(line)]
        else:
            rows = [([line.title, *self._cells(line)], line.weight) for line in lines]
        headings = [Heading(name, text=True) for name in leading]
        self._write([*headings, *self._columns.headings()], rows)

    def by_cutoff(self) -> None:
        self._page.section(tr("At other cutoffs"))
        lines = list(self._lines(detailed=False))
        rows: list[Row] = []
        for cutoff in self._statement.cutoffs.tolist():
            for line in lines:
                names = [plain(cutoff) if line is lines[0] else ""]
                if self._classified:
                    names.append(line.title)
                if cutoff == self._basis.cutoff:
                    weight = Weight.TOTAL
                elif self._classified and line.weight is Weight.TOTAL:
                    weight = Weight.SUBTOTAL
                else:
                    weight = Weight.PLAIN
                rows.append(([*names, *self._cells(line, cutoff)], weight))
        headings = [self._cutoff_heading]
        if self._classified:
            headings.append(Heading(tr("Class"), text=True))
        self._write([*headings, *self._columns.headings()], rows)

    def waste(self) -> None:
        """The rock that is not in the total, at each cutoff, if there is any."""
        table = rows_of(self._statement.table())
        if not any(map(other_rock, table)):
            return
        self._page.section(tr("Waste and strip ratio"))
        parts = {
            "tonnes": tr("Total"),
            "excluded_t": tr("Unclassified"),
            "waste_t": tr("Under the cutoff"),
            "unestimated_t": tr("No estimate"),
        }
        if not self._classified:
            del parts["excluded_t"]
        elif self._statement.code is ReportingCode.NI_43_101:
            parts["tonnes"] = tr("Measured + Indicated")
            parts["excluded_t"] = tr("Inferred or unclassified")
        mass = self._columns.mass
        digits = self._basis.digits
        headings = [
            self._cutoff_heading,
            *(Heading(title, mass.symbol) for title in (*parts.values(), tr("All rock"))),
            Heading(tr("Strip ratio"), tr("t/t")),
        ]
        rows = []
        for row in table:
            tonnes = [row[name] for name in parts]
            amounts = [mass.show(amount, digits) for amount in (*tonnes, sum(tonnes))]
            cells = [plain(row["cutoff"]), *amounts, rounded(row["strip_ratio"], digits)]
            is_main = row["cutoff"] == self._basis.cutoff and len(table) > 1
            rows.append((cells, Weight.TOTAL if is_main else Weight.PLAIN))
        self._page.table(headings, rows)
        note = tr(
            "The strip ratio is all other rock over the total. It counts only rock within "
            "the constraints above, so it is a pit's only if the blocks fill that pit."
        )
        self._page.notes([note])

    def by_bench(self) -> None:
        self._page.section(tr("By bench"))
        benches = rows_of(self._statement.table(["bench"], cutoff=self._basis.cutoff))
        total = row_of(self._statement.table(cutoff=self._basis.cutoff))
        rows = [([plain(row["bench"]), *self._bench_cells(row)], Weight.PLAIN) for row in benches]
        rows.append(([tr("Total"), *self._bench_cells(total)], Weight.TOTAL))
        headings = [
            Heading(tr("Bench"), _toe(self._basis.unit), True),
            *self._columns.headings(),
            Heading(tr("Other rock"), self._columns.mass.symbol),
            Heading(tr("Strip ratio"), tr("t/t")),
        ]
        self._write(headings, rows)

    def _lines(self, *, detailed: bool) -> Iterator[_Line]:
        """The lines by class, in the order in which a statement has them.

        Unless `detailed`, measured and indicated are one line, and unclassified rock has none.
        """
        if not self._classified:
            yield _Line(tr("Total"), None, Weight.TOTAL)
            return
        by_class = rows_of(self._statement.table(["class"]))
        present = {ResourceClass[row["class"].upper()] for row in by_class if row["tonnes"]}
        has_both = {_MEASURED, _INDICATED} <= present
        jorc = self._statement.code is ReportingCode.JORC
        for kind in (_MEASURED, _INDICATED):
            if kind in present and (detailed or not has_both):
                yield _Line(str(kind.title), [kind], Weight.PLAIN)
        if has_both or not jorc:
            emphasis = Weight.SUBTOTAL if jorc else Weight.TOTAL
            weight = emphasis if detailed else Weight.PLAIN
            yield _Line(tr("Measured + Indicated"), [_MEASURED, _INDICATED], weight)
        if _INFERRED in present:
            yield _Line(str(_INFERRED.title), [_INFERRED], Weight.PLAIN)
        if jorc:
            yield _Line(tr("Total"), None, Weight.TOTAL)
        if _UNCLASSIFIED in present and detailed:
            yield _Line(tr("Unclassified, not in the total"), [_UNCLASSIFIED], Weight.ASIDE)

    def _domain_rows(self, line: _Line) -> Iterator[Row]:
        """A row for each domain of a line and, unless there is just one, a row for them all."""
        table = self._statement.table(["domain"], cutoff=self._basis.cutoff, classes=line.classes)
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

    def _cells(self, line: _Line, cutoff: float | None = None) -> list[str]:
        """A line's tonnes, grades and metal, by default at the main cutoff."""
        cutoff = self._basis.cutoff if cutoff is None else cutoff
        table = self._statement.table(cutoff=cutoff, classes=line.classes)
        return self._columns.cells(row_of(table))

    def _bench_cells(self, row: dict[str, Any]) -> list[str]:
        digits = self._basis.digits
        other = self._columns.mass.show(other_rock(row), digits)
        return [*self._columns.cells(row), other, rounded(row["strip_ratio"], digits)]

    def _write(self, headings: Sequence[Heading], rows: Sequence[Row]) -> None:
        """Writes a table, in parts if it is too wide. Each part repeats the names and tonnes."""
        repeated = sum(heading.text for heading in headings) + 1
        others = np.arange(repeated, len(headings))
        for part in np.array_split(others, math.ceil(len(others) / (_MOST_COLUMNS - repeated))):
            shown = [*range(repeated), *part.tolist()]
            self._page.table(
                [headings[column] for column in shown],
                [([cells[column] for column in shown], weight) for cells, weight in rows],
            )


def _toe(unit: float) -> str:
    """What a bench's number is, for a length `unit` of so many metres."""
    if unit == 1:
        return tr("toe, m")
    return tr("toe, ft") if abs(unit - FOOT) < 1e-4 else tr("toe")
