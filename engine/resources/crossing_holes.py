"""Which drillholes pass through a set of blocks."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ..blocks.grid import Blocks
from ..blocks.locate import block_of_each_point
from ..core.arrays import Floats

_MOST_STEPS = 2000


class CrossingHoles:
    """Finds the holes whose traces enter any of the blocks, which are added a tile at a time.

    A trace is a polyline. It still counts if it passes up to `margin` blocks to one side, in plan.
    """

    def __init__(self, traces: Mapping[str, Floats], margin: int = 0) -> None:
        self._widening = (1 + 2 * margin, 1 + 2 * margin, 1)
        self._traces = dict(traces)
        self._crossing: set[str] = set()

    @property
    def names(self) -> list[str]:
        return [name for name in self._traces if name in self._crossing]

    def add(self, blocks: Blocks) -> None:
        if not len(blocks):
            return
        blocks = replace(blocks, size=blocks.size * self._widening)
        low, high = blocks.bounds()
        names = [
            name
            for name, trace in self._traces.items()
            if name not in self._crossing
            and (trace.max(axis=0) >= low).all()
            and (trace.min(axis=0) <= high).all()
        ]
        if names:
            places = [_along(self._traces[name], blocks.size.min() / 4) for name in names]
            owner = np.repeat(np.arange(len(names)), [len(points) for points in places])
            inside = block_of_each_point(blocks, np.vstack(places)) >= 0
            self._crossing.update(names[hole] for hole in np.unique(owner[inside]))


def _along(trace: Floats, step: float) -> Floats:
    """Places along a polyline, about `step` apart."""
    depth = np.append(0, np.linalg.norm(np.diff(trace, axis=0), axis=1).cumsum())
    count = min(int(depth[-1] / step) + 1, _MOST_STEPS)
    wanted = (np.arange(count) + 0.5) * depth[-1] / count
    return np.column_stack([np.interp(wanted, depth, axis) for axis in trace.T])
