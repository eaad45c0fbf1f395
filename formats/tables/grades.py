"""Turns cells into grades, by the rules for detection limits, missing values and negatives."""

from __future__ import annotations

import re
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ...engine.core.arrays import Flags, Floats, floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, Message, listing
from ...engine.core.units import GradeUnit
from ...engine.drillholes.commodities import (
    Measurement,
    is_derived,
    is_never_negative,
    measurement_named,
)
from .cell_parsing import Numbers, is_sentinel

_HIGH_CODES = (999, 9999, 99999, 999999, 999.9, 999.99, 9999.9, 9999.99, 99999.9, 99999.99)
_MOST_CODES = 6
"""A column with more distinct negative values than this may truly go below zero."""


class Negatives(IntEnum):
    """What a negative number in a column of grades means."""

    MISSING = 0
    DETECTION_LIMIT = 1
    KEEP = 2
    BY_VALUE = 3
    """Small ones that repeat are detection limits, and the others are codes for no value."""


class NotDetermined(IntEnum):
    """What ND means in a column that shows no detection limit."""

    ASK = 0
    NOT_DETECTED = 1
    MISSING = 2


class Grades(NamedTuple):
    """A column's grades, with NaN for those that are missing, and flags that say why they are."""

    values: Floats
    unreadable: Flags
    refused: Flags
    """Negative, and so taken as missing."""
    impossible: Flags
    """More than the whole rock, or a code such as 9999, and so taken as missing."""


@dataclass(frozen=True)
class GradeRules:
    """How cells become grades. `below_limit` multiplies the limit of a cell such as `<0.01`."""

    negatives: Negatives = Negatives.BY_VALUE
    below_limit: float = 0.5
    nd: NotDetermined = NotDetermined.ASK

    def apply(self, cells: Numbers, log: Log, name: str = "grade", unit: str = "") -> Grades:
        """The grades of the column that has this name, and perhaps a `unit` under it."""
        sentinel = is_sentinel(cells.values)
        impossible = (cells.values > _highest_possible(name, unit)) & ~sentinel
        impossible |= _high_codes(np.where(sentinel | cells.above, np.nan, cells.values), name)
        values = np.where(sentinel | impossible, np.nan, cells.values)
        limits = np.where(cells.below, values, np.nan)
        values[cells.below] *= self.below_limit
        as_limit, refused = self._sort_negatives(values, name, log)
        limits[as_limit] = -values[as_limit]
        values[as_limit] *= -self.below_limit
        values[refused] = np.nan
        unreadable = cells.unreadable
        undetected = self._undetected(cells, limits, name)
        if undetected.any():
            stated = limits[~np.isnan(limits)]
            values[undetected] = self.below_limit * stated.min() if len(stated) else 0.0
            unreadable = unreadable & ~undetected if len(stated) else unreadable
            log.info(
                "{count:,} values say that none was detected, and are taken as {grade:g}.",
                count=int(undetected.sum()),
                grade=values[undetected][0],
            )
        if missing := int(np.isnan(values).sum()):
            log.info("{count:,} of {rows:,} values are missing.", count=missing, rows=len(values))
        if sentinel.any():
            log.info("Of those, {count:,} are a code like -99.", count=int(sentinel.sum()))
        if below := int((cells.below | as_limit).sum()):
            log.info(
                "{count:,} values under a detection limit are taken as {share:g} of the limit.",
                count=below,
                share=self.below_limit,
            )
        if cells.above.any():
            log.info(
                "{count:,} values over a limit are taken as the limit.",
                count=int(cells.above.sum()),
            )
        return Grades(values, unreadable, refused, impossible)

    def _sort_negatives(self, values: Floats, name: str, log: Log) -> tuple[Flags, Flags]:
        """The negative values that are detection limits, and those that are missing."""
        negative = values < 0
        none = np.zeros(len(values), dtype=bool)
        if not negative.any() or self.negatives == Negatives.MISSING:
            return none, negative
        if self.negatives == Negatives.DETECTION_LIMIT:
            return negative, none
        signed = not is_never_negative(name) and len(np.unique(values[negative])) > _MOST_CODES
        if self.negatives == Negatives.KEEP or signed:
            kept = Message("{count:,} negative values are kept.", count=int(negative.sum()))
            log.add(kept, warning=not signed)
            return none, none
        limits = detection_limits(values)
        if len(limits):
            log.info(
                "These negative values repeat among the lowest grades, so they are read as "
                "detection limits: {values}.",
                values=listing(f"{limit:g}" for limit in limits),
            )
        as_limit = np.isin(values, limits)
        return as_limit, negative & ~as_limit

    def _undetected(self, cells: Numbers, limits: Floats, name: str) -> Flags:
        """The cells that say in words that the grade is under the detection limit."""
        if not is_never_negative(name) or self.nd == NotDetermined.MISSING:
            return cells.trace & is_never_negative(name)
        if cells.nd.any() and self.nd == NotDetermined.ASK and np.isnan(limits).all():
            raise InputError(
                "{count:,} values of '{name}' are ND, which may mean not detected or no data. "
                "Write the limit in at least one of them, as in <0.01, or leave them blank. For "
                "drillholes, you may instead say what ND means under the advanced parameters.",
                count=int(cells.nd.sum()),
                name=name,
            )
        return cells.trace | cells.nd


