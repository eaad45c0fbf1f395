"""Draws planned blocks, for many realisations side by side.

Arithmetic here is strict and never mixes realisations, so none depends on which others are drawn.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..core import lanes
from ..core.arrays import Floats, Ints, floats
from ..core.compiled import inlined, kernel
from ..core.lanes import WIDTH
from ..statistics.density_formula import DensityFormula
from .back_transform import GradeWork, Link, Transform, find_grades, relate, score_of
from .block_distributions import NODES_AT_ONCE, Plan
from .random_normals import fill_normals, mix


class Slab(NamedTuple):
    """Some realisations that share a variogram: every `step`-th, from the `first`."""

    first: int
    step: int
    means: Floats
    """The mean score that each has drawn."""
    spreads: Floats
    """The root of the factor that each has drawn for the sills. Empty if they are known."""
    state: NDArray[np.float32]
    """By place on the path: the score by which a block conditions later ones, less the mean."""


class Target(NamedTuple):
    """Where a draw adds each block's mean grade and mean score: at its row of two arrays."""

    rows: Ints
    grades: Floats
    scores: Floats
    """It may have only the first few realisations."""
    points: Floats
    """The grade's own score at one node of the block, in as many realisations or in none."""
    metal: Floats
    mass: Floats
    """Sums over the nodes of density x grade, and of density. Empty if it follows no grade."""
    first: int
    """The realisation in the first column."""

    @property
    def by_mass(self) -> Floats:
        """The blocks' grades, as means by mass if the density follows them."""
        return self.metal / self.mass if self.mass.size else self.grades


class NodeDensity(NamedTuple):
    """The density at a node, from the grades that are drawn together. They have these `names`."""

    formula: DensityFormula
    names: Sequence[str]


class _Nodes(NamedTuple):
    """What later grades need of earlier ones, by grade and block, flat as in `_Work`."""

    scores: NDArray[np.float32]
    normals: NDArray[np.float32]


class _Work(NamedTuple):
    """Scratch space for one block.

    Arrays are flat, so that loops are long. They have a row of realisations for each source or
    node, and then spare lanes.
    """

    sources: Floats
    """The earlier blocks, then the normal numbers."""
    spreads: Floats
    scores: Floats
    grades: Floats
    for_grades: GradeWork
    means: Floats
    sums: Floats
    """Over the nodes, of the scores and of the grades. These two have just one row."""

    @classmethod
    def of(cls, plan: Plan, slab: Slab) -> _Work:
        width = len(slab.means)
        sources, nodes = (rows * width + WIDTH for rows in plan.gains.shape[1:])
        return cls(
            sources=np.zeros(sources),
            spreads=np.tile(slab.spreads, plan.nodes),
            scores=np.zeros(nodes),
            grades=np.zeros(nodes),
            for_grades=GradeWork.of(nodes),
            means=np.append(slab.means, np.zeros(WIDTH)),
            sums=np.empty((2, width + WIDTH)),
        )


class Task(NamedTuple):
    """One grade's slab of realisations of some planned blocks, and where to put them."""

    plan: Plan
    local_spreads: Floats
    """A factor on each block's normal numbers. Empty if there is none."""
    keys: NDArray[np.uint64]
    table: Transform
    link: Link
    by_grade: bool
    slab: Slab
    target: Target


def draw(tasks: Sequence[Task], density: NodeDensity | None = None) -> None:
    """Draws the same realisations of each grade in turn, into its target and its slab's state.

    The scores of the nodes are kept meanwhile, for the grades that depend on them, and for any
    `density`.
    """
    width = tasks[0].slab.state.shape[1]
    kept = len(tasks) if density else len(tasks) - 1
    blocks, nodes = len(tasks[0].plan.mean), tasks[0].plan.nodes
    at_nodes = _Nodes(*np.empty((2, kept, blocks, nodes * width), dtype=np.float32))
    for place, (plan, spreads, keys, table, link, by_grade, slab, target) in enumerate(tasks):
        work = _Work.of(plan, slab)
        by_grade = by_grade and len(table.scores) > 0 and not len(link.parents)
        _draw(plan, spreads, keys, table, link, by_grade, slab, target, at_nodes, place, work)
    if density:
        _weigh_nodes(tasks, at_nodes.scores.reshape(kept, blocks, nodes, width), density)


def _weigh_nodes(
    tasks: Sequence[Task], at_nodes: NDArray[np.float32], density: NodeDensity
) -> None:
    """Adds each node's metal and mass to the targets, so that a block has its grade by mass."""
    grades = np.empty(at_nodes.shape)
    rows = np.empty(grades[0].size, dtype=np.int32)
    for task, scores, own in zip(tasks, at_nodes, grades, strict=True):
        find_grades(task.table, floats(scores.ravel()), rows, own.ravel())
    mass = density.formula.of(dict(zip(density.names, grades, strict=True)), grades.shape[1:])
    for task, own in zip(tasks, grades, strict=True):
        target = task.target
        columns = slice(task.slab.first - target.first, None, task.slab.step)
        for sums, amounts in ((target.metal, mass * own), (target.mass, mass)):
            by_block = reduce(np.add, amounts.swapaxes(0, 1))  # node by node, for any width
            np.add.at(sums[:, columns][:, : by_block.shape[1]], target.rows, by_block)


