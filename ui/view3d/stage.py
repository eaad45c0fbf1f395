"""QGIS's side of the 3D view: its layers and its camera. Only this file needs `qgis._3d`.

The layers are the view's own, in memory and in no project, so the user's keep their styles.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from qgis import _3d as q3  # type: ignore[import-untyped,attr-defined,unused-ignore]
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsLayout,
    QgsLayoutExporter,
    QgsLayoutSize,
    QgsProject,
    QgsRectangle,
    QgsVector3D,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QRectF, QSize
from qgis.PyQt.QtGui import QColor, QImage

from ...engine.core.tile_runner import checkpoint
from ...formats import wkb
from ...layers.polygons import from_wkb
from .bodies import Body
from .camera import FIELD_OF_VIEW, Pose

_CHUNK = 2000  # triangles or segments in one feature


class Shaped(NamedTuple):
    """A body, and its geometry as QGIS holds it."""

    body: Body
    geometries: list[QgsGeometry]


def shaped(body: Body) -> Shaped:
    """Makes a body's geometry. It may be called off the main thread."""
    collect = wkb.lines if body.is_lines else wkb.faces
    geometries = []
    for first in range(0, len(body.corners), _CHUNK):
        checkpoint()
        geometry = from_wkb(collect(body.corners[first : first + _CHUNK]))
        geometry.boundingBox()  # which it keeps, and so spares the main thread
        geometries.append(geometry)
    return Shaped(body, geometries)


def layers_of(
    shapes: Sequence[Shaped], crs: QgsCoordinateReferenceSystem, magnified: float
) -> list[QgsVectorLayer]:
    """A layer of the faces and one of the lines. `magnified` is the pixels in a logical one."""
    layers = []
    for kind, is_lines in (("MultiPolygonZ", False), ("MultiLineStringZ", True)):
        chosen = [shape for shape in shapes if shape.body.is_lines == is_lines]
        if not chosen:
            continue
        options = QgsVectorLayer.LayerOptions(loadDefaultStyle=False)
        options.skipCrsValidation = True
        layer = QgsVectorLayer(f"{kind}?field=body:integer", "OreKrige", "memory", options)
        layer.setCrs(crs)
        root = q3.QgsRuleBased3DRenderer.Rule(None)
        for number, (body, geometries) in enumerate(chosen):
            layer.dataProvider().addFeatures([_feature(number, part) for part in geometries])
            symbol = _line_symbol(body, magnified) if is_lines else _face_symbol(body)
            root.appendChild(q3.QgsRuleBased3DRenderer.Rule(symbol, f"body = {number}"))
        layer.updateExtents()
        tiling = q3.QgsVectorLayer3DTilingSettings()
        tiling.setZoomLevelsCount(1)
        renderer = q3.QgsRuleBased3DRenderer(root)
        renderer.setTilingSettings(tiling)
        renderer.setLayer(layer)
        layer.setRenderer3D(renderer)
        layers.append(layer)
    return layers


def _feature(number: int, geometry: QgsGeometry) -> QgsFeature:
    feature = QgsFeature()
    feature.setAttributes([number])
    feature.setGeometry(geometry)
    return feature


def _face_symbol(body: Body) -> Any:
    material = q3.QgsPhongMaterialSettings()
    material.setAmbient(QColor(body.colour))
    material.setDiffuse(QColor("black"))
    material.setSpecular(QColor("black"))
    material.setOpacity(body.opacity)
    symbol = q3.QgsPolygon3DSymbol()
    symbol.setAltitudeClamping(Qgis.AltitudeClamping.Absolute)
    symbol.setAltitudeBinding(Qgis.AltitudeBinding.Vertex)
    symbol.setMaterialSettings(material)
    symbol.setAddBackFaces(body.is_two_sided)
    symbol.setCullingMode(q3.Qgs3DTypes.CullingMode.Back)
    return symbol


def _line_symbol(body: Body, magnified: float) -> Any:
    material = q3.QgsSimpleLineMaterialSettings()
    material.setAmbient(QColor(body.colour))
    symbol = q3.QgsLine3DSymbol()
    symbol.setAltitudeClamping(Qgis.AltitudeClamping.Absolute)
    symbol.setAltitudeBinding(Qgis.AltitudeBinding.Vertex)
    symbol.setRenderAsSimpleLines(True)
    symbol.setWidth(body.width * magnified)
    symbol.setMaterialSettings(material)
    return symbol


def set_up(settings: Any) -> None:
    """Gives a view a narrow lens and no terrain."""
    settings.setTerrainRenderingEnabled(False)
    settings.setFieldOfView(FIELD_OF_VIEW)


def take_pose(canvas: Any, pose: Pose) -> None:
    """Moves a view's camera."""
    target = canvas.mapSettings().mapToWorldCoordinates(QgsVector3D(*pose.target))
    camera = canvas.cameraController()
    camera.setLookingAtPoint(target, pose.distance, 90 - pose.plunge, -pose.azimuth % 360)


def pose_of(canvas: Any) -> Pose:
    """Where a view's camera is now."""
    camera = canvas.cameraController()
    target = canvas.mapSettings().worldToMapCoordinates(camera.lookingAtPoint())
    xyz = np.array([target.x(), target.y(), target.z()])
    return Pose(xyz, camera.distance(), -camera.yaw() % 360, 90 - camera.pitch())


def rendered(canvas: Any, layers: Sequence[QgsVectorLayer], size: QSize) -> QImage:
    """These layers as the view's camera sees them, drawn off the screen at any size."""
    layout = QgsLayout(QgsProject.instance())
    layout.setUnits(Qgis.LayoutUnit.Inches)
    settings = q3.Qgs3DMapSettings(canvas.mapSettings())
    settings.setLayers(layers)
    item = q3.QgsLayoutItem3DMap(layout)
    item.setMapSettings(settings)
    item.setCameraPose(canvas.cameraController().cameraPose())
    dpi = 200
    paper = QRectF(0, 0, size.width() / dpi, size.height() / dpi)
    item.attemptResize(QgsLayoutSize(paper.width(), paper.height(), Qgis.LayoutUnit.Inches))
    layout.addLayoutItem(item)
    return QgsLayoutExporter(layout).renderRegionToImage(paper, QSize(), dpi)


def cover(canvas: Any, crs: QgsCoordinateReferenceSystem, extent: QgsRectangle) -> None:
    """Makes a view reach over an extent, with its camera where it was."""
    settings = canvas.mapSettings()
    if settings.crs() != crs or settings.extent() != extent:
        pose = pose_of(canvas)
        settings.setCrs(crs)
        settings.setExtent(extent)
        take_pose(canvas, pose)
