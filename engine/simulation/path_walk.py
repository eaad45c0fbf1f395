"""Walks one random path through a domain's cells.

Each stretch of the path is first planned, which solves its kriging systems and can run in parallel
ahead of the walk. The stretches are then drawn in order.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from ..blocks.grid import to_world
from ..blocks.lattice import Lattice
from ..core.arrays import Floats, Ints, floats, ints, numbers_within
from ..core.tile_runner import abandonable, core_count, map_tiles
from ..covariance.evaluation import SAME_PLACE, CompiledModel, compile_model
from ..search.neighbours import Neighbourhood, NeighbourLists, join_batches
from ..search.rules import Pass
from ..search.sample_groups import SampleGroup
from .block_distributions import PathData, Plan, plan_blocks
from .draw import Slab, Target, Transform, draw
from .grid_covariances import Support, support_of
from .hypotheses import Hypothesis
from .method import SimulationMethod
from .random_normals import derived_seed, fill_normals

_WIDEST_SLAB = 128  # in realisations
_PLAN_NUMBERS = 2**19  # limits the memory of one stretch
_Stretch = tuple[slice, Neighbourhood | None]
"""Some places on the path, and the index in which to search for their earlier blocks."""


@dataclass(frozen=True, eq=False)
class DomainGrid:
    """One domain's cells, and all that its realisations share."""

    lattice: Lattice
    method: SimulationMethod
    hypotheses: list[Hypothesis]
    """Realisations take them in turn."""
    group: SampleGroup
    transform: Transform
    earlier: Pass | None
    """The search for earlier blocks, in the samples' ellipsoid."""
    seed: int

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


@abandonable
def _laid_out(grid: DomainGrid, path_seed: int) -> tuple[Ints, PathData, Floats, list[Support]]:
    """The path, the data and the cells' offsets in its order, and the grid's covariances."""
    lattice = grid.lattice
    path = lattice.path(path_seed)
    rank = np.append(np.argsort(path), -1)
    known = PathData(
        grid.xyz,
        grid.group.values[0],
        rank[grid.on_node],
        lattice.cells[path],
        lattice.keys(grid.seed)[path],
    )
    return path, known, lattice.offsets(known.cells), grid.supports


def _slabs(grid: DomainGrid, realisations: range, threads: int) -> list[tuple[int, Slab]]:
    """The realisations in groups that are drawn side by side, each with its hypothesis's number."""
    slabs = []
    step = len(grid.hypotheses)
    for alike in (realisations[k::step] for k in range(min(step, len(realisations)))):
        hypothesis = grid.hypotheses[alike.start % step]
        of_mean, of_sill = np.empty((2, len(alike)))
        fill_normals(np.uint64(derived_seed(grid.seed, "mean")), alike.start, step, of_mean)
        fill_normals(np.uint64(derived_seed(grid.seed, "sill")), alike.start, step, of_sill)
        means = hypothesis.mean + hypothesis.mean_deviation * of_mean
        logs = hypothesis.sill_deviation * (of_sill - hypothesis.sill_deviation / 2)
        spreads = floats([math.exp(log / 2) for log in logs])  # whose squares have a mean of 1
        spreads = spreads if hypothesis.sill_deviation else spreads[:0]
        parts = max(
            math.ceil(len(alike) / _WIDEST_SLAB), min(threads // (2 * step), len(alike) // 16)
        )
        for low, high in pairwise(np.arange(parts + 1) * len(alike) // parts):
            state = np.empty((len(grid.lattice), high - low), np.float32)
            slabs.append(
                (
                    alike.start % step,
                    Slab(alike[low], step, means[low:high], spreads[low:high], state),
                )
            )
    return slabs


def _stretches(grid: DomainGrid, offsets: Floats, count: int) -> Iterator[tuple[slice, _Stretch]]:
    """Cuts the path into tiles. An index holds at most twice the blocks that a tile may take."""
    nodes = math.prod(grid.method.nodes)
    rule = grid.earlier
    gains = nodes * (nodes + (rule.max_samples if rule else 0) + 3)
    step = min(max(_PLAN_NUMBERS // max(gains, count), 8), 16384)
    ellipsoid = grid.group.neighbourhood.ellipsoid
    start = 0
    while start < len(offsets):
        end = min(max(2 * start, 256), len(offsets))
        holes = np.zeros(end, dtype=np.int64)
        index = Neighbourhood(offsets[:end], holes, ellipsoid, [rule], False) if rule else None
        for first in range(start, end, step):
            places = slice(first, min(first + step, end))
            yield places, (places, index)
        start = end


def walk(
    grid: DomainGrid,
    path_seed: int,
    realisations: range,
    target: Callable[[Ints], Target],
    threads: int,
) -> Iterator[tuple[Ints, Target]]:
    """Yields each stretch of the path, as places in the lattice, with the target that it filled."""
    threads = threads or core_count()
    path, known, offsets, supports = _laid_out(grid, path_seed)
    sample_index = grid.group.neighbourhood if grid.method.conditional else None
    variant = grid.method.variant
    slabs = _slabs(grid, realisations, threads)
    hypotheses = sorted({hypothesis for hypothesis, _ in slabs})

    def plan(stretch: _Stretch) -> dict[int, Plan]:
        """A plan for each hypothesis. They share the two searches."""
        places, block_index = stretch
        samples = _near(sample_index, offsets[places] + grid.lattice.origin)
        earlier = _near(block_index, offsets[places], np.arange(places.start, places.stop))
        shared = known, places.start, samples, earlier, variant.sequential
        return {k: plan_blocks(grid.models[k], supports[k], *shared) for k in hypotheses}

    def fill(task: tuple[Plan, Slab, Target]) -> None:
        planned, slab, output = task
        draw(planned, known.keys, grid.transform, variant.by_grade, slab, output)

    with closing(map_tiles(plan, _stretches(grid, offsets, len(realisations)), threads)) as planned:
        for places, plans in planned:
            output = target(path[places])
            tasks = [(plans[hypothesis], slab, output) for hypothesis, slab in slabs]
            if len(tasks) == 1:
                fill(tasks[0])
            else:
                list(map_tiles(fill, ((None, task) for task in tasks), threads))
            yield path[places], output
