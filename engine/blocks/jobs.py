"""A job computes something for each block. `run` takes one through blocks held in memory."""

from __future__ import annotations

from collections.abc import Callable

from ..core.arrays import Columns, stacked
from ..core.tile_runner import abandonable, map_tiles, tile_size
from .grid import Blocks

Job = Callable[[Blocks], Columns]
"""A picklable object that gives one value a block, whatever else is in the tile."""


def run(job: Job, blocks: Blocks, threads: int = 0, tile: int = 0) -> Columns:
    """Runs a job, such as a `Kriging` or a `Region`, over blocks that are all in memory.

    Returns the job's results by name, each with a row for each block. 0 `threads` is one for each
    core, and `tile` is how many blocks a thread takes at a time. Neither changes the results.
    """
    size = tile or tile_size(len(blocks), threads)
    tiles = ((None, blocks[first : first + size]) for first in range(0, len(blocks) or 1, size))
    parts = [columns for _, columns in map_tiles(job, tiles, threads, travels=True)]
    return abandonable(stacked)(parts)
