"""Estimates against reference samples, ranked as Ferreira Gárate (2005) does."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from scipy.stats import rankdata

from ..blocks.grid import Blocks
from ..blocks.locate import block_of_each_point
from ..blocks.parents import Parents
from ..core.arrays import Columns, Flags, Floats, Ints, as_columns, floats, ints
from ..core.errors import InputError
from ..samples.samples import Samples

_SAME_BLOCK = 1e-3
"""Two models' blocks are the same if they differ by no more than this share of their size."""


class ReferenceBlocks:
    """The parent blocks that hold at least `fewest` reference samples, such as blastholes.

    `real` is the weighted mean of the samples' grade `name` in each, and `samples` their number.
    `kept` says which of the parents they are.
    """

    def __init__(self, parents: Parents, samples: Samples, name: str, fewest: int) -> None:
        block = parents.locate(samples.xyz)
        values = samples.values[name]
        weights = samples.weights
        used = np.flatnonzero((block >= 0) & ~np.isnan(values))
        used = used[np.lexsort([weights[used], values[used]])]  # the same sums in any row order
        size = len(parents.blocks)
        total = np.bincount(block[used], weights[used], size)
        metal = np.bincount(block[used], (weights * values)[used], size)
        count = ints(np.bincount(block[used], minlength=size))
        self.kept = count >= fewest
        self.blocks = parents.blocks[self.kept]
        self.real = floats(metal / np.where(total > 0, total, np.nan))[self.kept]
        self.samples = count[self.kept]
        self._highest = float(np.nanmax(values, initial=0))

    def rows_in(self, other: Blocks) -> Ints | None:
        """Each block's row in another model, or -1. None if that is on another grid."""
        rows = block_of_each_point(other, self.blocks.centre)
        ours = self.blocks[rows >= 0]
        theirs = other[rows[rows >= 0]]
        apart = np.abs([theirs.centre - ours.centre, theirs.size - ours.size])
        return None if (apart > _SAME_BLOCK * ours.size).any() else rows

    def shared(self, estimates: Mapping[str, Floats]) -> Flags:
        """The blocks that have a real grade, and an estimate in every scenario."""
        return ~np.isnan([self.real, *estimates.values()]).any(axis=0)

    def rank(self, estimates: Mapping[str, Floats], cutoff: float | None = None) -> Columns:
        """`rank_scenarios`, over the blocks that they all share."""
        rows = self.shared(estimates)
        compared = {name: values[rows] for name, values in estimates.items()}
        return rank_scenarios(compared, self.real[rows], self.samples[rows], self._highest, cutoff)


def rank_scenarios(
    estimates: Mapping[str, Floats],
    real: Floats,
    samples: Ints,
    top: float,
    cutoff: float | None = None,
) -> Columns:
    """Ranks estimates of some blocks against their `real` grades (Ferreira Gárate, 2005).

    The table has a row for each scenario, best first. `var` is the estimates' variance, and `dif`
    their mean absolute error. `ec` is the mean of `top`, the highest sample, less that error,
    weighted by the number of `samples` in each block. `rank` is by the mean of those three ranks.
    Every block must have every estimate.
    """
    if len(real) < 2:
        raise InputError(
            "Under two blocks have enough reference samples and an estimate in every scenario. "
            "Check the CRS and the elevations, or lower the fewest samples."
        )
    rows = []
    for name, estimate in estimates.items():
        error = estimate - real
        row = {
            "scenario": name,
            "blocks": len(real),
            "var": estimate.var(),
            "dif": np.abs(error).mean(),
            "ec": (top - np.abs(error)) @ samples / samples.sum(),
            "bias": error.mean(),
            "rmse": np.sqrt((error**2).mean()),
        }
        if cutoff is not None:
            row["ore_as_waste_pct"] = 100 * ((real >= cutoff) & (estimate < cutoff)).mean()
            row["waste_as_ore_pct"] = 100 * ((real < cutoff) & (estimate >= cutoff)).mean()
        rows.append(row)
    table = as_columns(rows)
    for name, sign in (("var", -1), ("dif", 1), ("ec", -1)):
        table[f"{name}_rank"] = ints(rankdata(sign * table[name], "min"))
    total = floats(table["var_rank"] + table["dif_rank"] + table["ec_rank"])
    order = np.lexsort([table["dif"], total])
    ranked = {name: values[order] for name, values in table.items()}
    return {"rank": np.arange(len(order)) + 1, **ranked}
