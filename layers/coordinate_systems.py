"""Checks coordinate systems and their length units, and transforms points between them."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

import numpy as np
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsGeometry,
    QgsPointXY,
    QgsUnitTypes,
)

from ..engine.core.arrays import Floats
from ..engine.core.errors import InputError
from ..engine.core.messages import Log
from ..engine.core.units import is_same_unit
from ..formats import wkb
from .exceptions import QgsCsException

MOST_AREA_ERROR = 0.01
"""The share by which a CRS's areas, and so the tonnes, may differ from those on the ground."""
_MOST_LENGTH_ERROR = 0.1
"""A projection may keep areas, and yet stretch one way and shrink the other."""
_LOCAL_GRID = 100_000
"""Coordinates that are all smaller than this may be those of a mine grid."""
_HEIGHT_AXIS = re.compile(r'AXIS\["[^"]*",(up|down)\b.*?LENGTHUNIT\["[^"]*",([\d.eE+-]+)')
_ANGLE_UNIT = re.compile(r'ANGLEUNIT\["[^"]*",([\d.eE+-]+)')
_EQUATORIAL_RADIUS = 6_378_137.0  # of WGS 84, in metres
_ECCENTRICITY_SQUARED = 0.00669437999014


def crs_name(crs: QgsCoordinateReferenceSystem) -> str:
    """What messages call a CRS: its code, or else its description."""
    return str(crs.authid() or crs.userFriendlyIdentifier())


def crs_unit(crs: QgsCoordinateReferenceSystem) -> float | None:
    """Metres in one unit of a CRS to work in, whose heights must be in that unit too."""
    plan = plan_unit(crs)
    height = _height_unit(crs)
    if plan and height and not is_same_unit(height, plan):
        raise InputError(
            "The CRS, {crs}, has eastings and northings in units of {plan:.6g} m, and heights in "
            "units of {height:.6g} m. Multiply Z and any elevation fields by {scale:.10g}, as with "
            "'Affine transform', and assign the horizontal CRS alone.",
            crs=crs_name(crs),
            plan=plan,
            height=height,
            scale=height / plan,
        )
    return plan


def _height_unit(crs: QgsCoordinateReferenceSystem) -> float | None:
    """Metres upward in one unit of Z, which is negative for depths. Most CRSs state none."""
    if not crs.isValid():
        return None
    definition = crs.toWkt(Qgis.CrsWktVariant.Wkt2_2019).partition("TARGETCRS")[0]
    axis = _HEIGHT_AXIS.search(definition)
    return float(axis[2]) * (1 if axis[1] == "up" else -1) if axis else None


def plan_unit(crs: QgsCoordinateReferenceSystem) -> float | None:
    """Metres in one unit of easting, or None if there is no CRS. Degrees are refused."""
    if not crs.isValid():
        return None
    if crs.isGeographic():
        raise InputError(
            "The CRS, {crs}, is in degrees, in which distances and volumes mean nothing. Reproject "
            "to a projected CRS such as the local UTM zone, with 'Reproject layer' or 'Warp'. If "
            "the coordinates are not really degrees, assign the right CRS, or none.",
            crs=crs_name(crs),
        )
    if crs.mapUnits() == Qgis.DistanceUnit.Unknown:
        return None
    return float(QgsUnitTypes.fromUnitToUnitFactor(crs.mapUnits(), Qgis.DistanceUnit.Meters))


def agreed_unit(crs: QgsCoordinateReferenceSystem, stated: float | None) -> float | None:
    """The CRS's unit, which a stated one must not contradict. Any kind of foot is a foot."""
    unit = crs_unit(crs)
    if unit and stated and not is_same_unit(stated, unit):
        raise InputError(
            "The length unit is {stated:g} m, but that of the CRS, {crs}, is {own:g} m. Correct "
            "one of them. A local mine grid needs no CRS.",
            stated=stated,
            crs=crs_name(crs),
            own=unit,
        )
    return unit or stated


def refuse_stretched(crs: QgsCoordinateReferenceSystem, points: Floats) -> None:
    """Stops where the CRS's areas are not those of the ground, in the middle of these points."""
    plan = points[np.isfinite(points[:, :2]).all(axis=1), :2]
    if not len(plan) or not crs.isValid() or crs.isGeographic():
        return
    scales = _scales(crs, np.median(plan, axis=0))
    if scales is None:
        return
    area = float(scales.prod())
    if abs(area - 1) > MOST_AREA_ERROR or np.abs(scales - 1).max() > _MOST_LENGTH_ERROR:
        raise InputError(
            "At this site the CRS, {crs}, makes areas {area:.3f} times those on the ground, and "
            "distances {least:.3f} to {most:.3f} times, so tonnes would be wrong. Check that X "
            "and Y are not swapped. Otherwise reproject the inputs to the local UTM zone. If the "
            "coordinates are a mine grid's, assign no CRS.",
            crs=crs_name(crs),
            area=area,
            least=scales.min(),
            most=scales.max(),
        )


