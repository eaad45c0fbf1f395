"""What all estimators share: domains, the search, leaving samples out, and their results."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import product
from typing import ClassVar, NamedTuple

import numpy as np

from ..blocks.discretisation import Nodes, by_shape, check_nodes
from ..blocks.grid import Blocks
from ..core.arrays import Columns, Floats, Ints, Labels, floats, labelled, labels, stacked
from ..core.errors import InputError
from ..core.messages import Log, listing
from ..core.names import Names
from ..covariance.variogram_model import Variograms, subject
from ..geometry.ellipsoid import Ellipsoid, rotation
from ..samples.samples import Samples
from ..search.neighbours import Neighbours
from ..search.rules import Search
from ..search.sample_groups import SampleGroup, groups_of
from .batch_arrays import Targets
from .density_weighting import by_mass
from .outcome import SOLVED, Outcome
from .result_names import SEARCH_RESULTS


class Withheld(NamedTuple):
    """The samples that are withheld in cross-validation.

    Each block does without the samples whose `fold` is the block's `left_out`.
    """

    fold: Ints
    left_out: Ints


class Batch(NamedTuple):
    """Blocks of one shape and one domain, which are searched and estimated together."""

    centre: Floats
    drift: Floats
    axes: Floats | None
    """Each block's own major, semi-major and minor axes, which may be NaN."""
    hold: Withheld | None

    def part(self, rows: slice | Ints) -> Batch:
        axes = None if self.axes is None else self.axes[rows]
        hold = self.hold._replace(left_out=self.hold.left_out[rows]) if self.hold else None
        return Batch(floats(self.centre[rows]), floats(self.drift[rows]), axes, hold)

    def laid_in_ore(self, group: SampleGroup) -> Batch:
        """The batch with the axes of the group's ore planes, unless it has axes of its own."""
        if group.planes is None or self.axes is not None:
            return self
        withheld = (self.hold.fold[group.rows], self.hold.left_out) if self.hold else None
        shape = group.neighbourhood.ellipsoid
        return self._replace(axes=group.planes.axes_at(self.centre, shape, withheld))

    def turns(self, shape: Ellipsoid | None) -> Floats:
        """Each block's rotation from its own axes to the ellipsoid's. Empty if none has any."""
        if self.axes is None or shape is None:
            return np.empty((0, 3, 3))
        return floats(np.where(np.isnan(self.axes), np.eye(3), shape.axes.T @ self.axes))

    def targets(self, shape: Ellipsoid | None) -> Targets:
        """The batch as kernels take it, with the rotations to this ellipsoid."""
        return Targets(self.centre, self.drift, self.turns(shape))

    def search(self, group: SampleGroup) -> Iterator[tuple[slice, Neighbours]]:
        """Yields the rows of each part of the batch, and their neighbours in this group."""
        turns = self.turns(group.neighbourhood.ellipsoid)
        if self.hold is None:
            return group.neighbourhood.batches(self.centre, turns=turns)
        fold = self.hold.fold[group.rows]
        return group.neighbourhood.batches(self.centre, fold, self.hold.left_out, turns=turns)


class BatchEstimates(NamedTuple):
    """The results for a batch. Each table has a column for each block."""

    estimates: Floats
    diagnostics: Floats
    outcome: Ints
    weights: list[tuple[SampleGroup, Ints, Floats]]
    """For each group that was used, its samples and their weights, block after block."""

    def by_mass(self, density: Floats, counts: Ints) -> BatchEstimates:
        """The results weighted by the samples' density. Each block has `counts` samples."""
        ((group, taken, weights),) = self.weights
        estimates, weights = by_mass(self.estimates, weights, taken, counts, group.values, density)
        return self._replace(estimates=estimates, weights=[(group, taken, weights)])


BatchEstimator = Callable[[Batch, Neighbours], BatchEstimates]


