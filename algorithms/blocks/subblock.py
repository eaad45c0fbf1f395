"""Sub-block: split the blocks that a boundary crosses."""

from __future__ import annotations

import math

from ... import engine
from ...engine.blocks.grid import Blocks
from ...engine.core.arrays import Columns, Ints
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, listing, place
from ...formats import wkb
from ...layers.read.blocks import CENTRE, PARENT, SIZE, BlockLayer, Tile, box_columns
from ...layers.write.new_fields import Change
from ..framework.algorithm import Algorithm
from ..framework.block_stream import map_blocks, read_tiles
from ..framework.form import Form
from ..framework.input_kinds import Count, Flag
from ..framework.output_kinds import Figure, LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS, SUFFIX
from ..parameters.domains import VOLUMES, DomainVolumes, declare_domains, read_domains
from . import SECTION

MERGE = Flag("MERGE", Message("Merge neighbouring cells of one domain"), default=True)
OUTPUT = LayerOutput("OUTPUT", Message("Sub-blocked model"), kind=LayerKind.VectorPolygon)
BLOCK_COUNT = Figure("BLOCK_COUNT", Message("Blocks and sub-blocks made"))
SPLIT_X, SPLIT_Y, SPLIT_Z = [
    Count(
        f"SPLIT_{axis}",
        Message("Sub-blocks in a block, along {axis}", axis=axis),
        default=4,
        least=1,
    )
    for axis in "XYZ"
]


class SubBlock(Algorithm):
    key = "subblock"
    section = SECTION
    title = Message("Sub-block along boundaries")
    keywords = Message("subcell, split, octree, wireframe, domain, contact")
    explanation = Message(
        "Splits each block that a solid or a surface crosses into smaller cells. Each cell takes "
        "the domain of its centre, and neighbours of one domain are merged again into larger "
        "boxes. Other blocks stay whole.\n\n"
        "Every piece keeps its parent's fields, so tonnes and metal are conserved. It also has "
        "its parent's centre and size, in pxc to pdz, so that it can be estimated by itself or by "
        "its parent.\n\n"
        "The table compares each domain's exact volume with that of its sub-blocks. If they "
        "differ too much, split finer."
    )

    def declare(self, form: Form) -> None:
        form.add(BLOCKS)
        declare_domains(form)
        form.add(SPLIT_X, SPLIT_Y, SPLIT_Z)
        form.advanced.add(MERGE, SUFFIX)
        form.add(OUTPUT, VOLUMES, BLOCK_COUNT)

    def execute(self, run: Run) -> Results:
        layer = BlockLayer(run[BLOCKS])
        if layer.share_field:
            raise InputError(
                "{layer}: Its blocks have a row for each domain. Sub-block the layer from before "
                "that.",
                layer=layer.name,
            )
        (domain,) = run.suffixed(layer.source, ["domain"]).values()
        domains = read_domains(run, run.frame(layer.source.crs), layer.source.rows.sourceExtent())
        split = run[SPLIT_X], run[SPLIT_Y], run[SPLIT_Z]
        job, volumes = (
            engine.SubBlocks(domains, split, merge=run[MERGE]),
            DomainVolumes(domains, layer),
        )
        owners = ["fraction", *layer.fractions]
        amounts = list(
            {
                n: 0
                for f in owners
                for stem in ("volume", "tonnes")
                if (n := layer.companion(f, stem))
            }
        )
        if amounts:
            run.log.info("Shared among the pieces by volume: {names}.", names=listing(amounts))
        made = []

        def finish(tile: Tile, found: Columns) -> Change:
            rows, part = found["row"], found["part"]
            _check_whole(tile, layer.fractions, rows[part < 1])
            pieces = Blocks(found["centre"], found["size"], tile.blocks.azimuths[rows])
            volumes.add(tile, found["shares"], rows, found["domain"], part)
            made.append(len(rows))
            replaced = {
                **box_columns(pieces),
                **{n: tile.table.numbers(n)[rows] * part for n in amounts},
            }
            columns = {**box_columns(tile.parents[rows], PARENT), domain: found["domain"]}
            return Change(columns, rows, replaced, wkb.polygons(pieces.footprints()))

        new: dict[str, type] = {} if layer.subblocked else dict.fromkeys(PARENT, float)
        tiles = read_tiles(
            run, layer, [*amounts, *layer.fractions], most=min(1 + 2**18 // math.prod(split), 4096)
        )
        map_blocks(
            run,
            layer,
            job,
            finish,
            {**new, domain: str},
            domain,
            tiles=tiles,
            reshaped=[*CENTRE, *SIZE, *amounts],
        )
        run.log.info("{count:,} blocks became {made:,}.", count=layer.count, made=sum(made))
        volumes.report(run)
        return {BLOCK_COUNT: sum(made)}


def _check_whole(tile: Tile, fractions: list[str], split: Ints) -> None:
    """A fraction does not say which of a block's pieces hold its rock."""
    for name in fractions:
        fraction = tile.table.numbers(name)[split]
        if (partial := (fraction > 0) & (fraction < 1)).any():
            raise InputError(
                "{column}: The block at {place} counts only in part, and would be split. "
                "Sub-block first, and run the tonnage afterwards.",
                column=tile.table.cite(name),
                place=place(tile.blocks.centre[split[partial.argmax()]]),
            )
