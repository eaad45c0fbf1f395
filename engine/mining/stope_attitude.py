"""The frames that are worth trying on a body of ore, from how it lies."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree

from ..blocks.grid import Blocks, Grid
from ..core.arrays import Floats, Ints, floats, ints
from .stope_frame import StopeFrame

_TABULAR = 1.5
"""A body has an attitude if it is so many times broader than it is thick."""
_SNAP = 2.0
"""Degrees within which a strike is the grid's axis, and a dip is upright or level."""
_NEAR_AXIS = 15.0
"""Degrees within which the grid's axis is tried as the strike too."""
_LARGE_BODY = 0.15
"""A body with this share of the ore has a say of its own."""
_PARALLEL = math.cos(math.radians(30))
"""Bodies whose poles have at least this cosine lie the same way."""
_MOST_CELLS = 20_000_000


class Attitude(NamedTuple):
    """What the user has stated: the strike and dip in degrees, and whether the body is flat."""

    strike: float | None = None
    dip: float | None = None
    is_flat: bool | None = None


class _LargeBody(NamedTuple):
    """A body's number, and the covariance of its places."""

    number: int
    spread: Floats


def frames_to_try(
    ore: Blocks, volume: Floats, grid: Grid, length: float, height: float, stated: Attitude
) -> list[StopeFrame]:
    """Frames from the grid's origin, the plainest first. `volume` is the ore in each block.

    The attitude is that of second moments: of the main body, which suits parallel veins, and of
    all the ore, which suits a vein that is in pieces. With no main body, the bodies are averaged.
    """
    xyz = grid.local(ore.centre)
    cells, body = _bodies(xyz, floats(grid.size))
    main = _main_bodies(xyz, ore.size, volume, body)
    of_a_body = main[0].spread if main else _spread(xyz, ore.size, volume, body)
    spreads = [of_a_body, _spread(xyz, ore.size, volume, np.zeros_like(body))]
    tabular = [spread for spread in spreads if _is_tabular(spread)]
    if main and len(tabular) == 2:
        agrees = abs(_normal(tabular[0]) @ _normal(tabular[1])) > math.sqrt(0.5)
        tabular = tabular if agrees and not any(_groups(main).values()) else tabular[:1]
    is_flat = stated.is_flat
    if is_flat is None and stated.dip is not None:
        is_flat = stated.dip < 45
    if is_flat is None:
        columns = np.unique(np.ravel_multi_index((body, *cells.T[:2]), _counts(body, cells)))
        thickness = volume.sum() / (len(columns) * grid.size[0] * grid.size[1])
        lies_flat = bool(tabular) and abs(_normal(tabular[0])[2]) > math.sqrt(0.5)
        is_flat = bool(lies_flat and thickness < height * (1 - 1e-6))
    plain = StopeFrame(grid.origin, length, height, is_flat=is_flat)
    frames = []
    for spread in tabular or spreads[:1]:
        strikes = _strikes(spread, is_flat, has_attitude=bool(tabular))
        if stated.strike is not None:
            strikes = [stated.strike - grid.azimuth]
        for strike in strikes:
            azimuth = strike + grid.azimuth if stated.strike is None else stated.strike
            for lean in _leans(spread, strike - 180 * (azimuth // 180), is_flat, stated.dip):
                frames.append(replace(plain, strike=azimuth % 180, lean=lean))
    return list(dict.fromkeys(frames))


def attitude_groups(ore: Blocks, volume: Floats, grid: Grid) -> Ints:
    """For each block of ore, the number of its group of bodies that lie the same way, from 0.

    The largest tabular body is in group 0. Ore that is in no large tabular body goes with the
    nearest that is.
    """
    xyz = grid.local(ore.centre)
    body = _bodies(xyz, floats(grid.size))[1]
    groups = _groups(_main_bodies(xyz, ore.size, volume, body))
    group = np.zeros(len(ore), dtype=np.int64)
    if any(groups.values()):
        for number, of_body in groups.items():
            group[body == number] = of_body
        is_known = np.isin(body, list(groups))
        group[~is_known] = group[is_known][cKDTree(xyz[is_known]).query(xyz[~is_known])[1]]
    return group


def _groups(main: list[_LargeBody]) -> dict[int, int]:
    """The group of each tabular body, by its number. The first body of a group gives its pole."""
    poles: list[Floats] = []
    groups = {}
    for body in main:
        if _is_tabular(body.spread):
            pole = _normal(body.spread)
            parallel = (at for at, other in enumerate(poles) if abs(pole @ other) >= _PARALLEL)
            groups[body.number] = next(parallel, len(poles))
            if groups[body.number] == len(poles):
                poles.append(pole)
    return groups


def _main_bodies(xyz: Floats, size: Floats, volume: Floats, body: Ints) -> list[_LargeBody]:
    """The large bodies, from the largest down."""
    shares = np.bincount(body, volume) / volume.sum()
    main = []
    for number in np.argsort(-shares, kind="stable")[: np.sum(shares >= _LARGE_BODY)]:
        rows = body == number
        spread = _spread(xyz[rows], size[rows], volume[rows], np.zeros_like(body[rows]))
        main.append(_LargeBody(int(number), spread))
    return main


def _counts(body: Ints, cells: Ints) -> tuple[int, ...]:
    return (int(body.max()) + 1, *(cells.max(axis=0)[:2] + 1))


def _bodies(xyz: Floats, size: Floats) -> tuple[Ints, Ints]:
    """Each place's cell of the grid, and the number of its group of cells that touch."""
    cells = ints(np.floor(xyz / size))
    cells -= cells.min(axis=0)
    coarse = cells // math.ceil(((cells.max(axis=0) + 1.0).prod() / _MOST_CELLS) ** (1 / 3))
    is_ore = np.zeros(coarse.max(axis=0) + 1, dtype=bool)
    is_ore[tuple(coarse.T)] = True
    return cells, ints(ndimage.label(is_ore, np.ones((3, 3, 3)))[0][tuple(coarse.T)] - 1)


def _spread(xyz: Floats, size: Floats, volume: Floats, group: Ints) -> Floats:
    """The covariance of the ore's places about the centres of their groups."""
    total = np.bincount(group, volume)
    centres = np.column_stack([np.bincount(group, volume * axis) / total for axis in xyz.T])
    offsets = xyz - centres[group]
    between = np.einsum("n,ni,nj->ij", volume, offsets, offsets)
    within = np.diag(np.einsum("n,ni->i", volume, size**2) / 12)
    return floats((between + within) / volume.sum())


def _is_tabular(spread: Floats) -> bool:
    least, middle, _ = np.linalg.eigvalsh(spread)
    return bool(middle >= _TABULAR**2 * least)


def _normal(spread: Floats) -> Floats:
    return floats(np.linalg.eigh(spread)[1][:, 0])


def _strikes(spread: Floats, is_flat: bool, *, has_attitude: bool) -> list[float]:
    """From the grid's Y axis: any axis that is near enough, and then the ore's own strike."""
    x, y, _ = _normal(spread)
    if math.hypot(x, y) < math.sin(math.radians(_SNAP)) or (is_flat and not has_attitude):
        return [0.0, 90.0] if spread[1, 1] >= spread[0, 0] * (1 - 1e-9) else [90.0, 0.0]
    if not is_flat and not has_attitude:
        x, y = np.linalg.eigh(spread[:2, :2])[1][:, 0]
    own = float(round(math.degrees(math.atan2(-y, x))) % 180)
    axis = 90.0 * round(own / 90)
    if not has_attitude:
        return [axis, axis + 90]
    if abs(own - axis) <= _SNAP:
        return [axis]
    return [axis, own] if is_flat or abs(own - axis) <= _NEAR_AXIS else [own]


def _leans(spread: Floats, strike: float, is_flat: bool, dip: float | None) -> list[float]:
    """No lean and the ore's own, or else the stated dip to each side, with the ore's side first."""
    across = floats([math.cos(math.radians(strike)), -math.sin(math.radians(strike)), 0])
    up = floats([0, 0, 1])
    level = across if is_flat else up
    own = math.degrees(math.atan((across @ spread @ up) / (level @ spread @ level)))
    if dip is None:
        tilts = [0] if abs(own) <= _SNAP else [0.0, min(max(round(own), -60), 60)]
    else:
        tilt = math.copysign(dip if is_flat else 90 - dip, round(own, 6) or 1)
        tilts = [tilt, -tilt] if abs(tilt) > 0.01 else [0]
    return [math.tan(math.radians(tilt)) for tilt in tilts]
