"""What a step's form shows: each input with its value, and where that value comes from."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import Qgis, QgsApplication

from ...engine.core.messages import listing, tr
from ...layers.studies.step_values import as_given
from ...reports.common.numbers import NOTHING
from ...study.recipe import FromCaller, FromStep, GradeFields, RecipeStep
from ...study.stages import step_title
from ...study.status import StudyStatus
from ...study.study import STATEMENT, DataFile, Study, items_of
from ..dialogs.entry import Entry

_PRICES = "METALS"


def step_entries(status: StudyStatus, step: RecipeStep, algorithm: Any) -> list[Entry]:
    """An entry for each input of the step's algorithm."""
    return [
        _entry(status, step, definition)
        for definition in algorithm.parameterDefinitions()
        if not definition.isDestination()
        and not definition.flags() & Qgis.ProcessingParameterFlag.Hidden
    ]


def last_made(status: StudyStatus, value: object) -> object:
    """What opens a layer that a step reads, as it was last made. It serves to list its fields."""
    if not isinstance(value, FromStep):
        return as_given(status.study, value)
    record = status.records.steps.get(value.step)
    written = record.outputs.get(value.output) if record else None
    folder = status.study.folder
    return written.uri(folder) if written and (folder / written.path).is_file() else None


def _entry(status: StudyStatus, step: RecipeStep, definition: Any) -> Entry:
    study = status.study
    name = definition.name()
    stated = step.values.get(name)
    value = study.values(step).get(name)
    is_from_step = any(isinstance(item, FromStep) for item in items_of(stated))
    if is_from_step or (isinstance(value, DataFile) and _is_source(stated)):
        origins = listing(_origin(study, item) for item in items_of(value or stated))
        return Entry(definition, last_made(status, value), origins, is_fixed=True)
    if _follows_grades(step, name):
        names = listing(items_of(value)) if value else NOTHING
        note = tr("{names}, from the grades under Inputs", names=names)
        return Entry(definition, value, note, is_fixed=True)
    if value is None and name == _PRICES and study.is_waiting(step):
        return Entry(definition, [[field] for field in _estimated_grades(study)])
    note = study.reasons.get(f"{step.id}.{name}", "")
    if isinstance(stated, FromCaller) and value is not None and _readers(study, stated) > 1:
        note = tr("It is shared with other stages, and changes there too.")
    shown = definition.defaultValue() if value is None else as_given(study, value)
    return Entry(definition, shown, note)


def _is_source(stated: object) -> bool:
    """Whether a value is one of the inputs that the study was created from."""
    creation = QgsApplication.processingRegistry().algorithmById("orekrige:createstudy")
    return isinstance(stated, FromCaller) and bool(creation.parameterDefinition(stated.parameter))


def _follows_grades(step: RecipeStep, name: str) -> bool:
    """Whether a parameter hands on all the grades, so that later stages need it as it is."""
    lists = ("FIELD", "OTHER_FIELDS") if "OTHER_FIELDS" in step.values else ("FIELDS",)
    items = items_of(step.values.get(name))
    return name in lists and all(isinstance(item, GradeFields) for item in items)


def _origin(study: Study, item: object) -> str:
    if isinstance(item, FromStep) and (step := study.step(item.step)):
        return tr("from {step}", step=step_title(step))
    if isinstance(item, DataFile):
        return tr(
            "{file}, which is changed under Inputs", file=Path(item.original or item.path).name
        )
    return str(item)


def _readers(study: Study, shared: FromCaller) -> int:
    return sum(shared in step.values.values() for step in study.steps)


def _estimated_grades(study: Study) -> list[object]:
    statement = study.step(STATEMENT)
    fields = study.values(statement).get("GRADE_FIELDS") if statement else None
    return list(items_of(fields)) if fields else []
