"""Measures a chart's texts, and breaks them into lines that fit. Lengths are in points."""

from __future__ import annotations

import textwrap
from decimal import Decimal
from functools import lru_cache

from ...engine.core.messages import grouped

POINTS_PER_INCH = 72


@lru_cache(maxsize=4096)
def text_width(text: str, size: float) -> float:
    """The width of a text's longest line, in type of this size."""
    from matplotlib.font_manager import FontProperties
    from matplotlib.textpath import text_to_path

    font = FontProperties(size=size)
    measure = text_to_path.get_text_width_height_descent
    return max(float(measure(line, font, ismath=False)[0]) for line in text.split("\n"))


def wrapped(text: str, width: float, size: float, most_lines: int = 3) -> str:
    """A text in lines no wider than `width`.

    One that needs more than `most_lines` loses its middle, since long names often differ only at
    their ends.
    """
    whole_width = text_width(text, size)
    if whole_width <= width:
        return text
    longest_line = max(map(len, text.split("\n")))
    for letters in range(int(longest_line * width / whole_width) + 2, 3, -1):
        broken = _in_lines(text, letters, most_lines)
        if text_width(broken, size) <= width:
            return broken
    return _in_lines(text, 3, most_lines)


def _in_lines(text: str, letters: int, most_lines: int) -> str:
    lines = textwrap.wrap(text, letters)
    if len(lines) <= most_lines:
        return "\n".join(lines)
    rest = " ".join(lines[most_lines - 1 :])
    kept = (letters - 1) // 2
    return "\n".join([*lines[: most_lines - 1], f"{rest[:kept]}\u2026{text[-kept:]}"])


def tick_text(value: float) -> str:
    """A number as an axis shows it: plain, with its thousands marked."""
    text = f"{value + 0.0:.12g}"
    if 1e-7 <= abs(value) < 1e13:
        text = grouped(Decimal(text), ",f")
    return text.replace("-", "\N{MINUS SIGN}")
