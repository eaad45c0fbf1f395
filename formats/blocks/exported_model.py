"""A block model that is ready to be written to a file."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from ...engine.blocks.grid import Blocks, Grid, to_world
from ...engine.blocks.lattice import cell_indices
from ...engine.core.arrays import Ints, ints
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, listing
from ...engine.core.pieces import pieces, piecewise
from .column_store import ColumnStore
from .full_grids import PRESENT, check_cells


@dataclass(frozen=True, eq=False)
class ExportedModel:
    """A model's blocks, the parent of each, their fields, and the metres in its length unit."""

    name: str
    blocks: Blocks
    parents: Blocks
    columns: ColumnStore
    unit: float

    @cached_property
    def placed(self) -> tuple[Grid, Ints]:
        """The grid of the parents, and the number of each block's cell, in which Z runs fastest."""
        cells, origin, size, azimuth = cell_indices(self.parents)
        corner = (origin + to_world(-0.5 * size, np.array(azimuth))).round(9)
        nx, ny, nz = (int(column.max()) + 1 for column in cells.T)
        grid = Grid(tuple(corner.tolist()), tuple(size.tolist()), (nx, ny, nz), azimuth)
        return grid, ints(np.ravel_multi_index(tuple(cells.T), grid.count))

    @cached_property
    def regular_grid(self) -> Grid:
        """The grid, for a format that holds one value for each of its cells."""
        grid, cells = self.placed
        shares_cells = (np.diff(np.sort(cells)) == 0).any()
        sizes = (self.blocks.size[rows] for rows in pieces(len(cells)))
        if shares_cells or not all(np.allclose(size, grid.size) for size in sizes):
            raise InputError(
                "This format holds one value for each cell of a regular grid, and the model has "
                "sub-blocks or several rows for a block. Use 'Reblock' first, or export a CSV."
            )
        check_cells(len(grid))
        return grid

    def filled(self, order: Literal["C", "F"]) -> Iterator[tuple[str, np.ndarray]]:
        """Gives each field over the whole grid, in numpy's `order` of x, y and z."""
        grid = self.regular_grid
        cells = self.placed[1]

        def in_order(rows: slice) -> Ints:
            indices = np.unravel_index(cells[rows], grid.count)
            return ints(np.ravel_multi_index(indices, grid.count, order=order))

        def over_grid(values: np.ndarray, blank: object) -> np.ndarray:
            whole = np.full(len(grid), blank, values.dtype)
            for rows in pieces(len(places)):
                whole[places[rows]] = values[rows]
            return whole

        places = piecewise(in_order, len(cells))
        for name, values in self.columns.items():
            yield name, over_grid(values, "" if values.dtype == object else np.nan)
        if len(places) < len(grid) or not self.columns:
            yield PRESENT, over_grid(np.ones(len(places)), 0.0)


def without_reserved_names(reserved: Sequence[str], columns: ColumnStore, log: Log) -> ColumnStore:
    """Adds `_attr` to the fields whose names a format reserves. The importer takes it off again."""
    taken = {name.casefold() for name in reserved}
    if clash := [name for name in columns if name.casefold() in taken]:
        log.info(
            "These names are the format's own, so _attr is added: {names}.", names=listing(clash)
        )
    renamed = {name: f"{name}_attr" for name in clash}
    for name in clash:
        while renamed[name] in columns:
            renamed[name] += "_attr"
    return columns.renamed(renamed)
