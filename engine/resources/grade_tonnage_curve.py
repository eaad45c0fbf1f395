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

_TABLE_STEPS = 50
_CHART_STEPS = 200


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
        return self._rows(self._quantile(0.995, 0), _TABLE_STEPS)

    def around(self, cutoff: float) -> Columns:
        """Finer rows, from 0 to the grade that 98% of the tonnes at or above `cutoff` are under.

        So the ore fills a chart of them, however much waste there is.
        """
        return self._rows(self._quantile(0.98, cutoff) or self._quantile(0.98, 0), _CHART_STEPS)

    def _quantile(self, share: float, cutoff: float) -> float:
        """The grade that this share of the tonnes at or above `cutoff` are under, or else 0."""
        edges = sorted(edge for edge in self._totals.keys if edge >= cutoff)
        if not edges:
            return 0
        under = np.cumsum(self._totals.tonnes([[edge] for edge in edges]))
        return float(edges[int(np.searchsorted(under, share * under[-1]))])

    def _rows(self, top: float, steps: int) -> Columns:
        """The totals at round cutoffs from 0 to `top`, in at most so many steps."""
        edges = sorted(self._totals.keys)
        cutoffs = [0.0]
        if top > 0:
            step = round_step(top / steps)
            multiples = (float(f"{count * step:.3g}") for count in range(steps + 1))
            cutoffs = [cutoff for cutoff in multiples if cutoff <= top]
        rows = [[edge for edge in edges if edge >= cutoff] for cutoff in cutoffs]
        return {"cutoff": floats(cutoffs), **self._totals.figures(rows)}
