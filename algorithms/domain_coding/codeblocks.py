"""Code blocks by solids and surfaces: the main domain of each, or a row for each domain."""

from __future__ import annotations

from enum import Enum, auto

import numpy as np

from ... import engine
from ...engine.core.arrays import Columns
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...layers.read.blocks import BlockLayer, Tile
from ...layers.write.new_fields import Change
from ..framework.algorithm import Algorithm
from ..framework.block_stream import map_blocks
from ..framework.form import Form
from ..framework.input_kinds import Choice
from ..framework.output_kinds import LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS, SUFFIX
from ..parameters.domains import VOLUMES, declare_domains, read_domains, report_volumes
from . import SECTION


class Mode(Enum):
    """What a block that lies in several domains gets."""

    MAJORITY = auto()
    SHARES = auto()


MODE = Choice(
    "MODE",
    Message("Coding of a block on a contact"),
    {
        Mode.MAJORITY: Message("Its majority domain"),
        Mode.SHARES: Message("A row for each domain, with its share"),
    },
)
OUTPUT = LayerOutput("OUTPUT", Message("Coded blocks"), kind=LayerKind.VectorPolygon)


class CodeBlocks(Algorithm):
    key = "codeblocks"
    section = SECTION
    title = Message("Code blocks by solids and surfaces")
    keywords = Message("domain, flag, wireframe, majority, percent model, partial blocks, vein")
    explanation = Message(
        "Gives blocks their domain from named solids and surfaces. Where domains overlap, the "
        "first in order of priority wins. The share of each domain in a block is calculated "
        "exactly.\n\n"
        "You can give each block the one domain that fills most of it. The field majority then "
        "holds that domain's share of the block. A vein thinner than half a block is lost that "
        "way.\n\n"
        "Or you can give a block on a contact one row for each of its domains, with that domain's "
        "share. When you estimate by domain, each row takes its grade from the samples of its "
        "domain. A 3 m vein in 10 m blocks then keeps its grade and its exact volume.\n\n"
        "The table compares each domain's exact volume with the volume that the blocks give it."
    )

    def declare(self, form: Form) -> None:
        form.add(BLOCKS)
        declare_domains(form)
        form.add(MODE)
        form.advanced.add(SUFFIX)
        form.add(OUTPUT, VOLUMES)

    def execute(self, run: Run) -> Results:
        layer = BlockLayer(run[BLOCKS])
        by_shares = run[MODE] is Mode.SHARES
        if by_shares:
            _refuse_partial_blocks(layer)
        new_fields = ["domain", "share" if by_shares else "majority"]
        domain_field, share_field = run.suffixed(layer.source, new_fields).values()
        domains = read_domains(run, run.frame(layer.source.crs), layer.source.rows.sourceExtent())
        volumes = engine.CodedVolumes(domains.names)

        def finish(tile: Tile, coded: Columns) -> Change:
            volume = tile.blocks.volume * tile.share * layer.unit**3
            volumes.add_exact(coded["shares"], volume)
            if not by_shares:
                volumes.add_coded(coded["domain"], volume)
                return Change({domain_field: coded["domain"], share_field: coded["majority"]})
            rows, codes = np.nonzero(coded["shares"])
            share = coded["shares"][rows, codes]
            volumes.add_coded(domains.names[codes], volume[rows] * share)
            return Change({domain_field: domains.names[codes], share_field: share}, rows)

        kinds = {domain_field: str, share_field: float}
        map_blocks(run, layer, domains, finish, kinds, domain_field)
        report_volumes(run, layer, domains, volumes)
        return {}


def _refuse_partial_blocks(layer: BlockLayer) -> None:
    if earlier := [name for name in (layer.share_field, *layer.fractions) if name]:
        raise InputError(
            "{layer}: It already has '{name}', and shares of a block do not multiply. Code "
            "the layer from before, with all its domains in one run.",
            layer=layer.name,
            name=earlier[0],
        )
