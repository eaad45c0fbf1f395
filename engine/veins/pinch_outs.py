"""Where barren holes pass through a vein's surface, and the vein's outline short of them."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np
from scipy.spatial import cKDTree

from ..core.arrays import Floats, Ints, floats, ints
from ..core.tile_runner import checkpoint

Heights = Callable[[Floats], Floats]
"""A surface, as a function from places in a vein's plane to heights over it."""


def crossings(
    lines: Sequence[Floats],
    to_local: Callable[[Floats], Floats],
    surface: Heights,
    known: Floats,
    spacing: float,
    reach: float,
) -> tuple[Floats, Ints]:
    """The places at which lines of barren core cross a surface, and the line of each.

    The places are in the vein's own axes, which `to_local` gives. `known` is the vein's places on
    its map, and a crossing beyond `reach` of them says nothing of it. A line of one point counts if
    it is near the surface.
    """
    if not len(lines):
        return np.empty((0, 3)), ints([])
    checkpoint()
    divided = [_divided(line, spacing / 8) for line in lines]
    line = np.repeat(np.arange(len(lines)), list(map(len, divided)))
    along = to_local(np.vstack(divided))
    near = cKDTree(known).query(along[:, :2])[0] <= reach
    height = np.full(len(along), np.nan)
    height[near] = along[near, 2] - surface(along[near, :2])
    by_hand = np.flatnonzero((np.bincount(line)[line] == 1) & (np.abs(height) <= spacing))

    above, below = height > 0, height <= 0
    crosses = (above[:-1] & below[1:]) | (below[:-1] & above[1:])
    # Between two limbs, a line jumps from one part of the map to another.
    steps = np.linalg.norm(np.diff(along, axis=0), axis=1)
    before = np.flatnonzero(crosses & (np.diff(line) == 0) & (steps < spacing))
    share = height[before] / (height[before] - height[before + 1])
    crossed = along[before] + share[:, None] * (along[before + 1] - along[before])
    return floats(np.vstack([along[by_hand], crossed])), ints(line[np.append(by_hand, before)])


def distance_to_lines(point: Floats, lines: Sequence[Floats]) -> float:
    """How far a point is from the nearest of some lines, each of two points or more."""
    starts = np.vstack([line[:-1] for line in lines])
    steps = np.vstack([np.diff(line, axis=0) for line in lines])
    share = ((point - starts) * steps).sum(axis=1) / (steps**2).sum(axis=1).clip(1e-300)
    return float(np.linalg.norm(starts + share.clip(0, 1)[:, None] * steps - point, axis=1).min())


def cut_half_way(nodes: Floats, faces: Ints, ore: Floats, barren: Floats) -> tuple[Floats, Ints]:
    """The part of a flat triangulation that is nearer to ore than to a barren place.

    That is the polygonal rule, which is unbiased where nothing else is known of the edge. Faces
    keep their winding, and the nodes that the cut makes are added at the end.
    """
    lead = cKDTree(barren).query(nodes)[0] - cKDTree(ore).query(nodes)[0]
    inside = lead[faces] > 0
    whole = faces[inside.all(axis=1)]
    is_cut = inside.any(axis=1) & ~inside.all(axis=1)
    faces, inside = faces[is_cut], inside[is_cut]

    # Each cut face is turned so that its first corner is alone on its side.
    tip_kept = inside.sum(axis=1) == 1
    first = (inside == tip_kept[:, None]).argmax(axis=1)
    tip, left, right = np.take_along_axis(faces, (first[:, None] + np.arange(3)) % 3, axis=1).T
    sides = np.sort(np.column_stack([tip, left, tip, right]).reshape(-1, 2), axis=1)
    edges, edge = np.unique(sides, axis=0, return_inverse=True)
    start, end = edges.T
    share = (lead[start] / (lead[start] - lead[end])).clip(0.01, 0.99)  # so no face is flat
    on_edges = nodes[start] + share[:, None] * (nodes[end] - nodes[start])
    on_left, on_right = (len(nodes) + edge.reshape(-1, 2)).T
    parts = [
        whole,
        np.column_stack([tip, on_left, on_right])[tip_kept],
        np.column_stack([on_left, left, right])[~tip_kept],
        np.column_stack([on_left, right, on_right])[~tip_kept],
    ]
    return floats(np.vstack([nodes, on_edges])), ints(np.vstack(parts))


def _divided(line: Floats, longest: float) -> Floats:
    """The same line, with no step longer than this."""
    distance = np.append(0, np.linalg.norm(np.diff(line, axis=0), axis=1).cumsum())
    stops = np.union1d(distance, np.arange(0, distance[-1], max(longest, distance[-1] / 2000)))
    return np.column_stack([np.interp(stops, distance, axis) for axis in line.T])
