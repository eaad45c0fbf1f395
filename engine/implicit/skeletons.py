"""The few points of each cluster that can stand for all of it, seen from a distance.

Across a cluster, the radial function of a distant point is smooth. So its value at every member
follows, by interpolation, from its values at a few: the cluster's skeleton. By the same matrix the
members' weights can be moved on to the skeleton. A piece of a drillhole needs about ten points, and
a cloud a few hundred, however many it has.

A leaf chooses its skeleton among its points, and any other cluster among the skeletons of its two
halves. Each next point is the one that those before it predict worst, by kriging with a smooth
variogram. That is Cholesky's method with pivoting (Harbrecht, Peters and Schneider, 2012).
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats, Ints, floats, numbers_within
from ..core.compiled import inlined, kernel
from ..core.tile_runner import map_tiles
from .clusters import Clusters, swap_columns
from .radial import AXES, point_at, squared_distance

_SMOOTHNESS = 1.8
"""The scale of the smooth variogram, in radii of the cluster."""
_FINEST = 1e-7
"""The least error that can be told from rounding, since its square is what is worked out."""
_STRAIGHT = 1e-13
"""A coordinate is interpolated exactly if its error is under this share of the scale."""
_BATCH_WORK = 1e8
"""The cubes of the numbers of candidates in a batch add up to about this."""


class _Batch(NamedTuple):
    """Clusters of one level, with how each interpolates from its skeleton."""

    nodes: Ints
    ranked: Ints
    """The slots of each cluster's candidates in turn, with those that it chose first."""
    matrices: Floats
    """For each in turn, a row for each point chosen and a column for each of the others."""


