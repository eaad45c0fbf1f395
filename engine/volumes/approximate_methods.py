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
    MIDPOINTS = 0
    CORNERS = 1
    """The trapezoid rule."""
    BOTH = 2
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
    """Vertical needles on each block's base, each with its exact length."""

    per_side: int = 10
    pattern: NeedlePattern = NeedlePattern.MIDPOINTS

    def __post_init__(self) -> None:
        _check(self.per_side)
        assign(self, pattern=NeedlePattern(self.pattern))

    def __str__(self) -> str:
        title = PATTERN_TITLES[self.pattern]
        return tr("Needles at {pattern}, {count} a side", pattern=title, count=self.per_side)


@dataclass(frozen=True)
class SubCellMethod:
    """Each of a block's sub-blocks counts whole if its centre does. One is the centroid rule."""

    per_side: int = 1

    def __post_init__(self) -> None:
        _check(self.per_side)

    def __str__(self) -> str:
        if self.per_side == 1:
            return tr("Centroid")
        return tr("Sub-blocks, {count} a side", count=self.per_side)


VolumeMethod = NeedleMethod | SubCellMethod | None
"""None is the exact method."""


def _check(per_side: int) -> None:
    if not (1 <= per_side <= MOST_PER_SIDE and per_side == int(per_side)):
        raise InputError(
            "There can be 1 to {limit} needles or sub-blocks a side, not {count}.",
            limit=MOST_PER_SIDE,
            count=per_side,
        )


def layout(method: NeedleMethod | SubCellMethod) -> Floats:
    """A row for each needle: its place on a base from -1/2 to 1/2, and its weight."""
    n, pattern = int(method.per_side), getattr(method, "pattern", NeedlePattern.MIDPOINTS)
    rules = []
    if pattern != NeedlePattern.CORNERS:
        rules.append(((np.arange(n) + 0.5) / n - 0.5, np.ones(n)))
    if pattern in (NeedlePattern.CORNERS, NeedlePattern.BOTH):
        rules.append(
            (
                np.linspace(-0.5, 0.5, n + 1).clip(HAIR - 0.5, 0.5 - HAIR),
                np.r_[0.5, np.ones(n - 1), 0.5],
            )
        )
    return np.vstack(
        [
            np.column_stack(
                [np.repeat(at, len(at)), np.tile(at, len(at)), np.outer(weight, weight).ravel()]
            )
            for at, weight in rules
        ]
    )
