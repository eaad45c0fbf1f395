"""An input layer, captured on the main thread so that it can be read on another."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsDataSourceUri,
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsMapLayer,
    QgsMesh,
    QgsMeshLayer,
    QgsProcessingFeatureSource,
    QgsProviderRegistry,
    QgsRasterDataProvider,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)

from ...engine.core.errors import InputError, about
from ...engine.core.messages import tr
from ...formats.files import marker_of, refuse_unfinished
from ..history_metadata import read_history

_MISCOUNTED = ("ESRI Shapefile", "GPKG", "CSV")
"""The formats whose counts may include deleted rows, be stale, or cost a reading of the file."""
AS_CSV = "CSV:"
"""Before a path, it has GDAL open a table whose extension it does not know."""


class Location(NamedTuple):
    """Where a layer is stored. `table` is None for a whole file."""

    store: str
    table: str | None = None

    @classmethod
    def of(cls, provider: str, uri: str) -> Location | None:
        """The location in a layer's URI, or None for a layer in memory."""
        if provider == "memory":
            return None
        parts = QgsProviderRegistry.instance().decodeUri(provider, uri)
        if parts.get("path"):
            path = str(parts["path"]).removeprefix(AS_CSV)
            table = parts.get("layerName")
            if not table and isinstance(parts.get("layerId"), int):
                table = _tables(path).get(parts["layerId"])
            return cls(path, table or None)
        database = QgsDataSourceUri(uri)
        table = ".".join(filter(None, [database.schema(), database.table()]))
        return cls(database.database() or uri, table)

    @property
    def is_geopackage(self) -> bool:
        return self.store.lower().endswith(".gpkg")


def _tables(path: str) -> dict[int, str]:
    sublayers = QgsProviderRegistry.instance().providerMetadata("ogr").querySublayers(path)
    return {table.layerNumber(): table.name() for table in sublayers}


def table_names(path: str) -> list[str]:
    """The tables or sheets of a file, without QGIS's own table of styles."""
    return [name for name in _tables(path).values() if name != "layer_styles"]


class _Snapshot:
    """A layer's rows as they are now. They can still be read if the layer is edited or removed."""

    def __init__(self, layer: QgsVectorLayer) -> None:
        self._rows = QgsVectorLayerFeatureSource(layer)
        self._fields = layer.fields()
        self._shape = layer.wkbType()

    def fields(self) -> QgsFields:
        return self._fields

    def wkbType(self) -> Qgis.WkbType:
        return self._shape

    def getFeatures(self, request: QgsFeatureRequest, flags: object) -> Any:
        return self._rows.getFeatures(request)


@dataclass(frozen=True)
class Source:
    """An input layer, with all that is needed to read it on another thread.

    Exactly one of `vector`, `mesh` and `raster` is set.
    """

    name: str
    uri: str
    """The layer's source, with no password."""
    provider: str
    location: Location | None
    crs: QgsCoordinateReferenceSystem
    history: list[str]
    restriction: str
    """The filter or selection that hides some of the layer's rows, if any."""
    vector: QgsProcessingFeatureSource | None = None
    mesh: QgsMesh | None = None
    raster: QgsRasterDataProvider | None = None
    as_stored: bool = False
    """Whether its rows are just the file's: with no filter, edit, join or virtual field."""
    encoding: str = ""
    count: int = -1
    """The rows that its file claims, where that can be trusted."""

    @classmethod
    def capture(
        cls, layer: QgsMapLayer, vector: QgsProcessingFeatureSource | None, restriction: str
    ) -> Source:
        """Captures a layer. Call it on the main thread. `vector` gives a vector layer's rows."""
        location = Location.of(layer.providerType(), layer.source())
        name = layer.name() or (Path(location.store).name if location else "")
        if location and location.table and name == Path(location.store).name.partition(".")[0]:
            name = location.table  # Processing names a table that it opens after its file
        crs = QgsCoordinateReferenceSystem(layer.crs())
        if crs.type() == Qgis.CrsType.Engineering:  # how GeoPackage stores "no CRS"
            crs = QgsCoordinateReferenceSystem()
        uri = layer.publicSource()
        history = read_history(layer)
        source = cls(name, uri, layer.providerType(), location, crs, history, restriction, vector)
        if isinstance(layer, QgsVectorLayer):
            source = source._with_storage_of(layer)
        elif isinstance(layer, QgsMeshLayer):
            if layer.isModified():
                raise InputError(
                    "{layer}: The mesh has unsaved edits. Save them first.", layer=name
                )
            mesh = QgsMesh()
            layer.dataProvider().populateMesh(mesh)
            source = replace(source, mesh=mesh)
        elif isinstance(layer, QgsRasterLayer):
            source = replace(source, raster=layer.dataProvider().clone())
        else:
            raise InputError("{layer}: It is not a vector, mesh or raster layer.", layer=name)
        if location:
            with about(name):
                refuse_unfinished(marker_of(location.store))
        return source

    def _with_storage_of(self, layer: QgsVectorLayer) -> Source:
        """Adds which table holds a vector layer's rows, and whether any are hidden or changed."""
        limits = [layer.subsetString(), self.restriction]
        as_stored = (
            layer.providerType() == "ogr"
            and not (any(limits) or layer.isEditable() or "geometrytype=" in layer.source())
            and layer.fields().names() == layer.dataProvider().fields().names()
        )
        is_count_sound = as_stored and layer.storageType() not in _MISCOUNTED
        location = self.location
        if location and layer.subsetString().lstrip().casefold().startswith("select "):
            location = Location(location.store)  # a query may read any table
        elif location and not location.table and layer.storageType() == "GPKG":
            first, *others = table_names(location.store) or [""]
            location = location._replace(table=first)
            if others:
                limits.append(tr("the first of its tables, '{table}'", table=first))
        return replace(
            self,
            location=location,
            restriction="; ".join(filter(None, limits)),
            as_stored=as_stored,
            encoding=layer.dataProvider().encoding(),
            count=layer.featureCount() if is_count_sound else -1,
        )

    @classmethod
    def snapshot(cls, layer: QgsMapLayer) -> Source:
        """Captures a layer for a dock, which has no Processing context to keep it alive."""
        rows: Any = _Snapshot(layer) if isinstance(layer, QgsVectorLayer) else None
        return cls.capture(layer, rows, "")

    @property
    def rows(self) -> QgsProcessingFeatureSource:
        """The rows of a vector layer. Any other kind of layer is refused."""
        if self.vector is None:
            raise InputError("{layer}: It is not a vector layer or a table.", layer=self.name)
        return self.vector

    def features(
        self, fields: list[int] | None = None, *, geometry: bool = True
    ) -> Iterator[QgsFeature]:
        """Reads every feature, with the `fields` in these places or else all.

        Validity is not checked, as GEOS finds upright faces invalid.
        """
        request = QgsFeatureRequest()
        if fields is not None:
            request.setSubsetOfAttributes(fields)
        if not geometry:
            request.setFlags(request.flags() | Qgis.FeatureRequestFlag.NoGeometry)
        unchecked = Qgis.ProcessingFeatureSourceFlag.SkipGeometryValidityChecks
        read = 0
        for feature in self.rows.getFeatures(request, unchecked):
            read += 1
            yield feature
        if read < self.count:  # QGIS ends in silence where a file is damaged
            raise self.cut_short()

    def cut_short(self) -> InputError:
        """The error for a layer that gave fewer rows than it has."""
        return InputError("{layer}: It changed or failed while it was being read.", layer=self.name)
