"""Composite: assays as samples of one length."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ... import engine
from ...engine.core.arrays import Columns, Ints, floats, labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.core.tile_runner import checkpoint
from ...engine.drillholes.composite_rules import Compositing, Residual
from ...formats.tables.drillholes import read_domains
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Choice, Field, Fields, Layer, Number
from ..framework.output_kinds import Figure, LayerOutput, Results
from ..framework.run import Run
from ..parameters import drillhole_tables, unassayed
from ..parameters.drillhole_outputs import PROBLEM_COUNT, log_ground, write_points
from ..parameters.drillhole_tables import INTERVALS
from . import SECTION

LENGTH = Number(
    "LENGTH",
    Message("Composite length"),
    default=2.0,
    least=0,
    hint=Message("In the unit of the depths."),
)
FIELDS = Fields(
    "FIELDS", Message("Grades"), INTERVALS, hint=Message("If empty, every grade column.")
)
DOMAIN_FIELD = Field("DOMAIN_FIELD", Message("Domain field of the intervals"), INTERVALS)
DOMAINS = Layer(
    "DOMAINS",
    Message("Or a table of domains"),
    optional=True,
    hint=Message("Hole, from, to and a code."),
)
DOMAINS_FIELD = Field("DOMAINS_FIELD", Message("Domain field of that table"), DOMAINS)
MIN_COVERAGE = Number(
    "MIN_COVERAGE",
    Message("Least share of a composite that is assayed"),
    default=0.5,
    least=0,
    most=1,
    hint=Message("With less, its grade is NULL."),
)
RESIDUAL = Choice(
    "RESIDUAL",
    Message("Short residual at the end of a run"),
    {
        Residual.MERGE: Message("Merge into the composite before"),
        Residual.KEEP: Message("Keep"),
        Residual.DROP: Message("Drop"),
        Residual.SPREAD: Message("Spread over the run"),
    },
)
MIN_RESIDUAL = Number(
    "MIN_RESIDUAL",
    Message("A residual is short under this share of the length"),
    default=0.5,
    least=0,
    most=1,
)
DENSITY_FIELD = Field("DENSITY_FIELD", Message("Also weight by density"), INTERVALS)
BALANCE = LayerOutput("BALANCE", Message("Metal balance"), optional=True)
COMPOSITES = Figure("COMPOSITES", Message("Composites made"))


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
        form.add(LENGTH, FIELDS)
        unassayed.declare(form)
        form.add(DOMAIN_FIELD, DOMAINS, DOMAINS_FIELD)
        rare = form.advanced
        rare.add(MIN_COVERAGE, RESIDUAL, MIN_RESIDUAL, DENSITY_FIELD)
        drillhole_tables.declare_options(form)
        drillhole_tables.declare_columns(form, "DOMAINS")
        drillhole_tables.declare_outputs(form, Message("Composites"))
        form.add(BALANCE, COMPOSITES)

    def execute(self, run: Run) -> Results:
        table = run.table(INTERVALS)
        density, domain = (
            table.heading(name) if name else None
            for name in (run.get(DENSITY_FIELD), run.get(DOMAIN_FIELD))
        )
        codes, domains, logged = [domain] if domain else [], None, None
        if DOMAINS in run or DOMAINS_FIELD in run:
            logged, field = run.table(DOMAINS), run.get(DOMAINS_FIELD)
            if domain or not field:
                raise InputError(
                    "With a table of domains, choose the domain field of that table, and not one "
                    "of the intervals."
                )
            domain = logged.heading(field)
            domains = read_domains(
                logged, drillhole_tables.chosen_columns(run, "DOMAINS"), domain, run.log
            )
        only = [table.heading(name) for name in run[FIELDS]]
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
            run[LENGTH],
            run[MIN_COVERAGE],
            run[RESIDUAL],
            run[MIN_RESIDUAL],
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
        run.outputs.offer(BALANCE, lambda: _balance(composites))
        return {COMPOSITES: len(composites.xyz), PROBLEM_COUNT: len(database.problems)}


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
