"""Declares an algorithm's parameters and outputs, in few words."""

from __future__ import annotations

import re
import threading
from collections.abc import Sequence
from typing import Any

from qgis.core import (
    Qgis,
    QgsProcessingAlgorithm,
    QgsProcessingOutputBoolean,
    QgsProcessingOutputMultipleLayers,
    QgsProcessingOutputNumber,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterDateTime,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExpression,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterMapLayer,
    QgsProcessingParameterMatrix,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
    QgsProcessingParameterVectorDestination,
    QgsProject,
)

from ...engine.core.messages import tr
from .help_texts import as_help, full_hint

Kind = Qgis.ProcessingSourceType


class Form:
    """Each method adds one parameter. `hint` is its tooltip. `form.advanced` adds rare ones."""

    def __init__(self, algorithm: QgsProcessingAlgorithm, *, advanced: bool = False) -> None:
        self._algorithm, self._advanced = algorithm, advanced

    @property
    def advanced(self) -> Form:
        return Form(self._algorithm, advanced=True)

    def has(self, name: str) -> bool:
        return self._algorithm.parameterDefinition(name) is not None

    def table(
        self,
        name: str,
        label: str,
        hint: str = "",
        *,
        kind: Kind = Kind.Vector,
        optional: bool = False,
    ) -> None:
        self._add(QgsProcessingParameterFeatureSource(name, label, [kind], optional=optional), hint)

    def suggest(self, name: str, pattern: str) -> None:
        """The dialog opens on the project's layer with such a name, if there is just one."""
        if threading.current_thread() is threading.main_thread():
            layers = QgsProject.instance().mapLayers().values()
            found = [own.id() for own in layers if re.search(pattern, own.name(), re.IGNORECASE)]
            if len(found) == 1:
                self._algorithm.parameterDefinition(name).setGuiDefaultValueOverride(found[0])

    def layer(
        self, name: str, label: str, hint: str, kinds: Sequence[Kind], *, optional: bool = True
    ) -> None:
        self._add(
            QgsProcessingParameterMapLayer(name, label, optional=optional, types=list(kinds)), hint
        )

    def layers(self, name: str, label: str, hint: str, *, optional: bool = True) -> None:
        self._add(
            QgsProcessingParameterMultipleLayers(name, label, Kind.MapLayer, optional=optional),
            hint,
        )

    def expression(self, name: str, label: str, parent: str, hint: str = "") -> None:
        self._add(QgsProcessingParameterExpression(name, label, None, parent, True), hint)

    def date(self, name: str, label: str, hint: str = "") -> None:
        kind = Qgis.ProcessingDateTimeParameterDataType.Date
        self._add(QgsProcessingParameterDateTime(name, label, kind, optional=True), hint)

    def field(
        self,
        name: str,
        label: str,
        parent: str,
        hint: str = "",
        *,
        several: bool = False,
        optional: bool = True,
    ) -> None:
        """Of any type, since a CSV's numbers are often text. That of a file is typed."""
        if isinstance(self._algorithm.parameterDefinition(parent), QgsProcessingParameterFile):
            self.text(name, label, hint)
            return
        parameter = QgsProcessingParameterField(
            name, label, parentLayerParameterName=parent, allowMultiple=several, optional=optional
        )
        self._add(parameter, hint)

    def number(
        self,
        name: str,
        label: str,
        default: float | None = None,
        hint: str = "",
        *,
        least: float | None = None,
        most: float | None = None,
        whole: bool = False,
        required: bool = False,
    ) -> None:
        """With no default it is optional, unless required."""
        kinds = Qgis.ProcessingNumberParameterType
        parameter = QgsProcessingParameterNumber(
            name,
            label,
            kinds.Integer if whole else kinds.Double,
            default,
            default is None and not required,
        )
        if least is not None:
            parameter.setMinimum(least)
        if most is not None:
            parameter.setMaximum(most)
        self._add(parameter, hint)

    def count(
        self, name: str, label: str, default: int | None = None, hint: str = "", *, least: int = 0
    ) -> None:
        self.number(name, label, default, hint, least=least, whole=True)

    def choice(
        self, name: str, label: str, options: Sequence[str], hint: str = "", *, default: int = 0
    ) -> None:
        """One of some options. Models store positions, so add only at the end."""
        self._add(
            QgsProcessingParameterEnum(name, label, list(options), defaultValue=default), hint
        )

    def flag(self, name: str, label: str, hint: str = "", *, default: bool = False) -> None:
        self._add(QgsProcessingParameterBoolean(name, label, default), hint)

    def text(
        self,
        name: str,
        label: str,
        hint: str = "",
        default: str | None = None,
        *,
        long: bool = False,
    ) -> None:
        self._add(QgsProcessingParameterString(name, label, default, long, True), hint)

    def suffix(self) -> None:
        self.text(
            "SUFFIX", tr("Suffix for the new fields"), tr("To keep several results in one layer.")
        )

    def matrix(self, name: str, label: str, headings: Sequence[str], hint: str = "") -> None:
        self._add(
            QgsProcessingParameterMatrix(name, label, 1, False, list(headings), optional=True), hint
        )

    def crs(self, name: str, label: str, hint: str = "") -> None:
        self._add(QgsProcessingParameterCrs(name, label, optional=True), hint)

    def file(self, name: str, label: str, patterns: str, *, optional: bool = False) -> None:
        self._add(
            QgsProcessingParameterFile(name, label, optional=optional, fileFilter=patterns), ""
        )

    def sink(
        self, name: str, label: str, kind: Kind = Kind.Vector, *, optional: bool = False
    ) -> None:
        default: Any = "TEMPORARY_OUTPUT" if optional else None
        self._add(QgsProcessingParameterFeatureSink(name, label, kind, default, optional), "")

    def extra_sink(self, name: str, label: str, kind: Kind = Kind.Vector) -> None:
        """One that is skipped unless it is asked for."""
        self._add(QgsProcessingParameterFeatureSink(name, label, kind, None, True, False), "")

    def report(self, label: str, name: str = "REPORT") -> None:
        pages = tr("HTML files (*.html)")
        self._add(
            QgsProcessingParameterFileDestination(name, label, pages, "TEMPORARY_OUTPUT", True),
            "",
        )

    def stored_layer(self, name: str, label: str) -> None:
        """A file, even when it is temporary."""
        self._add(QgsProcessingParameterVectorDestination(name, label, Kind.VectorPolygon), "")

    def many_layers(self, name: str, label: str) -> None:
        self._algorithm.addOutput(QgsProcessingOutputMultipleLayers(name, label))

    def destination(self, name: str, label: str, patterns: str) -> None:
        self._add(QgsProcessingParameterFileDestination(name, label, patterns), "")

    def figure(self, name: str, label: str) -> None:
        self._algorithm.addOutput(QgsProcessingOutputNumber(name, label))

    def verdict(self, name: str, label: str) -> None:
        self._algorithm.addOutput(QgsProcessingOutputBoolean(name, label))

    def _add(self, parameter: QgsProcessingParameterDefinition, hint: str) -> None:
        """One that several estimators declare is added once."""
        if self.has(parameter.name()):
            return
        number = isinstance(parameter, QgsProcessingParameterNumber)
        parameter.setHelp(as_help(full_hint(parameter.name(), hint, number=number)))
        if self._advanced:
            parameter.setFlags(parameter.flags() | Qgis.ProcessingParameterFlag.Advanced)
        self._algorithm.addParameter(parameter)
