"""The length units that the headings of drillhole tables state, against those that were chosen."""

from __future__ import annotations

from qgis.core import QgsCoordinateReferenceSystem

from ...engine.core.errors import InputError
from ...engine.core.messages import listing
from ...engine.core.units import is_same_unit
from ...formats.tables import headings
from ...formats.tables.table import Table
from ..framework.run import Run
from .crs_and_unit import optional_unit, read_unit
from .drillhole_columns import COLLAR_COLUMNS, Tables

_DEPTH_ROLES = (headings.HOLE_DEPTH, headings.STATION, headings.FROM, headings.TO)


def collar_unit(run: Run, collars: Table, axes: int = 3) -> float | None:
    """Metres in the unit that the headings of the first so many coordinates state, if they do."""
    names = COLLAR_COLUMNS.headings(run, collars, *(headings.X, headings.Y, headings.Z)[:axes])
    return collars.length_unit(*names) if names else None


def stated_depth_unit(run: Run, tables: Tables) -> tuple[float | None, str]:
    """Metres in the unit that the depths' headings state, and those headings for a message.

    Headings that state a unit must agree with each other.
    """
    units = set()
    cited = []
    for columns, table in tables.items():
        if table is None:
            continue
        names = columns.headings(run, table, *_DEPTH_ROLES)
        if names and (unit := table.depth_unit(*names)):
            units.add(unit)
            unit_row = table.units.get(names[0])
            cited.append(f"'{names[0]}' ({unit_row})" if unit_row else f"'{names[0]}'")
    if len(units) > 1:
        raise InputError(
            "The depths in {headings} seem to be in different units. Convert them to one.",
            headings=listing(cited),
        )
    return next(iter(units), None), listing(cited)


def likely_unit(run: Run, crs: QgsCoordinateReferenceSystem, tables: Tables) -> float:
    """Metres in the coordinates' unit. If nothing states it, it is the depths' or else a metre."""
    return _stated_coordinate_unit(run, crs, tables) or stated_depth_unit(run, tables)[0] or 1.0


def _stated_coordinate_unit(
    run: Run, crs: QgsCoordinateReferenceSystem, tables: Tables
) -> float | None:
    """Metres in the unit that the CRS, the user or the heading of the eastings states."""
    collars = tables[COLLAR_COLUMNS]
    easting_unit = None if collars is None else collar_unit(run, collars, axes=1)
    return optional_unit(run, crs) or easting_unit


def depth_scale(
    run: Run, crs: QgsCoordinateReferenceSystem, tables: Tables, chosen: float | None
) -> float:
    """The coordinates' units in one unit of depth. `chosen` is the user's unit for the depths."""
    stated, cited = stated_depth_unit(run, tables)
    coordinate_unit = _stated_coordinate_unit(run, crs, tables)
    if chosen is None:
        if coordinate_unit and stated and not is_same_unit(stated, coordinate_unit):
            raise InputError(
                "The depths in {headings} seem to be in another unit than the coordinates. State "
                "the unit of the depths under the advanced parameters.",
                headings=cited,
            )
        return 1.0
    if stated and stated != chosen:
        run.log.warn(
            "The unit chosen for the depths is used, though {headings} state another.",
            headings=cited,
        )
    coordinate_unit = coordinate_unit or read_unit(run, crs)
    return 1.0 if is_same_unit(chosen, coordinate_unit) else chosen / coordinate_unit
