"""Makes meshes from faces that name their vertices by number."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...engine.core.arrays import Floats, Ints, ints, numbers_within
from ...engine.core.errors import InputError
from ...engine.core.tile_runner import checkpoint
from ...engine.meshes.mesh import Mesh


def vertex_indices(ids: Floats, wanted: Floats) -> Ints:
    """Finds the vertices that faces name, among vertices that have numbers (`ids`) of their own."""
    order = np.argsort(ids, kind="stable")
    known = ids[order]
    repeated = known[1:] == known[:-1]
    if repeated.any():
        raise InputError("Two vertices have the number {id:.12g}.", id=known[repeated.argmax()])
    places = np.searchsorted(known, wanted)
    lacking = wanted[np.append(known, np.nan)[places] != wanted]
    if len(lacking):
        raise InputError("A face names the vertex {id:.12g}, and there is none.", id=lacking[0])
    return ints(order[places])


def meshes_by_group(
    vertices: Floats, corners: Ints, counts: Ints, group: Ints
) -> Iterator[tuple[int, Mesh]]:
    """Gives each group's number, in order, and a mesh of its faces with only its own vertices.

    `corners` is the vertex indices of all the faces, end to end. `counts` is how many each face
    has, and `group` the number of its group.
    """
    if len(corners) and not 0 <= corners.min() <= corners.max() < len(vertices):
        raise InputError("A face names a vertex that the file does not have. Export it again.")
    if not len(group):
        return
    if (group == group[0]).all():
        yield int(group[0]), Mesh.from_polygons(vertices, corners, counts)
        return
    order = np.argsort(group, kind="stable")
    starts = np.cumsum(counts) - counts
    for faces in np.split(order, np.flatnonzero(np.diff(group[order])) + 1):
        checkpoint()
        group_corners = corners[
            np.repeat(starts[faces], counts[faces]) + numbers_within(counts[faces])
        ]
        used, local = np.unique(group_corners, return_inverse=True)
        yield int(group[faces[0]]), Mesh.from_polygons(vertices[used], ints(local), counts[faces])
