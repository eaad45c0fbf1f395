"""Volume, tonnes, grade and metal by group, added tile by tile to the same figures in any order."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from ..core.arrays import Columns, Floats, Ints, floats
from ..core.exact_sums import ExactSums
from ..core.units import TROY_OUNCE, GradeUnit
from .rock import Rock


class Totals:
    """`units` has each grade's unit. A grade whose unit is None is reported with no metal.

    Grades are weighted by tonnes. Tonnes with no grade stand apart, and never dilute it.
    """

    def __init__(self, units: Mapping[str, GradeUnit | None]) -> None:
        self.units = dict(units)
        self.keys: set[Any] = set()
        self._sums = {key: ExactSums() for key in ("blocks", "volume", "tonnes")}
        self._grades = {name: (ExactSums(), ExactSums(), ExactSums()) for name in units}

    def add(self, keys: Sequence[Hashable], group: Ints, rock: Rock) -> None:
        """Adds each block to `keys[group]`. Blocks with no volume are not counted."""
        rock, group = rock[rock.volume > 0], group[rock.volume > 0]
        self.keys.update(keys[k] for k in np.unique(group).tolist())
        for sums, values in zip(
            self._sums.values(), (np.ones(len(group)), rock.volume, rock.tonnes), strict=True
        ):
            sums.add(values, keys, group)
        for name, (with_grade, without, product) in self._grades.items():
            known = ~np.isnan(rock.grades[name])
            with_grade.add(rock.tonnes * known, keys, group)
            without.add(rock.tonnes * ~known, keys, group)
            product.add(rock.tonnes * rock.grades[name], keys, group)

    def tonnes(self, rows: Sequence[Collection[Hashable]]) -> Floats:
        return _read(self._sums["tonnes"], rows)

    def figures(self, rows: Sequence[Collection[Hashable]]) -> Columns:
        """A row for each collection of keys."""
        figures: Columns = {name: _read(sums, rows) for name, sums in self._sums.items()}
        figures["blocks"] = figures["blocks"].astype(np.int64)
        for name, unit in self.units.items():
            with_grade, without, product = (_read(sums, rows) for sums in self._grades[name])
            product = np.where((with_grade > 0) | (without == 0), product, np.nan)
            figures[name] = product / np.where(with_grade > 0, with_grade, np.nan)
            figures.update(metal_columns(name, product, unit))
            figures[f"{name}_unestimated_t"] = without
        return figures


def metal_columns(name: str, product: Floats, unit: GradeUnit | None) -> Columns:
    """From tonnes x grade."""
    stem = f"{name}_metal" if name else "metal"
    if unit is None:
        return {}
    if unit is GradeUnit.PERCENT:
        return {f"{stem}_t": product * unit.value}
    return {
        f"{stem}_kg": product * unit.value * 1000,
        f"{stem}_oz": product * unit.value / TROY_OUNCE,
    }


def _read(sums: ExactSums, rows: Sequence[Collection[Hashable]]) -> Floats:
    return floats([sums.over(keys) for keys in rows])


def row_of(columns: Columns, row: int = 0) -> dict[str, Any]:
    return {name: values[row : row + 1].tolist()[0] for name, values in columns.items()}


def metal_tonnes(row: Mapping[str, Any], name: str) -> float:
    """From a row of figures. NaN if the grade has no unit."""
    return float(row.get(f"{name}_metal_t", row.get(f"{name}_metal_kg", np.nan) / 1000))


def rows_of(columns: Columns) -> list[dict[str, Any]]:
    return [row_of(columns, row) for row in range(len(next(iter(columns.values()))))]


class BenchTotals:
    def __init__(self, units: Mapping[str, GradeUnit | None]) -> None:
        self._totals = Totals(units)

    def add(self, bench: Floats, rock: Rock) -> None:
        benches, group = np.unique(bench, return_inverse=True)
        self._totals.add(benches.tolist(), group, rock)

    def table(self) -> Columns:
        """A row for each bench, from the top down."""
        benches = sorted(self._totals.keys, reverse=True)
        return {"bench": floats(benches), **self._totals.figures([[bench] for bench in benches])}

    def total(self) -> dict[str, float]:
        return row_of(self._totals.figures([self._totals.keys]))
