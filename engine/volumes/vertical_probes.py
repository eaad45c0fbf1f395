"""Boundaries probed along fixed vertical lines: at points, and by a pattern of needles."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..blocks.grid import Blocks
from ..core.arrays import Floats, Ints, floats
from ..core.compiled import kernel
from ..core.tile_runner import checkpoint
from ..geometry.angles import sin_cos
from ..geometry.box_tree import STACK
from ..meshes.triangle_index import Triangles, hits_at
from .sides import Needle, counted_length, descend, holds, make_needle

_BATCH = 100_000  # needles between looks at the cancel button


class Layout(NamedTuple):
    """Where the needles of some blocks stand."""

    needles: Floats
    """As `needle_layout` gives them."""
    span: Ints
    """Each block's first and past-the-last needle."""
    layers: int
    """The sub-blocks in a block's height, or 0 for each needle's exact length."""


def _in_batches(
    count: int, batch: int, boundaries: int, work: Callable[[slice, Needle, Ints], bool]
) -> None:
    """Runs a kernel, which returns False if a needle has no room for all that it meets."""
    needle = make_needle(64, boundaries)
    stack = np.empty(STACK, dtype=np.int64)
    for first in range(0, count, batch):
        checkpoint()
        while not work(slice(first, first + batch), needle, stack):
            needle = make_needle(4 * len(needle.hits), boundaries)


def first_holding(triangles: Triangles, sides: Ints, xyz: Floats) -> Ints:
    """For each point, the first row of (boundary, side) that holds it, or else `len(sides)`."""
    out = np.empty(len(xyz), dtype=np.int64)

    def work(rows: slice, needle: Needle, stack: Ints) -> bool:
        return _first_holding(triangles, sides, xyz[rows], needle, stack, out[rows])

    _in_batches(len(xyz), _BATCH, len(sides), work)
    return out


def probed_shares(triangles: Triangles, sides: Ints, blocks: Blocks, layout: Layout) -> Floats:
    """The share of each block that is on all the `sides`, as its needles measure it."""
    boxes = floats(np.column_stack([blocks.centre, blocks.size, *sin_cos(blocks.azimuths)]))
    out = np.empty(len(blocks))

    def work(rows: slice, needle: Needle, stack: Ints) -> bool:
        part = layout._replace(span=layout.span[rows])
        return _probed_shares(triangles, sides, boxes[rows], part, needle, stack, out[rows])

    most_needles = int(np.diff(layout.span).max(initial=1))
    _in_batches(len(blocks), 1 + _BATCH // most_needles, len(sides), work)
    return out


@kernel
def _first_holding(
    triangles: Triangles, sides: Ints, xyz: Floats, needle: Needle, stack: Ints, out: Ints
) -> bool:
    count = 0
    for point in range(len(xyz)):
        x, y, z = xyz[point]
        if point == 0 or x != xyz[point - 1, 0] or y != xyz[point - 1, 1]:
            count = hits_at(triangles, x, y, stack, needle.hits)
        if count < 0:
            return False
        descend(needle, count, z)
        row = 0
        while row < len(sides) and not holds(sides[row, 1], needle, sides[row, 0]):
            row += 1
        out[point] = row
    return True


@kernel
def _probed_shares(
    triangles: Triangles,
    sides: Ints,
    boxes: Floats,
    layout: Layout,
    needle: Needle,
    stack: Ints,
    out: Floats,
) -> bool:
    for block in range(len(boxes)):
        x, y, z, dx, dy, dz, sine, cosine = boxes[block]
        toe, crest = z - dz / 2, z + dz / 2
        total = weights = 0.0
        for k in range(layout.span[block, 0], layout.span[block, 1]):
            u, v = layout.needles[k, 0] * dx, layout.needles[k, 1] * dy
            weight = layout.needles[k, 2]
            east, north = x + (u * cosine + v * sine), y + (v * cosine - u * sine)
            count = hits_at(triangles, east, north, stack, needle.hits)
            if count < 0:
                return False
            share = counted_length(needle, count, sides, toe, crest, layout.layers) / (crest - toe)
            if layout.layers:
                share = np.rint(share * layout.layers) / layout.layers
            total += weight * share
            weights += weight
        out[block] = min(total / weights, 1.0)
    return True
