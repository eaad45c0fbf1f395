"""Dip measurements, as points that an implicit function can pass through."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import Floats, floats, points
from ..core.errors import InputError
from ..geometry.ellipsoid import rotation


def dip_points(
    xyz: ArrayLike, dip_direction: ArrayLike, dip: ArrayLike, offset: float
) -> tuple[Floats, Floats]:
    """Points on either side of measured planes, and their signed distances from them.

    `dip_direction` is in degrees clockwise from north, and `dip` in degrees below the horizontal.
    The points `offset` above each plane come first, and are positive. Those below follow. A dip of
    over 90 is an overturned plane, whose positive side faces down.
    """
    places = points(xyz)
    towards = np.broadcast_to(floats(dip_direction), len(places))
    down = np.broadcast_to(floats(dip), len(places))
    if not np.isfinite(towards + down).all():
        raise InputError("Each dip and dip direction must be a number of degrees.")
    step = offset * rotation(towards, -down, 0.0)[:, 2]
    distances = floats(np.repeat([offset, -offset], len(step)))
    return np.vstack([places + step, places - step]), distances
