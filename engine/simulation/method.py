"""The ways to simulate a block, after Sepúlveda de la Fuente (2009)."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum

from ..blocks.discretisation import Nodes, check_nodes
from ..core.arrays import assign
from ..core.errors import InputError
from ..core.messages import Message

DEFAULT_MAX_BLOCKS = 24
_MOST_NODES = 512


class SimulationVariant(IntEnum):
    """One of the ways to draw a block that Sepúlveda de la Fuente (2009) compares.

    `LU` draws a block's nodes together, and `SEQUENTIAL` one by one in a random order. A block
    conditions later ones through its mean score, or with `GRADE` through the score of its mean
    grade. That value has block support, or with `POINT` is taken as a point at the block's centre.
    `LU` is the recommended one.
    """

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
        return self in (SimulationVariant.LU_GRADE, SimulationVariant.LU_GRADE_POINT)

    @property
    def as_point(self) -> bool:
        """Whether an earlier block is taken as a point at its centre."""
        return self in (
            SimulationVariant.LU_POINT,
            SimulationVariant.LU_GRADE_POINT,
            SimulationVariant.SEQUENTIAL_POINT,
        )

    @property
    def sequential(self) -> bool:
        return self in (SimulationVariant.SEQUENTIAL, SimulationVariant.SEQUENTIAL_POINT)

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


@dataclass(frozen=True)
class SimulationMethod:
    """How the blocks of a simulation are drawn.

    Each block is the mean of a grid of `nodes` along X, Y and Z. They are drawn given the samples,
    if it is `conditional`, and given up to `max_blocks` earlier blocks. With a `shared_path`, all
    realisations visit the blocks in one order, so that each kriging system is solved once. With
    `known_model`, every realisation has the same mean and variogram, as in Sepúlveda de la Fuente
    (2009).
    """

    nodes: Nodes = (4, 4, 2)
    max_blocks: int = DEFAULT_MAX_BLOCKS
    variant: SimulationVariant = SimulationVariant.LU
    shared_path: bool = True
    conditional: bool = True
    known_model: bool = False

    def __post_init__(self) -> None:
        assign(self, nodes=check_nodes(self.nodes), variant=SimulationVariant(self.variant))
        if math.prod(self.nodes) > _MOST_NODES or not 0 <= self.max_blocks <= 1000:
            raise InputError(
                "A simulated block takes at most {limit} nodes, and 0 to 1,000 earlier blocks.",
                limit=_MOST_NODES,
            )

    @property
    def earlier_blocks(self) -> int:
        """The most earlier blocks that may condition a block."""
        return 0 if self.variant is SimulationVariant.BLOCK_LU else int(self.max_blocks)

    def doubts(self) -> Iterator[Message]:
        """Yields each reason why its realisations would not give the risk of a total."""
        if not self.earlier_blocks:
            yield Message(
                "No block conditions another, so each block's own figures hold, but the risk of "
                "any total is far too small."
            )
        elif self.variant.as_point or self.variant.by_grade:
            yield Message(
                "This variant is for comparison. It biases the grades or understates the risk of "
                "totals, so report from the recommended one."
            )
        if self.known_model:
            yield Message(
                "The mean and the variogram are taken as known, which understates the risk of "
                "totals."
            )
        if not self.conditional:
            yield Message("The realisations are unconditional, so they are not of this deposit.")
