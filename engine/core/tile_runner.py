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

Given = ParamSpec("Given")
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


def is_cancelled() -> bool:
    return _cancelled.get()()


def checkpoint() -> None:
    """Long work calls this several times a second."""
    if is_cancelled():
        raise CancelledError("Cancelled.")


def core_count() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def tile_size(blocks: int, threads: int = 0, most: int = 16384) -> int:
    """Small enough to keep every thread busy. A negative count is an unknown one."""
    if blocks < 0:
        return most
    return min(max(blocks // (16 * (threads or core_count())), 64), most)


class Workers(Protocol):
    """What does the tiles of one job: this machine's threads, or a cluster."""

    ahead: int
    """How many tiles keep them all busy."""

    def submit(self, work: Any) -> Future[Any]: ...

    def check(self, future: Future[Any]) -> None:
        """Raises if this will never have a result."""

    def close(self) -> None: ...


class Elsewhere(Protocol):
    threads: int

    def take(self, job: Callable[[Any], Any]) -> Workers: ...


elsewhere: ContextVar[Elsewhere | None] = ContextVar("elsewhere", default=None)
"""The `Cluster` that the caller is within, if any."""


class _Threads:
    def __init__(self, job: Callable[[Any], Any], threads: int) -> None:
        self._job, self._stopped, self.ahead = job, Event(), threads + 1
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
    cluster = elsewhere.get() if travels else None
    workers = cluster.take(job) if cluster else _Threads(job, threads or core_count())
    pending: deque[tuple[Tile, Future[Result]]] = deque()

    def oldest() -> tuple[Tile, Result]:
        tile, future = pending.popleft()
        while True:
            done = wait([future], timeout=0.05).done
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


def abandonable(function: Callable[Given, Result]) -> Callable[Given, Result]:
    """For long work with few checkpoints, which changes nothing that it is given.

    It runs on a thread of its own, so that a cancel need not wait for it.
    """

    @wraps(function)
    def aside(*given: Given.args, **named: Given.kwargs) -> Result:
        if _cancelled.get() is bool:
            return function(*given, **named)
        ((_, result),) = map_tiles(lambda _: function(*given, **named), [(None, None)], 1)
        return result

    return aside
