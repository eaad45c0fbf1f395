"""Thinning the triangles of contacts, so that few are left and none crosses another.

Space is cut into boxes, which are thinned apart, on all cores. A face that is not wholly within one
box stays as it is, so what changes in one box cannot meet what changes in another. Where faces come
to cross, the box is done again with more care there. Larger boxes then thin what lay between.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.spatial import KDTree

from ..core.arrays import Flags, Floats, Ints, floats, ints, run_starts
from ..core.tile_runner import checkpoint, map_tiles
from ..meshes.mesh import Mesh
from ..meshes.piercing import pierce
from ..meshes.triangle_index import index_triangles
from .collapsing import Collapsing, collapse_edges
from .contacts import OUTSIDE, Contacts
from .following import CORNERS

_TOLERANCE = 0.05  # how far a contact may move in each round of boxes, in cells
_OF_THICKNESS = 0.015  # and as a share of the mean thickness of the solid on either side
_BOXES = ((24, 0.5), (96, 12.5))  # each round's size of box, and its shift, in cells
_CARE = (0.3, 0.1, 0, 0, 0, 0, 0, 0)  # each new attempt multiplies the tolerance at a crossing


def thinned(
    contacts: Contacts, progress: Callable[[float], None], fineness: Floats | float = 1.0
) -> Contacts:
    """The same contacts in fewer triangles. Each vertex's `fineness` scales how far it may move."""
    if not len(contacts.faces):
        return contacts
    tolerances = fineness * _tolerances(contacts)
    for done, (size, shift) in enumerate(_BOXES):
        boxes = _Boxes(contacts, tolerances, size, shift)
        vertices, faces = contacts.vertices.copy(), contacts.faces.copy()
        members = boxes.members()
        results = map_tiles(partial(_thinned_box, boxes), enumerate(members))
        for number, (rows, new_faces, moved, places) in results:
            faces[rows] = new_faces
            vertices[moved] = places
            progress((done + (number + 1) / len(members)) / len(_BOXES))
        left = faces[:, 0] >= 0
        contacts = Contacts(vertices, faces[left], contacts.sides[left], contacts.wall[left])
    return contacts


def _tolerances(contacts: Contacts) -> Floats:
    """How far the surface may move at each vertex, which is less on a thin solid."""
    areas = Mesh(contacts.vertices, contacts.faces).areas
    cones = np.einsum("ij,ij->i", contacts.vertices[contacts.faces[:, 0]], areas) / 3
    sizes = np.sqrt(np.einsum("ij,ij->i", areas, areas))
    behind, in_front = (contacts.sides - OUTSIDE).T
    count = behind.max() + 1
    volume = np.bincount(behind, cones, count) - np.bincount(in_front, cones, count)
    area = np.bincount(behind, sizes, count) + np.bincount(in_front, sizes, count)
    of_solid = _OF_THICKNESS * 2 * np.abs(volume) / np.maximum(area, 1e-300)
    tolerances = np.full(len(contacts.vertices), _TOLERANCE)
    for solid in np.argsort(-of_solid):
        if solid and of_solid[solid] < _TOLERANCE:
            tolerances[contacts.faces[(behind == solid) | (in_front == solid)]] = of_solid[solid]
    return tolerances


