"""Collapsing the edges of triangles that part several solids, shortest first.

A vertex lies within one patch, or on a seam between patches, or where seams meet. Two within a
patch merge at the place that keeps the volume on each side (Lindstrom and Turk, 1998). One on a
seam only moves along it, to its neighbour. So solids keep their contacts and their sharp edges. The
error is the mean squared distance from the planes of the first faces (Garland and Heckbert, 1997).
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..core.arrays import Flags, Floats, Ints
from ..core.compiled import inlined, kernel
from .vectors import Vector, along, area_vector, at, dot, minus, plane_error, roundness

MOST_FACES = 40
"""A vertex with more faces than this is left alone."""
_FIRST_LENGTH = 0.15  # in cells. Each sweep takes longer edges than the last.
_GROWTH = 1.5
_SWEEPS = 16
_SHARES = (0.5, 0.0, 1.0)  # of the way along an edge, at which its ends may merge
_ROUND_ENOUGH = 0.2
_LEAST_COSINE = 0.5  # of the angle through which a face may turn


class Collapsing(NamedTuple):
    """A mesh while its edges are collapsed. Corner c belongs to face c // 3."""

    vertices: Floats
    corners: Ints
    """The vertex at each corner, which is -1 once its face has gone."""
    patch: Ints
    tolerance: Floats
    """How far the surface may move at each vertex. One with 0 stays where it is."""
    box: Floats
    """The least and the greatest place to which a vertex may move."""
    merged_into: Ints
    quadrics: Floats
    first_corner: Ints
    next_corner: Ints
    changed: Ints
    """The last sweep in which each vertex was merged."""
    on_seam: Flags
    stars: Ints
    """For each end of an edge, a row for each face: its number, and its other two vertices."""

    @classmethod
    def of(
        cls, vertices: Floats, faces: Ints, patch: Ints, tolerance: Floats, box: Floats
    ) -> Collapsing:
        count = len(vertices)
        return cls(
            vertices.copy(),
            faces.flatten(),
            patch,
            tolerance.copy(),
            box,
            merged_into=np.arange(count, dtype=np.int64),
            quadrics=np.zeros((count, 11)),
            first_corner=np.full(count, -1, dtype=np.int64),
            next_corner=np.empty(faces.size, dtype=np.int64),
            changed=np.zeros(count, dtype=np.int64),
            on_seam=np.zeros(count, dtype=bool),
            stars=np.empty((2, MOST_FACES, 3), dtype=np.int64),
        )


@kernel
def collapse_edges(mesh: Collapsing) -> None:
    """Collapses every edge that can go. It does not look for faces that come to cross."""
    _prepare(mesh)
    tried, longest = 0.0, _FIRST_LENGTH**2
    for sweep in range(1, _SWEEPS + 1):
        for corner in range(len(mesh.corners)):
            one = mesh.corners[corner]
            if one < 0:
                continue
            other = mesh.corners[corner - 2 if corner % 3 == 2 else corner + 1]
            if one > other:
                continue
            edge = minus(at(mesh.vertices, one), at(mesh.vertices, other))
            length = dot(edge, edge)
            is_new = length > tried or max(mesh.changed[one], mesh.changed[other]) >= sweep - 1
            if length <= longest and is_new and not _collapse(mesh, one, other, sweep):
                _collapse(mesh, other, one, sweep)
        tried, longest = longest, longest * _GROWTH**2


