"""Which outlines on two neighbouring sections belong together, and how one turns into the other."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..core.arrays import Flags, Floats, floats
from ..core.tile_runner import checkpoint
from .outlines import closed
from .ring_distance import Edges, edges_of, signed_area

_STATIONS = 160  # points round each of two loops, which are matched with each other
_SMOOTHING = 9  # matches that are averaged, so that tie lines do not fan out from one point
_LEAST_OVERLAP = 0.2  # of the border of one loop that must be inside another, to join them
_FARTHEST = 2.0  # loops that do not overlap may be joined if they are this many spacings apart


@dataclass(frozen=True, eq=False)
class Loop:
    """An anticlockwise ring in the plane of its section.

    `depth` counts the loops that surround it, so it is odd for a hole.
    """

    xy: Floats
    depth: int

    @cached_property
    def edges(self) -> Edges:
        return Edges(edges_of(self.xy))

    @cached_property
    def area(self) -> float:
        return signed_area(self.xy)

    @cached_property
    def centre(self) -> Floats:
        """The centre of its area."""
        start, end, weight = self._fan(self.xy[0])
        return floats(self.xy[0] + weight @ (start + end) / 3)

    @cached_property
    def spread(self) -> Floats:
        """The covariance of the points inside it."""
        start, end, weight = self._fan(self.centre)
        return floats(sum((weight * part.T) @ part for part in (start, end, start + end)) / 12)

    @cached_property
    def lining(self) -> Floats:
        """Points just inside it, all the way round."""
        stations = _at(self.xy, np.arange(_STATIONS) / _STATIONS)
        ahead = np.roll(stations, -1, axis=0) - np.roll(stations, 1, axis=0)
        return floats(stations + 1e-3 * ahead[:, ::-1] * (-1, 1))

    def moved(self, shift: Floats) -> Loop:
        return replace(self, xy=self.xy + shift)

    def _fan(self, apex: Floats) -> tuple[Floats, Floats, Floats]:
        """Each edge's ends as seen from a point, and its triangle's share of the area."""
        start = self.xy - apex
        end = np.roll(start, -1, axis=0)
        return start, end, (start[:, 0] * end[:, 1] - start[:, 1] * end[:, 0]) / (2 * self.area)


@dataclass(frozen=True, eq=False)
class Tie:
    """A ring that turns into another, each vertex along a straight line.

    `span` is where it starts and ends, as shares of the way from one section to the next.
    """

    start: Floats
    end: Floats
    depth: int
    span: tuple[float, float] = (0.0, 1.0)

    @classmethod
    def between(cls, one: Loop, other: Loop) -> Tie:
        """Ties like points of two loops, which are compared at the same place, size and shape."""
        stretch = _stretch(one.spread, other.spread)
        first = (one.xy - one.centre) @ (np.eye(2) + stretch) / 2
        second = (other.xy - other.centre) @ (np.eye(2) + np.linalg.inv(stretch)) / 2
        round_first, round_second = _matched_shares(first, second)
        steps = np.arange(len(round_first))
        at_vertices = [
            np.interp((_shares(ring)[:-1] - matched[0]) % 1 + matched[0], matched, steps)
            for ring, matched in ((first, round_first), (second, round_second))
        ]
        stops = np.unique(np.concatenate([steps[:-1:2], *at_vertices]))
        start = _at(one.xy, np.interp(stops, steps, round_first), measured_on=first)
        end = _at(other.xy, np.interp(stops, steps, round_second), measured_on=second)
        return cls(start, end, one.depth)

    @classmethod
    def ending(cls, loop: Loop, size: float, span: tuple[float, float]) -> Tie:
        """Carries a loop on to an end, at which it has `size` times its width."""
        return cls(loop.xy, loop.centre + size * (loop.xy - loop.centre), loop.depth, span)

    def loop_at(self, share: float) -> Loop:
        """Its loop at a share of the way to the next section."""
        part = (share - self.span[0]) / (self.span[1] - self.span[0])
        return Loop((1 - part) * self.start + part * self.end, self.depth)


def links(before: Sequence[Loop], after: Sequence[Loop], spacing: float) -> Flags:
    """Which loops of one section, in rows, are joined to which of the next, in columns.

    Loops are joined if they overlap, when seen straight on or along the plunge of them all,
    whichever matches them better. Of those that are left, the nearest are joined in pairs.
    """
    is_alike = np.equal.outer([loop.depth for loop in before], [loop.depth for loop in after])
    plunge = centre_of(after) - centre_of(before)
    views = [[loop.moved(-shift) for loop in after] for shift in (np.zeros(2), plunge)]
    overlaps = [is_alike * _overlaps(before, view) for view in views]
    smaller = np.minimum.outer([loop.area for loop in before], [loop.area for loop in after])
    best = int(np.argmax([(overlap * smaller).sum() for overlap in overlaps]))
    is_linked = overlaps[best] >= _LEAST_OVERLAP
    is_free = is_alike & ~is_linked.any(axis=0) & ~is_linked.any(axis=1, keepdims=True)
    apart = np.full(is_linked.shape, np.inf)
    for row, column in np.argwhere(is_free):
        apart[row, column] = before[row].edges.distance(views[best][column].lining).min()
    while apart.min() <= _FARTHEST * spacing:
        row, column = np.unravel_index(apart.argmin(), apart.shape)
        is_linked[row, column] = True
        apart[row] = apart[:, column] = np.inf
    return np.asarray(is_linked)


def centre_of(loops: Sequence[Loop]) -> Floats:
    """The centre of the area inside the outermost loops."""
    weights = [loop.area * (loop.depth == 0) for loop in loops]
    return floats(np.average([loop.centre for loop in loops], axis=0, weights=weights))


def _overlaps(before: Sequence[Loop], after: Sequence[Loop]) -> Floats:
    """For each pair, the greater share of either's border that is inside the other."""
    return np.maximum(_shares_inside(before, after), _shares_inside(after, before).T)


