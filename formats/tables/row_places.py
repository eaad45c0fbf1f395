"""Where the rows of an interval table lie along their holes, as far as that tells of controls."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ...engine.core.arrays import Flags, Ints, distinct_rows, ints
from ...engine.core.names import Names
from ...engine.drillholes.intervals import TOUCHING
from . import headings as h
from .table import Table

_NO_LENGTH = 0.0101
"""A database that refuses a zero length is given a centimetre for a control."""


class RowPlaces:
    """The hole and the depths of each row. `layout` is the headings of hole, from and to.

    In a table that lacks those, no row has a place.
    """

    def __init__(self, table: Table, layout: Sequence[str] | None = None) -> None:
        self.layout = list(layout or _usual_layout(table))
        self.hole = np.full(len(table), -1)
        self.top = self.bottom = np.full(len(table), np.nan)
        if self.layout:
            names = table.names(self.layout[0])
            self.hole = Names(names).find(names)
            self.top = table.measured(self.layout[1])
            self.bottom = table.measured(self.layout[2])
        length = self.bottom - self.top
        self.has_core: Flags = (self.hole >= 0) & (self.top >= 0) & (length > _NO_LENGTH)
        no_depths = np.isnan(self.top) & np.isnan(self.bottom)
        self.has_no_length: Flags = no_depths | (np.abs(length) <= _NO_LENGTH)
        """Whether the depths say that it is no core. With only one depth, it is a slip."""
        self.place = self._numbered_places()
        """A number that rows with the same hole and depths share."""

    @cached_property
    def has_own_core(self) -> Flags:
        """Whether each row is a length of core whose depths no other row has."""
        return np.asarray(self.has_core & (np.bincount(self.place)[self.place] == 1))

    def shares_with(self, others: Flags) -> Flags:
        """Whether each row has the depths of one of these rows."""
        return np.isin(self.place, self.place[others])

    def lies_within(self, others: Flags) -> Flags:
        """Whether the middle of each row is in the core of one of these rows."""
        rows = np.flatnonzero(others & self.has_core)
        tops = np.sort(self.hole[rows] + 1j * self.top[rows])
        bottoms = np.sort(self.hole[rows] + 1j * self.bottom[rows])
        middles = self.hole + 1j * np.nan_to_num((self.top + self.bottom) / 2)
        is_within = np.searchsorted(tops, middles) > np.searchsorted(bottoms, middles)
        return np.asarray(self.has_core & is_within)

    def runs_on(self, group: Ints) -> Flags:
        """Whether each row's core touches that of another row of its group, above or below."""
        rows = np.flatnonzero(self.has_core)
        rows = rows[np.lexsort([self.top[rows], self.hole[rows], group[rows]])]
        upper, lower = rows[:-1], rows[1:]
        touch = (group[upper] == group[lower]) & (self.hole[upper] == self.hole[lower])
        touch &= np.abs(self.top[lower] - self.bottom[upper]) < TOUCHING
        return np.isin(np.arange(len(group)), [upper[touch], lower[touch]])

    def leaves_a_gap(self, order: Ints) -> Flags:
        """Whether core is missing between the rows that come before and after each, in `order`."""
        cored = np.flatnonzero(self.has_core[order])
        gap = np.zeros(len(order), dtype=bool)
        if len(cored) > 1:
            following = np.searchsorted(cored, np.arange(len(order)))
            before = order[cored[np.maximum(following - 1, 0)]]
            after = order[cored[np.minimum(following, len(cored) - 1)]]
            is_one_hole = self.hole[before] == self.hole[after]
            gap[order] = is_one_hole & (self.top[after] > self.bottom[before] + TOUCHING)
        return gap

    def _numbered_places(self) -> Ints:
        alone = np.where(self.has_core, -1, np.arange(len(self.hole)))
        depths = [np.where(self.has_core, depth, 0) for depth in (self.top, self.bottom)]
        return ints(distinct_rows(np.column_stack([alone, self.hole, *depths]))[1])


def _usual_layout(table: Table) -> list[str]:
    fitting = [table.fitting(role) for role in (h.HOLE, h.FROM, h.TO)]
    return [headings[0] for headings in fitting] if all(fitting) else []
