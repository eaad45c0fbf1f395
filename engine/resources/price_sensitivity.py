"""How the ore of a pit changes with the prices."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..core.arrays import Columns, Flags, Floats, distinct_rows, floats
from ..core.units import GradeUnit
from .rock import Rock
from .totals import Totals

PRICE_FACTORS = (0.8, 0.9, 1.0, 1.1, 1.2)
_NO_PIT = np.inf


class PriceSensitivity:
    """The ore at each of the `PRICE_FACTORS`: the rock whose NSR x factor pays its processing.

    If the stated pit is that of revenue factor 1 among nested pits, each price has the nested pit
    whose factor is nearest to it, or the smaller of two. Otherwise all have the stated pit.
    """

    def __init__(self, units: Mapping[str, GradeUnit | None]) -> None:
        self._totals = Totals(units)
        self._pit_factors = {1.0}
        self._is_nested = True

    def add(
        self, rock: Rock, nsr: Floats, cost: Floats, in_pit: Flags, pit_factor: Floats | None = None
    ) -> None:
        """Adds blocks, with the NSR and the processing cost of a tonne. NaN in either never pays.

        `pit_factor` is the revenue factor of the first nested pit that holds each block, or NaN.
        """
        first = np.full(len(nsr), np.nan) if pit_factor is None else pit_factor
        first = np.where(np.isnan(first), _NO_PIT, np.round(first, 6))
        self._is_nested &= bool(((first <= 1) == in_pit).all())
        self._pit_factors.update(np.unique(first[first < _NO_PIT]).tolist())
        for price in PRICE_FACTORS:
            is_ore = (price * nsr >= cost) & (in_pit | (first < _NO_PIT))
            if is_ore.any():
                pits = np.column_stack([first[is_ore], in_pit[is_ore]])
                rows, group = distinct_rows(pits)
                keys = [(price, *pit) for pit in pits[rows].tolist()]
                self._totals.add(keys, group, rock[is_ore])

    def table(self) -> Columns:
        """A row for each `price_factor`. Its `pit_factor` is NaN where it has the stated pit."""
        pits = [self._pit_for(price) for price in PRICE_FACTORS]
        rows = [
            [
                (its_price, first, in_pit)
                for its_price, first, in_pit in self._totals.keys
                if its_price == price and (in_pit if np.isnan(pit) else first <= pit)
            ]
            for price, pit in zip(PRICE_FACTORS, pits, strict=True)
        ]
        factors = {"price_factor": floats(PRICE_FACTORS), "pit_factor": floats(pits)}
        return {**factors, **self._totals.figures(rows)}

    def _pit_for(self, price: float) -> float:
        nearest = min(sorted(self._pit_factors), key=lambda pit: round(abs(pit - price), 6))
        return nearest if self._is_nested and nearest != 1 else np.nan
