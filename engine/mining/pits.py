"""The best pit of a block model, and the nested pits of other revenue factors."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import Flags, Floats, Ints, floats, ints
from ..core.errors import InputError
from ..core.messages import place
from ..core.pieces import exact_total
from ..core.tile_runner import abandonable, checkpoint
from ..volumes.solids_and_surfaces import Solid, Surface
from .pit_frame import PitFrame
from .pit_search import MOST_PITS, PitSearch
from .slopes import USUAL_BENCHES, Slope, slope_pattern
from .valued_rock import Earnings, ValuedRock, WasteCost, unknown_waste
from .whole_values import WholeValues

_COARSEST_UNIT = 1e-3
"""As a share of a usual block's value."""


@dataclass(frozen=True)
class PitRules:
    """What limits a pit.

    `slopes` is one slope, or one for each zone of the rock. The first is that of rock with no zone.
    A slope is checked over `benches` benches. The pit stays `within` one `Prism` and `outside`
    another. With `open_sides` it may pass through the sides of the model, and pays nothing for the
    rock beyond them. Old `workings`, whose rock the rows must already lack, cost nothing to mine.
    """

    slopes: Slope | Sequence[Slope]
    benches: int = USUAL_BENCHES
    within: Solid | None = None
    outside: Solid | None = None
    open_sides: bool = False
    workings: Solid | None = None

    @property
    def every_slope(self) -> Sequence[Slope]:
        return [self.slopes] if isinstance(self.slopes, Slope) else self.slopes

    @property
    def flattest(self) -> float:
        return min(slope.flattest for slope in self.every_slope)


@dataclass(frozen=True, eq=False)
class NestedPits:
    """Pits numbered from 1, each inside the next, with the revenue factor of each.

    `first_pit` has the number of the first pit that holds each cell [z, y, x] of the `frame`, or 0.
    `share` is how much of each row is below the ground. `waste_cost` is that of a whole block on
    each bench, and `allowed` the columns that may be mined.
    """

    frame: PitFrame
    factors: Sequence[float]
    first_pit: NDArray[np.uint8]
    share: Floats
    waste_cost: Floats
    allowed: Flags

    @property
    def first_pit_of_rows(self) -> NDArray[np.uint8]:
        return self.first_pit.ravel()[self.frame.cell]

    def cells_of(self, pit: int) -> Flags:
        """The cells of one pit, with the air above it."""
        return (self.first_pit > 0) & (self.first_pit <= pit)

    def totals(self, amounts: Floats) -> Floats:
        """For each pit, the sum of an amount that each row has. What is in the air is left out."""
        first_pit = self.first_pit_of_rows
        mined = np.flatnonzero(first_pit)
        mined = mined[np.argsort(first_pit[mined], kind="stable")]
        ends = np.searchsorted(first_pit[mined], np.arange(1, len(self.factors)), side="right")
        rings = np.split(amounts[mined] * self.share[mined], ends)
        return floats(np.cumsum(list(map(exact_total, rings))))

    def missing_blocks(self) -> Floats:
        """For each pit and bench, the rock that is in no row, counted in whole blocks."""
        by_first_pit = np.zeros((len(self.factors) + 1, len(self.first_pit)))
        for bench in self.frame.lacking_benches:
            missing = self.frame.missing(bench).ravel()
            first_pit = self.first_pit[bench].ravel()
            by_first_pit[:, bench] = np.bincount(first_pit, missing, len(by_first_pit))
        return floats(by_first_pit[1:].cumsum(axis=0))

    @abandonable
    def values(self, row_values: Floats) -> Floats:
        """Each pit's value, with the cost of the rock that is in no row."""
        return self.totals(row_values) - (self.missing_blocks() * self.waste_cost).sum(axis=1)

    def block_count(self, pit: int) -> int:
        """How many blocks of rock a pit holds, whether or not the model has them."""
        return int(np.count_nonzero(self.cells_of(pit) & (self.frame.rock > 0)))


