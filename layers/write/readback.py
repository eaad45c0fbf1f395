"""Reads a closed output back. On a full disk, QGIS and GDAL may close a file with no error."""

from __future__ import annotations

import os
from pathlib import Path

from qgis.core import QgsProcessingUtils, QgsVectorLayer

from ..gdal_datasets import count_readable_rows
from ..read.sources import Location, table_names


def open_stored(destination: str) -> QgsVectorLayer:
    """The layer that a sink wrote, with no style."""
    has_provider, provider, uri = QgsProcessingUtils.decodeProviderKeyAndUri(destination)
    if not has_provider:
        provider = "ogr"
        uri = destination
        if destination.lower().endswith(".gpkg"):  # metadata is saved only for a named table
            uri += "".join(f"|layername={name}" for name in table_names(destination)[:1])
    options = QgsVectorLayer.LayerOptions(loadDefaultStyle=False)
    options.skipCrsValidation = True
    return QgsVectorLayer(uri, "", provider, options)


def whole_rows(layer: QgsVectorLayer) -> int:
    """How many rows can be read, whatever a file's header says. -1 if a database does not tell."""
    if not layer.isValid():
        return 0
    location = Location.of(layer.providerType(), layer.source())
    if not location or location.table or location.is_geopackage:
        return int(layer.featureCount())
    if layer.storageType() == "ESRI Shapefile" and layer.fields().isEmpty():
        return 0
    is_last_torn = layer.storageType() == "CSV" and not _ends_a_line(location.store)
    return max(count_readable_rows(location.store) - is_last_torn, 0)


def has_whole_sidecars(draft: Path) -> bool:
    """Whether the style and the history beside a file are written to their ends."""
    sidecars = filter(Path.is_file, map(draft.with_suffix, (".qml", ".qmd")))
    return all(file.read_bytes().rstrip().endswith(b"</qgis>") for file in sidecars)


def _ends_a_line(path: str) -> bool:
    with open(path, "rb") as file:
        file.seek(max(os.path.getsize(path) - 1, 0))
        return file.read() == b"\n"
