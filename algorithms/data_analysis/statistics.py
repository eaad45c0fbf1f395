"""Statistics of samples, by domain."""

from __future__ import annotations

from itertools import combinations

import numpy as np

from ... import engine
from ...engine.core.arrays import Floats, as_columns, ints, labelled, stacked
from ...engine.core.messages import Message
from ...engine.samples.hole_spacing import hole_spacing
from ...engine.statistics.summary import (
    correlations,
    histogram,
    local_moments,
    summarise,
    weighted_mean,
)
from ...reports.statistics import statistics_page
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Fields, Number
from ..framework.output_kinds import ExtraLayerOutput, LayerOutput, Report, Results
from ..framework.run import Run
from ..parameters.samples import (
    DOMAIN_FIELD,
    SAMPLES,
    WEIGHT_FIELD,
    SampleLayer,
    declare_sample_columns,
)
from . import SECTION

FIELDS = Fields("FIELDS", Message("Grades"), SAMPLES, optional=False)
WINDOW = Number(
    "WINDOW",
    Message("Window for the proportional effect"),
    least=0,
    hint=Message("If empty, twice the spacing of the holes."),
)
OUTPUT = LayerOutput("OUTPUT", Message("Statistics"))
HISTOGRAMS = ExtraLayerOutput("HISTOGRAMS", Message("Histograms"))
CORRELATIONS = ExtraLayerOutput("CORRELATIONS", Message("Correlations"))
WINDOWS = ExtraLayerOutput("WINDOWS", Message("Mean and spread in each window"))
REPORT = Report("REPORT", Message("Statistics report"))


class Statistics(Algorithm):
    key = "statistics"
    section = SECTION
    title = Message("Sample statistics")
    keywords = Message(
        "histogram, probability plot, box plot, scatter, correlation, proportional effect, EDA"
    )
    explanation = Message(
        "Describes each grade in each domain: its mean, variance, coefficient of variation and "
        "quantiles. Samples are weighted by a declustering weight, or else by their length. "
        "With no weight field, the declustered mean weights each by the ground nearest to it.\n\n"
        "The report has histograms, cumulative and log-probability plots, box plots, scatter "
        "plots between grades, and the proportional effect, which is the spread of grades against "
        "their mean in moving windows.\n\n"
        "A kink in the log-probability plot, or a CV over about 1.5, suggests that a domain mixes "
        "populations, or needs a cap."
    )

    def declare(self, form: Form) -> None:
        form.add(SAMPLES, FIELDS, DOMAIN_FIELD, WEIGHT_FIELD)
        form.advanced.add(WINDOW)
        declare_sample_columns(form.advanced, averaged=False)
        form.add(OUTPUT, HISTOGRAMS, CORRELATIONS, WINDOWS, REPORT)

    def execute(self, run: Run) -> Results:
        layer = SampleLayer(run, run[FIELDS])
        samples, summary, histograms, windows = layer.samples, [], [], []
        size = run.get(WINDOW) or 2 * hole_spacing(np.unique(samples.xyz, axis=0)) or 1.0
        by_ground: dict[bytes, Floats] = {}
        for name in layer.names:
            for domain, rows in layer.domains(name):
                values, weights = samples.values[name][rows], samples.weights[rows]
                if (key := rows.tobytes()) not in by_ground:  # most grades have the same samples
                    by_ground[key] = engine.declustered_weights(samples, rows)
                declustered = weighted_mean(values, by_ground[key])
                figures = {**summarise(values, weights), "declustered_mean": declustered}
                summary.append({"field": name, "domain": domain, **figures})
                edges, share = histogram(values, weights)
                classes = {
                    "from": edges[:-1],
                    "to": np.append(edges[1:-1], max(edges[-1], values.max())),
                    "share": share,
                }
                histograms.append(
                    labelled({**classes, "cumulative": share.cumsum()}, field=name, domain=domain)
                )
                count, mean, spread = local_moments(samples.xyz[rows], values, size)
                windows.append(
                    labelled(
                        {"count": ints(count), "mean": mean, "std": spread},
                        field=name,
                        domain=domain,
                    )
                )
        pairs = [
            {
                "field": a,
                "field2": b,
                "domain": domain,
                "count": len(rows),
                **dict(
                    zip(
                        ("correlation", "rank_correlation"),
                        correlations(
                            samples.values[a][rows], samples.values[b][rows], samples.weights[rows]
                        ),
                        strict=True,
                    )
                ),
            }
            for a, b in combinations(layer.names, 2)
            for domain, rows in samples.by_domain(a, b).items()
            if samples.weights[rows].any()
        ]
        run.log.info("Samples are {weighting}.", weighting=layer.weighting)
        run.outputs.write(OUTPUT, as_columns(summary))
        run.outputs.offer(HISTOGRAMS, lambda: stacked(histograms))
        run.outputs.offer(WINDOWS, lambda: stacked(windows))
        if pairs:
            run.outputs.offer(CORRELATIONS, lambda: as_columns(pairs))
        elif run.outputs.wanted(CORRELATIONS):
            run.log.info("No sample has two of the grades, so there is no table of correlations.")
        if run.outputs.wanted(REPORT):
            page = statistics_page(
                samples,
                summary,
                pairs,
                stacked(windows),
                size,
                layer.weighting,
                run.provenance(layer.source),
            )
            run.outputs.write_page(page)
        return {}
