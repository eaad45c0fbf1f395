"""Codes from polygons that were drawn on benches."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..blocks.grid import Blocks
from ..core.arrays import Columns, labels
from ..meshes.triangle_index import index_triangles, windings
from .prisms import Prism

_SAME_BENCH = 1e-3  # toes that are this near are one, whatever their rounding


class BenchPolygon(NamedTuple):
    """A plan polygon that gives its `code` to the blocks on some benches.

    Those are the benches whose toes are at elevations from `lowest` to `highest`, both included.
    """

    code: str
    outline: Prism
    lowest: float = -math.inf
    highest: float = math.inf


class BenchPolygons:
    """A job that gives each block the `code` of the first polygon that holds its centre.

    It also gives that `polygon`'s place in the list or -1, and whether one with another code holds
    the centre too (`clash`). A block's toe is taken as its bench, so first move a sub-block down to
    its parent's toe.
    """

    def __init__(self, polygons: Sequence[BenchPolygon]) -> None:
        self.polygons = list(polygons)
        prisms = [polygon.outline for polygon in polygons]
        self._triangles = [index_triangles(prism.mesh.corners, prism.shell) for prism in prisms]
        self._bounds = [prism.mesh.bounds for prism in prisms]

    def __call__(self, blocks: Blocks) -> Columns:
        toe = blocks.centre[:, 2] - blocks.size[:, 2] / 2
        plan = blocks.centre[:, :2]
        codes = labels([*(polygon.code for polygon in self.polygons), ""])
        first = np.full(len(blocks), -1)
        clash = np.zeros(len(blocks), dtype=bool)
        for k, (polygon, (low, high)) in enumerate(zip(self.polygons, self._bounds, strict=True)):
            rows = np.flatnonzero(
                (toe >= polygon.lowest - _SAME_BENCH) & (toe <= polygon.highest + _SAME_BENCH)
            )
            rows = rows[((plan[rows] >= low[:2]) & (plan[rows] <= high[:2])).all(axis=1)]
            rows = rows[windings(self._triangles[k], blocks.centre[rows]) > 0]
            clash[rows] |= (first[rows] >= 0) & (codes[first[rows]] != polygon.code)
            first[rows[first[rows] < 0]] = k
        return {"code": codes[first], "polygon": first, "clash": clash}
