"""A pit's blocks as a surface."""

from __future__ import annotations

import numpy as np

from ..blocks.grid import to_world
from ..core.arrays import Flags, Floats, Ints
from ..core.tile_runner import abandonable
from ..meshes.mesh import Mesh
from .pit_frame import PitFrame

_LEAN = 1e-3
"""How far a wall's foot is from the side of its block, as a share of the block. A surface has one
elevation at each place, so its walls cannot be quite upright."""


@abandonable
def pit_shell(frame: PitFrame, mined: Flags) -> Mesh | None:
    """The floor and walls of the cells [z, y, x] that are mined, or None if they hold no rock.

    It follows the blocks, so the rock between it and the ground is the pit's own.
    """
    grid = frame.grid
    is_dug = (mined & (frame.rock > 0)).any(axis=0)
    if not is_dug.any():
        return None
    floor = grid.origin[2] + mined.argmax(axis=0) * grid.size[2]
    # Round the pit, the walls go up to the neighbouring ground.
    height = np.pad(np.where(is_dug, floor, frame.ground), 1, mode="edge")
    is_dug = np.pad(is_dug, 1)
    corners = _corner_vertices(height)
    faces = _faces(is_dug)
    triangles = corners.reshape(-1, 3)[faces]
    side = triangles[:, 1:, :2] - triangles[:, :1, :2]
    has_area = side[:, 0, 0] * side[:, 1, 1] > side[:, 0, 1] * side[:, 1, 0]
    local = triangles[has_area] * (grid.size[0], grid.size[1], 1)
    world = to_world(local, np.array(grid.azimuth)) + np.array([*grid.origin[:2], 0])
    return Mesh.from_triangles(world)


def _corner_vertices(height: Floats) -> Floats:
    """Four vertices for each column, on a grid twice as fine, with x and y counted in columns.

    They lean in from a corner only where a wall meets it, so that a level floor stays in one piece.
    """
    elevation = height.repeat(2, axis=0).repeat(2, axis=1)
    j, i = np.indices(elevation.shape)
    round_corner = np.pad(elevation, 1, mode="edge")
    round_corner = round_corner.reshape(len(height) + 1, 2, height.shape[1] + 1, 2)
    is_step = np.ptp(round_corner, axis=(1, 3))[(j + 1) // 2, (i + 1) // 2] > 0
    lean = np.where(is_step, _LEAN, 0)
    x = (i + 1) // 2 - 1 + np.where(i % 2, -lean, lean)
    y = (j + 1) // 2 - 1 + np.where(j % 2, -lean, lean)
    return np.stack([x, y, elevation], axis=-1)


def _faces(is_dug: Flags) -> Ints:
    """Two triangles for each square of the fine grid that has a corner in a dug column."""
    dug = is_dug.repeat(2, axis=0).repeat(2, axis=1)
    vertex = np.arange(dug.size).reshape(dug.shape)
    squares = np.stack([vertex[:-1, :-1], vertex[:-1, 1:], vertex[1:, 1:], vertex[1:, :-1]], -1)
    squares = squares[dug.ravel()[squares].any(axis=-1)]
    return squares[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)
