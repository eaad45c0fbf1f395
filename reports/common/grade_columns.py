"""The columns of tonnes, grades and metal that a page's tables share."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from ...engine.core.messages import tr
from ...engine.core.units import GradeUnit
from ...engine.resources.totals import metal_tonnes
from ...study.estimate_names import GRADE_TAGS
from .numbers import Scale, amount, rounded
from .page import Heading

_PRECIOUS = re.compile(
    r"(?<![a-z])(?:au|ag|pt|pd|rh|pg[em]|gold|silver|oro|plata)(?:eq)?(?![a-z])", re.I
)
_TRIMMINGS = re.compile(
    rf"(?:[ _]+\(?(?:%|pct|ppm|ppb|gpt|g/t|opt)\)?)?(?:_(?:{GRADE_TAGS}))?$", re.I
)


class GradeColumns:
    """`largest` is a row of totals, which sets the multiples that all the page's tables use."""

    def __init__(
        self, units: Mapping[str, GradeUnit | None], largest: Mapping[str, Any], digits: int
    ) -> None:
        self.units, self.digits = units, digits
        short = {name: _TRIMMINGS.sub("", name) or name for name in units}
        self.titles = (
            short if len(set(short.values())) == len(short) else {name: name for name in units}
        )
        """Cu for Cu_pct_ok, unless two would then be alike."""
        self.mass = Scale.fitting(largest["tonnes"])
        self.metals = {
            name: Scale.fitting(np.nan_to_num(self.metal(largest, name)), self._metal_unit(name))
            for name, unit in units.items()
            if unit
        }

    def symbol(self, name: str) -> str:
        unit = self.units[name]
        if unit is GradeUnit.GRAMS_PER_TONNE and "ppm" in name.casefold():
            return "ppm"
        return unit.symbol if unit else ""

    def grade(self, value: str, name: str) -> str:
        return " ".join(filter(None, [value, self.symbol(name), self.titles[name]]))

    def metal(self, row: Mapping[str, Any], name: str) -> float:
        if self._metal_unit(name) == "oz":
            return float(row[f"{name}_metal_oz"])
        return metal_tonnes(row, name)

    def metal_amount(self, row: Mapping[str, Any], name: str) -> str:
        return amount(self.metal(row, name), self.digits, self._metal_unit(name))

    def headings(self) -> list[Heading]:
        return [
            Heading(tr("Tonnes"), self.mass.symbol),
            *(Heading(self.titles[name], self.symbol(name)) for name in self.units),
            *(
                Heading(tr("{name} metal", name=self.titles[name]), s.symbol)
                for name, s in self.metals.items()
            ),
        ]

    def cells(self, row: Mapping[str, Any]) -> list[str]:
        return [
            self.mass.show(row["tonnes"], self.digits),
            *(
                rounded(row[name], self.digits) + "*" * bool(row[f"{name}_unestimated_t"])
                for name in self.units
            ),
            *(
                scale.show(self.metal(row, name), self.digits)
                for name, scale in self.metals.items()
            ),
        ]

    def _metal_unit(self, name: str) -> str:
        ounces = self.units[name] in (GradeUnit.OUNCES_PER_SHORT_TON, GradeUnit.OUNCES_PER_TONNE)
        return (
            "oz"
            if ounces or (self.units[name] is not GradeUnit.PERCENT and _PRECIOUS.search(name))
            else "t"
        )
