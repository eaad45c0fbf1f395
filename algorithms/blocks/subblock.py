"""Sub-block: split the blocks that a boundary crosses."""

from __future__ import annotations

import math
from itertools import product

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
from ..parameters.domains import VOLUMES, declare_domains, read_domains, report_volumes
from . import SECTION

_CELLS_IN_A_TILE = 2**18  # so that a fine split does not fill the memory

MERGE = Flag(
    "MERGE",
    Message("Merge neighbouring cells of one domain"),
    default=True,
    hint=Message("This makes fewer and larger sub-blocks. Each domain's volume stays the same."),
)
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
        "The block that was split is called the parent. Every sub-block keeps its parent's fields, "
        "so total tonnes and metal do not change. The fields pxc, pyc, pzc, pdx, pdy and pdz hold "
        "the parent's centre and size. You can later estimate each sub-block by itself, or give it "
        "its parent's estimate.\n\n"
        "The table compares each domain's exact volume with the volume of its sub-blocks. If the "
        "two differ too much, use more sub-blocks in each block."
    )

    def declare(self, form: Form) -> None:
        form.add(BLOCKS)
        declare_domains(form)
        form.row(Message("Sub-blocks in a block"), (SPLIT_X, SPLIT_Y, SPLIT_Z))
        form.advanced.add(MERGE, SUFFIX)
        form.add(OUTPUT, VOLUMES, BLOCK_COUNT)

    def execute(self, run: Run) -> Results:
        layer = BlockLayer(run[BLOCKS])
        _refuse_shared_blocks(layer)
        (domain_field,) = run.suffixed(layer.source, ["domain"]).values()
        domains = read_domains(run, run.frame(layer.source.crs), layer.source.rows.sourceExtent())
        split = run[SPLIT_X], run[SPLIT_Y], run[SPLIT_Z]
        job = engine.SubBlocks(domains, split, merge=run[MERGE])
        volumes = engine.CodedVolumes(domains.names)
        amounts = _amount_fields(run, layer)

        def finish(tile: Tile, pieces: Columns) -> Change:
            _refuse_partial_blocks(tile, layer.fractions, pieces["row"][pieces["part"] < 1])
            volume = tile.blocks.volume * tile.share * layer.unit**3
            volumes.add_exact(pieces["shares"], volume)
            volumes.add_coded(pieces["domain"], volume[pieces["row"]] * pieces["part"])
            return _as_rows(tile, pieces, domain_field, amounts)

        new: dict[str, type] = {} if layer.subblocked else dict.fromkeys(PARENT, float)
        new[domain_field] = str
        most = min(1 + _CELLS_IN_A_TILE // math.prod(split), 4096)
        tiles = read_tiles(run, layer, [*amounts, *layer.fractions], most=most)
        reshaped = [*CENTRE, *SIZE, *amounts]
        map_blocks(run, layer, job, finish, new, domain_field, tiles=tiles, reshaped=reshaped)
        count = volumes.row_counts.total()
        run.log.info("{count:,} blocks became {made:,}.", count=layer.count, made=count)
        report_volumes(run, layer, domains, volumes)
        return {BLOCK_COUNT: count}


def _amount_fields(run: Run, layer: BlockLayer) -> list[str]:
    """The fields of volume and tonnes, which a block's pieces share instead of copying."""
    amounts = []
    for fraction, stem in product(["fraction", *layer.fractions], ["volume", "tonnes"]):
        name = layer.companion(fraction, stem)
        if name and name not in amounts:
            amounts.append(name)
    if amounts:
        run.log.info("Shared among the pieces by volume: {names}.", names=listing(amounts))
    return amounts


def _as_rows(tile: Tile, pieces: Columns, domain_field: str, amounts: list[str]) -> Change:
    """A row for each piece, with its own box and its part of its block's amounts."""
    rows = pieces["row"]
    boxes = Blocks(pieces["centre"], pieces["size"], tile.blocks.azimuths[rows])
    replaced = box_columns(boxes)
    replaced.update({name: tile.table.numbers(name)[rows] * pieces["part"] for name in amounts})
    added = {**box_columns(tile.parents[rows], PARENT), domain_field: pieces["domain"]}
    return Change(added, rows, replaced, wkb.polygons(boxes.footprints()))


def _refuse_shared_blocks(layer: BlockLayer) -> None:
    if layer.share_field:
        raise InputError(
            "{layer}: Its blocks have a row for each domain. Sub-block the layer from before that.",
            layer=layer.name,
        )


def _refuse_partial_blocks(tile: Tile, fractions: list[str], split: Ints) -> None:
    """Refuses to split a block whose fraction cannot say which of the pieces hold its rock."""
    for name in fractions:
        fraction = tile.table.numbers(name)[split]
        if (partial := (fraction > 0) & (fraction < 1)).any():
            raise InputError(
                "{column}: The block at {place} counts only in part, and would be split. "
                "Sub-block first, and run the tonnage afterwards.",
                column=tile.table.cite(name),
                place=place(tile.blocks.centre[split[partial.argmax()]]),
            )
