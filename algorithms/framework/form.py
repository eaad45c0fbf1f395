"""Adds parameters and results to an algorithm, in the order in which its dialog shows them."""

from __future__ import annotations

import re
import threading
from copy import copy

from qgis.core import Qgis, QgsProcessingAlgorithm, QgsProcessingParameterNumber, QgsProject

from .help_texts import as_help, full_hint
from .output_kinds import Result
from .parameter import Parameter


class Form:
    """The dialog of one algorithm. `form.advanced` is its section for rarely used parameters."""

    def __init__(self, algorithm: QgsProcessingAlgorithm) -> None:
        self._algorithm = algorithm
        self._is_advanced = False
        self.parameters: list[Parameter] = []
        """All that have been added, to either section."""

    @property
    def advanced(self) -> Form:
        """The section of this form that is folded away."""
        section = copy(self)
        section._is_advanced = True
        return section

    def has(self, parameter: Parameter) -> bool:
        return self._algorithm.parameterDefinition(parameter.name) is not None

    def add(self, *items: Parameter | Result) -> None:
        """Adds each item. A parameter that several estimators declare is added only once."""
        for item in items:
            if isinstance(item, Result):
                self._algorithm.addOutput(item.definition())
            elif not self.has(item):
                self._add_parameter(item)

    def suggest(self, parameter: Parameter, pattern: str) -> None:
        """Opens the dialog on the project's layer whose name matches, if there is just one."""
        if threading.current_thread() is not threading.main_thread():
            return
        layers = QgsProject.instance().mapLayers().values()
        matches = [layer for layer in layers if re.search(pattern, layer.name(), re.IGNORECASE)]
        if len(matches) == 1:
            definition = self._algorithm.parameterDefinition(parameter.name)
            definition.setGuiDefaultValueOverride(matches[0].id())

    def _add_parameter(self, parameter: Parameter) -> None:
        definition = parameter.definition(self._algorithm)
        is_number = isinstance(definition, QgsProcessingParameterNumber)
        hint = full_hint(parameter.name, str(parameter.hint or ""), is_number=is_number)
        definition.setHelp(as_help(hint))
        if self._is_advanced:
            definition.setFlags(definition.flags() | Qgis.ProcessingParameterFlag.Advanced)
        self._algorithm.addParameter(definition)
        self.parameters.append(parameter)
