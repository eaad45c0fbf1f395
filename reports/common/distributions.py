"""Plots of a distribution, which several pages share."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ...engine.core.arrays import Floats, Ints
from ...engine.core.messages import tr
from ...engine.statistics.summary import cumulative
from .charts import SOFT, TICK_SIZE, label
from .grade_axis import GradeAxis
from .numbers import rounded

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_CENTILES = np.array([50, 99, 1, 90, 10, 99.9, 0.1, 99.99, 0.01, 70, 30, 95, 5, 80, 98])
"""A probability plot's ticks. Each is taken if those before it leave room."""
_SPIKE = 3  # times the height of the next class
_KEPT_AT_ENDS = 300
_FARTHEST = 1e-6
"""The least share of the weight that a probability plot tells from none."""


def thinned(count: int, most: int = 600) -> Ints:
    """The indices of the ordered points to draw: an even spread, and all those near either end."""
    ends = np.arange(min(count, _KEPT_AT_ENDS))
    spread = np.linspace(0, count - 1, min(count, most)).astype(int)
    return np.unique(np.concatenate([ends, count - 1 - ends, spread]))


def probability_plot(
    panel: Axes, name: str, groups: list[tuple[Floats, Floats, str]], also: Floats | None = None
) -> None:
    """Draws a log-probability plot, on which a lognormal distribution is a straight line.

    Each of the `groups` has values, weights and a colour. With negative values the scale is linear,
    unless they are skewed. The values in `also` will have a place on it too.
    """
    from scipy.special import ndtri

    grades = [values for values, _, _ in groups] + ([] if also is None else [also])
    has_negatives = any((values < 0).any() for values in grades)
    axis = GradeAxis.fitting(*grades) if has_negatives else GradeAxis.logarithmic(*grades)
    axis.along_x(panel)
    low, high = 1.5, 2.4
    for values, weights, colour in groups:
        ordered, share = cumulative(values, weights)
        # A spike at 0 or at the detection limit is one dot, at its top, and takes no room.
        start = int(np.searchsorted(ordered, ordered[0], "right")) - 1
        shown = start + thinned(len(ordered) - start) if start < len(ordered) - 1 else [start // 2]
        scores = ndtri(share[shown].clip(_FARTHEST, 1 - _FARTHEST))
        panel.plot(ordered[shown], scores, ".", markersize=3, color=colour, rasterized=True)
        low, high = min(low, scores.min()), max(high, scores.max())
    label(panel, name, tr("Cumulative %"))
    margin = 0.04 * (high - low)
    ticks: dict[float, str] = {}
    for centile, score in zip(_CENTILES, ndtri(_CENTILES / 100), strict=True):
        has_room = all(abs(score - other) > (high - low) / 13 for other in ticks)
        if has_room and low - margin <= score <= high + margin:
            ticks[score] = f"{centile:g}"
    panel.set_yticks(list(ticks), list(ticks.values()))
    panel.set_ylim(low - margin, high + margin)


def cut_spike(panel: Axes, edges: Floats, histograms: Sequence[tuple[Floats, str]]) -> None:
    """Ends a histogram's axis under one class that would flatten the rest, such as that of zeros.

    Each of the `histograms` has percentages and a colour. The chart marks the bars that are cut,
    and one alone is labelled with its height.
    """
    heights = np.max([shares for shares, _ in histograms], axis=0)
    tallest = int(heights.argmax())
    others = np.delete(heights, tallest).max(initial=0)
    if not 0 < _SPIKE * others < heights[tallest]:
        return
    top = 1.3 * others
    panel.set_ylim(0, top)
    middle = edges[tallest : tallest + 2].mean()
    cut = [(shares[tallest], colour) for shares, colour in histograms if shares[tallest] > top]
    for height, colour in cut:
        panel.plot(middle, height, ".", color=colour)
    if len(cut) == 1:
        corner = edges[tallest + 1], top
        text = f"{rounded(heights[tallest], 2)}%"
        panel.annotate(
            text, corner, (5, -1), textcoords="offset points", va="top", size=TICK_SIZE, color=SOFT
        )
