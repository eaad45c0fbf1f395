"""The tile runner, which streams blocks through a job on all cores, and cancelling."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import closing, contextmanager
from contextvars import ContextVar
from functools import wraps
from threading import Event
from typing import Any, ParamSpec, Protocol, TypeVar

from .errors import CancelledError

Arguments = ParamSpec("Arguments")
Tile = TypeVar("Tile")
Work = TypeVar("Work")
Result = TypeVar("Result")

_cancelled: ContextVar[Callable[[], bool] | None] = ContextVar("cancelled", default=None)
LARGE_TILE = 16384
"""The blocks in a tile where there is little work to do on each."""

_TILES_PER_THREAD = 16
_LEAST_TILE = 64
_POLL_SECONDS = 0.05


@contextmanager
def cancellable(cancelled: Callable[[], bool]) -> Iterator[None]:
    """Lets the work inside a `with` block be stopped, from this thread or another.

    The engine calls `cancelled` several times a second, and raises `CancelledError` once it returns
    true.
    """
    token = _cancelled.set(cancelled)
    try:
        yield
    finally:
        _cancelled.reset(token)


def is_cancelled() -> bool:
    cancelled = _cancelled.get()
    return cancelled is not None and cancelled()


def checkpoint() -> None:
    """Raises `CancelledError` if the work was cancelled. Call it several times a second."""
    if is_cancelled():
        raise CancelledError("Cancelled.")


def core_count() -> int:
    """How many cores this process may use."""
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def tile_size(blocks: int, threads: int = 0, most: int = LARGE_TILE) -> int:
    """How many blocks a tile holds, to keep every thread busy. `blocks` is negative if unknown."""
    if blocks < 0:
        return most
    return min(max(blocks // (_TILES_PER_THREAD * (threads or core_count())), _LEAST_TILE), most)


class Workers(Protocol):
    """What does the tiles of one job: this machine's threads, or a cluster."""

    ahead: int
    """How many tiles keep them all busy."""

    def submit(self, work: Any) -> Future[Any]: ...

    def check(self, future: Future[Any]) -> None:
        """Raises if this will never have a result."""

    def close(self) -> None: ...


class WorkerSource(Protocol):
    """What the tile runner needs of a cluster: its threads, and workers for each job."""

    threads: int

    def take(self, job: Callable[[Any], Any]) -> Workers: ...


current_cluster: ContextVar[WorkerSource | None] = ContextVar("elsewhere", default=None)
"""The `Cluster` that the caller is within, if any."""


class _Threads:
    """The workers that are this machine's threads."""

    def __init__(self, job: Callable[[Any], Any], threads: int) -> None:
        self._job = job
        self._stopped = Event()
        self.ahead = threads + 1
        self._executor = ThreadPoolExecutor(threads, thread_name_prefix="orekrige")

    def submit(self, work: Any) -> Future[Any]:
        return self._executor.submit(self._do, work)

    def check(self, future: Future[Any]) -> None:
        pass

    def close(self) -> None:
        self._stopped.set()
        self._executor.shutdown(wait=False, cancel_futures=True)

    def _do(self, work: Any) -> Any:
        with cancellable(self._stopped.is_set):
            return self._job(work)


def map_tiles(
    job: Callable[[Work], Result],
    tiles: Iterable[tuple[Tile, Work]],
    threads: int = 0,
    *,
    travels: bool = False,
) -> Generator[tuple[Tile, Result]]:
    """Yields each tile with its results, in order, reading only a few tiles ahead.

    A job that `travels` goes to the cluster, if there is one.
    """
    cluster = current_cluster.get() if travels else None
    workers = cluster.take(job) if cluster else _Threads(job, threads or core_count())
    pending: deque[tuple[Tile, Future[Result]]] = deque()

    def oldest() -> tuple[Tile, Result]:
        tile, future = pending.popleft()
        while True:
            done = wait([future], timeout=_POLL_SECONDS).done
            checkpoint()
            workers.check(future)
            if done:
                return tile, future.result()

    with closing(workers):
        for tile, work in tiles:
            pending.append((tile, workers.submit(work)))
            if len(pending) > workers.ahead:
                yield oldest()
        while pending:
            yield oldest()


def abandonable(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Wraps long work that has few checkpoints, so that a cancel need not wait for it.

    The work runs on a thread of its own and may outlive the cancel, so it must change nothing that
    it is given.
    """

    @wraps(function)
    def aside(*arguments: Arguments.args, **named: Arguments.kwargs) -> Result:
        if _cancelled.get() is None:
            return function(*arguments, **named)
        ((_, result),) = map_tiles(lambda _: function(*arguments, **named), [(None, None)], 1)
        return result

    return aside
