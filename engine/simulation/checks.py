"""Checks a simulation's histograms, variograms, mean and intervals against its samples."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple, cast

import numpy as np
from scipy.spatial import cKDTree
from scipy.special import ndtr

from ..blocks.jobs import run
from ..core.arrays import Floats, Ints, floats
from ..core.messages import Log, Message, tr
from ..core.tile_runner import checkpoint
from ..covariance.variogram_model import Variogram
from ..estimation.kriging import Kriging
from ..geometry.ellipsoid import Ellipsoid
from ..samples.hole_spacing import hole_spacing
from ..samples.samples import Samples
from ..search.drilled_ground import DrilledGround
from ..search.rules import Search
from ..statistics.normal_scores import NormalScores
from ..statistics.summary import quantiles, weighted_mean, weighted_variance
from ..variography.chance import ByChance, by_chance
from ..variography.directions import Direction, Lags, Points
from ..variography.experimental import Variography
from .grid_covariances import Support, block_variogram, support_of
from .path_walk import DomainGrid
from .realisation_batches import SHOWN
from .simulation import Drawn, Simulation

SHARES = np.linspace(0.005, 0.995, 100)
INTERVALS = np.arange(1, 10) / 10
_AT_80_PERCENT = 7  # its place in INTERVALS
_COMPARED_CELLS = 20_000  # a random choice of so many blocks is kriged for comparison
_LEAST_FIT = 0.85  # of the data's variogram over the model


class AxisVariograms(NamedTuple):
    """Variograms of scores along one of the grid's axes."""

    axis: int
    distance: Floats
    realisations: Floats
    blocks: Floats
    """The model at block support."""
    points: Floats
    """The model at point support."""
    data: Points | None
    chance: ByChance

    @property
    def fit(self) -> float:
        """The data's variogram divided by the model, weighted by pairs. NaN if those are few."""
        if self.data is None or self.data.pairs.sum() < 500:
            return np.nan
        filled = self.data.pairs > 0
        pairs = self.data.pairs[filled]
        model = np.interp(self.data.distance[filled], [0, *self.distance], [0, *self.points])
        return float(pairs @ self.data.gamma[filled] / (pairs @ model * self.chance.expected))


class Comparison(NamedTuple):
    """The grades of some blocks in drilled ground, by three methods."""

    kriged: Floats
    nearest: Floats
    simulated: Floats
    """The mean of the realisations."""
    deviation: float
    """Of those blocks' mean grade, from one realisation to another."""

    def differs_from(self, other: Floats, share: float, deviations: float) -> bool:
        """Whether the simulated mean is off by more than this share, and this many deviations."""
        if not len(other):
            return False
        allowed = max(share * float(np.abs(other).mean()), deviations * self.deviation)
        return bool(abs(self.simulated.mean() - other.mean()) > allowed + 1e-12)


class DomainCheck(NamedTuple):
    """The evidence on one grade in one domain."""

    grade: str
    domain: str
    quantiles: dict[str, Floats]
    """At `SHARES`: of the `samples`, of the `model` at block support, and of `realisations`."""
    means: dict[str, float]
    variances: dict[str, float]
    along: list[AxisVariograms]
    drilled: Comparison
    """Of the blocks within a hole spacing of a sample."""
    best_drilled: Comparison
    """Of the fifth of those that have their samples closest."""
    beyond: float
    """The share of blocks that are over two hole spacings from any sample."""
    held: Floats
    """The share of held-out samples that lie within each of the `INTERVALS`."""
    by_hole: bool
    of_residuals: bool
    """Whether the variograms and intervals are of its residuals, given earlier grades."""

    def failures(self) -> Iterator[Message]:
        """Yields each reason not to trust the realisations' intervals."""
        if self.beyond > 0.1:
            yield Message(
                "{share:.0%} of the blocks are over two hole spacings from any sample. Their "
                "grades come mostly from the histogram, which may not hold there.",
                share=self.beyond,
            )
        drilled, best = self.drilled, self.best_drilled
        for other, deviations, whose in (
            (drilled.kriged, 1.5, tr("kriging's")),
            (drilled.nearest, 2.5, tr("the nearest neighbour's")),
        ):
            if drilled.differs_from(other, 0.05, deviations):
                yield Message(
                    "The realisations' mean is {ours:.4g}, and {whose} is {theirs:.4g}. Check the "
                    "declustering, the domains and any outliers.",
                    ours=drilled.simulated.mean(),
                    whose=whose,
                    theirs=other.mean(),
                )
        if best.differs_from(best.kriged, 0.08, 2):
            yield Message(
                "In the best-drilled blocks the realisations' mean is {ours:.4g}, and kriging's is "
                "{theirs:.4g}. The domain may hold a richer and a poorer part. Split it.",
                ours=best.simulated.mean(),
                theirs=best.kriged.mean(),
            )
        for along in self.along:
            if along.fit < min(_LEAST_FIT, along.chance.least):
                yield Message(
                    "Along {axis}, the data's variogram is {short:.0%} under the model. Grades may "
                    "carry further than modelled, which would understate the risk of totals.",
                    axis="XYZ"[along.axis],
                    short=1 - along.fit,
                )
        if self.held[_AT_80_PERCENT] < 0.7:
            yield Message(
                "The 80% intervals hold {share:.0%} of the held-out samples. Check the variogram.",
                share=self.held[_AT_80_PERCENT],
            )


