"""Several grades simulated together, so that they keep their relations."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from ..blocks.grid import Blocks
from ..blocks.lattice import Lattice
from ..core.arrays import Columns, Floats, Ints, floats, ints
from ..core.errors import InputError, about
from ..core.messages import Log, Message, headed, listing
from ..core.names import Names, name_key
from ..covariance.variogram_model import Variogram, Variograms, score_name, subject
from ..samples.samples import Samples
from ..search.rules import Search
from ..statistics.density_formula import DensityFormulas
from ..statistics.normal_scores import NormalScores
from ..statistics.summary import correlations, weighted_mean
from .back_transform import Link
from .grade_order import FEWEST_SHARED, ordered_grades
from .histogram import DomainScores, Histogram
from .joint_scores import GradeScores, grade_scores
from .local_spread import LocalSpread, local_spread
from .method import SimulationMethod
from .missing_assays import with_parents_filled
from .path_walk import DomainGrid
from .random_normals import derived_seed
from .simulation import (
    DomainBlocks,
    Drawn,
    Simulation,
    SimulationBase,
    draw_domains,
    warn_of_lacking,
)

_MOST_SHARED = 0.9  # the greatest correlation of a grade's normal numbers with earlier ones
_MOST_FILLED = 0.1  # of a grade's samples, before its risk is understated


class _NoVariogramError(Exception):
    """A domain's first grade has none, so the domain cannot be simulated."""


