"""Drawn lines, and where each one stands to a section: on it, beside it or across it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ....engine.core.arrays import Floats, floats
from ....engine.geology.drawing_plane import DrawingPlane
from ....engine.sections.cross_section import CrossSection

_BEYOND = 100_000.0
"""A section is carried on this far past each end, so that lines may be drawn there too."""
_SLACK = 0.01  # in the unit of the coordinates


@dataclass(frozen=True, eq=False)
class DrawnLine:
    """An outline, which is closed, or a contact. An outline's first vertex is not repeated."""

    name: str
    xyz: Floats
    is_closed: bool
    plane: DrawingPlane | None = None
    feature_id: int = 0

    @property
    def fewest_vertices(self) -> int:
        return 3 if self.is_closed else 2

    def path(self, vertices: Floats) -> Floats:
        """Its vertices in any coordinates, with the first again at the end if it is closed."""
        return np.vstack([vertices, vertices[:1]]) if self.is_closed else vertices


class PlacedLine(NamedTuple):
    """A line as one section sees it."""

    line: DrawnLine
    places: Floats
    """The distance and the elevation of each vertex."""
    offset: float
    """How far behind the section it was drawn."""


class Board:
    """One section of a series as a surface to draw on, with the lines that show on it."""

    def __init__(self, section: CrossSection, spacing: float, lines: Sequence[DrawnLine]) -> None:
        self.section = section
        self._endless = _endless(section)
        self.own: list[PlacedLine] = []
        """The lines that are nearer to this section than to any other. They can be edited."""
        self.beside: list[PlacedLine] = []
        """Those of the section before and the section after."""
        self.crossings: list[Floats] = []
        """The places at which the lines of benches and of other directions pass through."""
        if lines:
            projected = self.project(np.vstack([line.xyz for line in lines]))
            ends = np.cumsum([len(line.xyz) for line in lines])
            for line, vertices in zip(lines, np.split(projected, ends[:-1]), strict=True):
                if np.isfinite(vertices).all():
                    self._sort(line, vertices, spacing)

    def project(self, xyz: Floats) -> Floats:
        """The distance, the elevation and the offset of each point."""
        return floats(self._endless.project(xyz) - (_BEYOND, 0, 0))

    def to_world(self, places: Floats, offset: float = 0.0) -> Floats:
        """The true places of distances and elevations."""
        return self._endless.to_world(np.add(places, (_BEYOND, 0)), offset)

    def round_bends(self, line: DrawnLine, offset: float = 0.0) -> Floats:
        """A line's vertices, with one more at each bend that it would cut across."""
        xyz = line.xyz
        for bend in self.section.bends[1:-1]:
            path = line.path(self.project(xyz))
            past = path[:, 0] - bend
            past[np.abs(past) <= _SLACK + 2 * abs(offset)] = 0
            legs = np.flatnonzero(past[:-1] * past[1:] < 0)
            share = past[legs] / (past[legs] - past[legs + 1])
            places = path[legs, :2] + share[:, None] * (path[legs + 1, :2] - path[legs, :2])
            xyz = np.insert(xyz, legs + 1, self.to_world(places, offset), axis=0)
        return xyz

    def plane(self, xyz: Floats, offset: float = 0.0) -> DrawingPlane | None:
        """The plane of a line that is drawn `offset` behind the section. A bent one has none."""
        if len(self.section.xy) > 2:
            return None
        projected = self.project(xyz)
        x, y, _ = self.to_world(projected[:1, :2], offset)[0].tolist()
        east, north = self.section.xy[1] - self.section.xy[0]
        width = max(self.section.width, float(np.abs(projected[:, 2] - offset).max()))
        return DrawingPlane(x, y, float(np.degrees(np.arctan2(east, north)) % 360), width)

    def _sort(self, line: DrawnLine, vertices: Floats, spacing: float) -> None:
        offset = self._offset(line, vertices[:, 2], spacing)
        if offset is None:
            self.crossings += list(_crossings(line.path(vertices)))
        elif abs(offset) <= spacing / 2 + _SLACK:
            self.own.append(PlacedLine(line, vertices[:, :2], offset))
        elif abs(offset) <= 1.5 * spacing + _SLACK:
            self.beside.append(PlacedLine(line, vertices[:, :2], offset))

    def _offset(self, line: DrawnLine, offsets: Floats, spacing: float) -> float | None:
        """How far behind the section a line was drawn, or None if it runs across the section."""
        if line.plane:
            ends = line.plane.offsets(self.section.xy)
            if np.ptp(ends) <= _SLACK:
                return float(self.project(floats([(line.plane.x, line.plane.y, 0)]))[0, 2])
        is_level = np.ptp(line.xyz[:, 2]) == 0 and np.ptp(offsets) > _SLACK
        if is_level or np.ptp(offsets) > max(spacing, 2 * self.section.width):
            return None
        return float(np.median(offsets))


def _endless(section: CrossSection) -> CrossSection:
    xy = section.xy.copy()
    for end, neighbour in ((0, 1), (-1, -2)):
        outward = section.xy[end] - section.xy[neighbour]
        xy[end] += _BEYOND * outward / np.hypot(*outward)
    return CrossSection(xy, section.width)


def _crossings(path: Floats) -> Floats:
    """Where a path of distances, elevations and offsets passes through offset 0."""
    is_behind = path[:, 2] > 0
    legs = np.flatnonzero(is_behind[:-1] != is_behind[1:])
    start = path[legs]
    end = path[legs + 1]
    share = start[:, 2:] / (start[:, 2:] - end[:, 2:])
    return floats(start + share * (end - start))[:, :2]
