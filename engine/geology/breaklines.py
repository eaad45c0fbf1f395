"""Triangles in plan that have given lines among their edges.

This is a conforming Delaunay triangulation. A piece of a line that is not an edge is cut in two,
and the points are triangulated again, until every piece is one. The new points lie on the lines, so
the surface passes through each line along its whole length.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.spatial import Delaunay, KDTree, QhullError

from ..core.arrays import Flags, Floats, Ints, group_means, ints
from ..core.errors import InputError
from ..core.messages import place
from ..core.tile_runner import checkpoint
from ..geometry.linked_groups import components

SAME_PLACE = 0.002
"""Points that are closer than this in plan are one, in the unit of the coordinates."""
_SHORTEST = 0.02  # a piece that is shorter is not cut again: another line crosses it
_NEIGHBOURS = 8  # of the middle of a piece, among which a vertex that lies on it is looked for


def edge_keys(edges: Ints) -> Ints:
    """One number for each pair of vertices on the last axis, whichever of them comes first."""
    return ints(edges.min(axis=-1) << 32 | edges.max(axis=-1))


def sides_of(faces: Ints) -> Ints:
    """The ends of the side that is opposite each corner: shape (faces, 3, 2)."""
    return faces[:, [[1, 2], [2, 0], [0, 1]]]


class Triangulation:
    """The triangles through some lines. A line of one vertex is a point.

    `xyz` are the vertices, `faces` the triangles, and `pieces` the pairs of vertices that follow
    each other on a line. Where lines meet, their elevations may differ by `disagreement`.
    """

    def __init__(self, lines: Sequence[Floats], disagreement: float) -> None:
        self._disagreement = disagreement
        self.xyz = np.vstack(lines)
        last = np.cumsum([len(line) for line in lines]) - 1
        starts = np.delete(np.arange(len(self.xyz)), last)
        self.pieces = np.column_stack([starts, starts + 1])
        self._conform()

    def add(self, xyz: Floats) -> None:
        """Triangulates again with more points."""
        self.xyz = np.vstack([self.xyz, xyz])
        self._conform()

    def _conform(self) -> None:
        while True:
            checkpoint()
            self._weld()
            self.faces = _delaunay(self.xyz[:, :2])
            is_missing = ~np.isin(edge_keys(self.pieces), edge_keys(sides_of(self.faces)))
            start, end = self.xyz[self.pieces.T, :2]
            is_long = np.hypot(*(end - start).T) > _SHORTEST
            if not (is_missing & is_long).any():
                break
            self._cut(is_missing & is_long)
        self._check_crossings(self.pieces[is_missing])

    def _weld(self) -> None:
        """Makes one vertex of those at one place, at their mean elevation."""
        pairs = KDTree(self.xyz[:, :2]).query_pairs(SAME_PLACE, output_type="ndarray")
        self._refuse_disagreement(self.xyz[pairs[:, 0]], self.xyz[pairs[:, 1], 2])
        order = np.lexsort(self.xyz.T[::-1])  # so that the order of the rows changes nothing
        rank = ints(np.argsort(order))
        group = components(len(order), rank[pairs[:, 0]], rank[pairs[:, 1]])
        _, first, group = np.unique(group, return_index=True, return_inverse=True)
        ordered = self.xyz[order]
        self.xyz = ordered[first]
        above_first = ordered[:, 2] - self.xyz[group, 2]
        self.xyz[:, 2] += group_means(above_first, np.ones(len(group)), group)
        pieces = np.sort(group[rank[self.pieces]], axis=1)
        pieces = pieces[pieces[:, 0] != pieces[:, 1]]
        self.pieces = pieces[np.unique(edge_keys(pieces), return_index=True)[1]]

    def _cut(self, chosen: Flags) -> None:
        """Cuts pieces near their middles.

        The cut is a power of two from the end at which more lines meet. Lines that part at a small
        angle are then cut side by side, and do not hide each other again and again.
        """
        ends = self.pieces[chosen]
        meeting = np.bincount(self.pieces.ravel())[ends]
        ends = np.where(meeting[:, :1] >= meeting[:, 1:], ends, ends[:, ::-1])
        start, end = self.xyz[ends.T]
        length = np.hypot(*(end - start)[:, :2].T)
        share = 2 ** np.round(np.log2(length / 2)) / length
        new = self._vertices_on(ends)
        is_added = new < 0
        new[is_added] = len(self.xyz) + np.arange(is_added.sum())
        halves = [np.column_stack([vertex, new]) for vertex in ends.T]
        self.pieces = np.vstack([self.pieces[~chosen], *halves])
        self.xyz = np.vstack([self.xyz, (start + share[:, None] * (end - start))[is_added]])

    def _vertices_on(self, pieces: Ints) -> Ints:
        """A vertex of another line that lies on each piece, or -1. Strings often run together."""
        start, end = self.xyz[pieces.T]
        run = (end - start)[:, :2]
        length = np.hypot(*run.T)
        tree = KDTree(self.xyz[:, :2])
        near = tree.query((start + end)[:, :2] / 2, k=min(_NEIGHBOURS, len(self.xyz)))[1]
        share = ((self.xyz[near] - start[:, None])[..., :2] * run[:, None]).sum(axis=2)
        share /= length[:, None] ** 2
        foot = start[:, None] + share[..., None] * (end - start)[:, None]
        is_on = np.linalg.norm(self.xyz[near] - foot, axis=2) < _SHORTEST / 4
        is_on &= np.minimum(share, 1 - share) * length[:, None] > _SHORTEST / 2
        return np.where(is_on.any(axis=1), near[np.arange(len(near)), is_on.argmax(axis=1)], -1)

    def _check_crossings(self, crossed: Ints) -> None:
        """Compares each piece that is not an edge with the triangle that lies across it."""
        middles = self.xyz[crossed].mean(axis=1)
        if not len(middles):
            return
        near = KDTree(self.xyz[:, :2]).query(middles[:, :2], k=min(4, len(self.xyz)))[1]
        beside = self.faces[np.isin(self.faces, near).any(axis=1)]
        sides = sides_of(beside).reshape(-1, 2)
        sides = sides[np.isin(edge_keys(sides), edge_keys(self.pieces))]
        others = self.xyz[np.vstack([sides, crossed])]
        for start, end in self.xyz[crossed]:
            checkpoint()
            offsets = others - start
            left = offsets[..., 1] * (end - start)[0] - offsets[..., 0] * (end - start)[1]
            is_across = left[:, 0] * left[:, 1] < 0
            share = left[is_across, :1] / (left[is_across, :1] - left[is_across, 1:])
            met = (1 - share) * others[is_across, 0] + share * others[is_across, 1]
            met = met[((met - start)[:, :2] * (met - end)[:, :2]).sum(axis=1) <= 0]
            self._refuse_disagreement(met, np.full(len(met), (start[2] + end[2]) / 2))

    def _refuse_disagreement(self, xyz: Floats, other_z: Floats) -> None:
        difference = np.abs(xyz[:, 2] - other_z)
        if difference.max(initial=0) > self._disagreement:
            worst = difference.argmax()
            raise InputError(
                "Lines or points meet at {place}, where another has the elevation {other:,.2f}. A "
                "surface has one elevation at each place. Remove the one that does not belong, or "
                "raise 'Elevations at one place may differ by'.",
                place=place(xyz[worst]),
                other=other_z[worst],
            )


def _delaunay(xy: Floats) -> Ints:
    """The Delaunay triangles of some points, each anticlockwise."""
    try:
        return ints(Delaunay(xy - (xy.min(axis=0) + xy.max(axis=0)) / 2).simplices)
    except QhullError:
        raise InputError(
            "A surface needs at least three points that are not on one line in plan."
        ) from None
