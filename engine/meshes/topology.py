"""How a mesh's faces join: its edges, and its consistently wound patches."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ..core.arrays import Flags, Ints
from ..core.errors import InputError
from ..core.messages import place
from ..geometry.linked_groups import components
from .mesh import Mesh


class Edges:
    """The three sides of every face. Side s belongs to face s // 3 and runs `start` to `end`."""

    def __init__(self, faces: Ints) -> None:
        self.start, self.end = faces.ravel(), faces[:, [1, 2, 0]].ravel()
        low, high = np.minimum(self.start, self.end), np.maximum(self.start, self.end)
        key = low * (faces.max() + 1) + high
        order = np.argsort(key, kind="stable")
        first = np.flatnonzero(np.diff(key[order], prepend=-1))
        counts = np.diff(first, append=len(key))
        self.edge = np.empty(len(key), dtype=np.int64)
        """The number of each side's edge. Sides that join the same two vertices have one edge."""
        self.edge[order] = np.repeat(np.arange(len(first)), counts)
        self.sharing = counts[self.edge]
        """How many faces have each side's edge."""
        self.pairs = order[first[counts == 2]], order[first[counts == 2] + 1]
        """The two sides of each edge that has exactly two."""

    @property
    def open(self) -> Flags:
        """Which sides belong to only one face."""
        return np.asarray(self.sharing == 1)

    @cached_property
    def sheets(self) -> Ints:
        """The sheet that each face's front is in, and that of its back: shape (2, faces).

        A sheet is all that could be painted without going through the mesh or round its rim. Two
        fronts join where their faces are wound alike, and otherwise a front joins a back.
        """
        count = len(self.start) // 3
        one, other = self.pairs
        against = self.start[one] == self.start[other]
        return components(
            2 * count,
            np.concatenate([one // 3, one // 3 + count]),
            np.concatenate([other // 3 + count * against, other // 3 + count * ~against]),
        ).reshape(2, count)

    @property
    def twisted(self) -> Flags:
        """Which faces have their front and back in one sheet, as on a Möbius strip."""
        return np.asarray(self.sheets[0] == self.sheets[1])


def patches(mesh: Mesh, edges: Edges) -> tuple[Ints, Flags]:
    """Each face's patch of joined faces, and whether it is wound against most of that area."""
    front, back = edges.sheets
    if edges.twisted.any():
        raise InputError(
            "The mesh is twisted, so that it has no inside and outside. The part at fault includes "
            "{place}. Rebuild it in the program that made it.",
            place=place(mesh.corners[edges.twisted.argmax()].mean(axis=0)),
        )
    patch = np.unique(np.minimum(front, back), return_inverse=True)[1]
    flip = front > back
    area = np.linalg.norm(mesh.areas, axis=1)
    return patch, flip ^ (np.bincount(patch, np.where(flip, area, -area)) > 0)[patch]


def unmatched(edges: Edges, group: Ints) -> Ints:
    """The sides that no opposite side in the same group of faces cancels: the groups' rims."""
    key = np.repeat(group, 3) * len(edges.edge) + edges.edge
    direction = np.where(edges.start < edges.end, 1, -1)
    _, which = np.unique(key, return_inverse=True)
    excess = np.bincount(which, direction).astype(np.int64)
    sides = np.flatnonzero(excess[which] * direction > 0)
    keys, first = np.unique(which[sides], return_index=True)
    return np.repeat(sides[first], np.abs(excess[keys]))
