"""The open layers that have unsaved edits. Replacing what they are stored in would lose those."""

from __future__ import annotations

import os

from qgis.core import QgsProcessingContext, QgsProject

from ..read.sources import Location, table_names


def unsaved_layers(context: QgsProcessingContext) -> list[tuple[str, Location]]:
    """The name and the location of each layer with unsaved edits. Call it on the main thread."""
    unsaved = []
    for project in filter(None, {context.project(), QgsProject.instance()}):
        for layer in project.mapLayers().values():
            if not layer.isModified():
                continue
            location = Location.of(layer.providerType(), layer.source())
            if location:
                unsaved.append((layer.name(), _replaced_with(location)))
    return unsaved


def _replaced_with(location: Location) -> Location:
    """What an output would replace: a table of a GeoPackage or a database, or else a whole file."""
    if location.is_geopackage and not location.table:  # a bare path opens the first
        return Location(location.store, *table_names(location.store)[:1])
    if not location.is_geopackage and os.path.exists(location.store):
        return Location(location.store)
    return location
