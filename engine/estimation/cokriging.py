"""Ordinary cokriging, whether or not the variables share their samples."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple, cast

import numpy as np

from ..blocks.discretisation import Nodes
from ..core.arrays import Floats, Ints, floats, ints
from ..core.compiled import kernel
from ..core.errors import InputError
from ..core.messages import Log, listing
from ..core.names import name_key
from ..covariance.coregionalisation import Coregionalisation
from ..covariance.evaluation import SAME_PLACE, CompiledModel, compile_model
from ..covariance.kriging_system import row_start, solve
from ..covariance.variogram_model import Shape, Structure, Variogram, Variograms, most_specific
from ..samples.samples import Samples
from ..search.neighbours import Neighbours, listed
from ..search.rules import Search
from ..search.sample_groups import Group
from .estimator import Batch, BatchEstimates, BatchEstimator, Estimator
from .outcome import Outcome
from .result_names import KRIGING_RESULTS
from .system_kernels import (
    KernelResults,
    Support,
    Targets,
    Workspace,
    blank_results,
    block_variance,
    fill_diagnostics,
    fill_system,
    gather_offsets,
    judge_solution,
    new_workspace,
    turn,
)


class _Joint(NamedTuple):
    """Every variable's samples, end to end, with the one that is estimated first."""

    model: CompiledModel
    sills: Floats
    nuggets: Floats
    xyz: Floats
    values: Floats
    variable: Ints


class Cokriging(Estimator):
    """Each variable from its own samples and the others', each found by its own search.

    Its own weights add up to 1, and each other variable's to 0. `model` is one for all domains, or
    one by domain, where a blank name serves the rest. Diagnostics are ordinary kriging's, and those
    of the search are of the variable's own samples.
    """

    tag, diagnostics, separate = "cok", KRIGING_RESULTS, True

    def __init__(
        self,
        samples: Samples,
        model: Coregionalisation | Mapping[str, Coregionalisation],
        search: Search | None = None,
        *,
        nodes: Nodes = (4, 4, 2),
        log: Log | None = None,
    ) -> None:
        if len(samples.values) < 2:
            raise InputError("Cokriging needs at least two grades.")
        given = {"": model} if isinstance(model, Coregionalisation) else model
        self._given, direct = {("", domain): own for domain, own in given.items()}, {}
        for domain, own in given.items():
            known = {name_key(name): name for name in own.variables}
            if lacking := [name for name in samples.values if name_key(name) not in known]:
                raise InputError("The coregionalisation lacks {names}.", names=listing(lacking))
            if not all(part.bounded for part in own.structures):
                raise InputError("Cokriging needs structures with a sill: not linear or power.")
            direct.update({(n, domain): own.direct(known[name_key(n)]) for n in samples.values})
        super().__init__(samples, Variograms(direct), search, nodes, log or Log())
        self._joints = {}
        for groups in self.groups:
            for group in groups:
                ordered = [group, *(other for other in groups if other is not group)]
                self._joints[group] = ordered, self._joint(ordered)

    def _joint(self, groups: list[Group]) -> _Joint:
        model = cast(Coregionalisation, most_specific(self._given, "", groups[0].domain))
        keys = [name_key(name) for name in model.variables]
        own = [keys.index(name_key(group.variables[0])) for group in groups]
        sills = model.sills[:, own][:, :, own]
        ranged = np.array([part.ranges is not None for part in model.structures])
        units = (replace(part, sill=1.0) for part in model.structures if part.ranges)
        return _Joint(
            compile_model(Variogram(Structure(Shape.NUGGET, 1.0), *units)),
            floats(sills[ranged]),
            floats(sills[~ranged].sum(axis=0)),
            np.vstack([group.neighbourhood.index.samples for group in groups]),
            np.concatenate([group.values[0] for group in groups]),
            np.repeat(np.arange(len(groups)), [len(group.rows) for group in groups]),
        )

    def batch_estimator(self, group: Group, size: Floats, azimuth: float) -> BatchEstimator:
        (groups, joint), support = (
            self._joints[group],
            Support.of(self.nodes, size, azimuth),
        )
        firsts = np.cumsum([0, *(len(other.rows) for other in groups)])
        frame = group.variogram.reach() if group.variogram else None

        def weigh(batch: Batch, found: Neighbours) -> BatchEstimates:
            lists = [listed([found]), *(listed(f for _, f in batch.search(g)) for g in groups[1:])]
            count = len(batch.centre)
            block = np.concatenate(
                [np.repeat(np.arange(count), np.diff(own.start)) for own in lists]
            )
            items = np.concatenate([own.items + k for own, k in zip(lists, firsts, strict=False)])
            order = np.argsort(block, kind="stable")
            order = order[np.diff(found.start)[block[order]] > 0]
            items, sizes = ints(items[order]), np.bincount(block[order], minlength=count)
            every = found._replace(start=ints(np.append(0, sizes.cumsum())), samples=items)
            out = blank_results(1, count, len(items))
            work = new_workspace(int(sizes.max()), len(groups), support)
            at = Targets(batch.centre, batch.drift, batch.turns(frame))
            _cokrige(joint, support, at, every, work, np.empty(len(work.system)), out)
            which = joint.variable[items]
            used = [
                (g, items[which == k] - firsts[k], out.weights[which == k])
                for k, g in enumerate(groups)
            ]
            return BatchEstimates(out.estimates, out.diagnostics[:4], out.outcome, used)

        return weigh


