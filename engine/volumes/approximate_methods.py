"""The approximate ways to measure part of a block, after Quesada Rodríguez (2014)."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ..core.arrays import Floats, assign
from ..core.errors import InputError
from ..core.messages import Message, tr

MOST_PER_SIDE = 200
HAIR = 1e-7
"""A needle on a block's rim stands this share of the side within it."""


class NeedlePattern(IntEnum):
    """Where needles stand on a block's base, which is divided into n x n cells."""

    MIDPOINTS = 0
    """At the centres of the cells."""
    CORNERS = 1
    """At the corners of the cells, weighted by the trapezoid rule."""
    BOTH = 2
    """The two sets, with half the weight each."""
    VERTICES = 3
    """One under each of the triangles' vertices. A block that has none takes midpoints."""


PATTERN_TITLES = (
    Message("midpoints"),
    Message("corners (trapezoid rule)"),
    Message("midpoints and corners"),
    Message("the triangles' vertices"),
)


@dataclass(frozen=True)
class NeedleMethod:
    """Measures part of a block by vertical needles, as some other programs do.

    The fraction is the weighted mean of each needle's length in the region, over the block's
    height. The base has `per_side` cells each way. After Quesada Rodríguez (2014).
    """

    per_side: int = 10
    pattern: NeedlePattern = NeedlePattern.MIDPOINTS

    def __post_init__(self) -> None:
        _check_per_side(self.per_side)
        assign(self, pattern=NeedlePattern(self.pattern))

    def __str__(self) -> str:
        title = PATTERN_TITLES[self.pattern]
        return tr("Needles at {pattern}, {count} a side", pattern=title, count=self.per_side)


@dataclass(frozen=True)
class SubCellMethod:
    """Measures part of a block as the share of its sub-blocks whose centres are in the region.

    A block has `per_side` sub-blocks each way, so 1 is the centroid rule. After Quesada Rodríguez
    (2014).
    """

    per_side: int = 1

    def __post_init__(self) -> None:
        _check_per_side(self.per_side)

    def __str__(self) -> str:
        if self.per_side == 1:
            return tr("Centroid")
        return tr("Sub-blocks, {count} a side", count=self.per_side)


VolumeMethod = NeedleMethod | SubCellMethod | None
"""None is the exact method."""


def _check_per_side(per_side: int) -> None:
    if not (1 <= per_side <= MOST_PER_SIDE and per_side == int(per_side)):
        raise InputError(
            "There can be 1 to {limit} needles or sub-blocks a side, not {count}.",
            limit=MOST_PER_SIDE,
            count=per_side,
        )


def needle_layout(method: NeedleMethod | SubCellMethod) -> Floats:
    """A row for each needle: its x and y on a base from -1/2 to 1/2, and its weight."""
    n = int(method.per_side)
    pattern = method.pattern if isinstance(method, NeedleMethod) else NeedlePattern.MIDPOINTS
    nets = []
    if pattern != NeedlePattern.CORNERS:
        nets.append(_net((np.arange(n) + 0.5) / n - 0.5, np.ones(n)))
    if pattern in (NeedlePattern.CORNERS, NeedlePattern.BOTH):
        corners = np.linspace(-0.5, 0.5, n + 1).clip(HAIR - 0.5, 0.5 - HAIR)
        nets.append(_net(corners, np.r_[0.5, np.ones(n - 1), 0.5]))
    return np.vstack(nets)


def _net(places: Floats, weights: Floats) -> Floats:
    """The square net of needles that has these places and weights along each side."""
    x, y = np.repeat(places, len(places)), np.tile(places, len(places))
    return np.column_stack([x, y, np.outer(weights, weights).ravel()])
