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
    def __init__(self, xy: Floats) -> None:
        xy = floats(xy)[:, :2]
        self.xy = xy[np.append(True, np.diff(xy, axis=0).any(axis=1))]
        if len(self.xy) < 2:
            raise InputError("A section's line needs two points that are apart.")
        self.bends = np.append(0, np.linalg.norm(np.diff(self.xy, axis=0), axis=1).cumsum())
        """The distance to each vertex."""
        self.length = float(self.bends[-1])

    def _legs(self) -> Iterator[tuple[float, float, Floats, Floats]]:
        """Each one's start and length, its origin, and its axes: along, up and to the left."""
        for start, length, a, b in zip(
            self.bends, np.diff(self.bends), self.xy, self.xy[1:], strict=False
        ):
            x, y = (b - a) / length
            yield start, length, np.append(a, 0), floats([[x, y, 0], [0, 0, 1], [-y, x, 0]])

    def cut(self, blocks: Blocks) -> tuple[Ints, Floats]:
        """The row of each piece, and its least and greatest distance and elevation."""
        rows, boxes = [], []
        for start, length, origin, axes in self._legs():
            at = to_world(origin + _HAIR * axes[2] - blocks.centre, -blocks.azimuths)[:, :2]
            way = to_world(np.broadcast_to(axes[0], blocks.centre.shape), -blocks.azimuths)[:, :2]
            with np.errstate(divide="ignore", invalid="ignore"):
                one, other = ((side * blocks.size[:, :2] / 2 - at) / way for side in (-1, 1))
            near = np.minimum(one, other).max(axis=1).clip(0)
            far = np.maximum(one, other).min(axis=1).clip(max=length)
            own = np.flatnonzero(far - near > 100 * _HAIR)
            z, half = blocks.centre[own, 2], blocks.size[own, 2] / 2
            rows.append(own)
            boxes.append(np.column_stack([start + near[own], z - half, start + far[own], z + half]))
        return ints(np.concatenate(rows)), np.vstack(boxes)

    def project(self, xyz: Floats) -> Floats:
        """Distance, elevation and offset to the left, by the nearest leg. NaN beyond either end."""
        found, least = np.full((len(xyz), 3), np.nan), np.full(len(xyz), np.inf)
        for start, length, origin, axes in self._legs():
            along, up, left = axes @ (xyz - origin).T
            held = along.clip(0, length)
            away = np.hypot(along - held, left)
            own = away < least
            past = ((start == 0) & (along < 0)) | (
                (start + length >= self.length) & (along > length)
            )
            found[own] = np.where(past, np.nan, [start + held, up, np.copysign(away, left)]).T[own]
            least[own] = away[own]
        return found

    def follow(self, line: Floats, width: float) -> list[Floats]:
        """The parts of a 3D line that are within `width`, as distance and elevation."""
        along = np.append(0, np.linalg.norm(np.diff(line, axis=0), axis=1).cumsum())
        if not np.isfinite(along[-1]):
            return []
        steps = np.union1d(along, np.linspace(0, along[-1], 200))
        at = self.project(np.column_stack([np.interp(steps, along, axis) for axis in line.T]))
        near = np.abs(at[:, 2]) <= width
        parts = np.split(np.arange(len(at)), np.flatnonzero(np.diff(near)) + 1)
        return [at[part, :2] for part in parts if len(part) > 1 and near[part[0]]]

    def slice(self, corners: Floats) -> Floats:
        """Where triangles meet it: shape (segments, 2 ends, distance and elevation)."""
        found = []
        for start, length, origin, axes in self._legs():
            ends = level_segments((corners - origin) @ axes.T, _HAIR)
            ends = ends[(ends[:, :, 0].max(axis=1) > 0) & (ends[:, :, 0].min(axis=1) < length)]
            step, held = ends[:, 1] - ends[:, 0], ends[:, :, 0].clip(0, length)
            slope = np.divide(
                step[:, 1], step[:, 0], out=np.zeros(len(step)), where=step[:, 0] != 0
            )
            height = ends[:, :, 1] + slope[:, None] * (held - ends[:, :, 0])
            found.append(np.stack([start + held, height], axis=2))
        return np.concatenate(found)
