"""Whether samples can be averaged as they are, or must be composited first.

An estimator takes each sample as equal. If the rich ones are short, or the barren core between
them has no sample, their mean is not that of the rock.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats, Ints, encode, run_starts
from ..samples.samples import Samples

_UNEQUAL = 2.5
"""The ratio of the long samples' length to the short ones'."""
_MOST_BIAS = 0.05
"""The share by which the mean may shift unremarked."""
_FEWEST = 10
"""With fewer samples than this, a shift of the mean tells nothing."""
_ADJOINING = 1e-3
"""The greatest gap between two composites that follow each other, allowing for rounding."""
_MOST_SHORT_WITHIN = 0.2
"""The share of one domain's short composites that may have another directly below."""


class Bias(NamedTuple):
    """The mean of some samples both ways, and the range of their lengths."""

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


def mixes_domains(samples: Samples, top: Floats) -> bool:
    """Whether composites that have no domain here seem to have been cut at domain contacts.

    `top` is the depth at which each starts. Within one domain only the last composite of a run can
    be short, so a short one with another directly below it shows a contact.
    """
    if samples.domain is not None or samples.hole is None or samples.length is None:
        return False
    order = _down_the_holes(samples, top)
    length = samples.length[order]
    same_hole = ~run_starts(samples.hole[order])[1:]
    followed = same_hole & (np.abs(np.diff(top[order]) - length[:-1]) < _ADJOINING)
    short = length < 0.5 * np.median(length[length >= length.mean()])
    return bool((followed & short[:-1]).sum() > _MOST_SHORT_WITHIN * short.sum())


def barren_within_domains(samples: Samples, top: Floats, barren: Floats) -> Floats:
    """The lengths of `barren` core next to each sample, but 0 where it may be outside the domain.

    That is so for the first and the last sample of each domain in a hole.
    """
    if samples.domain is None or samples.hole is None:
        return barren
    order = _down_the_holes(samples, top)
    first = run_starts(samples.hole[order], samples.domain[order])
    within = barren.copy()
    within[order[first | np.roll(first, -1)]] = 0
    return within


def _down_the_holes(samples: Samples, top: Floats) -> Ints:
    """The samples in order of domain, hole and depth."""
    groups = [encode(names)[1] for names in (samples.hole, samples.domain) if names is not None]
    return np.lexsort([top, *groups])


def _bias(grade: Floats, length: Floats, barren: float) -> Bias | None:
    plain = float(grade.mean())
    true = float(grade @ length / (length.sum() + barren))
    # Scores have a mean near 0, so their shift is judged against their spread.
    scale = abs(true) if grade.min() >= 0 else max(abs(true), 2 * float(grade.std()))
    if abs(plain - true) <= _MOST_BIAS * scale:
        return None
    shortest, longest = np.quantile(length, [0.02, 0.98], method="nearest").tolist()
    return Bias(plain, true, shortest, longest)
