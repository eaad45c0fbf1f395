"""Sequential Gaussian simulation, directly at block support."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..blocks.discretisation import node_offsets
from ..blocks.grid import Blocks
from ..blocks.lattice import Lattice
from ..core.arrays import Flags, Floats, Ints, labels, numbers_within
from ..core.errors import InputError, about
from ..core.messages import Log, Message, headed, listing
from ..core.names import Names, name_key
from ..covariance.evaluation import compile_model
from ..covariance.variogram_model import Variogram, Variograms, score_name, subject
from ..estimation.kriging import SimpleKriging
from ..samples.samples import Samples
from ..search.rules import Pass, Search
from ..search.sample_groups import SampleGroup
from ..statistics.density_formula import DensityFormulas
from ..statistics.normal_scores import NormalScores
from ..validation.cross_validation import LeftOut, cross_validate
from ..variography.anamorphosis import model_of_scores
from .back_transform import indexed_transform
from .draw import NodeDensity
from .grid_covariances import among_nodes
from .histogram import DomainScores, Histogram, domain_scores
from .hypotheses import (
    Hypothesis,
    fitted_variograms,
    is_of_grades,
    open_hypotheses,
    usable_variogram,
)
from .method import SimulationMethod
from .path_walk import DomainGrid
from .random_normals import derived_seed
from .realisation_batches import realise

_MOST_VALUES = 10**9
_FEWEST_SAMPLES = 50  # for a histogram that can be taken as certain
_ANY_DISTANCE = 1e6  # as a factor on the search's radii
_MOST_PER_HOLE = 12
"""With fewer, neighbouring blocks see a hole differently, and the simulated mean rises."""


class Drawn(NamedTuple):
    """Every realisation of one grade, in some blocks of one domain."""

    simulation: Simulation
    grid: DomainGrid
    cells: Ints
    """Their places in the grid's lattice."""
    grades: Floats
    """A row for each cell, with the plain mean of its nodes."""
    by_mass: Floats
    """The same, with the nodes weighted by their density if that follows the grades."""
    scores: Floats
    """The mean scores of the first few realisations."""
    points: Floats
    """In a joint simulation, the grade's own score at one node of each cell, in those few."""
    rows: Ints
    """The rows of the blocks that lie in these cells. Several blocks may share a cell."""
    cell: Ints
    """Each of those blocks' row in `grades`."""


class DomainBlocks(NamedTuple):
    """One domain's blocks, with a simulation and a grid for each grade that is drawn there."""

    simulations: Sequence[Simulation]
    grids: Sequence[DomainGrid]
    rows: Ints
    cell_of_block: Ints
    """The place of each of those rows in the grids' lattice."""


class SimulationBase:
    """The settings of a simulation, whether of one grade or of several, with their defaults."""

    def __init__(
        self,
        variogram: Variogram | Variograms | None,
        search: Search | None,
        seed: int,
        method: SimulationMethod | None,
        histogram: Histogram | None,
        log: Log | None,
        threads: int,
    ) -> None:
        if isinstance(variogram, Variogram):
            variogram = Variograms({("", ""): variogram})
        self._stated_variograms = variogram
        self._stated_search = search or Search()
        self.seed = int(seed)
        self.method = method or SimulationMethod()
        self.histogram = histogram or Histogram()
        self.log = log or Log()
        self.threads = threads

    def _barren_share(self, samples: Samples, name: str) -> float:
        """The share of samples at the lowest grade, if there is no domain or stated variogram."""
        values = samples.values[name][~np.isnan(samples.values[name])]
        if samples.domain is not None or self._stated_variograms or not len(values):
            return 0.0
        return float((values == values.min()).mean())

    def _no_variogram(self) -> InputError:
        """The error for when no domain could be fitted. The last warning says why."""
        return InputError("No variogram could be fitted. {problem}", problem=self.log.warnings[-1])


