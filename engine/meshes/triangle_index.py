"""Triangles indexed in plan: clipping them to a column, and counting those over a point."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats, Ints, floats, ints
from ..core.compiled import inlined, kernel
from ..core.tile_runner import abandonable, checkpoint
from ..geometry.box_tree import STACK, Tree, build_tree

_BATCH = 16384  # points between looks at the cancel button


class Triangles(NamedTuple):
    """Triangles in a tree of their boxes in plan."""

    tree: Tree
    corners: Floats
    """Shape (n, 3, 3), in the tree's order."""
    shell: Ints
    """Each triangle's connected part."""
    boundary: Ints
    """Which of several meshes each triangle is from."""


class Column(NamedTuple):
    """A rectangle, in a frame whose origin is (x, y) and whose Y axis has this sine and cosine."""

    x: float
    y: float
    sine: float
    cosine: float
    left: float
    right: float
    front: float
    back: float


class Pieces(NamedTuple):
    """The parts of triangles that are in one column, in its frame, as triangles."""

    corners: Floats
    """Shape (room, 3, 3), lowest corner first."""
    area: Floats
    """Plan area as a share of the column's: positive facing up, 0 if upright."""
    source: Ints
    """The triangle that each piece was cut from."""
    stack: Ints
    """Room for a walk of the tree."""
    ring: Floats
    """Room for one polygon, before and after a cut."""


@abandonable
def index_triangles(
    corners: Floats, shell: Ints | None = None, boundary: Ints | None = None
) -> Triangles:
    """Puts triangles in a tree, by their boxes in plan. By default all are of one shell."""
    a, b, c = (corners[:, corner, :2] for corner in range(3))
    tree = build_tree(np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c), leaf=8)
    shell = np.zeros(len(corners), dtype=np.int64) if shell is None else shell
    boundary = np.zeros_like(shell) if boundary is None else boundary
    order = tree.order
    return Triangles(tree, floats(corners[order]), ints(shell[order]), ints(boundary[order]))


def make_pieces(room: int) -> Pieces:
    source, stack = np.empty(room, dtype=np.int64), np.empty(STACK, dtype=np.int64)
    return Pieces(np.empty((room, 3, 3)), np.empty(room), source, stack, np.empty((2, 16, 3)))


@inlined
def next_leaf(tree: Tree, stack: Ints, depth: int, box: tuple[float, ...]) -> tuple[int, int]:
    """Goes on with a walk: the next leaf that meets the box, or 0, and the stack's new depth."""
    while depth:
        depth -= 1
        node = stack[depth]
        node_box = tree.box[node]
        if (
            node_box[0] > box[2]
            or node_box[2] < box[0]
            or node_box[1] > box[3]
            or node_box[3] < box[1]
        ):
            continue
        if 2 * node >= len(tree.box):
            return node, depth
        stack[depth], stack[depth + 1] = 2 * node + 1, 2 * node
        depth += 2
    return 0, 0


@kernel
def clip(triangles: Triangles, column: Column, pieces: Pieces) -> int:
    """Cuts the triangles to a column. Returns the count of pieces, or -1 if there is no room."""
    c, ring = column, pieces.ring
    u, v = (c.left + c.right) / 2, (c.front + c.back) / 2
    width, depth = c.right - c.left, c.back - c.front
    x, y = c.x + u * c.cosine + v * c.sine, c.y + v * c.cosine - u * c.sine
    reach_x = (width * abs(c.cosine) + depth * abs(c.sine)) / 2 + 1e-15 * abs(x)
    reach_y = (width * abs(c.sine) + depth * abs(c.cosine)) / 2 + 1e-15 * abs(y)
    box = (x - reach_x, y - reach_y, x + reach_x, y + reach_y)
    count, waiting = 0, 1
    pieces.stack[0] = 1
    while True:
        leaf, waiting = next_leaf(triangles.tree, pieces.stack, waiting, box)
        if leaf == 0:
            return count
        for source in range(triangles.tree.span[leaf, 0], triangles.tree.span[leaf, 1]):
            past_any, past_all = 0, 0b1111  # a bit for each side of the column
            for k in range(3):
                east = triangles.corners[source, k, 0] - c.x
                north = triangles.corners[source, k, 1] - c.y
                u, v = east * c.cosine - north * c.sine, east * c.sine + north * c.cosine
                ring[0, k, 0], ring[0, k, 1], ring[0, k, 2] = u, v, triangles.corners[source, k, 2]
                past = (u <= c.left) + 2 * (u >= c.right) + 4 * (v <= c.front) + 8 * (v >= c.back)
                past_any, past_all = past_any | past, past_all & past
            if past_all:
                continue
            sides, current = 3, 0
            for side, limit in enumerate((c.left, c.right, c.front, c.back)):
                if past_any >> side & 1:
                    axis = side >> 1
                    keep = 1 - 2 * (side & 1)
                    sides = _cut(ring[current], sides, axis, limit, keep, ring[1 - current])
                    current = 1 - current
            if count + sides - 2 > len(pieces.area):
                return -1
            for k in range(1, sides - 1):
                _store(ring[current], k, width * depth, pieces, count)
                pieces.source[count] = source
                count += 1


