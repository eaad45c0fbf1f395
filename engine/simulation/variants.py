"""The ways to simulate a block, after Sepúlveda de la Fuente (2009)."""

from __future__ import annotations

from enum import IntEnum

from ..messages import Message

DEFAULT_MAX_BLOCKS = 24


class Variant(IntEnum):
    """How nodes are drawn, which value of a block conditions later ones, and at what support."""

    LU = 0
    LU_GRADE = 1
    SEQUENTIAL = 2
    LU_POINT = 3
    LU_GRADE_POINT = 4
    SEQUENTIAL_POINT = 5
    POINTS = 6
    """The base case: every node by itself, and then averaged."""
    BLOCK_LU = 7
    """No block conditions another."""

    @property
    def by_grade(self) -> bool:
        """Whether a block conditions through the score of its mean grade, not its mean score."""
        return self in (Variant.LU_GRADE, Variant.LU_GRADE_POINT)

    @property
    def as_point(self) -> bool:
        return self in (Variant.LU_POINT, Variant.LU_GRADE_POINT, Variant.SEQUENTIAL_POINT)

    @property
    def sequential(self) -> bool:
        return self in (Variant.SEQUENTIAL, Variant.SEQUENTIAL_POINT)

    @property
    def title(self) -> Message:
        return _TITLES[self]


_TITLES = (
    Message("LU, mean score, block support (recommended)"),
    Message("LU, score of the mean grade, block support"),
    Message("Node by node, mean score, block support"),
    Message("LU, mean score, point support"),
    Message("LU, score of the mean grade, point support"),
    Message("Node by node, mean score, point support"),
    Message("Base case: points, averaged into blocks"),
    Message("Block LU: each block by itself"),
)
