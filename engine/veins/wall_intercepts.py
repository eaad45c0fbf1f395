"""Chooses the picked intercepts that a vein's walls go round, and finds their ends."""

from __future__ import annotations

import numpy as np

from ..core.arrays import Flags, Floats, Ints, ints, run_starts
from ..core.errors import InputError
from ..core.messages import Log, listing
from ..core.names import Names
from ..drillholes.database import Drillholes
from ..drillholes.intervals import TOUCHING
from ..drillholes.tables import Intervals
from .pierce_points import PiercePoints
from .plane import Plane
from .wall_choice import WallChoice

_WARN_OUTSIDE = 0.2
_ASK_OUTSIDE = 1 / 3
"""Shares of the picked metal outside the walls. Splays beside one true vein often hold a fifth."""
_FEWEST_HOLES = 4
_LEAST_METAL = 0.3
"""The share of the metal in a hole's best intercept that its second needs, to count as a vein."""
_LEAST_STRADDLING = 0.9  # of the holes with two, have one on each side of the plane between
_MOST_SEPARATION_CV = 0.3


def pierce_points(
    holes: Drillholes,
    name: str,
    picked: Intervals,
    choice: WallChoice = WallChoice.BEST_OR_ASK,
    log: Log | None = None,
) -> PiercePoints:
    """Finds where each hole enters and leaves a vein, from the result of `pick_intercepts`.

    The points are at the top of the first intercept that `choice` takes in a hole, and at the
    bottom of the last. Metal is length times the grade `name`, or only length for a logged code.
    With `WallChoice.EACH`, every intercept has its own two points, and keeps its code `vein`.
    """
    log = log or Log()
    ore = picked[np.flatnonzero(picked.codes["domain"] == "ore")]
    ore = ore[_chosen_rows(holes, name, ore, choice, log)]
    first = run_starts(ore.hole) | (choice is WallChoice.EACH)
    names = ore.hole[first]
    hole = Names(holes.names).find(names)
    top, bottom = ore.depth_from[first], ore.depth_to[np.roll(first, -1)]
    ends = np.array([holes.traces.locate(hole, depth) for depth in (top, bottom)])
    # At a surface collar the ground is the wall. Underground, or in a wedge, the ore may go on.
    buried = np.isin(hole, list(holes.off_ground)) | (holes.start[hole] > 0)
    starts_in_ore = buried & (top <= holes.start[hole] + TOUCHING)
    contact = ~np.array([starts_in_ore, bottom >= holes.length[hole] - TOUCHING])
    if partial := list(dict.fromkeys(names[~contact.all(axis=0)])):
        log.info(
            "These holes start or end in ore, so they give only a least thickness: {holes}.",
            holes=listing(partial),
        )
    vein = ore.codes.get("vein") if choice is WallChoice.EACH else None
    return PiercePoints(names, ends, contact, vein)


def _chosen_rows(
    holes: Drillholes, name: str, ore: Intervals, choice: WallChoice, log: Log
) -> Ints:
    """The rows of the intercepts that the walls go round."""
    rank = ints(ore.grades["rank"])
    if choice in (WallChoice.ALL, WallChoice.EACH):
        return np.arange(len(ore))
    hole = Names(holes.names).find(ore.hole)
    metal = ore.length * ore.grades.get(name, 1.0)
    ends = np.array([holes.traces.locate(hole, at) for at in (ore.depth_from, ore.depth_to)])
    upper = _upper_of_two_veins(hole, rank, ends, metal)
    if choice in (WallChoice.BEST, WallChoice.BEST_OR_ASK):
        if upper is not None and choice is WallChoice.BEST_OR_ASK:
            raise InputError(
                "Most holes pass through two veins, one over the other, and walls round each "
                "hole's best intercept would jump between them. Choose 'Each of them, as a vein or "
                "a limb of its own', or only the upper or the lower vein, or put them round all."
            )
        share = metal[rank > 1].sum() / metal.sum()
        if share > _ASK_OUTSIDE and choice is WallChoice.BEST_OR_ASK:
            raise InputError(
                "{share:.0%} of the picked metal is in other intercepts than each hole's best, and "
                "would be outside the walls. If they are one body, allow more internal waste, or "
                "put the walls round all of them. If not, choose 'Each of them, as a vein or a "
                "limb of its own' or 'The one with most metal'.",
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
