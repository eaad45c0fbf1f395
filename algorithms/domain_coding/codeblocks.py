"""Code blocks by solids and surfaces: the main domain of each, or a row for each domain."""

from __future__ import annotations

from enum import Enum, auto

import numpy as np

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
from ..parameters.domains import VOLUMES, DomainVolumes, declare_domains, read_domains
from . import SECTION


class Mode(Enum):
    """What a block that lies in several domains gets."""

    MAJORITY = auto()
    SHARES = auto()


MODE = Choice(
    "MODE",
    Message("A block on a contact gets"),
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
        "Gives blocks their domain from named solids and surfaces. Where those overlap, the first "
        "in order of priority wins. Shares of a block are exact.\n\n"
        "By majority, each block takes the domain that fills most of it, and the field majority "
        "says how much that is. A vein thinner than half a block is lost that way.\n\n"
        "With a row for each domain, a block on a contact stands once for each, with its share. "
        "Estimate it by domain, and each row takes its grade from its own samples. A 3 m vein in "
        "10 m blocks then keeps its grade and its exact volume.\n\n"
        "The table compares each domain's exact volume with the volume that the blocks give it."
    )

    def declare(self, form: Form) -> None:
        form.add(BLOCKS)
        declare_domains(form)
        form.add(MODE)
        form.advanced.add(SUFFIX)
        form.add(OUTPUT, VOLUMES)

    def execute(self, run: Run) -> Results:
        layer, shared = BlockLayer(run[BLOCKS]), run[MODE] is Mode.SHARES
        if shared and (earlier := [*filter(None, [layer.share_field]), *layer.fractions]):
            raise InputError(
                "{layer}: It already has '{name}', and shares of a block do not multiply. Code "
                "the layer from before, with all its domains in one run.",
                layer=layer.name,
                name=earlier[0],
            )
        domain, amount = run.suffixed(
            layer.source, ["domain", "share" if shared else "majority"]
        ).values()
        domains = read_domains(run, run.frame(layer.source.crs), layer.source.rows.sourceExtent())
        volumes = DomainVolumes(domains, layer)

        def finish(tile: Tile, found: Columns) -> Change:
            shares = found["shares"]
            if not shared:
                volumes.add(tile, shares, np.arange(len(shares)), found["domain"], 1.0)
                return Change({domain: found["domain"], amount: found["majority"]})
            rows, code = np.nonzero(shares)
            volumes.add(tile, shares, rows, domains.names[code], shares[rows, code])
            return Change({domain: domains.names[code], amount: shares[rows, code]}, rows)

        map_blocks(run, layer, domains, finish, {domain: str, amount: float}, domain)
        volumes.report(run)
        return {}
