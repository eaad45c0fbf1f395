"""Radial basis function estimates of blocks."""

from __future__ import annotations

from ... import engine
from ...engine.blocks.discretisation import Nodes
from ...engine.core.messages import Message
from ...engine.estimation.radial_functions import RadialFunction
from ..framework.form import Form
from ..framework.input_kinds import Choice, Number
from ..framework.run import Run
from .estimator_algorithm import EstimatorAlgorithm

BASIS = Choice(
    "BASIS",
    Message("Radial function"),
    {
        RadialFunction.MULTIQUADRIC: Message("Multiquadric"),
        RadialFunction.INVERSE_MULTIQUADRIC: Message("Inverse multiquadric"),
        RadialFunction.MULTILOG: Message("Multilog"),
        RadialFunction.CUBIC: Message("Cubic spline"),
        RadialFunction.THIN_PLATE: Message("Thin plate spline"),
    },
)
SHAPE = Number(
    "SHAPE",
    Message("Smoothing distance R"),
    least=0,
    hint=Message(
        "If empty, it is 0. The inverse multiquadric and the multilog cannot use 0, and take the "
        "distance between neighbouring samples. A longer distance gives more extreme estimates."
    ),
)


class RadialBasis(EstimatorAlgorithm):
    """Gives each block the value of a smooth function that passes through its samples."""

    key = "radialbasis"
    title = Message("Radial basis functions")
    result = Message("RBF blocks")
    default_nodes = (1, 1, 1)
    keywords = Message("estimate, interpolate, RBF, spline, multiquadric, thin plate, implicit")
    explanation = Message(
        "Passes a smooth function through the samples that each block's search finds, and writes "
        "the function's value as FIELD_rbf. It needs no variogram. Each radial function depends on "
        "h² + R². Here h is the distance, measured in the shape of the search ellipsoid, and R is "
        "the smoothing distance.\n\n"
        "The method has no nugget effect, so it suits a smooth quantity, such as a thickness or a "
        "density. On erratic grades it can give large negative estimates. With the default search, "
        "the run then stops.\n\n"
        "The splines have a linear drift. If a block's samples are not enough to determine the "
        "drift, the multiquadric is used for that block, and FIELD_rbf_drift is 0."
    )

    def declare_method(self, form: Form) -> None:
        form.add(BASIS, SHAPE)

    def estimator(
        self, run: Run, samples: engine.Samples, search: engine.Search, nodes: Nodes
    ) -> engine.RadialBasis:
        return engine.RadialBasis(
            samples, search, basis=run[BASIS], shape=run.get(SHAPE), nodes=nodes, log=run.log
        )
