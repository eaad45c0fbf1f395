"""Blocks split along the boundaries of domains."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ..blocks.grid import Blocks, to_world
from ..core.arrays import Columns, Ints, ints
from ..core.compiled import kernel
from ..core.errors import InputError
from ..core.tile_runner import checkpoint
from .domains import Domains

MOST_CELLS = 32768
_BATCH_CELLS = 2**17  # coded at once, between looks at the cancel button


class SubBlocks:
    """A job that splits each block that a domain's boundary crosses into `split` cells.

    Each cell takes the domain of its centre. With `merge`, neighbouring cells of one domain become
    one box. It gives a row for each piece: the `row` of its block, its `centre`, `size` and
    `domain`, and its `part` of the block's volume, from 0 to 1. `shares` has a row for each block,
    with the exact shares that the pieces stand for.
    """

    def __init__(
        self, domains: Domains, split: tuple[int, int, int] = (4, 4, 4), *, merge: bool = True
    ) -> None:
        if min(split) < 1 or not 1 < math.prod(split) <= MOST_CELLS:
            raise InputError(
                "A block can be split into 2 to {limit:,} cells, not {split}.",
                limit=MOST_CELLS,
                split=" x ".join(map(str, split)),
            )
        self.domains = domains
        self.split = ints(split)
        self.merge = bool(merge)

    def __call__(self, blocks: Blocks) -> Columns:
        shares = self.domains.shares(blocks)
        whole = shares.max(axis=0, initial=0) == 1
        all_cells = np.tile([0, 0, 0, *self.split], (whole.sum(), 1))
        unsplit = np.column_stack([np.flatnonzero(whole), shares.argmax(axis=0)[whole], all_cells])
        boxes = np.vstack([unsplit, *self._split_boxes(blocks, np.flatnonzero(~whole))])
        boxes = boxes[np.argsort(boxes[:, 0], kind="stable")]
        row, code, low, high = boxes[:, 0], boxes[:, 1], boxes[:, 2:5], boxes[:, 5:]
        extent = (high - low) / self.split
        middle = (low / self.split + high / self.split) / 2 - 0.5
        offset = to_world(middle * blocks.size[row], blocks.azimuths[row])
        return {
            "row": row,
            "centre": blocks.centre[row] + offset,
            "size": extent * blocks.size[row],
            "domain": self.domains.names[code],
            "part": extent.prod(axis=1),
            "shares": shares.T,
        }

    def _split_boxes(self, blocks: Blocks, crossed: Ints) -> Iterator[Ints]:
        """Batches of boxes. Each is its block's row, its domain, and its low and high indices."""
        cells = (np.indices(tuple(self.split)).reshape(3, -1).T + 0.5) / self.split - 0.5
        batch = 1 + _BATCH_CELLS // len(cells)
        for first in range(0, len(crossed), batch):
            checkpoint()
            rows = crossed[first : first + batch]
            offsets = to_world(cells * blocks.size[rows, None], blocks.azimuths[rows, None])
            centres = (blocks.centre[rows, None] + offsets).reshape(-1, 3)
            codes = ints(self.domains.codes_at(centres).reshape(len(rows), *self.split))
            boxes = np.empty((codes.size, 8), dtype=np.int64)
            count = _merge_cells(codes, rows, self.merge, boxes)
            yield boxes[:count].copy()


@kernel
def _all(cells: Ints, code: int, x0: int, x1: int, y0: int, y1: int, z0: int, z1: int) -> bool:
    """Whether every cell in these ranges has the code."""
    for x in range(x0, x1):
        for y in range(y0, y1):
            for z in range(z0, z1):
                if cells[x, y, z] != code:
                    return False
    return True


@kernel
def _merge_cells(codes: Ints, rows: Ints, merge: bool, out: Ints) -> int:
    """Fills `out` with the boxes of each block's cells, and returns their count.

    Each box grows upward, then along Y, then along X. Cells that are taken become -1.
    """
    _, nx, ny, nz = codes.shape
    count = 0
    for block in range(len(codes)):
        cells = codes[block]
        for x, y, z in np.ndindex(nx, ny, nz):
            code = cells[x, y, z]
            x1, y1, z1 = x + 1, y + 1, z + 1
            if code < 0:
                continue
            while merge and z1 < nz and cells[x, y, z1] == code:
                z1 += 1
            while merge and y1 < ny and _all(cells, code, x, x1, y1, y1 + 1, z, z1):
                y1 += 1
            while merge and x1 < nx and _all(cells, code, x1, x1 + 1, y, y1, z, z1):
                x1 += 1
            for i, j, k in np.ndindex(x1 - x, y1 - y, z1 - z):
                cells[x + i, y + j, z + k] = -1
            for column, value in enumerate((rows[block], code, x, y, z, x1, y1, z1)):
                out[count, column] = value
            count += 1
    return count
