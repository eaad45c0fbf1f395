"""Round numbers for steps, axes and cutoffs."""

from __future__ import annotations

import math


def round_step(least: float) -> float:
    """The first of 1, 2 and 5 times a power of ten that is at least this."""
    power = math.floor(math.log10(least))
    return next(step for m in (1, 2, 5, 10) if (step := float(f"{m}e{power}")) >= least)


def round_cutoffs(top: float, steps: int = 25) -> list[float]:
    """From 0 to about `top`."""
    step = round_step(top / steps) if top > 0 else 1.0
    return [float(f"{k * step:.12g}") for k in range(max(int(top / step), 0) + 2)]
