"""Says what one bench holds."""

from __future__ import annotations

import numpy as np

from ...engine.core.messages import listing, tr
from ...reports.common.colour_scale import GradeScale, Scale
from ...reports.common.numbers import amount, contents_line, rounded
from .scene import Bench


def bench_totals(bench: Bench, scale: Scale, *, weighed: bool) -> str:
    """The tonnes and grade at the scale's cutoff, or the tonnes of each code. Else volumes."""
    if isinstance(scale, GradeScale):
        return contents_line(scale.name, bench.amounts, bench.values, scale.cutoff, weighed=weighed)
    labels = [*(scale.label(code) for code, _ in scale.codes), tr("Other or none")]
    totals = np.bincount(scale.index(bench.values), bench.amounts, len(labels))
    return listing(
        f"{label}: {amount(total) if weighed else rounded(total) + ' m³'}"
        for label, total in zip(labels, totals.tolist(), strict=True)
        if total
    )
