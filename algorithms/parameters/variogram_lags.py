"""What an experimental variogram measures, and at which lags."""

from __future__ import annotations

from collections.abc import Iterator

from ... import engine
from ...engine.core.errors import InputError
from ...engine.core.messages import tr
from ...engine.covariance.variogram_model import subject
from ...engine.variography.directions import MOST_LAGS, VariogramMeasure
from ..framework.form import Form
from ..framework.run import Run
from .samples import SampleLayer, declare_domain, declare_sample_columns, declare_samples


def declare_measure(form: Form) -> None:
    declare_samples(form)
    form.field("FIELD", tr("Grade"), "SAMPLES", optional=False)
    declare_domain(form)
    form.choice(
        "MEASURE",
        tr("Measure"),
        [str(measure.title) for measure in VariogramMeasure],
        tr("The correlogram and the pairwise relative are steadier for skewed grades."),
    )
    usual = tr("If empty, the lags reach about half way across the samples.")
    form.number("LAG", tr("Lag"), None, usual, least=0)
    form.number("LAG_COUNT", tr("Number of lags"), None, usual, least=1, most=MOST_LAGS, whole=True)
    rare = form.advanced
    rare.field("SECOND_FIELD", tr("Second grade, for a cross variogram"), "SAMPLES")
    rare.number(
        "THRESHOLD",
        tr("Threshold, for an indicator"),
        None,
        tr("1 is at or under it. If empty, the median."),
    )
    rare.number("ORDER", tr("Order p"), 1.0, least=0, most=2)
    declare_sample_columns(rare)


def read_measure(run: Run) -> tuple[SampleLayer, Iterator[tuple[str, engine.Variography]]]:
    """A domain with too few samples is passed over with a warning, unless all are."""
    measure, second = VariogramMeasure(run.count("MEASURE")), run.fields("SECOND_FIELD")
    if second and measure == VariogramMeasure.SEMIVARIOGRAM:
        measure = VariogramMeasure.CROSS
    if run.value("THRESHOLD") is not None and measure != VariogramMeasure.INDICATOR:
        raise InputError("A threshold is for an indicator. Choose that measure, or clear it.")
    layer = SampleLayer(run, [*run.fields("FIELD"), *second])
    parameter = {
        VariogramMeasure.INDICATOR: run.optional_number("THRESHOLD"),
        VariogramMeasure.ORDER_P: run.number("ORDER"),
    }.get(measure)

    def by_domain() -> Iterator[tuple[str, engine.Variography]]:
        name, other, failures, done = layer.names[0], layer.names[-1] if second else None, [], False
        for domain, rows in layer.domains(*layer.names):
            log = run.log.about(subject(name, domain))
            try:
                found = engine.Variography(
                    layer.samples[rows],
                    name,
                    measure,
                    other=other,
                    parameter=parameter,
                    threads=run.threads,
                )
            except InputError as error:
                log.add(error.message, True)
                failures.append(error)
                continue
            if measure == VariogramMeasure.INDICATOR:
                log.info("The indicator is 1 at or under {threshold:g}.", threshold=found.parameter)
            if not found.variance:
                log.warn("Every sample has the same value, so there is nothing to measure.")
            done = True
            yield domain, found
        if not done:
            raise failures[0]

    return layer, by_domain()
