"""What can be wrong in drillhole tables, the rule applied to each, and the list of those found."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from enum import Enum
from typing import NamedTuple

from ..core.messages import Log, Message, listing, tr
from .tables import Collars, Intervals, Surveys


class Kind(Enum):
    """The name, in lower case, is the `problem` column. The value states the rule."""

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


_HARMLESS = (Kind.NO_INTERVALS, Kind.NO_ASSAYS, Kind.SHARED_TRACE, Kind.DUMMY_DEPTH)


class Problem(NamedTuple):
    table: str
    """collars, surveys, intervals or domains."""
    row: int
    hole: str
    depth_from: float
    depth_to: float
    kind: Kind
    detail: str

    @property
    def harmless(self) -> bool:
        return self.kind in _HARMLESS

    def __str__(self) -> str:
        depths = [f"{d:.10g}" for d in (self.depth_from, self.depth_to) if not math.isnan(d)]
        text = tr("row {row} (hole '{hole}'", row=self.row, hole=self.hole)
        return ", ".join(filter(None, [text, "-".join(depths), self.detail])) + ")"


class Problems(list[Problem]):
    def add(
        self,
        kind: Kind,
        name: str,
        table: Collars | Surveys | Intervals,
        rows: Iterable[int],
        details: Sequence[str] | None = None,
    ) -> None:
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

    def summarise(self, log: Log, titles: dict[str, str] | None = None) -> None:
        """One line for each kind in each table, with its count and first rows."""
        groups: dict[tuple[str, Kind], list[Problem]] = {}
        for problem in self:
            groups.setdefault((problem.table, problem.kind), []).append(problem)
        for (table, kind), found in groups.items():
            line = Message(
                "{table}: {rule} Count: {count:,}, at {rows}.",
                table=(titles or {}).get(table, table),
                rule=kind.value,
                count=len(found),
                rows=listing(found, 3),
            )
            log.add(line, kind not in _HARMLESS)
