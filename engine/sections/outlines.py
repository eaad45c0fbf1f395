"""The lines in which a section cuts solids, surfaces and the ground."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats, Ints, floats, ints, numbers_within, run_starts
from ..meshes.level_sections import level_segments
from ..meshes.mesh import Mesh
from .cross_section import HAIR, CrossSection, Leg, between, shares_within

_ON_THE_GROUND = 0.01
"""A pit's surface often goes on along the topography. So close under it, it is not the pit."""


@dataclass(frozen=True, eq=False)
class HeightGrid:
    """A DEM: `z[row, column]` at `x[column]` and `y[row]`, both rising. NaN is a hole.

    It stands for two triangles in each cell, which are made only where a section passes.
    """

    x: Floats
    y: Floats
    z: Floats

    def triangles_along(self, leg: Leg) -> Floats:
        """The corners of the triangles in the cells that a leg crosses."""
        origin = leg.origin + leg.cut_offset * leg.left
        with np.errstate(divide="ignore", invalid="ignore"):
            crossings = np.append(
                (self.x - origin[0]) / leg.along[0], (self.y - origin[1]) / leg.along[1]
            )
        stops = np.union1d(crossings[(crossings > 0) & (crossings < leg.length)], [0, leg.length])
        middles = origin + (stops[1:] + stops[:-1])[:, None] / 2 * leg.along
        column = np.searchsorted(self.x, middles[:, 0]) - 1
        row = np.searchsorted(self.y, middles[:, 1]) - 1
        inside = (column >= 0) & (column < len(self.x) - 1) & (row >= 0) & (row < len(self.y) - 1)
        inside &= run_starts(column, row)
        return self._triangles(row[inside], column[inside])

    @property
    def corners(self) -> Floats:
        """The corners of all its triangles, as a mesh gives them."""
        return self._triangles(*np.indices(self.z[1:, 1:].shape).reshape(2, -1))

    def _triangles(self, row: Ints, column: Ints) -> Floats:
        """A cell's diagonal runs from north-west to south-east, as in `Surface.from_heights`."""
        columns = ints(column[:, None] + [0, 1, 1, 0, 1, 0]).reshape(-1, 3)
        rows = ints(row[:, None] + [1, 1, 0, 1, 0, 0]).reshape(-1, 3)
        corners = np.stack([self.x[columns], self.y[rows], self.z[rows, columns]], axis=-1)
        return np.asarray(corners[np.isfinite(corners[..., 2]).all(axis=1)])

    @property
    def vertices(self) -> Floats:
        """Enough of its points to tell where it is and how high: up to 200 each way."""
        rows, columns = (np.linspace(0, n - 1, min(n, 200)).astype(int) for n in self.z.shape)
        east, north = np.meshgrid(self.x[columns], self.y[rows])
        xyz = np.stack([east, north, self.z[np.ix_(rows, columns)]], axis=-1).reshape(-1, 3)
        return xyz[np.isfinite(xyz[:, 2])]


Shell = Mesh | HeightGrid
"""A solid's skin, or a surface."""


class Outline(NamedTuple):
    """Where a shell meets a section, in distance and elevation."""

    segments: Floats
    """Shape (segments, 2 ends, 2). Those that join follow one another."""
    rings: list[Floats]
    """The loops that close. A place is in the solid if it is in an odd number of them."""

    def holds(self, distance: float, elevation: float) -> bool:
        """Whether a place is in the solid."""
        crossings = 0
        for ring in self.rings:
            following = np.roll(ring, -1, axis=0)
            spans = (ring[:, 0] <= distance) != (following[:, 0] <= distance)
            (x0, z0), (x1, z1) = ring[spans].T, following[spans].T
            crossings += int((z0 + (distance - x0) / (x1 - x0) * (z1 - z0) > elevation).sum())
        return crossings % 2 == 1


def outline_of(shell: Shell | None, section: CrossSection) -> Outline:
    """Cuts a solid or a surface. With no shell, the outline is empty."""
    segments = [np.empty((0, 2, 2))]
    rings = []
    if shell is None:
        return Outline(segments[0], [])
    for leg in section.legs:
        cut = level_segments(leg.local(_triangles_across(shell, leg)), leg.cut_offset)
        ordered, is_first = chained(cut)
        for chain in np.split(ordered, np.flatnonzero(is_first))[1:]:
            # Where a loop is cut off at the leg's ends, its gaps close along those ends.
            if (chain[0, 0] == chain[-1, 1]).all() and len(ring := _segments_within(chain, leg)):
                rings.append(ring.reshape(-1, 2))
        segments.append(_segments_within(ordered, leg))
    return Outline(np.concatenate(segments), rings)


