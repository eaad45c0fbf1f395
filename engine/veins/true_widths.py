"""The true widths of intercepts, from a stated attitude or from the walls of a solid or a surface.

A true width is the distance between two parallel planes, one through each end of the intercept:
|(bottom - top) . n|, where n is the unit normal of the mineralised body. That holds for a curved
hole too. A normal that is not known is NaN, and so is the width that needs it.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats, Ints, floats
from ..drillholes.database import Drillholes
from ..drillholes.traces import azimuths_of, directions
from ..meshes.mesh import Mesh, vector_areas
from ..meshes.piercing import pierced_triangles
from ..meshes.triangle_index import index_triangles
from .plane import dots
from .significant import SignificantIntercepts

WALL_REACH = 25.0
"""How far along its hole, in metres, an intercept may be from the wall that orients it."""
WALL_AGREEMENT = 0.2
"""The share by which the widths that its two walls give may differ."""


class TrueWidths(NamedTuple):
    """Each intercept's true width, in the unit of the depths, and the attitude that gave it."""

    width: Floats
    dip: Floats
    dip_direction: Floats

    @property
    def any_known(self) -> bool:
        return not np.isnan(self.width).all()

    @classmethod
    def unknown(cls, count: int) -> TrueWidths:
        """So many rows, of which nothing is known."""
        return cls(*np.full((3, count), np.nan))

    @classmethod
    def across(
        cls, holes: Drillholes, intercepts: SignificantIntercepts, normals: Floats
    ) -> TrueWidths:
        """From a normal for each row. An included part takes that of its intercept."""
        normals = normals[intercepts.parent]
        top, bottom = ends_of(holes, intercepts)
        upward = np.where(normals[:, 2:] < 0, -normals, normals)
        return cls(
            width=np.abs(dots(bottom - top, normals)) / holes.traces.scale,
            dip=np.degrees(np.arccos(upward[:, 2].clip(0, 1))),
            dip_direction=azimuths_of(upward),
        )


def ends_of(holes: Drillholes, intercepts: SignificantIntercepts) -> tuple[Floats, Floats]:
    """The coordinates of each row's top, and of its bottom."""
    top = holes.traces.locate(intercepts.hole, intercepts.table.depth_from)
    return top, holes.traces.locate(intercepts.hole, intercepts.table.depth_to)


def widths_by_attitude(
    holes: Drillholes, intercepts: SignificantIntercepts, dip: float, dip_direction: float
) -> TrueWidths:
    """True widths across a plane that dips by so many degrees, towards that azimuth."""
    count = len(intercepts.hole)
    normals = directions(np.full(count, dip_direction), np.full(count, 90.0 - dip))
    return TrueWidths.across(holes, intercepts, normals)


def widths_by_walls(holes: Drillholes, intercepts: SignificantIntercepts, mesh: Mesh) -> TrueWidths:
    """True widths across the faces of a mesh that the hole crosses nearest each end.

    A width is not known if the hole crosses no face within `WALL_REACH` of the intercept, or if the
    two faces disagree, as when the hole leaves a solid through its end.
    """
    table = intercepts.table
    row, depth, normal = _wall_crossings(holes, intercepts, mesh)
    upper = _nearest(row, np.abs(depth - table.depth_from[row]), normal, len(table))
    lower = _nearest(row, np.abs(depth - table.depth_to[row]), normal, len(table))
    top, bottom = ends_of(holes, intercepts)
    by_upper = dots(bottom - top, upper)
    by_lower = dots(bottom - top, lower)
    between = upper * np.sign(by_upper)[:, None] + lower * np.sign(by_lower)[:, None]
    widths = np.abs([by_upper, by_lower])
    agree = np.ptp(widths, axis=0) < WALL_AGREEMENT * widths.max(axis=0)
    # Two walls that meet the hole at one angle may still close like a wedge.
    agree &= np.abs(dots(upper, lower)) > np.cos(np.radians(45))
    size = np.where(agree, np.linalg.norm(between, axis=1), np.nan)
    return TrueWidths.across(holes, intercepts, between / size[:, None])


def _wall_crossings(
    holes: Drillholes, intercepts: SignificantIntercepts, mesh: Mesh
) -> tuple[Ints, Floats, Floats]:
    """Each crossing of the mesh near an intercept: that one's row, the depth and the normal."""
    reach = WALL_REACH / intercepts.rules.unit
    top = (intercepts.table.depth_from - reach).clip(0)
    bottom = intercepts.table.depth_to + reach
    xyz, counts = holes.traces.lines(intercepts.hole, top, bottom)
    row = np.repeat(np.arange(len(counts)), counts)
    steps = np.linalg.norm(np.diff(xyz, axis=0), axis=1) / holes.traces.scale
    travelled = np.append(0, steps.cumsum())
    depth = top[row] + travelled - travelled[counts.cumsum() - counts][row]
    chord_top = np.flatnonzero(row[1:] == row[:-1])
    triangles = index_triangles(mesh.corners)
    chord, share, face = pierced_triangles(triangles, xyz[chord_top], xyz[chord_top + 1], 1e-9)
    above = chord_top[chord]
    normal = vector_areas(triangles.corners[face])
    normal /= np.linalg.norm(normal, axis=1, keepdims=True)
    return row[above], floats(depth[above] + share * steps[above]), normal


def _nearest(row: Ints, distance: Floats, normal: Floats, count: int) -> Floats:
    """The normal at the nearest of each row's crossings, or NaN if it has none."""
    order = np.lexsort([distance, row])
    crossed, first = np.unique(row[order], return_index=True)
    nearest = np.full((count, 3), np.nan)
    nearest[crossed] = normal[order[first]]
    return nearest
