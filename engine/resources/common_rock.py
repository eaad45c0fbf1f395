"""Finds the rock that two block models both hold, row by row.

For whole blocks this is geometry. But a row may stand for only a part of its block, and does not
say where in the block that part is. So rock is first spread evenly through its block, and each pair
of rows is then given more, until one of them has no rock left, or the pair has all that the fuller
of them holds in their overlap. A block that is half full thus matches the sub-blocks that fill half
of it, and two rows of one block match by the lesser of their parts.

Rows of the same domain are matched first. Only what is left over can have changed its domain.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..blocks.grid import Blocks
from ..blocks.intersections import Intersections, add_by_block, intersections
from ..core.arrays import Floats, Ints, encode, ints
from ..core.names import name_key
from ..core.tile_runner import checkpoint

MOST_STEPS = 4
"""A row's matches depend only on the rows that are within so many steps, each to one that overlaps.

Each of the two rounds takes two: to the rows that it is matched with, and to its rivals for those.
"""
_ROUNDING = 1e-7
"""Less of a row's rock than this is none."""


class Matches(NamedTuple):
    """Some pairs of rows, each with the volume of rock that is in both."""

    pairs: Intersections
    changed_domain: bool


class _Rows:
    """The rows of one model, and the rock in them that has no match yet."""

    def __init__(self, blocks: Blocks, fraction: Floats) -> None:
        self.fraction = fraction
        self._whole = blocks.volume
        self.left = fraction * self._whole

    def spread(self) -> Floats:
        """The part of any overlap that a row offers. A full block has rock wherever it overlaps."""
        offered = np.where(self.fraction > 1 - _ROUNDING, 1.0, self.left / self._whole)
        return np.where(self.left > 0, offered, 0.0)

    def take(self, matched: Floats) -> None:
        left = self.left - matched
        self.left = np.where(left > _ROUNDING * self.fraction * self._whole, left, 0.0)


class CommonRock:
    """Matches the rock of two models. Volumes are in the coordinates' unit, cubed.

    Each fraction is the part of its block that a row stands for, and must be over 0. Domains are
    compared only if both models have them. Read all the `matches`, and then what is left.
    """

    def __init__(
        self, first: Blocks, first_fraction: Floats, second: Blocks, second_fraction: Floats
    ) -> None:
        self._first = _Rows(first, first_fraction)
        self._second = _Rows(second, second_fraction)
        first_domain, second_domain = _domain_numbers(first, second)
        self._batches: dict[bool, list[Intersections]] = {False: [], True: []}
        for pairs in intersections(first, second):
            differs = first_domain[pairs.first] != second_domain[pairs.second]
            for changed_domain, batches in self._batches.items():
                rows = differs == changed_domain
                batches.append(Intersections(*(column[rows] for column in pairs)))

    @property
    def only_in_first(self) -> Floats:
        """The volume of each row's rock that the second model does not hold."""
        return self._first.left

    @property
    def only_in_second(self) -> Floats:
        """The volume of each row's rock that the first model does not hold."""
        return self._second.left

    def matches(self) -> Iterator[Matches]:
        """The pairs of rows that have rock in common, in batches."""
        for changed_domain, batches in self._batches.items():
            for pairs in self._match(batches):
                yield Matches(pairs, changed_domain)

    def _match(self, batches: list[Intersections]) -> Iterator[Intersections]:
        first, second = self._first, self._second
        first_spread, second_spread = first.spread(), second.spread()

        def evenly(pairs: Intersections) -> Floats:
            return np.asarray(
                pairs.volume * first_spread[pairs.first] * second_spread[pairs.second]
            )

        asked = _RowSums(first, second)
        for pairs in batches:
            asked.add(pairs, evenly(pairs))
        first_room = first.left / np.where(asked.first > 0, asked.first, 1)
        second_room = second.left / np.where(asked.second > 0, asked.second, 1)
        matched = _RowSums(first, second)
        for pairs in batches:
            room = np.minimum(first_room[pairs.first], second_room[pairs.second])
            fuller = np.maximum(first.fraction[pairs.first], second.fraction[pairs.second])
            volume = np.minimum(evenly(pairs) * room, pairs.volume * fuller)
            matched.add(pairs, volume)
            yield pairs._replace(volume=volume)
        first.take(matched.first)
        second.take(matched.second)


class _RowSums:
    """Adds up the volumes of pairs, for each row of either model."""

    def __init__(self, first: _Rows, second: _Rows) -> None:
        self.first = np.zeros(len(first.left))
        self.second = np.zeros(len(second.left))

    def add(self, pairs: Intersections, volume: Floats) -> None:
        checkpoint()
        add_by_block(self.first, pairs.first, volume)
        add_by_block(self.second, pairs.second, volume)


def _domain_numbers(first: Blocks, second: Blocks) -> tuple[Ints, Ints]:
    """A number for each row's domain, which is the same in both models however it is spelt."""
    if first.domain is None or second.domain is None:
        return np.zeros(len(first), np.int64), np.zeros(len(second), np.int64)
    names, name_of_row = encode(np.concatenate([first.domain, second.domain]))
    numbers: dict[str, int] = {}
    of_row = ints([numbers.setdefault(name_key(name), len(numbers)) for name in names])[name_of_row]
    return of_row[: len(first)], of_row[len(first) :]