class Skeletons:
    """The skeleton of every cluster.

    The points, and after them the skeletons' copies of points, each have a slot: a column of
    `rows`. `span` has each skeleton's first and past-the-last slot. `precision` is a length: the
    error of interpolation that a cluster may have, times its radius.
    """

    def __init__(self, tree: Clusters, precision: float) -> None:
        self._tree = tree
        self._radius = tree.radius
        self._precision = precision
        self._candidates = tree.span.copy()
        self._batches: list[_Batch] = []
        self.rows = tree.rows
        self.span = np.zeros_like(tree.span)
        for level in reversed(tree.levels):
            self._add_level(np.arange(level.start, level.stop, dtype=np.int64))

    def gathered(self, weights: Floats) -> Floats:
        """The weight of every slot, from those of the points."""
        slots = np.zeros(self.rows.shape[1])
        slots[: len(weights)] = weights
        for batch in self._batches:
            _gather(batch, self._candidates, self.span, slots)
        return slots

    def spread(self, slots: Floats) -> Floats:
        """The value at each point, with what the skeletons above it hold. It changes `slots`."""
        for batch in reversed(self._batches):
            _spread(batch, self._candidates, self.span, slots)
        return slots[: len(self._tree.order)]

    def _add_level(self, nodes: Ints) -> None:
        parents = nodes[self._tree.child[nodes] > 0]
        halves = self._tree.child[parents]
        self._candidates[parents, 0] = self.span[halves, 0]
        self._candidates[parents, 1] = self.span[halves + 1, 1]
        work = np.cumsum(np.diff(self._candidates[nodes]).ravel() ** 3.0) // _BATCH_WORK
        groups = np.split(nodes, np.flatnonzero(np.diff(work)) + 1)
        copies = [self.rows]
        used = self.rows.shape[1]
        for _, (batch, ranks, chosen) in map_tiles(self._chosen, enumerate(groups)):
            ends = used + np.cumsum(ranks)
            self.span[batch.nodes] = np.column_stack([ends - ranks, ends])
            used = int(ends[-1])
            copies.append(self.rows[:, chosen])
            self._batches.append(batch)
        self.rows = floats(np.hstack(copies))

    def _chosen(self, nodes: Ints) -> tuple[_Batch, Ints, Ints]:
        """The batch of these clusters, the size of each one's skeleton, and the slots chosen."""
        first, last = self._candidates[nodes].T
        counts = last - first
        within = numbers_within(counts)
        ranked = np.repeat(first, counts) + within
        radius = self._radius[nodes].clip(1e-100)
        errors = (self._precision / radius).clip(_FINEST, 1e-3)
        ranks = np.zeros(len(nodes), dtype=np.int64)
        matrices = np.empty((counts**2 // 4).sum())
        room = np.empty((AXES + 1 + counts.max(), counts.max()))
        used = _choose_all(
            self.rows, counts, _SMOOTHNESS * radius, errors, room, ranked, ranks, matrices
        )
        batch = _Batch(nodes, ranked, matrices[:used].copy())
        return batch, ranks, ranked[within < np.repeat(ranks, counts)]


@kernel
def _choose_all(
    rows: Floats,
    counts: Ints,
    scales: Floats,
    errors: Floats,
    room: Floats,
    ranked: Ints,
    ranks: Ints,
    matrices: Floats,
) -> int:
    """Chooses the skeletons of a batch, and returns how much of `matrices` they fill."""
    factor = room[AXES + 1 :]
    used = 0
    for node in range(len(counts)):
        count = counts[node]
        for axis in range(AXES):
            for candidate in range(count):
                room[axis, candidate] = rows[axis, ranked[candidate]]
        rank = _choose(room, ranked, count, scales[node], errors[node])
        for axis in range(AXES):
            rank += _keep_slope(room, ranked, count, rank, axis, _STRAIGHT * scales[node])
        ranks[node] = rank
        # Substituting back turns the factor's later columns into weights of the points chosen.
        for row in range(rank - 1, -1, -1):
            weights = factor[row, rank:]
            for later in range(row + 1, rank):
                _add_multiple(weights, -factor[row, later], factor[later, rank:], count - rank)
            for other in range(count - rank):
                weights[other] /= factor[row, row]
                matrices[used + row * (count - rank) + other] = weights[other]
        used += rank * (count - rank)
        ranked = ranked[count:]
    return used


@inlined
def _choose(room: Floats, ranked: Ints, count: int, scale: float, error: float) -> int:
    """Brings a skeleton's points to the front, and returns how many they are.

    `room` has the coordinates, then a row for the kriging variances, then the factor's rows. The
    first of those is all ones, so that the sum of the weights is kept exactly.
    """
    variance, factor = room[AXES], room[AXES + 1 :]
    for candidate in range(count):
        variance[candidate] = 2 * _smooth(room, 0, candidate, scale)
        factor[0, candidate] = 1.0
    for rank in range(1, count):
        worst = rank
        for candidate in range(rank, count):
            if variance[candidate] > variance[worst]:
                worst = candidate
        if variance[worst] <= error * error:
            return rank
        _take(room, ranked, rank, worst)
        row = factor[rank]
        to_first = _smooth(room, 0, rank, scale)
        for other in range(rank + 1, count):
            row[other] = _smooth(room, 0, other, scale) - _smooth(room, rank, other, scale)
            row[other] += to_first
        for earlier in range(1, rank):
            before = factor[earlier]
            _add_multiple(row[rank + 1 :], -before[rank], before[rank + 1 :], count - rank - 1)
        row[rank] = pivot = math.sqrt(variance[rank])
        for other in range(rank + 1, count):
            row[other] /= pivot
            variance[other] -= row[other] * row[other]
    return count


@inlined
def _keep_slope(room: Floats, ranked: Ints, count: int, rank: int, axis: int, error: float) -> int:
    """Adds the point, if any is needed, that makes the interpolation of one coordinate exact.

    From far away the linear function is a slope, so an error in that would not fade with distance.
    Returns how many points it added.
    """
    if rank == count:
        return 0
    factor = room[AXES + 1 :]
    rest = factor[rank]
    for candidate in range(count):
        rest[candidate] = room[axis, candidate]
    for earlier in range(rank):
        before = factor[earlier, earlier:]
        _add_multiple(rest[earlier:], -rest[earlier] / before[0], before, count - earlier)
    worst = rank
    for candidate in range(rank, count):
        if abs(rest[candidate]) > abs(rest[worst]):
            worst = candidate
    if abs(rest[worst]) <= error:
        return 0
    _take(room, ranked, rank, worst)
    return 1


@inlined
def _take(room: Floats, ranked: Ints, rank: int, candidate: int) -> None:
    """Makes a candidate the next point of the skeleton."""
    swap_columns(room[: AXES + 2 + rank], rank, candidate)
    ranked[rank], ranked[candidate] = ranked[candidate], ranked[rank]


@inlined
def _smooth(rows: Floats, one: int, other: int, scale: float) -> float:
    """The variogram r² / (scale² + r²) between two points."""
    squared = squared_distance(point_at(rows, one), point_at(rows, other))
    return squared / (scale * scale + squared)


@inlined
def _add_multiple(total: Floats, multiple: float, terms: Floats, count: int) -> None:
    for term in range(count):
        total[term] += multiple * terms[term]


@kernel
def _gather(batch: _Batch, candidates: Ints, span: Ints, weights: Floats) -> None:
    """Moves the weights of each cluster's candidates on to its skeleton."""
    nodes, ranked, matrices = batch
    for node in nodes:
        count, rank = candidates[node, 1] - candidates[node, 0], span[node, 1] - span[node, 0]
        others = ranked[rank:count]
        for row in range(rank):
            total = weights[ranked[row]]
            for other in range(len(others)):
                total += matrices[other] * weights[np.uint64(others[other])]
            weights[span[node, 0] + row] = total
            matrices = matrices[len(others) :]
        ranked = ranked[count:]


@kernel
def _spread(batch: _Batch, candidates: Ints, span: Ints, values: Floats) -> None:
    """Interpolates the values of each cluster's skeleton, and adds them to its candidates'."""
    nodes, ranked, matrices = batch
    for node in nodes:
        count, rank = candidates[node, 1] - candidates[node, 0], span[node, 1] - span[node, 0]
        others = ranked[rank:count]
        for row in range(rank):
            value = values[span[node, 0] + row]
            values[ranked[row]] += value
            for other in range(len(others)):
                values[np.uint64(others[other])] += matrices[other] * value
            matrices = matrices[len(others) :]
        ranked = ranked[count:]
