"""The triangles that part labelled tetrahedra."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import Floats, Ints
from ..core.compiled import inlined, kernel

Shorts = NDArray[np.int32]

OUTSIDE = -1
"""The label of what is in no solid."""
BOX_SIDES = 6
"""Walls are numbered with the sides of the grid's box first, and then the fields."""
_FACES = ((1, 2, 3), (0, 3, 2), (0, 1, 3), (0, 2, 1))  # of a tetrahedron. Each faces outward.


class Contacts(NamedTuple):
    """The triangles that part different labels, each once. Places are counted in cells."""

    vertices: Floats
    faces: Ints
    sides: Ints
    """The label behind each face, and the one in front of it, which at first is the lesser."""
    wall: Ints
    """The side of the box, or the field, that each face lies on."""


def parting_faces(corners: Shorts, labels: Shorts, walls: Ints) -> tuple[Shorts, Shorts, Ints]:
    """The faces between tetrahedra of different labels, or on the box, with their sides and walls.

    `walls` has a bit for each wall that a vertex is on. Only a face on a wall can part labels.
    """
    most = _count_on_walls(corners, walls)
    first = np.full(len(walls), -1, dtype=np.int32)
    found = np.empty((most, 5), dtype=np.int32)
    count = _pair_faces(corners, labels, walls, first, np.empty((most, 4), dtype=np.int32), found)
    faces = found[:count, :3]
    return faces, found[:count, 3:], walls[faces[:, 0]] & walls[faces[:, 1]] & walls[faces[:, 2]]


@inlined
def _face(corners: Shorts, row: int, face: int) -> tuple[int, int, int]:
    a, b, c = _FACES[face]
    return corners[row, a], corners[row, b], corners[row, c]


@kernel
def _count_on_walls(corners: Shorts, walls: Ints) -> int:
    count = 0
    for row in range(len(corners)):
        for face in range(4):
            a, b, c = _face(corners, row, face)
            count += walls[a] & walls[b] & walls[c] != 0
    return count


@kernel
def _pair_faces(
    corners: Shorts, labels: Shorts, walls: Ints, first: Shorts, seen: Shorts, found: Shorts
) -> int:
    """Fills rows of `found` with a face's vertices and its two labels, and counts them.

    A face that is met for the first time waits in `seen`, in a list that starts at `first` of its
    least vertex. Its row there has its other two vertices, its label, and the next row.
    """
    count = waiting = 0
    for row in range(len(corners)):
        for face in range(4):
            a, b, c = _face(corners, row, face)
            shared = walls[a] & walls[b] & walls[c]
            if not shared:
                continue
            behind, in_front = labels[row], OUTSIDE
            if not shared % (1 << BOX_SIDES):
                least, most = min(a, b, c), max(a, b, c)
                middle = a + b + c - least - most
                twin = first[least]
                while twin >= 0 and (seen[twin, 0] != middle or seen[twin, 1] != most):
                    twin = seen[twin, 3]
                if twin < 0:
                    seen[waiting, 0], seen[waiting, 1] = middle, most
                    seen[waiting, 2], seen[waiting, 3] = behind, first[least]
                    first[least] = waiting
                    waiting += 1
                    continue
                in_front = seen[twin, 2]
            if behind != in_front:
                found[count, 0] = a
                found[count, 1], found[count, 2] = (b, c) if behind > in_front else (c, b)
                found[count, 3], found[count, 4] = max(behind, in_front), min(behind, in_front)
                count += 1
    return count
