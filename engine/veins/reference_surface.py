"""The curved surface that a vein's walls stand on: through its intercepts, or a given one."""

from __future__ import annotations

import numpy as np
from scipy.spatial import Delaunay, cKDTree

from ..core.arrays import Floats, Ints, floats, ints
from ..core.errors import InputError
from ..geometry.linked_groups import components
from ..implicit.function import ImplicitFunction
from ..meshes.mesh import Mesh
from .fold import Fold
from .plane import Plane, dots
from .sheets import Sheets, trace_sheets

LITTLE_STEEP = 0.03
"""The share of a vein's area that may be over 60° from its reference surface, without remark."""
_FEWEST_POINTS = 12
_MOST_POINTS = 400
_LIMB = 6  # so many linked intercepts are a sheet, and not a stray
_SAMPLES = 20_000


def fold_through(entries: Floats, exits: Floats, hole: Ints) -> Fold | None:
    """A curved surface through the middles of one lens's intercepts, or None if a plane serves.

    It is also None if the middles lie on no smooth sheet, as when they zigzag between two veins.
    """
    middles = (entries + exits) / 2
    plane = Plane.through(middles)
    if len(middles) < _FEWEST_POINTS or not plane.spacing:
        return None
    width = float(np.median(np.linalg.norm(exits - entries, axis=1)))
    rows = _spread_out(middles, min(width, plane.spacing / 2))
    over_plane = _steep_share(plane.local(middles[rows]))
    if over_plane <= LITTLE_STEEP or len(rows) < _FEWEST_POINTS:
        return None
    sheets = trace_sheets(entries[rows], exits[rows], hole[rows])
    fold = Fold.along(middles[rows], _links_along(sheets), smoothing=0.5)
    if fold is None or _steep_share(fold.local(middles[rows])) > over_plane / 2:
        return None
    return fold


def fold_of_mesh(mesh: Mesh, near: Floats) -> Fold:
    """Unfolds the part of a surface that is round the points `near`."""
    xyz, normals = _sampled(mesh, near)
    rows = _spread_out(xyz, 0.0)
    xyz, normals = xyz[rows], normals[rows]
    fold = None
    if len(xyz) >= _FEWEST_POINTS:
        neighbours = cKDTree(xyz).query(xyz, _FEWEST_POINTS)[1][:, 1:]
        steps = xyz[neighbours] - xyz[:, None]
        across = np.abs(dots(steps, normals[:, None]))
        one, column = np.nonzero(across < 0.6 * np.linalg.norm(steps, axis=2))
        links = np.unique(np.sort([one, neighbours[one, column]], axis=0), axis=1).T
        fold = Fold.along(xyz, ints(links), smoothing=0.05)
    if fold is None or np.abs(fold.local(xyz)[:, 2]).mean() > 0.01 * np.ptp(xyz, axis=0).max():
        raise InputError(
            "The reference surface must be one open sheet that passes near the vein's points. "
            "Check that it is not a closed solid, nor in pieces, nor somewhere else."
        )
    return fold


def _sampled(mesh: Mesh, near: Floats) -> tuple[Floats, Floats]:
    """Points spread evenly over a mesh within reach of some others, and its normal at each."""
    reach = np.ptp(near, axis=0).max() / 2
    low, high = near.min(axis=0) - reach, near.max(axis=0) + reach
    corners = mesh.corners
    order = np.lexsort(corners.mean(axis=1).T)
    order = order[((corners.max(axis=1) >= low) & (corners.min(axis=1) <= high)).all(axis=1)[order]]
    areas = mesh.areas[order]
    sizes = np.linalg.norm(areas, axis=1)
    if not sizes.sum() > 0:
        return np.empty((0, 3)), np.empty((0, 3))
    count = np.arange(_SAMPLES) + 0.5
    face = np.searchsorted(sizes.cumsum(), count / _SAMPLES * sizes.sum())
    shares = np.sort(np.outer(count, (0.7548776662, 0.5698402910)) % 1)  # Roberts's sequence
    xyz = np.einsum("ij,ijk->ik", np.diff(shares, prepend=0, append=1), corners[order[face]])
    within = ((xyz >= low) & (xyz <= high)).all(axis=1)
    return floats(xyz[within]), floats((areas[face] / sizes[face, None])[within])


def _spread_out(xyz: Floats, least_gap: float) -> Ints:
    """The rows of a few hundred points at most, each in turn the farthest from those before it."""
    if not len(xyz):
        return ints([])
    rows = [int(np.lexsort(xyz.T)[0])]
    gaps = np.full(len(xyz), np.inf)
    while len(rows) < _MOST_POINTS:
        gaps = np.minimum(gaps, np.linalg.norm(xyz - xyz[rows[-1]], axis=1))
        if gaps.max() <= least_gap:
            break
        rows.append(int(gaps.argmax()))
    return np.sort(rows)


def _links_along(sheets: Sheets) -> Ints:
    """The links along a sheet, and all those of the few intercepts that they leave unattached."""
    part = components(len(sheets.sheet), *sheets.links[sheets.along].T)
    is_loose = np.bincount(part)[part] < _LIMB
    return ints(sheets.links[sheets.along | is_loose[sheets.links].any(axis=1)])


def _steep_share(local: Floats) -> float:
    """The share of the area of a surface through these heights that is steeper than 60°."""
    flat = local[:, :2]
    axes = np.linspace(flat.min(axis=0), flat.max(axis=0), 60).T
    nodes = np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, 2)
    nodes = nodes[Delaunay(flat, qhull_options="QJ").find_simplex(nodes) >= 0]
    areas = np.sqrt(1 + (ImplicitFunction(flat, local[:, 2]).gradient(nodes) ** 2).sum(axis=1))
    return float(areas[areas > 2].sum() / max(areas.sum(), 1))
