"""What can be wrong in drillhole tables, the rule applied to each, and the list of those found."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from enum import Enum
from typing import NamedTuple

from ..core.messages import Log, Message, listing, tr
from .tables import Collars, Intervals, Surveys


class ProblemKind(Enum):
    """A kind of problem. Its name in lower case is the `problem` column, and its value the rule."""

    NO_HOLE_NAME = Message("The row has no hole name, and is skipped.")
    NO_COORDINATES = Message("The collar lacks a coordinate, and is skipped.")
    REPEATED_COLLAR = Message("The hole has an earlier collar row, which is the one used.")
    NO_COLLAR = Message("The hole has no usable collar, so the row is skipped.")
    NO_SURVEY = Message("The hole has no usable survey, and is taken as vertical.")
    NO_INTERVALS = Message("The hole has no intervals.")
    NO_ASSAYS = Message("The hole has intervals, but no assay.")
    SHARED_TRACE = Message(
        "The hole shares its upper trace with another, as a wedge does. That core counts once."
    )
    INCOMPLETE_SURVEY = Message("The depth, azimuth or dip is missing, so the station is skipped.")
    IMPOSSIBLE_SURVEY = Message("The depth, azimuth or dip is out of range, so it is skipped.")
    REPEATED_SURVEY = Message("An earlier row is at the same depth, so the station is skipped.")
    REVERSAL = Message("The hole would turn back on itself, so the station is skipped.")
    SHARP_TURN = Message("The hole turns over 45° from the station before. Check the survey.")
    DUMMY_DEPTH = Message("The depth is a dummy. It gives a direction, not the hole's length.")
    BAD_DEPTHS = Message("From or to is missing or negative, so the interval is skipped.")
    EMPTY_INTERVAL = Message("From is not less than to, so the interval is skipped.")
    REPEATED_INTERVAL = Message(
        "Another row has the same depths. Grades are averaged, and the first code is kept."
    )
    OVERLAP = Message("The interval overlaps another, and is trimmed.")
    COVERED = Message("The interval lies wholly within others, and is skipped.")
    PAST_END = Message("The interval ends past the hole's depth, so the trace is extended.")
    UNREADABLE_GRADE = Message(
        "The grade is not a number. It is taken as missing, or as 0 if it says BDL or trace."
    )
    NEGATIVE_GRADE = Message("The grade is negative, and is taken as missing.")
    IMPOSSIBLE_GRADE = Message(
        "The grade is a code or more than the whole rock, and is taken as missing."
    )


_HARMLESS = (
    ProblemKind.NO_INTERVALS,
    ProblemKind.NO_ASSAYS,
    ProblemKind.SHARED_TRACE,
    ProblemKind.DUMMY_DEPTH,
)


class Problem(NamedTuple):
    """One fault in one row. Its depths are NaN where the row has none."""

    table: str
    """The part that the table plays, such as collars, surveys, intervals or domains."""
    row: int
    hole: str
    depth_from: float
    depth_to: float
    kind: ProblemKind
    detail: str

    @property
    def harmless(self) -> bool:
        """Whether it is only worth knowing, and is no fault in the data."""
        return self.kind in _HARMLESS

    def __str__(self) -> str:
        ends = (self.depth_from, self.depth_to)
        depths = [f"{depth:.10g}" for depth in ends if not math.isnan(depth)]
        text = tr("row {row} (hole '{hole}'", row=self.row, hole=self.hole)
        return ", ".join(filter(None, [text, "-".join(depths), self.detail])) + ")"


class Problems(list[Problem]):
    """The problems of one database."""

    def add(
        self,
        kind: ProblemKind,
        name: str,
        table: Collars | Surveys | Intervals,
        rows: Iterable[int],
        details: Sequence[str] | None = None,
    ) -> None:
        """Adds a problem of one kind for each of these rows of the table called `name`."""
        for index, row in enumerate(rows):
            top = bottom = math.nan
            if isinstance(table, Intervals):
                top, bottom = float(table.depth_from[row]), float(table.depth_to[row])
            elif isinstance(table, Surveys):
                top = float(table.depth[row])
            detail = details[index] if details else ""
            self.append(
                Problem(name, int(table.row[row]), table.hole[row], top, bottom, kind, detail)
            )

    def by_table_and_kind(self) -> dict[tuple[str, ProblemKind], list[Problem]]:
        """The problems in groups, in the order in which each group first appears."""
        groups: dict[tuple[str, ProblemKind], list[Problem]] = {}
        for problem in self:
            groups.setdefault((problem.table, problem.kind), []).append(problem)
        return groups

    def summarise(self, log: Log, titles: dict[str, str] | None = None) -> None:
        """Logs one line for each kind in each table, with its count and first rows."""
        for (table, kind), alike in self.by_table_and_kind().items():
            line = Message(
                "{table}: {rule} Count: {count:,}, at {rows}.",
                table=(titles or {}).get(table, table),
                rule=kind.value,
                count=len(alike),
                rows=listing(alike, 3),
            )
            log.add(line, kind not in _HARMLESS)
