"""Pit slopes, and the blocks that must be mined before a block can be."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..core.arrays import Flags, Floats, Ints, Triple, floats, ints
from ..core.errors import InputError
from ..core.tile_runner import checkpoint

USUAL_BENCHES = 8
"""How many benches a slope is checked over. Beyond that it follows from the blocks between."""
_ON_THE_CONE = 1e-9
_MOST_CONE_CELLS = 20_000_000


class Slope:
    """The overall angle of a pit's wall, in degrees from the horizontal.

    Give one angle, or an angle for each of several azimuths, as in `Slope({0: 45, 180: 38})`. An
    azimuth is the direction from the pit's floor to that wall, clockwise from north, so 0 is the
    north wall. Between two azimuths the angle changes in proportion.
    """

    def __init__(self, angles: float | Mapping[float, float]) -> None:
        by_azimuth = angles if isinstance(angles, Mapping) else {0.0: angles}
        self._azimuths = floats(list(by_azimuth)) % 360
        self._angles = floats(list(by_azimuth.values()))
        for angle in self._angles:
            if not 0 < angle < 90:
                raise InputError(
                    "A slope of {angle:g}° cannot be mined. Give the wall's angle from the "
                    "horizontal, above 0° and below 90°. Most pits have 35° to 55°.",
                    angle=angle,
                )
        if len(set(self._azimuths)) < len(self._azimuths) or not len(self._azimuths):
            raise InputError("Give one slope for each azimuth. 0° and 360° are the same azimuth.")

    @property
    def flattest(self) -> float:
        return float(self._angles.min())

    def towards(self, azimuth: Floats) -> Floats:
        """The angle of the wall that lies in each of these directions."""
        return floats(np.interp(azimuth, self._azimuths, self._angles, period=360))


def slope_pattern(
    slope: Slope, size: Triple, azimuth: float, benches: int, count: tuple[int, int, int]
) -> Ints:
    """The fewest steps (x, y, z) from a block that lead to every block in its cone.

    A block can be mined only with the blocks whose centres are in or on the cone that rises from
    its own centre. Each of those has a cone of its own, so a step that is the sum of two shorter
    ones is not needed (Caccetta and Giannini's minimum search pattern). Cubes at 45° need 17 steps
    in place of 636. `size`, `azimuth` and `count` describe the grid.
    """
    cone = _cone(slope, size, azimuth, min(benches, count[2] - 1), count)
    middle = np.array([0, cone.shape[1] // 2, cone.shape[2] // 2])
    steps_of_cone = np.argwhere(cone) - middle
    is_needed = cone.copy()
    for level in range(1, len(cone)):
        for cell in np.argwhere(is_needed[level]):
            checkpoint()
            step = np.append(level, cell) - middle
            # A second step must not turn back, or the block between might be outside the grid.
            onward = steps_of_cone[(steps_of_cone * step >= 0).all(axis=1)]
            reached = onward + step + middle
            reached = reached[((reached >= 0) & (reached < cone.shape)).all(axis=1)]
            is_needed[tuple(reached.T)] = False
    steps = (np.argwhere(is_needed) - middle)[:, ::-1]
    nearest_first = np.lexsort([np.hypot(steps[:, 0], steps[:, 1]), steps[:, 2]])
    return ints(steps[nearest_first])


def _cone(
    slope: Slope, size: Triple, azimuth: float, benches: int, count: tuple[int, int, int]
) -> Flags:
    """Which cells [z, y, x] are in the cone of the cell at the middle of level 0."""
    widest = benches * size[2] / np.tan(np.radians(slope.flattest))
    reach_x = int(min(widest / size[0] + 1, count[0] - 1))
    reach_y = int(min(widest / size[1] + 1, count[1] - 1))
    if 4 * reach_x * reach_y * benches > _MOST_CONE_CELLS:
        raise InputError(
            "At a slope of {angle:g}° each block depends on too many others. Check the slope, or "
            "check it over fewer benches.",
            angle=slope.flattest,
        )
    y, x = np.mgrid[-reach_y : reach_y + 1, -reach_x : reach_x + 1]
    along_x = x * size[0]
    along_y = y * size[1]
    angle = slope.towards(azimuth + np.degrees(np.arctan2(along_x, along_y)))
    wall_height = np.hypot(along_x, along_y) * np.tan(np.radians(angle))
    height = np.arange(benches + 1)[:, None, None] * size[2]
    return np.asarray((height > 0) & (wall_height <= height * (1 + _ON_THE_CONE)))
