"""From a block's samples to their weights, for every estimator that has a covariance or a drift."""

from __future__ import annotations

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ..blocks.discretisation import Nodes, node_lags, node_offsets
from ..core.arrays import LINE, Floats, Ints, aligned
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
from .drift import Drift, fill_terms, is_wild
from .outcome import Outcome
from .result_names import KRIGING_RESULTS

DIAGNOSTICS = (*KRIGING_RESULTS, "drift")
_SMALL_PIVOT = 1e-6
_WILD_NEGATIVE_WEIGHTS = -5.0
_LAGS = 768  # lags computed at a time, so that they stay in the first-level cache


class Mode(IntEnum):
    KRIGING = 0
    POSITIVE = 1
    """With negative weights set to 0."""
    RADIAL = 2
    """The covariance is positive only for weights that leave the drift alone."""
    LEAST_SQUARES = 3


class Support(NamedTuple):
    nodes: Floats
    lags: Floats
    shares: Floats

    @classmethod
    def of(cls, nodes: Nodes, size: Floats, azimuth: float) -> Support:
        return cls(node_offsets(nodes, size, azimuth), *node_lags(nodes, size, azimuth))


class Equations(NamedTuple):
    mode: int
    model: CompiledModel
    fallback: CompiledModel
    """For where the drift cannot be determined."""
    drift: Drift
    xyz: Floats
    values: Floats
    means: Floats


class Targets(NamedTuple):
    centre: Floats
    drift: Floats
    turns: Floats


class Workspace(NamedTuple):
    system: Floats
    offsets: Floats
    lags: Floats
    covariance: Floats
    nodes: Floats
    terms: Floats
    target: Floats
    spare: Floats


class KernelResults(NamedTuple):
    estimates: Floats
    diagnostics: Floats
    outcome: Ints
    weights: Floats


def new_workspace(samples: int, drifts: int, support: Support, *, system: bool = True) -> Workspace:
    check_size(samples * system)
    room = max(_LAGS + samples + LINE, len(support.shares))
    return Workspace(
        aligned(1, system_size(samples * system, drifts + 1))[0],
        aligned(3, samples),
        aligned(3, room),
        aligned(1, room)[0],
        support.nodes.copy(),
        np.empty((drifts, samples)),
        np.empty(drifts),
        np.empty((drifts + 1, samples + drifts)),
    )


def blank_results(variables: int, blocks: int, weights: int) -> KernelResults:
    return KernelResults(
        np.full((variables, blocks), np.nan),
        np.full((len(DIAGNOSTICS), blocks), np.nan),
        np.zeros(blocks, dtype=np.int64),
        np.full(weights, np.nan),
    )


@inlined
def _shift(source: Floats, origin: float, out: Floats, at: int, count: int) -> None:
    """It runs on to a whole line, which spares the loop its scalar tail."""
    for j in range((count + LINE - 1) & -LINE):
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
    """Folds the table in half until one row is left, which makes for a few long loops."""
    while rows > 1:
        half = rows // 2
        rows -= half
        upper = table[rows * width :]
        for i in range(half * width):
            table[i] += upper[i]
    for i in range(width):
        total[i] += table[i]


@kernel
def gather_offsets(xyz: Floats, samples: Ints, centre: Floats, offsets: Floats) -> None:
    """The block's centre is the local origin."""
    for i in range(len(samples)):
        for axis in range(3):
            offsets[axis, i] = xyz[samples[i], axis] - centre[axis]


@kernel
def turn(by: Floats, source: Floats, count: int, out: Floats) -> None:
    for i in range(count):
        x, y, z = source[0, i], source[1, i], source[2, i]
        for axis in range(3):
            out[axis, i] = by[axis, 0] * x + by[axis, 1] * y + by[axis, 2] * z


@vector_kernel
def block_variance(model: CompiledModel, support: Support, turns: Floats, work: Workspace) -> float:
    """The mean covariance within a block, turned by the first of any `turns`.

    A point's includes the nugget.
    """
    count = len(support.shares)
    if len(turns):
        turn(turns[0], support.lags, count, work.lags)
    covariances(model, work.lags if len(turns) else support.lags, work.covariance[:count])
    return dot(work.covariance, support.shares, count) + (model.nugget if count == 1 else 0.0)


