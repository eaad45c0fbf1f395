"""The kernels of `SystemEstimator`: they fill each block's system, solve it and weigh its samples.

In the formulas, C is the samples' covariances, c theirs with the block, and w the weights.
"""

from __future__ import annotations

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ..blocks.discretisation import Nodes, node_lags, node_offsets
from ..core.arrays import CACHE_LINE, Floats, aligned
from ..core.compiled import inlined, kernel, vector_kernel
from ..covariance.evaluation import SAME_PLACE, CompiledModel, covariances
from ..covariance.kriging_system import (
    anchor,
    check_size,
    dot,
    moments,
    project,
    row_start,
    solve,
    system_size,
)
from ..search.neighbours import Neighbours
from .batch_arrays import KernelResults, Targets, gather_offsets, turn
from .drift import Drift, fill_terms, is_wild
from .outcome import Outcome

# A smaller pivot, or negative weights that add up to less, mark a system as ill-conditioned.
_SMALL_PIVOT = 1e-6
_WILD_NEGATIVE_WEIGHTS = -5.0
_LAGS = 768  # lags computed at a time, so that they stay in the first-level cache


class Mode(IntEnum):
    """How the weights are found."""

    KRIGING = 0
    POSITIVE = 1
    """With negative weights set to 0."""
    RADIAL = 2
    """The covariance is positive only for weights that leave the drift alone."""
    LEAST_SQUARES = 3
    """From the drift alone, with no covariance."""


class Support(NamedTuple):
    """A block's shape, as the points that stand for it.

    `nodes` is their offsets from its centre. `lags` is the distinct lags between pairs of them, and
    `shares` is the share of the pairs that has each.
    """

    nodes: Floats
    lags: Floats
    shares: Floats

    @classmethod
    def of(cls, nodes: Nodes, size: Floats, azimuth: float) -> Support:
        return cls(node_offsets(nodes, size, azimuth), *node_lags(nodes, size, azimuth))


class Equations(NamedTuple):
    """What all the blocks of a group share: the mode, the covariance, the drift and the samples."""

    mode: int
    model: CompiledModel
    fallback: CompiledModel
    """The covariance that is used where the drift cannot be determined."""
    drift: Drift
    xyz: Floats
    values: Floats
    means: Floats


class Workspace(NamedTuple):
    """Working arrays for one block at a time, since a kernel allocates none."""

    system: Floats
    offsets: Floats
    lags: Floats
    covariance: Floats
    nodes: Floats
    terms: Floats
    """The drift terms at the samples."""
    target: Floats
    """The drift terms at the block."""
    spare: Floats


def new_workspace(samples: int, drifts: int, support: Support, *, system: bool = True) -> Workspace:
    """Room for this many samples and drift terms. Least squares needs no `system`."""
    equations = samples if system else 0
    check_size(equations)
    room = max(_LAGS + samples + CACHE_LINE, len(support.shares))
    return Workspace(
        aligned(1, system_size(equations, drifts + 1))[0],
        aligned(3, samples),
        aligned(3, room),
        aligned(1, room)[0],
        support.nodes.copy(),
        np.empty((drifts, samples)),
        np.empty(drifts),
        np.empty((drifts + 1, samples + drifts)),
    )


@inlined
def _shift(source: Floats, origin: float, out: Floats, at: int, count: int) -> None:
    """Copies `source`, less `origin`, into `out` from `at` on.

    It runs on to the end of a cache line, which spares the loop its scalar tail.
    """
    for j in range((count + CACHE_LINE - 1) & -CACHE_LINE):
        out[np.uint64(at + j)] = source[j] - origin


@inlined
def _add_lags(work: Workspace, at: int, count: int, x: float, y: float, z: float) -> None:
    """Appends the lags from (x, y, z) to the first `count` samples."""
    # One loop for each axis: a joint one spends longer checking for overlap than subtracting.
    _shift(work.offsets[0], x, work.lags[0], at, count)
    _shift(work.offsets[1], y, work.lags[1], at, count)
    _shift(work.offsets[2], z, work.lags[2], at, count)


@inlined
def _add_rows(table: Floats, rows: int, width: int, total: Floats) -> None:
    """Adds a flat table's rows to `total`, and spoils the table.

    It folds the table in half until one row is left, which makes for a few long loops.
    """
    while rows > 1:
        half = rows // 2
        rows -= half
        upper = table[rows * width :]
        for i in range(half * width):
            table[i] += upper[i]
    for i in range(width):
        total[i] += table[i]


@vector_kernel
def block_variance(model: CompiledModel, support: Support, turns: Floats, work: Workspace) -> float:
    """The mean covariance within a block, which is turned by the first of any `turns`.

    That of a point includes the nugget.
    """
    count = len(support.shares)
    if len(turns):
        turn(turns[0], support.lags, count, work.lags)
    covariances(model, work.lags if len(turns) else support.lags, work.covariance[:count])
    return dot(work.covariance, support.shares, count) + (model.nugget if count == 1 else 0.0)


