"""Removing bodies and cavities that are far smaller than a cell, and so mean nothing."""

from __future__ import annotations

import numpy as np

from ..core.arrays import Floats, Ints, floats, ints
from ..core.tile_runner import checkpoint
from ..geometry.linked_groups import components
from ..meshes.mesh import vector_areas
from ..meshes.topology import Edges
from .contacts import OUTSIDE, Contacts

_SPECK = 0.05  # of a cell's volume
_OF_SOLID = 0.01  # a greater share of its solid is no speck, however small it is


def without_specks(contacts: Contacts) -> Contacts:
    """The contacts, with each speck given to the neighbour that it touches most."""
    sides = contacts.sides.copy()
    for label in np.unique(sides).tolist():
        checkpoint()
        rows, column = np.nonzero((sides == label) & (sides[:, :1] != sides[:, 1:]))
        if not len(rows):
            continue
        faces = np.where(column[:, None], contacts.faces[rows, ::-1], contacts.faces[rows])
        shell, volumes, areas = _shells(contacts.vertices, faces)
        most = _SPECK if label == OUTSIDE else min(_SPECK, _OF_SOLID * volumes.sum())
        least = -1e-12  # a flat speck may come out so by rounding
        for speck in np.flatnonzero((volumes > least) & (volumes < most)):
            mine = np.flatnonzero(shell == speck)
            touched = np.bincount(sides[rows[mine], 1 - column[mine]] - OUTSIDE, areas[mine])
            sides[rows[mine], column[mine]] = touched.argmax() + OUTSIDE
    left = sides[:, 0] != sides[:, 1]
    return Contacts(contacts.vertices, contacts.faces[left], sides[left], contacts.wall[left])


def _shells(vertices: Floats, faces: Ints) -> tuple[Ints, Floats, Floats]:
    """Each face's shell, the signed volume of each shell, and the area of each face."""
    edge = Edges(faces).edge
    face_at_edge = np.empty(edge.max() + 1, dtype=np.int64)
    face_at_edge[edge] = face = np.arange(len(edge)) // 3
    shell = components(len(faces), face, face_at_edge[edge])
    _, first, shell = np.unique(shell, return_index=True, return_inverse=True)
    corners = vertices[faces] - vertices[faces[first[shell], :1]]
    areas = vector_areas(corners)
    volumes = np.bincount(shell, (corners[:, 0] * areas).sum(axis=1) / 3)
    return ints(shell), floats(volumes), floats(np.linalg.norm(areas, axis=1))
