"""The volume that each block of one model has in common with each block of another.

The models may have any sizes, origins and azimuths. Blocks are upright, so a common volume is a
common height times a common area in plan. Where the sides are not parallel, that area is found by
clipping one footprint to the other, after Sutherland and Hodgman (1974).
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import Floats, Ints, floats
from ..core.compiled import kernel
from ..core.tile_runner import checkpoint
from ..geometry.angles import sin_cos
from ..geometry.box_tree import STACK, Tree, build_tree
from .grid import Blocks, to_world

_PAIRS = 1 << 16
"""About so many pairs are found at a time."""
_TOUCHING = 1e-8
"""Blocks that share no more of a side than this only touch, but for rounding."""
_MOST_CORNERS = 20
"""A clipped footprint has up to 8 corners. The rest is room for those that rounding may add."""


class Intersections(NamedTuple):
    """Some pairs of blocks, each with the volume that they share, in their own unit cubed."""

    first: NDArray[np.int32]
    second: NDArray[np.int32]
    volume: Floats


def add_by_block(sums: Floats, blocks: NDArray[np.integer], values: Floats) -> None:
    """Adds each value to its block's sum. It is quick if the blocks' numbers are close together."""
    if len(blocks):
        least = blocks.min()
        added = np.bincount(blocks - least, values)
        sums[least : least + len(added)] += added


class _Boxes(NamedTuple):
    """Blocks in a frame that both models share."""

    centre: Floats
    half: Floats
    """Half of each side."""
    reach: Floats
    """How far each block reaches from its centre, along the frame's axes."""
    sine: Floats
    cosine: Floats


def intersections(first: Blocks, second: Blocks) -> Iterator[Intersections]:
    """Every pair of a block of `first` and a block of `second` that overlap, in batches."""
    if not (len(first) and len(second)):
        return
    ours = _in_frame_of(second, first)
    theirs = _in_frame_of(second, second)
    tree = build_tree(theirs.centre - theirs.reach, theirs.centre + theirs.reach, leaf=4)
    room = _PAIRS + len(second)  # the last block of a batch may meet every other
    found = Intersections(np.empty(room, np.int32), np.empty(room, np.int32), np.empty(room))
    stack = np.empty(STACK, dtype=np.int64)
    corners = np.empty((2, _MOST_CORNERS, 2))
    start = 0
    while start < len(first):
        checkpoint()
        start, count = _find_pairs(tree, ours, theirs, start, found, stack, corners)
        yield Intersections(
            found.first[:count].copy(), found.second[:count].copy(), found.volume[:count].copy()
        )


def _in_frame_of(model: Blocks, blocks: Blocks) -> _Boxes:
    """The blocks as seen from the first block of `model`, along its axes."""
    azimuth = model.azimuths[0]
    centre = to_world(blocks.centre - model.centre[0], np.array(-azimuth))
    turned = Blocks(centre, blocks.size, blocks.azimuths - azimuth)
    sine, cosine = sin_cos(turned.azimuths)
    return _Boxes(*map(floats, (centre, blocks.size / 2, turned.half_extent, sine, cosine)))


@kernel
def _find_pairs(
    tree: Tree,
    ours: _Boxes,
    theirs: _Boxes,
    block: int,
    found: Intersections,
    stack: Ints,
    corners: Floats,
) -> tuple[int, int]:
    """Fills `found`, from `block` on. Returns the block to go on from, and the count of pairs."""
    count = 0
    while block < len(ours.centre) and count < _PAIRS:
        stack[0] = 1
        depth = 1
        while depth:
            depth -= 1
            node = stack[depth]
            if not _enters(ours, block, tree.box, node):
                continue
            if 2 * node < len(tree.box):
                stack[depth] = 2 * node
                stack[depth + 1] = 2 * node + 1
                depth += 2
                continue
            for position in range(tree.span[node, 0], tree.span[node, 1]):
                other = tree.order[position]
                volume = _common_volume(ours, block, theirs, other, corners)
                if volume > 0:
                    found.first[count] = block
                    found.second[count] = other
                    found.volume[count] = volume
                    count += 1
        block += 1
    return block, count


