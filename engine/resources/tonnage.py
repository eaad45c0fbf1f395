"""Volume, tonnes, grade and metal, for each block and by bench."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Columns, Floats, floats
from ..sums import ExactSums
from ..units import FOOT, SHORT_TON, TROY_OUNCE, DensityUnit, GradeUnit


def metric_density(density: ArrayLike, unit: DensityUnit) -> Floats:
    """In t/m³."""
    values = np.asarray(density, dtype=float)
    if unit is DensityUnit.TONNES_PER_CUBIC_METRE:
        return values
    if unit is DensityUnit.CUBIC_FEET_PER_SHORT_TON:
        values = np.divide(1, values, out=np.zeros(values.shape), where=values != 0)
    return floats(values * (SHORT_TON / FOOT**3))


class BenchTotals:
    """Adds up blocks, tile by tile, to the same figures in any order.

    `units` has each grade's unit. A grade whose unit is None is reported with no metal. Grades are
    weighted by tonnes, and tonnes with no grade (NaN) stand apart and never dilute it.
    """

    def __init__(self, units: Mapping[str, GradeUnit | None]) -> None:
        self.units = dict(units)
        self._benches: set[float] = set()
        self._sums = {key: ExactSums() for key in ("blocks", "volume", "tonnes")}
        self._grades = {name: (ExactSums(), ExactSums(), ExactSums()) for name in units}

    def add(
        self, bench: Floats, volume: Floats, tonnes: Floats, grades: Mapping[str, Floats]
    ) -> None:
        """`volume` is in m³. Blocks with none are not counted."""
        counted = volume > 0
        found, group = np.unique(bench[counted], return_inverse=True)
        benches, tonnes = found.tolist(), tonnes[counted]
        self._benches.update(benches)
        for sums, values in zip(
            self._sums.values(), (np.ones(len(group)), volume[counted], tonnes), strict=True
        ):
            sums.add(values, benches, group)
        for name, (with_grade, without, product) in self._grades.items():
            grade = grades[name][counted]
            with_grade.add(tonnes * ~np.isnan(grade), benches, group)
            without.add(tonnes * np.isnan(grade), benches, group)
            product.add(tonnes * grade, benches, group)

    def table(self) -> Columns:
        """A row for each bench, from the top down."""
        benches = sorted(self._benches, reverse=True)
        rows = self._figures(lambda sums: floats([sums[bench] for bench in benches]))
        return {"bench": floats(benches), **rows}

    def total(self) -> dict[str, float]:
        figures = self._figures(lambda sums: floats([sums.total]))
        return {name: float(values[0]) for name, values in figures.items()}

    def _figures(self, read: Callable[[ExactSums], Floats]) -> Columns:
        figures: dict[str, Any] = {name: read(sums) for name, sums in self._sums.items()}
        figures["blocks"] = figures["blocks"].astype(np.int64)
        for name, unit in self.units.items():
            with_grade, without, product = map(read, self._grades[name])
            product = np.where(with_grade > 0, product, np.nan)
            figures[name] = product / np.where(with_grade > 0, with_grade, 1)
            if unit is GradeUnit.PERCENT:
                figures[f"{name}_metal_t"] = product * unit.value
            elif unit is not None:
                figures[f"{name}_metal_kg"] = product * unit.value * 1000
                figures[f"{name}_metal_oz"] = product * unit.value / TROY_OUNCE
            figures[f"{name}_unestimated_t"] = without
        return figures
