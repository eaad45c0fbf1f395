"""One lens of a vein: two walls, as heights over a reference surface."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.spatial import ConvexHull, cKDTree

from ..core.arrays import Flags, Floats, Ints, floats, points
from ..core.errors import InputError
from ..core.messages import Log
from ..core.tile_runner import checkpoint
from ..geometry.linked_groups import group_by_place
from ..implicit.function import ImplicitFunction
from .fold import Fold
from .lenses import thicknesses
from .pinch_outs import crossings
from .plane import Plane

_GLANCING = np.sin(np.radians(15))
"""The thickness over the length, under which an intercept runs along a lens and not across it."""
_INSIDE = np.linspace(0, 1, 17)[1:-1, None, None]  # places along an intercept, as shares of it
_WIDENINGS = 4


@dataclass(frozen=True, eq=False)
class Lens:
    """Two walls over their mean plane, or over a fold.

    Each wall is a height that passes through its points, h(p) = c + Σ wᵢ |p - pᵢ|, where p is a
    place on the map of that surface. A spline would overshoot.
    """

    reference: Plane | Fold
    top: ImplicitFunction
    bottom: ImplicitFunction
    contacts: Floats
    """The x, y and z of both walls' points."""
    known: Floats
    """Their places on the map, and places along the intercepts that run far across it."""
    sites: Floats
    """The same, but with each intercept at its middle, so that oblique holes do not widen them."""
    holes: int
    size: float
    """The diagonal of the box round its points."""

    @classmethod
    def between(
        cls, hanging: Floats, foot: Floats, pairs: int, log: Log, fold: Fold | None = None
    ) -> Lens:
        """Fits a lens to two walls, whose first `pairs` points are the two ends of intercepts."""
        hanging, foot = points(hanging), points(foot)
        walls = [np.unique(wall, axis=0) for wall in (hanging, foot)]
        contacts = np.vstack(walls)
        if min(map(len, walls)) < 3:
            raise _too_few()
        # Each wall is taken about its own centre, so that the thickness does not tilt the plane.
        plane = Plane.through(np.vstack([wall - wall.mean(axis=0) for wall in walls]))
        if not plane.spacing:
            raise _too_few()
        reference = fold or plane._replace(centre=contacts.mean(axis=0))
        size = float(np.linalg.norm(np.ptp(contacts, axis=0)))
        known = reference.local(np.unique(contacts, axis=0))[:, :2]
        middles = (hanging[:pairs] + foot[:pairs]) / 2
        sites = np.unique(np.vstack([middles, hanging[pairs:], foot[pairs:]]), axis=0)
        sites = reference.local(sites)[:, :2] if Plane.through(sites).spacing else known
        if (reference.local(hanging)[:, 2].mean()) < reference.local(foot)[:, 2].mean():
            hanging, foot = foot, hanging
        upper, lower = reference.local(hanging), reference.local(foot)
        if pairs >= 3:
            ends = hanging[:pairs], foot[:pairs]
            thickness, normals = thicknesses(*ends, fold)
            thickness *= np.sign((normals * reference.normals(upper[:pairs, :2])).sum(axis=1))
            inside = reference.local((ends[0] + _INSIDE * (ends[1] - ends[0])).reshape(-1, 3))
            upper, lower = _wall_points(upper, lower, thickness, 1e-3 * size)
            upper, lower = _widened_to_hold(upper, lower, inside, size)
            known = np.vstack(
                [known, inside[np.tile(_is_glancing(*ends, thickness), len(_INSIDE)), :2]]
            )
        top, bottom = (_wall(wall, size, log) for wall in (upper, lower))
        holes = pairs if pairs >= 3 else max(map(len, walls))
        return cls(reference, top, bottom, contacts, known, sites, holes, size)

    def middle(self, nodes: Floats) -> Floats:
        return (self.top(nodes) + self.bottom(nodes)) / 2

    def distance(self, xyz: Floats) -> Floats:
        """About how far points are from its middle surface, within its points' outline."""
        local = self.reference.local(xyz)
        past_the_rim = beyond(ConvexHull(self.known), local[:, :2]).clip(0)
        return floats(np.hypot(local[:, 2] - self.middle(local[:, :2]), past_the_rim))

    def spacing(self, barren: Floats | None = None) -> float:
        """The spacing of a square pattern with as many holes in the same outline."""
        hull = ConvexHull(self.sites)
        holes = self.holes
        if barren is not None:
            holes += int((beyond(hull, barren) <= 0).sum())
        # The holes' squares cover the outline, half a square along its rim, and one at its corners.
        area = hull.volume  # as scipy names them in two dimensions
        half_rim = hull.area / 2
        side = (half_rim + np.sqrt(half_rim**2 + 4 * (holes - 1) * area)) / (2 * (holes - 1))
        return float(f"{side:.2g}")

    def crossed_by(self, lines: Sequence[Floats], margin: float = 0.0) -> tuple[Floats, Ints]:
        """Where these lines pass through it, in its own axes, and the line of each.

        Places are looked for as far out as they could cut a `margin` beyond its points.
        A line that ends on a wall is the core beside an intercept, and does not count near that.
        """
        spacing = self.spacing()
        places, line = crossings(
            lines,
            self.reference.local,
            self.middle,
            self.known,
            spacing,
            max(3 * spacing, 2 * margin),
        )
        contacts = cKDTree(self.contacts)
        counts = np.ones(len(line), dtype=bool)
        for row, place in enumerate(self.reference.world(places)):
            ends = lines[line[row]][[0, -1]]
            on_a_wall = ends[contacts.query(ends)[0] < spacing / 10]
            is_near = np.linalg.norm(on_a_wall - place, axis=1) < spacing / 2
            counts[row] = len(lines[line[row]]) == 1 or not is_near.any()
        return places[counts], line[counts]

    def outline(self, pinches: Floats, extension: float | None) -> ConvexHull:
        """Its rim on the map: `extension` beyond its points, or else half their spacing."""
        if extension is not None:
            return ConvexHull(_widened(self.known, extension))
        spacing = self.spacing(pinches)
        # Towards a barren hole, it is that hole which sets the edge.
        near = pinches[cKDTree(self.known).query(pinches)[0] <= 2 * spacing]
        rings = _widened(self.sites, spacing / 2), _widened(self.known, spacing / 20)
        return ConvexHull(np.vstack([*rings, near]))


