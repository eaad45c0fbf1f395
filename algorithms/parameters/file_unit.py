"""A length unit that a file states, against the CRS and the unit that were chosen."""

from __future__ import annotations

from qgis.core import QgsCoordinateReferenceSystem

from ...engine.core.errors import InputError
from ...engine.core.units import is_same_unit
from ...layers.coordinate_systems import agreed_unit
from ..framework.run import Run
from . import crs_and_unit


def stated_unit(run: Run, crs: QgsCoordinateReferenceSystem, stated: float) -> float:
    """Metres in one length unit. Neither the CRS nor LENGTH_UNIT may contradict the file."""
    unit = agreed_unit(crs, stated) or stated
    if not is_same_unit(crs_and_unit.optional_unit(run, crs) or unit, unit):
        raise InputError("Its own length unit is {unit:g} m. Leave the unit as it is.", unit=unit)
    return unit
