"""What an experimental variogram measures, and at which lags."""

from __future__ import annotations

from collections.abc import Iterator

from ... import engine
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.covariance.variogram_model import subject
from ...engine.variography.directions import MOST_LAGS, VariogramMeasure
from ..framework.form import Form
from ..framework.input_kinds import Choice, Count, Field, Number
from ..framework.run import Run
from .samples import (
    DOMAIN_FIELD,
    FIELD,
    SAMPLES,
    SampleLayer,
    declare_sample_columns,
)

MEASURE = Choice(
    "MEASURE",
    Message("Measure"),
    {measure: measure.title for measure in VariogramMeasure},
    hint=Message("The correlogram and the pairwise relative are steadier for skewed grades."),
)
_USUAL = Message("If empty, the lags reach about half way across the samples.")
LAG = Number("LAG", Message("Lag"), least=0, hint=_USUAL)
LAG_COUNT = Count("LAG_COUNT", Message("Number of lags"), least=1, most=MOST_LAGS, hint=_USUAL)
SECOND_FIELD = Field("SECOND_FIELD", Message("Second grade, for a cross variogram"), SAMPLES)
THRESHOLD = Number(
    "THRESHOLD",
    Message("Threshold, for an indicator"),
    hint=Message("1 is at or under it. If empty, the median."),
)
ORDER = Number("ORDER", Message("Order p"), default=1.0, least=0, most=2)


def declare_measure(form: Form) -> None:
    form.add(SAMPLES, FIELD, DOMAIN_FIELD, MEASURE, LAG, LAG_COUNT)
    rare = form.advanced
    rare.add(SECOND_FIELD, THRESHOLD, ORDER)
    declare_sample_columns(rare)


def read_measure(run: Run) -> tuple[SampleLayer, Iterator[tuple[str, engine.Variography]]]:
    """A domain with too few samples is passed over with a warning, unless all are."""
    measure, second = run[MEASURE], run.fields(SECOND_FIELD)
    if second and measure == VariogramMeasure.SEMIVARIOGRAM:
        measure = VariogramMeasure.CROSS
    if THRESHOLD in run and measure != VariogramMeasure.INDICATOR:
        raise InputError("A threshold is for an indicator. Choose that measure, or clear it.")
    layer = SampleLayer(run, [run[FIELD], *second])
    parameter = {
        VariogramMeasure.INDICATOR: run.get(THRESHOLD),
        VariogramMeasure.ORDER_P: run[ORDER],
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
