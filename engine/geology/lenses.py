"""Sorts intercepts into lenses, and each one's ends into hanging wall and footwall.

Intercepts are joined to their neighbours, from the closest pair up. A link of about the usual
length always joins. A longer one does not if the smaller group lies off the larger one's plane, or
if both are broad and the undrilled gap between them is several times their spacing.

Nothing depends on the order of the intercepts, nor on which end of one is given first.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.interpolate import RBFInterpolator
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import ConvexHull, Delaunay, QhullError, cKDTree

from ..core.arrays import Flags, Floats, Ints, floats, ints
from ..core.tile_runner import checkpoint

_FEWEST_INTERCEPTS = 4
_STEEPEST = np.tan(np.radians(45))
"""The slope from a lens's plane beyond which a neighbour is off that plane."""
_PARALLEL = np.cos(np.radians(30))
_GLOBAL_FIT = 500  # with more intercepts, a surface is fitted to the nearest only
_NEIGHBOURS = 64


class Plane(NamedTuple):
    """The best plane through some points."""

    centre: Floats
    axes: Floats
    """Two in the plane, and its upward normal."""
    spacing: float
    """The side of the square that each point has to itself. 0 if they are in one line."""

    @classmethod
    def through(cls, xyz: Floats) -> Plane:
        """Fits a plane by least squares. Points in one line get a level one, with no spacing."""
        centre = xyz.mean(axis=0)
        if len(xyz) < 3:
            return cls(centre, np.eye(3), 0.0)
        _, spread, axes = np.linalg.svd(xyz - centre, full_matrices=False)
        if not spread[1] > 1e-3 * spread[0]:
            return cls(centre, np.eye(3), 0.0)
        normal = axes[2] * np.sign(axes[2, 2] or 1)
        axes = floats([axes[0], np.cross(normal, axes[0]), normal])
        area = ConvexHull((xyz - centre) @ axes[:2].T).volume
        return cls(centre, axes, float(np.sqrt(area / len(xyz))))

    def local(self, xyz: Floats) -> Floats:
        """Gives points as two coordinates in the plane and a height over it."""
        return floats((xyz - self.centre) @ self.axes.T)


def find_lenses(one_end: Floats, other_end: Floats) -> Ints:
    """Numbers each intercept's lens, from 0 for the largest. Those in no lens get -1."""
    middles = (one_end + other_end) / 2
    order = np.lexsort(middles.T[::-1])
    widths = np.linalg.norm(one_end - other_end, axis=1)
    groups = _groups(middles[order] - middles[order[0]], float(np.median(widths)))
    lens = np.full(len(middles), -1)
    if len(groups) > 1:
        groups = [
            rows
            for rows in groups
            if len(rows) >= _FEWEST_INTERCEPTS and Plane.through(middles[order[rows]]).spacing
        ]
    if not groups:
        return np.zeros(len(middles), dtype=np.int64)
    for number, rows in enumerate(sorted(groups, key=lambda rows: (-len(rows), rows.min()))):
        lens[order[rows]] = number
    return ints(lens)


def thicknesses(one_end: Floats, other_end: Floats) -> tuple[Floats, Floats]:
    """How far the first end of each intercept of a lens is above the other, and which way is up.

    Heights are over a smooth surface through the intercepts' middles, since a hole that runs
    nearly along a bent lens may cross its mean plane the wrong way.
    """
    middles = (one_end + other_end) / 2
    middles = middles[np.lexsort(middles.T[::-1])]
    plane = Plane.through(middles)
    if not plane.spacing:
        return floats(one_end[:, 2] - other_end[:, 2]), plane.axes[2]
    known, one, other = map(plane.local, (middles, one_end, other_end))
    neighbours = _NEIGHBOURS if len(known) > _GLOBAL_FIT else None
    surface = RBFInterpolator(known[:, :2], known[:, 2], neighbours, plane.spacing, "linear")
    first, second = (end[:, 2] - surface(end[:, :2]) for end in (one, other))
    return floats(first - second), plane.axes[2]


def is_hanging(one_end: Floats, other_end: Floats) -> Flags:
    """Whether the first end of each intercept of one lens is the one on its upper side."""
    return np.asarray(thicknesses(one_end, other_end)[0] >= 0)


def _groups(middles: Floats, width: float) -> list[Ints]:
    """Joins intercepts along their links, and gives each group's rows. `width` is their median."""
    count = len(middles)
    if count <= _FEWEST_INTERCEPTS:
        return [np.arange(count)]
    links, lengths, usual = _links(middles)
    group = np.arange(count)
    refused: set[tuple[int, int, int, int]] = set()
    stray = np.zeros(count, dtype=bool)
    for (one, other), length in zip(links.tolist(), lengths.tolist(), strict=True):
        if group[one] == group[other]:
            continue
        checkpoint()
        small, large = sorted((np.flatnonzero(group == group[k]) for k in (one, other)), key=len)
        if length > 2 * usual:
            pair = small[0], len(small), large[0], len(large)
            if pair in refused:
                continue
            # Strays that a lens has turned away do not make a lens of their own between them.
            scattered = len(large) < _FEWEST_INTERCEPTS and (stray[small[0]] or stray[large[0]])
            if scattered or _are_apart(middles[small], middles[large], length, width):
                refused.add(pair)
                stray[small] = True
                continue
        group[small] = group[large[0]]
    return [np.flatnonzero(group == number) for number in np.unique(group)]


def _links(middles: Floats) -> tuple[Ints, Floats, float]:
    """Pairs of neighbours from the closest, their distances, and the usual one of those."""
    count = len(middles)
    try:
        corners = Delaunay(middles, qhull_options="QJ").simplices
        pairs = corners[:, [0, 1, 0, 2, 0, 3, 1, 2, 1, 3, 2, 3]].reshape(-1, 2)
    except QhullError:
        pairs = np.column_stack([np.arange(count - 1), np.arange(1, count)])
    pairs = np.unique(np.sort(pairs, axis=1), axis=0)
    lengths = np.linalg.norm(middles[pairs[:, 0]] - middles[pairs[:, 1]], axis=1)
    tree = minimum_spanning_tree(coo_matrix((lengths + 1e-9, pairs.T), shape=(count, count)))
    order = np.argsort(lengths, kind="stable")
    return ints(pairs[order]), floats(lengths[order]), float(np.median(tree.data))


def _are_apart(small: Floats, large: Floats, gap: float, width: float) -> bool:
    """Whether two groups of intercepts, which a link of length `gap` would join, are two lenses."""
    plane = Plane.through(large)
    if not _is_broad(large, plane):
        return False
    large_local, small_local = plane.local(large), plane.local(small)
    along, nearest = cKDTree(large_local[:, :2]).query(small_local[:, :2])
    off_plane = np.abs(small_local[:, 2] - large_local[nearest, 2]) > _STEEPEST * along + width
    if off_plane.mean() > 1 / 3:
        return True
    small_plane = Plane.through(small)
    if not _is_broad(small, small_plane):
        return False
    parallel = abs(plane.axes[2] @ small_plane.axes[2]) > _PARALLEL
    return gap > (5 if parallel else 2) * max(plane.spacing, small_plane.spacing)


def _is_broad(xyz: Floats, plane: Plane) -> bool:
    """Whether the points tell a plane, as those of one section or one fan of holes do not."""
    if len(xyz) < 6 or not plane.spacing:
        return False
    length, breadth, depth = plane.local(xyz).std(axis=0)
    return bool(breadth > max(0.6 * plane.spacing, 1.5 * depth, 0.1 * length))
