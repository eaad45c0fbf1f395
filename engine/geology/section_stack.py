"""Benches or sections in their order through a body, each with flat coordinates of its own."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ..core.arrays import Floats, floats
from ..core.messages import place
from ..implicit.function import ImplicitFunction
from .outline_ties import Loop, centre_of
from .outlines import PARALLEL, Figure, Sheet, closed, divided, in_axes, plane_axes
from .ring_distance import Edges, edges_of, signed_area

_FLAT = 0.01  # outlines that leave their plane by less than this are taken to lie in it
_PIECES = 400  # a sheet's outlines are united to this share of its size
_RELIEF_POINTS = 400  # at most about this many are added between the vertices of a bent sheet


@dataclass(frozen=True, eq=False)
class Section:
    """The loops on one bench or section, in coordinates along the first two `axes` from `origin`.

    Places in space are counted from `site`, so that large coordinates cost no digits.

    Outlines that are snapped to holes, or drawn on a bent section, are not flat. `relief` then
    gives their distance from the plane, at coordinates from which `offset` has not been taken.
    If `is_as_drawn`, the plane is that of the section itself, and was not fitted to the outlines.
    """

    site: Floats
    origin: Floats
    axes: Floats
    loops: Sequence[Loop]
    relief: Callable[[Floats], Floats] | None = None
    offset: Floats | float = 0.0
    is_as_drawn: bool = False

    @classmethod
    def of(cls, sheet: Sheet, axes: Floats, site: Floats) -> Section:
        origin = sheet.vertices.mean(axis=0)
        if sheet.plane:
            origin -= sheet.plane.offsets(origin[None]) * sheet.plane.normal
        rings = sheet.flat_rings(origin, axes)
        size = float(np.ptp(np.vstack(rings), axis=0).max())
        loops = _nested(Figure(rings, size / _PIECES).loops())
        return cls(
            site, origin, axes, loops, _relief(sheet, origin, axes), 0.0, sheet.plane is not None
        )

    @property
    def centre(self) -> Floats:
        return floats(self.in_world(centre_of(self.loops)[None])[0])

    @property
    def station(self) -> Floats:
        """The place that spacings are measured from: its centre, or that put back on its plane."""
        return replace(self, relief=None).centre if self.is_as_drawn else self.centre

    def in_world(self, xy: Floats) -> Floats:
        """The places in space of flat coordinates."""
        xy = xy + self.offset
        height = self.relief(xy) if self.relief and len(xy) else np.zeros(len(xy))
        return floats(self.origin + np.column_stack([xy, height]) @ self.axes)

    def place(self, xy: Floats | None = None) -> str:
        """Where a flat point is, or else the section's centre, for a message."""
        return place(self.site + (self.centre if xy is None else self.in_world(xy[None])[0]))

    def centred_on(self, xy: Floats) -> Section:
        """The same section, with its flat coordinates counted from another point."""
        loops = [loop.moved(-xy) for loop in self.loops]
        return replace(self, loops=loops, offset=self.offset + xy)

    def flat(self, xyz: Floats) -> Floats:
        """The flat coordinates of points, and their distances ahead of the section."""
        local = in_axes(xyz - self.origin, self.axes)
        if self.relief:
            local[:, 2] -= self.relief(local[:, :2])
        local[:, :2] -= self.offset
        return local

    def spacing_to(self, other: Section) -> float:
        """The distance to another section, at right angles to the two."""
        normal = self.axes[2] + other.axes[2]
        return float(abs((other.station - self.station) @ normal) / np.linalg.norm(normal))


