"""A connection of Python's SQLite that works on a thread of its own, while the run goes on."""

from __future__ import annotations

import sqlite3
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path

from ...engine.core.tile_runner import checkpoint

_MOST_CELLS_WAITING = 500_000
_MOST_JOBS_WAITING = 8
_POLL_SECONDS = 0.05
_MOST_UNFLUSHED = 2**28  # bytes


class SQLiteThread:
    """Does jobs on one file, in order and each in a transaction. A later call raises any failure.

    `store` is for the jobs, and for the caller while none is waiting.
    """

    def __init__(self, path: Path) -> None:
        self.store = sqlite3.connect(path, isolation_level=None, check_same_thread=False, uri=True)
        self._thread = ThreadPoolExecutor(1, thread_name_prefix="orekrige")
        self._waiting: deque[tuple[Future[None], int]] = deque()
        self._path = path
        self._flushed_size = 0

    def submit(self, job: Callable[[], object], cells: int = 0) -> None:
        """Adds a job that holds so many `cells`, once the earlier ones hold few enough."""
        while (
            len(self._waiting) >= _MOST_JOBS_WAITING
            or sum(held for _, held in self._waiting) > _MOST_CELLS_WAITING
        ):
            self._wait_for_oldest()
        self._waiting.append((self._thread.submit(self._transact, job), cells))

    def wait(self) -> None:
        """Waits for every job. A cancel is heard meanwhile."""
        while self._waiting:
            self._wait_for_oldest()

    def close(self) -> None:
        """Stops any job, and closes the file."""
        self._thread.shutdown(wait=False, cancel_futures=True)
        for job, _ in self._waiting:
            while not job.done():
                self.store.interrupt()
                wait([job], timeout=_POLL_SECONDS)
        self._waiting.clear()
        self._thread.shutdown()
        with suppress(sqlite3.Error):
            self.store.close()

    def _transact(self, job: Callable[[], object]) -> None:
        """Does a job, and now and then has its commit flush the file to the disk.

        Otherwise the next connection to write would flush gigabytes, and hear no cancel meanwhile.
        """
        size = self._path.stat().st_size
        flushes = size - self._flushed_size > _MOST_UNFLUSHED
        self.store.execute(f"PRAGMA main.synchronous = {'NORMAL' if flushes else 'OFF'}")
        self.store.execute("BEGIN")
        job()
        self.store.execute("COMMIT")
        if flushes:
            self._flushed_size = size

    def _wait_for_oldest(self) -> None:
        job = self._waiting[0][0]
        while not wait([job], timeout=_POLL_SECONDS).done:
            checkpoint()
        job.result()
        self._waiting.popleft()
