"""Outlines that are drawn in space, sorted into the benches or sections on which they lie."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ..core.arrays import Flags, Floats, along, floats, ints, numbers_within, points
from ..core.errors import InputError
from ..core.messages import place
from ..core.tile_runner import checkpoint
from .drawing_plane import DrawingPlane
from .ring_distance import Edges, edges_of, signed_area

PARALLEL = float(np.cos(np.radians(20)))
"""Two planes count as parallel if the cosine of the angle between them is over this."""
_SAME_PLANE = 0.05  # in the unit of the coordinates
_HAIR = 1e-3  # of a piece's length: how far to each side of it the inside is looked for


def divided(line: Floats, step: float) -> Floats:
    """A line's vertices, with more between them so that no piece is longer than `step`."""
    legs = np.diff(line, axis=0)
    counts = ints(np.ceil(np.linalg.norm(legs, axis=1) / step))
    leg = np.repeat(np.arange(len(legs)), counts)
    share = numbers_within(counts) / counts[leg]
    return np.vstack([line[leg] + share[:, None] * legs[leg], line[-1:]])


def spaced(line: Floats, step: float) -> Floats:
    """Points at equal distances of at most `step` along a line, from its start to its end."""
    distance = np.append(0, np.linalg.norm(np.diff(line, axis=0), axis=1).cumsum())
    stops = np.linspace(0, distance[-1], int(np.ceil(distance[-1] / step)) + 1)
    return np.column_stack([np.interp(stops, distance, axis) for axis in line.T])


def closed(ring: Floats) -> Floats:
    """A ring as a line that ends at its start."""
    return np.vstack([ring, ring[:1]])


def plane_axes(normal: Floats) -> Floats:
    """Two unit vectors in a plane, of which the first is level, and then its normal, as rows."""
    level = np.cross((0, 0, 1), normal) if abs(normal[2]) < 0.999 else np.cross((0, 1, 0), normal)
    level /= np.linalg.norm(level)
    return floats([level, np.cross(normal, level), normal])


def in_axes(xyz: Floats, axes: Floats) -> Floats:
    """The coordinates of points along each row of `axes`."""
    return np.column_stack([along(xyz, axis) for axis in axes])


@dataclass(frozen=True, eq=False)
class Outline:
    """A closed ring of (n, 3) points round a unit, and the rings of any holes in it.

    It lies in or near one plane, of any attitude. One that `may_be_hole`, as a closed line may, is
    a hole if it is drawn inside another. `plane` is the section that it was drawn on, if known.
    """

    ring: Floats
    holes: Sequence[Floats] = ()
    may_be_hole: bool = False
    plane: DrawingPlane | None = None

    @cached_property
    def vector_area(self) -> Floats:
        """The area inside its ring, times the normal that points most nearly along an axis."""
        offsets = points(self.ring) - self.ring[0]
        area = np.cross(offsets, np.roll(offsets, -1, axis=0)).sum(axis=0) / 2
        if self.plane:
            area = (area @ self.plane.normal) * self.plane.normal
        if np.linalg.norm(area) <= 1e-9 * np.ptp(offsets, axis=0).max() ** 2:
            raise InputError(
                "The outline that starts at {place} encloses no area. Redraw it or delete it.",
                place=place(self.ring[0]),
            )
        return floats(area * np.sign(area[np.abs(area).argmax()]))

    @property
    def area(self) -> float:
        return float(np.linalg.norm(self.vector_area))

    @property
    def normal(self) -> Floats:
        return self.vector_area / self.area


class Figure:
    """The part of a plane that is inside some rings. Rings that touch or overlap are united.

    Each ring has the inside on its left. `step` is the length to which a shared edge is resolved.
    """

    def __init__(self, rings: Sequence[Floats], step: float) -> None:
        self.rings = rings
        self._all = Edges(np.vstack([edges_of(ring) for ring in rings]))
        pieces = np.vstack([edges_of(divided(closed(ring), step)[:-1]) for ring in rings])
        middle = (pieces[:, :2] + pieces[:, 2:]) / 2
        left = (pieces[:, 2:] - pieces[:, :2])[:, ::-1] * (-_HAIR, _HAIR)
        has_inside_left = self.holds(middle + left)
        is_border = has_inside_left != self.holds(middle - left)
        self._is_plain = bool((is_border & has_inside_left).all())
        pieces = np.where(has_inside_left[:, None], pieces, pieces[:, [2, 3, 0, 1]])
        self.border = self._all if self._is_plain else Edges(pieces[is_border])

    def loops(self) -> list[Floats]:
        """Its border, as rings that do not overlap or cross."""
        if self._is_plain:
            return list(self.rings)
        starts, ends = np.hsplit(self.border.rows, 2)
        is_used = np.zeros(len(starts), dtype=bool)
        loops = []
        while not is_used.all():
            chain = [int(is_used.argmin())]
            while len(chain) == 1 or chain[-1] != chain[0]:
                gaps = np.where(is_used, np.inf, np.hypot(*(starts - ends[chain[-1]]).T))
                chain.append(int(gaps.argmin()))
                is_used[chain[-1]] = True
            loops.append(np.hstack([starts, ends])[chain[:-1]].reshape(-1, 2))
        return [loop for loop in loops if len(loop) > 4 and signed_area(loop)]

    def holds(self, xy: Floats) -> Flags:
        """Which points are inside."""
        return self._all.surround(xy)

    def __call__(self, xy: Floats) -> Floats:
        """The distance from each point to the border, which is negative outside."""
        return np.where(self.holds(xy), 1, -1) * self.border.distance(xy)


