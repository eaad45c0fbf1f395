"""How far each approximate method's volumes are from the exact ones."""

from __future__ import annotations

import numpy as np

from ..core.arrays import Columns, Floats, floats, labels
from ..core.exact_sums import ExactSums
from ..core.messages import tr
from .approximate_methods import NeedleMethod, NeedlePattern, SubCellMethod, VolumeMethod


class Comparison:
    """Give its `methods` to a `Region` to compare, and add each tile's results."""

    def __init__(self, per_side: int) -> None:
        self.methods: list[VolumeMethod] = [
            None,
            *(NeedleMethod(per_side, p) for p in NeedlePattern),
            SubCellMethod(1),
            SubCellMethod(per_side),
        ]
        self._sums = [
            {name: ExactSums() for name in ("volume", "tonnes", "error")} for _ in self.methods
        ]
        self._worst, self._crossed = np.zeros(len(self.methods)), 0

    def add(self, found: Columns, volume: Floats, density: Floats) -> None:
        """`volume` is that of the whole blocks."""
        self._crossed += int(((found["exact"] > 0) & (found["exact"] < 1)).sum())
        for k, sums in enumerate(self._sums):
            fraction = found[f"compared_{k}"]
            error = np.abs(fraction - found["exact"])
            sums["volume"].add_all(fraction * volume)
            sums["tonnes"].add_all(fraction * volume * density)
            sums["error"].add_all(error)
            self._worst[k] = error.max(initial=self._worst[k])

    def table(self) -> Columns:
        volume, tonnes, error = (
            floats([sums[name].total for sums in self._sums])
            for name in ("volume", "tonnes", "error")
        )
        keys = [
            "exact",
            *(f"needles_{p.name.lower()}" for p in NeedlePattern),
            "centroid",
            "subblocks",
        ]
        return {
            "method": labels(keys),
            "description": labels(method or tr("Exact") for method in self.methods),
            "volume": volume,
            "tonnes": tonnes,
            "volume_error": volume - volume[0],
            "volume_error_pct": 100 * (volume - volume[0]) / (volume[0] or np.nan),
            "mean_fraction_error": error / (self._crossed or 1),
            "max_fraction_error": self._worst,
        }
