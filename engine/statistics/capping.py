"""The evidence for a top cut."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..core.arrays import Columns, Floats, Labels, encode, floats, ints, labels
from ..core.errors import InputError
from .high_tail import tail_break
from .summary import quantiles, weighted_mean, weighted_variance

_BOUNDS = floats([*range(0, 90, 10), *range(90, 101)])
"""Of the classes of `deciles`, in percent."""
_CENTILES = (50, 75, 80, 85, 90, 92, *range(94, 98), 97.5, 98, 98.5, 99, 99.25, 99.5, 99.75, 99.9)


class HoleCut(NamedTuple):
    """What a cap takes from one hole."""

    hole: str
    samples: int
    highest: float
    metal_pct: float
    """As a share of the metal in all the holes."""


class Capping:
    """The evidence for a top cut of some weighted grades, none of which may be missing.

    Metal is Σ weight · grade, so a cap c loses Σ weight · max(grade - c, 0) of it. Caps are in the
    grades' unit, and shares in percent. `cap_grade` does this for each domain of some samples.
    """

    def __init__(self, values: Floats, weights: Floats, holes: Labels | None = None) -> None:
        if values.min() < 0:
            raise InputError("Capping is for grades, and there are negative values.")
        order = np.lexsort([weights, values])
        self.values = values[order]
        self.weights = weights[order]
        self.holes = None if holes is None else labels(holes)[order]
        self.mean = weighted_mean(values, weights)

    def effect(self, cap: float) -> dict[str, float]:
        """The samples that a cap cuts, its percentile, the capped mean and CV, and metal lost."""
        capped = np.minimum(self.values, cap)
        mean = weighted_mean(capped, self.weights)
        return {
            "cap": cap,
            "capped": int((self.values > cap).sum()),
            "percentile": 100 * weighted_mean(floats(self.values <= cap), self.weights),
            "mean": mean,
            "cv": weighted_variance(capped, self.weights) ** 0.5 / mean if mean else np.nan,
            "metal_lost_pct": 100 * (1 - mean / self.mean) if self.mean else 0.0,
        }

    def percentile(self, centile: float) -> float:
        return float(quantiles(self.values, self.weights, [centile / 100])[0])

    def curve(self) -> list[dict[str, float]]:
        """The effect of caps from the median up."""
        caps = {float(f"{self.percentile(centile):.3g}") for centile in _CENTILES}
        caps |= {self.suggestion() or np.inf}
        top = float(self.values[-1])
        return [self.effect(cap) for cap in (*sorted(cap for cap in caps if cap < top), top)]

    def deciles(self) -> Columns:
        """The metal in the first nine deciles, and in each centile of the tenth.

        A sample that lies on a bound is shared between the two classes.
        """
        weight_below = np.append(0, np.cumsum(self.weights))
        metal_below = np.append(0, np.cumsum(self.weights * self.values))
        metal = np.interp(_BOUNDS / 100 * weight_below[-1], weight_below, metal_below)
        last = np.searchsorted(weight_below, _BOUNDS[1:] / 100 * weight_below[-1] * (1 - 1e-12)) - 1
        return {
            "from_pct": ints(_BOUNDS[:-1]),
            "to_pct": ints(_BOUNDS[1:]),
            "mean": np.diff(metal) / (np.diff(_BOUNDS) / 100 * weight_below[-1]),
            "max": self.values[last],
            "metal_pct": 100 * np.diff(metal) / (metal[-1] or np.nan),
        }

    def suggestion(self) -> float | None:
        """A cap where the tail of the grades breaks up, or None if it does not."""
        return tail_break(self.values[self.weights > 0])

    def holes_over(self, cap: float) -> list[HoleCut]:
        """The holes that a cap touches, from the one that loses most metal. Empty with no names."""
        if self.holes is None:
            return []
        over = self.values > cap
        names, hole = encode(self.holes[over])
        lost = np.bincount(hole, (self.values[over] - cap) * self.weights[over])
        metal = self.mean * math.fsum(self.weights) or np.nan
        cuts = []
        for k in np.argsort(-lost, kind="stable"):
            grades = self.values[over][hole == k]
            share = float(100 * lost[k] / metal)
            cuts.append(HoleCut(names[k], len(grades), float(grades.max()), share))
        return [cut for cut in cuts if cut.hole]
