"""Which of the project's layers can serve a parameter, and which is the likeliest."""

from __future__ import annotations

import re
from collections.abc import Iterable

from qgis.core import (
    Qgis,
    QgsFeatureRequest,
    QgsMapLayer,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...formats.tables import headings
from ...formats.tables.variograms import is_variogram_table
from ...study.form_layout import Content, Holds
from ...study.history import Step
from ..history_metadata import steps_of
from .fields import LayerFields, is_block_layer

PREPARING_STEPS = ("composite", "codesamples", "capping", "decluster", "declusterbyvolume")
"""The algorithms that make samples ready for an estimate."""
_DRILLHOLE_ROLES = {
    Holds.COLLARS: (headings.HOLE,),
    Holds.SURVEYS: (headings.HOLE, headings.STATION, headings.AZIMUTH, headings.DIP),
    Holds.INTERVALS: (headings.HOLE, headings.FROM, headings.TO),
}
_NOT_FACES = (Qgis.GeometryType.Point, Qgis.GeometryType.Line, Qgis.GeometryType.Null)
_USUAL_NAMES = {
    Holds.SAMPLES: r"compos|compós|sample|muestra",
    Holds.SOLID: r"solid|sólido|shell|lens|lente|vein|veta|geol",
    Holds.SURFACE: r"topo|surface|superficie|\bdem\b|\bdtm\b",
    Holds.COLLARS: r"collar",
    Holds.SURVEYS: r"survey|desviaci",
    Holds.INTERVALS: r"assay|ensayo|interval",
}


def can_serve(layer: QgsMapLayer, holds: Holds) -> bool:
    """Whether a layer may hold this. It is false only where the layer shows that it does not."""
    if holds is Holds.ANYTHING:
        return True
    if not isinstance(layer, QgsVectorLayer):
        is_raster = isinstance(layer, QgsRasterLayer)
        return holds is Holds.SURFACE or (holds is Holds.SOLID and not is_raster)
    if holds is Holds.BLOCKS or is_block_layer(layer):
        return holds is Holds.BLOCKS and is_block_layer(layer)
    is_variogram = is_variogram_table(layer.fields().names())
    if holds is Holds.VARIOGRAM or is_variogram:
        return holds is Holds.VARIOGRAM and is_variogram
    if holds in (Holds.SOLID, Holds.SURFACE):
        return layer.geometryType() not in _NOT_FACES and _has_z(layer)
    if holds is Holds.SAMPLES:  # points with no Z serve with a field of elevations, or in 2D
        return _has_z(layer) or bool(LayerFields(layer).serving(Content.NUMBER))
    if holds is Holds.SETTINGS:
        return not layer.isSpatial()
    is_faces = layer.geometryType() == Qgis.GeometryType.Polygon
    is_result = not layer.isSpatial() and bool(_steps(layer))
    # A table from elsewhere may have any headings, since the user can choose its columns.
    return not (is_faces or is_result) or bool(headings.HOLE.candidates(layer.fields().names()))


def best_first(
    layers: Iterable[QgsMapLayer], holds: Holds, active: QgsMapLayer | None
) -> list[QgsMapLayer]:
    """The layers from the likeliest: of those that look right, the active one, then the newest."""

    def merit(layer: QgsMapLayer) -> tuple[object, ...]:
        steps = _steps(layer)
        is_named = bool(re.search(_USUAL_NAMES.get(holds, ""), layer.name(), re.IGNORECASE))
        is_composite = holds is Holds.SAMPLES and _is_composite(steps)
        newness = (steps[-1].time, len(steps)) if steps else ("", 0)
        return _looks_right(layer, holds), layer is active, is_composite, is_named, newness

    return sorted(layers, key=merit, reverse=True)


def _looks_right(layer: QgsMapLayer, holds: Holds) -> bool:
    if not isinstance(layer, QgsVectorLayer):
        return True
    if holds is Holds.SAMPLES:
        return bool(LayerFields(layer).likely(Content.GRADE))
    names = layer.fields().names()
    if holds is Holds.COLLARS and any(
        role.candidates(names) for role in (headings.FROM, headings.TO)
    ):
        return False
    if holds is Holds.COLLARS and not (layer.isSpatial() or headings.X.candidates(names)):
        return False
    return all(role.candidates(names) for role in _DRILLHOLE_ROLES.get(holds, ()))


def _is_composite(steps: list[Step]) -> bool:
    """Whether the points are composites, or those with more fields."""
    has_composites = any(step.algorithm == "orekrige:composite" for step in steps)
    return has_composites and steps[-1].algorithm.removeprefix("orekrige:") in PREPARING_STEPS


def _steps(layer: QgsMapLayer) -> list[Step]:
    return [step for step in steps_of(layer) if step.key]


def _has_z(layer: QgsVectorLayer) -> bool:
    """Whether it has Z. Some formats, such as DXF, declare none although their features have it."""
    if QgsWkbTypes.hasZ(layer.wkbType()):
        return True
    first = layer.getFeatures(QgsFeatureRequest().setNoAttributes().setLimit(1))
    return any(QgsWkbTypes.hasZ(feature.geometry().wkbType()) for feature in first)
