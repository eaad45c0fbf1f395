"""Reads a run's output parameters, and refuses those that would destroy something."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from qgis.core import (
    QgsProcessingOutputLayerDefinition,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterFolderDestination,
    QgsProperty,
)

from ...engine.core.errors import InputError, OutputError
from ...layers.read.sources import Location
from ...layers.write.destination import Destination
from .inputs import Inputs


def is_wanted(inputs: Inputs, name: str) -> bool:
    """Whether an output is asked for: not skipped, nor left blank as batch mode leaves it."""
    value = inputs.parameters.get(name)
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink
    if isinstance(value, QgsProperty):
        value = value.value(inputs.context.expressionContext())[0]
    return bool(value and str(value).strip()) and inputs.raw(name) is not None


def read_destinations(inputs: Inputs) -> dict[str, Destination]:
    """Where each output is bound for, except temporary layers.

    An output that would overwrite an input, or another output, is refused.
    """
    taken = [
        (source.name, source.location) for source in inputs.sources.values() if source.location
    ]
    for definition in inputs.algorithm.parameterDefinitions():
        name = definition.name()
        path = inputs.text_of(name) if isinstance(definition, QgsProcessingParameterFile) else None
        if path:
            taken.append((inputs.label_of(name), Location(path)))
    destinations = {}
    for definition in inputs.algorithm.destinationParameterDefinitions():
        name = definition.name()
        is_folder = isinstance(definition, QgsProcessingParameterFolderDestination)
        if is_folder or not is_wanted(inputs, name):
            continue
        is_file = isinstance(definition, QgsProcessingParameterFileDestination)
        read = file_destination if is_file else _layer_destination
        destination = read(inputs, name)
        if destination:
            _refuse_overwriting(inputs.label_of(name), destination, taken)
            taken.append((inputs.label_of(name), destination.location))
            destinations[name] = destination
    return destinations


def file_destination(inputs: Inputs, name: str) -> Destination:
    """Where an output that is not a layer is bound for. A temporary one differs at each call."""
    path = inputs.algorithm.parameterAsFileOutput(inputs.only(name), name, inputs.context)
    if not path:
        raise OutputError("'{output}' needs a destination.", output=inputs.label_of(name))
    return Destination(str(Path(path)))


def refuse_unsaved(
    title: str, destination: Destination, unsaved: Iterable[tuple[str, Location]]
) -> None:
    """Refuses an output that would replace a layer with unsaved edits."""
    for layer, location in unsaved:
        if destination.overlaps(location):
            raise InputError(
                "'{output}' would replace the layer '{layer}', which has unsaved edits. Save or "
                "discard them, or choose another file.",
                output=title,
                layer=layer,
            )


def _layer_destination(inputs: Inputs, name: str) -> Destination | None:
    default_suffix = inputs.context.preferredVectorFormat()
    destination = Destination.of_layer(inputs.text_of(name) or "", default_suffix)
    options = getattr(inputs.parameters[name], "createOptions", {})
    if destination and destination.suffix == ".gpkg" and not destination.table:
        return replace(destination, table=options.get("layerName") or None)
    return destination


def _refuse_overwriting(
    title: str, destination: Destination, taken: Iterable[tuple[str, Location]]
) -> None:
    if "|layer" in destination.store:
        raise InputError(
            "'{output}' cannot name a table with '|'. Give a file, or for a table in one: {form}",
            output=title,
            form="ogr:dbname='model.gpkg' table=\"blocks\" (geom)",
        )
    for other, location in taken:
        if destination.overlaps(location):
            raise InputError(
                "'{output}' would overwrite '{other}', in {path}. Choose another file, or "
                "another table in it.",
                output=title,
                other=other,
                path=destination.store,
            )
