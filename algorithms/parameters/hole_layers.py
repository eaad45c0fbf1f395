"""The layers that show drillholes on a map: collars, traces, and intervals as 3D lines."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.core import Qgis, QgsCoordinateReferenceSystem

from ... import engine
from ...engine.core.arrays import Columns, Floats, Ints
from ...engine.core.messages import Message
from ...engine.core.tile_runner import checkpoint
from ...engine.drillholes.intervals import TOUCHING
from ...formats import wkb
from ...formats.tables.interval_fields import likely_codes, likely_grades
from ...layers.styles.holes import segment_style, style_collars, style_traces
from ...reports.common.legends import Categories, legend_for
from ..framework.output_kinds import LayerOutput
from ..framework.parameter import LayerKind
from ..framework.run import Run

COLLARS_OUT = LayerOutput(
    "COLLARS_OUT", Message("Hole collars"), kind=LayerKind.VectorPoint, optional=True
)
TRACES = LayerOutput("TRACES", Message("Hole traces"), kind=LayerKind.VectorLine, optional=True)
SEGMENTS = replace(TRACES, name="SEGMENTS", label=Message("Grades along the holes"))
LOG_SEGMENTS = replace(TRACES, name="LOG_SEGMENTS", label=Message("Logs along the holes"))


def write_collars(run: Run, holes: engine.Drillholes, crs: QgsCoordinateReferenceSystem) -> None:
    """Writes COLLARS_OUT, if it is wanted: a named point for each hole that has a position."""
    if not run.outputs.wanted(COLLARS_OUT):
        return
    drawn = holes.collared
    xyz = holes.traces.collars(drawn)
    columns: Columns = {
        "hole": holes.names[drawn],
        **dict(zip("xyz", xyz.T, strict=True)),
        "depth": np.where(holes.has_stated_depth, holes.length, np.nan)[drawn],
        **hole_directions(holes, drawn),
    }
    points = wkb.points(xyz)
    run.outputs.write(COLLARS_OUT, columns, points, Qgis.WkbType.PointZ, crs, style_collars)


def write_traces(run: Run, holes: engine.Drillholes, crs: QgsCoordinateReferenceSystem) -> None:
    """Writes TRACES, if it is wanted: a line for each hole, from its collar to its toe."""
    if not run.outputs.wanted(TRACES):
        return
    drawn = holes.collared
    lengths = holes.length[drawn]
    lines = wkb.line_strings(*holes.traces.lines(drawn, np.zeros(len(drawn)), lengths))
    columns = {"hole": holes.names[drawn], "length": lengths, **hole_directions(holes, drawn)}
    run.outputs.write(TRACES, columns, lines, Qgis.WkbType.LineStringZ, crs, style_traces)


def hole_directions(holes: engine.Drillholes, hole: Ints) -> Columns:
    """The azimuth and the dip of these holes at their collars. A negative dip is downward."""
    dip = -holes.traces.dip_at_collar(hole).round(5) + 0.0
    return {"azimuth": holes.traces.azimuth_at_collar(hole), "dip": dip}


def write_segments(
    run: Run,
    output: LayerOutput,
    columns: Columns,
    lines: list[bytes],
    crs: QgsCoordinateReferenceSystem,
    shown: str | None = None,
) -> None:
    """Writes intervals as lines, coloured by `shown`, or else by their first grade or code."""
    shown = shown or usual_field(columns)
    legend = legend_for(shown, columns[shown]) if shown else Categories("hole").add(columns["hole"])
    run.outputs.write(output, columns, lines, Qgis.WkbType.LineStringZ, crs, segment_style(legend))


def usual_field(columns: Columns) -> str | None:
    """The field to colour intervals by: a grade, or else a code, or else any measurement."""
    texts = [name for name, values in columns.items() if values.dtype == object]
    numbers = [
        name
        for name, values in columns.items()
        if values.dtype.kind == "f" and not np.isnan(values).all()
    ]
    others = [name for name in numbers if not name.startswith(("depth_", "length"))]
    return next(iter([*likely_grades(numbers, texts), *likely_codes(texts), *others]), None)


def segment_lines(holes: engine.Drillholes, hole: Ints, top: Floats, bottom: Floats) -> list[bytes]:
    """Each interval's line along its hole. One with no hole (-1) or no length has no geometry."""
    checkpoint()
    placed = (hole >= 0) & (top >= 0) & (bottom > top + TOUCHING) & np.isfinite(bottom)
    counts = np.zeros(len(hole), dtype=np.int64)
    xyz, counts[placed] = holes.traces.lines(hole[placed], top[placed], bottom[placed])
    return wkb.line_strings(xyz, counts)


def interval_lines(holes: engine.Drillholes, table: engine.Intervals) -> list[bytes]:
    """The line of each row of an interval table, whose holes go by their names."""
    return segment_lines(holes, holes.hole_of(table.hole), table.depth_from, table.depth_to)
