"""How each stage of a study stands, from the status of its steps."""

from __future__ import annotations

from dataclasses import dataclass

from .stages import STAGES
from .status import State, StepStatus, StudyStatus

_MOST_URGENT_FIRST = (
    State.NO_SOURCE,
    State.FAILED,
    State.EDITED,
    State.OUT_OF_DATE,
    State.CURRENT,
    State.WAITING,
)


@dataclass(frozen=True)
class StageStatus:
    """One stage. It has the state of the step that most needs attention."""

    key: str
    steps: list[StepStatus]

    @property
    def title(self) -> str:
        return str(STAGES.get(self.key, self.key))

    @property
    def state(self) -> State:
        return self._most_urgent.state

    @property
    def reason(self) -> str:
        return str(self._most_urgent.reason or "")

    @property
    def warnings(self) -> list[str]:
        """Those of its steps that are up to date, each once."""
        runs = [step.current for step in self.steps if step.current]
        return list(dict.fromkeys(warning for run in runs for warning in run.warnings))

    @property
    def _most_urgent(self) -> StepStatus:
        return min(self.steps, key=lambda step: _MOST_URGENT_FIRST.index(step.state))


def stages_of(status: StudyStatus) -> list[StageStatus]:
    """The stages that have steps, in the order of the recipe."""
    grouped: dict[str, list[StepStatus]] = {}
    for step in status.steps.values():
        grouped.setdefault(step.step.stage or step.step.id, []).append(step)
    return [StageStatus(key, steps) for key, steps in grouped.items()]
