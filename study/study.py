"""A study: a recipe with its own inputs, kept in a folder with its results and its reports.

    study.json      the recipe, which `study_file.py` reads and writes
    data/           a copy of each source file that lies outside the folder
    results/        a GeoPackage for each step, and `records.json`, which says what made each
    reports/        the steps' pages, and the technical report
    versions/       the named versions
    set-aside/      results that were edited by hand or are no longer used

Every path in a study is relative to its folder.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from .recipe import FromCaller, FromStep, GradeFields, RecipeStep

STUDY_FILE = "study.json"
DATA = "data"
RESULTS = "results"
REPORTS = "reports"
VERSIONS = "versions"
SET_ASIDE = "set-aside"

GRADES = "FIELDS"
"""The input that lists the study's grades. The cutoff applies to the first."""
STATEMENT = "statement"
"""The id of the step whose figures are the study's."""
_BLOCKS = "BLOCKS"


@dataclass(frozen=True)
class DataFile:
    """A file that a study reads."""

    path: str
    """What the steps read. It is always inside the study's folder."""
    table: str = ""
    """The table or the sheet in it, if it has several."""
    original: str = ""
    """The file outside the folder of which `path` is a copy. Each run refreshes that copy."""


@dataclass(frozen=True)
class Study:
    """A study as its file has it. A change gives a new `Study`, which is then to be saved."""

    path: Path
    """Its file."""
    inputs: Mapping[str, object]
    """What its steps take `FromCaller`: each `DataFile`, and values that several steps share."""
    steps: tuple[RecipeStep, ...]
    reasons: Mapping[str, str] = field(default_factory=dict)
    """Why each value that was worked out from the data is what it is, by `step.PARAMETER`."""
    revision: str = ""
    """A hash of the file as it was read, by which a save notices another window's changes."""

    @property
    def folder(self) -> Path:
        return self.path.parent

    @property
    def title(self) -> str:
        return str(self.inputs.get("TITLE") or self.folder.name)

    @property
    def grades(self) -> list[str]:
        names = self.inputs.get(GRADES)
        return [str(name) for name in names] if isinstance(names, list) else []

    def step(self, step_id: str) -> RecipeStep | None:
        """The step that has this id, if there is one."""
        return next((step for step in self.steps if step.id == step_id), None)

    def is_waiting(self, step: RecipeStep) -> bool:
        """Whether a step is passed over, because it lacks values that only the user can give."""
        return bool(step.waits_for) and self.values(step).keys().isdisjoint(step.waits_for)

    def values(self, step: RecipeStep) -> dict[str, object]:
        """What a step is run with. The only references left are `DataFile` and `FromStep`.

        No `FromStep` names a step that is waiting. Empty values are left out.
        """
        followed = {name: self._followed(value) for name, value in step.values.items()}
        return {name: value for name, value in followed.items() if not _is_blank(value)}

    def needs(self, step: RecipeStep) -> list[str]:
        """The ids of the steps whose outputs a step reads."""
        read = (item for value in self.values(step).values() for item in items_of(value))
        return list(dict.fromkeys(item.step for item in read if isinstance(item, FromStep)))

    def behind(self, step: RecipeStep) -> set[str]:
        """The ids of a step and of every step that it rests on, however indirectly."""
        ids = {step.id}
        for earlier in reversed(self.steps):
            if earlier.id in ids:
                ids.update(self.needs(earlier))
        return ids

    def final_blocks(self) -> FromStep | None:
        """The block layer that the statement reads. It has the fields of all the stages."""
        statement = self.step(STATEMENT)
        blocks = self.values(statement).get(_BLOCKS) if statement else None
        return blocks if isinstance(blocks, FromStep) else None

    def with_inputs(self, changes: Mapping[str, object]) -> Study:
        """The study with these inputs changed, for every step that takes them."""
        return replace(self, inputs={**self.inputs, **changes})

    def with_values(self, step_id: str, changes: Mapping[str, object]) -> Study:
        """The study with these parameters of one step changed. None clears a parameter.

        A value that the step takes from the study's inputs is changed there, for all the steps.
        """
        (step,) = (step for step in self.steps if step.id == step_id)
        values = dict(step.values)
        inputs = dict(self.inputs)
        for name, value in changes.items():
            present = values.get(name)
            if isinstance(present, FromCaller) and not isinstance(value, FromStep | FromCaller):
                inputs[present.parameter] = value
            elif _is_blank(value):
                values.pop(name, None)
            else:
                values[name] = value
        changed = replace(step, values=values)
        steps = tuple(changed if other is step else other for other in self.steps)
        outdated = {f"{step_id}.{name}" for name in changes}
        reasons = {key: reason for key, reason in self.reasons.items() if key not in outdated}
        return replace(self, inputs=inputs, steps=steps, reasons=reasons)

    def _followed(self, value: object) -> object:
        if isinstance(value, FromCaller):
            return self.inputs.get(value.parameter)
        if isinstance(value, GradeFields):
            return value.of(self.grades)
        if isinstance(value, FromStep):
            source = self.step(value.step)
            if source and self.is_waiting(source):
                is_passed_on = value.output == source.passes_on
                return self._followed(source.values.get(_BLOCKS)) if is_passed_on else None
        if isinstance(value, list) and any(map(_is_reference, value)):
            followed = [item for part in value for item in items_of(self._followed(part))]
            return [item for item in followed if item is not None]
        return value


def items_of(value: object) -> Iterator[object]:
    """Each item of a value that is a list, or else the value itself."""
    yield from value if isinstance(value, list) else [value]


def _is_reference(value: object) -> bool:
    return isinstance(value, FromCaller | FromStep | GradeFields)


def _is_blank(value: object) -> bool:
    if isinstance(value, list):
        return all(map(_is_blank, value))
    return value is None or value == ""