def _highest_possible(name: str, unit: str) -> float:
    """The grade of the pure substance, in the unit that a column states."""
    stated = GradeUnit.in_name(name) or GradeUnit.spelt(unit)
    measurement = measurement_named(name)
    if stated is None or measurement == Measurement.PROPERTY or is_derived(name):
        return np.inf
    # An oxide of a pure mineral, or a total, may be reported a little over 100%.
    return (1.000001 if measurement == Measurement.COMMODITY else 1.1) / stated.value


def _high_codes(values: Floats, name: str) -> Flags:
    """Flags the assays such as 9999 that are over 20 times all the others, and so are no value."""
    nines = np.isin(values, _HIGH_CODES) & is_never_negative(name)
    highest = np.fmax.reduce(values[~nines], initial=0)
    return np.asarray(nines & (values > 20 * highest) & (highest > 0))


def detection_limits(values: Floats) -> Floats:
    """The negative values of a column that stand for "less than": small ones that repeat."""
    grades = values[values > 0]
    distinct, counts = np.unique(values[values < 0], return_counts=True)
    if not len(grades):
        return distinct[:0]
    lowest, quartile, median = np.quantile(grades, [0.02, 0.25, 0.5])
    size = -distinct
    # An older campaign's limit may be above a newer one's lowest grades. A whole number may as
    # well be a code, and -1 most of all: it is a limit only if the grades come down to it.
    small = size <= np.where(size % 1 == 0, quartile, median)
    small &= (size != 1) | ((1 <= lowest <= 10) & (grades.mean() >= 3))
    small &= ~np.array([_is_nines(value) for value in size], dtype=bool)
    return floats(distinct[small & (counts[small] > 1).any()])


def has_negative_codes(values: Floats, name: str) -> bool:
    """Whether an assay's few negative values are all codes or limits, and none an estimate."""
    distinct = np.unique(values[(values < 0) & ~is_sentinel(values)])
    if is_derived(name) or not (0 < len(distinct) <= _MOST_CODES and (values > 0).any()):
        return False
    if not is_never_negative(name):
        # Under any other name, only the usual codes count, and only among decimals.
        usual = all(value == -1 or _is_nines(-value) for value in distinct)
        return usual and bool((values[values > 0] % 1).any())
    limits = detection_limits(values)
    repeated = [value for value in limits if (values == value).sum() > 1]
    return all(value % 1 == 0 or _is_nines(-value) or value in repeated for value in distinct)


def _is_nines(size: float) -> bool:
    """Whether a number is a code of nines, such as 9, 99 or 999.25."""
    return bool(re.fullmatch(r"9(?:\.9+)?|99+(?:\.\d*)?", f"{size:.8g}"))
