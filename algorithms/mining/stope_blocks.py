"""Reads a block layer into what underground shapes are found on."""

from __future__ import annotations

import re

import numpy as np

from ...engine.blocks.grid import Blocks, Grid, to_world
from ...engine.core.arrays import Flags, Floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, listing
from ...engine.resources.block_batch import BlockBatch
from ...layers.read.blocks import INDICES, BlockLayer
from ...study import mining_fields
from ..framework.block_stream import read_tiles
from ..framework.input_kinds import Field
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from ..parameters.block_contents import LARGE_TILE, Contents, reported_units

FIELD = Field(
    "FIELD",
    Message("Grade or NSR"),
    BLOCKS,
    optional=False,
    hint=Message("The cutoff applies to it. A block with no estimate is waste."),
)
PIT_FIELD = Field(
    "PIT_FIELD",
    Message("Field that marks the pit"),
    BLOCKS,
    hint=Message("If empty, the field 'pit' that 'Optimise a pit' wrote, if it is there."),
)


class StopeBlocks:
    """A block layer in memory: its `rows`, its `grid`, and the blocks of any `pit`."""

    def __init__(self, run: Run, layer: BlockLayer) -> None:
        self.field = layer.heading(run[FIELD])
        units = reported_units(run, layer, [self.field])
        self.grade_unit = units[self.field]
        contents = Contents(run, layer, [self.field], units)
        if not contents.weighed:
            raise InputError("Tonnes need a density. Give a number, or choose a field.")
        pit_field = _pit_field(run, layer)
        indices = _present(layer, *INDICES)
        pit_volumes = _pit_volumes(layer, pit_field)
        numeric = [*indices, *pit_volumes, *filter(None, [pit_field])]
        batches = []
        parts: dict[str, list[Floats]] = {name: [] for name in numeric}
        for tile in read_tiles(
            run, layer, [*contents.fields, *numeric], most=LARGE_TILE, until=0.4
        ):
            batches.append(BlockBatch(tile.blocks, contents.of(tile), tile.parents))
            for name, values in parts.items():
                values.append(tile.table.numbers(name))
        contents.report()
        numbers = {name: np.concatenate(values) for name, values in parts.items()}
        self.rows = BlockBatch.joined(batches)
        self.grid = _grid(self.rows.parents, [numbers[name] for name in indices])
        self.pit: Blocks | None = None
        self.lacks_pit_rock = False
        """Whether the pit also took rock that is in no row, so that the rows do not show it all."""
        if pit_field and (in_pit := _in_pit(layer, pit_field, numbers[pit_field])).any():
            self.pit = self.rows.parents[in_pit]
            run.log.info("No shape enters the pit that '{field}' marks.", field=pit_field)
            if pit_volumes:
                whole, own = (numbers[name][in_pit].max() for name in pit_volumes)
                self.lacks_pit_rock = bool(own < 0.99 * whole)


def _present(layer: BlockLayer, *names: str) -> list[str]:
    """These fields as the layer spells them, or none unless it has them all."""
    spelt = {name.casefold(): name for name in layer.fields.names()}
    keys = [name.casefold() for name in names]
    return [spelt[key] for key in keys] if set(keys) <= set(spelt) else []


def _pit_volumes(layer: BlockLayer, pit_field: str | None) -> list[str]:
    """The fields of the pit's volume and the rows' part of it, from the same run as the field."""
    match = re.fullmatch(rf"{mining_fields.PIT}(_.+)?", pit_field or "", re.I)
    if not match:
        return []
    stems = (mining_fields.PIT_VOLUME, mining_fields.PIT_OWN_VOLUME)
    return _present(layer, *(stem + (match[1] or "") for stem in stems))


def _pit_field(run: Run, layer: BlockLayer) -> str | None:
    if PIT_FIELD in run:
        return layer.heading(run[PIT_FIELD])
    pits = [
        name
        for name in layer.fields.names()
        if name.casefold() == mining_fields.PIT
        or (name.casefold().startswith("pit_") and _present(layer, f"pit_m3{name[3:]}"))
    ]
    if len(pits) > 1:
        raise InputError(
            "{layer}: It has several pits: {names}. Choose the 'Field that marks the pit', under "
            "the advanced parameters.",
            layer=layer.name,
            names=listing(pits),
        )
    return pits[0] if pits else None


def _in_pit(layer: BlockLayer, field: str, values: Floats) -> Flags:
    if np.isnan(values).all():
        raise InputError("{layer}: '{name}' has no numbers.", layer=layer.name, name=field)
    return values > 0


def _grid(parents: Blocks, indices: list[Floats]) -> Grid:
    """The model's cell 0, 0, 0. If the rows' indices do not agree on it, their lowest corner."""
    lowest = int(np.lexsort(parents.centre.T)[0])
    azimuth = parents.azimuths[lowest]
    anchor = parents.centre[lowest]
    toes = to_world(parents.centre - anchor, -azimuth) - parents.size / 2
    corner = toes.min(axis=0)
    size = parents.size.max(axis=0)
    if indices:
        corners = toes - np.column_stack(indices) * parents.size
        if (np.ptp(corners, axis=0) < 0.01 * size).all():
            corner = corners[lowest]
    origin = anchor + to_world(corner, azimuth)
    return Grid(tuple(origin.tolist()), tuple(size.tolist()), (1, 1, 1), float(azimuth))
