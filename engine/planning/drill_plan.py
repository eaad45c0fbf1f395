"""What some planned holes would achieve, drilled in their order."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..core.arrays import Columns, Floats, distinct_rows, floats
from ..resources.classes import ResourceClass
from .ore_model import mean_grades
from .planned_holes import PlannedHoles
from .upgrades import Upgrades


class DrillPlan:
    """The ore that holes would cross and move up a class. No block is counted twice.

    A hole is credited with what moves up when it is added to those before it. A block that rises
    by two classes counts once.
    """

    def __init__(
        self,
        upgrades: Upgrades,
        holes: PlannedHoles,
        progress: Callable[[float], None] = lambda _: None,
    ) -> None:
        self.upgrades = upgrades
        self.holes = holes
        self.intercepts = upgrades.model.intercepts(holes)
        """As `OreModel.intercepts` gives them."""
        self.tonnes_so_far = np.zeros(len(holes))
        """What has moved up after each hole."""
        self.tonnes_alone = np.zeros(len(holes))
        """What each hole would move up if it were the only one."""
        credited = np.full(len(upgrades.rows), -1, dtype=np.int32)
        classes = upgrades.before
        for hole, classes in enumerate(upgrades.hole_by_hole(holes)):
            has_risen = upgrades.has_risen(classes)
            credited[credited < 0] = hole
            credited[~has_risen] = -1
            self.tonnes_so_far[hole] = upgrades.tonnes[has_risen].sum()
            self.tonnes_alone[hole] = upgrades.tonnes_with(holes[[hole]])
            progress((hole + 1) / len(holes))
        self._last_classes = classes
        is_counted = (credited >= 0) & (upgrades.tonnes > 0)
        self.rows = upgrades.rows[is_counted]
        """The model's rows of ore that move up."""
        self.classes = classes[is_counted]
        """The class that each of those then has."""
        self.credited = credited[is_counted]
        """The hole with which each of those moves up."""

    @property
    def tonnes(self) -> float:
        """The ore that all the holes together move up."""
        return float(self.tonnes_so_far[-1])

    @property
    def length(self) -> float:
        """That of all the holes, in the blocks' unit."""
        return float(self.holes.length.sum())

    def tonnes_by_class(self) -> Floats:
        """All the ore of each class once the holes are drilled, whatever the goal."""
        upgrades = self.upgrades
        model = upgrades.model
        classes = model.classes.copy()
        is_explained = upgrades.tonnes > 0
        classes[upgrades.rows[is_explained]] = self._last_classes[is_explained]
        return floats(np.bincount(classes, model.ore.tonnes, len(ResourceClass)))

    def by_hole(self) -> Columns:
        """A row for each hole. Lengths are in the blocks' unit, except in `tonnes_per_m`."""
        holes = self.holes
        tonnes = np.diff(self.tonnes_so_far, prepend=0)
        return {
            "name": holes.names,
            "rank": np.arange(1, len(holes) + 1),
            **dict(zip("xyz", holes.collar.T, strict=True)),
            "azimuth": holes.azimuth,
            "dip": holes.dip,
            "length": holes.length,
            "ore_length": self.upgrades.model.ore_lengths(holes),
            "tonnes": tonnes,
            "tonnes_per_m": tonnes / (holes.length * self.upgrades.model.unit),
            "tonnes_alone": self.tonnes_alone,
            "length_so_far": holes.length.cumsum(),
            "tonnes_so_far": self.tonnes_so_far,
        }

    def moves(self) -> Columns:
        """The `tonnes` and the mean grades that go from each class `before` to each `after`."""
        model = self.upgrades.model
        pairs = np.column_stack([self.classes, model.classes[self.rows]])
        first, move = distinct_rows(pairs)
        ore = model.ore[self.rows]
        return {
            "before": pairs[first, 1],
            "after": pairs[first, 0],
            "tonnes": floats(np.bincount(move, ore.tonnes, len(first))),
            **mean_grades(ore, ore.tonnes, move, len(first)),
        }
