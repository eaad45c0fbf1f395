"""Where an output is stored, and what is done to it once it is closed: its check and style."""

from __future__ import annotations

import os
import shutil
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (
    Qgis,
    QgsDataSourceUri,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from ..engine.errors import InputError
from .datasets import rows_in
from .geopackages import holds_others
from .sources import Location, table_names

_OF_SEVERAL_TABLES = (".sqlite", ".xlsx", ".ods", ".gdb")


@dataclass(frozen=True)
class Destination:
    """Where an output will be, when it is not in memory or temporary."""

    store: str
    """A file's path as it was given, or a database."""
    table: str | None = None
    """If one was named."""
    is_file: bool = True

    @classmethod
    def of_layer(cls, text: str, default_suffix: str) -> Destination | None:
        """Reads a destination as Processing does."""
        if text == "TEMPORARY_OUTPUT" or text.startswith("memory:"):
            return None
        provider, colon, rest = text.partition(":")
        if colon and len(provider) > 2 and provider.isalpha():
            text = rest.removeprefix("//")
            if provider != "ogr":
                store, table = Location.of(provider, text) or Location(text)
                return cls(store, table, is_file=False)
            if (uri := QgsDataSourceUri(text)).database():
                return cls(uri.database(), uri.table() or None)
        if not Path(text).suffix:
            text += "." + default_suffix
        driver = QgsVectorFileWriter.driverForExtension(Path(text).suffix)
        if not driver and "|layer" not in text:
            text += ".gpkg"
        elif driver == "ESRI Shapefile" and not text.lower().endswith(".shp"):
            text += ".shp"
        return cls(text, is_file=not text.startswith("/vsi"))

    @property
    def path(self) -> Path:
        """Through any link."""
        return Path(os.path.realpath(self.store))

    @property
    def suffix(self) -> str:
        return self.path.suffix.lower() if self.is_file else ""

    @property
    def location(self) -> Location:
        """What it replaces. In a GeoPackage that is one table, by default named as the file."""
        default = self.path.name.lstrip(".").partition(".")[0] if self.suffix == ".gpkg" else None
        return Location(self.store, self.table or default)

    def overlaps(self, other: Location) -> bool:
        table = self.location.table
        if table and other.table and table.casefold() != other.table.casefold():
            return False
        with suppress(OSError):
            if os.stat(self.store).st_ino:  # some network drives give 0 for every file
                return os.path.samefile(self.store, other.store)
        return os.path.normcase(self.path) == os.path.normcase(os.path.realpath(other.store))

    def result(self, *, shared: bool) -> str:
        """What opens the output once it is in place. `shared` if the run adds other tables."""
        table = self.location.table
        if table and (self.table or shared or holds_others(self.path, [table])):
            return f"{self.store}|layername={table}"
        return self.store

    def in_draft(self, draft: Path, given: Any) -> QgsProcessingOutputLayerDefinition:
        """The output as it was `given`, for Processing to write in another file."""
        is_defined = isinstance(given, QgsProcessingOutputLayerDefinition)
        drafted = QgsProcessingOutputLayerDefinition(given if is_defined else "")
        drafted.sink = QgsProperty.fromValue(str(draft))
        if self.suffix == ".gpkg":
            drafted.createOptions = {**drafted.createOptions, "layerName": self.location.table}
        elif self.table:
            if self.path.is_file() and not draft.exists():
                shutil.copyfile(self.path, draft)  # with its other tables
            uri = QgsDataSourceUri()
            uri.setDatabase(draft.as_posix())
            uri.setDataSource("", self.table, "geom")
            drafted.sink = QgsProperty.fromValue(f"ogr:{uri.uri(False)}")
        elif self.suffix in _OF_SEVERAL_TABLES and len(table_names(self.store)) > 1:
            raise InputError(
                "{path} holds several tables, which would be lost. Choose another file.",
                path=self.store,
            )
        return drafted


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


def is_cut_short(draft: Path) -> bool:
    """Whether the style or the history beside a file is. QGIS does not notice a full disk there."""
    beside = filter(Path.is_file, map(draft.with_suffix, (".qml", ".qmd")))
    return not all(file.read_bytes().rstrip().endswith(b"</qgis>") for file in beside)


def whole_rows(layer: QgsVectorLayer) -> int:
    """How many can be read back, or -1 if a database does not say.

    On a full disk GDAL may close a file with no error, and with a header that counts every row.
    """
    if not layer.isValid():
        return 0
    location = Location.of(layer.providerType(), layer.source())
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
