"""The most valuable pit of a full grid of whole-number values, and the pits of higher values."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import Ints, ints
from ..core.errors import InputError
from ..core.pieces import pieces, piecewise
from ..core.tile_runner import checkpoint
from . import pseudoflow

MOST_PITS = pseudoflow.BORDER - 1
_ROOTS_BETWEEN_CHECKS = 20_000


class PitSearch:
    """Finds pit 1 for `values[z, y, x]`, and a further, nested pit each time that values rise.

    Each pit has the highest total value, and among such pits it is the smallest. `patterns` has the
    steps of each slope, and `zones` says which slope each cell has. `rising` lists the cells whose
    values may rise, as indices into the flattened grid. The positive values must always add up to
    less than 2⁶³.
    """

    def __init__(
        self,
        values: Ints,
        patterns: Sequence[Ints],
        zones: NDArray[np.uint8] | None = None,
        rising: NDArray[np.integer] | None = None,
    ) -> None:
        steps = np.concatenate(patterns)
        if max(map(len, patterns)) > np.iinfo(np.uint16).max:
            raise InputError("Each block depends on too many others. Check the slope.")
        # One border serves both ends of a row, since a step off one end lands before the other.
        border_x, border_y, border_z = np.abs(steps).max(axis=0, initial=1).tolist()
        benches, rows, columns = values.shape
        self._shape = (benches + border_z + 1, rows + border_y, columns + border_x)
        self._grid = np.s_[:benches, border_y:, border_x:]
        size = int(np.prod(self._shape))
        self._forest = pseudoflow.Forest(
            amount=np.zeros(size, dtype=np.int64),
            links=np.zeros((size, 4), dtype=np.uint32),
            label=np.full(size, pseudoflow.SETTLED, dtype=np.int32),
            next_step=np.zeros(size, dtype=np.uint16),
            zone=np.zeros(size, dtype=np.uint8),
            pit=np.full(size, pseudoflow.BORDER, dtype=np.uint8),
            steps=ints(steps @ (1, self._shape[2], self._shape[1] * self._shape[2])),
            first_step=ints(np.cumsum([0, *map(len, patterns)])),
            waiting=np.zeros(size + 2, dtype=np.uint32),
            population=np.zeros(size + 2, dtype=np.int32),
            highest=np.zeros(1, dtype=np.int64),
            claimed=np.zeros(size, dtype=np.uint32),
        )
        cells = ints([]) if rising is None else rising

        def with_border(rows: slice) -> pseudoflow.Cells:
            z, y, x = np.unravel_index(cells[rows], values.shape)
            index = np.ravel_multi_index((z, y + border_y, x + border_x), self._shape)
            return index.astype(np.uint32)

        self._rising = piecewise(with_border, len(cells))
        self._pits = 0
        self._inner(self._forest.amount)[:] = values
        self._inner(self._forest.pit)[:] = 0
        if zones is not None:
            self._inner(self._forest.zone)[:] = zones
        self._inner(self._forest.label)[:] = 0
        self._forest.label[self._rising] = 1  # so that no such cell is taken for the sky
        pseudoflow.settle_sky(self._forest)
        self._forest.label[self._rising] = 0
        pseudoflow.plant(self._forest)
        self._search()

    def next_pit(self, gains: Callable[[slice], Ints]) -> None:
        """Finds the next pit. `gains` gives what any slice of the rising cells gain, from 0 up."""
        for rows in pieces(len(self._rising)):
            pseudoflow.enrich(self._forest, ints(self._rising[rows]), ints(gains(rows)))
        self._search()

    @property
    def first_pit(self) -> NDArray[np.uint8]:
        """For each cell [z, y, x], the number of the first pit that holds it, or 0."""
        return self._inner(self._forest.pit)

    def _search(self) -> None:
        self._pits += 1
        while not pseudoflow.search(self._forest, self._pits, _ROOTS_BETWEEN_CHECKS):
            checkpoint()

    def _inner(self, bordered: NDArray[Any]) -> NDArray[Any]:
        return bordered.reshape(self._shape)[self._grid]