def stacked_sections(sheets: Sequence[Sheet]) -> list[Section] | None:
    """The sheets in order, each facing the next. None if some cut through the outlines of others.

    The first flat axis runs along the body's length, and turns with the sections.
    """
    site = sheets[0].vertices.min(axis=0)
    sheets = _in_order([sheet.moved(-site) for sheet in sheets])
    centres = floats([sheet.vertices.mean(axis=0) for sheet in sheets])
    onward = np.gradient(centres, axis=0) if len(sheets) > 1 else [sheets[0].normal]
    sections: list[Section] = []
    for sheet, ahead in zip(sheets, onward, strict=True):
        normal = sheet.normal * np.copysign(1, sheet.normal @ ahead)
        if sections and normal @ sections[-1].axes[2] < -0.99:
            return None
        axes = _turned_to(sections[-1].axes, normal) if sections else _long_axes(sheets, normal)
        sections.append(Section.of(sheet, axes, site))
    for (one, behind), (other, beyond) in pairwise(zip(sections, sheets, strict=True)):
        if (
            one.flat(beyond.vertices)[:, 2].min() <= 0
            or other.flat(behind.vertices)[:, 2].max() >= 0
        ):
            return None
    return sections


def _in_order(sheets: Sequence[Sheet]) -> list[Sheet]:
    """Parallel sheets go along their normal. Others take the shortest way from one to the next."""
    centres = floats([sheet.vertices.mean(axis=0) for sheet in sheets])
    normals = floats([sheet.normal for sheet in sheets])
    cosines = normals @ normals[0]
    if np.abs(cosines).min() > PARALLEL:
        return [sheets[k] for k in np.argsort(centres @ (np.sign(cosines) @ normals))]
    apart = np.linalg.norm(centres[:, None] - centres, axis=2)
    ways = [[first] for first in range(len(sheets))]
    for way in ways:
        while len(way) < len(sheets):
            way.append(next(int(k) for k in apart[way[-1]].argsort() if k not in way))
    return [sheets[k] for k in min(ways, key=lambda way: apart[way[:-1], way[1:]].sum())]


def _long_axes(sheets: Sequence[Sheet], normal: Floats) -> Floats:
    """Axes in the first sheet's plane, of which the first runs as most of the outlines do."""
    axes = plane_axes(normal)
    rings = [ring for sheet in sheets for ring in sheet.rings]
    legs = np.vstack([np.diff(closed(ring), axis=0) for ring in rings]) @ (axes[0] + 1j * axes[1])
    doubled = (np.abs(legs) * np.exp(2j * np.angle(legs))).sum()
    angle = np.angle(doubled) / 2 if abs(doubled) > 0.01 * np.abs(legs).sum() else 0.0
    first = np.cos(angle) * axes[0] + np.sin(angle) * axes[1]
    return floats([first, np.cross(normal, first), normal])


def _turned_to(axes: Floats, normal: Floats) -> Floats:
    """Axes after the least rotation that takes their third to `normal`."""
    halfway = axes[2] + normal
    flat = axes[:2] - np.outer(axes[:2] @ normal, halfway) / (1 + axes[2] @ normal)
    return np.vstack([flat, normal])


def _nested(rings: Sequence[Floats]) -> list[Loop]:
    """Loops from rings that do not cross, each with the count of those that surround it."""
    rings = [ring if signed_area(ring) > 0 else ring[::-1] for ring in rings]
    linings = np.vstack([Loop(ring, 0).lining for ring in rings])
    inside = [Edges(edges_of(ring)).surround(linings).reshape(len(rings), -1) for ring in rings]
    surrounds = np.mean(inside, axis=2) > 0.5
    np.fill_diagonal(surrounds, False)
    return [Loop(ring, int(depth)) for ring, depth in zip(rings, surrounds.sum(0), strict=True)]


def _relief(sheet: Sheet, origin: Floats, axes: Floats) -> Callable[[Floats], Floats] | None:
    rings = [in_axes(closed(ring) - origin, axes) for ring in sheet.rings]
    if max(np.abs(ring[:, 2]).max() for ring in rings) <= _FLAT:
        return None
    step = sheet.area_and_perimeter()[1] / _RELIEF_POINTS
    local = np.vstack([divided(ring, step)[:-1] for ring in rings])
    relief = ImplicitFunction(local[:, :2], local[:, 2])
    if sheet.plane is None:
        return relief
    # The slope between two snapped vertices must not carry the sheet on into the next section.
    return lambda xy: relief(xy).clip(local[:, 2].min(), local[:, 2].max())
