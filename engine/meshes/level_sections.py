"""Where a mesh meets a level plane."""

from __future__ import annotations

import numpy as np

from ..core.arrays import Floats


def level_segments(corners: Floats, level: float) -> Floats:
    """Shape (segments, 2 ends, x and y), taken a hair above the level.

    Each edge is cut from its lower end, so the two triangles that share it agree to the bit.
    """
    above = corners[:, :, 2] > level
    cut = above != np.roll(above, -1, axis=1)
    one, other = corners[cut], np.roll(corners, -1, axis=1)[cut]
    low, high = (np.where(above[cut][:, None], a, b) for a, b in ((other, one), (one, other)))
    along = (level - low[:, 2:]) / (high[:, 2:] - low[:, 2:])
    ends = (low + along * (high - low))[:, :2].reshape(-1, 2, 2)
    return np.asarray(ends[(ends[:, 0] != ends[:, 1]).any(axis=1)])
