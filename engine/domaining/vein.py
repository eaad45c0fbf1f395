"""A vein's solid, from points on its two walls."""

from __future__ import annotations

import numpy as np
from scipy.interpolate import RBFInterpolator
from scipy.spatial import ConvexHull, Delaunay, cKDTree

from ..arrays import Floats, floats, points
from ..errors import InputError
from ..geometry.clusters import places
from ..geometry.ellipsoid import angles_of
from ..geometry.mesh import Mesh, vector_areas
from ..messages import Log
from ..tiles import checkpoint

_MOST_NODES, _GLOBAL_FIT = 250_000, 3000


def vein_frame(xyz: Floats) -> Floats:
    """Two axes in the points' best plane, and its upward normal."""
    _, spread, axes = np.linalg.svd(xyz - xyz.mean(axis=0), full_matrices=False)
    if len(xyz) < 6 or not spread[1] > 1e-3 * spread[0]:
        raise InputError("A vein needs at least three points on each wall, and not in one line.")
    normal = axes[2] * np.sign(axes[2, 2] or 1)
    return floats([axes[0], np.cross(normal, axes[0]), normal])


def hanging_and_foot(entries: Floats, exits: Floats) -> tuple[Floats, Floats]:
    """Of each pair, the hanging wall's is the one above the points' best plane, or else higher."""
    try:
        normal = vein_frame(np.tile((entries + exits) / 2, (2, 1)))[2]
    except InputError:
        normal = np.array([0.0, 0.0, 1.0])
    swapped = ((entries - exits) @ normal < 0)[:, None]
    return np.where(swapped, exits, entries), np.where(swapped, entries, exits)


def vein(
    hanging: Floats,
    foot: Floats,
    *,
    step: float | None = None,
    extension: float | None = None,
    reach: float | None = None,
    thinnest: float | None = None,
    log: Log | None = None,
) -> Mesh:
    """Each wall is interpolated over the points' best plane, and passes through its own.

    It covers their outline and `extension` beyond, but nothing further than `reach` from a point.
    Where the walls would be closer than `thinnest`, both move apart.
    """
    log, walls = log or Log(), [np.unique(points(wall), axis=0) for wall in (hanging, foot)]
    every = np.vstack(walls)
    centre = every.mean(axis=0)
    axes = vein_frame(
        np.vstack([wall - wall.mean(axis=0) for wall in walls])
    )  # whatever the thickness
    walls = [(wall - centre) @ axes.T for wall in walls]
    walls = walls if walls[0][:, 2].mean() >= walls[1][:, 2].mean() else walls[::-1]
    known, size = np.vstack(walls)[:, :2], float(np.linalg.norm(np.ptp(every, axis=0)))
    hull = ConvexHull(known)
    spacing = float(f"{(hull.volume / max(map(len, walls))) ** 0.5:.2g}")
    step, extension = step or spacing / 4, spacing / 2 if extension is None else extension
    nodes = _nodes(known, hull, step, extension, 1e-5 * size)
    top, bottom = (_interpolated(wall, nodes, 1e-5 * size, log) for wall in walls)
    thinnest = thinnest or float(f"{max(np.median(top - bottom) / 20, 1e-4 * size):.2g}")
    short = np.maximum(thinnest - (top - bottom), 0)
    faces = Delaunay(nodes).simplices
    area = vector_areas(np.column_stack([nodes, np.zeros(len(nodes))])[faces])[:, 2]
    faces = np.where(area[:, None] < 0, faces[:, ::-1], faces)[np.abs(area) > 1e-12 * size**2]
    if reach:
        faces = faces[cKDTree(known).query(nodes[faces].mean(axis=1))[0] <= reach]
    if not len(faces):
        raise InputError("The greatest distance from a point leaves no vein. Lengthen it.")
    _, dip, _ = angles_of(axes[2], axes[0])
    log.info(
        "The vein dips {dip:.0f}° towards {towards:.0f}°. Its points are about {spacing:g} apart, "
        "and it runs {extension:g} beyond them.",
        dip=90 + dip,
        towards=np.degrees(np.arctan2(*axes[2, :2])) % 360,
        spacing=spacing,
        extension=extension,
    )
    if share := (short[np.unique(faces)] > 0).mean():
        log.warn(
            "Over {share:.1%} of the vein the walls cross or nearly meet, and are held {least:g} "
            "apart.",
            share=share,
            least=thinnest,
        )
    middle = vector_areas(np.column_stack([nodes, (top + bottom) / 2])[faces])
    areas = np.linalg.norm(middle, axis=1)
    if (steep := areas[middle[:, 2] < 0.5 * areas].sum() / areas.sum()) > 0.03:
        log.warn(
            "{share:.0%} of the vein is over 60° from its mean plane. If the points are of several "
            "lenses or of a tight fold, select one part at a time, or use 'Grade shell'.",
            share=steep,
        )
    edges = faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2).astype(np.int64)
    (a, b), n = edges[~np.isin(edges @ (len(nodes), 1), edges @ (1, len(nodes)))].T, len(nodes)
    rim = np.column_stack([a, a + n, b + n, a, b + n, b]).reshape(-1, 3)
    local = np.column_stack(
        [np.vstack([nodes, nodes]), np.append(top + short / 2, bottom - short / 2)]
    )
    return Mesh(centre + local @ axes, np.vstack([faces, faces[:, ::-1] + n, rim]))


