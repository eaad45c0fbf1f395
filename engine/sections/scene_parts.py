"""The holes, intervals, samples and drawn lines of a scene."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import Flags, Floats, Ints, Labels, encode, labels, numbers_within, run_starts
from ..core.round_numbers import round_up

_PROBES = 150
_UNCLIPPED = 0.99
"""The share of the assays above 0 whose bars are drawn in full, at least."""


@dataclass(frozen=True, eq=False)
class Attribute:
    """A field's values, with NaN for none. If it has `codes`, each number is an index into them."""

    name: str
    numbers: Floats
    codes: Sequence[str] | None = None

    @classmethod
    def of_codes(cls, name: str, cells: Labels) -> Attribute:
        """From a text in each row. A blank is no value."""
        codes, index = encode(cells)
        if codes[:1] == [""]:
            return cls(name, np.where(index > 0, index - 1.0, np.nan), codes[1:])
        return cls(name, index.astype(float), codes)

    def at(self, row: int) -> float | str | None:
        """The number or the code in one row."""
        number = float(self.numbers[row])
        if np.isnan(number):
            return None
        return number if self.codes is None else self.codes[int(number)]

    def take(self, rows: Ints) -> Attribute:
        """The values in some rows."""
        return Attribute(self.name, self.numbers[rows], self.codes)

    def cells(self) -> NDArray[Any]:
        """The numbers, or the code in each row with a blank for none."""
        if self.codes is None:
            return self.numbers
        index = np.nan_to_num(self.numbers, nan=-1).astype(int)
        return np.asarray(labels([*self.codes, ""])[index])


@dataclass(frozen=True, eq=False)
class Segments:
    """Lines in 3D as straight pieces, in order. `owner` is the row that each belongs to, rising."""

    start: Floats
    end: Floats
    owner: Ints

    @classmethod
    def of_lines(cls, xyz: Floats, sizes: Ints, owners: Ints) -> Segments:
        """From the vertices of lines, end to end. A piece that lacks a coordinate is left out."""
        is_known = np.isfinite(xyz).all(axis=1)
        continues = numbers_within(sizes) > 0
        first = np.flatnonzero(continues[1:] & is_known[1:] & is_known[:-1])
        return cls(xyz[first], xyz[first + 1], np.repeat(owners, sizes)[first])

    def take(self, rows: Ints | Flags) -> Segments:
        return Segments(self.start[rows], self.end[rows], self.owner[rows])

    @cached_property
    def is_first(self) -> Flags:
        """Whether each piece is the first of its owner."""
        return run_starts(self.owner)

    @cached_property
    def is_last(self) -> Flags:
        return np.roll(self.is_first, -1)

    @property
    def lengths(self) -> Floats:
        return np.asarray(np.linalg.norm(self.end - self.start, axis=1))


@dataclass(frozen=True, eq=False)
class Holes:
    """The traces of holes, from their collars down. Each piece's owner is a row of `names`."""

    names: Labels
    segments: Segments
    depths: Floats | None = None
    """Each hole's length in the unit of its logs, or NaN. By default it is that of its trace."""

    @cached_property
    def collars(self) -> Floats:
        """Where each hole that has a trace starts."""
        return self.segments.start[self.segments.is_first]

    @cached_property
    def toes(self) -> Floats:
        return self.segments.end[self.segments.is_last]

    @cached_property
    def usual_gap(self) -> float:
        """The usual distance in plan from a hole to the next, or 0 if they are all in one place."""
        return max(_usual_gap(self.collars), _usual_gap((self.collars + self.toes) / 2))

    def only(self, numbers: Ints) -> Holes:
        """The traces of some of the holes."""
        kept = self.segments.take(np.isin(self.segments.owner, numbers))
        return Holes(self.names, kept, self.depths)

    def between(self, hole: Ints, top: Floats, bottom: Floats) -> Segments:
        """The pieces of the traces between two depths, owned by the row of each interval.

        What lies beyond a trace is left out, as is a row whose `hole` is -1.
        """
        segments = self.segments
        lengths = segments.lengths
        totals = np.bincount(segments.owner, lengths, len(self.names))
        scale = np.ones(len(totals))
        if self.depths is not None:
            np.divide(totals, self.depths, out=scale, where=self.depths > 0)
        # All the traces are laid end to end, and a depth becomes a distance along them.
        reached = np.cumsum(lengths)
        begun = reached - lengths
        collar = (np.cumsum(totals) - totals)[hole]
        upper, lower = (
            collar + (depth * scale[hole]).clip(0, totals[hole]) for depth in (top, bottom)
        )
        rows = np.flatnonzero((hole >= 0) & (lower > upper))
        own_first = np.searchsorted(segments.owner, hole[rows])
        own_last = np.searchsorted(segments.owner, hole[rows], side="right") - 1
        first = np.searchsorted(reached, upper[rows], side="right").clip(own_first, own_last)
        last = np.searchsorted(reached, lower[rows]).clip(first, own_last)
        owner = np.repeat(rows, last - first + 1)
        piece = np.repeat(first, last - first + 1) + numbers_within(last - first + 1)
        step = segments.end[piece] - segments.start[piece]

        def point(distance: Floats) -> Floats:
            share = (distance[owner] - begun[piece]) / lengths[piece].clip(1e-300)
            return np.asarray(segments.start[piece] + share.clip(0, 1)[:, None] * step)

        return Segments(point(upper), point(lower), owner)


