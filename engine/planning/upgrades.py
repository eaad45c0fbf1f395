"""The classes that blocks would have once some planned holes are drilled.

It repeats `classify` and its smoothing. The drill spacing needs no new search, since a new hole
can only displace one of a block's three nearest. The diagnostics of an estimate depend on where
the samples are and not on their grades, so they come from estimating again.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..blocks.jobs import run
from ..core.arrays import Columns, Flags, Floats, Ints, Triple, along, floats
from ..core.errors import InputError
from ..core.messages import Log
from ..core.pieces import pieces, piecewise
from ..core.tile_runner import abandonable, checkpoint
from ..resources.classes import CLASSIFIED, ResourceClass, Rules
from ..resources.classification import DrillSpacing, Smoothing, classify
from ..samples.samples import Samples
from .ore_model import OreModel
from .planned_holes import PlannedHoles, to_nearest

Diagnose = Callable[[Ints, Floats, Ints], Columns]
"""Gives the measures other than the spacing, for some rows of the model, with more samples.

It is given the rows, the places of the new samples, and a number for the hole of each.
"""
_MOST_UNEXPLAINED = 0.05
"""The share of the ore whose class the rules may fail to give, before they are refused."""
_CLOSER = 0.9
"""A block that meets its limit on spacing, and is still held back, needs this share of its own."""

_EQUAL = (1 / 3, 1 / 3, 1 / 3)
_WEIGHTS = (_EQUAL, (0.6, 0.3, 0.1), (0.9, 0.07, 0.03))
_SCALES = (1.0, 0.85, 1.15)
"""With `_WEIGHTS`, the ways in which distances are tried as a guide to the diagnostics."""


class Classing(NamedTuple):
    """How blocks were classified: the rules of `classify`, and those of `smooth_classes`."""

    rules: Rules
    fewest: int = 0
    may_raise: bool = False
    diagnose: Diagnose | None = None
    """It is needed if any rule is not on the spacing."""


class Wanting(NamedTuple):
    """The ore that could move up, and how closely each of its blocks must be drilled for that."""

    rows: Ints
    """Its rows in the model."""
    xyz: Floats
    tonnes: Floats
    nearest: Floats
    """The distances to each block's three nearest holes, in order."""
    limit: Floats
    """The mean of those at which it moves up."""
    weights: Floats
    """Of the three distances in that mean. They add up to 1, and none exceeds the one before."""


def with_hole(nearest: Floats, distance: Floats) -> Floats:
    """The three least distances in each row, in order, with one more to choose from."""
    first, second, third = nearest.T
    return np.column_stack(
        [np.minimum(first, distance), distance.clip(first, second), distance.clip(second, third)]
    )


class _NearestSoFar:
    """Each row's three least distances, as holes are added. Only the changed rows take room.

    Rows are always given as one of the `pieces` of them all.
    """

    def __init__(self, drilled: Floats) -> None:
        self._drilled = drilled
        self._changed: dict[int, tuple[Flags, Floats]] = {}
        """By a piece's first row: which of its rows have changed, and their distances."""

    def of(self, rows: slice) -> Floats:
        nearest: Floats = self._drilled[rows].copy()
        if rows.start in self._changed:
            has_changed, distances = self._changed[rows.start]
            nearest[has_changed] = distances
        return nearest

    def add_hole(self, rows: slice, distance: Floats) -> None:
        """Adds a hole that is at this distance from each of the rows."""
        nearest = self.of(rows)
        has_changed = distance < nearest[:, 2]
        if rows.start in self._changed:
            has_changed |= self._changed[rows.start][0]
        distances = with_hole(nearest[has_changed], distance[has_changed])
        self._changed[rows.start] = has_changed, distances


