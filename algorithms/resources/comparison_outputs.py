"""What a comparison writes: the table of causes, the blocks that changed, and the page."""

from __future__ import annotations

import numpy as np
from qgis.core import Qgis

from ...engine.core.arrays import Columns, labels
from ...engine.core.messages import Message, listing, tr
from ...engine.core.pieces import pieces
from ...engine.resources.change_terms import Cause
from ...engine.resources.changed_blocks import ChangedBlocks, changed_blocks
from ...formats import wkb
from ...layers.read.batches import BATCH
from ...layers.read.blocks import box_columns
from ...layers.styles import Diverging, OneBench
from ...layers.write.new_fields import kinds_of
from ...reports.common.grade_columns import GradeColumns
from ...reports.common.numbers import NOTHING, plain, rounded
from ...reports.model_change import Described, change_page
from ..framework.form import Form
from ..framework.output_kinds import Figure, LayerOutput, Report, Results, Returned
from ..framework.parameter import LayerKind
from ..framework.run import Run
from .compared_blocks import ComparedBlocks
from .comparison import Comparison

OUTPUT = LayerOutput("OUTPUT", Message("Change by cause"))
CHANGES = LayerOutput(
    "CHANGES", Message("Blocks that changed"), LayerKind.VectorPolygon, optional=True
)
REPORT = Report("REPORT", Message("Change in the resource"))
TONNES = Figure("TONNES", Message("Change in the tonnes"))
METAL = Figure("METAL", Message("Change in the metal (t)"))
TONNES_BEFORE = Figure("TONNES_BEFORE", Message("Earlier tonnes"))
METAL_BEFORE = Figure("METAL_BEFORE", Message("Earlier metal (t)"))
TONNES_AFTER = Figure("TONNES_AFTER", Message("Later tonnes"))
METAL_AFTER = Figure("METAL_AFTER", Message("Later metal (t)"))


def declare_outputs(form: Form) -> None:
    form.add(OUTPUT, CHANGES, REPORT, TONNES, METAL)
    form.add(TONNES_BEFORE, METAL_BEFORE, TONNES_AFTER, METAL_AFTER)


def write_comparison(run: Run, comparison: Comparison) -> Results:
    """Writes the outputs, and returns the figures."""
    change = comparison.change
    run.log.info(
        "The tonnes went from {before:,.1f} to {after:,.1f}.",
        before=change.before.total[0],
        after=change.after.total[0],
    )
    run.outputs.write(OUTPUT, _table(comparison))
    if run.outputs.wanted(CHANGES):
        _write_blocks(run, comparison)
    if run.outputs.wanted(REPORT):
        units = {name: comparison.after.statement.units[name] for name in comparison.metals}
        models = _described(comparison.before), _described(comparison.after)
        provenance = run.provenance(comparison.after.layer.source)
        run.outputs.write_page(change_page(change, units, models, provenance))
    figures: dict[Returned, object] = {}
    for tonnes, metal, amounts in (
        (TONNES, METAL, change.whole),
        (TONNES_BEFORE, METAL_BEFORE, change.before.total),
        (TONNES_AFTER, METAL_AFTER, change.after.total),
    ):
        figures[tonnes] = float(amounts[0])
        figures[metal] = float(amounts[1]) if comparison.metals else np.nan
    return figures


def _table(comparison: Comparison) -> Columns:
    tonnes, *metals = comparison.change.by_cause.T
    table: Columns = {"cause": labels(cause.key for cause in Cause), "tonnes": tonnes}
    table["metal_t"] = metals[0] if metals else np.full(len(Cause), np.nan)
    for name, metal in zip(comparison.metals[1:], metals[1:], strict=True):
        table[f"{name}_metal_t"] = metal
    return table


def _write_blocks(run: Run, comparison: Comparison) -> None:
    changed = changed_blocks(comparison.change.rows, sorted(comparison.after.benches))
    shown = "d_metal_t" if comparison.metals else "d_tonnes"
    legend = Diverging(shown)
    for rows in pieces(len(changed.bench)):
        legend.add(changed.metal[rows], changed.bench[rows])
    style = OneBench(legend)
    kinds = kinds_of(_block_columns(changed, slice(0), comparison))
    crs = comparison.after.layer.source.crs
    with run.outputs.open(CHANGES, kinds, Qgis.WkbType.PolygonZ, crs, style) as writer:
        for rows in pieces(len(changed.bench), BATCH):
            footprints = wkb.polygons(changed.blocks[rows].footprints())
            writer.write(_block_columns(changed, rows, comparison), footprints)
            run.progress(0.85 + 0.1 * rows.start / len(changed.bench))


def _block_columns(changed: ChangedBlocks, rows: slice, comparison: Comparison) -> Columns:
    blocks = changed.blocks[rows]
    return {
        **box_columns(blocks),
        "azimuth": blocks.azimuths,
        "bench": changed.bench[rows],
        "unit": np.full(len(blocks), comparison.after.layer.unit),
        "cause": labels(cause.key for cause in Cause)[changed.cause[rows]],
        "d_tonnes": changed.tonnes[rows],
        "d_metal_t": changed.metal[rows] if comparison.metals else np.full(len(blocks), np.nan),
    }


def _described(model: ComparedBlocks) -> Described:
    """A model's settings in words."""
    statement = model.statement
    cell = model.layer.cell()
    columns = GradeColumns(statement.units, model.total, digits=3)
    cutoff = columns.grade(plain(statement.cutoffs[0]), statement.cutoff_field)
    if statement.break_even:
        costs = NOTHING.join(map(plain, sorted(set(statement.break_even))))
        cutoff = tr("Break-even NSR: {costs}", costs=costs)
    limits = {tr("Pit"): statement.pit, tr("Underground shapes"): statement.shapes}
    classes = statement.code.counted if statement.code is not None else ()
    grades = (columns.grade(rounded(model.total[name]), name) for name in statement.units)
    return Described(
        name=model.model.name,
        size=" \N{MULTIPLICATION SIGN} ".join(map(plain, cell.size)),
        azimuth=f"{plain(cell.azimuth)}°",
        cutoff=cutoff if statement.has_cutoff else NOTHING,
        density=statement.contents.densities,
        classes=listing(kind.title for kind in classes) or NOTHING,
        constraint=listing(title for title, limit in limits.items() if limit) or NOTHING,
        grades=listing(grades, len(statement.units)),
    )
