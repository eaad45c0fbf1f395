"""Whether samples can be averaged as they are, or must be composited first.

An estimator takes each sample as equal. If the rich ones are short, or the barren core between
them has no sample, their mean is not that of the rock.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats

_UNEQUAL = 2.5
"""The ratio of the long samples' length to the short ones'."""
_MOST_BIAS = 0.05
_FEWEST = 10


class Bias(NamedTuple):
    plain: float
    """The mean of the samples, taken as equal."""
    true: float
    """The mean of the core."""
    shortest: float
    longest: float
    """The usual range of their lengths."""


def length_bias(grade: Floats, length: Floats) -> Bias | None:
    """How far very unequal lengths shift the mean, if that is by more than a little."""
    if len(grade) < _FEWEST:
        return None
    bias = _bias(grade, length, 0.0)
    return bias if bias and bias.longest >= _UNEQUAL * bias.shortest else None


def barren_bias(grade: Floats, length: Floats, barren: Floats) -> Bias | None:
    """How far leaving out these lengths of barren core shifts the mean, if it is by much."""
    if len(grade) < _FEWEST or barren.sum() <= _MOST_BIAS * length.sum():
        return None
    return _bias(grade, length, float(barren.sum()))


def _bias(grade: Floats, length: Floats, barren: float) -> Bias | None:
    plain, true = float(grade.mean()), float(grade @ length / (length.sum() + barren))
    # Scores have a mean near 0, so their shift is judged against their spread.
    scale = abs(true) if grade.min() >= 0 else max(abs(true), 2 * float(grade.std()))
    if abs(plain - true) <= _MOST_BIAS * scale:
        return None
    shortest, longest = np.quantile(length, [0.02, 0.98], method="nearest").tolist()
    return Bias(plain, true, shortest, longest)
