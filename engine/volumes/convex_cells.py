"""The shares of one box that several boundaries cross, from the convex cells that they leave.

The box is cut by the plane of each triangle in turn, and each half again by those that still pass
through it. No boundary then passes through a cell, so one point tells whose its volume is. All the
shares come from the same cells, so one boundary more adds only its own cuts.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats, Ints
from ..core.compiled import inlined, kernel
from ..meshes.triangle_index import Column, Triangles, facing_at
from .polyhedra import (
    Polyhedra,
    copy_half,
    crossing,
    make_polyhedra,
    point_within,
    set_box,
    set_heights,
    volume_of,
)
from .sides import Needle, holds, make_needle

_HAIR = 1e-14  # a plane that takes less than this share of the box's size cuts nothing


class Box(NamedTuple):
    """A block, or a part of one: a column between two elevations."""

    column: Column
    toe: float
    crest: float


class Question(NamedTuple):
    """The rows of sides whose shares are wanted in a box, and what can decide them."""

    sides: Ints
    rows: Ints
    boundaries: Ints
    sources: Ints
    """Those boundaries' triangles in the column, but for solids' that are beneath the box."""


class Cutting(NamedTuple):
    """Room to work in. Coordinates are in the column's frame, with z from the toe."""

    corners: Floats
    """Those of each of the question's triangles."""
    blades: Floats
    """Shape (room, 4, 4): the plane of a cut, then three planes that it is on the upper side of."""
    cells: Polyhedra
    waiting: Ints
    """For each cell yet to be cut: its first vertex, its count of them, and its next blade."""
    needle: Needle


def make_cutting(triangles: int, boundaries: int) -> Cutting:
    return Cutting(
        np.empty((triangles, 3, 3)),
        np.empty((4 * triangles, 4, 4)),
        make_polyhedra(4 * triangles),
        np.empty((4 * triangles + 1, 3), dtype=np.int64),
        make_needle(0, boundaries),
    )


@kernel
def add_shares(
    triangles: Triangles,
    solid: Ints,
    question: Question,
    box: Box,
    weight: float,
    cutting: Cutting,
    shares: Floats,
) -> bool:
    """Adds `weight` times each row's share of the box to `shares`. False if there is no room."""
    column, cells, waiting = box.column, cutting.cells, cutting.waiting
    width, depth = column.right - column.left, column.back - column.front
    height = box.crest - box.toe
    hair = _HAIR * max(width, depth, height)
    _set_corners(triangles, question.sources, box, cutting.corners)
    blades = _set_blades(triangles, solid, question.sources, height, cutting)
    set_box(cells, column.left, column.right, column.front, column.back, height)
    waiting[0, 0], waiting[0, 1], waiting[0, 2] = 0, 8, 0
    pending = 1
    while pending:
        pending -= 1
        first, count, blade = waiting[pending]
        while blade < blades and not _cuts(cutting.blades[blade], cells, first, count, hair):
            blade += 1
        if blade == blades:
            share = volume_of(cells, first, count) / (width * depth * height)
            x, y, z = point_within(cells, first, count)
            _credit(triangles, question, x, y, z, weight * share, cutting, shares)
            continue
        free = first + count  # the cells that wait are all before this one
        if free + 8 * count > len(cells.xyz):
            return False
        for side in range(2):
            half_count = copy_half(cells, first, count, side == 1, free)
            waiting[pending, 0], waiting[pending, 1], waiting[pending, 2] = (
                free,
                half_count,
                blade + 1,
            )
            pending += 1
            free += half_count
    return True


@inlined
def _set_corners(triangles: Triangles, sources: Ints, box: Box, corners: Floats) -> None:
    """Copies the corners of the triangles `sources` into the box's own frame."""
    column = box.column
    for place in range(len(sources)):
        for k in range(3):
            x, y, z = triangles.corners[sources[place], k]
            east, north = x - column.x, y - column.y
            corners[place, k, 0] = east * column.cosine - north * column.sine
            corners[place, k, 1] = east * column.sine + north * column.cosine
            corners[place, k, 2] = z - box.toe


@kernel
def _set_blades(
    triangles: Triangles, solid: Ints, sources: Ints, height: float, cutting: Cutting
) -> int:
    """Lists the cuts to make, and returns their count.

    There is one for each triangle at the box's height, and an upright one through each edge of a
    surface's rim.
    """
    count = 0
    for place in range(len(sources)):
        corners = cutting.corners[place]
        if (
            min(corners[0, 2], corners[1, 2], corners[2, 2]) < height
            and max(corners[0, 2], corners[1, 2], corners[2, 2]) > 0
        ):
            count += _set_face(corners, cutting.blades[count])
        if not solid[triangles.boundary[sources[place]]]:
            for k in range(3):
                p, q = corners[k], corners[(k + 1) % 3]
                if _is_rim(triangles, sources, cutting.corners, place, p, q):
                    count += _set_wall(p, q, cutting.blades[count])
    return count


