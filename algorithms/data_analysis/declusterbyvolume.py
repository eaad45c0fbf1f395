"""Declustering by the volume of blocks that is nearest to each sample."""

from __future__ import annotations

from contextlib import closing

import numpy as np

from ... import engine
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.core.tile_runner import map_tiles
from ...engine.covariance.variogram_model import subject
from ...engine.statistics.summary import weighted_mean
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
    in_frame_of,
    read_nodes,
)
from . import SECTION

OUTPUT = LayerOutput("OUTPUT", Message("Declustered samples"), kind=LayerKind.VectorPoint)
MEAN = Figure("MEAN", Message("Declustered mean, of all domains"))


class DeclusterByVolume(Algorithm):
    key = "declusterbyvolume"
    section = SECTION
    title = Message("Decluster by nearest-neighbour volume")
    keywords = Message("declustering, weights, polygonal, Voronoi, volume of influence")
    explanation = Message(
        "Weights each sample by the volume of a block model that is nearer to it than to any "
        "other. The model's edge, its fraction and its domains bound that volume, so a sample on "
        "the rim does not take all the ground beyond it.\n\n"
        "Each block is divided among its discretisation points. A sample that none is nearest to "
        "gets a weight of 0, and the log counts those. The weights' mean is 1."
    )

    def declare(self, form: Form) -> None:
        form.add(SAMPLES, FIELD, BLOCKS)
        declare_domain_pair(form)
        rare = form.advanced
        declare_nodes(rare, (2, 2, 4))
        declare_ellipsoid(rare)
        declare_sample_columns(rare, averaged=False)
        rare.add(SUFFIX)
        form.add(OUTPUT, MEAN)

    def execute(self, run: Run) -> Results:
        layer, blocks = SampleLayer(run, [run[FIELD]]), BlockLayer(run[BLOCKS])
        (name,), (samples, flat) = layer.names, in_frame_of(run, layer, blocks)
        domain, nodes = block_domain(run, blocks), read_nodes(run, flat)
        job, fraction = (
            engine.NearestVolumes(samples, name, read_ellipsoid(run), nodes, run.log),
            blocks.fractions[:1],
        )
        if fraction:
            run.log.about(blocks.name).info(
                "Only its '{name}' of each block counts.", name=fraction[0]
            )
        tiles = (
            (tile, tile.blocks) for tile in read_tiles(run, blocks, fraction, domain, until=0.8)
        )
        with closing(map_tiles(job, tiles, run.threads)) as results:
            for tile, found in results:
                job.add(
                    found,
                    tile.blocks.volume
                    * blocks.unit**3
                    * (tile.table.shares(fraction[0]) if fraction else tile.share),
                )
        blocks.refuse_doubled()
        volume = job.volumes()
        if not np.nansum(volume):
            raise InputError("No sample is in reach of any block. Check the CRS and the domains.")
        if job.out_of_reach:
            run.log.warn(
                "{share:.1%} of the model's volume has no sample in reach, and weights none.",
                share=job.out_of_reach,
            )
        for code, rows in samples.by_domain(name).items():
            log = run.log.about(subject(name, code))
            if volume[rows].any():
                log.info(
                    "The declustered mean is {mean:.5g}.",
                    mean=weighted_mean(samples.values[name][rows], volume[rows]),
                )
            if idle := int((volume[rows] == 0).sum()):
                log.warn(
                    "{count:,} of {total:,} samples have a weight of 0. They are outside the "
                    "model, or need more discretisation points.",
                    count=idle,
                    total=len(rows),
                )
        layer.write({"weight": volume / np.nanmean(volume), "influence": volume})
        return {MEAN: weighted_mean(samples.values[name][volume > 0], volume[volume > 0])}
