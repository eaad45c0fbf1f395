"""One axis of a grid, from centres along it that may have been rounded."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..core.arrays import Flags, Floats, Ints, ints
from ..core.errors import InputError
from ..core.tile_runner import checkpoint
from .stated_grid import StatedGrid

SLACK = 0.04
"""How far from its place a centre or a face may be, as a share of a cell."""
_FINEST = 128


class Axis(NamedTuple):
    start: float
    step: float
    cell: Ints
    centre: Floats
    size: Floats


def find_axis(at: Floats, k: int, stated: StatedGrid, noise: float) -> Axis:
    checkpoint()
    step = np.nan if stated.parent is None else float(stated.parent[k])
    if stated.size is None:
        return regular(at, step, "XYZ"[k], stated.corner is not None, noise)
    size = stated.size[:, k]
    known, step = not np.isnan(step), float(size.max()) if np.isnan(step) else step
    if size.min() > 0.999 * step and size.max() < 1.001 * step:
        return regular(at, step, "XYZ"[k], stated.corner is not None, noise, rounded=not known)
    low, whole = at - size / 2, size > 0.999 * size.max()
    start = 0.0 if stated.corner is not None else float(low[whole.argmax()])
    if stated.corner is None and size.max() > 0.999 * step:
        start += float(np.mean((low[whole] - start + step / 2) % step - step / 2))
    index = ints(np.floor((at - start) / step))
    faces = (np.array([low, low + size]) - start) / step - index
    blur = 1.2 * noise / step
    astray = InputError(
        "The blocks do not lie within parents of {step:g} along {axis}.", step=step, axis="XYZ"[k]
    )
    if faces.min() < -0.005 - blur or faces.max() > 1.005 + blur:
        raise astray
    seen = np.unique(faces.round(4))
    for parts in range(1, _FINEST + 1) if len(seen) < 5000 or noise else ():
        allowed = min(SLACK, parts * (0.011 / step + 1e-4)) + parts * blur
        if np.abs(seen * parts - np.rint(seen * parts)).max() <= allowed < 0.3:
            snapped = np.rint(faces * parts) / parts
            sides = step * (snapped[1] - snapped[0])
            if (sides > 0).all() and not (noise and np.abs(sides - size).max() > 0.011):
                return Axis(
                    start, step, index, start + step * (index + snapped.mean(axis=0)), sides
                )
    if noise:
        raise astray
    return Axis(start, step, index, at, size)


def regular(
    at: Floats, step: float, name: str, anchored: bool, noise: float, *, rounded: bool = False
) -> Axis:
    levels = np.unique(at.round(6))
    if np.isnan(step) or rounded:
        step = _step(levels, step, name, noise)
    slack = SLACK + min(noise / step, 0.1)
    offset = (levels - levels[0] + step / 2) % step - step / 2
    first = levels[0] + (offset.max() + offset.min()) / 2
    start = first - step / 2
    if anchored and abs(start / step - round(start / step)) < slack:
        start = 0.0
    index = ints(np.floor((at - start) / step))
    centre = start + (index + 0.5) * step
    if np.abs(centre - at).max() > slack * step:
        raise InputError(
            "The centres are not {step:.6g} apart along the grid's {axis}. If the model is "
            "sub-blocked, export each block's size too. If it is rotated, give its azimuth.",
            step=step,
            axis=name,
        )
    return Axis(start, step, index, centre, np.full(len(at), step))


def _step(levels: Floats, about: float, name: str, noise: float) -> float:
    """The spacing of the levels, which is `about` if that is given and fits as well."""
    gaps = np.diff(levels)
    if np.isnan(about):
        real = np.sort(gaps[gaps > 1e-4 + 2.2 * noise])
        if not len(real):
            raise InputError("There is one level along {axis}, so give the block size.", axis=name)
        # Rounding leaves small gaps within a level, and then there is a leap to the true ones.
        leaps = np.flatnonzero((real[1:] > 10 * real[:-1]) & (real[:-1] < 0.06))
        least = real[leaps[-1] + 1] if len(leaps) else real[0]
    else:
        least = about
    level = np.append(0, (gaps > least / 4).cumsum())
    middles = np.bincount(level, levels) / np.bincount(level)
    apart = np.diff(middles)
    single = apart[apart < 1.5 * least]
    if len(middles) < 2 or not (np.isnan(about) or len(single)):
        return about
    index = np.append(0, np.rint(apart / (single.mean() if len(single) else least)).cumsum())
    fitted = float(np.polyfit(index, middles - middles[0], 1)[0])

    def error(step: float) -> float:
        return float(np.ptp(levels - index[level] * step))

    if not np.isnan(about) and (
        error(about) <= 1.5 * error(fitted) + 0.011 or abs(fitted / about - 1) > 0.005
    ):
        return about
    return simplest(fitted, error) or fitted


def commonest(size: Floats) -> Flags:
    """The blocks of the commonest size in plan."""
    kind = np.unique(size[:, :2].round(3) @ (1, 1j), return_inverse=True)[1]
    return np.asarray(kind == np.bincount(kind).argmax())


def simplest(value: float, error: Callable[[float], float], spare: float = 1.5) -> float:
    """With the fewest decimals that fit about as well."""
    allowed = spare * error(value) + 1e-7
    return (
        next((r for r in (round(value, k) for k in range(9)) if error(r) <= allowed), value) + 0.0
    )
