"""Sorts a block layer's rock into the open pit and the underground shapes, and adds it up."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...engine.core.arrays import Flags, Floats, Ints
from ...engine.core.errors import InputError
from ...engine.core.exact_sums import ExactSums
from ...engine.resources.classes import ResourceClass
from ...engine.resources.price_sensitivity import PriceSensitivity
from ...engine.resources.resource import Resource
from ...engine.resources.rock import Rock
from ...engine.resources.shape_statement import ShapeStatement
from ...engine.resources.statement import Statement
from ...formats.tables.cell_parsing import parse_numbers
from ...formats.tables.headings import is_density
from ...layers.read.blocks import Tile
from ...reports.statement_mining import Mining, Rest
from .mining_limits import Excavation
from .statement_blocks import StatementBlocks

STATED_TOTAL = "total"
"""The fact in which a statement leaves its `total_fact`, by which its blocks are known again."""


class Placed(NamedTuple):
    """The part of a tile's rock that each part of a resource took, at any grade and class."""

    at_cutoff: Rock
    """What the cutoff applies to: the rock in the pit or, with no pit and no shapes, all of it."""
    in_shapes: Rock

    @property
    def rows(self) -> Flags:
        """The rows that have rock in either."""
        return (self.at_cutoff.volume > 0) | (self.in_shapes.volume > 0)


class Tally:
    """The resource of some blocks. Call `add` for each of their tiles, and then `finish`."""

    def __init__(self, model: StatementBlocks) -> None:
        self._model = model
        self._resource = empty_resource(model)
        self._blocks = self._resource.blocks
        self._shapes = self._resource.shapes
        self._prices = PriceSensitivity(model.units) if model.pit and model.values else None
        self._barred = ExactSums()

    def add(self, tile: Tile, rock: Rock, classes: Ints | None) -> Placed:
        """Adds a tile, and says where its rock went."""
        model = self._model
        place = (tile.bench, tile.blocks.domain, classes)
        in_pit = in_shapes = rock.part(np.zeros(len(rock.volume)))
        if self._blocks:
            in_pit = model.pit.rock_of(tile.table, rock) if model.pit else rock
            self._blocks.add(in_pit, *place, self._unpaying(tile, in_pit, classes))
            self._add_prices(tile, rock, in_pit.volume > 0, classes)
        if self._shapes and model.shapes:
            in_shapes = model.shapes.rock_of(tile.table, rock)
            _refuse_overlap(tile, (in_pit.volume > 0) & (in_shapes.volume > 0))
            self._shapes.add(in_shapes, *place)
        return Placed(in_pit, in_shapes)

    def finish(self) -> tuple[Resource, Mining]:
        """Adds the rock that the layer lacks. Gives the resource, and what limits it."""
        model = self._model
        add_missing_rock(model, self._resource)
        mining = Mining(
            pit=_rest(model.pit),
            shapes=_rest(model.shapes),
            pit_field=model.pit.shares[0] if model.pit and model.pit.shares else None,
            break_even=model.break_even,
            barred_tonnes=self._barred.total,
            prices=self._prices.table() if self._prices else None,
        )
        return self._resource, mining

    def _unpaying(self, tile: Tile, rock: Rock, classes: Ints | None) -> Flags | None:
        """The blocks that would pay the least processing cost, but do not pay their own."""
        costs = own_cutoffs(self._model, tile, classes)
        if costs is None or not self._blocks:
            return None
        unpaying = self._blocks.unpaying(rock.grades[self._model.cutoff_field], costs)
        self._barred.add_all(rock.tonnes[unpaying & np.isnan(costs)])
        return unpaying

    def _add_prices(self, tile: Tile, rock: Rock, in_pit: Flags, classes: Ints | None) -> None:
        pit, values = self._model.pit, self._model.values
        if not (self._prices and self._blocks and pit and values):
            return
        table = tile.table
        cost = table.numbers(values.cost)
        if classes is not None:
            cost = np.where(np.isin(classes, self._blocks.counted), cost, np.nan)
        factor = None
        if pit.factor:
            factor = np.where(rock.volume > 0, table.numbers(pit.factor), np.nan)
        rock = pit.below_ground(table, rock)
        self._prices.add(rock, table.numbers(values.nsr), cost, in_pit, factor)


def empty_resource(model: StatementBlocks) -> Resource:
    """The statements that the model's rock is added to: of blocks, of shapes, or both."""
    blocks = shapes = None
    if model.has_cutoff:
        blocks = Statement(model.units, model.cutoff_field, model.cutoffs, model.code)
    if model.shapes:
        cutoff = _cutoff_of_shapes(model, model.shapes)
        densities = list(filter(is_density, model.units))
        shapes = ShapeStatement(model.units, model.cutoff_field, cutoff, model.code, densities)
    return Resource(blocks, model.cutoffs[0], shapes)


def own_cutoffs(model: StatementBlocks, tile: Tile, classes: Ints | None) -> Floats | None:
    """Each row's processing cost, if the pit is cut at break-even. NaN where it may not pay."""
    if not (model.break_even and model.values):
        return None
    costs = tile.table.numbers(model.values.cost)
    if classes is None:
        return costs
    # Unclassified rock has a line of its own, outside the total.
    is_aside = np.isnan(costs) & (classes == ResourceClass.UNCLASSIFIED)
    return np.where(is_aside, model.cutoffs[0], costs)


def add_missing_rock(model: StatementBlocks, resource: Resource) -> None:
    """After the model is read: adds the rock of the pit and the shapes that the layer lacks."""
    if resource.blocks and model.pit:
        resource.blocks.missing_tonnes = model.pit.missing_tonnes
    if resource.shapes and model.shapes:
        if model.shapes.missing_with_rows * model.shapes.density > 0:
            resource.shapes.dilute(model.shapes.missing_with_rows, model.shapes.density)
        else:
            resource.shapes.dilute()


def total_fact(resource: Resource) -> dict[str, float]:
    """The tonnes and the grades of a resource's total, less any that have no value."""
    total = resource.total()
    names = ["tonnes", *resource.first.units]
    return {name: total[name] for name in names if not math.isnan(total[name])}


def _cutoff_of_shapes(model: StatementBlocks, shapes: Excavation) -> float:
    """The cutoff that the rows state, or 0 for shapes that state none."""
    name = shapes.totals[-1]
    if not name:
        return 0.0
    cutoff = float(parse_numbers([model.layer.first_text(name)], [1]).values[0])
    return 0.0 if math.isnan(cutoff) else cutoff


def _rest(excavation: Excavation | None) -> Rest | None:
    if not excavation:
        return None
    return Rest(excavation.missing_tonnes, excavation.density, excavation.has_changed)


def _refuse_overlap(tile: Tile, in_both: Flags) -> None:
    if in_both.any():
        raise InputError(
            "{layer}: Row {row} is both in the pit and in an underground shape, so its rock would "
            "count twice. Run 'Mineable shapes' on the blocks that have this pit. Or ignore the "
            "pit or the shapes, under the advanced parameters.",
            layer=tile.table.name,
            row=tile.table.rows[int(in_both.argmax())],
        )
