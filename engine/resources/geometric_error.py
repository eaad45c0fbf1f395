"""The error of drawing an ore outline on cells, by transitive geostatistics.

After Martínez Vargas, "Estimación del error de geometrización empleando la geoestadística
transitiva".
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..blocks.grid import Grid
from ..core.arrays import Columns, Flags, Floats, Ints, floats, ints, labels
from ..core.errors import InputError
from ..core.tile_runner import checkpoint
from .reblock import Reblocked

DIRECTIONS = {"x": (1, 0), "y": (0, 1), "xy": (1, 1), "x-y": (1, -1)}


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


class Plan(NamedTuple):
    """One bench's ore at one cutoff. `ore[0, 0]` is the grid's cell `corner`."""

    cutoff: float
    bench: float
    ore: Flags
    corner: Ints
    tonnes: float


class _Packed(NamedTuple):
    cutoff: float
    bench: float
    bits: NDArray[np.uint8]
    width: int
    corner: Ints
    tonnes: float


class GeometricError:
    """Of cells whose `grade` is at or above each cutoff. `unit` is metres in a length unit.

    The cells come in whole benches, from the top down, and a bit is kept of each for each
    cutoff. If they are not `weighed`, they had no density, and there are no tonnes to report.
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
        self.grade, self.cutoffs, self.weighed = grade, np.unique(floats(cutoffs)), weighed
        self.grid: Grid
        """Its origin, size and azimuth place the plans."""
        self._packed: list[_Packed] = []
        for some in cells:
            if not self._packed:
                self.grid = some.grid
            self._add(some)
        self._packed.sort(key=lambda own: own.cutoff)
        self.cell = floats(self.grid.size) * unit
        """In metres."""

    def plans(self) -> Iterator[Plan]:
        """For each cutoff, each bench from the top down."""
        for cutoff, bench, bits, width, corner, tonnes in self._packed:
            checkpoint()
            yield Plan(cutoff, bench, np.unpackbits(bits, 1, width).view(bool), corner, tonnes)

    def benches(self) -> Columns:
        rows = [(p.cutoff, p.bench, p.tonnes, *outline_counts(p.ore)) for p in self.plans()]
        cutoff, bench, tonnes, *counts = floats(rows).T
        n, n1, n2 = map(ints, counts)
        variance = floats([relative_variance(*row[3:]) for row in rows])
        own = {"bench": bench, "n": n, "n1": n1, "n2": n2}
        return {**own, **self._figures(cutoff, n, variance, tonnes, np.sqrt(variance) * tonnes)}

    def totals(self) -> Columns:
        """Benches are independent, so their absolute variances add."""
        table = self.benches()
        n, tonnes, of_cells, of_tonnes = (
            np.nansum(values.reshape(len(self.cutoffs), -1), axis=1)
            for values in (
                table["n"],
                table["tonnes"],
                table["rel_variance"] * table["n"] ** 2,
                table["error_t"] ** 2,
            )
        )
        ore = np.where(n > 0, 1.0, np.nan)
        return {
            "n": n,
            **self._figures(
                self.cutoffs, n, of_cells / (ore * n) ** 2, tonnes, ore * np.sqrt(of_tonnes)
            ),
        }

    def covariograms(self) -> Columns:
        """g in m² at lags in m, along the grid's axes and diagonals, out to where it ends."""
        rows = []
        for plan in self.plans():
            if not plan.ore.any():
                continue
            pairs, middle = np.pad(covariogram(plan.ore), 1), np.array(plan.ore.shape)
            for direction, step in DIRECTIONS.items():
                lags = np.arange(middle[np.flatnonzero(step)].min() + 1)
                along = pairs[tuple((middle + lags[:, None] * step).T)]
                length = float(np.linalg.norm(self.cell[:2] * step))
                for lag in range(np.flatnonzero(along)[-1] + 2):
                    rows.append(
                        (
                            plan.cutoff,
                            plan.bench,
                            direction,
                            lag * length,
                            along[lag] * self.cell[:2].prod(),
                        )
                    )
        columns = zip(*rows, strict=True) if rows else [()] * 5
        names = ("cutoff", "bench", "direction", "lag", "g")
        return {
            n: labels(v) if n == "direction" else floats(v)
            for n, v in zip(names, columns, strict=True)
        }

    def _add(self, cells: Reblocked) -> None:
        rock, indices = cells.rock, cells.indices
        shift = ints(np.rint(self.grid.local(floats(cells.grid.origin)) / self.grid.size))[:2]
        order = np.argsort(-indices[:, 2], kind="stable")
        for every in np.split(order, np.flatnonzero(np.diff(indices[order, 2])) + 1):
            bench = float(cells.grid.bench(indices[every[0], 2]))
            for cutoff in self.cutoffs.tolist():
                checkpoint()
                rows = every[rock.grades[self.grade][every] >= cutoff]
                at = indices[rows if len(rows) else every[:1], :2]
                ore = np.zeros(np.ptp(at, axis=0) + 1, dtype=bool)
                ore[tuple((at - at.min(axis=0)).T)] = len(rows) > 0
                corner, tonnes = at.min(axis=0) + shift, float(rock.tonnes[rows].sum())
                bits = np.packbits(ore, 1)
                self._packed.append(_Packed(cutoff, bench, bits, len(ore.T), corner, tonnes))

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
