"""Scatter plots that keep their shape however many points they have."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ...engine.core.arrays import Floats, Ints, floats, ints
from ...engine.core.messages import tr
from .charts import COLOURS, SOFT
from .grade_axis import GradeAxis

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_CELLS = 150
"""Along each axis. A dot is larger than a cell, so it covers the other points in its own."""
_BLUR = 3  # cells
_PALEST = 0.3
"""The darkness of the faintest dot, from 0 for white to 1 for black."""
_DEEPEST = 0.3
"""The share of black in the darkest dots."""
_FEW = 150
"""So few points are drawn large, and in their full colour."""


def cloud(
    panel: Axes,
    x: Floats,
    y: Floats,
    colours: Sequence[str] = COLOURS[:1],
    groups: Ints | None = None,
) -> None:
    """Draws points, darker where they crowd. Give the panel its scales first.

    `groups` has each point's place in `colours`. Where groups overlap, each shows in proportion to
    its points, so none hides another. A point that stands apart is always drawn.
    """
    from matplotlib.colors import to_rgba_array
    from scipy.ndimage import gaussian_filter

    groups = np.zeros(len(x), dtype=np.int64) if groups is None else groups
    order = np.lexsort([groups, y, x])  # so that the order of the rows does not matter
    order = np.random.default_rng(0).permutation(order[np.isfinite(x + y)[order]])
    if not len(order):
        return
    x, y, groups = x[order], y[order], groups[order]
    column = _cells(panel.xaxis.get_transform().transform(x))
    row = _cells(panel.yaxis.get_transform().transform(y))
    cells, first, counts = np.unique(row * _CELLS + column, return_index=True, return_counts=True)
    grid = np.bincount(cells, counts, _CELLS**2).reshape(_CELLS, _CELLS)
    crowding = gaussian_filter(grid, _BLUR).ravel()[cells]
    rising = np.argsort(crowding, kind="stable")
    shown = first[rising]
    tones = to_rgba_array(list(colours))[groups[shown], :3]
    if len(x) > _FEW:
        tones = _shaded(tones, crowding[rising])
    area = float(np.interp(len(x), [_FEW, 2000], [12, 5]))
    panel.scatter(x[shown], y[shown], area, tones, linewidths=0, rasterized=True)


def agreement_plot(panel: Axes, x: Floats, y: Floats, also: Sequence[float] = ()) -> None:
    """Draws two measures of one grade on like axes, with the line on which they agree.

    The axes hold every point, and the values in `also`.
    """
    if not len(x):
        return
    values = np.concatenate([x, y, floats(also)])
    axis = GradeAxis.fitting(values)
    axis.along_x(panel)
    axis.along_y(panel)
    cloud(panel, x, y)
    ends = [max(np.nanmin(x), np.nanmin(y)), np.nanmax(values)]
    panel.plot(ends, ends, color=SOFT, linewidth=0.8, label=tr("Equal values"))


def _shaded(colours: Floats, crowding: Floats) -> Floats:
    """Makes rows of red, green and blue paler or darker by their `crowding`, which rises.

    Its rank counts, and not its size, or a spike at the detection limit would pale all the rest.
    """
    rank = (np.searchsorted(crowding, crowding) / len(crowding))[:, None] ** 2
    darkness = 1 - colours.mean(axis=1, keepdims=True)
    least = _PALEST / np.maximum(darkness, _PALEST)
    strength = least + (1 - least) * rank
    return floats((1 - strength * (1 - colours)) * (1 - _DEEPEST * rank**2))


def _cells(places: Floats) -> Ints:
    return ints((places - places.min()) / (np.ptp(places) or 1) * (_CELLS - 1))