class _Boxes:
    """One round's boxes. No face is as long as a box."""

    def __init__(self, contacts: Contacts, tolerances: Floats, size: int, shift: float) -> None:
        self.contacts = contacts
        self._size = size
        self._shift = shift
        self._steps = ints((contacts.vertices + shift) // size)
        self._shape = tuple(self._steps.max(axis=0) + 1)
        self.of_vertex = np.ravel_multi_index(tuple(self._steps.T), self._shape)
        a, b, c = self.of_vertex[contacts.faces].T
        self.straddles = (a != b) | (a != c)
        self.tolerances = tolerances.copy()
        self.tolerances[contacts.faces[self.straddles]] = 0
        behind, in_front = (contacts.sides - OUTSIDE).T
        labels = behind.max() + 1
        self.patch = ints((contacts.wall * labels + behind) * labels + in_front)

    def members(self) -> list[tuple[int, Ints]]:
        """Each box's number, with the faces that may reach into it."""
        faces = self.contacts.faces
        within, across = np.flatnonzero(~self.straddles), np.flatnonzero(self.straddles)
        steps = self._steps[faces[across]]
        low, high = steps.min(axis=1), steps.max(axis=1)
        keys = [self.of_vertex[faces[within, 0]] * len(faces) + within]
        for corner in CORNERS:
            reaches = (low + corner <= high).all(axis=1)
            box = np.ravel_multi_index(tuple((low[reaches] + corner).T), self._shape)
            keys.append(box * len(faces) + across[reaches])
        box, rows = np.divmod(np.sort(np.concatenate(keys)), len(faces))
        starts = np.flatnonzero(run_starts(box))
        return list(zip(box[starts].tolist(), np.split(rows, starts[1:]), strict=True))

    def bounds(self, box: int) -> Floats:
        low = floats(np.unravel_index(box, self._shape)) * self._size - self._shift
        return floats([low, low + self._size])


def _thinned_box(boxes: _Boxes, member: tuple[int, Ints]) -> tuple[Ints, Ints, Ints, Floats]:
    """Some faces and their new vertices, or -1 if they go. Then some vertices and their places."""
    box, rows = member
    used, faces = np.unique(boxes.contacts.faces[rows], return_inverse=True)
    is_free = (boxes.of_vertex[used] == box) & (boxes.tolerances[used] > 0)
    vertices, faces = _without_crossing(
        boxes.contacts.vertices[used],
        ints(faces.reshape(-1, 3)),
        boxes.patch[rows],
        boxes.tolerances[used] * is_free,
        boxes.bounds(box),
    )
    within = ~boxes.straddles[rows]
    renumbered = np.append(used, -1)[faces[within]]
    return rows[within], renumbered, used[is_free], vertices[is_free]


def _without_crossing(
    vertices: Floats, faces: Ints, patch: Ints, tolerances: Floats, box: Floats
) -> tuple[Floats, Ints]:
    """Collapses edges until an attempt leaves no crossing. If none does, nothing changes."""
    for care in _CARE:
        checkpoint()
        mesh = Collapsing.of(vertices, faces, patch, tolerances, box)
        collapse_edges(mesh)
        new_faces = mesh.corners.reshape(-1, 3)
        at_fault = _near_crossings(mesh.vertices, new_faces[new_faces[:, 0] >= 0])
        if not at_fault.any():
            return mesh.vertices, new_faces
        survivor = mesh.merged_into
        while (survivor[survivor] != survivor).any():
            survivor = survivor[survivor]
        tolerances = np.where(at_fault[survivor], care * tolerances, tolerances)
    return vertices, faces


def _near_crossings(vertices: Floats, faces: Ints) -> Flags:
    """Flags the vertices of faces near which an edge passes through a face."""
    corners = vertices[faces]
    one, other = faces.ravel(), faces[:, [1, 2, 0]].ravel()
    keys = np.sort(np.minimum(one, other) * len(vertices) + np.maximum(one, other))
    start, end = (vertices[ends] for ends in np.divmod(keys[run_starts(keys)], len(vertices)))
    edge, share = pierce(index_triangles(corners), start, end, slack=-1e-8)
    at_fault = np.zeros(len(vertices), dtype=bool)
    if len(edge):
        crossings = KDTree(start[edge] + share[:, None] * (end[edge] - start[edge]))
        middles = corners.mean(axis=1)
        radii = np.linalg.norm(corners - middles[:, None], axis=2).max(axis=1)
        at_fault[faces[crossings.query(middles)[0] <= radii]] = True
    return at_fault
