"""What rows with one parent block have in common."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..core.arrays import Columns, Floats, Ints, distinct_rows, encode, floats, ints
from .grid import Blocks
from .jobs import Job
from .locate import block_of_each_point


@dataclass(frozen=True)
class OncePerBlock:
    """Runs a job once for each distinct block, and gives its result to every copy."""

    job: Job

    def __call__(self, blocks: Blocks) -> Columns:
        domain = np.zeros(len(blocks)) if blocks.domain is None else encode(blocks.domain)[1]
        local = (
            np.nan_to_num(v, nan=np.inf) for v in (blocks.drift, blocks.angles) if v is not None
        )
        first, copy = distinct_rows(
            np.column_stack([blocks.centre, blocks.size, blocks.azimuths, domain, *local])
        )
        return {name: values[copy] for name, values in self.job(blocks[first]).items()}


class Parents:
    """Each parent of some rows, once. `volume` is that of each row's share."""

    def __init__(self, rows: Blocks, parents: Blocks, volume: Floats) -> None:
        first, self._parent = distinct_rows(parents.centre)
        self._rows, self._volume, self.blocks = rows, volume, parents[first]
        box = distinct_rows(rows.centre)[1]
        short = np.bincount(box, volume)[box] < 0.999 * rows.volume
        self.partial = np.bincount(self._parent, short) > 0
        """Those with a box whose shares are not all there."""

    def mean(self, values: Floats) -> Floats:
        """By volume. NaN if any row is, or if the parent is `partial`."""
        total = np.where(self.partial, np.nan, np.bincount(self._parent, self._volume))
        return floats(np.bincount(self._parent, self._volume * values) / total)

    def locate(self, xyz: Floats) -> Ints:
        """The parent of the row that holds each point, or -1."""
        return ints(np.append(self._parent, -1)[block_of_each_point(self._rows, xyz)])
