"""The three drillhole tables as they come: NaN where a number is missing, faults and all."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum

import numpy as np

from ..core.arrays import Flags, Floats, Ints, Labels, assign, check_lengths, floats, ints, labels
from .commodities import find_assays


class DipConvention(IntEnum):
    """How the dips of a survey table tell a hole that goes down from one that goes up."""

    AUTOMATIC = 0
    """The sign that most of the drilled length has is downward."""
    NEGATIVE_DOWN = 1
    POSITIVE_DOWN = 2
    FROM_VERTICAL = 3
    """0 is straight down, and 90 is level."""
    ALL_DOWN = 4
    """Every hole goes down, whatever the sign of its dip."""


@dataclass(frozen=True, eq=False)
class _Table:
    """What the three tables share: a hole's name in each row. Any sequence serves as a column."""

    hole: Labels
    row: Ints = field(default_factory=lambda: ints([]), kw_only=True)
    """The numbers by which problems name the rows. By default 1, 2, 3..."""

    def _convert(self, *numbers: str) -> None:
        """Makes arrays of the hole names and of these columns. One that is None is all NaN."""
        assign(self, hole=labels(self.hole))
        assign(self, row=ints(self.row) if len(self.row) else np.arange(1, len(self) + 1))
        raw = {name: getattr(self, name) for name in numbers}
        columns = {
            name: np.full(len(self), np.nan) if values is None else floats(values)
            for name, values in raw.items()
        }
        check_lengths(len(self), {**columns, "row": self.row})
        assign(self, **columns)

    def __len__(self) -> int:
        return len(self.hole)


@dataclass(frozen=True, eq=False)
class Collars(_Table):
    """The collar table: where each hole starts, and how long it is.

    `x`, `y` and `z` are the easting, the northing and the elevation, in one length unit. `depth` is
    the hole's total length, if it is known.
    """

    x: Floats
    y: Floats
    z: Floats
    depth: Floats | None = None
    codes: Mapping[str, Labels] = field(default_factory=dict)
    """What else the table says of each hole, such as its type."""

    def __post_init__(self) -> None:
        self._convert("x", "y", "z", "depth")
        assign(self, codes={name: labels(values) for name, values in self.codes.items()})
        check_lengths(len(self), self.codes)


@dataclass(frozen=True, eq=False)
class Surveys(_Table):
    """The survey table: each hole's direction, at stations down its length.

    `depth` is measured along the hole from the collar. `azimuth` is in degrees clockwise from the
    grid's north, and `dip` is in degrees, as the `DipConvention` says. `depth_to` is for a table of
    from and to, and only tells how long the hole is.
    """

    depth: Floats
    azimuth: Floats
    dip: Floats
    depth_to: Floats | None = None

    def __post_init__(self) -> None:
        self._convert("depth", "azimuth", "dip", "depth_to")


def _no_flags() -> Flags:
    return np.zeros(0, dtype=bool)


@dataclass(frozen=True, eq=False)
class Intervals(_Table):
    """A table of lengths of core, such as assays or a lithology log.

    `depth_from` and `depth_to` are measured along the hole from the collar. `grades` holds columns
    of numbers, in any unit and with NaN for a blank, and `codes` holds columns of text.
    `commodities` and `assayed` follow from the grades, unless they are given. Indexing with an
    array of rows gives a table of those rows.
    """

    depth_from: Floats
    depth_to: Floats
    grades: Mapping[str, Floats] = field(default_factory=dict)
    codes: Mapping[str, Labels] = field(default_factory=dict)
    commodities: tuple[str, ...] = field(default=(), kw_only=True)
    """The grades of which barren core has none."""
    assayed: Flags = field(default_factory=_no_flags, kw_only=True)
    """The rows that have an assay, even if only in a column that is not among the grades."""
    lost: Flags = field(default_factory=_no_flags, kw_only=True)
    """The rows whose core or result is lost, so that a blank there is not barren."""

    def __post_init__(self) -> None:
        self._convert("depth_from", "depth_to")
        assign(
            self,
            grades={name: floats(values) for name, values in self.grades.items()},
            codes={name: labels(values) for name, values in self.codes.items()},
        )
        check_lengths(len(self), {**self.grades, **self.codes})
        if len(self.assayed) != len(self):
            assays = find_assays(self.grades, len(self))
            assign(self, commodities=assays.commodities, assayed=assays.assayed)
        if len(self.lost) != len(self):
            assign(self, lost=np.zeros(len(self), dtype=bool))

    @property
    def length(self) -> Floats:
        return self.depth_to - self.depth_from

    def __getitem__(self, rows: Ints) -> Intervals:
        return Intervals(
            self.hole[rows],
            self.depth_from[rows],
            self.depth_to[rows],
            {name: values[rows] for name, values in self.grades.items()},
            {name: values[rows] for name, values in self.codes.items()},
            row=self.row[rows],
            commodities=self.commodities,
            assayed=self.assayed[rows],
            lost=self.lost[rows],
        )
