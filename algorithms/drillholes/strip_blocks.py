"""Follows the holes of a strip log through a block layer."""

from __future__ import annotations

import numpy as np

from ... import engine
from ...engine.core.arrays import Columns, Floats, Labels, stacked
from ...engine.core.tile_runner import LARGE_TILE
from ...layers.read.blocks import CENTRE, BlockLayer
from ...reports.common.legends import Categories, Legend
from ...reports.strip_logs.contents import Lengths
from ..framework.block_stream import read_tiles
from ..framework.run import Run
from ..parameters.grades import estimate_fields


class BlockPassages:
    """Each passage of a hole through a block, in order down the holes, with the fields `names`.

    `lines` are the holes in the blocks' frame, and `lengths` their depths.
    """

    def __init__(
        self, run: Run, layer: BlockLayer, names: list[str], lines: list[Floats], lengths: Floats
    ) -> None:
        grades = estimate_fields(layer)
        self.legends: dict[str, Legend | Categories] = {
            name: Legend(name)
            if name in grades or layer.fields.field(name).isNumeric()
            else Categories(name)
            for name in names
        }
        """Of the whole model, so that its colours do not depend on which holes are drawn."""
        paths = engine.HolePaths(lines, lengths)
        holes = []
        tables: list[Columns] = []
        for tile in read_tiles(run, layer, names, most=LARGE_TILE, since=0.2, until=0.8):
            block, hole, top, bottom = paths.through(tile.blocks)
            table: Columns = {"depth_from": top.round(6), "depth_to": bottom.round(6)}
            table |= dict(zip(CENTRE, tile.blocks.centre[block].T, strict=True))
            table["share"] = tile.share[block]
            for name, legend in self.legends.items():
                read = tile.table.measured if isinstance(legend, Legend) else tile.table.names
                values: np.ndarray = read(name)
                legend.add(values)
                table[name] = values[block]
            holes.append(hole)
            tables.append(table)
        layer.refuse_doubled()
        columns = stacked(tables)
        order = np.lexsort([-columns["share"], columns["depth_from"], np.concatenate(holes)])
        self._hole = np.concatenate(holes)[order]
        self._columns = {name: values[order] for name, values in columns.items()}

    def __len__(self) -> int:
        return len(self._hole)

    def lengths(self, name: str) -> Lengths:
        """One field along the holes."""
        columns = (self._columns[key] for key in ("depth_from", "depth_to", name, "share"))
        return Lengths(name, self._hole, *columns)

    def table(self, holes: Labels) -> Columns:
        """All the passages, from the holes' names."""
        return {"hole": holes[self._hole], **self._columns}
