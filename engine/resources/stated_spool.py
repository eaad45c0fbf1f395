"""Sets the rock of a model aside, so that two can be compared a portion at a time."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from ..blocks.grid import Blocks
from ..core.arrays import Floats, Ints, ints
from ..core.growing_columns import Numbering
from .row_spool import RowSpool
from .stated_rock import StatedRock

_NUMBERS = ("fraction", "density", "value", "cutoff", "in_pit", "in_shapes", "earlier_value")
_FLAGS = ("is_counted", "may_pay")


class StatedSpool(RowSpool):
    """A temporary store of `StatedRock`, by level: the whole number under each block's centre."""

    def __init__(self, folder: str | None = None) -> None:
        super().__init__(folder)
        self._folder = folder
        self.domains = Numbering()
        self._has_domains = False
        self.extents: dict[int, tuple[float, float]] = {}
        """The lowest toe and the highest crest of each level's blocks."""
        self.low = np.full(2, np.inf)
        self.high = np.full(2, -np.inf)
        """With `low`, the bounds in plan of the blocks' centres."""
        self.reach = 0.0
        """The farthest that a block reaches east or north of its centre."""

    def __len__(self) -> int:
        return self.count

    def add(self, rock: StatedRock) -> None:
        blocks = rock.blocks
        self._has_domains = blocks.domain is not None
        domain = np.zeros(len(rock)) if blocks.domain is None else self.domains.of(blocks.domain)
        box = blocks.centre, blocks.size, blocks.azimuths, domain
        columns = (getattr(rock, name) for name in (*_NUMBERS, *_FLAGS))
        middle = blocks.centre[:, 2]
        levels, level_of_row = np.unique(ints(np.floor(middle)), return_inverse=True)
        self.add_table(
            np.column_stack([*box, *columns, rock.metals]), levels.tolist(), level_of_row
        )
        toes = np.full(len(levels), np.inf)
        crests = np.full(len(levels), -np.inf)
        np.minimum.at(toes, level_of_row, middle - blocks.size[:, 2] / 2)
        np.maximum.at(crests, level_of_row, middle + blocks.size[:, 2] / 2)
        for level, toe, crest in zip(levels.tolist(), toes, crests, strict=True):
            lowest, highest = self.extents.get(level, (toe, crest))
            self.extents[level] = min(lowest, toe), max(highest, crest)
        plan = blocks.centre.T[:2].copy()  # numpy is slow along a short axis
        self.low = np.minimum(self.low, plan.min(axis=1, initial=np.inf))
        self.high = np.maximum(self.high, plan.max(axis=1, initial=-np.inf))
        self.reach = blocks.half_extent[:, :2].max(initial=self.reach)

    def regrouped(
        self, groups: Sequence[int], new_groups: Callable[[Floats], tuple[Ints, Ints]]
    ) -> StatedSpool:
        """A new store of these groups' rows, in other groups than levels, and with no extents.

        `new_groups` is given the east and north of some rows. It returns the rows to keep, which
        may repeat, and the group of each.
        """
        spool = StatedSpool(self._folder)
        spool.domains = self.domains
        spool.width = self.width
        spool._has_domains = self._has_domains
        for group in groups:
            for table in self.tables(group):
                rows, group_of_row = new_groups(table[:, :2])
                keys, key_of_row = np.unique(group_of_row, return_inverse=True)
                spool.add_table(table[rows], keys.tolist(), key_of_row)
        return spool

    def rock_in(self, groups: Sequence[int]) -> StatedRock:
        """The rows of these groups, sorted by place."""
        parts = [self._as_rock(table) for group in groups for table in self.tables(group)]
        return StatedRock.joined(parts or [self._as_rock(np.empty((0, self.width)))])

    def _as_rock(self, table: Floats) -> StatedRock:
        domain = self.domains.names[ints(table[:, 7])] if self._has_domains else None
        blocks = Blocks(table[:, :3], table[:, 3:6], table[:, 6], domain)
        columns = iter(table[:, 8:].T)
        numbers = {name: next(columns) for name in _NUMBERS}
        flags = {name: next(columns) > 0 for name in _FLAGS}
        metals = table[:, 8 + len(numbers) + len(flags) :]
        return StatedRock(blocks=blocks, metals=metals, **numbers, **flags)
