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

SAME_BENCH = 1e-3


class BenchPolygon(NamedTuple):
    """It applies to the benches whose toes are from `lowest` to `highest`."""

    code: str
    outline: Prism
    lowest: float = -math.inf
    highest: float = math.inf


class BenchPolygons:
    """A job that gives each block the `code` of the first polygon that holds its centre.

    It also gives that `polygon`'s place or -1, and whether one with another code holds it too
    (`clash`). A block's toe is taken as its bench, so give a sub-block its parent's height.
    """

    def __init__(self, polygons: Sequence[BenchPolygon]) -> None:
        self.polygons = list(polygons)
        self._indexes = [index_triangles(p.outline.mesh.corners, p.outline.shell) for p in polygons]
        self._bounds = [p.outline.mesh.bounds for p in polygons]

    def __call__(self, blocks: Blocks) -> Columns:
        toe, plan = blocks.centre[:, 2] - blocks.size[:, 2] / 2, blocks.centre[:, :2]
        codes = labels([*(polygon.code for polygon in self.polygons), ""])
        found, clash = np.full(len(blocks), -1), np.zeros(len(blocks), dtype=bool)
        for k, (polygon, (low, high)) in enumerate(zip(self.polygons, self._bounds, strict=True)):
            rows = np.flatnonzero(
                (toe >= polygon.lowest - SAME_BENCH) & (toe <= polygon.highest + SAME_BENCH)
            )
            rows = rows[((plan[rows] >= low[:2]) & (plan[rows] <= high[:2])).all(axis=1)]
            rows = rows[windings(self._indexes[k], blocks.centre[rows]) > 0]
            clash[rows] |= (found[rows] >= 0) & (codes[found[rows]] != polygon.code)
            found[rows[found[rows] < 0]] = k
        return {"code": codes[found], "polygon": found, "clash": clash}