@kernel
def _fill(
    joint: _Joint,
    support: Support,
    turns: Floats,
    items: Ints,
    work: Workspace,
    system: Floats,
) -> float:
    """Adds up the structures, each with its own sills. Returns the block's variance."""
    n, m, at, point = len(items), joint.model, work.offsets, len(support.shares) == 1
    for i in range(n + 1):  # the last row is the block's
        row, own = system[row_start(i) :], joint.variable[items[i]] if i < n else 0
        x, y, z = (at[0, i], at[1, i], at[2, i]) if i < n else (0.0, 0.0, 0.0)
        for j in range(min(i + 1, n)):
            together = (at[0, j] - x) ** 2 + (at[1, j] - y) ** 2 + (
                at[2, j] - z
            ) ** 2 <= SAME_PLACE**2
            row[j] = joint.nuggets[own, joint.variable[items[j]]] * (together and (point or i < n))
    variance = joint.nuggets[0, 0] * point
    for k in range(len(m.shape)):
        one = CompiledModel(
            m.shape[k : k + 1], m.sill[k:], m.metric[k:], m.constants[k:], 0.0, True
        )
        variance += joint.sills[k, 0, 0] * block_variance(one, support, turns, work)
        fill_system(one, n, work)
        for i in range(n + 1):
            row, unit = system[row_start(i) :], work.system[row_start(i) :]
            sills = joint.sills[k, joint.variable[items[i]] if i < n else 0]
            for j in range(min(i + 1, n)):
                row[j] += sills[joint.variable[items[j]]] * unit[j]
    return float(variance)


@kernel
def _cokrige(
    joint: _Joint,
    support: Support,
    at: Targets,
    found: Neighbours,
    work: Workspace,
    system: Floats,
    out: KernelResults,
) -> None:
    for block in range(len(at.centre)):
        first, last = found.start[block], found.start[block + 1]
        items, weights, n = found.samples[first:last], out.weights[first:last], last - first
        if n == 0:
            continue
        gather_offsets(joint.xyz, items, at.centre[block], work.offsets)
        if len(at.turns):
            turn(at.turns[block], work.offsets, n, work.offsets)
            turn(at.turns[block], support.nodes, support.nodes.shape[1], work.nodes)
        own, k, mine = _fill(joint, support, at.turns[block:], items, work, system), 0, 0
        for i in range(n):  # a constraint for each variable that is there
            mine += joint.variable[items[i]] == 0
            if i == 0 or joint.variable[items[i]] != joint.variable[items[i - 1]]:
                for j in range(n):
                    same = joint.variable[items[j]] == joint.variable[items[i]]
                    system[row_start(n + 1 + k) + j] = same
                work.target[k], k = k == 0, k + 1
        pivot, with_target, with_itself = solve(system, n, work.target[:k], weights)
        out.outcome[block], negative = judge_solution(pivot, weights[:mine])
        if out.outcome[block] != Outcome.SINGULAR.value:
            total = 0.0
            for i in range(n):
                total += weights[i] * joint.values[items[i]]
            out.estimates[0, block], out.diagnostics[3, block] = total, negative
            fill_diagnostics(own, with_target, with_itself, True, out.diagnostics[:, block])
