"""Strip logs: each hole's logs, assays, composites and block grades, against its depth."""

from __future__ import annotations

import numpy as np

from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, listing
from ...engine.core.units import FOOT, METRE, unit_symbol
from ...layers.coordinate_systems import crs_name, crs_unit
from ...layers.painter import measure
from ...layers.read.hole_traces import HoleTraces, read_hole_traces
from ...reports.strip_logs.contents import Hole, StripLogs
from ...reports.strip_logs.page import sheets_of, strip_logs_page
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Number
from ..framework.output_kinds import ExtraLayerOutput, Report, Results
from ..framework.run import Run
from ..parameters.chosen_holes import HOLES, chosen_holes
from . import SECTION, strip_tracks
from .strip_tracks import BLOCKS, TRACES, StripTracks

SHEET_DEPTH = Number(
    "SHEET_DEPTH",
    Message("Depth on each sheet"),
    least=1,
    hint=Message(
        "If empty, each hole fills one sheet. Give a depth to see more detail, or to draw all the "
        "holes to one scale."
    ),
)
REPORT = Report("REPORT", Message("Strip logs"))
CROSSINGS = ExtraLayerOutput("CROSSINGS", Message("Blocks along the holes"))


class StripLog(Algorithm):
    """Draws a sheet for each hole, from the layers that show the holes on the map."""

    key = "striplog"
    section = SECTION
    title = Message("Strip logs")
    keywords = Message("drillhole, downhole, graphic log, column, lithology, assay bars, print")
    explanation = Message(
        "Draws each hole on a sheet, with its logs, assays, composites and block grades against "
        "its depth. The page prints to scale on A4. For one hole, choose 'Strip log of a hole' in "
        "the OreKrige menu, and click the hole on the map.\n\n"
        "Each log is a coloured column. Assays are bars in the colours of the map, on a "
        "square-root scale that is the same for every hole. Core with no assay is hatched, and "
        "composites are a stepped line. Beside each grade are the blocks that the hole passes "
        "through, each from the depth where the trace enters it to the depth where it leaves."
    )

    def declare(self, form: Form) -> None:
        form.add(TRACES, HOLES, strip_tracks.INTERVALS, strip_tracks.FIELDS)
        form.add(strip_tracks.LOGS, strip_tracks.COMPOSITES, BLOCKS, SHEET_DEPTH)
        form.advanced.add(strip_tracks.CODE_FIELDS, strip_tracks.BLOCK_FIELDS)
        form.add(REPORT, CROSSINGS)
        form.suggest(TRACES, "trace|traza")

    def execute(self, run: Run) -> Results:
        source = run[TRACES]
        with about(source.name):
            map_unit = crs_unit(source.crs)
        traces = read_hole_traces(source)
        drawn = _with_depth(run, traces[chosen_holes(run, traces.names)])
        holes = [
            Hole(name, line[0], azimuth, dip, depth, not drawn.are_angles_stated)
            for name, line, (azimuth, dip), depth in zip(
                drawn.names, drawn.lines, drawn.angles, drawn.lengths, strict=True
            )
        ]
        tracks = StripTracks(run, traces.names, drawn)
        if tracks.passages is not None and run.outputs.wanted(CROSSINGS):
            run.outputs.write(CROSSINGS, tracks.passages.table(drawn.names))
        if run.outputs.wanted(REPORT):
            _warn_of_cut_intervals(run, tracks, drawn)
            metres = _depth_unit(map_unit, drawn)
            crs = crs_name(source.crs)
            logs = StripLogs(holes, tracks.logs, tracks.grades, unit_symbol(metres), metres, crs)
            sheets = sheets_of(holes, run.get(SHEET_DEPTH))
            run.outputs.write_page(strip_logs_page(logs, sheets, measure, run.provenance(source)))
        return {}


def _with_depth(run: Run, traces: HoleTraces) -> HoleTraces:
    """Leaves out the holes that have no length."""
    has_depth = traces.lengths > 0
    if not has_depth.any():
        raise InputError("No hole has a length.")
    if not has_depth.all():
        holes = listing(traces.names[~has_depth])
        run.log.warn("These holes have no length, and are not drawn: {holes}.", holes=holes)
    return traces[np.flatnonzero(has_depth)]


def _depth_unit(map_unit: float | None, traces: HoleTraces) -> float | None:
    """The metres in one unit of depth, from how long the lines are for their depths."""
    measured = (map_unit or np.nan) * traces.depth_scale
    return next((unit for unit in (METRE, FOOT) if abs(measured / unit - 1) < 0.01), None)


def _warn_of_cut_intervals(run: Run, tracks: StripTracks, drawn: HoleTraces) -> None:
    assays = [track.assays for track in tracks.grades if track.assays is not None]
    cut: set[str] = set()
    for lengths in (*assays, *(track.lengths for track in tracks.logs)):
        cut.update(drawn.names[lengths.hole[lengths.bottom > drawn.lengths[lengths.hole] + 0.1]])
    if cut:
        run.log.warn(
            "These holes have intervals past the end of their traces, which are not drawn: "
            "{holes}.",
            holes=listing(sorted(cut)),
        )
