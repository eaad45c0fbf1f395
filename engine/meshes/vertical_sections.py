"""A vertical section along a line that may bend, unrolled into distance and elevation."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..blocks.grid import Blocks, to_world
from ..core.arrays import Floats, Ints, floats, ints
from ..core.errors import InputError
from .level_sections import level_segments

_HAIR = 1e-6  # to the left, so that a line along the blocks' faces cuts one row of them


class VerticalSection:
    """An upright section through these points in plan. Distances run from the first of them."""

    def __init__(self, xy: Floats) -> None:
        xy = floats(xy)[:, :2]
        self.xy = xy[np.append(True, np.diff(xy, axis=0).any(axis=1))]
        if len(self.xy) < 2:
            raise InputError("A section's line needs two points that are apart.")
        self.bends = np.append(0, np.linalg.norm(np.diff(self.xy, axis=0), axis=1).cumsum())
        """The distance to each vertex."""
        self.length = float(self.bends[-1])

    def _legs(self) -> Iterator[tuple[float, float, Floats, Floats]]:
        """Each straight leg's start and length, its origin, and its axes: along, up and left."""
        for k, length in enumerate(np.diff(self.bends)):
            x, y = (self.xy[k + 1] - self.xy[k]) / length
            axes = floats([[x, y, 0], [0, 0, 1], [-y, x, 0]])
            yield self.bends[k], length, np.append(self.xy[k], 0), axes

    def cut(self, blocks: Blocks) -> tuple[Ints, Floats]:
        """The rectangles in which it cuts blocks, and the row of each one's block.

        Returns the rows, and for each its least distance and elevation and then its greatest.
        """
        rows, boxes = [], []
        for start, length, origin, axes in self._legs():
            local_origin = to_world(origin + _HAIR * axes[2] - blocks.centre, -blocks.azimuths)[
                :, :2
            ]
            direction = to_world(np.broadcast_to(axes[0], blocks.centre.shape), -blocks.azimuths)[
                :, :2
            ]
            with np.errstate(divide="ignore", invalid="ignore"):
                # The distances at which the leg meets each block's low faces, and its high ones.
                one = (-blocks.size[:, :2] / 2 - local_origin) / direction
                other = (blocks.size[:, :2] / 2 - local_origin) / direction
            near = np.minimum(one, other).max(axis=1).clip(0)
            far = np.maximum(one, other).min(axis=1).clip(max=length)
            met = np.flatnonzero(far - near > 100 * _HAIR)
            z, half = blocks.centre[met, 2], blocks.size[met, 2] / 2
            rows.append(met)
            boxes.append(np.column_stack([start + near[met], z - half, start + far[met], z + half]))
        return ints(np.concatenate(rows)), np.vstack(boxes)

    def project(self, xyz: Floats) -> Floats:
        """Each point's distance, elevation and offset to the left. NaN beyond either end."""
        projected = np.full((len(xyz), 3), np.nan)
        least = np.full(len(xyz), np.inf)
        for start, length, origin, axes in self._legs():
            along, up, left = axes @ (xyz - origin).T
            on_leg = along.clip(0, length)
            away = np.hypot(along - on_leg, left)
            before_start = (start == 0) & (along < 0)
            past_end = (start + length >= self.length) & (along > length)
            place = [start + on_leg, up, np.copysign(away, left)]
            nearer = away < least
            projected[nearer] = np.where(before_start | past_end, np.nan, place).T[nearer]
            least[nearer] = away[nearer]
        return projected

    def follow(self, line: Floats, width: float) -> list[Floats]:
        """The parts of a 3D line that are within `width`, as distance and elevation."""
        along = np.append(0, np.linalg.norm(np.diff(line, axis=0), axis=1).cumsum())
        if not np.isfinite(along[-1]):
            return []
        steps = np.union1d(along, np.linspace(0, along[-1], 200))
        projected = self.project(
            np.column_stack([np.interp(steps, along, axis) for axis in line.T])
        )
        near = np.abs(projected[:, 2]) <= width
        parts = np.split(np.arange(len(projected)), np.flatnonzero(np.diff(near)) + 1)
        return [projected[part, :2] for part in parts if len(part) > 1 and near[part[0]]]

    def slice(self, corners: Floats) -> Floats:
        """Where triangles meet it: shape (segments, 2 ends, distance and elevation)."""
        segments = []
        for start, length, origin, axes in self._legs():
            ends = level_segments((corners - origin) @ axes.T, _HAIR)
            ends = ends[(ends[:, :, 0].max(axis=1) > 0) & (ends[:, :, 0].min(axis=1) < length)]
            on_leg = ends[:, :, 0].clip(0, length)
            run, rise = (ends[:, 1] - ends[:, 0]).T
            slope = np.divide(rise, run, out=np.zeros(len(run)), where=run != 0)
            height = ends[:, :, 1] + slope[:, None] * (on_leg - ends[:, :, 0])
            segments.append(np.stack([start + on_leg, height], axis=2))
        return np.concatenate(segments)
