"""Makes meshes from faces that name their vertices by number."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...engine.core.arrays import Floats, Ints, counting, ints
from ...engine.core.errors import InputError
from ...engine.core.tile_runner import checkpoint
from ...engine.meshes.mesh import Mesh


def places_of(ids: Floats, wanted: Floats) -> Ints:
    """Where each vertex that a face names is, among vertices that have numbers of their own."""
    order = np.argsort(ids, kind="stable")
    known = ids[order]
    if (twice := known[1:] == known[:-1]).any():
        raise InputError("Two vertices have the number {id:.12g}.", id=known[twice.argmax()])
    at = np.searchsorted(known, wanted)
    if (lacking := np.append(known, np.nan)[at] != wanted).any():
        raise InputError(
            "A face names the vertex {id:.12g}, and there is none.", id=wanted[lacking][0]
        )
    return ints(order[at])


def grouped(
    vertices: Floats, corners: Ints, counts: Ints, group: Ints
) -> Iterator[tuple[int, Mesh]]:
    """A mesh of each group of faces, in order of their numbers, with only its own vertices."""
    if len(corners) and not 0 <= corners.min() <= corners.max() < len(vertices):
        raise InputError("A face names a vertex that the file does not have. Export it again.")
    if len(group) and (group == group[0]).all():
        yield int(group[0]), Mesh.from_polygons(vertices, corners, counts)
        return
    order, starts = np.argsort(group, kind="stable"), np.cumsum(counts) - counts
    for faces in np.split(order, np.flatnonzero(np.diff(group[order])) + 1) if len(order) else ():
        checkpoint()
        own = corners[np.repeat(starts[faces], counts[faces]) + counting(counts[faces])]
        used, local = np.unique(own, return_inverse=True)
        yield int(group[faces[0]]), Mesh.from_polygons(vertices[used], ints(local), counts[faces])
