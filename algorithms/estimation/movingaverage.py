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
        "Gives each block the plain mean of the samples that the search finds, as FIELD_ma. The "
        "distance and the clustering of the samples are ignored, so this estimator smooths more "
        "than any other.\n\n"
        "To average all the samples inside the search, set both 'Most samples (0 = all)' and 'Most "
        "samples from one hole (0 = no cap)' to 0. The diagnostic fields are the same as in "
        "inverse distance weighting."
    )

    def estimator(
        self, run: Run, samples: engine.Samples, search: engine.Search, nodes: Nodes
    ) -> engine.MovingAverage:
        return engine.MovingAverage(samples, search, log=run.log)
