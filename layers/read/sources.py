"""An input layer, captured on the main thread so that it can be read on another."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsDataSourceUri,
    QgsFeature,
    QgsFeatureRequest,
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
"""Their counts may include deleted rows, be stale, or cost a reading of the file."""


class Location(NamedTuple):
    """Where a layer is stored. `table` is None for a whole file."""

    store: str
    table: str | None = None

    @classmethod
    def of(cls, provider: str, uri: str) -> Location | None:
        if provider == "memory":
            return None
        parts = QgsProviderRegistry.instance().decodeUri(provider, uri)
        if parts.get("path"):
            path, table, number = str(parts["path"]), parts.get("layerName"), parts.get("layerId")
            if not table and isinstance(number, int):
                table = _tables(path).get(number)
            return cls(path, table or None)
        database = QgsDataSourceUri(uri)
        return cls(
            database.database() or uri,
            ".".join(filter(None, [database.schema(), database.table()])),
        )

    @property
    def is_geopackage(self) -> bool:
        return self.store.lower().endswith(".gpkg")


def _tables(path: str) -> dict[int, str]:
    found = QgsProviderRegistry.instance().providerMetadata("ogr").querySublayers(path)
    return {table.layerNumber(): table.name() for table in found}


def table_names(path: str) -> list[str]:
    """The tables or sheets of a file, without QGIS's own table of styles."""
    return [name for name in _tables(path).values() if name != "layer_styles"]


class _Snapshot:
    """A layer's rows as they are now. They can still be read if the layer is edited or removed."""

    def __init__(self, layer: QgsVectorLayer) -> None:
        self._rows, fields, shape = (
            QgsVectorLayerFeatureSource(layer),
            layer.fields(),
            layer.wkbType(),
        )
        self.fields, self.wkbType = lambda: fields, lambda: shape

    def getFeatures(self, request: QgsFeatureRequest, flags: object) -> Any:
        return self._rows.getFeatures(request)


@dataclass(frozen=True)
class Source:
    """Exactly one of `vector`, `mesh` and `raster` is set."""

    name: str
    uri: str
    """With no password."""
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
        mesh = raster = None
        as_stored, encoding, count = False, "", -1
        location = Location.of(layer.providerType(), layer.source())
        name = layer.name() or (Path(location.store).name if location else "")
        if location and location.table and name == Path(location.store).name.partition(".")[0]:
            name = location.table  # Processing names a table that it opens after its file
        if isinstance(layer, QgsVectorLayer):
            limits, encoding = [layer.subsetString(), restriction], layer.dataProvider().encoding()
            as_stored = (
                layer.providerType() == "ogr"
                and not (any(limits) or layer.isEditable() or "geometrytype=" in layer.source())
                and layer.fields().names() == layer.dataProvider().fields().names()
            )
            if as_stored and layer.storageType() not in _MISCOUNTED:
                count = layer.featureCount()
            query = layer.subsetString().lstrip().casefold().startswith("select ")
            if location and query:
                location = Location(location.store)  # it may read any table
            elif location and not location.table and layer.storageType() == "GPKG":
                first, *others = table_names(location.store) or [""]
                location = location._replace(table=first)
                if others:
                    limits.append(tr("the first of its tables, '{table}'", table=first))
            restriction = "; ".join(filter(None, limits))
        elif isinstance(layer, QgsMeshLayer):
            if layer.isModified():
                raise InputError(
                    "{layer}: The mesh has unsaved edits. Save them first.", layer=name
                )
            mesh = QgsMesh()
            layer.dataProvider().populateMesh(mesh)
        elif isinstance(layer, QgsRasterLayer):
            raster = layer.dataProvider().clone()
        else:
            raise InputError("{layer}: It is not a vector, mesh or raster layer.", layer=name)
        if location:
            with about(name):
                refuse_unfinished(marker_of(location.store))
        crs = QgsCoordinateReferenceSystem(layer.crs())
        if crs.type() == Qgis.CrsType.Engineering:  # how GeoPackage stores "no CRS"
            crs = QgsCoordinateReferenceSystem()
        where = layer.publicSource(), layer.providerType(), location
        history, rows = read_history(layer), (vector, mesh, raster)
        return cls(name, *where, crs, history, restriction, *rows, as_stored, encoding, count)

    @classmethod
    def snapshot(cls, layer: QgsMapLayer) -> Source:
        """For a dock, which has no Processing context to keep the layer alive."""
        rows: Any = _Snapshot(layer) if isinstance(layer, QgsVectorLayer) else None
        return cls.capture(layer, rows, "")

    @property
    def rows(self) -> QgsProcessingFeatureSource:
        if self.vector is None:
            raise InputError("{layer}: It is not a vector layer or a table.", layer=self.name)
        return self.vector

    def features(self, *, attributes: bool = True) -> Iterator[QgsFeature]:
        """Upright faces are invalid to GEOS, so validity is never checked."""
        request = QgsFeatureRequest()
        if not attributes:
            request.setNoAttributes()
        unchecked = Qgis.ProcessingFeatureSourceFlag.SkipGeometryValidityChecks
        read = 0
        for feature in self.rows.getFeatures(request, unchecked):
            read += 1
            yield feature
        if read < self.count:  # QGIS ends in silence where a file is damaged
            raise self.cut_short()

    def cut_short(self) -> InputError:
        return InputError("{layer}: It changed or failed while it was being read.", layer=self.name)
