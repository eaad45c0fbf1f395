"""A surface through points, contours, and the strings of a design."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import dijkstra
from scipy.spatial import KDTree

from ..core.arrays import Flags, Floats, Ints, floats, points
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

    They are the middles of chords. A line through these starts at the nearest vertex of another
    level, and slopes evenly to its farthest tip. A berm or a floor has no way to another level
    without crossing a string, and so stays flat.
    """
    xyz = triangulation.xyz
    ends, chord, is_flat = _chords(triangulation, faces)
    places = np.vstack([ends.mean(axis=1), xyz])
    openings = np.column_stack([len(ends) + faces[~is_flat].ravel(), chord[~is_flat].ravel()])
    openings = openings[openings[:, 1] >= 0]
    if not len(openings):
        return np.empty((0, 3))
    steps = sides_of(chord[is_flat]).reshape(-1, 2)
    steps = steps[(steps >= 0).all(axis=1)]
    start, end = np.vstack([openings, steps, steps[:, ::-1]]).T.astype(np.int32)
    lengths = np.hypot(*(places[start] - places[end])[:, :2].T)
    graph = coo_array((lengths, (start, end)), shape=(len(places),) * 2).tocsr()
    distance, previous, source = dijkstra(
        graph, indices=np.unique(openings[:, 0]), min_only=True, return_predecessors=True
    )
    half_width = np.hypot(*(ends[:, 0] - ends[:, 1])[:, :2].T) / 2
    to_tip = distance + np.append(half_width, np.zeros(len(xyz)))
    reached = np.flatnonzero(previous >= 0)
    reached = reached[np.argsort(distance[reached])]
    for node in reached[::-1]:
        to_tip[previous[node]] = max(to_tip[previous[node]], to_tip[node])
    kept = reached[half_width[reached] > _ON_RIM]
    kept = kept[_spread_out(places[kept, :2], half_width[kept])]
    rise = places[source[kept], 2] - places[kept, 2]
    return floats(places[kept] + np.outer(rise * (1 - distance[kept] / to_tip[kept]), (0, 0, 1)))


def _spread_out(xy: Floats, radius: Floats) -> Flags:
    """Which points to keep, so that none is within the radius of an earlier one that is kept."""
    is_kept = np.ones(len(xy), dtype=bool)
    for point, near in enumerate(KDTree(xy).query_ball_point(xy, radius)):
        if is_kept[point]:
            is_kept[[other for other in near if other > point]] = False
    return is_kept


def _chords(triangulation: Triangulation, faces: Ints) -> tuple[Floats, Ints, Flags]:
    """The sides of flat triangles that go from a contour to a contour, and not along one.

    Returns their ends, the chord opposite each corner of each face or -1, and which faces are flat.
    """
    sides = sides_of(faces)
    keys = edge_keys(sides)
    is_flat = np.ptp(triangulation.xyz[faces, 2], axis=1) <= SAME_PLACE
    is_chord = np.isin(keys, keys[is_flat]) & np.isin(sides, triangulation.pieces).all(axis=2)
    is_chord &= ~np.isin(keys, edge_keys(triangulation.pieces))
    _, first, numbers = np.unique(keys[is_chord], return_index=True, return_inverse=True)
    chord = np.full(faces.shape, -1)
    chord[is_chord] = numbers
    return triangulation.xyz[sides[is_chord][first]], chord, is_flat
