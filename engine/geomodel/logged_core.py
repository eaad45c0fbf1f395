"""Logged core as short straight pieces, each of one unit."""

from __future__ import annotations

from dataclasses import dataclass, fields, replace
from typing import NamedTuple

import numpy as np

from ..core.arrays import Flags, Floats, Ints, floats, ints, numbers_within, run_starts
from ..drillholes.composite_runs import Spans
from ..drillholes.traces import Traces


class Contacts(NamedTuple):
    """Places where one unit meets another in a hole."""

    xyz: Floats
    inner: Ints
    """The piece of core on the side that was asked about."""
    outer: Ints
    """The piece on the other side."""


@dataclass(frozen=True, eq=False)
class LoggedCore:
    """Pieces of core in order of hole and depth. Indexing with flags or rows keeps some of them.

    `top` and `bottom` are depths, and `start` and `end` are the places there. Two pieces touch if
    their `number`s follow one another, so the end of a hole or of a log is never a contact.
    """

    hole: Ints
    top: Floats
    bottom: Floats
    unit: Ints
    start: Floats
    end: Floats
    number: Ints

    @classmethod
    def along(
        cls, traces: Traces, spans: Spans, origin: Floats, step: float, widest_gap: float
    ) -> LoggedCore:
        """Cuts spans into pieces no longer than `step`, with places measured from `origin`.

        Spans touch across a gap of up to `widest_gap`, and their contact is then in its middle.
        """

        def place(hole: Ints, depth: Floats) -> Floats:
            return floats((traces.locate(hole, depth) - origin).round(5))

        length = np.linalg.norm(
            place(spans.hole, spans.bottom) - place(spans.hole, spans.top), 2, 1
        )
        counts = ints(np.ceil(length / step - 1e-3).clip(1))
        cut = spans.take(np.repeat(np.arange(len(counts)), counts))
        size = cut.length / np.repeat(counts, counts)
        top = cut.top + numbers_within(counts) * size
        bottom = top + size
        start = place(cut.hole, top)
        end = place(cut.hole, bottom)
        gap = np.linalg.norm(start - np.roll(end, 1, axis=0), axis=1)
        is_apart = run_starts(cut.hole) | (gap > widest_gap)
        return cls(cut.hole, top, bottom, cut.domain, start, end, ints(np.cumsum(1 + is_apart)))

    def __len__(self) -> int:
        return len(self.hole)

    def __getitem__(self, rows: Flags | Ints) -> LoggedCore:
        return LoggedCore(*(getattr(self, column.name)[rows] for column in fields(self)))

    @property
    def xyz(self) -> Floats:
        """The middle of each piece."""
        return (self.start + self.end) / 2

    @property
    def length(self) -> Floats:
        """Each piece's length, in the unit of the coordinates."""
        return floats(np.linalg.norm(self.end - self.start, axis=1))

    @property
    def touches_next(self) -> Flags:
        return np.equal(np.roll(self.number, -1), self.number + 1)

    def runs(self, *keys: Ints | Flags) -> tuple[Ints, Ints]:
        """The first and last piece of each stretch that is unbroken, and the same in each key."""
        is_first = run_starts(self.number - np.arange(len(self)), *keys)
        return np.flatnonzero(is_first), np.flatnonzero(np.roll(is_first, -1))

    def run_lengths(self, first: Ints, last: Ints) -> Floats:
        """The length from each `first` piece to its `last`."""
        total = np.append(0, np.cumsum(self.length))
        return floats((total[last + 1] - total[first]).round(6))

    def contacts(self, inside: Flags) -> Contacts:
        """Where a piece that is `inside` touches one that is not."""
        upper = np.flatnonzero(self.touches_next & (inside != np.roll(inside, -1)))
        xyz = (self.end[upper] + self.start[upper + 1]) / 2
        return Contacts(xyz, upper + ~inside[upper], upper + inside[upper])

    def absorbed(self, shortest: Floats, *, only_enclosed: bool) -> LoggedCore:
        """The core with each short run given to its longer neighbour, from the shortest up.

        `shortest` has a length for each unit. A run at an end of a log stays, since its true length
        is not known. With `only_enclosed`, so does one that lies between two different units.
        """
        first, last = self.runs(self.unit)
        lengths = self.run_lengths(first, last)
        units = self.unit[first]
        has_next = self.touches_next[last]
        is_short = has_next & np.roll(has_next, 1) & (lengths < shortest[units])
        for run in sorted(np.flatnonzero(is_short).tolist(), key=lambda run: lengths[run]):
            before, after = units[run - 1], units[run + 1]
            if units[run] not in (before, after) and (before == after or not only_enclosed):
                units[run] = before if lengths[run - 1] >= lengths[run + 1] else after
        return replace(self, unit=np.repeat(units, last - first + 1))
