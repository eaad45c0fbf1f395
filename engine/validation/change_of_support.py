"""The discrete Gaussian change of support: the grades of blocks, from those of samples."""

from __future__ import annotations

import numpy as np
import scipy  # which imports a part when it is first used
from scipy.special import ndtr, ndtri

from ..blocks.discretisation import node_lags
from ..core.arrays import Floats, floats
from ..core.tile_runner import abandonable
from ..covariance.variogram_model import Variogram

_EDGES = np.linspace(-5, 5, 501)
"""The normal scores at which the anamorphosis steps."""
_HIGHEST_CORRELATION = 1 - 1e-6


def block_variance_share(model: Variogram, size: Floats, azimuth: float) -> float:
    """The share of the samples' variance that remains between blocks, by Krige's relation."""
    lags, shares = node_lags((8, 8, 8), size, azimuth)
    within = model.gamma(lags.T) @ shares + model.nugget * shares.max()  # a node with itself too
    return float(np.clip(1 - within / model.sill, 0, 1))


@abandonable
def block_distribution(values: Floats, weights: Floats, share: float) -> tuple[Floats, Floats]:
    """Block grades and their probabilities: the same mean, and `share` of the variance.

    With f the samples' anamorphosis, a block of score y has the mean of f(ry + u√(1 - r²)) over a
    normal u. f is taken as steps, so that mean is a sum of normal integrals, and r is solved for.
    """
    order = np.argsort(values)
    held = np.append(0, weights[order].cumsum()) / weights.sum()
    metal = np.append(0, (weights * values)[order].cumsum()) / weights.sum()
    chances = np.diff(ndtr([-np.inf, *_EDGES, np.inf]))
    steps = np.diff(np.interp([0, *ndtr(_EDGES), 1], held, metal)) / chances
    scores = ndtri(chances.cumsum() - chances / 2)

    def grades(r: float) -> Floats:
        past_each_edge = ndtr((r * scores[:, None] - _EDGES) / (1 - r * r) ** 0.5)
        return floats(steps[0] + past_each_edge @ np.diff(steps))

    def variance(levels: Floats) -> float:
        return float(chances @ (levels - chances @ levels) ** 2)

    def excess(r: float) -> float:
        return variance(grades(r)) - share * variance(steps)

    if excess(0.0) >= 0:
        r = 0.0
    elif excess(_HIGHEST_CORRELATION) <= 0:
        r = _HIGHEST_CORRELATION
    else:
        r = scipy.optimize.brentq(excess, 0.0, _HIGHEST_CORRELATION)
    return grades(r), floats(chances)
