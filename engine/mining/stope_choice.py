"""Chooses the frames that shapes stand on: one for all the ore, or one for each way it lies."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..blocks.grid import Blocks
from ..core.arrays import Flags
from ..core.tile_runner import checkpoint
from .stope_frame import HAIR, StopeFrame
from .stope_search import StopeSearch
from .stope_shapes import Shapes

_CLEARLY_MORE = 1.02
"""A choice replaces a plainer one only if it has so many times its metal over the cutoff."""


class OreGroup(NamedTuple):
    """Some of the rows of ore, marked among them all, and the frames to try on them."""

    rows: Flags
    frames: Sequence[StopeFrame]


class Found(NamedTuple):
    """The best shapes of one group, their metal over the cutoff, and the search that gave them."""

    search: StopeSearch
    shapes: Shapes
    gain: float


def best_shapes(
    search: StopeSearch,
    groupings: Sequence[Sequence[OreGroup]],
    progress: Callable[[float], None],
) -> list[Found]:
    """The shapes of each group, for the best of these ways to divide the ore, the plainest first.

    A group's shapes keep a pillar from those of the groups before it.
    """
    count = sum(len(group.frames) for groups in groupings for group in groups)
    shares_done = iter(np.arange(count) / count)

    def on(own: StopeSearch, frame: StopeFrame) -> list[Found]:
        checkpoint()
        progress(next(shares_done))
        return [Found(own, *own.on(frame))]

    choices = []
    for groups in groupings:
        found: list[Found] = []
        for group in groups:
            own = _of_group(search, group, found)
            found += _best([on(own, frame) for frame in group.frames])
        choices.append(found)
    return _best(choices)


def _of_group(search: StopeSearch, group: OreGroup, earlier: Sequence[Found]) -> StopeSearch:
    is_ore = search.is_ore.copy()
    is_ore[search.is_ore] = group.rows
    taken = [found.shapes.envelopes(search.rules.least_pillar) for found in earlier if found.shapes]
    if not taken:
        return replace(search, is_ore=is_ore)
    barred = Blocks.joined([search.barred, *taken] if search.barred else taken)
    return replace(search, is_ore=is_ore, barred=barred)


def _best(choices: Sequence[list[Found]]) -> list[Found]:
    best = choices[0]
    for choice in choices[1:]:
        rounding = HAIR * sum(found.shapes.content.sum() for found in choice)
        gains_more = _gain(choice) > _gain(best) * _CLEARLY_MORE + rounding
        if gains_more or (_has_shapes(choice) and not _has_shapes(best)):
            best = choice
    return best


def _gain(choice: Sequence[Found]) -> float:
    return sum(found.gain for found in choice)


def _has_shapes(choice: Sequence[Found]) -> bool:
    return any(found.shapes for found in choice)
