"""A surface through points, contours, and the strings of a design."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import dijkstra

from ..core.arrays import Floats, Ints, points
from ..core.errors import InputError
from ..core.messages import Log, place
from ..core.tile_runner import abandonable
from ..meshes.mesh import Mesh, vector_areas
from ..meshes.topology import Edges as MeshEdges
from .breaklines import SAME_PLACE, Triangulation, edge_keys, sides_of
from .ring_distance import Edges, edges_of, signed_area

_ON_RIM = 0.05  # a vertex that is this far outside a closed line is still taken to be on it
_ROUNDS = 4  # of adding points to flat triangles, since new triangles may be flat too


@abandonable
def surface_through(
    lines: Sequence[Floats],
    *,
    are_contours: bool | None = None,
    disagreement: float = 1.0,
    log: Log | None = None,
) -> Mesh:
    """Makes a surface that passes through lines of (n, 3) vertices. One vertex alone is a point.

    No triangle crosses a line. The surface ends at a closed line that surrounds all the rest, or
    else at the convex hull. If the lines `are_contours`, as they are by default when all are level,
    ridges and valleys slope where triangles would be flat. Where lines meet, their elevations may
    differ by `disagreement`.
    """
    log = log or Log()
    lines = [points(line) for line in lines]
    _refuse_unraised(lines)
    triangulation = Triangulation(lines, disagreement)
    rim = _surrounding_line(lines, triangulation.xyz)
    if rim is None:
        log.info("No closed line surrounds the rest, so the surface ends at their convex hull.")
    else:
        log.info("The surface ends at the closed line that surrounds the rest.")
    if are_contours is None:
        are_contours = all(np.ptp(line[:, 2]) <= SAME_PLACE for line in lines)
    if are_contours and len(triangulation.pieces):
        log.info("The lines are taken as contours, so ridges and valleys slope between them.")
        for _ in range(_ROUNDS):
            added = _ridge_points(triangulation, _faces_within(triangulation, rim))
            if not len(added):
                break
            triangulation.add(added)
    return Mesh(triangulation.xyz, _faces_within(triangulation, rim))


def _refuse_unraised(lines: Sequence[Floats]) -> None:
    """Refuses what lies at 0 far from all the rest, as the frame and notes of a drawing do."""
    xyz = np.vstack(lines)
    is_zero = xyz[:, 2] == 0
    levels = np.unique(xyz[~is_zero, 2])
    if is_zero.any() and len(levels) > 2 and np.abs(levels).min() > np.ptp(levels):
        raise InputError(
            "{count:,} vertices are at elevation 0, as at {place}, and all the others are from "
            "{least:,.1f} to {most:,.1f}. Give them their elevations, or filter them out.",
            count=int(is_zero.sum()),
            place=place(xyz[is_zero.argmax()]),
            least=levels[0],
            most=levels[-1],
        )


def _surrounding_line(lines: Sequence[Floats], xyz: Floats) -> Edges | None:
    """The closed line that has every vertex inside it or on it, if there is one."""
    rings = [
        line[:, :2]
        for line in lines
        if len(line) > 3 and np.hypot(*(line[0] - line[-1])[:2]) <= SAME_PLACE
    ]
    if not rings:
        return None
    rim = Edges(edges_of(max(rings, key=lambda ring: abs(signed_area(ring)))))
    outside = xyz[~rim.surround(xyz[:, :2]), :2]
    return rim if (rim.distance(outside) <= _ON_RIM).all() else None


def _faces_within(triangulation: Triangulation, rim: Edges | None) -> Ints:
    """The triangles inside the rim, less the slivers that stand on edge along the outside."""
    xyz, faces = triangulation.xyz, triangulation.faces
    if rim is not None:
        faces = faces[rim.surround(xyz[faces, :2].mean(axis=1))]
    while len(faces):
        start, end = np.moveaxis(xyz[sides_of(faces), :2], 2, 0)
        lengths = np.linalg.norm(end - start, axis=2)
        is_open = MeshEdges(faces[:, [1, 2, 0]]).open.reshape(-1, 3)
        is_exposed = is_open[np.arange(len(faces)), lengths.argmax(axis=1)]
        is_sliver = 2 * vector_areas(xyz[faces])[:, 2] < SAME_PLACE * lengths.max(axis=1)
        if not (is_sliver & is_exposed).any():
            break
        faces = faces[~(is_sliver & is_exposed)]
    return faces


def _ridge_points(triangulation: Triangulation, faces: Ints) -> Floats:
    """Points along the ridges and valleys on which triangles are flat.

    A chord is a level edge from a contour to a contour. Its middle gets an elevation between its
    own and that of the nearest other level that can be reached without crossing a line, in
    proportion to the two distances. A berm or a floor reaches no other level, and so stays flat.
    """
    xyz = triangulation.xyz
    sides = sides_of(faces)
    keys = edge_keys(sides)
    is_level = np.ptp(xyz[sides, 2], axis=2) <= SAME_PLACE
    is_chord = is_level & np.isin(sides, triangulation.pieces).all(axis=2)
    is_chord &= ~np.isin(keys, edge_keys(triangulation.pieces))
    is_flat = is_level.all(axis=1)
    is_chord &= np.isin(keys, keys[is_flat])
    _, first, chord = np.unique(keys[is_chord], return_index=True, return_inverse=True)
    ends = xyz[sides[is_chord][first]]
    places = np.vstack([xyz, ends.mean(axis=1)])
    node = np.full(faces.shape, -1)
    node[is_chord] = len(xyz) + chord
    openings = np.column_stack([faces[~is_flat].ravel(), node[~is_flat].ravel()])
    openings = openings[openings[:, 1] >= 0]
    if not len(openings):
        return np.empty((0, 3))
    steps = sides_of(node[is_flat]).reshape(-1, 2)
    steps = steps[(steps >= 0).all(axis=1)]
    start, end = np.vstack([openings, steps, steps[:, ::-1]]).T.astype(np.int32)
    lengths = np.hypot(*(places[start] - places[end])[:, :2].T)
    graph = coo_array((lengths, (start, end)), shape=(len(places),) * 2).tocsr()
    sources = np.unique(openings[:, 0])
    to_other, _, other = dijkstra(graph, indices=sources, min_only=True, return_predecessors=True)
    to_other, other, middles = to_other[len(xyz) :], other[len(xyz) :], places[len(xyz) :]
    to_own = np.hypot(*(ends[:, 0] - ends[:, 1])[:, :2].T) / 2
    middles[:, 2] += (xyz[other.clip(0), 2] - middles[:, 2]) * to_own / (to_own + to_other)
    return middles[np.isfinite(to_other) & (to_own > _ON_RIM)]
