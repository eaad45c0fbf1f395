"""Two veins that lie one over the other, so that most holes pass through both."""

from __future__ import annotations

import numpy as np

from ..core.arrays import Flags, Floats, Ints
from .lenses import Plane

_FEWEST_HOLES = 4
_LEAST_METAL = 0.3
"""Of a hole's best intercept, for its second to count as a vein."""


def upper_of_two_veins(hole: Ints, rank: Ints, ends: Floats, metal: Floats) -> Flags | None:
    """Whether each intercept is of the upper vein, or None if there are not plainly two.

    There are if most holes have a second good intercept, further from the best than the two are
    wide together. `ends` has the intercepts' tops, and then their bottoms.
    """
    middles, width = ends.mean(axis=0), np.linalg.norm(ends[1] - ends[0], axis=1)
    best_of = np.zeros(hole.max() + 1, dtype=np.int64)
    best_of[hole[rank == 1]] = np.flatnonzero(rank == 1)
    second = np.flatnonzero(rank == 2)
    best = best_of[hole[second]]
    apart = np.linalg.norm(middles[best] - middles[second], axis=1)
    both = (metal[second] >= _LEAST_METAL * metal[best]) & (apart > width[best] + width[second])
    if both.sum() < max(_FEWEST_HOLES, (rank == 1).sum() / 2):
        return None
    pairs = np.stack([middles[best[both]], middles[second[both]]])
    between = Plane.through(pairs.mean(axis=0))
    heights = np.stack([between.local(side)[:, 2] for side in pairs])
    if not between.spacing or (heights.prod(axis=0) < 0).mean() < 0.9:
        return None
    # Scattered ore in a broad body also has its two best on either side, but at any distance.
    separation = np.abs(heights[0] - heights[1])
    if separation.std() > 0.3 * separation.mean():
        return None
    return np.asarray(between.local(middles)[:, 2] > 0)
