"""What kriging, trends and radial basis functions share: a system of equations for each block."""

from __future__ import annotations

from abc import abstractmethod

import numpy as np

from ..core.arrays import Floats
from ..covariance.evaluation import CompiledModel
from ..geometry.ellipsoid import Ellipsoid
from ..search.neighbours import Neighbours
from ..search.sample_groups import SampleGroup
from .batch_arrays import KERNEL_DIAGNOSTICS, blank_results
from .drift import drift_of
from .estimator import Batch, BatchEstimates, BatchEstimator, Estimator
from .system_kernels import Equations, Mode, Support, estimate_batch, new_workspace


class SystemEstimator(Estimator):
    """An estimator whose weights come from a covariance, a drift, or both."""

    mode = Mode.KRIGING
    order = 0
    """The order of the polynomial drift: 0 for a constant, and -1 for a known mean."""
    axes = "xyz"
    external = False
    """Whether the samples' and the blocks' `drift` fields are terms of the drift too."""

    @abstractmethod
    def models(self, group: SampleGroup) -> tuple[CompiledModel, CompiledModel]:
        """The covariance, and the one that is used where the drift cannot be determined."""

    def frame(self, group: SampleGroup) -> Ellipsoid | None:
        """The ellipsoid whose axes a block's own angles replace."""
        return group.neighbourhood.ellipsoid

    def means(self, group: SampleGroup) -> Floats:
        """Each variable's known mean. With none, the weights add up to 1."""
        return np.empty(0)

    def batch_estimator(self, group: SampleGroup, size: Floats, azimuth: float) -> BatchEstimator:
        support = Support.of(self.nodes, size, azimuth)
        xyz = group.neighbourhood.index.samples
        external = group.drift if self.external else np.empty((len(xyz), 0))
        drift = drift_of(
            self.order, self.axes, group.varies, support.nodes, external, self.has_holes
        )
        terms = len(drift.powers) + external.shape[1]
        equations = Equations(
            self.mode.value, *self.models(group), drift, xyz, group.values, self.means(group)
        )
        shown = [KERNEL_DIAGNOSTICS.index(name) for name in self.diagnostics]
        frame = self.frame(group)

        def estimate(batch: Batch, neighbours: Neighbours) -> BatchEstimates:
            out = blank_results(len(group.values), len(batch.centre), len(neighbours.taken))
            most = int(neighbours.counts.max())
            work = new_workspace(most, terms, support, system=self.mode is not Mode.LEAST_SQUARES)
            estimate_batch(equations, support, batch.targets(frame), neighbours, work, out)
            used = group, neighbours.taken, out.weights
            return BatchEstimates(out.estimates, out.diagnostics[shown], out.outcome, [used])

        return estimate
