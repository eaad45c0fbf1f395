"""Turns a recipe into a Processing model, laid out in three columns for the modeller."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource as ValueSource,
    QgsProcessingModelOutput,
    QgsProcessingModelParameter,
)
from qgis.PyQt.QtCore import QPointF

from ...study.recipe import FromCaller, FromStep, Recipe, RecipeStep

# Places on the modeller's canvas.
_INPUTS_X = 140
_STEPS_X = 520
_OUTPUTS_X = 880
_FIRST_INPUT_Y = 50
_FIRST_STEP_Y = 100
_INPUT_HEIGHT = 62
_ROW_HEIGHT = 60
_OUTPUT_DROP = 20


class ModelBuilder:
    """Fills an empty model. The model is the recipe's caller."""

    def __init__(self, model: QgsProcessingModelAlgorithm) -> None:
        self._model = model
        self._inputs: list[str] = []
        self._output_labels: dict[str, str] = {}
        self._y = _FIRST_STEP_Y

    def add_input(self, definition: Any, name: str) -> None:
        """Adds a copy of a parameter to the end of the model's dialog, under this name."""
        copy = definition.clone()
        copy.setName(name)
        box = QgsProcessingModelParameter(name)
        box.setPosition(QPointF(_INPUTS_X, _FIRST_INPUT_Y + _INPUT_HEIGHT * len(self._inputs)))
        self._model.addModelParameter(copy, box)
        self._inputs.append(name)

    def add_recipe(self, recipe: Recipe) -> None:
        """Adds the steps. An input that the model lacks is copied from the first step to use it."""
        for step in recipe.steps:
            self._add_step(step)
        self._model.setParameterOrder(self._inputs)
        self._model.updateDestinationParameters()
        for name, label in self._output_labels.items():
            self._model.parameterDefinition(name).setDescription(label)

    def _add_step(self, step: RecipeStep) -> None:
        child = QgsProcessingModelChildAlgorithm(step.algorithm_id)
        algorithm = child.algorithm()
        child.setChildId(step.id)
        child.setDescription(algorithm.displayName())
        child.setPosition(QPointF(_STEPS_X, self._y))
        for name, value in step.values.items():
            if isinstance(value, FromCaller) and value.parameter not in self._inputs:
                self.add_input(algorithm.parameterDefinition(name), value.parameter)
            child.addParameterSources(name, _sources_of(value))
        outputs: Any = {}
        for row, (output, name) in enumerate(step.keeps.items()):
            # QGIS makes the output's id from its label, so the real label is set at the end.
            box = QgsProcessingModelOutput(name, name)
            box.setChildId(step.id)
            box.setChildOutputName(output)
            box.setPosition(QPointF(_OUTPUTS_X, self._y + _OUTPUT_DROP + _ROW_HEIGHT * row))
            outputs[name] = box
            self._output_labels[name] = algorithm.parameterDefinition(output).description()
        child.setModelOutputs(outputs)
        self._model.addChildAlgorithm(child)
        self._y += _ROW_HEIGHT * max(len(outputs), 2)


def _sources_of(value: object) -> list[ValueSource]:
    """A parameter that takes several layers has a source for each that a step makes."""
    if isinstance(value, list) and any(isinstance(item, FromStep) for item in value):
        return [_source_of(item) for item in value]
    return [_source_of(value)]


def _source_of(value: object) -> ValueSource:
    if isinstance(value, FromCaller):
        return ValueSource.fromModelParameter(value.parameter)
    if isinstance(value, FromStep):
        return ValueSource.fromChildOutput(value.step, value.output)
    return ValueSource.fromStaticValue(value)
