"""Has Processing make an empty output layer, and picks the fastest way to fill it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from qgis.core import Qgis, QgsCoordinateReferenceSystem, QgsFeatureSink, QgsFields

from ...engine.core.errors import OutputError
from ...engine.core.messages import Log
from ...layers.exceptions import QgsProcessingException
from ...layers.styles import OneBench, Style
from ...layers.write.failures import unwritten, writing
from ...layers.write.format_limits import fitted_fields
from ...layers.write.geopackage_sink import GeoPackageSink, suits_bulk
from ...layers.write.output_layer import OutputLayer
from ...layers.write.qgis_sink import FeatureSink
from ...layers.write.row_writer import RowWriter
from .drafts import Drafts
from .inputs import Inputs


class LayerDesign(NamedTuple):
    """What an output layer is to be."""

    fields: QgsFields
    new: Mapping[str, type]
    """The types of the last of those fields, which the run adds."""
    geometry: Qgis.WkbType
    crs: QgsCoordinateReferenceSystem
    style: Style | None


def create_layer(
    name: str, design: LayerDesign, inputs: Inputs, drafts: Drafts, log: Log
) -> RowWriter:
    """Makes the layer of the output `name`, among the drafts. Returns the writer of its rows."""
    title = inputs.label_of(name)
    destination = drafts.destinations.get(name)
    suffix = destination.suffix if destination else ""
    fields = fitted_fields(title, design.fields, design.geometry, suffix, log)
    is_bulk = suffix == ".gpkg" and suits_bulk(fields, design.geometry)
    # A spatial index would make each bench's drawing go through the blocks of all the others.
    by_bench = suffix == ".gpkg" and isinstance(design.style, OneBench)
    options = ["SPATIAL_INDEX=NO"] if is_bulk or by_bench else []
    parameters = inputs.only(name)
    draft = drafts.new_draft(name) if destination and destination.is_file else None
    try:
        if destination and draft:
            parameters[name] = destination.in_draft(draft, parameters[name])
        sink, uri = _open_sink(name, parameters, inputs, design._replace(fields=fields), options)
    except (QgsProcessingException, OSError) as error:
        raise unwritten(title, error) from None
    final_uri = drafts.publication.final_uri(destination) if destination and draft else uri
    rows = RowWriter(title, sink, fields, design.new, suffix)
    drafts.add_layer(name, OutputLayer(rows, destination, draft, uri, final_uri, design.style))
    if is_bulk and draft:
        with writing(title):
            sink.finish()
            rows.sink = GeoPackageSink(draft, fields, design.geometry, by_bench)
    return rows


def _open_sink(
    name: str, parameters: dict[str, Any], inputs: Inputs, design: LayerDesign, options: list[str]
) -> tuple[FeatureSink, str]:
    """The sink of a new layer, and what opens that layer. `options` are GDAL's, for the layer."""
    sink, uri = inputs.algorithm.parameterAsSink(
        parameters,
        name,
        inputs.context,
        design.fields,
        design.geometry,
        design.crs,
        QgsFeatureSink.SinkFlag.RegeneratePrimaryKey,
        {},
        [],
        options,
    )
    if sink is None:
        raise OutputError("'{output}' needs a destination.", output=inputs.label_of(name))
    return FeatureSink(sink), uri
