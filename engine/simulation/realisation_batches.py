"""Draws all the realisations of one domain, in as few batches as the path and the workers allow."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from ..core.arrays import Floats, Ints, ints
from ..core.tile_runner import checkpoint, current_cluster, map_tiles
from .draw import Target
from .method import SimulationVariant
from .path_walk import DomainGrid, walk
from .random_normals import derived_seed

SHOWN = 10
"""The realisations whose scores are kept, for the checks."""
_BATCH_VALUES = 2**25  # limits the memory of one batch
_YIELDED_VALUES = 2**19
Stream = Iterator[tuple[Ints, Floats, Floats]]
"""Some cells, their grades in every realisation, and their scores in the first few."""
Progress = Callable[[float], None]


def realise(grid: DomainGrid, count: int, threads: int, progress: Progress) -> Stream:
    """Yields `count` realisations of the grid's cells, some cells at a time.

    The cells come in the same order wherever they are computed, so totals have the same bits.
    """
    cluster = current_cluster.get()
    size = len(grid.lattice)
    shared_path = grid.method.shared_path
    in_path_order = shared_path and grid.method.variant is not SimulationVariant.POINTS
    if in_path_order and not cluster:
        yield from _streamed(grid, count, threads, progress)
        return
    job = _BatchJob(grid)
    width = 1
    if shared_path:
        for_each_thread = math.ceil(count / (cluster.threads if cluster else 1))
        width = max(min(_BATCH_VALUES // (size * job.places_per_cell), for_each_thread), 1)
    batches = [range(first, min(first + width, count)) for first in range(0, count, width)]
    if shared_path and not cluster:
        results = (
            (batch, job(batch, threads, lambda done: progress(done / count))) for batch in batches
        )
    else:
        results = map_tiles(job, zip(batches, batches, strict=True), threads, travels=True)
    grades, scores = _zeros(size, range(count))
    for batch, result in results:
        grades[:, batch.start : batch.stop], scores[:, batch.start : batch.stop] = result
        progress(batch.stop / count)
    order = grid.lattice.path(derived_seed(grid.seed)) if in_path_order else np.arange(size)
    for cells in np.array_split(order, math.ceil(size * count / _YIELDED_VALUES)):
        checkpoint()
        if len(cells):
            yield cells, grades[cells], scores[cells]


def _zeros(cells: int, realisations: range) -> tuple[Floats, Floats]:
    """Room for the grades of these realisations, and for the scores of those that are shown."""
    shown = range(realisations.start, min(realisations.stop, SHOWN))
    return np.zeros((cells, len(realisations))), np.zeros((cells, len(shown)))


def _streamed(grid: DomainGrid, count: int, threads: int, progress: Progress) -> Stream:
    """Draws every realisation in one walk, and holds only the cells that it is at."""

    def target(cells: Ints) -> Target:
        grades, scores = _zeros(len(cells), range(count))
        return Target(np.arange(len(cells)), grades, scores, 0)

    done = 0
    for cells, filled in walk(grid, derived_seed(grid.seed), range(count), target, threads):
        yield cells, filled.grades, filled.scores
        done += len(cells)
        progress(done / len(grid.lattice))


@dataclass(frozen=True, eq=False)
class _BatchJob:
    """A job that draws some realisations of every cell. Without a shared path, it takes one."""

    grid: DomainGrid

    @property
    def places_per_cell(self) -> int:
        """The places on the path for one cell, which in the base case are its nodes."""
        method = self.grid.method
        return math.prod(method.nodes) if method.variant is SimulationVariant.POINTS else 1

    def __call__(
        self, batch: range, threads: int = 1, progress: Progress = lambda done: None
    ) -> tuple[Floats, Floats]:
        grid = self.grid
        size = len(grid.lattice)
        per_cell = self.places_per_cell
        if grid.method.variant is SimulationVariant.POINTS:
            nodes = grid.lattice.split(grid.method.nodes)
            grid = replace(grid, lattice=nodes, method=replace(grid.method, nodes=(1, 1, 1)))
        grades, scores = _zeros(size, batch)

        def target(places: Ints) -> Target:
            return Target(ints(places // per_cell), grades, scores, batch.start)

        own_path = () if grid.method.shared_path else (batch.start,)
        done = 0
        for places, _ in walk(grid, derived_seed(grid.seed, *own_path), batch, target, threads):
            done += len(places)
            progress(batch.start + len(batch) * done / size / per_cell)
        grades /= per_cell
        return grades, scores / per_cell
