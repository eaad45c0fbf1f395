"""Finds blocks that overlap in a stream, as when two models were merged."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import Floats, Ints, floats
from ..core.compiled import kernel
from ..core.tile_runner import checkpoint
from ..geometry.box_tree import STACK, Tree, build_tree
from .grid import Blocks, Grid, to_world

_SLACK = 0.02  # of a block's size, for coordinates that were rounded


class OverlapFinder:
    """Blocks are kept in cells of the first one's grid. If all are its cells, none can overlap.

    Rows with the very same box are repeats or shares of one block, and do not count here.
    """

    def __init__(self) -> None:
        self._grid: Grid | None = None
        self._middles: list[NDArray[Any]] = []
        self._halves: list[NDArray[Any]] = []
        self._regular = True

    def add(self, blocks: Blocks) -> None:
        grid = self._grid = self._grid or Grid(
            tuple(blocks.centre[0]), tuple(blocks.size[0]), (1, 1, 1), blocks.azimuths[0]
        )
        size, turned = blocks.size.copy(), (blocks.azimuths - grid.azimuth) % 180 != 0
        size[turned, :2] = (
            size[turned, :2].min(axis=1, keepdims=True) / 2**0.5
        )  # a square within it
        middle, half = (
            grid.local(blocks.centre) / grid.size,
            (size / grid.size / 2).astype(np.float32),
        )
        regular = bool((half == 0.5).all() and (np.abs(middle - np.rint(middle)) < _SLACK).all())
        self._regular &= regular
        self._middles.append(middle.astype(np.float32))
        self._halves.append(np.broadcast_to(np.float32(0.5), half.shape) if regular else half)

    def first(self) -> Floats | None:
        """The centre of a block that overlaps another, if any does."""
        if self._regular or self._grid is None:
            return None
        middle, half = floats(np.concatenate(self._middles)), floats(np.concatenate(self._halves))
        half *= 1 - _SLACK
        low, high = middle - half, middle + half
        tree, stack = build_tree(low, high, 8), np.empty(STACK, dtype=np.int64)
        low, high = low[tree.order], high[tree.order]
        for start in range(0, len(low), 65536):
            checkpoint()
            if (
                found := _overlapping(tree, low, high, start, min(start + 65536, len(low)), stack)
            ) >= 0:
                local = middle[tree.order[found]] * self._grid.size
                return floats(to_world(local, np.array(self._grid.azimuth)) + self._grid.origin)
        return None


@kernel
def _meet(low: Floats, high: Floats, other_low: Floats, other_high: Floats) -> bool:
    apart = False
    for axis in range(3):
        apart |= low[axis] >= other_high[axis] or other_low[axis] >= high[axis]
    return not apart


@kernel
def _overlapping(tree: Tree, low: Floats, high: Floats, start: int, end: int, stack: Ints) -> int:
    for block in range(start, end):
        stack[0], depth = 1, 1
        while depth:
            depth -= 1
            node = stack[depth]
            if tree.span[node, 1] <= block or not _meet(
                low[block], high[block], tree.box[node, :3], tree.box[node, 3:]
            ):
                continue
            if 2 * node < len(tree.box):
                stack[depth], stack[depth + 1] = 2 * node, 2 * node + 1
                depth += 2
                continue
            for other in range(tree.span[node, 0], tree.span[node, 1]):
                same = True
                for axis in range(3):
                    same &= (
                        low[other, axis] == low[block, axis]
                        and high[other, axis] == high[block, axis]
                    )
                if not same and _meet(low[block], high[block], low[other], high[other]):
                    return block
    return -1
