"""Statistics of samples, by domain."""

from __future__ import annotations

from ... import engine
from ...engine.core.arrays import as_columns
from ...engine.core.messages import Message
from ...layers.offers.recollections import recall_preparation
from ...reports.statistics import statistics_page
from ...study.form_layout import Content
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

FIELDS = Fields("FIELDS", Message("Grades"), SAMPLES, content=Content.GRADE, optional=False)
WINDOW = Number(
    "WINDOW",
    Message("Window for the proportional effect"),
    least=0,
    hint=Message(
        "The side of the cubes in which the local mean and spread are measured. If empty, it "
        "is twice the spacing of the holes."
    ),
)
OUTPUT = LayerOutput("OUTPUT", Message("Statistics"))
HISTOGRAMS = ExtraLayerOutput("HISTOGRAMS", Message("Histograms"))
CORRELATIONS = ExtraLayerOutput("CORRELATIONS", Message("Correlations"))
WINDOWS = ExtraLayerOutput("WINDOWS", Message("Mean and spread in each window"))
REPORT = Report("REPORT", Message("Statistics report"))


class Statistics(Algorithm):
    """Writes tables and a report that describe each grade in each domain."""

    key = "statistics"
    section = SECTION
    title = Message("Sample statistics")
    keywords = Message(
        "histogram, probability plot, box plot, scatter, correlation, proportional effect, EDA"
    )
    explanation = Message(
        "Describes each grade in each domain: its mean, variance, coefficient of variation (CV) "
        "and quantiles. Samples are weighted by the weight field, or else by their length. If you "
        "give no weight field, a declustered mean is also given. In that mean, each sample is "
        "weighted by the volume of ground nearest to it.\n\n"
        "The report has histograms, cumulative and log-probability plots, box plots, scatter plots "
        "between grades, and the proportional effect, which is the spread of grades against their "
        "mean in moving windows.\n\n"
        "A kink in the log-probability plot, or a CV over about 1.5, suggests that a domain mixes "
        "populations, or needs a cap."
    )

    def declare(self, form: Form) -> None:
        form.add(SAMPLES, FIELDS, DOMAIN_FIELD, WEIGHT_FIELD)
        form.advanced.add(WINDOW)
        declare_sample_columns(form.advanced, averaged=False)
        form.offer(SAMPLES, recall_preparation, DOMAIN_FIELD, WEIGHT_FIELD)
        form.add(OUTPUT, HISTOGRAMS, CORRELATIONS, WINDOWS, REPORT)

    def execute(self, run: Run) -> Results:
        layer = SampleLayer(run, run[FIELDS])
        statistics = engine.SampleStatistics(layer.samples, run.get(WINDOW), layer.domains)
        run.log.info("Samples are {weighting}.", weighting=layer.weighting)
        run.outputs.write(OUTPUT, as_columns(statistics.summary))
        run.outputs.offer(HISTOGRAMS, lambda: statistics.histograms)
        run.outputs.offer(WINDOWS, lambda: statistics.windows)
        if statistics.correlations:
            run.outputs.offer(CORRELATIONS, lambda: as_columns(statistics.correlations))
        elif run.outputs.wanted(CORRELATIONS):
            run.log.info("No sample has two of the grades, so there is no table of correlations.")
        if run.outputs.wanted(REPORT):
            provenance = run.provenance(layer.source)
            page = statistics_page(statistics, layer.weighting, layer.domain_colours(), provenance)
            run.outputs.write_page(page)
        return {}
