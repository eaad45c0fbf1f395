"""The metal balance: where each assayed length, and its length x grade, went."""

from __future__ import annotations

from enum import Enum
from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats
from ..core.messages import Log, Message


class BalanceItem(Enum):
    """A line of the metal balance. The sum of the first three is the sum of the others."""

    ASSAYED = Message("assayed")
    ASSIGNED = Message("added for unassayed core")
    DENSITY = Message("added by weighting with density")
    COMPOSITES = Message("in the composites")
    LOW_COVERAGE = Message("in composites under the minimum coverage, which are NULL")
    RESIDUALS = Message("in dropped residuals")
    OVERLAPS = Message("in repeats and overlaps")
    NO_COLLAR = Message("in intervals with no collar")
    NO_ASSAYS = Message("in holes with no assays")


class Amount(NamedTuple):
    """A length of core, and its metal: the sum of length x grade."""

    length: float
    metal: float

    @classmethod
    def of(cls, length: Floats, grade: Floats) -> Amount:
        """The total of those lengths that have a grade."""
        known = ~np.isnan(grade)
        return cls(float(length[known].sum()), float((length[known] * grade[known]).sum()))

    def less(self, other: Amount) -> Amount:
        """The difference, which is 0 where it is only rounding."""
        return Amount(_difference(self.length, other.length), _difference(self.metal, other.metal))


def _difference(a: float, b: float) -> float:
    return a - b if abs(a - b) > 1e-12 * abs(a) else 0.0


Balance = dict[BalanceItem, Amount]


def log_balance(balance: Balance, log: Log) -> None:
    """Logs the assayed and the composited amounts, and every other that is not 0."""
    for item, (length, metal) in balance.items():
        if length or metal or item in (BalanceItem.ASSAYED, BalanceItem.COMPOSITES):
            log.info(
                "length {length:,.3f} and length x grade {metal:,.4f} {item}.",
                length=length,
                metal=metal,
                item=item.value,
            )
