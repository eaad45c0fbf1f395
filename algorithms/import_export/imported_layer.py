"""Writes an imported block model as a layer, with only a batch of its fields in memory."""

from __future__ import annotations

import numpy as np
from qgis.core import Qgis, QgsCoordinateReferenceSystem

from ...engine.blocks.grid_inference import Placing
from ...engine.core.pieces import pieces, piecewise
from ...engine.core.tile_runner import abandonable
from ...formats.blocks.column_store import ColumnStore
from ...formats.tables.column_types import likeliest_grade
from ...layers.read.batches import BATCH
from ...layers.read.blocks import block_rows
from ...layers.styles import Legend, OneBench
from ...layers.write.new_fields import kinds_of
from ..framework.output_kinds import Output
from ..framework.run import Run


def write_imported(
    run: Run,
    output: Output,
    placing: Placing,
    count: int,
    fields: ColumnStore,
    unit: float,
    crs: QgsCoordinateReferenceSystem,
) -> None:
    """Writes `count` blocks of any sizes, coloured by the first field that looks like a grade."""
    shown = abandonable(likeliest_grade)(fields)
    legend = Legend(shown) if shown else None
    style = OneBench(legend, None if legend else _middle_bench(placing, count))
    first_row = slice(0, 1)
    kinds = kinds_of(block_rows(placing(first_row), unit)[0] | fields.part(first_row))
    with run.outputs.open(output, kinds, Qgis.WkbType.PolygonZ, crs, style) as writer:
        for rows in pieces(count, BATCH):
            columns, footprints = block_rows(placing(rows), unit)
            columns.update(fields.part(rows))
            writer.write(columns, footprints)
            if legend:
                legend.add(columns[legend.field], columns["bench"])
            run.progress(0.4 + 0.55 * writer.count / count)


@abandonable
def _middle_bench(placing: Placing, count: int) -> float:
    benches = piecewise(lambda rows: placing(rows).bench, count)
    return float(np.partition(benches, count // 2)[count // 2])
