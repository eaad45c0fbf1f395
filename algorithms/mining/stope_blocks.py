"""Reads a block layer into what underground shapes are found on."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...engine.blocks.grid import Blocks, Grid, to_world
from ...engine.core.arrays import Floats
from ...engine.core.errors import InputError
from ...engine.core.growing_columns import GrowingColumn
from ...engine.core.messages import Message
from ...engine.core.pieces import pieces
from ...engine.core.tile_runner import LARGE_TILE
from ...engine.resources.block_batch import BlockBatch, GrowingBatch
from ...engine.resources.rock import Rock
from ...formats.tables.cell_parsing import parse_numbers
from ...layers.read.blocks import INDICES, BlockLayer
from ...layers.read.distinct_cells import distinct_cells
from ...layers.styles import Legend
from ...study import mining_fields
from ...study.form_layout import Content
from ..framework.block_stream import read_tiles
from ..framework.input_kinds import Field
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from ..parameters.block_contents import reported_units
from ..parameters.boundaries import ABOVE
from ..resources.mining_limits import PIT_FIELD, Excavation, find_optimised_pit
from ..resources.statement_values import Values, every_valuation
from ..resources.valued_contents import ValuedContents, has_air_estimates

FIELD = Field(
    "FIELD",
    Message("Grade or NSR"),
    BLOCKS,
    content=Content.GRADE,
    optional=False,
    hint=Message("The cutoff applies to it. A block with no estimate is waste."),
)
_LITTLE_MISSING = 0.01
"""Rows that lack a smaller share of a pit's rock still show where its walls are."""


class StopeBlocks:
    """A block layer in memory: its `rows`, its `grid`, and the blocks of any `pit`."""

    def __init__(self, run: Run, layer: BlockLayer) -> None:
        self.field = layer.heading(run[FIELD])
        values = _values(layer, self.field)
        is_money = values and values.nsr == self.field
        self.grade_unit = None if is_money else reported_units(run, layer, [self.field])[self.field]
        contents = ValuedContents(run, layer, {self.field: self.grade_unit}, values)
        if not contents.weighed:
            raise InputError("Tonnes need a density. Give a number, or choose a field.")
        pit = find_optimised_pit(run, layer)
        _check_foreign_pit(run, layer, pit)
        index_fields = _present(layer, *INDICES)
        fields = [*contents.fields, *index_fields, *(pit.fields if pit else [])]
        fields += [values.cost] if values else []
        self.legend = Legend(self.field)
        rows = GrowingBatch()
        in_pit = GrowingColumn()
        indices = GrowingColumn()
        for tile in read_tiles(run, layer, fields, most=LARGE_TILE, until=0.4):
            rock = contents.of(tile)
            if values:
                rock = _paying(rock, tile.table.numbers(values.cost))
            rows.add(BlockBatch(tile.blocks, rock, tile.parents))
            self.legend.add(rock.grades[self.field])
            if pit:
                in_pit.add(pit.rock_of(tile.table, rock).volume > 0)
            if index_fields:
                indices.add(np.column_stack(list(map(tile.table.numbers, index_fields))))
        contents.report()
        self.rows = rows.take()
        self.grid = _grid(self.rows.parents, indices.compact() if index_fields else None)
        self.pit: Blocks | None = None
        if pit and in_pit.compact().any():
            self.pit = self.rows.parents[in_pit.compact()]
        if pit:
            run.log.info("No shape enters the pit that '{field}' marks.", field=pit.shares[0])
        self.has_empty_pit = bool(pit and pit.volume == 0)
        """Whether a pit was sought, and none paid."""
        self.lacks_pit_rock = bool(pit and _lacks_rock(pit))
        """Whether the pit also took rock that is in no row, so that the rows do not show it all."""
        has_air = has_air_estimates(layer)
        self.reaches_ground = layer.below_topography or has_air or bool(pit and pit.shares[1:])
        """Whether an earlier step went by a ground surface, above which there is no waste."""


def _values(layer: BlockLayer, field: str) -> Values | None:
    """The run of 'Block values' that wrote the field, or else the layer's only one."""
    runs = every_valuation(layer)
    return next(iter(runs.values())) if len(runs) == 1 else runs.get(field)


def _paying(rock: Rock, processing_cost: Floats) -> Rock:
    """The rock with no grade where it has no processing cost, because its class may not pay."""
    is_barred = np.isnan(processing_cost)
    grades = {name: np.where(is_barred, np.nan, grade) for name, grade in rock.grades.items()}
    return replace(rock, grades=grades)


def _check_foreign_pit(run: Run, layer: BlockLayer, pit: Excavation | None) -> None:
    """Asks about a field `pit` from elsewhere that could mark a pit, unless a pit is given."""
    foreign = _present(layer, mining_fields.PIT)
    if pit or not foreign:
        return
    cells = distinct_cells(layer.source, foreign[0])
    shares = parse_numbers(cells, range(len(cells))).values
    if np.nan_to_num(shares).max(initial=0) == 1 and ABOVE not in run:
        raise InputError(
            "{layer}: '{field}' was not written by 'Optimise a pit', and may mark a pit that no "
            "shape should enter. If it does, choose it as the '{label}', under the advanced "
            "parameters. If not, rename it.",
            layer=layer.name,
            field=foreign[0],
            label=run.label(PIT_FIELD),
        )
    run.log.warn(
        "'{field}' was not written by 'Optimise a pit', so it is not used. If it marks a pit, "
        "choose it as the 'Field that marks the pit'.",
        field=foreign[0],
    )


def _lacks_rock(pit: Excavation) -> bool:
    return pit.has_changed or pit.missing_volume > _LITTLE_MISSING * pit.volume


def _present(layer: BlockLayer, *names: str) -> list[str]:
    """These fields as the layer spells them, or none unless it has them all."""
    spelt = {name.casefold(): name for name in layer.fields.names()}
    keys = [name.casefold() for name in names]
    return [spelt[key] for key in keys] if set(keys) <= set(spelt) else []


def _grid(parents: Blocks, indices: Floats | None) -> Grid:
    """The model's cell 0, 0, 0. If the rows' indices do not agree on it, their lowest corner."""
    lowest = parents.lowest()
    azimuth = parents.azimuths[lowest]
    anchor = parents.centre[lowest]
    least_toes, greatest_sizes, extreme_corners = [], [], []
    for rows in pieces(len(parents)):
        sizes = parents.size[rows]
        toes = to_world(parents.centre[rows] - anchor, -azimuth) - sizes / 2
        least_toes.append(toes.min(axis=0))
        greatest_sizes.append(sizes.max(axis=0))
        if indices is not None:
            corners = toes - indices[rows] * sizes
            extreme_corners += [corners.min(axis=0), corners.max(axis=0)]
    corner = np.min(least_toes, axis=0)
    size = np.max(greatest_sizes, axis=0)
    if indices is not None and (np.ptp(extreme_corners, axis=0) < 0.01 * size).all():
        corner = -parents.size[lowest] / 2 - indices[lowest] * parents.size[lowest]
    origin = anchor + to_world(corner, azimuth)
    return Grid(tuple(origin.tolist()), tuple(size.tolist()), (1, 1, 1), float(azimuth))
