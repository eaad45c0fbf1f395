"""A model against its samples: globally, in swaths, block by block, and in its spread."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property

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
from ..core.messages import Log, Message, listing
from ..core.round_numbers import round_cutoffs
from ..core.tile_runner import abandonable, map_tiles
from ..covariance.variogram_model import Variogram, Variograms
from ..estimation.nearest_neighbour import NearestNeighbour, NearestWithDensity
from ..geometry.angles import sin_cos
from ..geometry.ellipsoid import Ellipsoid
from ..resources.block_batch import BlockBatch
from ..resources.classes import ResourceClass
from ..samples.samples import Samples
from ..search.drilled_ground import WIDEST_MARGIN
from ..search.rules import EVERYWHERE, Pass, Search
from ..statistics.cell_declustering import with_declustering_weights
from ..statistics.summary import correlations, quantiles, weighted_variance
from .change_of_support import block_distribution, block_variance_share
from .class_means import CLASS_COLUMN, ClassMeans, percent_from
from .model_coverage import Coverage
from .swaths import Swaths

_SWATHS = 20
"""About so many, unless a width is given."""
_CUTOFFS = 40
_FEWEST_SAMPLES = 20
"""With fewer inside the blocks, the model is compared with all the samples."""
_AXES = ("x", "y", "bench")

# The limits past which a reviewer would ask. The messages and the page quote them.
_FROM_NEAREST_PCT = 5
_FROM_SAMPLES_PCT = 10
_SWATHS_APART = 0.15
_VARIANCE_KEPT = 0.4, 1.3
_MOST_UNESTIMATED = 0.1


class ModelCheck:
    """Checks the estimate `field` of one domain against the samples' grade `name`.

    `parts` gives the model a batch at a time, and is called twice. Blocks are weighted by tonnes.
    Their mean is compared with nearest neighbour's, which takes every sample in the variogram's
    anisotropy, and with that of the declustered samples that lie in estimated blocks, since the
    rest speak of other ground. `cell` is the size of any declustering cell. With no domain,
    `margin` is how far the estimate goes out from the holes, in their spacings. If it is
    `limited_by_drilling`, blocks with no estimate are expected, and are not flagged.

    If the samples have a `density`, their means are by mass, and nearest neighbour weighs each
    block at the density of its own sample. Both then hold the metal that the estimate should.

    Swaths run along east, north and up, and along any `azimuth`. Without a `width` they are whole
    blocks wide. With a `variogram` that has a sill, the estimates' spread is compared with that of
    true blocks, by the discrete Gaussian model.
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
        margin: float = WIDEST_MARGIN,
        limited_by_drilling: bool = False,
        log: Log | None = None,
        threads: int = 0,
    ) -> None:
        samples = replace(samples, values={name: samples.values[name]})
        self._limited_by_drilling = limited_by_drilling
        axes = dict(zip(_AXES, np.eye(3), strict=True))
        if azimuth is not None:
            axes[f"{azimuth:g}°"] = np.append(sin_cos(np.array(float(azimuth))), 0)
        self._model = Coverage(parts(), field, samples.xyz, floats([*axes.values()]), threads)
        self.samples, self.pairs = _inside(
            samples, name, self._model.near, field, cell, margin, log
        )
        """The pairs are rows of the estimate and the samples' mean, in each block that has any."""
        self.values = self.samples.values[name]
        size, block_azimuth, centre = self._model.usual()
        self.theory: tuple[Floats, Floats] | None = None
        """Block grades and their probabilities, by the discrete Gaussian model."""
        if variogram and variogram.bounded and np.ptp(self.values):
            share = block_variance_share(variogram, size, block_azimuth)
            self.theory = block_distribution(self.values, self.samples.weights, share)
        self._swaths = self._lay_out_swaths(axes, size, centre, width)
        top = quantiles(self.values, self.samples.weights, [0.99])[0]
        self._cutoffs = floats(round_cutoffs(top, _CUTOFFS))
        self._nearest_tonnes = ExactSums()
        self._nearest = ExactSums()
        self._nearest_magnitude = ExactSums()
        self._squared_deviations = ExactSums()
        self._tonnes_by_level = ExactSums()
        self._metal_by_level = ExactSums()
        """A block's level is the number of cutoffs that it is at or above."""
        self.by_class = ClassMeans()
        """Blocks are unclassified unless their grades have a `CLASS_COLUMN`."""
        job = _nearest(replace(samples, domain=None), variogram)
        estimated = (part[part.estimated(field)] for part in parts())
        tiles = ((part, part.blocks) for part in estimated if len(part))
        for part, result in map_tiles(job, tiles, threads):
            nearest_tonnes = part.rock.tonnes
            if samples.density is not None:
                nearest_tonnes = part.rock.volume * result[f"{name}_nn_density"]
            self._add(part, part.rock.grades[field], result[f"{name}_nn"], nearest_tonnes)

    @property
    def tonnes(self) -> float:
        """Those of the estimated blocks, or their volume if they have no density."""
        return self._model.tonnes

    @cached_property
    def summary(self) -> dict[str, float]:
        """The means of the estimate, nearest neighbour and the samples, and their differences in %.

        `variance_ratio` is the estimates' CV² over that which true blocks would have.
        """
        mean = self._model.mean
        nearest = self._nearest.total / self._nearest_tonnes.total
        sampled = float(np.average(self.values, weights=self.samples.weights))
        inside = self.pairs.mean(axis=1) if self.pairs.size else np.full(2, np.nan)
        varied = self.pairs.size and np.ptp(self.pairs, axis=1).all()
        return {
            "blocks": self._model.count,
            "samples": len(self.values),
            "estimate": mean,
            "nearest": nearest,
            "declustered": sampled,
            "nearest_pct": percent_from(mean, nearest),
            "declustered_pct": percent_from(mean, sampled),
            "inside_pct": percent_from(*inside),
            "inside_correlation": _correlation(*self.pairs) if varied else np.nan,
            "variance_ratio": self._variance_ratio(sampled),
            "unestimated_pct": 100 * self._model.unestimated,
        }

    def swaths(self) -> Columns:
        """A row for each slice along each axis. Distances along an azimuth start at the model."""
        tables = []
        for title, swaths in self._swaths.items():
            first = swaths.start if title in _AXES else 0.0
            table = swaths.table(self.samples.xyz, self.values, self.samples.weights, first)
            tables.append(labelled(table, axis=title))
        return stacked(tables)

    def selection(self) -> Columns:
        """The share of the tonnes at or above cutoffs, and its grade: estimated, and in theory."""
        count = len(self._cutoffs)
        levels_above = [range(level, count + 1) for level in range(1, count + 1)]
        tonnes = floats([self._tonnes_by_level.over(levels) for levels in levels_above])
        metal = floats([self._metal_by_level.over(levels) for levels in levels_above])
        grades, chances = self.theory or (np.zeros(1), np.full(1, np.nan))
        passes = grades >= self._cutoffs[:, None]
        true_share = (passes * chances).sum(axis=1) / chances.sum()
        true_metal = (passes * (chances * grades)).sum(axis=1) / chances.sum()
        share = tonnes / self._model.tonnes
        return {
            "cutoff": self._cutoffs,
            "estimate_share": share,
            "estimate_grade": _grade(metal / self._model.tonnes, share),
            "theory_share": true_share,
            "theory_grade": _grade(true_metal, true_share),
        }

    def flags(self) -> Iterator[Message]:
        """What a reviewer would ask about."""
        summary = self.summary
        model = self._model
        if abs(summary["nearest_pct"]) > _FROM_NEAREST_PCT:
            yield Message(
                "The mean is {off:+.1f}% from nearest neighbour's, beyond the usual 5%.",
                off=summary["nearest_pct"],
            )
        if abs(summary["declustered_pct"]) > _FROM_SAMPLES_PCT:
            yield Message(
                "The mean is {off:+.1f}% from the declustered samples', beyond the usual 10%.",
                off=summary["declustered_pct"],
            )
        if abs(summary["inside_pct"]) > _FROM_SAMPLES_PCT:
            yield Message(
                "Blocks that hold samples are {off:+.1f}% from those samples, beyond 10%.",
                off=summary["inside_pct"],
            )
        if axes := list(self._axes_apart()):
            yield Message(
                "The swaths by {axis} differ from nearest neighbour's by over 15% on average.",
                axis=listing(axes),
            )
        if summary["variance_ratio"] < _VARIANCE_KEPT[0]:
            yield Message(
                "The estimates have {ratio:.0%} of the variance of true blocks. Tonnes and grade "
                "above a cutoff will be far off. Use larger blocks, or simulate.",
                ratio=summary["variance_ratio"],
            )
        elif summary["variance_ratio"] > _VARIANCE_KEPT[1]:
            yield Message(
                "The estimates have {ratio:.0%} of the variance of true blocks, so they promise "
                "more selectivity than there is. Use more samples.",
                ratio=summary["variance_ratio"],
            )
        if model.unestimated > _MOST_UNESTIMATED and not self._limited_by_drilling:
            yield Message("{share:.0%} of the domain has no estimate.", share=model.unestimated)
        if self.values.min() >= 0 and model.negative:
            yield Message("{count:,} estimates are negative.", count=model.negative)

    def _axes_apart(self) -> Iterator[str]:
        """The axes whose swaths are far from nearest neighbour's."""
        swaths = self.swaths()
        limit = _SWATHS_APART * self._nearest_magnitude.total / self.tonnes + 1e-12
        for axis in dict.fromkeys(swaths["axis"]):
            rows = swaths["axis"] == axis
            apart = swaths["share"][rows] @ np.abs(swaths["estimate"] - swaths["nearest"])[rows]
            if apart > limit:
                yield axis

    def _lay_out_swaths(
        self, axes: dict[str, Floats], size: Floats, centre: Floats, width: float | None
    ) -> dict[str, Swaths]:
        """Starts each axis's slices on a face of the blocks, one of which has this `centre`."""
        swaths = {}
        for index, (title, axis) in enumerate(axes.items()):
            low, high = self._model.low[index], self._model.high[index]
            side = size[index % 3]  # an azimuth takes the side along X
            whole_blocks = side * max(round((high - low) / side / _SWATHS), 1)
            step = width if width and title != "bench" else whole_blocks
            face = along((centre - size / 2)[None], axis)[0]
            swaths[title] = Swaths(axis, face + side * np.floor((low - face) / side), step)
        return swaths

    def _variance_ratio(self, sampled_mean: float) -> float:
        """Where grades may be negative, variances are compared without scaling by the means."""
        if self.theory is None or not self._model.mean:
            return np.nan
        estimated = self._squared_deviations.total / self._model.tonnes
        true = weighted_variance(*self.theory)
        scale = sampled_mean / self._model.mean if self.values.min() >= 0 else 1
        return estimated / true * scale**2 if true > 1e-12 * estimated else np.nan

    def _add(
        self, part: BlockBatch, estimate: Floats, nearest: Floats, nearest_tonnes: Floats
    ) -> None:
        tonnes = part.rock.tonnes
        self._nearest_tonnes.add_all(nearest_tonnes)
        self._nearest.add_all(nearest_tonnes * nearest)
        self._nearest_magnitude.add_all(tonnes * np.abs(nearest))
        self._squared_deviations.add_all(tonnes * (estimate - self._model.mean) ** 2)
        unclassified = np.full(len(part), ResourceClass.UNCLASSIFIED)
        classes = part.rock.grades.get(CLASS_COLUMN, unclassified).astype(np.int64)
        self.by_class.add(classes, tonnes, estimate, nearest, nearest_tonnes)
        level = np.searchsorted(self._cutoffs, estimate, "right")
        levels = range(len(self._cutoffs) + 1)
        self._tonnes_by_level.add(tonnes, levels, level)
        self._metal_by_level.add(tonnes * estimate, levels, level)
        for swaths in self._swaths.values():
            swaths.add(part.blocks.centre, tonnes, estimate, nearest, nearest_tonnes)


