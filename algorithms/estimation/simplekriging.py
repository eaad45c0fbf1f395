"""Simple kriging of blocks, about a global mean or local means."""

from __future__ import annotations

from ... import engine
from ...engine.blocks.discretisation import Nodes
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.samples.samples import residuals
from ...study.form_layout import Content
from ..framework.form import Form
from ..framework.input_kinds import Field, Number
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from ..parameters.samples import SAMPLES
from ..parameters.variogram import declare_variogram, read_or_fit_variograms
from .estimator_algorithm import EstimatorAlgorithm

WEIGHT_FIELD = Field(
    "WEIGHT_FIELD",
    Message("Weight field"),
    SAMPLES,
    content=Content.NUMBER,
    hint=Message(
        "Declustering weights, for working out mean grades. If empty, each sample is weighted by "
        "the volume of drilled ground that is nearest to it."
    ),
)
MEAN = Number("MEAN", Message("Mean"), hint=Message("If empty, each domain's declustered mean."))
MEAN_FIELD = Field(
    "MEAN_FIELD",
    Message("Local mean field of the samples"),
    SAMPLES,
    content=Content.NUMBER,
    hint=Message(
        "The mean grade that is expected at each sample. The blocks need such a field too."
    ),
)
BLOCK_MEAN_FIELD = Field(
    "BLOCK_MEAN_FIELD",
    Message("Local mean field of the blocks"),
    BLOCKS,
    content=Content.NUMBER,
    hint=Message("If empty, the blocks' field with the same name as the samples' field is used."),
)


class SimpleKriging(EstimatorAlgorithm):
    """Estimates blocks by kriging, with a mean that is taken as known."""

    key = "simplekriging"
    title = Message("Simple kriging")
    result = Message("Kriged blocks")
    default_nodes = (4, 4, 2)
    needs_drift = True
    keywords = Message("estimate, interpolate, geostatistics, known mean, local means, SK")
    explanation = Message(
        "Estimates each block by kriging with a known mean grade. Far from the samples, the "
        "estimate tends to that mean. Ordinary kriging would follow the nearest few samples "
        "there.\n\n"
        "You can type the mean. By default it is the declustered mean of each domain, in which "
        "each sample is weighted by the drilled ground nearest to it. For a mean that changes from "
        "place to place, choose a field of local means that both the samples and the blocks have. "
        "Then give the variogram of the residuals, which are the grades minus the local means.\n\n"
        "Each grade adds the estimate FIELD_sk, with the same diagnostic fields as ordinary "
        "kriging. The variogram must have a sill. If you give no variogram, one is fitted and "
        "written as an output."
    )

    def declare_method(self, form: Form) -> None:
        declare_variogram(form)
        form.add(MEAN)
        form.advanced.add(WEIGHT_FIELD, MEAN_FIELD)
        if form.has(BLOCKS):
            form.advanced.add(BLOCK_MEAN_FIELD)

    def drift_fields(self, run: Run, *, of_blocks: bool) -> list[str]:
        sample_fields = run.fields(MEAN_FIELD)
        block_fields = run.fields(BLOCK_MEAN_FIELD)
        if (sample_fields or block_fields) and (MEAN in run or not sample_fields):
            raise InputError("Local means need their field of the samples, and no global mean.")
        return (block_fields or sample_fields) if of_blocks else sample_fields

    def estimator(
        self, run: Run, samples: engine.Samples, search: engine.Search, nodes: Nodes
    ) -> engine.SimpleKriging:
        mean = run.get(MEAN)
        has_local_means = samples.drift is not None
        if (has_local_means or mean is not None) and len(samples.values) > 1:
            raise InputError("A given mean is that of one grade. Estimate one at a time.")
        fitted = residuals(samples) if has_local_means else samples
        variogram = read_or_fit_variograms(run, fitted, may_turn=not has_local_means)
        return engine.SimpleKriging(samples, variogram, search, mean=mean, nodes=nodes, log=run.log)
