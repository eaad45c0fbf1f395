"""An estimator whose weights come from the one solver."""

from __future__ import annotations

from abc import abstractmethod

import numpy as np

from ..core.arrays import Floats
from ..covariance.evaluation import CompiledModel
from ..geometry.ellipsoid import Ellipsoid
from ..search.neighbours import Neighbours
from ..search.sample_groups import Group
from .drift import drift_of
from .estimator import Batch, BatchEstimates, BatchEstimator, Estimator
from .system_kernels import (
    DIAGNOSTICS,
    Equations,
    Mode,
    Support,
    Targets,
    blank_results,
    estimate_batch,
    new_workspace,
)


class SystemEstimator(Estimator):
    mode = Mode.KRIGING
    order, axes, external = 0, "xyz", False
    """Of the drift."""

    @abstractmethod
    def models(self, group: Group) -> tuple[CompiledModel, CompiledModel]:
        """The covariance, and that for where the drift cannot be determined."""

    def frame(self, group: Group) -> Ellipsoid | None:
        """The ellipsoid whose axes a block's own angles replace."""
        return group.neighbourhood.ellipsoid

    def means(self, group: Group) -> Floats:
        """Each variable's known mean. With none, the weights add up to 1."""
        return np.empty(0)

    def batch_estimator(self, group: Group, size: Floats, azimuth: float) -> BatchEstimator:
        support, xyz = (
            Support.of(self.nodes, size, azimuth),
            group.neighbourhood.index.samples,
        )
        external = group.drift if self.external else np.empty((len(xyz), 0))
        drift = drift_of(
            self.order, self.axes, group.varies, support.nodes, external, self.has_holes
        )
        method = Equations(
            self.mode.value, *self.models(group), drift, xyz, group.values, self.means(group)
        )
        shown, frame = (
            [DIAGNOSTICS.index(n) for n in self.diagnostics],
            self.frame(group),
        )

        def weigh(batch: Batch, found: Neighbours) -> BatchEstimates:
            out = blank_results(len(group.values), len(batch.centre), found.start[-1])
            work = new_workspace(
                int(np.diff(found.start).max()),
                len(drift.powers) + external.shape[1],
                support,
                system=self.mode is not Mode.LEAST_SQUARES,
            )
            at = Targets(batch.centre, batch.drift, batch.turns(frame))
            estimate_batch(method, support, at, found, work, out)
            used = group, found.samples[: found.start[-1]], out.weights
            return BatchEstimates(out.estimates, out.diagnostics[shown], out.outcome, [used])

        return weigh