class SimulationChecks:
    """Tests whether a simulation's intervals can be trusted.

    `add` each batch that `Simulation.draw` yields, of which it keeps each block's mean and first
    ten realisations. Then iterate over it, for the evidence on each domain. That sets the
    realisations against the declustered histogram, the variogram, ordinary kriging and the nearest
    neighbour, and counts how many held-out samples fall within their intervals.
    """

    def __init__(self, simulation: Simulation) -> None:
        self._simulation = simulation
        self._kept: dict[DomainGrid, np.ndarray] = {}

    def add(self, drawn: Drawn) -> None:
        kept = np.column_stack([drawn.grades.mean(axis=1), drawn.grades[:, :SHOWN], drawn.scores])
        if drawn.grid not in self._kept:
            shape = len(drawn.grid.lattice), kept.shape[1]
            self._kept[drawn.grid] = np.empty(shape, dtype=np.float32)
        self._kept[drawn.grid][drawn.cells] = kept

    def __iter__(self) -> Iterator[DomainCheck]:
        simulation = self._simulation
        name = simulation.name
        samples = simulation.kriging.samples
        errors = simulation.held_out_errors
        for grid, kept in self._kept.items():
            checkpoint()
            rows = samples.by_domain(name)[grid.group.domain]
            chance = np.abs(2 * ndtr(errors[rows]) - 1)
            chance = chance[~np.isnan(chance)]
            held = (chance[:, None] <= INTERVALS).sum(axis=0) / (len(chance) or np.nan)
            yield self._check(grid, kept, samples[rows], held, simulation.holds_out_holes)

    def _check(
        self, grid: DomainGrid, kept: np.ndarray, scored: Samples, held: Floats, by_hole: bool
    ) -> DomainCheck:
        simulation = self._simulation
        name = simulation.name
        group, lattice = grid.group, grid.lattice
        mean = kept[:, 0]
        grades, scores = np.hsplit(kept[:, 1:], 2)
        samples = simulation.reference_samples(group.domain)
        table = simulation.reference_table(group.domain)
        values, weights = samples.values[name], samples.weights
        metric = group.neighbourhood.metric
        support = support_of(grid.models[0], lattice, grid.method.nodes, metric, False)
        model = _block_grades(simulation.among_nodes(group.domain, lattice), table)
        compared = np.argsort(lattice.keys(0))[:_COMPARED_CELLS]
        estimates = _estimates(samples, name, grid, compared, simulation.threads)

        def comparison(chosen: Ints) -> Comparison:
            totals = grades[compared[chosen]].sum(axis=0, dtype=float) / max(len(chosen), 1)
            simulated = floats(mean[compared[chosen]])
            kriged, nearest = estimates.kriged[chosen], estimates.nearest[chosen]
            return Comparison(kriged, nearest, simulated, float(totals.std()))

        drilled = np.flatnonzero((estimates.spacings_away <= 1) & ~np.isnan(estimates.kriged))
        closest = drilled[np.argsort(estimates.mean_distance[drilled], kind="stable")]
        return DomainCheck(
            grade=name,
            domain=group.domain,
            quantiles={
                "samples": quantiles(values, weights, SHARES),
                "model": np.quantile(model, SHARES),
                "realisations": np.quantile(grades, SHARES, axis=0).T,
            },
            means={
                "samples": weighted_mean(values, weights),
                "model": float(model.mean()),
                "realisations": float(mean.mean(dtype=float)),
            },
            variances={
                "samples": weighted_variance(values, weights),
                "model": float(model.var()),
                "realisations": float(grades.var(axis=0, dtype=float).mean()),
            },
            along=list(_variograms(grid, support, scores, compared, scored, name)),
            drilled=comparison(drilled),
            best_drilled=comparison(closest[: len(closest) // 5]),
            beyond=float((estimates.spacings_away > 2).mean()),
            held=held,
            by_hole=by_hole,
            of_residuals=len(grid.link.parents) > 0,
        )


def _block_grades(among_nodes: Floats, table: NormalScores | None) -> Floats:
    """The grades of blocks that nothing conditions: the data's histogram at block support."""
    spread, axes = np.linalg.eigh(among_nodes)
    normals = np.random.default_rng(0).normal(size=(2**20 // len(spread), len(spread)))
    scores = np.vstack([normals, -normals]) @ (axes * spread.clip(0) ** 0.5).T
    grades = table.back(scores.ravel()).reshape(scores.shape) if table else scores
    return floats(grades.mean(axis=1))


class _Estimates(NamedTuple):
    """Other methods' grades for some blocks, and how well each block is drilled."""

    kriged: Floats
    nearest: Floats
    spacings_away: Floats
    """From the nearest sample."""
    mean_distance: Floats
    """Of the samples that kriging used."""


def _estimates(
    samples: Samples, name: str, grid: DomainGrid, cells: Ints, threads: int
) -> _Estimates:
    """Estimates these cells by ordinary kriging and by the nearest neighbour.

    The scores' variogram gives kriging's weights, which do not depend on its sill.
    """
    samples = replace(samples, domain=None)
    blocks = grid.lattice.blocks(cells)
    variogram = grid.hypotheses[0].variogram
    search = Search(in_solid=True)
    kriging = Kriging(samples, variogram, search, nodes=grid.method.nodes, log=Log.silent())
    kriged = run(kriging, blocks, threads)
    nearest = cKDTree(samples.xyz).query(blocks.centre)[1]
    drilled = DrilledGround.around(samples)
    return _Estimates(
        kriged[f"{name}_ok"],
        samples.values[name][nearest],
        drilled.spacings_away(blocks.centre) if drilled else np.full(len(blocks), np.inf),
        kriged[f"{name}_ok_dmean"],
    )


def _variograms(
    grid: DomainGrid, support: Support, scores: np.ndarray, heads: Ints, data: Samples, name: str
) -> Iterator[AxisVariograms]:
    """Yields the variograms along each axis of the grid, from pairs that start at `heads`."""
    lattice = grid.lattice
    model = cast(Variogram, grid.group.variogram)
    span = lattice.cells.max(axis=0) + 1
    reach = model.reach() or Ellipsoid.sphere(1.0)
    spacing = hole_spacing(data.xyz) if len(data) > 4 else 0.0
    for axis in np.flatnonzero(span > 2).tolist():
        step = lattice.size[axis]
        unit = lattice.steps[axis] / step
        past_range = 1.2 / np.linalg.norm(reach.metric @ unit)
        far = max(past_range, 2 * spacing if axis < 2 else 0) / step
        apart = np.unique(np.geomspace(1, max(min(far, span[axis] / 2), 2), 16).astype(int))
        offsets = np.outer(apart, np.arange(3) == axis)
        gamma = []
        for offset in offsets:
            checkpoint()
            tails = lattice.find(lattice.cells[heads] + offset)
            both = tails >= 0
            squares = ((scores[heads[both]] - scores[tails[both]]) ** 2).sum(axis=0, dtype=float)
            gamma.append(squares / (2 * both.sum() if both.sum() >= 10 else np.nan))
        points = None
        chance = ByChance()
        if np.ptp(data.xyz, axis=0).any():
            lags = Lags(apart[-1] * step / 12, 13)
            variable = Variography(data, name, budget=3e7)
            (points,) = variable.variograms([Direction.along(unit)], lags)
            chance = by_chance(model, variable.xyz, unit, lags.reach)
        blocks = block_variogram(grid.models[0], support, offsets)
        at_points = model.gamma(np.outer(apart * step, unit))
        yield AxisVariograms(axis, apart * step, floats(gamma).T, blocks, at_points, points, chance)