class JointPart(Simulation):
    """One grade in one domain of a `JointSimulation`.

    It simulates the grade's residuals if it has a relation, and otherwise its scores. If no
    variogram can be fitted to them, it takes those of the domain's `first` grade.
    """

    def __init__(
        self,
        domain: str,
        scores: GradeScores,
        all_samples: Samples,
        earlier: Sequence[JointPart],
        stated: Variograms | None,
        search: Search | None,
        **settings: Any,
    ) -> None:
        self.domain = domain
        self.scores = scores
        self._all_samples = all_samples
        self._earlier = list(earlier)
        own = self._stated_for_this(stated)
        super().__init__(scores.simulated.samples, scores.grade.name, own, search, **settings)

    @property
    def variogram_name(self) -> str:
        """The name of what is simulated, in a table of variograms."""
        name = self.scores.grade.name
        return f"{name}_residual" if self.scores.relation else score_name(name)

    def reference_samples(self, domain: str) -> Samples:
        """The domain's samples, with typical grades where this one was not assayed."""
        values, weights = self.scores.values, self.scores.weights
        completed = replace(self._all_samples, values={self.name: values}, weight=weights)
        return completed[~np.isnan(values)]

    def reference_table(self, domain: str) -> NormalScores | None:
        if self.scores.relation and not self.histogram.gaussian:
            return NormalScores.of(self.reference_samples(domain), self.name)[0]
        return super().reference_table(domain)

    def among_nodes(self, domain: str, lattice: Lattice) -> Floats:
        """A blend of the residuals' covariances and the parents', by their shares of the variance.

        It is exact only for a straight relation to one parent, which is enough for a chart.
        """
        own = super().among_nodes(domain, lattice)
        parents = [part for part in self._earlier if part.name in self.scores.grade.parents]
        if not parents:
            return own
        inherited = np.mean([part.among_nodes(domain, lattice) for part in parents], axis=0)
        return floats(own + self.scores.explained * (inherited - own))

    def linked(self, grid: DomainGrid) -> DomainGrid:
        """Its grid, with its relation, and with random numbers that are its own."""
        if not self._earlier:
            return grid
        place = len(self._earlier)
        grid = replace(grid, seed=derived_seed(grid.seed, "grade", place))
        names = [part.name for part in self._earlier]
        parents = ints([names.index(name) for name in self.scores.grade.parents])
        relation = self.scores.relation
        if not relation:
            return grid
        link = Link(
            parents, self._mixing, relation.curves, relation.table.ravel(), relation.barren_below
        )
        return replace(grid, link=link, local_spread=self._local_spread)

    @property
    def _only_in_ore(self) -> bool:
        """Whether it is barren wherever its first parent is, and has residuals only elsewhere."""
        relation = self.scores.relation
        return relation is not None and bool(np.isfinite(relation.barren_below))

    @cached_property
    def _local_spread(self) -> LocalSpread | None:
        """That of its residuals. A variogram that is stated or taken as known is left as it is."""
        if self.scores.rows is None or self._stated_variograms or self.model_is_known:
            return None
        spread = local_spread(self.scores.simulated.samples, self.held_out_errors)
        if spread:
            self.log.about(subject(self.name, self.domain)).info(
                "Going by holes that are left out, its residuals' standard deviation is "
                "{least:.2f} to {most:.2f} times the variogram's, from place to place.",
                least=spread.factors.min(),
                most=spread.factors.max(),
            )
        return spread

    @cached_property
    def _mixing(self) -> Floats:
        """Its row of the Cholesky factor of the correlations between the grades' normal numbers.

        A residual is unrelated to its parents over all the samples. Yet it may rise with one over
        short distances, and fall with it over long ones, as where metals are zoned. The samples
        bring the long part into the realisations. The short part is what they cannot predict, so
        the normal numbers are correlated as the errors of held-out holes are.
        """
        count = len(self._earlier)
        factor = np.zeros((count, count))
        for place, part in enumerate(self._earlier):
            factor[place, : place + 1] = part._mixing
        wanted = floats([self._error_correlation(part) for part in self._earlier])
        weights = np.linalg.solve(factor, wanted) if count else wanted
        weights = weights / max(np.linalg.norm(weights) / _MOST_SHARED, 1.0)
        return floats(np.append(weights, np.sqrt(1 - (weights**2).sum())))

    def _error_correlation(self, other: JointPart) -> float:
        """Of its held-out errors and a parent's, or 0 if that is not known.

        A parent that decides where the ore is has high errors there, so a share of them moves the
        residuals' mean. The slope through the origin is then taken, which that choice of samples
        does not bias.
        """
        ours, theirs = self.scores.rows, other.scores.rows
        related = other.name in self.scores.grade.parents and self.method.conditional
        if ours is None or theirs is None or not related:
            return 0.0
        errors = np.full((2, len(self._all_samples)), np.nan)
        errors[0, ours], errors[1, theirs] = self.held_out_errors, other.held_out_errors
        both = np.isfinite(errors).all(axis=0) & (self.scores.weights > 0)
        if both.sum() < FEWEST_SHARED:
            return 0.0
        (own, parents), weights = errors[:, both], self.scores.weights[both]
        if self._only_in_ore and other.name == self.scores.grade.parents[0]:
            return weighted_mean(own * parents, weights) / weighted_mean(parents**2, weights)
        linear, _ = correlations(own, parents, weights)
        return float(np.nan_to_num(linear))

    def _stated_for_this(self, stated: Variograms | None) -> Variograms | None:
        """The stated variograms if one serves. One that is named after the residuals is best."""
        if stated is None:
            return None
        name = self.scores.grade.name
        if name_key(self.variogram_name) in {name_key(variable) for variable, _ in stated.models}:
            model = stated.find(self.variogram_name, self.domain)
            return Variograms({(score_name(name), ""): model}) if model else None
        serves = stated.find(score_name(name), self.domain) or stated.find(name, self.domain)
        return stated if serves else None

    def _transform(self, samples: Samples) -> Iterator[tuple[str, Ints, DomainScores]]:
        yield self.domain, np.arange(len(samples)), self.scores.simulated

    def _prepare(self, samples: Samples, stated: Variograms | None) -> Samples:
        """Residuals that exist only in the ore are centred on their declustered mean.

        Least squares weighs a thin intercept nearly as much as a thick one. That is wrong here,
        since the thick one stands for more ore, and its metals may be in another ratio.
        """
        scores = super()._prepare(samples, stated)
        if self._only_in_ore and not self.model_is_known:
            known, residuals, _ = self.scores.simulated
            mean = weighted_mean(residuals, known.weights)
            hypotheses = self.hypotheses[self.domain]
            self.hypotheses[self.domain] = [each._replace(mean=mean) for each in hypotheses]
        return scores

    def _variograms(
        self, scores: Samples, stated: Variograms | None, domain: str, log: Log
    ) -> list[Variogram]:
        grade = self.scores.grade
        if grade.copies or grade.constant:
            (source,) = (part for part in self._earlier if part.name == grade.parents[0])
            return [hypothesis.variogram for hypothesis in source.hypotheses[domain]]
        if variograms := super()._variograms(scores, stated, domain, log):
            return variograms
        if not self._earlier:
            raise _NoVariogramError
        first = self._earlier[0]
        log.warn("It takes the variogram of {name}.", name=first.name)
        return [hypothesis.variogram for hypothesis in first.hypotheses[domain]]


