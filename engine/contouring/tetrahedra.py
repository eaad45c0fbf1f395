"""Tetrahedra that fill some cells of a lattice, and are split along the zeros of fields.

A field is linear in each of the lattice's tetrahedra. An edge that its zero crosses is split there,
in every tetrahedron that has the edge. So the pieces always meet face to face, and each lies on one
side of the zero.
"""

from __future__ import annotations

from itertools import combinations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..blocks.grid import Grid
from ..core.arrays import Flags, Floats, Ints, floats, ints, run_starts
from ..core.compiled import kernel
from ..core.tile_runner import checkpoint
from .following import Zero, corner_nodes, node_shape

Shorts = NDArray[np.int32]

OUTSIDE = -1
"""The label of what is in no solid."""
BOX_SIDES = 6
"""Walls are numbered with the sides of the grid's box first, and then the fields."""
_IN_CELL = ints(
    [[0, 4, 6, 7], [0, 6, 2, 7], [0, 2, 3, 7], [0, 3, 1, 7], [0, 1, 5, 7], [0, 5, 4, 7]]
)
"""The corners of the six right-handed tetrahedra round a cell's diagonal."""
_FACES = ((1, 2, 3), (0, 3, 2), (0, 1, 3), (0, 2, 1))  # each faces outward
_FIELD_BITS = 56  # later fields use the same bits again, which does no harm
_SNAP = 1e-4  # a vertex within this share of a cell of a zero is on it
_MOST_PIECES = 6  # that one zero makes of a tetrahedron


class Contacts(NamedTuple):
    """The triangles that part different labels, each once. Places are counted in cells."""

    vertices: Floats
    faces: Ints
    sides: Ints
    """The label behind each face, and the lesser one in front of it."""
    wall: Ints
    """The side of the box, or the field, that each face lies on."""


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
        self._nodes, corners = np.unique(corner_nodes(grid, cells), return_inverse=True)
        self._corners = corners.astype(np.int32).reshape(-1, 8)[:, _IN_CELL].reshape(-1, 4)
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
        signs = np.sign(values).astype(np.int8)[self._corners]
        is_mixed = _in_any_column(signs > 0) & _in_any_column(signs < 0)
        splits = _crossings(self._corners[is_mixed & (self.label == label)], values)
        checkpoint()
        self._split(splits, np.flatnonzero(is_mixed))
        added = np.zeros(len(splits.share))
        values, unsnapped = np.append(values, added), np.append(unsnapped, added)
        self._walls[values == 0] |= 1 << (BOX_SIDES + number % _FIELD_BITS)
        chosen = np.flatnonzero(self.label == label)
        side = sum(values[self._corners[chosen, k]] for k in range(4))
        flat = np.flatnonzero(side == 0)
        side = floats(side)
        side[flat] = unsnapped[self._corners[chosen[flat]]].sum(axis=1)
        self.label[chosen[side <= 0]] = negative_label

    def contacts(self) -> Contacts:
        """The faces between different labels, and those of labelled tetrahedra on the box."""
        faces, label, walls = self._faces_on_walls()
        on_box = walls % (1 << BOX_SIDES) > 0
        inner = np.flatnonzero(~on_box)
        ordered = np.sort(faces[inner], axis=1)
        first_two = ordered[:, 0] * len(self._vertices) + ordered[:, 1]
        checkpoint()
        order = np.lexsort([label[inner], ordered[:, 2], first_two])
        second = np.flatnonzero(~run_starts(first_two[order], ordered[order, 2]))
        front_label = np.where(on_box, OUTSIDE, label)
        front_label[inner[order[second]]] = label[inner[order[second - 1]]]
        kept = label != front_label
        used, faces = np.unique(faces[kept], return_inverse=True)
        lowest_bit = walls[kept] & -walls[kept]
        sides = np.column_stack([label[kept], front_label[kept]])
        wall = ints(np.frexp(lowest_bit)[1] - 1)
        return Contacts(self._vertices[used], ints(faces.reshape(-1, 3)), ints(sides), wall)

    def _faces_on_walls(self) -> tuple[Ints, Ints, Ints]:
        """Each face whose corners share a wall, with its tetrahedron's label and those walls."""
        faces, labels, walls = [], [], []
        for corners in _FACES:
            checkpoint()
            a, b, c = (self._corners[:, corner] for corner in corners)
            shared = self._walls[a] & self._walls[b] & self._walls[c]
            rows = np.flatnonzero(shared)
            faces.append(np.column_stack([a[rows], b[rows], c[rows]]))
            labels.append(self.label[rows])
            walls.append(shared[rows])
        return ints(np.vstack(faces)), ints(np.concatenate(labels)), np.concatenate(walls)

    def _values(self, zero: Zero) -> tuple[Floats, Floats]:
        """The field at every vertex: with values next to nothing made 0, and as they were."""
        values = np.where(zero.positive(self._grid).ravel()[self._nodes], 1.0, -1.0)
        slopes = np.zeros(len(values))
        rows = np.searchsorted(self._nodes, zero.nodes).clip(max=len(values) - 1)
        is_here = self._nodes[rows] == zero.nodes
        values[rows[is_here]] = zero.values[is_here]
        slopes[rows[is_here]] = zero.slopes[is_here]
        unsnapped = values
        for splits in self._splits:
            added, added_slopes = splits.between(values), splits.between(slopes)
            values = np.append(values, np.where(np.abs(added) < _SNAP * added_slopes, 0, added))
            slopes = np.append(slopes, added_slopes)
            unsnapped = np.append(unsnapped, added)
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


def _in_any_column(flags: Flags) -> Flags:
    return np.asarray(flags[:, 0] | flags[:, 1] | flags[:, 2] | flags[:, 3])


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
