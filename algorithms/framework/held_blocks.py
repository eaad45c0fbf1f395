"""Reads a block layer into memory, for the methods that need all of it at once."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ...engine import internal
from ...engine.blocks.grid import Blocks
from ...engine.blocks.growing_blocks import GrowingRows
from ...engine.core.arrays import Floats
from ...engine.core.growing_columns import GrowingColumn, GrowingTable
from ...engine.core.tile_runner import LARGE_TILE, map_tiles
from ...layers.read.blocks import BlockLayer
from .block_stream import read_tiles
from .run import Run


class AllBlocks(NamedTuple):
    """Every row of a block layer, in memory. Where blocks are not split, `parents` is `blocks`."""

    blocks: Blocks
    parents: Blocks
    volume: Floats
    """The volume of each row's share of its block, in m³, whatever its fraction."""
    numbers: dict[str, Floats]
    """The values of the fields that were asked for."""


def read_all_blocks(
    run: Run,
    layer: BlockLayer,
    numbers: Sequence[str] = (),
    *,
    until: float = 0.3,
    near: Floats | None = None,
) -> AllBlocks:
    """Reads a whole block layer, with the fields in `numbers`. A code like -99 is read as NaN.

    If points are given as `near`, only the rows whose parents may hold one of them are kept.
    """
    tiles = read_tiles(run, layer, numbers, most=LARGE_TILE, until=until)
    pick_rows: Callable[[Blocks], Any] = _every_row if near is None else internal.Vicinity(near)
    held = GrowingRows()
    volume = GrowingColumn()
    values = GrowingTable()
    for tile, rows in map_tiles(pick_rows, ((tile, tile.parents) for tile in tiles), run.threads):
        blocks = tile.blocks[rows]
        held.add(blocks, tile.parents[rows] if layer.subblocked else blocks)
        volume.add(blocks.volume * layer.unit**3 * tile.share[rows])
        values.add({name: tile.table.measured(name)[rows] for name in numbers})
    layer.refuse_doubled()
    return AllBlocks(*held.whole(), volume.compact(), values.take_all())


def _every_row(_: Blocks) -> slice:
    return slice(None)