@inlined
def _copy(source: NDArray[np.floating], out: NDArray[np.floating]) -> None:
    """Copies to the start of `out`, which may have another precision."""
    for r in range(len(source)):
        out[r] = source[r]


@inlined
def _share_normals(mixing: Floats, earlier: _Nodes, block: int, normals: Floats) -> None:
    """Correlates a block's normal numbers with those of the earlier grades."""
    own = mixing[-1]
    for r in range(len(normals)):
        normals[r] *= own
    for j in range(len(mixing) - 1):
        weight, theirs = mixing[j], earlier.normals[j, block]
        for r in range(len(normals)):
            normals[r] += weight * theirs[r]


@inlined
def _combine(plan: Plan, block: int, earlier: int, width: int, work: _Work) -> None:
    """Gives each node its score from the sources, for four nodes and eight realisations at a time.

    A node's gains on the normal numbers of later nodes are 0. The last lanes of a row spill into
    the next, so they go first, and what they spill is overwritten.
    """
    mean, on_mean = plan.mean[block], plan.on_mean[block]
    for k in range(0, plan.nodes, NODES_AT_ONCE):
        for at in range((width - 1) & -WIDTH, -1, -WIDTH):
            means = lanes.load(work.means, at)
            a = mean[k] + on_mean[k] * means
            b = mean[k + 1] + on_mean[k + 1] * means
            c = mean[k + 2] + on_mean[k + 2] * means
            d = mean[k + 3] + on_mean[k + 3] * means
            for j in range(earlier + min(k + NODES_AT_ONCE, plan.nodes)):
                source = lanes.load(work.sources, j * width + at)
                gains = lanes.load_four(plan.gains[block, j], k)
                a += gains[0] * source
                b += gains[1] * source
                c += gains[2] * source
                d += gains[3] * source
            lanes.store(work.scores, k * width + at, a)
            lanes.store(work.scores, (k + 1) * width + at, b)
            lanes.store(work.scores, (k + 2) * width + at, c)
            lanes.store(work.scores, (k + 3) * width + at, d)


@inlined
def _sum_nodes(values: Floats, nodes: int, width: int, out: Floats) -> None:
    """Sums each realisation's values over the nodes."""
    for at in range(0, width, WIDTH):
        total = lanes.spread(0.0)
        for k in range(nodes):
            total += lanes.load(values, k * width + at)
        lanes.store(out, at, total)


@kernel
def _draw(
    plan: Plan,
    local_spreads: Floats,
    keys: NDArray[np.uint64],
    table: Transform,
    link: Link,
    by_grade: bool,
    slab: Slab,
    target: Target,
    at_nodes: _Nodes,
    place: int,
    work: _Work,
) -> None:
    """The kernel of `draw`."""
    score, grade, width = work.sums[0], work.sums[1], len(slab.means)
    nodes, column = plan.nodes, slab.first - target.first
    node_scores = work.scores[: nodes * width]
    for block in range(len(plan.mean)):
        earlier = plan.earlier.items[plan.earlier.start[block] : plan.earlier.start[block + 1]]
        for j in range(len(earlier)):
            _copy(slab.state[earlier[j]], work.sources[j * width :])
        normals = work.sources[len(earlier) * width : (len(earlier) + nodes) * width]
        for k in range(nodes):
            key = mix(keys[plan.first + block] + np.uint64(k))
            fill_normals(key, slab.first, slab.step, normals[k * width : (k + 1) * width])
        if place < len(at_nodes.normals):
            _copy(normals, at_nodes.normals[place, block])
        if len(link.mixing):
            _share_normals(link.mixing, at_nodes, block, normals)
        for r in range(len(work.spreads)):
            normals[r] *= work.spreads[r]
        if len(local_spreads):
            local = local_spreads[block]
            for r in range(len(normals)):
                normals[r] *= local
        _combine(plan, block, len(earlier), width, work)
        _sum_nodes(work.scores, nodes, width, score)
        if len(link.parents):
            relate(link, at_nodes.scores, block, node_scores, work.for_grades)
        if place < len(at_nodes.scores):
            _copy(node_scores, at_nodes.scores[place, block])
        find_grades(table, node_scores, work.for_grades.knots[0], work.grades)
        _sum_nodes(work.grades, nodes, width, grade)
        state = slab.state[plan.first + block]
        grades = target.grades[target.rows[block], column :: slab.step]
        scores = target.scores[target.rows[block], column :: slab.step]
        for r in range(width):
            of_block = score_of(table, grade[r] / nodes) if by_grade else score[r] / nodes
            state[r] = of_block - slab.means[r]
            grades[r] += grade[r] / nodes
        for r in range(min(width, len(scores))):
            scores[r] += score[r] / nodes
        points = target.points[target.rows[block], column :: slab.step]
        for r in range(min(width, len(points))):
            points[r] = node_scores[(nodes - 1) * width + r]
