"""A table of raw cells, and the columns that algorithms need from it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice

import numpy as np

from ...engine.core.arrays import Floats, Ints, Labels
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Log, Message, listing, tr
from ...engine.core.units import GradeUnit
from ...engine.drillholes.commodities import is_never_negative
from .cell_parsing import (
    MISSING,
    Assay,
    Cells,
    Numbers,
    has_decimal_commas,
    is_sentinel,
    parse_names,
    parse_numbers,
)
from .heading_matching import Fit, Role
from .headings import (
    length_unit_in,
    may_hold_coordinate_units,
    may_hold_depth_units,
    subject_of_units,
)
from .packed_cells import Packed

_OTHER_UNIT = re.compile(r"[(\[ _]([cmk]m|yd|yards|inches)[)\]]?(?: |$)", re.IGNORECASE)


def _is_length_unit(cell: str) -> bool:
    return bool(length_unit_in(f"in {cell}") or _OTHER_UNIT.match(f" {cell}"))


def _cells_at(cells: Cells, places: Ints) -> Cells:
    if isinstance(cells, np.ndarray):
        return cells[places]
    every = list(cells)
    taken = [every[place] for place in places.tolist()]
    return Packed.of(taken) if isinstance(cells, Packed) else taken


def find_heading(headings: Iterable[str], name: str) -> str:
    """The heading that a typed name means. Letter case counts only to tell two apart."""
    known = list(headings)
    alike = [heading for heading in known if heading.strip().casefold() == name.strip().casefold()]
    if name not in known and len(alike) != 1:
        raise InputError(
            "There is no field '{name}'. The fields are: {known}.",
            name=name,
            known=listing(known, 30),
        )
    return name if name in known else alike[0]


@dataclass(frozen=True, eq=False)
class Table:
    """A table's raw cells, by heading: numbers, text or None.

    `rows` is the number of each row in its file, from 1 under the headings.
    """

    name: str
    columns: dict[str, Cells]
    rows: Sequence[int]
    points: Floats | None = None
    """The rows' point geometries, if they have any. Z is NaN where there is none."""
    preamble: Sequence[str] = ()
    """A file's lines above its headings."""
    unnamed: bool = False
    """Whether the file has no headings, so that its columns are field_1, field_2 and so on."""
    units: Mapping[str, str] = field(default_factory=dict)
    """What a row of units has under each heading."""
    from_file: bool = False
    """Whether we read it ourselves, so that an importer would see the same headings."""
    aliases: Mapping[str, str] = field(default_factory=dict)
    """The headings of grades whose names have gained a unit, by their names without it."""
    spread: tuple[str, ...] = ()
    """The columns of elements and of values, if they have become a field for each element."""

    def __len__(self) -> int:
        return len(self.rows)

    def take(self, places: Ints) -> Table:
        """The table of the rows in these places. They keep their numbers."""
        return replace(
            self,
            columns={name: _cells_at(cells, places) for name, cells in self.columns.items()},
            rows=[self.rows[place] for place in places.tolist()],
            points=None if self.points is None else self.points[places],
        )

    def heading(self, name: str) -> str:
        """The heading that a typed name means."""
        if name.strip().casefold() not in map(str.casefold, self.columns):
            aliases = {alias.casefold(): heading for alias, heading in self.aliases.items()}
            if name.strip().casefold() in map(str.casefold, self.spread):
                raise InputError(
                    "{table}: It has a row for each element, so '{name}' would mix them. Bring it "
                    "in with an importer, under 'Import and export', which makes the fields "
                    "{fields}.",
                    table=self.name,
                    name=name,
                    fields=listing(self.aliases.values()),
                )
            name = aliases.get(name.strip().casefold(), name)
        with about(self.name):
            return find_heading(self.columns, name)

    def recognise(self, role: Role, chosen: str | None = None) -> str | None:
        """The chosen column, or else the one whose name fits the role, if any."""
        if chosen:
            return self.heading(chosen)
        return self.only_one(role, self.fitting(role))

    def fitting(self, role: Role) -> list[str]:
        """The columns that fit a role best. One that is blank, or a copy, is no rival."""
        fitting = [heading for heading in self.columns if role.fit(heading) != Fit.NONE]
        if len(fitting) > 1 and role.numeric:
            fitting = list(filter(self.has_numbers, fitting)) or fitting
        first, *rivals = role.candidates(fitting) or [""]
        differing = [name for name in rivals if (self.names(name) != self.names(first)).any()]
        return [first, *differing] if first else []

    def only_one(self, role: Role, rivals: Sequence[str]) -> str | None:
        """The one of these columns, if there is any. If there are several, the user must choose."""
        if len(rivals) > 1:
            raise InputError(
                "{table}: The '{role}' column could be any of: {found}. Choose it under the "
                "advanced parameters.",
                table=self.name,
                role=role.title,
                found=listing(rivals),
            )
        return rivals[0] if rivals else None

    def require(self, role: Role, chosen: str | None = None) -> str:
        """The column that `recognise` finds. It is an error if there is none."""
        heading = self.recognise(role, chosen)
        if heading is None:
            problem = Message(
                "{table}: No '{role}' column is recognised among: {known}. Choose it under the "
                "advanced parameters.",
                table=self.name,
                role=role.title,
                known=listing(self.columns, 20),
            )
            if self.from_file:
                raise InputError("{problem}", problem=problem)
            raise InputError(
                "{problem} If these are not the file's headings, bring it in with an importer, "
                "under 'Import and export'.",
                problem=problem,
            )
        return heading

    def grade_unit(self, heading: str) -> GradeUnit | None:
        """The unit that the file states for a grade, in its heading or under it."""
        return GradeUnit.in_name(heading) or GradeUnit.spelt(self.units.get(heading, ""))

    def length_unit(self, *headings: str | None) -> float | None:
        """The metres in the one unit that the file states for these coordinates or sizes."""
        return self._stated_unit(headings, filter(may_hold_coordinate_units, self.columns))

    def depth_unit(self, *headings: str | None) -> float | None:
        """The metres in the one unit that the file states for these depths."""
        return self._stated_unit(headings, filter(may_hold_depth_units, self.columns))

    def _stated_unit(
        self, headings: Iterable[str | None], unit_columns: Iterable[str]
    ) -> float | None:
        """Finds a length unit in a heading, in the row of units, or in a column of its own."""
        statements = [(name, self.units.get(name, "")) for name in filter(None, headings)]
        for name in unit_columns:
            distinct = sorted(set(self.names(name).tolist()))
            cells = [cell for cell in distinct if cell.casefold() not in MISSING]
            lengths = list(filter(_is_length_unit, cells))
            # A `Unit` that is mostly of grades or of rocks may still hold an M or an FT.
            if 2 * len(lengths) > len(cells) or subject_of_units(name):
                statements += [(name, cell) for cell in lengths]
        stated = {}
        for heading, under in statements:
            shown = f"{heading} ({under})" if under else heading
            if other := _OTHER_UNIT.search(shown):
                raise InputError(
                    "{column}: It is in {unit}. Convert it to metres or feet.",
                    column=self.cite(heading),
                    unit=other[1],
                )
            for text in (heading, f"in {under}"):
                if unit := length_unit_in(text):
                    stated[unit] = f"'{shown}'"
        if len(stated) > 1:
            raise InputError(
                "{table}: {headings} are in different units. Convert them to one.",
                table=self.name,
                headings=listing(stated.values()),
            )
        return next(iter(stated), None)

    @cached_property
    def decimal_commas(self) -> bool:
        """Whether any cell of the table can only be a number with a decimal comma."""
        return any(map(has_decimal_commas, self.columns.values()))

    def parse(self, heading: str) -> Numbers:
        """Reads a column as numbers. The last result is kept for reuse, and must not be changed."""
        if heading not in self._parsed:
            assay = Assay(self.grade_unit(heading)) if is_never_negative(heading) else None
            with about(self.cite(heading)):
                cells = parse_numbers(
                    self.columns[heading], self.rows, lambda: self.decimal_commas, assay
                )
            self._parsed.clear()
            self._parsed[heading] = cells
        return self._parsed[heading]

    @cached_property
    def _parsed(self) -> dict[str, Numbers]:
        return {}

    def has_numbers(self, heading: str) -> bool:
        """Whether a column has more numbers than words."""
        try:
            cells = self.parse(heading)
        except InputError:  # ambiguous numbers, which are refused only if the column is wanted
            return True
        return bool(np.isfinite(cells.values).sum() > cells.unreadable.sum())

    def first_texts(self, heading: str) -> set[str]:
        """The distinct texts at the top of a column: a quick look at what it holds."""
        cells = self.columns[heading]
        if isinstance(cells, np.ndarray):
            return set()
        return {cell.strip() for cell in islice(cells, 200) if isinstance(cell, str)}

    def numbers(self, heading: str) -> Floats:
        """A column's numbers, with NaN for anything that is not a plain number."""
        parsed = self.parse(heading)
        return np.where(parsed.below | parsed.above, np.nan, parsed.values)

    def measured(self, heading: str) -> Floats:
        """A column's numbers, with NaN also for a code such as -99."""
        values = self.numbers(heading)
        return np.where(is_sentinel(values), np.nan, values)

    def complete(self, heading: str) -> Floats:
        """The numbers of a column in which every cell must be one."""
        values = self.numbers(heading)
        if np.isnan(values).any():
            first = int(np.isnan(values).argmax())
            raise InputError(
                "{column}: Row {row} needs a number, and has '{cell}'. Correct it or remove it.",
                column=self.cite(heading),
                row=self.rows[first],
                cell=parse_names([self.columns[heading][first]])[0],
            )
        return values

    def shares(self, heading: str) -> Floats:
        """The numbers of a column in which every cell must be from 0 to 1."""
        values = self.complete(heading)
        wrong = (values < 0) | (values > 1 + 1e-6)
        if wrong.any():
            raise InputError(
                "{column}: Row {row} has {value:g}, and a share must be from 0 to 1. If it is in "
                "%, divide it by 100.",
                column=self.cite(heading),
                row=self.rows[int(wrong.argmax())],
                value=values[wrong.argmax()],
            )
        return np.minimum(values, 1)

    def names(self, heading: str) -> Labels:
        """A column's cells as trimmed text."""
        return parse_names(self.columns[heading])

    def cite(self, heading: str) -> str:
        """How a message refers to a column: by its table and its heading."""
        return tr("{table}, field '{field}'", table=self.name, field=heading)

    def log_columns(self, log: Log, roles: Iterable[tuple[Role, str | None]]) -> None:
        """Says which column serves each role, and which others might have."""
        taken = {heading: role for role, heading in roles if heading}
        used = (f"{role.title} = '{heading}'" for heading, role in taken.items())
        log.about(self.name).info("Columns: {columns}.", columns=listing(used, 20))
        for heading, role in taken.items():
            unused = (name for name in self.columns if name not in taken)
            others = [name for name in unused if role.fit(name) <= Fit.TOLD]
            if others:
                log.about(self.name).info(
                    "'{name}' is used, and not {others}.", name=heading, others=listing(others)
                )
