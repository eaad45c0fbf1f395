"""Check drillholes: the problems table, and a short report."""

from __future__ import annotations

from ...engine.messages import Message, tr
from ...reports.drillholes import drillholes_page
from ..base import Algorithm
from ..form import Form
from ..parameters import holes
from ..run import Run
from . import SECTION


class CheckDrillholes(Algorithm):
    key = "checkdrillholes"
    section = SECTION
    title = Message("Check drillholes")
    keywords = Message("validate, database, overlaps, gaps, errors, QA, collar, survey, assay")
    explanation = Message(
        "Lists every problem in the collar, survey and interval tables in one run, each with its "
        "row, its hole, and the rule by which the other algorithms deal with it.\n\n"
        "The report counts them, gives each grade's assayed length, mean and highest value, and "
        "draws the holes in plan and in section. Look there for a collar that is far off, or a "
        "hole that points upward."
    )

    def declare(self, form: Form) -> None:
        holes.declare_tables(form)
        holes.declare_options(form)
        holes.declare_problems(form)
        form.report(tr("Drillhole report"))

    def execute(self, run: Run) -> dict[str, object]:
        database, _ = holes.read_holes(run, run.table("INTERVALS"))
        if run.outputs.wanted("REPORT"):
            run.outputs.write_page(
                drillholes_page(database, run.provenance(run.source("INTERVALS")))
            )
        return {"PROBLEM_COUNT": len(database.problems)}
