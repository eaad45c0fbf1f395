"""Two interval tables with different breaks, as one."""

from __future__ import annotations

import numpy as np

from ..core.arrays import Ints, labels
from ..core.errors import InputError
from ..core.messages import Log, listing
from ..core.names import Names, free_names
from .intervals import TOUCHING, Sorted, sort_intervals
from .problems import ProblemKind, Problems
from .tables import Intervals
from .traces import down_hole


def merge_intervals(first: Intervals, second: Intervals, problems: Problems, log: Log) -> Intervals:
    """Joins two interval tables of the same holes into one that has the fields of both.

    The result breaks wherever either table does, and covers what either covers. A piece keeps the
    grade of its interval, so no length x grade changes. Where both tables have a field of one name,
    the second's gets `_2`. Faults are added to `problems`, under the tables "intervals" and
    "other".
    """
    shared = Names(first.hole).find(second.hole) >= 0
    if not shared.any():
        raise InputError(
            "No hole is in both tables. One has {theirs}, and the other {ours}.",
            theirs=listing(dict.fromkeys(first.hole), 4),
            ours=listing(dict.fromkeys(second.hole), 4),
        )
    known = Names([*first.hole, *second.hole[~shared]])
    tables = []
    ends = []
    for name, table in (("intervals", first), ("other", second)):
        hole = known.find(table.hole)
        problems.add(ProblemKind.NO_HOLE_NAME, name, table, np.flatnonzero(hole < 0))
        hole, table = sort_intervals(table, hole, name, problems)
        tables.append(Sorted(hole, table))
        ends += [down_hole(hole, table.depth_from), down_hole(hole, table.depth_to)]
    breaks = np.unique(np.concatenate(ends))
    breaks = breaks[np.append(True, np.abs(np.diff(breaks)) > TOUCHING)[: len(breaks)]]
    middle = (breaks[:-1] + breaks[1:]) / 2
    rows = [_holding(table, middle) for table in tables]
    kept = np.any(np.array(rows) >= 0, axis=0) & (np.diff(breaks.real) == 0)
    grades = {}
    codes = {}
    taken = ["hole", "depth_from", "depth_to", "fid"]
    for (_, table), row in zip(tables, rows, strict=True):
        fields = {**table.grades, **table.codes}
        free = free_names(fields, taken, log, "_2")
        taken += free
        for new, (name, values) in zip(free, fields.items(), strict=True):
            if name in table.grades:
                grades[new] = np.append(values, np.nan)[row[kept]]
            else:
                codes[new] = labels([*values, ""])[row[kept]]
    names = labels(known.names)[middle.real[kept].astype(int)]
    return Intervals(names, breaks.imag[:-1][kept], breaks.imag[1:][kept], grades, codes)


def _holding(logged: Sorted, places: np.ndarray) -> Ints:
    """The row at each place down the holes, or -1."""
    at = np.searchsorted(down_hole(logged.hole, logged.table.depth_from), places) - 1
    ends = np.append(down_hole(logged.hole, logged.table.depth_to), -1)[at]
    return np.where((ends.real == places.real) & (places.imag < ends.imag), at, -1)
