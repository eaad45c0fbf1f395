"""A numeric legend, which the map, the 3D view and the printed drawings share."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...engine.core.arrays import Floats
from ...engine.core.messages import tr

BLANK = "#e6e6e6"  # for no value
PALE = "#d9d2c0"  # for what is under the cutoff


class Range(NamedTuple):
    """One class of a legend: the values from `low` up to, but not including, `high`."""

    low: float
    high: float
    colour: str

    def label(self) -> str:
        if self.low == -math.inf:
            return tr("All values") if self.high == math.inf else f"< {self.high:g}"
        if self.high == math.inf:
            return f"\u2265 {self.low:g}"
        return f"{self.low:g} \u2013 {self.high:g}"

    def condition(self, field: str) -> str:
        """A QGIS expression that is true in this class. `field` must already be quoted."""
        ends = [
            f"{field} {sign} {end!r}"
            for sign, end in ((">=", self.low), ("<", self.high))
            if math.isfinite(end)
        ]
        return " AND ".join(ends) or f"{field} IS NOT NULL"


@dataclass(frozen=True)
class Colours:
    """The colours of the field `name`, with one class more than there are `breaks`."""

    name: str
    breaks: Sequence[float]
    colours: Sequence[str]
    """From the lowest up."""
    cutoff: float | None = None
    """What is under it is pale."""

    def of(self, values: Floats) -> list[str]:
        """The colour of each value."""
        index = np.searchsorted(self.breaks, values, side="right")
        index[values < self._floor] = -2
        index[np.isnan(values)] = -1
        return list(np.array([*self.colours, PALE, BLANK])[index])

    def ranges(self) -> list[Range]:
        """The classes, from the highest down to the cutoff."""
        classes = zip(
            [-math.inf, *self.breaks], [*self.breaks, math.inf], self.colours, strict=True
        )
        rising = [Range(max(low, self._floor), high, colour) for low, high, colour in classes]
        return [span for span in reversed(rising) if span.high > self._floor]

    def key(self) -> dict[str, str]:
        """The colour of each label, in the order of a legend."""
        key = {span.label(): span.colour for span in self.ranges()}
        if self.cutoff is not None:
            key[tr("Under {cutoff:g}", cutoff=self.cutoff)] = PALE
        return {**key, tr("No value"): BLANK}

    @property
    def _floor(self) -> float:
        return -math.inf if self.cutoff is None else self.cutoff
