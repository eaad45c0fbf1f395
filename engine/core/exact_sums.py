"""Totals with no rounding error, which are therefore the same in any order of rows or tiles."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence

import numpy as np

from .arrays import Floats, Ints

_LOWEST = 1074 + 53  # every float64 is a whole multiple of 2 ** -_LOWEST
_HALF = 27


class ExactSums:
    """Sums by group, held as integers and rounded once when they are read. NaN is skipped."""

    def __init__(self) -> None:
        self._sums: defaultdict[Hashable, int] = defaultdict(int)

    def add(self, values: Floats, groups: Sequence[Hashable], group: Ints) -> None:
        """Adds each value to `groups[group]`. One call takes up to 2 ** 26 values."""
        counted = np.isfinite(values) & (values != 0)
        if not counted.any():
            return
        mantissa, exponent = np.frexp(values[counted])
        whole = (mantissa * 2.0**53).astype(np.int64)
        least, span = int(exponent.min()), int(np.ptp(exponent)) + 1
        where = group[counted] * span + (exponent - least)
        if where.max() < 4 * len(where):  # few enough to count without sorting
            bins = np.arange(where.max() + 1)
        else:
            bins, where = np.unique(where, return_inverse=True)
        # Halves of a mantissa add up exactly in float64.
        high, low = (np.bincount(where, h) for h in (whole >> _HALF, whole & (2**_HALF - 1)))
        used = (high != 0) | (low != 0)
        for key, upper, lower in zip(*(v[used].tolist() for v in (bins, high, low)), strict=True):
            which, power = divmod(key, span)
            total = (int(upper) << _HALF) + int(lower)
            self._sums[groups[which]] += total << (power + least + 1074)

    def add_all(self, values: Floats) -> None:
        self.add(values, [None], np.zeros(len(values), dtype=np.int64))

    def over(self, groups: Iterable[Hashable]) -> float:
        return sum(self._sums.get(group, 0) for group in groups) / (1 << _LOWEST)

    @property
    def total(self) -> float:
        return self.over(self._sums)
