"""Inverse distance weighting of blocks."""

from __future__ import annotations

from ... import engine
from ...engine.blocks.discretisation import Nodes
from ...engine.core.messages import Message
from ..framework.form import Form
from ..framework.input_kinds import Number
from ..framework.run import Run
from .estimator_algorithm import EstimatorAlgorithm

POWER = Number(
    "POWER",
    Message("Power of the distance"),
    default=2.0,
    least=0,
    hint=Message("A higher power gives more weight to the nearest samples."),
)
SMOOTHING = Number(
    "SMOOTHING",
    Message("Smoothing distance"),
    default=0.0,
    least=0,
    hint=Message(
        "Added to every distance, so that a very near sample does not take all the weight."
    ),
)


class InverseDistance(EstimatorAlgorithm):
    """Estimates blocks with weights that fall as a power of distance."""

    key = "idw"
    title = Message("Inverse distance weighting")
    result = Message("IDW blocks")
    default_nodes = (1, 1, 1)
    keywords = Message("estimate, interpolate, grade, IDW, inverse power of distance")
    explanation = Message(
        "Estimates each block as a mean of nearby samples, weighted by 1 / distance to a power. It "
        "needs no variogram. Several grades, and several domains with hard boundaries, can be "
        "estimated in one run. A block that is not estimated is NULL.\n\n"
        "Distances are measured in the shape of the search ellipsoid, so samples along its longer "
        "axes get more weight. The estimate is made at the block's centre, or is averaged over the "
        "block's discretisation points.\n\n"
        "Each grade adds the estimate FIELD_idw, where FIELD is the grade's name. The diagnostic "
        "fields start with the same name, and end in: n (number of samples), holes (number of "
        "holes), pass (search pass), dmin (distance to the nearest sample) and dmean (mean "
        "distance to the samples).\n\n"
        "If you leave the search empty, it is a sphere with a radius of twice the hole spacing. It "
        "takes 4 to 24 samples, with at most 6 from one hole. The search widens until every block "
        "of a domain is estimated. If there are no domains, only the blocks in drilled ground are "
        "estimated."
    )

    def declare_method(self, form: Form) -> None:
        form.add(POWER)
        form.advanced.add(SMOOTHING)

    def estimator(
        self, run: Run, samples: engine.Samples, search: engine.Search, nodes: Nodes
    ) -> engine.InverseDistance:
        return engine.InverseDistance(
            samples, search, power=run[POWER], smoothing=run[SMOOTHING], nodes=nodes, log=run.log
        )
