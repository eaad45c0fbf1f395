"""The faces of a set of blocks that can be seen from outside it.

A face is hidden where another block has the very same face, looking the other way. A large block's
face against smaller ones is kept, which costs a little time and changes no picture.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..blocks.grid import Blocks, to_world
from ..core.arrays import Floats, Ints
from ..core.tile_runner import checkpoint

_STEPS = 64  # faces are the same if they agree to this part of the smallest side
_MIXER = np.uint64(0x9E3779B97F4A7C15)
_SQUARE = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) / 2


class BlockFaces(NamedTuple):
    """Some faces of some blocks."""

    rows: Ints
    """The block that each is of."""
    sides: Ints
    """From 0 to 5: the low and the high side along the block's X, then its Y, then its Z."""


def outer_faces(blocks: Blocks) -> BlockFaces:
    """The faces that no other of the blocks covers."""
    if not len(blocks):
        return BlockFaces(np.empty(0, np.int64), np.empty(0, np.int64))
    step = blocks.size.min() / _STEPS
    centre = to_world(blocks.centre - blocks.centre[0], -blocks.azimuths) / step
    size = blocks.size / step
    rows = []
    for axis in range(3):
        checkpoint()
        across = [other for other in range(3) if other != axis]
        outline = _mixed(np.zeros(len(blocks), np.uint64), blocks.azimuths * 1000)
        for column in (*centre.T[across], *size.T[across]):
            outline = _mixed(outline, column)
        low = _mixed(outline, centre[:, axis] - size[:, axis] / 2)
        high = _mixed(outline, centre[:, axis] + size[:, axis] / 2)
        rows += [_absent(low, high), _absent(high, low)]
    return BlockFaces(np.concatenate(rows), np.repeat(np.arange(6), [len(side) for side in rows]))


def face_corners(blocks: Blocks, faces: BlockFaces) -> Floats:
    """Each face's corners, anticlockwise as seen from outside: shape (faces, 4, 3)."""
    unit_faces = np.empty((6, 4, 3))
    for side in range(6):
        axis, is_high = divmod(side, 2)
        square = _SQUARE if is_high else _SQUARE[::-1]
        unit_faces[side] = np.roll(np.column_stack([[is_high - 0.5] * 4, square]), axis, axis=1)
    offsets = unit_faces[faces.sides] * blocks.size[faces.rows, None]
    return blocks.centre[faces.rows, None] + to_world(offsets, blocks.azimuths[faces.rows, None])


def _mixed(keys: np.ndarray, values: Floats) -> np.ndarray:
    """Hashes one more column, rounded to whole numbers, into 64-bit keys."""
    mixed = (keys + np.rint(values).astype(np.int64).view(np.uint64)) * _MIXER
    return np.asarray((mixed ^ (mixed >> np.uint64(29))) * _MIXER)


def _absent(keys: np.ndarray, among: np.ndarray) -> Ints:
    """The positions of the keys that are not among the others."""
    order = np.argsort(keys)
    rising = keys[order]
    others = np.sort(among)
    nearest = others[np.searchsorted(others, rising).clip(max=len(others) - 1)]
    return np.asarray(np.sort(order[nearest != rising]))
