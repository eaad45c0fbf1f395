"""A vein's solid, from points on its two walls."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.spatial import ConvexHull, Delaunay, cKDTree

from ..core.arrays import Floats, Ints, floats, ints, points
from ..core.errors import InputError
from ..core.messages import Log
from ..geometry.linked_groups import group_by_place
from ..meshes.mesh import Mesh, vector_areas
from .bounded_lens import BoundedLens
from .pinch_outs import cut_half_way
from .plane import Plane
from .reference_surface import LITTLE_STEEP, fold_through
from .vein_lens import Lens, beyond

_MOST_NODES = 250_000
_MOST_STEEP = 0.15
"""The share of a vein's area that may be over 60° from its reference surface."""


def vein_solid(
    hanging: Floats,
    foot: Floats,
    *,
    pairs: int = 0,
    barren: Sequence[Floats] = (),
    step: float | None = None,
    extension: float | None = None,
    reach: float | None = None,
    thinnest: float | None = None,
    may_be_steep: bool = False,
    log: Log | None = None,
) -> Mesh:
    """Builds the closed mesh of one lens of a vein, from points on its two walls.

    Each wall is a height over the lens's mean plane, or over a curved surface if the lens is
    folded, and passes through its points. The first `pairs` points of each wall are the two ends of
    intercepts, whose thickness is kept. `step` is the size of the triangles, and `BoundedLens`
    explains `barren` and the other lengths. Points that do not lie on one smooth sheet are refused,
    unless `may_be_steep`. `VeinWalls` builds several lenses.
    """
    log = log or Log()
    hanging, foot = points(hanging), points(foot)
    fold = fold_through(hanging[:pairs], foot[:pairs], np.arange(pairs)) if pairs else None
    lens = Lens.between(hanging, foot, pairs, log, fold)
    shape = BoundedLens(lens, barren, extension, reach, thinnest)
    return lens_mesh(shape, log, step=step, may_be_steep=may_be_steep)


def lens_mesh(
    shape: BoundedLens, log: Log, *, step: float | None = None, may_be_steep: bool = False
) -> Mesh:
    """The closed mesh of a lens, in triangles of the size `step`.

    Both walls have the same triangles on the map, with a corner at every point. So however thin the
    lens is, it passes through its points and its walls do not cross. A lattice cannot promise that.
    """
    lens, pinches = shape.lens, shape.pinches
    nodes, faces = _triangulated(lens, pinches, shape.rim, step or shape.spacing / 4)
    if shape.reach:
        faces = faces[cKDTree(lens.known).query(nodes[faces].mean(axis=1))[0] <= shape.reach]
    if len(pinches):
        nodes, faces = cut_half_way(nodes, faces, lens.known, pinches)
    if not len(faces):
        raise InputError("The greatest distance from a point leaves no vein. Lengthen it.")
    used, corners = np.unique(faces, return_inverse=True)
    nodes = nodes[used]
    faces = ints(corners.reshape(-1, 3))

    _describe(lens, shape.spacing, shape.margin, log)
    if len(pinches):
        log.info(
            "Barren holes pass through it at {count:,} places, and it stops half way to them.",
            count=len(pinches),
        )
    top, bottom = shape.walls(nodes)
    if share := (top > lens.top(nodes)).mean():
        log.warn(
            "Over {share:.1%} of the vein the walls cross or nearly meet, and are held {least:g} "
            "apart.",
            share=share,
            least=shape.thinnest,
        )
    _check_lie(np.column_stack([nodes, (top + bottom) / 2])[faces], may_be_steep, log)
    local = np.column_stack([np.vstack([nodes, nodes]), np.append(top, bottom)])
    return Mesh(lens.reference.world(local), _closed(faces, len(nodes)))


