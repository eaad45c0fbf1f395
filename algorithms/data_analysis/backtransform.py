"""Normal scores back to grades."""

from __future__ import annotations

import numpy as np

from ... import engine
from ...engine.core.arrays import ints, labels
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, listing
from ...engine.core.names import Names
from ...formats.tables.cell_parsing import is_sentinel
from ...study.estimate_names import GRADE_TAGS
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
FIELD = Field("FIELD", Message("Scores"), INPUT, optional=False)
TABLE = Layer(
    "TABLE",
    Message("Transform table"),
    hint=Message("With the columns value, score and, if needed, domain."),
)
DOMAIN_FIELD = Field("DOMAIN_FIELD", Message("Domain field"), INPUT)
MIN_VALUE = Number(
    "MIN_VALUE", Message("Lowest possible grade"), hint=Message("If empty, the table's lowest.")
)
MAX_VALUE = Number(
    "MAX_VALUE", Message("Highest possible grade"), hint=Message("If empty, the table's highest.")
)
MEDIAN = Flag("MEDIAN", Message("Take estimated scores back to median grades"))
OUTPUT = LayerOutput("OUTPUT", Message("Back-transformed"), kind=LayerKind.VectorAnyGeometry)


class BackTransform(Algorithm):
    key = "backtransform"
    section = SECTION
    title = Message("Normal scores, back")
    keywords = Message("Gaussian transform, anamorphosis, backtr")
    explanation = Message(
        "Turns normal scores in any layer back into grades, by the table that 'Normal scores' "
        "wrote, and writes them as FIELD_back. Scores beyond the table take its lowest or highest "
        "grade, unless you give limits for the tails.\n\n"
        "It is right for scores at point support, such as samples or simulated points. A kriged "
        "score is refused, unless you ask for the median grade that it transforms back to."
    )

    def declare(self, form: Form) -> None:
        form.add(INPUT, FIELD, TABLE, DOMAIN_FIELD, MIN_VALUE, MAX_VALUE)
        form.advanced.add(MEDIAN, SUFFIX)
        form.add(OUTPUT)

    def execute(self, run: Run) -> Results:
        layer, table = run.table(INPUT), run.table(TABLE)
        name, field = layer.heading(run.get(FIELD) or ""), run.get(DOMAIN_FIELD)
        if _is_averaged(name) and not run[MEDIAN]:
            raise InputError(
                "'{name}' is named as an estimate. An estimated score transforms back to a median "
                "grade, which is usually well under the mean. For the mean, krige the grade "
                "itself, or simulate. For the median, tick '{label}' under the advanced "
                "parameters.",
                name=name,
                label=run.label(MEDIAN),
            )
        values, scores = (table.complete(table.heading(column)) for column in ("value", "score"))
        own = table.names("domain") if "domain" in table.columns else labels([""] * len(table))
        known, given = Names(own), layer.numbers(name)
        if known.names and not field:
            raise InputError(
                "The table is by domain ({domains}). Choose the domain field.",
                domains=listing(known.names),
            )
        code = (
            known.find(layer.names(layer.heading(field)))
            if known.names and field
            else np.full(len(layer), -1)
        )
        given, back, place = (
            np.where(is_sentinel(given), np.nan, given),
            np.full(len(layer), np.nan),
            known.find(own),
        )
        for k in np.unique(place).tolist():
            with about(table.name):
                transform = engine.NormalScores(
                    values[place == k],
                    scores[place == k],
                    run.get(MIN_VALUE),
                    run.get(MAX_VALUE),
                )
            back[code == k] = transform.back(given[code == k])
        if lost := int((np.isnan(back) & ~np.isnan(given)).sum()):
            run.log.warn(
                "{count:,} rows are in a domain that the table lacks, and are NULL.", count=lost
            )
        run.progress(0.5)
        extend_layer(run, run[INPUT], ints(layer.rows), {f"{name}_back": back})
        return {}


def _is_averaged(name: str) -> bool:
    """Whether a field is named as an estimate of scores that averages several, as cu_ns_ok is."""
    endings = name.casefold().rpartition("_ns")[2].split("_")[1:]
    return bool(set(endings) & set(GRADE_TAGS.split("|")) - {"nn"})
