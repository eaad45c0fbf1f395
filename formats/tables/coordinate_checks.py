"""Coordinates that stand for no position, or are not in the unit that they will be taken for."""

from __future__ import annotations

import numpy as np

from ...engine.core.arrays import Flags, Floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Log
from .cell_parsing import is_sentinel

_GAPS = (50_000, 50_000, 500)


def without_dummies(given: Floats) -> Floats:
    """Rows of X, Y and perhaps Z, with NaN for what only stands for no value.

    -99 is a possible elevation, and 0 a possible easting, but not far from all the others.
    """
    xyz = np.where(np.abs(given) < 1e20, given, np.nan)
    x, y = xyz[:, 0], xyz[:, 1]
    nowhere = is_sentinel(xyz[:, :2]).all(axis=1) | _remote(
        np.hypot(x, y), (x == 0) & (y == 0), 50_000
    )
    xyz[nowhere, :2] = np.nan
    for axis, gap in zip(xyz.T, _GAPS, strict=False):
        coded = is_sentinel(axis)
        axis[
            coded & ((axis < -9000) | _remote(np.where(nowhere & ~coded, np.nan, axis), coded, gap))
        ] = np.nan
    return xyz


def _remote(values: Floats, odd: Flags, gap: float) -> Flags:
    """Which of the odd values are further than `gap` under all the others."""
    others = values[~odd & np.isfinite(values)]
    return odd & (values < others.min() - gap) if len(others) else np.zeros_like(odd)


def refuse_degrees(x: Floats, y: Floats) -> None:
    """In range, away from 0, and all within a tenth of a unit, though not at one place."""
    xy = np.column_stack([x, y])
    xy = np.abs(xy[np.isfinite(xy).all(axis=1)])
    if len(xy) and 0 < np.ptp(xy, axis=0).max() < 0.1 and 1 < xy.max() <= 180:
        raise InputError(
            "The coordinates look like longitude and latitude, since they all lie within a tenth "
            "of a unit. Reproject them to a CRS in metres or feet first."
        )


def warn_of_unit(unit: float, log: Log) -> None:
    """For a layer that has no CRS to carry the unit that its file states."""
    log.warn(
        "Its length unit is {unit:g} m, and it has no CRS. Use it only with a model in that unit.",
        unit=unit,
    )
