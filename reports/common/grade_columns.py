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
"""The names of metals that are reported in ounces."""
_TRIMMINGS = re.compile(
    rf"(?:[ _]+\(?(?:%|pct|ppm|ppb|gpt|g/t|opt)\)?)?(?:_(?:{GRADE_TAGS}))?$", re.I
)
"""The unit and the estimator's tag at the end of a grade's name."""


class GradeColumns:
    """The headings and cells of tonnes, grades and metal, for rows of an engine's totals.

    `largest` is the row that sets the multiples, such as kt or Mt, for all the page's tables.
    """

    def __init__(
        self, units: Mapping[str, GradeUnit | None], largest: Mapping[str, Any], digits: int
    ) -> None:
        self.units = units
        self.digits = digits
        short = {name: _TRIMMINGS.sub("", name) or name for name in units}
        are_distinct = len(set(short.values())) == len(short)
        self.titles = short if are_distinct else {name: name for name in units}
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
        """A value with its unit and its grade's title, such as 0.3 % Cu."""
        return " ".join(filter(None, [value, self.symbol(name), self.titles[name]]))

    def metal(self, row: Mapping[str, Any], name: str) -> float:
        """A row's metal: in troy ounces if it is precious, or else in tonnes."""
        if self._metal_unit(name) == "oz":
            return float(row[f"{name}_metal_oz"])
        return metal_tonnes(row, name)

    def metal_amount(self, row: Mapping[str, Any], name: str) -> str:
        return amount(self.metal(row, name), self.digits, self._metal_unit(name))

    def headings(self) -> list[Heading]:
        headings = [Heading(tr("Tonnes"), self.mass.symbol)]
        headings += [Heading(self.titles[name], self.symbol(name)) for name in self.units]
        for name, scale in self.metals.items():
            headings.append(Heading(tr("{name} metal", name=self.titles[name]), scale.symbol))
        return headings

    def cells(self, row: Mapping[str, Any]) -> list[str]:
        """A row's figures. A grade has a star if some of the tonnes have no estimate of it."""
        cells = [self.mass.show(row["tonnes"], self.digits)]
        for name in self.units:
            star = "*" if row[f"{name}_unestimated_t"] else ""
            cells.append(rounded(row[name], self.digits) + star)
        for name, scale in self.metals.items():
            cells.append(scale.show(self.metal(row, name), self.digits))
        return cells

    def _metal_unit(self, name: str) -> str:
        unit = self.units[name]
        if unit in (GradeUnit.OUNCES_PER_SHORT_TON, GradeUnit.OUNCES_PER_TONNE):
            return "oz"
        return "oz" if unit is not GradeUnit.PERCENT and _PRECIOUS.search(name) else "t"
