"""Which blocks are estimated: none in the air and, with no domain, none far from the holes."""

from __future__ import annotations

import numpy as np

from ... import engine
from ...engine.blocks.grid import Blocks
from ...engine.core.arrays import Flags
from ...engine.core.messages import Log, Message
from ...engine.samples.samples import Samples
from ...engine.search.rules import Search
from ...layers.read.blocks import BlockLayer
from ..framework.input_kinds import Flag
from ..framework.run import Run

STOP_AT_GROUND = Flag(
    "STOP_AT_GROUND",
    Message("Stop at the ground through the collars"),
    default=True,
    hint=Message(
        "It is read from the samples' ground_z. It is not used for blocks that a topography "
        "has limited."
    ),
)


def read_ground(run: Run, samples: Samples, layer: BlockLayer) -> engine.GroundSurface | None:
    """The ground that limits these blocks, from samples that are in the blocks' frame."""
    if layer.below_topography or not run[STOP_AT_GROUND]:
        return None
    return engine.GroundSurface.over(samples)


def in_air(ground: engine.GroundSurface | None, blocks: Blocks) -> Flags:
    """Whether each block's centre is above the ground."""
    if ground is None:
        return np.zeros(len(blocks), dtype=bool)
    return np.asarray(blocks.centre[:, 2] > ground.elevation(blocks.centre))


def estimated_blocks(
    run: Run, samples: Samples, search: Search, layer: BlockLayer, blocks: Blocks
) -> Flags:
    """The blocks that an estimator would give a grade, for a method that would fill them all.

    `samples` have one variable. A stated search sets its own reach, and only the air is left out.
    """
    wanted = ~in_air(read_ground(run, samples, layer), blocks)
    if not wanted.all():
        run.log.info(
            "{count:,} blocks are above the ground through the collars, and are NULL.",
            count=int((~wanted).sum()),
        )
    if search.is_automatic:
        (name,) = samples.values
        nearest = engine.NearestNeighbour(
            samples, Search(in_solid=layer.in_solid), log=Log.silent()
        )
        outcome = engine.run(nearest, blocks, run.threads)[f"{name}_nn_outcome"]
        if (undrilled := wanted & (outcome == engine.Outcome.UNDRILLED)).any():
            run.log.info(
                "{count:,} blocks are outside the drilled ground, and are NULL.",
                count=int(undrilled.sum()),
            )
        wanted &= ~undrilled
    return wanted
