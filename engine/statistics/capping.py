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
_CENTILES = (50, 75, 80, 85, 90, 92, *range(94, 98), 97.5, 98, 98.5, 99, 99.25, 99.5, 99.75, 99.9)


class HoleCut(NamedTuple):
    """What a cap takes from one hole."""

    hole: str
    samples: int
    highest: float
    metal_pct: float
    """As a share of the metal in all the holes."""


class Capping:
    """What a top cut would do to grades that are all present. Metal is weight x grade."""

    def __init__(self, values: Floats, weights: Floats, holes: Labels | None = None) -> None:
        if values.min() < 0:
            raise InputError("Capping is for grades, and there are negative values.")
        order = np.lexsort([weights, values])
        self.values, self.weights = values[order], weights[order]
        self.holes = None if holes is None else labels(holes)[order]
        self.mean = weighted_mean(values, weights)

    def effect(self, cap: float) -> dict[str, float]:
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
        return [self.effect(cap) for cap in (*sorted(c for c in caps if c < top), top)]

    def deciles(self) -> Columns:
        """Nine deciles, then the ten centiles of the last. A sample on a bound is shared."""
        held = np.append(0, np.cumsum(self.weights))
        metal = np.interp(
            _BOUNDS / 100 * held[-1], held, np.append(0, np.cumsum(self.weights * self.values))
        )
        last = np.searchsorted(held, _BOUNDS[1:] / 100 * held[-1] * (1 - 1e-12)) - 1
        return {
            "from_pct": ints(_BOUNDS[:-1]),
            "to_pct": ints(_BOUNDS[1:]),
            "mean": np.diff(metal) / (np.diff(_BOUNDS) / 100 * held[-1]),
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
        return [
            HoleCut(
                names[k],
                int((hole == k).sum()),
                float(self.values[over][hole == k].max()),
                float(100 * lost[k] / metal),
            )
            for k in np.argsort(-lost, kind="stable")
            if names[k]
        ]
