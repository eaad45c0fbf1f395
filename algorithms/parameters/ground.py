"""Which blocks are estimated: none in the air and, with no domain, none far from the holes."""

from __future__ import annotations

from dataclasses import replace

from ... import engine
from ...engine.blocks.grid import Blocks
from ...engine.core.arrays import Flags
from ...engine.core.messages import Message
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
        "If this is ticked, blocks above a surface through the collars get no grade. That surface "
        "comes from the samples' field ground_z. It is not used if the blocks were already limited "
        "by a topography."
    ),
)


def read_ground(run: Run, samples: Samples, layer: BlockLayer) -> engine.GroundSurface | None:
    """The ground that limits these blocks, from samples that are in the blocks' frame."""
    if layer.below_topography or not run[STOP_AT_GROUND]:
        return None
    return engine.GroundSurface.over(samples, layer.unit)


def estimated_blocks(
    run: Run, samples: Samples, search: Search, layer: BlockLayer, blocks: Blocks
) -> Flags:
    """The blocks that an estimator would give a grade, for a method that would fill them all."""
    ground = read_ground(run, samples, layer)
    search = replace(search, in_solid=layer.in_solid)
    return engine.estimable_blocks(
        samples, search, blocks, ground, threads=run.threads, log=run.log
    )
