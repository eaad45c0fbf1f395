"""Finds the coordinates that stand for no position, and those that are really degrees."""

from __future__ import annotations

import numpy as np

from ...engine.core.arrays import Flags, Floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Log
from .cell_parsing import is_sentinel

_PLAN_GAP = 50_000
_ELEVATION_GAP = 500
"""A value such as -99 is a code if it is further than these gaps under all the others."""
_ALWAYS_A_CODE = -9000
"""A value such as -9999 that is under this is a code, whatever the others are."""


def without_dummies(coordinates: Floats) -> Floats:
    """Returns rows of X, Y and perhaps Z, with NaN for what only stands for no value.

    -99 is a possible elevation, and 0 a possible easting, but not far from all the others.
    """
    xyz = np.where(np.abs(coordinates) < 1e20, coordinates, np.nan)
    x, y = xyz[:, :2].T
    nowhere = is_sentinel(xyz[:, :2]).all(axis=1)
    nowhere |= _remote(np.hypot(x, y), (x == 0) & (y == 0), _PLAN_GAP)
    xyz[nowhere, :2] = np.nan
    for axis, gap in zip(xyz.T, (_PLAN_GAP, _PLAN_GAP, _ELEVATION_GAP), strict=False):
        coded = is_sentinel(axis)
        remote = _remote(np.where(nowhere & ~coded, np.nan, axis), coded, gap)
        axis[coded & ((axis < _ALWAYS_A_CODE) | remote)] = np.nan
    return xyz


def _remote(values: Floats, suspect: Flags, gap: float) -> Flags:
    """Which of the suspect values are further than `gap` under all the others."""
    others = values[~suspect & np.isfinite(values)]
    return suspect & (values < others.min() - gap) if len(others) else np.zeros_like(suspect)


def refuse_degrees(x: Floats, y: Floats) -> None:
    """Refuses coordinates that look like longitude and latitude.

    They do if they are in range, away from 0, and all within a tenth of a unit, though not at one
    place.
    """
    xy = np.column_stack([x, y])
    xy = np.abs(xy[np.isfinite(xy).all(axis=1)])
    if len(xy) and 0 < np.ptp(xy, axis=0).max() < 0.1 and 1 < xy.max() <= 180:
        raise InputError(
            "The coordinates look like longitude and latitude, since they all lie within a tenth "
            "of a unit. Reproject them to a CRS in metres or feet first."
        )


def warn_of_unit(unit: float, log: Log) -> None:
    """Warns that a layer has no CRS to carry the length unit that its file states."""
    log.warn(
        "Its length unit is {unit:g} m, and it has no CRS. Use it only with a model in that unit.",
        unit=unit,
    )
