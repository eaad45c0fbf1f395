"""Sequential Gaussian simulation, directly at block support."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..arrays import Flags, Floats, Ints, counting, labels
from ..errors import InputError, about
from ..estimation.groups import Group
from ..estimation.kriging import SimpleKriging
from ..estimation.nodes import Nodes, check_nodes
from ..estimation.samples import Samples
from ..estimation.search import Pass, Search
from ..geometry.blocks import Blocks
from ..geometry.lattice import Lattice
from ..messages import Log, listing
from ..names import name_key
from ..statistics.decluster import declustered
from ..statistics.scores import NormalScores
from ..variogram.covariance import compile_model
from ..variogram.model import Variogram, Variograms, score_name, subject
from . import scores as prepare
from .draw import indexed
from .normals import derived
from .passes import realise
from .variants import DEFAULT_MAX_BLOCKS, Variant
from .walk import Ground

MOST_NODES, MOST_VALUES = 512, 10**9


class Drawn(NamedTuple):
    """Every realisation of some blocks of one domain."""

    ground: Ground
    cells: Ints
    """Their places in the ground's lattice."""
    grades: Floats
    """A row for each cell."""
    scores: Floats
    """The mean scores of the first few realisations."""
    rows: Ints
    """The blocks that are these cells. Several may be one."""
    cell: Ints
    """Each of those blocks' row in `grades`."""


