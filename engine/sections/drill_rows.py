"""Finds the rows on which holes were drilled: their direction, their spacing and where they lie.

Inclined holes are drilled along their sections, so their usual azimuth is that of the rows. With
vertical holes, it is the azimuth along which the collars line up most sharply. Across the rows, the
collars then repeat with some period, which is found as the peak of a periodogram.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats, floats
from ..core.round_numbers import round_step, round_up
from ..core.tile_runner import checkpoint
from ..geometry.angles import sin_cos
from .scene_parts import Holes

_LEAST_LEAN = 0.17
"""A hole is inclined if it goes sideways by this share of its length: 10 degrees."""
_FEWEST_INCLINED = 0.25  # as a share of the holes
_SAME_AZIMUTH = 12.0  # degrees
_ROW_WIDTH = 0.08  # as a share of the distance between neighbours
_LEAST_SHARPNESS = 1.5
"""There are rows if collars are this many times likelier to line up than scattered ones."""
_LEAST_POWER = 5.0
"""A period is more than chance if its Rayleigh statistic, n R², is this or more."""
_NEARLY = 0.95
"""A round spacing is taken if it scores this share of the best."""
_LEAST_IN_STEP = 0.25
"""Collars that are less in step than this have no rows for sections to fall on."""
_PROBES = 300
_FITS = 15


class Rows(NamedTuple):
    """Parallel rows, `spacing` apart. One of them is `offset` to the left of the CRS's origin."""

    spacing: float
    offset: float


def axes_of(azimuth: float) -> Floats:
    """Unit vectors of east and north: along an azimuth, and to the left of it."""
    east, north = sin_cos(np.array(azimuth))
    return floats([[east, north], [-north, east]])


class Drilling:
    """The pattern of some holes in plan."""

    def __init__(self, holes: Holes) -> None:
        self._reach = holes.toes - holes.collars
        self._collars = np.unique(holes.collars[:, :2], axis=0)
        self._apart = holes.usual_gap

    def azimuth(self) -> float | None:
        """The azimuth of the rows, from 0 to 180, or None if nothing tells it."""
        drilled = self._drilled_azimuth()
        if len(self._collars) < 2:
            return drilled
        first, last = (0, 180) if drilled is None else (drilled - 6, drilled + 6.1)
        trials = np.arange(first, last, 0.25)
        scores = np.array([self._sharpness(trial) for trial in trials])
        if scores.max() < _LEAST_SHARPNESS:
            return drilled
        best, doubt = self._fitted(float(trials[scores.argmax()]))
        rounder = (round(step * round(best / step), 2) for step in (5, 1, 0.5, 0.1, 0.01))
        return float(next((trial for trial in rounder if abs(trial - best) <= doubt), best) % 180)

    def rows(self, azimuth: float, spacing: float | None = None) -> Rows | None:
        """The rows along an azimuth, at their own spacing or this one. None for a single hole."""
        offsets = self._collars @ axes_of(azimuth)[1]
        middle = float(np.median(offsets))
        offsets -= middle
        if spacing is None and not self._apart:
            return None
        spacing = spacing or _period(offsets, self._apart) or round_step(0.8 * self._apart)
        mean = _mean_turn(offsets, spacing)
        offset = middle + spacing * float(np.angle(mean)) / (2 * np.pi)
        # A round coordinate is preferred, if it is well within the scatter of the collars.
        scatter = spacing * np.sqrt(max(1 - abs(mean), 0)) / 4
        doubt = spacing if abs(mean) < _LEAST_IN_STEP else scatter / 2
        steps = (spacing, spacing / 2, *(round_step(spacing / parts) for parts in (10, 50, 1000)))
        rounder = (step * round(offset / step) for step in steps)
        near = (trial for trial in rounder if abs(trial - offset) <= doubt + 1e-6)
        return Rows(spacing, next(near, offset))

    def _fitted(self, azimuth: float) -> tuple[float, float]:
        """The azimuth near this that best fits the pairs of collars that are in line along it.

        It comes with a turn that the scatter of the collars would hide, in degrees.
        """
        probes = _some(self._collars)
        one, other = np.triu_indices(len(probes), 1)
        lags = probes[one] - probes[other]
        doubt = 0.0
        for _ in range(_FITS):
            along, across = axes_of(azimuth) @ lags.T
            weight = np.exp(-np.square(across / (4 * _ROW_WIDTH * self._apart)))
            if (leverage := weight @ along**2) > 0:
                azimuth -= np.degrees(weight @ (along * across) / leverage)
                doubt = np.degrees(np.sqrt(weight @ across**2 / leverage)) / 4
        return float(azimuth), float(doubt) + 1e-6

    def _drilled_azimuth(self) -> float | None:
        """The usual azimuth of the inclined holes, either way along it, if there is one."""
        sideways = np.hypot(*self._reach[:, :2].T)
        is_inclined = sideways > _LEAST_LEAN * np.linalg.norm(self._reach, axis=1)
        if is_inclined.mean() < _FEWEST_INCLINED:
            return None
        azimuths = np.degrees(np.arctan2(*self._reach[is_inclined, :2].T))
        turns = (azimuths - np.arange(180)[:, None] + 90) % 180 - 90
        usual = int(np.exp(-np.square(turns / _SAME_AZIMUTH)).sum(axis=1).argmax())
        is_alike = np.abs(turns[usual]) <= _SAME_AZIMUTH
        if is_alike.mean() < _FEWEST_INCLINED:
            return None
        azimuth = usual + float(np.median(turns[usual, is_alike]))
        step = 5 if abs(azimuth - 5 * round(azimuth / 5)) <= 1.5 else 1
        return float(step * round(azimuth / step) % 180)

    def _sharpness(self, azimuth: float) -> float:
        """How many times more pairs of collars are in line along an azimuth than chance gives."""
        checkpoint()
        offsets = np.sort((self._collars - self._collars[0]) @ axes_of(azimuth)[1])
        width = _ROW_WIDTH * self._apart
        in_line = _close_pairs(offsets, width) + _close_pairs(offsets, width / 2)
        breadth = 50
        by_chance = 1.5 * _close_pairs(offsets, breadth * width) / breadth
        # The added terms keep a few pairs from counting as a pattern.
        return float(in_line / (by_chance + 2 * np.sqrt(by_chance) + 1))


