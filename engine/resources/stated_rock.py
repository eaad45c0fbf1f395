"""The rock of a block model, with all that decides whether its statement counts it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from ..blocks.grid import Blocks
from ..core.arrays import Flags, Floats, encode
from ..core.tile_runner import abandonable


@dataclass(frozen=True, eq=False)
class StatedRock:
    """The rows of a model that have rock and an estimate. Each array has a value for each row.

    The part of a row that is in the statement's total is

        is_counted x (in_pit x may_pay x (value >= cutoff) + in_shapes)
    """

    blocks: Blocks
    fraction: Floats
    """The part of its block that the row stands for. It is over 0."""
    density: Floats
    """In t/m³."""
    metals: Floats
    """The tonnes of each metal in a tonne, with a column for each. With no estimate it is 0."""
    value: Floats
    """The grade or the NSR that the cutoff applies to."""
    cutoff: Floats
    """NaN if no cutoff is used, as where only underground shapes count."""
    is_counted: Flags
    """Whether its class is in the total."""
    may_pay: Flags
    """False where its class is barred from paying in a pit."""
    in_pit: Floats
    """The part that the cutoff applies to. With no pit it is 1, or else 0 if there are shapes."""
    in_shapes: Floats
    earlier_value: Floats
    """For the later of two models: the earlier one's kind of `value`, from these rows' grades."""

    def __len__(self) -> int:
        return len(self.blocks)

    def __getitem__(self, rows: Any) -> StatedRock:
        return StatedRock(*(getattr(self, column.name)[rows] for column in fields(self)))

    @staticmethod
    @abandonable
    def joined(parts: Sequence[StatedRock]) -> StatedRock:
        """The rows of several parts, sorted by place, so that no sum depends on their order."""
        blocks = Blocks.joined([part.blocks for part in parts])
        domains = [] if blocks.domain is None else [encode(blocks.domain)[1]]
        order = np.lexsort([*domains, *blocks.centre.T])
        blocks = blocks[order]
        columns = (
            np.concatenate([getattr(part, column.name) for part in parts])[order]
            for column in fields(StatedRock)[1:]
        )
        return StatedRock(blocks, *columns)

    @property
    def counted(self) -> Floats:
        """The part of each row that is in the statement's total."""
        is_ore = self.may_pay & (self.value >= self.cutoff)
        return np.asarray(self.is_counted * (self.in_pit * is_ore + self.in_shapes))
