"""Geometric error: what drawing the ore outline on cells adds to the error of its tonnes."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
from qgis.core import Qgis

from ... import engine
from ...engine import internal
from ...engine.blocks.grid import Grid
from ...engine.core.arrays import Columns, labels
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, listing
from ...engine.core.tile_runner import LARGE_TILE
from ...engine.resources.geometric_error import implied_spacing
from ...engine.resources.totals import rows_of
from ...engine.samples.hole_spacing import hole_spacing
from ...formats.tables.samples import read_positions
from ...layers.offers.recollections import recall_estimate
from ...layers.polygons import cells_outline, placed
from ...layers.read.blocks import BlockLayer
from ...layers.styles import Categories, OneBench
from ...reports.geometric_error import MEANING, geometric_page
from ...study.form_layout import Content, Holds
from ..framework.algorithm import Algorithm
from ..framework.block_stream import block_spool, read_tiles
from ..framework.form import Form
from ..framework.input_kinds import Count, Field, Layer, Number
from ..framework.output_kinds import ExtraLayerOutput, Figure, LayerOutput, Report, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from ..parameters.block_contents import Contents, declare_contents, refuse_diagnostic
from ..parameters.grades import declare_cutoffs, read_cutoffs
from . import SECTION

FIELD = Field("FIELD", Message("Grade"), BLOCKS, content=Content.GRADE, optional=False)
DRILL_SPACING = Number(
    "DRILL_SPACING",
    Message("Drill spacing"),
    least=0,
    hint=Message(
        "In the blocks' length unit. If empty, it is judged from the samples or the estimate."
    ),
)
SAMPLES = Layer(
    "SAMPLES",
    Message("Samples, to judge the drill spacing"),
    holds=Holds.SAMPLES,
    kind=LayerKind.VectorPoint,
    optional=True,
)
OUTPUT = LayerOutput("OUTPUT", Message("Geometric error by bench"))
TOTALS = LayerOutput("TOTALS", Message("Geometric error in total"), optional=True)
OUTLINES = LayerOutput(
    "OUTLINES", Message("Ore outlines"), kind=LayerKind.VectorPolygon, optional=True
)
COVARIOGRAM = ExtraLayerOutput("COVARIOGRAM", Message("Transitive covariogram"))
REPORT = Report("REPORT", Message("Geometric error report"))
ERROR_PCT = Figure("ERROR_PCT", Message("Standard error of the total (%), at the first cutoff"))
ERROR_TONNES = Figure(
    "ERROR_TONNES", Message("Standard error of the total (t), at the first cutoff")
)
SMU = [
    Count(
        f"SMU_{axis}",
        Message("Blocks in a selective mining unit along {axis}", axis=axis),
        default=1,
        least=1,
        hint=Message("The outline is drawn on cells of this many blocks."),
    )
    for axis in "XYZ"
]


class GeometricError(Algorithm):
    key = "geometricerror"
    section = SECTION
    title = Message("Geometric error")
    keywords = Message("transitive geostatistics, covariogram, ore outline, SMU, area error")
    explanation = Message(
        "Gives the error that comes from drawing the ore outline on cells of a given size, for "
        "each bench and in total. A cell is ore when its grade is at or above the cutoff. The "
        "error grows with the outline's length and falls with its area, so it is large for "
        "scattered ore.\n\n"
        "{meaning}\n\n"
        "The cell is the block, or a selective mining unit of several blocks. The standard error "
        "is in % and, with a density, in tonnes. Benches are taken as independent. The outlines, "
        "the transitive covariogram and a report are optional.",
        meaning=MEANING,
    )

    def declare(self, form: Form) -> None:
        form.add(BLOCKS, FIELD)
        declare_cutoffs(form, Message("In the grade's own unit."))
        form.add(*SMU[:2])
        form.advanced.add(SMU[2])
        declare_contents(form)
        form.add(DRILL_SPACING)
        form.advanced.add(SAMPLES)
        form.offer(BLOCKS, recall_estimate, FIELD, FIELD="ESTIMATE_FIELD")
        form.add(OUTPUT, TOTALS, OUTLINES, COVARIOGRAM, REPORT, ERROR_PCT, ERROR_TONNES)

    def execute(self, run: Run) -> Results:
        layer = BlockLayer(run[BLOCKS])
        cutoffs = read_cutoffs(run)
        if not cutoffs:
            raise InputError("Give a cutoff.")
        field = layer.heading(run.get(FIELD) or "")
        refuse_diagnostic(layer, field)
        contents = Contents(run, layer, [field])
        with block_spool(run) as spool:
            cells = _cells(run, layer, contents, spool)
            error = engine.GeometricError(
                cells, field, cutoffs, layer.unit, weighed=contents.weighed
            )

        benches = error.benches()
        totals = error.totals()
        spacing = _spacing(run, layer, field)
        _log_totals(run, benches, totals)
        _warn_of_spacing(run, min(error.grid.size[:2]), spacing, layer.unit)
        run.outputs.write(OUTPUT, benches)
        run.outputs.offer(TOTALS, lambda: totals)
        run.outputs.offer(COVARIOGRAM, error.covariograms)
        if run.outputs.wanted(OUTLINES):
            _write_outlines(run, error, layer)
        if run.outputs.wanted(REPORT):
            run.outputs.write_page(geometric_page(error, cutoffs[0], run.provenance(layer.source)))
        main = next(row for row in rows_of(totals) if row["cutoff"] == cutoffs[0])
        return {ERROR_PCT: main["error_pct"], ERROR_TONNES: main["error_t"]}


def _mining_unit(run: Run, block: Grid) -> Grid:
    dx, dy, dz = (side * run[count] for side, count in zip(block.size, SMU, strict=True))
    return replace(block, size=(dx, dy, dz))


def _cells(
    run: Run, layer: BlockLayer, contents: Contents, spool: internal.BlockSpool
) -> Iterator[engine.Reblocked]:
    """The mining units, a bench at a time. It ends by warning of what whole cells have changed."""
    (field,) = contents.grades.names
    cutoff = min(read_cutoffs(run))
    benches = internal.BenchReblocker(_mining_unit(run, layer.cell()), spool, layer.unit)
    for part in contents.parts():
        with about(layer.name):
            benches.add(part)
    lacking = thin = 0
    diluted = False
    with about(layer.name):
        for done, cells in enumerate(benches, 1):
            grades = cells.rock.grades[field]
            lacking += int(np.isnan(grades).sum())
            thin += int(((cells.fraction < 0.5) & (grades >= cutoff)).sum())
            diluted |= cells.diluting[field] > 0
            run.progress(0.5 + 0.2 * done / len(benches))
            yield cells
    if lacking:
        run.log.about(field).warn(
            "{count:,} cells have no estimate, and are not ore.", count=lacking
        )
    if layer.share_field or layer.subblocked:
        run.log.warn(
            "The rows of each cell are taken together, so a narrow domain is diluted to the "
            "cell. The ore here is not that of a statement on the same layer."
        )
    if thin:
        run.log.warn(
            "{count:,} ore cells are under half filled with rock, and count as whole cells of "
            "the area.",
            count=thin,
        )
    if diluted:
        run.log.about(field).warn(
            "Rock with no estimate dilutes the cells that it is in, at a grade of 0."
        )


def _spacing(run: Run, layer: BlockLayer, field: str) -> float | None:
    """The drill spacing: as stated, or from the samples, or from the ore blocks' `_dmin`."""
    if stated := run.get(DRILL_SPACING):
        return stated
    if SAMPLES in run:
        source = run[SAMPLES]
        xyz = np.nan_to_num(read_positions(run.table(SAMPLES), None)[0], nan=0.0)
        with about(source.name):
            xyz = run.frame(layer.source.crs).adopt(xyz, source.crs, run.log.about(source.name))
            return hole_spacing(xyz)
    nearest = f"{field}_dmin"
    if nearest not in layer.fields.names():
        return None
    cutoff = read_cutoffs(run)[0]
    tiles = read_tiles(run, layer, [field, nearest], most=LARGE_TILE, since=0.7, until=0.9)
    distances = [tile.table.numbers(nearest)[tile.table.numbers(field) >= cutoff] for tile in tiles]
    return implied_spacing(np.concatenate(distances))


