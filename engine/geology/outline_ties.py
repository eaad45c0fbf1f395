"""How an outline on one section turns into an outline on the next."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..core.arrays import Floats, floats
from .outlines import closed
from .ring_distance import Edges, edges_of, signed_area

_STATIONS = 160  # points round each of two loops, which are matched with each other
_SMOOTHING = 9  # matches that are averaged, so that tie lines do not fan out from one point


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
class Patch:
    """The part of a level that is inside some `loops`, or a `share` of the way to `others`."""

    loops: Sequence[Loop]
    others: Sequence[Loop] = ()
    share: float = 0.0

    @property
    def all_loops(self) -> list[Loop]:
        return [*self.loops, *self.others]

    def __call__(self, xy: Floats) -> Floats:
        """Roughly the distance from each point to its border, which is negative outside."""
        own = distance_inside(self.loops, xy)
        return own + self.share * (distance_inside(self.others, xy) - own) if self.share else own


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

    def patch_at(self, share: float) -> Patch:
        """What it holds at a share of the way to the next section."""
        part = (share - self.span[0]) / (self.span[1] - self.span[0])
        return Patch([Loop((1 - part) * self.start + part * self.end, self.depth)])


@dataclass(frozen=True, eq=False)
class Blend:
    """Loops that turn into others by a blend of their distances, so that they may part or merge.

    All that is inside both stays inside, and nothing that is outside both comes in.
    """

    start: Sequence[Loop]
    end: Sequence[Loop]
    span: tuple[float, float] = (0.0, 1.0)

    def patch_at(self, share: float) -> Patch:
        """What it holds at a share of the way to the next section."""
        return Patch(self.start, self.end, share)


def distance_inside(loops: Sequence[Loop], xy: Floats) -> Floats:
    """The distance from each point to the loops, which is negative outside and in their holes."""
    outermost = min(loop.depth for loop in loops)
    distance = np.full(len(xy), -np.inf)
    for loop in sorted(loops, key=lambda loop: loop.depth):
        own = np.where(loop.edges.surround(xy), 1, -1) * loop.edges.distance(xy)
        is_hole = (loop.depth - outermost) % 2
        distance = np.minimum(distance, -own) if is_hole else np.maximum(distance, own)
    return distance


def centre_of(loops: Sequence[Loop]) -> Floats:
    """The centre of the area inside the outermost loops."""
    weights = [loop.area * (loop.depth == 0) for loop in loops]
    return floats(np.average([loop.centre for loop in loops], axis=0, weights=weights))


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
