"""A least-squares polynomial through each block's samples."""

from __future__ import annotations

from ... import engine
from ...engine.blocks.discretisation import Nodes
from ...engine.core.messages import Message
from ..framework.form import Form
from ..framework.input_kinds import Count
from ..framework.run import Run
from ..parameters.drift import DRIFT_AXES, read_axes
from .estimator_algorithm import EstimatorAlgorithm

ORDER = Count(
    "ORDER",
    Message("Order of the trend"),
    default=1,
    least=1,
    most=3,
    hint=Message("1 is linear, 2 quadratic and 3 cubic."),
)


class PolynomialTrend(EstimatorAlgorithm):
    """Gives each block the value of a polynomial that is fitted to its samples."""

    key = "polynomialtrend"
    title = Message("Polynomial trend")
    result = Message("Trend blocks")
    default_nodes = (1, 1, 1)
    keywords = Message("estimate, trend surface, regression, least squares, local polynomial")
    explanation = Message(
        "Fits a polynomial by least squares to the samples that each block's search finds. The "
        "polynomial's value in the block is written as FIELD_trend. The trend does not pass "
        "exactly through the samples.\n\n"
        "For one trend over the whole domain, give radii that include every sample. Also set both "
        "'Most samples (0 = all)' and 'Most samples from one hole (0 = no cap)' to 0.\n\n"
        "If a block's samples are not enough to determine the polynomial, the block gets the mean "
        "of those samples, and FIELD_trend_drift is 0."
    )

    def declare_method(self, form: Form) -> None:
        form.add(ORDER, DRIFT_AXES)

    def estimator(
        self, run: Run, samples: engine.Samples, search: engine.Search, nodes: Nodes
    ) -> engine.PolynomialTrend:
        return engine.PolynomialTrend(
            samples, search, order=run[ORDER], axes=read_axes(run), nodes=nodes, log=run.log
        )
