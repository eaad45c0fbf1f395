"""A vein's solid, from points on its two walls."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import RBFInterpolator
from scipy.spatial import ConvexHull, Delaunay, cKDTree

from ..blocks.grid import Blocks
from ..core.arrays import Floats, Ints, floats, ints, points
from ..core.errors import InputError
from ..core.messages import Log
from ..core.tile_runner import checkpoint
from ..covariance.structures import Shape, Structure
from ..covariance.variogram_model import Variogram
from ..estimation.kriging import Kriging
from ..geometry.ellipsoid import Ellipsoid
from ..geometry.linked_groups import group_by_place
from ..meshes.mesh import Mesh, vector_areas
from ..samples.samples import Samples
from ..search.rules import Pass, Search
from .lenses import Plane, thicknesses
from .pinch_outs import crossings, cut_half_way

_MOST_NODES = 250_000
_GLOBAL_FIT = 600  # with more points, a wall is fitted to the nearest only
_WARN_STEEP = 0.03
_MOST_STEEP = 0.15
"""Shares of a vein's area that are over 60° from its mean plane."""


class Wall:
    """One wall's height over the vein's plane, as a linear radial function through its points.

    A spline would overshoot. Points within `tolerance` of each other in the plane are averaged.
    """

    def __init__(self, local: Floats, tolerance: float, log: Log) -> None:
        checkpoint()
        first, place = group_by_place(local[:, :2], tolerance)
        if len(first) < len(local):
            log.warn(
                "{count:,} points lie over others of their wall, and are averaged.",
                count=len(local) - len(first),
            )
        if len(first) < 3:
            raise _too_few()
        height = np.bincount(place, local[:, 2]) / np.bincount(place)
        self._surface: Callable[[Floats], Floats] = (
            RBFInterpolator(local[first, :2], height, kernel="linear")
            if len(first) <= _GLOBAL_FIT
            else _from_nearest(local[first, :2], height)
        )

    def __call__(self, nodes: Floats) -> Floats:
        heights = []
        for batch in np.array_split(nodes, len(nodes) // 4096 + 1):
            checkpoint()
            heights.append(self._surface(batch))
        return floats(np.concatenate(heights))


def _from_nearest(known: Floats, height: Floats) -> Callable[[Floats], Floats]:
    """Fits a wall through only the nearest 32 points, by kriging with a linear variogram."""

    def in_space(flat: Floats) -> Floats:
        return floats(np.column_stack([flat, np.zeros(len(flat))]))

    size = float(np.ptp(known, axis=0).max())
    kriging = Kriging(
        Samples(in_space(known), {"z": height}),
        Variogram(Structure(Shape.LINEAR, 1.0, Ellipsoid.sphere(size))),
        Search(1e3 * size, passes=(Pass(1, 1, 32),)),
        nodes=(1, 1, 1),
        log=Log.silent(),
    )
    return lambda nodes: floats(kriging(Blocks(in_space(nodes), np.ones(3)))["z_ok"])


@dataclass(frozen=True, eq=False)
class Lens:
    """Two walls over their mean plane."""

    plane: Plane
    top: Wall
    bottom: Wall
    known: Floats
    """The places of both walls' points, in the plane."""
    sites: Floats
    """The same, but with each intercept at its middle, so that oblique holes do not widen them."""
    holes: int
    size: float
    """The diagonal of the box round its points."""

    @classmethod
    def between(cls, hanging: Floats, foot: Floats, pairs: int, log: Log) -> Lens:
        """Fits a lens to two walls, whose first `pairs` points are the two ends of intercepts."""
        hanging, foot = points(hanging), points(foot)
        walls = [np.unique(wall, axis=0) for wall in (hanging, foot)]
        all_points = np.vstack(walls)
        # Each wall is taken about its own centre, so that the thickness does not tilt the plane.
        plane = Plane.through(np.vstack([wall - wall.mean(axis=0) for wall in walls]))
        if len(all_points) < 6 or not plane.spacing:
            raise _too_few()
        plane = plane._replace(centre=all_points.mean(axis=0))
        size = float(np.linalg.norm(np.ptp(all_points, axis=0)))
        holes = max(map(len, walls))
        known = plane.local(np.unique(all_points, axis=0))[:, :2]
        middles = (hanging[:pairs] + foot[:pairs]) / 2
        sites = np.unique(np.vstack([middles, hanging[pairs:], foot[pairs:]]), axis=0)
        sites = plane.local(sites)[:, :2] if Plane.through(sites).spacing else known
        if pairs >= 3:
            opposite = _opposite_points(hanging[:pairs], foot[:pairs], plane, 1e-3 * size)
            walls = [
                np.unique(np.vstack(both), axis=0) for both in zip(walls, opposite, strict=True)
            ]
        lower, upper = sorted(map(plane.local, walls), key=lambda wall: wall[:, 2].mean())
        top, bottom = (Wall(wall, 1e-5 * size, log) for wall in (upper, lower))
        return cls(plane, top, bottom, known, sites, holes, size)

    def middle(self, nodes: Floats) -> Floats:
        return (self.top(nodes) + self.bottom(nodes)) / 2

    def spacing(self, barren: Floats | None = None) -> float:
        """The spacing of a square pattern with as many holes in the same outline."""
        hull = ConvexHull(self.sites)
        holes = self.holes
        if barren is not None:
            holes += int((_beyond(hull, barren) <= 0).sum())
        # The holes' squares cover the outline, half a square along its rim, and one at its corners.
        area = hull.volume  # as scipy names them in two dimensions
        half_rim = hull.area / 2
        side = (half_rim + np.sqrt(half_rim**2 + 4 * (holes - 1) * area)) / (2 * (holes - 1))
        return float(f"{side:.2g}")

    def crossed_by(self, lines: Sequence[Floats]) -> tuple[Floats, Ints]:
        """Where these lines pass through it, in its own axes, and the line of each."""
        local = list(map(self.plane.local, lines))
        return crossings(local, self.middle, self.known, self.spacing())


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

    Each wall is a height over the lens's mean plane, h(p) = c + Σ wᵢ |p - pᵢ|, and passes through
    its points. The first `pairs` points of each wall are the two ends of intercepts, whose
    thickness is kept. Points that do not lie on one sheet are refused, unless it `may_be_steep`.

    Lengths are in the unit of the coordinates. The lens covers the points' outline and `extension`
    beyond, by default half their spacing, but nothing further than `reach` from a point. It stops
    half way to each place where a line of `barren` core passes through it. Where the walls would be
    closer than `thinnest`, both move apart. `step` is the size of the triangles.
    """
    log = log or Log()
    lens = Lens.between(hanging, foot, pairs, log)
    pinches = np.unique(lens.crossed_by(barren)[0][:, :2], axis=0)
    spacing = lens.spacing(pinches)
    margin = spacing / 2 if extension is None else extension
    if extension is None:  # towards a barren hole, it is that hole which sets the edge
        near = cKDTree(lens.known).query(pinches)[0] <= 2 * spacing
        around_walls = _widened(lens.known, spacing / 20)
        outline = np.vstack([_widened(lens.sites, margin), around_walls, pinches[near]])
    else:
        outline = _widened(lens.known, extension)
    nodes, faces = _triangulated(lens, pinches, ConvexHull(outline), step or spacing / 4)
    if reach:
        faces = faces[cKDTree(lens.known).query(nodes[faces].mean(axis=1))[0] <= reach]
    if len(pinches):
        nodes, faces = cut_half_way(nodes, faces, lens.known, pinches)
    if not len(faces):
        raise InputError("The greatest distance from a point leaves no vein. Lengthen it.")
    used, corners = np.unique(faces, return_inverse=True)
    nodes = nodes[used]
    faces = ints(corners.reshape(-1, 3))

    east, north, up = lens.plane.axes[2]
    log.info(
        "The vein dips {dip:.0f}° towards {towards:.0f}°. Its points are about {spacing:g} apart, "
        "and it runs {extension:g} beyond them.",
        dip=np.degrees(np.arccos(min(up, 1))),
        towards=np.degrees(np.arctan2(east, north)) % 360,
        spacing=spacing,
        extension=margin,
    )
    if len(pinches):
        log.info(
            "Barren holes pass through it at {count:,} places, and it stops half way to them.",
            count=len(pinches),
        )
    top, bottom = _held_apart(lens.top(nodes), lens.bottom(nodes), thinnest, lens.size, log)
    _check_lie(np.column_stack([nodes, (top + bottom) / 2])[faces], may_be_steep, log)
    local = np.column_stack([np.vstack([nodes, nodes]), np.append(top, bottom)])
    return Mesh(lens.plane.centre + local @ lens.plane.axes, _closed(faces, len(nodes)))


def _too_few() -> InputError:
    return InputError("A vein needs at least three points on each wall, and not in one line.")


def _opposite_points(
    hanging: Floats, foot: Floats, plane: Plane, least_offset: float
) -> tuple[Floats, Floats]:
    """A point on each wall, straight across from each oblique intercept's point on the other.

    Both walls then have points at the same places, so between them lies an interpolated thickness.
    Walls through places of their own cross each other wherever the vein is rough.
    """
    thickness, normal = thicknesses(hanging, foot)
    across = thickness[:, None] * np.sign(normal @ plane.axes[2]) * plane.axes[2]
    oblique = np.linalg.norm((hanging - foot) @ plane.axes[:2].T, axis=1) > least_offset
    return (foot + across)[oblique], (hanging - across)[oblique]


def _beyond(hull: ConvexHull, flat: Floats) -> Floats:
    """About how far outside a hull each place is. It is negative inside."""
    return floats((flat @ hull.equations[:, :2].T + hull.equations[:, 2]).max(axis=1))


def _widened(known: Floats, margin: float) -> Floats:
    """Rings of points round the corners of an outline, whose hull is `margin` wider."""
    turn = np.radians(np.arange(0, 360, 15))
    ring = margin * np.column_stack([np.cos(turn), np.sin(turn)])
    return floats((known[ConvexHull(known).vertices, None] + ring).reshape(-1, 2))


def _triangulated(lens: Lens, pinches: Floats, rim: ConvexHull, step: float) -> tuple[Floats, Ints]:
    """Nodes at the holes, along the rim and on a grid between, and anticlockwise faces."""
    if (np.ptp(rim.points, axis=0) / step).prod() > _MOST_NODES:
        raise InputError(
            "Triangles of {step:g} are too many for this vein. Use larger ones.", step=step
        )
    holes = np.vstack([lens.known, pinches[_beyond(rim, pinches) < -step / 100]])
    x, y = (
        np.arange(low, high, step) for low, high in zip(rim.min_bound, rim.max_bound, strict=True)
    )
    grid = np.stack(np.meshgrid(x, y), axis=-1).reshape(-1, 2)
    grid = grid[_beyond(rim, grid) < -step / 3]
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


def _held_apart(
    top: Floats, bottom: Floats, thinnest: float | None, size: float, log: Log
) -> tuple[Floats, Floats]:
    """Moves both walls apart wherever they are closer than `thinnest`, and warns of it."""
    thinnest = thinnest or float(f"{max(np.median(top - bottom) / 20, 1e-4 * size):.2g}")
    short = np.maximum(thinnest - (top - bottom), 0)
    if share := (short > 0).mean():
        log.warn(
            "Over {share:.1%} of the vein the walls cross or nearly meet, and are held {least:g} "
            "apart.",
            share=share,
            least=thinnest,
        )
    return top + short / 2, bottom - short / 2


def _check_lie(middle: Floats, may_be_steep: bool, log: Log) -> None:
    """Refuses or warns of a surface that is steep to its own plane.

    That is the sign of one that zigzags between two lenses, or between the two limbs of a fold.
    """
    vectors = vector_areas(middle)
    areas = np.linalg.norm(vectors, axis=1)
    steep = areas[vectors[:, 2] < 0.5 * areas].sum() / areas.sum()
    if steep > _MOST_STEEP and not may_be_steep:
        raise InputError(
            "{share:.0%} of the vein would be over 60° from its mean plane, so its points are of "
            "lenses that overlap, or of a tight fold. Select one lens or limb at a time, or use "
            "'Grade shell'. If they are of one sheet, say so under the advanced parameters.",
            share=steep,
        )
    if steep > _WARN_STEEP:
        log.warn(
            "{share:.0%} of the vein is over 60° from its mean plane. If the points are of several "
            "lenses or of a tight fold, select one part at a time, or use 'Grade shell'.",
            share=steep,
        )


def _closed(faces: Ints, count: int) -> Ints:
    """The top's faces, those of a bottom whose nodes are `count` further on, and the rim."""
    edges = faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
    a, b = edges[~np.isin(edges @ (count, 1), edges @ (1, count))].T
    rim = np.column_stack([a, a + count, b + count, a, b + count, b]).reshape(-1, 3)
    return ints(np.vstack([faces, faces[:, ::-1] + count, rim]))