@dataclass(eq=False)
class Sheet:
    """One bench or section, with the outlines of one unit that are drawn on it."""

    outlines: list[Outline] = field(default_factory=list)
    """From the largest down."""

    @property
    def normal(self) -> Floats:
        return self.outlines[0].normal

    @property
    def plane(self) -> DrawingPlane | None:
        return self.outlines[0].plane

    @property
    def rings(self) -> list[Floats]:
        return [ring for outline in self.outlines for ring in (outline.ring, *outline.holes)]

    @property
    def vertices(self) -> Floats:
        return np.vstack(self.rings)

    def moved(self, shift: Floats) -> Sheet:
        """The same sheet in another place."""
        outlines = []
        for outline in self.outlines:
            holes = [hole + shift for hole in outline.holes]
            plane = outline.plane and outline.plane.moved(shift)
            outlines.append(replace(outline, ring=outline.ring + shift, holes=holes, plane=plane))
        return Sheet(outlines)

    def flat_rings(self, origin: Floats, axes: Floats) -> list[Floats]:
        """Its rings on the first two of `axes`, each turned to have the inside on its left."""
        rings: list[Floats] = []
        for outline in self.outlines:
            ring = in_axes(outline.ring - origin, axes[:2])
            is_hole = False
            if outline.may_be_hole and rings:
                larger = Edges(np.vstack([edges_of(other) for other in rings]))
                is_hole = bool(larger.surround(ring).all() and larger.distance(ring).min() > 0)
            rings.append(_turned(ring, anticlockwise=not is_hole))
            for hole in outline.holes:
                rings.append(_turned(in_axes(hole - origin, axes[:2]), anticlockwise=False))
        return rings

    def area_and_perimeter(self) -> tuple[float, float]:
        rings = self.flat_rings(self.outlines[0].ring[0], plane_axes(self.normal))
        legs = np.vstack([np.diff(closed(ring), axis=0) for ring in rings])
        return sum(map(signed_area, rings)), float(np.linalg.norm(legs, axis=1).sum())

    def samples(self, step: float) -> tuple[Floats, Floats]:
        """Points `step` apart on its border, and points to each side with their signed distances.

        The points to the sides are up to half a step away, and nearer where the unit is thin.
        """
        origin = self.outlines[0].ring[0]
        axes = plane_axes(self.normal)
        figure = Figure(self.flat_rings(origin, axes), step / 4)
        loops = [spaced(closed(ring), min(step, _length(ring) / 6))[:-1] for ring in self.rings]
        ahead = np.vstack([np.roll(loop, -1, 0) - np.roll(loop, 1, 0) for loop in loops])
        on_rings = np.vstack(loops)
        across = np.cross(self.normal, ahead)
        across /= np.maximum(np.linalg.norm(across, axis=1, keepdims=True), 1e-300)

        def distance(xyz: Floats) -> Floats:
            return figure(in_axes(xyz - origin, axes[:2]))

        is_border = np.abs(distance(on_rings)) < 1e-6 * step
        xyz = [on_rings[is_border]]
        values = [np.zeros(is_border.sum())]
        for side in (1, -1):
            waiting = np.flatnonzero(is_border)
            for offset in step / 2.0 ** np.arange(1, 7):
                beside = on_rings[waiting] + side * offset * across[waiting]
                found = distance(beside)
                is_clear = np.abs(found) > 0.7 * offset
                is_clear &= found * distance((on_rings[waiting] + 7 * beside) / 8) > 0
                is_clear &= found * distance((7 * on_rings[waiting] + beside) / 8) > 0
                xyz.append(beside[is_clear])
                values.append(found[is_clear])
                waiting = waiting[~is_clear]
        return np.vstack(xyz), np.concatenate(values)


def sheets_of(outlines: Sequence[Outline]) -> list[Sheet]:
    """Sorts outlines into the planes on which they lie, whatever order they come in."""
    sheets: list[Sheet] = []
    for outline in sorted(outlines, key=lambda outline: (-outline.area, *outline.ring[0])):
        checkpoint()
        sheet = next((sheet for sheet in sheets if _is_on(outline, sheet.outlines[0])), None)
        if sheet is None:
            sheets.append(Sheet([outline]))
        else:
            sheet.outlines.append(outline)
    return sheets


def usual_thickness(sheets: Sequence[Sheet]) -> float:
    """Twice the area over the perimeter: the width of a long strip, or the radius of a circle."""
    area, perimeter = np.sum([sheet.area_and_perimeter() for sheet in sheets], axis=0)
    return float(2 * area / perimeter)


def _is_on(outline: Outline, larger: Outline) -> bool:
    """Whether an outline is on the sheet of a larger one.

    Outlines that are snapped to holes are not flat. Unless their sections are known, they share a
    sheet if they reach the same plane and lie side by side in it.
    """
    if abs(outline.normal @ larger.normal) < PARALLEL:
        return False
    if outline.plane and larger.plane:
        through = floats([(outline.plane.x, outline.plane.y)])
        return bool(abs(larger.plane.offsets(through)[0]) <= _SAME_PLANE)
    axes = plane_axes(larger.normal)
    small, large = (in_axes(ring - larger.ring[0], axes) for ring in (outline.ring, larger.ring))
    gaps = np.maximum(small.min(axis=0) - large.max(axis=0), large.min(axis=0) - small.max(axis=0))
    is_flat = np.abs(small[:, 2] - large[:, 2].mean()).max() <= _SAME_PLANE
    return bool(is_flat or (gaps[2] <= _SAME_PLANE and gaps[:2].max() > 0))


def _turned(ring: Floats, *, anticlockwise: bool) -> Floats:
    return ring if (signed_area(ring) > 0) == anticlockwise else ring[::-1]


def _length(ring: Floats) -> float:
    return max(float(np.linalg.norm(np.diff(closed(ring), axis=0), axis=1).sum()), 1e-300)
