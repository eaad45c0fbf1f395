"""Hole traces by minimum curvature: circular arcs between stations, and straight beyond them."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import Floats, Ints, counting, floats, run_starts
from ..geometry.angles import sin_cos


def down_hole(hole: Ints, depth: Floats) -> NDArray[Any]:
    """Keys that sort by hole and then depth, exactly: numpy orders complex numbers so."""
    return np.asarray(hole + 1j * depth)


def directions(azimuth: Floats, dip: Floats) -> Floats:
    """Unit vectors, for dips that are negative downward."""
    (east, north), (up, level) = sin_cos(azimuth), sin_cos(dip)
    return np.column_stack([east * level, north * level, up])


def dogleg(one: Floats, other: Floats) -> Floats:
    """The angle between unit vectors, in radians, accurate however small."""
    apart, together = np.linalg.norm(one - other, axis=-1), np.linalg.norm(one + other, axis=-1)
    return floats(2 * np.arctan2(apart, together))


def _advance(start: Floats, end: Floats, share: Floats, distance: Floats) -> Floats:
    """The offset after `distance`, which is `share` of the arc from one direction to another."""
    turn = dogleg(start, end) / np.pi
    before, after = ((s * np.sinc(s * turn) / np.sinc(turn))[:, None] for s in (1 - share, share))
    half = share * turn / 2
    chord = distance / 2 * np.sinc(half) / np.cos(np.pi * half)
    return floats(chord[:, None] * (start + before * start + after * end))


class Traces:
    """Takes stations sorted by hole and depth, with one at depth 0 in every hole.

    `scale` is the collar units in one unit of depth.
    """

    def __init__(
        self, collar: Floats, hole: Ints, depth: Floats, direction: Floats, scale: float = 1.0
    ) -> None:
        self._collar, self._scale = collar, scale
        self._keys, self._depth, self._direction = down_hole(hole, depth), depth, direction
        first = run_starts(hole)
        self._starts = np.append(np.flatnonzero(first), len(hole))
        self._next = np.arange(len(hole)) + ~np.roll(first, -1)
        self._span = depth[self._next] - depth
        steps = _advance(direction, direction[self._next], np.ones(len(hole)), self._span)
        steps = np.roll(steps, 1, axis=0)  # a hole's last step is 0, and becomes the next's first
        self._offset = np.vstack(
            [part.cumsum(axis=0) for part in np.split(steps, self._starts[1:-1])]
        )

    def locate(self, hole: Ints, depth: Floats) -> Floats:
        at = np.searchsorted(self._keys, down_hole(hole, depth), side="right") - 1
        distance, span = depth - self._depth[at], self._span[at]
        share = np.divide(distance, span, out=np.zeros(len(at)), where=span > 0)
        step = _advance(self._direction[at], self._direction[self._next[at]], share, distance)
        return floats(self._collar[hole] + self._scale * (self._offset[at] + step))

    def dip_at_collar(self, hole: Ints) -> Floats:
        """In degrees below level."""
        return floats(-np.degrees(np.arcsin(self._direction[self._starts[hole], 2].clip(-1, 1))))

    def chords(self, hole: int, top: float, bottom: float, error: float) -> Floats:
        """Depths that cut part of a hole into chords, none further than `error` from its arc."""
        at = np.arange(self._starts[hole], self._starts[hole + 1])
        turn = dogleg(self._direction[at], self._direction[self._next[at]])
        parts = np.maximum(np.ceil(np.sqrt(self._span[at] * turn / (8 * error))), 1).astype(
            np.int64
        )
        depth = np.repeat(self._depth[at], parts) + counting(parts) * np.repeat(
            self._span[at] / parts, parts
        )
        return np.concatenate([[top], depth[(depth > top) & (depth < bottom)], [bottom]])

    def line(self, hole: int, bottom: float, top: float = 0.0) -> Floats:
        """Points to draw, from the collar or another depth."""
        depth = self.chords(hole, top, bottom, 0.02)
        return self.locate(np.full(len(depth), hole), depth)
