"""Kriging of blocks with a polynomial or an external drift."""

from __future__ import annotations

from enum import Enum, auto

from ... import engine
from ...engine.blocks.discretisation import Nodes
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.samples.samples import detrended
from ...study.form_layout import Content
from ..framework.form import Form
from ..framework.input_kinds import Choice, Fields
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from ..parameters.drift import DRIFT_AXES, read_axes
from ..parameters.samples import SAMPLES
from ..parameters.variogram import declare_variogram, read_or_fit_variograms
from .estimator_algorithm import EstimatorAlgorithm


class Drift(Enum):
    """The polynomial part of the drift."""

    LINEAR_UNLESS_EXTERNAL = auto()
    LINEAR = auto()
    QUADRATIC = auto()


DRIFT = Choice(
    "DRIFT",
    Message("Drift"),
    {
        Drift.LINEAR_UNLESS_EXTERNAL: Message("Linear, or only external if fields are chosen"),
        Drift.LINEAR: Message("Linear, and any external"),
        Drift.QUADRATIC: Message("Quadratic, and any external"),
    },
    hint=Message(
        "How the mean grade changes with the coordinates. An external drift follows the drift "
        "fields that you choose."
    ),
)
DRIFT_FIELDS = Fields(
    "DRIFT_FIELDS",
    Message("External drift fields of the samples"),
    SAMPLES,
    content=Content.NUMBER,
    hint=Message("Values that the grade rises or falls with, and that the blocks also have."),
)
BLOCK_DRIFT_FIELDS = Fields(
    "BLOCK_DRIFT_FIELDS",
    Message("External drift fields of the blocks"),
    BLOCKS,
    content=Content.NUMBER,
    hint=Message(
        "Choose them in the same order as the samples' drift fields. If empty, the blocks' fields "
        "with the same names are used."
    ),
)


class UniversalKriging(EstimatorAlgorithm):
    """Estimates blocks by kriging, with a mean that follows a polynomial or other fields."""

    key = "universalkriging"
    title = Message("Universal kriging")
    result = Message("Kriged blocks")
    default_nodes = (4, 4, 2)
    keywords = Message("estimate, interpolate, drift, trend, external drift, KED, UK")
    explanation = Message(
        "Kriges a grade whose mean changes from place to place. That change is called the drift. "
        "It can be a polynomial of the coordinates, or it can follow fields that both the samples "
        "and the blocks have (an external drift). Give the variogram of the residuals, which are "
        "the grades minus the drift. If you give no variogram, one is fitted to the residuals and "
        "written as an output.\n\n"
        "Each grade adds the estimate FIELD_uk, with the same diagnostic fields as ordinary "
        "kriging. Some blocks have samples that cannot determine the drift, such as samples from "
        "only two holes. Such a block is kriged without the drift, and its FIELD_uk_drift is 0.\n\n"
        "A drift needs more samples than ordinary kriging does."
    )

    def declare_method(self, form: Form) -> None:
        declare_variogram(form)
        form.add(DRIFT, DRIFT_AXES, DRIFT_FIELDS)
        if form.has(BLOCKS):
            form.advanced.add(BLOCK_DRIFT_FIELDS)

    def drift_fields(self, run: Run, *, of_blocks: bool) -> list[str]:
        if of_blocks and run[BLOCK_DRIFT_FIELDS]:
            return run[BLOCK_DRIFT_FIELDS]
        return run[DRIFT_FIELDS]

    def estimator(
        self, run: Run, samples: engine.Samples, search: engine.Search, nodes: Nodes
    ) -> engine.UniversalKriging:
        order = 2 if run[DRIFT] is Drift.QUADRATIC else 1
        if run[DRIFT] is Drift.LINEAR_UNLESS_EXTERNAL and samples.drift is not None:
            order = 0
        axes = read_axes(run)
        for name in samples.values:
            if name in run[DRIFT_FIELDS]:
                raise InputError("'{name}' cannot be its own drift.", name=name)
        variogram = read_or_fit_variograms(run, detrended(samples, order, axes), may_turn=False)
        return engine.UniversalKriging(
            samples, variogram, search, order=order, axes=axes, nodes=nodes, log=run.log
        )
