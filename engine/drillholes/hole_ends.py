"""What the ends of the holes show: how deep the drilling goes, and where the ground is."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.spatial import KDTree

from ..core.arrays import Floats, Labels, encode, floats
from ..volumes.solids_and_surfaces import Solid

_ON_SURFACE = 1
"""How near a collar is to a vertex of a surface that was made through it, in length units."""
_HEIGHTS = (3, 6, 12, 24, 48)
"""In metres over a collar, at which a solid is looked for. Less is within a survey's error."""


def median_hole_depth(holes: Labels | None, depth_to: Floats) -> float:
    """The median depth at which the holes' intervals end. With no names, they are of one hole."""
    hole = np.zeros(len(depth_to), dtype=int) if holes is None else encode(holes)[1]
    deepest = np.zeros(hole.max() + 1)
    np.maximum.at(deepest, hole, depth_to)
    return float(np.median(deepest))


def collars_on_surface(collars: Floats, vertices: Floats) -> Floats:
    """The collars that a surface with these vertices passes through."""
    distances = KDTree(vertices).query(collars)[0]
    return floats(collars[distances < _ON_SURFACE])


def stands_over_a_collar(solids: Sequence[Solid], collars: Floats, metres_per_unit: float) -> bool:
    """Whether any solid reaches into the air above one of these collars."""
    lifts = [np.array([0, 0, height / metres_per_unit]) for height in _HEIGHTS]
    in_air = np.vstack([collars + lift for lift in lifts])
    return any(solid.contains(in_air).any() for solid in solids)
