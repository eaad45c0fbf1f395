"""What all estimators share: domains, merged samples, the search and the layout of results."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ..arrays import Columns, Flags, Floats, Ints, Labels, floats, labels
from ..errors import InputError
from ..geometry.blocks import Blocks
from ..geometry.clusters import places
from ..messages import Log, listing, place
from ..names import Names
from ..tiles import checkpoint
from ..variogram.covariance import SAME_PLACE
from ..variogram.model import Variogram, Variograms, subject
from .neighbours import Found, Neighbourhood
from .nodes import Nodes, by_shape, check_nodes
from .outcome import Outcome
from .samples import Samples
from .search import Search, hole_spacing

SEARCH_RESULTS = ("n", "holes", "pass", "dmin", "dmean")


@dataclass(frozen=True, eq=False)
class Group:
    """Variables of one domain that have the same samples and variogram, and so the same weights."""

    variables: list[str]
    values: Floats
    """A row for each variable, a column for each sample."""
    neighbourhood: Neighbourhood
    variogram: Variogram | None
    place: Ints
    """Each of the estimator's samples' column in `values`, or -1."""
    domain: str


Weigh = Callable[[Floats, Found], tuple[Floats, Floats, Ints]]
"""From a batch's centres and neighbours to its estimates, diagnostics and outcomes."""


class Estimator(ABC):
    """A job that estimates every variable of the samples.

    For each it returns `<variable>_<tag>`, `<variable>_<tag>_<diagnostic>`, and
    `<variable>_<tag>_outcome`, which holds an `Outcome`. If the samples have domains, a block is
    estimated from those of its own domain alone.
    """

    tag: ClassVar[str]
    diagnostics: ClassVar[tuple[str, ...]] = ()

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
        self.samples, self.variables = samples, list(samples.values)
        self.nodes = check_nodes(nodes)
        self.codes: dict[str, Labels] = {}
        """The results that are text, each with its names."""
        self.has_holes = samples.hole is not None
        self.domains = None if samples.domain is None else Names(samples.domain)
        self.groups = [
            _groups(samples, rows, domain, variograms, search or Search(), log)
            for domain, rows in self._split(samples, log).items()
        ]
        served = {name for groups in self.groups for group in groups for name in group.variables}
        for name in self.variables:
            if name not in served:
                raise _unserved(name, samples, variograms)
        if variograms and variograms.domains:
            found = (self.domains or Names([])).find(labels(variograms.domains))
            if idle := [f"'{n}'" for n, k in zip(variograms.domains, found, strict=True) if k < 0]:
                log.warn(
                    "No sample is in these domains, so their variograms are not used: {names}.",
                    names=listing(idle),
                )

    @abstractmethod
    def weigher(self, group: Group, size: Floats, azimuth: float) -> Weigh:
        """What estimates this group's variables in blocks of one shape."""

    def warn_of_reach(self, log: Log) -> None:
        """For radii that nobody chose."""
        for group in (group for groups in self.groups for group in groups):
            xyz, radius = (
                group.neighbourhood.index.samples,
                max(group.neighbourhood.ellipsoid.radii),
            )
            if len(xyz) >= 20 and radius > 8 * (spacing := hole_spacing(xyz)):
                log.about(subject(", ".join(group.variables), group.domain)).warn(
                    "The search follows the variogram to {radius:g}, and the data are about "
                    "{spacing:g} apart. Blocks far from any hole are estimated, unless you give "
                    "radii or limit the blocks.",
                    radius=radius,
                    spacing=spacing,
                )

    def names(self, variable: str) -> list[str]:
        """The results for one variable: the estimate, then its diagnostics."""
        stem = f"{variable}_{self.tag}"
        return [stem, *(f"{stem}_{what}" for what in (*self.diagnostics, *SEARCH_RESULTS))]

    def __call__(self, blocks: Blocks) -> Columns:
        results = {
            key: v for name in self.variables for key, v in self.blank(name, len(blocks)).items()
        }
        domain = self.domain_of(blocks)
        for code in np.unique(domain[domain >= 0]).tolist():
            for rows, size, azimuth in by_shape(blocks, np.flatnonzero(domain == code)):
                for group in self.groups[code]:
                    for name, values in self.estimate(
                        group, blocks.centre[rows], size, azimuth
                    ).items():
                        results[name][rows] = values
        return results

    def blank(self, variable: str, count: int) -> Columns:
        columns: Columns = {name: np.full(count, np.nan) for name in self.names(variable)}
        return {**columns, f"{variable}_{self.tag}_outcome": np.full(count, Outcome.NO_DATA)}

    def estimate(
        self,
        group: Group,
        centre: Floats,
        size: Floats,
        azimuth: float,
        fold: Ints | None = None,
        left_out: Ints | None = None,
    ) -> Columns:
        """One group's variables in blocks of one shape."""
        weigh, parts = self.weigher(group, size, azimuth), []
        for batch, found in group.neighbourhood.batches(centre, fold, left_out):
            estimates, diagnostics, outcome = weigh(centre[batch], found)
            missed = np.where(found.seen > 0, Outcome.TOO_FEW, Outcome.OUT_OF_REACH)
            outcome = np.where(np.isnan(found.summary[:, 0]), missed, outcome)
            shared = np.vstack([diagnostics, found.summary.T])
            shared[:, outcome > Outcome.ILL_CONDITIONED] = np.nan
            parts.append((estimates, shared, outcome))
        estimates, shared, outcome = map(np.hstack, zip(*parts, strict=True))
        if not self.has_holes:
            shared[len(self.diagnostics) + SEARCH_RESULTS.index("holes")] = np.nan
        results: Columns = {}
        for name, estimate in zip(group.variables, estimates, strict=True):
            results.update(zip(self.names(name), (estimate, *shared), strict=True))
            results[f"{name}_{self.tag}_outcome"] = outcome
        return results

    def _split(self, samples: Samples, log: Log) -> Mapping[str, Flags]:
        if self.domains is None or samples.domain is None:
            return {"": np.ones(len(samples), dtype=bool)}
        code = self.domains.find(samples.domain)
        if respelt := self.domains.respelt(samples.domain):
            log.info("Domains taken as the same: {names}.", names=listing(respelt))
        if blank := int((code < 0).sum()):
            log.warn("{count:,} samples have no domain, and are not used.", count=blank)
        return {name: code == index for index, name in enumerate(self.domains.names)}

    def domain_of(self, blocks: Blocks) -> Ints:
        if self.domains is None:
            return np.zeros(len(blocks), dtype=np.int64)
        if blocks.domain is None:
            raise InputError("The samples have domains, so the blocks need them too.")
        return self.domains.find(blocks.domain, whole_table=False)


