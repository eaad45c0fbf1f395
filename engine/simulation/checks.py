"""Evidence on a simulation: its histograms, variograms and mean, and its intervals' honesty."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr

from ..arrays import Floats, Ints, floats
from ..estimation.kriging import Kriging
from ..estimation.nodes import Nodes
from ..estimation.samples import Samples
from ..estimation.search import Search, hole_spacing
from ..estimation.validation import LeftOut, cross_validate
from ..geometry.ellipsoid import Ellipsoid
from ..messages import Log, Message, tr
from ..names import Names
from ..statistics.scores import NormalScores
from ..statistics.summary import quantiles, weighted_mean, weighted_variance
from ..tiles import checkpoint, run
from ..variogram.directions import Direction, Lags, Points
from ..variogram.experimental import Variography
from ..variogram.model import Variogram
from .passes import SHOWN
from .simulation import Drawn, Simulation
from .support import Support, block_variogram, support_of
from .walk import Ground

SHARES = np.linspace(0.005, 0.995, 100)
INTERVALS = np.arange(1, 10) / 10
_CELLS = 20_000


class Along(NamedTuple):
    """Variograms of scores along one of the grid's axes."""

    axis: int
    distance: Floats
    realisations: Floats
    blocks: Floats
    """The model at block support."""
    points: Floats
    """The model at point support."""
    data: Points | None

    @property
    def fit(self) -> float:
        """The data's variogram over the model, by their pairs. NaN if those are few."""
        if self.data is None or self.data.pairs.sum() < 500:
            return np.nan
        filled = self.data.pairs > 0
        pairs, model = (
            self.data.pairs[filled],
            np.interp(self.data.distance[filled], [0, *self.distance], [0, *self.points]),
        )
        return float(pairs @ self.data.gamma[filled] / (pairs @ model))


class Check(NamedTuple):
    domain: str
    quantiles: dict[str, Floats]
    """At `SHARES`: of the `samples`, of the `model` at block support, and of `realisations`."""
    means: dict[str, float]
    variances: dict[str, float]
    along: list[Along]
    kriged: Floats
    """Rows of the ordinary kriging and the mean of the realisations, in some blocks."""
    beyond: float
    """The share of blocks that have no sample within the variogram's range."""
    held: Floats
    """The share of held-out samples that lie within each of the `INTERVALS`."""
    by_hole: bool

    def concerns(self) -> Iterator[Message]:
        deviation = self.variances["samples"] ** 0.5 * (self.quantiles["samples"][0] < 0)
        if self.beyond > 0.1:
            yield Message(
                "{share:.0%} of the blocks are too far from samples to be kriged. Their grades "
                "come mostly from the histogram, which may not hold there.",
                share=self.beyond,
            )
        pairs = [
            (self.means["samples"], self.means["realisations"], tr("the declustered samples'"))
        ]
        if self.kriged.size:
            pairs.append((self.kriged[0].mean(), self.kriged[1].mean(), tr("kriging's")))
        for theirs, ours, whose in pairs:
            if abs(ours - theirs) > 0.05 * max(abs(theirs), deviation) + 1e-6 * abs(theirs):
                yield Message(
                    "The realisations' mean is {ours:.4g}, and {whose} is {theirs:.4g}. Check the "
                    "declustering, the domains and any outliers.",
                    ours=ours,
                    whose=whose,
                    theirs=theirs,
                )
        for along in self.along:
            if along.fit < 0.9:
                yield Message(
                    "Along {axis}, the data's variogram is {short:.0%} under the model. Grades may "
                    "carry further than modelled, which would understate the risk of totals.",
                    axis="XYZ"[along.axis],
                    short=1 - along.fit,
                )
        if abs(self.held[7] - 0.8) > 0.1:
            yield Message(
                "The 80% intervals hold {share:.0%} of the held-out samples. Check the variogram.",
                share=self.held[7],
            )


