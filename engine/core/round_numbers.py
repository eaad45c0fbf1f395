"""Round numbers for steps, axes and cutoffs."""

from __future__ import annotations

import math


def round_step(least: float) -> float:
    """The first of 1, 2 and 5 times a power of ten that is at least this."""
    power = math.floor(math.log10(least))
    steps = (float(f"{multiple}e{power}") for multiple in (1, 2, 5, 10))
    return next(step for step in steps if step >= least)


def round_cutoffs(top: float, steps: int = 25) -> list[float]:
    """Round cutoffs from 0 to just past `top`, in about so many equal steps or fewer."""
    step = round_step(top / steps) if top > 0 else 1.0
    return [float(f"{k * step:.12g}") for k in range(max(int(top / step), 0) + 2)]


def round_up(least: float) -> float:
    """The first round number that is at least this, in the fine steps that map scales take."""
    power = math.floor(math.log10(least))
    steps = (
        float(f"{multiple}e{power}") for multiple in (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5, 8, 10)
    )
    return next(step for step in steps if step >= least)