@vector_kernel
def fill_system(model: CompiledModel, n: int, work: Workspace) -> None:
    """The samples' covariances with each other and with the block, from `work.offsets`."""
    xs, ys, zs, nodes = work.offsets[0], work.offsets[1], work.offsets[2], work.nodes
    done = waiting = 0
    for i in range(n):
        _add_lags(work, waiting, i + 1, xs[i], ys[i], zs[i])
        waiting += i + 1
        if waiting >= _LAGS or i == n - 1:
            covariances(model, work.lags, work.system[done : done + waiting])
            done, waiting = done + waiting, 0
    target, count = work.system[done:], nodes.shape[1]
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
    """The outcome of a solve, and the sum of its negative weights."""
    negative = 0.0
    for weight in weights:
        negative += min(weight, 0.0)
    wild = pivot < _SMALL_PIVOT or negative < _WILD_NEGATIVE_WEIGHTS
    usable = Outcome.ILL_CONDITIONED.value if wild else Outcome.ESTIMATED.value
    return Outcome.SINGULAR.value if pivot == 0.0 else usable, negative


@kernel
def fill_diagnostics(
    own: float, with_target: float, with_itself: float, bounded: bool, out: Floats
) -> None:
    """The variance, the efficiency and the slope."""
    out[0] = variance = max(own - 2 * with_target + with_itself, 0.0)
    if bounded:
        out[1] = (own - variance) / own if own > 0 else np.nan
        out[2] = with_target / with_itself if with_itself > 0 else np.nan


@inlined
def _solved(
    m: Equations, n: int, k: int, own: float, work: Workspace, weights: Floats
) -> tuple[float, float, float, float]:
    """With k drift terms. Returns the block's variance, the least pivot, w.c and w.Cw."""
    if m.mode == Mode.LEAST_SQUARES:
        weights[:] = 0.0
        for t in range(k):
            for i in range(n):
                weights[i] += work.target[t] * work.terms[t, i]
        return own, 1.0, np.nan, np.nan
    system = work.system
    fill_system(m.model if k == len(work.target) else m.fallback, n, work)
    if m.mode == Mode.RADIAL:
        project(system, n, work.terms, work.target[:k], work.spare)
    elif not m.model.bounded:
        own = anchor(system, n, own)
    for t in range(k):
        row, term = system[row_start(n + 1 + t) :], work.terms[t]
        for i in range(n):
            row[i] = term[i]
    pivot, with_target, with_itself = solve(system, n, work.target[:k], weights)
    return own, pivot, with_target, with_itself


@kernel
def estimate_batch(
    m: Equations,
    support: Support,
    at: Targets,
    found: Neighbours,
    work: Workspace,
    out: KernelResults,
) -> None:
    system, steady = work.system, block_variance(m.model, support, at.turns[:0], work)
    for block in range(len(at.centre)):
        first, last = found.start[block], found.start[block + 1]
        samples, weights = found.samples[first:last], out.weights[first:last]
        n, whole = last - first, steady
        if n == 0:
            continue
        gather_offsets(m.xyz, samples, at.centre[block], work.offsets)
        k = fill_terms(m.drift, samples, work.offsets, at.drift[block], work.terms, work.target)
        k = min(k, 1) if found.summary[block, 1] < m.drift.holes else k
        if len(at.turns):
            turn(at.turns[block], work.offsets, n, work.offsets)
            turn(at.turns[block], support.nodes, support.nodes.shape[1], work.nodes)
            whole = block_variance(m.model, support, at.turns[block:], work)
        own, pivot, with_target, with_itself = _solved(m, n, k, whole, work, weights)
        drifts = k > 1 and m.mode != Mode.RADIAL
        if drifts and (pivot == 0.0 or is_wild(m.values[0], samples, weights, work.terms, k)):
            k = min(k, 1)
            own, pivot, with_target, with_itself = _solved(m, n, k, whole, work, weights)
        determined = k == len(work.target)
        outcome, negative = judge_solution(pivot, weights)
        out.outcome[block] = outcome if determined or outcome else Outcome.NO_DRIFT.value
        if outcome == Outcome.SINGULAR:
            continue
        if m.mode == Mode.POSITIVE and negative < 0:
            for i in range(n):
                weights[i] = max(weights[i], 0.0) / (1 - negative)
            with_target, with_itself = moments(system, n, weights)
        for variable in range(len(m.values)):
            # Taken from the nearest sample, so that a constant grade comes back exactly.
            values, total = m.values[variable], 0.0
            base = m.means[variable] if len(m.means) else values[samples[0]]
            for i in range(n):
                total += weights[i] * (values[samples[i]] - base)
            out.estimates[variable, block] = base + total
        fill_diagnostics(own, with_target, with_itself, m.model.bounded, out.diagnostics[:, block])
        out.diagnostics[3, block], out.diagnostics[4, block] = negative, determined
