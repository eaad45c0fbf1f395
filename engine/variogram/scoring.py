"""How well a model kriges samples that it has not seen."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats, Ints
from ..estimation.kriging import Kriging
from ..estimation.samples import Samples
from ..estimation.search import Pass, Search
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
    group = next(group for group in kriging.groups[0] if name in group.variables)
    index = group.neighbourhood.index
    fold = index.hole if by_hole else np.arange(len(index.hole))
    some = slice(None, None, 1 + len(fold) // _TARGETS)
    found = kriging.estimate(group, index.samples[some].copy(), np.ones(3), 0.0, fold, fold[some])
    return (found[f"{name}_ok"] - group.values[group.variables.index(name), some]) ** 2, fold[some]


def advantage(one: Floats, other: Floats, hole: Ints) -> float:
    """By how many standard errors the first squared errors are the smaller. Holes are the units."""
    gain = np.bincount(np.unique(hole, return_inverse=True)[1], np.nan_to_num(other - one))
    spread = gain.std() * len(gain) ** 0.5
    return float(gain.sum() / spread) if spread else 0.0
