"""The sum of the weighted radial functions at any points, by a walk down the tree of clusters.

A point takes a cluster's skeleton if it is far enough away, and otherwise looks at its two halves
(Barnes and Hut, 1986). Many points walk together, but each makes its own choices and adds its terms
in the same order, so its value does not depend on the others.
"""

from __future__ import annotations

import numpy as np

from ..core.arrays import CACHE_LINE, Floats, Ints, aligned
from ..core.compiled import inlined, kernel
from ..core.tile_runner import checkpoint, map_tiles
from .clusters import Clusters, cluster, squared_gap, swap_columns
from .radial import AXES, point_at, radial, squared_distance
from .reaches import reaches
from .skeletons import Skeletons

_GROUP = 512
"""The most points that walk together."""
_TILE = 8 * _GROUP
_SORTED = 2**18
"""How many points are sorted into groups at a time."""
_TOTAL, _COLUMN, _GUIDE = AXES, AXES + 1, AXES + 2
"""A group's rows after its coordinates: its sums, where they belong, and its guides' places."""


class PointSums:
    """Sums the radial functions of a tree's points, with these weights, at other points.

    A cluster's skeleton stands for it beyond `separation` times its radius from its box, or further
    if it would change the sum there by more than `error`.
    """

    def __init__(
        self,
        tree: Clusters,
        skeletons: Skeletons,
        separation: float,
        levelling: float,
        weights: Floats,
        error: float,
    ) -> None:
        self._tree = tree
        self._span = skeletons.span
        self._sources = np.vstack([skeletons.rows, skeletons.gathered(weights)])
        reach = reaches(tree, self._span, self._sources, levelling, separation, error)
        self._squared_reach = reach**2
        self._levelling = levelling
        self._depth = len(tree.levels)

    def __call__(self, rows: Floats, guides: Floats | None = None) -> Floats:
        """The sum at each point.

        With `guides`, each point takes the skeletons that its guide would. The sums round one guide
        are then smooth to the last digits, as differences need.
        """
        guides = rows if guides is None else guides
        sums = np.empty(rows.shape[1])

        def add_tile(columns: Ints) -> None:
            group = aligned(_GUIDE + AXES, _GROUP + CACHE_LINE)
            terms = np.empty(_GROUP + CACHE_LINE)
            stack = np.empty((self._depth + 1, 2), dtype=np.int64)
            for start in range(0, len(columns), _GROUP):
                checkpoint()
                members = columns[start : start + _GROUP]
                _load(rows, guides, members, group)
                _walk(
                    self._tree,
                    self._span,
                    self._squared_reach,
                    self._sources,
                    self._levelling,
                    group,
                    len(members),
                    terms,
                    stack,
                    sums,
                )

        if len(sums) <= _GROUP:
            add_tile(np.arange(len(sums), dtype=np.int64))
            return sums
        tiles = (
            (None, start + order[first : first + _TILE])
            for start in range(0, len(sums), _SORTED)
            for order in [cluster(guides[:, start : start + _SORTED], _GROUP // 2).order]
            for first in range(0, len(order), _TILE)
        )
        for _ in map_tiles(add_tile, tiles):
            pass
        return sums


@kernel
def _load(rows: Floats, guides: Floats, columns: Ints, group: Floats) -> None:
    for member in range(len(columns)):
        for axis in range(AXES):
            group[axis, member] = rows[axis, columns[member]]
            group[_GUIDE + axis, member] = guides[axis, columns[member]]
        group[_TOTAL, member] = 0.0
        group[_COLUMN, member] = columns[member]


@kernel
def _walk(
    tree: Clusters,
    span: Ints,
    squared_reach: Floats,
    sources: Floats,
    levelling: float,
    group: Floats,
    count: int,
    terms: Floats,
    stack: Ints,
    sums: Floats,
) -> None:
    """Sums for one group. The points that still have to look into a cluster are kept in front."""
    guides = group[_GUIDE:]
    stack[0, 0], stack[0, 1] = 0, count
    depth = 1
    while depth:
        depth -= 1
        node, looking = stack[depth, 0], stack[depth, 1]
        for member in range(looking):
            terms[member] = squared_gap(tree.box, node, point_at(guides, member))
        near = 0
        for member in range(looking):
            if terms[member] <= squared_reach[node]:
                if member > near:
                    swap_columns(group, member, near)
                near += 1
        _add(sources, span[node], levelling, group, near, looking, terms)
        if not tree.child[node]:
            _add(sources, tree.span[node], levelling, group, 0, near, terms)
        elif near:
            for half in range(2):
                stack[depth, 0], stack[depth, 1] = tree.child[node] + half, near
                depth += 1
    for member in range(count):
        sums[int(group[_COLUMN, member])] = group[_TOTAL, member]


@inlined
def _add(
    sources: Floats,
    span: Ints,
    levelling: float,
    group: Floats,
    first: int,
    last: int,
    terms: Floats,
) -> None:
    """Adds a span of the sources to the sums of the members from `first` up to `last`."""
    if first == last:
        return
    # Whole vectors are quicker than a few points left over, so some more are summed and not kept.
    lanes = last - first + (first - last) % CACHE_LINE
    for lane in range(lanes):
        terms[lane] = 0.0
    x, y, z, w = group[0, first:], group[1, first:], group[2, first:], group[3, first:]
    for slot in range(span[0], span[1]):
        source, weight = point_at(sources, slot), sources[AXES, slot]
        for lane in range(lanes):
            squared = squared_distance(source, (x[lane], y[lane], z[lane], w[lane]))
            terms[lane] += weight * radial(squared, levelling)
    for member in range(first, last):
        group[_TOTAL, member] += terms[member - first]
