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
)

from ...layers.contexts import close_layers_soon

_LIVE: set[AlgorithmTask] = set()
"""QGIS does not own a task's context or feedback, so they are held here until it has ended."""


class _Errors(QgsProcessingFeedback):
    """Keeps the error that ended a run."""

    def __init__(self) -> None:
        super().__init__(False)
        self.last = ""

    def reportError(self, error: str | None, fatalError: bool = False) -> None:
        self.last = (error or "").strip()


class AlgorithmTask:
    """One run. When it ends, `then` gets whether it succeeded, and the error if it failed."""

    def __init__(
        self, key: str, values: Mapping[str, Any], then: Callable[[bool, str], None]
    ) -> None:
        self._then: Callable[[bool, str], None] | None = then
        self._feedback = _Errors()
        self._context = QgsProcessingContext()
        self._context.setProject(QgsProject.instance())
        algorithm = QgsApplication.processingRegistry().algorithmById(f"orekrige:{key}")
        self._task = QgsProcessingAlgRunnerTask(
            algorithm, dict(values), self._context, self._feedback
        )
        self._task.executed.connect(self._ended)
        _LIVE.add(self)
        QgsApplication.taskManager().addTask(self._task)

    @property
    def percent(self) -> float:
        return self._feedback.progress()

    def cancel(self) -> None:
        self._task.cancel()

    def abandon(self) -> None:
        """Cancels it, and tells nobody when it has ended."""
        self._then = None
        self.cancel()

    def _ended(self, succeeded: bool, _: object) -> None:
        has_failed = not succeeded and not self._feedback.isCanceled()
        if self._then:
            self._then(succeeded, self._feedback.last if has_failed else "")
        close_layers_soon(self._context)
        _LIVE.discard(self)
