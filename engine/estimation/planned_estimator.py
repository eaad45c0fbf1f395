"""Estimates each grade in each domain by a method of its own, into one result for each grade."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from itertools import chain, product

import numpy as np

from ..blocks.discretisation import Nodes
from ..core.arrays import Floats
from ..core.errors import InputError
from ..core.messages import Log, Message
from ..core.names import name_key
from ..covariance.structures import Shape, Structure
from ..covariance.variogram_model import Variogram, Variograms, most_specific, subject
from ..samples.samples import Samples
from ..search.neighbours import Neighbours
from ..search.rules import Search
from ..search.sample_groups import SampleGroup
from .cell_methods import CellMethod, Method
from .estimator import Batch, BatchEstimates, BatchEstimator, Estimator
from .inverse_distance import InverseDistance
from .kriging import Kriging, SimpleKriging
from .nearest_neighbour import NearestNeighbour
from .result_names import KRIGING_RESULTS

Cell = tuple[str, str]
"""A variable and a domain."""
_NO_SHAPE = Variogram(Structure(Shape.NUGGET, 1.0))


class PlannedEstimator(Estimator):
    """A job that gives `<variable>_est`, by the method that `plan` has for each domain.

    The plan's keys are (variable, domain), where an empty name stands for any. What it does not
    name is estimated by ordinary kriging, with the very results of `Kriging`.

    Inverse distance and nearest neighbour work at the block's centre. Their search still takes its
    shape from the variogram, if there is one, and their kriging diagnostics are NaN.
    """

    tag = "est"
    diagnostics = KRIGING_RESULTS

    def __init__(
        self,
        samples: Samples,
        variograms: Variograms,
        plan: Mapping[Cell, CellMethod],
        search: Search | None = None,
        *,
        nodes: Nodes = (4, 4, 2),
        positive_weights: bool = False,
        log: Log | None = None,
    ) -> None:
        self._plan = plan
        self._variograms = variograms
        self._positive_weights = positive_weights
        self._estimators: dict[SampleGroup, Estimator] = {}
        super().__init__(samples, variograms, search, nodes, _each_line_once(log or Log()))

    def make_groups(self, variograms: Variograms | None, log: Log) -> list[list[SampleGroup]]:
        """Makes an estimator for each method, and takes their groups for its own."""
        domains = self.domains.names if self.domains else [""]
        every_cell = frozenset(product(self.variables, domains))
        methods = {
            cell: most_specific(self._plan, *cell) or CellMethod()
            for cell in product(self.variables, domains)
        }
        skipped = {cell for cell, how in methods.items() if how.method is Method.NOT_ESTIMATED}
        self.search = replace(self.search, skipped=self.search.skipped | skipped)
        groups: list[list[SampleGroup]] = [[] for _ in domains]
        for how, cells in self._cells_by_method(methods, log):
            search = replace(self.search, skipped=every_cell.difference(cells))
            estimator = self._estimator(how, cells, search, log)
            for own, theirs in zip(groups, estimator.groups, strict=True):
                own.extend(theirs)
            self._estimators.update(dict.fromkeys(chain(*estimator.groups), estimator))
        return groups

    def tag_of(self, group: SampleGroup) -> str:
        return self._estimators[group].tag

    def batch_estimator(self, group: SampleGroup, size: Floats, azimuth: float) -> BatchEstimator:
        estimator = self._estimators[group]
        estimate = estimator.batch_estimator(group, size, azimuth)
        if estimator.diagnostics:
            return estimate

        def with_blank_diagnostics(batch: Batch, neighbours: Neighbours) -> BatchEstimates:
            blank = np.full((len(self.diagnostics), len(batch.centre)), np.nan)
            return estimate(batch, neighbours)._replace(diagnostics=blank)

        return with_blank_diagnostics

    def _cells_by_method(
        self, methods: Mapping[Cell, CellMethod], log: Log
    ) -> list[tuple[CellMethod, list[Cell]]]:
        """The cells that can share an estimator. One with a stated mean is alone."""
        borrowers = {name_key(borrower) for borrower, _, _ in self.search.soft}
        shared: dict[tuple[CellMethod, Cell | None], list[Cell]] = {}
        for name in self.variables:
            cells = [cell for cell in methods if cell[0] == name]
            cells = [cell for cell in cells if cell not in self.search.skipped]
            if methods and not cells:
                raise InputError(
                    "The plan estimates '{name}' in no domain. Choose an estimator for it, or take "
                    "it out of the grades.",
                    name=name,
                )
            sampled = self.samples.by_domain(name)
            for cell in cells:
                how = methods[cell]
                cell_log = log.about(subject(*cell))
                if cell[1] in sampled or name_key(cell[1]) in borrowers:
                    cell_log.info("Estimator: {method}.", method=how.method.title)
                    shared.setdefault((how, None if how.mean is None else cell), []).append(cell)
                else:
                    cell_log.warn("No sample has a value, so it is not estimated.")
        return [(how, cells) for (how, _), cells in shared.items()]

    def _estimator(self, how: CellMethod, cells: list[Cell], search: Search, log: Log) -> Estimator:
        samples = replace(self.samples, values={name: self.observed(name) for name, _ in cells})
        models = self._variograms
        shapes = Variograms({cell: models.find(*cell) or _NO_SHAPE for cell in cells})
        match how.method:
            case Method.SIMPLE_KRIGING:
                mean = how.mean
                return SimpleKriging(samples, models, search, mean=mean, nodes=self.nodes, log=log)
            case Method.INVERSE_DISTANCE:
                return InverseDistance(samples, search, power=how.power, shapes=shapes, log=log)
            case Method.NEAREST_NEIGHBOUR:
                return NearestNeighbour(samples, search, shapes=shapes, log=log)
        positive = self._positive_weights
        return Kriging(
            samples, models, search, nodes=self.nodes, positive_weights=positive, log=log
        )


def _each_line_once(log: Log) -> Log:
    """A log that drops what several estimators all say about the same samples."""
    said: set[str] = set()

    def pass_on(message: Message, warning: bool) -> None:
        if str(message) not in said:
            said.add(str(message))
            log.add(message, warning)

    return Log(pass_on)
