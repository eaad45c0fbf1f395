"""A tree of ever smaller clusters of points.

Each cluster is cut at the middle of its box, and not at its median point as in `box_tree`. So the
cuts tend to fall between drillholes, and a piece of one hole becomes a thin cluster of its own.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats, Ints, floats
from ..core.compiled import inlined, kernel
from .radial import AXES, Point


class Clusters(NamedTuple):
    """The tree, in arrays. Cluster 0 holds every point, and each level follows the one above."""

    rows: Floats
    """The points' coordinates, leaf by leaf."""
    order: Ints
    """Where each of those points was before."""
    span: Ints
    """Each cluster's first and past-the-last point."""
    child: Ints
    """Each cluster's first half, which its second follows. It is 0 for a leaf."""
    box: Floats
    """Each cluster's lowest corner, then its highest."""

    @property
    def radius(self) -> Floats:
        """Half the diagonal of each cluster's box."""
        return floats(np.linalg.norm(self.box[:, AXES:] - self.box[:, :AXES], axis=1) / 2)

    @property
    def levels(self) -> list[range]:
        """The clusters of each level, from the top down."""
        levels = [range(1)]
        while split := np.count_nonzero(self.child[levels[-1].start : levels[-1].stop]):
            levels.append(range(levels[-1].stop, levels[-1].stop + 2 * split))
        return levels


def cluster(rows: Floats, leaf: int) -> Clusters:
    """Halves the points until each cluster has at most `leaf`, or has all at one place."""
    count = rows.shape[1]
    tree = Clusters(
        rows.copy(),
        np.arange(count, dtype=np.int64),
        np.zeros((2 * count, 2), dtype=np.int64),
        np.zeros(2 * count, dtype=np.int64),
        np.zeros((2 * count, 2 * AXES)),
    )
    used = _grow(tree, leaf)
    return tree._replace(
        span=tree.span[:used].copy(), child=tree.child[:used].copy(), box=tree.box[:used].copy()
    )


@inlined
def squared_gap(box: Floats, node: int, point: Point) -> float:
    """The squared distance from a point to a cluster's box."""
    x = max(box[node, 0] - point[0], point[0] - box[node, 4], 0.0)
    y = max(box[node, 1] - point[1], point[1] - box[node, 5], 0.0)
    z = max(box[node, 2] - point[2], point[2] - box[node, 6], 0.0)
    w = max(box[node, 3] - point[3], point[3] - box[node, 7], 0.0)
    return float((x * x + y * y) + (z * z + w * w))


@inlined
def swap_columns(rows: Floats, one: int, other: int) -> None:
    for row in range(len(rows)):
        rows[row, one], rows[row, other] = rows[row, other], rows[row, one]


@kernel
def _grow(tree: Clusters, leaf: int) -> int:
    """Fills the tree, and returns how many clusters it has."""
    rows, order, span, child, box = tree
    span[0, 1] = len(order)
    node, used = 0, 1
    while node < used:
        first, last = span[node, 0], span[node, 1]
        widest = 0
        for axis in range(AXES):
            low, high = np.inf, -np.inf
            for point in range(first, last):
                low, high = min(low, rows[axis, point]), max(high, rows[axis, point])
            box[node, axis], box[node, AXES + axis] = low, high
            if high - low > box[node, AXES + widest] - box[node, widest]:
                widest = axis
        middle = (box[node, widest] + box[node, AXES + widest]) / 2
        if last - first > leaf and middle > box[node, widest]:
            cut = first
            for point in range(first, last):
                if rows[widest, point] < middle:
                    swap_columns(rows, point, cut)
                    order[point], order[cut] = order[cut], order[point]
                    cut += 1
            child[node] = used
            span[used, 0], span[used, 1] = first, cut
            span[used + 1, 0], span[used + 1, 1] = cut, last
            used += 2
        node += 1
    return used
