"""Round ticks, as many as an axis has room for. Importing this imports matplotlib."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.ticker import Locator

from ...engine.core.arrays import Floats, floats
from ...engine.core.round_numbers import round_step
from .lettering import POINTS_PER_INCH, text_width, tick_text

_LEAST_APART = {"x": 32, "y": 23}
"""Points between the ticks of a linear axis."""
_LEAST_GAP = 6
"""Points between two labels."""
_WITHIN_A_DECADE = ((1, 2, 5), (1, 3), (1,))
_FEWEST_TRIED = 5
_MOST_TICKS = 10


class RoundTicks(Locator):
    """The finest round ticks whose labels, in type of this `size`, stand clear of each other.

    It serves linear and logarithmic axes, and those that are linear only near 0.
    """

    axis: Any

    def __init__(self, size: float, least_step: float = 0) -> None:
        self._size = size
        self._least_step = least_step
        self._chosen: dict[tuple[float, ...], list[float]] = {}
        """By the axis's limits and place, since one drawing asks a dozen times."""

    def __call__(self) -> list[float]:
        low, high = sorted(self.axis.get_view_interval())
        box = self.axis.axes.bbox
        ends = box.intervalx if self.axis.axis_name == "x" else box.intervaly
        start, end = ends * POINTS_PER_INCH / self.axis.figure.dpi
        key = low, high, round(start, 3), round(end, 3)
        if key not in self._chosen:
            self._chosen[key] = self._choose(low, high, start, end)
        return self._chosen[key]

    def _choose(self, low: float, high: float, start: float, end: float) -> list[float]:
        """The ticks from `low` to `high`, on an axis that lies from `start` to `end` points."""
        scale = self.axis.get_transform()
        for ticks in self._candidates(low, high, end - start):
            scaled = scale.transform(floats([low, high, *ticks]))
            places = np.interp(scaled[2:], scaled[:2], [start, end])
            reach = self._half_lengths(ticks)
            if (np.diff(places) >= reach[1:] + reach[:-1] + _LEAST_GAP).all():
                sheet = self.axis.figure.get_size_inches()["xy".index(self.axis.axis_name)]
                is_on_sheet = (places >= reach) & (places + reach <= sheet * POINTS_PER_INCH)
                return list(floats(ticks)[is_on_sheet])
        return []

    def _half_lengths(self, ticks: list[float]) -> Floats:
        if self.axis.axis_name == "y":
            return np.full(len(ticks), self._size / 2)
        return floats([text_width(tick_text(tick), self._size) / 2 for tick in ticks])

    def _candidates(self, low: float, high: float, length: float) -> Iterator[list[float]]:
        """Sets of ticks, from the finest to the coarsest."""
        if self.axis.get_scale() != "linear":
            foot = getattr(self.axis.get_transform(), "linthresh", 0)
            by_decades = list(_logarithmic(low, high, foot))
            if len(by_decades[0]) > 2:
                yield from (ticks for ticks in by_decades if len(ticks) <= _MOST_TICKS)
        count = min(max(length / _LEAST_APART[self.axis.axis_name], _FEWEST_TRIED), _MOST_TICKS)
        step = round_step(max((high - low) / count, self._least_step))
        while True:  # It ends with one tick or none, which cannot collide.
            multiples = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
            yield [float(f"{multiple * step:.14g}") for multiple in multiples]
            step = round_step(1.5 * step)


def _logarithmic(low: float, high: float, foot: float) -> Iterator[list[float]]:
    """Sets of ticks by powers of ten. Within `foot` of 0, the only tick is 0 itself."""
    least = foot or low
    powers = range(math.floor(math.log10(least)), math.ceil(math.log10(max(high, -low, least))) + 1)
    choices = [(digits, 1) for digits in _WITHIN_A_DECADE] + [((1,), 2), ((1,), 3)]
    for digits, stride in choices:
        kept = (power for power in powers if power % stride == 0)
        sizes = [float(f"{digit}e{power}") for power in kept for digit in digits]
        for skipped in (0, 1) if foot and len(digits) == 1 else (0,):  # to make room for the 0
            signed = sorted({sign * size for size in sizes[skipped:] for sign in (-1, 1)} | {0.0})
            yield [tick for tick in signed if low <= tick <= high]
