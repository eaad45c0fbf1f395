"""Opening the edges along which a solid touches itself, as it may where two zeros coincide."""

from __future__ import annotations

import numpy as np

from ..core.arrays import Ints, ints
from ..core.tile_runner import checkpoint
from ..meshes.topology import Edges
from .contacts import OUTSIDE, Contacts

_GAP = 1e-3  # as a share of the faces beside the edge


def without_pinches(contacts: Contacts) -> Contacts:
    """The contacts, with just two faces of each solid at each edge."""
    while len(contacts.faces):
        edges = Edges(contacts.faces)
        crowded = np.flatnonzero(edges.sharing > 3)
        crowded = crowded[np.argsort(edges.edge[crowded], kind="stable")]
        face_count = len(contacts.faces)
        is_changed = np.zeros(face_count, dtype=bool)
        for sides in np.split(crowded, np.flatnonzero(np.diff(edges.edge[crowded])) + 1):
            checkpoint()
            if len(sides) and not is_changed[sides // 3].any():
                wedge = _pinched_wedge(contacts, sides)
                if wedge is not None:
                    contacts = _drawn_back(contacts, *wedge)
                    is_changed[sides // 3] = True
        if len(contacts.faces) == face_count:
            break
    return contacts


def _pinched_wedge(contacts: Contacts, sides: Ints) -> tuple[Ints, int] | None:
    """The two sides and the label of the narrowest wedge whose solid has another at this edge.

    Side s runs from corner s % 3 of face s // 3.
    """
    start, end, apex = (contacts.faces[sides // 3, (sides + k) % 3] for k in range(3))
    axis = contacts.vertices[end[0]] - contacts.vertices[start[0]]
    arms = np.cross(axis, contacts.vertices[apex] - contacts.vertices[start[0]])
    angle = np.arctan2(np.cross(arms[0], arms) @ axis, arms @ arms[0] * np.linalg.norm(axis))
    order = np.argsort(angle)
    width = np.diff(angle[order], append=angle.min() + 2 * np.pi)
    label = contacts.sides[sides // 3, ints(start == start[0])][order]
    is_repeated = (label[:, None] == label).sum(axis=1) > 1
    candidates = np.flatnonzero(is_repeated & (label != OUTSIDE))
    if not len(candidates):
        return None
    narrowest = candidates[width[candidates].argmin()]
    one, other = order[narrowest], order[(narrowest + 1) % len(order)]
    return sides[[one, other]], int(label[narrowest])


def _drawn_back(contacts: Contacts, wedge: Ints, label: int) -> Contacts:
    """Draws the middle of a wedge's edge back into it. The solids beside it fill the gap."""
    rows = wedge // 3
    start, end, apex = (contacts.faces[rows, (wedge + k) % 3] for k in range(3))
    middle = (contacts.vertices[start[0]] + contacts.vertices[end[0]]) / 2
    place = middle + _GAP * (contacts.vertices[apex] - middle).sum(axis=0)
    new = np.full(2, len(contacts.vertices))
    faces = np.vstack([contacts.faces, np.column_stack([new, end, apex])])
    faces[rows] = np.column_stack([start, new, apex])
    sides = np.vstack([contacts.sides, contacts.sides[rows]])
    wall = np.append(contacts.wall, contacts.wall[rows])
    beside = contacts.sides[rows].sum(axis=1) - label
    if beside[0] != beside[1]:
        # This face carries on the first, with the solid beyond the wedge in place of its own.
        faces = np.vstack([faces, [start[0], end[0], new[0]]])
        sides = np.vstack([sides, np.where(sides[rows[0]] == label, beside[1], beside[0])])
        wall = np.append(wall, wall[rows[0]])
    return Contacts(np.vstack([contacts.vertices, place]), faces, sides, wall)
