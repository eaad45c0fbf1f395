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
from ..search.neighbours import Near
from .grid_covariances import (
    Lags,
    Support,
    at_offset,
    block_to_block,
    means,
    nodes_to_block,
    room,
    table_row,
)
from .random_normals import mix

_SMALL_PIVOT = 1e-9


class Known(NamedTuple):
    xyz: Floats
    """Of the samples, from the lattice's origin."""
    scores: Floats
    on_node: Ints
    """The place on the path of the block on whose node each sample lies, or -1."""
    cells: Ints
    """In the path's order."""
    keys: NDArray[np.uint64]


class Plan(NamedTuple):
    first: int
    earlier: Near
    mean: Floats
    """By block and node: what the samples give."""
    on_mean: Floats
    """By block and node: the weight that the samples leave to the mean."""
    gains: Floats
    """By block and node: the weights of the earlier blocks, then of independent normal numbers."""


class _Work(NamedTuple):
    system: Floats
    offsets: Floats
    to_foot: Floats
    room: Lags
    row: Floats
    ones: Floats
    order: Ints
    weights: Floats


def plan_blocks(
    model: CompiledModel,
    s: Support,
    known: Known,
    first: int,
    samples: Near,
    earlier: Near,
    shuffle: bool,
) -> Plan:
    """With `shuffle`, each block's nodes are drawn in a random order."""
    count, nodes = len(samples.start) - 1, s.nodes.shape[1]
    most, blocks = (int(np.diff(near.start).max()) for near in (samples, earlier))
    check_size(most + blocks + nodes)
    longest = max(most * nodes, most * (most + 1) // 2, nodes * nodes, len(s.foot_shares))
    work = _Work(
        np.empty(system_size(most + blocks + nodes, 0)),
        np.empty((3, most)),
        np.empty((3, most * nodes)),
        room(longest),
        np.empty(most + blocks + nodes),
        np.empty(most + blocks),
        np.empty(nodes, dtype=np.int64),
        np.empty((blocks, nodes)),
    )
    mean, on_mean = np.empty((2, count, nodes))
    plan = Plan(first, earlier, mean, on_mean, np.zeros((count, nodes, blocks + nodes + 3)))
    _plan(model, s, known, samples, shuffle, work, plan)
    return plan


@inlined
def _lags_from_samples(points: Floats, count: int, w: _Work) -> int:
    each = points.shape[1]
    for axis in range(3):
        for i in range(count):
            out, source, origin = w.to_foot[axis, i * each :], points[axis], w.offsets[axis, i]
            for k in range(each):
                out[k] = source[k] - origin
    return int(count * each)


@vector_kernel
def _fill(
    model: CompiledModel,
    s: Support,
    known: Known,
    block: int,
    samples: Ints,
    earlier: Ints,
    w: _Work,
) -> None:
    system, cells, own = w.system, known.cells, known.cells[block]
    ns, given, nodes, feet = (
        len(samples),
        len(samples) + len(earlier),
        len(w.order),
        s.foot.shape[1],
    )
    for axis in range(3):
        centre = own[0] * s.steps[0, axis] + own[1] * s.steps[1, axis] + own[2] * s.steps[2, axis]
        at, lags = w.offsets[axis], w.room.lags[axis]
        for i in range(ns):
            at[i] = known.xyz[samples[i], axis] - centre
            for j in range(i + 1):
                lags[np.uint64(row_start(i) + j)] = at[i] - at[j]
    covariances(model, w.room.lags, system[: row_start(ns)])
    lags_count = _lags_from_samples(s.nodes, ns, w)
    covariances(model, w.to_foot, w.room.values[:lags_count])
    for i in range(ns):
        system[row_start(i) + i] += model.nugget
        if known.on_node[samples[i]] == block:
            for k in range(i * nodes, (i + 1) * nodes):
                apart = w.to_foot[0, k] ** 2 + w.to_foot[1, k] ** 2 + w.to_foot[2, k] ** 2
                w.room.values[k] += model.nugget * (apart <= SAME_PLACE**2 / 4)
    for k in range(nodes):
        row, node = system[row_start(given + k) :], w.order[k]
        for i in range(ns):
            row[i] = w.room.values[np.uint64(i * nodes + node)]
        for j in range(k + 1):
            row[np.uint64(given + j)] = s.among[node, np.uint64(w.order[j])]
    if feet != nodes:
        lags_count = _lags_from_samples(s.foot, ns, w)
    for j in range(len(earlier)):
        row, cell = system[row_start(ns + j) :], cells[earlier[j]]
        d = cell[0] - own[0], cell[1] - own[1], cell[2] - own[2]
        at_offset(model, w.to_foot, lags_count, s, d, w.room)
        means(w.room.values, ns, feet, row)
        for i in range(ns):
            if known.on_node[samples[i]] == earlier[j] and feet == nodes:
                row[i] += model.nugget / nodes
        place = table_row(s.half, *d)
        if place < 0:
            nodes_to_block(model, s, d, w.room, w.row)
        with_nodes = w.row if place < 0 else s.table[place]
        for k in range(nodes):
            system[np.uint64(row_start(given + k) + ns + j)] = with_nodes[np.uint64(w.order[k])]
        for i in range(j + 1):
            other = cells[earlier[i]]
            d = cell[0] - other[0], cell[1] - other[1], cell[2] - other[2]
            place = table_row(s.half, *d)
            row[ns + i] = (
                block_to_block(model, s, d, w.room) if place < 0 else s.table[place, nodes]
            )


@vector_kernel
def _solve(scores: Floats, samples: Ints, blocks: int, w: _Work, plan: Plan, b: int) -> None:
    """From the factor. A neighbour that was dropped has a pivot of 0, and gets no weight."""
    system, ns, given, nodes = w.system, len(samples), len(samples) + blocks, len(w.order)
    gains = plan.gains[b]
    for i in range(given):
        row = system[row_start(i) :]
        score, one = (scores[samples[i]], 1.0) if i < ns else (0.0, 0.0)
        for k in range(i):
            score -= row[k] * w.row[k]
            one -= row[k] * w.ones[k]
        over = 1 / row[i] if row[i] > 0 else 0.0
        w.row[i], w.ones[i] = score * over, one * over
    for k in range(nodes):
        row, total, weight = system[row_start(given + k) :], 0.0, 0.0
        for i in range(given):
            total += row[i] * w.row[i]
            weight += row[i] * w.ones[i]
        plan.mean[b, k], plan.on_mean[b, k] = total, 1 - weight
        for j in range(blocks):
            w.weights[j, k] = row[np.uint64(ns + j)]
        for j in range(k + 1):
            gains[k, np.uint64(blocks + j)] = row[np.uint64(given + j)]
    for j in range(blocks - 1, -1, -1):
        row, own = system[row_start(ns + j) + ns :], w.weights[j]
        over = 1 / row[j] if row[j] > 0 else 0.0
        for k in range(nodes):
            gains[k, j] = own[k] = own[k] * over
        for i in range(j):
            other, link = w.weights[i], row[i]
            for k in range(nodes):
                other[k] -= link * own[k]


@vector_kernel
def _plan(
    model: CompiledModel, s: Support, known: Known, near: Near, shuffle: bool, w: _Work, plan: Plan
) -> None:
    for b in range(len(plan.mean)):
        samples = near.items[near.start[b] : near.start[b + 1]]
        earlier = plan.earlier.items[plan.earlier.start[b] : plan.earlier.start[b + 1]]
        block, rows = plan.first + b, len(samples) + len(earlier) + len(w.order)
        for k in range(len(w.order)):
            w.order[k] = k
            if shuffle:
                j = mix(known.keys[block] - np.uint64(k + 1)) % np.uint64(k + 1)
                w.order[k], w.order[j] = w.order[j], k
        _fill(model, s, known, block, samples, earlier, w)
        if factorise(w.system, rows, rows) < _SMALL_PIVOT:  # a sample on a node, or no nugget
            _fill(model, s, known, block, samples, earlier, w)
            factorise_dropping(w.system, rows, _SMALL_PIVOT)
        _solve(known.scores, samples, len(earlier), w, plan, b)
