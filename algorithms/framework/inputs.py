"""Reads the values that a run was given.

Processing's own readers are seldom used, since they turn an empty value into 0.
"""

from __future__ import annotations

from typing import Any, Generic, TypeVar

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProperty,
)
from qgis.PyQt.QtCore import QDate, QDateTime, QVariant

from ...engine.core.errors import InputError
from ...layers.contexts import BorrowedContext
from ...layers.read.sources import Source
from .parameter import Parameter

Value = TypeVar("Value", covariant=True)


class Input(Parameter, Generic[Value]):
    """A parameter that gives a value of some type."""

    def read(self, inputs: Inputs) -> Value | None:
        """Its value in a run, or None if it is empty."""
        raise NotImplementedError

    def missing(self, label: str) -> InputError:
        """The error for a run that needs its value and has none."""
        return InputError("'{label}' needs a value.", label=label)


def is_empty(value: Any) -> bool:
    """Whether a value is None, NULL, blank text, or a list of nothing else."""
    if isinstance(value, list | tuple):
        return all(map(is_empty, value))
    if isinstance(value, QVariant | QDate | QDateTime):
        return bool(value.isNull())
    return value is None or (isinstance(value, str) and not value.strip())


class Inputs:
    """Reads parameters as a dictionary is read: `run[CUTOFF]`, `run.get(CUTOFF)`, `CUTOFF in run`.

    A parameter that this algorithm does not declare is empty, so that one reader can serve
    algorithms with and without it. `sources` has the layers that were captured, by name.
    """

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        sources: dict[str, Source] | None = None,
    ) -> None:
        self.algorithm = algorithm
        self.parameters = parameters
        self._context = BorrowedContext(context)
        self.sources = {} if sources is None else sources

    @property
    def context(self) -> QgsProcessingContext:
        return self._context.get()

    def __getitem__(self, parameter: Input[Value]) -> Value:
        """The value of a parameter that must have one."""
        value = parameter.read(self)
        if value is None:
            raise parameter.missing(self.label(parameter))
        return value

    def get(self, parameter: Input[Value]) -> Value | None:
        """The value of a parameter, or None if it is empty."""
        return parameter.read(self)

    def __contains__(self, parameter: Parameter) -> bool:
        """Whether a parameter has a value, which may be its default."""
        return self.raw(parameter.name) is not None

    def declares(self, parameter: Parameter) -> bool:
        """Whether this algorithm has the parameter at all."""
        return self.algorithm.parameterDefinition(parameter.name) is not None

    def label(self, parameter: Parameter) -> str:
        """A parameter's label, as this algorithm words it."""
        return self.label_of(parameter.name)

    def label_of(self, name: str) -> str:
        """The label of the parameter that has this name."""
        return str(self.algorithm.parameterDefinition(name).description())

    def only(self, name: str) -> dict[str, Any]:
        """The run's parameters cut down to one, for Processing's readers.

        They crash if any other parameter holds a layer that has been deleted.
        """
        return {name: self.parameters[name]} if name in self.parameters else {}

    def raw(self, name: str) -> Any:
        """What was given under a name, as it came, or else the default, or else None."""
        definition = self.algorithm.parameterDefinition(name)
        if definition is None:
            return None
        value = self.parameters.get(name)
        if isinstance(value, QgsProcessingOutputLayerDefinition):
            value = value.sink
        if isinstance(value, QgsProperty):
            value = self._evaluate(value, definition.description())
        if is_empty(value):
            value = definition.defaultValue()
        return None if is_empty(value) else value

    def text_of(self, name: str) -> str | None:
        """What was given under a name, as text. A list of one item counts as that item."""
        value = self.raw(name)
        if isinstance(value, list) and len(value) == 1:
            value = value[0]
        return None if value is None else str(value)

    def _evaluate(self, dynamic: QgsProperty, label: str) -> Any:
        """The value of a data-defined parameter, which must not vary from row to row."""
        expressions = self.context.expressionContext()
        value, worked = dynamic.value(expressions)
        if dynamic.referencedFields(expressions, True) or (dynamic.isActive() and not worked):
            raise InputError(
                "'{label}' takes one value for the whole run, not a field or a faulty expression.",
                label=label,
            )
        return value
