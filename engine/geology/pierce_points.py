"""Where each hole enters and leaves a vein, from the intercepts that were picked."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ..core.arrays import Flags, Floats, Ints, Labels, ints, run_starts
from ..core.errors import InputError
from ..core.messages import Log, listing
from ..core.names import Names
from ..drillholes.database import Drillholes
from ..drillholes.intervals import TOUCHING
from ..drillholes.tables import Intervals
from .lenses import Plane, find_lenses, is_hanging, thicknesses
from .wall_choice import WallChoice

_WARN_OUTSIDE = 0.2
_ASK_OUTSIDE = 1 / 3
"""Shares of the picked metal outside the walls. Splays beside one true vein often hold a fifth."""
_FEWEST_HOLES = 4
_LEAST_METAL = 0.3
"""The share of the metal in a hole's best intercept that its second needs, to count as a vein."""
_LEAST_STRADDLING = 0.9  # of the holes with two, have one on each side of the plane between
_MOST_SEPARATION_CV = 0.3


@dataclass(frozen=True, eq=False)
class PiercePoints:
    """The two points at which each hole enters and leaves a vein.

    `ends` has the shape (2, holes, 3), and `contact` the shape (2, holes). Their first axis is the
    two ends.
    """

    hole: Labels
    ends: Floats
    contact: Flags
    """False where the hole starts or stops in ore, so that the true wall is further on."""

    def __len__(self) -> int:
        return len(self.hole)

    def __getitem__(self, rows: Flags) -> PiercePoints:
        return PiercePoints(self.hole[rows], self.ends[:, rows], self.contact[:, rows])

    def by_lens(self) -> tuple[list[PiercePoints], PiercePoints]:
        """Sorts the holes into upright lenses, from the largest, and strays that are in none."""
        lens = find_lenses(*self.ends)
        return [self[lens == k].upright() for k in range(lens.max() + 1)], self[lens < 0]

    def upright(self) -> PiercePoints:
        """Takes the holes as one lens, and puts the ends that are on its hanging wall first."""
        is_upright = is_hanging(*self.ends)
        ends = np.where(is_upright[:, None], self.ends, self.ends[::-1])
        return PiercePoints(self.hole, ends, np.where(is_upright, self.contact, self.contact[::-1]))

    def walls(self) -> tuple[Floats, Floats]:
        """The points of an upright lens's hanging wall, and those of its footwall.

        A hole that did not cross the whole lens gives only a least thickness. If most holes did,
        its open end moves out until it is as thick as the mean of the three nearest of those.
        """
        hanging, foot = self.ends
        crossed = self.contact.all(axis=0)
        if crossed.sum() < max(3, len(self) / 2):
            return hanging, foot
        middles = (hanging + foot) / 2
        thickness, normal = thicknesses(hanging, foot)
        nearest = cKDTree(middles[crossed]).query(middles, 3)[1]
        short = np.maximum(thickness[crossed][nearest].mean(axis=1) - thickness, 0)
        up, down = short * ~self.contact / np.maximum((~self.contact).sum(axis=0), 1)
        return hanging + up[:, None] * normal, foot - down[:, None] * normal


def pierce_points(
    holes: Drillholes,
    name: str,
    picked: Intervals,
    choice: WallChoice = WallChoice.BEST_OR_ASK,
    log: Log | None = None,
) -> PiercePoints:
    """Finds where each hole enters and leaves a vein, from the result of `pick_intercepts`.

    The points are at the top of the first intercept that `choice` takes in a hole, and at the
    bottom of the last. Metal is length times the grade `name`.
    """
    log = log or Log()
    ore = picked[np.flatnonzero(picked.codes["domain"] == "ore")]
    ore = ore[_chosen_rows(holes, name, ore, choice, log)]
    first = run_starts(ore.hole)
    names = ore.hole[first]
    hole = Names(holes.names).find(names)
    top, bottom = ore.depth_from[first], ore.depth_to[np.roll(first, -1)]
    ends = np.array([holes.traces.locate(hole, depth) for depth in (top, bottom)])
    # At a surface collar the ground is the wall. Underground, or in a wedge, the ore may go on.
    buried = np.isin(hole, list(holes.off_ground)) | (holes.start[hole] > 0)
    starts_in_ore = buried & (top <= holes.start[hole] + TOUCHING)
    contact = ~np.array([starts_in_ore, bottom >= holes.length[hole] - TOUCHING])
    if partial := names[~contact.all(axis=0)].tolist():
        log.info(
            "These holes start or end in ore, so they give only a least thickness: {holes}.",
            holes=listing(partial),
        )
    return PiercePoints(names, ends, contact)


