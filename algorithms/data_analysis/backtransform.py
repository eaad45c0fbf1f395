"""Normal scores back to grades."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ... import engine
from ...engine.core.arrays import Flags, ints, labels
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, listing
from ...engine.core.names import Names
from ...formats.tables.cell_parsing import is_sentinel
from ...formats.tables.table import Table
from ...study.estimate_names import GRADE_TAGS
from ...study.form_layout import Content, Holds
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Field, Flag, Layer, Number
from ..framework.output_kinds import LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import SUFFIX
from ..parameters.samples import extend_layer
from . import SECTION

INPUT = Layer("INPUT", Message("Layer with scores"))
FIELD = Field("FIELD", Message("Scores"), INPUT, content=Content.NUMBER, optional=False)
TABLE = Layer(
    "TABLE",
    Message("Transform table"),
    holds=Holds.SETTINGS,
    hint=Message("With the columns value, score and, if needed, domain."),
)
DOMAIN_FIELD = Field(
    "DOMAIN_FIELD",
    Message("Domain field"),
    INPUT,
    content=Content.CODE,
    hint=Message("It is needed if the transform table has domains."),
)
MIN_VALUE = Number(
    "MIN_VALUE",
    Message("Lowest possible grade"),
    hint=Message("If empty, it is the lowest grade in the transform table."),
)
MAX_VALUE = Number(
    "MAX_VALUE",
    Message("Highest possible grade"),
    hint=Message("If empty, it is the highest grade in the transform table."),
)
MEDIAN = Flag(
    "MEDIAN",
    Message("Take estimated scores back to median grades"),
    hint=Message(
        "Tick it to accept a field of kriged scores. The result is the median grade, which is"
        " usually well under the mean."
    ),
)
OUTPUT = LayerOutput("OUTPUT", Message("Back-transformed"), kind=LayerKind.VectorAnyGeometry)


class BackTransform(Algorithm):
    """Writes the grade of each normal score in a layer."""

    key = "backtransform"
    section = SECTION
    title = Message("Normal scores, back")
    keywords = Message("Gaussian transform, anamorphosis, backtr")
    explanation = Message(
        "Turns normal scores in any layer back into grades, and writes the grades as FIELD_back. "
        "It uses the table that 'Normal scores' wrote. A score beyond the ends of the table takes "
        "the table's lowest or highest grade, unless you give the lowest and highest possible "
        "grades.\n\n"
        "Use it for the scores of points, such as samples or simulated points. A kriged score "
        "transforms back to a median grade, and not to a mean. Kriged scores are therefore "
        "refused, unless you tick 'Take estimated scores back to median grades'."
    )

    def declare(self, form: Form) -> None:
        form.add(INPUT, FIELD, TABLE, DOMAIN_FIELD, MIN_VALUE, MAX_VALUE)
        form.advanced.add(MEDIAN, SUFFIX)
        form.add(OUTPUT)

    def execute(self, run: Run) -> Results:
        layer = run.table(INPUT)
        table = run.table(TABLE)
        name = layer.heading(run.get(FIELD) or "")
        if _is_averaged(name) and not run[MEDIAN]:
            raise InputError(
                "'{name}' is named as an estimate. An estimated score transforms back to a median "
                "grade, which is usually well under the mean. For the mean, krige the grade "
                "itself, or simulate. For the median, tick '{label}' under the advanced "
                "parameters.",
                name=name,
                label=run.label(MEDIAN),
            )
        scores = layer.numbers(name)
        scores = np.where(is_sentinel(scores), np.nan, scores)
        grades = np.full(len(layer), np.nan)
        for rows, transform in _transforms(run, layer, table):
            grades[rows] = transform.back(scores[rows])
        if lost := int((np.isnan(grades) & ~np.isnan(scores)).sum()):
            run.log.warn(
                "{count:,} rows are in a domain that the table lacks, and are NULL.", count=lost
            )
        run.progress(0.5)
        extend_layer(run, run[INPUT], ints(layer.rows), {f"{name}_back": grades})
        return {}


def _transforms(
    run: Run, layer: Table, table: Table
) -> Iterator[tuple[Flags, engine.NormalScores]]:
    """Reads the transform of each domain in the table, with the layer's rows in that domain."""
    values, scores = (table.complete(table.heading(column)) for column in ("value", "score"))
    names = table.names("domain") if "domain" in table.columns else labels([""] * len(table))
    domains = Names(names)
    of_table = domains.find(names)
    if not domains.names:
        of_layer = np.full(len(layer), -1)  # as `find` numbers a blank
    elif field := run.get(DOMAIN_FIELD):
        of_layer = domains.find(layer.names(layer.heading(field)))
    else:
        raise InputError(
            "The table is by domain ({domains}). Choose the domain field.",
            domains=listing(domains.names),
        )
    tails = run.get(MIN_VALUE), run.get(MAX_VALUE)
    for domain in np.unique(of_table).tolist():
        rows = of_table == domain
        with about(table.name):
            transform = engine.NormalScores(values[rows], scores[rows], *tails)
        yield of_layer == domain, transform


def _is_averaged(name: str) -> bool:
    """Whether a field is named as an estimate of scores that averages several, as cu_ns_ok is."""
    endings = name.casefold().rpartition("_ns")[2].split("_")[1:]
    return bool(set(endings) & set(GRADE_TAGS.split("|")) - {"nn"})
