"""Convex polyhedra that are cut by planes, after Powell and Abel (2015).

Every vertex has three edges. A cut follows only which side each vertex is on, so that rounding
can move a vertex but never tear a face.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats, Ints
from ..core.compiled import inlined, kernel

_BOX_TWINS = (5, 13, 9, 8, 16, 0, 11, 19, 3, 2, 22, 6, 23, 1, 15, 14, 4, 18, 17, 7, 21, 20, 10, 12)
"""The twin of each of a box's 24 edges, for the vertices of `set_box`."""
_UNEVEN = 0.6180339887  # the golden ratio's fraction, whose multiples never repeat


class Polyhedra(NamedTuple):
    """Room for several polyhedra. Each is a run of vertices, from its `first`."""

    xyz: Floats
    twin: Ints
    """Edge 3v + k leaves vertex v. Its twin comes back. Both count from the `first`."""
    height: Floats
    """The height of one polyhedron's vertices over a plane."""
    number: Ints
    """The number of each of those vertices in the half that is being copied, or -1."""


def make_polyhedra(vertices: int) -> Polyhedra:
    return Polyhedra(
        np.empty((vertices, 3)),
        np.empty(3 * vertices, dtype=np.int64),
        np.empty(vertices),
        np.empty(vertices, dtype=np.int64),
    )


@kernel
def set_box(
    room: Polyhedra, left: float, right: float, front: float, back: float, height: float
) -> None:
    """Makes the first eight vertices a box that stands on z = 0."""
    for vertex in range(8):
        room.xyz[vertex, 0] = right if vertex % 4 in (1, 2) else left
        room.xyz[vertex, 1] = back if vertex % 4 >= 2 else front
        room.xyz[vertex, 2] = height if vertex >= 4 else 0.0
    for edge in range(24):
        room.twin[edge] = _BOX_TWINS[edge]


@inlined
def _following(edge: int) -> int:
    """The next edge of the same vertex. That of an edge's twin goes on round the edge's face."""
    return edge - 2 if edge % 3 == 2 else edge + 1


@inlined
def set_heights(room: Polyhedra, first: int, count: int, plane: Floats) -> tuple[float, float]:
    """Measures a polyhedron from a plane (a, b, c, d). Returns its least and greatest height."""
    least, greatest = np.inf, -np.inf
    for vertex in range(count):
        p = room.xyz[first + vertex]
        height = plane[0] * p[0] + plane[1] * p[1] + plane[2] * p[2] + plane[3]
        room.height[vertex] = height
        least, greatest = min(least, height), max(greatest, height)
    return least, greatest


@inlined
def crossing(room: Polyhedra, first: int, start: int, end: int) -> tuple[float, float, float]:
    """Where the plane of `set_heights` meets the edge between two vertices."""
    p, q = room.xyz[first + start], room.xyz[first + end]
    along = room.height[start] / (room.height[start] - room.height[end])
    return p[0] + along * (q[0] - p[0]), p[1] + along * (q[1] - p[1]), p[2] + along * (q[2] - p[2])


@kernel
def copy_half(room: Polyhedra, first: int, count: int, above: bool, start: int) -> int:
    """Copies the part on one side of the plane of `set_heights`, and counts its vertices.

    There are at most four times as many.
    """
    xyz, number = room.xyz, room.number
    kept = 0
    old_twin, twin = room.twin[3 * first :], room.twin[3 * start :]
    for vertex in range(count):
        number[vertex] = -1
        if (room.height[vertex] > 0) == above:
            number[vertex] = kept
            for axis in range(3):
                xyz[start + kept, axis] = xyz[first + vertex, axis]
            kept += 1
    total = kept
    for vertex in range(count):
        if number[vertex] < 0:
            continue
        for k in range(3):
            edge = 3 * number[vertex] + k
            back = old_twin[3 * vertex + k]
            end = back // 3
            if number[end] >= 0:
                twin[edge] = back + 3 * (number[end] - end)
                continue
            point = xyz[start + total]
            point[0], point[1], point[2] = crossing(room, first, vertex, end)
            twin[edge], twin[3 * total] = 3 * total, edge
            total += 1
    # Each face that was cut is closed by an edge between two new vertices.
    for vertex in range(kept, total):
        back = twin[3 * vertex]
        while back < 3 * kept:
            back = twin[_following(back)]
        twin[back + 1], twin[3 * vertex + 2] = 3 * vertex + 2, back + 1
    return total


@kernel
def volume_of(room: Polyhedra, first: int, count: int) -> float:
    """A polyhedron's volume, as the sum of pyramids from its first vertex to each face.

    Each face is taken once, from its lowest-numbered edge.
    """
    xyz, twin = room.xyz[first:], room.twin[3 * first :]
    total = 0.0
    for start in range(3, 3 * count):
        ax, ay, az = _offset(xyz, start)
        edge = _following(twin[start])
        pyramid = 0.0
        bx, by, bz = _offset(xyz, edge)
        while edge > start:
            edge = _following(twin[edge])
            cx, cy, cz = _offset(xyz, edge)
            pyramid += (
                ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx)
            )
            bx, by, bz = cx, cy, cz
        if edge == start:
            total += pyramid
    return abs(total) / 6


@inlined
def _offset(xyz: Floats, edge: int) -> tuple[float, float, float]:
    """From the first vertex to the one that an edge leaves."""
    vertex = edge // 3
    return xyz[vertex, 0] - xyz[0, 0], xyz[vertex, 1] - xyz[0, 1], xyz[vertex, 2] - xyz[0, 2]


@kernel
def point_within(room: Polyhedra, first: int, count: int) -> tuple[float, float, float]:
    """A point inside a polyhedron.

    It is an uneven mean of the vertices, since the middle may be in line with a mesh's edges.
    """
    x = y = z = total = 0.0
    weight = 1.0
    for vertex in range(first, first + count):
        weight += _UNEVEN - (weight + _UNEVEN > 2)
        x += weight * room.xyz[vertex, 0]
        y += weight * room.xyz[vertex, 1]
        z += weight * room.xyz[vertex, 2]
        total += weight
    return x / total, y / total, z / total
