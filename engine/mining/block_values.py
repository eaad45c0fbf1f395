"""What blocks are worth: their net smelter return, their value, and the break-even cutoffs.

    NSR   = sum over the metals of grade x recovery x payable share x (price - selling cost)
    value = tonnes x (max(0, NSR - processing cost) - mining cost)

All money is in one currency, and costs and the NSR are for a metric tonne of rock.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Flags, Floats, Labels, floats
from ..core.errors import InputError
from ..core.names import Names, name_key
from .prices import MetalPrice


@dataclass(frozen=True)
class Costs:
    """The costs of a tonne. `processing` includes general and administrative costs.

    Mining costs `rise` more for each unit of length below the elevation `rise_below`.
    """

    mining: float
    processing: float
    rise: float = 0.0
    rise_below: float | None = None

    def __post_init__(self) -> None:
        if not (self.mining >= 0 and self.processing >= 0 and self.rise >= 0):
            raise InputError("A cost cannot be negative.")
        if self.rise and self.rise_below is None:
            raise InputError(
                "The mining cost rises with depth. Give the elevation where it starts."
            )

    def mining_at(self, elevation: Floats) -> Floats:
        """The cost of mining a tonne at each elevation."""
        depth = np.maximum((self.rise_below or 0) - elevation, 0)
        return floats(self.mining + self.rise * depth)

    @property
    def pit_cutoff(self) -> float:
        """The NSR that pays for processing. In a pit the rock is mined whether or not it does."""
        return self.processing

    @property
    def underground_cutoff(self) -> float:
        """The NSR that pays for processing and for mining, before any rise with depth."""
        return self.processing + self.mining


@dataclass(frozen=True)
class Valuation:
    """Prices and costs, which turn grades into money.

    A grade may have a price for any domain, and prices for single domains that override it. The
    equivalent grade is that of the first metal.
    """

    prices: Sequence[MetalPrice]
    costs: Costs

    def __post_init__(self) -> None:
        if not self.prices:
            raise InputError("Give the price of at least one metal.")
        keys = [(price.field, name_key(price.domain)) for price in self.prices]
        for position, key in enumerate(keys):
            if key in keys[:position]:
                raise InputError("'{field}' has two prices for the same blocks.", field=key[0])
        if not self.main.nsr_per_grade:
            raise InputError(
                "The equivalent is a grade of the first metal, and '{field}' earns nothing. Put "
                "first a row with a recovery.",
                field=self.main.field,
            )

    @property
    def fields(self) -> list[str]:
        """The grades that have a price."""
        return list(dict.fromkeys(price.field for price in self.prices))

    @property
    def main(self) -> MetalPrice:
        """The first metal's price for any domain, or else its first that earns something."""
        rows = [price for price in self.prices if price.field == self.prices[0].field]
        return min(rows, key=lambda price: (not price.nsr_per_grade, bool(price.domain)))

    def returns(
        self, grades: Mapping[str, Floats], domains: Labels | None = None
    ) -> dict[str, Floats]:
        """What each grade adds to the NSR of each block. It is NaN where it has no estimate."""
        return {field: self._returns(field, grades[field], domains) for field in self.fields}

    def nsr(self, grades: Mapping[str, Floats], domains: Labels | None = None) -> Floats:
        """Each block's NSR. A grade that is NaN counts as 0, but if all are, so is the NSR."""
        returns = np.array(list(self.returns(grades, domains).values()))
        total = sum(np.nan_to_num(returns))
        return np.where(np.isnan(returns).all(axis=0), np.nan, total)

    def value(
        self, nsr: Floats, tonnes: Floats, elevation: Floats, may_pay: Flags | bool = True
    ) -> Floats:
        """What mining each block earns. One with no NSR, or that may not pay, is waste."""
        margin = np.where(may_pay, np.fmax(nsr - self.costs.processing, 0), 0)
        return np.where(tonnes > 0, tonnes * (margin - self.costs.mining_at(elevation)), 0.0)

    def equivalent(self, nsr: Floats | float) -> Floats:
        """The grade of the first metal that alone would give this NSR, at its `main` price."""
        return np.asarray(nsr / self.main.nsr_per_grade)

    def _returns(self, field: str, grade: Floats, domains: Labels | None) -> Floats:
        rates = {price.domain: price.nsr_per_grade for price in self.prices if price.field == field}
        rate = np.full(len(grade), rates.pop("", np.nan))
        if domains is None:
            domains = np.full(len(grade), "", dtype=object)
        for domain, domain_rate in rates.items():
            rate[Names([domain]).find(domains, whole_table=False) == 0] = domain_rate
        unpriced = np.isnan(rate) & ~np.isnan(grade)
        if unpriced.any():
            raise InputError(
                "'{field}' has no price in the domain '{domain}'. Add a row for that domain, or "
                "one with a blank domain. If the metal is not recovered there, give a recovery "
                "of 0.",
                field=field,
                domain=domains[unpriced.argmax()],
            )
        return floats(grade * rate)
