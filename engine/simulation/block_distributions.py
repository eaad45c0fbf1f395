"""Each block's distribution, given its samples and earlier blocks. Many realisations share it.

With the samples, the earlier blocks and the nodes in that order, Cholesky's factor holds it all:
the nodes' rows give their simple-kriging mean, and their last columns the root of their covariance.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import Floats, Ints
from ..core.compiled import inlined, vector_kernel
from ..covariance.evaluation import SAME_PLACE, CompiledModel, covariances
from ..covariance.kriging_system import (
    check_size,
    factorise,
    factorise_dropping,
    row_start,
    system_size,
)
from ..search.neighbours import NeighbourLists
from .grid_covariances import (
    LagBuffer,
    Support,
    block_to_block,
    covariances_at_offset,
    lag_buffer,
    nodes_to_block,
    run_means,
    table_row,
)
from .random_normals import mix

_SMALL_PIVOT = 1e-9  # a neighbour with less variance of its own repeats the others


class PathData(NamedTuple):
    """The samples and the cells of one path, as the kernels read them."""

    xyz: Floats
    """Of the samples, from the lattice's origin."""
    scores: Floats
    on_node: Ints
    """The place on the path of the block on whose node each sample lies, or -1."""
    cells: Ints
    """In the path's order."""
    keys: NDArray[np.uint64]
    """The key of each cell's random numbers."""


class Plan(NamedTuple):
    """How to draw a stretch of blocks, from the `first` place on the path.

    A node's score is mean + on_mean x (the realisation's mean) + gains · (earlier blocks, normal
    numbers).
    """

    first: int
    earlier: NeighbourLists
    mean: Floats
    """By block and node: what the samples give."""
    on_mean: Floats
    """By block and node: the weight that the samples leave to the mean."""
    gains: Floats
    """By block and node: the weights of the earlier blocks, then of independent normal numbers."""


class _Work(NamedTuple):
    """Scratch space for one block's system. `order` is that in which its nodes are drawn."""

    system: Floats
    offsets: Floats
    to_foot: Floats
    room: LagBuffer
    row: Floats
    ones: Floats
    order: Ints
    weights: Floats


