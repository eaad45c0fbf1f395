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
    hint=Message(
        "The other weights are rescaled to make up for the change. The kriging variance is "
        "calculated from the corrected weights."
    ),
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
        "Each grade adds the estimate FIELD_ok, where FIELD is the grade's name. The diagnostic "
        "fields start with the same name, and end in: var (kriging variance), eff (kriging "
        "efficiency), slope (slope of regression), negw (sum of the negative weights), n (number "
        "of samples), holes (number of holes), pass (search pass), dmin (distance to the nearest "
        "sample) and dmean (mean distance to the samples).\n\n"
        "Give the variogram as a table, or type one row for each structure. The types are nugget, "
        "spherical, exponential, gaussian, cubic, quadratic, hole (the hole effect), spheroidal, "
        "linear and power. Ranges are practical ranges, so multiply an exponential range from "
        "Datamine or gstat by 3. To give each grade or domain a different model, fill in the "
        "columns variable and domain. If you give no variogram, one is fitted and written as an "
        "output.\n\n"
        "If you leave the search empty, it has the shape of the variogram, and takes 4 to 24 "
        "samples, with at most 6 from one hole. Every block of a domain is then estimated. If "
        "there are no domains, only the blocks in drilled ground are estimated. No block is "
        "estimated above the topography. If there is no topography, the limit is a surface through "
        "the collars."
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
