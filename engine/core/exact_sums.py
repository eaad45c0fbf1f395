"""Totals with no rounding error, which are therefore the same in any order of rows or tiles."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence

import numpy as np

from .arrays import Floats, Ints

_MANTISSA_BITS = 53
_LEAST_POWER = 1074  # the least float64 is 2 ** -1074
_SCALE_BITS = _LEAST_POWER + _MANTISSA_BITS  # a sum is held as a multiple of 2 ** -_SCALE_BITS
_HALF = 27  # the bits in the lower half of a mantissa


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
        whole = (mantissa * 2.0**_MANTISSA_BITS).astype(np.int64)
        least = int(exponent.min())
        span = int(np.ptp(exponent)) + 1
        # Mantissas are added in bins, one for each group and exponent.
        where = group[counted] * span + (exponent - least)
        if where.max() < 4 * len(where):  # few enough to count without sorting
            bins = np.arange(where.max() + 1)
        else:
            bins, where = np.unique(where, return_inverse=True)
        # Halves of a mantissa add up exactly in float64.
        high = np.bincount(where, whole >> _HALF)
        low = np.bincount(where, whole & (2**_HALF - 1))
        used = (high != 0) | (low != 0)
        filled = zip(bins[used].tolist(), high[used].tolist(), low[used].tolist(), strict=True)
        for key, upper, lower in filled:
            which, power = divmod(key, span)
            total = (int(upper) << _HALF) + int(lower)
            self._sums[groups[which]] += total << (power + least + _LEAST_POWER)

    def add_all(self, values: Floats) -> None:
        """Adds values that are in no group."""
        self.add(values, [None], np.zeros(len(values), dtype=np.int64))

    def over(self, groups: Iterable[Hashable]) -> float:
        """The total of these groups."""
        return sum(self._sums.get(group, 0) for group in groups) / (1 << _SCALE_BITS)

    @property
    def total(self) -> float:
        return self.over(self._sums)
