"""Catches grades that cannot be right, before they become metal in a report."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping, Sequence

import numpy as np

from ..core.errors import InputError
from ..core.messages import Log
from ..core.units import GradeUnit
from .rock import Rock

_MOST_METAL = 1.05
"""In a tonne of rock. Kriging may carry a nearly pure rock a little past 100%."""
_RESULT_COLUMNS = {"bench", "domain", "class", "cutoff", "blocks", "fraction", "volume", "tonnes"}
_RESULT_COLUMNS |= {"waste_t", "unestimated_t", "excluded_t", "strip_ratio", "missing_t", "method"}


def check_grade_name(name: str) -> None:
    """Refuses a name that would take the place of another column in a table of results."""
    if name.casefold() in _RESULT_COLUMNS:
        raise InputError("'{name}' is a column of the results, and cannot be a grade.", name=name)


class GradeCheck:
    """Refuses more metal than rock, as a wrong unit gives, and metal in rock that weighs nothing.

    `units` has each grade's unit, or None if it is not known. Call `add` for each tile of blocks,
    and `report` for each grade after the last.
    """

    def __init__(self, units: Mapping[str, GradeUnit | None]) -> None:
        for name in units:
            check_grade_name(name)
        self._units = dict(units)
        self._tonnes_less_metal = dict.fromkeys(units, 0.0)
        self._negative = Counter[str]()

    def add(
        self, rock: Rock, rows: Sequence[int] | None = None, cite: Callable[[str], object] = str
    ) -> None:
        """Checks some blocks. An error numbers them by `rows`, and names a grade by `cite`."""
        for name, unit in self._units.items():
            grades = rock.grades[name]
            self._negative[name] += int(((grades < 0) & (rock.volume > 0)).sum())
            if unit is None:
                continue
            metal = grades * unit.value
            self._tonnes_less_metal[name] += float(np.nansum(rock.tonnes * (1 - metal)))
            weightless = (metal > 0) & (rock.volume > 0) & (rock.tonnes == 0)
            if weightless.any():
                first = int(weightless.argmax())
                raise InputError(
                    "{column}: Row {row} has {grade:g} {unit} and a density of 0, so its metal "
                    "would be lost. If 0 stands for missing, make it NULL and give a density as a "
                    "number too. If such blocks are air or mined out, filter them out or make "
                    "their grades NULL.",
                    column=cite(name),
                    row=first + 1 if rows is None else rows[first],
                    grade=grades[first],
                    unit=unit.symbol,
                )
            impossible = (metal > _MOST_METAL) & (rock.volume > 0)
            if impossible.any():
                first = int(impossible.argmax())
                raise InputError(
                    "{column}: Row {row} has {grade:g} {unit}, which is more metal than rock. "
                    "State the grade's true unit, or correct the value.",
                    column=cite(name),
                    row=first + 1 if rows is None else rows[first],
                    grade=grades[first],
                    unit=unit.symbol,
                )

    def report(self, name: str, log: Log | None = None) -> None:
        """Refuses a grade whose metal outweighs the whole model, and warns of its negatives."""
        unit = self._units[name]
        if unit and self._tonnes_less_metal[name] < 0:
            raise InputError(
                "In {unit}, '{name}' gives more metal than rock. State the grade's true unit.",
                unit=unit.symbol,
                name=name,
            )
        if count := self._negative[name]:
            log = (log or Log()).about(name)
            log.warn("Blocks with a negative grade, which is kept: {count:,}.", count=count)
