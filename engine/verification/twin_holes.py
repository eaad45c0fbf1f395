"""Finds the holes that were drilled beside another, to check it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from ..core.arrays import Floats, Ints
from ..drillholes.database import Drillholes
from .sample_pairs import Pairs, nearest_pairs

_WIDEST_ANGLE = np.radians(15)
_LEAST_SHARE = 0.5
"""Twins stay together for this share of the samples of the shorter one."""
_FEWEST_PAIRS = 5
_MOST_PARTNERS = 2
"""A hole with more is part of a close pattern, such as grade control."""
_NEIGHBOURS = 48
_SAME_COLLAR = 0.5
"""In metres."""


class Twin(NamedTuple):
    """Two holes that run side by side, and their samples in pairs, from the top down."""

    first: int
    second: int
    separation: float
    """The median distance between the two, across the holes."""
    pairs: Pairs


def find_twins(holes: Drillholes, xyz: Floats, hole: Ints, rank: Ints, reach: float) -> list[Twin]:
    """The twins among samples of one length, which are in order of hole and depth.

    Twins are nearly parallel and within `reach` of each other. A wedge is no twin of its parent.
    The first of two is the hole whose `rank` is lower.
    """
    starts = np.searchsorted(hole, np.arange(len(holes.names) + 1))
    twins = []
    for pair in _holes_that_meet(xyz, hole, reach):
        first, second = sorted(pair, key=rank.__getitem__)
        rows = [np.arange(starts[each], starts[each + 1]) for each in (first, second)]
        pairs = nearest_pairs(xyz, hole, rows[0], rows[1], reach)
        needed = max(_LEAST_SHARE * min(map(len, rows)), _FEWEST_PAIRS)
        if len(pairs.first) >= needed and not _is_a_branch(holes, np.array(pair)):
            pairs = pairs.take(np.argsort(pairs.first))
            separation = _separation(xyz, pairs)
            if separation is not None:
                twins.append(Twin(first, second, separation, pairs))
    partners = Counter(each for twin in twins for each in (twin.first, twin.second))
    return [
        twin for twin in twins if max(partners[twin.first], partners[twin.second]) <= _MOST_PARTNERS
    ]


def _holes_that_meet(xyz: Floats, hole: Ints, reach: float) -> Iterator[tuple[int, int]]:
    """The pairs of holes that have several samples within reach of each other."""
    tree = KDTree(xyz)
    probes = np.arange(0, len(xyz), 2)
    counts: Counter[tuple[int, int]] = Counter()
    for batch in np.array_split(probes, 1 + len(probes) // 20_000):
        distance, nearest = tree.query(xyz[batch], _NEIGHBOURS, distance_upper_bound=1.001 * reach)
        row, place = np.nonzero(np.isfinite(distance))
        own, other = hole[batch[row]], hole[nearest[row, place]]
        met = np.unique(np.column_stack([row, own, other])[own < other], axis=0)
        counts.update(map(tuple, met[:, 1:].tolist()))
    sizes = np.bincount(hole)
    for pair, count in sorted(counts.items()):
        if 2 * (count + 1) >= _LEAST_SHARE * sizes[list(pair)].min():
            yield pair


def _is_a_branch(holes: Drillholes, pair: Ints) -> bool:
    one, other = holes.traces.collars(pair)
    return bool(
        holes.start[pair].any() and np.linalg.norm(one - other) * holes.unit <= _SAME_COLLAR
    )


def _separation(xyz: Floats, pairs: Pairs) -> float | None:
    """The median distance across the two holes, or None if they are not parallel."""
    one, other = (xyz[rows.max()] - xyz[rows.min()] for rows in (pairs.first, pairs.second))
    along = one / np.linalg.norm(one)
    if abs(along @ other) < np.cos(_WIDEST_ANGLE) * np.linalg.norm(other):
        return None
    across = np.cross(xyz[pairs.second] - xyz[pairs.first], along)
    return float(np.median(np.linalg.norm(across, axis=1)))
