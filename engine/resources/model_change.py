"""Explains the change in tonnes and metal from one block model to another.

Rock that only the earlier model holds is lost, as that model counted it. Rock that only the later
one holds is gained, as that one counts it. The rock that both hold is turned from the earlier into
the later one step at a time, and each step's change is its cause's:

    grade        the later grades, still under the earlier cutoff and prices
    density      the later density
    cutoff       the later cutoff
    class        the later classes
    constraint   the later prices, pit and shapes

Where the rock has changed its domain, the first two steps are the domain's. Each step starts where
the last one ended, so the causes add up to the whole change.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np
from numpy.typing import NDArray

from ..blocks.intersections import Intersections, add_by_block
from ..core.arrays import Flags, Floats
from ..core.errors import InputError
from ..core.tile_runner import map_tiles
from .change_terms import Cause, EarlierValue, Side
from .changed_blocks import ChangedRows
from .common_rock import CommonRock
from .portions import Portion, portions
from .stated_rock import StatedRock

_NOISE = 1e-12
"""A change that is a smaller share of the total is rounding."""
_AGREEMENT = 1e-6
"""The causes must explain the change to within this share of the total."""


class ModelChange:
    """The change from one model to another, by cause and by row. `unit` is in metres."""

    def __init__(
        self,
        before: Side,
        after: Side,
        unit: float = 1.0,
        earlier_value: EarlierValue = EarlierValue.OTHER_RULE,
        progress: Callable[[float], None] = lambda _: None,
    ) -> None:
        self.before = before
        self.after = after
        self.by_cause = np.zeros((len(Cause), len(after.total)))
        """The change of each amount, with a row for each `Cause`."""
        self.rows = ChangedRows(unit)
        """The rows of either model in which the total changed."""
        self.have_common_rock = False
        done = 0
        compare = partial(_PortionChange, unit=unit, earlier_value=earlier_value)
        work = ((portion, portion) for portion in portions(before.rock, after.rock))
        for portion, change in map_tiles(compare, work, threads=1):
            self.by_cause += change.by_cause
            self.have_common_rock |= change.have_common_rock
            self.rows.add_lost(portion.before, change.lost_by_row)
            self.rows.add_later(portion.after, change.by_row, change.by_row_and_cause)
            done += int(portion.owns(portion.before).sum())
            progress(done / max(len(before.rock), 1))
        self.by_cause[Cause.CONSTRAINT, 0] += after.dilution - before.dilution
        self._settle_rounding()

    @property
    def whole(self) -> Floats:
        """The change of each amount, from one statement to the other."""
        return self.after.total - self.before.total

    def _settle_rounding(self) -> None:
        """Clears what is only rounding, and leaves the last digits to the largest cause."""
        scales = np.abs(self.before.total) + np.abs(self.after.total)
        for parts, whole, scale in zip(self.by_cause.T, self.whole, scales, strict=True):
            size = scale + np.abs(parts).sum()
            parts[np.abs(parts) <= _NOISE * size] = 0
            rest = whole - math.fsum(parts)
            if not abs(rest) <= _AGREEMENT * size:
                raise InputError("The blocks do not add up to the totals that were given for them.")
            parts[np.abs(parts).argmax() if parts.any() else Cause.GRADE] += rest


class _PortionChange:
    """The change in the rows that a portion owns. The rows of its border have none."""

    def __init__(self, portion: Portion, unit: float, earlier_value: EarlierValue) -> None:
        before, after = portion.before, portion.after
        self.unit = unit
        self._earlier_value = earlier_value
        metal_count = after.metals.shape[1]
        self._shown = 1 if metal_count else 0
        self.by_cause = np.zeros((len(Cause), 1 + metal_count))
        self.by_row = np.zeros((2, len(after)))
        """The change of the tonnes, and of the first metal, in each row of the later model."""
        self.by_row_and_cause = np.zeros((len(Cause), len(after)))
        """The same for the first metal, by cause. With no metal, both have the tonnes instead."""
        self.have_common_rock = False

        common = CommonRock(before.blocks, before.fraction, after.blocks, after.fraction)
        old, new = _without_domains(before), _without_domains(after)
        is_own = portion.owns(after)
        for found, changed_domain in common.matches():
            own = is_own[found.second]
            pairs = Intersections(found.first[own], found.second[own], found.volume[own])
            self._add_common(old[pairs.first], new[pairs.second], pairs, changed_domain)
        gained = self._own_amounts(after, common.only_in_second * is_own)
        self._add(Cause.GROUND_GAINED, gained, np.arange(len(after)))
        lost = -self._own_amounts(before, common.only_in_first * portion.owns(before))
        self.by_cause[Cause.GROUND_LOST] = lost.sum(axis=1)
        self.lost_by_row = lost[[0, self._shown]]
        """As `by_row`, for the ground lost from each row of the earlier model."""

    def _own_amounts(self, rock: StatedRock, volume: Floats) -> Floats:
        return _amounts(volume * self.unit**3 * rock.density * rock.counted, rock.metals)

    def _add_common(
        self, old: StatedRock, new: StatedRock, pairs: Intersections, changed_domain: bool
    ) -> None:
        self.have_common_rock |= bool(pairs.volume.any())
        volume = pairs.volume * self.unit**3
        amounts = _amounts(volume * (old.density * old.counted), old.metals)
        for cause, tonnes_per_m3 in self._steps(old, new):
            stepped = _amounts(volume * tonnes_per_m3, new.metals)
            is_domains = changed_domain and cause in (Cause.GRADE, Cause.DENSITY)
            self._add(Cause.DOMAIN if is_domains else cause, stepped - amounts, pairs.second)
            amounts = stepped

    def _steps(self, old: StatedRock, new: StatedRock) -> Iterator[tuple[Cause, Floats]]:
        """The tonnes that count in a m³ after each step."""

        def in_old_limits(classes: StatedRock, passes: Flags) -> Floats:
            is_ore = classes.may_pay & passes
            return np.asarray(classes.is_counted * (old.in_pit * is_ore + old.in_shapes))

        is_known = self._earlier_value is not EarlierValue.UNKNOWN
        passes = (new.earlier_value if is_known else old.value) >= old.cutoff
        yield Cause.GRADE, old.density * in_old_limits(old, passes)
        yield Cause.DENSITY, new.density * in_old_limits(old, passes)
        is_repriced = self._earlier_value is EarlierValue.OTHER_PRICES
        value = new.earlier_value if is_repriced else new.value
        passes = np.where(np.isnan(new.cutoff), passes, value >= new.cutoff)
        yield Cause.CUTOFF, new.density * in_old_limits(old, passes)
        yield Cause.CLASS, new.density * in_old_limits(new, passes)
        yield Cause.CONSTRAINT, new.density * new.counted

    def _add(self, cause: Cause, change: Floats, rows: NDArray[np.integer]) -> None:
        if change.any():
            self.by_cause[cause] += change.sum(axis=1)
            add_by_block(self.by_row[0], rows, change[0])
            add_by_block(self.by_row[1], rows, change[self._shown])
            add_by_block(self.by_row_and_cause[cause], rows, change[self._shown])


def _without_domains(rock: StatedRock) -> StatedRock:
    """The same rock, of which rows are picked much faster."""
    return replace(rock, blocks=replace(rock.blocks, domain=None))


def _amounts(tonnes: Floats, metals: Floats) -> Floats:
    """A row of the tonnes, and then a row for each metal."""
    return np.vstack([tonnes, tonnes * metals.T])
