"""The samples and weights behind one block's estimate."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from qgis.core import Qgis

from ... import engine
from ...engine.blocks.grid import Blocks
from ...engine.core.arrays import Columns, stacked
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, place
from ...formats import wkb
from ...formats.tables.table import Table
from ...layers.styles import Coloured, Legend
from ..framework.algorithm import Algorithm
from ..framework.block_stream import read_tiles
from ..framework.form import Form
from ..framework.input_kinds import Number
from ..framework.output_kinds import Figure, LayerOutput, Results, Verdict
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from ..parameters.ground import in_air
from ..parameters.local_fields import declare_angles
from ..parameters.samples import FIELDS, SAMPLES, declare_sample_columns
from ..parameters.search import declare_search
from ..parameters.search_controls import declare_controls
from ..parameters.target_blocks import declare_domain_pair, declare_nodes
from ..parameters.variogram import FITTED
from . import SECTION
from .base import Setup, declare_writing
from .method_choice import declare_any_method, read_method

_MOST = 20


OUTPUT = LayerOutput("OUTPUT", Message("Samples of the block"), kind=LayerKind.VectorPoint)
ESTIMATE = Figure("ESTIMATE", Message("The first block's first estimate"))
AGREES = Verdict("AGREES", Message("Whether the layer holds these same estimates"))
POINT = [
    Number(
        axis,
        Message("{axis} of a point in the block", axis=axis),
        hint=Message("If all three are empty, every block given is explained, up to 20."),
    )
    for axis in "XYZ"
]


class ExplainBlock(Algorithm):
    key = "explainblock"
    section = SECTION
    title = Message("Explain a block")
    keywords = Message("kriging weights, audit, debug, samples used, inspect")
    explanation = Message(
        "Gives the samples behind a block's estimate as a layer, with their weights and true "
        "distances. It takes the parameters of any estimator, and repeats its work for that block."
        "\n\n"
        "Select the block and tick 'Selected features only', or give a point within it. If the "
        "layer already holds the estimate, the two are compared, and a difference is a warning."
        "\n\n"
        "A value is as it was used: capped, merged with others at its place, an indicator, or a "
        "residual from a local mean. Weights add up to 1, except in simple kriging, where the mean "
        "takes the rest, and for the other grades of a cokriging, where they add up to 0."
    )

    def declare(self, form: Form) -> None:
        form.add(SAMPLES, FIELDS, BLOCKS)
        form.add(*POINT)
        declare_any_method(form)
        declare_domain_pair(form)
        declare_sample_columns(form.advanced)
        declare_nodes(form.advanced, None)
        declare_writing(form.advanced)
        declare_search(form)
        declare_controls(form)
        declare_angles(form, BLOCKS)
        form.add(OUTPUT, FITTED, ESTIMATE, AGREES)

    def execute(self, run: Run) -> Results:
        setup = Setup(read_method(run), run)
        job, layer = setup.job, setup.layer
        stems = {stem: run.with_suffix(stem) for stem in job.results()}
        stored = {s: layer.heading(n) for s, n in stems.items() if layer.fields.lookupField(n) >= 0}
        tables, estimates, agreed = [], [], True
        for block, table, row in list(_chosen(run, setup, list(stored.values()))):
            if in_air(setup.ground, block)[0]:
                raise InputError("The block is above the ground through the collars.")
            found = job(block)
            for stem in stems:
                value, log = (
                    found[stem][0],
                    run.log.about(f"{stems[stem]} {place(block.centre[0])}"),
                )
                if stem not in job.codes:
                    value = float(np.maximum(value, 0) if setup.clips(stem) else value)
                    estimates.append(value)
                log.info("The estimate is {value}.", value=value if value == value else "NULL")
                if stem in stored and not _holds(table, stored[stem], row, value):
                    agreed = False
                    log.warn(
                        "The layer has {stored}, so it was estimated from other samples or "
                        "parameters, or was edited.",
                        stored=table.names(stored[stem])[row] or "NULL",
                    )
            if used := job.explain(block):
                tables.append({"block": np.full(len(used["weight"]), table.rows[row]), **used})
        if not tables:
            raise InputError(
                "The block has no estimate. Its domain has no samples, too few are in reach, or "
                "its system cannot be solved."
            )
        columns: Columns = stacked(tables)
        run.outputs.write(
            OUTPUT,
            columns,
            wkb.points(np.column_stack([columns[axis] for axis in "xyz"])),
            Qgis.WkbType.PointZ,
            layer.source.crs,
            Coloured(Legend("weight").add(columns["weight"])),
        )
        return {
            ESTIMATE: estimates[0] if estimates else None,
            AGREES: agreed if stored else None,
        }


def _holds(table: Table, heading: str, row: int, value: float | str) -> bool:
    if isinstance(value, str):
        return bool(table.names(heading)[row] == value)
    return bool(np.isclose(table.numbers(heading)[row], value, 1e-9, 1e-14, equal_nan=True))


def _chosen(run: Run, setup: Setup, also: list[str]) -> Iterator[tuple[Blocks, Table, int]]:
    """Several rows may hold one point, if there is a row for each domain."""
    point, count = [run.get(axis) for axis in POINT], 0
    if 0 < point.count(None) < 3:
        raise InputError("A point needs X, Y and Z.")
    for tile in read_tiles(run, setup.layer, [*setup.fields, *also], setup.domain):
        rows = np.arange(len(tile.blocks))
        if None not in point:
            at = engine.block_of_each_point(tile.blocks, np.array([point]))[0]
            rows = rows[(tile.blocks.centre == tile.blocks.centre[at]).all(axis=1) & (at >= 0)]
        count += len(rows)
        if count > _MOST:
            raise InputError(
                "At most {limit} blocks can be explained. Select one and tick 'Selected features "
                "only', or give a point within it.",
                limit=_MOST,
            )
        yield from ((setup.support(tile)[[row]], tile.table, row) for row in rows.tolist())
    if not count:
        raise InputError("No block holds the point {place}.", place=place(np.array(point)))
