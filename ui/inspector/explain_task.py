"""Runs 'Explain a block' in the background."""

from __future__ import annotations

from collections.abc import Callable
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

from ...layers.contexts import close_layers_soon

_running: set[ExplainTask] = set()
"""Keeps each task alive until it ends, with all that it uses, since the dock may close first."""


class _Feedback(QgsProcessingFeedback):
    """Keeps the message of the first error, without its traceback."""

    problem = ""

    def reportError(self, error: str | None, fatalError: bool = False) -> None:
        self.problem = self.problem or (error or "").strip().rpartition("Exception: ")[2]


class ExplainTask:
    """One run, which starts at once. Unless it is cancelled, it ends by calling one function.

    `on_success` gets the layer of the samples, and whether they give the block's stored value.
    `on_failure` gets the error's message.
    """

    def __init__(
        self,
        parameters: dict[str, Any],
        on_success: Callable[[Any, bool], None],
        on_failure: Callable[[str], None],
    ) -> None:
        self._block = parameters["BLOCKS"]  # a temporary layer, which nothing else keeps alive
        self._on_success = on_success
        self._on_failure = on_failure
        self._is_cancelled = False
        self._feedback = _Feedback()
        self._context = QgsProcessingContext()
        self._context.setProject(QgsProject.instance())
        # By id, since the task would read a pointer to a layer that has since been removed.
        layers = QgsProject.instance().mapLayers().values()
        by_id = {key: value.id() if value in layers else value for key, value in parameters.items()}
        algorithm = QgsApplication.processingRegistry().algorithmById("orekrige:explainblock")
        flags: Any = QgsTask.Flag.CanCancel | QgsTask.Flag.Hidden | QgsTask.Flag.Silent
        self._task = QgsProcessingAlgRunnerTask(
            algorithm, by_id, self._context, self._feedback, flags
        )
        self._task.executed.connect(self._ended)
        _running.add(self)
        QgsApplication.taskManager().addTask(self._task)

    def cancel(self) -> None:
        """Stops a run that has not yet ended."""
        self._is_cancelled = True
        self._task.cancel()

    def _ended(self, succeeded: bool, results: dict[str, Any]) -> None:
        close_layers_soon(self._context)
        QTimer.singleShot(0, lambda: _running.discard(self))
        if self._is_cancelled:
            return
        if succeeded:
            self._on_success(self._context.getMapLayer(results["OUTPUT"]), results["AGREES"])
        else:
            self._on_failure(self._feedback.problem)
