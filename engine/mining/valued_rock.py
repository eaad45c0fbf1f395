"""What a pit is optimised on: the value of each row of a block model, and of the rock round it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..core.arrays import Floats, floats
from ..core.errors import InputError
from ..core.pieces import pieces
from ..core.tile_runner import abandonable
from .grid_cells import GridCells

_FEWEST_ALIKE = 3
_LEAST_SHARE_ALIKE = 0.2


class Earnings(NamedTuple):
    """The rows that could be processed, with what each would earn and cost at the plant."""

    rows: NDArray[np.integer]
    revenue: Floats
    processing: Floats

    def part(self, some: slice) -> Earnings:
        """Those of some of the rows."""
        return Earnings(self.rows[some], self.revenue[some], self.processing[some])

    def margin(self, factor: float) -> Floats:
        """What each adds to its value at a revenue factor. One that would lose goes to the dump."""
        return np.maximum(factor * self.revenue - self.processing, 0)


@dataclass(frozen=True, eq=False)
class ValuedRock:
    """The rows of a block model, each with its `value` if it is mined, in any currency.

    `cells` places each row's parent block, which is mined whole or not at all. `fill` is the share
    of that block that the row stands for, and is 1 if not given. `earnings` says how the values
    depend on the revenue, for nested pits. `zone` is the position of each row's slope in the list
    of slopes. Set `is_cut_by_ground` if the rows hold all the rock up to the topography.
    """

    cells: GridCells
    value: Floats
    fill: Floats | None = None
    earnings: Earnings | None = None
    zone: NDArray[np.uint8] | None = None
    is_cut_by_ground: bool = False

    @property
    def fills(self) -> Floats:
        return np.broadcast_to(1.0 if self.fill is None else self.fill, self.value.shape)

    def at_factor(self, factor: float) -> Floats:
        """Each row's value if its revenue is multiplied by a factor."""
        values = self.value.copy()
        if self.earnings is not None and factor != 1:
            for earnings in map(self.earnings.part, pieces(len(self.earnings.rows))):
                values[earnings.rows] += earnings.margin(factor) - earnings.margin(1)
        return values

    @abandonable
    def with_blanks_as_waste(self, waste: WasteCost | None) -> ValuedRock:
        """The same rows, where one with a value of NaN costs what its rock would as waste."""
        is_blank = np.isnan(self.value)
        if not is_blank.any():
            return self
        waste = waste or self.usual_waste()
        if waste is None:
            raise unknown_waste()
        cost = waste.at(self._elevation(self.cells.indices[is_blank, 2]))
        value = self.value.copy()
        value[is_blank] = -cost * self.fills[is_blank]
        return replace(self, value=value)

    def usual_waste(self) -> WasteCost | None:
        """The cost of waste, if the values show it: many rows lose the same for their volume."""
        is_waste = (self.value < 0) & (self.fills > 0)
        digits, exponent = np.frexp(-self.value[is_waste] / self.fills[is_waste])
        cost = np.ldexp(digits.astype(np.float32).astype(float), exponent)  # to about 7 digits
        bench = self.cells.indices[is_waste, 2]
        usual = {}
        for level in np.unique(bench).tolist():
            costs, counts = np.unique(cost[bench == level], return_counts=True)
            is_common = counts >= max(_FEWEST_ALIKE, _LEAST_SHARE_ALIKE * counts.sum())
            if is_common.any():
                usual[level] = costs[is_common][counts[is_common].argmax()]
        if not usual:
            return None
        return WasteCost(self._elevation(list(usual)), floats(list(usual.values())))

    def _elevation(self, benches: ArrayLike) -> Floats:
        grid = self.cells.grid
        return floats(grid.origin[2] + (floats(benches) + 0.5) * grid.size[2])


def unknown_waste() -> InputError:
    return InputError(
        "The pit needs rock that has no value in the layer, and the other values do not show what "
        "waste costs. Give the 'Cost of mining a tonne of waste', or make the values with 'Block "
        "values'."
    )


class WasteCost(NamedTuple):
    """What it costs to mine one whole block of waste, at some elevations from the lowest up.

    It changes in proportion between them, and stays the same beyond them.
    """

    elevation: Floats
    cost: Floats

    @classmethod
    def uniform(cls, cost: float) -> WasteCost:
        return cls(np.zeros(1), floats([cost]))

    @classmethod
    def of_benches(cls, elevation: Floats, cost: Floats, least: float | None) -> WasteCost:
        """From costs at any elevations. One that rises with depth goes on falling up to `least`."""
        elevation, first = np.unique(elevation, return_index=True)
        cost = cost[first]
        if least is not None and cost[0] > cost[-1] > least:
            rise = (cost[0] - cost[-1]) / (elevation[-1] - elevation[0])
            elevation = np.append(elevation, elevation[-1] + (cost[-1] - least) / rise)
            cost = np.append(cost, least)
        return cls(floats(elevation), floats(cost))

    def at(self, elevation: Floats) -> Floats:
        return floats(np.interp(elevation, self.elevation, self.cost))
