"""A balanced tree of bounding boxes, over samples or triangles, that kernels can walk."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats, Ints, floats
from ..core.compiled import kernel

STACK = 64
"""Room for a depth-first walk of any tree."""


class Tree(NamedTuple):
    """A binary tree of boxes, held in arrays.

    Node 1 is the root, and node k has the children 2k and 2k + 1. The last half are leaves.
    """

    order: Ints
    """The items, leaf by leaf."""
    span: Ints
    """Each node's first and past-the-last position in `order`."""
    box: Floats
    """Each node's lowest corner, then its highest."""


def build_tree(low: Floats, high: Floats, leaf: int) -> Tree:
    """Indexes items by their boxes, in two or three dimensions, at most `leaf` to a leaf."""
    leaves = 1
    while leaves * leaf < len(low):
        leaves *= 2
    tree = Tree(
        np.arange(len(low), dtype=np.int64),
        np.zeros((2 * leaves, 2), dtype=np.int64),
        np.empty((2 * leaves, 2 * low.shape[1])),
    )
    _split(tree, floats(((low + high) / 2).T))
    _bound(tree, floats(low), floats(high))
    return tree


@kernel
def _split(tree: Tree, centre: Floats) -> None:
    """Halves each node across its widest axis."""
    span = tree.span
    span[1, 1] = len(tree.order)
    for node in range(1, len(span) // 2):
        first, last = span[node, 0], span[node, 1]
        axis, widest = 0, -1.0
        for candidate in range(len(centre)):
            low, high = np.inf, -np.inf
            for item in range(first, last, 1 + (last - first) // 64):  # a sample of them will do
                low, high = min(low, centre[candidate, item]), max(high, centre[candidate, item])
            if high - low > widest:
                axis, widest = candidate, high - low
        middle = (first + last) // 2
        _partition(centre, axis, tree.order, first, last - 1, middle)
        span[2 * node, 0], span[2 * node, 1] = first, middle
        span[2 * node + 1, 0], span[2 * node + 1, 1] = middle, last


@kernel
def _partition(centre: Floats, axis: int, order: Ints, left: int, right: int, middle: int) -> None:
    """Quickselect: no item before `middle` is left further along the axis than one after it."""
    key = centre[axis]
    state = 1
    while left < right:
        # A pseudo-random pivot (Park and Miller's), since a fixed one is quadratic on some meshes.
        state = (state * 48271) % 2147483647
        pivot = key[left + state % (right - left + 1)]
        i, j = left, right
        while i <= j:
            while key[i] < pivot:
                i += 1
            while key[j] > pivot:
                j -= 1
            if i <= j:
                order[i], order[j] = order[j], order[i]
                for row in range(len(centre)):
                    centre[row, i], centre[row, j] = centre[row, j], centre[row, i]
                i, j = i + 1, j - 1
        if j < middle:
            left = i
        if middle < i:
            right = j


@kernel
def _bound(tree: Tree, low: Floats, high: Floats) -> None:
    """Sets each node's box, from the leaves up."""
    box, axes = tree.box, low.shape[1]
    for node in range(len(box) - 1, 0, -1):
        for axis in range(axes):
            least, most = np.inf, -np.inf
            if 2 * node >= len(box):
                for position in range(tree.span[node, 0], tree.span[node, 1]):
                    least = min(least, low[tree.order[position], axis])
                    most = max(most, high[tree.order[position], axis])
            else:
                least = min(box[2 * node, axis], box[2 * node + 1, axis])
                most = max(box[2 * node, axes + axis], box[2 * node + 1, axes + axis])
            box[node, axis], box[node, axes + axis] = least, most
