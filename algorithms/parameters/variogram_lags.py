"""What an experimental variogram measures, and at which lags."""

from __future__ import annotations

from collections.abc import Iterator

from ... import engine
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.covariance.variogram_model import subject
from ...engine.variography.directions import MOST_LAGS, VariogramMeasure
from ...layers.offers.recollections import recall_preparation
from ...study.form_layout import Content, Topic
from ..framework.form import Form
from ..framework.input_kinds import Choice, Count, Field, Number
from ..framework.run import Run
from .samples import DOMAIN_FIELD, FIELD, SAMPLES, SampleLayer, declare_sample_columns

MEASURE = Choice(
    "MEASURE",
    Message("Measure"),
    {measure: measure.title for measure in VariogramMeasure},
    hint=Message(
        "The correlogram and the pairwise relative variogram are less erratic than the "
        "semivariogram for skewed grades."
    ),
)
LAG = Number(
    "LAG",
    Message("Lag"),
    least=0,
    hint=Message(
        "The distance between one point of the variogram and the next. If empty, the lags reach "
        "about half way across the samples."
    ),
)
LAG_COUNT = Count(
    "LAG_COUNT",
    Message("Number of lags"),
    least=1,
    most=MOST_LAGS,
    hint=Message("If empty, the lags reach about half way across the samples."),
)
SECOND_FIELD = Field(
    "SECOND_FIELD", Message("Second grade, for a cross variogram"), SAMPLES, content=Content.GRADE
)
THRESHOLD = Number(
    "THRESHOLD",
    Message("Threshold, for an indicator"),
    hint=Message(
        "The indicator is 1 where the grade is at or under this threshold, and 0 elsewhere. If "
        "empty, the median grade is used."
    ),
)
ORDER = Number(
    "ORDER",
    Message("Order p"),
    default=1.0,
    least=0,
    most=2,
    hint=Message("The power of each difference, for the measure of order p."),
)


def declare_measure(form: Form) -> None:
    """Adds the samples, the measure and the lags to a form."""
    form.add(SAMPLES, FIELD, DOMAIN_FIELD, MEASURE, LAG, LAG_COUNT)
    form.on(Topic.MAIN).advanced.add(SECOND_FIELD, THRESHOLD, ORDER)
    form.show_if(MEASURE, [VariogramMeasure.CROSS], SECOND_FIELD)
    form.show_if(MEASURE, [VariogramMeasure.INDICATOR], THRESHOLD)
    form.show_if(MEASURE, [VariogramMeasure.ORDER_P], ORDER)
    form.offer(SAMPLES, recall_preparation, FIELD, DOMAIN_FIELD)
    declare_sample_columns(form.advanced)


def read_measure(run: Run) -> tuple[SampleLayer, Iterator[tuple[str, engine.Variography]]]:
    """The samples' layer, and each domain with its variography.

    A domain with too few samples is passed over with a warning, unless all are.
    """
    measure = run[MEASURE]
    second = run.fields(SECOND_FIELD)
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
        name = layer.names[0]
        other = layer.names[-1] if second else None
        failures = []
        any_measured = False
        for domain, rows in layer.domains(*layer.names):
            log = run.log.about(subject(name, domain))
            try:
                variable = engine.Variography(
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
                log.info(
                    "The indicator is 1 at or under {threshold:g}.", threshold=variable.parameter
                )
            if not variable.variance:
                log.warn("Every sample has the same value, so there is nothing to measure.")
            any_measured = True
            yield domain, variable
        if not any_measured:
            raise failures[0]

    return layer, by_domain()
