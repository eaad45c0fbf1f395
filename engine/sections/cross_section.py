"""A vertical section along a line that may bend, unrolled into distance and elevation."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ..blocks.grid import Blocks, to_world
from ..core.arrays import Floats, Ints, floats, ints
from ..core.errors import InputError

HAIR = 1e-6
"""How far beside its line a section cuts, so that a line along blocks' faces cuts one row."""
_GAP = 0.25  # between sections that stand side by side, as a share of the first one's length
_SHARPEST_MITRE = 0.25  # a slab's corner reaches at most its width divided by this


class Leg(NamedTuple):
    """One straight part of a section. `along` and `left` are unit vectors of east and north."""

    start: float
    length: float
    origin: Floats
    along: Floats
    left: Floats

    def local(self, xyz: Floats) -> Floats:
        """Points as their distance along the leg, their elevation and their offset to the left.

        It is spelt out, so that equal points give equal bits.
        """
        east = xyz[..., 0] - self.origin[0]
        north = xyz[..., 1] - self.origin[1]
        distance = east * self.along[0] + north * self.along[1]
        offset = east * self.left[0] + north * self.left[1]
        return np.stack([distance, xyz[..., 2], offset], axis=-1)

    def offsets(self, xyz: Floats) -> Floats:
        """The offset to the left of rows of points: quick, and right to within `HAIR`."""
        return floats(xyz @ np.append(self.left, 0) - self.origin @ self.left)

    @property
    def cut_offset(self) -> float:
        """The offset at which it cuts. That is on the same side whichever way the leg runs."""
        return HAIR if tuple(self.along) > (0, 0) else -HAIR


class Clipped(NamedTuple):
    """The parts of some segments that are in a slab. Each array but `rows` has both ends."""

    rows: Ints
    """The segment that each part is of."""
    places: Floats
    """Distance and elevation: shape (parts, 2 ends, 2)."""
    offsets: Floats
    shares: Floats
    """How far along its segment each end is, from 0 to 1."""


