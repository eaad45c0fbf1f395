"""The tile runner, which streams blocks through a job on all cores, and cancelling."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from contextvars import ContextVar
from threading import Event
from typing import TypeVar

import numpy as np

from .arrays import Columns
from .errors import CancelledError
from .geometry.blocks import Blocks

Job = Callable[[Blocks], Columns]
"""A picklable object that gives one value a block, whatever else is in the tile."""
Tile = TypeVar("Tile")
Work = TypeVar("Work")
Result = TypeVar("Result")

_cancelled: ContextVar[Callable[[], bool]] = ContextVar("cancelled", default=bool)


@contextmanager
def cancellable(cancelled: Callable[[], bool]) -> Iterator[None]:
    """Inside, the engine raises `CancelledError` soon after `cancelled()` turns true."""
    token = _cancelled.set(cancelled)
    try:
        yield
    finally:
        _cancelled.reset(token)


def checkpoint() -> None:
    """Long work calls this several times a second."""
    if _cancelled.get()():
        raise CancelledError("Cancelled.")


def core_count() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def tile_size(blocks: int, threads: int = 0, most: int = 16384) -> int:
    """Small enough to keep every thread busy. A negative count is an unknown one."""
    if blocks < 0:
        return most
    return min(max(blocks // (16 * (threads or core_count())), 64), most)


def map_tiles(
    job: Callable[[Work], Result], tiles: Iterable[tuple[Tile, Work]], threads: int = 0
) -> Generator[tuple[Tile, Result]]:
    """Yields each tile with its results, in order, reading only a few tiles ahead."""
    threads = threads or core_count()
    stopped = Event()
    pending: deque[tuple[Tile, Future[Result]]] = deque()

    def work(blocks: Work) -> Result:
        with cancellable(stopped.is_set):
            return job(blocks)

    def oldest() -> tuple[Tile, Result]:
        tile, future = pending.popleft()
        checkpoint()
        while not wait([future], timeout=0.05).done:
            checkpoint()
        return tile, future.result()

    executor = ThreadPoolExecutor(threads, thread_name_prefix="orekrige")
    try:
        for tile, blocks in tiles:
            pending.append((tile, executor.submit(work, blocks)))
            if len(pending) > threads + 1:
                yield oldest()
        while pending:
            yield oldest()
    finally:
        stopped.set()
        executor.shutdown(wait=False, cancel_futures=True)


def run(job: Job, blocks: Blocks, threads: int = 0, tile: int = 0) -> Columns:
    """Runs a job over blocks that are all in memory. 0 threads is one for each core."""
    size = tile or tile_size(len(blocks), threads)
    tiles = ((None, blocks[first : first + size]) for first in range(0, len(blocks) or 1, size))
    parts = [columns for _, columns in map_tiles(job, tiles, threads)]
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
