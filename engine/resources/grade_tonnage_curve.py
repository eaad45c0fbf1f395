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
    return floats([0, *(float(f"{m}e{e}") for e in range(-10, 8) for m in range(100, 1000))])


class Curve:
    def __init__(self, units: Mapping[str, GradeUnit | None], on: str) -> None:
        self._totals, self._on = Totals(units), on

    def add(self, rock: Rock) -> None:
        rock = rock[rock.grades[self._on] >= 0]
        edges, group = np.unique(
            np.searchsorted(_edges(), rock.grades[self._on], "right") - 1, return_inverse=True
        )
        self._totals.add(_edges()[edges].tolist(), group, rock)

    def table(self) -> Columns:
        """From 0 to the grade that 99.5% of the tonnes are under."""
        edges = sorted(self._totals.keys)
        under = np.cumsum(self._totals.tonnes([[edge] for edge in edges]))
        top = edges[int(np.searchsorted(under, 0.995 * under[-1]))] if edges else 0
        cutoffs = [0.0]
        if top > 0:
            step = round_step(top / _POINTS)
            cutoffs = [c for k in range(_POINTS + 1) if (c := float(f"{k * step:.3g}")) <= top]
        rows = [[edge for edge in edges if edge >= cutoff] for cutoff in cutoffs]
        return {"cutoff": floats(cutoffs), **self._totals.figures(rows)}
