"""The sides of a boundary, and the length of a needle that is on given sides of several."""

from __future__ import annotations

import math
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats, Ints
from ..core.compiled import kernel


class Side(IntEnum):
    """Which space counts, with respect to one boundary.

    It is a sum of bits: 1 is under a surface or in a solid, 2 is over it, and 4 is beyond its plan.
    """

    NOTHING = 0
    BELOW = 1
    ABOVE = 2
    COVERED = 3
    BEYOND = 4
    BELOW_OR_BEYOND = 5
    ABOVE_OR_BEYOND = 6
    IGNORED = 7
    INSIDE = 1
    OUTSIDE = 6

    @property
    def opposite(self) -> Side:
        return Side(Side.IGNORED - self)


class Needle(NamedTuple):
    """What one vertical line meets, and where a point on it stands with each boundary."""

    hits: Floats
    """The height, facing and boundary of each triangle that the needle meets."""
    under: Ints
    """The sum of the facings of each boundary's hits above the point: over 0 if it is under."""
    covered: Ints
    """The same sum over all the hits: over 0 within a surface's plan."""


def make_needle(hits: int, boundaries: int) -> Needle:
    under, covered = np.empty((2, boundaries), dtype=np.int64)
    return Needle(np.empty((hits, 3)), under, covered)


@kernel
def share_of(side: int, under: float, covered: float) -> float:
    """The share that counts, from those under (or in) a boundary and within its plan."""
    below, above, beyond = side & 1, side >> 1 & 1, side >> 2
    share = beyond + (above - beyond) * covered + (below - above) * under
    return min(max(share, 0.0), 1.0)


@kernel
def holds(side: int, needle: Needle, boundary: int) -> bool:
    """Whether the point that the needle has come down to is on that side of the boundary."""
    under = needle.under[boundary] > 0
    return share_of(side, 1.0 * under, 1.0 * (under or needle.covered[boundary] > 0)) > 0


@kernel
def descend(needle: Needle, count: int, z: float) -> None:
    """Sets the needle's counts to those at height z."""
    for boundary in range(len(needle.under)):
        needle.under[boundary] = needle.covered[boundary] = 0
    for i in range(count):
        height, facing, boundary = needle.hits[i]
        needle.covered[int(boundary)] += int(facing)
        needle.under[int(boundary)] += int(facing) * (height > z)


@kernel
def counted_length(
    needle: Needle, count: int, sides: Ints, toe: float, crest: float, layers: int
) -> float:
    """The length of a needle, between toe and crest, that is on all the `sides`.

    With `layers`, the block is cut into so many, and each counts whole if its middle does.
    """
    hits = needle.hits
    length = 0.0
    top = crest
    for i in range(1, count):  # sorts the hits from the top down
        z, facing, boundary = hits[i]
        j = i
        while j and hits[j - 1, 0] < z:
            hits[j, 0], hits[j, 1], hits[j, 2] = hits[j - 1, 0], hits[j - 1, 1], hits[j - 1, 2]
            j -= 1
        hits[j, 0], hits[j, 1], hits[j, 2] = z, facing, boundary
    descend(needle, count, np.inf)
    for i in range(count + 1):
        bottom = max(hits[i, 0], toe) if i < count else toe
        if layers and bottom < top:
            step = (crest - toe) / layers
            bottom = min(toe + step * math.ceil((bottom - toe) / step - 0.5), top)
        if bottom < top:
            counts = True
            for boundary in range(len(sides)):
                counts = counts and holds(sides[boundary], needle, boundary)
            length += counts * (top - bottom)
            top = bottom
        if i < count:
            needle.under[int(hits[i, 2])] += int(hits[i, 1])
    return length
