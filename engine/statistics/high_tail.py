"""Where the highest grades part from the rest.

On a log-probability plot one population is a smooth line, and each step from a grade to the next,
over the step in normal score, is an exponential variable whose mean is the line's slope. So the
highest grades always look scattered, and most gaps among them are chance. The tail breaks up

- at a step that is too long for the slope just under it, by an F test;
- at a grade that is four times the next, whatever the slope; or
- at the first step of 15% in a tail that is as a whole too long for the slope under it.
"""

from __future__ import annotations

import math

import numpy as np
from scipy.special import fdtrc, ndtri

from ..core.arrays import Floats, Ints, ints

FEWEST_GRADES = 20
"""With fewer different grades over 0, there is no telling."""
_STEP_CHANCE = 0.04
"""How often some step of a lognormal is found too long. The highest steps get most of that."""
_TAIL_CHANCE = 0.005
"""How often the tail of a lognormal, above any one grade, is found too long."""
_TAIL_SHARE = 0.05
"""A break with more of the samples above it parts two domains, and is no reason to cap."""
_LEAST_GAP = math.log(1.15)
_WILD_GAP = math.log(4)
_STEPS_UNDER = 40
"""The slope under a step is the mean of at least this many, if there are enough."""


def tail_break(values: Floats) -> float | None:
    """A round grade just over the last one before the tail breaks up. None if it does not."""
    rising, repeats = np.unique(values[values > 0], return_counts=True)
    grades = rising[::-1]
    counts = ints(repeats[::-1])
    most = max(int((np.cumsum(counts) <= _TAIL_SHARE * counts.sum()).sum()), 5)
    # Grades that have parted are set aside, since they shift the scores of those under them.
    parted = 0
    while more := _first_to_part(grades[parted:], counts[parted:], most - parted):
        parted += more
    return _round_between(float(grades[parted]), float(grades[parted - 1])) if parted else None


def _first_to_part(grades: Floats, counts: Ints, most: int) -> int:
    """How many of these falling grades, up to `most`, lie above a break. 0 if there is none."""
    if len(grades) < FEWEST_GRADES or most < 1:
        return 0
    above = np.cumsum(counts)
    scores = -ndtri((above - counts / 2) / above[-1])
    gaps = -np.diff(np.log(grades))
    slopes = gaps / -np.diff(scores)

    # Step k has the k highest grades above it.
    k = np.arange(1, min(most, len(slopes) // 3) + 1)
    gap = gaps[k - 1]
    under = np.minimum(np.maximum(3 * k, _STEPS_UNDER), 3 * len(slopes) // 4 - k)
    summed = np.append(0, np.cumsum(slopes))
    slope_under = (summed[k + under] - summed[k]) / under
    chance_allowed = _STEP_CHANCE / k / (1 / k).sum()
    long_step = fdtrc(2, 2 * under, slopes[k - 1] / slope_under) < chance_allowed
    broken = (long_step & (gap > _LEAST_GAP)) | (gap > _WILD_GAP)
    if broken.any():
        return int(k[broken][0])
    long_tail = fdtrc(2 * k, 2 * under, summed[k] / k / slope_under) < _TAIL_CHANCE
    return int(k[(k <= k[long_tail].max(initial=0)) & (gap > _LEAST_GAP)].max(initial=0))


def _round_between(low: float, high: float) -> float:
    """`low`, rounded up to as few digits as keep it under `high`, and at least two."""
    for digits in range(2, 16):
        unit = 10.0 ** (math.floor(math.log10(low)) - digits + 1)
        rounded = float(f"{math.ceil(low / unit - 1e-9) * unit:.15g}")
        if rounded < high:
            return max(rounded, low)
    return low