def _shares_inside(loops: Sequence[Loop], others: Sequence[Loop]) -> Floats:
    checkpoint()
    linings = np.vstack([other.lining for other in others])
    inside = [loop.edges.surround(linings).reshape(len(others), -1) for loop in loops]
    return floats(np.mean(inside, axis=2))


def _stretch(one: Floats, other: Floats) -> Floats:
    """The symmetric matrix that takes points with one covariance to points with the other."""
    root = _square_root(one)
    inverse = np.linalg.inv(root)
    return floats(inverse @ _square_root(root @ other @ root) @ inverse)


def _square_root(matrix: Floats) -> Floats:
    values, vectors = np.linalg.eigh(matrix)
    return floats(vectors * np.sqrt(values.clip(1e-15 * values.max())) @ vectors.T)


def _shares(ring: Floats) -> Floats:
    """How far round a ring each vertex is, from 0, and then 1 for the first again."""
    distance = np.append(0, np.hypot(*np.diff(closed(ring), axis=0).T).cumsum())
    return floats(distance / distance[-1])


def _at(ring: Floats, shares: Floats, measured_on: Floats | None = None) -> Floats:
    """The points at some shares of the way round a ring, or round a stretched copy of it."""
    known = _shares(ring if measured_on is None else measured_on)
    return np.column_stack([np.interp(shares % 1, known, axis) for axis in closed(ring).T])


def _matched_shares(first: Floats, second: Floats) -> tuple[Floats, Floats]:
    """Rising shares of the way round two rings, once round, that keep matched points close.

    Points match if they are near and run the same way, so the two walls of a vein are not mixed.
    """
    shares = np.arange(_STATIONS) / _STATIONS
    stations = [_at(ring, shares) for ring in (first, second)]
    one, other = (
        np.hstack([xy, 2 * (np.roll(xy, -1, axis=0) - np.roll(xy, 1, axis=0))]) for xy in stations
    )
    cost = np.square(one[:, None] - other).sum(axis=2)
    rows = np.arange(_STATIONS)
    turn = int(cost[rows, (rows + rows[:, None]) % _STATIONS].sum(axis=1).argmin())
    begin = int(cost[rows, (rows + turn) % _STATIONS].argmin())
    once_round = np.arange(_STATIONS + 1) + begin
    path = _cheapest_path(cost[np.ix_(once_round % _STATIONS, (once_round + turn) % _STATIONS)])
    steps = np.diff(path, axis=0)
    reach = _SMOOTHING // 2
    smoothed = np.mean([np.roll(steps, shift, axis=0) for shift in range(-reach, reach + 1)], 0)
    lead = sum((reach - k) * (steps[k] - steps[-1 - k]) for k in range(reach)) / _SMOOTHING
    travelled = np.vstack([np.zeros(2), (smoothed + 1e-9).cumsum(axis=0)])
    matched = travelled / travelled[-1] + (lead + np.array([begin, begin + turn])) / _STATIONS
    return matched[:, 0], matched[:, 1]


def _cheapest_path(cost: Floats) -> Floats:
    """The rows and columns of the cheapest way from a table's first cell to its last."""
    total = np.full(np.add(cost.shape, 1), np.inf)
    total[0, 0] = 0
    for row, costs in enumerate(cost):
        entered = np.minimum(total[row, :-1], total[row, 1:]) + costs
        along = costs.cumsum()
        total[row + 1, 1:] = np.minimum.accumulate(entered - along) + along
    path = [cost.shape]
    while path[-1] != (1, 1):
        row, column = path[-1]
        earlier = (row - 1, column - 1), (row - 1, column), (row, column - 1)
        path.append(min(earlier, key=total.__getitem__))
    return floats(path[::-1]) - 1
