"""Kriging of blocks with a polynomial or an external drift."""

from __future__ import annotations

from ... import engine
from ...engine.blocks.discretisation import Nodes
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, tr
from ...engine.samples.samples import detrended
from ..framework.form import Form
from ..framework.run import Run
from ..parameters.drift import declare_axes, read_axes
from ..parameters.variogram import declare_variogram, given_or_fitted
from .base import Estimate


class UniversalKriging(Estimate):
    key = "universalkriging"
    title = Message("Universal kriging")
    result = Message("Kriged blocks")
    default_nodes = (4, 4, 2)
    keywords = Message("estimate, interpolate, drift, trend, external drift, KED, UK")
    explanation = Message(
        "Kriges a grade whose mean changes from place to place: as a polynomial in the "
        "coordinates, or in step with fields that both the samples and the blocks have (an "
        "external drift). The variogram is that of the residuals. With none, one is fitted to "
        "them and written out.\n\n"
        "Each grade adds FIELD_uk, with the diagnostics of ordinary kriging, and drift. Samples "
        "from two holes cannot determine a drift, and would give a wild grade. Such a block is "
        "kriged without it, and its drift field is 0.\n\n"
        "A drift needs more samples than ordinary kriging does."
    )

    def declare_method(self, form: Form) -> None:
        declare_variogram(form)
        form.choice(
            "DRIFT",
            tr("Drift"),
            [
                tr("Linear, or only external if fields are chosen"),
                tr("Linear, and any external"),
                tr("Quadratic, and any external"),
            ],
        )
        declare_axes(form)
        form.field(
            "DRIFT_FIELDS", tr("External drift fields of the samples"), "SAMPLES", several=True
        )
        if form.has("BLOCKS"):
            form.advanced.field(
                "BLOCK_DRIFT_FIELDS",
                tr("External drift fields of the blocks"),
                "BLOCKS",
                tr("In the same order. If empty, they have the same names."),
                several=True,
            )

    def drift_fields(self, run: Run, *, of_blocks: bool) -> list[str]:
        return (run.fields("BLOCK_DRIFT_FIELDS") if of_blocks else []) or run.fields("DRIFT_FIELDS")

    def estimator(
        self, run: Run, samples: engine.Samples, search: engine.Search, nodes: Nodes
    ) -> engine.UniversalKriging:
        order, axes = run.count("DRIFT") or int(samples.drift is None), read_axes(run)
        if own := [n for n in samples.values if n in run.fields("DRIFT_FIELDS")]:
            raise InputError("'{name}' cannot be its own drift.", name=own[0])
        variogram = given_or_fitted(run, detrended(samples, order, axes))
        return engine.UniversalKriging(
            samples, variogram, search, order=order, axes=axes, nodes=nodes, log=run.log
        )