@abandonable
def _nearest(samples: Samples, variogram: Variogram | None) -> NearestNeighbour:
    """Nearest neighbour at any distance, in the variogram's anisotropy, which may turn."""
    method = NearestNeighbour if samples.density is None else NearestWithDensity
    if variogram and variogram.turns:
        shapes = Variograms({("", ""): variogram})
        return method(samples, Search(in_solid=True), shapes=shapes, log=Log.silent())
    reach = (variogram.reach() if variogram else None) or Ellipsoid.sphere(1)
    search = Search(*reach.radii, *reach.angles, passes=(Pass(EVERYWHERE / reach.major),))
    return method(samples, search, log=Log.silent())


@abandonable
def _inside(
    samples: Samples,
    name: str,
    near: BlockBatch,
    field: str,
    cell: float | None,
    margin: float,
    log: Log | None,
) -> tuple[Samples, Floats]:
    """The declustered samples in estimated blocks, and those blocks' estimates and sample means."""
    first, box = distinct_rows(near.blocks.centre)  # a block may have a row for each domain
    grades = group_means(near.rock.grades[field], near.rock.tonnes, box)
    log = log or Log()
    block = block_of_each_point(near.blocks[first], samples.xyz)
    inside = (block >= 0) & (samples.weights > 0)
    if inside.sum() < min(_FEWEST_SAMPLES, len(samples)):
        log.warn(
            "Only {count} samples lie in its blocks, so all are used.", count=int(inside.sum())
        )
    sampled_blocks, which = np.unique(block[inside], return_inverse=True)
    mass = samples.densities * (1.0 if samples.length is None else samples.length)
    total = np.bincount(which, mass[inside])
    metal = np.bincount(which, (mass * samples.values[name])[inside])
    used = samples[inside] if inside.sum() >= _FEWEST_SAMPLES else samples
    used = with_declustering_weights(used, name, cell, log, margin)
    if used.density is not None:
        used = replace(used, weight=used.weights * used.density)
    return used, floats([grades[sampled_blocks], metal / total])


def _grade(metal: Floats, share: Floats) -> Floats:
    """NaN where the share of the tonnes is too small for its grade to mean anything."""
    return metal / np.where(share > 1e-4, share, np.nan)


def _correlation(one: Floats, other: Floats) -> float:
    return correlations(one, other, np.ones(len(one)))[0]
