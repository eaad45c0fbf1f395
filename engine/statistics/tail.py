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

from ..arrays import Floats

FEWEST_GRADES = 20
"""With fewer different grades over 0, there is no telling."""
_STEP_CHANCE = 0.04
"""How often some step of a lognormal is found too long. The highest steps get most of that."""
_TAIL_CHANCE = 0.005
"""How often the tail above any one grade is."""
_TAIL_SHARE = 0.05
"""A break with more of the samples above it parts two domains, and is no reason to cap."""
_LEAST_GAP = math.log(1.15)
_WILD_GAP = math.log(4)
_STEPS_UNDER = 40


def tail_break(values: Floats) -> float | None:
    """A round grade just over the last one before the tail breaks up. None if it does not."""
    grades, counts = (column[::-1] for column in np.unique(values[values > 0], return_counts=True))
    if len(grades) < FEWEST_GRADES:
        return None
    above = np.cumsum(counts)
    scores = -ndtri((above - counts / 2) / above[-1])
    gaps = -np.diff(np.log(grades))
    slopes = gaps / -np.diff(scores)

    # Break k has the k highest grades above it.
    most = max(int((above <= _TAIL_SHARE * above[-1]).sum()), 5)
    k = np.arange(1, min(most, len(slopes) // 3) + 1)
    under = np.minimum(np.maximum(3 * k, _STEPS_UNDER), 3 * len(slopes) // 4 - k)
    summed = np.append(0, np.cumsum(slopes))
    slope_under = (summed[k + under] - summed[k]) / under
    chance_allowed = _STEP_CHANCE / k / (1 / k).sum()
    long_step = fdtrc(2, 2 * under, slopes[k - 1] / slope_under) < chance_allowed
    gap = gaps[k - 1]
    broken = (long_step & (gap > _LEAST_GAP)) | (gap > _WILD_GAP)

    # The grades above such a step are no evidence against those under it.
    parted = k[broken].max(initial=0)
    steps = np.maximum(k - parted, 1)
    slope_above = (summed[k] - summed[parted]) / steps
    long_tail = fdtrc(2 * steps, 2 * under, slope_above.clip(0) / slope_under) < _TAIL_CHANCE
    broken |= (k <= k[long_tail].max(initial=0)) & (gap > _LEAST_GAP)

    breaks = k[broken]
    if not len(breaks):
        return None
    return _round_between(float(grades[breaks[-1]]), float(grades[breaks[-1] - 1]))


def _round_between(low: float, high: float) -> float:
    """`low`, rounded up to as few digits as keep it under `high`, and at least two."""
    for digits in range(2, 16):
        unit = 10.0 ** (math.floor(math.log10(low)) - digits + 1)
        if (rounded := float(f"{math.ceil(low / unit - 1e-9) * unit:.15g}")) < high:
            return max(rounded, low)
    return low