@kernel
def _prepare(mesh: Collapsing) -> None:
    """Lists each vertex's corners, adds up their planes, and marks the vertices on seams."""
    for face in range(len(mesh.patch)):
        a = at(mesh.vertices, mesh.corners[3 * face])
        b = at(mesh.vertices, mesh.corners[3 * face + 1])
        x, y, z = area_vector(a, b, at(mesh.vertices, mesh.corners[3 * face + 2]))
        d = -dot((x, y, z), a)
        squared = max(x * x + y * y + z * z, 1e-300)
        weight = 1 / np.sqrt(squared)
        terms = (x * x, y * y, z * z, x * y, x * z, y * z, x * d, y * d, z * d, d * d, squared)
        for corner in range(3 * face, 3 * face + 3):
            vertex = mesh.corners[corner]
            earlier = mesh.first_corner[vertex]
            mesh.next_corner[corner] = earlier
            mesh.first_corner[vertex] = corner
            if earlier >= 0 and mesh.patch[earlier // 3] != mesh.patch[face]:
                mesh.on_seam[vertex] = True
            for term in range(11):
                mesh.quadrics[vertex, term] += weight * terms[term]


@kernel
def _collapse(mesh: Collapsing, gone: int, kept: int, sweep: int) -> bool:
    """Merges one vertex into another if it can. False if the reverse is still worth trying."""
    if mesh.tolerance[gone] == 0 or (mesh.on_seam[gone] and not mesh.on_seam[kept]):
        return False
    both_move = mesh.tolerance[kept] > 0 and not mesh.on_seam[kept]
    counts = _gather(mesh, gone, 0), _gather(mesh, kept, 1)
    if counts[0] + counts[1] > MOST_FACES:
        return True
    tolerance = min(mesh.tolerance[gone], mesh.tolerance[kept] or np.inf)
    place = at(mesh.vertices, kept)
    for share in _SHARES:
        if both_move:
            place = _keeping_volume(mesh, gone, kept, counts, share)
        if not plane_error(mesh.quadrics, gone, kept, place) <= tolerance**2:
            return both_move
        if _keeps_shapes(mesh, gone, kept, counts[0], counts[1] * both_move, place):
            break
        if not both_move or share == _SHARES[-1]:
            return both_move
    if not _keeps_topology(mesh, gone, kept, counts):
        return both_move
    _merge(mesh, gone, kept)
    for axis in range(3):
        mesh.vertices[kept, axis] = place[axis]
    mesh.tolerance[kept] = min(mesh.tolerance[kept], tolerance)
    mesh.changed[kept] = sweep
    return True


@inlined
def _gather(mesh: Collapsing, vertex: int, end: int) -> int:
    """Lists a vertex's faces in `stars[end]` and counts them. It unlinks those that have gone."""
    count, previous = 0, -1
    corner = mesh.first_corner[vertex]
    while corner >= 0:
        if mesh.corners[corner] >= 0:
            if count < MOST_FACES:
                face = corner // 3
                mesh.stars[end, count, 0] = face
                mesh.stars[end, count, 1] = mesh.corners[3 * face + (corner + 1) % 3]
                mesh.stars[end, count, 2] = mesh.corners[3 * face + (corner + 2) % 3]
            count += 1
            previous = corner
        elif previous < 0:
            mesh.first_corner[vertex] = mesh.next_corner[corner]
        else:
            mesh.next_corner[previous] = mesh.next_corner[corner]
        corner = mesh.next_corner[corner]
    return count


@inlined
def _keeping_volume(
    mesh: Collapsing, gone: int, kept: int, counts: tuple[int, int], share: float
) -> Vector:
    """The place over a point of an edge at which its ends can merge with no change of volume."""
    ends = at(mesh.vertices, gone), at(mesh.vertices, kept)
    point = along(ends[0], minus(ends[1], ends[0]), share)
    normal, volume = (0.0, 0.0, 0.0), 0.0
    for end in range(2):
        for row in range(counts[end]):
            b, c = mesh.stars[end, row, 1], mesh.stars[end, row, 2]
            if b != gone and c != gone:
                area = area_vector(ends[end], at(mesh.vertices, b), at(mesh.vertices, c))
                normal = along(normal, area, 1.0)
                volume += dot(area, minus(ends[end], point))
    return along(point, normal, volume / dot(normal, normal))


@inlined
def _keeps_shapes(
    mesh: Collapsing, gone: int, kept: int, of_gone: int, of_kept: int, place: Vector
) -> bool:
    """Whether the faces that move stay in the box, turn little, and make no worse a sliver."""
    for axis in range(3):
        if not mesh.box[0, axis] <= place[axis] < mesh.box[1, axis]:
            return False
    worst_before = worst_after = _ROUND_ENOUGH**2
    for end in range(2):
        a = at(mesh.vertices, kept if end else gone)
        for row in range(of_kept if end else of_gone):
            second, third = mesh.stars[end, row, 1], mesh.stars[end, row, 2]
            b, c = at(mesh.vertices, second), at(mesh.vertices, third)
            before = area_vector(a, b, c)
            worst_before = min(worst_before, roundness(a, b, c, before))
            if _either(gone, second, third) or _either(kept, second, third):
                continue
            after = area_vector(place, b, c)
            agreement = dot(before, after)
            least = _LEAST_COSINE**2 * dot(before, before) * dot(after, after)
            if agreement * abs(agreement) <= least:
                return False
            worst_after = min(worst_after, roundness(place, b, c, after))
    return worst_after >= worst_before


@inlined
def _keeps_topology(mesh: Collapsing, gone: int, kept: int, counts: tuple[int, int]) -> bool:
    """Whether the merge pinches no neck, doubles no face, and keeps each seam and patch."""
    stars = mesh.stars
    for row in range(counts[0]):
        b, c = stars[0, row, 1], stars[0, row, 2]
        if _either(kept, b, c):
            if mesh.on_seam[gone] and _is_seam(mesh, counts[0], b + c - kept):
                return False
            continue
        for other in range(counts[1]):
            d, e = stars[1, other, 1], stars[1, other, 2]
            has_b, has_c = _either(b, d, e), _either(c, d, e)
            if has_b and has_c:
                return False
            if (has_b or has_c) and not _has_face(stars, counts[0], kept, b if has_b else c):
                return False
    return not mesh.on_seam[gone] or _follows_seam(mesh, counts[0], kept)


@inlined
def _either(vertex: int, one: int, other: int) -> bool:
    return (vertex == one) | (vertex == other)


@inlined
def _has_face(stars: Ints, count: int, one: int, other: int) -> bool:
    """Whether the vertex that is to go has a face with these two."""
    for row in range(count):
        b, c = stars[0, row, 1], stars[0, row, 2]
        if (b == one and c == other) or (b == other and c == one):
            return True
    return False


@kernel
def _is_seam(mesh: Collapsing, count: int, neighbour: int) -> bool:
    """Whether patches meet along the edge from the vertex that is to go to this neighbour."""
    patch = -1
    for row in range(count):
        if mesh.stars[0, row, 1] == neighbour or mesh.stars[0, row, 2] == neighbour:
            if patch >= 0 and patch != mesh.patch[mesh.stars[0, row, 0]]:
                return True
            patch = mesh.patch[mesh.stars[0, row, 0]]
    return False


@kernel
def _follows_seam(mesh: Collapsing, count: int, kept: int) -> bool:
    """Whether just one seam passes through the vertex that is to go, and leads to `kept`."""
    onward = -1
    for row in range(count):
        for column in range(1, 3):
            neighbour = mesh.stars[0, row, column]
            if neighbour != kept and neighbour != onward and _is_seam(mesh, count, neighbour):
                if onward >= 0:
                    return False
                onward = neighbour
    return _is_seam(mesh, count, kept)


@inlined
def _merge(mesh: Collapsing, gone: int, kept: int) -> None:
    """Removes the faces on the edge, and hands the other faces and the planes to `kept`."""
    corner = mesh.first_corner[gone]
    while corner >= 0:
        following = mesh.next_corner[corner]
        first = corner - corner % 3
        if kept in (mesh.corners[first], mesh.corners[first + 1], mesh.corners[first + 2]):
            mesh.corners[first] = mesh.corners[first + 1] = mesh.corners[first + 2] = -1
        else:
            mesh.corners[corner] = kept
            mesh.next_corner[corner] = mesh.first_corner[kept]
            mesh.first_corner[kept] = corner
        corner = following
    for term in range(11):
        mesh.quadrics[kept, term] += mesh.quadrics[gone, term]
    mesh.merged_into[gone] = kept