class Simulation(SimulationBase):
    """Equally likely models of one grade's block values, by sequential Gaussian simulation.

    In each domain by itself, the grades are declustered and turned into normal scores. The blocks
    are visited on a random path. A block's nodes are drawn together from their simple-kriging
    distribution, given the nearest samples and the mean scores of the nearest earlier blocks. Its
    grade is the mean of its back-transformed nodes, in the samples' unit (Sepúlveda de la Fuente
    2009).

    `variogram` is that of the normal scores, or else the grades' own, from which theirs is derived.
    With none, the realisations share out several that fit the samples. Each realisation draws its
    own mean, unless the `method` takes the model as known.

    The search needs no sample unless it states a minimum, and then a block that misses it is not
    simulated. Without radii, it takes samples to twice the ranges, and earlier blocks at any
    distance. The same `seed` gives the same realisations, whatever their count and the `threads`.
    """

    def __init__(
        self,
        samples: Samples,
        name: str,
        variogram: Variogram | Variograms | None = None,
        search: Search | None = None,
        *,
        seed: int = 1,
        method: SimulationMethod | None = None,
        histogram: Histogram | None = None,
        log: Log | None = None,
        threads: int = 0,
    ) -> None:
        super().__init__(variogram, search, seed, method, histogram, log, threads)
        self.name = name
        self.transformed: dict[str, DomainScores] = {}
        self.hypotheses: dict[str, list[Hypothesis]] = {}
        """By domain. The first of each is the most probable."""
        self.barren_share = self._barren_share(samples, name)
        stated = self._stated_variograms
        scores = self._prepare(replace(samples, values={name: samples.values[name]}), stated)
        models = {(name, domain): each[0].variogram for domain, each in self.hypotheses.items()}
        if not models and stated is None and self.transformed:
            raise self._no_variogram()
        self.variograms = Variograms(models) if models or stated is None else stated
        self.kriging = SimpleKriging(
            scores, self.variograms, self._search(samples), mean=0.0, nodes=(1, 1, 1), log=self.log
        )
        """Of the scores, at points: the distribution from which a node with no other is drawn."""
        self.doubts = [*self.method.doubts(), *self._doubts_by_domain()]
        """Reasons to expect, before any is drawn, that the realisations understate the risk."""
        for doubt in self.doubts:
            self.log.add(doubt, True)

    @property
    def model_is_known(self) -> bool:
        """Whether the realisations all share one mean and one variogram."""
        return self.method.known_model or self.histogram.gaussian or not self.method.conditional

    @property
    def score_variograms(self) -> Variograms:
        """The most probable variogram of each domain, under the name of the grade's scores."""
        name = self.name if self.histogram.gaussian else score_name(self.name)
        models = self.variograms.models
        return Variograms({(name, domain): model for (_, domain), model in models.items()})

    @property
    def holds_out_holes(self) -> bool:
        """Whether `held_out_errors` leaves out whole holes, and not single samples."""
        hole = self.kriging.samples.hole
        return hole is not None and len(Names(hole).names) > 2

    @cached_property
    def held_out_errors(self) -> Floats:
        """How far each sample's score is from what the others predict, in standard deviations."""
        left_out = LeftOut.HOLE if self.holds_out_holes else LeftOut.SAMPLE
        return cross_validate(self.kriging, self.name, left_out, threads=self.threads).standardised

    def realisations(self, blocks: Blocks, count: int) -> Floats:
        """The grades, with a row for each block and a column for each realisation.

        A block that is not simulated is NaN.
        """
        grades = np.full((len(blocks), count), np.nan)
        for drawn in self.draw(blocks, count):
            grades[drawn.rows] = drawn.grades[drawn.cell]
        return grades

    def draw(
        self,
        blocks: Blocks,
        count: int,
        progress: Callable[[float], None] = lambda share: None,
        formulas: DensityFormulas | None = None,
    ) -> Iterator[Drawn]:
        """Yields the blocks a few at a time, in an order that does not depend on their own."""
        for (drawn,) in draw_domains(
            self._domain_blocks(blocks), len(blocks), 1, count, progress, formulas
        ):
            yield drawn

    def reference_samples(self, domain: str) -> Samples:
        """A domain's declustered grades, with which its realisations should agree."""
        samples, _, table = self.transformed[domain]
        if self.histogram.gaussian and table:
            return replace(samples, values={self.name: table.back(samples.values[self.name])})
        return samples

    def reference_table(self, domain: str) -> NormalScores | None:
        """What takes standard normal scores to the histogram of those grades."""
        return self.transformed[domain].table

    def among_nodes(self, domain: str, lattice: Lattice) -> Floats:
        """The covariances of the grade's scores at one block's nodes, by the likeliest model."""
        model = compile_model(self.hypotheses[domain][0].variogram)
        return among_nodes(model, node_offsets(self.method.nodes, lattice.size, lattice.azimuth))

    def grid(self, domain: str, lattice: Lattice) -> DomainGrid:
        """All that the realisations of these cells of a domain share."""
        most = self.method.earlier_blocks
        return DomainGrid(
            lattice=lattice,
            method=self.method,
            hypotheses=self.hypotheses[domain],
            group=self._group(domain),
            transform=indexed_transform(self.transformed[domain].table),
            earlier=Pass(self._reach, 1, most, max_per_hole=0) if most else None,
            seed=derived_seed(self.seed, name_key(domain)),
        )

    def domain_blocks(self, domain: str, blocks: Blocks, rows: Ints) -> DomainBlocks | None:
        """Those of a domain's rows of the blocks that meet the search's minima, if any do."""
        if len(rows):
            rows = rows[self._informed(self._group(domain), blocks.centre[rows])]
        if not len(rows):
            return None
        lattice, cell_of_block = Lattice.of(blocks[rows])
        return DomainBlocks([self], [self.grid(domain, lattice)], rows, cell_of_block)

    def _group(self, domain: str) -> SampleGroup:
        return next(
            group for (group,) in filter(None, self.kriging.groups) if group.domain == domain
        )

    def _transform(self, samples: Samples) -> Iterator[tuple[str, Ints, DomainScores]]:
        """Yields each domain, with its rows of the samples and their scores."""
        for domain, rows in samples.by_domain(self.name).items():
            heading = subject(self.name, domain)
            with about(heading):
                log = self.log.about(heading)
                transformed = domain_scores(samples[rows], self.name, self.histogram, log)
            yield domain, rows, transformed

    def _prepare(self, samples: Samples, stated: Variograms | None) -> Samples:
        """Fills in each domain's histogram and hypotheses, and returns the samples' scores."""
        name = self.name
        scores = np.full(len(samples), np.nan)
        for domain, rows, transformed in self._transform(samples):
            log = self.log.about(subject(name, domain))
            with about(subject(name, domain)):
                self.transformed[domain] = transformed
                scores[rows] = transformed.scores
                scored = replace(transformed.samples, values={name: transformed.scores})
                variograms = self._variograms(scored, stated, domain, log)
                if variograms and self.model_is_known:
                    self.hypotheses[domain] = [Hypothesis(variograms[0])]
                elif variograms:
                    self.hypotheses[domain] = open_hypotheses(
                        variograms, scored, name, fitted=stated is None
                    )
        return replace(samples, values={name: scores})

    def _variograms(
        self, scores: Samples, stated: Variograms | None, domain: str, log: Log
    ) -> list[Variogram]:
        """A domain's stated variogram of scores, or those that fit. It may have neither."""
        if stated is None:
            try:
                return fitted_variograms(scores, self.name, log, self.threads, self.model_is_known)
            except InputError as error:
                log.add(error.message, True)
                return []
        named = {name_key(variable) for variable, _ in stated.models}
        key = score_name(self.name) if name_key(score_name(self.name)) in named else self.name
        model = stated.find(key, domain)
        if model is None:
            return []
        grades = self.transformed[domain].samples.values[self.name]
        transforms = not self.histogram.gaussian
        if transforms and key == self.name and is_of_grades(model, grades, name_key(key) in named):
            model = model_of_scores(model, grades)
            log.info("The variogram is the grades' own, so their scores take {model}.", model=model)
        return [
            usable_variogram(model, log, rescale=transforms, conditional=self.method.conditional)
        ]

    def _search(self, samples: Samples) -> Search:
        """The stated search, with a simulation's defaults for what it leaves open."""
        stated = self._stated_search
        factor = 1 if stated.has_radii else 2
        per_hole = 0 if samples.hole is None else _MOST_PER_HOLE
        passes = [
            replace(
                rule,
                factor=rule.factor * factor,
                min_samples=rule.min_samples or 1,
                max_per_hole=per_hole if rule.max_per_hole is None else rule.max_per_hole,
            )
            for rule in stated.passes
        ]
        return replace(stated, passes=tuple(passes))

    @property
    def _reach(self) -> float:
        """How far earlier blocks are looked for, as a factor on the radii."""
        stated = self._stated_search
        return max(rule.factor for rule in stated.passes) if stated.has_radii else _ANY_DISTANCE

    def _doubts_by_domain(self) -> Iterator[Message]:
        """Yields a doubt for each domain with few samples, or a search short of its range."""
        for (group,) in filter(None, self.kriging.groups):
            heading = subject(self.name, group.domain)
            count = len(self.transformed[group.domain].samples)
            if count < _FEWEST_SAMPLES and not self.histogram.gaussian:
                few = Message(
                    "There are only {count} samples. Their histogram is taken as certain, so the "
                    "risk is understated.",
                    count=count,
                )
                yield headed(heading, few)
            ranges = group.variogram.reach() if group.variogram else None
            if ranges:
                to_search = group.neighbourhood.ellipsoid.metric @ np.linalg.inv(ranges.metric)
                share = self._reach / np.linalg.norm(to_search, 2)
                if share < 0.95:
                    short = Message(
                        "The search reaches only {share:.0%} of the range. Continuity beyond it "
                        "is lost, which understates the risk of totals. Lengthen the radii, or "
                        "leave them empty.",
                        share=share,
                    )
                    yield headed(heading, short)

    def _domain_blocks(self, blocks: Blocks) -> Iterator[DomainBlocks]:
        code = self.kriging.domain_of(blocks)
        lacking = np.ones(len(blocks), dtype=bool)
        for k, groups in enumerate(self.kriging.groups):
            if groups:
                rows = np.flatnonzero(code == k)
                lacking[rows] = False
                if found := self.domain_blocks(groups[0].domain, blocks, rows):
                    yield found
        warn_of_lacking(blocks, lacking, self.log)

    def _informed(self, group: SampleGroup, centres: Floats) -> Flags:
        """Whether each block meets the minima that the search states."""
        passes = self._stated_search.passes
        demanding = any(rule.min_samples or rule.min_holes or rule.min_octants for rule in passes)
        if not (demanding and self.method.conditional):
            return np.ones(len(centres), dtype=bool)
        batches = group.neighbourhood.batches(centres)
        met = np.concatenate([np.diff(neighbours.start) > 0 for _, neighbours in batches])
        if not met.all():
            self.log.about(subject(self.name, group.domain)).info(
                "{count:,} blocks miss the search's minima, and are NULL.", count=int((~met).sum())
            )
        return met


