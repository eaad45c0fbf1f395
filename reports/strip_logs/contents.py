"""What strip logs show."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...engine.core.arrays import Floats, Ints, run_starts
from ...engine.drillholes.intervals import TOUCHING
from ..common.colour_scale import CodeScale, GradeScale


class Hole(NamedTuple):
    """What heads a hole's sheets."""

    name: str
    collar: Floats
    azimuth: float
    dip: float
    depth: float
    is_direction_rough: bool = False


class Sheet(NamedTuple):
    """The part of a hole that one sheet shows. `hole` is its place among those that are drawn."""

    hole: int
    top: float
    bottom: float
    span: float
    """The depth that sets the scale, which is the same on all of a hole's sheets."""


@dataclass(frozen=True, eq=False)
class Lengths:
    """One field's values along the holes, in order of hole and depth.

    A block that several domains share has a row for each, with the same depths.
    """

    title: str
    hole: Ints
    top: Floats
    bottom: Floats
    values: NDArray[Any]
    share: Floats

    def __getitem__(self, rows: Any) -> Lengths:
        columns = (self.hole, self.top, self.bottom, self.values, self.share)
        return Lengths(self.title, *(column[rows] for column in columns))

    def __len__(self) -> int:
        return len(self.hole)

    def on(self, sheet: Sheet, *, blanks: bool = False) -> Lengths:
        """The lengths that have a value, or with `blanks` all of them, cut to a sheet."""
        part = self[slice(*np.searchsorted(self.hole, [sheet.hole, sheet.hole + 1]))]
        has_value = part.values != "" if part.values.dtype == object else ~np.isnan(part.values)
        part = part[(has_value | blanks) & (part.bottom > sheet.top) & (part.top < sheet.bottom)]
        return replace(
            part, top=part.top.clip(sheet.top), bottom=part.bottom.clip(max=sheet.bottom)
        )

    def joined(self) -> Lengths:
        """With neighbours that have the same value as one length."""
        is_apart = np.abs(self.top - np.roll(self.bottom, 1)) > TOUCHING
        is_split = (self.share < 1) | (np.roll(self.share, 1) < 1)
        fresh = run_starts(self.hole, self.values) | is_apart | is_split
        return replace(self[fresh], bottom=self.bottom[np.roll(fresh, -1)])

    def gaps(self, sheet: Sheet) -> list[tuple[float, float]]:
        """The top and bottom of each stretch of a sheet that none of these lengths covers."""
        ends = zip([sheet.top, *self.bottom], [*self.top, sheet.bottom], strict=True)
        return [(top, bottom) for top, bottom in ends if bottom - top > TOUCHING]


@dataclass(frozen=True, eq=False)
class LogTrack:
    """A column of codes."""

    scale: CodeScale
    lengths: Lengths
    is_of_blocks: bool = False


@dataclass(frozen=True, eq=False)
class GradeTrack:
    """One grade: bars of its assays, a line of its composites, and columns of its estimates."""

    scale: GradeScale
    top: float = 1.0
    """The grade at the end of its axis."""
    assays: Lengths | None = None
    composites: Lengths | None = None
    blocks: list[Lengths] = field(default_factory=list)

    @property
    def has_bars(self) -> bool:
        return self.assays is not None or self.composites is not None


@dataclass(frozen=True, eq=False)
class StripLogs:
    """Some holes, and the tracks that each of their sheets has."""

    holes: list[Hole]
    logs: list[LogTrack]
    grades: list[GradeTrack]
    depth_unit: str
    metres: float | None
    """In one unit of depth, if that is known."""
    crs: str
