"""Where the 3D view's camera stands when it opens: before the deposit's broad side."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...engine.core.arrays import Floats

FIELD_OF_VIEW = 20.0
"""In degrees, from top to bottom. It is narrow, so that near and far have much the same scale."""
_PLUNGE = 25.0
ASIDE = 25.0
"""How far the view is turned from square on, so that the deposit's thickness shows too."""
_FILLED = 0.92  # the part of the view that the points fill


class Pose(NamedTuple):
    """A camera that looks at `target` from `distance` away, towards `azimuth` and `plunge` down."""

    target: Floats
    distance: float
    azimuth: float
    plunge: float

    def axes(self) -> Floats:
        """Unit vectors to the picture's right, to its top, and away from the viewer."""
        azimuth, plunge = np.radians([self.azimuth, self.plunge])
        right = np.array([np.cos(azimuth), -np.sin(azimuth), 0.0])
        level = np.array([np.sin(azimuth), np.cos(azimuth), 0.0])
        away = np.cos(plunge) * level - np.array([0.0, 0.0, np.sin(plunge)])
        return np.array([right, np.cross(right, away), away])


def opening_pose(deposit: Floats, framed: Floats, aspect: float) -> Pose:
    """Faces the points `deposit` from their hanging wall, and fits `framed` in the view.

    `aspect` is the view's width over its height.
    """
    pose = Pose(framed.mean(axis=0), 1.0, (facing(deposit) - ASIDE) % 360, _PLUNGE)
    axes = pose.axes()
    seen = (framed - pose.target) @ axes.T
    middle = (seen.min(axis=0) + seen.max(axis=0)) / 2
    seen -= middle
    spread = _FILLED * math.tan(math.radians(FIELD_OF_VIEW / 2)) * np.array([aspect, 1.0])
    distance = (np.abs(seen[:, :2]) / spread - seen[:, 2:]).max()
    return pose._replace(target=pose.target + middle @ axes, distance=max(float(distance), 10.0))


def facing(points: Floats) -> float:
    """The azimuth across the points' longest direction in plan, against their dip."""
    if len(points) < 3:
        return 0.0
    covariance = np.cov(points.T)
    across = np.linalg.eigh(covariance[:2, :2]).eigenvectors[:, 0]
    if across @ covariance[:2, 2] < 0:
        across = -across
    return math.degrees(math.atan2(across[0], across[1]))
