"""Reads parameters. Processing's own readers turn an empty or a wrong value into a default."""

from __future__ import annotations

import datetime
import math
import re
from collections.abc import Mapping
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterMapLayer,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameters,
    QgsProcessingUtils,
    QgsProperty,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDate, QDateTime, QVariant

from ...engine.core.errors import InputError, about
from ...engine.core.messages import tr
from ...formats.tables.cells import parse_names, parse_numbers
from ...layers.read.batches import plain_cell
from ...layers.read.sources import Source

_MESH_FILES = (".nc", ".ply", ".2dm")


def _is_empty(value: Any) -> bool:
    if isinstance(value, list | tuple):
        return all(map(_is_empty, value))
    if isinstance(value, QVariant | QDate | QDateTime):
        return bool(value.isNull())
    return value is None or (isinstance(value, str) and not value.strip())


class Inputs:
    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
    ) -> None:
        self.algorithm, self.parameters, self.context = algorithm, parameters, context

    def label(self, name: str) -> str:
        return str(self.algorithm.parameterDefinition(name).description())

    def declared(self, name: str) -> bool:
        return self.algorithm.parameterDefinition(name) is not None

    def only(self, name: str) -> dict[str, Any]:
        """For Processing's readers, which would crash on another parameter's deleted layer."""
        return {name: self.parameters[name]} if name in self.parameters else {}

    def value(self, name: str) -> Any:
        """What was given, or else the default, or else None. One not declared is None."""
        if not self.declared(name):
            return None
        value = self.parameters.get(name)
        if isinstance(value, QgsProcessingOutputLayerDefinition):
            value = value.sink
        if isinstance(value, QgsProperty):
            value = self._evaluate(name, value)
        if _is_empty(value):
            value = self.algorithm.parameterDefinition(name).defaultValue()
        return None if _is_empty(value) else value

    def optional_number(self, name: str) -> float | None:
        value = self.value(name)
        try:
            number = None if value is None else float(value)
            if number is None or math.isfinite(number):
                return number
        except (TypeError, ValueError):
            pass
        raise InputError(
            "'{label}' must be a number, not '{value}'.", label=self.label(name), value=value
        )

    def number(self, name: str) -> float:
        value = self.optional_number(name)
        if value is None:
            raise InputError("'{label}' needs a value.", label=self.label(name))
        return value

    def optional_count(self, name: str) -> int | None:
        return None if self.value(name) is None else self.count(name)

    def count(self, name: str) -> int:
        """A whole number, or the position of a choice."""
        return self.whole(name, self.number(name))

    def whole(self, name: str, value: float) -> int:
        if not value.is_integer():
            raise InputError(
                "'{label}' must be a whole number, not {value:g}.",
                label=self.label(name),
                value=value,
            )
        return int(value)

    def flag(self, name: str) -> bool:
        return bool(self.algorithm.parameterAsBoolean(self.only(name), name, self.context))

    def text(self, name: str) -> str | None:
        value = self.value(name)
        value = value[0] if isinstance(value, list) and len(value) == 1 else value
        return None if value is None else str(value)

    def fields(self, name: str) -> list[str]:
        value = self.value(name) or []
        names = value.split(";") if isinstance(value, str) else value
        return list(dict.fromkeys(str(field) for field in names if not _is_empty(field)))

    def cells(self, name: str) -> list[Any]:
        """A matrix's cells, end to end."""
        value = self.value(name) or []
        items = value.split(",") if isinstance(value, str) else value
        rows = [item if isinstance(item, list | tuple) else [item] for item in items]
        width = max(map(len, rows), default=0)
        return [plain_cell(cell) for row in rows for cell in [*row, *[None] * (width - len(row))]]

    def numbers(self, name: str) -> list[float]:
        """A matrix of one column. As text, commas, semicolons or spaces part its numbers."""
        value = self.value(name)
        cells = (
            re.split("[; ]", value) if isinstance(value, str) and ";" in value else self.cells(name)
        )
        cells = [
            word
            for c in cells
            for word in (c.split() if isinstance(c, str) else [c])
            if word is not None
        ]
        with about(self.label(name)):
            parsed = parse_numbers(cells, range(1, len(cells) + 1))
            if (wrong := np.isnan(parsed.values) | parsed.below | parsed.above).any():
                raise InputError("'{value}' is not a number.", value=cells[int(wrong.argmax())])
        return list(parsed.values.tolist())

    def pairs(self, name: str) -> list[tuple[str, str]]:
        """The rows of a matrix of two columns that are not blank, as text."""
        cells = parse_names(self.cells(name)).tolist()
        if len(cells) % 2:
            raise InputError("'{label}' takes two cells in each row.", label=self.label(name))
        return [pair for pair in zip(cells[::2], cells[1::2], strict=True) if any(pair)]

    def date(self, name: str) -> datetime.date | None:
        if self.value(name) is None:
            return None
        day = QgsProcessingParameters.parameterAsDate(
            self.algorithm.parameterDefinition(name), self.only(name), self.context
        )
        if not day.isValid():
            raise InputError("'{label}' must be a date such as 2025-12-31.", label=self.label(name))
        return datetime.date(day.year(), day.month(), day.day())

    def crs(self, name: str = "CRS") -> QgsCoordinateReferenceSystem:
        crs = self.algorithm.parameterAsCrs(self.only(name), name, self.context)
        if isinstance(text := self.value(name), str) and text != "ProjectCrs" and not crs.isValid():
            raise InputError("'{text}' is not a CRS that QGIS knows.", text=text)
        return crs

    def _evaluate(self, name: str, given: QgsProperty) -> Any:
        expressions = self.context.expressionContext()
        value, worked = given.value(expressions)
        if given.referencedFields(expressions, True) or (given.isActive() and not worked):
            raise InputError(
                "'{label}' takes one value for the whole run, not a field or a faulty expression.",
                label=self.label(name),
            )
        return value