class JointSimulation(SimulationBase):
    """Equally likely models of several grades' block values, which keep the grades' relations.

    In each domain, the grade that was assayed most often comes first, and is simulated just as
    `Simulation` would. Each later one is split into what the earlier ones tell of it and a
    residual, by a stepwise conditional transform. The residuals are simulated on the same path,
    each with its own variograms, uncertain mean and local spread. At every node they are turned
    back into grades, and only then averaged into blocks.

    A grade's residuals take the `variogram` that is named `<grade>_residual`, or else the one that
    the grade would take by itself, or else fitted ones. The `histogram`'s limits and transform are
    those of the first of the `names`. The other arguments are as for `Simulation`.
    """

    def __init__(
        self,
        samples: Samples,
        names: Sequence[str],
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
        self.names = list(dict.fromkeys(names))
        self.parts: dict[str, list[JointPart]] = {}
        """By domain, in the order in which they are simulated."""
        self.assayed: dict[str, Samples] = {}
        """Each domain's samples, with only the values that were given."""
        self.doubts: list[tuple[str, Message]] = []
        """Reasons to expect that the risk is understated, each with the name of its grade."""
        self._domains = None if samples.domain is None else Names(samples.domain)
        samples = replace(samples, values={name: samples.values[name] for name in self.names})
        for name, values in samples.values.items():
            if np.isnan(values).all():
                raise InputError("No sample has a value of '{name}'.", name=name)
        self.barren_share = self._barren_share(samples, self.names[0])
        samples = samples[~np.isnan(list(samples.values.values())).all(axis=0)]
        for domain, rows in samples.by_domain().items():
            self.assayed[domain] = samples[rows]
            if parts := self._parts_of(domain):
                self.parts[domain] = parts
        if self.assayed and not self.parts:
            raise self._no_variogram()
        for doubt in self.method.doubts():
            self.doubts += [(name, doubt) for name in self.names]
            self.log.add(doubt, True)

    @property
    def score_variograms(self) -> Variograms:
        """The most probable variogram of each grade's scores or residuals, in each domain."""
        return Variograms(
            {
                (part.variogram_name, domain): part.hypotheses[domain][0].variogram
                for domain, parts in self.parts.items()
                for part in parts
            }
        )

    def realisations(self, blocks: Blocks, count: int) -> Columns:
        """Each grade's values, with a row for each block and a column for each realisation.

        A block that is not simulated is NaN.
        """
        grades = {name: np.full((len(blocks), count), np.nan) for name in self.names}
        for together in self.draw(blocks, count):
            for drawn in together:
                grades[drawn.simulation.name][drawn.rows] = drawn.grades[drawn.cell]
        return grades

    def draw(
        self,
        blocks: Blocks,
        count: int,
        progress: Callable[[float], None] = lambda share: None,
        formulas: DensityFormulas | None = None,
    ) -> Iterator[list[Drawn]]:
        """Yields the blocks a few at a time, for each grade that their domain has."""
        domains = self._domain_blocks(blocks)
        yield from draw_domains(domains, len(blocks), len(self.names), count, progress, formulas)

    def _domain_blocks(self, blocks: Blocks) -> Iterator[DomainBlocks]:
        in_domain = {"": np.arange(len(blocks))}
        if self._domains is not None:
            if blocks.domain is None:
                raise InputError("The samples have domains, so the blocks need them too.")
            code = self._domains.find(blocks.domain, whole_table=False)
            in_domain = {
                name: np.flatnonzero(code == k) for k, name in enumerate(self._domains.names)
            }
        lacking = np.ones(len(blocks), dtype=bool)
        for domain, parts in self.parts.items():
            lacking[in_domain[domain]] = False
            if found := parts[0].domain_blocks(domain, blocks, in_domain[domain]):
                lattice = found.grids[0].lattice
                grids = [part.linked(part.grid(domain, lattice)) for part in parts]
                yield found._replace(simulations=parts, grids=grids)
        warn_of_lacking(blocks, lacking, self.log)

    def _parts_of(self, domain: str) -> list[JointPart]:
        """Prepares one domain's grades. There are none if the first has no variogram."""
        assayed = self.assayed[domain]
        order = ordered_grades(assayed.values)
        if order[0].constant:
            self.log.about(subject(listing(self.names), domain)).warn(
                "Every grade is constant, so there is nothing to simulate."
            )
            return []
        for name in self.names:
            if name not in (grade.name for grade in order):
                self.log.about(subject(name, domain)).warn("No sample has a value, so it is NULL.")
        seed = derived_seed(self.seed, name_key(domain))
        samples = with_parents_filled(assayed, order, seed, self.threads)
        parts: list[JointPart] = []
        for grade in order:
            heading = subject(grade.name, domain)
            histogram = self.histogram
            if grade.name != self.names[0]:
                histogram = replace(histogram, least=None, most=None, transform=None)
            earlier = {part.name: part.scores for part in parts}
            with about(heading):
                scores = grade_scores(samples, grade, earlier, histogram, self.log.about(heading))
            try:
                part = JointPart(
                    domain,
                    scores,
                    samples,
                    parts,
                    self._stated_variograms,
                    self._stated_search,
                    seed=self.seed,
                    method=self.method,
                    histogram=histogram,
                    log=Log(self._relay),
                    threads=self.threads,
                )
            except _NoVariogramError:
                return []
            self._note_doubts(part, parts, samples)
            parts.append(part)
        return parts

    def _relay(self, message: Message, warning: bool) -> None:
        """Logs a part's line, unless it is a doubt of the method, which is logged once for all."""
        if str(message) not in map(str, self.method.doubts()):
            self.log.add(message, warning)

    def _note_doubts(self, part: JointPart, earlier: list[JointPart], filled: Samples) -> None:
        """Keeps a part's own doubts, and adds those that come of the gaps in its assays."""
        name, grade = part.name, part.scores.grade
        heading = subject(name, part.domain)
        of_method = list(map(str, self.method.doubts()))
        self.doubts += [(name, doubt) for doubt in part.doubts if str(doubt) not in of_method]
        doubts = list(part.scores.doubts)
        free = [each.name for each in earlier if not each.scores.grade.copies]
        apart = [other for other in free if other not in grade.parents]
        if apart and not (grade.copies or grade.constant):
            unknown = Message(
                "Too few of its samples were assayed for {others} too, so its relation to that is "
                "not known, and is not kept.",
                others=listing(apart),
            )
            doubts.append(unknown)
        has = ~np.isnan(filled.values[name])
        drawn = int((has & np.isnan(self.assayed[part.domain].values[name])).sum())
        if drawn:
            self.log.about(heading).info(
                "{count:,} samples have other grades but not this one. A value is drawn for each.",
                count=drawn,
            )
        if drawn > _MOST_FILLED * has.sum():
            many = Message(
                "{share:.0%} of its samples are drawn values. All the realisations share them, so "
                "the risk is understated.",
                share=drawn / has.sum(),
            )
            doubts.append(many)
        for doubt in doubts:
            self.doubts.append((name, headed(heading, doubt)))
            self.log.about(heading).add(doubt, True)
