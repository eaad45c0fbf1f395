"""The volume that several boundaries leave in one box, from dense vertical needles.

Each needle's length inside is exact. Across a slice that length is linear between the places
where a triangle starts, ends or crosses another, so one needle between each two gives the slice's
exact area. Slices are added by Simpson's rule, halving until it settles. Evenly spaced needles
would need hundreds a side to be within 1e-3 of an upright wall.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints
from ..compiled import kernel
from ..sorting import shell_sort
from .sides import Needle, Side, counted_length, make_needle
from .triangles import Column, Pieces, Triangles

_LEVELS = 20


class Box(NamedTuple):
    column: Column
    toe: float
    crest: float


class Needles(NamedTuple):
    """Room to work in."""

    segments: Floats
    """Where a slice cuts each piece: x0, x1, z0, dz/dx, facing, boundary."""
    xs: Floats
    ys: Floats
    kinks: Floats
    heights: Floats
    active: Ints
    needle: Needle
    intervals: Floats
    sides: Ints
    place: Ints
    """Each boundary's place among the `sides` that matter in one box."""


def make_needles(pieces: int, boundaries: int) -> Needles:
    return Needles(
        np.empty((pieces, 6)),
        np.empty(2 * pieces + 2),
        np.empty(9 * pieces + 2),
        np.empty(16 * pieces + 2),
        np.empty((2, pieces + 2)),
        np.empty(pieces, dtype=np.int64),
        make_needle(pieces, boundaries),
        np.empty((_LEVELS + 2, 6)),
        np.empty(boundaries, dtype=np.int64),
        np.empty(boundaries, dtype=np.int64),
    )


@kernel
def needle_share(
    triangles: Triangles,
    pieces: Pieces,
    count: int,
    sides: Ints,
    box: Box,
    tolerance: float,
    n: Needles,
) -> float:
    """The share of the box that is on the right side of every boundary."""
    matter = 0
    for boundary in range(len(sides)):  # so that a needle costs nothing for those that are ignored
        if sides[boundary] != Side.IGNORED:
            n.sides[matter], n.place[boundary] = sides[boundary], matter
            matter += 1
    sides = n.sides[:matter]
    front, back = box.column.front, box.column.back
    n.ys[0], n.ys[1], breaks = front, back, 2
    for piece in range(count):
        t = pieces.corners[piece]
        for k in range(3):
            p, q = t[k], t[(k + 1) % 3]
            n.ys[breaks] = p[1]
            breaks += 1
            for level in (box.toe, box.crest):
                if (p[2] - level) * (q[2] - level) < 0:
                    n.ys[breaks] = p[1] + (q[1] - p[1]) * (level - p[2]) / (q[2] - p[2])
                    breaks += 1
    shell_sort(n.ys, breaks, breaks)
    total, hair = 0.0, 1e-13 * (back - front)
    for i in range(breaks - 1):
        a, b = n.ys[i], n.ys[i + 1]
        if b - a < 4 * hair:
            continue
        # The area may jump at a break, so the ends are taken from just inside.
        fa = _slice(triangles, pieces, count, sides, box, a + hair, n)
        fm = _slice(triangles, pieces, count, sides, box, (a + b) / 2, n)
        fb = _slice(triangles, pieces, count, sides, box, b - hair, n)
        waiting, level = 0, 0.0
        while True:
            fl = _slice(triangles, pieces, count, sides, box, (3 * a + b) / 4, n)
            fr = _slice(triangles, pieces, count, sides, box, (a + 3 * b) / 4, n)
            width = (b - a) / (back - front)
            coarse = width * (fa + 4 * fm + fb) / 6
            fine = width * (fa + 4 * fl + 2 * fm + 4 * fr + fb) / 12
            if level < _LEVELS and (abs(fine - coarse) > tolerance or width > 0.3):
                level += 1
                row = n.intervals[waiting]
                row[0], row[1], row[2], row[3], row[4], row[5] = (a + b) / 2, b, fm, fr, fb, level
                waiting += 1
                b, fm, fb = (a + b) / 2, fl, fm
                continue
            total += fine
            if waiting == 0:
                break
            waiting -= 1
            a, b, fa, fm, fb, level = n.intervals[waiting]
    return total


