"""Volume, tonnes, grade and metal by group, added tile by tile to the same figures in any order."""

from __future__ import annotations

import math
from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from ..core.arrays import Columns, Floats, Ints, floats
from ..core.exact_sums import ExactSums
from ..core.units import TROY_OUNCE, GradeUnit
from .rock import Rock

RowKeys = Sequence[Collection[Hashable]]
"""For each row of a table, the keys whose sums are added together in it."""


class Totals:
    """Exact sums of blocks under any keys, which a table may then combine into rows.

    `units` has each grade's unit. A grade whose unit is None is reported with no metal. Grades are
    weighted by tonnes. Tonnes with no grade stand apart, and never dilute it.
    """

    def __init__(self, units: Mapping[str, GradeUnit | None]) -> None:
        self.units = dict(units)
        self.keys: set[Any] = set()
        self._sums = {column: ExactSums() for column in ("blocks", "volume", "tonnes")}
        self._grade_sums = {name: (ExactSums(), ExactSums(), ExactSums()) for name in units}
        """The tonnes with each grade, the tonnes without it, and tonnes x grade."""

    def add(
        self, keys: Sequence[Hashable], group: Ints, rock: Rock, *, are_blocks: bool = True
    ) -> None:
        """Adds each block to `keys[group]`. Blocks with no volume are not counted."""
        group = group[rock.volume > 0]
        rock = rock[rock.volume > 0]
        self.keys.update(keys[index] for index in np.unique(group).tolist())
        self._sums["blocks"].add(np.full(len(group), float(are_blocks)), keys, group)
        self._sums["volume"].add(rock.volume, keys, group)
        self._sums["tonnes"].add(rock.tonnes, keys, group)
        for name, (with_grade, without, product) in self._grade_sums.items():
            known = ~np.isnan(rock.grades[name])
            with_grade.add(rock.tonnes * known, keys, group)
            without.add(rock.tonnes * ~known, keys, group)
            product.add(rock.tonnes * rock.grades[name], keys, group)

    def tonnes(self, rows: RowKeys) -> Floats:
        return sums_by_row(self._sums["tonnes"], rows)

    def figures(self, rows: RowKeys) -> Columns:
        """Each row's blocks, volume and tonnes, and each grade with its metal."""
        figures: Columns = {name: sums_by_row(sums, rows) for name, sums in self._sums.items()}
        figures["blocks"] = figures["blocks"].astype(np.int64)
        for name, grade_sums in self._grade_sums.items():
            with_grade, without, product = (sums_by_row(sums, rows) for sums in grade_sums)
            product = np.where((with_grade > 0) | (without == 0), product, np.nan)
            figures[name] = product / np.where(with_grade > 0, with_grade, np.nan)
            figures.update(metal_columns(name, product, self.units[name]))
            figures[f"{name}_unestimated_t"] = without
        return figures


class BenchTotals:
    """The volume (m³), tonnes, grades and metal of each bench, with no cutoff.

    `units` and the columns are those of a `Statement`. Tonnes with no estimate of a grade are in
    `<grade>_unestimated_t`, and never dilute it.
    """

    def __init__(self, units: Mapping[str, GradeUnit | None]) -> None:
        self._totals = Totals(units)

    def add(self, bench: Floats, rock: Rock) -> None:
        """Adds some blocks, each with its bench's elevation."""
        benches, group = np.unique(bench, return_inverse=True)
        self._totals.add(benches.tolist(), group, rock)

    def table(self) -> Columns:
        """A row for each bench, from the top down."""
        benches = sorted(self._totals.keys, reverse=True)
        return {"bench": floats(benches), **self._totals.figures([[bench] for bench in benches])}

    def total(self) -> dict[str, float]:
        """The figures of all the benches together."""
        return row_of(self._totals.figures([self._totals.keys]))


def sums_by_row(sums: ExactSums, rows: RowKeys) -> Floats:
    return floats([sums.over(keys) for keys in rows])


def metal_columns(name: str, product: Floats, unit: GradeUnit | None) -> Columns:
    """The metal in `product`, which is tonnes x grade: in t for %, and else in kg and troy oz."""
    stem = f"{name}_metal" if name else "metal"
    if unit is None:
        return {}
    tonnes = product * unit.value
    if unit is GradeUnit.PERCENT:
        return {f"{stem}_t": tonnes}
    return {f"{stem}_kg": tonnes * 1000, f"{stem}_oz": tonnes / TROY_OUNCE}


def metal_tonnes(row: Mapping[str, Any], name: str) -> float:
    """The tonnes of one metal in a row of figures. NaN if its grade has no unit."""
    return float(row.get(f"{name}_metal_t", row.get(f"{name}_metal_kg", np.nan) / 1000))


def sum_of_rows(rows: Sequence[Mapping[str, Any]], grades: Collection[str]) -> dict[str, Any]:
    """Rows of figures as one. Each grade is weighted by the tonnes that have it."""
    if len(rows) == 1:
        return dict(rows[0])
    total: dict[str, Any] = {}
    for name in rows[0]:
        known = [row[name] for row in rows if not math.isnan(row[name])]
        total[name] = sum(known) if known else np.nan
    for name in grades:
        with_grade = [row for row in rows if not math.isnan(row[name])]
        tonnes = [row["tonnes"] - row[f"{name}_unestimated_t"] for row in with_grade]
        values = [row[name] for row in with_grade]
        total[name] = float(np.average(values, weights=tonnes)) if with_grade else np.nan
    return total


def row_of(columns: Columns, row: int = 0) -> dict[str, Any]:
    """One row of a table, as plain Python values."""
    return {name: values[row : row + 1].tolist()[0] for name, values in columns.items()}


def rows_of(columns: Columns) -> list[dict[str, Any]]:
    """Every row of a table, as plain Python values."""
    return [row_of(columns, row) for row in range(len(next(iter(columns.values()))))]