class Estimator(ABC):
    """A job that estimates every variable of the samples. A subclass gives `batch_estimator`.

    For each variable it returns `<variable>_<tag>`, `<variable>_<tag>_<diagnostic>`, and
    `<variable>_<tag>_outcome`, which holds an `Outcome`. If the samples have domains, a block is
    estimated from those of its own domain, and any that the search lends it. A block that has
    `angles` turns the search and the variogram to them. If the samples have a `density`, each
    one's weight is in proportion to that too, so that the estimate is a mean by mass.
    """

    tag: str
    diagnostics: ClassVar[tuple[str, ...]] = ()
    separate: ClassVar[bool] = False
    """Whether each variable needs a group of its own."""
    weighs_by_mass: ClassVar[bool] = True
    """Whether it can take samples that have a density."""

    def __init__(
        self,
        samples: Samples,
        variograms: Variograms | None,
        search: Search | None,
        nodes: Nodes,
        log: Log,
    ) -> None:
        if not len(samples) or not samples.values:
            raise InputError("There are no samples to estimate from.")
        if samples.density is not None and not self.weighs_by_mass:
            raise InputError("This estimator cannot weight the grades by density.")
        self.samples = samples
        self.variables = list(samples.values)
        self.nodes = check_nodes(nodes)
        self.search = search or Search()
        self.codes: dict[str, Labels] = {}
        """The results that are text, each with its names."""
        self.has_holes = samples.hole is not None
        self.domains = None if samples.domain is None else Names(samples.domain)
        self.groups = self.make_groups(variograms, log)
        """For each domain, its groups of variables."""
        served = {name for groups in self.groups for group in groups for name in group.variables}
        for name in self.variables:
            if name not in served:
                raise _why_not_estimated(name, samples, variograms)
        if idle := self._unknown_domains(variograms.domains if variograms else []):
            log.warn(
                "No sample is in these domains, so their variograms are not used: {names}.",
                names=idle,
            )
        if idle := self._unknown_domains(
            [domain for (_, domain), _ in self.search.specific if domain]
        ):
            log.warn(
                "No sample is in these domains, so their searches are not used: {names}.",
                names=idle,
            )

    @abstractmethod
    def batch_estimator(self, group: SampleGroup, size: Floats, azimuth: float) -> BatchEstimator:
        """Makes the function that estimates this group's variables in blocks of one shape."""

    def make_groups(self, variograms: Variograms | None, log: Log) -> list[list[SampleGroup]]:
        """For each domain, the groups of those variables that are estimated in it."""
        groups = []
        for domain, limit in self._sample_limits(self.samples, log):
            samples = self.samples
            if self.search.skipped:
                wanted = (v for v in self.variables if (v, domain) not in self.search.skipped)
                samples = replace(samples, values={name: samples.values[name] for name in wanted})
            search = partial(self.search_for, domain=domain)
            groups.append(
                groups_of(samples, limit, domain, variograms, search, log, separate=self.separate)
            )
        return groups

    def tag_of(self, group: SampleGroup) -> str:
        """The tag of the method that estimates a group."""
        return self.tag

    def search_for(self, variable: str, domain: str) -> Search:
        """The search for a variable in a domain. A method that restricts it overrides this."""
        return self.search.find(variable, domain)

    def names(self, variable: str) -> list[str]:
        """The names of one variable's results: the estimate, then its diagnostics."""
        stem = f"{variable}_{self.tag}"
        return [stem, *(f"{stem}_{what}" for what in (*self.diagnostics, *SEARCH_RESULTS))]

    def results(self, *, diagnostics: bool = True) -> dict[str, list[str]]:
        """The names of the results that are worth writing, under the name of each estimate."""
        by_variable = (self.names(variable) for variable in self.variables)
        return {names[0]: names[: None if diagnostics else 1] for names in by_variable}

    def observed(self, variable: str) -> Floats:
        """The samples' values as they were given, to compare estimates with."""
        return self.samples.values[variable]

    def __call__(self, blocks: Blocks, hold: Withheld | None = None) -> Columns:
        """Estimates the blocks. A result is NaN where a block has no estimate."""
        count = len(blocks)
        results: Columns = {}
        for variable in self.variables:
            results.update({name: np.full(count, np.nan) for name in self.names(variable)})
            results[f"{variable}_{self.tag}_outcome"] = np.full(count, Outcome.NO_DATA)
        domain = self.domain_of(blocks)
        for variable, name in self.search.skipped:
            code = self.domains.names.index(name) if self.domains else 0
            if variable in self.variables:
                results[f"{variable}_{self.tag}_outcome"][domain == code] = Outcome.SKIPPED
        # A block that has data and is in no batch is outside the drilled ground.
        for code, groups in enumerate(self.groups):
            for variable in (name for group in groups for name in group.variables):
                results[f"{variable}_{self.tag}_outcome"][domain == code] = Outcome.UNDRILLED
        for group, rows, neighbours, batch in self._estimated_batches(blocks, domain, hold):
            missed = np.where(neighbours.seen > 0, Outcome.TOO_FEW, Outcome.OUT_OF_REACH)
            outcome = np.where(np.isnan(neighbours.summary[:, 0]), missed, batch.outcome)
            diagnostics = np.vstack([batch.diagnostics, neighbours.summary.T])
            diagnostics[:, ~SOLVED[outcome]] = np.nan
            if not self.has_holes:
                diagnostics[len(self.diagnostics) + SEARCH_RESULTS.index("holes")] = np.nan
            for variable, estimate in zip(group.variables, batch.estimates, strict=True):
                for name, values in zip(
                    self.names(variable), (estimate, *diagnostics), strict=True
                ):
                    results[name][rows] = values
                results[f"{variable}_{self.tag}_outcome"][rows] = outcome
        return results

    def explain(self, block: Blocks) -> Columns:
        """The samples behind one block: a row for each, for each estimate. Empty if there is none.

        A value is as it was used: capped, and merged with any others at its place. Where the
        samples have a density, the weights include it.
        """
        tables = []
        block = block[:1]
        for estimated, _, _, batch in self._estimated_batches(block, self.domain_of(block), None):
            if not SOLVED[batch.outcome[0]]:
                continue
            for variable, (group, taken, weights) in product(estimated.variables, batch.weights):
                source = variable if group is estimated else group.variables[0]
                used = self.samples[group.rows[taken]]
                blank = labels([""] * len(taken))
                table = {
                    "hole": blank if used.hole is None else used.hole,
                    "domain": blank if used.domain is None else used.domain,
                    **dict(zip("xyz", used.xyz.T, strict=True)),
                    "value": group.values[group.variables.index(source), taken],
                    "weight": weights,
                    "distance": np.linalg.norm(used.xyz - block.centre[0], axis=1),
                }
                if group.density is not None:
                    table["density"] = group.density[taken]
                tables.append(labelled(table, estimate=self.names(variable)[0], field=source))
        return stacked(tables) if tables else {}

    def domain_of(self, blocks: Blocks) -> Ints:
        """Each block's domain, as an index into `groups`, or -1 if no sample is in it."""
        if self.domains is None:
            return np.zeros(len(blocks), dtype=np.int64)
        if blocks.domain is None:
            raise InputError("The samples have domains, so the blocks need them too.")
        return self.domains.find(blocks.domain, whole_table=False)

    def _estimated_batches(
        self, blocks: Blocks, domain: Ints, hold: Withheld | None
    ) -> Iterator[tuple[SampleGroup, Ints, Neighbours, BatchEstimates]]:
        """Yields each batch's group, its rows of the blocks, their neighbours and their results."""
        drifts = self.samples.drifts.shape[1]
        drift = np.empty((len(blocks), 0)) if blocks.drift is None or not drifts else blocks.drift
        if drift.shape[1] != drifts:
            raise InputError(
                "The samples have {count} drift fields, and the blocks must too.", count=drifts
            )
        axes = None
        if blocks.angles is not None:
            unknown = np.isnan(blocks.angles).any(axis=1).reshape(-1, 1, 1)
            axes = np.where(unknown, np.nan, rotation(*np.nan_to_num(blocks.angles).T))
        all_blocks = Batch(blocks.centre, drift, axes, hold)
        for code in np.flatnonzero(np.bincount(domain[domain >= 0])).tolist():
            for rows, size, azimuth in by_shape(blocks, np.flatnonzero(domain == code)):
                for group in self.groups[code]:
                    kept = rows[group.drilled.holds(blocks.centre[rows])] if group.drilled else rows
                    batch = all_blocks.part(kept).laid_in_ore(group)
                    estimate = self.batch_estimator(group, size, azimuth)
                    for part, neighbours in batch.search(group):
                        results = estimate(batch.part(part), neighbours)
                        if group.density is not None:
                            results = results.by_mass(group.density, neighbours.counts)
                        yield group, kept[part], neighbours, results

    def _unknown_domains(self, domains: list[str]) -> str:
        """Lists, for a message, those of these domains that no sample is in."""
        code = (self.domains or Names([])).find(labels(domains))
        return listing(f"'{name}'" for name in dict.fromkeys(labels(domains)[code < 0]))

    def _sample_limits(self, samples: Samples, log: Log) -> Iterator[tuple[str, Floats]]:
        """Yields each domain's name, and how far each sample serves its blocks.

        That is infinite for its own samples, a distance across a soft boundary, and otherwise 0.
        """
        soft = self.search.soft
        if unknown := self._unknown_domains([name for pair in soft for name in pair[:2]]):
            raise InputError(
                "A soft boundary names a domain that no sample is in: {names}.", names=unknown
            )
        if self.domains is None or samples.domain is None:
            yield "", np.full(len(samples), np.inf)
            return
        code = self.domains.find(samples.domain)
        if respelt := self.domains.respelt(samples.domain):
            log.info("Domains taken as the same: {names}.", names=listing(respelt))
        if blank := int((code < 0).sum()):
            log.warn("{count:,} samples have no domain, and are not used.", count=blank)
        for index, name in enumerate(self.domains.names):
            limit = np.zeros(len(samples))
            for borrowing, lending, distance in soft:
                borrower, lender = self.domains.find(labels([borrowing, lending]))
                if borrower == index:
                    limit[code == lender] = min(distance, 1e30)
                    log.info(
                        "Blocks of '{own}' also take samples of '{other}' within {distance:g}.",
                        own=name,
                        other=lending,
                        distance=distance,
                    )
            yield name, np.where(code == index, np.inf, limit)


def _why_not_estimated(name: str, samples: Samples, variograms: Variograms | None) -> InputError:
    """The error for a variable that can be estimated in no domain."""
    usable = ~np.isnan(samples.values[name])
    if samples.domain is not None:
        usable &= samples.domain != ""
    if variograms is None or not usable.any():
        return InputError("No sample has a usable value of '{name}'.", name=name)
    if variograms.domains and samples.domain is None:
        return InputError(
            "The variograms are given by domain ({domains}). Choose the domain field, or give a "
            "variogram with no domain.",
            domains=listing(variograms.domains),
        )
    return InputError(
        "There is no variogram for '{name}'. There are only those for: {known}.",
        name=name,
        known=listing(subject(variable or "*", domain) for variable, domain in variograms.models),
    )
