"""Puts the contacts that a geologist drew on the walls of a lens."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ..core.arrays import Floats
from .vein_lens import Lens

_NEIGHBOURS = 6
_BOTH_WALLS = 0.3
"""The share of the lens's thickness that a drawing must span, to show both of its walls."""


def sort_onto_walls(lens: Lens, contacts: Floats) -> tuple[Floats, Floats]:
    """The points that are on a lens's upper wall, and those on its lower.

    Where both walls are drawn, as in an outline, the upper line is the upper wall, wherever the
    holes alone would have put the lens. Points across the outline's ends are on neither. A single
    line goes to the wall that is nearer to it.
    """
    local = lens.reference.local(contacts)
    flat = local[:, :2]
    height = local[:, 2] - lens.middle(flat)
    near = cKDTree(flat).query(flat, min(_NEIGHBOURS, len(flat)))[1].reshape(len(flat), -1)
    # Heights along one wall change steadily, so only a step from one point to the next counts.
    around = np.sort(height[near], axis=1)
    span = around[:, -1] - around[:, 0]
    step = np.diff(around, axis=1).max(axis=1, initial=0)
    has_both = step > _BOTH_WALLS * np.abs(lens.top(flat) - lens.bottom(flat))
    has_both |= span > 3 * np.linalg.norm(flat[near] - flat[:, None], axis=2).max(axis=1)
    height -= has_both * (around[:, -1] + around[:, 0]) / 2
    clear = has_both * span / 4
    return contacts[height > clear], contacts[height <= -clear]
