"""Sorts intercepts into lenses, and each one's ends into hanging wall and footwall.

Veins that the same holes cut are first told apart, as `sheets` explains. Within each, intercepts
are joined to their neighbours, from the closest pair up. A link of about the usual length always
joins. A longer one does not if the smaller group lies off the larger one's plane, or if both are
broad and the undrilled gap between them is several times their spacing.

Nothing depends on the order of the holes, nor on the direction in which they were drilled.
"""

from __future__ import annotations

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import Delaunay, QhullError, cKDTree

from ..core.arrays import Flags, Floats, Ints, floats, ints
from ..core.tile_runner import checkpoint
from ..implicit.function import ImplicitFunction
from .fold import Fold
from .plane import Plane
from .sheets import trace_sheets

_FEWEST_INTERCEPTS = 4
_STEEPEST = np.tan(np.radians(45))
"""The slope from a lens's plane beyond which a neighbour is off that plane."""
_PARALLEL = np.cos(np.radians(30))


def find_lenses(one_end: Floats, other_end: Floats, hole: Ints | None = None) -> Ints:
    """Numbers each intercept's lens, from 0 for the largest. Those in no lens get -1.

    `hole` is needed if a hole has several intercepts. Those then come in their order along it, each
    with its ends in that order too.
    """
    middles = (one_end + other_end) / 2
    order = np.lexsort(middles.T[::-1])
    widths = np.linalg.norm(one_end - other_end, axis=1)
    sheet = np.zeros(len(middles), dtype=np.int64)
    if hole is not None and len(np.unique(hole)) < len(hole):
        sheet = trace_sheets(one_end, other_end, hole).sheet
    groups = []
    for number in np.unique(sheet):
        rows = order[sheet[order] == number]
        width = float(np.median(widths[rows]))
        groups += [rows[group] for group in _groups(middles[rows] - middles[rows[0]], width)]
    if len(groups) > 1:
        groups = [
            rows
            for rows in groups
            if len(rows) >= _FEWEST_INTERCEPTS and Plane.through(middles[rows]).spacing
        ]
    if not groups:
        return np.zeros(len(middles), dtype=np.int64)
    lens = np.full(len(middles), -1)
    groups.sort(key=lambda rows: (-len(rows), *middles[rows[0]], -middles[rows, 2].mean()))
    for number, rows in enumerate(groups):
        lens[rows] = number
    return ints(lens)


def thicknesses(
    one_end: Floats, other_end: Floats, fold: Fold | None = None
) -> tuple[Floats, Floats]:
    """How far the first end of each intercept of a lens is above the other, and which way is up.

    Up is across the `fold`, or else across the lens's plane. Heights are over a smooth surface
    through the intercepts' middles, since a hole that runs nearly along a bent lens may cross its
    mean plane the wrong way.
    """
    middles = (one_end + other_end) / 2
    order = np.lexsort(middles.T[::-1])
    plane = Plane.through(middles[order])
    reference = fold or plane
    known, one, other = map(reference.local, (middles, one_end, other_end))
    normals = reference.normals(known[:, :2])
    if not plane.spacing:
        return floats(one[:, 2] - other[:, 2]), normals
    surface = ImplicitFunction(known[order, :2], known[order, 2], smoothing=plane.spacing)
    first, second = (end[:, 2] - surface(end[:, :2]) for end in (one, other))
    return floats(first - second), normals


def is_hanging(one_end: Floats, other_end: Floats, fold: Fold | None = None) -> Flags:
    """Whether the first end of each intercept of one lens is the one on its upper side."""
    return np.asarray(thicknesses(one_end, other_end, fold)[0] >= 0)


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
