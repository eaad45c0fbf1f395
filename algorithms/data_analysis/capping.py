"""Capping: the evidence for a top cut, and the capped field."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ... import engine
from ...engine.core.arrays import Columns, as_columns, labelled, labels, stacked
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, listing
from ...engine.core.names import Names
from ...engine.covariance.variogram_model import subject
from ...formats.tables.cell_parsing import parse_names, parse_numbers
from ...formats.tables.table import find_heading
from ...layers.offers.recollections import recall_preparation
from ...reports.capping import capping_page
from ...study.form_layout import Column
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Matrix, Number, Pairs
from ..framework.output_kinds import ExtraLayerOutput, Figure, LayerOutput, Report, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import SUFFIX
from ..parameters import table_columns
from ..parameters.samples import (
    DOMAIN_FIELD,
    FIELD,
    OTHER_FIELDS,
    SAMPLES,
    WEIGHT_FIELD,
    SampleLayer,
    declare_sample_columns,
)
from . import SECTION

CAP = Number(
    "CAP",
    Message("Cap"),
    least=0,
    hint=Message(
        "Grades above this are cut down to it, in every domain. It applies to the first grade only."
    ),
)
PERCENTILE = Number(
    "PERCENTILE",
    Message("Percentile of each domain to cap at, in place of a cap"),
    least=50,
    most=100,
)
CAPS = Pairs(
    "CAPS",
    Message("Cap of each domain"),
    [table_columns.DOMAIN, Column(Message("Cap"), "4.5")],
    hint=Message(
        "It applies to the first grade only. A domain that is listed here does not use the "
        "single cap or the percentile."
    ),
)
FIELD_CAPS = Matrix(
    "FIELD_CAPS",
    Message("Cap of each grade"),
    [table_columns.GRADE, table_columns.DOMAIN, Column(Message("Cap"), "4.5")],
    hint=Message(
        "A cap in this table replaces the same cap given above. Leave the domain blank for "
        "all the domains that have no cap of their own."
    ),
)
OUTPUT = LayerOutput("OUTPUT", Message("Capped samples"), kind=LayerKind.VectorPoint)
SUMMARY = LayerOutput("SUMMARY", Message("Caps and their effect"), optional=True)
CURVE = ExtraLayerOutput("CURVE", Message("Metal lost and CV against the cap"))
DECILES = ExtraLayerOutput("DECILES", Message("Metal by decile"))
HOLES = ExtraLayerOutput("HOLES", Message("Holes that the caps touch"))
REPORT = Report("REPORT", Message("Capping report"))
CAPPED = Figure("CAPPED", Message("Samples capped"))


class Capping(Algorithm):
    """Shows the evidence for a top cut, and writes the capped grades."""

    key = "capping"
    section = SECTION
    title = Message("Cap high grades")
    keywords = Message("top cut, outliers, cutting, decile analysis, Parrish, metal at risk")
    explanation = Message(
        "Shows the evidence for a cap, or top cut, on each grade in each domain, and applies the "
        "caps that you give. The report has a probability plot and the metal in each decile. It "
        "also plots the lost metal and the coefficient of variation (CV) against the cap.\n\n"
        "Run it first with no cap, so that nothing is cut. If the highest grades break away from "
        "the rest by more than chance explains, the report suggests a cap. It shows how much metal "
        "that cap would remove, and from which holes. You decide whether to use it.\n\n"
        "Each capped grade is written as FIELD_cap. If you choose a domain field, FIELD_cap is "
        "NULL for a sample that has no domain."
    )

    def declare(self, form: Form) -> None:
        form.add(SAMPLES, FIELD, OTHER_FIELDS, DOMAIN_FIELD, WEIGHT_FIELD)
        form.add(CAP, PERCENTILE, CAPS, FIELD_CAPS)
        declare_sample_columns(form.advanced, averaged=False)
        form.advanced.add(SUFFIX)
        form.offer(SAMPLES, recall_preparation, DOMAIN_FIELD, WEIGHT_FIELD)
        form.add(OUTPUT, SUMMARY, CURVE, DECILES, HOLES, REPORT, CAPPED)

    def execute(self, run: Run) -> Results:
        layer = SampleLayer(run, run.fields(FIELD, OTHER_FIELDS))
        stated = _stated_caps(run, layer)
        columns: Columns = {}
        results = []
        for name in layer.names:
            caps = {domain: cap for (grade, domain), cap in stated.items() if grade == name}
            columns[f"{name}_cap"], by_domain = engine.cap_grade(
                layer.samples,
                name,
                caps,
                run.get(PERCENTILE),
                domains=layer.domains(name),
                log=run.log,
            )
            results += by_domain
        layer.write(columns)
        _write_tables(run, results)
        if run.outputs.wanted(REPORT):
            provenance = run.provenance(layer.source)
            page = capping_page(results, layer.weighting, layer.domain_colours(), provenance)
            run.outputs.write_page(page)
        return {CAPPED: sum(result.capped_count for result in results)}


def _write_tables(run: Run, results: Sequence[engine.DomainCap]) -> None:
    def of_all(table: Callable[[engine.DomainCap], Columns]) -> Columns:
        return stacked(
            [labelled(table(cap), field=cap.field, domain=cap.domain) for cap in results]
        )

    run.outputs.offer(SUMMARY, lambda: as_columns([result.row for result in results]))
    run.outputs.offer(CURVE, lambda: of_all(lambda cap: as_columns(cap.evidence.curve())))
    run.outputs.offer(DECILES, lambda: of_all(lambda cap: cap.evidence.deciles()))
    run.outputs.offer(HOLES, lambda: of_all(engine.DomainCap.hole_table))


def _stated_caps(run: Run, layer: SampleLayer) -> dict[tuple[str, str], float]:
    """The caps that were given, by grade and domain. A blank domain is any."""
    first = layer.names[0]
    caps = {}
    if (cap := run.get(CAP)) is not None:
        if run.get(PERCENTILE) is not None:
            raise InputError("Give a cap or a percentile, and not both.")
        if not cap > 0:
            raise InputError("'{cap}' is not a cap greater than 0.", cap=cap)
        caps[first, ""] = cap
    with about(run.label(CAPS)):
        pairs = run[CAPS]
        if not all(domain for domain, _ in pairs):
            raise InputError("Each row needs a domain.")
        caps |= _table_of_caps([(first, *pair) for pair in pairs], layer)
    cells = parse_names(run[FIELD_CAPS]).tolist()
    if len(cells) % 3:
        raise InputError("'{label}' takes three cells in each row.", label=run.label(FIELD_CAPS))
    rows = [row for row in zip(cells[::3], cells[1::3], cells[2::3], strict=True) if any(row)]
    with about(run.label(FIELD_CAPS)):
        return caps | _table_of_caps(rows, layer)


def _table_of_caps(
    rows: Sequence[tuple[str, str, str]], layer: SampleLayer
) -> dict[tuple[str, str], float]:
    """Checks typed rows of grade, domain and cap against the samples' own names."""
    domains = Names(() if layer.samples.domain is None else layer.samples.domain)
    values = parse_numbers([cap for _, _, cap in rows], range(1, len(rows) + 1)).values
    caps: dict[tuple[str, str], float] = {}
    for (grade, domain, typed), value in zip(rows, values.tolist(), strict=True):
        (place,) = domains.find(labels([domain]))
        if domain and place < 0:
            raise InputError(
                "There is no domain '{name}'. The domains are: {known}.",
                name=domain,
                known=listing(domains.names, 30) or "-",
            )
        key = find_heading(layer.names, grade), domains.names[place] if domain else ""
        if key in caps:
            raise InputError("'{name}' is listed twice.", name=subject(*key))
        if not value > 0:
            raise InputError("'{cap}' is not a cap greater than 0.", cap=typed)
        caps[key] = value
    return caps
