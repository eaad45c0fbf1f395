"""The volume of each domain, against nearest neighbour's."""

from __future__ import annotations

from ... import engine
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.core.tile_runner import abandonable, map_tiles
from ...layers.read.blocks import BlockLayer
from ...study.form_layout import Content, Topic
from ..framework.algorithm import Algorithm
from ..framework.block_stream import read_tiles
from ..framework.form import Form
from ..framework.input_kinds import Field
from ..framework.output_kinds import LayerOutput, Results
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from ..parameters.samples import SAMPLES, SampleLayer, declare_sample_columns
from ..parameters.search import declare_ellipsoid, read_ellipsoid
from ..parameters.target_blocks import block_domain, samples_in_block_crs
from . import SECTION

DOMAIN_FIELD = Field(
    "DOMAIN_FIELD",
    Message("Domain field of the samples"),
    SAMPLES,
    content=Content.CODE,
    optional=False,
)
BLOCK_DOMAIN_FIELD = Field(
    "BLOCK_DOMAIN_FIELD",
    Message("Domain field of the blocks"),
    BLOCKS,
    content=Content.CODE,
    hint=Message("If empty, the blocks' field with the same name as the samples' field is used."),
)
OUTPUT = LayerOutput("OUTPUT", Message("Domain volumes"))


class CheckDomains(Algorithm):
    """Writes a table of each domain's volume beside nearest neighbour's."""

    key = "checkdomains"
    section = SECTION
    title = Message("Check domain volumes")
    keywords = Message("wireframe, volume bias, nearest neighbour, validate domain")
    explanation = Message(
        "Checks whether each domain of a block model is too large or too small. It compares the "
        "domain's volume with the volume of the blocks whose nearest sample is in that domain. In "
        "drilled ground that second volume is unbiased, so a large difference shows a solid that "
        "was drawn too thick or too thin.\n\n"
        "Give the whole model and all the samples, including the waste. A block with no sample "
        "inside the search counts in neither volume, and is reported in the column unsupported. By "
        "default the search reaches a little over half way to the next hole."
    )

    def declare(self, form: Form) -> None:
        form.add(SAMPLES, DOMAIN_FIELD, BLOCKS, BLOCK_DOMAIN_FIELD)
        declare_sample_columns(form.advanced, averaged=False)
        declare_ellipsoid(form, Topic.MAIN)
        form.add(OUTPUT)

    def execute(self, run: Run) -> Results:
        sample_layer = SampleLayer(run, [], may_lack_fields=True)
        layer = BlockLayer(run[BLOCKS])
        samples = samples_in_block_crs(run, sample_layer, layer)[0]
        domain = block_domain(run, layer)
        if samples.domain is None or domain is None:
            raise InputError("'{label}' needs a value.", label=run.label(DOMAIN_FIELD))
        check = abandonable(engine.DomainVolumeCheck)(samples, read_ellipsoid(run), run.log)
        tiles = ((tile, tile.blocks) for tile in read_tiles(run, layer, (), domain, until=0.9))
        for tile, nearest in map_tiles(check, tiles, run.threads):
            volume = tile.blocks.volume * layer.unit**3 * tile.share
            check.add(tile.table.names(domain), nearest["domain_nn"], volume)
        layer.refuse_doubled()
        run.outputs.write(OUTPUT, check.table(run.log))
        return {}
