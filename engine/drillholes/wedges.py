"""Holes that share their upper trace, as a wedge does with its parent.

A database gives a wedge its parent's collar and upper surveys, and assays only below the branch.
That upper core exists once, so it is counted once, in the parent.
Coordinates here are in metres, as `Traces.in_metres` gives them, and so are the constants.
"""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from ..core.arrays import Floats, Ints, Labels, floats, ints
from ..core.tile_runner import checkpoint
from .intervals import TOUCHING, Sorted, sort_intervals
from .problems import Problems
from .tables import Intervals
from .traces import Traces

_SAME = 1e-3
"""How far apart two traces are when one was copied from the other."""
_ALONGSIDE = 0.5
"""How far apart they are when the same hole was surveyed again."""
_SAME_ELEVATION = 5.0
"""How far two records of one collar differ in elevation, which is less sure than its plan."""
_LEAST_SHARED = 10.0
"""Holes that share less than this length only set off alike."""
_GENTLE_PARTING = 5.0
"""Traces that part gently are still within a hair of each other this far past the branch."""
_MOST_PARENTS_TRIED = 20
_WEDGE_ENDING = re.compile(r"[-_ .]?(?:w(?:edge)?[-_ ]?\d*|d\d)[a-z]?", re.IGNORECASE)


class Wedge(NamedTuple):
    """A hole that branches from its `parent`."""

    hole: int
    parent: int
    depth: float
    """Where its own core starts."""


def find_wedges(
    traces: Traces, holes: Ints, names: Labels, length: Floats, logged: Sorted
) -> list[Wedge]:
    """Those of `holes` that branch from another. A wedge comes before its own parent."""
    collars = traces.collars(holes)
    scaled = collars / [_ALONGSIDE, _ALONGSIDE, _SAME_ELEVATION]
    neighbours = KDTree(scaled).query_ball_point(scaled, 1.0)
    same_collar = {int(holes[k]): holes[near] for k, near in enumerate(neighbours) if len(near) > 1}

    def seniority(hole: int) -> tuple[bool, bool, float, str]:
        """Sorts first the likeliest parent: assayed, not named after another, assayed highest."""
        rows = _assays_of(logged, hole)
        others = (other for other in same_collar[hole] if other != hole)
        named_after_another = any(names[hole].startswith(names[other]) for other in others)
        first_assay = logged.table.depth_from[rows].min(initial=np.inf)
        return not len(rows), named_after_another, first_assay, names[hole]

    rank = {hole: place for place, hole in enumerate(sorted(same_collar, key=seniority))}
    wedges = []
    for hole in reversed(rank):
        checkpoint()
        elders = [other for other in same_collar[hole].tolist() if rank[other] < rank[hole]]
        elders.sort(key=rank.__getitem__)
        branches = [
            Wedge(hole, parent, _branch_depth(traces, hole, parent, names, length, logged))
            for parent in _most_alike(traces, hole, elders, names)
        ]
        deepest = max(branches, key=lambda wedge: wedge.depth, default=None)
        if deepest and deepest.depth * traces.scale >= _LEAST_SHARED:
            wedges.append(deepest)
    return wedges


def counted_once(logged: Sorted, wedges: list[Wedge]) -> Sorted:
    """Moves each wedge's assays above its branch to its parent, as repeats or to fill gaps."""
    hole, table = logged
    moved = False
    for wedge in wedges:
        above = (hole == wedge.hole) & table.assayed & (table.depth_from < wedge.depth - TOUCHING)
        if above.any():
            hole, table = _moved_to_parent(hole, table, np.flatnonzero(above), wedge)
            moved = True
    return sort_intervals(table, hole, "intervals", Problems()) if moved else logged


def _moved_to_parent(hole: Ints, table: Intervals, rows: Ints, wedge: Wedge) -> Sorted:
    """Gives these rows of a wedge to its parent. A row that runs past the branch is cut there."""
    cut = rows[table.depth_to[rows] > wedge.depth + TOUCHING]
    every = np.append(np.arange(len(hole)), cut)
    hole = hole[every]
    top = table.depth_from[every]
    bottom = table.depth_to[every]
    hole[rows] = wedge.parent
    bottom[cut] = wedge.depth
    top[len(table) :] = wedge.depth
    return Sorted(hole, replace(table[every], depth_from=top, depth_to=bottom))


def _assays_of(logged: Sorted, hole: int) -> Ints:
    rows = np.arange(*np.searchsorted(logged.hole, [hole, hole + 1]))
    return ints(rows[logged.table.assayed[rows]])


def _is_named_after(name: str, parent: str) -> bool:
    return name.startswith(parent) and bool(_WEDGE_ENDING.fullmatch(name[len(parent) :]))


def _most_alike(traces: Traces, hole: int, elders: list[int], names: Labels) -> list[int]:
    """The first few holes that set off in the same direction, or that this one is named after."""
    both = ints([hole, *elders])
    course = traces.locate(both, np.full(len(both), _LEAST_SHARED / traces.scale))
    course -= traces.collars(both)
    alike = np.linalg.norm(course[1:] - course[0], axis=1) < _ALONGSIDE
    return [
        parent
        for parent, same in zip(elders, alike, strict=True)
        if same or _is_named_after(names[hole], names[parent])
    ][:_MOST_PARENTS_TRIED]


def _branch_depth(
    traces: Traces, hole: int, parent: int, names: Labels, length: Floats, logged: Sorted
) -> float:
    """Where the traces part or, if that is higher, where the hole has an assay of its own."""
    end = min(length[hole], length[parent])
    depth = floats(np.append(np.arange(0, end, max(0.1, end / 20_000)).round(6), end))
    apart = traces.locate(np.full(len(depth), hole), depth)
    apart -= traces.locate(np.full(len(depth), parent), depth)

    def together_to(gaps: Floats, tolerance: float) -> float:
        together = np.logical_and.accumulate(np.linalg.norm(gaps, axis=1) < tolerance)
        return float(depth[together].max(initial=0))

    same = together_to(apart, _SAME)
    alongside = together_to(apart - apart[0], _ALONGSIDE)
    if alongside * traces.scale < _LEAST_SHARED and _is_named_after(names[hole], names[parent]):
        alongside = end  # it lacks its parent's surveys, so only its assays tell
    table = logged.table
    copies = {_contents(table, row) for row in _assays_of(logged, parent)}
    tops_not_copied = [
        table.depth_from[row]
        for row in _assays_of(logged, hole)
        if table.depth_to[row] > same + TOUCHING and _contents(table, row) not in copies
    ]
    first_not_copied = min(tops_not_copied, default=np.inf)
    if same - _GENTLE_PARTING / traces.scale < first_not_copied < same < end:
        return float(first_not_copied)
    return float(max(same, min(alongside, first_not_copied)))


def _contents(table: Intervals, row: int) -> tuple[float, ...]:
    """A row's depths and grades, by which a copy of it is known."""
    grades = (values[row] for values in table.grades.values())
    numbers = floats([table.depth_from[row], table.depth_to[row], *grades])
    return tuple(np.nan_to_num(numbers, nan=-1).tolist())
