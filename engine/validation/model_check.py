"""A model against its samples: globally, in swaths, block by block, and in its spread."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

import numpy as np

from ..blocks.locate import block_of_each_point
from ..core.arrays import (
    Columns,
    Floats,
    along,
    distinct_rows,
    floats,
    group_means,
    labelled,
    stacked,
)
from ..core.exact_sums import ExactSums
from ..core.messages import Log, Message
from ..core.round_numbers import round_cutoffs
from ..core.tile_runner import abandonable, map_tiles
from ..covariance.variogram_model import Variogram
from ..estimation.nearest_neighbour import NearestNeighbour
from ..geometry.angles import sin_cos
from ..geometry.ellipsoid import Ellipsoid
from ..resources.block_batch import BlockBatch
from ..samples.samples import Samples
from ..search.rules import EVERYWHERE, Pass, Search
from ..statistics.cell_declustering import declustered
from ..statistics.summary import correlations, quantiles, weighted_variance
from .change_of_support import block_distribution, block_share
from .model_survey import Coverage
from .swaths import Swaths

_SWATHS = 20


class ModelCheck:
    """The estimate `field` of one domain, against the samples' `name`. Blocks weigh by tonnes.

    `parts` gives the model a part at a time, and is called twice. It is compared with the
    declustered samples that lie in its estimated blocks, since the rest speak of other ground.
    Nearest neighbour takes every sample, in the variogram's anisotropy. Swaths run along east,
    north and up, and along any `azimuth`. Without a `width` they are whole blocks wide.
    """

    def __init__(
        self,
        samples: Samples,
        name: str,
        parts: Callable[[], Iterable[BlockBatch]],
        field: str,
        variogram: Variogram | None = None,
        *,
        azimuth: float | None = None,
        width: float | None = None,
        cell: float | None = None,
        log: Log | None = None,
        threads: int = 0,
    ) -> None:
        samples = replace(samples, values={name: samples.values[name]}, domain=None)
        axes = dict(zip(("x", "y", "bench"), np.eye(3), strict=True))
        if azimuth is not None:
            axes[f"{azimuth:g}°"] = np.append(sin_cos(np.array(float(azimuth))), 0)
        self._model = Coverage(parts(), field, samples.xyz, floats([*axes.values()]), threads)
        self.samples, self.pairs = _inside(samples, name, self._model.near, field, cell, log)
        """The pairs are rows of the estimate and the samples' mean, in each block that has any."""
        self.values = self.samples.values[name]
        size, turn, centre = self._model.usual()
        self.theory: tuple[Floats, Floats] | None = None
        """Block grades and their probabilities, by the discrete Gaussian model."""
        if variogram and variogram.bounded and np.ptp(self.values):
            share = block_share(variogram, size, turn)
            self.theory = block_distribution(self.values, self.samples.weights, share)
        self._swaths: dict[str, Swaths] = {}
        for k, (title, axis) in enumerate(axes.items()):
            low, high, side = self._model.low[k], self._model.high[k], size[k % 3]
            step = (k != 2 and width) or side * max(round((high - low) / side / _SWATHS), 1)
            face = along((centre - size / 2)[None], axis)[0]
            self._swaths[title] = Swaths(axis, face + side * np.floor((low - face) / side), step)
        top = quantiles(self.values, self.samples.weights, [0.95])[0]
        self._cutoffs = floats(round_cutoffs(top, 20))
        self._nearest, self._magnitude, self._spread = ExactSums(), ExactSums(), ExactSums()
        self._selected = ExactSums(), ExactSums()
        job = _nearest(samples, variogram)
        known = (part[part.estimated(field)] for part in parts())
        for part, found in map_tiles(job, ((p, p.blocks) for p in known if len(p)), threads):
            self._add(part, part.rock.grades[field], found[f"{name}_nn"])

    @property
    def summary(self) -> dict[str, float]:
        """`variance_ratio` is the estimates' CV² over that which true blocks would have."""
        mean, nearest = self._model.mean, self._nearest.total / self._model.tonnes
        sampled, ratio = float(np.average(self.values, weights=self.samples.weights)), np.nan
        if self.theory is not None and mean:
            own, true = self._spread.total / self._model.tonnes, weighted_variance(*self.theory)
            ratio = (
                own / true * (sampled / mean if self.values.min() >= 0 else 1) ** 2
                if true > 1e-12 * own
                else np.nan
            )
        inside = self.pairs.mean(axis=1) if self.pairs.size else np.full(2, np.nan)
        varied = self.pairs.size and np.ptp(self.pairs, axis=1).all()
        return {
            "blocks": self._model.count,
            "samples": len(self.values),
            "estimate": mean,
            "nearest": nearest,
            "declustered": sampled,
            "nearest_pct": _percent(mean, nearest),
            "declustered_pct": _percent(mean, sampled),
            "inside_pct": _percent(*inside),
            "inside_correlation": _correlation(*self.pairs) if varied else np.nan,
            "variance_ratio": ratio,
            "unestimated_pct": 100 * self._model.unestimated,
        }

    def swaths(self) -> Columns:
        """Distances along an azimuth start at the model."""
        samples = self.samples.xyz, self.values, self.samples.weights
        return stacked(
            [
                labelled(own.table(*samples, own.start * (k < 3)), axis=title)
                for k, (title, own) in enumerate(self._swaths.items())
            ]
        )

    def selection(self) -> Columns:
        """The share of the tonnes at or above cutoffs, and its grade: estimated, and in theory."""
        table, steps = {"cutoff": self._cutoffs}, len(self._cutoffs)
        above = [range(k + 1, steps + 1) for k in range(steps)]
        grades, chances = self.theory or (np.zeros(1), np.full(1, np.nan))
        passes = grades >= self._cutoffs[:, None]
        shares = {
            "estimate": floats([list(map(sums.over, above)) for sums in self._selected])
            / self._model.tonnes,
            "theory": floats([(passes * w).sum(axis=1) for w in (chances, chances * grades)])
            / chances.sum(),
        }
        for title, (held, metal) in shares.items():
            table[f"{title}_share"] = held
            table[f"{title}_grade"] = metal / np.where(held > 1e-4, held, np.nan)
        return table

    def flags(self) -> Iterator[Message]:
        """What a reviewer would ask about."""
        s, swaths, model = self.summary, self.swaths(), self._model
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
            if apart > 0.15 * self._magnitude.total / model.tonnes + 1e-12:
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
        if model.unestimated > 0.1:
            yield Message("{share:.0%} of the domain has no estimate.", share=model.unestimated)
        if self.values.min() >= 0 and model.negative:
            yield Message("{count:,} estimates are negative.", count=model.negative)

    def _add(self, part: BlockBatch, estimate: Floats, nearest: Floats) -> None:
        tonnes = part.rock.tonnes
        self._nearest.add_all(tonnes * nearest)
        self._magnitude.add_all(tonnes * np.abs(nearest))
        self._spread.add_all(tonnes * (estimate - self._model.mean) ** 2)
        passed = np.searchsorted(self._cutoffs, estimate, "right")
        for sums, values in zip(self._selected, (tonnes, tonnes * estimate), strict=True):
            sums.add(values, range(len(self._cutoffs) + 1), passed)
        for swaths in self._swaths.values():
            swaths.add(part.blocks.centre, tonnes, estimate, nearest)


