"""Hole traces by minimum curvature: circular arcs between stations, and straight beyond them."""

from __future__ import annotations

import copy
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import Floats, Ints, floats, ints, numbers_within, run_starts
from ..geometry.angles import sin_cos

_DRAWING_ERROR = 0.02
"""How far a line that is drawn may stray from its arc, in the unit of the depths."""


def down_hole(hole: Ints, depth: Floats) -> NDArray[Any]:
    """Keys that sort by hole and then depth, exactly: numpy orders complex numbers so."""
    return np.asarray(hole + 1j * depth)


def directions(azimuth: Floats, dip: Floats) -> Floats:
    """Unit vectors east, north and up, from degrees. A dip is negative downward."""
    east, north = sin_cos(azimuth)
    up, level = sin_cos(dip)
    return np.column_stack([east * level, north * level, up])


def azimuths_of(vectors: Floats) -> Floats:
    """The bearing of each vector, in degrees clockwise from north. A vertical one has 0."""
    east, north = (vectors[:, :2].round(12) + 0.0).T  # adding 0 takes the sign from -0
    return floats(np.degrees(np.arctan2(east, north)).round(9) % 360)


def dogleg(one: Floats, other: Floats) -> Floats:
    """The angle between unit vectors, in radians, accurate however small."""
    apart = np.linalg.norm(one - other, axis=-1)
    together = np.linalg.norm(one + other, axis=-1)
    return floats(2 * np.arctan2(apart, together))


def _advance(start: Floats, end: Floats, share: Floats, distance: Floats) -> Floats:
    """The offset after `distance`, which is `share` of the arc from one direction to another.

    By minimum curvature it is (distance / 2) (t0 + t) tan(b / 2) / (b / 2), where t0 and t are the
    directions at the start and at the place reached, and b is the angle between them. It is written
    with sinc, so that a straight hole is no special case.
    """
    turn = dogleg(start, end) / np.pi
    # The direction reached is a blend of the two, with these weights.
    before = ((1 - share) * np.sinc((1 - share) * turn) / np.sinc(turn))[:, None]
    after = (share * np.sinc(share * turn) / np.sinc(turn))[:, None]
    half = share * turn / 2
    chord = distance / 2 * np.sinc(half) / np.cos(np.pi * half)
    return floats(chord[:, None] * (start + before * start + after * end))


class Traces:
    """The paths of all the holes, from which any depth can be located.

    `collar` has a row for each hole. The other arrays have one for each station, sorted by hole and
    depth, with a station at depth 0 in every hole. `scale` is the collar units in one unit of
    depth.
    """

    def __init__(
        self, collar: Floats, hole: Ints, depth: Floats, direction: Floats, scale: float = 1.0
    ) -> None:
        self._collar = collar
        self.scale = scale
        self._keys = down_hole(hole, depth)
        self._depth = depth
        self._direction = direction
        first = run_starts(hole)
        self._starts = np.append(np.flatnonzero(first), len(hole))
        self._next = np.arange(len(hole)) + ~np.roll(first, -1)
        self._span = depth[self._next] - depth
        steps = _advance(direction, direction[self._next], np.ones(len(hole)), self._span)
        steps = np.roll(steps, 1, axis=0)  # a hole's last step is 0, and becomes the next's first
        self._offset = np.vstack(
            [part.cumsum(axis=0) for part in np.split(steps, self._starts[1:-1])]
        )

    def in_metres(self, unit: float) -> Traces:
        """The same paths with coordinates in metres, of which `unit` are in one of their own.

        Depths keep their unit.
        """
        metric = copy.copy(self)
        metric._collar = self._collar * unit
        metric.scale = self.scale * unit
        return metric

    def locate(self, hole: Ints, depth: Floats) -> Floats:
        """The coordinates of each depth in its hole."""
        station = np.searchsorted(self._keys, down_hole(hole, depth), side="right") - 1
        distance = depth - self._depth[station]
        span = self._span[station]
        share = np.divide(distance, span, out=np.zeros(len(station)), where=span > 0)
        step = _advance(
            self._direction[station], self._direction[self._next[station]], share, distance
        )
        return floats(self._collar[hole] + self.scale * (self._offset[station] + step))

    def collars(self, hole: Ints) -> Floats:
        """The coordinates at which these holes start."""
        return self.locate(hole, np.zeros(len(hole)))

    def dip_at_collar(self, hole: Ints) -> Floats:
        """The angle at which each hole starts, in degrees below level."""
        return floats(-np.degrees(np.arcsin(self._direction[self._starts[hole], 2].clip(-1, 1))))

    def azimuth_at_collar(self, hole: Ints) -> Floats:
        """The bearing on which each hole starts, in degrees clockwise from north."""
        return azimuths_of(self._direction[self._starts[hole]])

    def chords(self, hole: int, top: float, bottom: float, error: float) -> Floats:
        """Depths that cut part of a hole into chords, none further than `error` from its arc."""
        stations = np.arange(self._starts[hole], self._starts[hole + 1])
        depth = self._bends(stations, error).imag
        return np.concatenate([[top], depth[(depth > top) & (depth < bottom)], [bottom]])

    def line(
        self, hole: int, bottom: float, top: float = 0.0, error: float = _DRAWING_ERROR
    ) -> Floats:
        """The points of a line that follows a hole, from the collar or from `top` to `bottom`."""
        depth = self.chords(hole, top, bottom, error)
        return self.locate(np.full(len(depth), hole), depth)

    def lines(self, hole: Ints, top: Floats, bottom: Floats) -> tuple[Floats, Ints]:
        """The points of many such lines, end to end, and the count of points in each."""
        bends = self._bends(np.arange(len(self._depth)), _DRAWING_ERROR)
        first = np.searchsorted(bends, down_hole(hole, top), side="right")
        inner_counts = np.searchsorted(bends, down_hole(hole, bottom)) - first
        counts = ints(inner_counts.clip(0) + 2)
        bend = np.repeat(first - 1, counts) + numbers_within(counts)
        depth = bends.imag[bend.clip(0, len(bends) - 1)]
        ends = counts.cumsum()
        depth[ends - counts] = top
        depth[ends - 1] = bottom
        return self.locate(np.repeat(hole, counts), depth), counts

    def _bends(self, stations: Ints, error: float) -> NDArray[Any]:
        """The `down_hole` keys of where chords meet, on the arcs that start at these stations."""
        turn = dogleg(self._direction[stations], self._direction[self._next[stations]])
        # An arc of length L that turns by an angle a stands about L a / 8 off its chord.
        parts = ints(np.maximum(np.ceil(np.sqrt(self._span[stations] * turn / (8 * error))), 1))
        step = np.repeat(self._span[stations] / parts, parts)
        return np.asarray(
            np.repeat(self._keys[stations], parts) + 1j * numbers_within(parts) * step
        )
