"""A numeric legend, which the map, the 3D view and the printed drawings share."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...engine.core.arrays import Floats
from ...engine.core.messages import tr

BLANK, PALE = "#e6e6e6", "#d9d2c0"


class Range(NamedTuple):
    low: float
    high: float
    colour: str

    def label(self) -> str:
        if self.low == -math.inf:
            return tr("All values") if self.high == math.inf else f"< {self.high:g}"
        return (
            f"\u2265 {self.low:g}"
            if self.high == math.inf
            else f"{self.low:g} \u2013 {self.high:g}"
        )

    def condition(self, field: str) -> str:
        ends = [
            f"{field} {sign} {end!r}"
            for sign, end in ((">=", self.low), ("<", self.high))
            if math.isfinite(end)
        ]
        return " AND ".join(ends) or f"{field} IS NOT NULL"


@dataclass(frozen=True)
class Colours:
    name: str
    breaks: Sequence[float]
    colours: Sequence[str]
    """From the lowest up."""
    cutoff: float | None = None
    """What is under it is pale."""

    def of(self, values: Floats) -> list[str]:
        at = np.searchsorted(self.breaks, values, side="right")
        at[values < self._floor] = -2
        at[np.isnan(values)] = -1
        return list(np.array([*self.colours, PALE, BLANK])[at])

    def ranges(self) -> list[Range]:
        """From the highest down to the cutoff."""
        every = zip([-math.inf, *self.breaks], [*self.breaks, math.inf], self.colours, strict=True)
        return [
            Range(max(low, self._floor), high, hue)
            for low, high, hue in every
            if high > self._floor
        ][::-1]

    def key(self) -> dict[str, str]:
        pale = {} if self.cutoff is None else {tr("Under {cutoff:g}", cutoff=self.cutoff): PALE}
        return {**{own.label(): own.colour for own in self.ranges()}, **pale, tr("No value"): BLANK}

    @property
    def _floor(self) -> float:
        return -math.inf if self.cutoff is None else self.cutoff
