"""What the report knows of one step of a study."""

from __future__ import annotations

from collections.abc import Collection
from functools import cached_property
from typing import Any, Protocol

from ...study.estimate_names import grade_of
from ...study.history import Step
from ...study.plan_rows import CAPPED
from ...study.recipe import FromCaller, FromStep, RecipeStep
from ...study.records import Written
from ...study.stages import step_title
from ...study.status import StepStatus
from ...study.study import DataFile, Study, items_of
from ..common.provenance import AlgorithmWording, settings_of
from .quoted_page import QuotedPage

Row = dict[str, Any]


class Results(Protocol):
    """What reads a study's files for the report."""

    def rows(self, written: Written, most: int = -1) -> list[Row]:
        """The rows of a table, or only the first few."""

    def last_step(self, written: Written) -> Step:
        """What the step that wrote a table recorded in its history."""

    def text(self, written: Written) -> str:
        """What a page holds."""

    def digest(self, file: DataFile) -> str:
        """The hash of a source file, as the steps read it."""

    def wording(self, step: RecipeStep) -> AlgorithmWording:
        """How a step's dialog shows it."""


class StepResult:
    """A step with what it wrote. Nothing is read from one that is not up to date."""

    def __init__(self, study: Study, status: StepStatus, results: Results) -> None:
        self.study = study
        self.status = status
        self.step = status.step
        self.title = step_title(status.step)
        self.values = study.values(status.step)
        self.wording = results.wording(status.step)
        self.outputs = status.current.outputs if status.current else {}
        self.figures = status.current.figures if status.current else {}
        self._results = results

    def rows(self, output: str = "OUTPUT", most: int = -1) -> list[Row]:
        """The rows of a small table. There are none if the step did not write it."""
        written = self.outputs.get(output)
        return self._results.rows(written, most) if written else []

    def graded_rows(self, output: str = "OUTPUT") -> list[Row]:
        """The same, with each row's `field` named as the study names that grade."""
        return [{**row, "field": self.grade(row["field"])} for row in self.rows(output)]

    def grade(self, field: str) -> str:
        """The study's grade that a field is the capped value or the estimate of, or the field."""
        grade = grade_of(field).removesuffix(CAPPED)
        return grade if grade in self.study.grades else field

    @cached_property
    def history(self) -> Step:
        """What it recorded of its run."""
        tables = (written for written in self.outputs.values() if written.table)
        return next(map(self._results.last_step, tables), Step())

    @cached_property
    def page(self) -> QuotedPage:
        """Its own page, which is empty if it has none."""
        written = self.outputs.get("REPORT")
        return QuotedPage(self._results.text(written) if written else "")

    def given_values(self) -> dict[str, object]:
        """Its parameters, other than layers and the study's inputs that are at their defaults."""
        defaults = {name: wording.default for name, wording in self.wording.parameters.items()}
        return {
            name: value
            for name, value in self.values.items()
            if not (value == defaults.get(name) and isinstance(self.step.values[name], FromCaller))
            and not any(isinstance(item, DataFile | FromStep) for item in items_of(value))
        }

    def settings(self, always: Collection[str] = ()) -> list[tuple[str, str]]:
        """The label and the text of each given value, and of those that are `always` stated."""
        given = self.given_values()
        stated = {
            name: self.values.get(name, wording.default)
            for name, wording in self.wording.parameters.items()
            if name in given or name in always
        }
        return self.settings_of(stated)

    def settings_of(self, values: dict[str, object]) -> list[tuple[str, str]]:
        """The label and the text of each of these parameters."""
        given = {name: value for name, value in values.items() if value is not None}
        # With no defaults to go by, a first choice or a switch that is off is stated too.
        labels = {name: own._replace(default=None) for name, own in self.wording.parameters.items()}
        return list(settings_of(Step(parameters=given), self.wording._replace(parameters=labels)))
