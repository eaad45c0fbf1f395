"""Tubes round line segments, which is how a 3D view gives drillholes their thickness."""

from __future__ import annotations

import numpy as np

from ..core.arrays import Floats, Ints

SIDES = 6
TRIANGLES = 4 * SIDES - 4
"""In one tube, with its two ends."""
_MOST_TURN = np.radians(1.0)  # within one run
_GAP = 1e-3  # segments whose ends are closer than this touch


def joined_runs(segments: Floats, classes: Ints) -> tuple[Floats, Ints]:
    """Joins consecutive segments of one class that touch and are nearly in line.

    `segments` has shape (n, 2, 3). Those with no length, or with no place, are dropped.
    """
    lengths = np.linalg.norm(segments[:, 1] - segments[:, 0], axis=1)
    kept = lengths > 0
    segments = segments[kept]
    classes = classes[kept]
    if not len(segments):
        return segments, classes
    directions = (segments[:, 1] - segments[:, 0]) / lengths[kept, None]
    turns = np.arccos((directions[1:] * directions[:-1]).sum(axis=1).clip(-1, 1))
    turned = np.concatenate([[0], np.cumsum(turns)]) // _MOST_TURN
    is_apart = np.abs(segments[1:, 0] - segments[:-1, 1]).max(axis=1) > _GAP
    breaks = np.flatnonzero(is_apart | (np.diff(classes) != 0) | (np.diff(turned) != 0))
    first = np.concatenate([[0], breaks + 1])
    last = np.concatenate([breaks, [len(segments) - 1]])
    return np.stack([segments[first, 0], segments[last, 1]], axis=1), classes[first]


def tubes(segments: Floats, radius: float) -> Floats:
    """A closed prism round each segment, as triangles that face outwards: shape (n, 3, 3)."""
    along = segments[:, 1] - segments[:, 0]
    along /= np.linalg.norm(along, axis=1, keepdims=True)
    across = np.cross(along, np.eye(3)[np.abs(along).argmin(axis=1)])
    across /= np.linalg.norm(across, axis=1, keepdims=True)
    angles = np.linspace(0, 2 * np.pi, SIDES, endpoint=False)[:, None]
    ring = across[:, None] * np.cos(angles) + np.cross(along, across)[:, None] * np.sin(angles)
    vertices = (segments[:, :, None] + radius * ring[:, None]).reshape(-1, 2 * SIDES, 3)
    faces = []
    for corner in range(SIDES):
        following = (corner + 1) % SIDES
        faces.append((corner, following, following + SIDES))
        faces.append((corner, following + SIDES, corner + SIDES))
    for corner in range(1, SIDES - 1):
        faces.append((0, corner + 1, corner))
        faces.append((SIDES, SIDES + corner, SIDES + corner + 1))
    return np.asarray(vertices[:, faces].reshape(-1, 3, 3))
