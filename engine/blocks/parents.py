"""Treats the rows of one block as one: its repeats, or the sub-blocks of a parent."""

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
        identity = [blocks.centre, blocks.size, blocks.azimuths, domain]
        for table in (blocks.drift, blocks.angles):
            if table is not None:
                identity.append(np.nan_to_num(table, nan=np.inf))  # NaN would not equal itself
        first, copy = distinct_rows(np.column_stack(identity))
        return {name: values[copy] for name, values in self.job(blocks[first]).items()}


class Parents:
    """Gathers the rows of a block model into their parent blocks.

    `parents` has the parent of each of the `rows`, and `volume` the volume of each row's share.
    """

    def __init__(self, rows: Blocks, parents: Blocks, volume: Floats) -> None:
        first, self._parent = distinct_rows(parents.centre)
        self._rows = rows
        self._volume = volume
        self.blocks = parents[first]
        """Each parent, once."""
        box = distinct_rows(rows.centre)[1]
        short = np.bincount(box, volume)[box] < 0.999 * rows.volume
        self.partial = np.bincount(self._parent, short) > 0
        """Whether a parent has a block whose shares are not all there."""

    def mean(self, values: Floats) -> Floats:
        """Each parent's mean by volume. It is NaN if any row is, or if the parent is `partial`."""
        total = np.where(self.partial, np.nan, np.bincount(self._parent, self._volume))
        return floats(np.bincount(self._parent, self._volume * values) / total)

    def locate(self, xyz: Floats) -> Ints:
        """The parent of the row that holds each point, or -1."""
        return ints(np.append(self._parent, -1)[block_of_each_point(self._rows, xyz)])
