"""Units of length, density and grade."""

from __future__ import annotations

import re
from enum import Enum

from .errors import InputError

FOOT = 0.3048
LENGTH_UNITS = {
    **dict.fromkeys(("m", "metre", "meter", "metres", "meters"), 1.0),
    **dict.fromkeys(("ft", "foot", "feet", "ftus", "usft"), FOOT),
    "km": 1000.0,
}
"""The metres in each, by the names that files give them."""
SHORT_TON = 0.90718474  # tonnes
TROY_OUNCE = 31.1034768e-6  # tonnes


class DensityUnit(Enum):
    TONNES_PER_CUBIC_METRE = 0
    SHORT_TONS_PER_CUBIC_FOOT = 1
    CUBIC_FEET_PER_SHORT_TON = 2


class GradeUnit(Enum):
    """Each value is the tonnes of metal in a tonne of rock of grade 1."""

    PERCENT = 1e-2
    GRAMS_PER_TONNE = 1e-6
    PARTS_PER_BILLION = 1e-9
    OUNCES_PER_SHORT_TON = TROY_OUNCE / SHORT_TON
    OUNCES_PER_TONNE = TROY_OUNCE

    @property
    def symbol(self) -> str:
        return ("%", "g/t", "ppb", "oz/st", "oz/tonne")[list(GradeUnit).index(self)]

    @classmethod
    def in_name(cls, name: str) -> GradeUnit | None:
        """The unit that a field's name states, as `Zn_pct_ok` and `Au (g/t)` do."""
        found = [unit for unit, words in _GRADE_WORDS.items() if re.search(words, name.lower())]
        return found[0] if len(found) == 1 else None

    @classmethod
    def parse(cls, text: str) -> GradeUnit:
        unit = cls.in_name(text)
        if unit is None:
            raise InputError(
                "'{text}' is not a known grade unit. Use %, g/t, ppm, ppb, oz/st (troy ounces "
                "per short ton) or oz/tonne.",
                text=text,
            )
        return unit


def _words(words: str) -> str:
    return rf"(?<![a-z])(?:{words})(?![a-z\d])"


# Plain oz/t is not here: it means short tons in some countries and tonnes in others.
_GRADE_WORDS = {
    GradeUnit.PERCENT: r"(?<!\d)(?:%|pct(?![a-z]))|" + _words("percent|perc|pc|porc|porcentaje"),
    GradeUnit.GRAMS_PER_TONNE: "(?:ppm|gpt)(?![a-z])|" + _words("gr?[/_]t|gt|g/tonne|mg/kg"),
    GradeUnit.PARTS_PER_BILLION: "ppb(?![a-z])",
    GradeUnit.OUNCES_PER_SHORT_TON: _words("opt|oz[/_]?st|oz/short ton"),
    GradeUnit.OUNCES_PER_TONNE: _words("oz[/_]tonne"),
}
