"""The prices and costs that blocks were valued with, as a history keeps them for later pages."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from ..engine.core.messages import Message, grouped, listing, tr
from ..engine.core.units import GradeUnit
from ..engine.mining.block_values import Costs, Valuation
from ..engine.mining.prices import MetalPrice, PriceUnit
from ..engine.resources.classes import ResourceClass
from .field_roles import SHAPEFILE_NAME
from .history import Step, block_lineage

ECONOMICS = "economics"
"""The fact in which 'Block values' leaves its `Economics`."""


@dataclass(frozen=True)
class Economics:
    """The assumptions of one run of 'Block values', and the fields that it wrote."""

    valuation: Valuation
    nsr_field: str
    value_field: str
    equivalent_field: str
    classes: tuple[ResourceClass, ...] = ()
    """Those that may pay. It is empty if every block may."""
    length_unit: str = "m"

    @property
    def pit_cutoff(self) -> float:
        """The NSR of a tonne that pays for its processing."""
        return self.valuation.costs.pit_cutoff

    @property
    def underground_cutoff(self) -> float:
        """The NSR of a tonne that pays for its mining too."""
        return self.valuation.costs.underground_cutoff

    def equivalent_of(self, nsr: float) -> float:
        """An NSR, such as a cutoff, as an equivalent grade."""
        return float(self.valuation.equivalent(nsr))

    @property
    def equivalent_formula(self) -> str:
        """Such as `CuEq_pct = Cu_pct_ok + 0.7457 x Au_gpt_ok`. With domains it is by the NSR."""
        prices = self.valuation.prices
        main = self.valuation.main.nsr_per_grade
        if any(price.domain for price in prices):
            return f"{self.equivalent_field} = NSR / {main:.5g}"
        terms = [f"{price.nsr_per_grade / main:.4g} x {price.field}" for price in prices[1:]]
        return f"{self.equivalent_field} = {' + '.join([prices[0].field, *terms])}"

    def notes(self) -> list[str]:
        """The assumptions in plain sentences, in the user's language."""
        return [str(message) for message in self.messages()]

    def messages(self) -> list[Message]:
        """The same sentences, for a log."""
        costs = self.valuation.costs
        notes = [_price_note(price) for price in self.valuation.prices]
        notes.append(
            Message(
                "Mining costs {mining} per tonne. Processing, with general and administrative "
                "costs, is {processing} per tonne.",
                mining=money(costs.mining),
                processing=money(costs.processing),
            )
        )
        if costs.rise:
            notes.append(
                Message(
                    "The mining cost rises by {rise} for each {unit} below the elevation "
                    "{elevation:g}.",
                    rise=money(costs.rise),
                    unit=self.length_unit,
                    elevation=costs.rise_below,
                )
            )
        if self.classes:
            titles = listing(kind.title for kind in self.classes)
            notes.append(Message("Only these classes earn revenue: {classes}.", classes=titles))
        if len(self.valuation.prices) > 1:
            notes.append(
                Message("The metal equivalent is {formula}.", formula=self.equivalent_formula)
            )
        return notes

    def fact(self) -> dict[str, Any]:
        """As JSON holds it. Histories store this, so its keys must not change."""
        prices = [
            asdict(price) | {"unit": price.unit.symbol, "grade_unit": price.grade_unit.symbol}
            for price in self.valuation.prices
        ]
        return {
            "prices": prices,
            "costs": asdict(self.valuation.costs),
            "fields": [self.nsr_field, self.value_field, self.equivalent_field],
            "classes": [kind.name.lower() for kind in self.classes],
            "length_unit": self.length_unit,
        }

    @classmethod
    def from_fact(cls, fact: dict[str, Any]) -> Economics:
        prices = []
        for row in fact["prices"]:
            unit, _ = PriceUnit.parse(row["unit"])
            grade_unit = GradeUnit.parse(row["grade_unit"])
            prices.append(MetalPrice(**row | {"unit": unit, "grade_unit": grade_unit}))
        nsr, value, equivalent = fact["fields"]
        classes = tuple(ResourceClass[name.upper()] for name in fact["classes"])
        valuation = Valuation(prices, Costs(**fact["costs"]))
        return cls(valuation, nsr, value, equivalent, classes, fact["length_unit"])


def read_economics(steps: Iterable[Step], field: str) -> Economics | None:
    """The assumptions behind a block layer's NSR, value or equivalent, if its history has them."""
    for step in block_lineage(steps):
        if fact := step.facts.get(ECONOMICS):
            names = [name.casefold() for name in fact["fields"]]
            if field.casefold() in (*names, *(name[:SHAPEFILE_NAME] for name in names)):
                return Economics.from_fact(fact)
    return None


def money(amount: float) -> str:
    """An amount as prices are quoted: 4.00, 0.015 or 2,000."""
    decimals = len(np.format_float_positional(amount, 6, trim="-").partition(".")[2])
    is_whole = amount >= 100 and not decimals
    return grouped(amount, f",.{0 if is_whole else max(decimals, 2)}f")


def _price_note(price: MetalPrice) -> Message:
    metal = price.metal
    if price.domain:
        metal = tr("{metal} in {domain}", metal=metal, domain=price.domain)
    return Message(
        "{metal}: {price} per {unit}, {recovery:g}% recovery, {payable:g}% payable, and a selling "
        "cost of {cost} per {unit}.",
        metal=metal,
        price=money(price.price),
        unit=price.unit.symbol,
        recovery=price.recovery,
        payable=price.payable,
        cost=money(price.selling_cost),
    )
