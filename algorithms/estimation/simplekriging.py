"""Simple kriging of blocks, about a global mean or local means."""

from __future__ import annotations

from dataclasses import replace

from ... import engine
from ...engine.errors import InputError
from ...engine.estimation.nodes import Nodes
from ...engine.messages import Message, tr
from ..form import Form
from ..parameters.samples import SampleLayer, declare_weight
from ..parameters.variogram import declare_fitted, declare_variogram, given_or_fitted
from ..run import Run
from .estimate import Estimate


class SimpleKriging(Estimate):
    key = "simplekriging"
    title = Message("Simple kriging")
    result = Message("Kriged blocks")
    default_nodes = (4, 4, 2)
    keywords = Message("estimate, interpolate, geostatistics, known mean, local means, SK")
    explanation = Message(
        "Estimates each block about a mean that is taken as known. Far from the samples the "
        "estimate falls back on that mean, where ordinary kriging would follow the nearest "
        "few.\n\n"
        "The mean is a number, or by default that of each domain's samples, by their weight or "
        "length. For local means, choose a field that both the samples and the blocks have. The "
        "variogram is then that of the residuals.\n\n"
        "Each grade adds FIELD_sk, with the same diagnostics as ordinary kriging. The variogram "
        "must have a sill. With none, one is fitted and written out."
    )

    def declare_method(self, form: Form) -> None:
        declare_variogram(form)
        form.number("MEAN", tr("Mean"), None, tr("If empty, that of each domain's samples."))
        declare_weight(form.advanced)
        form.advanced.field("MEAN_FIELD", tr("Local mean field of the samples"), "SAMPLES")
        form.advanced.field(
            "BLOCK_MEAN_FIELD",
            tr("Local mean field of the blocks"),
            "BLOCKS",
            tr("If empty, it has the same name."),
        )

    def declare(self, form: Form) -> None:
        super().declare(form)
        declare_fitted(form)

    def mean_field(self, run: Run) -> str | None:
        return run.text("BLOCK_MEAN_FIELD") or run.text("MEAN_FIELD")

    def read_samples(self, run: Run) -> SampleLayer:
        layer, local = super().read_samples(run), run.text("MEAN_FIELD")
        given = run.value("MEAN") is not None
        if (given or self.mean_field(run)) and len(layer.names) > 1:
            raise InputError("A given mean is that of one grade. Estimate one at a time.")
        if self.mean_field(run):
            if given or not local:
                raise InputError("Local means need their field of the samples, and no global mean.")
            means = layer.table.complete(layer.table.heading(local))[layer.rows]
            layer.samples = replace(
                layer.samples, values={name: v - means for name, v in layer.samples.values.items()}
            )
        return layer

    def estimator(
        self, run: Run, samples: engine.Samples, search: engine.Search, nodes: Nodes
    ) -> engine.SimpleKriging:
        variogram, search = given_or_fitted(run, samples, search)
        mean = 0.0 if self.mean_field(run) else run.optional_number("MEAN")
        return engine.SimpleKriging(samples, variogram, search, mean=mean, nodes=nodes, log=run.log)
