"""All that sections show of a deposit. It is read once, and can then be cut anywhere."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ..core.arrays import Floats, Ints
from .outlines import Shell
from .scene_blocks import SceneBlocks
from .scene_parts import DrawnLines, HoleIntervals, Holes, SceneSamples

_FEW = 0.02  # the share of collars and toes that may lie above the usual elevations, or below
_WORTH_NARROWING = 1.5
_MARGIN = 0.1
_MOST_COVER = 0.5
"""How far above a deposit its ground is still framed, as a share of its height."""


@dataclass(frozen=True, eq=False)
class Scene:
    """The parts of a deposit, in one CRS whose length unit has the symbol `unit`. Any may lack."""

    blocks: SceneBlocks | None = None
    holes: Holes | None = None
    logs: HoleIntervals | None = None
    assays: HoleIntervals | None = None
    samples: SceneSamples | None = None
    solids: Mapping[str, Shell] = field(default_factory=dict)
    """Solids and other surfaces, by name."""
    topography: Shell | None = None
    pit: Shell | None = None
    drawn: DrawnLines | None = None
    unit: str = "m"

    @cached_property
    def traces(self) -> Holes | None:
        """The holes, or else as much of them as their logs or assays show."""
        intervals = self.logs or self.assays
        return self.holes or (intervals.as_holes() if intervals else None)

    @cached_property
    def main_holes(self) -> Holes | None:
        """The holes that reach the blocks, or all of them if there are no blocks."""
        if not (self.traces and self.blocks):
            return self.traces
        segments = self.traces.segments
        middles = (segments.start + segments.end) / 2
        reaches = [self.blocks.surrounds(xyz) for xyz in (segments.start, middles, segments.end)]
        numbers: Ints = np.unique(segments.owner[np.logical_or.reduce(reaches)])
        return self.traces.only(numbers) if len(numbers) else None

    @cached_property
    def focus(self) -> Floats:
        """The points that sections are framed on. They are none only if the scene is empty."""
        parts = [self.blocks.corners] if self.blocks else []
        if self.main_holes:
            parts += [self.main_holes.segments.start, self.main_holes.segments.end]
        if not parts and self.samples:
            parts = [self.samples.xyz]
        if not parts:
            parts = [shell.vertices for shell in self.solids.values()]
            parts += [self.drawn.segments.start, self.drawn.segments.end] if self.drawn else []
        points = _stacked(parts)
        if not len(points):
            return _stacked([shell.vertices for shell in (self.pit, self.topography) if shell][:1])
        return points

    @cached_property
    def bounds(self) -> tuple[Floats, Floats] | None:
        """The least and the greatest x, y and z of its focus, and of any ground just above it."""
        if not len(self.focus):
            return None
        low = self.focus.min(axis=0)
        high = self.focus.max(axis=0)
        if self.topography:
            vertices = self.topography.vertices
            is_over = ((vertices[:, :2] >= low[:2]) & (vertices[:, :2] <= high[:2])).all(axis=1)
            ground = vertices[is_over, 2].max(initial=high[2])
            high[2] = min(ground, high[2] + _MOST_COVER * (high[2] - low[2]))
        return low, high

    @cached_property
    def usual_elevations(self) -> tuple[float, float] | None:
        """The elevations of its bounds or, if a few holes stretch those, of most of the holes."""
        if self.bounds is None:
            return None
        low, high = (float(corner[2]) for corner in self.bounds)
        if self.main_holes:
            z = np.append(self.main_holes.collars[:, 2], self.main_holes.toes[:, 2])
            bottom, top = np.quantile(z, [_FEW, 1 - _FEW]).tolist()
            if high - low > _WORTH_NARROWING * (top - bottom) > 0:
                margin = _MARGIN * (top - bottom)
                return max(bottom - margin, low), min(top + margin, high)
        return low, high


def _stacked(parts: Sequence[Floats]) -> Floats:
    return np.vstack([np.empty((0, 3)), *parts])
