"""An order of points from coarse to fine, and each point's nearest neighbours before it."""

from __future__ import annotations

import numpy as np

from ..core.arrays import Floats, Ints
from ..core.compiled import inlined, kernel
from ..core.tile_runner import checkpoint
from .clusters import Clusters, squared_gap
from .radial import point_at, squared_distance

_TURNS_AT_A_TIME = 20_000


def farthest_first(tree: Clusters) -> Ints:
    """Each point's turn, when the next is always the one farthest from all before it."""
    count = len(tree.order)
    turns = np.empty(count, dtype=np.int64)
    clearance = np.full(count, np.inf)
    greatest = np.full(len(tree.child), np.inf)
    visited = np.empty(len(tree.child), dtype=np.int64)
    for first in range(0, count, _TURNS_AT_A_TIME):
        checkpoint()
        last = min(first + _TURNS_AT_A_TIME, count)
        _take_turns(tree, first, last, clearance, greatest, visited, turns)
    return turns


@kernel
def _take_turns(
    tree: Clusters,
    first: int,
    last: int,
    clearance: Floats,
    greatest: Floats,
    visited: Ints,
    turns: Ints,
) -> None:
    """`clearance` is each point's squared distance from those taken, or -1 once it is taken.

    `greatest` is the greatest of them in each cluster.
    """
    rows, _, span, child, box = tree
    for turn in range(first, last):
        node = 0
        while child[node]:
            node = child[node] + (greatest[child[node] + 1] > greatest[child[node]])
        taken = span[node, 0]
        while clearance[taken] < greatest[node]:
            taken += 1
        turns[taken] = turn
        clearance[taken] = -1.0
        place = point_at(rows, taken)
        visited[0] = 0
        done, count = 0, 1
        while done < count:
            halves = child[visited[done]]
            for half in range(halves, halves + 2 if halves else 0):
                if squared_gap(box, half, place) <= greatest[half]:
                    visited[count] = half
                    count += 1
            done += 1
        for node in visited[count - 1 :: -1]:
            if child[node]:
                greatest[node] = max(greatest[child[node]], greatest[child[node] + 1])
                continue
            most = -1.0
            for point in range(span[node, 0], span[node, 1]):
                squared = squared_distance(place, point_at(rows, point))
                clearance[point] = min(clearance[point], squared)
                most = max(most, clearance[point])
            greatest[node] = most


def first_turns(tree: Clusters, turns: Ints) -> Ints:
    """The earliest turn in each cluster."""
    return np.minimum.reduceat(np.append(turns, 0), tree.span.ravel())[::2].copy()


@inlined
def earlier_neighbours(
    tree: Clusters,
    turns: Ints,
    earliest: Ints,
    point: int,
    stack: Ints,
    squares: Floats,
    found: Ints,
) -> int:
    """Fills `found` with the nearest points whose turn is earlier, and returns how many there are.

    `earliest` is from `first_turns`. `squares` takes their squared distances.
    """
    rows, _, span, child, box = tree
    place = point_at(rows, point)
    turn = turns[point]
    count = 0
    limit = np.inf
    stack[0] = 0
    depth = 1
    while depth > 0:
        depth -= 1
        node = stack[depth]
        if earliest[node] < turn and squared_gap(box, node, place) < limit:
            half = child[node]
            if half:
                nearer = int(squared_gap(box, half + 1, place) < squared_gap(box, half, place))
                stack[depth], stack[depth + 1] = half + 1 - nearer, half + nearer
                depth += 2
            else:
                for other in range(span[node, 0], span[node, 1]):
                    squared = squared_distance(place, point_at(rows, other))
                    if squared < limit and turns[other] < turn:
                        count = min(count + 1, len(found))
                        _insert(squares, found, count - 1, squared, other)
                        limit = squares[count - 1] if count == len(found) else np.inf
    return count


@inlined
def _insert(squares: Floats, found: Ints, at: int, squared: float, point: int) -> None:
    """Puts a point in its place in a sorted list, whose entry `at` is free."""
    while at > 0 and squares[at - 1] > squared:
        squares[at], found[at] = squares[at - 1], found[at - 1]
        at -= 1
    squares[at], found[at] = squared, point
