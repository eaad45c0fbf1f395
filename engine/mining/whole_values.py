"""Money as whole numbers, in which a pit can be found exactly and in any order of the rows."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import Floats, Ints, ints
from ..core.pieces import pieces

_ROOM = 2.0**61
"""The most that all the gains may add up to. Twice that still fits a 64-bit integer."""
_DIGITS = 13
"""Of the highest value. More would keep the rounding errors of 0.1 + 0.2, which break ties."""


class WholeValues:
    """Scales money by a power of ten, as finely as the `gains` of all the paying rows allow."""

    def __init__(self, gains: Floats) -> None:
        total = float(gains.sum())
        highest = float(gains.max(initial=0))
        exponent = 0
        if total > 0:
            exponent = _DIGITS - math.ceil(math.log10(highest))
            if highest < 2**53:  # whole numbers are then exact, and stay so
                exponent = max(exponent, 0)
            exponent = min(exponent, math.floor(math.log10(_ROOM / total)))
        self.unit = 10.0**-exponent
        """The money that 1 stands for."""
        self._scale = 10.0**exponent
        self.prohibitive = math.ceil(total * self._scale * 1.001) + len(gains) + 1
        """A cost that all the gains together cannot pay. No cost need be higher."""

    def __call__(self, money: Floats) -> Ints:
        return ints(np.rint(np.maximum(money * self._scale, -self.prohibitive)))

    def add_up(self, cells: NDArray[np.int32], money: Floats, share: Floats, count: int) -> Ints:
        """The sum, in each of `count` cells, of a `share` of each row's money."""
        sums = np.zeros(count, dtype=np.int64)
        is_prohibitive = np.zeros(len(cells), dtype=bool)
        for rows in pieces(len(cells)):
            whole = self(money[rows] * share[rows])
            np.add.at(sums, cells[rows], whole)
            is_prohibitive[rows] = whole <= -self.prohibitive
        sums[cells[is_prohibitive]] = -self.prohibitive  # several in a cell could overflow
        return sums