def _unserved(name: str, samples: Samples, variograms: Variograms | None) -> InputError:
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


def _groups(
    samples: Samples,
    rows: Flags,
    domain: str,
    variograms: Variograms | None,
    search: Search,
    log: Log,
) -> list[Group]:
    alike: dict[tuple[bytes, Variogram | None], list[str]] = {}
    for name, values in samples.values.items():
        present = rows & ~np.isnan(values)
        variogram = variograms.find(name, domain) if variograms else None
        if not present.any():
            log.about(subject(name, domain)).warn("No sample has a value, so it is not estimated.")
        elif variograms and variogram is None:
            log.about(subject(name, domain)).warn("There is no variogram, so it is not estimated.")
        else:
            alike.setdefault((present.tobytes(), variogram), []).append(name)
    groups = []
    for (mask, variogram), names in alike.items():
        checkpoint()
        said = log.about(subject(", ".join(names), domain))
        present, column = np.frombuffer(mask, dtype=bool), np.full(len(samples), -1)
        xyz, hole, merged, column[present] = _merge(samples[present], names, said)
        ellipsoid = search.ellipsoid(xyz, variogram.reach() if variogram else None, said)
        passes = [rule.resolved(len(xyz), samples.hole is not None, said) for rule in search.passes]
        said.info("{count:,} samples. Search radii {radii}.", count=len(xyz), radii=ellipsoid)
        for number, rule in enumerate(passes, 1):
            said.info("Pass {number}: {rule}.", number=number, rule=rule)
        neighbourhood = Neighbourhood(xyz, hole, ellipsoid, passes, search.box)
        groups.append(Group(names, merged, neighbourhood, variogram, column, domain))
    return groups


def _merge(samples: Samples, names: list[str], log: Log) -> tuple[Floats, Ints, Floats, Ints]:
    """The places in order, with their holes and values, and each sample's place."""
    first, at = places(samples.xyz, SAME_PLACE)
    weight = np.ones(len(samples)) if samples.length is None else samples.length
    values = np.array([samples.values[name] for name in names])
    merged = values[:, first]
    hole = np.arange(len(first))
    if samples.hole is not None:
        known = Names(samples.hole)
        code = known.find(samples.hole)
        # A sample with no hole name is a hole of its own. A merged one joins the first by name.
        hole = hole + len(known.names)
        np.minimum.at(hole, at[code >= 0], code[code >= 0])
        hole = np.unique(hole, return_inverse=True)[1]
    crowded = np.bincount(at) > 1
    if crowded.any():
        order = np.lexsort([weight, *values])  # so that the sums do not depend on row order
        total = np.bincount(at[order], weight[order])
        for row, column in zip(merged, values, strict=True):
            row[crowded] = (np.bincount(at[order], (weight * column)[order]) / total)[crowded]
        log.info(
            "{count:,} samples at {places:,} shared places were merged, weighted by length. The "
            "first is at {first}.",
            count=int(crowded[at].sum()),
            places=int(crowded.sum()),
            first=place(samples.xyz[first[crowded.argmax()]]),
        )
    return samples.xyz[first], hole, floats(merged), at
