"""The estimated blocks with their classes and their ore, and what planned holes cross of them."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..blocks.grid import Blocks
from ..core.arrays import Columns, Flags, Floats, Ints, floats, run_starts
from ..core.pieces import piecewise
from ..core.tile_runner import abandonable
from ..drillholes.block_crossings import Crossings, HolePaths
from ..resources.classes import ResourceClass
from ..resources.rock import Rock, whole_volume
from .planned_holes import PlannedHoles, to_nearest, up_to_step

LENGTH_STEP = 5.0
"""A length that nobody gave is a whole number of these, in the blocks' unit."""
_GAP = 0.01
"""Blocks that are no farther apart than this along a hole are one intercept."""


@dataclass(frozen=True, eq=False)
class OreModel:
    """The estimated rows of a block model, with the `ResourceClass` that each has now.

    `parents` is the blocks that were classified, which differ from `blocks` if those are split.
    `ore` is the part of each row that a statement would count, if its class allowed. `unit` is the
    metres in a length unit. Sums follow the order of the rows, so sort them by place.
    """

    blocks: Blocks
    parents: Blocks
    classes: Ints
    ore: Rock
    unit: float = 1.0

    @property
    def is_ore(self) -> Flags:
        """The rows that hold some ore."""
        return self.ore.tonnes > 0

    @cached_property
    def block_size(self) -> float:
        """The longest side of the usual block."""
        sizes = self.parents.size
        longest = piecewise(lambda rows: sizes[rows].max(axis=1), len(sizes))
        return float(np.median(longest, overwrite_input=True))

    def tonnes_by_class(self) -> Floats:
        """The ore of each `ResourceClass`."""
        return floats(np.bincount(self.classes, self.ore.tonnes, len(ResourceClass)))

    def is_crossed_by(self, holes: PlannedHoles) -> Flags:
        """The holes that pass through any block."""
        crossings = _crossings(holes, self.blocks)
        return np.bincount(crossings.hole, minlength=len(holes)) > 0

    @abandonable
    def intercepts(self, holes: PlannedHoles) -> Columns:
        """A row for each unbroken run of a hole through ore, with its mean grades.

        `hole` is the hole's position. `ore_length` counts only the part of each block that is ore,
        so it is less than `to` minus `from` where a vein or a pit's wall cuts the blocks.
        """
        rows = np.flatnonzero(self.is_ore)
        crossings = _crossings(holes, self.blocks[rows])
        order = np.lexsort([crossings.top, crossings.hole])
        block = crossings.block[order]
        hole = crossings.hole[order]
        top = crossings.top[order]
        bottom = crossings.bottom[order]
        is_first = run_starts(hole) | (top - np.roll(bottom, 1) > _GAP)
        intercept = is_first.cumsum() - 1
        ore = self.ore[rows[block]]
        lengths = (bottom - top) * ore.volume / whole_volume(self.blocks[rows[block]], self.unit)
        count = int(is_first.sum())
        return {
            "hole": hole[is_first],
            "from": to_nearest(top[is_first], 100),
            "to": to_nearest(bottom[np.roll(is_first, -1)], 100),
            "ore_length": floats(np.bincount(intercept, lengths, count)),
            **mean_grades(ore, lengths, intercept, count),
        }

    def ore_lengths(self, holes: PlannedHoles) -> Floats:
        """The `ore_length` of all the intercepts of each hole."""
        intercepts = self.intercepts(holes)
        return floats(np.bincount(intercepts["hole"], intercepts["ore_length"], len(holes)))

    def through_the_ore(self, holes: PlannedHoles) -> PlannedHoles:
        """The holes, of which any with no length now ends one block past its last ore.

        One that meets no ore ends past its last block, or else level with the model's base.
        """
        rows = np.flatnonzero(np.isnan(holes.length))
        if not len(rows):
            return holes
        low, high = self.blocks.bounds()
        collar = holes.collar[rows]
        farthest = np.linalg.norm(np.maximum(np.abs(collar - low), np.abs(collar - high)), axis=1)
        endless = replace(holes[rows], length=farthest)
        descent = (-endless.direction[:, 2]).clip(1e-6)
        ends = ((collar[:, 2] - low[2]) / descent).clip(self.block_size, farthest)
        crossings = _crossings(endless, self.blocks)
        for is_counted in (np.ones(len(crossings.block), bool), self.is_ore[crossings.block]):
            last = np.full(len(rows), np.nan)
            np.fmax.at(last, crossings.hole[is_counted], crossings.bottom[is_counted])
            ends = np.where(np.isnan(last), ends, last + self.block_size)
        length = holes.length.copy()
        length[rows] = up_to_step(ends, LENGTH_STEP)
        return replace(holes, length=length)


def mean_grades(rock: Rock, weights: Floats, group: Ints, count: int) -> Columns:
    """The weighted mean of each grade in each of so many groups, over the rows that have it."""
    means: Columns = {}
    for name, grades in rock.grades.items():
        weight = np.bincount(group, np.where(np.isnan(grades), 0, weights), count)
        total = np.bincount(group, np.nan_to_num(grades) * weights, count)
        means[name] = total / np.where(weight > 0, weight, np.nan)
    return means


@abandonable
def _crossings(holes: PlannedHoles, blocks: Blocks) -> Crossings:
    return HolePaths(list(holes.lines), holes.length).through(blocks)
