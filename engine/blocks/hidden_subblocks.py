"""Tells a regular model from a sub-blocked one whose file gives no sizes."""

from __future__ import annotations

from itertools import combinations, product

import numpy as np

from ..core.arrays import Flags, Ints
from ..core.errors import InputError
from ..core.messages import Log
from ..core.pieces import piecewise


def refuse_hidden_subblocks(cells: Ints, spaced: Flags, log: Log) -> None:
    """Refuses a model with no sizes that seems to be sub-blocked.

    Its centres would lie on a finer grid, where a parent would pass for a small block that touches
    no other. `spaced` is the axes along which the size was taken from the spacing.
    """
    span = cells.max(axis=0) + 3
    if span.astype(float).prod() > 2**62:  # too many cells to number
        return
    strides = np.array([span[1] * span[2], span[2], 1])
    ordered = piecewise(lambda rows: (cells[rows] + 1) @ strides, len(cells))
    ordered.sort()

    def exists(wanted: Ints) -> Flags:
        return np.asarray(ordered.take(np.searchsorted(ordered, wanted), mode="clip") == wanted)

    def touching(rows: slice) -> Flags:
        keys = ordered[rows]
        return np.column_stack(
            [exists(keys - stride) | exists(keys + stride) for stride in strides]
        )

    touches = piecewise(touching, len(cells))
    alone = np.column_stack(np.unravel_index(ordered[~touches.any(axis=1)], span)) - 1
    evenly_apart = len(alone) > 2 and (np.gcd.reduce(alone - alone[0], axis=0) != 1).sum() > 1
    has_parents = (evenly_apart and len(alone) > 0.01 * len(cells)) or _on_a_coarser_grid(alone)
    if has_parents or not touches.any(axis=0)[spaced].all():
        raise InputError(
            "The blocks' size cannot be told from their centres, which have few neighbours. If the "
            "model is sub-blocked, export each block's size too. Otherwise give the size."
        )
    if len(alone):
        log.info(
            "{count:,} blocks touch no other. They lie on no coarser grid, so they are not taken "
            "for parents among sub-blocks.",
            count=len(alone),
        )


def _on_a_coarser_grid(cells: Ints) -> bool:
    """Whether far more of these cells than chance allows are the centres of one coarser grid."""
    from scipy.special import bdtrc  # here, so that algorithms load without scipy

    spread = [axis for axis in range(3) if len(np.unique(cells[:, axis])) > 1]
    for (first, second), split in product(combinations(spread, 2), (3, 5, 7)):
        most = np.bincount(cells[:, first] % split * split + cells[:, second] % split).max()
        chance = split**2 * bdtrc(most - 1, len(cells), split**-2)  # a binomial tail, for any phase
        if chance < 1e-4 and 3 * most > len(cells):
            return True
    return False
