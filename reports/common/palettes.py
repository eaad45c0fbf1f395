"""The colours that grades, codes and classes have until the user chooses others."""

from __future__ import annotations

import colorsys
import itertools
from collections.abc import Iterator, Sequence

import numpy as np

from ...engine.core.arrays import Floats, floats
from ...engine.resources.classes import ResourceClass

BLANK = "#f2f2f2"
"""For no value."""
PALE = "#d0d0d0"
"""For what is under the cutoff."""
GRADE_RAMP = (
    "#dfeef8",
    "#b9e4d3",
    "#e1c74c",
    "#ee952f",
    "#e55f2a",
    "#c62839",
    "#94125a",
    "#58136f",
    "#1d1147",
)
"""From waste to the richest ore: cold and pale to hot and dark.

Each colour is darker than the last, so that the order holds in grey print and with any colour
blindness.
"""
CHANGE_RAMP = ("#b2182b", "#ef8a62", "#fddbc7", "#f7f7f7", "#d1e5f0", "#67a9cf", "#2166ac")
"""From a loss to a gain. It is ColorBrewer's RdBu, by Cynthia Brewer."""
CLASS_COLOURS = {
    ResourceClass.MEASURED: "#c9252b",
    ResourceClass.INDICATED: "#6cc77a",
    ResourceClass.INFERRED: "#3d85d1",
    ResourceClass.UNCLASSIFIED: "#d9d6cf",
}
"""The usual red, green and blue. The red is dark and the green light, for colour blindness."""
WASTE = "#ddd6c4"
"""For a code that is named as waste."""
MARKS = ("#0050e6", "#000000", "#00a651", "#00b7eb", "#f032e6", "#7a4a00")
"""For outlines and flags, which must be seen over the colours of grades."""
_CODES = (
    *("#44aa99", "#cc6677", "#ddcc77", "#6699cc", "#117733", "#aa4499", "#88ccee", "#999933"),
    *("#882255", "#ee8866", "#332288", "#bbcc33", "#ffaabb", "#8c6d46", "#225555", "#b8a9e0"),
)
"""Mostly Paul Tol's muted and light schemes."""
_GOLDEN_TURN = 0.381966
"""A step round the hues that never comes back to one that it has been at."""
_PLAINLY_UNLIKE = 100
"""A distance between two colours, in their red, green and blue from 0 to 255."""


def code_colours() -> Iterator[str]:
    """Colours for codes, without end. The first are the easiest to tell apart."""
    yield from _CODES
    tones = itertools.product((0.55, 0.35, 0.75), (0.62, 0.42, 0.78))
    for turn, (saturation, lightness) in enumerate(itertools.cycle(tones)):
        shares = colorsys.hls_to_rgb(
            turn * _GOLDEN_TURN % 1, lightness + turn % 7 / 100, saturation
        )
        yield _as_text([255 * share for share in shares])


def most_unlike(choices: Sequence[str], others: Sequence[str]) -> str:
    """The first of some colours that is plainly unlike all the others, or else the most unlike."""
    if not others:
        return choices[0]
    gaps = np.linalg.norm(_channels(choices)[:, None] - _channels(others), axis=2).min(axis=1)
    return choices[int(gaps.clip(max=_PLAINLY_UNLIKE).argmax())]


def spread(ramp: Sequence[str], count: int) -> list[str]:
    """So many colours, evenly along a ramp. A lone one is from its middle."""
    stops = _channels(ramp)
    last = len(ramp) - 1
    places = np.linspace(0, last, count) if count > 1 else np.array([last / 2])
    if count <= len(ramp):
        places = places.round()  # its own colours are cleaner than mixtures of them
    channels = [np.interp(places, range(len(ramp)), channel) for channel in stops.T]
    return [_as_text(colour) for colour in zip(*channels, strict=True)]


def _channels(colours: Sequence[str]) -> Floats:
    return floats([list(bytes.fromhex(colour[1:])) for colour in colours])


def _as_text(channels: Sequence[float]) -> str:
    return "#" + bytes(round(channel) for channel in channels).hex()
