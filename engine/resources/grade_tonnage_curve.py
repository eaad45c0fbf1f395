"""The grade-tonnage curve, gathered in one pass before its range is known."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache

import numpy as np

from ..core.arrays import Columns, Floats, floats
from ..core.round_numbers import round_step
from ..core.units import GradeUnit
from .rock import Rock
from .totals import Totals

_POINTS = 50


@cache
def _edges() -> Floats:
    """Every number of three digits. The curve's cutoffs are among them, so its points are exact."""
    numbers = (f"{digits}e{power}" for power in range(-10, 8) for digits in range(100, 1000))
    return floats([0, *map(float, numbers)])


class GradeTonnageCurve:
    """Adds up blocks in narrow bins of `cutoff_field`. Those under 0 are left out."""

    def __init__(self, units: Mapping[str, GradeUnit | None], cutoff_field: str) -> None:
        self._totals = Totals(units)
        self._field = cutoff_field

    def add(self, rock: Rock) -> None:
        rock = rock[rock.grades[self._field] >= 0]
        bins = np.searchsorted(_edges(), rock.grades[self._field], "right") - 1
        filled, group = np.unique(bins, return_inverse=True)
        self._totals.add(_edges()[filled].tolist(), group, rock)

    def table(self) -> Columns:
        """A row for each round cutoff, from 0 to the grade that 99.5% of the tonnes are under."""
        edges = sorted(self._totals.keys)
        under = np.cumsum(self._totals.tonnes([[edge] for edge in edges]))
        top = edges[int(np.searchsorted(under, 0.995 * under[-1]))] if edges else 0
        cutoffs = [0.0]
        if top > 0:
            step = round_step(top / _POINTS)
            multiples = (float(f"{count * step:.3g}") for count in range(_POINTS + 1))
            cutoffs = [cutoff for cutoff in multiples if cutoff <= top]
        rows = [[edge for edge in edges if edge >= cutoff] for cutoff in cutoffs]
        return {"cutoff": floats(cutoffs), **self._totals.figures(rows)}