def _chosen_rows(
    holes: Drillholes, name: str, ore: Intervals, choice: WallChoice, log: Log
) -> Ints:
    """The rows of the intercepts that the walls go round."""
    rank = ints(ore.grades["rank"])
    if choice is WallChoice.ALL:
        return np.arange(len(ore))
    hole = Names(holes.names).find(ore.hole)
    metal = ore.length * ore.grades[name]
    ends = np.array([holes.traces.locate(hole, at) for at in (ore.depth_from, ore.depth_to)])
    upper = _upper_of_two_veins(hole, rank, ends, metal)
    if choice in (WallChoice.BEST, WallChoice.BEST_OR_ASK):
        if upper is not None and choice is WallChoice.BEST_OR_ASK:
            raise InputError(
                "Most holes pass through two veins, one over the other, and walls round each "
                "hole's best intercept would jump between them. Choose the upper or the lower "
                "vein for the walls, and run again for the other, or put them round all."
            )
        share = metal[rank > 1].sum() / metal.sum()
        if share > _ASK_OUTSIDE and choice is WallChoice.BEST_OR_ASK:
            raise InputError(
                "{share:.0%} of the picked metal is in other intercepts than each hole's best, and "
                "would be outside the walls. If they are one body, allow more internal waste, or "
                "put the walls round all of them. If not, choose 'The one with most metal'.",
                share=share,
            )
        if share > _WARN_OUTSIDE:
            log.warn(
                "{share:.0%} of the picked metal is in other intercepts than each hole's best, "
                "and is outside the walls.",
                share=share,
            )
        return np.flatnonzero(rank == 1)
    if upper is None:
        raise InputError("The intercepts do not show two veins, one over the other.")
    rows = np.flatnonzero(upper == (choice is WallChoice.UPPER))
    rows = rows[np.lexsort([rank[rows], hole[rows]])]
    return np.sort(rows[run_starts(hole[rows])])


def _upper_of_two_veins(hole: Ints, rank: Ints, ends: Floats, metal: Floats) -> Flags | None:
    """Whether each intercept is of the upper vein, or None if there are not plainly two.

    There are if most holes have a second good intercept, further from the best than the two are
    wide together. `ends` has the intercepts' tops, and then their bottoms.
    """
    middles = ends.mean(axis=0)
    width = np.linalg.norm(ends[1] - ends[0], axis=1)
    best_of = np.zeros(hole.max() + 1, dtype=np.int64)
    best_of[hole[rank == 1]] = np.flatnonzero(rank == 1)
    second = np.flatnonzero(rank == 2)
    best = best_of[hole[second]]
    apart = np.linalg.norm(middles[best] - middles[second], axis=1)
    both = (metal[second] >= _LEAST_METAL * metal[best]) & (apart > width[best] + width[second])
    if both.sum() < max(_FEWEST_HOLES, (rank == 1).sum() / 2):
        return None
    pairs = np.stack([middles[best[both]], middles[second[both]]])
    between = Plane.through(pairs.mean(axis=0))
    heights = np.stack([between.local(side)[:, 2] for side in pairs])
    if not between.spacing or (heights.prod(axis=0) < 0).mean() < _LEAST_STRADDLING:
        return None
    # Scattered ore in a broad body also has its two best on either side, but at any distance.
    separation = np.abs(heights[0] - heights[1])
    if separation.std() > _MOST_SEPARATION_CV * separation.mean():
        return None
    return np.asarray(between.local(middles)[:, 2] > 0)