def _triangles_across(shell: Shell, leg: Leg) -> Floats:
    """The corners of the triangles that may reach a leg's plane."""
    if isinstance(shell, HeightGrid):
        return shell.triangles_along(leg)
    offset = leg.offsets(shell.vertices)
    side = (offset > 2 * HAIR).view(np.int8) - (offset < -2 * HAIR).view(np.int8)
    sides = side.take(shell.faces)
    is_across = np.abs(sides[:, 0] + sides[:, 1] + sides[:, 2]) < 3
    return shell.vertices[shell.faces[is_across]]


def chained(segments: Floats) -> tuple[Floats, Ints]:
    """Orders and turns segments so that each starts where the last ended, as far as they join.

    Returns them, with 1 for each that starts a chain. Segment k has the ends 2k and 2k + 1.
    """
    ends = segments.reshape(-1, 2)
    order = np.lexsort(ends.T)
    starts = np.flatnonzero(run_starts(*ends[order].T))
    seconds = np.flatnonzero(numbers_within(np.diff(starts, append=len(ends))) % 2)
    partners = np.full(len(ends), -1)
    partners[order[seconds]] = order[seconds - 1]
    partners[order[seconds - 1]] = order[seconds]
    partner = partners.tolist()
    is_used = [False] * len(segments)
    entries: list[int] = []
    is_first = np.zeros(len(segments), dtype=np.int64)
    loose_ends = np.flatnonzero(partners < 0).tolist()
    for end in (*loose_ends, *range(0, len(ends), 2)):
        if not is_used[end // 2]:
            is_first[len(entries)] = 1
        while end >= 0 and not is_used[end // 2]:
            is_used[end // 2] = True
            entries.append(end)
            end = partner[end ^ 1]
    return ends[np.array(entries, dtype=np.int64)[:, None] ^ [0, 1]], is_first


def _segments_within(segments: Floats, leg: Leg) -> Floats:
    """The parts of segments between a leg's ends, at their distances along the whole section."""
    depth = np.stack([segments[..., 0], leg.length - segments[..., 0]], axis=-1)
    first, last = shares_within(depth[:, 0], depth[:, 1])
    kept = first < last
    return between(segments[kept], np.column_stack([first, last])[kept]) + floats([leg.start, 0])


class Ground:
    """The top of a topography on a section. It may have gaps, where nothing is known."""

    def __init__(self, segments: Floats) -> None:
        is_backward = segments[:, 0, 0] > segments[:, 1, 0]
        forward = np.where(is_backward[:, None, None], segments[:, ::-1], segments)
        stops = np.unique(forward[..., 0])
        first, last = np.searchsorted(stops, forward[..., 0].T)
        # Each segment is cut at every stop, and between two stops the highest piece is kept.
        owner = np.repeat(np.arange(len(forward)), last - first)
        span = first[owner] + numbers_within(last - first)
        left, right = forward[owner, :, 0].T[..., None]
        shares = (stops[span[:, None] + [0, 1]] - left) / (right - left)
        pieces = between(forward[owner], shares)
        order = np.lexsort([-pieces[..., 1].sum(axis=1), span])
        self.segments = pieces[order[run_starts(span[order])]]
        """From left to right: shape (segments, 2 ends, distance and elevation)."""

    def elevation(self, distance: Floats) -> Floats:
        """The ground's elevation at these distances, or infinity where it is not known."""
        if not len(self.segments):
            return np.full(np.shape(distance), np.inf)
        index = np.searchsorted(self.segments[:, 0, 0], distance, side="right") - 1
        (left, low), (right, high) = self.segments[index].transpose(1, 2, 0)
        is_known = (left <= distance) & (distance <= right) & (left < right)
        share = np.divide(distance - left, right - left, out=np.zeros(len(left)), where=is_known)
        return np.where(is_known, low + share * (high - low), np.inf)

    def buried(self, segments: Floats) -> Floats:
        """Those of some segments that reach under the ground, or are where it is not known."""
        points = np.concatenate([segments, segments.mean(axis=1, keepdims=True)], axis=1)
        ground = self.elevation(points[..., 0].ravel()).reshape(-1, 3)
        return np.asarray(segments[(points[..., 1] < ground - _ON_THE_GROUND).any(axis=1)])

    def highest(self, left: Floats, right: Floats) -> Floats:
        """The greatest elevation over each span, or infinity if any of the span is not known."""
        stops = self.segments[..., 0].ravel()
        heights = self.segments[..., 1].copy()
        heights[:-1, 1][self.segments[1:, 0, 0] - self.segments[:-1, 1, 0] > HAIR] = np.inf
        limits = np.searchsorted(stops, np.column_stack([left, right]).ravel())
        # Spans are taken in order, since `reduceat` also reduces what lies between two of them.
        pairs, which = np.unique(limits[::2] * (len(stops) + 1) + limits[1::2], return_inverse=True)
        first, last = np.divmod(pairs, len(stops) + 1)
        within = np.maximum.reduceat(np.append(heights, np.inf), np.ravel([first, last], "F"))[::2]
        within = np.where(first < last, within, -np.inf)[which]
        return floats(np.maximum.reduce([within, self.elevation(left), self.elevation(right)]))
