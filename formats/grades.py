"""Grades out of cells: detection limits, missing values and negative numbers, each counted."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ..engine.arrays import Flags, Floats
from ..engine.messages import Log
from .cells import Numbers, is_sentinel


class Negatives(IntEnum):
    MISSING = 0
    DETECTION_LIMIT = 1
    KEEP = 2


class Grades(NamedTuple):
    values: Floats
    unreadable: Flags
    refused: Flags
    """Negative, and so taken as missing."""


@dataclass(frozen=True)
class GradeRules:
    """`below_limit` multiplies the limit of a cell such as `<0.01`."""

    negatives: Negatives = Negatives.MISSING
    below_limit: float = 0.5

    def apply(self, cells: Numbers, log: Log) -> Grades:
        sentinel = is_sentinel(cells.values)
        values = np.where(sentinel, np.nan, cells.values)
        negative, below = values < 0, cells.below
        if self.negatives == Negatives.DETECTION_LIMIT:
            values, below = np.abs(values), below | negative
        elif self.negatives == Negatives.MISSING:
            values[negative] = np.nan
        elif negative.any():
            log.warn("{count:,} negative values are kept.", count=int(negative.sum()))
        values[below] *= self.below_limit
        if missing := int(np.isnan(values).sum()):
            log.info("{count:,} of {rows:,} values are missing.", count=missing, rows=len(values))
        if sentinel.any():
            log.info("Of those, {count:,} are a code like -99.", count=int(sentinel.sum()))
        if cells.undetected:
            log.warn(
                "{count:,} values are ND, and are taken as missing. If that means not detected, "
                "write the limit, as in <0.01, or the mean will be too high.",
                count=cells.undetected,
            )
        if below.any():
            log.info(
                "{count:,} values under a detection limit are taken as {share:g} of the limit.",
                count=int(below.sum()),
                share=self.below_limit,
            )
        if cells.above.any():
            log.info(
                "{count:,} values over a limit are taken as the limit.",
                count=int(cells.above.sum()),
            )
        return Grades(values, cells.unreadable, negative & (self.negatives == Negatives.MISSING))