def _usual_gap(xyz: Floats) -> float:
    """The median distance in plan from a point to the nearest other, from a few of the points."""
    places = np.unique(xyz[:, 0] + 1j * xyz[:, 1])
    if len(places) < 2:
        return 0.0
    gaps = np.abs(places[:: len(places) // _PROBES + 1, None] - places)
    return float(np.median(gaps.min(axis=1, where=gaps > 0, initial=np.inf)))


@dataclass(frozen=True, eq=False)
class HoleIntervals:
    """From-to intervals with one field, such as a lithology or an assay.

    Each row's `hole` is an index into `names`. Each piece of `segments` is owned by a row.
    """

    names: Labels
    hole: Ints
    depth_from: Floats
    depth_to: Floats
    values: Attribute
    segments: Segments

    def as_holes(self) -> Holes:
        """The holes, as far as these intervals cover them."""
        row = self.segments.owner
        order = np.lexsort([self.depth_from[row], self.hole[row]])
        pieces = self.segments.take(order)
        return Holes(self.names, Segments(pieces.start, pieces.end, self.hole[pieces.owner]))

    @cached_property
    def changes(self) -> Flags:
        """For the top and the bottom of each row, whether the value changes there or ends."""
        order = np.lexsort([self.depth_from, self.hole])
        values = np.nan_to_num(self.values.numbers[order], nan=-np.inf)
        at_top = run_starts(self.hole[order], values)
        at_top[1:] |= self.depth_from[order[1:]] != self.depth_to[order[:-1]]
        changes = np.empty((len(order), 2), dtype=bool)
        changes[order] = np.column_stack([at_top, np.roll(at_top, -1)])
        return changes

    @cached_property
    def usual_top(self) -> float:
        """A round value that only outliers pass, at which to clip bars."""
        positive = self.values.numbers[self.values.numbers > 0]
        return round_up(float(np.quantile(positive, _UNCLIPPED))) if len(positive) else 1.0


@dataclass(frozen=True, eq=False)
class SceneSamples:
    """Points such as composites, with the numbers of their rows in their layer."""

    xyz: Floats
    rows: Ints
    values: Attribute | None = None


@dataclass(frozen=True, eq=False)
class DrawnLines:
    """Outlines and contacts that were drawn in 3D. Each piece's owner is a row of `names`."""

    names: Labels
    segments: Segments

    @classmethod
    def joined(cls, parts: Sequence[DrawnLines]) -> DrawnLines:
        """The lines of several layers."""
        firsts = np.cumsum([0, *(len(part.names) for part in parts)])
        owners = [part.segments.owner + first for part, first in zip(parts, firsts, strict=False)]
        segments = Segments(
            np.vstack([part.segments.start for part in parts]),
            np.vstack([part.segments.end for part in parts]),
            np.concatenate(owners),
        )
        return cls(np.concatenate([part.names for part in parts]), segments)
