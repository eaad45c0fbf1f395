"""The error of drawing an ore outline on cells, by transitive geostatistics.

After Martínez Vargas, "Estimación del error de geometrización empleando la geoestadística
transitiva".
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..blocks.grid import Grid, to_world
from ..core.arrays import Columns, Flags, Floats, Ints, floats, ints, labels
from ..core.errors import InputError
from ..core.tile_runner import checkpoint
from ..samples.hole_spacing import NEAREST_HOLE
from .reblock import Reblocked

_DIRECTIONS = {"x": (1, 0), "y": (0, 1), "xy": (1, 1), "x-y": (1, -1)}


def outline_counts(ore: ArrayLike) -> tuple[int, int, int]:
    """N, the ore cells of a plan, and N1 >= N2, half its ore/waste edges in each direction."""
    cells = np.pad(np.asarray(ore, dtype=bool), 1)
    n2, n1 = sorted(int(np.diff(cells, axis=axis).sum()) // 2 for axis in (0, 1))
    return int(cells.sum()), n1, n2


def relative_variance(n: int, n1: int, n2: int) -> float:
    """The variance of the area over its square, by the paper's equation 18. NaN with no ore."""
    return (n2 / 6 + 0.0609 * n1**2 / n2) / n**2 if n else np.nan


def covariogram(ore: ArrayLike) -> Ints:
    """The ore cells that are still ore when shifted by each lag. Lag 0 is the middle element."""
    cells = np.asarray(ore, dtype=float)
    shape = [2 * side - 1 for side in cells.shape]
    power = np.abs(np.fft.rfft2(cells, shape)) ** 2
    return ints(np.rint(np.fft.fftshift(np.fft.irfft2(power, shape))))


def implied_spacing(distances: Floats) -> float | None:
    """The drill spacing, to two figures, from the blocks' distances to their nearest samples."""
    known = distances[np.isfinite(distances)]
    return float(f"{np.median(known) / NEAREST_HOLE:.2g}") if len(known) else None


class OrePlan(NamedTuple):
    """One bench's ore at one cutoff. `ore[0, 0]` is the grid's cell `corner`."""

    cutoff: float
    bench: float
    ore: Flags
    corner: Ints
    tonnes: float


class _PackedPlan(NamedTuple):
    """An `OrePlan` that takes one bit for each cell."""

    cutoff: float
    bench: float
    bits: NDArray[np.uint8]
    width: int
    corner: Ints
    tonnes: float


