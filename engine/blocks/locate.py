"""Which block each point is in."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ..core.arrays import Flags, Floats, Ints
from ..core.tile_runner import abandonable, checkpoint
from .discretisation import by_shape
from .grid import Blocks, to_world


@abandonable
def block_of_each_point(blocks: Blocks, xyz: Floats) -> Ints:
    """-1 if none. A point on a face is in the block above it, or beyond it along the grid."""
    found = np.full(len(xyz), -1)
    for rows, size, azimuth in by_shape(blocks, np.arange(len(blocks))):
        checkpoint()
        origin, turn = blocks.centre[rows[0]], np.array(-azimuth)
        centres, at = (to_world(p - origin, turn) / size for p in (blocks.centre[rows], xyz))
        tree = cKDTree(centres, balanced_tree=False, compact_nodes=False)
        away, nearest = tree.query(at + 1e-7, p=np.inf, distance_upper_bound=0.5)
        found[np.isfinite(away)] = rows[nearest[np.isfinite(away)]]
    return found


class Vicinity:
    """Picks from a stream the blocks that may hold one of the points, for an exact test later."""

    def __init__(self, xyz: Floats) -> None:
        self._tree = cKDTree(xyz)

    def __call__(self, blocks: Blocks) -> Flags:
        reach = 0.51 * np.linalg.norm(blocks.size, axis=1)
        away = self._tree.query(blocks.centre, distance_upper_bound=1.01 * reach.max(initial=0))[0]
        return np.asarray(away <= reach)
