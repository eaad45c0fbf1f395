"""Desurvey: the collars, traces and intervals of the holes, at their places in the ground."""

from __future__ import annotations

from dataclasses import replace

from qgis.core import QgsCoordinateReferenceSystem

from ... import engine
from ...engine import internal
from ...engine.core.arrays import Columns
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, Message
from ...engine.core.names import free_names
from ...engine.drillholes.intervals import Sorted, sort_intervals
from ...engine.drillholes.problems import Problems
from ...formats.tables.drillholes import read_layout
from ...formats.tables.headings import BARREN_FIELD
from ...formats.tables.interval_fields import logged_codes
from ...formats.tables.table import Table
from ...study.form_layout import Content, Holds
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Field, Layer
from ..framework.output_kinds import LayerOutput, Results
from ..framework.run import Run
from ..parameters import drillhole_tables
from ..parameters.drillhole_columns import INTERVAL_COLUMNS, INTERVALS
from ..parameters.drillhole_outputs import PROBLEM_COUNT, interval_columns, log_ground, write_points
from ..parameters.hole_layers import (
    COLLARS_OUT,
    LOG_SEGMENTS,
    SEGMENTS,
    TRACES,
    segment_lines,
    write_collars,
    write_segments,
    write_traces,
)
from . import SECTION, control_list

SHOWN_FIELD = Field(
    "SHOWN_FIELD",
    Message("Colour the intervals by"),
    INTERVALS,
    hint=Message("If empty, the first grade."),
)
LOGS = Layer(
    "LOGS",
    Message("Logs"),
    optional=True,
    holds=Holds.INTERVALS,
    hint=Message("Hole, from, to, and a code such as the lithology."),
)
LOG_FIELD = Field(
    "LOG_FIELD",
    Message("Logged code"),
    LOGS,
    content=Content.CODE,
    hint=Message("In a script with no logs, it may be a field of the intervals."),
)


class Desurvey(Algorithm):
    """Puts each interval at its place in the ground."""

    key = "desurvey"
    section = SECTION
    title = Message("Desurvey drillholes")
    keywords = Message("drillhole, borehole, collar, survey, assay, trace, minimum curvature")
    explanation = Message(
        "Puts each interval at its place in the ground, and draws the holes. You get named "
        "collars, traces, and each assay and logged interval as a coloured 3D line from its top to "
        "its bottom. You also get a 3D point at each interval's mid depth, with its grades and "
        "codes. These are for viewing and checking: to estimate, use 'Composite drillholes'.\n\n"
        "Between two surveys, a hole follows an arc of minimum curvature. It is straight above its "
        "first survey and below its last survey. Columns are recognised by their headings, in "
        "English, Spanish, Portuguese or French, and the log shows which columns were used. You "
        "can choose any column yourself under the advanced parameters.\n\n"
        "Faults such as overlaps or a missing collar do not stop the run. Each is dealt with by a "
        "stated rule, and listed in the problems table with its hole and row."
    )

    def declare(self, form: Form) -> None:
        drillhole_tables.declare_tables(form)
        form.add(SHOWN_FIELD, LOGS, LOG_FIELD)
        drillhole_tables.declare_options(form)
        control_list.declare(form)
        drillhole_tables.declare_outputs(form, Message("Desurveyed intervals"))
        form.add(TRACES, COLLARS_OUT, SEGMENTS, LOG_SEGMENTS)

    def execute(self, run: Run) -> Results:
        table = control_list.read_assays(run)
        shown = table.heading(run[SHOWN_FIELD]) if SHOWN_FIELD in run else None
        log_table = run.table(LOGS) if LOGS in run else table if LOG_FIELD in run else None
        logs = None if log_table is None else _read_logs(run, log_table, is_own=LOGS in run)
        database, crs = drillhole_tables.read_holes(
            run,
            table,
            logs if LOGS in run else None,
            domain_table=log_table if LOGS in run else None,
        )
        located = database.desurvey()
        log_ground(run, database)
        write_points(run, database, located, _grades(run, database, located), crs, shown)
        run.progress(0.7)
        write_collars(run, database, crs)
        write_traces(run, database, crs)
        _write_lines(run, SEGMENTS, database, database.logged, crs, shown)
        run.progress(0.9)
        if logs is not None:
            in_order = sort_intervals(logs, database.hole_of(logs.hole), "", Problems())
            _write_lines(run, LOG_SEGMENTS, database, in_order, crs, next(iter(logs.codes)))
        return {PROBLEM_COUNT: len(database.problems)}


def _read_logs(run: Run, table: Table, *, is_own: bool) -> engine.Intervals:
    """The codes of a log, led by the one to colour by. The assays' table gives only that one."""
    chosen = {} if is_own else INTERVAL_COLUMNS.chosen(run)
    log = run.log if is_own else Log.silent()
    table = drillhole_tables.only_samples(run, table, chosen, log)
    layout, intervals = read_layout(table, chosen, log)
    names = [table.heading(name) for name in run.fields(LOG_FIELD)]
    if is_own:
        names += logged_codes(table, layout)
    if not names:
        raise InputError(
            "{table}: No field is recognised as a logged code. Choose one.", table=table.name
        )
    return replace(intervals, codes={name: table.names(name) for name in names})


def _write_lines(
    run: Run,
    output: LayerOutput,
    database: engine.Drillholes,
    intervals: Sorted,
    crs: QgsCoordinateReferenceSystem,
    shown: str | None,
) -> None:
    """Writes each interval as a line along its hole, if that layer is wanted."""
    if not run.outputs.wanted(output):
        return
    hole, table = intervals
    columns = interval_columns(replace(table, hole=database.names[hole]))
    fields: Columns = {**table.codes, **table.grades}
    names = dict(zip(fields, free_names(fields, columns, Log.silent()), strict=True))
    columns |= {names[name]: values for name, values in fields.items()}
    lines = segment_lines(database, hole, table.depth_from, table.depth_to)
    write_segments(run, output, columns, lines, crs, names.get(shown or ""))


def _grades(run: Run, database: engine.Drillholes, located: internal.LocatedIntervals) -> Columns:
    """The grades, and the barren core next to each assay, by which estimators know of it."""
    grades: Columns = dict(located.intervals.grades)
    barren = internal.barren_lengths(database)
    if located.intervals.commodities and barren.any():
        run.log.info(
            "A length of {length:,.1f} in assayed holes has no assay. Composite the holes before "
            "estimating, so that it counts as barren.",
            length=barren.sum(),
        )
        grades[BARREN_FIELD] = barren
    return grades
