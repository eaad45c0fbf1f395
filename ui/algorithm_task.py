"""Runs one of the plugin's algorithms as a task of QGIS, for a dock."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
    QgsTask,
)
from qgis.PyQt.QtCore import QTimer

from ..layers.contexts import close_layers_soon

_LIVE: set[AlgorithmTask] = set()
"""QGIS does not own a task's context or feedback, so they are held here until it has ended."""


class _Errors(QgsProcessingFeedback):
    """Keeps the error that ended a run, without any traceback."""

    def __init__(self) -> None:
        super().__init__(False)
        self.last = ""

    def reportError(self, error: str | None, fatalError: bool = False) -> None:
        self.last = (error or "").strip().rpartition("Exception: ")[2]


class AlgorithmTask:
    """One run. When it ends, `then` gets whether it succeeded, and the error if it failed.

    One that `is_hidden` is left out of QGIS's list of tasks, and QGIS does not announce its end.
    """

    def __init__(
        self,
        key: str,
        values: Mapping[str, Any],
        then: Callable[[bool, str], None],
        *,
        is_hidden: bool = False,
    ) -> None:
        self._then: Callable[[bool, str], None] | None = then
        self._values = dict(values)  # a layer among them may be in no project, which would keep it
        self.results: dict[str, Any] = {}
        self._feedback = _Errors()
        self._context = QgsProcessingContext()
        self._context.setProject(QgsProject.instance())
        algorithm = QgsApplication.processingRegistry().algorithmById(f"orekrige:{key}")
        flags: Any = QgsTask.Flag.CanCancel
        if is_hidden:
            flags |= QgsTask.Flag.Hidden | QgsTask.Flag.Silent
        self._task = QgsProcessingAlgRunnerTask(
            algorithm, self._values, self._context, self._feedback, flags
        )
        self._task.executed.connect(self._ended)
        _LIVE.add(self)
        QgsApplication.taskManager().addTask(self._task)

    @property
    def percent(self) -> float:
        return self._feedback.progress()

    def output_layer(self, output: str) -> Any:
        """A layer that it wrote. It lasts only until `then` returns."""
        return self._context.getMapLayer(self.results[output])

    def cancel(self) -> None:
        self._task.cancel()

    def abandon(self) -> None:
        """Cancels it, and tells nobody when it has ended."""
        self._then = None
        self.cancel()

    def _ended(self, succeeded: bool, results: dict[str, Any]) -> None:
        self.results = results
        has_failed = not succeeded and not self._feedback.isCanceled()
        if self._then:
            self._then(succeeded, self._feedback.last if has_failed else "")
        close_layers_soon(self._context)
        QTimer.singleShot(0, lambda: _LIVE.discard(self))
