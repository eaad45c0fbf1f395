"""What each block's realisations say."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..core.arrays import Columns, Floats, floats
from ..core.names import number_tag
from ..core.units import GradeUnit
from ..resources.totals import metal_columns


def quantiles(realisations: Floats, shares: Sequence[float]) -> Floats:
    """Along the last axis, skipping NaN, with a first axis for the shares.

    The k-th of n stands at k/(n + 1), so P10 to P90 holds another realisation 80% of the time
    however few there are. The usual (k - 1)/(n - 1) would give 77% with 50.
    """
    ordered, count = np.sort(realisations), np.isfinite(realisations).sum(axis=-1, keepdims=True)
    place = (np.array(shares) * (count + 1) - 1).clip(0, np.maximum(count - 1, 0))
    low, high = (np.take_along_axis(ordered, f(place).astype(int), -1) for f in (np.floor, np.ceil))
    return floats(np.moveaxis(low + (high - low) * (place % 1), -1, 0))


def summarise_blocks(
    grades: Floats,
    cutoffs: Sequence[float] = (),
    tonnes: Floats | None = None,
    unit: GradeUnit | None = None,
) -> Columns:
    """A cutoff of 0.3 gives `0p3_prob` and `0p3_grade`, and with tonnes their expected amounts."""
    mean, count = grades.mean(axis=1), grades.shape[1]
    variance = ((grades - mean[:, None]) ** 2).sum(axis=1) / (count - 1 or np.nan)
    found = {"mean": mean, "var": variance, "cv": variance**0.5 / np.where(mean > 0, mean, np.nan)}
    found.update(zip(("p10", "p50", "p90"), quantiles(grades, (0.1, 0.5, 0.9)), strict=True))
    for cutoff in cutoffs:
        tag = number_tag(cutoff)
        chance, metal = (grades >= cutoff).mean(axis=1), (grades * (grades >= cutoff)).mean(axis=1)
        found[f"{tag}_prob"] = chance
        found[f"{tag}_grade"] = metal / np.where(chance > 0, chance, np.nan)
        if tonnes is not None:
            found[f"{tag}_tonnes"] = chance * tonnes
            found.update(metal_columns(tag, metal * tonnes, unit))
    return found