def _scales(crs: QgsCoordinateReferenceSystem, site: Floats) -> Floats | None:
    """The least and greatest map length of a length on the ground, if the site is on the Earth."""
    unit = plan_unit(crs)
    if not unit:
        return None
    geographic = crs.toGeographicCrs()  # on its own datum, so that QGIS asks for no grid
    angle = _ANGLE_UNIT.findall(geographic.toWkt(Qgis.CrsWktVariant.Wkt2_2019))
    if not angle:
        return None
    step = 100.0  # the side of a small triangle, which is measured on the map and on the ground
    corners = site + step * np.array([(0, 0), (1, 0), (0, 1)])
    try:
        places = transform(corners, crs, geographic, QgsCoordinateTransformContext())
    except InputError:
        return None
    places *= float(angle[-1])
    if np.abs(site).max() < _LOCAL_GRID and not _is_meant_for(crs, np.degrees(places[0])):
        return None  # a mine grid that borrows a CRS for its unit
    longitude, latitude = places.T
    radius = _EQUATORIAL_RADIUS / np.sqrt(1 - _ECCENTRICITY_SQUARED * np.sin(latitude) ** 2)
    geocentric = radius * np.array(
        [
            np.cos(latitude) * np.cos(longitude),
            np.cos(latitude) * np.sin(longitude),
            np.sin(latitude) * (1 - _ECCENTRICITY_SQUARED),
        ]
    )
    ground = np.linalg.svd(geocentric[:, 1:] - geocentric[:, :1], compute_uv=False)
    return step * unit / ground if ground.all() else None


def _is_meant_for(crs: QgsCoordinateReferenceSystem, place: Floats) -> bool:
    """Whether a longitude and latitude are in the CRS's area of use. One with none is anywhere."""
    bounds = crs.bounds()
    return bool(bounds.isEmpty() or bounds.contains(QgsPointXY(*place)))


@dataclass(frozen=True)
class Frame:
    """The CRS in which a run works. It may be none, as on a mine grid."""

    crs: QgsCoordinateReferenceSystem
    context: QgsCoordinateTransformContext
    _measured: set[str] = field(default_factory=set, compare=False)
    """The CRSs of the layers at whose site this one's scale has been checked."""

    def differs(self, crs: QgsCoordinateReferenceSystem) -> bool:
        """Whether coordinates in that CRS must be transformed to be in this frame."""
        return bool(crs.isValid() and self.crs.isValid() and crs != self.crs)

    def adopt(self, xyz: Floats, crs: QgsCoordinateReferenceSystem, log: Log) -> Floats:
        """Coordinates from another layer, in this frame. Elevations change unit with them."""
        adopted = self._converted(xyz, crs, log)
        if crs_name(crs) not in self._measured:
            refuse_stretched(self.crs, adopted)
            self._measured.add(crs_name(crs))
        return adopted

    def _converted(self, xyz: Floats, crs: QgsCoordinateReferenceSystem, log: Log) -> Floats:
        frame_unit = crs_unit(self.crs)
        layer_unit = plan_unit(crs) if self.crs.isValid() else crs_unit(crs)
        if crs.isValid() and not self.crs.isValid():
            log.warn(
                "Its CRS is {crs}, and the model has none. The coordinates are used as they are.",
                crs=crs_name(crs),
            )
        elif self.crs.isValid() and not crs.isValid():
            log.info("It has no CRS, and is taken to be in {crs}.", crs=crs_name(self.crs))
        if not self.differs(crs):
            return xyz
        layer_unit = _height_unit(crs) or layer_unit
        scale = layer_unit / frame_unit if layer_unit and frame_unit else 1.0
        log.info(
            "Transformed from {theirs} to {ours}, with elevations multiplied by {scale:.10g}.",
            theirs=crs_name(crs),
            ours=crs_name(self.crs),
            scale=scale,
        )
        return np.column_stack(
            [transform(xyz[:, :2], crs, self.crs, self.context), xyz[:, 2] * scale]
        )


def transform(
    xy: Floats,
    source: QgsCoordinateReferenceSystem,
    target: QgsCoordinateReferenceSystem,
    context: QgsCoordinateTransformContext,
) -> Floats:
    """Transforms rows of X and Y. A row with NaN stays NaN."""
    known = np.isfinite(xy).all(axis=1)
    moved = np.full(xy.shape, np.nan)
    geometry = QgsGeometry()
    geometry.fromWkb(wkb.line(xy[known]))
    try:
        geometry.transform(QgsCoordinateTransform(source, target, context))
        moved[known] = wkb.read([bytes(geometry.asWkb())]).xyz[:, :2]
    except QgsCsException:
        pass
    if not np.isfinite(moved[known]).all():
        raise InputError(
            "The coordinates cannot be transformed from {source} to {target}. Check both CRSs.",
            source=crs_name(source),
            target=crs_name(target),
        )
    return moved
