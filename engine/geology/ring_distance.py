"""Distances from points to closed rings in a plane, and which points are inside them.

An edge is a row of x and y at its start and then at its end. Edges are taken in groups of
neighbours, and a group is passed over if its box cannot matter.
"""

from __future__ import annotations

import math

import numpy as np

from ..core.arrays import Flags, Floats, floats
from ..core.compiled import kernel

_GROUP = 24


def edges_of(ring: Floats) -> Floats:
    """The edges of a ring, whose last vertex is joined to its first."""
    return np.hstack([ring, np.roll(ring, -1, axis=0)])


def signed_area(ring: Floats) -> float:
    """The area of a ring of x and y, which is positive if it runs anticlockwise."""
    x0, y0, x1, y1 = edges_of(ring - ring[0]).T
    return float((x0 * y1 - x1 * y0).sum() / 2)


class Edges:
    """Some straight edges in a plane, ready to be asked about many points."""

    def __init__(self, edges: Floats) -> None:
        self.rows = floats(edges)
        starts = np.arange(0, len(edges), _GROUP)
        low = np.minimum.reduceat(np.minimum(edges[:, :2], edges[:, 2:]), starts)
        high = np.maximum.reduceat(np.maximum(edges[:, :2], edges[:, 2:]), starts)
        self._boxes = floats(np.hstack([low, high]))

    def distance(self, xy: Floats) -> Floats:
        """The distance from each point to the nearest edge."""
        distance = np.empty(len(xy))
        _distances(self.rows, self._boxes, floats(xy), distance)
        return distance

    def surround(self, xy: Floats) -> Flags:
        """Which points the edges wind round. A hole must run the other way from its outer ring."""
        inside = np.empty(len(xy), dtype=bool)
        _windings(self.rows, self._boxes, floats(xy), inside)
        return inside


@kernel
def _distances(edges: Floats, boxes: Floats, xy: Floats, distance: Floats) -> None:
    nearest_group = 0  # the last point's, which is tried first
    for point in range(len(xy)):
        x = xy[point, 0]
        y = xy[point, 1]
        least = math.inf
        first_group = nearest_group
        for turn in range(len(boxes)):
            group = (first_group + turn) % len(boxes)
            off_x = max(boxes[group, 0] - x, x - boxes[group, 2], 0.0)
            off_y = max(boxes[group, 1] - y, y - boxes[group, 3], 0.0)
            if off_x * off_x + off_y * off_y > least * 1.000001:
                continue
            for edge in range(group * _GROUP, min((group + 1) * _GROUP, len(edges))):
                run = edges[edge, 2] - edges[edge, 0]
                rise = edges[edge, 3] - edges[edge, 1]
                dx = x - edges[edge, 0]
                dy = y - edges[edge, 1]
                share = (dx * run + dy * rise) / max(run * run + rise * rise, 1e-300)
                share = min(max(share, 0.0), 1.0)
                squared = (dx - share * run) ** 2 + (dy - share * rise) ** 2
                if squared < least:
                    least = squared
                    nearest_group = group
        distance[point] = math.sqrt(least)


@kernel
def _windings(edges: Floats, boxes: Floats, xy: Floats, inside: Flags) -> None:
    for point in range(len(xy)):
        x = xy[point, 0]
        y = xy[point, 1]
        winding = 0
        for group in range(len(boxes)):
            if y < boxes[group, 1] or y > boxes[group, 3] or x > boxes[group, 2]:
                continue
            for edge in range(group * _GROUP, min((group + 1) * _GROUP, len(edges))):
                y0 = edges[edge, 1]
                y1 = edges[edge, 3]
                if (y0 <= y) != (y1 <= y):
                    run = edges[edge, 2] - edges[edge, 0]
                    if x < edges[edge, 0] + run * (y - y0) / (y1 - y0):
                        winding += 1 if y1 > y0 else -1
        inside[point] = winding != 0
