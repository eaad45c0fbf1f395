"""The volume of each domain, against nearest neighbour's."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ... import engine
from ...engine import internal
from ...engine.core.arrays import distinct_rows, encode, floats, labels
from ...engine.core.errors import InputError
from ...engine.core.exact_sums import ExactSums
from ...engine.core.messages import Log, Message
from ...engine.core.names import Names
from ...engine.core.tile_runner import map_tiles
from ...engine.samples.hole_spacing import hole_spacing
from ...layers.read.blocks import BlockLayer
from ..framework.algorithm import Algorithm
from ..framework.block_stream import read_tiles
from ..framework.form import Form
from ..framework.input_kinds import Field
from ..framework.output_kinds import LayerOutput, Results
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from ..parameters.samples import SAMPLES, SampleLayer, declare_sample_columns
from ..parameters.search import declare_ellipsoid, read_ellipsoid
from ..parameters.target_blocks import block_domain, in_frame_of
from . import SECTION

_SPACINGS = 0.6
"""Circles of this radius round a square pattern cover as much ground as its holes stand for."""


DOMAIN_FIELD = Field(
    "DOMAIN_FIELD", Message("Domain field of the samples"), SAMPLES, optional=False
)
BLOCK_DOMAIN_FIELD = Field(
    "BLOCK_DOMAIN_FIELD",
    Message("Domain field of the blocks"),
    BLOCKS,
    hint=Message("If empty, it has the same name."),
)
OUTPUT = LayerOutput("OUTPUT", Message("Domain volumes"))


class CheckDomains(Algorithm):
    key = "checkdomains"
    section = SECTION
    title = Message("Check domain volumes")
    keywords = Message("wireframe, volume bias, nearest neighbour, validate domain")
    explanation = Message(
        "Compares the volume of each domain in a block model with the volume that is nearer to "
        "its samples than to any others. That is an unbiased figure where the ground is drilled, "
        "so a solid that is drawn too fat or too thin shows.\n\n"
        "Give the whole model and all the samples, waste too. Blocks with no sample in the search "
        "are in neither figure, and their volume is in the column unsupported. By default the "
        "search reaches a little over half way to the next hole."
    )

    def declare(self, form: Form) -> None:
        form.add(SAMPLES, DOMAIN_FIELD, BLOCKS, BLOCK_DOMAIN_FIELD)
        declare_sample_columns(form.advanced, averaged=False)
        declare_ellipsoid(form)
        form.add(OUTPUT)

    def execute(self, run: Run) -> Results:
        read, layer = SampleLayer(run, [], may_lack_fields=True), BlockLayer(run[BLOCKS])
        samples = in_frame_of(run, read, layer)[0]
        domain = block_domain(run, layer)
        if samples.domain is None or domain is None:
            raise InputError("'{label}' needs a value.", label=run.label(DOMAIN_FIELD))
        if len(Names(samples.domain).names) < 2:
            raise InputError("The samples are all in one domain. Give those around it too.")
        search = read_ellipsoid(run)
        if not search.has_radii:
            search = replace(search, major=_drilled_radius(samples, run.log))
        job = engine.NearestNeighbour(
            replace(samples, domain=None),
            search,
            codes={"domain": samples.domain},
            log=run.log,
        )
        pairs, volumes = set[tuple[str, str]](), ExactSums()
        tiles = ((tile, tile.blocks) for tile in read_tiles(run, layer, (), domain, until=0.9))
        for tile, found in map_tiles(job, tiles, run.threads):
            names = tile.table.names(domain), found["domain_nn"]
            first, which = distinct_rows(np.column_stack([encode(own)[1] for own in names]))
            keys = list(zip(names[0][first], names[1][first], strict=True))
            pairs.update(keys)
            volumes.add(tile.blocks.volume * layer.unit**3 * tile.share, keys, which)
        layer.refuse_doubled()
        drawn, nearer = map(labels, zip(*sorted(pairs), strict=True))
        volume = floats([volumes.over([pair]) for pair in sorted(pairs)])
        run.outputs.write(OUTPUT, internal.domain_volumes(drawn, nearer, volume, run.log))
        return {}


def _drilled_radius(samples: engine.Samples, log: Log) -> float:
    """A longer one would carry a domain on past the outer holes, where no solid should go."""
    places = np.unique(samples.xyz, axis=0)
    radius = float(f"{_SPACINGS * hole_spacing(places):.2g}")
    log.info("Only blocks within {radius:g} of a sample are compared.", radius=radius)
    return radius
