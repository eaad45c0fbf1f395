"""The azimuths that a grid may have, going by its blocks' centres."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..core.arrays import Floats, ints
from ..core.tile_runner import checkpoint
from .grid_axes import commonest, simplest
from .stated_grid import StatedGrid


def attempts(centre: Floats, stated: StatedGrid) -> Iterator[tuple[float, float]]:
    """Azimuths to try, each with how far single precision may have moved a centre in plan."""
    for azimuth in _azimuths(centre, stated) if stated.azimuth is None else [stated.azimuth]:
        yield azimuth, 0.0
    single = centre[:, :2].astype(np.float32)
    steps = np.spacing(np.abs(single).max(axis=0))
    stored = np.abs(single - centre[:, :2]).max(axis=0) < 0.006
    noise = float((steps * stored).max()) / 2
    if noise > 0.05:
        for azimuth in _blurred(centre, stated) if stated.azimuth is None else [stated.azimuth]:
            yield azimuth, noise


def _blurred(centre: Floats, stated: StatedGrid) -> Iterator[float]:
    """Azimuths from the mean line between near neighbours, where no one line is to be trusted."""
    from scipy.spatial import cKDTree

    every = centre[:, :2] - centre[0, :2]
    alike = every if stated.size is None else every[commonest(stated.size)]
    plan = np.unique(alike.round(6) @ (1, 1j))
    if len(plan) > 4:
        xy, some = np.column_stack([plan.real, plan.imag]), slice(0, None, 1 + len(plan) // 50_000)
        lines = plan[cKDTree(xy).query(xy[some], [2, 3, 4, 5])[1]] - plan[some, None]
        step = float(np.median(np.abs(lines[:, 0])))
        turn = np.angle(np.exp(4j * np.angle(lines[np.abs(lines) < 1.3 * step])).sum()) / 4
        azimuth = _sharpened(alike, -float(np.degrees(turn)) % 90, 2 * step, 1.02)
        yield azimuth
        if stated.size is not None or stated.parent is not None:
            yield azimuth + 90


def _azimuths(centre: Floats, stated: StatedGrid) -> Iterator[float]:
    """Those of the commonest lines between neighbours in plan, and a right angle from each."""
    from scipy.spatial import cKDTree

    every = centre[:, :2] - centre[0, :2]
    alike = every if stated.size is None else every[commonest(stated.size)]
    plan, found = np.unique(alike.round(6) @ (1, 1j)), list[float]()
    if len(plan) > 1:
        xy = np.column_stack([plan.real, plan.imag])
        some = np.arange(0, len(xy), 1 + len(xy) // 50_000)
        lines = plan[cKDTree(xy).query(xy[some], [2])[1][:, 0]] - plan[some]
        turns, near = -np.degrees(np.angle(lines)) % 90, np.abs(lines)
        for _ in range(3):
            if len(turns):
                mode = np.bincount(ints(turns.round()) % 90, 1 / near).argmax()
                off = (turns - mode + 45) % 90 - 45
                own = np.abs(off) < 1.5
                step = np.median(near[own]) if stated.size is None else stated.size[:, :2].min()
                found.append(_sharpened(every, mode + float(off[own].mean()), float(step)))
                turns, near = turns[~own], near[~own]
    for azimuth in dict.fromkeys([*found, 0.0]):
        yield azimuth
        if stated.size is not None or stated.parent is not None:
            yield azimuth + 90


def _sharpened(xy: Floats, azimuth: float, step: float, spare: float = 1.5) -> float:
    """The azimuth at which the rows and columns are straightest, to no more digits than it has."""
    plan = np.unique(xy[:: 1 + len(xy) // 400_000].round(6) @ (1, 1j))
    plan = plan[np.argsort(np.abs(plan))]

    def straightness(points: np.ndarray, angle: float) -> tuple[float, float]:
        checkpoint()
        turned, error, both, spread = points * np.exp(1j * np.radians(angle)), 0.0, 0.0, 0.0
        for own in (turned, turned * 1j):
            own = own[np.argsort(own.real)]
            line = np.append(0, (np.diff(own.real) > step / 8).cumsum())
            across, along = (
                v - (np.bincount(line, v) / np.bincount(line))[line] for v in (own.real, own.imag)
            )
            error, both, spread = (
                error + across @ across,
                both + across @ along,
                spread + along @ along,
            )
        return (error / len(points)) ** 0.5, float(np.degrees(both / spread)) if spread else 0.0

    for count in (200, 5000, len(plan), len(plan)):
        azimuth += straightness(plan[:count], azimuth)[1]
    return simplest(azimuth, lambda angle: straightness(plan, angle)[0], spare) % 90
