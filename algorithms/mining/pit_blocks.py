"""Reads a layer of valued blocks into what a pit is optimised on."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from ... import engine
from ...engine.blocks.grid import Blocks
from ...engine.core.arrays import Columns, Floats, Labels, floats
from ...engine.core.errors import InputError
from ...engine.core.growing_columns import GrowingTable
from ...engine.core.messages import Message
from ...engine.core.names import name_key
from ...engine.core.tile_runner import LARGE_TILE, abandonable
from ...engine.resources.density import Density
from ...engine.resources.rock import GrowingRock, whole_volume
from ...layers.read.block_contents import BlockContents
from ...layers.read.blocks import BlockLayer, Tile
from ...study import history, mining_fields
from ...study.estimate_names import TAGS
from ...study.form_layout import Content
from ..framework.block_stream import read_tiles
from ..framework.input_kinds import Field
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from ..parameters.block_contents import FRACTION_FIELD, Contents, reported_units
from ..parameters.density import DENSITY, DENSITY_FIELD
from ..parameters.grades import read_grade_fields
from ..resources.valued_contents import has_air_estimates

VALUE_FIELD = Field(
    "VALUE_FIELD",
    Message("Value of each block"),
    BLOCKS,
    content=Content.NUMBER,
    hint=Message(
        "What the whole row earns if it is mined, or what it costs as a negative number. If "
        "empty, the field 'value' that 'Block values' wrote."
    ),
)
_COSTS = (mining_fields.NSR, mining_fields.PROCESSING_COST, mining_fields.MINING_COST)
_AGREEMENT = 1e-5
"""How closely a value must follow from the NSR and the costs, as a share of their size."""


class PitBlocks:
    """A block layer in memory, with only what a pit needs of each row.

    `zones` gives the position of each domain's slope, by the key of its name.
    """

    def __init__(
        self, run: Run, layer: BlockLayer, domain: str | None, zones: Mapping[str, int]
    ) -> None:
        self._run = run
        self._layer = layer
        self._domain = domain
        self._zones = zones
        self.value_field = layer.heading(run.get(VALUE_FIELD) or mining_fields.VALUE)
        self.units = reported_units(run, layer, read_grade_fields(run, layer))
        self._contents = self._weighing()
        self.weighed = self._contents.weighed
        costs = [self._companion(name) for name in _COSTS]
        self._costs = list(filter(None, costs)) if all(costs) and self.weighed else []
        self._least_cost = self._companion(mining_fields.LEAST_MINING_COST)
        pattern = re.compile(rf"{mining_fields.VALUE}_r\d+{re.escape(self._suffix() or '')}", re.I)
        names = [] if self._suffix() is None else layer.fields.names()
        self._realisation_fields = list(filter(pattern.fullmatch, names))
        self._columns = GrowingTable()
        self._ore = GrowingRock()
        self._domains_met: set[str] = set()
        cells = engine.GridCells.of(self._read_rows())
        self._contents.report()
        self.volume = self._columns.take_compact("volume")
        """Each row's, in m³."""
        self.tonnes = self._columns.take("tonnes")
        self.ore = (self._columns.take("ore_rows"), self._ore.take())
        """The rows that pay for their processing, and their rock."""
        self.realisations = self._columns.take("realisations")
        """A column of values for each realisation."""
        self.rock = self._valued_rock(cells)
        self.mining_costs = self._mining_costs()
        """The cost of mining a tonne at each elevation, if the rows say."""

    @property
    def unmet_domains(self) -> list[str]:
        return [key for key in self._zones if key not in self._domains_met]

    @property
    def is_ground_in_doubt(self) -> bool:
        """Whether the top of the blocks is in doubt as the ground.

        It is if they were estimated here and never cut by a topography, or if blocks on the top
        bench have no value, and so may be air.
        """
        cells = self.rock.cells
        is_on_top = cells.indices[:, 2] == cells.grid.count[2] - 1
        has_blank_top = bool(np.isnan(self.rock.value[is_on_top]).any())
        estimators = {f"orekrige:{key}" for key in TAGS}
        was_estimated = any(step.algorithm in estimators for step in self._layer.meanings.lineage)
        has_air = has_air_estimates(self._layer)
        return (was_estimated or has_air or has_blank_top) and not self._layer.below_topography

    @abandonable
    def waste_density(self) -> float:
        """The median density of the rows that are not ore, or else of all. NaN with no density."""
        is_rock = self.volume > 0
        is_waste = is_rock.copy()
        is_waste[self.ore[0]] = False
        rows = is_waste if is_waste.any() else is_rock
        return float(np.median(self.tonnes[rows] / self.volume[rows])) if self.weighed else np.nan

    def _mining_costs(self) -> engine.WasteCost | None:
        if self.rock.earnings is None:
            return None
        least = self._columns.take("least_cost").min() if self._least_cost else None
        elevation, cost = self._columns.take("elevation"), self._columns.take("mining_cost")
        return engine.WasteCost.of_benches(elevation, cost, least)

    def realised_values(self) -> Iterator[Floats]:
        """The rows' values in each realisation. A row that was not simulated keeps its value."""
        for values in self.realisations.T:
            yield np.where(np.isnan(values), self.rock.value, values)

    def pit_by_pit(self, pits: engine.NestedPits, waste_density: float) -> Columns:
        """The table of the pits. With no density it has only their volumes and values."""
        table = engine.pit_by_pit(
            pits, self.rock, self.tonnes, self.ore, self.units, waste_density, self._layer.unit
        )
        if not self.weighed:
            unknown = set(table) - {"pit", "factor", "value", "volume"}
            table.update(dict.fromkeys(unknown, np.full(len(pits.factors), np.nan)))
        return table

    def _suffix(self) -> str | None:
        """What follows 'value' in the value field's name. None for a field of another name."""
        match = re.fullmatch(rf"{mining_fields.VALUE}(_.+)?", self.value_field, re.I)
        return match and (match[1] or "")

    def _companion(self, name: str) -> str | None:
        """The field that the same run of 'Block values' wrote under this name."""
        index = self._layer.fields.lookupField(f"{name}{self._suffix()}")
        return None if self._suffix() is None or index < 0 else self._layer.fields.names()[index]

    def _weighing(self) -> BlockContents:
        """The rock is weighed as it was for its value, unless the user gives another density."""
        run = self._run
        valued = self._companion(mining_fields.VALUE_DENSITY)
        if not valued or DENSITY in run or DENSITY_FIELD in run:
            return Contents(run, self._layer, list(self.units), self.units)
        fraction = run.get(FRACTION_FIELD)
        density = Density(None, valued)
        return BlockContents(
            self._layer, list(self.units), run.log, fraction, density, grade_units=self.units
        )

    def _read_rows(self) -> Iterator[Blocks]:
        """Keeps what is needed of each tile, and yields the tile's parent blocks."""
        fields = [self.value_field, *self._contents.fields, *self._costs, *self._realisation_fields]
        fields += filter(None, [self._least_cost, self._domain])
        for tile in read_tiles(self._run, self._layer, fields, most=LARGE_TILE, until=0.4):
            self._add(tile)
            yield tile.parents

    def _add(self, tile: Tile) -> None:
        table = tile.table
        rock = self._contents.of(tile)
        value = self._numbers(tile, self.value_field)
        first_row = table.rows[0] - 1
        is_ore = value > 0
        part: Columns = {"value": value, "volume": rock.volume, "tonnes": rock.tonnes}
        part["fill"] = rock.volume / whole_volume(tile.parents, self._layer.unit)
        draws = [self._numbers(tile, name) for name in self._realisation_fields]
        part["realisations"] = np.array(draws, dtype=np.float32).reshape(-1, len(value)).T
        if self._domain:
            part["zone"] = self._zones_of(table.names(self._domain))
        if self._costs:
            nsr, processing, mining = (table.numbers(name) for name in self._costs)
            is_ore = nsr > processing
            can_pay = np.flatnonzero((nsr > 0) & ~np.isnan(processing))
            part["earning_rows"] = (first_row + can_pay).astype(np.int32)
            part["revenue"] = (nsr * rock.tonnes)[can_pay]
            part["processing"] = (processing * rock.tonnes)[can_pay]
            margin = np.where(is_ore, nsr - processing, 0)
            apart = np.abs(value - rock.tonnes * (margin - mining))
            part["agrees"] = np.array(
                [(apart <= _AGREEMENT * rock.tonnes * (margin + mining)).all()]
            )
            _, first_on_bench = np.unique(tile.blocks.centre[:, 2], return_index=True)
            part["elevation"] = tile.blocks.centre[first_on_bench, 2]
            part["mining_cost"] = mining[first_on_bench]
            if self._least_cost:
                part["least_cost"] = table.complete(self._least_cost)[:1]
        part["ore_rows"] = first_row + np.flatnonzero(is_ore)
        self._ore.add(rock[is_ore])
        self._columns.add(part)

    def _numbers(self, tile: Tile, name: str) -> Floats:
        """Values as they are written: -99 is a likely cost, and no code."""
        cells = tile.table.parse(name)
        is_wrong = cells.unreadable | cells.below | cells.above
        if is_wrong.any():
            row = int(is_wrong.argmax())
            raise InputError(
                "{column}: Row {row} has '{cell}', which is not a value.",
                column=tile.table.cite(name),
                row=tile.table.rows[row],
                cell=tile.table.names(name)[row],
            )
        return cells.values

    def _zones_of(self, domains: Labels) -> Any:
        names, which = np.unique(domains, return_inverse=True)
        keys = list(map(name_key, names))
        self._domains_met.update(keys)
        return np.array([self._zones.get(key, 0) for key in keys], dtype=np.uint8)[which]

    @abandonable
    def _valued_rock(self, cells: engine.GridCells) -> engine.ValuedRock:
        value, fill = self._columns.take("value"), self._columns.take_compact("fill")
        is_blank = np.isnan(value)
        if is_blank.all():
            raise InputError("'{name}' has no values.", name=self.value_field)
        if is_blank.any():
            self._run.log.info("{count:,} rows have no value, and are waste.", count=is_blank.sum())
        earnings = None
        if self._costs and self._columns.take("agrees").all():
            columns = map(self._columns.take, ("earning_rows", "revenue", "processing"))
            earnings = engine.Earnings(*columns)
        elif self._costs:
            self._run.log.warn(
                "'{name}' does not follow from the NSR, the costs and the tonnes beside it, so "
                "those are not used. If the blocks have changed since they were valued, run 'Block "
                "values' again.",
                name=self.value_field,
            )
        zone = self._columns.take("zone") if self._domain else None
        limits = set(self._layer.limits) - {history.IN_DOMAIN}
        is_cut = limits == {history.BELOW_TOPOGRAPHY}
        return engine.ValuedRock(cells, floats(value), fill, earnings, zone, is_cut)
