"""Shows a study's recipe as a Processing model, and reads the user's changes back from it.

The model is only a view. A model's file cannot hold relative paths, steps that wait for values, or
a value that several steps share without its being asked for at each run.
"""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

from qgis.core import Qgis, QgsProcessingModelAlgorithm

from ...engine.core.errors import InputError, about
from ...study.recipe import PROVIDER, WARNINGS, FromStep, Recipe, RecipeStep
from ...study.stages import step_title
from ...study.study import Study, items_of
from .model_builder import ModelBuilder
from .step_values import as_given, with_given

_SourceKind = Qgis.ProcessingModelChildParameterSource


def as_model(study: Study) -> QgsProcessingModelAlgorithm:
    """The recipe as a model. Its steps that wait for values are wired in like the others."""
    model = QgsProcessingModelAlgorithm(study.title)
    steps = [replace(step, values=_shown_values(study, step)) for step in study.steps]
    ModelBuilder(model).add_recipe(Recipe(steps))
    for step in study.steps:
        model.childAlgorithm(step.id).setDescription(step_title(step))
    return model


def from_model(study: Study, model: QgsProcessingModelAlgorithm) -> Study:
    """The study with the changes that were made to its model. It is not yet saved."""
    children: dict[str, Any] = {
        _step_id(name): child for name, child in model.childAlgorithms().items() if child.isActive()
    }
    values = {}
    for step_id, child in children.items():
        with about(child.description() or step_id):
            values[step_id] = _read_values(child)
    steps = _in_order(study, children, values)
    changed = replace(study, steps=steps)
    for step in steps:
        before = _shown_values(study, step)
        given = dict.fromkeys(before) | values[step.id]
        changes = {name: value for name, value in given.items() if value != before.get(name)}
        changed = with_given(changed, step.id, changes)
    return changed


def _shown_values(study: Study, step: RecipeStep) -> dict[str, object]:
    """A step's values as a model holds them. A model has no place for a step's warnings."""
    never_waiting = tuple(replace(other, waits_for=()) for other in study.steps)
    values = replace(study, steps=never_waiting).values(step)
    return {
        name: as_given(study, value)
        for name, value in values.items()
        if not any(
            isinstance(item, FromStep) and item.output == WARNINGS for item in items_of(value)
        )
    }


def _read_values(child: Any) -> dict[str, object]:
    values = {}
    for name, sources in child.parameterSources().items():
        items = [_read_source(source) for source in sources]
        values[name] = items[0] if len(items) == 1 else items
    return values


def _read_source(source: Any) -> object:
    if source.source() == _SourceKind.ChildOutput:
        return FromStep(_step_id(source.outputChildId()), source.outputName())
    if source.source() == _SourceKind.StaticValue:
        return source.staticValue()
    raise InputError(
        "In a study, a step takes typed values and the outputs of other steps. It cannot take a "
        "model input or a pre-calculated value."
    )


def _step_id(child_id: str) -> str:
    """The id of a step, from one such as `native:buffer_1`."""
    return re.sub(r"\W", "_", child_id.rpartition(":")[2])


def _in_order(
    study: Study, children: dict[str, Any], values: dict[str, dict[str, object]]
) -> tuple[RecipeStep, ...]:
    """The steps in the study's order, with each new one just before the first that needs it."""
    needs = {
        step_id: [
            item.step
            for value in step_values.values()
            for item in items_of(value)
            if isinstance(item, FromStep) and item.step in children
        ]
        for step_id, step_values in values.items()
    }
    ordered: dict[str, RecipeStep] = {}

    def place(step_id: str) -> None:
        if step_id not in ordered:
            for earlier in needs[step_id]:
                place(earlier)
            algorithm = children[step_id].algorithmId().removeprefix(f"{PROVIDER}:")
            stage = next((ordered[earlier].stage for earlier in needs[step_id]), "import")
            ordered[step_id] = study.step(step_id) or RecipeStep(
                step_id, algorithm, {}, stage=stage
            )

    for step_id in (*(step.id for step in study.steps if step.id in children), *children):
        place(step_id)
    return tuple(ordered.values())
