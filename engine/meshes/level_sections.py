"""Where a mesh meets a level plane, and the levels at which to slice it on each bench."""

from __future__ import annotations

from enum import Enum

import numpy as np

from ..core.arrays import Floats
from ..core.errors import InputError
from .mesh import Mesh

MOST_BENCHES = 10_000


class BenchLevel(Enum):
    """Where a bench is sliced, as a share of its height from the toe.

    The toe and the crest are a hair within the bench, for a solid that is flat there.
    """

    MIDDLE = 0.5
    TOE = 1e-7
    CREST = 1 - 1e-7


def bench_levels(
    mesh: Mesh, any_toe: float, height: float, level: BenchLevel = BenchLevel.MIDDLE
) -> list[tuple[float, float]]:
    """The toe of each bench that a mesh reaches, from the top down, and the elevation to slice.

    Toes are whole multiples of `height` from `any_toe`. All are in the coordinates' own unit.
    """
    low, high = (corner[2] - any_toe for corner in mesh.bounds)
    if not height * MOST_BENCHES > high - low:
        raise InputError(
            "A bench height of {height:g} would make over {limit:,} benches.",
            height=height,
            limit=MOST_BENCHES,
        )
    toes = np.round(any_toe + height * np.arange(high // height, low // height - 1, -1), 9)
    return [(toe, toe + height * level.value) for toe in toes.tolist()]


def level_segments(corners: Floats, level: float) -> Floats:
    """The segments in which triangles meet a level plane, taken a hair above the level.

    Their shape is (segments, 2 ends, x and y). Each edge is cut from its lower end, so the two
    triangles that share it agree to the bit.
    """
    above = corners[:, :, 2] > level
    cut = above != np.roll(above, -1, axis=1)
    start, end = corners[cut], np.roll(corners, -1, axis=1)[cut]
    descends = above[cut][:, None]
    low = np.where(descends, end, start)
    high = np.where(descends, start, end)
    along = (level - low[:, 2:]) / (high[:, 2:] - low[:, 2:])
    ends = (low + along * (high - low))[:, :2].reshape(-1, 2, 2)
    return np.asarray(ends[(ends[:, 0] != ends[:, 1]).any(axis=1)])