@kernel
def _enters(boxes: _Boxes, block: int, bounds: Floats, node: int) -> bool:
    for axis in range(3):
        reach = boxes.reach[block, axis] * (1 - _TOUCHING)
        centre = boxes.centre[block, axis]
        if centre + reach <= bounds[node, axis] or centre - reach >= bounds[node, axis + 3]:
            return False
    return True


@kernel
def _common_length(offset: float, half: float, other_half: float) -> float:
    """What two lengths share, whose middles are `offset` apart."""
    shorter = 2 * min(half, other_half)
    length = half + other_half - abs(offset)
    if length >= shorter * (1 - _TOUCHING):
        return shorter
    return length if length > shorter * _TOUCHING else 0.0


@kernel
def _common_volume(ours: _Boxes, block: int, theirs: _Boxes, other: int, corners: Floats) -> float:
    """The volume that two blocks share. It is worked out along the axes of our `block`."""
    rise = theirs.centre[other, 2] - ours.centre[block, 2]
    height = _common_length(rise, ours.half[block, 2], theirs.half[other, 2])
    if height == 0:
        return 0.0
    east = theirs.centre[other, 0] - ours.centre[block, 0]
    north = theirs.centre[other, 1] - ours.centre[block, 1]
    x = east * ours.cosine[block] - north * ours.sine[block]
    y = north * ours.cosine[block] + east * ours.sine[block]
    sine = theirs.sine[other] * ours.cosine[block] - theirs.cosine[other] * ours.sine[block]
    cosine = theirs.cosine[other] * ours.cosine[block] + theirs.sine[other] * ours.sine[block]
    half_x = theirs.half[other, 0]
    half_y = theirs.half[other, 1]
    if min(abs(sine), abs(cosine)) < _TOUCHING:
        is_parallel = abs(sine) < _TOUCHING
        width = _common_length(x, ours.half[block, 0], half_x if is_parallel else half_y)
        length = _common_length(y, ours.half[block, 1], half_y if is_parallel else half_x)
        return width * length * height
    for corner in range(4):
        along_x = half_x if 1 <= corner <= 2 else -half_x
        along_y = half_y if corner >= 2 else -half_y
        corners[0, corner, 0] = x + along_x * cosine + along_y * sine
        corners[0, corner, 1] = y + along_y * cosine - along_x * sine
    count = 4
    for axis in range(2):
        count = _clip(corners[0], count, axis, 1.0, ours.half[block, axis], corners[1])
        count = _clip(corners[1], count, axis, -1.0, ours.half[block, axis], corners[0])
    return _area(corners[0], count) * height


@kernel
def _clip(ring: Floats, count: int, axis: int, sign: float, limit: float, kept: Floats) -> int:
    """Keeps the part of a ring where sign x coordinate <= limit. Returns its count of corners."""
    corners = 0
    for corner in range(count):
        following = (corner + 1) % count
        inside = limit - sign * ring[corner, axis]
        next_inside = limit - sign * ring[following, axis]
        if inside >= 0:
            kept[corners, 0] = ring[corner, 0]
            kept[corners, 1] = ring[corner, 1]
            corners += 1
        if inside * next_inside < 0:
            along = inside / (inside - next_inside)
            kept[corners, 0] = ring[corner, 0] + along * (ring[following, 0] - ring[corner, 0])
            kept[corners, 1] = ring[corner, 1] + along * (ring[following, 1] - ring[corner, 1])
            corners += 1
    return corners


@kernel
def _area(ring: Floats, count: int) -> float:
    """The area of a ring that runs anticlockwise."""
    twice = 0.0
    for corner in range(count):
        following = (corner + 1) % count
        twice += ring[corner, 0] * ring[following, 1] - ring[following, 0] * ring[corner, 1]
    return twice / 2
