"""Lays out the holes that a proposal is chosen from.

In each direction, the ore is seen as a hole would see it and divided into square cells. Each run
of ore behind a cell gets one candidate, aimed at the part of it that could move up. The candidate
starts on the ground, and ends one block past the run.

A rule on spacing is met as well by a stub beside the ore as by a hole through it. Nobody would
drill that stub, so candidates that only graze the ore are dropped, and very short ones go deeper.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.spatial import cKDTree

from ..core.arrays import Flags, Floats, Ints, along, distinct_rows, floats, labels, run_starts
from ..core.errors import InputError
from ..core.pieces import piecewise
from ..core.tile_runner import abandonable, checkpoint
from .collaring import CollarGround
from .hole_angles import Angles
from .ore_model import LENGTH_STEP, OreModel
from .planned_holes import PlannedHoles, direction_of, to_nearest, up_to_step
from .upgrades import Upgrades

_CELLS = 1500
"""There are at most so many cells, in all the directions together."""
_GAP = 2.5
"""So many blocks with no ore end a run."""
_LEAST_OF_USUAL = 0.25
"""A candidate has at least this share of the median's length, and of its length in ore."""
_SEPARATION = 0.5
"""The usual least distance between holes, as a share of the closest spacing that is sought."""


@dataclass(frozen=True, eq=False)
class Candidates:
    """Holes to choose from. None is chosen within `separation` of another's place in `targets`.

    Without that, twin holes would be bought to meet a rule on the three nearest holes.
    """

    holes: PlannedHoles
    targets: Floats | None = None
    separation: float = 0.0

    def __getitem__(self, rows: Any) -> Candidates:
        targets = None if self.targets is None else self.targets[rows]
        return Candidates(self.holes[rows], targets, self.separation)

    def rivals(self, hole: int) -> Flags:
        """The candidates that cannot be chosen beside this one, with itself."""
        is_rival: Flags = np.arange(len(self.holes)) == hole
        if self.targets is not None:
            is_rival |= self.holes[[hole]].clearances(self.targets) < self.separation
            is_rival |= self.holes.clearances(self.targets[hole]) < self.separation
        return is_rival


def lay_out_candidates(
    upgrades: Upgrades,
    ground: CollarGround,
    angles: Sequence[Angles],
    *,
    longest: float | None = None,
    separation: float | None = None,
    may_collar: Callable[[Floats], Flags] | None = None,
) -> Candidates:
    """Holes at these angles through the ore that could move up, clear of those that are drilled.

    A hole is cut short at `longest`, if it then still reaches its target.
    """
    wanting = upgrades.wanting()
    if not len(wanting.rows):
        raise InputError("No ore could move up: it all has the class that is sought already.")
    if separation is None:
        separation = float(f"{_SEPARATION * np.quantile(wanting.limit, 0.05):.2g}")
    model = upgrades.model
    origin = wanting.xyz[0].copy()
    tonnes = np.zeros(np.count_nonzero(model.is_ore))
    tonnes[np.searchsorted(np.flatnonzero(model.is_ore), wanting.rows)] = wanting.tonnes
    del wanting
    cell_count = _CELLS // len(angles)
    runs = [_runs_of_ore(model, tonnes, origin, aim, cell_count) for aim in angles]
    targets, toes = (np.vstack(part) for part in zip(*runs, strict=True))
    azimuth, dip = np.repeat(floats(angles), [len(toe) for _, toe in runs], axis=0).T
    direction = direction_of(azimuth, dip)

    collar = ground.behind(toes, direction)
    is_kept = ~np.isnan(collar[:, 2])
    collar[is_kept] = to_nearest(ground.over(to_nearest(collar[is_kept], 1)), 100)
    length = ((toes - collar) * direction).sum(axis=1)
    shortest = _LEAST_OF_USUAL * np.median(length[is_kept]) if is_kept.any() else 0
    length = up_to_step(length.clip(shortest), LENGTH_STEP).clip(max=longest or np.inf)
    is_kept &= (length > 0) & (length >= ((targets - collar) * direction).sum(axis=1))
    is_kept &= cKDTree(upgrades.drilled.xyz).query(targets)[0] >= separation
    if may_collar:
        is_kept[is_kept] = may_collar(collar[is_kept])
    holes = PlannedHoles(labels([""] * len(collar)), collar, azimuth, dip, length)
    if is_kept.any():
        ore_length = model.ore_lengths(holes[is_kept]).round(6)
        is_kept[is_kept] = ore_length > _LEAST_OF_USUAL * np.median(ore_length)
    if not is_kept.any():
        raise InputError(
            "No hole can reach the ore that could move up. Check the topography, the area for the "
            "collars, the longest hole and the least distance between holes."
        )
    return Candidates(holes, targets, separation)[is_kept]


@abandonable
def _runs_of_ore(
    model: OreModel, tonnes: Floats, origin: Floats, aim: Angles, cell_count: int
) -> tuple[Floats, Floats]:
    """The target and the toe of a hole through each run that has some ore that could move up.

    `tonnes` is what could move up in each row of ore. The cells are counted from `origin`.
    """
    size = model.block_size
    azimuth = floats([aim.azimuth, aim.azimuth + 90, aim.azimuth])
    axes = direction_of(azimuth, floats([aim.dip + 90, 0, aim.dip]))
    ore = np.flatnonzero(model.is_ore)

    def on_axes(rows: slice) -> Floats:
        offsets = (model.parents.centre[ore[rows]] - origin).round(6)
        return np.column_stack([along(offsets, axis) for axis in axes])

    seen = piecewise(on_axes, len(ore))
    cell = _cells(seen[:, :2], tonnes > 0, size, cell_count)
    order = np.lexsort([seen[:, 2], cell])
    seen = seen[order]
    tonnes = tonnes[order]
    is_gap = np.diff(seen[:, 2], prepend=0) > _GAP * size
    is_first = run_starts(cell[order]) | is_gap
    run = is_first.cumsum() - 1
    weight = np.bincount(run, tonnes)
    is_wanted = weight > 0
    moments = np.column_stack([np.bincount(run, tonnes * axis) for axis in seen.T])
    targets = moments[is_wanted] / weight[is_wanted, None]
    last = seen[np.roll(is_first, -1), 2][is_wanted]
    toes = np.column_stack([targets[:, :2], last + 1.5 * size])
    return origin + targets @ axes, origin + toes @ axes


def _cells(across: Floats, is_wanted: Flags, size: float, most: int) -> Ints:
    """A number for each point's cell. The cells grow until few enough hold a wanted point."""
    while True:
        checkpoint()
        cell = distinct_rows(to_nearest(across / size, 1))[1]
        count = len(np.unique(cell[is_wanted]))
        if count <= most:
            return cell
        size *= max((count / most) ** 0.5, 1.1)
