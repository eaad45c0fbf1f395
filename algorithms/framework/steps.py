"""Other algorithms as the steps of one, with a record of what each was given."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingMultiStepFeedback

from ...engine.core.arrays import Columns, labels
from ...engine.core.messages import tr
from .algorithm import Algorithm
from .captured_layers import capture_inputs
from .destinations import is_wanted
from .output_kinds import Output, Returned
from .run import Run


class Own(str):
    """The name of one of the calling algorithm's parameters, whose value is passed on."""


class Steps:
    """Runs algorithms one after another. Their outputs take their places with the caller's."""

    def __init__(self, run: Run, count: int) -> None:
        self._run = run
        self._done = 0
        self._feedback = QgsProcessingMultiStepFeedback(count, run.feedback)
        self._choices: list[tuple[str, str, str, str, str]] = []
        self.results: dict[Returned, object] = {}
        """The calling algorithm's outputs that the steps have written."""
        self.last_warnings: list[str] = []
        """Those of the step that ran last."""

    def __call__(self, kind: type[Algorithm], **given: Any) -> dict[str, Any]:
        """Runs a step. A value may come with its reason. Outputs are temporary unless `Own`."""
        run = self._run
        step = kind()
        step.setProvider(run.algorithm.provider())  # which completes its id, for the history
        step.initAlgorithm()
        parameters, sources = {}, {}
        passed_on: dict[str, str] = {}  # the caller's name for each of its outputs
        for name, value in given.items():
            if isinstance(value, tuple):
                value, reason = value
                self._choices.append(
                    (
                        step.displayName(),
                        name,
                        step.parameterDefinition(name).description(),
                        f"{value:g}" if isinstance(value, float) else str(value),
                        reason,
                    )
                )
            if not isinstance(value, Own):
                parameters[name] = value
            elif value in run.sources:  # captured on the main thread, as a project's layers must be
                sources[
                    f"{name}[0]" if step.parameterDefinition(name).type() == "multilayer" else name
                ] = run.sources[value]
            elif step.parameterDefinition(name).isDestination():
                if is_wanted(run, value):
                    parameters[name], passed_on[name] = run.parameters[value], value
                    # The layer that it loads as takes this name.
                    step.parameterDefinition(name).setDescription(run.label_of(value))
            elif run.parameters.get(value) is not None:
                parameters[name] = run.parameters[value]
        if not parameters.get("OUTPUT"):
            parameters["OUTPUT"] = "TEMPORARY_OUTPUT"
        publication = run.outputs.publication
        captured = capture_inputs(step, parameters, run.context)
        made = {name: publication.as_published(source) for name, source in captured.items()}
        named = {key.partition("[")[0]: source.uri for key, source in sources.items()}
        self._feedback.setCurrentStep(self._done)
        self._feedback.setProgress(0)
        self._feedback.setProgressText(step.displayName())
        step_run = Run(
            step, {**parameters, **named}, run.context, self._feedback, {**made, **sources}
        )
        step_run.outputs.publication = publication
        self._done += 1
        try:
            results = step.perform(step_run)
        finally:
            step_run.sources.clear()  # they hold earlier steps' drafts open
        self.last_warnings = [str(warning) for warning in step_run.log.warnings]
        self.results.update(
            {
                Output(passed_on[name], step.title): results[name]
                for name in passed_on
                if name in results
            }
        )
        return {**results, **step_run.outputs.drafted()}

    def note(self, step: str, what: str, value: object, reason: str) -> None:
        self._choices.append((step, "", what, str(value), reason))

    def lines(self) -> list[str]:
        return [
            tr("{step}: {what} = {value}. {reason}", step=s, what=w, value=v, reason=r)
            for s, _, w, v, r in self._choices
        ]

    def table(self) -> Columns:
        names = ("algorithm", "parameter", "setting", "value", "reason")
        return dict(zip(names, map(labels, zip(*self._choices, strict=True)), strict=True))
