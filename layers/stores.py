"""What is done to a stored output once it is closed: its check, its style, or its removal."""

from __future__ import annotations

import os
from pathlib import Path

from osgeo import gdal
from qgis.core import Qgis, QgsDataSourceUri, QgsProcessingUtils, QgsVectorLayer

from .datasets import open_dataset, rows_in
from .sources import Location, table_names

_SIDECARS = {
    ".shp": (".shx", ".dbf", ".prj", ".cpg", ".qix"),
    ".gpkg": (".gpkg-wal", ".gpkg-shm", ".gpkg-journal"),
}


def destination_location(destination: str, default_suffix: str) -> Location | None:
    """Where Processing will write a destination. None is memory or a temporary file."""
    if not destination or destination == "TEMPORARY_OUTPUT" or destination.startswith("memory:"):
        return None
    provider, colon, rest = destination.partition(":")
    if colon and len(provider) > 2 and provider.isalpha():
        rest = rest.removeprefix("//")
        if provider != "ogr":
            return Location.of(provider, rest)
        uri = QgsDataSourceUri(rest)
        if uri.database():
            return Location(uri.database(), uri.table() or None)
        destination = rest
    path = Path(destination)
    return Location(str(path if path.suffix else path.with_suffix("." + default_suffix)))


def open_stored(destination: str) -> QgsVectorLayer:
    known, provider, uri = QgsProcessingUtils.decodeProviderKeyAndUri(destination)
    if not known:
        provider, uri = "ogr", destination
        if destination.lower().endswith(".gpkg"):  # metadata is saved only for a named table
            uri += "".join(f"|layername={name}" for name in table_names(destination)[:1])
    options = QgsVectorLayer.LayerOptions(loadDefaultStyle=False)
    options.skipCrsValidation = True
    return QgsVectorLayer(uri, "", provider, options)


def save_style(layer: QgsVectorLayer) -> str:
    """Stores the style as the layer's default. Returns why it could not, or nothing."""
    if (
        layer.dataProvider().styleStorageCapabilities()
        & Qgis.ProviderStyleStorageCapability.SaveToDatabase
    ):
        location = Location.of(layer.providerType(), layer.source())
        name = (location.table if location else "") or "default"
        if hasattr(layer, "saveStyleToDatabaseV2"):  # from QGIS 3.44
            return str(layer.saveStyleToDatabaseV2(name, "", True, "")[1] or "")
        return str(layer.saveStyleToDatabase(name, "", True, "") or "")
    message, saved = layer.saveDefaultStyle(QgsVectorLayer.StyleCategory.AllStyleCategories)
    return "" if saved else str(message)


def files_of(path: Path) -> list[Path]:
    return [path, *map(path.with_suffix, _SIDECARS.get(path.suffix.lower(), ()))]


def whole_rows(layer: QgsVectorLayer, location: Location | None) -> int:
    """How many can be read back, or -1 if a database does not say.

    On a full disk GDAL may close a file with no error, and with a header that counts every row.
    """
    if not layer.isValid():
        return 0
    if not location or location.table or location.is_geopackage:
        return int(layer.featureCount())
    if layer.storageType() == "ESRI Shapefile" and layer.fields().isEmpty():
        return 0
    torn = False
    if layer.storageType() == "CSV":
        with open(location.store, "rb") as file:
            file.seek(max(file.seek(0, os.SEEK_END) - 1, 0))
            torn = file.read() != b"\n"
    return max(rows_in(location.store) - torn, 0)


def remove_stored(location: Location) -> bool:
    """Removes a file, or a table from one. Returns whether it is gone."""
    path = Path(location.store)
    try:
        if location.table is None:
            for own in files_of(path):
                own.unlink(missing_ok=True)
            return True
        if not path.is_file():
            return False
        store = open_dataset(str(path), gdal.OF_VECTOR | gdal.OF_UPDATE)
        names = [store.GetLayer(index).GetName() for index in range(store.GetLayerCount())]
        return location.table not in names or not store.DeleteLayer(names.index(location.table))
    except (OSError, RuntimeError, AttributeError):  # GDAL raises, or returns None, as it is set
        return False
