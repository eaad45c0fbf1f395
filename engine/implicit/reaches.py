"""How far from each cluster a point must be for the cluster's skeleton to stand for it.

A skeleton's error fades with distance, but is in proportion to the weights, and points that are
close together and disagree have huge weights. So the error is measured all round each cluster, and
its reach is doubled until that is small enough.
"""

from __future__ import annotations

from itertools import product

import numpy as np

from ..core.arrays import Floats, Ints, floats
from ..core.compiled import inlined, kernel
from ..core.tile_runner import map_tiles
from .clusters import Clusters
from .radial import AXES, Point, point_at, radial, squared_distance

_DIAGONALS = floats(list(product((-1, 1), (-1, 1), (-1, 1), (0,)))) / np.sqrt(3)
_DIRECTIONS = np.vstack([np.eye(AXES), -np.eye(AXES), _DIAGONALS])
_MOST_DOUBLINGS = 10
"""A skeleton that is still too rough after these is never used."""


def reaches(
    tree: Clusters, span: Ints, sources: Floats, levelling: float, separation: float, error: float
) -> Floats:
    """The distance from each cluster's box, which is at least `separation` times its radius.

    `sources` has the coordinates of every slot and then its weight, and `span` has each skeleton's
    slots. `error` is the most that one skeleton may change a sum.
    """
    if separation == np.inf:
        return np.full(len(tree.child), np.inf)
    reach = separation * tree.radius

    def lengthen(level: range) -> None:
        _lengthen(
            tree, level.start, level.stop, span, sources, levelling, _DIRECTIONS, error, reach
        )

    for _ in map_tiles(lengthen, enumerate(tree.levels)):
        pass
    return reach


@kernel
def _lengthen(
    tree: Clusters,
    first: int,
    last: int,
    span: Ints,
    sources: Floats,
    levelling: float,
    directions: Floats,
    error: float,
    reach: Floats,
) -> None:
    for node in range(first, last):
        longest = reach[node] * 2**_MOST_DOUBLINGS
        for direction in directions:
            while 0 < reach[node] < np.inf:
                place = _beyond(tree.box[node], direction, reach[node])
                by_points = _plain_sum(place, sources, tree.span[node], levelling)
                if abs(_plain_sum(place, sources, span[node], levelling) - by_points) <= error:
                    break
                reach[node] = 2 * reach[node] if reach[node] < longest else np.inf


@inlined
def _beyond(box: Floats, direction: Floats, distance: float) -> Point:
    """The place at this distance from a side or a corner of a box."""
    return (
        _outward(box[0], box[4], distance * direction[0]),
        _outward(box[1], box[5], distance * direction[1]),
        _outward(box[2], box[6], distance * direction[2]),
        _outward(box[3], box[7], distance * direction[3]),
    )


@inlined
def _outward(low: float, high: float, step: float) -> float:
    if step == 0:
        return (low + high) / 2
    return step + (high if step > 0 else low)


@inlined
def _plain_sum(place: Point, sources: Floats, span: Ints, levelling: float) -> float:
    total = 0.0
    for slot in range(span[0], span[1]):
        squared = squared_distance(place, point_at(sources, slot))
        total += sources[AXES, slot] * radial(squared, levelling)
    return total