class GeometricError:
    """The standard error of the ore's area and tonnes that comes from outlining it on cells.

    A cell is ore when its `grade` is at or above the cutoff. On a bench with N ore cells,
    variance / area² = (N2/6 + 0.0609 N1²/N2) / N², where N1 >= N2 are half the ore/waste edges in
    each direction (Martínez Vargas, after Matheron). It is not the confidence of the resource.

    The `cells` come in whole benches, from the top down, as `reblock` gives them. `unit` is the
    metres in their length unit. If they are not `weighed`, they had no density, and there are no
    tonnes to report.
    """

    def __init__(
        self,
        cells: Iterable[Reblocked],
        grade: str,
        cutoffs: Sequence[float],
        unit: float = 1.0,
        *,
        weighed: bool = True,
    ) -> None:
        if not len(cutoffs) or not np.isfinite(cutoffs).all():
            raise InputError("The geometric error needs a cutoff.")
        self.grade = grade
        self.cutoffs = np.unique(floats(cutoffs))
        self.weighed = weighed
        self.grid: Grid
        """Its origin, size and azimuth place the plans."""
        self._packed: list[_PackedPlan] = []
        for benches in cells:
            if not self._packed:
                self.grid = benches.grid
            self._add(benches)
        self._packed.sort(key=lambda plan: plan.cutoff)
        self.cell = floats(self.grid.size) * unit
        """The sides of a cell, in metres."""

    def plans(self) -> Iterator[OrePlan]:
        """The ore cells at each cutoff in turn, on each bench from the top down."""
        for cutoff, bench, bits, width, corner, tonnes in self._packed:
            checkpoint()
            yield OrePlan(cutoff, bench, np.unpackbits(bits, 1, width).view(bool), corner, tonnes)

    def in_world(self, plan: OrePlan, xyz: Floats) -> Floats:
        """The coordinates of points that are counted in cells from the corner of a plan."""
        local = (xyz + np.append(plan.corner, 0)) * self.grid.size
        origin = np.array([*self.grid.origin[:2], plan.bench])
        return floats(to_world(local, np.array(self.grid.azimuth)) + origin)

    def benches(self) -> Columns:
        """A row for each plan, with `n`, `n1`, `n2`, `area` (m²), `error_pct` and `error_t`."""
        rows = [(*plan[:2], plan.tonnes, *outline_counts(plan.ore)) for plan in self.plans()]
        cutoff, bench, tonnes, *counts = floats(rows).T
        n, n1, n2 = map(ints, counts)
        variance = floats([relative_variance(*row[3:]) for row in rows])
        figures = self._figures(cutoff, n, variance, tonnes, np.sqrt(variance) * tonnes)
        return {"bench": bench, "n": n, "n1": n1, "n2": n2, **figures}

    def totals(self) -> Columns:
        """A row for each cutoff. Benches are independent, so their absolute variances add."""
        table = self.benches()

        def over_benches(values: Floats) -> Floats:
            return np.nansum(values.reshape(len(self.cutoffs), -1), axis=1)

        n = ints(over_benches(table["n"]))
        tonnes = over_benches(table["tonnes"])
        blank_if_barren = np.where(n > 0, 1.0, np.nan)
        variance_in_cells = over_benches(table["rel_variance"] * table["n"] ** 2)
        variance = variance_in_cells / (blank_if_barren * n) ** 2
        error = blank_if_barren * np.sqrt(over_benches(table["error_t"] ** 2))
        return {"n": n, **self._figures(self.cutoffs, n, variance, tonnes, error)}

    def covariograms(self) -> Columns:
        """The transitive covariogram of each plan, along the grid's axes and diagonals.

        `g` is the area, in m², that is still ore when the outline is shifted by `lag` metres.
        """
        rows = [row for plan in self.plans() if plan.ore.any() for row in self._lags(plan)]
        cutoff, bench, direction, lag, area = zip(*rows, strict=True) if rows else [()] * 5
        plans = {"cutoff": floats(cutoff), "bench": floats(bench)}
        return {**plans, "direction": labels(direction), "lag": floats(lag), "g": floats(area)}

    def _lags(self, plan: OrePlan) -> Iterator[tuple[float, float, str, float, float]]:
        """One plan's rows of the covariogram, out to the first lag past which it stays 0."""
        overlaps = np.pad(covariogram(plan.ore), 1)
        middle = np.array(plan.ore.shape)
        cell_area = self.cell[:2].prod()
        for direction, step in _DIRECTIONS.items():
            lags = np.arange(middle[np.flatnonzero(step)].min() + 1)
            overlap = overlaps[tuple((middle + lags[:, None] * step).T)]
            length = float(np.linalg.norm(self.cell[:2] * step))
            for lag in range(np.flatnonzero(overlap)[-1] + 2):
                yield plan.cutoff, plan.bench, direction, lag * length, overlap[lag] * cell_area

    def _add(self, cells: Reblocked) -> None:
        """Keeps a plan of each of these benches at each cutoff. A barren one is one waste cell."""
        shift = ints(np.rint(self.grid.local(floats(cells.grid.origin)) / self.grid.size))[:2]
        levels = cells.indices[:, 2]
        order = np.argsort(-levels, kind="stable")
        for bench_rows in np.split(order, np.flatnonzero(np.diff(levels[order])) + 1):
            bench = float(cells.grid.bench(levels[bench_rows[0]]))
            for cutoff in self.cutoffs.tolist():
                checkpoint()
                ore_rows = bench_rows[cells.rock.grades[self.grade][bench_rows] >= cutoff]
                indices = cells.indices[ore_rows if len(ore_rows) else bench_rows[:1], :2]
                corner = indices.min(axis=0)
                ore = np.zeros(np.ptp(indices, axis=0) + 1, dtype=bool)
                ore[tuple((indices - corner).T)] = len(ore_rows) > 0
                tonnes = float(cells.rock.tonnes[ore_rows].sum())
                bits = np.packbits(ore, 1)
                plan = _PackedPlan(cutoff, bench, bits, ore.shape[-1], corner + shift, tonnes)
                self._packed.append(plan)

    def _figures(
        self, cutoff: Floats, n: Ints, variance: Floats, tonnes: Floats, error: Floats
    ) -> Columns:
        return {
            "rel_variance": variance,
            "cutoff": cutoff,
            "area": n * self.cell[:2].prod(),
            "error_pct": 100 * np.sqrt(variance),
            "tonnes": np.where(self.weighed, tonnes, np.nan),
            "error_t": np.where(self.weighed, error, np.nan),
            "cell_x": np.full(len(n), self.cell[0]),
            "cell_y": np.full(len(n), self.cell[1]),
        }
