"""A block model that is ready to be written to a file."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...engine.blocks.grid import Blocks, Grid
from ...engine.blocks.lattice import Lattice
from ...engine.core.arrays import Columns, Ints
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, listing
from .full_grids import PRESENT, check_cells


@dataclass(frozen=True, eq=False)
class Model:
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
        return Grid(
            tuple(corner.tolist()), tuple(lattice.size.tolist()), (nx, ny, nz), lattice.azimuth
        ), lattice.cells[at]

    def regular(self) -> tuple[Grid, Ints]:
        """For a format that holds one value for each cell."""
        grid, cells = self.placed
        twice = len(np.unique(np.ravel_multi_index(tuple(cells.T), grid.count))) < len(cells)
        if twice or not np.allclose(self.blocks.size, grid.size):
            raise InputError(
                "This format holds one value for each cell of a regular grid, and the model has "
                "sub-blocks or several rows for a block. Use 'Reblock' first, or export a CSV."
            )
        check_cells(len(grid))
        return grid, cells

    def filled(self, order: str) -> Iterator[tuple[str, np.ndarray]]:
        """Each field over the whole grid, in numpy's `order` of x, y and z."""
        grid, cells = self.regular()
        at = np.ravel_multi_index(tuple(cells.T), grid.count, order="F" if order == "F" else "C")
        flag = {PRESENT: np.ones(len(at))} if len(at) < len(grid) or not self.columns else {}
        for name, values in {**self.columns, **flag}.items():
            whole = np.full(
                len(grid),
                "" if values.dtype == object else 0.0 if name == PRESENT else np.nan,
                values.dtype,
            )
            whole[at] = values
            yield name, whole


def beside(own: Sequence[str], columns: Columns, log: Log) -> Columns:
    """Fields whose names a format has a use for get `_attr`, which the importer takes off again."""
    taken = {name.casefold() for name in own}
    if clash := [name for name in columns if name.casefold() in taken]:
        log.info(
            "These names are the format's own, so _attr is added: {names}.", names=listing(clash)
        )
    return {name + "_attr" * (name in clash): values for name, values in columns.items()}
