"""Sends the tile runner's work to a `dask.distributed` cluster."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from threading import Thread
from typing import Any, TypeVar
from uuid import uuid4

from ..core.compiled import source_digest
from ..core.errors import ClusterError, OreKrigeError
from ..core.messages import Log, Message, listing, tr
from ..core.tile_runner import cancellable, checkpoint, current_cluster
from .required_packages import require_packages

Answer = TypeVar("Answer")
_IMPORT_SECONDS = 30
"""The time allowed, on connecting, for this process and the workers to import their packages."""


def _on_a_thread(call: Callable[[], Answer]) -> Future[Answer]:
    """Starts a call on a thread that can be left, as Dask waits for ever on a silent scheduler."""
    answer: Future[Answer] = Future()

    def do() -> None:
        try:
            answer.set_result(call())
        except BaseException as error:
            answer.set_exception(error)

    Thread(target=do, name="orekrige", daemon=True).start()
    return answer


class Cluster:
    """A Dask cluster. Within `with Cluster(address):`, `run` and simulations use its workers.

    `address` is the scheduler's. It needs the package `distributed`, and each worker needs this
    very version of the engine. The results are those of a local run. It raises `ClusterError` after
    `patience` seconds with no answer or no worker.
    """

    def __init__(self, address: str, log: Log | None = None, patience: float = 10) -> None:
        self.address = address.strip()
        self.patience = patience
        self.threads = 0
        self._log = log or Log()
        self.client: Any = None
        self._farewells: list[Future[Any]] = []

    def __enter__(self) -> Cluster:
        require_packages(("distributed",))
        self._connection = _on_a_thread(self._new_client)
        try:
            workers = self._connect()
        except BaseException:
            self._close()
            raise
        self.threads = sum(workers.values())
        self._log.info(
            "Computing on the cluster at {address}: {workers} workers with {threads} threads.",
            address=self.address,
            workers=len(workers),
            threads=self.threads,
        )
        self._token = current_cluster.set(self)
        return self

    def __exit__(self, *_: object) -> None:
        current_cluster.reset(self._token)
        self._close()

    def take(self, job: Callable[[Any], Any]) -> _Remote:
        """The workers that will do the tiles of one job."""
        return _Remote(self, job)

    def failure(self, reason: object) -> ClusterError:
        """The error that says why the cluster cannot be used, and how to do without it."""
        return ClusterError(
            "The cluster at {address} cannot be used: {reason}. To compute on this machine, clear "
            "the address under Settings > Options > Processing > Providers > OreKrige.",
            address=self.address,
            reason=str(reason).rstrip(".") or type(reason).__name__,
        )

    def ask(self, question: Callable[[], Answer]) -> Answer:
        """Calls the scheduler, and waits for its answer for as long as the patience lasts."""
        return self._awaited(_on_a_thread(question), self.patience)

    def tell(self, farewell: Callable[[], object]) -> None:
        """Calls the scheduler, but waits for no answer and reports no failure."""
        self._farewells.append(_on_a_thread(farewell))

    @contextmanager
    def talking(self) -> Iterator[None]:
        """Turns any error of Dask's that is raised inside into a `ClusterError`."""
        try:
            yield
        except OreKrigeError:
            raise
        except Exception as error:  # Dask's have no common base
            raise self.failure(error) from None

    def workers(self) -> dict[str, int]:
        """The number of threads of each worker, by its address."""
        return dict(self.ask(self.client.nthreads))

    def _awaited(self, answer: Future[Answer], seconds: float) -> Answer:
        end = time.monotonic() + seconds
        while not wait([answer], timeout=0.05).done:
            checkpoint()
            if time.monotonic() > end:
                raise self.failure(tr("it does not answer"))
        with self.talking():
            return answer.result()

    def _new_client(self) -> Any:
        from distributed import Client

        if not self.address:
            raise self.failure(tr("it has no address"))
        connect = partial(Client, self.address, timeout=self.patience, set_as_default=False)
        try:
            return connect()
        except AssertionError:  # Dask's, when other news comes with the scheduler's greeting
            return connect()

    def _connect(self) -> dict[str, int]:
        """Connects, checks that every worker has this engine, and returns the workers."""
        longer = self.patience + _IMPORT_SECONDS
        self.client = self._awaited(self._connection, longer)
        identify = partial(self.client.run, _digest_question(), on_error="return")
        digests = self._awaited(_on_a_thread(identify), longer)
        others = sorted(name for name, digest in digests.items() if digest != source_digest())
        if others:
            raise self.failure(_mismatch(listing(others, 3)))
        if not digests:
            raise self.failure(tr("it has no workers"))
        return self.workers()

    def _close(self) -> None:
        connection = self._connection
        farewells = self._farewells
        self.client = None
        self._farewells = []

        def close() -> None:
            wait(farewells, self.patience)
            connection.result().close(timeout=1)

        wait([_on_a_thread(close)], 0.5)


