"""What a run records of itself in its outputs' history, and what a report reads back."""

from __future__ import annotations

from collections.abc import Mapping

from qgis.core import QgsApplication, QgsCoordinateReferenceSystem, QgsProcessingParameterMatrix

from ...engine.core.messages import Log
from ...layers import history_metadata
from ...layers.coordinate_systems import crs_name
from ...layers.read.sources import Source
from ...reports.common.provenance import Provenance, read_steps
from .captured_layers import several
from .input_kinds import matrix_cells
from .inputs import Inputs


def step_of(
    given: Inputs, sources: Mapping[str, Source], log: Log, facts: Mapping[str, object]
) -> str:
    settings: dict[str, object] = {}
    for definition in given.algorithm.parameterDefinitions():
        name = definition.name()
        if definition.isDestination() or (value := given.raw(name)) is None:
            continue
        if name in sources:
            value = sources[name].uri
        elif layers := several(sources, name):
            value = [source.uri for source in layers]
        elif isinstance(definition, QgsProcessingParameterMatrix):
            value = matrix_cells(value)
        elif isinstance(value, QgsCoordinateReferenceSystem):
            value = value.authid() or value.toWkt()
        settings[name] = value
    inputs: dict[str, object] = {
        name: {
            "name": s.name,
            "source": s.uri,
            "crs": crs_name(s.crs),
            "filter": s.restriction,
            "step": history_metadata.last_step(s.history),
        }
        for name, s in sources.items()
    }
    return history_metadata.entry(given.algorithm.id(), settings, inputs, log, facts)


def provenance_of(source: Source, log: Log) -> Provenance:
    registry, steps = QgsApplication.processingRegistry(), read_steps(source.history)
    for step in steps:
        if algorithm := registry.algorithmById(step.algorithm):
            step.describe(
                algorithm.displayName(),
                {
                    d.name(): (d.description(), getattr(d, "options", list)(), d.defaultValue())
                    for d in algorithm.parameterDefinitions()
                },
            )
    warnings = [str(message) for message in log.warnings]
    crs, version = crs_name(source.crs), history_metadata.plugin_version()
    return Provenance(source.name, crs, source.restriction, steps, warnings, version)
