"""Some rows of a block model, with what they hold."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..blocks.grid import Blocks
from ..core.arrays import Flags, Ints, Labels
from ..core.tile_runner import abandonable
from .rock import Rock


@dataclass(frozen=True, eq=False)
class BlockBatch:
    """With no sub-blocks, `parents` is `blocks` itself."""

    blocks: Blocks
    rock: Rock
    parents: Blocks
    codes: Mapping[str, Labels] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.blocks)

    def __getitem__(self, rows: Any) -> BlockBatch:
        own = self.blocks[rows]
        return BlockBatch(
            own,
            self.rock[rows],
            self.parents[rows] if self.subblocked else own,
            {name: names[rows] for name, names in self.codes.items()},
        )

    @staticmethod
    @abandonable
    def joined(parts: Sequence[BlockBatch]) -> BlockBatch:
        own = Blocks.joined([part.blocks for part in parts])
        return BlockBatch(
            own,
            Rock.joined([part.rock for part in parts]),
            Blocks.joined([p.parents for p in parts]) if any(p.subblocked for p in parts) else own,
            {name: np.concatenate([p.codes[name] for p in parts]) for name in parts[0].codes},
        )

    def estimated(self, field: str) -> Flags:
        """The rows that have tonnes, and a value of this grade."""
        return ~np.isnan(self.rock.grades[field]) & (self.rock.tonnes > 0)

    @property
    def subblocked(self) -> bool:
        return self.parents is not self.blocks

    @property
    @abandonable
    def order(self) -> Ints:
        """One that does not depend on the rows' own."""
        return np.lexsort([self.rock.tonnes, *self.blocks.centre.T])
