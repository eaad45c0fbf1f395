"""Check drillholes: the problems table, and a short report."""

from __future__ import annotations

from ...engine.core.messages import Message
from ...reports.drillhole_check import drillholes_page
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.output_kinds import Report, Results
from ..framework.run import Run
from ..parameters import drillhole_tables
from ..parameters.drillhole_columns import INTERVALS
from ..parameters.drillhole_outputs import PROBLEM_COUNT, PROBLEMS
from . import SECTION

REPORT = Report("REPORT", Message("Drillhole report"))


class CheckDrillholes(Algorithm):
    """Lists the problems of a drillhole database, and draws its holes."""

    key = "checkdrillholes"
    section = SECTION
    title = Message("Check drillholes")
    keywords = Message("validate, database, overlaps, gaps, errors, QA, collar, survey, assay")
    explanation = Message(
        "Lists every problem in the collar, survey and interval tables in one run. For each "
        "problem it gives the row, the hole, and what the other algorithms will do about it.\n\n"
        "The report counts the problems, and gives each grade's assayed length, mean and highest "
        "value. It also draws the holes in plan and in section. Look in those drawings for a "
        "collar that is far from the others, or a hole that points upward."
    )

    def declare(self, form: Form) -> None:
        drillhole_tables.declare_tables(form)
        drillhole_tables.declare_options(form)
        form.add(PROBLEMS, PROBLEM_COUNT, REPORT)

    def execute(self, run: Run) -> Results:
        database, _ = drillhole_tables.read_holes(run, run.table(INTERVALS))
        if run.outputs.wanted(REPORT):
            run.outputs.write_page(drillholes_page(database, run.provenance(run[INTERVALS])))
        return {PROBLEM_COUNT: len(database.problems)}
