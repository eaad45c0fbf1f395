"""Where an output is bound for: a file, a table in one, or a database."""

from __future__ import annotations

import os
import shutil
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsDataSourceUri,
    QgsProcessingOutputLayerDefinition,
    QgsProperty,
    QgsVectorFileWriter,
)

from ...engine.core.errors import InputError
from ...formats.tables.headings import heading_key
from ..read.sources import Location, table_names
from .geopackage_transaction import holds_others

_DATABASES = (".sqlite", ".gdb")
_WORKBOOKS = (".xlsx", ".ods")


@dataclass(frozen=True)
class Destination:
    """Where an output will be, when it is not in memory or temporary."""

    store: str
    """A file's path as it was given, or a database."""
    table: str | None = None
    """The table in it, if one was named."""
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
                location = Location.of(provider, text) or Location(text)
                return cls(location.store, location.table, is_file=False)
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
        """The file itself, through any link."""
        return Path(os.path.realpath(self.store))

    @property
    def suffix(self) -> str:
        """The file's extension, in lower case. A database has none."""
        return self.path.suffix.lower() if self.is_file else ""

    @property
    def location(self) -> Location:
        """The file or table that it replaces.

        In a GeoPackage that is one table, which by default is named as the file.
        """
        default = self.path.name.lstrip(".").partition(".")[0] if self.suffix == ".gpkg" else None
        return Location(self.store, self.table or default)

    def overlaps(self, other: Location) -> bool:
        """Whether writing here would replace what is there."""
        table = self.location.table
        if table and other.table and table.casefold() != other.table.casefold():
            return False
        with suppress(OSError):
            if os.stat(self.store).st_ino:  # some network drives give 0 for every file
                return os.path.samefile(self.store, other.store)
        return os.path.normcase(self.path) == os.path.normcase(os.path.realpath(other.store))

    def uri(self, *, is_shared: bool) -> str:
        """What opens the output once it is in place. `is_shared` if the run adds other tables."""
        table = self.location.table
        if table and (self.table or is_shared or holds_others(self.path, [table])):
            return f"{self.store}|layername={table}"
        return self.store

    def in_draft(self, draft: Path, given: Any) -> QgsProcessingOutputLayerDefinition:
        """The output's definition, `given`, changed so that Processing writes to the draft."""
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
        elif self.suffix in (*_DATABASES, *_WORKBOOKS):
            self._refuse_losing_tables()
        return drafted

    def _refuse_losing_tables(self) -> None:
        """Refuses to replace a whole file that holds more than an earlier result of its name."""
        tables = table_names(self.store)
        if len(tables) > 1:
            raise InputError(
                "{path} holds several tables, which would be lost. Choose another file.",
                path=self.store,
            )
        own = {heading_key(self.path.stem), heading_key(self.path.name.partition(".")[0])}
        if tables and self.suffix in _DATABASES and heading_key(tables[0]) not in own:
            raise InputError(
                "{path} holds the table '{table}', which would be lost. Choose another file.",
                path=self.store,
                table=tables[0],
            )
