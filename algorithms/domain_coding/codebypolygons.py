"""Code blocks from polygons drawn on benches."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ... import engine
from ...engine.blocks.grid import Blocks
from ...engine.core.arrays import Columns
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Log, Message, listing
from ...formats.tables.headings import BENCH
from ...layers.polygons import as_prism, plan_polygon
from ...layers.read.blocks import BlockLayer, Tile
from ...layers.write.new_fields import Change
from ..framework.algorithm import Algorithm
from ..framework.block_stream import map_blocks, read_tiles, warn_doubled
from ..framework.form import Form
from ..framework.input_kinds import Field, Layer
from ..framework.output_kinds import Figure, LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS, SUFFIX
from . import SECTION

POLYGONS = Layer("POLYGONS", Message("Polygons"), kind=LayerKind.VectorPolygon)
CODE_FIELD = Field(
    "CODE_FIELD",
    Message("Code field"),
    POLYGONS,
    optional=False,
    hint=Message("The new field takes its name."),
)
BENCH_FIELD = Field(
    "BENCH_FIELD",
    Message("Bench field (toe elevation)"),
    POLYGONS,
    hint=Message("If empty, it is recognised by its name."),
)
LAST_BENCH_FIELD = Field(
    "LAST_BENCH_FIELD", Message("Last bench field, for a range of benches"), POLYGONS
)
FALLBACK_FIELD = Field("FALLBACK_FIELD", Message("Blocks in no polygon take this field"), BLOCKS)
OUTPUT = LayerOutput("OUTPUT", Message("Coded blocks"), kind=LayerKind.VectorPolygon)
CODED = Figure("CODED", Message("Blocks in a polygon"))


class CodeByPolygons(Algorithm):
    key = "codebypolygons"
    section = SECTION
    title = Message("Code blocks from bench polygons")
    keywords = Message("domain, class, classification, by hand, perimeter, string, digitise")
    explanation = Message(
        "Gives blocks a domain or a class from polygons that you drew on their benches. A block "
        "takes the code of the polygon that holds its centre. Where polygons overlap, the first "
        "in the layer wins, and the log counts those blocks.\n\n"
        "A polygon applies to the bench whose toe is in its bench field, or to every bench from "
        "that one to a second. With no bench field, or a blank one, it applies to them all.\n\n"
        "Blocks in no polygon are NULL. To correct codes that the blocks already have, choose "
        "that field for them."
    )

    def declare(self, form: Form) -> None:
        form.add(BLOCKS, POLYGONS, CODE_FIELD, BENCH_FIELD, LAST_BENCH_FIELD, FALLBACK_FIELD)
        form.advanced.add(SUFFIX)
        form.add(OUTPUT, CODED)

    def execute(self, run: Run) -> Results:
        layer = BlockLayer(run[BLOCKS])
        heading, polygons, rows = _polygons(run, layer)
        (field,) = run.suffixed(layer.source, [heading]).values()
        fallback = [layer.heading(name) for name in run.fields(FALLBACK_FIELD)]
        used, clashes = Counter[int](), []

        def finish(tile: Tile, found: Columns) -> Change:
            used.update(found["polygon"].tolist())
            clashes.append(int(found["clash"].sum()))
            other = tile.table.names(fallback[0]) if fallback else ""
            return Change({field: np.where(found["polygon"] < 0, other, found["code"])})

        job, tiles = engine.BenchPolygons(polygons), read_tiles(run, layer, fallback)
        map_blocks(run, layer, job, finish, {field: str}, field, tiles=tiles, support=_on_benches)
        log, coded = run.log.about(run[POLYGONS].name), layer.count - used[-1]
        if not coded:
            raise InputError(
                "{layer}: No block's centre is in a polygon on its bench. Check the CRS, and that "
                "the benches are toe elevations, which run from {low:g} to under {high:g}.",
                layer=run[POLYGONS].name,
                low=layer.low[2],
                high=layer.high[2],
            )
        log.info("{coded:,} of {count:,} blocks are in a polygon.", coded=coded, count=layer.count)
        if idle := [row for k, row in enumerate(rows) if not used[k]]:
            log.warn(
                "The polygons in rows {rows} code no block. Check that their benches are toe "
                "elevations.",
                rows=listing(idle),
            )
        if sum(clashes):
            log.warn(
                "{count:,} blocks are in polygons with different codes, and take the first.",
                count=sum(clashes),
            )
        warn_doubled(run, layer)
        return {CODED: coded}


def _on_benches(tile: Tile) -> Blocks:
    centre = tile.blocks.centre.copy()
    centre[:, 2] = tile.bench + tile.blocks.size[:, 2] / 2
    return replace(tile.blocks, centre=centre)


def _polygons(run: Run, layer: BlockLayer) -> tuple[str, list[engine.BenchPolygon], Sequence[int]]:
    """The code field's name, the polygons, and their rows."""
    source, table = run[POLYGONS], run.table(POLYGONS)
    heading, first = (
        table.heading(run.get(CODE_FIELD) or ""),
        table.recognise(BENCH, run.get(BENCH_FIELD)),
    )
    last = table.heading(name) if (name := run.get(LAST_BENCH_FIELD)) else first
    if first:
        table.log_columns(run.log, [(BENCH, first)])
    else:
        run.log.about(source.name).info("There is no bench field, so they apply to every bench.")
    ends = np.full((len(table), 2), np.nan)
    for k, name in enumerate((first, last)):
        if name:
            if (wrong := table.parse(name).unreadable).any():
                raise InputError(
                    "{column}: Row {row} is not an elevation.",
                    column=table.cite(name),
                    row=table.rows[int(wrong.argmax())],
                )
            ends[:, k] = table.numbers(name)
    lowest, highest = np.fmin(*ends.T), np.fmax(*ends.T)
    at, codes = {row: k for k, row in enumerate(table.rows)}, table.names(heading)
    frame, polygons, log = run.frame(layer.source.crs), [], run.log.about(source.name)
    with about(source.name):
        for row, feature in enumerate(source.features(attributes=False), 1):
            if row not in at or not codes[at[row]]:
                raise InputError(
                    "The polygon in row {row} has no code in '{field}'.", row=row, field=heading
                )
            outline = as_prism(plan_polygon(feature.geometry(), row), source, frame, log)
            benches = () if math.isnan(lowest[at[row]]) else (lowest[at[row]], highest[at[row]])
            polygons.append(engine.BenchPolygon(codes[at[row]], outline, *benches))
            log = Log.silent()  # the CRS is the same for all
    return heading, polygons, table.rows
