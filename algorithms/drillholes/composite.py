"""Composite: assays as samples of one length."""

from __future__ import annotations

from qgis.core import QgsCoordinateReferenceSystem

from ... import engine
from ...engine.core.arrays import Columns, Ints, floats, labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.core.tile_runner import checkpoint
from ...engine.drillholes.composite_rules import Compositing, Residual
from ...formats.tables.drillholes import read_domains
from ...formats.tables.table import Table
from ...study.form_layout import Content, Holds
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Choice, Field, Fields, Layer, Number
from ..framework.output_kinds import Figure, LayerOutput, Results
from ..framework.run import Run
from ..parameters import drillhole_tables, unassayed
from ..parameters.drillhole_columns import DOMAIN_COLUMNS, INTERVALS
from ..parameters.drillhole_outputs import PROBLEM_COUNT, log_ground, write_points
from . import SECTION, control_list

LENGTH = Number(
    "LENGTH",
    Message("Composite length"),
    default=2.0,
    least=0,
    hint=Message("In the unit of the depths."),
)
FIELDS = Fields(
    "FIELDS",
    Message("Grades"),
    INTERVALS,
    content=Content.GRADE,
    hint=Message("If empty, every grade column."),
)
DOMAIN_FIELD = Field(
    "DOMAIN_FIELD",
    Message("Domain field of the intervals"),
    INTERVALS,
    content=Content.CODE,
    hint=Message("Composites start again wherever this code changes."),
)
DOMAINS = Layer(
    "DOMAINS",
    Message("Table of domains, in place of a domain field"),
    optional=True,
    holds=Holds.INTERVALS,
    hint=Message(
        "A table of intervals with the columns hole, from, to and a domain code, such as a "
        "lithology log."
    ),
)
DOMAINS_FIELD = Field(
    "DOMAINS_FIELD", Message("Domain field of the table of domains"), DOMAINS, content=Content.CODE
)
MIN_COVERAGE = Number(
    "MIN_COVERAGE",
    Message("Least share of a composite that is assayed"),
    default=0.5,
    least=0,
    most=1,
    hint=Message(
        "A share, from 0 to 1. If less than this share of a composite's length was assayed, its "
        "grade is NULL."
    ),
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
    hint=Message(
        "A run is the part of a hole in one domain. The residual is what is left at its end, after "
        "the last whole composite."
    ),
)
MIN_RESIDUAL = Number(
    "MIN_RESIDUAL",
    Message("Share of the composite length under which a residual is short"),
    default=0.5,
    least=0,
    most=1,
    hint=Message(
        "A share of the composite length, from 0 to 1. With 0.5 and composites of 2 m, a last "
        "piece under 1 m is a short residual."
    ),
)
DENSITY_FIELD = Field(
    "DENSITY_FIELD",
    Message("Density field, to weight the grades by mass"),
    INTERVALS,
    content=Content.NUMBER,
    hint=Message(
        "Grades are then weighted by length x density. Core with no density, or with one that no "
        "rock has, is weighted by a regression on its grades."
    ),
)
BALANCE = LayerOutput("BALANCE", Message("Metal balance"), optional=True)
COMPOSITES = Figure("COMPOSITES", Message("Composites made"))
_TRACE_ERROR = 0.5
"""How far a trace in the history may stray from its hole. Few points keep the history short."""