def _describe(lens: Lens, spacing: float, margin: float, log: Log) -> None:
    if not isinstance(lens.reference, Plane):
        normals = lens.reference.normals(lens.sites)
        log.info(
            "The vein follows a curved surface that turns through {turn:.0f}°. Its points are "
            "about {spacing:g} apart, and it runs {extension:g} beyond them.",
            turn=np.degrees(np.arccos(np.clip((normals @ normals.T).min(), -1, 1))),
            spacing=spacing,
            extension=margin,
        )
        return
    east, north, up = lens.reference.axes[2]
    log.info(
        "The vein dips {dip:.0f}° towards {towards:.0f}°. Its points are about {spacing:g} apart, "
        "and it runs {extension:g} beyond them.",
        dip=np.degrees(np.arccos(min(up, 1))),
        towards=np.degrees(np.arctan2(east, north)) % 360,
        spacing=spacing,
        extension=margin,
    )


def _triangulated(lens: Lens, pinches: Floats, rim: ConvexHull, step: float) -> tuple[Floats, Ints]:
    """Nodes at the holes, along the rim and on a grid between, and anticlockwise faces."""
    if (np.ptp(rim.points, axis=0) / step).prod() > _MOST_NODES:
        raise InputError(
            "Triangles of {step:g} are too many for this vein. Use larger ones.", step=step
        )
    holes = np.vstack([lens.known, pinches[beyond(rim, pinches) < -step / 100]])
    x, y = (
        np.arange(low, high, step) for low, high in zip(rim.min_bound, rim.max_bound, strict=True)
    )
    grid = np.stack(np.meshgrid(x, y), axis=-1).reshape(-1, 2)
    grid = grid[beyond(rim, grid) < -step / 3]
    grid = grid[cKDTree(holes).query(grid)[0] > step / 3]
    corners = rim.points[rim.vertices]
    sides = []
    for a, b in zip(corners, np.roll(corners, -1, axis=0), strict=True):
        share = np.linspace(0, 1, int(np.linalg.norm(b - a) / step) + 1, endpoint=False)[:, None]
        bow = 1e-4 * share * (1 - share) * (b - a)[::-1] * (1, -1)  # so that no three are in line
        sides.append(a + share * (b - a) + bow)
    candidates = np.vstack([holes, grid, *sides])
    nodes = floats(candidates[group_by_place(candidates, 1e-5 * lens.size)[0]])
    faces = Delaunay(nodes).simplices
    area = vector_areas(np.column_stack([nodes, np.zeros(len(nodes))])[faces])[:, 2]
    faces = np.where(area[:, None] < 0, faces[:, ::-1], faces)
    return nodes, ints(faces[np.abs(area) > 1e-12 * lens.size**2])


def _check_lie(middle: Floats, may_be_steep: bool, log: Log) -> None:
    """Refuses or warns of a surface that is steep to its reference surface.

    That is the sign of one that zigzags between two lenses, or between the limbs of a fold whose
    hinge was not drilled.
    """
    vectors = vector_areas(middle)
    areas = np.linalg.norm(vectors, axis=1)
    steep = areas[vectors[:, 2] < 0.5 * areas].sum() / areas.sum()
    if steep > _MOST_STEEP and not may_be_steep:
        raise InputError(
            "{share:.0%} of the vein would be over 60° from its mean surface, so its points are of "
            "lenses that overlap, or of a fold that is too tight for the drilling. Give a "
            "'Reference surface' or a 'Field that names the veins', or select one lens at a time. "
            "If they are of one sheet, say so under the advanced parameters.",
            share=steep,
        )
    if steep > LITTLE_STEEP:
        log.warn(
            "{share:.0%} of the vein is over 60° from its mean surface. If the points are of "
            "several lenses or of a tight fold, give a 'Reference surface' or a 'Field that names "
            "the veins'.",
            share=steep,
        )


def _closed(faces: Ints, count: int) -> Ints:
    """The top's faces, those of a bottom whose nodes are `count` further on, and the rim."""
    edges = faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
    a, b = edges[~np.isin(edges @ (count, 1), edges @ (1, count))].T
    rim = np.column_stack([a, a + count, b + count, a, b + count, b]).reshape(-1, 3)
    return ints(np.vstack([faces, faces[:, ::-1] + count, rim]))
