"""Work off the main thread, for a dock that must stay live."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from threading import Event
from typing import Any, TypeVar

from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal

from ..engine.core.errors import CancelledError, OreKrigeError
from ..engine.core.tile_runner import cancellable, checkpoint
from ..engine.runtime.required_packages import require_packages

Result = TypeVar("Result")


class Background(QObject):  # type: ignore[misc]
    """Runs one piece of work at a time. Starting another cancels it, and drops its result."""

    busy = pyqtSignal()
    failed = pyqtSignal(str)
    _ended = pyqtSignal(object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._executor = ThreadPoolExecutor(1, thread_name_prefix="orekrige-dock")
        self._current: Event | None = None
        self._ended.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def working(self) -> bool:
        return self._current is not None

    def start(self, work: Callable[[], Result], then: Callable[[Result], None]) -> None:
        """Starts `work` on a thread. `then` gets its result on the main thread."""
        self.cancel()
        stopped = Event()
        self._current = stopped
        self.busy.emit()

        def guarded() -> Result:
            with cancellable(stopped.is_set):
                checkpoint()
                require_packages()
                return work()

        def ended(future: Any) -> None:
            if not stopped.is_set():
                self._ended.emit(stopped, lambda: then(future.result()))

        self._executor.submit(guarded).add_done_callback(ended)

    def cancel(self) -> None:
        if self._current is not None:
            self._current.set()
            self._current = None
            self.busy.emit()

    def close(self) -> None:
        self.cancel()
        self._executor.shutdown(wait=False, cancel_futures=True)

    def _deliver(self, stopped: Event, finish: Callable[[], None]) -> None:
        if stopped is not self._current:
            return
        self.cancel()
        try:
            finish()
        except CancelledError:
            pass
        except OreKrigeError as error:
            self.failed.emit(str(error))
