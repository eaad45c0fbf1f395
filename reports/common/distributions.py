"""Plots of a distribution, which several pages share."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...engine.core.arrays import Floats
from ...engine.core.messages import tr
from ...engine.statistics.summary import cumulative
from .charts import label

_CENTILES = (0.1, 1, 10, 30, 50, 70, 90, 99, 99.9)


def thinned(count: int, most: int = 600) -> Any:
    """Places among ordered points, which keep every one near either end."""
    ends = np.arange(min(count, 60))
    return np.unique(
        np.concatenate(
            [ends, count - 1 - ends, np.linspace(0, count - 1, min(count, most)).astype(int)]
        )
    )


def probability_plot(
    panel: Any, values: Floats, weights: Floats, name: str, colour: str, title: str | None = None
) -> None:
    """On a log scale, on which a lognormal is straight. Zeros count, and are not drawn."""
    from scipy.special import ndtri

    ordered, share = cumulative(values, weights)
    logarithmic = ordered[0] >= 0 and ordered[-1] > 0
    shown = thinned(len(ordered))
    shown = shown[ordered[shown] > 0] if logarithmic else shown
    panel.plot(
        ordered[shown],
        ndtri(share[shown].clip(1e-9, 1 - 1e-9)),
        ".",
        markersize=3,
        color=colour,
        label=title,
        rasterized=True,
    )
    if logarithmic:
        panel.set_xscale("log")
        panel.minorticks_off()
    label(panel, name, tr("Cumulative %"))
    panel.set_yticks(ndtri(np.array(_CENTILES) / 100), [f"{centile:g}" for centile in _CENTILES])
