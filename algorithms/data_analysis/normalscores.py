"""Normal scores of samples, and the table that undoes them."""

from __future__ import annotations

from enum import Enum, auto

import numpy as np

from ... import engine
from ...engine import internal
from ...engine.core.arrays import labelled, stacked
from ...engine.core.messages import Message
from ...engine.covariance.variogram_model import subject
from ...layers.offers.recollections import recall_preparation
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Choice
from ..framework.output_kinds import LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import SUFFIX
from ..parameters.samples import (
    DOMAIN_FIELD,
    FIELD,
    SAMPLES,
    WEIGHT_FIELD,
    SampleLayer,
    declare_sample_columns,
)
from . import SECTION


class Ties(Enum):
    """What becomes of samples with equal values."""

    SPREAD = auto()
    SHARE = auto()


TIES = Choice(
    "TIES",
    Message("Equal grades"),
    {
        Ties.SPREAD: Message("Are spread over their scores"),
        Ties.SHARE: Message("Share one score"),
    },
    hint=Message(
        "Whether samples with the same grade get different scores, or all get the same score."
    ),
)
OUTPUT = LayerOutput("OUTPUT", Message("Samples with scores"), kind=LayerKind.VectorPoint)
TABLE = LayerOutput("TABLE", Message("Transform table"), optional=True)


class NormalScores(Algorithm):
    """Writes each sample's normal score, and the table of the transform."""

    key = "normalscores"
    section = SECTION
    title = Message("Normal scores")
    keywords = Message("Gaussian transform, anamorphosis, nscore, despiking")
    explanation = Message(
        "Transforms a grade to scores with a standard normal distribution in each domain, and "
        "writes the scores as FIELD_ns. Samples are weighted by a declustering weight, or else by "
        "their length. It also writes a table of grades and scores, which 'Normal scores, back' "
        "needs.\n\n"
        "Samples with equal grades, such as those at a detection limit, get different scores. "
        "Their order looks random, but is fixed by their coordinates. You can instead give them "
        "all the same score, but the distribution is then not quite normal."
    )

    def declare(self, form: Form) -> None:
        form.add(SAMPLES, FIELD, DOMAIN_FIELD, WEIGHT_FIELD)
        form.advanced.add(TIES)
        declare_sample_columns(form.advanced, averaged=False)
        form.advanced.add(SUFFIX)
        form.offer(SAMPLES, recall_preparation, FIELD, DOMAIN_FIELD, WEIGHT_FIELD)
        form.add(OUTPUT, TABLE)

    def execute(self, run: Run) -> Results:
        layer = SampleLayer(run, [run[FIELD]])
        (name,) = layer.names
        break_ties = run[TIES] is Ties.SPREAD
        scores = np.full(len(layer.samples), np.nan)
        tables = []
        for domain, rows in layer.domains(name):
            samples = layer.samples[rows]
            table, scores[rows] = engine.NormalScores.of(samples, name, break_ties=break_ties)
            tables.append(labelled({"value": table.values, "score": table.scores}, domain=domain))
            internal.warn_of_spike(samples.values[name], run.log.about(subject(name, domain)))
        run.log.info("Samples are {weighting}.", weighting=layer.weighting)
        layer.write({f"{name}_ns": scores})
        run.outputs.offer(TABLE, lambda: stacked(tables))
        return {}
