"""Blocks as boxes in QGIS's 3D view, with the holes and surfaces."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis import _3d as q3  # type: ignore[import-untyped,attr-defined,unused-ignore]
from qgis.core import (
    Qgis,
    QgsAbstract3DSymbol,
    QgsExpression,
    QgsProject,
    QgsProperty,
    QgsVector3D,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ..engine.core.messages import tr
from ..layers.styles import Legend
from .navigator.scene import Scene

_ABSOLUTE = Qgis.AltitudeClamping.Absolute
_LINES_WITH_Z = (Qgis.WkbType.LineStringZ, Qgis.WkbType.MultiLineStringZ)
_PITCH, _YAW = 62, 30  # of the camera, in degrees


def style_in_3d(
    blocks: QgsVectorLayer, scene: Scene, cutoff: float | None, samples: Any, solid: Any
) -> list[Any]:
    """Gives layers their 3D styles, and returns them. 3D lines on the map are taken as holes."""
    _colour_by_class(blocks, scene.legend, scene.legend.field, cutoff, _box)
    shown = [blocks]
    if samples is not None and scene.sample_field:
        size = min(bench.height for bench in scene.benches.values()) / 4
        _colour_by_class(
            samples, scene.legend, scene.sample_field, cutoff, lambda shade: _ball(shade, size)
        )
        shown.append(samples)
    if isinstance(solid, QgsVectorLayer):
        _set_renderer(solid, q3.QgsVectorLayer3DRenderer(_sheet()))
    if solid is not None:
        shown.append(solid)
    for layer in QgsProject.instance().layerTreeRoot().checkedLayers():
        if isinstance(layer, QgsVectorLayer) and layer.wkbType() in _LINES_WITH_Z:
            _set_renderer(layer, q3.QgsVectorLayer3DRenderer(_line()))
            shown.append(layer)
    return shown


def _material(colour: str, opacity: float = 1.0) -> Any:
    material = q3.QgsPhongMaterialSettings()
    material.setAmbient(QColor(colour).darker(125))
    material.setDiffuse(QColor(colour).darker(170))
    material.setSpecular(QColor("black"))
    material.setOpacity(opacity)
    return material


def _box(colour: str) -> Any:
    symbol = q3.QgsPolygon3DSymbol()
    symbol.setAltitudeClamping(_ABSOLUTE)
    symbol.setAltitudeBinding(Qgis.AltitudeBinding.Vertex)
    symbol.setExtrusionHeight(1)
    symbol.dataDefinedProperties().setProperty(
        QgsAbstract3DSymbol.Property.ExtrusionHeight, QgsProperty.fromField("dz")
    )
    symbol.setMaterialSettings(_material(colour))
    return symbol


def _ball(colour: str, radius: float) -> Any:
    symbol = q3.QgsPoint3DSymbol()
    symbol.setAltitudeClamping(_ABSOLUTE)
    symbol.setShape(Qgis.Point3DShape.Sphere)
    symbol.setShapeProperties({"radius": radius})
    symbol.setMaterialSettings(_material(colour))
    return symbol


def _sheet() -> Any:
    symbol = q3.QgsPolygon3DSymbol()
    symbol.setAltitudeClamping(_ABSOLUTE)
    symbol.setAltitudeBinding(Qgis.AltitudeBinding.Vertex)
    symbol.setMaterialSettings(_material("#c9b79c", 0.3))
    return symbol


def _line() -> Any:
    symbol = q3.QgsLine3DSymbol()
    symbol.setAltitudeClamping(_ABSOLUTE)
    symbol.setAltitudeBinding(Qgis.AltitudeBinding.Vertex)
    symbol.setRenderAsSimpleLines(True)
    symbol.setWidth(1)
    symbol.setMaterialSettings(_material("#909090"))
    return symbol


def _colour_by_class(
    layer: QgsVectorLayer,
    legend: Legend,
    name: str,
    cutoff: float | None,
    symbol: Callable[[str], Any],
) -> None:
    root = q3.QgsRuleBased3DRenderer.Rule(None)
    field = QgsExpression.quotedColumnRef(name)
    for condition, label, colour in legend.classes(field, cutoff):
        root.appendChild(q3.QgsRuleBased3DRenderer.Rule(symbol(colour), condition, label))
    _set_renderer(layer, q3.QgsRuleBased3DRenderer(root))


def _set_renderer(layer: QgsVectorLayer, renderer: Any) -> None:
    tiling = q3.QgsVectorLayer3DTilingSettings()
    tiling.setZoomLevelsCount(1)
    renderer.setTilingSettings(tiling)
    renderer.setLayer(layer)
    layer.setRenderer3D(renderer)


def open_view(iface: Any, layers: list[Any], level: float) -> None:
    """Opens a 3D view of these layers, which looks at the first one at the elevation `level`."""
    blocks = layers[0]
    name = tr("OreKrige in 3D")
    iface.closeMapCanvas3D(name)
    canvas = iface.createNewMapCanvas3D(name)
    if canvas is None:  # QGIS has said why
        return
    settings = canvas.mapSettings()
    box = iface.mapCanvas().mapSettings().layerExtentToOutputExtent(blocks, blocks.extent())
    side = max(box.width(), box.height())
    settings.setExtent(box.buffered(side / 2))
    settings.setTerrainRenderingEnabled(False)
    settings.setBackgroundColor(QColor("white"))
    settings.setLayers(layers)
    target = settings.mapToWorldCoordinates(QgsVector3D(box.center().x(), box.center().y(), level))
    canvas.cameraController().setLookingAtPoint(target, 1.5 * side, _PITCH, _YAW)
