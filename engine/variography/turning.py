"""Decides whether a variogram that was fitted with no domain should turn with the ore."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..core.arrays import Floats
from ..core.messages import Log
from ..covariance.variogram_model import Variogram
from ..estimation.estimator import Withheld
from ..estimation.kriging import Kriging
from ..samples.samples import Samples

_THICKEST = 0.5
"""A model is flat enough to turn if its shortest range is under this share of its longest."""
_LEAST_GAIN = 0.02
"""The share of the squared error that turning must save."""
_MOST_TRIED = 4000


def turns_with_ore(samples: Samples, model: Variogram, log: Log) -> bool:
    """Whether holes that are left out are kriged clearly better if the model turns with the ore.

    `samples` have one variable and no domains, and are in order of their coordinates.
    """
    reach = model.reach()
    if samples.hole is None or reach is None or min(reach.radii) > _THICKEST * max(reach.radii):
        return False
    samples = replace(samples, density=None, angles=None)
    turning = Kriging(samples, model.turning(True), nodes=(1, 1, 1), log=Log.silent())
    ((group,),) = turning.groups
    if group.planes is None:
        return False
    fixed = Kriging(samples, model.turning(False), nodes=(1, 1, 1), log=Log.silent())
    hole = group.neighbourhood.index.hole[group.place]
    ((name, grades),) = samples.values.items()
    tried = slice(None, None, 1 + len(samples) // _MOST_TRIED)

    def squared_errors(estimator: Kriging) -> Floats:
        results = estimator(samples[tried].as_blocks(), Withheld(hole, hole[tried]))
        return np.nan_to_num(results[f"{name}_ok"] - grades[tried]) ** 2

    before, after = squared_errors(fixed).sum(), squared_errors(turning).sum()
    if after >= (1 - _LEAST_GAIN) * before:
        return False
    log.info(
        "The ore is thin, and does not lie in one plane. The model turns with it, which takes "
        "{gain:.0%} off the squared error of holes that are left out.",
        gain=1 - after / before,
    )
    return True