def _mismatch(workers: str) -> Message:
    return Message(
        "OreKrige is missing or is another version on {workers}, so install there the wheel of "
        "this one",
        workers=workers,
    )


def _digest_question() -> Callable[[], str]:
    """A function that returns a worker's source digest.

    It is local, and so is pickled whole. A worker that has no engine can then still answer.
    """
    module = source_digest.__module__

    def identify() -> str:
        from importlib import import_module

        return str(import_module(module).source_digest())

    return identify


@dataclass(frozen=True)
class _Parcel:
    """Wraps what is sent, since Dask would look inside a bare tuple or function for tasks."""

    content: Any


def _unpack(parcel: _Parcel) -> Any:
    return parcel.content


def _do_tile(job: Callable[[Any], Any], parcel: _Parcel, digest: str, event_name: str) -> Any:
    """Does one tile on a worker, which may have joined since the others were checked.

    The work is cancelled once the Dask event of this name is cleared.
    """
    from distributed import Event, get_worker

    if digest != source_digest():
        raise RuntimeError(str(_mismatch(get_worker().address)))
    asked = time.monotonic()

    def abandoned() -> bool:
        nonlocal asked
        if time.monotonic() - asked < 0.5:
            return False
        asked = time.monotonic()
        return not Event(event_name).is_set()

    with cancellable(abandoned):
        return job(parcel.content)


class _Remote:
    """One job's tiles. The job holds the samples, and is sent once.

    It is a task and not scattered data, so that the scheduler can give it again if a worker goes.
    """

    def __init__(self, cluster: Cluster, job: Callable[[Any], Any]) -> None:
        from distributed import Event

        self._cluster = cluster
        self.ahead = 2 * cluster.threads
        self._name = f"orekrige-{uuid4()}"
        self._last_had_workers = self._last_asked = time.monotonic()
        with cluster.talking():
            self._still_wanted = Event(self._name, cluster.client)
            cluster.ask(self._still_wanted.set)
            self._job = cluster.client.submit(_unpack, _Parcel(job), key=self._name)
            self._executor = cluster.client.get_executor(pure=False)

    def submit(self, work: Any) -> Future[Any]:
        with self._cluster.talking():
            future: Future[Any] = self._executor.submit(
                _do_tile, self._job, _Parcel(work), source_digest(), self._name
            )
        return future

    def check(self, future: Future[Any]) -> None:
        cluster = self._cluster
        now = time.monotonic()
        if future.cancelled() or cluster.client.status != "running":
            raise cluster.failure(tr("the connection was lost"))
        if future.done():
            self._last_had_workers = self._last_asked = now
            with cluster.talking():
                future.result()
        elif now - self._last_asked > 1:
            self._last_asked = now
            if cluster.workers():
                self._last_had_workers = now
            elif now - self._last_had_workers > cluster.patience:
                raise cluster.failure(tr("it has no workers"))

    def close(self) -> None:
        if self._cluster.client is not None and self._cluster.client.status == "running":
            self._cluster.tell(self._still_wanted.clear)
            self._cluster.tell(partial(self._executor.shutdown, wait=False))
