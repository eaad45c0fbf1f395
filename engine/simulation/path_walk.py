"""One pass along one path: planned in parallel ahead of itself, and drawn in order."""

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
from ..core.arrays import Floats, Ints, counting, floats, ints
from ..core.tile_runner import abandonable, core_count, map_tiles
from ..covariance.evaluation import SAME_PLACE, CompiledModel, compile_model
from ..search.neighbours import Near, Neighbourhood, listed
from ..search.rules import Pass
from ..search.sample_groups import Group
from .block_distributions import Known, Plan, plan_blocks
from .draw import Slab, Target, Transform, draw
from .grid_covariances import Support, support_of
from .hypotheses import Hypothesis
from .method import SimulationMethod
from .random_normals import derived, fill_normals

_WIDEST, _PLAN_NUMBERS = 128, 2**19


@dataclass(frozen=True, eq=False)
class DomainCells:
    """One domain's cells, and all that its realisations share."""

    lattice: Lattice
    method: SimulationMethod
    hypotheses: list[Hypothesis]
    """Realisations take them in turn."""
    group: Group
    transform: Transform
    earlier: Pass | None
    """The search for earlier blocks, in the samples' ellipsoid."""
    seed: int

    @cached_property
    def models(self) -> list[CompiledModel]:
        return [compile_model(hypothesis.variogram) for hypothesis in self.hypotheses]

    @cached_property
    def supports(self) -> list[Support]:
        metric, method = self.group.neighbourhood.metric, self.method
        return [
            support_of(model, self.lattice, method.nodes, metric, method.variant.as_point)
            for model in self.models
        ]

    @cached_property
    def xyz(self) -> Floats:
        return floats(self.group.neighbourhood.index.samples - self.lattice.origin)

    @cached_property
    def on_node(self) -> Ints:
        """The cell on whose node each sample lies, or -1."""
        lattice = self.lattice
        local = to_world(self.xyz, np.array(-lattice.azimuth)) / lattice.size + 0.5
        gap = (local * self.method.nodes % 1 - 0.5) * lattice.size / self.method.nodes
        on, found = np.linalg.norm(gap, axis=1) <= SAME_PLACE / 2, np.full(len(local), -1)
        found[on] = lattice.find(ints(np.floor(local[on])))
        return found


def _near(around: Neighbourhood | None, centres: Floats, before: Ints | None = None) -> Near:
    """Searches in order of place, which is far quicker than in the path's random order."""
    if around is None:
        return Near(np.zeros(len(centres) + 1, dtype=np.int64), ints([]))
    x, y, z = (centres - centres.min(axis=0)).T
    strip = max(x.max(), y.max(), 1e-9) / len(centres) ** (1 / 3)
    order = np.lexsort([z, y // strip, x // strip])
    batches = around.batches(centres[order], before=None if before is None else before[order])
    start, items = listed(found for _, found in batches)
    searched_at = np.argsort(order)
    counts = np.diff(start)[searched_at]
    in_path_order = start[searched_at].repeat(counts) + counting(counts)
    return Near(ints(np.append(0, counts.cumsum())), items[in_path_order])


@abandonable
def _laid_out(ground: DomainCells, path_seed: int) -> tuple[Ints, Known, Floats, list[Support]]:
    """The path, and in its order the cells and their offsets."""
    lattice = ground.lattice
    path = lattice.path(path_seed)
    rank = np.append(np.argsort(path), -1)
    known = Known(
        ground.xyz,
        ground.group.values[0],
        rank[ground.on_node],
        lattice.cells[path],
        lattice.keys(ground.seed)[path],
    )
    return path, known, lattice.offsets(known.cells), ground.supports


def _slabs(ground: DomainCells, realisations: range, threads: int) -> list[tuple[int, Slab]]:
    """The realisations in groups that are drawn side by side, each with its hypothesis's number."""
    slabs, step = [], len(ground.hypotheses)
    for some in filter(None, (realisations[k::step] for k in range(step))):
        hypothesis = ground.hypotheses[some.start % step]
        of_mean, of_sill = np.empty((2, len(some)))
        fill_normals(np.uint64(derived(ground.seed, "mean")), some.start, step, of_mean)
        fill_normals(np.uint64(derived(ground.seed, "sill")), some.start, step, of_sill)
        means = hypothesis.mean + hypothesis.mean_deviation * of_mean
        logs = hypothesis.sill_deviation * (of_sill - hypothesis.sill_deviation / 2)
        spreads = floats([math.exp(log / 2) for log in logs])  # whose squares have a mean of 1
        spreads = spreads if hypothesis.sill_deviation else spreads[:0]
        parts = max(math.ceil(len(some) / _WIDEST), min(threads // (2 * step), len(some) // 16))
        for a, b in pairwise(np.arange(parts + 1) * len(some) // parts):
            state = np.empty((len(ground.lattice), b - a), np.float32)
            slabs.append((some.start % step, Slab(some[a], step, means[a:b], spreads[a:b], state)))
    return slabs


def walk(
    ground: DomainCells,
    path_seed: int,
    realisations: range,
    target: Callable[[Ints], Target],
    threads: int,
) -> Iterator[tuple[Ints, Target]]:
    """Yields each stretch of the path, as places in the lattice, with the target that it filled."""
    lattice, threads = ground.lattice, threads or core_count()
    path, known, offsets, supports = _laid_out(ground, path_seed)
    around, count, variant = ground.group.neighbourhood, len(realisations), ground.method.variant
    slabs = _slabs(ground, realisations, threads)
    used = sorted({hypothesis for hypothesis, _ in slabs})

    def stretches() -> Iterator[tuple[slice, tuple[slice, Neighbourhood | None]]]:
        """Each index holds at most twice the blocks that its stretches may take."""
        nodes, rule = math.prod(ground.method.nodes), ground.earlier
        step = max(
            _PLAN_NUMBERS // max(nodes * (nodes + (rule.max_samples if rule else 0) + 3), count), 8
        )
        start, step = 0, min(step, 16384)
        while start < len(path):
            end = min(max(2 * start, 256), len(path))
            holes = np.zeros(end, dtype=np.int64)
            index = (
                Neighbourhood(offsets[:end], holes, around.ellipsoid, [rule], False)
                if rule
                else None
            )
            for first in range(start, end, step):
                yield (some := slice(first, min(first + step, end))), (some, index)
            start = end

    def plan(stretch: tuple[slice, Neighbourhood | None]) -> dict[int, Plan]:
        """For each hypothesis. They share the two searches."""
        some, index = stretch
        conditioning = around if ground.method.conditional else None
        samples = _near(conditioning, offsets[some] + lattice.origin)
        earlier = _near(index, offsets[some], np.arange(some.start, some.stop))
        return {
            k: plan_blocks(
                ground.models[k],
                supports[k],
                known,
                some.start,
                samples,
                earlier,
                variant.sequential,
            )
            for k in used
        }

    def fill(work: tuple[Plan, Slab, Target]) -> None:
        draw(work[0], known.keys, ground.transform, variant.by_grade, *work[1:])

    with closing(map_tiles(plan, stretches(), threads)) as plans:
        for some, planned in plans:
            to = target(path[some])
            work = [(planned[hypothesis], slab, to) for hypothesis, slab in slabs]
            if len(work) == 1:
                fill(work[0])
            else:
                list(map_tiles(fill, ((None, each) for each in work), threads))
            yield path[some], to
