"""Inverse distance weighting."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..blocks.discretisation import Nodes, node_offsets
from ..core.arrays import Floats
from ..core.compiled import vector_kernel
from ..core.errors import InputError
from ..core.messages import Log
from ..covariance.evaluation import SAME_PLACE
from ..covariance.variogram_model import Variograms
from ..samples.samples import Samples
from ..search.neighbours import Neighbours
from ..search.rules import Search
from ..search.sample_groups import SampleGroup
from .batch_arrays import KernelResults, Targets, blank_results, gather_offsets, turn
from .estimator import Batch, BatchEstimates, BatchEstimator, Estimator


class _Weighting(NamedTuple):
    """The rule of weights, as kernels take it."""

    metric: Floats
    nodes: Floats
    power: float
    smoothing: float


class InverseDistance(Estimator):
    """A job that gives `<variable>_idw`, by inverse distance weighting (Shepard, 1968).

    The weights are in proportion to 1/(d + smoothing)^power, at the block's centre or averaged over
    its nodes. d is measured in the search's ellipsoid, in length units along its major axis. With
    no smoothing, a node that is on a sample takes that sample's value. `shapes` are variograms from
    which the search takes its empty radii and angles.
    """

    tag = "idw"

    def __init__(
        self,
        samples: Samples,
        search: Search | None = None,
        *,
        power: float = 2.0,
        smoothing: float = 0.0,
        nodes: Nodes = (1, 1, 1),
        shapes: Variograms | None = None,
        log: Log | None = None,
    ) -> None:
        if not (0 <= power < math.inf and 0 <= smoothing < math.inf):
            raise InputError("The power and the smoothing distance must be 0 or more.")
        super().__init__(samples, shapes, search, nodes, log or Log())
        self.power, self.smoothing = float(power), float(smoothing)

    def batch_estimator(self, group: SampleGroup, size: Floats, azimuth: float) -> BatchEstimator:
        neighbourhood = group.neighbourhood
        xyz = neighbourhood.index.samples
        nodes = node_offsets(self.nodes, size, azimuth)
        rule = _Weighting(neighbourhood.stretch, nodes, self.power, self.smoothing)

        def estimate(batch: Batch, neighbours: Neighbours) -> BatchEstimates:
            out = blank_results(len(group.values), len(batch.centre), len(neighbours.taken))
            work = np.empty((5, neighbours.counts.max()))
            targets = batch.targets(neighbourhood.ellipsoid)
            _weigh(rule, xyz, group.values, targets, neighbours, work, nodes.copy(), out)
            used = group, neighbours.taken, out.weights
            return BatchEstimates(out.estimates, out.diagnostics[:0], out.outcome, [used])

        return estimate


class MovingAverage(InverseDistance):
    """A job that gives `<variable>_ma`, the plain mean of the samples that each block finds."""

    tag = "ma"

    def __init__(
        self, samples: Samples, search: Search | None = None, *, log: Log | None = None
    ) -> None:
        super().__init__(samples, search, power=0, log=log)


@vector_kernel
def _add_node(rule: _Weighting, node: Floats, n: int, work: Floats) -> None:
    """Adds one node's weights, which sum to 1, to the last row of `work`."""
    m = rule.metric
    share, weights = work[3], work[4]
    a, b, c = node[0], node[1], node[2]
    for i in range(n):
        x, y, z = work[0, i] - a, work[1, i] - b, work[2, i] - c
        u = m[0, 0] * x + m[0, 1] * y + m[0, 2] * z
        v = m[1, 0] * x + m[1, 1] * y + m[1, 2] * z
        w = m[2, 0] * x + m[2, 1] * y + m[2, 2] * z
        share[i] = math.sqrt(u * u + v * v + w * w) + rule.smoothing
    least = np.inf
    total = 0.0
    for i in range(n):
        least = min(least, share[i])
    # Distances are taken relative to the least, so that no power overflows.
    if least <= SAME_PLACE and rule.power > 0:
        for i in range(n):
            share[i] = 1.0 if share[i] == least else 0.0
    elif rule.power == 2:
        for i in range(n):
            share[i] = (least / share[i]) ** 2
    else:
        for i in range(n):
            share[i] = (least / share[i]) ** rule.power if rule.power else 1.0
    for i in range(n):
        total += share[i]
    for i in range(n):
        weights[i] += share[i] / total


@vector_kernel
def _weigh(
    rule: _Weighting,
    xyz: Floats,
    values: Floats,
    targets: Targets,
    neighbours: Neighbours,
    work: Floats,
    nodes: Floats,
    out: KernelResults,
) -> None:
    """Estimates each block that has neighbours, and fills `out`.

    The rows of `work` are the samples' offsets in x, y and z, their weights for one node, and the
    sum of those over the nodes. `nodes` is a copy of the rule's, which may be turned.
    """
    count = nodes.shape[1]
    for block in range(len(targets.centre)):
        first, last = neighbours.start[block], neighbours.start[block + 1]
        samples, weights = neighbours.samples[first:last], out.weights[first:last]
        if len(samples) == 0:
            continue
        gather_offsets(xyz, samples, targets.centre[block], work)
        work[4, : len(samples)] = 0.0
        if len(targets.turns):
            turn(targets.turns[block], work, len(samples), work)
            turn(targets.turns[block], rule.nodes, count, nodes)
        for node in range(count):
            _add_node(rule, nodes[:, node], len(samples), work)
        for i in range(len(samples)):
            weights[i] = work[4, i] / count
        for variable in range(len(values)):
            base = values[variable, samples[0]]  # so that a constant grade comes back exactly
            total = 0.0
            for i in range(len(samples)):
                total += weights[i] * (values[variable, samples[i]] - base)
            out.estimates[variable, block] = base + total
