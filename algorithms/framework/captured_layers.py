"""Finds the layers that a run was given, and captures them for another thread to read."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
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
from ...layers.read.sources import AS_CSV, Source
from .inputs import Inputs, is_empty

_MESH_FILES = (".nc", ".ply", ".2dm")
_ONE_LAYER = (QgsProcessingParameterFeatureSource, QgsProcessingParameterMapLayer)


def capture_inputs(
    algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
) -> dict[str, Source]:
    """Captures every input layer, by its parameter. One that cannot be opened is an error."""
    inputs = Inputs(algorithm, with_text_tables(algorithm, parameters), context)
    sources = {}
    for definition in algorithm.parameterDefinitions():
        name = definition.name()
        label = definition.description()
        if isinstance(definition, QgsProcessingParameterMultipleLayers):
            for position, layer in enumerate(_flattened(inputs.raw(name))):
                sources[f"{name}[{position}]"] = capture(layer, label, context, any_kind=True)
        elif isinstance(definition, _ONE_LAYER) and inputs.raw(name) is not None:
            any_kind = isinstance(definition, QgsProcessingParameterMapLayer)
            sources[name] = capture(inputs.raw(name), label, context, any_kind=any_kind)
    return sources


def with_text_tables(
    algorithm: QgsProcessingAlgorithm, parameters: Mapping[str, Any]
) -> dict[str, Any]:
    """The parameters, with each table in a `.txt` file named so that Processing can open it."""
    return {
        name: _openable(value)
        if isinstance(algorithm.parameterDefinition(name), QgsProcessingParameterFeatureSource)
        else value
        for name, value in parameters.items()
    }


def _openable(value: Any) -> Any:
    """The value, or the name by which GDAL opens it if it is the path of a `.txt` file."""
    is_text = isinstance(value, str) and value.lower().endswith(".txt") and Path(value).is_file()
    return AS_CSV + value if is_text else value


def several(sources: Mapping[str, Source], name: str) -> list[Source]:
    """The captured layers of a parameter that takes any number."""
    return [source for key, source in sources.items() if key.startswith(f"{name}[")]


def _flattened(value: Any) -> list[Any]:
    if isinstance(value, list | tuple):
        return [layer for item in value for layer in _flattened(item)]
    return [] if is_empty(value) else [value]


def capture(value: Any, label: str, context: QgsProcessingContext, *, any_kind: bool) -> Source:
    """Captures the layer that a parameter's value names. `any_kind` allows a mesh or a DEM."""
    is_definition = isinstance(value, QgsProcessingFeatureSourceDefinition)
    target = value.source.value(context.expressionContext())[0] if is_definition else value
    layer = _find(target, context, any_kind)
    if layer is None or not layer.isValid():
        raise InputError(
            "'{label}': the layer '{layer}' cannot be opened.", label=label, layer=target
        )
    rows = None
    if isinstance(layer, QgsVectorLayer):
        rows = QgsProcessingUtils.variantToSource(value if is_definition else layer, context)
    return Source.capture(layer, rows, _restriction(value) if is_definition else "")


def _restriction(definition: QgsProcessingFeatureSourceDefinition) -> str:
    """In words, how the dialog's options limit the rows of a layer."""
    limits = []
    if definition.selectedFeaturesOnly:
        limits.append(tr("selected features only"))
    if definition.featureLimit >= 0:
        limits.append(tr("the first {count:,} rows", count=definition.featureLimit))
    if definition.filterExpression:
        limits.append(definition.filterExpression)
    return "; ".join(limits)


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
