"""Decides whether the variograms that were fitted with no domain should turn with the ore."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..blocks.grid import Blocks
from ..core.messages import Log, listing
from ..covariance.variogram_model import Variogram
from ..estimation.estimator import Withheld
from ..estimation.kriging import Kriging
from ..samples.samples import Samples

_THICKEST = 0.5
"""A model is flat enough to turn if its shortest range is under this share of its longest."""
_LEAST_GAIN = 0.02
"""The share of the squared error that turning must save."""
_MOST_TRIED = 4000


def grades_that_turn(grades: Sequence[tuple[Samples, str, Variogram]], log: Log) -> list[str]:
    """The grades whose models should turn with the ore, given each one's samples, name and fit.

    They turn if holes that are left out are then kriged clearly better. All the grades that lie in
    thin bodies turn together or not at all, since the metals of one lens must land in the same
    blocks.
    """
    gains = {name: _gain(samples, name, model) for samples, name, model in grades}
    thin = {name: gain for name, gain in gains.items() if gain is not None}
    mean_gain = sum(thin.values()) / max(len(thin), 1)
    if mean_gain < _LEAST_GAIN:
        return []
    log.about(listing(thin)).info(
        "The ore is thin, and does not lie in one plane. The model turns with it, which takes "
        "{gain:.0%} off the squared error of holes that are left out.",
        gain=mean_gain,
    )
    return list(thin)


def _gain(samples: Samples, name: str, model: Variogram) -> float | None:
    """The share of the squared error that turning saves, or None if the grade has no planes."""
    reach = model.reach()
    if samples.hole is None or reach is None or min(reach.radii) > _THICKEST * max(reach.radii):
        return None
    samples = Samples(samples.xyz, {name: samples.values[name]}, samples.hole)
    samples = samples[samples.by_domain(name)[""]]
    turning = Kriging(samples, model.turning(True), nodes=(1, 1, 1), log=Log.silent())
    ((group,),) = turning.groups
    if group.planes is None:
        return None
    hole = group.neighbourhood.index.hole[group.place]
    tried = slice(None, None, 1 + len(samples) // _MOST_TRIED)
    points = samples[tried].as_blocks()
    unturned = replace(points, angles=np.full((len(points), 3), np.nan))  # the model's own angles

    def squared_error(places: Blocks) -> float:
        estimates = turning(places, Withheld(hole, hole[tried]))[f"{name}_ok"]
        return float(np.nansum((estimates - samples.values[name][tried]) ** 2))

    before = squared_error(unturned)
    return 1 - squared_error(points) / before if before else None
