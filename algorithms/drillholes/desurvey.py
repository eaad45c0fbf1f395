"""Desurvey: a point for each interval, and a line for each hole."""

from __future__ import annotations

from qgis.core import Qgis

from ... import engine
from ...engine import internal
from ...engine.core.arrays import Columns
from ...engine.core.messages import Message
from ...engine.core.tile_runner import checkpoint
from ...formats import wkb
from ...formats.tables.headings import BARREN_FIELD
from ...layers import styles
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.output_kinds import LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..parameters import drillhole_tables
from ..parameters.drillhole_columns import INTERVALS
from ..parameters.drillhole_outputs import PROBLEM_COUNT, log_ground, write_points
from . import SECTION

TRACES = LayerOutput("TRACES", Message("Hole traces"), kind=LayerKind.VectorLine, optional=True)


class Desurvey(Algorithm):
    """Puts each interval at its place in the ground."""

    key = "desurvey"
    section = SECTION
    title = Message("Desurvey drillholes")
    keywords = Message("drillhole, borehole, collar, survey, assay, trace, minimum curvature")
    explanation = Message(
        "Puts each interval at its place in the ground, and draws each hole's trace. The result is "
        "a 3D point at each interval's mid depth, with its grades and codes. These are for viewing "
        "and checking: to estimate, use 'Composite drillholes'.\n\n"
        "Between two surveys, a hole follows an arc of minimum curvature. It is straight above its "
        "first survey and below its last survey. Columns are recognised by their headings, in "
        "English, Spanish, Portuguese or French, and the log shows which columns were used. You "
        "can choose any column yourself under the advanced parameters.\n\n"
        "Faults such as overlaps or a missing collar do not stop the run. Each is dealt with by a "
        "stated rule, and listed in the problems table with its hole and row."
    )

    def declare(self, form: Form) -> None:
        drillhole_tables.declare_tables(form)
        drillhole_tables.declare_options(form)
        drillhole_tables.declare_outputs(form, Message("Desurveyed intervals"))
        form.add(TRACES)

    def execute(self, run: Run) -> Results:
        database, crs = drillhole_tables.read_holes(run, run.table(INTERVALS))
        located = database.desurvey()
        log_ground(run, database)
        write_points(run, database, located, _grades(run, database, located), crs)
        run.progress(0.8)
        if run.outputs.wanted(TRACES):
            drawn = database.collared
            lines = []
            for hole in drawn:
                checkpoint()
                lines.append(wkb.line(database.traces.line(hole, database.length[hole])))
            columns = {"hole": database.names[drawn], "length": database.length[drawn]}
            run.outputs.write(
                TRACES, columns, lines, Qgis.WkbType.LineStringZ, crs, styles.style_traces
            )
        return {PROBLEM_COUNT: len(database.problems)}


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
