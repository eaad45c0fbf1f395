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
        bins, where = np.unique(group[counted] * 4096 + (exponent + 1074), return_inverse=True)
        # Halves of a mantissa add up exactly in float64.
        high = np.bincount(where, whole >> _HALF).tolist()
        low = np.bincount(where, whole & (2**_HALF - 1)).tolist()
        for key, upper, lower in zip(bins.tolist(), high, low, strict=True):
            self._sums[groups[key // 4096]] += ((int(upper) << _HALF) + int(lower)) << (key % 4096)

    def add_all(self, values: Floats) -> None:
        self.add(values, [None], np.zeros(len(values), dtype=np.int64))

    def over(self, groups: Iterable[Hashable]) -> float:
        return sum(self._sums.get(group, 0) for group in groups) / (1 << _LOWEST)

    @property
    def total(self) -> float:
        return self.over(self._sums)