@abandonable
def _nearest(samples: Samples, variogram: Variogram | None) -> NearestNeighbour:
    reach = (variogram.reach() if variogram else None) or Ellipsoid.sphere(1)
    search = Search(*reach.radii, *reach.angles, passes=(Pass(EVERYWHERE / reach.major),))
    return NearestNeighbour(samples, search, log=Log.silent())


@abandonable
def _inside(
    samples: Samples, name: str, near: BlockBatch, field: str, cell: float | None, log: Log | None
) -> tuple[Samples, Floats]:
    first, box = distinct_rows(near.blocks.centre)  # a block may have a row for each domain
    grades = group_means(near.rock.grades[field], near.rock.tonnes, box)
    block, log = block_of_each_point(near.blocks[first], samples.xyz), log or Log()
    inside = (block >= 0) & (samples.weights > 0)
    if inside.sum() < min(20, len(samples)):
        log.warn(
            "Only {count} samples lie in its blocks, so all are used.", count=int(inside.sum())
        )
    held, at = np.unique(block[inside], return_inverse=True)
    length = np.ones(len(samples)) if samples.length is None else samples.length
    total, metal = (np.bincount(at, w[inside]) for w in (length, length * samples.values[name]))
    return (
        declustered(samples[inside] if inside.sum() >= 20 else samples, name, cell, log),
        floats([grades[held], metal / total]),
    )


def _correlation(one: Floats, other: Floats) -> float:
    return correlations(one, other, np.ones(len(one)))[0]


def _percent(own: float, other: float) -> float:
    return float(100 * (own - other) / abs(other)) if other else 0.0 if own == other else np.inf