@kernel
def _slice(
    triangles: Triangles, pieces: Pieces, count: int, sides: Ints, box: Box, y: float, n: Needles
) -> float:
    """The share of the upright slice at y that counts."""
    left, right = box.column.left, box.column.right
    n.xs[0], n.xs[1], segments = left, right, 0
    for piece in range(count):
        t = pieces.corners[piece]
        behind = (t[0, 1] > y) + (t[1, 1] > y) + (t[2, 1] > y)
        if behind == 0 or behind == 3:
            continue
        boundary = n.place[triangles.boundary[pieces.source[piece]]]
        x0 = x1 = z0 = z1 = 0.0
        for k in range(3):
            p, q = t[k], t[(k + 1) % 3]
            if (p[1] > y) != (q[1] > y):
                along = (y - p[1]) / (q[1] - p[1])
                x0, z0, x1, z1 = x1, z1, p[0] + along * (q[0] - p[0]), p[2] + along * (q[2] - p[2])
        if x1 < x0:
            x0, z0, x1, z1 = x1, z1, x0, z0
        if x1 > x0:
            row = n.segments[segments]
            row[0], row[1], row[2], row[3] = x0, x1, z0, (z1 - z0) / (x1 - x0)
            row[4], row[5] = np.sign(pieces.area[piece]), boundary
            segments += 1
            n.xs[2 * segments], n.xs[2 * segments + 1] = x0, x1
    shell_sort(n.xs, 2 * segments + 2, 2 * segments + 2)
    total = 0.0
    for i in range(2 * segments + 1):
        if n.xs[i + 1] - n.xs[i] > 1e-14 * (right - left):
            total += _strip(segments, sides, box, n.xs[i], n.xs[i + 1], n)
    return total / ((right - left) * (box.crest - box.toe))


@kernel
def _strip(segments: int, sides: Ints, box: Box, a: float, b: float, n: Needles) -> float:
    """The area that counts between x = a and b, where no segment starts or ends."""
    active, start, end = 0, n.heights[0], n.heights[1]
    for segment in range(segments):
        x0, x1, z0, slope, _, _ = n.segments[segment]
        if x0 <= a and b <= x1:
            n.active[active] = segment
            start[active], end[active] = z0 + slope * (a - x0), z0 + slope * (b - x0)
            active += 1
    start[active] = end[active] = box.toe
    start[active + 1] = end[active + 1] = box.crest
    n.kinks[0], n.kinks[1], kinks = a, b, 2
    for i in range(active):
        for j in range(i + 1, active + 2):
            before, after = start[i] - start[j], end[i] - end[j]
            # Room runs out only if each of thousands of sheets crosses dozens within one strip.
            if before * after < 0 and kinks < len(n.kinks):
                n.kinks[kinks] = a + (b - a) * before / (before - after)
                kinks += 1
    shell_sort(n.kinks, kinks, kinks)
    total = 0.0
    for i in range(kinks - 1):
        x = (n.kinks[i] + n.kinks[i + 1]) / 2
        total += (n.kinks[i + 1] - n.kinks[i]) * _needle(active, sides, box, x, n)
    return total


@kernel
def _needle(active: int, sides: Ints, box: Box, x: float, n: Needles) -> float:
    for i in range(active):
        x0, _, z0, slope, facing, boundary = n.segments[n.active[i]]
        hit = n.needle.hits[i]
        hit[0], hit[1], hit[2] = z0 + slope * (x - x0), facing, boundary
    needle = Needle(n.needle.hits, n.needle.under[: len(sides)], n.needle.covered[: len(sides)])
    return counted_length(needle, active, sides, box.toe, box.crest, 0)
