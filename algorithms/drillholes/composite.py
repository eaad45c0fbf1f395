"""Composite: assays as samples of one length."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ... import engine
from ...engine.core.arrays import Columns, Ints, floats, labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, tr
from ...engine.core.tile_runner import checkpoint
from ...engine.drillholes.composite_rules import Compositing, Residual
from ...formats.tables.drillholes import read_domains
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.run import Run
from ..parameters import drillhole_tables, unassayed
from ..parameters.drillhole_outputs import log_ground, write_points
from . import SECTION


class Composite(Algorithm):
    key = "composite"
    section = SECTION
    title = Message("Composite drillholes")
    keywords = Message("drillhole, assay, compositing, samples, domain, residual, metal balance")
    explanation = Message(
        "Turns assays into samples of one length, ready for estimation. Each composite is a 3D "
        "point at its mid depth. Its grade is weighted by the length of its assayed part, which is "
        "given beside it as FIELD_len.\n\n"
        "Composites start again at each domain contact. Domains come from a field of the "
        "intervals, or from a second table such as a lithology log.\n\n"
        "Core with no assay in any field, in a hole that has assays, is barren. Only a "
        "commodity's grade is 0 there. A blank beside another assay is missing, and so is lost "
        "core. Holes with no assays are left out, and a wedge's shared trace counts once.\n\n"
        "The metal balance shows where every assayed length, and its length x grade, went. Faults "
        "in the tables are dealt with by stated rules, and listed in the problems table."
    )

    def declare(self, form: Form) -> None:
        drillhole_tables.declare_tables(form)
        form.number(
            "LENGTH", tr("Composite length"), 2.0, tr("In the unit of the depths."), least=0
        )
        form.field(
            "FIELDS", tr("Grades"), "INTERVALS", tr("If empty, every grade column."), several=True
        )
        unassayed.declare(form)
        form.field("DOMAIN_FIELD", tr("Domain field of the intervals"), "INTERVALS")
        form.table(
            "DOMAINS", tr("Or a table of domains"), tr("Hole, from, to and a code."), optional=True
        )
        form.field("DOMAINS_FIELD", tr("Domain field of that table"), "DOMAINS")
        rare = form.advanced
        rare.number(
            "MIN_COVERAGE",
            tr("Least share of a composite that is assayed"),
            0.5,
            tr("With less, its grade is NULL."),
            least=0,
            most=1,
        )
        rare.choice(
            "RESIDUAL",
            tr("Short residual at the end of a run"),
            [
                tr("Merge into the composite before"),
                tr("Keep"),
                tr("Drop"),
                tr("Spread over the run"),
            ],
        )
        rare.number(
            "MIN_RESIDUAL",
            tr("A residual is short under this share of the length"),
            0.5,
            least=0,
            most=1,
        )
        rare.field("DENSITY_FIELD", tr("Also weight by density"), "INTERVALS")
        drillhole_tables.declare_options(form)
        drillhole_tables.declare_columns(form, "DOMAINS", tr("Domains"))
        drillhole_tables.declare_outputs(form, tr("Composites"))
        form.sink("BALANCE", tr("Metal balance"), optional=True)
        form.figure("COMPOSITES", tr("Composites made"))

    def execute(self, run: Run) -> dict[str, object]:
        table = run.table("INTERVALS")
        density, domain = (
            table.heading(name) if name else None
            for name in map(run.text, ("DENSITY_FIELD", "DOMAIN_FIELD"))
        )
        codes, domains, logged = [domain] if domain else [], None, None
        if "DOMAINS" in run.sources or run.text("DOMAINS_FIELD"):
            logged, field = run.table("DOMAINS"), run.text("DOMAINS_FIELD")
            if domain or not field:
                raise InputError(
                    "With a table of domains, choose the domain field of that table, and not one "
                    "of the intervals."
                )
            domain = logged.heading(field)
            domains = read_domains(
                logged, drillhole_tables.chosen_columns(run, "DOMAINS"), domain, run.log
            )
        only = [table.heading(name) for name in run.fields("FIELDS")]
        database, crs = drillhole_tables.read_holes(
            run,
            table,
            domains,
            only=only,
            also=[density] if density else [],
            codes=codes,
            logged=logged,
        )
        barren = unassayed.read(run, database, density)
        rule = Compositing(
            run.number("LENGTH"),
            run.number("MIN_COVERAGE"),
            Residual(run.count("RESIDUAL")),
            run.number("MIN_RESIDUAL"),
            domain,
            density,
            barren.grades,
            barren.every_blank,
        )
        composites = engine.composite(database, rule, run.log)
        run.progress(0.7)
        grades: Columns = {}
        for name, values in composites.intervals.grades.items():
            if f"{name}_len" in (*composites.intervals.grades, *composites.intervals.codes):
                raise InputError(
                    "The intervals already have '{name}_len'. Rename that field.", name=name
                )
            grades[name], grades[f"{name}_len"] = values, composites.assayed[name]
        log_ground(run, database)
        write_points(run, database, composites, grades, crs)
        _record_left_out(run, database, composites.left_out, crs)
        run.outputs.offer("BALANCE", lambda: _balance(composites))
        return {"COMPOSITES": len(composites.xyz), "PROBLEM_COUNT": len(database.problems)}


def _record_left_out(
    run: Run, database: engine.Drillholes, left_out: Ints, crs: QgsCoordinateReferenceSystem
) -> None:
    """Puts the traces of holes with no assays in the history, for a statement to count."""
    traces = {}
    for hole in left_out.tolist():
        checkpoint()
        depths = database.traces.chords(hole, database.start[hole], database.length[hole], 0.5)
        xyz = database.traces.locate(np.full(len(depths), hole), depths)
        traces[database.names[hole]] = xyz.round(2).tolist()
    if traces:
        run.facts["holes_without_assays"] = {"crs": crs.toWkt(), "traces": traces}


def _balance(composites: engine.Composites) -> Columns:
    rows = [
        (name, item.name.lower(), *amount, item.value)
        for name, balance in composites.balance.items()
        for item, amount in balance.items()
    ]
    field, item, length, metal, meaning = zip(*rows, strict=True)
    return {
        "field": labels(field),
        "item": labels(item),
        "length": floats(length),
        "metal": floats(metal),
        "meaning": labels(meaning),
    }