def plan_blocks(
    model: CompiledModel,
    support: Support,
    known: PathData,
    first: int,
    samples: NeighbourLists,
    earlier: NeighbourLists,
    shuffle: bool,
) -> Plan:
    """Solves the kriging systems of a stretch of blocks, given each one's neighbours.

    With `shuffle`, each block's nodes are drawn in a random order.
    """
    count = len(samples.start) - 1
    nodes = support.nodes.shape[1]
    most = int(np.diff(samples.start).max())
    blocks = int(np.diff(earlier.start).max())
    check_size(most + blocks + nodes)
    longest = max(most * nodes, most * (most + 1) // 2, nodes * nodes, len(support.foot_shares))
    work = _Work(
        np.empty(system_size(most + blocks + nodes, 0)),
        np.empty((3, most)),
        np.empty((3, most * nodes)),
        lag_buffer(longest),
        np.empty(most + blocks + nodes),
        np.empty(most + blocks),
        np.empty(nodes, dtype=np.int64),
        np.empty((blocks, nodes)),
    )
    mean, on_mean = np.empty((2, count, nodes))
    plan = Plan(first, earlier, mean, on_mean, np.zeros((count, nodes, blocks + nodes + 3)))
    _plan(model, support, known, samples, shuffle, work, plan)
    return plan


@inlined
def _lags_from_samples(points: Floats, count: int, work: _Work) -> int:
    """Fills `to_foot` with the lag from each sample to each point, and counts them."""
    each = points.shape[1]
    for axis in range(3):
        for i in range(count):
            out, source, origin = (
                work.to_foot[axis, i * each :],
                points[axis],
                work.offsets[axis, i],
            )
            for k in range(each):
                out[k] = source[k] - origin
    return int(count * each)


@vector_kernel
def _fill(
    model: CompiledModel,
    support: Support,
    known: PathData,
    block: int,
    samples: Ints,
    earlier: Ints,
    work: _Work,
) -> None:
    """Fills the lower triangle of the covariances among samples, earlier blocks and nodes."""
    system, cells, here = work.system, known.cells, known.cells[block]
    sample_count = len(samples)
    neighbours = len(samples) + len(earlier)
    nodes, feet = len(work.order), support.foot.shape[1]
    for axis in range(3):
        centre = (
            here[0] * support.steps[0, axis]
            + here[1] * support.steps[1, axis]
            + here[2] * support.steps[2, axis]
        )
        at, lags = work.offsets[axis], work.room.lags[axis]
        for i in range(sample_count):
            at[i] = known.xyz[samples[i], axis] - centre
            for j in range(i + 1):
                lags[np.uint64(row_start(i) + j)] = at[i] - at[j]
    covariances(model, work.room.lags, system[: row_start(sample_count)])
    lags_count = _lags_from_samples(support.nodes, sample_count, work)
    covariances(model, work.to_foot, work.room.values[:lags_count])
    for i in range(sample_count):
        system[row_start(i) + i] += model.nugget
        if known.on_node[samples[i]] == block:
            for k in range(i * nodes, (i + 1) * nodes):
                apart = work.to_foot[0, k] ** 2 + work.to_foot[1, k] ** 2 + work.to_foot[2, k] ** 2
                work.room.values[k] += model.nugget * (apart <= SAME_PLACE**2 / 4)
    for k in range(nodes):
        row, node = system[row_start(neighbours + k) :], work.order[k]
        for i in range(sample_count):
            row[i] = work.room.values[np.uint64(i * nodes + node)]
        for j in range(k + 1):
            row[np.uint64(neighbours + j)] = support.among[node, np.uint64(work.order[j])]
    if feet != nodes:
        lags_count = _lags_from_samples(support.foot, sample_count, work)
    for j in range(len(earlier)):
        row, cell = system[row_start(sample_count + j) :], cells[earlier[j]]
        offset = cell[0] - here[0], cell[1] - here[1], cell[2] - here[2]
        covariances_at_offset(model, work.to_foot, lags_count, support, offset, work.room)
        run_means(work.room.values, sample_count, feet, row)
        for i in range(sample_count):
            if known.on_node[samples[i]] == earlier[j] and feet == nodes:
                row[i] += model.nugget / nodes
        place = table_row(support.half, *offset)
        if place < 0:
            nodes_to_block(model, support, offset, work.room, work.row)
        with_nodes = work.row if place < 0 else support.table[place]
        for k in range(nodes):
            system[np.uint64(row_start(neighbours + k) + sample_count + j)] = with_nodes[
                np.uint64(work.order[k])
            ]
        for i in range(j + 1):
            other = cells[earlier[i]]
            offset = cell[0] - other[0], cell[1] - other[1], cell[2] - other[2]
            place = table_row(support.half, *offset)
            row[sample_count + i] = (
                block_to_block(model, support, offset, work.room)
                if place < 0
                else support.table[place, nodes]
            )


@vector_kernel
def _solve(scores: Floats, samples: Ints, blocks: int, work: _Work, plan: Plan, slot: int) -> None:
    """Fills in one block of the plan, from the Cholesky factor of its system.

    A neighbour that was dropped has a pivot of 0, and gets no weight.
    """
    system, sample_count, neighbours, nodes = (
        work.system,
        len(samples),
        len(samples) + blocks,
        len(work.order),
    )
    gains = plan.gains[slot]
    for i in range(neighbours):
        row = system[row_start(i) :]
        score, one = (scores[samples[i]], 1.0) if i < sample_count else (0.0, 0.0)
        for k in range(i):
            score -= row[k] * work.row[k]
            one -= row[k] * work.ones[k]
        inverse = 1 / row[i] if row[i] > 0 else 0.0
        work.row[i], work.ones[i] = score * inverse, one * inverse
    for k in range(nodes):
        row, total, weight = system[row_start(neighbours + k) :], 0.0, 0.0
        for i in range(neighbours):
            total += row[i] * work.row[i]
            weight += row[i] * work.ones[i]
        plan.mean[slot, k], plan.on_mean[slot, k] = total, 1 - weight
        for j in range(blocks):
            work.weights[j, k] = row[np.uint64(sample_count + j)]
        for j in range(k + 1):
            gains[k, np.uint64(blocks + j)] = row[np.uint64(neighbours + j)]
    for j in range(blocks - 1, -1, -1):
        row, weights = system[row_start(sample_count + j) + sample_count :], work.weights[j]
        inverse = 1 / row[j] if row[j] > 0 else 0.0
        for k in range(nodes):
            gains[k, j] = weights[k] = weights[k] * inverse
        for i in range(j):
            other, link = work.weights[i], row[i]
            for k in range(nodes):
                other[k] -= link * weights[k]


@vector_kernel
def _plan(
    model: CompiledModel,
    support: Support,
    known: PathData,
    near: NeighbourLists,
    shuffle: bool,
    work: _Work,
    plan: Plan,
) -> None:
    for slot in range(len(plan.mean)):
        samples = near.items[near.start[slot] : near.start[slot + 1]]
        earlier = plan.earlier.items[plan.earlier.start[slot] : plan.earlier.start[slot + 1]]
        block, rows = plan.first + slot, len(samples) + len(earlier) + len(work.order)
        for k in range(len(work.order)):
            work.order[k] = k
            if shuffle:
                j = mix(known.keys[block] - np.uint64(k + 1)) % np.uint64(k + 1)
                work.order[k], work.order[j] = work.order[j], k
        _fill(model, support, known, block, samples, earlier, work)
        if factorise(work.system, rows, rows) < _SMALL_PIVOT:  # a sample on a node, or no nugget
            _fill(model, support, known, block, samples, earlier, work)
            factorise_dropping(work.system, rows, _SMALL_PIVOT)
        _solve(known.scores, samples, len(earlier), work, plan, slot)
