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
        "Fits a polynomial by least squares to the samples that each block's search finds, and "
        "gives its value in the block as FIELD_trend. It does not pass through the samples.\n\n"
        "For one trend over the whole domain, give radii that take in every sample, and set the "
        "most samples, and the most from one hole, to 0.\n\n"
        "Where the samples do not determine the polynomial, the block gets their mean, and its "
        "drift field is 0."
    )

    def declare_method(self, form: Form) -> None:
        form.add(ORDER, DRIFT_AXES)

    def estimator(
        self, run: Run, samples: engine.Samples, search: engine.Search, nodes: Nodes
    ) -> engine.PolynomialTrend:
        return engine.PolynomialTrend(
            samples, search, order=run[ORDER], axes=read_axes(run), nodes=nodes, log=run.log
        )
