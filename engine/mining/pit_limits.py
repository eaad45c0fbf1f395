"""What a pit came up against, other than its own costs."""

from __future__ import annotations

import numpy as np
from scipy.ndimage import binary_dilation

from ..core.messages import Log
from .pits import NestedPits


def report_limits(
    pits: NestedPits, pit: int, log: Log, *, open_sides: bool, in_solid: bool
) -> None:
    """Tells where a pit reaches the model's floor or sides, a polygon, or unsurveyed ground.

    Blocks that are `in_solid` end where the ore does, so their lowest bench is no limit.
    """
    mined = pits.cells_of(pit) & (pits.frame.rock > 0)
    is_dug = mined.any(axis=0)
    if not is_dug.any():
        log.warn(
            "No pit pays: no block is worth the waste above it. Check the prices, the costs and "
            "their units. A deep deposit may pay underground: try 'Mineable shapes'."
        )
        return
    if mined[0].any() and not in_solid:
        log.warn(
            "The pit reaches the lowest bench of the blocks. If the ore goes deeper, make the "
            "block model deeper."
        )
    rim = np.ones_like(is_dug)
    rim[1:-1, 1:-1] = False
    if open_sides and (is_dug & rim).any():
        log.warn(
            "The pit passes through the sides of the model, and pays for no waste beyond them. Its "
            "value is too high and its strip ratio too low. Untick 'The pit may pass through the "
            "model's sides' to count that waste."
        )
    if (binary_dilation(is_dug) & ~pits.allowed).any():
        log.info("The pit reaches the polygons that limit it, and might be larger without them.")
    if unsurveyed := int((is_dug & ~pits.frame.is_surveyed).sum()):
        log.warn(
            "{share:.0%} of the pit's area is beyond the topography. The ground there is taken to "
            "be level with the nearest part of the topography. Give a wider one.",
            share=max(unsurveyed / is_dug.sum(), 0.01),
        )
