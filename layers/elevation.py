"""Makes a layer show in QGIS's Elevation Profile, in the colours that it has on the map.

The profile cannot use a rule-based renderer, and would show only one bench if it could. So the
renderer's classes are restated as one expression, which colours the profile's own symbols.
"""

from __future__ import annotations

from collections.abc import Iterator
from enum import Enum, auto
from typing import Any

import numpy as np
from qgis.core import (
    Qgis,
    QgsExpression,
    QgsFillSymbol,
    QgsLineSymbol,
    QgsMapLayer,
    QgsMapLayerElevationProperties,
    QgsMarkerSymbol,
    QgsMeshLayer,
    QgsProperty,
    QgsRasterLayer,
    QgsRuleBasedRenderer,
    QgsSimpleLineSymbolLayer,
    QgsSymbolLayer,
    QgsUnitTypes,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from ..engine.core.arrays import Floats
from .hole_layers import HoleLayer, kind_of

REACH = 15.0
"""In metres: how far to each side of the profile's line holes and samples are taken from."""
GROUND = "#544c3e"
"""The colour of a topography, or of any surface that the map colours by its elevation."""
_SET_UP = "orekrige/profile"  # a custom property: the layer has been given these settings
_TICKED = "_include_in_elevation_profiles"  # QGIS's own: whether a new profile ticks the layer
_INK = "#303030"
_NO_COLOUR = "'0,0,0,0'"
_BLOCK_FIELDS = ("xc", "yc", "zc", "dx", "dy", "dz")
_FILL = QgsSymbolLayer.Property.FillColor
_STROKE = QgsSymbolLayer.Property.StrokeColor


class Shape(Enum):
    """What a layer's rows are to a profile, from what is drawn on top to what is underneath."""

    ASSAYS = auto()
    LOGS = auto()
    POINTS = auto()
    LINES = auto()
    FACES = auto()
    BENCH_OUTLINES = auto()
    BLOCKS = auto()


def shape_of(layer: QgsMapLayer | None) -> Shape | None:
    """What a layer's rows are, or None if they have no elevations."""
    if not isinstance(layer, QgsVectorLayer) or not QgsWkbTypes.hasZ(layer.wkbType()):
        return None
    names = {name.casefold() for name in layer.fields().names()}
    if layer.geometryType() == Qgis.GeometryType.Point:
        return Shape.POINTS
    if names.issuperset(_BLOCK_FIELDS):
        return Shape.BLOCKS
    if "bench" in names:
        return Shape.BENCH_OUTLINES
    if layer.geometryType() == Qgis.GeometryType.Line:
        intervals: dict[HoleLayer | None, Shape]
        intervals = {HoleLayer.ASSAYS: Shape.ASSAYS, HoleLayer.LOGS: Shape.LOGS}
        return intervals.get(kind_of(layer), Shape.LINES)
    return Shape.FACES


def is_set_up(layer: QgsMapLayer) -> bool:
    """Whether `show_in_profile` has been given this layer, or the one whose style it loaded."""
    return bool(layer.customProperty(_SET_UP))


def show_in_profile(layer: QgsMapLayer) -> None:
    """Gives a layer its heights and colours in the profile. Call it again when it is restyled.

    Only the colours are set again, so that a reach or a width that the user has changed is kept.
    A raster or a mesh layer is taken as a topography.
    """
    if isinstance(layer, QgsRasterLayer | QgsMeshLayer):
        _show_ground(layer)
    shape = shape_of(layer)
    if shape is None or not isinstance(layer, QgsVectorLayer):
        return
    properties: Any = layer.elevationProperties()
    if properties.binding() != Qgis.AltitudeBinding.Vertex:  # QGIS resets it as it opens a file
        _set_heights(layer, shape)
    if not is_set_up(layer):
        _set_symbols(properties, shape)
        layer.setCustomProperty(_SET_UP, True)
    colour = QgsProperty.fromExpression(_colour_expression(layer, shape))
    for symbol, key, store in (
        (properties.profileFillSymbol(), _FILL, properties.setProfileFillSymbol),
        (properties.profileLineSymbol(), _STROKE, properties.setProfileLineSymbol),
        (properties.profileMarkerSymbol(), _FILL, properties.setProfileMarkerSymbol),
    ):
        top = symbol.symbolLayerCount() - 1
        if symbol.symbolLayer(top).dataDefinedProperties().property(key) != colour:
            coloured = symbol.clone()
            coloured.symbolLayer(top).setDataDefinedProperty(key, colour)
            store(coloured)


def in_profile_order(corners: Floats) -> Floats:
    """The same triangles, facing the same way, with none whose last edge is plumb.

    QGIS leaves such a triangle out of a profile, which would open gaps in upright walls.
    """
    is_plumb = (corners[:, 2, :2] == corners[:, 0, :2]).all(axis=1)
    return np.where(is_plumb[:, None, None], np.roll(corners, 1, axis=1), corners)


def _show_ground(layer: Any) -> None:
    properties = layer.elevationProperties()
    if isinstance(layer, QgsRasterLayer):
        properties.setEnabled(True)
    properties.setProfileLineSymbol(QgsLineSymbol.createSimple({"color": GROUND, "width": "0.5"}))


def _set_heights(layer: QgsVectorLayer, shape: Shape) -> None:
    properties: Any = layer.elevationProperties()
    properties.setClamping(Qgis.AltitudeClamping.Absolute)
    properties.setBinding(Qgis.AltitudeBinding.Vertex)
    properties.setRespectLayerSymbology(False)
    if shape is Shape.BLOCKS:
        properties.setExtrusionEnabled(True)
        by_row = properties.dataDefinedProperties()
        height = QgsMapLayerElevationProperties.Property.ExtrusionHeight
        by_row.setProperty(height, QgsProperty.fromField("dz"))
        properties.setDataDefinedProperties(by_row)
    if shape is Shape.BENCH_OUTLINES:  # they would rule a line across the profile at each bench
        layer.setCustomProperty(_TICKED, False)
    if hasattr(properties, "setCustomTolerance"):  # from QGIS 3.44
        # With any tolerance, QGIS projects faces instead of cutting them, and extrudes nothing.
        is_cut = layer.geometryType() == Qgis.GeometryType.Polygon
        metres = Qgis.DistanceUnit.Meters
        reach = REACH * QgsUnitTypes.fromUnitToUnitFactor(metres, layer.crs().mapUnits())
        properties.setCustomToleranceEnabled(True)
        properties.setCustomTolerance(0.0 if is_cut else reach)


def _set_symbols(properties: Any, shape: Shape) -> None:
    """Sets the symbols' sizes. Each has its colour in its top layer."""
    widths = {Shape.ASSAYS: 1.1, Shape.LOGS: 2.4, Shape.FACES: 0.5}  # a log shows beside assays
    width = widths.get(shape, 0.25)
    strokes = [QgsSimpleLineSymbolLayer(QColor(_INK), width)]
    if shape is Shape.ASSAYS:  # an edge parts them from blocks of the same colour
        strokes.insert(0, QgsSimpleLineSymbolLayer(QColor(_INK), width + 0.3))
    for stroke in strokes:
        stroke.setPenCapStyle(Qt.PenCapStyle.FlatCap)
    properties.setProfileLineSymbol(QgsLineSymbol(strokes))
    edge = {"outline_color": "0,0,0,28", "outline_width": "0"}
    properties.setProfileFillSymbol(QgsFillSymbol.createSimple({"color": "#c8c8c8", **edge}))
    dot = {"size": "1.5", "outline_color": _INK, "outline_width": "0.1"}
    if shape is not Shape.POINTS:  # where the line only touches a corner
        dot = {"size": str(min(width, 1)), "outline_style": "no"}
    properties.setProfileMarkerSymbol(QgsMarkerSymbol.createSimple({"color": _INK, **dot}))


def _colour_expression(layer: QgsVectorLayer, shape: Shape) -> str:
    """An expression for the colour that the map gives a row, on whichever bench it is."""
    renderer = layer.renderer()
    rules = QgsRuleBasedRenderer.convertFromRenderer(renderer, layer) if renderer else None
    if rules is None:
        return QgsExpression.quotedString(_INK)
    classes = list(_classes(rules.rootRule(), []))
    if shape is Shape.FACES and all('"elevation"' in condition for condition, _ in classes):
        return QgsExpression.quotedString(GROUND)
    cases = " ".join(f"WHEN {condition} THEN {colour}" for condition, colour in classes)
    return f"CASE {cases} ELSE {_NO_COLOUR} END" if classes else _NO_COLOUR


def _classes(parent: Any, outer: list[str]) -> Iterator[tuple[str, str]]:
    """The condition and quoted colour of each class under a rule. The first that holds counts."""
    for rule in sorted(parent.children(), key=lambda rule: rule.isElse()):
        text = "" if rule.isElse() else rule.filterExpression()
        picks_bench = bool(QgsExpression(text).referencedVariables())
        conditions = [*outer, f"({text})"] if text and not picks_bench else outer
        condition = " AND ".join(conditions) or "TRUE"
        if not rule.active():
            yield condition, _NO_COLOUR
            continue
        yield from _classes(rule, conditions)
        if rule.symbol() is not None:
            yield condition, QgsExpression.quotedString(rule.symbol().color().name())
