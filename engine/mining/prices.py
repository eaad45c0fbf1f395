"""The price of a metal, in the units that people quote, and what a grade earns at that price."""

from __future__ import annotations

import re
from dataclasses import dataclass
from enum import Enum

from ..core.errors import InputError
from ..core.names import without_accents
from ..core.units import SHORT_TON, TROY_OUNCE, GradeUnit


class PriceUnit(Enum):
    """The amount of metal that a price is for. Its value is that amount in tonnes."""

    POUND = SHORT_TON / 2000
    TONNE = 1.0
    OUNCE = TROY_OUNCE
    GRAM = 1e-6
    KILOGRAM = 1e-3
    SHORT_TON = SHORT_TON

    @property
    def symbol(self) -> str:
        return ("lb", "t", "oz", "g", "kg", "st")[list(PriceUnit).index(self)]

    @classmethod
    def parse(cls, text: str) -> tuple[PriceUnit, int]:
        """The unit in a text such as `US$/lb`, and what to divide the price by: 100 for cents."""
        plain = without_accents(text).casefold().replace(".", "").strip()
        quoted = _QUOTED.fullmatch(re.sub(r"\s+", " ", plain))
        amount, money = (quoted["amount"], (quoted["money"] or "").strip()) if quoted else ("", "")
        is_cents = bool(re.fullmatch(_CENTS, money))
        for unit, words in _AMOUNTS.items():
            if re.fullmatch(words, amount) and (is_cents or re.fullmatch(_MONEY, money)):
                return unit, 100 if is_cents else 1
        raise InputError(
            "'{text}' is not a known unit of a price. Use lb, t (a metric tonne), oz (a troy "
            "ounce), g, kg or short ton.",
            text=text,
        )


# Plain 'ton' is not here: it is a short ton in some countries and a tonne in others.
_AMOUNTS = {
    PriceUnit.POUND: r"lbs?|pounds?|libras?",
    PriceUnit.TONNE: r"t|mt|tm|tmf|tonnes?|metric ton(?:ne)?s?|toneladas?(?: metricas?)?",
    PriceUnit.OUNCE: r"(?:troy |tr ?|t ?)?(?:oz|ounces?|onzas?)(?: troy| ?tr?)?",
    PriceUnit.GRAM: r"gr?|grams?|grammes?|gramos?",
    PriceUnit.KILOGRAM: r"kgs?|kilos?|kilo(?:grams?|grammes?|gramos?)",
    PriceUnit.SHORT_TON: r"st|tc|short[ _]?tons?|toneladas? cortas?",
}
_QUOTED = re.compile(
    rf"(?:(?P<money>.*?)(?:/|\b(?:per|por|la|el)\b| ) ?)??(?P<amount>{'|'.join(_AMOUNTS.values())})"
)
_MONEY = (
    r"|(?:us|u|ca?|au?|r|nz|mx|cl)? ?\$ ?(?:us)?|[€£¥r]|us|dol+ar(?:e?s)?|pesos?|euros?"
    r"|usd|cad|aud|nzd|eur|gbp|sek|clp|pen|mxn|ars|cop|bob|brl|zar|ghs|cny|inr|idr|php|kzt|rub|try"
)
_CENTS = r"(?:us ?)?(?:[c¢]|cents?|cts?|centavos?)|[c¢] ?us[$d]|ctv"


@dataclass(frozen=True)
class MetalPrice:
    """What one grade is sold for, in any domain or in the one that is named.

    `price` and `selling_cost` are for one `unit` of payable metal. `recovery` and `payable` are
    in %. `field` is the grade's name.
    """

    field: str
    grade_unit: GradeUnit
    price: float
    unit: PriceUnit
    recovery: float
    payable: float = 100.0
    selling_cost: float = 0.0
    domain: str = ""

    def __post_init__(self) -> None:
        if not self.price > 0:
            raise InputError("The price must be greater than 0.")
        if not 0 <= self.selling_cost < self.price:
            raise InputError(
                "The selling cost of {cost:g} must be from 0 to less than the price of {price:g}. "
                "Give both for one {unit} of metal.",
                cost=self.selling_cost,
                price=self.price,
                unit=self.unit.symbol,
            )
        for share in (self.recovery, self.payable):
            if not (share == 0 or 1 < share <= 100):
                raise InputError(
                    "The recovery and the payable share are in %, up to 100, and one is "
                    "{share:g}. For 90%, type 90 and not 0.9.",
                    share=share,
                )

    @property
    def nsr_per_grade(self) -> float:
        """The net smelter return of a tonne of rock whose grade is 1."""
        sold = self.grade_unit.value * self.recovery / 100 * self.payable / 100
        return sold / self.unit.value * (self.price - self.selling_cost)

    @property
    def metal(self) -> str:
        """The metal as a reader would name it: `Cu` for `CU_pct_cap_ok`, and for `ley_cobre`."""
        words = re.findall(r"[^\W_]+", self.field) or [self.field]
        known = (_SYMBOLS.get(re.sub(r"(?:pct|ppm|ppb|gpt)$", "", w.casefold())) for w in words)
        return next(filter(None, known), words[0])


_SYMBOLS = {
    word.casefold(): names.split()[0]
    for names in (
        "Au gold oro",
        "Ag silver plata",
        "Pt platinum platino",
        "Pd palladium paladio",
        "Cu copper cobre",
        "Zn zinc cinc",
        "Pb lead plomo",
        "Ni nickel niquel",
        "Co cobalt cobalto",
        "Mo molybdenum molibdeno",
        "Sn tin estaño",
        "U3O8",
    )
    for word in names.split()
}
