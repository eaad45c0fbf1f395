"""Cut drillholes by solids and surfaces, into an interval table of domains."""

from __future__ import annotations

from ... import engine
from ...engine.core.arrays import Columns
from ...engine.core.messages import Message, extent, tr
from ...formats import wkb
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.output_kinds import Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import OUTPUT
from ..parameters import drillhole_tables
from ..parameters.domains import declare_domains, read_domains, report_amounts
from ..parameters.drillhole_columns import INTERVALS
from ..parameters.drillhole_outputs import PROBLEM_COUNT, interval_columns
from ..parameters.hole_layers import interval_lines, write_segments
from . import SECTION


class CutHoles(Algorithm):
    key = "cutholes"
    section = SECTION
    title = Message("Cut drillholes by solids and surfaces")
    keywords = Message("domain, intersect, intercept, wireframe, pierce points, from to")
    explanation = Message(
        "Finds the depths at which each hole enters and leaves named solids and surfaces. The "
        "result is a table of intervals with their domain, from the collar to the end of each "
        "hole. It is drawn as 3D lines. Where the solids overlap, the first in order of priority "
        "wins.\n\n"
        "Give the result to 'Composite drillholes' as the table of domains, and choose its field "
        "domain. No composite then crosses a contact. The intervals that you give here are used "
        "only to find how deep each hole is."
    )

    def declare(self, form: Form) -> None:
        drillhole_tables.declare_tables(form)
        declare_domains(form)
        drillhole_tables.declare_options(form)
        drillhole_tables.declare_outputs(form, Message("Domain intervals"), LayerKind.VectorLine)

    def execute(self, run: Run) -> Results:
        database, crs = drillhole_tables.read_holes(run, run.table(INTERVALS), grades=False)
        domains = read_domains(run, run.frame(crs))
        cuts = engine.cut_holes(database, domains)
        domain = cuts.codes["domain"]
        lines = interval_lines(database, cuts)
        lengths = {name: float(cuts.length[domain == name].sum()) for name in domains.names}
        vertices = wkb.read(lines).xyz
        span = extent(vertices.min(axis=0), vertices.max(axis=0))
        report_amounts(run, domains, lengths, tr("of drilling"), span)
        run.progress(0.8)
        columns: Columns = {**interval_columns(cuts), "domain": domain}
        write_segments(run, OUTPUT, columns, lines, crs, "domain")
        return {PROBLEM_COUNT: len(database.problems)}
