"""Blocks split along the boundaries of domains."""

from __future__ import annotations

import math

import numpy as np

from ..blocks.grid import Blocks, to_world
from ..core.arrays import Columns, Ints, ints
from ..core.compiled import kernel
from ..core.errors import InputError
from ..core.tile_runner import checkpoint
from .domains import Domains

MOST_CELLS = 32768


class SubBlocks:
    """A job that splits each block that a boundary crosses. A cell takes its centre's domain.

    With `merge`, neighbouring cells of one domain become one box. It gives a row for each piece:
    the `row` of its block, its `centre`, `size` and `domain`, and its `part` of the block's volume.
    `shares` has a row for each block, with the exact shares that the pieces stand for.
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
        self.domains, self.split, self.merge = domains, ints(split), bool(merge)

    def __call__(self, blocks: Blocks) -> Columns:
        shares, split = self.domains.shares(blocks), self.split
        whole = shares.max(axis=0, initial=0) == 1
        boxes = [
            np.column_stack(
                [
                    np.flatnonzero(whole),
                    shares.argmax(axis=0)[whole],
                    np.tile([0, 0, 0, *split], (whole.sum(), 1)),
                ]
            )
        ]
        cells = (np.indices(tuple(split)).reshape(3, -1).T + 0.5) / split - 0.5
        crossed, batch = np.flatnonzero(~whole), 1 + 2**17 // len(cells)
        for first in range(0, len(crossed), batch):
            checkpoint()
            rows = crossed[first : first + batch]
            centres = blocks.centre[rows, None] + to_world(
                cells * blocks.size[rows, None], blocks.azimuths[rows, None]
            )
            code = ints(self.domains.codes_at(centres.reshape(-1, 3)).reshape(len(rows), *split))
            found = np.empty((code.size, 8), dtype=np.int64)
            boxes.append(found[: _boxes(code, rows, self.merge, found)].copy())
        every = np.vstack(boxes)
        every = every[np.argsort(every[:, 0], kind="stable")]
        row, low, high = every[:, 0], every[:, 2:5] / split, every[:, 5:] / split
        extent = (every[:, 5:] - every[:, 2:5]) / split
        offset = to_world(((low + high) / 2 - 0.5) * blocks.size[row], blocks.azimuths[row])
        return {
            "row": row,
            "centre": blocks.centre[row] + offset,
            "size": extent * blocks.size[row],
            "domain": self.domains.names[every[:, 1]],
            "part": extent.prod(axis=1),
            "shares": shares.T,
        }


@kernel
def _all(cells: Ints, code: int, x0: int, x1: int, y0: int, y1: int, z0: int, z1: int) -> bool:
    for x in range(x0, x1):
        for y in range(y0, y1):
            for z in range(z0, z1):
                if cells[x, y, z] != code:
                    return False
    return True


@kernel
def _boxes(codes: Ints, rows: Ints, merge: bool, out: Ints) -> int:
    """Grows each box upward, then along Y, then along X. Cells that are taken become -1."""
    count, (_, nx, ny, nz) = 0, codes.shape
    for block in range(len(codes)):
        cells = codes[block]
        for x, y, z in np.ndindex(nx, ny, nz):
            code, x1, y1, z1 = cells[x, y, z], x + 1, y + 1, z + 1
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
