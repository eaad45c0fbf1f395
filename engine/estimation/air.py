"""Blocks that are above the ground, and so get no estimate."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ..blocks.grid import Blocks
from ..core.arrays import Flags

if TYPE_CHECKING:
    from ..drillholes.ground_surface import GroundSurface


def in_air(ground: GroundSurface | None, blocks: Blocks) -> Flags:
    """Whether each block's centre is above the ground. With no ground, none is."""
    if ground is None:
        return np.zeros(len(blocks), dtype=bool)
    return np.asarray(blocks.centre[:, 2] > ground.elevation(blocks.centre))