class Composite(Algorithm):
    """Turns assays into samples of one length."""

    key = "composite"
    section = SECTION
    title = Message("Composite drillholes")
    keywords = Message("drillhole, assay, compositing, samples, domain, residual, metal balance")
    explanation = Message(
        "Turns assays into samples of one length, ready for estimation. Each composite is a 3D "
        "point at its mid depth. Its grade is the mean of its assays, each weighted by its length. "
        "FIELD_len holds the length that was assayed.\n\n"
        "Composites start again at each domain contact. Domains come from a field of the "
        "intervals, or from a second table such as a lithology log.\n\n"
        "In a hole that has assays, core with no assay in any field is taken as barren: its metal "
        "grades are 0, and fields such as density stay missing. If an interval was assayed for "
        "only some elements, the other elements stay missing. The grades of lost core also stay "
        "missing. Holes with no assays are left out. Core that a wedge shares with its parent hole "
        "counts once.\n\n"
        "The metal balance shows how much of the assayed length and metal (length x grade) is in "
        "the composites, and why the rest was left out. The problems table lists each fault in "
        "your tables, and what was done about it."
    )

    def declare(self, form: Form) -> None:
        drillhole_tables.declare_tables(form)
        form.add(LENGTH, FIELDS)
        unassayed.declare(form)
        form.add(DOMAIN_FIELD, DOMAINS, DOMAINS_FIELD)
        form.advanced.add(MIN_COVERAGE, RESIDUAL, MIN_RESIDUAL, DENSITY_FIELD)
        drillhole_tables.declare_options(form)
        control_list.declare(form)
        DOMAIN_COLUMNS.declare(form)
        drillhole_tables.declare_outputs(form, Message("Composites"))
        form.add(BALANCE, COMPOSITES)

    def execute(self, run: Run) -> Results:
        table = control_list.read_assays(run)
        density = _heading(run, table, DENSITY_FIELD)
        domain = _heading(run, table, DOMAIN_FIELD)
        database, crs, domain = _read_database(run, table, domain, density)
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
        grades = _grades_and_lengths(composites)
        log_ground(run, database)
        write_points(run, database, composites, grades, crs)
        _record_left_out(run, database, composites.left_out, crs)
        run.outputs.offer(BALANCE, lambda: _balance(composites))
        return {COMPOSITES: len(composites.xyz), PROBLEM_COUNT: len(database.problems)}


def _heading(run: Run, table: Table, field: Field) -> str | None:
    return table.heading(run[field]) if field in run else None


def _read_database(
    run: Run, table: Table, domain: str | None, density: str | None
) -> tuple[engine.Drillholes, QgsCoordinateReferenceSystem, str | None]:
    """The database, its CRS, and the domain's heading in the intervals or the table of domains."""
    codes = [domain] if domain else []
    domains = domain_table = None
    if DOMAINS in run or DOMAINS_FIELD in run:
        domain_table = run.table(DOMAINS)
        if domain or DOMAINS_FIELD not in run:
            raise InputError(
                "With a table of domains, choose the domain field of that table, and not one "
                "of the intervals."
            )
        domain = domain_table.heading(run[DOMAINS_FIELD])
        chosen = DOMAIN_COLUMNS.chosen(run)
        logged = drillhole_tables.only_samples(run, domain_table, chosen, run.log)
        domains = read_domains(logged, chosen, domain, run.log)
    only = [table.heading(name) for name in run[FIELDS]]
    also = [density] if density else []
    database, crs = drillhole_tables.read_holes(
        run, table, domains, only=only, also=also, codes=codes, domain_table=domain_table
    )
    return database, crs, domain


def _grades_and_lengths(composites: engine.Composites) -> Columns:
    """Each grade, followed by the length behind it as FIELD_len."""
    table = composites.intervals
    columns: Columns = {}
    for name, values in table.grades.items():
        if f"{name}_len" in (*table.grades, *table.codes):
            raise InputError(
                "The intervals already have '{name}_len'. Rename that field.", name=name
            )
        columns[name] = values
        columns[f"{name}_len"] = composites.assayed[name]
    return columns


def _record_left_out(
    run: Run, database: engine.Drillholes, left_out: Ints, crs: QgsCoordinateReferenceSystem
) -> None:
    """Puts the traces of holes with no assays in the history, for a statement to count."""
    traces = {}
    for hole in left_out.tolist():
        checkpoint()
        xyz = database.traces.line(hole, database.length[hole], database.start[hole], _TRACE_ERROR)
        traces[database.names[hole]] = xyz.round(2).tolist()
    if traces:
        run.facts["holes_without_assays"] = {"crs": crs.toWkt(), "traces": traces}


def _balance(composites: engine.Composites) -> Columns:
    """The metal balance as a table, with a row for each item of each grade."""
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