def capture_inputs(
    algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
) -> dict[str, Source]:
    """Every layer given, by parameter. One that was given and is not found is an error."""
    inputs, sources = Inputs(algorithm, parameters, context), {}
    for definition in algorithm.parameterDefinitions():
        name, table = definition.name(), isinstance(definition, QgsProcessingParameterFeatureSource)
        if isinstance(definition, QgsProcessingParameterMultipleLayers):
            given = inputs.value(name) or []
            for k, one in enumerate(_flattened(given)):
                sources[f"{name}[{k}]"] = capture(one, inputs.label(name), context, True)
        elif (table or isinstance(definition, QgsProcessingParameterMapLayer)) and (
            value := inputs.value(name)
        ) is not None:
            sources[name] = capture(value, inputs.label(name), context, not table)
    return sources


def several(sources: Mapping[str, Source], name: str) -> list[Source]:
    """The captured layers of a parameter that takes any number."""
    return [source for key, source in sources.items() if key.startswith(f"{name}[")]


def _flattened(value: Any) -> list[Any]:
    if isinstance(value, list | tuple):
        return [one for item in value for one in _flattened(item)]
    return [] if _is_empty(value) else [value]


def capture(value: Any, label: str, context: QgsProcessingContext, any_kind: bool) -> Source:
    target, limits = value, []
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        target = value.source.value(context.expressionContext())[0]
        limits = [
            tr("selected features only") if value.selectedFeaturesOnly else "",
            tr("the first {count:,} rows", count=value.featureLimit)
            if value.featureLimit >= 0
            else "",
            value.filterExpression,
        ]
    layer = _find(target, context, any_kind)
    if layer is None or not layer.isValid():
        raise InputError(
            "'{label}': the layer '{layer}' cannot be opened.", label=label, layer=target
        )
    rows = None
    if isinstance(layer, QgsVectorLayer):
        rows = QgsProcessingUtils.variantToSource(value if limits else layer, context)
    return Source.capture(layer, rows, "; ".join(filter(None, limits)))


def _find(target: Any, context: QgsProcessingContext, any_kind: bool) -> QgsMapLayer | None:
    if isinstance(target, QgsMapLayer):
        return target
    hints = QgsProcessingUtils.LayerHint
    # Left to itself, Processing opens a UGRID TIN as points.
    first = hints.Mesh if any_kind and str(target).lower().endswith(_MESH_FILES) else hints.Vector
    layer = QgsProcessingUtils.mapLayerFromString(str(target), context, True, first)
    if layer is None and any_kind:
        layer = QgsProcessingUtils.mapLayerFromString(str(target), context)
    return layer
