"""Covariances between the nodes and the blocks of a grid. Near ones are tables, by offset."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..blocks.discretisation import Nodes, node_lags, node_offsets
from ..blocks.lattice import Lattice
from ..core.arrays import Floats, Ints, floats, ints
from ..core.compiled import inlined, vector_kernel
from ..covariance.evaluation import CompiledModel, covariances

Offset = tuple[int, int, int]
_TABLE_CELLS, _TABLE_WORK = 2**15, 2e7


class Support(NamedTuple):
    """An earlier block stands for the mean of its `foot`: its nodes, or its centre."""

    steps: Floats
    nodes: Floats
    foot: Floats
    among: Floats
    """Between a block's own nodes, which carry the nugget."""
    node_lags: Floats
    """From each node to each point of the foot."""
    foot_lags: Floats
    foot_shares: Floats
    half: Ints
    table: Floats
    """For each offset up to `half`: the covariance with each node, and then with the foot."""


class Lags(NamedTuple):
    """Room to work in."""

    lags: Floats
    values: Floats


def room(count: int) -> Lags:
    return Lags(np.empty((3, count)), np.empty(count))


def support_of(
    model: CompiledModel, lattice: Lattice, nodes: Nodes, metric: Floats, point: bool
) -> Support:
    """`metric` is the search's, which says what offsets are near."""
    shape, stand = (lattice.size, lattice.azimuth), (1, 1, 1) if point else nodes
    own, foot = node_offsets(nodes, *shape), node_offsets(stand, *shape)
    count = own.shape[1]
    among = np.empty(count * count)
    covariances(model, floats((own[:, None] - own[:, :, None]).reshape(3, -1)), among)
    lags = floats((foot[:, None] - own[:, :, None]).reshape(3, -1))
    reach = np.linalg.norm(np.linalg.inv(metric @ lattice.steps.T), axis=1)
    half, span = np.zeros(3, dtype=np.int64), lattice.cells.max(axis=0)
    for scale in np.geomspace(1, 1e4, 200) / reach.max():
        wider = ints(np.minimum(np.ceil(reach * scale), span))
        if (2 * wider + 1).prod() <= min(_TABLE_CELLS, _TABLE_WORK / lags.shape[1]):
            half = wider
    support = Support(
        lattice.steps,
        own,
        foot,
        among.reshape(count, count) + model.nugget * np.eye(count),
        lags,
        *node_lags(stand, *shape),
        half,
        np.empty((int((2 * half + 1).prod()), count + 1)),
    )
    _tabulate(model, support, room(max(lags.shape[1], len(support.foot_shares))))
    return support


@inlined
def _shift(source: Floats, by: float, out: Floats) -> None:
    for k in range(len(source)):
        out[k] = source[k] + by


@vector_kernel
def at_offset(
    model: CompiledModel, lags: Floats, count: int, s: Support, d: Offset, work: Lags
) -> None:
    """Fills `work.values` with the covariances at the first lags, moved by `d` cells."""
    for axis in range(3):
        by = d[0] * s.steps[0, axis] + d[1] * s.steps[1, axis] + d[2] * s.steps[2, axis]
        _shift(lags[axis, :count], by, work.lags[axis])
    covariances(model, work.lags, work.values[:count])


@vector_kernel
def means(values: Floats, groups: int, each: int, out: Floats) -> None:
    for group in range(groups):
        some, total = values[group * each :], 0.0
        for k in range(each):
            total += some[k]
        out[group] = total / each


@vector_kernel
def nodes_to_block(model: CompiledModel, s: Support, d: Offset, work: Lags, out: Floats) -> None:
    at_offset(model, s.node_lags, s.node_lags.shape[1], s, d, work)
    means(work.values, s.nodes.shape[1], s.foot.shape[1], out)


@vector_kernel
def block_to_block(model: CompiledModel, s: Support, d: Offset, work: Lags) -> float:
    at_offset(model, s.foot_lags, len(s.foot_shares), s, d, work)
    total = model.nugget / s.foot.shape[1] if d[0] == 0 and d[1] == 0 and d[2] == 0 else 0.0
    for k in range(len(s.foot_shares)):
        total += s.foot_shares[k] * work.values[k]
    return float(total)


@inlined
def table_row(half: Ints, x: int, y: int, z: int) -> int:
    """-1 beyond the table."""
    within = (abs(x) <= half[0]) & (abs(y) <= half[1]) & (abs(z) <= half[2])
    row = ((x + half[0]) * (2 * half[1] + 1) + y + half[1]) * (2 * half[2] + 1) + z + half[2]
    return int(row) if within else -1


@vector_kernel
def _tabulate(model: CompiledModel, s: Support, work: Lags) -> None:
    for x in range(-s.half[0], s.half[0] + 1):
        for y in range(-s.half[1], s.half[1] + 1):
            for z in range(-s.half[2], s.half[2] + 1):
                row = s.table[table_row(s.half, x, y, z)]
                nodes_to_block(model, s, (x, y, z), work, row)
                row[-1] = block_to_block(model, s, (x, y, z), work)


def block_variogram(model: CompiledModel, s: Support, offsets: Ints) -> Floats:
    """Of the mean scores of blocks that are these many cells apart."""
    work = room(len(s.foot_shares))
    own, *others = (
        block_to_block(model, s, (x, y, z), work) for x, y, z in [[0] * 3, *offsets.tolist()]
    )
    return own - floats(others)
