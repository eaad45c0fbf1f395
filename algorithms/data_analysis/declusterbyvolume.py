"""Declustering by the volume of blocks that is nearest to each sample."""

from __future__ import annotations

from contextlib import closing

import numpy as np

from ... import engine
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.core.tile_runner import map_tiles
from ...layers.read.blocks import BlockLayer
from ..framework.algorithm import Algorithm
from ..framework.block_stream import read_tiles
from ..framework.form import Form
from ..framework.output_kinds import Figure, LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS, SUFFIX
from ..parameters.samples import (
    FIELD,
    SAMPLES,
    SampleLayer,
    declare_sample_columns,
)
from ..parameters.search import declare_ellipsoid, read_ellipsoid
from ..parameters.target_blocks import (
    block_domain,
    declare_domain_pair,
    declare_nodes,
    read_nodes,
    samples_in_block_crs,
)
from . import SECTION

OUTPUT = LayerOutput("OUTPUT", Message("Declustered samples"), kind=LayerKind.VectorPoint)
MEAN = Figure("MEAN", Message("Declustered mean, of all domains"))


class DeclusterByVolume(Algorithm):
    """Writes each sample's weight, from the volume of the blocks nearest to it."""

    key = "declusterbyvolume"
    section = SECTION
    title = Message("Decluster by nearest-neighbour volume")
    keywords = Message("declustering, weights, polygonal, Voronoi, volume of influence")
    explanation = Message(
        "Weights each sample by the volume of a block model that is nearer to that sample than to "
        "any other. The edge of the model, its domains and its field fraction limit that volume. A "
        "sample at the edge of the drilling therefore does not take all the ground beyond it.\n\n"
        "Each block is divided among its discretisation points, and each point goes to its nearest "
        "sample. A sample that gets no point has a weight of 0, and the log counts such samples. "
        "The weights are written in the field weight, with a mean of 1."
    )

    def declare(self, form: Form) -> None:
        form.add(SAMPLES, FIELD, BLOCKS)
        declare_domain_pair(form)
        declare_nodes(form.advanced, (2, 2, 4))
        declare_ellipsoid(form.advanced)
        declare_sample_columns(form.advanced, averaged=False)
        form.advanced.add(SUFFIX)
        form.add(OUTPUT, MEAN)

    def execute(self, run: Run) -> Results:
        layer = SampleLayer(run, [run[FIELD]])
        blocks = BlockLayer(run[BLOCKS])
        (name,) = layer.names
        samples, flat = samples_in_block_crs(run, layer, blocks)
        domain = block_domain(run, blocks)
        nodes = read_nodes(run, flat)
        job = engine.NearestVolumes(samples, name, read_ellipsoid(run), nodes, run.log)
        _add_blocks(run, job, blocks, domain)
        volume = job.volumes()
        if not np.nansum(volume):
            raise InputError("No sample is in reach of any block. Check the CRS and the domains.")
        if job.out_of_reach:
            run.log.warn(
                "{share:.1%} of the model's volume has no sample in reach, and weights none.",
                share=job.out_of_reach,
            )
        weights, mean = engine.weights_by_volume(samples, name, volume, run.log)
        layer.write({"weight": weights, "influence": volume})
        return {MEAN: mean}


def _add_blocks(
    run: Run, job: engine.NearestVolumes, blocks: BlockLayer, domain: str | None
) -> None:
    """Streams the model through the job. If it has a fraction, only that much of a block counts."""
    fraction = blocks.fractions[:1]
    if fraction:
        run.log.about(blocks.name).info("Only its '{name}' of each block counts.", name=fraction[0])
    tiles = ((tile, tile.blocks) for tile in read_tiles(run, blocks, fraction, domain, until=0.8))
    with closing(map_tiles(job, tiles, run.threads)) as results:
        for tile, nearest in results:
            share = tile.table.shares(fraction[0]) if fraction else tile.share
            job.add(nearest, tile.blocks.volume * blocks.unit**3 * share)
    blocks.refuse_doubled()
