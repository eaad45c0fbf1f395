"""Passes a block layer through a run, a tile at a time, so that its size does not matter."""

from __future__ import annotations

from collections.abc import Callable, Generator, Mapping, Sequence
from contextlib import closing
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np
from qgis.core import Qgis, QgsProcessingUtils

from ...engine import internal
from ...engine.blocks.grid import Blocks
from ...engine.blocks.jobs import Job
from ...engine.core.arrays import Columns, Floats
from ...engine.core.tile_runner import map_tiles, tile_size
from ...layers.read.blocks import BlockLayer, Tile
from ...layers.styles import Categories, Legend, OneBench
from ...layers.write.domain_mark import DomainMark
from ...layers.write.new_fields import Change, as_real, kinds_of
from ...study.field_roles import FieldRole, Meaning
from ...study.history import LIMITS
from .run import Run
from .usual_parameters import OUTPUT

Finish = Callable[[Tile, Columns], Change]
"""From a tile and its job's results to what is written."""


class Whole(NamedTuple):
    blocks: Blocks
    parents: Blocks
    volume: Floats
    """Of each row's share, in m³, whatever its fraction."""
    numbers: dict[str, Floats]


def read_tiles(
    run: Run,
    layer: BlockLayer,
    also: Sequence[str] = (),
    domain: str | None = None,
    *,
    most: int = 4096,
    since: float = 0.05,
    until: float = 0.95,
) -> Generator[Tile]:
    """Reads a block layer, with progress from `since` to `until`."""
    expected = layer.source.rows.featureCount()
    with closing(
        layer.tiles(min(tile_size(expected, run.threads, most), most), also, domain)
    ) as tiles:
        for tile in tiles:
            yield tile
            run.progress(since + (until - since) * layer.count / max(expected, layer.count))


def map_blocks(
    run: Run,
    layer: BlockLayer,
    job: Job,
    finish: Finish,
    new: Mapping[str, type],
    shown: str,
    *,
    tiles: Generator[Tile] | None = None,
    support: Callable[[Tile], Blocks] = attrgetter("blocks"),
    reshaped: Sequence[str] = (),
) -> None:
    """Streams blocks through a job into OUTPUT, with the `new` fields, coloured by `shown`.

    `support` picks what the job gets of each tile. `reshaped` is the fields that change along
    with the footprints.
    """
    source, tiles = layer.source, tiles or read_tiles(run, layer)
    mark = DomainMark(layer, new, run.meanings)
    new = {**new, **mark.new_field}
    legend = Categories(shown) if new.get(shown) is str else Legend(shown)
    style, kept = OneBench(legend), layer.fields.toList()
    changed = {layer.fields.lookupField(name) for name in (*reshaped, *mark.rewritten)}
    kept = [as_real(field) if k in changed else field for k, field in enumerate(kept)]
    shape = Qgis.WkbType.PolygonZ if reshaped else source.rows.wkbType()
    with (
        run.outputs.open(OUTPUT, new, shape, source.crs, style, kept) as writer,
        closing(tiles),
        closing(
            map_tiles(job, ((tile, support(tile)) for tile in tiles), run.threads, travels=True)
        ) as results,
    ):
        for tile, result in results:
            change = mark.onto(tile, finish(tile, result))
            writer.extend(tile.batch, change)
            legend.add(
                change.columns[shown],
                tile.bench if change.rows is None else tile.bench[change.rows],
            )
    run.meanings.update(mark.meanings())
    run.meanings.update({name: Meaning(FieldRole.LIMIT) for name in new if name in LIMITS})


def read_all_blocks(
    run: Run,
    layer: BlockLayer,
    numbers: Sequence[str] = (),
    domain: str | None = None,
    *,
    until: float = 0.3,
    near: Floats | None = None,
) -> Whole:
    """The whole layer at once, with these fields. A code like -99 is NaN.

    With points to be `near`, it is only the rows whose parents may hold one.
    """
    tiles = (
        (t, t.parents) for t in read_tiles(run, layer, numbers, domain, most=16384, until=until)
    )
    wanted: Callable[[Blocks], Any] = (
        (lambda _: slice(None)) if near is None else internal.Vicinity(near)
    )
    parts = [
        (
            tile.blocks[rows],
            tile.parents[rows],
            tile.share[rows],
            *(tile.table.measured(name)[rows] for name in numbers),
        )
        for tile, rows in map_tiles(wanted, tiles, run.threads)
    ]
    layer.refuse_doubled()
    blocks, parents, share, *columns = zip(*parts, strict=True)
    own, whole = layer.joined(blocks, parents)
    return Whole(
        own,
        whole,
        own.volume * layer.unit**3 * np.concatenate(share),
        dict(zip(numbers, map(np.concatenate, columns), strict=True)),
    )


def extend_blocks(run: Run, layer: BlockLayer, read: Blocks, columns: Columns) -> None:
    """Writes OUTPUT, from results for every block that an earlier reading gave."""

    def finish(tile: Tile, found: Columns) -> Change:
        rows = slice(tile.table.rows[0] - 1, tile.table.rows[-1])
        if not np.array_equal(tile.blocks.centre, read.centre[rows]):
            raise layer.changed()
        return Change({name: values[rows] for name, values in columns.items()})

    tiles = read_tiles(run, layer, since=0.75, until=0.9)
    map_blocks(
        run, layer, lambda _: {}, finish, kinds_of(columns), next(iter(columns)), tiles=tiles
    )


def warn_doubled(run: Run, layer: BlockLayer) -> None:
    if problem := layer.doubled():
        run.log.about(layer.name).add(problem, True)


def block_spool(run: Run) -> closing[internal.BlockSpool]:
    """In Processing's temporary folder."""
    return closing(internal.BlockSpool(QgsProcessingUtils.tempFolder(run.context)))