def _some(rows: Floats) -> Floats:
    """A few of the rows, at random but always the same. Every nth would miss rows of holes."""
    return np.random.default_rng(0).permutation(rows)[:_PROBES]


def _close_pairs(rising: Floats, within: float) -> int:
    """How many pairs of the values are no further apart than this."""
    beyond = np.searchsorted(rising, rising + within, side="right")
    return int((beyond - np.arange(1, len(rising) + 1)).sum())


def _mean_turn(offsets: Floats, period: float) -> complex:
    """The mean of the offsets as turns of a period. Its size is 1 if all are in step."""
    return complex(np.exp(2j * np.pi * offsets / period).mean())


def _period(offsets: Floats, apart: float) -> float | None:
    """The spacing at which offsets repeat, if they do. Neighbouring holes are `apart`."""
    longest = min(10 * apart, 1.1 * np.ptp(offsets))
    shortest = 0.6 * apart
    if longest <= shortest:
        return None
    probes = _some(offsets)
    count = int(np.clip(20 * np.ptp(offsets) / shortest, 100, 3000))
    periods = 1 / np.linspace(1 / longest, 1 / shortest, count)
    strength = np.array([abs(_mean_turn(probes, period)) for period in periods])
    peaks = 1 + np.flatnonzero((strength[1:-1] > strength[:-2]) & (strength[1:-1] >= strength[2:]))
    best = strength[peaks].max(initial=0)
    if len(probes) * best**2 < _LEAST_POWER and best < _NEARLY:
        return None
    # Rows that repeat every 50 also repeat every 25, so the longest strong period is theirs.
    peak = peaks[strength[peaks] >= 0.8 * best][0]
    period = float(periods[peak])
    rounder = (round_up(0.93 * period), *(float(f"{period:.{digits}g}") for digits in (2, 3)))
    good = (
        trial for trial in rounder if abs(_mean_turn(probes, trial)) >= _NEARLY * strength[peak]
    )
    return next(good, period)
