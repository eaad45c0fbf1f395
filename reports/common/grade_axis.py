"""The choice between a linear and a logarithmic axis for some grades."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ...engine.core.arrays import Floats, floats
from ...engine.core.round_numbers import round_step

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_SKEWED = 8
"""With the highest value so many times the median, a linear axis would crowd the rest at 0."""
_DWARFED = 6  # times the stated tonnes
_FOOT_DECADES = 0.6
"""The length of the linear part."""
_CLASSES = 30
_PREFERRED = (1, 1.25, 1.6, 2, 2.5, 3.15, 4, 5, 6.3, 8)
"""Round numbers that divide a decade into ten nearly equal parts (ISO 3)."""


class GradeAxis(NamedTuple):
    """An axis on which every one of some values has a place, and their bulk can be seen.

    A logarithmic one is linear within `foot` of 0, so that zeros and negative estimates are drawn.
    """

    is_logarithmic: bool = False
    foot: float = 0.0

    @classmethod
    def fitting(cls, *groups: Floats) -> GradeAxis:
        """Logarithmic if any of these groups of values would be crowded on a linear axis."""
        sizes = [np.abs(group[np.isfinite(group) & (group != 0)]) for group in groups]
        sizes = [group for group in sizes if len(group)]
        if sizes and max(map(np.max, sizes)) >= _SKEWED * min(map(np.median, sizes)):
            return cls.logarithmic(*groups)
        return cls()

    @classmethod
    def logarithmic(cls, *groups: Floats) -> GradeAxis:
        """Logarithmic whatever the skew, with a foot only if some values need one."""
        known = [group[np.isfinite(group)] for group in groups]
        values = np.concatenate(known)
        sizes = np.abs(values[values != 0])
        if not len(sizes):
            return cls()
        small, median = np.quantile(sizes, [0.02, 0.5])
        # Estimates come as near to 0 as they like, and those decades would say nothing.
        least_mean = min(np.abs(group[group != 0]).mean() for group in known if group.any())
        small = max(small, min(least_mean / 100, median))
        if values.min() >= small / 20:
            return cls(True)
        # A few negative estimates must not take half of the axis.
        small = max(small, min(-values.min(), median))
        return cls(True, float(f"1e{math.floor(math.log10(small) + 1e-9)}"))

    def along_x(self, panel: Axes) -> None:
        panel.set_xscale(**self._scale())

    def along_y(self, panel: Axes) -> None:
        panel.set_yscale(**self._scale())

    def edges(self, low: float, high: float) -> Floats:
        """The round edges of a histogram's classes, from at most `low` to more than `high`."""
        if not self.is_logarithmic:
            if high - low <= 1e-9 * abs(high):  # a constant, which would be one bar with no scale
                margin = 0.05 * abs(high) or 1.0
                low, high = low - margin, high + margin
            step = round_step((high - low) / _CLASSES)
            multiples = range(math.floor(low / step) - 1, math.floor(high / step) + 3)
            edges = floats([f"{multiple * step:.12g}" for multiple in multiples])
        else:
            first = math.floor(math.log10(self.foot or low) + 1e-9)
            decades = math.log10(max(high, -low, self.foot)) - first
            digits = _PREFERRED[:: 1 if decades < 3 else 2]
            powers = range(first, first + math.floor(decades) + 2)
            edges = floats([f"{digit}e{power}" for power in powers for digit in digits])
            edges = np.concatenate([-edges[::-1], [0], edges])
        start, end = np.searchsorted(edges, [low, high], "right")
        return edges[start - 1 : end + 1]

    def _scale(self) -> dict[str, Any]:
        if self.foot:
            return {"value": "symlog", "linthresh": self.foot, "linscale": _FOOT_DECADES}
        return {"value": "log" if self.is_logarithmic else "linear"}


def scale_tonnes(panel: Axes, tonnes: Floats, stated: float) -> None:
    """Sets the axis of a curve of tonnes against the cutoff, so that the `stated` ones can be read.

    It starts at 0, unless waste dwarfs them. Then it is logarithmic.
    """
    if 0 < _DWARFED * stated < tonnes.max():
        panel.set_yscale("log")
        panel.set_ylim(0.7 * tonnes[tonnes > 0].min(), 1.3 * tonnes.max())
    else:
        panel.set_ylim(bottom=0)
