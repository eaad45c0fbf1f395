"""Kriging neighbourhood analysis: one setting at a time, about a base case."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.spatial import cKDTree

from ..blocks.discretisation import Nodes
from ..blocks.grid import Blocks
from ..blocks.jobs import run
from ..core.arrays import Columns, Floats, as_columns, floats, ints, labelled, stacked
from ..core.errors import InputError
from ..core.messages import Log
from ..core.tile_runner import abandonable
from ..covariance.variogram_model import Variogram
from ..estimation.kriging import Kriging
from ..estimation.result_names import LOW_EFFICIENCY
from ..samples.hole_spacing import hole_spacing
from ..samples.samples import Samples
from ..search.rules import Search

PLACES = 1500
SWEEPS = {
    "samples": (4, 8, 12, 16, 24, 32, 48, 64),
    "radius": (0.25, 0.5, 0.75, 1, 1.5, 2),
    "size": (0.25, 0.5, 0.75, 1, 1.5, 2, 3),
    "nodes": (1, 2, 3, 4, 5, 6, 8),
}
"""Most samples; factors on the radii; factors on the block's size in plan; nodes along X and Y."""


@abandonable
def trial_blocks(samples: Samples, model: Blocks | None = None) -> Blocks:
    """Some of a model's blocks that are within the holes' spacing of a sample.

    With no model they are half that spacing wide and half that high, at random among the holes.
    """
    rng, spacing = np.random.default_rng(0), hole_spacing(samples.xyz)
    if model is not None:
        some = rng.permutation(np.lexsort(model.centre.T))[: 50 * PLACES]
        return model[some[cKDTree(samples.xyz).query(model.centre[some])[0] <= spacing][:PLACES]]
    shift = rng.uniform(-0.5, 0.5, (PLACES, 3)) * spacing * (np.ptp(samples.xyz, axis=0) > 0)
    size = floats([f"{spacing / part:.1g}" for part in (2, 2, 4)])
    return Blocks(samples.xyz[rng.integers(len(samples), size=PLACES)] + shift, size)


@dataclass(frozen=True, eq=False)
class NeighbourhoodStudy:
    """Of one domain, by the search's first pass."""

    samples: Samples
    name: str
    variogram: Variogram
    search: Search
    blocks: Blocks
    nodes: Nodes = (4, 4, 2)
    threads: int = 0

    def sweep(
        self,
        values: Mapping[str, Sequence[float]] | None = None,
        progress: Callable[[float], None] = lambda share: None,
    ) -> Columns:
        """A row for each trial. Each sweep goes on from what the one before recommends."""
        if not self.variogram.bounded:
            raise InputError("Efficiency and slope need a variogram with a sill.")
        samples = replace(
            self.samples, values={self.name: self.samples.values[self.name]}, domain=None
        )
        shape = self.search.ellipsoid(samples.xyz, self.variogram.reach(), Log.silent())
        search = Search(*shape.radii, *shape.angles, self.search.box, self.search.passes[:1])
        study, tables = replace(self, samples=samples, search=search), []
        for setting, usual in SWEEPS.items():
            tried = sorted(set((values or {}).get(setting) or usual))
            if tried[0] <= 0 or (setting in ("samples", "nodes") and any(v % 1 for v in tried)):
                raise InputError("Factors must be over 0, and counts whole numbers over 0.")
            trials = [study._with(setting, value) for value in tried]
            table = as_columns([trial._figures() for trial in trials])
            best = _recommended(setting, table, hole_spacing(samples.xyz))
            tables.append(
                labelled(
                    {**table, "recommended": ints(np.arange(len(tried)) == best)}, setting=setting
                )
            )
            study = trials[best]
            progress(len(tables) / len(SWEEPS))
        return stacked(tables)

    def _with(self, setting: str, value: float) -> NeighbourhoodStudy:
        search, rule = self.search, self.search.passes[0]
        if setting == "samples":
            rule = replace(
                rule,
                max_samples=max(
                    int(value),
                    rule.min_samples or 0,
                    rule.min_holes,
                    rule.min_octants * rule.min_per_octant,
                ),
            )
            return replace(self, search=replace(search, passes=(rule,)))
        if setting == "radius":
            a, b, c = (
                float(f"{(r or 0) * value:.6g}") for r in (search.major, search.semi, search.minor)
            )
            return replace(self, search=replace(search, major=a, semi=b, minor=c))
        if setting == "size":
            return replace(
                self, blocks=replace(self.blocks, size=self.blocks.size * (value, value, 1))
            )
        return replace(self, nodes=(int(value), int(value), min(int(value), self.nodes[2])))

    def _figures(self) -> dict[str, Any]:
        kriging = Kriging(
            self.samples, self.variogram, self.search, nodes=self.nodes, log=Log.silent()
        )
        found, stem = run(kriging, self.blocks, self.threads), f"{self.name}_ok"
        done = ~np.isnan(found[stem])

        def mean(values: Floats) -> float:
            return float(known.mean()) if len(known := values[np.isfinite(values)]) else np.nan

        left = 1 - found[f"{stem}_eff"]
        return {
            "max_samples": self.search.passes[0].max_samples,
            **{f"radius_{axis}": getattr(self.search, axis) for axis in ("major", "semi", "minor")},
            **{f"size_{axis}": side for axis, side in zip("xyz", self.blocks.size[0], strict=True)},
            **{f"nodes_{axis}": count for axis, count in zip("xyz", self.nodes, strict=True)},
            "estimated": done.mean(),
            **{what: mean(found[f"{stem}_{what}"]) for what in ("n", "eff", "slope", "negw")},
            "block_variance": mean(found[f"{stem}_var"] / np.where(left > 0, left, np.nan)),
        }


def _recommended(setting: str, table: Columns, spacing: float) -> int:
    """The least value past which little more is gained."""
    slope, efficiency = (np.nan_to_num(table[name], nan=-9) for name in ("slope", "eff"))
    if not table["estimated"].any():
        raise InputError("No block is estimated. Lengthen the search radii, or lower its minima.")
    if setting == "samples":
        allowed = table["negw"] >= min(-0.1, np.nanmax(table["negw"]))
    else:
        allowed = table["estimated"] >= 0.95 * table["estimated"].max()
    good = allowed & (slope >= slope[allowed].max() - 0.02)
    if setting == "size" and efficiency.max() < LOW_EFFICIENCY:  # it then says nothing of size
        return int(np.abs(np.log(table["size_x"] * table["size_y"] / (spacing / 2) ** 2)).argmin())
    if setting == "size":
        good = efficiency >= efficiency.max() - 0.05
    elif setting == "nodes":
        good = (
            np.abs(table["block_variance"] - table["block_variance"][-1])
            <= 0.02 * table["block_variance"][-1]
        )
    return int(good.argmax()) if good.any() else len(good) - 1
