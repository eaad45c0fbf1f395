"""Chooses the round numbers at which a colour scale parts its classes.

The breaks are a run of one regular series, so that a legend reads 0.5, 1, 2, 5 or 55, 60, 65.
A skewed grade gets a series that grows by factors, over the grades that hold most of the metal.
It also reaches well under the mean, since the smoother grades of blocks gather round that.
So breaks that were chosen from assays suit their estimates too.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping

import numpy as np

from ...engine.core.arrays import Floats, floats

MOST_BREAKS = 8
_SERIES = (
    (1, 1.5, 2, 3, 4, 5, 6, 8),
    (1, 1.5, 2, 3, 5, 7),
    (1, 2, 3, 5, 7),
    (1, 2, 3, 5),
    (1, 2, 5),
    (1, 3),
    (1,),
)
"""The round numbers in each power of ten, from the finest series to the coarsest."""
_SKEWED = 6
"""Values are skewed if the richest in 200 is so many times the poorest in ten."""
_UNDER_ORE = 10
"""Breaks start so many times under the grade that halves the metal. Blocks mix ore with waste."""
_UNDER_MEAN = 2
"""And so many times under the mean, about which the grades of blocks gather."""
_FEW_NEGATIVES = 0.1
"""Under this share, negative values are taken for artefacts of kriging or for detection limits."""
_ROUNDING = 1e-9


def round_breaks(counts: Mapping[float, int]) -> list[float]:
    """The breaks for values that occur so many times each. A single value gets none."""
    if len(counts) < 2:
        return []
    values, times = floats(sorted(counts.items())).T
    is_positive = values[-1] > 0 and times[values < 0].sum() < _FEW_NEGATIVES * times.sum()
    low, high = _quantiles(values, times, 0.1, 0.995)
    if is_positive and high >= _SKEWED * low and not _is_bounded(values, times):
        breaks = _by_factors(values[values > 0], times[values > 0])
    else:
        breaks = _by_steps(values, times)
    lowest = max(values[0], 0) if is_positive and values[-2] > 0 else values[0]
    inside = [value for value in breaks if lowest + abs(lowest) * _ROUNDING < value <= values[-1]]
    return inside or [_tidy(values[-1])]


def _quantiles(values: Floats, weights: Floats, *shares: float) -> list[float]:
    """The values, which rise, at these shares of the total weight."""
    total = weights.cumsum()
    return [float(values[np.searchsorted(total, share * total[-1])]) for share in shares]


def _is_bounded(values: Floats, times: Floats) -> bool:
    """Whether values crowd up to their greatest, as fractions and angles do, and have no tail."""
    (high,) = _quantiles(values[values > 0], times[values > 0], 0.8)
    return bool(values[-1] < 1.4 * high)


def _by_factors(values: Floats, times: Floats) -> list[float]:
    """Breaks from well under the grade of the ore, up to the richest samples."""
    high, highest = _quantiles(values, times, 0.995, 0.999)
    metal = times * values.clip(max=high)  # so that one nugget does not set the scale
    ore, top = _quantiles(values, metal, 0.5, 0.93)
    (poor,) = _quantiles(values, times, 0.1)
    mean = metal.sum() / times.sum()
    low = max(poor, min(ore / _UNDER_ORE, mean / _UNDER_MEAN))
    for series in _SERIES:
        breaks = _run_of(series, low, top)
        if len(breaks) <= MOST_BREAKS:
            break
    under = _run_of(series, low / 100, low * (1 - _ROUNDING))
    over = _run_of(series, top * (1 + _ROUNDING), highest)
    return _widened(breaks[-MOST_BREAKS:], under[-2:], over)


def _run_of(series: tuple[float, ...], low: float, high: float) -> list[float]:
    """The numbers of a series from `low` to `high`."""
    powers = range(math.floor(math.log10(low)), math.floor(math.log10(high)) + 1)
    numbers = (float(f"{multiple}e{power}") for power in powers for multiple in series)
    return [number for number in numbers if low <= number <= high]


def _by_steps(values: Floats, times: Floats) -> list[float]:
    """Evenly spaced breaks, as close as they can be while they span the bulk of the values."""
    least, low, high, most = _quantiles(values, times, 0.005, 0.1, 0.9, 0.995)
    if low == high:
        least, low, high, most = values[0], values[0], values[-1], values[-1]
    steps = _steps_from((high - low) / MOST_BREAKS)
    if (values % 1 == 0).all():
        steps = (step for step in steps if step % 1 == 0)
    step = next(steps)
    first = math.ceil(low / step - _ROUNDING)
    last = math.floor(high / step + _ROUNDING)
    multiples = range(first - MOST_BREAKS, last + MOST_BREAKS + 1)
    numbers = [_tidy(multiple * step) for multiple in multiples]
    under = [number for number in numbers[:MOST_BREAKS] if number > least]
    over = [number for number in numbers[-MOST_BREAKS:] if number <= most]
    bulk = [number for number in numbers[MOST_BREAKS:-MOST_BREAKS] if number > values[0]]
    return _widened(bulk[-MOST_BREAKS:], under, over)


def _steps_from(least: float) -> Iterator[float]:
    """Round steps of at least this size, from the smallest up."""
    power = math.floor(math.log10(least))
    while True:
        steps = (float(f"{multiple}e{power}") for multiple in (1, 2, 2.5, 5))
        yield from (step for step in steps if step >= least)
        power += 1


def _widened(breaks: list[float], under: list[float], over: list[float]) -> list[float]:
    """The breaks with the nearest of those over and under them, in turn, while there is room."""
    while len(breaks) < MOST_BREAKS and (under or over):
        breaks, over = [*breaks, *over[:1]], over[1:]
        if len(breaks) < MOST_BREAKS:
            breaks, under = [*under[-1:], *breaks], under[:-1]
    return breaks


def _tidy(value: float) -> float:
    return float(f"{value:.12g}")
