"""The moving average of blocks."""

from __future__ import annotations

from ... import engine
from ...engine.blocks.discretisation import Nodes
from ...engine.core.messages import Message
from ..framework.run import Run
from .estimator_algorithm import EstimatorAlgorithm


class MovingAverage(EstimatorAlgorithm):
    """Gives each block the plain mean of its samples."""

    key = "movingaverage"
    title = Message("Moving average")
    result = Message("Moving average blocks")
    default_nodes = None
    keywords = Message("estimate, window, local mean, smooth")
    explanation = Message(
        "Gives each block the plain mean of the samples that its search finds, as FIELD_ma. It "
        "takes no account of their distance or their clustering, so it smooths most of all the "
        "estimators.\n\n"
        "For the mean of everything in a window, set the most samples, and the most from one "
        "hole, to 0. The diagnostics are those of inverse distance weighting."
    )

    def estimator(
        self, run: Run, samples: engine.Samples, search: engine.Search, nodes: Nodes
    ) -> engine.MovingAverage:
        return engine.MovingAverage(samples, search, log=run.log)