@kernel
def _is_rim(
    triangles: Triangles, sources: Ints, corners: Floats, place: int, p: Floats, q: Floats
) -> bool:
    """Whether the boundary's edges from p to q outnumber those that come back."""
    boundary, excess = triangles.boundary[sources[place]], 0
    for other in range(len(sources)):
        if triangles.boundary[sources[other]] == boundary:
            for k in range(3):
                start, end = corners[other, k], corners[other, (k + 1) % 3]
                excess += _same(start, p) and _same(end, q)
                excess -= _same(start, q) and _same(end, p)
    return excess > 0


@inlined
def _same(p: Floats, q: Floats) -> bool:
    return bool(p[0] == q[0] and p[1] == q[1] and p[2] == q[2])


@kernel
def _set_plane(a: float, b: float, c: float, through: Floats, plane: Floats) -> bool:
    """Sets the plane that has the normal (a, b, c), of any length. False if that is 0."""
    length = math.sqrt(a * a + b * b + c * c)
    plane[0], plane[1], plane[2] = a / length, b / length, c / length
    plane[3] = -(plane[0] * through[0] + plane[1] * through[1] + plane[2] * through[2])
    return length > 0


@kernel
def _set_face(t: Floats, blade: Floats) -> bool:
    """Sets the blade of the triangle `t`. False if it has no area."""
    ux, uy, uz = t[1, 0] - t[0, 0], t[1, 1] - t[0, 1], t[1, 2] - t[0, 2]
    vx, vy, vz = t[2, 0] - t[0, 0], t[2, 1] - t[0, 1], t[2, 2] - t[0, 2]
    a, b, c = uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx
    for k in range(3):
        p, q = t[k], t[(k + 1) % 3]
        x, y, z = q[0] - p[0], q[1] - p[1], q[2] - p[2]
        _set_plane(b * z - c * y, c * x - a * z, a * y - b * x, p, blade[k + 1])
    return _set_plane(a, b, c, t[0], blade[0])


@kernel
def _set_wall(p: Floats, q: Floats, blade: Floats) -> bool:
    """Sets an upright blade along the edge from p to q. False if the edge is upright itself."""
    x, y = q[0] - p[0], q[1] - p[1]
    _set_plane(x, y, 0.0, p, blade[1])
    _set_plane(-x, -y, 0.0, q, blade[2])
    _set_plane(-x, -y, 0.0, q, blade[3])  # it has only two ends
    return _set_plane(y, -x, 0.0, p, blade[0])


@inlined
def _cuts(blade: Floats, cells: Polyhedra, first: int, count: int, hair: float) -> bool:
    """Whether a blade may pass through a cell. One cut too many changes no share."""
    least, greatest = set_heights(cells, first, count, blade[0])
    if least > -hair or greatest < hair:
        return False
    reached = 0  # a bit for each of the blade's edges that some of the section is within
    for vertex in range(count):
        if cells.height[vertex] > 0:
            for k in range(3):
                end = cells.twin[3 * (first + vertex) + k] // 3
                if cells.height[end] > 0:
                    continue
                x, y, z = crossing(cells, first, vertex, end)
                for edge in range(3):
                    plane = blade[edge + 1]
                    within = plane[0] * x + plane[1] * y + plane[2] * z + plane[3] > hair
                    reached |= within << edge
    return reached == 0b111


@kernel
def _credit(
    triangles: Triangles,
    question: Question,
    x: float,
    y: float,
    z: float,
    share: float,
    cutting: Cutting,
    shares: Floats,
) -> None:
    """Adds a cell's share to each row that holds this point of it."""
    needle = cutting.needle
    for boundary in question.boundaries:
        needle.under[boundary] = needle.covered[boundary] = 0
    for place in range(len(question.sources)):
        facing, height = facing_at(cutting.corners[place], x, y)
        if facing:
            boundary = triangles.boundary[question.sources[place]]
            needle.covered[boundary] += facing
            needle.under[boundary] += facing * (height > z)
    for row in question.rows:
        counts = True
        for boundary in question.boundaries:
            counts = counts and holds(question.sides[row, boundary], needle, boundary)
        shares[row] += share * counts
