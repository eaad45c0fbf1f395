"""What a dialog shows of drillhole tables before a run: their columns, first rows and holes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ...engine.core.arrays import Floats, Labels
from ...engine.core.errors import InputError
from ...engine.core.messages import tr
from ...engine.core.units import GradeUnit
from ...engine.drillholes.problems import Problem
from ...engine.drillholes.tables import Intervals
from .cell_parsing import parse_names
from .heading_matching import Role
from .table import Table

if TYPE_CHECKING:
    from ... import engine

FIRST_ROWS = 50
_POINTS_IN_ALL = 20_000
"""About how many points the drawn holes have between them."""


class Selector(NamedTuple):
    """A drop-down, which sets one parameter."""

    parameter: str
    title: str
    options: Mapping[object, str]
    """The label of each of the parameter's values."""
    taken: object
    """The value in use, whether it was chosen or recognised."""
    is_lacking: bool = False
    """Whether the run will stop until it is chosen."""


class PreviewColumn(NamedTuple):
    """One column. If it has a role, such as the easting, its `selector` chooses its heading."""

    title: str
    """What it is taken for."""
    heading: str
    written: Sequence[str]
    read: Sequence[str]
    selector: Selector | None = None


@dataclass(frozen=True)
class PreviewTable:
    """The first rows of one table, with the columns that have roles first."""

    title: str
    name: str = ""
    row_count: int = 0
    row_numbers: Sequence[int] = ()
    columns: Sequence[PreviewColumn] = ()
    selectors: Sequence[Selector] = ()
    """Those that apply to the whole table, such as its sheet."""
    is_by_position: bool = False
    """Whether it has no headings, so that its columns are taken in the usual order."""

    def values_for(self, changed: Selector, value: object) -> dict[str, object]:
        """The parameters to set for one choice. A role that had the column gets the one let go."""
        roles = [column.selector for column in self.columns if column.selector]
        if changed not in roles:
            return {changed.parameter: value}
        values = {role.parameter: role.taken for role in roles if self.is_by_position}
        values |= {role.parameter: changed.taken for role in roles if value and role.taken == value}
        return values | {changed.parameter: value}


class DrawnHoles(NamedTuple):
    """The holes as lines, each of the same number of points from its collar to its toe."""

    names: Labels
    points: Floats
    """By hole, by point, and by axis."""

    @classmethod
    def of(cls, database: engine.Drillholes) -> DrawnHoles:
        holes = database.collared
        count = int(np.clip(_POINTS_IN_ALL // len(holes), 3, 25))
        depths = np.outer(database.length[holes], np.linspace(0, 1, count))
        points = database.traces.locate(np.repeat(holes, count), depths.ravel())
        return cls(database.names[holes], points.reshape(len(holes), count, 3))


@dataclass(frozen=True)
class Preview:
    """All that is known so far. What is not yet read, or cannot be, is empty."""

    tables: Sequence[PreviewTable] = ()
    holes: DrawnHoles | None = None
    """Only their collars, until `drilled` is known."""
    drilled: float | None = None
    """The holes' total length, in the unit of the depths."""
    grades: Mapping[str, str] = field(default_factory=dict)
    """The unit of each, which is blank if it is not stated."""
    problems: Sequence[Problem] = ()
    warnings: Sequence[str] = ()
    notes: Sequence[str] = ()
    error: str = ""
    """What would stop the run."""


def grade_units(intervals: Intervals) -> dict[str, str]:
    """The unit of each commodity, as later steps will read it from the field's name."""
    units = {name: GradeUnit.in_name(name) for name in intervals.commodities}
    return {name: unit.symbol if unit else "" for name, unit in units.items()}


def role_column(table: Table, role: Role, heading: str | None, selector: Selector) -> PreviewColumn:
    """The column that plays a role. With no heading it is empty."""
    written = _first_cells(table, heading) if heading else []
    read = written
    if heading and role.numeric:
        try:
            read = as_texts(table.measured(heading))
        except InputError:  # the run's own reading reports it
            read = []
    return PreviewColumn(selector.title, heading or "", written, read, selector)


def other_column(table: Table, heading: str, intervals: Intervals | None) -> PreviewColumn:
    """A column that has no role. `intervals` is the table as it was read, if it is of intervals."""
    written = _first_cells(table, heading)
    if intervals is None or heading not in (*intervals.grades, *intervals.codes):
        return PreviewColumn("", heading, written, written)
    if heading in intervals.codes:
        return PreviewColumn(tr("text"), heading, written, written)
    unit = GradeUnit.in_name(heading)
    title = tr("grade") if heading in intervals.commodities else tr("number")
    read = as_texts(intervals.grades[heading])
    return PreviewColumn(f"{title} ({unit.symbol})" if unit else title, heading, written, read)


def as_texts(values: Floats) -> list[str]:
    """The first numbers of a column. One that is missing is blank."""
    return ["" if np.isnan(value) else f"{value:.12g}" for value in values[:FIRST_ROWS].tolist()]


def _first_cells(table: Table, heading: str) -> list[str]:
    cells = table.columns[heading]
    top = cells[:FIRST_ROWS] if isinstance(cells, np.ndarray) else list(islice(cells, FIRST_ROWS))
    return list(parse_names(top))
