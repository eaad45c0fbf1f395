"""The sum of the weighted radial functions at every data point, in time that grows as their number.

This is a fast multipole method (Greengard and Rokhlin, 1987) with skeletons for expansions
(Martinsson and Rokhlin, 2007). Two clusters that are far apart for their size act on each other
through their skeletons alone. Only neighbouring leaves are summed point by point.
"""

from __future__ import annotations

from functools import partial

import numpy as np

from ..core.arrays import Floats, Ints, aligned, ints, run_starts
from ..core.compiled import kernel
from ..core.tile_runner import checkpoint, map_tiles
from .clusters import Clusters
from .radial import AXES, point_at, sum_at
from .skeletons import Skeletons

_BUFFER = 512
"""How many sources are summed at a time: few enough to stay in the processor's nearest cache."""
_TILE_PAIRS = 1e7


class MutualSums:
    """Multiplies weights by the matrix of the radial function between all the points of a tree.

    A cluster's skeleton stands for it beyond `separation` times its radius from its box.
    """

    def __init__(
        self, tree: Clusters, skeletons: Skeletons, separation: float, levelling: float
    ) -> None:
        self._skeletons = skeletons
        self._levelling = levelling
        self._spans = ints(np.vstack([tree.span, skeletons.span]))
        targets, sources = _interactions(tree, separation)
        order = np.argsort(targets, kind="stable")
        targets, self._sources = targets[order], sources[order]
        starts = np.flatnonzero(run_starts(targets))
        sizes = np.diff(self._spans).ravel()
        work = np.add.reduceat(sizes[self._sources], starts) * sizes[targets[starts]]
        lists = np.column_stack([targets[starts], starts, np.append(starts[1:], len(targets))])
        cuts = np.flatnonzero(np.diff(np.cumsum(work) // _TILE_PAIRS)) + 1
        self._tiles = np.split(ints(lists), cuts)

    def __call__(self, weights: Floats) -> Floats:
        slot_weights = self._skeletons.gathered(weights)
        sums = np.zeros(len(slot_weights))
        for _ in map_tiles(partial(self._add_tile, slot_weights, sums), enumerate(self._tiles)):
            pass
        return self._skeletons.spread(sums)

    def _add_tile(self, weights: Floats, sums: Floats, lists: Ints) -> None:
        """No two tiles have a target in common, so they all write to the same `sums`."""
        rows = self._skeletons.rows
        buffer = aligned(AXES + 1, _BUFFER + 1)
        _add_lists(lists, self._sources, self._spans, rows, weights, self._levelling, buffer, sums)


def _interactions(tree: Clusters, separation: float) -> tuple[Ints, Ints]:
    """Pairs of a target and a source that between them cover every pair of points once.

    Each is a leaf's number, for its points, or a cluster's number plus the count of clusters, for
    its skeleton.
    """
    radius = tree.radius
    low, high = tree.box[:, :AXES], tree.box[:, AXES:]
    pending = [np.zeros((2, 1), dtype=np.int64)]
    settled = []
    while pending:
        checkpoint()
        pairs = pending.pop()
        target, source = pairs
        apart = np.maximum(low[target] - high[source], low[source] - high[target]).clip(0)
        far = np.linalg.norm(apart, axis=1) / separation > radius[pairs]
        to_split = ~far & (tree.child[pairs] > 0)
        done = ~to_split.any(axis=0)
        settled.append((pairs + far * len(radius))[:, done])
        larger = np.where(to_split, radius[pairs], -1).argmax(axis=0)[~done]
        pairs = pairs[:, ~done]
        halved = np.arange(2)[:, None] == larger
        firsts = np.where(halved, tree.child[pairs], pairs)
        if firsts.size:
            halves = np.hstack([firsts, firsts + halved])
            pending += np.array_split(halves, halves.size // 100_000 + 1, axis=1)
    targets, sources = np.hstack(settled)
    return targets, sources


@kernel
def _add_lists(
    lists: Ints,
    sources: Ints,
    spans: Ints,
    rows: Floats,
    weights: Floats,
    levelling: float,
    buffer: Floats,
    sums: Floats,
) -> None:
    """Each row of `lists` has a target, and the first and past-the-last of its `sources`."""
    for row in range(len(lists)):
        target, entry, end = lists[row, 0], lists[row, 1], lists[row, 2]
        slot = spans[sources[entry], 0]
        while entry < end:
            held = 0
            while entry < end and held < _BUFFER:
                count = min(spans[sources[entry], 1] - slot, _BUFFER - held)
                for axis in range(AXES + 1):
                    given = rows[axis, slot:] if axis < AXES else weights[slot:]
                    taken = buffer[axis, held:]
                    for source in range(count):
                        taken[source] = given[source]
                held += count
                slot += count
                if slot == spans[sources[entry], 1]:
                    entry += 1
                    slot = spans[sources[min(entry, end - 1)], 0]
            for at in range(spans[target, 0], spans[target, 1]):
                sums[at] += sum_at(point_at(rows, at), buffer, buffer[AXES], held, levelling)
