"""How well a model kriges samples that it has not seen."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats, Ints
from ..estimation.kriging import Kriging
from ..estimation.samples import Samples
from ..estimation.search import Pass, Search
from ..estimation.validation import LeftOut, cross_validate, folds_of
from ..messages import Log
from .model import Variogram

_TARGETS = 4000


def squared_errors(
    samples: Samples, name: str, variogram: Variogram, *, by_hole: bool
) -> tuple[Floats, Ints]:
    """At some samples, the same for any model, each kriged without its hole or itself; and their
    holes.

    The search is as wide as it need be, so that every model is judged on the same samples.
    """
    search = Search(passes=(Pass(1e4, 1, max_per_hole=6 * by_hole),))
    kriging = Kriging(samples, variogram, search, nodes=(1, 1, 1), log=Log.silent())
    hole = folds_of(samples, LeftOut.HOLE if by_hole else LeftOut.SAMPLE)
    left_out = LeftOut.HOLE if by_hole and hole.any() else LeftOut.SAMPLE
    return cross_validate(kriging, name, left_out, most=_TARGETS).error ** 2, hole


def advantage(one: Floats, other: Floats, hole: Ints) -> float:
    """By how many standard errors the first squared errors are the smaller. Holes are the units."""
    gain = np.bincount(np.unique(hole, return_inverse=True)[1], np.nan_to_num(other - one))
    spread = gain.std() * len(gain) ** 0.5
    return float(gain.sum() / spread) if spread else 0.0
