"""Turns a run into a step of a history, and a layer's history into a report's provenance."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import datetime, timezone

from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsProcessingAlgorithm,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterMatrix,
)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt

from ...engine.core.messages import Log
from ...layers.coordinate_systems import crs_name
from ...layers.read.sources import Source
from ...reports.common.provenance import AlgorithmWording, ParameterWording, Provenance
from ...study.history import InputLayer, Step, last_step, read_steps
from ...study.version import plugin_version
from .captured_layers import several
from .input_kinds import matrix_cells
from .inputs import Inputs


def step_of(inputs: Inputs, log: Log, facts: Mapping[str, object]) -> Step:
    """What a run that ends now records of itself."""
    parameters = {
        definition.name(): stored_value(inputs, definition)
        for definition in inputs.algorithm.parameterDefinitions()
        if not definition.isDestination() and inputs.raw(definition.name()) is not None
    }
    return Step(
        algorithm=inputs.algorithm.id(),
        version=plugin_version(),
        time=datetime.now(timezone.utc).isoformat(timespec="seconds"),
        parameters=parameters,
        inputs={name: _input_layer(source) for name, source in inputs.sources.items()},
        warnings=[str(message) for message in log.warnings],
        notes=[str(message) for message in log.notes],
        facts=facts,
    )


def provenance_of(source: Source, log: Log) -> Provenance:
    """Where a layer comes from, for the report of the run that has this log."""
    steps = read_steps(source.history)
    registry = QgsApplication.processingRegistry()
    algorithms = {step.algorithm: registry.algorithmById(step.algorithm) for step in steps}
    return Provenance(
        layer=source.name,
        crs=crs_name(source.crs),
        restriction=source.restriction,
        steps=steps,
        wordings={key: wording_of(algorithm) for key, algorithm in algorithms.items() if algorithm},
        warnings=[str(message) for message in log.warnings],
        version=plugin_version(),
    )


def stored_value(inputs: Inputs, definition: QgsProcessingParameterDefinition) -> object:
    """A parameter's value in a form that JSON holds, and that Processing would take again."""
    name = definition.name()
    value = inputs.raw(name)
    if name in inputs.sources:
        return inputs.sources[name].uri
    if layers := several(inputs.sources, name):
        return [source.uri for source in layers]
    if isinstance(definition, QgsProcessingParameterMatrix):
        return matrix_cells(value)
    if isinstance(value, QgsCoordinateReferenceSystem):
        return value.authid() or value.toWkt()
    if isinstance(value, QDate | QDateTime):
        return value.toString(Qt.DateFormat.ISODate)
    return value


def _input_layer(source: Source) -> InputLayer:
    return InputLayer(
        name=source.name,
        source=source.uri,
        crs=crs_name(source.crs),
        filter=source.restriction,
        step=last_step(source.history),
    )


def wording_of(algorithm: QgsProcessingAlgorithm) -> AlgorithmWording:
    """How an algorithm's dialog shows it and its parameters."""
    parameters = {}
    for definition in algorithm.parameterDefinitions():
        options = definition.options() if hasattr(definition, "options") else []
        parameters[definition.name()] = ParameterWording(
            definition.description(), options, definition.defaultValue()
        )
    return AlgorithmWording(algorithm.displayName(), parameters)
