"""Work that rows with one parent block, and one domain, can share."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Columns, distinct_rows, encode
from ..geometry.blocks import Blocks
from ..tiles import Job


@dataclass(frozen=True)
class Once:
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