class Simulation:
    """Realisations of one variable, in each domain by itself.

    Grades go to normal scores by the samples' `weight`, or else by cells of `decluster` (0 for
    none). `tails` bound them. With `gaussian` the values are scores already, and so are the results
    unless `transform` takes them to grades. With no variogram of the scores, one is fitted.

    The search needs no sample unless it says so, and then a block that misses is not simulated.
    Without radii, it takes samples to twice the ranges, and earlier blocks at any distance.
    """

    def __init__(
        self,
        samples: Samples,
        name: str,
        variogram: Variogram | Variograms | None = None,
        search: Search | None = None,
        *,
        nodes: Nodes = (4, 4, 2),
        max_blocks: int = DEFAULT_MAX_BLOCKS,
        variant: Variant = Variant.LU,
        seed: int = 1,
        shared_path: bool = True,
        conditional: bool = True,
        gaussian: bool = False,
        transform: NormalScores | None = None,
        decluster: float | None = None,
        tails: tuple[float | None, float | None] = (None, None),
        log: Log | None = None,
        threads: int = 0,
    ) -> None:
        self.name, self.nodes, self.variant = name, check_nodes(nodes), Variant(variant)
        if math.prod(self.nodes) > MOST_NODES or not 0 <= max_blocks <= 1000:
            raise InputError(
                "A simulated block takes at most {limit} nodes, and 0 to 1,000 earlier blocks.",
                limit=MOST_NODES,
            )
        self.seed, self.shared_path, self.conditional = int(seed), shared_path, conditional
        self.gaussian, self.log, self.threads = gaussian, log or Log(), threads
        if isinstance(variogram, Variogram):
            variogram = Variograms({("", ""): variogram})
        named = {name_key(variable) for variable, _ in variogram.models} if variogram else ()
        key = score_name(name) if name_key(score_name(name)) in named else name
        self.grades: dict[str, Samples] = {}
        """By domain, with their declustering weights."""
        self.transforms: dict[str, NormalScores | None] = {}
        scores, models = np.full(len(samples), np.nan), {}
        samples = replace(samples, values={name: samples.values[name]})
        for domain, rows in samples.by_domain(name).items():
            said, own = self.log.about(subject(name, domain)), samples[rows]
            with about(subject(name, domain)):
                if gaussian:
                    prepare.check_gaussian(own, name, said)
                    self.grades[domain], self.transforms[domain] = own, transform
                else:
                    self.grades[domain] = own = declustered(own, name, decluster, said)
                    self.transforms[domain], own = prepare.transformed(own, name, tails, said)
                scores[rows] = own.values[name]
                model = variogram.find(key, domain) if variogram else self._fitted(own, said)
                if model is not None:
                    models[name, domain] = prepare.usable(model, said, rescale=not gaussian)
        if not models and variogram is None and self.grades:
            raise InputError(
                "No variogram could be fitted. {problem}", problem=self.log.warnings[-1]
            )
        self.variograms = Variograms(models) if models or variogram is None else variogram
        search = search or Search()
        self._demanding = conditional and any(
            rule.min_samples or rule.min_holes or rule.min_octants for rule in search.passes
        )
        self._bounded = search.has_radii
        factor = 1 if self._bounded else 2
        passes = [
            replace(p, factor=p.factor * factor, min_samples=p.min_samples or 1)
            for p in search.passes
        ]
        self.search = replace(search, passes=tuple(passes))
        self.kriging = SimpleKriging(
            replace(samples, values={name: scores}),
            self.variograms,
            self.search,
            mean=0.0,
            nodes=(1, 1, 1),
            log=self.log,
        )
        """Of the scores, at points: the distribution from which a node with no other is drawn."""
        most = 0 if self.variant is Variant.BLOCK_LU else int(max_blocks)
        reach = max(p.factor for p in passes) if self._bounded else 1e6
        self._earlier = Pass(reach, 1, most, max_per_hole=0) if most else None
        self._warn_of_method(reach)

    def realisations(self, blocks: Blocks, count: int) -> Floats:
        """A row for each block. One that is not simulated is NaN."""
        grades = np.full((len(blocks), count), np.nan)
        for drawn in self.draw(blocks, count):
            grades[drawn.rows] = drawn.grades[drawn.cell]
        return grades

    def draw(
        self, blocks: Blocks, count: int, progress: Callable[[float], None] = lambda share: None
    ) -> Iterator[Drawn]:
        """The blocks, a few at a time, in an order that does not depend on their own."""
        if not 1 <= count <= MOST_VALUES / max(len(blocks), 1):
            raise InputError(
                "{count:,} realisations of {blocks:,} blocks cannot be made: the product must be "
                "from 1 to {limit:,}. Limit the blocks to a domain or a pit, or ask for fewer.",
                count=count,
                blocks=len(blocks),
                limit=MOST_VALUES,
            )
        grounds, done = list(self._grounds(blocks)), 0
        total = sum(len(ground.lattice) for ground, _, _ in grounds)
        for ground, rows, at in grounds:
            order, held = np.argsort(at, kind="stable"), np.bincount(at)
            starts, size = np.cumsum(held) - held, len(ground.lattice)

            def advance(share: float, done: int = done, size: int = size) -> None:
                progress((done + share * size) / total)

            stream = realise(ground, count, self.shared_path, self.threads, advance)
            for cells, grades, scores in stream:
                cell = np.repeat(np.arange(len(cells)), held[cells])
                own = rows[order[starts[cells][cell] + counting(held[cells])]]
                yield Drawn(ground, cells, grades, scores, own, cell)
            done += size

    def _fitted(self, scores: Samples, log: Log) -> Variogram | None:
        try:
            return prepare.fitted(scores, self.name, log, self.threads)
        except InputError as error:
            log.add(error.message, True)
            return None

    def _warn_of_method(self, reach: float) -> None:
        if self._earlier is None:
            self.log.warn(
                "No block conditions another, so each block's own figures hold, but the risk of "
                "any total is far too small."
            )
        elif self.variant.as_point or self.variant.by_grade:
            self.log.warn(
                "This variant is for comparison. It biases the grades or understates the risk of "
                "totals, so report from the recommended one."
            )
        for (group,) in filter(None, self.kriging.groups):
            ranges = group.variogram.reach() if group.variogram else None
            if ranges and self._bounded:
                search = group.neighbourhood.ellipsoid
                longest = np.linalg.norm(search.metric @ np.linalg.inv(ranges.metric), 2) / reach
                if longest > 1.05:
                    self.log.about(subject(self.name, group.domain)).warn(
                        "The search reaches only {share:.0%} of the range. Continuity beyond it "
                        "is lost, which understates the risk of totals. Lengthen the radii, or "
                        "leave them empty.",
                        share=1 / longest,
                    )

    def _grounds(self, blocks: Blocks) -> Iterator[tuple[Ground, Ints, Ints]]:
        """Each with its blocks' rows, and their places in its lattice."""
        code, lacking = self.kriging.domain_of(blocks), np.ones(len(blocks), dtype=bool)
        for k, groups in enumerate(self.kriging.groups):
            rows = np.flatnonzero(code == k)
            if not (groups and len(rows) and (model := groups[0].variogram)):
                continue
            lacking[rows], group = False, groups[0]
            rows = rows[self._informed(group, blocks.centre[rows])]
            if len(rows):
                lattice, at = Lattice.of(blocks[rows])
                ground = Ground(
                    lattice,
                    self.nodes,
                    compile_model(model),
                    group,
                    self.conditional,
                    indexed(self.transforms[group.domain]),
                    self.variant,
                    self._earlier,
                    derived(self.seed, name_key(group.domain)),
                )
                yield ground, rows, at
        if lacking.any():
            names = sorted(set(labels([""]) if blocks.domain is None else blocks.domain[lacking]))
            self.log.warn(
                "{count:,} blocks are NULL because their domain has no samples or no variogram: "
                "{domains}.",
                count=int(lacking.sum()),
                domains=listing(f"'{name}'" for name in names),
            )

    def _informed(self, group: Group, centres: Floats) -> Flags:
        if not self._demanding:
            return np.ones(len(centres), dtype=bool)
        met = np.concatenate(
            [np.diff(f.start) > 0 for _, f in group.neighbourhood.batches(centres)]
        )
        if not met.all():
            self.log.about(subject(self.name, group.domain)).info(
                "{count:,} blocks miss the search's minima, and are NULL.", count=int((~met).sum())
            )
        return met
