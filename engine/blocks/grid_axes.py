"""Finds one axis of a grid, from block centres along it that may have been rounded.

Throughout, `noise` is how far single precision may have moved a centre, or else 0.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats, Ints, ints
from ..core.errors import InputError
from ..core.tile_runner import checkpoint
from .stated_grid import StatedGrid

WHOLE = 0.999
"""A block that is longer than this share of a cell fills it."""
_SLACK = 0.04  # how far from its place a centre or a face may be, as a share of a cell
_ROUNDING = 0.011  # a little over the step of lengths that were written with two decimals
_FINEST_SPLIT = 128  # the most sub-blocks that are looked for along a parent


class Axis(NamedTuple):
    """A grid along one axis: where its cells start, their length, and its blocks put in place."""

    start: float
    step: float
    cell: Ints
    centre: Floats
    size: Floats


def find_axis(centres: Floats, axis: int, stated: StatedGrid, noise: float) -> Axis:
    """The grid along axis 0, 1 or 2, from the centres along it. One that fits none is refused."""
    checkpoint()
    name = "XYZ"[axis]
    anchored = stated.corner is not None
    parent = np.nan if stated.parent is None else float(stated.parent[axis])
    if stated.size is None:
        return regular_axis(centres, parent, name, anchored, noise)
    size = stated.size[:, axis]
    step = float(size.max()) if np.isnan(parent) else parent
    if size.min() > WHOLE * step and size.max() < 1.001 * step:
        return regular_axis(centres, step, name, anchored, noise, rounded=bool(np.isnan(parent)))
    return _subblocked_axis(centres, size, step, name, anchored, noise)


def _subblocked_axis(
    centres: Floats, size: Floats, step: float, name: str, anchored: bool, noise: float
) -> Axis:
    """An axis of parents that are `step` long, in which some blocks are shorter."""
    low = centres - size / 2
    longest = size > WHOLE * size.max()
    start = 0.0 if anchored else float(low[longest.argmax()])
    if not anchored and size.max() > WHOLE * step:  # the whole parents average their rounding out
        start += float(np.mean((low[longest] - start + step / 2) % step - step / 2))
    cell = ints(np.floor((centres - start) / step))
    faces = (np.array([low, low + size]) - start) / step - cell  # from 0 to 1 within a parent
    blur = 1.2 * noise / step
    astray = InputError(
        "The blocks do not lie within parents of {step:g} along {axis}.", step=step, axis=name
    )
    if faces.min() < -0.005 - blur or faces.max() > 1.005 + blur:
        raise astray
    distinct = np.unique(faces.round(4))
    if len(distinct) < 5000 or noise:  # more would be of sub-blocks that were cut anywhere
        for parts in range(1, _FINEST_SPLIT + 1):  # the coarsest even split that has every face
            allowed = min(_SLACK, parts * (_ROUNDING / step + 1e-4)) + parts * blur
            if np.abs(distinct * parts - np.rint(distinct * parts)).max() <= allowed < 0.3:
                snapped = np.rint(faces * parts) / parts
                sides = step * (snapped[1] - snapped[0])
                if (sides > 0).all() and not (noise and np.abs(sides - size).max() > _ROUNDING):
                    middles = start + step * (cell + snapped.mean(axis=0))
                    return Axis(start, step, cell, middles, sides)
    if noise:
        raise astray
    return Axis(start, step, cell, centres, size)


def regular_axis(
    centres: Floats, step: float, name: str, anchored: bool, noise: float, *, rounded: bool = False
) -> Axis:
    """An axis on which every block is one `step` long. That may be NaN, or may be `rounded`.

    If it is `anchored`, 0 was stated to be a face of the grid, and is taken if it fits.
    """
    levels = np.unique(centres.round(6))
    if np.isnan(step) or rounded:
        step = _spacing(levels, step, name, noise)
    slack = _SLACK + min(noise / step, 0.1)
    offset = (levels - levels[0] + step / 2) % step - step / 2
    first = levels[0] + (offset.max() + offset.min()) / 2
    start = first - step / 2
    if anchored and abs(start / step - round(start / step)) < slack:
        start = 0.0
    cell = ints(np.floor((centres - start) / step))
    middles = start + (cell + 0.5) * step
    if np.abs(middles - centres).max() > slack * step:
        raise InputError(
            "The centres are not {step:.6g} apart along the grid's {axis}. If the model is "
            "sub-blocked, export each block's size too. If it is rotated, give its azimuth.",
            step=step,
            axis=name,
        )
    return Axis(start, step, cell, middles, np.full(len(centres), step))


def _spacing(levels: Floats, expected: float, name: str, noise: float) -> float:
    """The spacing of sorted levels. It is `expected`, if that is not NaN and fits as well."""
    gaps = np.diff(levels)
    is_expected = not np.isnan(expected)
    least = expected if is_expected else _least_gap(gaps, name, noise)
    level = np.append(0, (gaps > least / 4).cumsum())  # joins those that only rounding parts
    middles = np.bincount(level, levels) / np.bincount(level)
    apart = np.diff(middles)
    single_steps = apart[apart < 1.5 * least]
    if len(middles) < 2 or (is_expected and not len(single_steps)):
        return expected
    rough = single_steps.mean() if len(single_steps) else least
    index = np.append(0, np.rint(apart / rough).cumsum())
    fitted = float(np.polyfit(index, middles - middles[0], 1)[0])

    def error(step: float) -> float:
        return float(np.ptp(levels - index[level] * step))

    if is_expected:
        fits_as_well = error(expected) <= 1.5 * error(fitted) + _ROUNDING
        beyond_rounding = abs(fitted / expected - 1) > 0.005
        if fits_as_well or beyond_rounding:
            return expected
    return fewest_decimals(fitted, error) or fitted


def _least_gap(gaps: Floats, name: str, noise: float) -> float:
    """The least gap between two true levels."""
    gaps = np.sort(gaps[gaps > 1e-4 + 2.2 * noise])
    if not len(gaps):
        raise InputError("There is one level along {axis}, so give the block size.", axis=name)
    # Rounding leaves small gaps within a level, and then there is a leap to the true ones.
    leaps = np.flatnonzero((gaps[1:] > 10 * gaps[:-1]) & (gaps[:-1] < 0.06))
    return float(gaps[leaps[-1] + 1] if len(leaps) else gaps[0])


def fewest_decimals(value: float, error: Callable[[float], float], spare: float = 1.5) -> float:
    """The value, rounded as far as it can be while its error grows at most `spare` times."""
    allowed = spare * error(value) + 1e-7
    for decimals in range(9):
        if error(round(value, decimals)) <= allowed:
            return round(value, decimals) + 0.0  # never -0.0
    return value + 0.0
