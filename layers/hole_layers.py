"""Tells a project's layers of collars, traces, assays and logs, by their geometry and fields."""

from __future__ import annotations

from enum import Enum, auto

from qgis.core import Qgis, QgsFields, QgsMapLayer, QgsProject, QgsVectorLayer, QgsWkbTypes

from ..formats.tables import headings
from ..formats.tables.interval_fields import likely_codes, likely_grades

_OF_INTERCEPTS = ("rank", "true_width")
"""Fields by which picked intercepts are told from the assays that they came from."""


class HoleLayer(Enum):
    """What a layer shows of drillholes. Assays and logs are 3D lines from a depth to a depth."""

    COLLARS = auto()
    TRACES = auto()
    ASSAYS = auto()
    LOGS = auto()


def kind_of(layer: QgsMapLayer) -> HoleLayer | None:
    """What a layer shows of drillholes, if anything. No row is read."""
    if not (isinstance(layer, QgsVectorLayer) and QgsWkbTypes.hasZ(layer.wkbType())):
        return None
    fields = layer.fields()
    if hole_field(fields) is None:
        return None
    is_line = layer.geometryType() == Qgis.GeometryType.Line
    if depth_fields(fields):
        if not is_line:
            return None
        return HoleLayer.ASSAYS if grade_fields(fields) else HoleLayer.LOGS
    if is_line:
        return HoleLayer.TRACES
    is_point = layer.geometryType() == Qgis.GeometryType.Point
    return HoleLayer.COLLARS if is_point and not _has_assays(fields) else None


def hole_field(fields: QgsFields) -> str | None:
    """The field that names the holes. One that is only called 'id' or 'name' is not taken."""
    return next((name for name in fields.names() if headings.HOLE.is_named_by(name)), None)


def depth_fields(fields: QgsFields) -> tuple[str, str] | None:
    """The fields of from and to, if the layer has both."""
    tops = headings.FROM.candidates(fields.names())
    bottoms = headings.TO.candidates(fields.names())
    return (tops[0], bottoms[0]) if tops and bottoms else None


def grade_fields(fields: QgsFields) -> list[str]:
    """The fields of grades, metals first."""
    return likely_grades(_names(fields, numeric=True), _names(fields, numeric=False))


def code_fields(fields: QgsFields) -> list[str]:
    """The fields of logged codes, with the likeliest lithology first."""
    return likely_codes(_names(fields, numeric=False))


def is_picked(layer: QgsVectorLayer) -> bool:
    """Whether its intervals are intercepts that were picked, and not the holes' own data."""
    return any(name in _OF_INTERCEPTS for name in layer.fields().names())


def project_layers(kind: HoleLayer) -> list[QgsVectorLayer]:
    """The project's layers of this kind: ticked ones first, from the top. Intercepts come last."""
    return sorted((layer for layer in vector_layers() if kind_of(layer) is kind), key=is_picked)


def listed_layers() -> list[QgsMapLayer]:
    """The project's layers: ticked ones first, from the top."""
    nodes = QgsProject.instance().layerTreeRoot().findLayers()
    layers = (node.layer() for node in sorted(nodes, key=lambda node: not node.isVisible()))
    return [layer for layer in layers if layer is not None]


def vector_layers() -> list[QgsVectorLayer]:
    """Those of `listed_layers` that are vector layers."""
    return [layer for layer in listed_layers() if isinstance(layer, QgsVectorLayer)]


def _has_assays(fields: QgsFields) -> bool:
    return any(map(headings.is_grade, _names(fields, numeric=True)))


def _names(fields: QgsFields, *, numeric: bool) -> list[str]:
    return [field.name() for field in fields.toList() if field.isNumeric() == numeric]
