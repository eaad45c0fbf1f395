"""Tetrahedra that fill some cells of a lattice, and are split along the zeros of fields.

A field is linear in each of the lattice's tetrahedra. An edge that its zero crosses is split there,
in every tetrahedron that has the edge. So the pieces always meet face to face, and each lies on one
side of the zero.
"""

from __future__ import annotations

from itertools import combinations
from typing import NamedTuple

import numpy as np

from ..blocks.grid import Grid
from ..core.arrays import Flags, Floats, Ints, floats, ints, run_starts
from ..core.compiled import kernel
from ..core.tile_runner import checkpoint
from .contacts import BOX_SIDES, Contacts, Shorts, parting_faces
from .following import Zero, corner_nodes, node_shape

_IN_CELL = ints(
    [[0, 4, 6, 7], [0, 6, 2, 7], [0, 2, 3, 7], [0, 3, 1, 7], [0, 1, 5, 7], [0, 5, 4, 7]]
)
"""The corners of the six right-handed tetrahedra round a cell's diagonal."""
_FIELD_BITS = 56  # later fields use the same bits again, which does no harm
_SNAP = 1e-4  # a vertex within this share of a cell of a zero is on it
_MOST_PIECES = 6  # that one zero makes of a tetrahedron


class _Splits(NamedTuple):
    """The vertices that one cut added: each lies a `share` of the way from `start` to `end`."""

    start: Ints
    end: Ints
    share: Floats

    def between(self, values: Floats) -> Floats:
        share = self.share.reshape(-1, *[1] * (values.ndim - 1))
        return floats(values[self.start] + share * (values[self.end] - values[self.start]))


class Tetrahedra:
    """The tetrahedra of some `cells`. Each has a `label`, which its pieces inherit."""

    def __init__(self, grid: Grid, cells: Ints, label: int) -> None:
        self._grid = grid
        self._nodes, corners = _distinct_corners(grid, cells)
        self._corners = corners.take(_IN_CELL.ravel(), axis=1).reshape(-1, 4)
        self._vertices = floats(np.column_stack(np.unravel_index(self._nodes, node_shape(grid))))
        on_box = np.hstack([self._vertices == 0, self._vertices == grid.count])
        self._walls = ints(on_box @ (1 << np.arange(BOX_SIDES)))  # a bit for each that it is on
        self._splits: list[_Splits] = []
        self.label = np.full(len(self._corners), label, dtype=np.int32)

    def cut(self, zero: Zero, number: int, label: int, negative_label: int) -> None:
        """Splits those with this `label` along a zero, and relabels their negative pieces.

        `number` tells the field from others.
        """
        checkpoint()
        values, unsnapped = self._values(zero)
        is_mixed = np.empty(len(self.label), dtype=bool)
        _find_mixed(self._corners, values, is_mixed)
        splits = _crossings(self._corners[is_mixed & (self.label == label)], values)
        checkpoint()
        self._split(splits, np.flatnonzero(is_mixed))
        added = np.zeros(len(splits.share))
        values, unsnapped = np.append(values, added), np.append(unsnapped, added)
        self._walls[values == 0] |= 1 << (BOX_SIDES + number % _FIELD_BITS)
        _relabel(self._corners, self.label, values, unsnapped, label, negative_label)

    def contacts(self) -> Contacts:
        """The faces between different labels, and those of labelled tetrahedra on the box."""
        checkpoint()
        faces, sides, walls = parting_faces(self._corners, self.label, self._walls)
        is_used = np.zeros(len(self._vertices), dtype=bool)
        is_used[faces] = True
        lowest_wall = ints(np.frexp(walls & -walls)[1] - 1)
        number = np.cumsum(is_used, dtype=np.int64) - 1
        return Contacts(self._vertices[is_used], number[faces], ints(sides), lowest_wall)

    def _values(self, zero: Zero) -> tuple[Floats, Floats]:
        """The field at every vertex: with values next to nothing made 0, and as they were."""
        count = len(self._nodes)
        values, slopes = np.zeros(len(self._vertices)), np.zeros(len(self._vertices))
        values[:count] = np.where(zero.positive(self._grid).ravel()[self._nodes], 1.0, -1.0)
        rows = np.searchsorted(self._nodes, zero.nodes).clip(max=count - 1)
        is_here = self._nodes[rows] == zero.nodes
        values[rows[is_here]] = zero.values[is_here]
        slopes[rows[is_here]] = zero.slopes[is_here]
        unsnapped = values.copy()
        for splits in self._splits:
            new = slice(count, count + len(splits.share))
            count = new.stop
            unsnapped[new] = splits.between(values)
            slopes[new] = splits.between(slopes)
            values[new] = np.where(np.abs(unsnapped[new]) < _SNAP * slopes[new], 0, unsnapped[new])
        return values, unsnapped

    def _split(self, splits: _Splits, mixed: Ints) -> None:
        """Adds the vertices, and splits the `mixed` tetrahedra at those on their edges."""
        count = len(self._vertices)
        first_split = ints(np.searchsorted(splits.start, np.arange(count + 1)))
        pieces = np.empty((_MOST_PIECES * len(mixed), 4), dtype=np.int32)
        pieces[: len(mixed)] = self._corners[mixed]
        labels = np.empty(len(pieces), dtype=np.int32)
        labels[: len(mixed)] = self.label[mixed]
        total = _bisect(pieces, labels, len(mixed), first_split, splits.end)
        self._corners[mixed] = pieces[: len(mixed)]
        self._corners = np.vstack([self._corners, pieces[len(mixed) : total]])
        self.label = np.append(self.label, labels[len(mixed) : total])
        self._vertices = np.vstack([self._vertices, splits.between(self._vertices)])
        self._walls = np.append(self._walls, self._walls[splits.start] & self._walls[splits.end])
        self._splits.append(splits)


