"""Geometric error: what drawing the ore outline on cells adds to the error of its tonnes."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
from qgis.core import Qgis

from ... import engine
from ...engine import internal
from ...engine.blocks.grid import Grid, to_world
from ...engine.core.arrays import Columns, Floats, floats, labels
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, listing
from ...engine.resources.geometric_error import Plan
from ...engine.resources.totals import row_of
from ...engine.samples.hole_spacing import NEAREST_HOLE, hole_spacing
from ...formats.tables.samples import read_positions
from ...layers.polygons import cells_outline, placed
from ...layers.read.blocks import BlockLayer
from ...layers.styles import Categories, OneBench
from ...reports.geometric_error import MEANING, geometric_page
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

FIELD = Field("FIELD", Message("Grade"), BLOCKS, optional=False)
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
        form.add(OUTPUT, TOTALS, OUTLINES, COVARIOGRAM, REPORT, ERROR_PCT, ERROR_TONNES)

    def execute(self, run: Run) -> Results:
        layer, cutoffs = BlockLayer(run[BLOCKS]), read_cutoffs(run)
        if not cutoffs:
            raise InputError("Give a cutoff.")
        field, cell = layer.heading(run.get(FIELD) or ""), layer.cell()
        refuse_diagnostic(layer, field)
        contents = Contents(run, layer, [field])
        dx, dy, dz = (side * run[count] for side, count in zip(cell.size, SMU, strict=True))
        with block_spool(run) as spool:
            cells = _cells(run, layer, contents, replace(cell, size=(dx, dy, dz)), spool)
            error = engine.GeometricError(
                cells, field, cutoffs, layer.unit, weighed=contents.weighed
            )
        benches, totals = error.benches(), error.totals()
        _report(run, benches, totals, min(dx, dy), _spacing(run, layer, field), layer.unit)
        run.outputs.write(OUTPUT, benches)
        run.outputs.offer(TOTALS, lambda: totals)
        run.outputs.offer(COVARIOGRAM, error.covariograms)
        if run.outputs.wanted(OUTLINES):
            _write_outlines(run, error, layer)
        if run.outputs.wanted(REPORT):
            run.outputs.write_page(geometric_page(error, cutoffs[0], run.provenance(layer.source)))
        main = row_of(totals, error.cutoffs.tolist().index(cutoffs[0]))
        return {ERROR_PCT: main["error_pct"], ERROR_TONNES: main["error_t"]}


def _cells(
    run: Run, layer: BlockLayer, contents: Contents, frame: Grid, spool: internal.BlockSpool
) -> Iterator[engine.Reblocked]:
    """A bench at a time. After the last, it warns of what taking whole cells has done."""
    (field,), cutoff = contents.grades.names, min(read_cutoffs(run))
    benches = internal.BenchReblocker(frame, spool, layer.unit)
    for part in contents.parts():
        with about(layer.name):
            benches.add(part)
    lacking, thin, diluted = 0, 0, False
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
    if given := run.get(DRILL_SPACING):
        return given
    if SAMPLES in run:
        source = run[SAMPLES]
        xyz = np.nan_to_num(read_positions(run.table(SAMPLES), None)[0], nan=0.0)
        with about(source.name):
            return hole_spacing(
                run.frame(layer.source.crs).adopt(xyz, source.crs, run.log.about(source.name))
            )
    if (nearest := f"{field}_dmin") not in layer.fields.names():
        return None
    cutoff, distances = read_cutoffs(run)[0], []
    for tile in read_tiles(run, layer, [field, nearest], most=16384, since=0.7, until=0.9):
        distances.append(tile.table.numbers(nearest)[tile.table.numbers(field) >= cutoff])
    known = np.concatenate(distances)
    known = known[np.isfinite(known)]
    return float(f"{np.median(known) / NEAREST_HOLE:.2g}") if len(known) else None


def _report(
    run: Run, benches: Columns, totals: Columns, cell: float, spacing: float | None, unit: float
) -> None:
    for k, cutoff in enumerate(totals["cutoff"].tolist()):
        total = row_of(totals, k)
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
        if len(barren := benches["bench"][(benches["cutoff"] == cutoff) & (benches["n"] == 0)]):
            run.log.info(
                "These benches have no ore at it, and no error: {benches}.",
                benches=listing(f"{b:g}" for b in barren),
            )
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


def _in_world(grid: Grid, plan: Plan, xyz: Floats) -> Floats:
    local = (xyz + np.append(plan.corner, 0)) * grid.size
    return floats(
        to_world(local, np.array(grid.azimuth)) + np.array([*grid.origin[:2], plan.bench])
    )


def _write_outlines(run: Run, error: engine.GeometricError, layer: BlockLayer) -> None:
    outlines = [
        placed(cells_outline(plan.ore), partial(_in_world, error.grid, plan))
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
