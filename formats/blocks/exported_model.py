"""A block model that is ready to be written to a file."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from ...engine.blocks.grid import Blocks, Grid
from ...engine.blocks.lattice import Lattice
from ...engine.core.arrays import Columns, Ints
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, listing
from .full_grids import PRESENT, check_cells


@dataclass(frozen=True, eq=False)
class ExportedModel:
    """A model's blocks, the parent of each, their fields, and the metres in its length unit."""

    name: str
    blocks: Blocks
    parents: Blocks
    columns: Columns
    unit: float

    @cached_property
    def placed(self) -> tuple[Grid, Ints]:
        """The grid of the parents, and each block's cell in it."""
        lattice, at = Lattice.of(self.parents)
        corner = (lattice.origin + lattice.offsets(np.full(3, -0.5))).round(9)
        nx, ny, nz = (lattice.cells.max(axis=0) + 1).tolist()
        size = tuple(lattice.size.tolist())
        return Grid(tuple(corner.tolist()), size, (nx, ny, nz), lattice.azimuth), lattice.cells[at]

    def regular(self) -> tuple[Grid, Ints]:
        """The same as `placed`, for a format that holds one value for each cell of the grid."""
        grid, cells = self.placed
        shares_cells = len(np.unique(np.ravel_multi_index(tuple(cells.T), grid.count))) < len(cells)
        if shares_cells or not np.allclose(self.blocks.size, grid.size):
            raise InputError(
                "This format holds one value for each cell of a regular grid, and the model has "
                "sub-blocks or several rows for a block. Use 'Reblock' first, or export a CSV."
            )
        check_cells(len(grid))
        return grid, cells

    def filled(self, order: Literal["C", "F"]) -> Iterator[tuple[str, np.ndarray]]:
        """Gives each field over the whole grid, in numpy's `order` of x, y and z."""
        grid, cells = self.regular()
        places = np.ravel_multi_index(tuple(cells.T), grid.count, order=order)
        columns = dict(self.columns)
        if len(places) < len(grid) or not columns:
            columns[PRESENT] = np.ones(len(places))
        for name, values in columns.items():
            no_number = 0.0 if name == PRESENT else np.nan
            whole = np.full(len(grid), "" if values.dtype == object else no_number, values.dtype)
            whole[places] = values
            yield name, whole


def without_reserved_names(reserved: Sequence[str], columns: Columns, log: Log) -> Columns:
    """Adds `_attr` to the fields whose names a format reserves. The importer takes it off again."""
    taken = {name.casefold() for name in reserved}
    if clash := [name for name in columns if name.casefold() in taken]:
        log.info(
            "These names are the format's own, so _attr is added: {names}.", names=listing(clash)
        )
    return {f"{name}_attr" if name in clash else name: values for name, values in columns.items()}
