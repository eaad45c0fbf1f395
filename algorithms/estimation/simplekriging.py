"""Simple kriging of blocks, about a global mean or local means."""

from __future__ import annotations

from ... import engine
from ...engine.blocks.discretisation import Nodes
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, tr
from ...engine.samples.samples import residuals
from ..framework.form import Form
from ..framework.run import Run
from ..parameters.variogram import declare_variogram, given_or_fitted
from .base import Estimate


def declare_mean_weight(form: Form) -> None:
    hint = tr("For the means. If empty, each sample weighs as the ground that is nearest to it.")
    form.field("WEIGHT_FIELD", tr("Weight field"), "SAMPLES", hint)


class SimpleKriging(Estimate):
    key = "simplekriging"
    title = Message("Simple kriging")
    result = Message("Kriged blocks")
    default_nodes = (4, 4, 2)
    needs_drift = True
    keywords = Message("estimate, interpolate, geostatistics, known mean, local means, SK")
    explanation = Message(
        "Estimates each block about a mean that is taken as known. Far from the samples the "
        "estimate falls back on that mean, where ordinary kriging would follow the nearest "
        "few.\n\n"
        "The mean is a number, or by default the declustered mean of each domain's samples, each "
        "weighted by the drilled ground that is nearest to it. For local means, choose a field "
        "that both the samples and the blocks have. The variogram is then that of the "
        "residuals.\n\n"
        "Each grade adds FIELD_sk, with the same diagnostics as ordinary kriging. The variogram "
        "must have a sill. With none, one is fitted and written out."
    )

    def declare_method(self, form: Form) -> None:
        declare_variogram(form)
        form.number("MEAN", tr("Mean"), None, tr("If empty, each domain's declustered mean."))
        declare_mean_weight(form.advanced)
        form.advanced.field("MEAN_FIELD", tr("Local mean field of the samples"), "SAMPLES")
        if form.has("BLOCKS"):
            form.advanced.field(
                "BLOCK_MEAN_FIELD",
                tr("Local mean field of the blocks"),
                "BLOCKS",
                tr("If empty, it has the same name."),
            )

    def drift_fields(self, run: Run, *, of_blocks: bool) -> list[str]:
        own = run.fields("MEAN_FIELD")
        theirs = run.fields("BLOCK_MEAN_FIELD")
        if (own or theirs) and (run.value("MEAN") is not None or not own):
            raise InputError("Local means need their field of the samples, and no global mean.")
        return (theirs or own) if of_blocks else own

    def estimator(
        self, run: Run, samples: engine.Samples, search: engine.Search, nodes: Nodes
    ) -> engine.SimpleKriging:
        mean, local = run.optional_number("MEAN"), samples.drift is not None
        if (local or mean is not None) and len(samples.values) > 1:
            raise InputError("A given mean is that of one grade. Estimate one at a time.")
        variogram = given_or_fitted(run, residuals(samples) if local else samples)
        return engine.SimpleKriging(samples, variogram, search, mean=mean, nodes=nodes, log=run.log)
