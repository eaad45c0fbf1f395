"""Coordinate systems and their length units."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsGeometry,
    QgsUnitTypes,
)

from ..engine.arrays import Floats
from ..engine.errors import InputError
from ..engine.messages import Log
from ..formats import wkb
from .exceptions import QgsCsException


def crs_name(crs: QgsCoordinateReferenceSystem) -> str:
    return str(crs.authid() or crs.userFriendlyIdentifier())


def crs_unit(crs: QgsCoordinateReferenceSystem) -> float | None:
    """Metres in one of the CRS's units, or None if there is no CRS. Degrees are refused."""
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
    own = crs_unit(crs)
    if own and stated and abs(stated / own - 1) > 1e-4:
        raise InputError(
            "The length unit is {stated:g} m, but that of the CRS, {crs}, is {own:g} m. Correct "
            "one of them. A local mine grid needs no CRS.",
            stated=stated,
            crs=crs_name(crs),
            own=own,
        )
    return own or stated


@dataclass(frozen=True)
class Frame:
    """The CRS in which a run works. It may be none, as on a mine grid."""

    crs: QgsCoordinateReferenceSystem
    context: QgsCoordinateTransformContext

    def differs(self, crs: QgsCoordinateReferenceSystem) -> bool:
        return bool(crs.isValid() and self.crs.isValid() and crs != self.crs)

    def adopt(self, xyz: Floats, crs: QgsCoordinateReferenceSystem, log: Log) -> Floats:
        """Coordinates from another layer, in this frame. Elevations change unit with them."""
        theirs, ours = crs_unit(crs), crs_unit(self.crs)
        if crs.isValid() and not self.crs.isValid():
            log.warn(
                "Its CRS is {crs}, and the model has none. The coordinates are used as they are.",
                crs=crs_name(crs),
            )
        elif self.crs.isValid() and not crs.isValid():
            log.info("It has no CRS, and is taken to be in {crs}.", crs=crs_name(self.crs))
        if not self.differs(crs):
            return xyz
        scale = theirs / ours if theirs and ours else 1.0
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
    known = np.isfinite(xy).all(axis=1)
    geometry, moved = QgsGeometry(), np.full(xy.shape, np.nan)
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
