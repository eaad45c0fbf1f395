"""The tables of significant intercepts and of their holes, as they are published, and the page."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..engine.core.arrays import Columns, Floats
from ..engine.core.messages import grouped, tr
from .common.grade_names import grade_heading, with_unit
from .common.numbers import plain, rounded
from .common.page import Heading, Page, Weight
from .common.provenance import Provenance
from .common.tables import Cell, Number, Table, number

INTERCEPT = "intercept"
INCLUDING = "including"
BARREN = "none"
NOT_ASSAYED = "not_assayed"
"""The values of the field `result`."""
END_OF_HOLE = "end_of_hole"
LAST_ASSAY = "last_assay"
"""The values of the field `open`."""
_OPEN_MARKS = {END_OF_HOLE: "\N{DAGGER}", LAST_ASSAY: "\N{DOUBLE DAGGER}"}
_GAP_MARK = "*"

Row = dict[str, Any]


@dataclass(frozen=True)
class InterceptRulesStated:
    """What the notes say of how the intercepts were picked and measured."""

    cutoff: float
    high_cutoff: float | None
    least_length: float
    longest_waste: float
    undiluted: Sequence[str]
    """The columns that are averaged over their assayed length only."""
    true_widths: str
    """In words, where those come from."""


@dataclass(frozen=True)
class InterceptReport:
    """The published results of some holes."""

    columns: Columns
    """Those of the layer of intercepts, in which every hole has a row."""
    unassayed: Mapping[str, Floats]
    """By grade, each row's length that lacks it. The first grade is the one with the cutoff."""
    rules: InterceptRulesStated
    depth_unit: str
    map_unit: str
    crs: str

    def page(self, provenance: Provenance) -> str:
        """The whole page."""
        cutoff = self._grade_text(self.rules.cutoff)
        page = Page(
            tr("Drilling results"),
            tr("Significant intercepts"),
            tr("At a cutoff of {cutoff}", cutoff=cutoff),
        )
        page.figures(self._figures())
        self.intercepts().add_to(page)
        holes = self.holes()
        page.section(holes.title)
        holes.add_to(page)
        return replace(provenance, crs=self.crs).finish(page)

    def sheets(self) -> list[Table]:
        """The tables of a workbook, where no mark can stand beside a number."""
        intercepts = self.intercepts()
        holes = self.holes()
        headings = [
            *intercepts.headings[:1],
            Heading(tr("Result")),
            *intercepts.headings[2:],
            Heading(tr("Not assayed"), self.depth_unit),
            Heading(tr("Remarks")),
            *holes.headings[1:],
        ]
        wide = Table(intercepts.title, headings)
        for row, (cells, _) in zip(self._rows(), intercepts.rows, strict=True):
            figures = [cell if isinstance(cell, Number) else "" for cell in cells[2:]]
            gaps: list[Cell] = [_fixed(row["unassayed"]), self._remarks(row)]
            wide.add([*cells[:2], *figures, *gaps, *_collar_cells(row)])
        notes = Table(tr("Notes"), [Heading(tr("Notes"))])
        for note in (*intercepts.notes, *holes.notes):
            notes.add([note])
        return [wide, holes, notes]

    def intercepts(self) -> Table:
        """A row for each intercept and included part, and for each hole that has none."""
        lengths = (tr("From"), tr("To"), tr("Length"), tr("True width"))
        headings = [
            Heading(tr("Hole"), text=True),
            Heading("", text=True),
            *(Heading(title, self.depth_unit) for title in lengths),
            *map(grade_heading, self.unassayed),
        ]
        table = Table(tr("Significant intercepts"), headings, notes=self._notes(), merged=1)
        words = {
            INTERCEPT: "",
            INCLUDING: tr("including"),
            BARREN: tr("No significant intercept"),
            NOT_ASSAYED: tr("Not assayed"),
        }
        hole_above = None
        for row in self._rows():
            is_measured = row["result"] in (INTERCEPT, INCLUDING)
            figures = self._figures_of(row) if is_measured else [""] * (len(headings) - 2)
            weight = Weight.PLAIN if is_measured else Weight.ASIDE
            if row["result"] == INTERCEPT:
                weight = Weight.SUBTOTAL
            word = words[row["result"]] or (tr("and") if row["hole"] == hole_above else "")
            table.add([row["hole"], word, *figures], weight)
            hole_above = row["hole"]
        return table

    def holes(self) -> Table:
        """Where each hole starts, its direction there, and its depth."""
        axes = (tr("Easting"), tr("Northing"), tr("Elevation"))
        headings = [
            Heading(tr("Hole"), text=True),
            *(Heading(title, self.map_unit) for title in axes),
            Heading(tr("Azimuth"), "°"),
            Heading(tr("Dip"), "°"),
            Heading(tr("Depth"), self.depth_unit),
        ]
        notes = [
            tr("Coordinates are in {crs}.", crs=self.crs or tr("a local grid")),
            tr(
                "Azimuths and dips are those at the collar. Azimuths are from grid north, and a "
                "negative dip is downward. Where the collar table gives no depth, a hole ends at "
                "its deepest interval or survey."
            ),
        ]
        table = Table(tr("Drillholes"), headings, notes=notes)
        for row in {row["hole"]: row for row in self._rows()}.values():
            table.add([row["hole"], *_collar_cells(row)])
        return table

    @property
    def _grade(self) -> str:
        return next(iter(self.unassayed))

    def _grade_text(self, value: float) -> str:
        return with_unit(plain(value), self._grade)

    def _rows(self) -> list[Row]:
        """Each row by field. Its `gaps` are the grades that only part of it was assayed for."""
        cells = zip(*(values.tolist() for values in self.columns.values()), strict=True)
        rows = [dict(zip(self.columns, row, strict=True)) for row in cells]
        for index, row in enumerate(rows):
            row["gaps"] = [
                name
                for name, lengths in self.unassayed.items()
                if lengths[index] > 0 and not np.isnan(row[name])
            ]
        return rows

    def _figures_of(self, row: Row) -> list[Cell]:
        cells: list[Cell] = [
            _fixed(row["depth_from"]),
            _marked(_fixed(row["depth_to"]), _OPEN_MARKS.get(row["open"], "")),
            _fixed(row["length"]),
            tr("not known") if np.isnan(row["true_width"]) else _fixed(row["true_width"], 1),
        ]
        for name in self.unassayed:
            grade = _fixed(row[name], self._decimals[name])
            cells.append(_marked(grade, _GAP_MARK if name in row["gaps"] else ""))
        return cells

    @cached_property
    def _decimals(self) -> dict[str, int]:
        """By grade, the decimals that show three figures of its median, or two if it is small."""
        decimals = {}
        for name in self.unassayed:
            grades = self.columns[name][self.columns[name] > 0]
            power = int(np.floor(np.log10(np.median(grades)))) if len(grades) else 0
            decimals[name] = max(2 - power, 0) if power >= 0 else 1 - power
        return decimals

    def _remarks(self, row: Row) -> str:
        remarks = {
            tr("Ends in mineralisation."): row["open"] == END_OF_HOLE,
            tr("Ends at the last assay of the hole."): row["open"] == LAST_ASSAY,
            tr("True width not known."): row["length"] > 0 and np.isnan(row["true_width"]),
            tr("Partly assayed: {names}.", names=", ".join(row["gaps"])): row["gaps"],
        }
        return " ".join(remark for remark, applies in remarks.items() if applies)

    def _figures(self) -> list[tuple[str, str]]:
        """The headline numbers."""
        columns = self.columns
        rows = np.flatnonzero(columns["result"] == INTERCEPT)
        counts = tr(
            "{count:,} of {total:,}",
            count=len(set(columns["hole"][rows])),
            total=len(set(columns["hole"])),
        )
        figures = [(grouped(len(rows)), tr("intercepts")), (counts, tr("holes have one or more"))]
        if len(rows):
            best = rows[(columns["length"] * columns[self._grade])[rows].argmax()]
            result = tr(
                "{length} {unit} at {grade}",
                length=_fixed(columns["length"][best], 1),
                unit=self.depth_unit,
                grade=with_unit(rounded(columns[self._grade][best]), self._grade),
            )
            caption = tr("most metal, down hole {hole}", hole=columns["hole"][best])
            figures.append((result, caption))
        return figures

    def _notes(self) -> list[str]:
        rules = self.rules
        notes = [
            tr(
                "An intercept starts and ends in samples of at least {cutoff}, and averages at "
                "least that. It holds no unbroken run of lower grade longer than {waste} {unit}. "
                "The total of such runs is not limited.",
                cutoff=self._grade_text(rules.cutoff),
                waste=plain(rules.longest_waste),
                unit=self.depth_unit,
            ),
            tr(
                "Intercepts shorter than {length} {unit} are not listed.",
                length=plain(rules.least_length),
                unit=self.depth_unit,
            )
            if rules.least_length
            else tr("There is no least length."),
        ]
        if rules.high_cutoff:
            notes.append(
                tr(
                    "Rows marked 'including' are parts of the intercept above them. They are "
                    "picked by the same rules, at {cutoff}.",
                    cutoff=self._grade_text(rules.high_cutoff),
                )
            )
        notes.append(
            tr(
                "Grades are means of the assays as given, weighted by length. No cap or metal "
                "equivalent is applied here. Core that was lost or not assayed counts as 0."
            )
        )
        if rules.undiluted:
            notes.append(
                tr(
                    "These are means of the measured core only: {names}.",
                    names=", ".join(rules.undiluted),
                )
            )
        notes.append(
            tr("From, to and length are measured down the hole. {how}", how=rules.true_widths)
        )
        return [*notes, *self._notes_of_marks()]

    def _notes_of_marks(self) -> list[str]:
        rows = self._rows()
        used = {_OPEN_MARKS.get(row["open"]) for row in rows}
        used |= {_GAP_MARK for row in rows if row["gaps"]}
        meanings = {
            _GAP_MARK: tr("Part of the intercept has no assay for this grade."),
            _OPEN_MARKS[END_OF_HOLE]: tr("Ends in mineralisation."),
            _OPEN_MARKS[LAST_ASSAY]: tr("Ends at the last assay of the hole."),
        }
        return [f"{mark} {meaning}" for mark, meaning in meanings.items() if mark in used]


def _fixed(value: float, decimals: int = 2) -> Number:
    return number(value, lambda amount: grouped(amount, f",.{decimals}f"))


def _marked(cell: Number, mark: str) -> Number:
    """A figure with a mark before it, so that the column's digits stay in line."""
    return cell._replace(shown=f"{mark}\N{NO-BREAK SPACE}{cell.shown}") if mark else cell


def _collar_cells(row: Row) -> list[Cell]:
    names = ("collar_x", "collar_y", "collar_z", "azimuth", "dip")
    return [*(_fixed(row[name], 1) for name in names), _fixed(row["hole_depth"])]
