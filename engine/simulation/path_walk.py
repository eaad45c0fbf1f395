"""Walks one random path through a domain's cells.

Each stretch of the path is first planned, which solves its kriging systems and can run in parallel
ahead of the walk. The stretches are then drawn in order.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ..blocks.grid import to_world
from ..blocks.lattice import Lattice
from ..core.arrays import Floats, Ints, floats, ints, numbers_within
from ..core.tile_runner import core_count, map_tiles
from ..covariance.evaluation import SAME_PLACE, CompiledModel, compile_model
from ..search.neighbours import Neighbourhood, NeighbourLists, join_batches
from ..search.rules import Pass
from ..search.sample_groups import SampleGroup
from .back_transform import UNLINKED, Link, Transform
from .block_distributions import PathData, Plan, plan_blocks
from .draw import NodeDensity, Slab, Target, Task, draw
from .grid_covariances import Support, support_of
from .hypotheses import Hypothesis
from .local_spread import LocalSpread
from .method import SimulationMethod
from .random_normals import derived_seed, fill_normals

_WIDEST_SLAB = 128  # in realisations
_PLAN_NUMBERS = 2**19  # limits the memory of one stretch
_Stretch = tuple[slice, dict[int, Neighbourhood | None]]
"""Some places on the path, and for each search the index in which to find their earlier blocks."""


@dataclass(frozen=True, eq=False)
class DomainGrid:
    """One domain's cells, and all that the realisations of one grade share there."""

    lattice: Lattice
    method: SimulationMethod
    hypotheses: list[Hypothesis]
    """Realisations take them in turn."""
    group: SampleGroup
    transform: Transform
    earlier: Pass | None
    """The search for earlier blocks, in the samples' ellipsoid."""
    seed: int
    link: Link = UNLINKED
    """If it has parents, the grid's scores are residuals, and this turns them into the grade's."""
    local_spread: LocalSpread | None = None
    """If the spread of those residuals varies from place to place."""
    density: NodeDensity | None = None
    """If the density follows the grades, so that blocks take their means by mass."""

    def searches_as(self, other: DomainGrid) -> bool:
        """Whether each cell has the same neighbours in both grids."""
        ours, theirs = self.group.neighbourhood, other.group.neighbourhood
        same_samples = np.array_equal(ours.index.samples, theirs.index.samples)
        return same_samples and np.array_equal(ours.metric, theirs.metric)

    @cached_property
    def models(self) -> list[CompiledModel]:
        return [compile_model(hypothesis.variogram) for hypothesis in self.hypotheses]

    @cached_property
    def supports(self) -> list[Support]:
        metric = self.group.neighbourhood.metric
        return [
            support_of(model, self.lattice, self.method.nodes, metric, self.method.variant.as_point)
            for model in self.models
        ]

    @cached_property
    def xyz(self) -> Floats:
        """The samples' coordinates, from the lattice's origin."""
        return floats(self.group.neighbourhood.index.samples - self.lattice.origin)

    @cached_property
    def on_node(self) -> Ints:
        """The cell on whose node each sample lies, or -1."""
        lattice = self.lattice
        local = to_world(self.xyz, np.array(-lattice.azimuth)) / lattice.size + 0.5
        gap = (local * self.method.nodes % 1 - 0.5) * lattice.size / self.method.nodes
        on_node = np.linalg.norm(gap, axis=1) <= SAME_PLACE / 2
        cell = np.full(len(local), -1)
        cell[on_node] = lattice.find(ints(np.floor(local[on_node])))
        return cell


class _Planned(NamedTuple):
    """What one grade needs to draw a stretch of the path."""

    plans: dict[int, Plan]
    """By the number of the hypothesis."""
    local_spreads: Floats