class Checks:
    """Keeps each block's mean and its first few realisations."""

    def __init__(self, simulation: Simulation) -> None:
        self._simulation, self._kept = simulation, dict[Ground, np.ndarray]()

    def add(self, drawn: Drawn) -> None:
        some = np.column_stack([drawn.grades.mean(axis=1), drawn.grades[:, :SHOWN], drawn.scores])
        if drawn.ground not in self._kept:
            shape = len(drawn.ground.lattice), some.shape[1]
            self._kept[drawn.ground] = np.empty(shape, dtype=np.float32)
        self._kept[drawn.ground][drawn.cells] = some

    def __iter__(self) -> Iterator[Check]:
        simulation, name = self._simulation, self._simulation.name
        every = simulation.kriging.samples
        by_hole = every.hole is not None and len(Names(every.hole).names) > 2
        left_out = LeftOut.HOLE if by_hole else LeftOut.SAMPLE
        errors = cross_validate(simulation.kriging, name, left_out, threads=simulation.threads)
        for ground, kept in self._kept.items():
            checkpoint()
            group, lattice, nodes = ground.group, ground.lattice, simulation.nodes
            assert group.variogram is not None
            mean, (grades, scores) = kept[:, 0], np.hsplit(kept[:, 1:], 2)
            samples, table = simulation.grades[group.domain], simulation.transforms[group.domain]
            if simulation.gaussian and table:
                samples = replace(samples, values={name: table.back(samples.values[name])})
            values, rows = samples.values[name], every.by_domain(name)[group.domain]
            support = support_of(ground.model, lattice, nodes, group.neighbourhood.metric, False)
            model = _block_grades(support, table)
            some = np.argsort(lattice.keys(0))[:_CELLS]
            kriged = _kriged(
                samples, name, group.variogram, ground, some, nodes, simulation.threads
            )
            chance = np.abs(2 * ndtr(errors.standardised[rows]) - 1)
            chance = chance[~np.isnan(chance)]
            yield Check(
                group.domain,
                {
                    "samples": quantiles(values, samples.weights, SHARES),
                    "model": np.quantile(model, SHARES),
                    "realisations": np.quantile(grades, SHARES, axis=0).T,
                },
                {
                    "samples": weighted_mean(values, samples.weights),
                    "model": float(model.mean()),
                    "realisations": float(mean.mean(dtype=float)),
                },
                {
                    "samples": weighted_variance(values, samples.weights),
                    "model": float(model.var()),
                    "realisations": float(grades.var(axis=0, dtype=float).mean()),
                },
                list(_variograms(ground, support, scores, some, every[rows], name)),
                floats([kriged, mean[some]])[:, ~np.isnan(kriged)],
                float(np.isnan(kriged).mean()),
                (chance[:, None] <= INTERVALS).sum(axis=0) / (len(chance) or np.nan),
                by_hole,
            )


def _block_grades(support: Support, table: NormalScores | None) -> Floats:
    """Of blocks that nothing conditions: the data's histogram at block support."""
    spread, axes = np.linalg.eigh(support.among)
    normals = np.random.default_rng(0).normal(size=(2**20 // len(spread), len(spread)))
    scores = np.vstack([normals, -normals]) @ (axes * spread.clip(0) ** 0.5).T
    grades = table.back(scores.ravel()).reshape(scores.shape) if table else scores
    return floats(grades.mean(axis=1))


def _kriged(
    samples: Samples,
    name: str,
    model: Variogram,
    ground: Ground,
    some: Ints,
    nodes: Nodes,
    threads: int,
) -> Floats:
    """The scores' variogram gives the weights, which do not depend on its sill."""
    kriging = Kriging(replace(samples, domain=None), model, Search(), nodes=nodes, log=Log.silent())
    return run(kriging, ground.lattice.blocks(some), threads)[f"{name}_ok"]


def _variograms(
    ground: Ground, support: Support, scores: np.ndarray, heads: Ints, data: Samples, name: str
) -> Iterator[Along]:
    lattice, model = ground.lattice, ground.group.variogram
    assert model is not None
    span, reach = lattice.cells.max(axis=0) + 1, model.reach() or Ellipsoid.sphere(1.0)
    spacing = hole_spacing(data.xyz) if len(data) > 4 else 0.0
    for axis in np.flatnonzero(span > 2).tolist():
        step, unit = lattice.size[axis], lattice.steps[axis] / lattice.size[axis]
        far = max(1.2 / np.linalg.norm(reach.metric @ unit), 2 * spacing * (axis < 2)) / step
        apart = np.unique(np.geomspace(1, max(min(far, span[axis] / 2), 2), 16).astype(int))
        offsets, gamma = np.outer(apart, np.arange(3) == axis), []
        for offset in offsets:
            checkpoint()
            tails = lattice.find(lattice.cells[heads] + offset)
            both = tails >= 0
            squares = ((scores[heads[both]] - scores[tails[both]]) ** 2).sum(axis=0, dtype=float)
            gamma.append(squares / (2 * both.sum() if both.sum() >= 10 else np.nan))
        points = None
        if np.ptp(data.xyz, axis=0).any():
            lags = Lags(apart[-1] * step / 12, 13)
            variable = Variography(data, name, budget=3e7)
            (points,) = variable.variograms([Direction.along(unit)], lags)
        blocks = block_variogram(ground.model, support, offsets)
        at_points = model.gamma(np.outer(apart * step, unit))
        yield Along(axis, apart * step, floats(gamma).T, blocks, at_points, points)
