"""From an interval table as it comes to one in which no length of core stands twice."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..core.arrays import Flags, Floats, Ints, ints, run_starts
from ..core.tile_runner import checkpoint
from .problems import ProblemKind, Problems
from .tables import Intervals

TOUCHING = 1e-6
"""Depths closer than this are one depth."""


class Sorted(NamedTuple):
    """Intervals in order of hole and depth, none overlapping."""

    hole: Ints
    table: Intervals


def has_length(table: Intervals) -> Flags:
    """Whether each interval has readable depths, and a from that is less than its to."""
    return (table.depth_from >= 0) & (table.length > TOUCHING) & np.isfinite(table.length)


def sort_intervals(table: Intervals, hole: Ints, name: str, problems: Problems) -> Sorted:
    """Skips empty intervals, averages repeats and trims overlaps. `hole` is -1 for none."""
    rows = np.flatnonzero(hole >= 0)
    readable = (table.depth_from >= 0) & np.isfinite(table.length)
    problems.add(ProblemKind.BAD_DEPTHS, name, table, rows[~readable[rows]])
    problems.add(
        ProblemKind.EMPTY_INTERVAL, name, table, rows[(readable & ~has_length(table))[rows]]
    )
    rows = rows[has_length(table)[rows]]
    rows = rows[np.lexsort([table.depth_to[rows], table.depth_from[rows], hole[rows]])]
    hole, table = _average_repeats(hole[rows], table[rows], name, problems)
    return _trim_overlaps(hole, table, name, problems)


def _average_repeats(hole: Ints, table: Intervals, name: str, problems: Problems) -> Sorted:
    """Makes one row of those with the same depths. It has their mean grades and first codes."""
    fresh = run_starts(hole, table.depth_from, table.depth_to)
    if fresh.all():
        return Sorted(hole, table)
    problems.add(ProblemKind.REPEATED_INTERVAL, name, table, np.flatnonzero(~fresh))
    group = np.cumsum(fresh) - 1
    first = np.flatnonzero(fresh)
    grades = {}
    for field, values in table.grades.items():
        order = np.argsort(values)  # so that the mean does not depend on the order of the rows
        total = np.bincount(group[order], np.nan_to_num(values[order]))
        with np.errstate(invalid="ignore"):
            grades[field] = total / np.bincount(group, ~np.isnan(values))
    codes = {
        field: names[np.lexsort([names == "", group])[first]]  # blanks sort last
        for field, names in table.codes.items()
    }
    assayed = np.bincount(group, table.assayed) > 0
    lost = np.bincount(group, table.lost) > 0
    merged = replace(table[first], grades=grades, codes=codes, assayed=assayed, lost=lost)
    return Sorted(hole[first], merged)


def _trim_overlaps(hole: Ints, table: Intervals, name: str, problems: Problems) -> Sorted:
    """Gives shared core to the interval that starts first, but to one with no assay last."""
    top, bottom = table.depth_from, table.depth_to
    clash = (top < np.roll(bottom, 1)) & ~run_starts(hole)
    if not clash.any():
        return Sorted(hole, table)
    blank = _is_blank(table)
    clear = np.flatnonzero(~np.isin(hole, hole[clash]))
    # Each part has three columns: a row of the table, and the top and the bottom that it keeps.
    parts = [np.column_stack([clear, top[clear], bottom[clear]])]
    for troubled in np.unique(hole[clash]):
        checkpoint()
        rows = np.arange(*np.searchsorted(hole, [troubled, troubled + 1]))
        depths = np.unique([top[rows], bottom[rows]])
        owner = np.full(len(depths) - 1, -1)
        for row in rows[np.lexsort([blank[rows], ~table.assayed[rows]])]:
            span = slice(*np.searchsorted(depths, [top[row], bottom[row]]))
            free = owner[span] < 0
            lengths = np.diff(depths[span.start : span.stop + 1])
            if lengths[~free].sum() > TOUCHING:
                kind = (
                    ProblemKind.OVERLAP if lengths[free].sum() > TOUCHING else ProblemKind.COVERED
                )
                problems.add(kind, name, table, [row])
            owner[span][free] = row
        starts = np.flatnonzero(run_starts(owner))
        runs = np.column_stack([owner[starts], depths[starts], depths[[*starts[1:], -1]]])
        parts.append(runs[(runs[:, 0] >= 0) & (runs[:, 2] - runs[:, 1] > TOUCHING)])
    kept: Floats = np.vstack(parts)
    kept = kept[np.lexsort([kept[:, 1], hole[ints(kept[:, 0])]])]
    rows = ints(kept[:, 0])
    return Sorted(hole[rows], replace(table[rows], depth_from=kept[:, 1], depth_to=kept[:, 2]))


def _is_blank(table: Intervals) -> Flags:
    """Whether each row has no grade or, in a table with no grades, no code."""
    blank = np.ones(len(table), dtype=bool)
    for values in table.grades.values():
        blank &= np.isnan(values)
    if not table.grades:
        for names in table.codes.values():
            blank &= names == ""
    return blank