def _nodes(known: Floats, hull: ConvexHull, step: float, extension: float, same: float) -> Floats:
    """The points themselves, the rim, and a grid between."""
    turn = np.radians(np.arange(0, 360, 15))
    ring = extension * np.column_stack([np.cos(turn), np.sin(turn)])
    rim = ConvexHull((known[hull.vertices, None] + ring).reshape(-1, 2))
    if (np.ptp(rim.points, axis=0) / step).prod() > _MOST_NODES:
        raise InputError(
            "Triangles of {step:g} are too many for this vein. Use larger ones.", step=step
        )
    x, y = (
        np.arange(low, high, step) for low, high in zip(rim.min_bound, rim.max_bound, strict=True)
    )
    grid, corners = np.stack(np.meshgrid(x, y), axis=-1).reshape(-1, 2), rim.points[rim.vertices]
    grid = grid[(grid @ rim.equations[:, :2].T + rim.equations[:, 2]).max(axis=1) < -step / 3]
    grid = grid[cKDTree(known).query(grid)[0] > step / 3]
    sides = []
    for a, b in zip(corners, np.roll(corners, -1, axis=0), strict=True):
        share = np.linspace(0, 1, int(np.linalg.norm(b - a) / step) + 1, endpoint=False)[:, None]
        bow = 1e-4 * share * (1 - share) * (b - a)[::-1] * (1, -1)  # so that no three are in line
        sides.append(a + share * (b - a) + bow)
    every = np.vstack([known, grid, *sides])
    return floats(every[places(every, same)[0]])


def _interpolated(wall: Floats, nodes: Floats, same: float, log: Log) -> Floats:
    """By the linear radial function, since a spline overshoots between close holes."""
    checkpoint()
    first, at = places(wall[:, :2], same)
    if len(first) < len(wall):
        log.warn(
            "{count:,} points lie over others of their wall, and are averaged.",
            count=len(wall) - len(first),
        )
    height, near = (
        np.bincount(at, wall[:, 2]) / np.bincount(at),
        64 if len(first) > _GLOBAL_FIT else None,
    )
    if len(first) < 3:
        raise InputError("A vein needs at least three points on each wall, and not in one line.")
    surface, found = RBFInterpolator(wall[first, :2], height, near, kernel="linear"), []
    for some in np.array_split(nodes, len(nodes) // 4096 + 1):
        checkpoint()
        found.append(surface(some))
    return floats(np.concatenate(found))