class PitOptimiser:
    """Finds the pits of highest value, exactly: the maximum closures of Lerchs and Grossmann.

    A block is mined only with every block in the cone above it. The pit mines all the rock that its
    walls need. Rock that is under the `topography` but in no row is waste, and costs `waste`. If
    that is not given, it is taken from the rows that lose the same amount.

    `highest_values` has each row's highest value in any case that will be asked for, if that is
    more than its own. It sizes the frame.
    """

    @abandonable
    def __init__(
        self,
        rock: ValuedRock,
        rules: PitRules,
        topography: Surface | None = None,
        waste: WasteCost | None = None,
        highest_values: Floats | None = None,
    ) -> None:
        highest = rock.value if highest_values is None else np.maximum(rock.value, highest_values)
        _refuse_not_finite(rock, highest)
        slopes = rules.every_slope
        self.rock = rock
        self._can_pay = highest > 0
        self._most_revenue = highest.sum(where=self._can_pay)
        self.frame = PitFrame(
            rock,
            self._can_pay,
            rules.flattest,
            topography,
            open_sides=rules.open_sides,
            workings=rules.workings,
        )
        grid = self.frame.grid
        self._patterns = [
            slope_pattern(slope, grid.size, grid.azimuth, rules.benches, grid.count)
            for slope in slopes
        ]
        self._zones = _zones(self.frame, rock.zone, slopes)
        self._share = self.frame.share_below_ground()
        self._allowed = self.frame.columns_allowed(rules.within, rules.outside)
        if waste is None and self.frame.lacking_benches:
            waste = rock.usual_waste()
        self._is_waste_known = waste is not None
        self._waste_cost = (waste or WasteCost.uniform(0)).at(self.frame.bench_middles)
        self._whole = WholeValues(highest[self._can_pay])
        _refuse_coarse(rock, highest, self._whole)

    @abandonable
    def best_pit(self, values: Floats | None = None) -> NestedPits:
        """The one pit of the rows' own values, or of others that are within their highest."""
        of_cells = self._cell_values(self.rock.value if values is None else values)
        return self._checked([1.0], PitSearch(of_cells, self._patterns, self._zones).first_pit)

    @abandonable
    def nested_pits(self, factors: Sequence[float]) -> NestedPits:
        """A pit for each factor on the revenue. Each one's search goes on from the one before."""
        earnings = self.rock.earnings
        factors = sorted(set(factors))
        if earnings is None:
            raise InputError("Nested pits need each block's revenue and costs.")
        if not 0 < len(factors) <= MOST_PITS or factors[0] <= 0:
            raise InputError(
                "Give from 1 to {most} revenue factors, each greater than 0.", most=MOST_PITS
            )
        if not self._is_sized_for(self.rock.at_factor(factors[-1])):
            raise InputError("Give the values at the highest revenue factor as the highest values.")
        search = PitSearch(
            self._cell_values(self.rock.at_factor(factors[0])),
            self._patterns,
            self._zones,
            rising=self.frame.cell[earnings.rows],
        )
        for step, factor in enumerate(factors[1:]):
            gains = partial(self._gains, earnings, factors[step], factor, is_first=not step)
            search.next_pit(gains)
        return self._checked(factors, search.first_pit)

    def _gains(
        self, earnings: Earnings, lower: float, higher: float, some: slice, *, is_first: bool
    ) -> Ints:
        """What some of the earning rows gain from one factor to the next."""
        earnings = earnings.part(some)
        value = self.rock.value[earnings.rows]
        mining = earnings.margin(1) - value  # a value is a margin less this cost
        before = earnings.margin(lower) - mining
        if is_first:  # with the very rounding of the values that the search began with
            before = value + (earnings.margin(lower) - earnings.margin(1))
        after = earnings.margin(higher) - mining
        share = self._share[earnings.rows]
        is_allowed = self._allowed.ravel()[self.frame.cell[earnings.rows] % self._allowed.size]
        gains = self._whole(after * share) - self._whole(before * share)
        return ints(np.maximum(gains, 0) * is_allowed)

    def _is_sized_for(self, row_values: Floats) -> bool:
        """Whether the frame reaches every row that pays, and whole numbers can hold their sum."""
        if (row_values[~self._can_pay] > 0).any():
            return False
        return bool(np.maximum(row_values, 0).sum(where=self._can_pay) <= self._most_revenue)

    def _cell_values(self, row_values: Floats) -> Ints:
        frame = self.frame
        values = self._whole.add_up(frame.cell, row_values, self._share, len(frame.grid))
        values = values.reshape(frame.shape)
        for bench in frame.lacking_benches:
            checkpoint()
            values[bench] += self._whole(-self._waste_cost[bench] * frame.missing(bench))
        if not self._allowed.all():
            values[~self._allowed & (frame.rock > 0)] = -self._whole.prohibitive
        return values

    def _checked(self, factors: Sequence[float], first_pit: NDArray[np.uint8]) -> NestedPits:
        first_pit = np.ascontiguousarray(first_pit)
        pits = NestedPits(
            self.frame, factors, first_pit, self._share, self._waste_cost, self._allowed
        )
        if not self._is_waste_known and pits.missing_blocks().any():
            raise unknown_waste()
        return pits


def _zones(
    frame: PitFrame, zone_of_rows: NDArray[np.uint8] | None, slopes: Sequence[Slope]
) -> NDArray[np.uint8] | None:
    """Each cell's zone. A block with rows in several zones takes the flattest."""
    if zone_of_rows is None or len(slopes) == 1:
        return None
    zones = np.zeros(len(frame.grid), dtype=np.uint8)
    steepest_first = sorted(range(len(slopes)), key=lambda zone: -slopes[zone].flattest)
    for zone in steepest_first:
        zones[frame.cell[zone_of_rows == zone]] = zone
    return zones.reshape(frame.shape)


def _place_of(rock: ValuedRock, row: int) -> str:
    return place(rock.cells.grid.blocks(rock.cells.indices[[row]].astype(np.int64)).centre[0])


def _refuse_not_finite(rock: ValuedRock, highest: Floats) -> None:
    is_bad = ~(np.abs(highest) < 1e200) | ~(np.abs(rock.value) < 1e200)
    if is_bad.any():
        raise InputError(
            "The block at {place} has no usable value. Give waste its cost, as a negative value, "
            "and air a value of 0.",
            place=_place_of(rock, int(is_bad.argmax())),
        )


def _refuse_coarse(rock: ValuedRock, highest: Floats, whole: WholeValues) -> None:
    """One enormous value would round all the usual ones away."""
    costs = -rock.value[rock.value < 0]
    if whole.unit <= _COARSEST_UNIT * costs.min(initial=np.inf):
        return
    is_exact = whole.unit <= 1 and (rock.value % 1 == 0).all()
    if not is_exact and whole.unit > _COARSEST_UNIT * np.median(costs):
        row = int(highest.argmax())
        raise InputError(
            "The block at {place} is worth {value:g}, beside which the cost of a usual block, "
            "{cost:g}, is lost in rounding. If that value is a code or a mistake, correct it.",
            place=_place_of(rock, row),
            value=highest[row],
            cost=float(np.median(costs)),
        )
