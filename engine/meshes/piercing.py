"""Where straight segments pass through triangles."""

from __future__ import annotations

import numpy as np

from ..core.arrays import Floats, Ints, floats, ints
from ..core.compiled import kernel
from ..core.tile_runner import checkpoint
from ..geometry.box_tree import STACK
from .triangle_index import Triangles, next_leaf

_BATCH = 4096


def pierce(triangles: Triangles, start: Floats, end: Floats, slack: float) -> tuple[Ints, Floats]:
    """Finds where segments cross triangles: each crossing's segment, and its place from 0 to 1.

    With a positive `slack` a crossing at an edge or an end is found, perhaps twice. With a negative
    one it is not.
    """
    segment, along, _ = pierced_triangles(triangles, start, end, slack)
    return segment, along


def pierced_triangles(
    triangles: Triangles, start: Floats, end: Floats, slack: float
) -> tuple[Ints, Floats, Ints]:
    """The same as `pierce`, and also each crossing's row in the triangles' `corners`."""
    crossings = [np.empty((0, 3))]
    hits = np.empty((_BATCH, 3))
    stack = np.empty(STACK, dtype=np.int64)
    for first in range(0, len(start), _BATCH):
        checkpoint()
        batch = floats(np.hstack([start[first : first + _BATCH], end[first : first + _BATCH]]))
        while (count := _pierce(triangles, batch, slack, stack, hits)) < 0:
            hits = np.empty((4 * len(hits), 3))
        crossings.append(hits[:count] + np.array([first, 0, 0]))
    segment, along, triangle = np.vstack(crossings).T
    return ints(segment), along.clip(0, 1), ints(triangle)


@kernel
def _along(t: Floats, s: Floats, slack: float) -> float:
    """How far along the segment `s` it crosses the triangle `t`, by Möller and Trumbore's test.

    It is NaN if the segment misses the triangle or lies in its plane.
    """
    dx, dy, dz = s[3] - s[0], s[4] - s[1], s[5] - s[2]
    ax, ay, az = t[1, 0] - t[0, 0], t[1, 1] - t[0, 1], t[1, 2] - t[0, 2]
    bx, by, bz = t[2, 0] - t[0, 0], t[2, 1] - t[0, 1], t[2, 2] - t[0, 2]
    ox, oy, oz = s[0] - t[0, 0], s[1] - t[0, 1], s[2] - t[0, 2]
    nx, ny, nz = ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx
    across = -(dx * nx + dy * ny + dz * nz)
    if across**2 <= 1e-16 * (dx * dx + dy * dy + dz * dz) * (nx * nx + ny * ny + nz * nz):
        return np.nan
    px, py, pz = oy * dz - oz * dy, oz * dx - ox * dz, ox * dy - oy * dx
    u, v = (bx * px + by * py + bz * pz) / across, -(ax * px + ay * py + az * pz) / across
    along = (ox * nx + oy * ny + oz * nz) / across
    return float(along) if min(u, v, 1 - u - v, along, 1 - along) >= -slack else np.nan


@kernel
def _ends_at_a_corner(t: Floats, s: Floats) -> bool:
    """Whether a segment ends at a triangle's corner, and so can cross it only by rounding."""
    for corner in range(3):
        for end in (0, 3):
            if t[corner, 0] == s[end] and t[corner, 1] == s[end + 1] and t[corner, 2] == s[end + 2]:
                return True
    return False


@kernel
def _pierce(triangles: Triangles, segments: Floats, slack: float, stack: Ints, hits: Floats) -> int:
    """Fills `hits` with each crossing's segment, place and triangle. Gives their count, or -1."""
    count = 0
    for index in range(len(segments)):
        s = segments[index]  # x, y and z of its start, and then of its end
        box = (min(s[0], s[3]), min(s[1], s[4]), max(s[0], s[3]), max(s[1], s[4]))
        stack[0], waiting = 1, 1
        while True:
            leaf, waiting = next_leaf(triangles.tree, stack, waiting, box)
            if leaf == 0:
                break
            for source in range(triangles.tree.span[leaf, 0], triangles.tree.span[leaf, 1]):
                along = _along(triangles.corners[source], s, slack)
                if np.isnan(along):
                    continue
                if slack >= 0 or not _ends_at_a_corner(triangles.corners[source], s):
                    if count == len(hits):
                        return -1
                    hits[count, 0], hits[count, 1] = index, along
                    hits[count, 2] = source
                    count += 1
    return count
