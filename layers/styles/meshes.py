"""The styles of topography, pits and solids. None of them has the colours of a grade.

A layer of triangles is shaded by an expression, from each triangle's own corners.
"""

from __future__ import annotations

import math
from collections.abc import Mapping

import numpy as np
from qgis.core import (
    Qgis,
    QgsBilinearRasterResampler,
    QgsColorRampShader,
    QgsFillSymbol,
    QgsHillshadeRenderer,
    QgsMapLayer,
    QgsMeshDatasetIndex,
    QgsMeshLayer,
    QgsProperty,
    QgsRasterLayer,
    QgsSimpleFillSymbolLayer,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsSymbolLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from ...engine.core.arrays import labels
from ...engine.core.round_numbers import round_step
from ...engine.meshes.mesh import Mesh
from ...reports.common.legends import Categories
from .coloured import Coloured, Style
from .subjects import Subject, is_named_as_pit, set_subject

_GROUND = (84, 76, 62)
_PIT = (40, 70, 110)
_LEVEL = 24
"""Out of 255, the opacity of the tint on level ground."""
_STOPES = "#7f9fc4"
_MOST_SHADED = 50_000
"""The triangles of solids. Shading takes three times as long as drawing, so more are left flat."""
_CONTOURS = 20
"""At most, over the whole height of a mesh."""
_TERRACE = ((0, 8), (0.7, 12), (0.9, 24), (0.97, 58))
"""The opacity of the ground at shares of the way from one contour up to the next."""


def mesh_style(meshes: Mapping[str, Mesh], *, by_name: bool = False) -> Style:
    """Solids are drawn in the colours of their names, and so is all if `by_name`."""
    if by_name or not all(map(_is_sheet, meshes.values())):
        legend = Categories("name").add(labels(meshes))
        is_small = sum(len(mesh.faces) for mesh in meshes.values()) <= _MOST_SHADED
        symbol = _solid_symbol if is_small else _flat_symbol
        return Coloured(legend, symbol=symbol, subject=Subject.SOLIDS)
    return style_pit if all(map(is_named_as_pit, meshes)) else style_topography


def style_topography(layer: QgsMapLayer) -> None:
    """Draws triangles or a DEM as a faint hillshade, and a mesh layer as contours."""
    if isinstance(layer, QgsRasterLayer):
        _shade_raster(layer)
    elif isinstance(layer, QgsMeshLayer):
        _contour_mesh(layer)
    elif isinstance(layer, QgsVectorLayer) and layer.geometryType() == Qgis.GeometryType.Polygon:
        layer.setRenderer(QgsSingleSymbolRenderer(_shadow_symbol(_GROUND)))
    elif isinstance(layer, QgsVectorLayer) and layer.isSpatial():
        symbol = QgsSymbol.defaultSymbol(layer.geometryType())
        symbol.setColor(QColor(*_GROUND, 90))
        layer.setRenderer(QgsSingleSymbolRenderer(symbol))
    set_subject(layer, Subject.TOPOGRAPHY)


def style_pit(layer: QgsVectorLayer) -> None:
    """Draws a pit as a hillshade, in a blue that tells it from the ground."""
    layer.setRenderer(QgsSingleSymbolRenderer(_shadow_symbol(_PIT)))
    set_subject(layer, Subject.PIT)


def style_shapes(layer: QgsVectorLayer) -> None:
    """Draws solids whose names are not codes, such as stopes, all in one colour."""
    layer.setRenderer(QgsSingleSymbolRenderer(_solid_symbol()))
    set_subject(layer, Subject.SOLIDS)


def _is_sheet(mesh: Mesh) -> bool:
    """Whether most of a mesh faces one way in plan. As much of a solid faces up as down."""
    in_plan = mesh.areas[:, 2]
    return bool(abs(in_plan.sum()) > np.abs(in_plan).sum() / 2)


def _lit(use: str) -> str:
    """An expression in which `@shade` is how much less light a triangle gets than level ground.

    The light is from the north-west, 45 degrees up. So the shade is from -0.3 to 1.4.
    """

    def side(axis: str, corner: int) -> str:
        return f"({axis}_at($geometry, {corner}) - {axis}_at($geometry, 0))"

    def across(one: str, other: str) -> str:
        return f"{side(one, 1)} * {side(other, 2)} - {side(other, 1)} * {side(one, 2)}"

    light = "(0.5 * (@north - @east) + 0.707 * @up) / sqrt(@east^2 + @north^2 + @up^2)"
    variables = {
        "east": across("y", "z"),
        "north": across("z", "x"),
        "up": across("x", "y"),
        "shade": f"coalesce(0.707 - if(@up < 0, -1, 1) * {light}, 0)",
    }
    for name, value in reversed(variables.items()):
        use = f"with_variable('{name}', {value}, {use})"
    return use


def _shadow_symbol(tint: tuple[int, int, int]) -> QgsSymbol:
    """A see-through tint that deepens in the shade."""
    fill = QgsSimpleFillSymbolLayer(QColor(*tint, _LEVEL))
    fill.setStrokeStyle(Qt.PenStyle.NoPen)
    opacity = f"clamp(0, {_LEVEL} + 75 * @shade, 110)"
    colour = QgsProperty.fromExpression(_lit(f"set_color_part(@value, 'alpha', {opacity})"))
    fill.setDataDefinedProperty(QgsSymbolLayer.Property.FillColor, colour)
    return QgsFillSymbol([fill])


def _flat_symbol() -> QgsSymbol:
    fill = QgsSimpleFillSymbolLayer(QColor(_STOPES))
    fill.setStrokeStyle(Qt.PenStyle.NoPen)
    return QgsFillSymbol([fill])


def _solid_symbol() -> QgsSymbol:
    """A fill that darkens in the shade."""
    symbol = _flat_symbol()
    colour = QgsProperty.fromExpression(_lit("darker(@symbol_color, 105 + 45 * @shade)"))
    symbol.symbolLayer(0).setDataDefinedProperty(QgsSymbolLayer.Property.FillColor, colour)
    return symbol


def _shade_raster(layer: QgsRasterLayer) -> None:
    layer.setRenderer(QgsHillshadeRenderer(layer.dataProvider(), 1, 315, 45))
    layer.resampleFilter().setZoomedInResampler(QgsBilinearRasterResampler())
    layer.brightnessFilter().setBrightness(25)
    layer.setOpacity(0.3)


def _contour_mesh(layer: QgsMeshLayer) -> None:
    """QGIS has no contour lines for a mesh layer, so the ground darkens just under each one."""
    if not layer.datasetGroupCount():
        return
    elevations = layer.datasetGroupMetadata(QgsMeshDatasetIndex(0))
    low = elevations.minimum()
    high = elevations.maximum()
    step = round_step((high - low) / _CONTOURS) if high > low else 1.0
    levels = range(math.floor(low / step), math.ceil(high / step) + 1) if high > low else [0]
    stops = [
        QgsColorRampShader.ColorRampItem((level + share) * step, QColor(*_GROUND, opacity))
        for level in levels
        for share, opacity in _TERRACE
    ]
    shader = QgsColorRampShader(low, high, None, Qgis.ShaderInterpolationMethod.Linear)
    shader.setColorRampItemList(stops)
    settings = layer.rendererSettings()
    scalars = settings.scalarSettings(0)
    scalars.setColorRampShader(shader)
    settings.setScalarSettings(0, scalars)
    settings.setActiveScalarDatasetGroup(0)
    layer.setRendererSettings(settings)
