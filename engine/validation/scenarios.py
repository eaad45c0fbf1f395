"""Estimates against reference samples, ranked as Ferreira Gárate (2005) does."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from scipy.stats import rankdata

from ..core.arrays import Columns, Floats, Ints, as_columns, floats, ints
from ..core.errors import InputError


def reference_grades(
    block: Ints, values: Floats, weights: Floats, count: int
) -> tuple[Floats, Ints]:
    """The mean and the number of the samples in each of `count` blocks. -1 is in none."""
    used = np.flatnonzero((block >= 0) & ~np.isnan(values))
    used = used[np.lexsort([weights[used], values[used]])]
    total, metal = (np.bincount(block[used], w[used], count) for w in (weights, weights * values))
    return metal / np.where(total > 0, total, np.nan), ints(
        np.bincount(block[used], minlength=count)
    )


def rank_scenarios(
    estimates: Mapping[str, Floats],
    real: Floats,
    samples: Ints,
    top: float,
    cutoff: float | None = None,
) -> Columns:
    """A row for each scenario, best first, over blocks that all have a value.

    `var` is the estimates' variance, `dif` their mean absolute error, and `ec` the mean of `top`
    less that error, weighted by the blocks' samples. `rank` is by the mean of those three ranks.
    """
    if len(real) < 2:
        raise InputError(
            "Under two blocks have enough reference samples and an estimate in every scenario. "
            "Check the CRS and the elevations, or lower the fewest samples."
        )
    rows = []
    for name, estimate in estimates.items():
        error, row = estimate - real, dict[str, object](scenario=name, blocks=len(real))
        row.update(
            var=estimate.var(),
            dif=np.abs(error).mean(),
            ec=(top - np.abs(error)) @ samples / samples.sum(),
        )
        row.update(bias=error.mean(), rmse=np.sqrt((error**2).mean()))
        if cutoff is not None:
            row["ore_as_waste_pct"] = 100 * ((real >= cutoff) & (estimate < cutoff)).mean()
            row["waste_as_ore_pct"] = 100 * ((real < cutoff) & (estimate >= cutoff)).mean()
        rows.append(row)
    table = as_columns(rows)
    for name, sign in (("var", -1), ("dif", 1), ("ec", -1)):
        table[f"{name}_rank"] = ints(rankdata(sign * table[name], "min"))
    total = floats(table["var_rank"] + table["dif_rank"] + table["ec_rank"])
    order = np.lexsort([table["dif"], total])
    return {"rank": np.arange(len(order)) + 1, **{name: v[order] for name, v in table.items()}}
