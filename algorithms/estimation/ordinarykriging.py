"""Ordinary kriging of blocks."""

from __future__ import annotations

from ... import engine
from ...engine.blocks.discretisation import Nodes
from ...engine.core.messages import Message
from ..framework.form import Form
from ..framework.input_kinds import Flag
from ..framework.run import Run
from ..parameters.variogram import declare_variogram, read_or_fit_variograms
from .estimator_algorithm import EstimatorAlgorithm

POSITIVE_WEIGHTS = Flag(
    "POSITIVE_WEIGHTS",
    Message("Set negative weights to 0"),
    hint=Message("The other weights are rescaled, and the variance is that of the weights used."),
)


class OrdinaryKriging(EstimatorAlgorithm):
    """Estimates blocks by kriging, with a mean that is unknown and locally constant."""

    key = "ordinarykriging"
    title = Message("Ordinary kriging")
    result = Message("Kriged blocks")
    default_nodes = (4, 4, 2)
    keywords = Message("estimate, interpolate, geostatistics, grade, variogram, OK")
    explanation = Message(
        "Estimates the mean grade of each block from samples and a variogram. Several grades, and "
        "several domains with hard boundaries, can be estimated in one run. A block that is not "
        "estimated is NULL.\n\n"
        "Each grade adds FIELD_ok, and beside it: var (kriging variance), eff (kriging "
        "efficiency), slope (of regression), negw (sum of negative weights), n (samples), holes, "
        "pass, and dmin and dmean (true distance to the nearest sample, and the mean).\n\n"
        "The variogram is a table or typed rows, one for each structure. The types are nugget, "
        "spherical, exponential, gaussian, cubic, quadratic, hole, spheroidal, linear and power. "
        "Ranges are practical ranges: Datamine and gstat state a third of an exponential's. Fill "
        "in variable and domain to give each its own model. With no variogram, one is fitted and "
        "written out.\n\n"
        "Left empty, the search has the variogram's shape and takes 4 to 24 samples, at most 6 "
        "from a hole. It fills a domain, and with none keeps to drilled ground. Nothing is "
        "estimated above the topography, or else above the ground through the collars."
    )

    def declare_method(self, form: Form) -> None:
        declare_variogram(form)
        form.advanced.add(POSITIVE_WEIGHTS)

    def estimator(
        self, run: Run, samples: engine.Samples, search: engine.Search, nodes: Nodes
    ) -> engine.Kriging:
        positive = run[POSITIVE_WEIGHTS]
        variogram = read_or_fit_variograms(run, samples)
        return engine.Kriging(
            samples, variogram, search, nodes=nodes, positive_weights=positive, log=run.log
        )