def warn_of_lacking(blocks: Blocks, lacking: Flags, log: Log) -> None:
    """Warns of the blocks whose domain cannot be simulated."""
    if lacking.any():
        names = sorted(set(labels([""]) if blocks.domain is None else blocks.domain[lacking]))
        log.warn(
            "{count:,} blocks are NULL because their domain has no samples or no variogram: "
            "{domains}.",
            count=int(lacking.sum()),
            domains=listing(f"'{name}'" for name in names),
        )


def draw_domains(
    domains: Iterable[DomainBlocks],
    blocks: int,
    grades: int,
    count: int,
    progress: Callable[[float], None],
    formulas: DensityFormulas | None = None,
) -> Iterator[list[Drawn]]:
    """Yields `count` realisations of each of a domain's grades, a few blocks at a time.

    The counts of `blocks` and of `grades` limit that of the realisations, and so the memory.
    """
    limit = _MOST_VALUES // grades
    if not 1 <= count <= limit / max(blocks, 1):
        raise InputError(
            "{count:,} realisations of {blocks:,} blocks cannot be made: the product must be "
            "from 1 to {limit:,}. Limit the blocks to a domain or a pit, or ask for fewer.",
            count=count,
            blocks=blocks,
            limit=limit,
        )
    domains = list(domains)
    total = sum(len(domain.grids[0].lattice) for domain in domains)
    done = 0
    for simulations, grids, rows, cell_of_block in domains:
        rows_by_cell = rows[np.argsort(cell_of_block, kind="stable")]
        blocks_in = np.bincount(cell_of_block)
        starts = np.cumsum(blocks_in) - blocks_in

        def advance(share: float, done: int = done, size: int = len(blocks_in)) -> None:
            progress((done + share * size) / total)

        drawn_grids = grids
        if formula := formulas and formulas.in_domain(grids[0].group.domain):
            density = NodeDensity(formula, [simulation.name for simulation in simulations])
            drawn_grids = [replace(grid, density=density) for grid in grids]
        for cells, targets in realise(drawn_grids, count, simulations[0].threads, advance):
            cell = np.repeat(np.arange(len(cells)), blocks_in[cells])
            drawn_rows = rows_by_cell[starts[cells][cell] + numbers_within(blocks_in[cells])]
            yield [
                Drawn(
                    owner,
                    grid,
                    cells,
                    own.grades,
                    own.by_mass,
                    own.scores,
                    own.points,
                    drawn_rows,
                    cell,
                )
                for owner, grid, own in zip(simulations, grids, targets, strict=True)
            ]
        done += len(blocks_in)
