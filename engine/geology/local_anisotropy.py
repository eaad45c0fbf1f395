"""Local angles of anisotropy, from the lie of the nearest surface."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ..blocks.grid import Blocks
from ..core.arrays import Columns, Floats, floats
from ..core.errors import InputError
from ..core.tile_runner import abandonable, checkpoint
from ..geometry.angles import sin_cos
from ..geometry.ellipsoid import angles_along, angles_in_plane
from ..meshes.mesh import Mesh, vector_areas

_PIECES = 50_000  # about how many triangles a coarse mesh is cut into
_NEIGHBOURS = 64  # the most cells that one normal is smoothed over


class LocalAnisotropy:
    """A job that gives each block the orientation of the nearest part of a mesh.

    Its columns are `azimuth`, `dip` and `rake`, which are GSLIB's angles in degrees, and the
    `distance` to the mesh. Lengths are in the unit of the coordinates.

    The minor axis is the mean normal of the mesh within about `smoothing` of its nearest point: the
    first eigenvector of the sum of area · n nᵀ, so that which way a triangle faces does not matter.
    The major axis lies in that plane: under the bearing `trend`, or else at Leapfrog's `pitch`,
    where 0 is along strike and 90 down dip.
    """

    def __init__(
        self, mesh: Mesh, *, trend: float | None = None, pitch: float = 0.0, smoothing: float = 0.0
    ) -> None:
        self._trend = trend
        self._pitch = pitch
        self._tree, self._normals = _indexed_normals(mesh, smoothing)

    def __call__(self, blocks: Blocks) -> Columns:
        distance, nearest = self._tree.query(blocks.centre)
        normal = self._normals[nearest]
        east, north, up = (normal * np.where(normal[:, 2:] < 0, -1, 1)).round(12).T + 0.0
        dip = np.degrees(np.arctan2(np.hypot(east, north), up))
        dip_direction = np.where(dip > 0, np.degrees(np.arctan2(east, north)), 90)
        angles = angles_in_plane(dip_direction, dip, self._pitch)
        if self._trend is not None:
            sine, cosine = sin_cos(np.array(self._trend))
            major = np.cross(normal, np.array([cosine, -sine, 0.0]))
            length = np.linalg.norm(major, axis=1, keepdims=True)
            # A plane that stands along the bearing holds the bearing itself.
            major = np.where(
                length > 1e-9, major / length.clip(1e-9), np.array([sine, cosine, 0.0])
            )
            angles = angles_along(major, np.cross(normal, major))
        azimuth, plunge, rake = angles.round(2).T
        return {"azimuth": azimuth, "dip": plunge, "rake": rake, "distance": distance}


@abandonable
def _indexed_normals(mesh: Mesh, smoothing: float) -> tuple[cKDTree, Floats]:
    """A tree of the centres of small pieces of a mesh, and the unit normal at each."""
    total = float(np.linalg.norm(mesh.areas, axis=1).sum())
    if not total > 0:
        raise InputError("The surface has no area.")
    corners = _pieces(mesh.corners, 2 * (total / _PIECES) ** 0.5)
    areas = vector_areas(corners)
    centres = corners.mean(axis=1)
    size = np.linalg.norm(areas, axis=1)
    areas, centres, size = areas[size > 0], centres[size > 0], size[size > 0]
    tensors = areas[:, :, None] * areas[:, None] / size[:, None, None]
    # With SciPy's usual tree, a block far from the mesh takes many times as long.
    tree = cKDTree(centres, leafsize=64, balanced_tree=False, compact_nodes=False)
    if smoothing > 0:
        tensors = _smoothed(centres, tensors, smoothing)
    return tree, floats(np.linalg.eigh(tensors)[1][:, :, 2])


def _pieces(corners: Floats, longest: float) -> Floats:
    """Halves triangles across their longest side, so that the nearest centre is near enough."""
    done = []
    while len(corners):
        checkpoint()
        sides = np.linalg.norm(corners - np.roll(corners, -1, axis=1), axis=2)
        long = (sides.max(axis=1) > longest) & (len(corners) < 20 * _PIECES)
        done.append(corners[~long])
        order = (sides[long].argmax(axis=1)[:, None] + np.arange(3)) % 3
        a, b, c = np.take_along_axis(corners[long], order[:, :, None], 1).swapaxes(0, 1)
        middle = (a + b) / 2
        corners = np.concatenate([np.stack([a, middle, c], 1), np.stack([middle, b, c], 1)])
    return np.concatenate(done)


def _smoothed(centres: Floats, tensors: Floats, radius: float) -> Floats:
    """Sums the tensors within `radius` of each centre, with weights of (1 - (d / radius)²)².

    They are gathered into cells first, so that the work does not grow with the radius.
    """
    index = np.floor((centres - centres.min(axis=0)) / (radius / 3))
    cell = np.unique(index, axis=0, return_inverse=True)[1].ravel()
    middle = np.column_stack([np.bincount(cell, axis) / np.bincount(cell) for axis in centres.T])
    sums = np.column_stack([np.bincount(cell, term) for term in tensors.reshape(-1, 9).T])
    tree = cKDTree(middle)
    smoothed = []
    for batch in np.array_split(centres, len(centres) // 4096 + 1):
        checkpoint()
        distance, near = tree.query(batch, _NEIGHBOURS, distance_upper_bound=radius)
        weight = (1 - np.minimum(distance / radius, 1) ** 2) ** 2
        smoothed.append(np.einsum("ij,ijk->ik", weight, sums[near.clip(max=len(sums) - 1)]))
    return floats(np.concatenate(smoothed).reshape(-1, 3, 3))
