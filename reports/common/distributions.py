"""Plots of a distribution, which several pages share."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...engine.core.arrays import Floats, Ints
from ...engine.core.messages import tr
from ...engine.statistics.summary import cumulative
from .charts import label

_CENTILES = (0.1, 1, 10, 30, 50, 70, 90, 99, 99.9)
_KEPT_AT_ENDS = 60


def thinned(count: int, most: int = 600) -> Ints:
    """The indices of the ordered points to draw: an even spread, and all those near either end."""
    ends = np.arange(min(count, _KEPT_AT_ENDS))
    spread = np.linspace(0, count - 1, min(count, most)).astype(int)
    return np.unique(np.concatenate([ends, count - 1 - ends, spread]))


def probability_plot(
    panel: Any, values: Floats, weights: Floats, name: str, colour: str, title: str | None = None
) -> None:
    """Draws a log-probability plot, on which a lognormal distribution is a straight line.

    Zeros count, but are not drawn. With negative values the scale is linear.
    """
    from scipy.special import ndtri

    ordered, share = cumulative(values, weights)
    logarithmic = ordered[0] >= 0 and ordered[-1] > 0
    shown = thinned(len(ordered))
    shown = shown[ordered[shown] > 0] if logarithmic else shown
    scores = ndtri(share[shown].clip(1e-9, 1 - 1e-9))
    panel.plot(
        ordered[shown], scores, ".", markersize=3, color=colour, label=title, rasterized=True
    )
    if logarithmic:
        panel.set_xscale("log")
        panel.minorticks_off()
    label(panel, name, tr("Cumulative %"))
    panel.set_yticks(ndtri(np.array(_CENTILES) / 100), [f"{centile:g}" for centile in _CENTILES])
