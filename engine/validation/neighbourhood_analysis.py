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
"""The most blocks that a trial estimates."""
SWEEPS = {
    "samples": (4, 8, 12, 16, 24, 32, 48, 64),
    "radius": (0.25, 0.5, 0.75, 1, 1.5, 2),
    "size": (0.25, 0.5, 0.75, 1, 1.5, 2, 3),
    "nodes": (1, 2, 3, 4, 5, 6, 8),
}
"""Most samples; factors on the radii; factors on the block's size in plan; nodes along X and Y."""

# How much may be given up for a smaller setting. The page quotes these.
_SLOPE_MARGIN = 0.02
_EFFICIENCY_MARGIN = 0.05
_VARIANCE_MARGIN = 0.02
_MOST_NEGATIVE_WEIGHT = -0.1
_LEAST_ESTIMATED = 0.95


@abandonable
def trial_blocks(samples: Samples, model: Blocks | None = None) -> Blocks:
    """Some of a model's blocks that are within the holes' spacing of a sample.

    With no model they are half that spacing wide and half that high, at random among the holes.
    """
    rng = np.random.default_rng(0)
    spacing = hole_spacing(samples.xyz)
    if model is not None:
        some = rng.permutation(np.lexsort(model.centre.T))[: 50 * PLACES]
        distance = cKDTree(samples.xyz).query(model.centre[some])[0]
        return model[some[distance <= spacing][:PLACES]]
    shift = rng.uniform(-0.5, 0.5, (PLACES, 3)) * spacing * (np.ptp(samples.xyz, axis=0) > 0)
    size = floats([f"{spacing / part:.1g}" for part in (2, 2, 4)])
    return Blocks(samples.xyz[rng.integers(len(samples), size=PLACES)] + shift, size)


@dataclass(frozen=True, eq=False)
class NeighbourhoodStudy:
    """Kriging neighbourhood analysis of one domain (Vann, Jackson and Bertoli, 2003).

    It krigs the grade `name` in some `blocks`, with the search's first pass, and changes one
    setting at a time. Each trial gives the mean kriging efficiency, slope of regression and sum of
    negative weights. The least value past which little more is gained is recommended.
    """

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
        """A row for each trial. Each sweep goes on from what the one before recommends.

        `values` may replace those to try for "samples", "radius", "size" and "nodes". Radius and
        size are factors.
        """
        if not self.variogram.bounded:
            raise InputError("Efficiency and slope need a variogram with a sill.")
        values_of_grade = {self.name: self.samples.values[self.name]}
        samples = replace(self.samples, values=values_of_grade, domain=None)
        shape = self.search.ellipsoid(samples.xyz, self.variogram.reach(), Log.silent())
        search = Search(*shape.radii, *shape.angles, self.search.box, self.search.passes[:1])
        study = replace(self, samples=samples, search=search)
        tables = []
        for setting, usual in SWEEPS.items():
            tried = sorted(set((values or {}).get(setting) or usual))
            is_count = setting in ("samples", "nodes")
            if tried[0] <= 0 or (is_count and any(value % 1 for value in tried)):
                raise InputError("Factors must be over 0, and counts whole numbers over 0.")
            trials = [study._with(setting, value) for value in tried]
            table = as_columns([trial._figures() for trial in trials])
            best = _recommended(setting, table, hole_spacing(samples.xyz))
            table["recommended"] = ints(np.arange(len(tried)) == best)
            tables.append(labelled(table, setting=setting))
            study = trials[best]
            progress(len(tables) / len(SWEEPS))
        return stacked(tables)

    def _with(self, setting: str, value: float) -> NeighbourhoodStudy:
        """The same study, with one setting changed."""
        search = self.search
        if setting == "samples":
            rule = search.passes[0]
            rule = replace(rule, max_samples=max(int(value), rule.fewest))
            return replace(self, search=replace(search, passes=(rule,)))
        if setting == "radius":
            radii = search.major, search.semi, search.minor
            major, semi, minor = (float(f"{(radius or 0) * value:.6g}") for radius in radii)
            return replace(self, search=replace(search, major=major, semi=semi, minor=minor))
        if setting == "size":
            size = self.blocks.size * (value, value, 1)
            return replace(self, blocks=replace(self.blocks, size=size))
        return replace(self, nodes=(int(value), int(value), min(int(value), self.nodes[2])))

    def _figures(self) -> dict[str, Any]:
        """One trial's row: its settings, and the means of its diagnostics."""
        kriging = Kriging(
            self.samples, self.variogram, self.search, nodes=self.nodes, log=Log.silent()
        )
        result = run(kriging, self.blocks, self.threads)
        stem = f"{self.name}_ok"
        unexplained = 1 - result[f"{stem}_eff"]  # the kriging variance over the block variance
        block_variance = result[f"{stem}_var"] / np.where(unexplained > 0, unexplained, np.nan)
        return {
            "max_samples": self.search.passes[0].max_samples,
            **{f"radius_{axis}": getattr(self.search, axis) for axis in ("major", "semi", "minor")},
            **{f"size_{axis}": side for axis, side in zip("xyz", self.blocks.size[0], strict=True)},
            **{f"nodes_{axis}": count for axis, count in zip("xyz", self.nodes, strict=True)},
            "estimated": (~np.isnan(result[stem])).mean(),
            **{what: _mean(result[f"{stem}_{what}"]) for what in ("n", "eff", "slope", "negw")},
            "block_variance": _mean(block_variance),
        }


def _mean(values: Floats) -> float:
    known = values[np.isfinite(values)]
    return float(known.mean()) if len(known) else np.nan


def _recommended(setting: str, table: Columns, spacing: float) -> int:
    """The row with the least value past which little more is gained."""
    if not table["estimated"].any():
        raise InputError("No block is estimated. Lengthen the search radii, or lower its minima.")
    # A trial that estimates nothing is taken to be far worse than any other.
    slope, efficiency = (np.nan_to_num(table[name], nan=-9) for name in ("slope", "eff"))
    if setting == "size":
        if efficiency.max() < LOW_EFFICIENCY:  # it then says nothing, so take half the spacing
            area = table["size_x"] * table["size_y"]
            return int(np.abs(np.log(area / (spacing / 2) ** 2)).argmin())
        good = efficiency >= efficiency.max() - _EFFICIENCY_MARGIN
    elif setting == "nodes":
        finest = table["block_variance"][-1]
        good = np.abs(table["block_variance"] - finest) <= _VARIANCE_MARGIN * finest
    else:
        if setting == "samples":
            allowed = table["negw"] >= min(_MOST_NEGATIVE_WEIGHT, np.nanmax(table["negw"]))
        else:
            allowed = table["estimated"] >= _LEAST_ESTIMATED * table["estimated"].max()
        good = allowed & (slope >= slope[allowed].max() - _SLOPE_MARGIN)
    return int(good.argmax()) if good.any() else len(good) - 1
