"""Adds parameters and results to an algorithm, and says how its dialog lays them out."""

from __future__ import annotations

import re
import threading
from collections.abc import Iterable, Sequence
from copy import copy
from typing import Any

from qgis.core import Qgis, QgsProcessingAlgorithm, QgsProcessingParameterNumber, QgsProject

from ...engine.core.messages import Message
from ...study.form_layout import Condition, FormLayout, Grid, GridRow, Offer, Recall, Topic
from .help_texts import as_help, full_hint
from .input_kinds import Choice
from .output_kinds import Output, Result
from .parameter import Parameter

XYZ = ("X", "Y", "Z")


class Form:
    """The dialog of one algorithm. `form.advanced` is its section for rarely used parameters.

    The modeller and a batch list the parameters in the order in which they are added. The dialog
    follows `layout`: the first output is on its main page, and the others have a page of their own.
    """

    def __init__(self, algorithm: QgsProcessingAlgorithm) -> None:
        self._algorithm = algorithm
        self._is_advanced = False
        self._topic: Topic | None = None
        self.parameters: list[Parameter] = []
        """All that have been added, to any section."""
        self.layout = FormLayout()

    @property
    def advanced(self) -> Form:
        """The section of this form that is folded away."""
        section = copy(self)
        section._is_advanced = True
        return section

    def on(self, topic: Topic) -> Form:
        """The section of this form that is on a page of the dialog."""
        section = copy(self)
        section._topic = topic
        section._is_advanced = self._is_advanced or topic.is_advanced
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

    def row(
        self,
        label: Message,
        parameters: Sequence[Parameter],
        captions: Sequence[Message | str] = XYZ,
    ) -> None:
        """Adds parameters that stand on one line, each under its caption."""
        self.add(*parameters)
        self.arrange(Grid(captions, [GridRow(label, [item.name for item in parameters])]))

    def arrange(self, grid: Grid) -> None:
        """Shows parameters as a grid, in the place of the first of them."""
        self.layout.grids.append(grid)

    def show_if(self, choice: Choice[Any], options: Iterable[Any], *parameters: Parameter) -> None:
        """Hides parameters in the dialog, unless one of these options is chosen."""
        condition = Condition(choice.name, frozenset(map(choice.position, options)))
        self.layout.conditions.update({parameter.name: condition for parameter in parameters})

    def offer(self, layer: Parameter, recall: Recall, *parameters: Parameter, **keys: str) -> None:
        """Has the dialog fill in these parameters from a layer's history. An earlier offer wins.

        `recall` knows each under its name, or under the key that `keys` has for that name.
        """
        named = {
            parameter.name: keys.get(parameter.name, parameter.name) for parameter in parameters
        }
        self.layout.offers.append(Offer(layer.name, recall, named))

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
        if self._topic:
            self.layout.topics[parameter.name] = self._topic
        elif isinstance(parameter, Output) and self._has_output():
            self.layout.topics[parameter.name] = Topic.OUTPUTS
        parameter.lay_out(self.layout)
        self.parameters.append(parameter)

    def _has_output(self) -> bool:
        outputs = (item for item in self.parameters if isinstance(item, Output))
        return any(output.name not in self.layout.topics for output in outputs)
