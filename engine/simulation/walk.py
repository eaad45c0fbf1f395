"""One pass along one path: planned in parallel ahead of itself, and drawn in order."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from ..arrays import Floats, Ints, floats, ints
from ..estimation.groups import Group
from ..estimation.neighbours import Near, Neighbourhood, listed
from ..estimation.nodes import Nodes
from ..estimation.search import Pass
from ..geometry.blocks import to_world
from ..geometry.lattice import Lattice
from ..tiles import abandonable, core_count, map_tiles
from ..variogram.covariance import SAME_PLACE, Model
from .draw import Slab, Target, Transform, draw
from .plan import Known, Plan, plan_blocks
from .support import Support, support_of
from .variants import Variant

_WIDEST, _PLAN_NUMBERS = 128, 2**19


@dataclass(frozen=True, eq=False)
class Ground:
    """One domain's cells, and all that its realisations share."""

    lattice: Lattice
    nodes: Nodes
    model: Model
    group: Group
    conditional: bool
    transform: Transform
    variant: Variant
    earlier: Pass | None
    """The search for earlier blocks, in the samples' ellipsoid."""
    seed: int

    @cached_property
    def support(self) -> Support:
        metric = self.group.neighbourhood.metric
        return support_of(self.model, self.lattice, self.nodes, metric, self.variant.as_point)

    @cached_property
    def xyz(self) -> Floats:
        return floats(self.group.neighbourhood.index.samples - self.lattice.origin)

    @cached_property
    def on_node(self) -> Ints:
        """The cell on whose node each sample lies, or -1."""
        lattice = self.lattice
        local = to_world(self.xyz, np.array(-lattice.azimuth)) / lattice.size + 0.5
        gap = (local * self.nodes % 1 - 0.5) * lattice.size / self.nodes
        on, found = np.linalg.norm(gap, axis=1) <= SAME_PLACE / 2, np.full(len(local), -1)
        found[on] = lattice.find(ints(np.floor(local[on])))
        return found


def _near(around: Neighbourhood | None, centres: Floats, before: Ints | None = None) -> Near:
    if around is None:
        return Near(np.zeros(len(centres) + 1, dtype=np.int64), ints([]))
    return listed(found for _, found in around.batches(centres, before=before))


@abandonable
def _laid_out(ground: Ground, path_seed: int) -> tuple[Ints, Known, Floats, Support]:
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
    return path, known, lattice.offsets(known.cells), ground.support


def walk(
    ground: Ground,
    path_seed: int,
    realisations: range,
    target: Callable[[Ints], Target],
    threads: int,
) -> Iterator[tuple[Ints, Target]]:
    """Yields each stretch of the path, as places in the lattice, with the target that it filled."""
    lattice, threads = ground.lattice, threads or core_count()
    path, known, offsets, support = _laid_out(ground, path_seed)
    around, count = ground.group.neighbourhood, len(realisations)
    parts = max(math.ceil(count / _WIDEST), min(threads // 2, count // 16))
    bounds = (realisations.start + np.arange(parts + 1) * count // parts).tolist()
    slabs = [Slab(a, np.empty((len(path), b - a), np.float32)) for a, b in pairwise(bounds)]

    def stretches() -> Iterator[tuple[slice, tuple[slice, Neighbourhood | None]]]:
        """Each index holds at most twice the blocks that its stretches may take."""
        nodes, rule = math.prod(ground.nodes), ground.earlier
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

    def plan(stretch: tuple[slice, Neighbourhood | None]) -> Plan:
        some, index = stretch
        samples = _near(around if ground.conditional else None, offsets[some] + lattice.origin)
        earlier = _near(index, offsets[some], np.arange(some.start, some.stop))
        shuffle = ground.variant.sequential
        return plan_blocks(ground.model, support, known, some.start, samples, earlier, shuffle)

    def fill(work: tuple[Plan, Slab, Target]) -> None:
        draw(work[0], known.keys, ground.transform, ground.variant.by_grade, *work[1:])

    with closing(map_tiles(plan, stretches(), threads)) as plans:
        for some, planned in plans:
            to = target(path[some])
            if len(slabs) == 1:
                fill((planned, slabs[0], to))
            else:
                list(map_tiles(fill, ((None, (planned, slab, to)) for slab in slabs), threads))
            yield path[some], to
