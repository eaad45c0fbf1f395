"""All the realisations of one domain, in as few passes as the path and the workers allow."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from ..core.arrays import Floats, Ints, ints
from ..core.tile_runner import checkpoint, elsewhere, map_tiles
from .draw import Target
from .method import SimulationVariant
from .path_walk import DomainCells, walk
from .random_normals import derived

SHOWN = 10
"""The realisations whose scores are kept, for the checks."""
_BATCH_VALUES = 2**25
Stream = Iterator[tuple[Ints, Floats, Floats]]
"""Some cells, their grades in every realisation, and their scores in the first few."""
Progress = Callable[[float], None]


def realise(
    ground: DomainCells, count: int, shared_path: bool, threads: int, progress: Progress
) -> Stream:
    """The cells come in the same order wherever they are computed, so totals have the same bits."""
    cluster, size = elsewhere.get(), len(ground.lattice)
    direct = shared_path and ground.method.variant is not SimulationVariant.POINTS
    if direct and not cluster:
        yield from _streamed(ground, count, threads, progress)
        return
    job, batch = _Batch(ground, shared_path), 1
    if shared_path:
        batch = max(
            min(
                _BATCH_VALUES // (size * job.each),
                math.ceil(count / (cluster.threads if cluster else 1)),
            ),
            1,
        )
    batches = [range(first, min(first + batch, count)) for first in range(0, count, batch)]
    if shared_path and not cluster:
        results = (
            (some, job(some, threads, lambda done: progress(done / count))) for some in batches
        )
    else:
        results = map_tiles(job, zip(batches, batches, strict=True), threads, travels=True)
    grades, scores = (np.zeros((size, n)) for n in (count, min(count, SHOWN)))
    for some, found in results:
        grades[:, some.start : some.stop], scores[:, some.start : some.stop] = found
        progress(some.stop / count)
    order = ground.lattice.path(derived(ground.seed)) if direct else np.arange(size)
    for cells in np.array_split(order, math.ceil(size * count / 2**19)):
        checkpoint()
        if len(cells):
            yield cells, grades[cells], scores[cells]


def _streamed(ground: DomainCells, count: int, threads: int, progress: Progress) -> Stream:
    def target(cells: Ints) -> Target:
        grades, scores = (np.zeros((len(cells), n)) for n in (count, min(count, SHOWN)))
        return Target(np.arange(len(cells)), grades, scores, 0)

    done = 0
    for cells, to in walk(ground, derived(ground.seed), range(count), target, threads):
        yield cells, to.grades, to.scores
        done += len(cells)
        progress(done / len(ground.lattice))


@dataclass(frozen=True, eq=False)
class _Batch:
    """A job that gives some realisations of every cell. On paths of their own, it takes one."""

    ground: DomainCells
    shared_path: bool

    @property
    def each(self) -> int:
        """The places on the path for one cell."""
        return (
            math.prod(self.ground.method.nodes)
            if self.ground.method.variant is SimulationVariant.POINTS
            else 1
        )

    def __call__(
        self, some: range, threads: int = 1, progress: Progress = lambda done: None
    ) -> tuple[Floats, Floats]:
        ground, each, size, done = self.ground, self.each, len(self.ground.lattice), 0
        if ground.method.variant is SimulationVariant.POINTS:
            nodes = ground.lattice.split(ground.method.nodes)
            ground = replace(ground, lattice=nodes, method=replace(ground.method, nodes=(1, 1, 1)))
        grades, scores = (np.zeros((size, n)) for n in (len(some), sum(k < SHOWN for k in some)))

        def target(cells: Ints) -> Target:
            return Target(ints(cells // each), grades, scores, some.start)

        seed = derived(ground.seed) if self.shared_path else derived(ground.seed, some.start)
        for cells, _ in walk(ground, seed, some, target, threads):
            done += len(cells)
            progress(some.start + len(some) * done / size / each)
        grades /= each
        return grades, scores / each
