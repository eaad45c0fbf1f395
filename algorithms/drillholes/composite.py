"""Composite: assays as samples of one length."""

from __future__ import annotations

from collections.abc import Iterable

from ... import engine
from ...engine.arrays import Columns, floats, labels
from ...engine.drillholes.rules import Compositing, Residual
from ...engine.errors import InputError, about
from ...engine.messages import Message, listing, tr
from ...formats.cells import parse_names, parse_numbers
from ...formats.drillholes import read_domains
from ...formats.headings import is_density
from ...formats.table import find_heading
from ..base import Algorithm
from ..form import Form
from ..parameters import holes
from ..parameters.holelayers import log_ground, write_points
from ..run import Run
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
        "Unassayed core is ignored unless you give it a grade. It is usually barren, so ignoring "
        "much of it overstates the metal, and the log then warns with both means.\n\n"
        "The metal balance shows where every assayed length, and its length x grade, went. Faults "
        "in the tables are dealt with by stated rules, and listed in the problems table."
    )

    def declare(self, form: Form) -> None:
        holes.declare_tables(form)
        form.number(
            "LENGTH", tr("Composite length"), 2.0, tr("In the unit of the depths."), least=0
        )
        form.field(
            "FIELDS", tr("Grades"), "INTERVALS", tr("If empty, every grade column."), several=True
        )
        form.number(
            "UNASSAYED",
            tr("Grade for unassayed core"),
            None,
            tr("If empty, it is ignored. It does not apply to a field named as a density."),
            least=0,
        )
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
        rare.matrix(
            "UNASSAYED_BY_FIELD",
            tr("Grade for unassayed core, by field"),
            [tr("Field"), tr("Grade")],
            tr("It overrides the grade for all fields. An empty grade ignores unassayed core."),
        )
        holes.declare_options(form)
        holes.declare_columns(form, "DOMAINS", tr("Domains"))
        holes.declare_outputs(form, tr("Composites"))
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
            domains = read_domains(logged, holes.chosen_columns(run, "DOMAINS"), domain, run.log)
        only = [table.heading(name) for name in run.fields("FIELDS")]
        database, crs = holes.read_holes(
            run,
            table,
            domains,
            only=only,
            also=[density] if density else [],
            codes=codes,
            logged=logged,
        )
        rule = Compositing(
            run.number("LENGTH"),
            run.number("MIN_COVERAGE"),
            Residual(run.count("RESIDUAL")),
            run.number("MIN_RESIDUAL"),
            domain,
            density,
            _unassayed(run, database.given.grades, density),
            tuple(filter(is_density, database.given.grades)),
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
        write_points(run, composites, grades, crs)
        run.outputs.offer("BALANCE", lambda: _balance(composites))
        return {"COMPOSITES": len(composites.xyz), "PROBLEM_COUNT": len(database.problems)}


def _unassayed(run: Run, fields: Iterable[str], density: str | None) -> dict[str, float]:
    grade, grades = run.optional_number("UNASSAYED"), {}
    if grade is not None:
        grades = {name: grade for name in fields if name != density and not is_density(name)}
    cells = run.cells("UNASSAYED_BY_FIELD")
    with about(run.label("UNASSAYED_BY_FIELD")):
        values = parse_numbers(cells[1::2], range(1, len(cells)))
        if len(cells) % 2 or values.unreadable.any():
            raise InputError("It takes pairs of a field and a number.")
        for name, value in zip(parse_names(cells[::2]), values.values.tolist(), strict=True):
            if name:
                grades[find_heading(fields, name)] = value
    grades = {name: value for name, value in grades.items() if value == value}
    if grades:
        given = listing((f"{name} = {value:g}" for name, value in grades.items()), 50)
        run.log.info("Unassayed core is given: {grades}.", grades=given)
    return grades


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
