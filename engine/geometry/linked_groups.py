"""Grouping things that touch: linked items, and points at one place."""

from __future__ import annotations

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from ..core.arrays import Floats, Ints, distinct_rows, ints


def components(count: int, one: Ints, other: Ints) -> Ints:
    """Numbers the groups of items that the links join, in order of their first item."""
    links = coo_matrix((np.ones(len(one), dtype=bool), (one, other)), shape=(count, count))
    return ints(connected_components(links, directed=False)[1])


def group_by_place(xyz: Floats, tolerance: float) -> tuple[Ints, Ints]:
    """Groups points that are within `tolerance` of each other, or are chained by such steps.

    Returns one point's row for each group, in order of coordinates, and each point's group.
    """
    first, place = distinct_rows(xyz)
    close = _crowded(xyz[first], tolerance)
    tree = cKDTree(xyz[first[close]], balanced_tree=False)
    pairs = close[tree.query_pairs(tolerance, output_type="ndarray")]
    if not len(pairs):
        return first, place
    group = components(len(first), pairs[:, 0], pairs[:, 1])
    return first[np.unique(group, return_index=True)[1]], group[place]


def _crowded(xyz: Floats, tolerance: float) -> Ints:
    """The few points that may have another within `tolerance`, as a quick first sieve.

    They are those that have one so near along a slanting line, which no grid is likely to follow.
    """
    along = xyz @ np.sqrt([0.5, 0.3, 0.2])[: len(xyz.T)]
    order = np.argsort(along)
    tight = np.diff(along[order]) <= tolerance + 1e-14 * np.abs(xyz).max(initial=0)
    return ints(np.union1d(order[:-1][tight], order[1:][tight]))
