"""Writes names beside the points of a chart, clear of the points and of each other."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from typing import TYPE_CHECKING

import numpy as np

from ...engine.core.arrays import Floats
from .lettering import POINTS_PER_INCH, text_width

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_SIZE = 9
_DOT = 4  # points from a dot's centre to its edge, with a margin
_GAPS = (0, 8, 16, 26)
"""Points from a dot to its name. Past the first, a line joins them."""
_SIDES = ((1, 1), (-1, 1), (1, -1), (-1, -1), (1, 0), (-1, 0), (0, 1), (0, -1))


def name_points(panel: Axes, points: Floats, names: Sequence[str], colour: str) -> None:
    """Names the points of a panel that is laid out. The first names get the nearest places.

    A name is left out if there is no room for it.
    """
    to_points = POINTS_PER_INCH / panel.figure.dpi
    panel.autoscale_view()
    places = panel.transData.transform(points) * to_points
    low, high = panel.bbox.get_points() * to_points
    centres = places
    halves = np.full(places.shape, float(_DOT))
    for point, place, name in zip(points, places, names, strict=True):
        half = np.array([text_width(name, _SIZE), _SIZE]) / 2 + 1
        for gap, side in product(_GAPS, _SIDES):
            offset = np.multiply(side, half + _DOT + gap + 0.01)
            centre = place + offset
            is_inside = (centre - half >= low).all() and (centre + half <= high).all()
            if is_inside and not (np.abs(centres - centre) < halves + half).all(axis=1).any():
                line = {"arrowstyle": "-", "color": colour, "linewidth": 0.5, "shrinkA": 0}
                panel.annotate(
                    name,
                    point,
                    tuple(offset),
                    textcoords="offset points",
                    arrowprops=line if gap else None,
                    ha="center",
                    va="center",
                    size=_SIZE,
                    color=colour,
                    parse_math=False,
                )
                centres = np.vstack([centres, centre])
                halves = np.vstack([halves, half])
                break
