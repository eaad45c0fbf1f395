"""The upright plane of the section on which a line was drawn."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats, floats

_SLACK = 0.01  # in the unit of the coordinates


class DrawingPlane(NamedTuple):
    """It runs through (x, y) at `azimuth`. Vertices may be snapped to holes `width` to each side.

    Such vertices can hide the plane: a thin outline that they twist may seem to face any way.
    """

    x: float
    y: float
    azimuth: float
    width: float

    @property
    def normal(self) -> Floats:
        """The unit vector to its left."""
        angle = np.radians(self.azimuth)
        return floats([-np.cos(angle), np.sin(angle), 0])

    def offsets(self, xy: Floats) -> Floats:
        """How far each point is to its left."""
        return floats((xy[:, :2] - (self.x, self.y)) @ self.normal[:2])

    def moved(self, shift: Floats) -> DrawingPlane:
        return self._replace(x=self.x + shift[0], y=self.y + shift[1])

    def holds(self, xy: Floats) -> bool:
        """Whether a line is still within its width. One that was moved elsewhere is not."""
        return bool(np.abs(self.offsets(xy)).max() <= self.width + _SLACK)