def _near(
    index: Neighbourhood | None, centres: Floats, before: Ints | None = None
) -> NeighbourLists:
    """The neighbours of each centre, from those that come `before` its place on the path.

    It searches in order of position, which is far quicker than in the path's random order.
    """
    if index is None:
        return NeighbourLists(np.zeros(len(centres) + 1, dtype=np.int64), ints([]))
    x, y, z = (centres - centres.min(axis=0)).T
    strip = max(x.max(), y.max(), 1e-9) / len(centres) ** (1 / 3)
    order = np.lexsort([z, y // strip, x // strip])
    batches = index.batches(centres[order], before=None if before is None else before[order])
    start, items = join_batches(batch for _, batch in batches)
    searched_at = np.argsort(order)
    counts = np.diff(start)[searched_at]
    in_path_order = start[searched_at].repeat(counts) + numbers_within(counts)
    return NeighbourLists(ints(np.append(0, counts.cumsum())), items[in_path_order])


def _laid_out(grids: Sequence[DomainGrid], path_seed: int) -> tuple[Ints, list[PathData], Floats]:
    """The path, and in its order each grid's data and the cells' offsets."""
    lattice = grids[0].lattice
    path = lattice.path(path_seed)
    rank = np.append(np.argsort(path), -1)
    cells = lattice.cells[path]
    known = [
        PathData(
            grid.xyz, grid.group.values[0], rank[grid.on_node], cells, lattice.keys(grid.seed)[path]
        )
        for grid in grids
    ]
    return path, known, lattice.offsets(cells)


def _side_by_side(jobs: Sequence[Callable[[], Any]], threads: int) -> list[Any]:
    """The results of jobs that do not depend on each other."""
    tiles = ((None, job) for job in jobs)
    return [result for _, result in map_tiles(lambda job: job(), tiles, threads)]


def _slabs(
    grid: DomainGrid, realisations: range, step: int, threads: int
) -> list[tuple[int, Slab]]:
    """The realisations in groups that are drawn side by side, each with its hypothesis's number.

    A group takes every `step`-th, which is a multiple of the count of hypotheses. There are groups
    for so many `threads`, if the realisations are enough.
    """
    slabs = []
    for alike in (realisations[k::step] for k in range(min(step, len(realisations)))):
        number = alike.start % len(grid.hypotheses)
        hypothesis = grid.hypotheses[number]
        of_mean, of_sill = np.empty((2, len(alike)))
        fill_normals(np.uint64(derived_seed(grid.seed, "mean")), alike.start, step, of_mean)
        fill_normals(np.uint64(derived_seed(grid.seed, "sill")), alike.start, step, of_sill)
        means = hypothesis.mean + hypothesis.mean_deviation * of_mean
        logs = hypothesis.sill_deviation * (of_sill - hypothesis.sill_deviation / 2)
        spreads = floats([math.exp(log / 2) for log in logs])  # whose squares have a mean of 1
        spreads = spreads if hypothesis.sill_deviation else spreads[:0]
        parts = max(math.ceil(len(alike) / _WIDEST_SLAB), min(threads // step, len(alike) // 16))
        for low, high in pairwise(np.arange(parts + 1) * len(alike) // parts):
            state = np.empty((len(grid.lattice), high - low), np.float32)
            slabs.append(
                (number, Slab(alike[low], step, means[low:high], spreads[low:high], state))
            )
    return slabs


def _stretches(
    searched: dict[int, DomainGrid], offsets: Floats, count: int
) -> Iterator[tuple[slice, _Stretch]]:
    """Cuts the path into tiles. An index holds at most twice the blocks that a tile may take."""
    nodes = math.prod(searched[0].method.nodes)
    rule = searched[0].earlier
    gains = nodes * (nodes + (rule.max_samples if rule else 0) + 3)
    step = min(max(_PLAN_NUMBERS // max(gains, count), 8), 16384)
    start = 0
    while start < len(offsets):
        end = min(max(2 * start, 256), len(offsets))
        holes = np.zeros(end, dtype=np.int64)
        indices: dict[int, Neighbourhood | None] = dict.fromkeys(searched)
        for search, grid in searched.items():
            if rule:
                ellipsoid = grid.group.neighbourhood.ellipsoid
                indices[search] = Neighbourhood(offsets[:end], holes, ellipsoid, [rule], False)
        for first in range(start, end, step):
            places = slice(first, min(first + step, end))
            yield places, (places, indices)
        start = end


def walk(
    grids: Sequence[DomainGrid],
    path_seed: int,
    realisations: range,
    targets: Callable[[Ints], list[Target]],
    threads: int,
) -> Iterator[tuple[Ints, list[Target]]]:
    """Yields each stretch of the path, as places in the lattice, with the targets that it filled.

    There is a grid and a target for each grade. The grids have one lattice and one method.
    """
    threads = threads or core_count()
    tabulations = [partial(getattr, grid, "supports") for grid in grids]
    (path, known, offsets), *supports = _side_by_side(
        [partial(_laid_out, grids, path_seed), *tabulations], threads
    )
    method, origin = grids[0].method, grids[0].lattice.origin
    step = math.lcm(*(len(grid.hypotheses) for grid in grids))
    # Drawing is under half of the work for one grade, and over half for several.
    drawing_threads = threads if len(grids) > 1 else threads // 2
    slabs = [_slabs(grid, realisations, step, drawing_threads) for grid in grids]
    search_of = [[grid.searches_as(other) for other in grids].index(True) for grid in grids]

    def plan(stretch: _Stretch) -> list[_Planned]:
        """A plan for each grade and hypothesis. A grade's plans share the two searches."""
        places, block_indices = stretch
        centres = offsets[places] + origin
        found = {}
        for search, block_index in block_indices.items():
            sample_index = grids[search].group.neighbourhood if method.conditional else None
            samples = _near(sample_index, centres)
            earlier = _near(block_index, offsets[places], np.arange(places.start, places.stop))
            found[search] = samples, earlier
        by_grade = []
        for g, grid in enumerate(grids):
            data = known[g]._replace(keys=known[0].keys)  # so that all take the nodes in one order
            shared = data, places.start, *found[search_of[g]], method.variant.sequential
            used = sorted({hypothesis for hypothesis, _ in slabs[g]})
            plans = {k: plan_blocks(grid.models[k], supports[g][k], *shared) for k in used}
            spreads = grid.local_spread.at(centres) if grid.local_spread else np.empty(0)
            by_grade.append(_Planned(plans, spreads))
        return by_grade

    def tasks_of(g: int, planned: _Planned, target: Target) -> list[Task]:
        plans, spreads = planned
        shared = known[g].keys, grids[g].transform, grids[g].link, method.variant.by_grade
        return [Task(plans[k], spreads, *shared, slab, target) for k, slab in slabs[g]]

    density = grids[0].density
    stretches = _stretches({g: grids[g] for g in search_of}, offsets, len(realisations))
    with closing(map_tiles(plan, stretches, threads)) as planned:
        for places, plans in planned:
            outputs = targets(path[places])
            by_slab = list(zip(*map(tasks_of, range(len(grids)), plans, outputs), strict=True))
            if len(by_slab) == 1:
                draw(by_slab[0], density)
            else:
                _side_by_side([partial(draw, tasks, density) for tasks in by_slab], threads)
            yield path[places], outputs
