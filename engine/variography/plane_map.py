"""A variogram map and its rose of ranges in one plane, with their tables and geometry."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..core.arrays import Columns, Floats, floats, ints
from .directions import Direction, Lags, Points


class PlaneMap(NamedTuple):
    """The result of `Variography.plane_map`."""

    centre: Floats
    """The middle of the samples, where the map is drawn."""
    axes: Floats
    """Unit vectors along the strike, down the dip and across the plane."""
    lags: Lags
    points: Points
    sill: float
    angles: Floats
    """The rose's directions, in degrees from the strike towards the dip."""
    ranges: Floats

    def cell_columns(self) -> Columns:
        """A row for each cell. `u` and `v` are its lags along the strike and down the dip."""
        _, gamma, pairs = self.points
        u, v = (np.indices(pairs.shape).reshape(2, -1) - self.lags.count) * self.lags.length
        return {"u": u, "v": v, "gamma": gamma.ravel(), "pairs": pairs.ravel()}

    def cell_corners(self) -> Floats:
        """The coordinates of each cell's four corners."""
        cells = self.cell_columns()
        square = np.array([(-1, -1), (-1, 1), (1, 1), (1, -1)]) * self.lags.length / 2
        in_plane = np.column_stack([cells["u"], cells["v"]])[:, None] + square
        return floats(self.centre + in_plane @ self.axes[:2])

    def rose_columns(self) -> Columns:
        """A row for each direction of the rose."""
        directions = rose_directions(self.axes, self.angles)
        beyond_lags = np.isinf(self.ranges)
        return {
            "pitch": self.angles,
            "azimuth": floats([direction.azimuth or 0 for direction in directions]).round(6),
            "dip": floats([direction.dip for direction in directions]).round(6),
            "range": np.where(beyond_lags, np.nan, self.ranges),
            "beyond_lags": ints(beyond_lags),
        }


def rose_directions(axes: Floats, angles: Floats) -> list[Direction]:
    """Overlapping cones at these angles, in degrees from the first axis towards the second."""
    return [
        Direction.along(axes[0] * math.cos(turn) + axes[1] * math.sin(turn), 180 / len(angles))
        for turn in np.radians(angles)
    ]
