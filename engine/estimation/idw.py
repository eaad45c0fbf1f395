"""Inverse distance weighting."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints
from ..compiled import vector_kernel
from ..errors import InputError
from ..messages import Log
from ..variogram.covariance import SAME_PLACE
from .estimator import Estimator, Group, Weigh
from .neighbours import Found
from .nodes import Nodes, node_offsets
from .samples import Samples
from .search import Search


class _Weighting(NamedTuple):
    metric: Floats
    nodes: Floats
    power: float
    smoothing: float


class InverseDistance(Estimator):
    """Weights of 1/(d + smoothing)^power, at the block's centre or averaged over its nodes.

    d is measured in the search's ellipsoid, in length units along its major axis. With no
    smoothing, a node that is on a sample takes that sample's value.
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
        log: Log | None = None,
    ) -> None:
        if not (0 <= power < math.inf and 0 <= smoothing < math.inf):
            raise InputError("The power and the smoothing distance must be 0 or more.")
        super().__init__(samples, None, search, nodes, log or Log())
        self.power, self.smoothing = float(power), float(smoothing)

    def weigher(self, group: Group, size: Floats, azimuth: float) -> Weigh:
        around = group.neighbourhood
        nodes = node_offsets(self.nodes, size, azimuth)
        rule = _Weighting(around.metric * around.ellipsoid.major, nodes, self.power, self.smoothing)

        def weigh(centre: Floats, found: Found) -> tuple[Floats, Floats, Ints]:
            estimates = np.full((len(group.values), len(centre)), np.nan)
            work = np.empty((5, np.diff(found.start).max()))
            _weigh(rule, around.index.samples, group.values, centre, found, work, estimates)
            return estimates, np.empty((0, len(centre))), np.zeros(len(centre), dtype=np.int64)

        return weigh


@vector_kernel
def _add_node(rule: _Weighting, node: int, n: int, work: Floats) -> None:
    """Adds one node's weights, which sum to 1, to the last row of `work`."""
    m, share, weights = rule.metric, work[3], work[4]
    a, b, c = rule.nodes[0, node], rule.nodes[1, node], rule.nodes[2, node]
    for i in range(n):
        x, y, z = work[0, i] - a, work[1, i] - b, work[2, i] - c
        u = m[0, 0] * x + m[0, 1] * y + m[0, 2] * z
        v = m[1, 0] * x + m[1, 1] * y + m[1, 2] * z
        w = m[2, 0] * x + m[2, 1] * y + m[2, 2] * z
        share[i] = math.sqrt(u * u + v * v + w * w) + rule.smoothing
    least, total = np.inf, 0.0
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
    centre: Floats,
    found: Found,
    work: Floats,
    estimates: Floats,
) -> None:
    nodes = rule.nodes.shape[1]
    for block in range(len(centre)):
        samples = found.samples[found.start[block] : found.start[block + 1]]
        if len(samples) == 0:
            continue
        for i in range(len(samples)):
            work[4, i] = 0.0
            for axis in range(3):
                work[axis, i] = xyz[samples[i], axis] - centre[block, axis]
        for node in range(nodes):
            _add_node(rule, node, len(samples), work)
        for variable in range(len(values)):
            base, total = values[variable, samples[0]], 0.0
            for i in range(len(samples)):
                total += work[4, i] * (values[variable, samples[i]] - base)
            estimates[variable, block] = base + total / nodes