def _distinct_corners(grid: Grid, cells: Ints) -> tuple[Ints, Shorts]:
    """The nodes of some cells in order, and the places among them of each cell's eight."""
    corners = corner_nodes(grid, cells)
    is_corner = np.zeros(np.prod(node_shape(grid)), dtype=bool)
    is_corner[corners] = True
    nodes = np.flatnonzero(is_corner)
    number = np.empty(len(is_corner), dtype=np.int32)
    number[nodes] = np.arange(len(nodes))
    return ints(nodes), number[corners]


@kernel
def _find_mixed(corners: Shorts, values: Floats, is_mixed: Flags) -> None:
    """Flags the tetrahedra that have both a positive and a negative corner."""
    for row in range(len(corners)):
        a, b = values[corners[row, 0]], values[corners[row, 1]]
        c, d = values[corners[row, 2]], values[corners[row, 3]]
        is_mixed[row] = min(a, b, c, d) < 0 < max(a, b, c, d)


@kernel
def _relabel(
    corners: Shorts, labels: Shorts, values: Floats, unsnapped: Floats, old: int, new: int
) -> None:
    """Gives the `new` label to the tetrahedra that have the `old` one, and are negative."""
    for row in range(len(corners)):
        if labels[row] == old:
            side = exact_side = 0.0
            for corner in range(4):
                side += values[corners[row, corner]]
                exact_side += unsnapped[corners[row, corner]]
            if side < 0 or (side == 0 and exact_side <= 0):
                labels[row] = new


def _crossings(corners: Shorts, values: Floats) -> _Splits:
    """Where the edges of these tetrahedra cross the zero, in order of their lesser vertex."""
    keys = []
    for one, other in combinations(corners.T, 2):
        crosses = np.sign(values[one]) * np.sign(values[other]) < 0
        one, other = ints(one[crosses]), ints(other[crosses])
        keys.append(np.minimum(one, other) * len(values) + np.maximum(one, other))
    ordered = np.sort(np.concatenate(keys))
    start, end = np.divmod(ordered[run_starts(ordered)], len(values))
    return _Splits(start, end, values[start] / (values[start] - values[end]))


@kernel
def _bisect(pieces: Shorts, labels: Shorts, count: int, first_split: Ints, ends: Ints) -> int:
    """Halves the first `count` pieces at each split edge, and returns how many there then are.

    All take their splits in one order, so that two pieces divide the face between them alike.
    """
    old_vertices = len(first_split) - 1
    piece = 0
    while piece < count:
        earliest, one, other = len(ends), 0, 0
        for i in range(4):
            start = pieces[piece, i]
            if start >= old_vertices:
                continue
            for split in range(first_split[start], min(first_split[start + 1], earliest)):
                for j in range(4):
                    if pieces[piece, j] == ends[split] and split < earliest:
                        earliest, one, other = split, i, j
        if earliest == len(ends):
            piece += 1
            continue
        for i in range(4):
            pieces[count, i] = pieces[piece, i]
        pieces[piece, one] = pieces[count, other] = old_vertices + earliest
        labels[count] = labels[piece]
        count += 1
    return count
