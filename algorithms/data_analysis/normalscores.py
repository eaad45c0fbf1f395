"""Normal scores of samples, and the table that undoes them."""

from __future__ import annotations

import numpy as np

from ... import engine
from ...engine.core.arrays import labelled, stacked
from ...engine.core.messages import Message, tr
from ...engine.covariance.variogram_model import subject
from ..framework.algorithm import Algorithm
from ..framework.form import Form, Kind
from ..framework.run import Run
from ..parameters.samples import (
    SampleLayer,
    declare_domain,
    declare_sample_columns,
    declare_samples,
    declare_weight,
)
from . import SECTION


class NormalScores(Algorithm):
    key = "normalscores"
    section = SECTION
    title = Message("Normal scores")
    keywords = Message("Gaussian transform, anamorphosis, nscore, despiking")
    explanation = Message(
        "Transforms a grade to scores with a standard normal distribution in each domain, and "
        "writes them as FIELD_ns. Samples are weighted by a declustering weight, or else by their "
        "length. The table of values and scores is what 'Normal scores, back' takes.\n\n"
        "Equal grades, such as those at a detection limit, are spread over their scores in an "
        "order that looks random but follows from their coordinates. Or they can share one score, "
        "and the result is then not quite normal."
    )

    def declare(self, form: Form) -> None:
        declare_samples(form)
        form.field("FIELD", tr("Grade"), "SAMPLES", optional=False)
        declare_domain(form)
        declare_weight(form)
        form.advanced.choice(
            "TIES", tr("Equal grades"), [tr("Are spread over their scores"), tr("Share one score")]
        )
        declare_sample_columns(form.advanced, averaged=False)
        form.advanced.suffix()
        form.sink("OUTPUT", tr("Samples with scores"), Kind.VectorPoint)
        form.sink("TABLE", tr("Transform table"), optional=True)

    def execute(self, run: Run) -> dict[str, object]:
        from ...engine.statistics.normal_scores import warn_of_spike

        layer = SampleLayer(run, run.fields("FIELD"))
        (name,), scores, tables = layer.names, np.full(len(layer.samples), np.nan), []
        for domain, rows in layer.domains(name):
            own = layer.samples[rows]
            transform, scores[rows] = engine.NormalScores.of(
                own, name, break_ties=run.count("TIES") == 0
            )
            tables.append(
                labelled({"value": transform.values, "score": transform.scores}, domain=domain)
            )
            warn_of_spike(own.values[name], run.log.about(subject(name, domain)))
        run.log.info("Samples are {weighting}.", weighting=layer.weighting)
        layer.write({f"{name}_ns": scores})
        run.outputs.offer("TABLE", lambda: stacked(tables))
        return {}
