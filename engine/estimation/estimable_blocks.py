"""Which blocks an estimator would fill, for a method that has no such limits of its own."""

from __future__ import annotations

from ..blocks.grid import Blocks
from ..blocks.jobs import run
from ..core.arrays import Flags
from ..core.messages import Log
from ..drillholes.ground_surface import GroundSurface
from ..samples.samples import Samples
from ..search.rules import Search
from .air import in_air
from .nearest_neighbour import NearestNeighbour
from .outcome import Outcome


def estimable_blocks(
    samples: Samples,
    search: Search,
    blocks: Blocks,
    ground: GroundSurface | None = None,
    *,
    threads: int = 0,
    log: Log | None = None,
) -> Flags:
    """Whether each block is below the `ground` and, if nothing else limits it, in drilled ground.

    `samples` have one variable. A search that is not automatic sets its own reach, so with such a
    search only the air is left out.
    """
    log = log or Log()
    in_rock = ~in_air(ground, blocks)
    if count := int((~in_rock).sum()):
        log.info(
            "{count:,} blocks are above the ground through the collars, and are NULL.", count=count
        )
    if not search.is_automatic:
        return in_rock
    (name,) = samples.values
    nearest = NearestNeighbour(samples, Search(in_solid=search.in_solid), log=Log.silent())
    undrilled: Flags = run(nearest, blocks, threads)[f"{name}_nn_outcome"] == Outcome.UNDRILLED
    if count := int((in_rock & undrilled).sum()):
        log.info("{count:,} blocks are outside the drilled ground, and are NULL.", count=count)
    return in_rock & ~undrilled
