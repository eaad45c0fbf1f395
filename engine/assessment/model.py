"""A model against its samples: globally, in swaths, block by block, and in its spread."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..arrays import Columns, Floats, distinct_rows, floats, ints, labelled, stacked
from ..estimation.nearest import Nearest
from ..estimation.samples import Samples
from ..estimation.search import EVERYWHERE, Pass, Search
from ..geometry.angles import sin_cos
from ..geometry.blocks import Blocks
from ..geometry.ellipsoid import Ellipsoid
from ..geometry.locate import locate
from ..messages import Log, Message
from ..statistics.decluster import declustered
from ..statistics.summary import correlations, quantiles, round_cutoffs, weighted_variance
from ..tiles import run
from ..variogram.model import Variogram
from .support import block_distribution, block_share

_SWATHS = 20


class ModelCheck:
    """Of one domain. `weight` is each block's tonnes or volume, and `supports` what was estimated.

    The model is compared with the declustered samples that lie in its estimated blocks, since the
    rest speak of other ground. Nearest neighbour takes every sample, in the variogram's anisotropy.
    """

    def __init__(
        self,
        samples: Samples,
        name: str,
        blocks: Blocks,
        estimate: Floats,
        weight: Floats,
        variogram: Variogram | None = None,
        *,
        supports: Blocks | None = None,
        cell: float | None = None,
        log: Log | None = None,
        threads: int = 0,
    ) -> None:
        known, log = ~np.isnan(estimate) & (weight > 0), log or Log()
        self.unestimated = float(weight[~known].sum() / weight.sum())
        self.blocks, self.estimate, self.weight = blocks[known], estimate[known], weight[known]
        samples = replace(samples, values={name: samples.values[name]}, domain=None)
        reach = (variogram.reach() if variogram else None) or Ellipsoid.sphere(1)
        search = Search(*reach.radii, *reach.angles, passes=(Pass(EVERYWHERE / reach.major),))
        nearest = Nearest(samples, search, log=Log.silent())
        self.nearest = run(nearest, self.blocks, threads)[f"{name}_nn"]
        block = locate(self.blocks, samples.xyz)
        inside = (block >= 0) & (samples.weights > 0)
        if inside.sum() < min(20, len(samples)):
            log.warn(
                "Only {count} samples lie in its blocks, so all are used.", count=int(inside.sum())
            )
        self.samples = declustered(
            samples[inside] if inside.sum() >= 20 else samples, name, cell, log
        )
        self.values = self.samples.values[name]
        held, at = np.unique(block[inside], return_inverse=True)
        length = np.ones(len(samples)) if samples.length is None else samples.length
        means = np.bincount(at, (length * samples.values[name])[inside]) / np.bincount(
            at, length[inside]
        )
        self.pairs = floats([self.estimate[held], means])
        """Rows of the estimate and the mean of the samples, in each block that has any."""
        self.theory: tuple[Floats, Floats] | None = None
        """Block grades and their probabilities, by the discrete Gaussian model."""
        shapes = (blocks if supports is None else supports)[known]
        first, shape = distinct_rows(shapes.size)
        usual = first[np.bincount(shape, self.weight).argmax()]
        self.size, self._azimuth = shapes.size[usual], float(shapes.azimuths[usual])
        self._corner = shapes.centre[usual] - self.size / 2
        if variogram and variogram.bounded and np.ptp(self.values):
            share = block_share(variogram, self.size, self._azimuth)
            self.theory = block_distribution(self.values, self.samples.weights, share)

    @property
    def summary(self) -> dict[str, float]:
        """`variance_ratio` is the estimates' CV² over that which true blocks would have."""
        mean, nearest = (
            float(np.average(v, weights=self.weight)) for v in (self.estimate, self.nearest)
        )
        sampled, ratio = float(np.average(self.values, weights=self.samples.weights)), np.nan
        if self.theory is not None and mean:
            own, true = (
                weighted_variance(self.estimate, self.weight),
                weighted_variance(*self.theory),
            )
            ratio = (
                own / true * (sampled / mean if self.values.min() >= 0 else 1) ** 2
                if true > 1e-12 * own
                else np.nan
            )
        inside = self.pairs.mean(axis=1) if self.pairs.size else np.full(2, np.nan)
        varied = self.pairs.size and np.ptp(self.pairs, axis=1).all()
        return {
            "blocks": len(self.estimate),
            "samples": len(self.values),
            "estimate": mean,
            "nearest": nearest,
            "declustered": sampled,
            "nearest_pct": _percent(mean, nearest),
            "declustered_pct": _percent(mean, sampled),
            "inside_pct": _percent(*inside),
            "inside_correlation": _correlation(*self.pairs) if varied else np.nan,
            "variance_ratio": ratio,
            "unestimated_pct": 100 * self.unestimated,
        }

    def swaths(self, azimuth: float | None = None, width: float | None = None) -> Columns:
        """Along east, north and up, and any other bearing, whose distances start at the model.

        Widths are whole blocks by default.
        """
        axes = dict(zip(("x", "y", "bench"), np.eye(3), strict=True))
        if azimuth is not None:
            axes[f"{azimuth:g}°"] = np.append(sin_cos(np.array(float(azimuth))), 0)
        tables = []
        for k, (title, axis) in enumerate(axes.items()):
            along, side = self.blocks.centre @ axis, self.size[k % 3]
            step = (k != 2 and width) or side * max(round(np.ptp(along) / side / _SWATHS), 1)
            start = self._corner @ axis
            start += side * np.floor((along.min() - start) / side)
            filled, block = np.unique(np.floor((along - start) / step), return_inverse=True)
            own = np.floor((self.samples.xyz @ axis - start) / step)
            at, within = np.searchsorted(filled, own), np.isin(own, filled)
            total, weights = np.bincount(block, self.weight), self.samples.weights[within]
            sampled, metal = (
                np.bincount(at[within], w, len(filled))
                for w in (weights, weights * self.values[within])
            )
            start = start * (k < 3)
            table = {
                "from": start + filled * step,
                "to": start + (filled + 1) * step,
                "share": total / total.sum(),
                "estimate": np.bincount(block, self.weight * self.estimate) / total,
                "nearest": np.bincount(block, self.weight * self.nearest) / total,
                "declustered": metal / np.where(sampled > 0, sampled, np.nan),
                "samples": ints(np.bincount(at[within], minlength=len(filled))),
            }
            tables.append(labelled(table, axis=title))
        return stacked(tables)

    def selection(self) -> Columns:
        """The share of the tonnes at or above cutoffs, and its grade: estimated, and in theory."""
        top = quantiles(self.values, self.samples.weights, [0.95])[0]
        table = {"cutoff": floats(round_cutoffs(top, 20))}
        absent = np.zeros(1), np.full(1, np.nan)
        for title, (grades, weights) in (
            ("estimate", (self.estimate, self.weight)),
            ("theory", self.theory or absent),
        ):
            held, metal = (
                floats([(w * (grades >= c)).sum() for c in table["cutoff"]])
                for w in (weights, weights * grades)
            )
            table[f"{title}_share"] = held / weights.sum()
            table[f"{title}_grade"] = metal / np.where(held > 1e-4 * weights.sum(), held, np.nan)
        return table

    def flags(self, swaths: Columns) -> Iterator[Message]:
        """What a reviewer would ask about."""
        s = self.summary
        if abs(s["nearest_pct"]) > 5:
            yield Message(
                "The mean is {off:+.1f}% from nearest neighbour's, beyond the usual 5%.",
                off=s["nearest_pct"],
            )
        if abs(s["declustered_pct"]) > 10:
            yield Message(
                "The mean is {off:+.1f}% from the declustered samples', beyond the usual 10%.",
                off=s["declustered_pct"],
            )
        if abs(s["inside_pct"]) > 10:
            yield Message(
                "Blocks that hold samples are {off:+.1f}% from those samples, beyond 10%.",
                off=s["inside_pct"],
            )
        for axis in dict.fromkeys(swaths["axis"]):
            own = swaths["axis"] == axis
            apart = swaths["share"][own] @ np.abs(swaths["estimate"] - swaths["nearest"])[own]
            if apart > 0.15 * np.average(np.abs(self.nearest), weights=self.weight) + 1e-12:
                yield Message(
                    "The swaths by {axis} differ from nearest neighbour's by over 15% on average.",
                    axis=axis,
                )
        if s["variance_ratio"] < 0.4:
            yield Message(
                "The estimates have {ratio:.0%} of the variance of true blocks. Tonnes and grade "
                "above a cutoff will be far off. Use larger blocks, or simulate.",
                ratio=s["variance_ratio"],
            )
        elif s["variance_ratio"] > 1.3:
            yield Message(
                "The estimates have {ratio:.0%} of the variance of true blocks, so they promise "
                "more selectivity than there is. Use more samples.",
                ratio=s["variance_ratio"],
            )
        if self.unestimated > 0.1:
            yield Message("{share:.0%} of the domain has no estimate.", share=self.unestimated)
        if self.values.min() >= 0 and (count := int((self.estimate < 0).sum())):
            yield Message("{count:,} estimates are negative.", count=count)


def _correlation(one: Floats, other: Floats) -> float:
    return correlations(one, other, np.ones(len(one)))[0]


def _percent(own: float, other: float) -> float:
    return float(100 * (own - other) / abs(other)) if other else 0.0 if own == other else np.inf
