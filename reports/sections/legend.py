"""The parts of a sheet's panel: colours, symbols, the scale of the bars and the scale bar."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from ...engine.core.messages import tr
from ...engine.core.round_numbers import round_step
from .look import PAPER, Theme
from .marks import Align, Fill, Mark, Measure, Paths, Stroke, Text, shortened
from .sheet import COLUMN, Entry, Part
from .titles import length_text, number_text

MOST_ROWS = 15
"""In one list of codes or of solids, with the row that counts the others."""
SYMBOL = 20
"""The width of a swatch or a symbol."""
_ROW = 13
_SIZE = 10

Symbol = Callable[[float, float], Sequence[Mark]]
"""Draws a symbol, from its left and the height of its middle."""


class Legends:
    """Makes the parts of a panel in one theme."""

    def __init__(self, theme: Theme, measure: Measure) -> None:
        self._theme = theme
        self._measure = measure

    def heading(self, text: str) -> Entry:
        short = shortened(text, COLUMN, _SIZE, self._measure, bold=True)
        ink = self._theme.ink
        return Entry(_ROW + 1, lambda x, y: [Text(x, y + 5, short, ink, _SIZE, bold=True)])

    def row(self, symbol: Symbol, text: str) -> Entry:
        """A symbol, and what it stands for."""
        short = shortened(text, COLUMN - SYMBOL - 6, _SIZE, self._measure)

        def draw(x: float, y: float) -> list[Mark]:
            middle = y + _ROW / 2
            marks = list(symbol(x, middle))
            if marks:  # a symbol is on white, as it is in the plot
                chip = Paths.of_boxes([x, y + 1.5, x + SYMBOL, y + _ROW - 1.5])
                marks.insert(0, Fill(chip, PAPER.paper))
            return [*marks, Text(x + SYMBOL + 6, middle, short, self._theme.ink, _SIZE)]

        return Entry(_ROW, draw)

    def rows(self, symbols: Mapping[str, Symbol], most: int = MOST_ROWS) -> list[Entry]:
        """A row for each of the first symbols, and one that counts any others."""
        shown = list(symbols)[: most if len(symbols) <= most else most - 1]
        entries = [self.row(symbols[text], text) for text in shown]
        if more := len(symbols) - len(shown):
            entries.append(self.row(lambda x, y: [], tr("and {count:,} more", count=more)))
        return entries

    def colours(self, headings: Sequence[str], key: Mapping[str, str], most: int) -> Part:
        """Swatches under the names of what they colour."""
        swatches = {text: self.swatch(colour) for text, colour in key.items()}
        return [*map(self.heading, headings), *self.rows(swatches, most)]

    def swatch(self, colour: str, opacity: float = 1.0, edge: str | None = None) -> Symbol:
        def draw(x: float, y: float) -> list[Mark]:
            box = Paths.of_boxes([x, y - 5, x + SYMBOL, y + 5])
            outline = Stroke(box, edge, 1.2) if edge else Stroke(box, self._theme.ink, 0.5, 0.35)
            return [Fill(box, colour, opacity), outline]

        return draw

    def line(self, colour: str, width: float, dashes: tuple[float, ...] = ()) -> Symbol:
        return lambda x, y: [
            Stroke(Paths.of([[(x, y), (x + SYMBOL, y)]]), colour, width, dashes=dashes)
        ]

    def bar_scale(self, field: str, clip: float, length: float) -> Part:
        """How long the bar of an assay is. `clip` has the longest, which is `length`."""
        theme = self._theme

        def draw(left: float, y: float) -> list[Mark]:
            x = left + 3
            wedge = Paths.of([[(x, y + 1), (x, y + 11), (x + length, y + 11), (x, y + 1)]])
            note = tr("{value} or more", value=number_text(clip, 6))
            return [
                Fill(wedge, theme.faint),
                Stroke(wedge, theme.ink, 0.6),
                Stroke(Paths.of([[(x + length, y + 8), (x + length, y + 14)]]), theme.ink, 0.8),
                Text(x, y + 20, "0", theme.ink, _SIZE, Align.MIDDLE),
                Text(x + length - 3, y + 20, note, theme.ink, _SIZE),
            ]

        return [self.heading(tr("Bars: {field}", field=field)), Entry(26, draw)]

    def scale_bar(self, scale: float, unit: str, ratio: str) -> Part:
        """A bar of a round length, at so many pixels to the unit, under any printed ratio."""
        theme = self._theme
        length = round_step(0.3 * COLUMN / scale)
        pieces = 5 if f"{length:e}".startswith("5") else 4

        def draw(left: float, y: float) -> list[Mark]:
            stops = left + 3 + np.linspace(0, length * scale, pieces + 1)
            boxes = [(stops[k], y + 1, stops[k + 1], y + 5) for k in range(pieces)]
            return [
                Fill(Paths.of_boxes(boxes[::2]), theme.ink),
                Stroke(Paths.of_boxes([stops[0], y + 1, stops[-1], y + 5]), theme.ink, 0.7),
                Text(stops[0], y + 14, "0", theme.ink, _SIZE, Align.MIDDLE),
                Text(stops[-1], y + 14, length_text(length, unit), theme.ink, _SIZE, Align.MIDDLE),
            ]

        return [*([self.heading(ratio)] if ratio else []), Entry(19, draw)]


def north_arrow(x: float, y: float, theme: Theme) -> list[Mark]:
    """An arrow 12 high, with its letter on its left. Its tip is at this place."""
    arrow = Paths.of([[(x, y), (x + 4, y + 12), (x, y + 9), (x - 4, y + 12)]])
    return [Fill(arrow, theme.soft), Text(x - 6, y + 7, "N", theme.soft, 9, Align.END, bold=True)]
