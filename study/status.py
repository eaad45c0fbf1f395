"""Works out which steps of a study are current, and why the others are not.

A step is current if three things hold. Its fingerprint is the one that it was last run with. The
steps that it reads from are current. Its results are still as it wrote them. A fingerprint takes in
the content of each file that the step reads and, for an earlier step's output, that step's own
fingerprint too, since a layer also carries the history of how it was made.
"""

from __future__ import annotations

import hashlib
import json
from dataclasses import dataclass
from enum import Enum
from pathlib import Path
from typing import Protocol

from ..engine.core.errors import InputError
from ..engine.core.messages import Message, listing
from .recipe import FromStep, RecipeStep
from .records import Fingerprint, Records, StepRecord, Written
from .study import STATEMENT, DataFile, Study
from .version import plugin_version

_SOFTWARE = "software"
"""The part of a fingerprint that is not a parameter."""


class State(Enum):
    """How a step stands. The value is its name for users."""

    CURRENT = Message("Up to date")
    WAITING = Message("Waiting for your values")
    OUT_OF_DATE = Message("Out of date")
    EDITED = Message("Edited by hand")
    FAILED = Message("Failed")
    NO_SOURCE = Message("A file is missing")


class Disk(Protocol):
    """What the status needs to know of the study's files and of its algorithms."""

    def source_digest(self, file: DataFile) -> str:
        """The hash of what a run would now read. Raises `InputError` if there is no such file."""

    def result_digest(self, written: Written) -> str | None:
        """The hash of what a result now holds, or None if it is gone."""

    def label(self, step: RecipeStep, parameter: str) -> str:
        """What the dialog calls a parameter."""


@dataclass(frozen=True)
class StepStatus:
    """How one step stands, and why."""

    step: RecipeStep
    state: State
    reason: Message | None = None
    last_run: StepRecord | None = None
    """Its last good run. Show its figures as the study's only if the step is current."""
    fingerprint: Fingerprint | None = None
    """What it would be run with. There is none until all that it reads is at hand."""

    @property
    def current(self) -> StepRecord | None:
        """Its last run, if that is up to date."""
        return self.last_run if self.state is State.CURRENT else None


class StudyStatus:
    """The status of each step of a study. Making it reads files, and writes nothing."""

    def __init__(self, study: Study, records: Records, disk: Disk) -> None:
        self.study = study
        self.records = records
        self._disk = disk
        self.steps: dict[str, StepStatus] = {}
        """By id, in the order of the recipe."""
        for step in study.steps:
            self.refresh(step)

    @property
    def statement(self) -> StepRecord | None:
        """The statement's run, if it is up to date."""
        status = self.steps.get(STATEMENT)
        return status.current if status else None

    def written(self, output: FromStep | None) -> Written | None:
        """A step's output, if the step is current and wrote it."""
        status = self.steps.get(output.step) if output else None
        record = status.current if status else None
        return record.outputs.get(output.output) if output and record else None

    def refresh(self, step: RecipeStep) -> StepStatus:
        """Works out a step's status again, from those of the earlier steps."""
        self.steps[step.id] = self._status(step)
        return self.steps[step.id]

    def _status(self, step: RecipeStep) -> StepStatus:
        record = self.records.steps.get(step.id)
        if self.study.is_waiting(step):
            return StepStatus(step, State.WAITING)
        try:
            fingerprint = self._fingerprint(step)
        except InputError as error:
            return StepStatus(step, State.NO_SOURCE, error.message, record)
        state, reason = self._judge(step, record, fingerprint)
        return StepStatus(step, state, reason, record, fingerprint)

    def _judge(
        self, step: RecipeStep, record: StepRecord | None, fingerprint: Fingerprint | None
    ) -> tuple[State, Message | None]:
        if record and self.records.running == step.id:
            return State.OUT_OF_DATE, Message("Its last run has not finished.")
        outputs = record.outputs.values() if record else ()
        digests = {written: self._disk.result_digest(written) for written in outputs}
        edited = [output for output, now in digests.items() if now not in (output.digest, None)]
        if edited:
            return State.EDITED, Message("{names} was edited by hand.", names=_names(edited))
        if fingerprint is None:
            return State.OUT_OF_DATE, Message("An earlier step is not up to date.")
        gone = [output for output, now in digests.items() if now is None]
        if record and record.fingerprint == fingerprint and not gone:
            return State.CURRENT, None
        if record and record.edited_by_hand and not gone:
            return State.EDITED, Message(
                "{names} holds edits that you kept, but what it was made from has changed.",
                names=_names(list(digests)),
            )
        failure = self.records.failures.get(step.id)
        if failure and failure.fingerprint == fingerprint:
            return State.FAILED, Message("{line}", line=failure.message)
        if record is None:
            return State.OUT_OF_DATE, Message("It has not been run.")
        if gone:
            return State.OUT_OF_DATE, Message("{names} was deleted.", names=_names(gone))
        return State.OUT_OF_DATE, self._what_changed(step, record.fingerprint, fingerprint)

    def _what_changed(self, step: RecipeStep, before: Fingerprint, now: Fingerprint) -> Message:
        changed = [name for name in {**now, **before} if before.get(name) != now.get(name)]
        if _SOFTWARE in changed:
            return Message("It was run with another version of the plugin, or another algorithm.")
        labels = (self._disk.label(step, name) for name in changed)
        return Message("Changed since its last run: {names}.", names=listing(labels, 4))

    def _fingerprint(self, step: RecipeStep) -> Fingerprint | None:
        contents = {name: self._content(value) for name, value in self.study.values(step).items()}
        if not all(self.steps[earlier].current for earlier in self.study.needs(step)):
            return None
        contents[_SOFTWARE] = [plugin_version(), step.algorithm_id]
        return {name: short_hash(content) for name, content in contents.items()}

    def _content(self, value: object) -> object:
        """A value with each reference replaced by what identifies its content."""
        if isinstance(value, list):
            return [self._content(item) for item in value]
        if isinstance(value, DataFile):
            return [value.table, self._disk.source_digest(value)]
        if isinstance(value, FromStep):
            record = self.steps[value.step].current
            written = record.outputs.get(value.output) if record else None
            return [value.output, record and record.fingerprint, written and written.digest]
        return float(value) if type(value) is int else value  # a dialog gives 2.0 for 2


def short_hash(content: object) -> str:
    """A hash of anything that JSON can hold."""
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:16]


def _names(outputs: list[Written]) -> str:
    return listing(dict.fromkeys(Path(output.path).as_posix() for output in outputs), 3)
