"""Turns drawn scores into grades, and a later grade's residuals into its scores first.

These are `NormalScores` and `Relation` in the form that kernels can use. Arithmetic is strict.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import Floats, Ints, floats, ints
from ..core.compiled import inlined, kernel
from ..statistics.normal_scores import NormalScores
from .relation import BARREN_SCORE, KNOTS, REACH

_GREATEST_SCORE = 9.0
_LAST_KNOT = len(KNOTS) - 1


class Transform(NamedTuple):
    """A normal score table, indexed for speed. With no scores it changes nothing."""

    scores: Floats
    values: Floats
    slopes: Floats
    buckets: NDArray[np.int32]
    """The row at which each of many even steps of score starts."""
    distinct: Floats
    forward: Floats
    """The score of each of the `distinct` grades."""


def indexed_transform(table: NormalScores | None) -> Transform:
    """The table as the kernels read it, with its tails written out to the greatest score."""
    if table is None:
        none = np.empty(0)
        return Transform(none, none, none, np.empty(0, dtype=np.int32), none, none)
    tails = np.linspace(-_GREATEST_SCORE, _GREATEST_SCORE, 1801)
    tails = tails[(tails < table.scores[0]) | (tails > table.scores[-1])]
    scores = np.unique(np.concatenate([tails, table.scores]))
    values = table.back(scores)
    steps = int(np.clip(16 * len(scores), 2**14, 2**18))
    buckets = (
        np.searchsorted(
            scores, np.linspace(-_GREATEST_SCORE, _GREATEST_SCORE, steps + 1) - 1e-9, "right"
        )
        - 1
    )
    distinct = np.unique(table.values)
    return Transform(
        np.append(scores, np.inf),
        values,
        np.append(np.diff(values) / np.diff(scores), 0),
        buckets.clip(0).astype(np.int32),
        floats(distinct),
        table.forward(distinct),
    )


class Link(NamedTuple):
    """A grade's `Relation`, with its parents' places among the grades that are drawn together."""

    parents: Ints
    mixing: Floats
    """The weights of each earlier grade's normal numbers in its own, and last of new ones."""
    curves: Floats
    table: Floats
    """Flat, one row after another."""
    barren_below: float


UNLINKED = Link(ints([]), np.empty(0), np.empty((0, 0)), np.empty(0), -np.inf)


class GradeWork(NamedTuple):
    """Scratch space for turning some scores into grades."""

    indices: Floats
    """Those of a relation."""
    knots: NDArray[np.int32]
    shares: Floats
    """These two are in pairs, which place two values between knots."""

    @classmethod
    def of(cls, count: int) -> GradeWork:
        return cls(np.empty(count), np.empty((2, count), dtype=np.int32), np.empty((2, count)))


@inlined
def _within(value: float, least: float, most: float) -> float:
    """The value, clipped. `min` and `max` are slower, since they look for NaN."""
    value = value if value > least else least
    return value if value < most else most


@inlined
def _find_knots(values: NDArray[np.floating], knots: NDArray[np.int32], shares: Floats) -> None:
    """Finds the knot of a relation under each value, and the share of the way to the next."""
    for r in range(len(values)):
        place = _within((values[r] + REACH) * (_LAST_KNOT / (2 * REACH)), 0.0, _LAST_KNOT - 1e-9)
        knot = np.int32(place)
        knots[r], shares[r] = knot, place - knot


@inlined
def relate(
    link: Link, earlier: NDArray[np.float32], block: int, scores: Floats, work: GradeWork
) -> None:
    """Turns a block's residuals into `scores`, as `Relation.scores` does.

    `earlier` has the scores of the earlier grades, by grade and block.
    """
    one = np.uint64(1)
    index = work.indices[: len(scores)]
    rows, downs, columns, acrosses = work.knots[0], work.shares[0], work.knots[1], work.shares[1]
    for r in range(len(scores)):
        index[r] = 0.0
    for j in range(len(link.parents)):
        curve = link.curves[j]
        _find_knots(earlier[link.parents[j], block], rows, downs)
        for r in range(len(scores)):
            knot = np.uint64(np.uint32(rows[r]))
            index[r] += curve[knot] + downs[r] * (curve[knot + one] - curve[knot])
    _find_knots(index, rows, downs)
    _find_knots(scores, columns, acrosses)
    for r in range(len(scores)):
        rows[r] = rows[r] * len(KNOTS) + columns[r]
    upper, lower = link.table, link.table[len(KNOTS) :]
    for r in range(len(scores)):
        left, across = np.uint64(np.uint32(rows[r])), acrosses[r]
        low = upper[left] + across * (upper[left + one] - upper[left])
        high = lower[left] + across * (lower[left + one] - lower[left])
        scores[r] = low + downs[r] * (high - low)
    if link.barren_below > -np.inf:
        first_parent = earlier[link.parents[0], block]
        for r in range(len(scores)):
            scores[r] = BARREN_SCORE if first_parent[r] <= link.barren_below else scores[r]


@kernel
def find_grades(table: Transform, scores: Floats, rows: NDArray[np.int32], out: Floats) -> None:
    """Finds the grade of each score. `rows` is scratch space.

    Three short loops wait less for memory than one long one.
    """
    if not len(table.scores):
        for r in range(len(scores)):
            out[r] = scores[r]
        return
    one = np.uint64(1)
    scale = (len(table.buckets) - 1) / (2 * _GREATEST_SCORE)
    for r in range(len(scores)):
        out[r] = score = _within(scores[r], -_GREATEST_SCORE, _GREATEST_SCORE)
        rows[r] = np.int32((score + _GREATEST_SCORE) * scale)
    for r in range(len(scores)):
        row = np.uint64(np.uint32(table.buckets[np.uint32(rows[r])]))
        rows[r] = row + np.uint64(out[r] >= table.scores[row + one])  # the usual step
    for r in range(len(scores)):
        score, row = out[r], np.uint64(np.uint32(rows[r]))
        while score >= table.scores[row + one]:
            row += one
        out[r] = table.values[row] + table.slopes[row] * (score - table.scores[row])


@kernel
def score_of(table: Transform, grade: float) -> float:
    """The normal score of a grade, interpolated in the table."""
    low, high = 0, len(table.distinct) - 1
    if not table.distinct[low] < grade < table.distinct[high]:
        return float(table.forward[low if grade <= table.distinct[low] else high])
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if table.distinct[middle] <= grade else (low, middle)
    share = (grade - table.distinct[low]) / (table.distinct[high] - table.distinct[low])
    return float(table.forward[low] + share * (table.forward[high] - table.forward[low]))