class Upgrades:
    """Says which ore planned holes would move up: by any class, or to the `goal` or better.

    `drilled` is the samples that the blocks were classified with. The rules must give the blocks
    the classes that they have. A little ore for which they do not is left out, with a warning.
    """

    def __init__(
        self,
        model: OreModel,
        classing: Classing,
        drilled: Samples,
        goal: ResourceClass | None = None,
        *,
        threads: int = 0,
        log: Log | None = None,
    ) -> None:
        if not model.is_ore.any():
            raise InputError("No estimated block is ore. Check the cutoff, and any pit or shapes.")
        if goal is not None and not any(classing.rules[: goal + 1]):
            raise InputError("The classes have no rule for {kind}.", kind=goal.title)
        self.model = model
        self.classing = classing
        self.drilled = drilled
        self.goal = goal
        self.rows: Ints = np.flatnonzero(model.is_ore | bool(classing.fewest)).astype(np.int32)
        """The model's rows that are classified again. Smoothing needs the waste too."""
        blocks = model.parents if classing.fewest else model.parents[self.rows]
        self._centre = blocks.centre
        self._smoothing = None
        if classing.fewest:
            self._smoothing = abandonable(Smoothing)(
                blocks, classing.fewest, upgrade=classing.may_raise
            )
        self.sample_length = _sample_length(drilled.xyz, blocks.size)
        to_each_hole = DrillSpacing(drilled).to_each_hole
        self._nearest = piecewise(
            lambda rows: run(to_each_hole, blocks[rows], threads)["distances"], len(blocks)
        )
        self.before = self._classes(
            self._nearest.__getitem__, np.empty((0, 3)), np.empty(0, dtype=np.int64)
        )
        """The class of each of the `rows`, with no new hole."""
        self.tonnes = self._explained_tonnes(log or Log())
        """The ore of each of the `rows`."""

    def hole_by_hole(self, holes: PlannedHoles) -> Iterator[Ints]:
        """Yields the classes of the `rows` after the first hole, the first two, and so on."""
        xyz, hole_of_sample = holes.samples(self.sample_length)
        nearest = _NearestSoFar(self._nearest)
        for hole in range(len(holes)):
            for rows in pieces(len(self.rows)):
                nearest.add_hole(rows, self._distances(holes, hole, rows))
            so_far = hole_of_sample <= hole
            yield self._classes(nearest.of, xyz[so_far], hole_of_sample[so_far])

    def has_risen(self, classes: Ints) -> Flags:
        """Which of the `rows` have moved up, if they now have these classes."""
        if self.goal is None:
            return classes < self.before
        return (classes <= self.goal) & (self.before > self.goal)

    def tonnes_with(self, holes: PlannedHoles) -> float:
        """The ore that these holes together move up."""

        def nearest_of(rows: slice) -> Floats:
            nearest: Floats = self._nearest[rows]
            for hole in range(len(holes)):
                checkpoint()
                nearest = with_hole(nearest, self._distances(holes, hole, rows))
            return nearest

        classes = self._classes(nearest_of, *holes.samples(self.sample_length))
        return float(self.tonnes[self.has_risen(classes)].sum())

    def guides(self) -> list[Wanting]:
        """The ways to rank holes. There is one, unless distances only stand in for diagnostics."""
        if self.classing.diagnose is None:
            return [self.wanting()]
        return [self.wanting(weights, scale) for weights, scale in product(_WEIGHTS, _SCALES)]

    @abandonable
    def wanting(self, weights: Triple = _EQUAL, scale: float = 1.0) -> Wanting:
        """The ore that could move up. This serves to choose holes, and not to count tonnes.

        For a class with rules on diagnostics, the limit is the mean distance, with these `weights`,
        that as many blocks now meet, times `scale`.
        """
        ore = np.flatnonzero(self.tonnes > 0)
        spacing = self._spacing(weights)[ore]
        limit = np.full(len(ore), -1.0)
        for kind in CLASSIFIED:
            if limits := self.classing.rules[kind]:
                if set(limits) == {"spacing"} and weights == _EQUAL:
                    widest = limits["spacing"]
                else:
                    share = np.mean(self.before <= kind)
                    widest = scale * float(np.quantile(self._spacing(weights), share))
                would_rise = self.has_risen(np.full(len(self.rows), kind, dtype=np.int8))[ore]
                limit[would_rise] = limit[would_rise].clip(widest)
        np.multiply(_CLOSER, spacing, out=limit, where=spacing <= limit)
        kept = ore[limit > 0]
        return Wanting(
            self.rows[kept],
            self._centre[kept],
            self.tonnes[kept],
            self._nearest[kept],
            limit[limit > 0],
            floats(weights),
        )

    def _spacing(self, weights: Triple) -> Floats:
        """Each row's mean distance to its three nearest holes, with these weights."""
        return floats(
            piecewise(lambda rows: along(self._nearest[rows], floats(weights)), len(self.rows))
        )

    def _distances(self, holes: PlannedHoles, hole: int, rows: slice) -> Floats:
        return holes.distances(hole, self._centre[rows], self.sample_length)

    def _classes(
        self, nearest_of: Callable[[slice], Floats], new_xyz: Floats, new_hole: Ints
    ) -> Ints:
        """The class of each of the `rows`. `nearest_of` gives the three distances of some."""
        diagnose = self.classing.diagnose
        diagnostics = diagnose(self.rows, new_xyz, new_hole) if diagnose else {}

        def classes_of(rows: slice) -> Ints:
            first, second, third = nearest_of(rows).T
            measures = {name: values[rows] for name, values in diagnostics.items()}
            measures["spacing"] = (first + second + third) / 3
            return classify(self.classing.rules, measures, np.ones(len(first), bool)).astype(
                np.int8
            )

        classes = piecewise(classes_of, len(self.rows))
        return abandonable(self._smoothing.__call__)(classes) if self._smoothing else classes

    @abandonable
    def _explained_tonnes(self, log: Log) -> Floats:
        """The ore, less any whose class is not the one that the rules give."""
        tonnes = self.model.ore.tonnes
        if len(self.rows) < len(tonnes):
            tonnes = tonnes[self.rows]
        differs = (self.before != self.model.classes[self.rows]) & (tonnes > 0)
        share = tonnes[differs].sum() / tonnes.sum()
        if share > _MOST_UNEXPLAINED:
            raise InputError(
                "With these samples, the rules give {share:.0%} of the ore another class than it "
                "has. Choose the samples that the blocks were classified with, or run 'Classify' "
                "again.",
                share=share,
            )
        if not differs.any():
            return tonnes
        log.warn(
            "With these samples, the rules give {count:,} blocks of ore ({share:.1%}) another "
            "class than they have, so they are not counted. Their classes were edited, or the "
            "samples or the blocks have changed since.",
            count=int(differs.sum()),
            share=share,
        )
        return np.where(differs, 0.0, tonnes)


@abandonable
def _sample_length(xyz: Floats, sizes: Floats) -> float:
    """The usual distance from one sample to the next, up to a usual block's shortest side."""
    longest = float(np.median(piecewise(lambda rows: sizes[rows].min(axis=1), len(sizes))))
    gaps = cKDTree(xyz).query(xyz, [2])[0]
    usual = min(float(np.median(gaps[gaps > 0])), longest) if gaps.any() else longest
    return max(float(to_nearest(floats([usual]), 10)[0]), 0.1)
