"""From the intercepts of many holes to the walls of each lens, and its pinch-outs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ..core.arrays import Flags, Floats, Labels
from ..core.errors import InputError
from ..core.messages import Log
from .lenses import find_lenses, is_hanging, thicknesses
from .vein import Lens


@dataclass(frozen=True, eq=False)
class Pierced:
    """One intercept in each hole. The first axis of `ends` and `contact` is its two ends."""

    hole: Labels
    ends: Floats
    contact: Flags
    """False where the hole starts or stops in ore, so that the true wall is further on."""

    def __len__(self) -> int:
        return len(self.hole)

    def __getitem__(self, rows: Flags) -> Pierced:
        return Pierced(self.hole[rows], self.ends[:, rows], self.contact[:, rows])

    def by_lens(self) -> tuple[list[Pierced], Pierced]:
        """The lenses from the largest, each upright, and the intercepts that are in none."""
        lens = find_lenses(*self.ends)
        return [self[lens == k].upright() for k in range(lens.max() + 1)], self[lens < 0]

    def upright(self) -> Pierced:
        """Taken as one lens, with the ends on its hanging wall first."""
        kept = is_hanging(*self.ends)
        ends = np.where(kept[:, None], self.ends, self.ends[::-1])
        return Pierced(self.hole, ends, np.where(kept, self.contact, self.contact[::-1]))

    def walls(self) -> tuple[Floats, Floats]:
        """The points of an upright lens's walls.

        A hole that did not cross it all gives only a least thickness. Its open end moves out until
        it is as thick as the three nearest that did, if those are most of the holes.
        """
        hanging, foot = self.ends
        whole = self.contact.all(axis=0)
        if whole.sum() < max(3, len(self) / 2):
            return hanging, foot
        middles = (hanging + foot) / 2
        thickness, normal = thicknesses(hanging, foot)
        nearest = cKDTree(middles[whole]).query(middles, 3)[1]
        short = np.maximum(thickness[whole][nearest].mean(axis=1) - thickness, 0)
        up, down = short * ~self.contact / np.maximum((~self.contact).sum(axis=0), 1)
        return hanging + up[:, None] * normal, foot - down[:, None] * normal


def with_loose_points(
    lenses: Sequence[Pierced], given: Pierced, loose: tuple[Floats, Floats]
) -> list[tuple[Floats, Floats, int]]:
    """The walls of each lens, with the unpaired points of each wall that are nearest to it.

    `given` is the pairs as they came with those points, before any lens was put upright. A lens's
    own pairs come first in its walls, and their count is returned with them.
    """
    middles = cKDTree(np.vstack([lens.ends.mean(axis=0) for lens in lenses]))
    lens_of = np.repeat(np.arange(len(lenses)), list(map(len, lenses)))
    hanging_lens, foot_lens = (lens_of[middles.query(points)[1]] for points in loose)
    walls = []
    for number, lens in enumerate(lenses):
        hanging, foot = lens.walls()
        as_given = given.ends[0, np.isin(given.hole, lens.hole)]
        if (lens.ends[0] == as_given).all(axis=1).mean() < 0.5:
            hanging, foot = foot, hanging
        hanging = np.vstack([hanging, loose[0][hanging_lens == number]])
        foot = np.vstack([foot, loose[1][foot_lens == number]])
        walls.append((hanging, foot, len(lens)))
    return walls


def pinch_outs(
    lenses: Sequence[Pierced], barren: Mapping[str, Sequence[Floats]]
) -> dict[str, tuple[int, Floats]]:
    """For each barren hole that passes through a lens: that lens's number, and the place.

    `barren` has each hole's lines of barren core. Of several places, the one nearest to ore counts.
    """
    holes = [hole for hole, lines in barren.items() for _ in lines]
    lines = [line for of_hole in barren.values() for line in of_hole]
    candidates = []
    for number, pierced in enumerate(lenses if lines else ()):
        try:
            lens = Lens.between(*pierced.walls(), len(pierced), Log.silent())
        except InputError:  # too few intercepts to have a surface
            continue
        local, line = lens.crossed_by(lines)
        to_ore = cKDTree(lens.known).query(local[:, :2])[0]
        places = lens.plane.centre + local @ lens.plane.axes
        candidates += [
            (distance, holes[k], number, place)
            for distance, k, place in zip(to_ore, line, places, strict=True)
        ]
    farthest_first = sorted(candidates, key=lambda candidate: -candidate[0])
    return dict(sorted({hole: (n, place) for _, hole, n, place in farthest_first}.items()))
