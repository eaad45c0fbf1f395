"""Plan polygons: read as prisms, and built from cells or from the segments of a section."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np
from qgis.core import Qgis, QgsGeometry

from .. import engine
from ..engine.core.arrays import Flags, Floats
from ..engine.core.errors import InputError
from ..engine.core.messages import Log
from ..formats import wkb
from .coordinate_systems import Frame
from .read.sources import Source
from .read.tables import empty


def from_wkb(data: bytes) -> QgsGeometry:
    geometry = QgsGeometry()
    geometry.fromWkb(data)
    return geometry


def plan_polygon(geometry: QgsGeometry, row: int) -> QgsGeometry:
    """Flat and with straight sides."""
    plan = QgsGeometry(geometry)
    if plan.isEmpty() or plan.type() != Qgis.GeometryType.Polygon:
        raise InputError("Row {row} has no polygon.", row=row)
    plan.convertToStraightSegment()
    plan.get().dropZValue()
    plan.get().dropMValue()
    if not plan.isGeosValid():
        raise InputError(
            "The polygon in row {row} is not valid: it may cross itself. Redraw it, or run 'Fix "
            "geometries'.",
            row=row,
        )
    return plan


def as_prism(
    plan: QgsGeometry,
    source: Source,
    frame: Frame,
    log: Log,
    bottom: float | None = None,
    top: float | None = None,
) -> engine.Prism:
    parts, polygons = wkb.read([bytes(plan.asWkb())]), list[list[Floats]]()
    xyz = frame.adopt(parts.xyz, source.crs, log)
    for ring, kind in zip(np.split(xyz, np.cumsum(parts.size)[:-1]), parts.kind, strict=True):
        if kind > 0:
            polygons.append([])
        polygons[-1].append(ring[:-1])
    return engine.Prism.from_polygons(polygons, bottom, top)


def read_prism(
    source: Source, frame: Frame, log: Log, bottom: float | None = None, top: float | None = None
) -> engine.Prism:
    """All of a layer's polygons, united."""
    features = enumerate(source.features(attributes=False), 1)
    plans = [plan_polygon(feature.geometry(), row) for row, feature in features]
    if not plans:
        raise empty(source)
    return as_prism(
        QgsGeometry.unaryUnion(plans), source, frame, log.about(source.name), bottom, top
    )


def enclosed(segments: Floats, inside: Callable[[Floats], Flags]) -> QgsGeometry:
    """The faces between some segments that are `inside`, which is asked of a point in each."""
    lines = QgsGeometry.unaryUnion([from_wkb(wkb.lines(segments))])
    faces = QgsGeometry.polygonize([lines]).asGeometryCollection()
    points = [face.pointOnSurface().asPoint() for face in faces]
    kept = inside(np.array([(point.x(), point.y()) for point in points]).reshape(-1, 2))
    return QgsGeometry.unaryUnion([face for face, keep in zip(faces, kept, strict=True) if keep])


def cells_outline(cells: Flags) -> QgsGeometry:
    """In a frame in which `cells[i, j]` is the unit square at (i, j)."""
    column, edge = np.nonzero(np.diff(np.pad(cells, ((0, 0), (1, 1))), axis=1))
    x, front, back = column[::2], edge[::2], edge[1::2]
    runs = np.array([(x, front), (x + 1, front), (x + 1, back), (x, back)]).transpose(2, 0, 1)
    strips = wkb.polygons(np.insert(runs.astype(float), 2, 0, axis=2))
    return QgsGeometry.unaryUnion(list(map(from_wkb, strips))).simplify(1e-6)


def placed(plan: QgsGeometry, place: Callable[[Floats], Floats]) -> bytes:
    """As a MultiPolygonZ whose vertices have been moved by `place`."""
    parts = wkb.read([bytes(plan.asWkb())])
    rings: Sequence[Floats] = np.split(place(np.nan_to_num(parts.xyz)), np.cumsum(parts.size)[:-1])
    return wkb.multipolygon(rings, (parts.kind > 0).tolist())
