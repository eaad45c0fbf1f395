"""The ground between two sections, and how a thin body in it is straightened for meshing."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from ..core.arrays import Floats, floats
from .outline_ties import Blend, Loop, Patch, Tie, distance_inside
from .outlines import closed, divided
from .section_stack import Section

_CHANGE = 0.25  # of the thickness: how far an outline may move from one level to the next
_MOST_LEVELS = 24  # in one gap
_END_WALL = 0.01  # of a gap: the step between the two levels that a flat end lies between
_KNOTS = 100  # along a bend
_BEND_WIDTH = 0.02  # of the body's length: the slope of its walls is averaged over about this
_WORTH_BENDING = 0.5  # a body is straightened if its walls then wander less than this share


@dataclass(frozen=True, eq=False)
class Bend:
    """How far a body's middle lies from the first flat axis, at `knots` along that axis.

    `before` and `after` are its distances on the two sections of a gap. Taking them away slides
    points sideways, which changes no area. It lays a curved or twisted vein along the lattice.
    """

    knots: Floats
    before: Floats
    after: Floats

    def at(self, xy: Floats, share: Floats | float) -> Floats:
        """The sideways shift of each point, at a share of the way across the gap."""
        start, end = (np.interp(xy[:, 0], self.knots, side) for side in (self.before, self.after))
        return floats(np.outer(start + share * (end - start), (0, 1)))

    def straightened(self, loop: Loop, share: float) -> Loop:
        xy = divided(closed(loop.xy), self.knots[1] - self.knots[0])[:-1]
        return Loop(xy - self.at(xy, share), loop.depth)


@dataclass(frozen=True, eq=False)
class Gap:
    """The ground between two sections, and the ties that cross it."""

    before: Section
    after: Section
    ties: Sequence[Tie | Blend]
    bend: Bend | None = None

    @cached_property
    def drawn(self) -> list[Loop]:
        """The loops of its two sections, as they lie on the lattice."""
        sides = enumerate((self.before, self.after))
        return [loop for share, section in sides for loop in self._laid(section.loops, share)]

    def shares(self, thickness: float) -> Floats:
        """How far across it the lattice's levels are, from 0 to 1."""
        steps = max(
            self._change(tie) / (_CHANGE * min(thickness, _own_thickness(tie))) for tie in self.ties
        )
        count = int(np.clip(np.ceil(steps), 1, _MOST_LEVELS))
        if self.bend or self.before.axes[2] @ self.after.axes[2] < 0.9999:
            count = max(count, 4)  # since the walls are then curved, even if the lattice's are not
        if all(0.5 not in tie.span for tie in self.ties):
            return np.linspace(0, 1, count + 1)
        half = np.linspace(0, (1 - _END_WALL) / 2, (count + 1) // 2 + 1)
        return np.append(half, 1 - half[::-1])

    def patches_at(self, share: float) -> list[Patch]:
        """What the ties hold at a share of the way across, as it lies on the lattice."""
        reaching = [tie for tie in self.ties if min(tie.span) <= share <= max(tie.span)]
        return [self._patch(tie, share) for tie in reaching]

    def in_world(self, xy: Floats, share: Floats) -> Floats:
        """The true places of points on the lattice."""
        if self.bend:
            xy = xy + self.bend.at(xy, share)
        start = self.before.in_world(xy)
        return floats(start + share[:, None] * (self.after.in_world(xy) - start))

    def _laid(self, loops: Sequence[Loop], share: float) -> list[Loop]:
        return [self.bend.straightened(loop, share) if self.bend else loop for loop in loops]

    def _patch(self, tie: Tie | Blend, share: float) -> Patch:
        patch = tie.patch_at(share)
        if isinstance(tie, Blend):  # its loops stay as they lie on their own sections
            return Patch(self._laid(patch.loops, 0), self._laid(patch.others, 1), share)
        return Patch(self._laid(patch.loops, share))

    def _change(self, tie: Tie | Blend) -> float:
        """How far a tie's border moves across itself on the lattice, at most."""
        if isinstance(tie, Blend):
            stages = [self._laid(tie.start, 0), self._laid(tie.end, 1)]
        else:
            stages = [self._patch(tie, share).all_loops for share in np.linspace(*tie.span, 3)]
        return sum(
            max(_farthest(one, other), _farthest(other, one)) for one, other in pairwise(stages)
        )


def _own_thickness(tie: Tie | Blend) -> float:
    """Twice the width of the widest loop of a tie. A thin pipe needs close levels to stay whole."""
    loops = [loop for share in tie.span for loop in tie.patch_at(share).all_loops if loop.area]
    return float(2 * max(np.abs(mean_widths([loop])).min() for loop in loops))


def _farthest(loops: Sequence[Loop], others: Sequence[Loop]) -> float:
    """The greatest distance from a vertex of some loops to the border of others."""
    return float(np.abs(distance_inside(others, np.vstack([loop.xy for loop in loops]))).max())


def travel(loops: Sequence[Loop]) -> Floats:
    """How far some loops run along each flat axis, there and back."""
    return floats(sum(np.abs(np.diff(closed(loop.xy), axis=0)).sum(axis=0) for loop in loops))


def mean_widths(loops: Sequence[Loop]) -> Floats:
    """The mean length of a line across the body, along each flat axis."""
    area = sum(loop.area * (-1) ** loop.depth for loop in loops)
    return floats(2 * area / travel(loops)[::-1])


def straightened(gaps: Sequence[Gap]) -> Sequence[Gap]:
    """The gaps with the bends of their body, or as they are if that would gain little."""
    sections = [gaps[0].before, *(gap.after for gap in gaps)]
    along = np.concatenate([loop.xy[:, 0] for section in sections for loop in section.loops])
    knots = np.linspace(along.min(), along.max(), _KNOTS)
    middles = pairwise(_middle_line(section.loops, knots) for section in sections)
    bent = [replace(gap, bend=Bend(knots, *pair)) for gap, pair in zip(gaps, middles, strict=True)]
    with_bends, without = (sum(travel(gap.drawn)[1] for gap in way) for way in (bent, gaps))
    return bent if with_bends < _WORTH_BENDING * without else gaps


def _middle_line(loops: Sequence[Loop], knots: Floats) -> Floats:
    """A line whose slope at each knot is the mean of that of the walls near it."""
    step = knots[1] - knots[0]
    lines = [divided(closed(loop.xy), step) for loop in loops]
    along = np.concatenate([(line[1:, 0] + line[:-1, 0]) / 2 for line in lines])
    run, rise = np.vstack([np.diff(line, axis=0) for line in lines]).T
    weights = 1 / (1 + ((knots[:, None] - along) / (_BEND_WIDTH * np.ptp(knots))) ** 6)
    slopes = weights @ (np.sign(run) * rise) / (weights @ np.abs(run))
    middle = np.append(0, (slopes[1:] + slopes[:-1]).cumsum() * step / 2)
    return floats(middle - np.average(np.interp(along, knots, middle), weights=np.abs(run)))