class CrossSection:
    """A vertical section along a line of x and y, which may bend.

    It is unrolled, so that a place on it is a distance along the line and an elevation. It is seen
    with the line running from left to right. Its slab reaches `width` to each side, and holds the
    samples and holes that are projected onto it. All are in the unit of the coordinates.
    """

    def __init__(self, line: Floats, width: float = 0.0) -> None:
        xy = floats(line)[:, :2]
        self.xy = xy[np.append(True, np.diff(xy, axis=0).any(axis=1))[: len(xy)]]
        if len(self.xy) < 2 or not np.isfinite(self.xy).all():
            raise InputError("A section's line needs two points that are apart.")
        self.width = width
        steps = np.diff(self.xy, axis=0)
        lengths = np.linalg.norm(steps, axis=1)
        self.bends = np.append(0, lengths.cumsum())
        """The distance to each vertex."""
        self.length = float(self.bends[-1])
        self._along = steps / lengths[:, None]
        self._left = self._along[:, ::-1] * (-1, 1)
        self.legs = list(map(Leg, self.bends, lengths, self.xy, self._along, self._left))

    @property
    def looking(self) -> float | None:
        """The azimuth in which a viewer faces it, or None if it bends."""
        if np.abs(self._left - self._left[0]).max() > 1e-6:
            return None
        return float(np.degrees(np.arctan2(*self._left[0])) % 360)

    def reversed(self) -> CrossSection:
        """The same section, seen from its other side."""
        return CrossSection(self.xy[::-1], self.width)

    def slab(self) -> Floats:
        """The corners of its slab in plan, in order round it."""
        before = np.vstack([self._left[:1], self._left])
        after = np.vstack([self._left, self._left[-1:]])
        closeness = 1 + (before * after).sum(axis=1, keepdims=True)
        reach = self.width * (before + after) / closeness.clip(2 * _SHARPEST_MITRE**2)
        return np.vstack([self.xy + reach, (self.xy - reach)[::-1]])

    def to_world(self, places: Floats, offset: float = 0.0) -> Floats:
        """The true x, y and z of distances and elevations. The end legs go on past its ends."""
        distance, elevation = floats(places).reshape(-1, 2).T
        leg = np.searchsorted(self.bends[1:-1], distance, side="right")
        along = (distance - self.bends[leg])[:, None] * self._along[leg]
        return np.column_stack([self.xy[leg] + along + offset * self._left[leg], elevation])

    def project(self, xyz: Floats) -> Floats:
        """Each point's distance, elevation and offset to the left. NaN beyond either end."""
        projected = np.full((len(xyz), 3), np.nan)
        least = np.full(len(xyz), np.inf)
        for leg in self.legs:
            along, up, left = leg.local(xyz).T
            on_leg = along.clip(0, leg.length)
            away = np.hypot(along - on_leg, left)
            before_start = (leg is self.legs[0]) & (along < 0)
            past_end = (leg is self.legs[-1]) & (along > leg.length)
            place = [leg.start + on_leg, up, np.copysign(away, left)]
            nearer = away < least
            projected[nearer] = np.where(before_start | past_end, np.nan, place).T[nearer]
            least[nearer] = away[nearer]
        return projected

    def near(self, xyz: Floats, reach: Floats | float) -> Ints:
        """The rows of the points that may be within `reach` of it. This is a quick first sieve."""
        is_near = np.zeros(len(xyz), dtype=bool)
        limit = reach + 2 * HAIR
        for leg in self.legs:
            is_near |= np.abs(leg.offsets(xyz)) <= limit
        return np.flatnonzero(is_near)

    def samples(self, xyz: Floats) -> tuple[Ints, Floats]:
        """The rows of the points in its slab, and their distance, elevation and offset left."""
        rows = self.near(xyz, self.width)
        projected = self.project(xyz[rows])
        is_within = np.abs(projected[:, 2]) <= self.width + HAIR
        return rows[is_within], projected[is_within]

    def cut(self, blocks: Blocks) -> tuple[Ints, Floats]:
        """The rectangles in which it cuts blocks, and the row of each one's block.

        Returns the rows, and for each its least distance and elevation and then its greatest.
        """
        rows = []
        boxes = []
        half = blocks.size / 2
        for leg in self.legs:
            from_centre = np.append(leg.origin, 0) - blocks.centre
            from_centre[:, :2] += leg.cut_offset * leg.left
            along = np.broadcast_to(np.append(leg.along, 0), from_centre.shape)
            origin, direction = to_world(np.stack([from_centre, along]), -blocks.azimuths)[..., :2]
            with np.errstate(divide="ignore", invalid="ignore"):
                # The distances at which the leg meets each block's low faces, and its high ones.
                one = (-half[:, :2] - origin) / direction
                other = (half[:, :2] - origin) / direction
            near = np.maximum(*np.minimum(one, other).T).clip(0)
            far = np.minimum(*np.maximum(one, other).T).clip(max=leg.length)
            met = np.flatnonzero(far - near > 100 * HAIR)
            toe = blocks.centre[met, 2] - half[met, 2]
            crest = blocks.centre[met, 2] + half[met, 2]
            rows.append(met)
            boxes.append(np.column_stack([leg.start + near[met], toe, leg.start + far[met], crest]))
        return ints(np.concatenate(rows)), np.vstack(boxes)

    def clip(self, start: Floats, end: Floats) -> Clipped:
        """The parts of 3D segments that are in its slab, in the order of the segments.

        At a bend, each leg takes what is on its own side of the plane that halves the angle.
        """
        parts = [self._clip_to_leg(index, start, end) for index in range(len(self.legs))]
        rows, places, offsets, shares = map(np.concatenate, zip(*parts, strict=True))
        order = np.lexsort([shares[:, 0], rows])
        return Clipped(rows[order], places[order], offsets[order], shares[order])

    def _clip_to_leg(self, index: int, start: Floats, end: Floats) -> Clipped:
        leg = self.legs[index]
        reach = self.width + 2 * HAIR
        one = leg.offsets(start)
        other = leg.offsets(end)
        rows = np.flatnonzero((np.minimum(one, other) < reach) & (np.maximum(one, other) > -reach))
        ends = leg.local(np.stack([start[rows], end[rows]], axis=1))
        walls = self._walls(index)
        depth = ends @ walls[:, :3].T + walls[:, 3] + HAIR
        first, last = shares_within(depth[:, 0], depth[:, 1])
        kept = first < last
        shares = np.column_stack([first, last])[kept]
        local = between(ends[kept], shares)
        local[..., 0] = leg.start + local[..., 0].clip(0, leg.length)
        return Clipped(rows[kept], local[..., :2], local[..., 2], shares)

    def _walls(self, index: int) -> Floats:
        """The planes round a leg's slab, as rows w such that w . (local place, 1) > 0 within."""
        leg = self.legs[index]
        axes = np.array([leg.along, (0, 0), leg.left])
        at_start = axes @ (leg.along + self._along[max(index - 1, 0)]) / 2
        at_end = axes @ (leg.along + self._along[min(index + 1, len(self.legs) - 1)]) / 2
        return np.array(
            [
                (0, 0, 1, self.width),
                (0, 0, -1, self.width),
                (*at_start, 0),
                (*-at_end, at_end[0] * leg.length),
                (1, 0, 0, self.width),  # these two blunt the corner of a sharp bend
                (-1, 0, 0, leg.length + self.width),
            ]
        )


def shares_within(at_start: Floats, at_end: Floats) -> tuple[Floats, Floats]:
    """The shares of their lengths at which segments enter and leave a convex region.

    Each array has a row for each segment, with how far inside each wall that end is. A segment
    that misses the region does not enter before it leaves. This is Liang and Barsky's clipping.
    """
    with np.errstate(divide="ignore", invalid="ignore"):
        crossing = at_start / (at_start - at_end)
    first = np.where(at_start < 0, np.where(at_end < 0, 1, crossing), 0).max(axis=1)
    last = np.where(at_end < 0, np.where(at_start < 0, 0, crossing), 1).min(axis=1)
    return first, last


def between(ends: Floats, shares: Floats) -> Floats:
    """The points at two shares of each segment. A share of 0 or 1 gives that end to the bit."""
    weight = shares[..., None]
    return floats(ends[:, :1] * (1 - weight) + ends[:, 1:] * weight)


def side_by_side(sections: Sequence[CrossSection]) -> list[float]:
    """The round distance at which each section starts, when all are drawn in one row."""
    room = (float(f"{(1 + _GAP) * section.length:.2g}") for section in sections)
    return list(accumulate(room, initial=0.0))[:-1]
