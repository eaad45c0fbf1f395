"""How far each approximate method's volumes are from the exact ones."""

from __future__ import annotations

import numpy as np

from ..core.arrays import Columns, Floats, floats, labels
from ..core.exact_sums import ExactSums
from ..core.messages import tr
from .approximate_methods import NeedleMethod, NeedlePattern, SubCellMethod, VolumeMethod


class MethodComparison:
    """Totals each method's volume and tonnes, and its errors against the exact method.

    Give its `methods` to a `Region` to compare, and add each tile's results.
    """

    def __init__(self, per_side: int) -> None:
        self._by_name: dict[str, VolumeMethod] = {"exact": None}
        for pattern in NeedlePattern:
            self._by_name[f"needles_{pattern.name.lower()}"] = NeedleMethod(per_side, pattern)
        self._by_name.update(centroid=SubCellMethod(1), subblocks=SubCellMethod(per_side))
        self.methods = list(self._by_name.values())
        self._volume = [ExactSums() for _ in self.methods]
        self._tonnes = [ExactSums() for _ in self.methods]
        self._error = [ExactSums() for _ in self.methods]
        self._worst = np.zeros(len(self.methods))
        self._crossed = 0

    def add(self, results: Columns, volume: Floats, density: Floats) -> None:
        """Adds the region's results for a tile. `volume` is that of the whole blocks."""
        exact = results["exact"]
        self._crossed += int(((exact > 0) & (exact < 1)).sum())
        for k in range(len(self.methods)):
            fraction = results[f"compared_{k}"]
            error = np.abs(fraction - exact)
            self._volume[k].add_all(fraction * volume)
            self._tonnes[k].add_all(fraction * volume * density)
            self._error[k].add_all(error)
            self._worst[k] = error.max(initial=self._worst[k])

    def table(self) -> Columns:
        """A row for each method. The mean error is over the blocks that a boundary crosses."""
        volume = floats([sums.total for sums in self._volume])
        tonnes = floats([sums.total for sums in self._tonnes])
        error = floats([sums.total for sums in self._error])
        return {
            "method": labels(self._by_name),
            "description": labels(method or tr("Exact") for method in self.methods),
            "volume": volume,
            "tonnes": tonnes,
            "volume_error": volume - volume[0],
            "volume_error_pct": 100 * (volume - volume[0]) / (volume[0] or np.nan),
            "mean_fraction_error": error / (self._crossed or 1),
            "max_fraction_error": self._worst,
        }