@inlined
def _cut(ring: Floats, sides: int, axis: int, limit: float, keep: int, out: Floats) -> int:
    """Keeps the part of a convex ring where `keep` x (coordinate - limit) is not negative."""
    count, before = 0, sides - 1
    for k in range(sides):
        was, now = keep * (ring[before, axis] - limit), keep * (ring[k, axis] - limit)
        if was * now < 0:
            along = was / (was - now)
            for i in range(3):
                out[count, i] = ring[before, i] + (ring[k, i] - ring[before, i]) * along
            out[count, axis] = limit
            count += 1
        if now >= 0:
            out[count, 0], out[count, 1], out[count, 2] = ring[k, 0], ring[k, 1], ring[k, 2]
            count += 1
        before = k
    return count


@inlined
def _store(ring: Floats, k: int, plan: float, pieces: Pieces, at: int) -> None:
    """Stores the triangle of a ring's corners 0, k and k + 1. `plan` is the column's area."""
    a, b, c = 0, k, k + 1
    one = (ring[b, 0] - ring[a, 0]) * (ring[c, 1] - ring[a, 1])
    other = (ring[c, 0] - ring[a, 0]) * (ring[b, 1] - ring[a, 1])
    pieces.area[at] = (one - other) / (2 * plan)
    if ring[a, 2] > ring[b, 2]:
        a, b = b, a
    if ring[b, 2] > ring[c, 2]:
        b, c = c, b
    if ring[a, 2] > ring[b, 2]:
        a, b = b, a
    for i in range(3):
        corners = pieces.corners[at]
        corners[0, i], corners[1, i], corners[2, i] = ring[a, i], ring[b, i], ring[c, i]


def windings(triangles: Triangles, xyz: Floats, shell: Ints | int = -1) -> Ints:
    """For each point, the triangles above it that face up less those that face down.

    That is 1 inside a solid or under a surface. Only the given shell counts, or all for -1.
    """
    out = np.empty(len(xyz), dtype=np.int64)
    stack = np.empty(STACK, dtype=np.int64)
    only = ints(np.broadcast_to(shell, len(xyz)))
    xyz = floats(xyz)
    for first in range(0, len(xyz), _BATCH):
        checkpoint()
        rows = slice(first, first + _BATCH)
        _windings(triangles, xyz[rows], only[rows], stack, out[rows])
    return out


@kernel
def _side(px: float, py: float, qx: float, qy: float) -> tuple[float, int]:
    """Twice the area of (origin, p, q), and its sign.

    On the line, the origin is taken to be a hair east and then north of where it is. So a point
    under an edge or a vertex is in exactly one of the triangles that meet there.
    """
    area = px * qy - py * qx
    lean = area if area != 0 else py - qy if py != qy else qx - px
    return area, (lean > 0) - (lean < 0)


@kernel
def facing_at(t: Floats, x: float, y: float) -> tuple[int, float]:
    """How the triangle `t` faces at (x, y), and its height: 1 is up, -1 down, 0 not there."""
    wa, sa = _side(t[1, 0] - x, t[1, 1] - y, t[2, 0] - x, t[2, 1] - y)
    wb, sb = _side(t[2, 0] - x, t[2, 1] - y, t[0, 0] - x, t[0, 1] - y)
    wc, sc = _side(t[0, 0] - x, t[0, 1] - y, t[1, 0] - x, t[1, 1] - y)
    if sa != sb or sb != sc or sa == 0:
        return 0, 0.0
    return sa, t[0, 2] + (wb * (t[1, 2] - t[0, 2]) + wc * (t[2, 2] - t[0, 2])) / (wa + wb + wc)


@kernel
def hits_at(triangles: Triangles, x: float, y: float, stack: Ints, hits: Floats) -> int:
    """Lists the height, facing and boundary of each triangle at (x, y). -1 if there is no room."""
    stack[0], waiting, count = 1, 1, 0
    while True:
        leaf, waiting = next_leaf(triangles.tree, stack, waiting, (x, y, x, y))
        if leaf == 0:
            return count
        for source in range(triangles.tree.span[leaf, 0], triangles.tree.span[leaf, 1]):
            facing, z = facing_at(triangles.corners[source], x, y)
            if facing:
                if count == len(hits):
                    return -1
                hits[count, 0] = z
                hits[count, 1] = facing
                hits[count, 2] = triangles.boundary[source]
                count += 1


@kernel
def _windings(triangles: Triangles, xyz: Floats, only: Ints, stack: Ints, out: Ints) -> None:
    for point in range(len(xyz)):
        x, y, z = xyz[point]
        stack[0], waiting, total = 1, 1, 0
        while True:
            leaf, waiting = next_leaf(triangles.tree, stack, waiting, (x, y, x, y))
            if leaf == 0:
                break
            for source in range(triangles.tree.span[leaf, 0], triangles.tree.span[leaf, 1]):
                if only[point] < 0 or triangles.shell[source] == only[point]:
                    facing, height = facing_at(triangles.corners[source], x, y)
                    total += facing * (height > z)
        out[point] = total
