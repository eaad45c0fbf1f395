"""Units of length, density and grade."""

from __future__ import annotations

import re
from enum import Enum

from .errors import InputError

METRE = 1.0
FOOT = 0.3048
LENGTH_UNITS = {
    **dict.fromkeys(("m", "metre", "meter", "metres", "meters"), 1.0),
    **dict.fromkeys(("ft", "foot", "feet", "ftus", "usft"), FOOT),
    "km": 1000.0,
}
"""The metres in each, by the names that files give them."""
SHORT_TON = 0.90718474  # tonnes
TROY_OUNCE = 31.1034768e-6  # tonnes


def is_same_unit(one: float, other: float) -> bool:
    """Whether two length units, each in metres, are the same. The US survey foot is a foot."""
    return abs(one / other - 1) <= 1e-4


def unit_symbol(metres: float | None) -> str:
    """The symbol of a length unit, or a blank if it is not known to be metres or feet."""
    symbols = {METRE: "m", FOOT: "ft"}
    return next((symbols[unit] for unit in symbols if metres and is_same_unit(unit, metres)), "")


class DensityUnit(Enum):
    """A unit in which a density may be given. The last is a tonnage factor."""

    TONNES_PER_CUBIC_METRE = 0
    SHORT_TONS_PER_CUBIC_FOOT = 1
    CUBIC_FEET_PER_SHORT_TON = 2


class GradeUnit(Enum):
    """A unit of grade. Its value is the tonnes of metal in one tonne of rock of grade 1.

    So the metal in tonnes is rock tonnes x grade x value. Ounces are troy ounces, and ppm is g/t.
    """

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
        text = _PERCENTILE.sub(" ", name.lower())
        units = [unit for unit, words in _GRADE_WORDS.items() if re.search(words, text)]
        return units[0] if len(units) == 1 else None

    @classmethod
    def spelt(cls, text: str) -> GradeUnit | None:
        """The unit that a text is, with nothing beside it."""
        bare = re.sub(r"^(?:wt\.? ?|w/w ?)|[()\[\]]", "", text.strip().lower())
        units = (unit for unit, words in _GRADE_WORDS.items() if re.fullmatch(words, bare))
        return next(units, None)

    def added_to(self, name: str, spelling: str) -> str:
        """A field's name, made to state this unit. ppm stays ppm, if it was spelt so."""
        if GradeUnit.in_name(name) is self:
            return name
        ending = ("pct", "ppm", "ppb", "oz_st", "oz_tonne")[list(GradeUnit).index(self)]
        return f"{name}_{'gpt' if re.search('g.?t', spelling.lower()) else ending}"

    @classmethod
    def parse(cls, text: str) -> GradeUnit:
        """The unit that a user typed. One that is not known is refused."""
        unit = cls.spelt(text) or cls.in_name(text)
        if unit is None:
            raise InputError(
                "'{text}' is not a known grade unit. Use %, g/t, ppm, ppb, oz/st (troy ounces "
                "per short ton) or oz/tonne.",
                text=text,
            )
        return unit


def _words(words: str) -> str:
    """A pattern that matches any of these alternatives as a whole word."""
    return rf"(?<![a-z])(?:{words})(?![a-z\d])"


_PERCENTILE = re.compile(r"(?:(?<![a-z\d])[pq]?|cap|cut|top)\d+(?:[p.]\d+)?(?:%|pct)")
"""As in `Au_cap98pct`, which is not in %."""
_BEFORE_OPT = r"^(?:(?:au|ag|pt|pd|gold|silver|grade|oz)(?:[ _]?(?:eq|fa|cn|cap|cut))*[ _(\[]*)?"
"""`opt` is ounces only as a precious metal's unit. In `Cu_ok_opt` it is somebody's suffix."""
# Plain oz/t is not here: it means short tons in some countries and tonnes in others.
_GRADE_WORDS = {
    GradeUnit.PERCENT: r"%|pct(?![a-z])|" + _words("percent|perc|pc|porc|porcentaje"),
    GradeUnit.GRAMS_PER_TONNE: "(?:ppm|gpt)(?![a-z])|"
    + _words("gr?[/_]t|gt|g/tonne|mg/kg|[uµμ]g/g"),
    GradeUnit.PARTS_PER_BILLION: "ppb(?![a-z])|" + _words("[uµμ]g/kg|ng/g|mg/t"),
    GradeUnit.OUNCES_PER_SHORT_TON: rf"{_BEFORE_OPT}opt(?![a-z\d])|"
    + _words("oz[/_]?st|oz/short ton"),
    GradeUnit.OUNCES_PER_TONNE: _words("oz[/_]tonne"),
}