def beyond(hull: ConvexHull, flat: Floats) -> Floats:
    """About how far outside a hull each place is. It is negative inside."""
    return floats((flat @ hull.equations[:, :2].T + hull.equations[:, 2]).max(axis=1))


def _widened(known: Floats, margin: float) -> Floats:
    """Rings of points round the corners of an outline, whose hull is `margin` wider."""
    turn = np.radians(np.arange(0, 360, 15))
    ring = margin * np.column_stack([np.cos(turn), np.sin(turn)])
    return floats((known[ConvexHull(known).vertices, None] + ring).reshape(-1, 2))


def _too_few() -> InputError:
    return InputError("A vein needs at least three points on each wall, and not in one line.")


def _wall(local: Floats, size: float, log: Log) -> ImplicitFunction:
    """A height through the points of one wall. Those at nearly one place are averaged."""
    checkpoint()
    local = np.unique(local, axis=0)
    first, place = group_by_place(local[:, :2], 1e-5 * size)
    if len(first) < len(local):
        log.warn(
            "{count:,} points lie over others of their wall, and are averaged.",
            count=len(local) - len(first),
        )
    if len(first) < 3:
        raise _too_few()
    heights = np.bincount(place, local[:, 2]) / np.bincount(place)
    return ImplicitFunction(local[first, :2], heights)


def _is_glancing(one_end: Floats, other_end: Floats, thickness: Floats) -> Flags:
    """Whether each intercept runs along the lens.

    None does unless most holes cross it well, or leaving those out would pick the thick ones.
    """
    lengths = np.linalg.norm(one_end - other_end, axis=1)
    crossing_well = (np.abs(thickness) > 2 * _GLANCING * lengths).sum()
    return np.asarray(
        (np.abs(thickness) < _GLANCING * lengths) & (crossing_well >= max(3, len(lengths) / 2))
    )


def _wall_points(
    upper: Floats, lower: Floats, thickness: Floats, least_offset: float
) -> tuple[Floats, Floats]:
    """The points of both walls, whose first are the ends of intercepts of these thicknesses.

    Straight across from each end of an oblique intercept, a point is added on the other wall. Both
    walls then have points at the same places, so between them lies an interpolated thickness. Walls
    through places of their own cross each other wherever the vein is rough.

    A hole that runs along the lens may leave by the wall that it came in by, and tells nothing of
    the thickness. Each of its ends goes to the nearer wall.
    """
    ends = floats([upper[: len(thickness)], lower[: len(thickness)]])
    glancing = _is_glancing(ends[0], ends[1], thickness)
    offset = np.linalg.norm((ends[0] - ends[1])[:, :2], axis=1)
    oblique = (offset > least_offset) & ~glancing
    across = np.outer(thickness, (0, 0, 1))[oblique]
    upper, lower = (np.delete(wall, np.flatnonzero(glancing), axis=0) for wall in (upper, lower))
    opposite = ends[1, oblique] + across, ends[0, oblique] - across
    # Where another hole met the wall close by, it knows better.
    upper, lower = (
        np.vstack([wall, added[cKDTree(wall[:, :2]).query(added[:, :2])[0] > offset[oblique] / 2]])
        for wall, added in zip((upper, lower), opposite, strict=True)
    )
    along = ends[:, glancing].reshape(-1, 3)
    if not len(along):
        return upper, lower
    heights = [ImplicitFunction(wall[:, :2], wall[:, 2])(along[:, :2]) for wall in (upper, lower)]
    is_above = along[:, 2] > np.mean(heights, axis=0)
    return np.vstack([upper, along[is_above]]), np.vstack([lower, along[~is_above]])


def _widened_to_hold(
    upper: Floats, lower: Floats, inside: Floats, size: float
) -> tuple[Floats, Floats]:
    """Adds points to the walls until they hold the places `inside` the intercepts.

    In each round, the place of each intercept that is furthest out draws the wall just past it.
    """
    inside = inside.reshape(len(_INSIDE), -1, 3)
    clearance = np.linalg.norm(inside[1] - inside[0], axis=1) / 10
    walls = {1: upper, -1: lower}
    for side in walls:
        for _ in range(_WIDENINGS):
            heights = _wall(walls[side], size, Log.silent())(inside[..., :2].reshape(-1, 2))
            outside = side * (inside[..., 2] - heights.reshape(inside.shape[:2]))
            worst = inside[outside.argmax(axis=0), np.arange(inside.shape[1])]
            is_free = cKDTree(walls[side][:, :2]).query(worst[:, :2])[0] > clearance + 1e-4 * size
            added = (worst + np.outer(clearance, (0, 0, side)))[(outside.max(axis=0) > 0) & is_free]
            if not len(added):
                break
            walls[side] = np.vstack([walls[side], added])
    return walls[1], walls[-1]
