"""A chart's legend, which stands above its panels in as many rows as it needs."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from .lettering import POINTS_PER_INCH, text_width, wrapped

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_SIZE = 9
_WIDEST_TITLE = 280  # points
_SYMBOL, _AFTER_SYMBOL, _BETWEEN_COLUMNS = 2.0, 0.6, 1.6  # times the size of the type
_MARGIN = 16  # points


def add_legend(figure: Figure, symbols: Mapping[str, Any]) -> None:
    """Makes a figure taller by a legend of these symbols, by title. Its panels keep their size."""
    titles = [wrapped(title, _WIDEST_TITLE, _SIZE, most_lines=2) for title in symbols]
    legend = figure.legend(
        list(symbols.values()),
        [" "] * len(titles),  # matplotlib would leave out a title that starts with _
        loc="upper center",
        ncols=_columns(titles, figure.get_figwidth() * POINTS_PER_INCH - _MARGIN),
        frameon=False,
        fontsize=_SIZE,
        handlelength=_SYMBOL,
        handletextpad=_AFTER_SYMBOL,
        columnspacing=_BETWEEN_COLUMNS,
        borderaxespad=0.2,
    )
    for text, title in zip(legend.get_texts(), titles, strict=True):
        text.set(text=title, parse_math=False)
    # matplotlib 3.6 cannot make room for a figure's legend by itself.
    panels = figure.get_figheight()
    figure.set_figheight(panels + legend.get_window_extent().height / figure.dpi + 0.05)
    layout: Any = figure.get_layout_engine()
    layout.set(rect=(0, 0, 1, panels / figure.get_figheight()))


def _columns(titles: list[str], width: float) -> int:
    """The columns of the shallowest legend that is no wider than `width`."""
    widths = np.array([text_width(title, _SIZE) for title in titles])
    widths += _SIZE * (_SYMBOL + _AFTER_SYMBOL + _BETWEEN_COLUMNS)
    for rows in range(1, len(titles)):
        count = math.ceil(len(titles) / rows)
        if sum(column.max() for column in np.array_split(widths, count)) <= width:
            return count
    return 1