@vector_kernel
def fill_system(model: CompiledModel, n: int, work: Workspace) -> None:
    """Fills `work.system` with C and c, for the first n samples in `work.offsets`."""
    xs, ys, zs, nodes = work.offsets[0], work.offsets[1], work.offsets[2], work.nodes
    done = waiting = 0
    for i in range(n):
        _add_lags(work, waiting, i + 1, xs[i], ys[i], zs[i])
        waiting += i + 1
        if waiting >= _LAGS or i == n - 1:
            covariances(model, work.lags, work.system[done : done + waiting])
            done += waiting
            waiting = 0
    target = work.system[done:]
    count = nodes.shape[1]
    for i in range(n):
        work.system[row_start(i) + i] += model.nugget
        target[i] = 0.0
    for node in range(count):
        _add_lags(work, waiting, n, nodes[0, node], nodes[1, node], nodes[2, node])
        waiting += n
        if waiting >= _LAGS or node == count - 1:
            covariances(model, work.lags, work.covariance[:waiting])
            _add_rows(work.covariance, waiting // n, n, target)
            waiting = 0
    for i in range(n):
        target[i] /= count
        if count == 1 and xs[i] ** 2 + ys[i] ** 2 + zs[i] ** 2 <= SAME_PLACE**2 / 4:
            target[i] += model.nugget


@kernel
def judge_solution(pivot: float, weights: Floats) -> tuple[int, float]:
    """Returns the outcome of a solve with this least pivot, and the sum of its negative weights."""
    negative = 0.0
    for weight in weights:
        negative += min(weight, 0.0)
    wild = pivot < _SMALL_PIVOT or negative < _WILD_NEGATIVE_WEIGHTS
    usable = Outcome.ILL_CONDITIONED.value if wild else Outcome.ESTIMATED.value
    return Outcome.SINGULAR.value if pivot == 0.0 else usable, negative


@kernel
def fill_diagnostics(
    of_block: float, with_target: float, with_itself: float, bounded: bool, out: Floats
) -> None:
    """Puts the kriging variance, the efficiency and the slope of regression in `out`.

    It takes the block's own variance, w.c and w.Cw. The last two results need a sill.
    """
    out[0] = variance = max(of_block - 2 * with_target + with_itself, 0.0)
    if bounded:
        out[1] = (of_block - variance) / of_block if of_block > 0 else np.nan
        out[2] = with_target / with_itself if with_itself > 0 else np.nan


@inlined
def _find_weights(
    equations: Equations, n: int, k: int, variance: float, work: Workspace, weights: Floats
) -> tuple[float, float, float, float]:
    """Fills `weights` for n samples and k drift terms.

    Returns the block's variance to match the system, the least pivot, w.c and w.Cw.
    """
    if equations.mode == Mode.LEAST_SQUARES:
        weights[:] = 0.0
        for t in range(k):
            for i in range(n):
                weights[i] += work.target[t] * work.terms[t, i]
        return variance, 1.0, np.nan, np.nan
    system = work.system
    fill_system(equations.model if k == len(work.target) else equations.fallback, n, work)
    if equations.mode == Mode.RADIAL:
        project(system, n, work.terms, work.target[:k], work.spare)
    elif not equations.model.bounded:
        variance = anchor(system, n, variance)
    for t in range(k):
        row, term = system[row_start(n + 1 + t) :], work.terms[t]
        for i in range(n):
            row[i] = term[i]
    pivot, with_target, with_itself = solve(system, n, work.target[:k], weights)
    return variance, pivot, with_target, with_itself


@kernel
def estimate_batch(
    equations: Equations,
    support: Support,
    targets: Targets,
    neighbours: Neighbours,
    work: Workspace,
    out: KernelResults,
) -> None:
    """Estimates each block that has neighbours, and fills `out`."""
    model, drift, mode = equations.model, equations.drift, equations.mode
    unturned_variance = block_variance(model, support, targets.turns[:0], work)
    for block in range(len(targets.centre)):
        first, last = neighbours.start[block], neighbours.start[block + 1]
        samples, weights = neighbours.samples[first:last], out.weights[first:last]
        n = last - first
        if n == 0:
            continue
        gather_offsets(equations.xyz, samples, targets.centre[block], work.offsets)
        k = fill_terms(drift, samples, work.offsets, targets.drift[block], work.terms, work.target)
        if neighbours.summary[block, 1] < drift.holes:
            k = min(k, 1)
        variance = unturned_variance
        if len(targets.turns):
            turn(targets.turns[block], work.offsets, n, work.offsets)
            turn(targets.turns[block], support.nodes, support.nodes.shape[1], work.nodes)
            variance = block_variance(model, support, targets.turns[block:], work)

        solution = _find_weights(equations, n, k, variance, work, weights)
        may_drop_drift = k > 1 and mode != Mode.RADIAL
        if may_drop_drift and (
            solution[1] == 0.0 or is_wild(equations.values[0], samples, weights, work.terms, k)
        ):
            k = min(k, 1)
            solution = _find_weights(equations, n, k, variance, work, weights)
        of_block, pivot, with_target, with_itself = solution
        determined = k == len(work.target)
        outcome, negative = judge_solution(pivot, weights)
        out.outcome[block] = outcome if determined or outcome else Outcome.NO_DRIFT.value
        if outcome == Outcome.SINGULAR:
            continue
        if mode == Mode.POSITIVE and negative < 0:
            for i in range(n):
                weights[i] = max(weights[i], 0.0) / (1 - negative)
            with_target, with_itself = moments(work.system, n, weights)

        for variable in range(len(equations.values)):
            values = equations.values[variable]
            # Taken from the nearest sample, so that a constant grade comes back exactly.
            base = equations.means[variable] if len(equations.means) else values[samples[0]]
            total = 0.0
            for i in range(n):
                total += weights[i] * (values[samples[i]] - base)
            out.estimates[variable, block] = base + total
        diagnostics = out.diagnostics[:, block]
        fill_diagnostics(of_block, with_target, with_itself, model.bounded, diagnostics)
        diagnostics[3], diagnostics[4] = negative, determined