def _log_totals(run: Run, benches: Columns, totals: Columns) -> None:
    for total in rows_of(totals):
        cutoff = total["cutoff"]
        if not total["n"]:
            run.log.warn(
                "No cell is at or above {cutoff:g}, so there is no error to give.", cutoff=cutoff
            )
            continue
        run.log.info(
            "At {cutoff:g}, the standard error is {error:.3g}% of {count:,} ore cells of {x:g} x "
            "{y:g} m.",
            cutoff=cutoff,
            error=total["error_pct"],
            count=total["n"],
            x=total["cell_x"],
            y=total["cell_y"],
        )
        barren = benches["bench"][(benches["cutoff"] == cutoff) & (benches["n"] == 0)]
        if len(barren):
            run.log.info(
                "These benches have no ore at it, and no error: {benches}.",
                benches=listing(f"{bench:g}" for bench in barren),
            )


def _warn_of_spacing(run: Run, cell: float, spacing: float | None, unit: float) -> None:
    """Warns if a `cell` may be finer than the drilling. `unit` is the metres in their unit."""
    if spacing is None:
        run.log.warn(
            "The drill spacing is not known. If the cell is finer than it, the true outline is "
            "less certain than this figure says."
        )
    elif cell < spacing:
        run.log.warn(
            "The cell, {cell:g} m, is finer than the drill spacing, about {spacing:.3g} m. The "
            "true outline is less certain than this figure says. A mining unit as large as the "
            "spacing gives a fairer one.",
            cell=cell * unit,
            spacing=spacing * unit,
        )


def _write_outlines(run: Run, error: engine.GeometricError, layer: BlockLayer) -> None:
    outlines = [
        placed(cells_outline(plan.ore), partial(error.in_world, plan))
        for plan in error.plans()
        if plan.ore.any()
    ]
    benches = error.benches()
    columns = {name: values[benches["n"] > 0] for name, values in benches.items()}
    columns["ore"] = labels(f"\u2265 {cutoff:g}" for cutoff in columns["cutoff"])
    richest = columns["bench"][columns["n"].argmax()] if outlines else 0.0
    style = OneBench(Categories("ore", vivid=True).add(columns["ore"]), richest, outlined=True)
    run.outputs.write(
        OUTLINES, columns, outlines, Qgis.WkbType.MultiPolygonZ, layer.source.crs, style
    )
