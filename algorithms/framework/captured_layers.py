"""Finds the layers that a run was given, and captures them for another thread to read."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from qgis.core import (
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterMapLayer,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingUtils,
    QgsVectorLayer,
)

from ...engine.core.errors import InputError
from ...engine.core.messages import tr
from ...layers.read.sources import Source
from .inputs import Inputs, is_empty

_MESH_FILES = (".nc", ".ply", ".2dm")


def capture_inputs(
    algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
) -> dict[str, Source]:
    """Every layer given, by parameter. One that was given and is not found is an error."""
    inputs, sources = Inputs(algorithm, parameters, context), {}
    for definition in algorithm.parameterDefinitions():
        name, table = definition.name(), isinstance(definition, QgsProcessingParameterFeatureSource)
        if isinstance(definition, QgsProcessingParameterMultipleLayers):
            given = inputs.raw(name) or []
            for k, one in enumerate(_flattened(given)):
                sources[f"{name}[{k}]"] = capture(one, inputs.label_of(name), context, True)
        elif (table or isinstance(definition, QgsProcessingParameterMapLayer)) and (
            value := inputs.raw(name)
        ) is not None:
            sources[name] = capture(value, inputs.label_of(name), context, not table)
    return sources


def several(sources: Mapping[str, Source], name: str) -> list[Source]:
    """The captured layers of a parameter that takes any number."""
    return [source for key, source in sources.items() if key.startswith(f"{name}[")]


def _flattened(value: Any) -> list[Any]:
    if isinstance(value, list | tuple):
        return [one for item in value for one in _flattened(item)]
    return [] if is_empty(value) else [value]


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
