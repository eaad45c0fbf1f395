"""Reads a statement's blocks by its own rules, and counts them again in each realisation."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from functools import partial

import numpy as np

from ...engine.core.arrays import Columns, Ints, ints
from ...engine.core.errors import InputError
from ...engine.core.messages import listing
from ...engine.core.tile_runner import LARGE_TILE
from ...engine.resources.classes import ResourceClass
from ...engine.simulation.statement_risk import LimitedRock, StatementRisk
from ...layers.read.blocks import BlockLayer, Tile
from ..framework.run import Run
from ..parameters.density import DENSITY, DENSITY_FIELD
from ..parameters.density_formula import read_density_formulas
from ..resources.comparison_settings import Model
from ..resources.statement_blocks import StatementBlocks
from ..resources.statement_run import StatementRun, refuse_other_blocks
from ..resources.statement_tally import Tally, add_missing_rock, empty_resource, own_cutoffs
from .realised_density import RealisedDensity
from .realised_grades import RealisedGrades

_READ = 0.15
"""The part of the progress bar that reading the statement's blocks takes."""
_COUNTED = 0.75
"""The part that the realisations take."""
_DECIMALS = 3
"""Blocks whose centres and sizes agree to so many decimals are the same."""


class StatedBlocks:
    """The rows of a statement's blocks that are in its pit or its shapes, or else all of them.

    Those rows are held in memory, and the `simulated` layer is streamed past them. Of its fields,
    only the `names` may be realisations.
    """

    def __init__(self, run: Run, stated: Model, simulated: BlockLayer, names: list[str]) -> None:
        self._run = run
        self._simulated = simulated
        self.statement_run = StatementRun(run, stated, 0, _READ)
        self.model = model = StatementBlocks(self.statement_run, None)
        self.grades = RealisedGrades(model, names)
        self.grades.refuse_unsimulated(simulated.name)
        self.density = self._read_density()
        """None if it is the same in every realisation."""
        self._domain = self._shared_domain()
        self._numbers: dict[tuple[object, ...], int] = {}
        """A number for each block, or for each of its domains, by its `_places`."""
        tally = Tally(model)
        rocks, inputs, numbers = zip(*self._read(tally), strict=True)
        self.resource, self.mining = tally.finish()
        refuse_other_blocks(stated, self.resource)
        self._rock = LimitedRock.joined(rocks)
        self._inputs = {name: np.concatenate([part[name] for part in inputs]) for name in inputs[0]}
        self._number_of_row = np.concatenate(numbers)
        self.grades.refuse_other_prices(self._inputs)

    def risk(self) -> StatementRisk:
        """Reads the realisations, and gives the statement in each."""
        grades = self.grades
        empty = partial(empty_resource, self.model)
        risk = StatementRisk(self.resource, empty, grades.count, grades.varying)
        is_found = np.zeros(len(self._number_of_row), dtype=bool)
        fields = [name for names in grades.drawn.values() for name in names[: grades.count]]
        simulated = self._simulated
        expected = simulated.source.rows.featureCount()
        # Each tile is counted once in every realisation, so they are large however few the rows.
        with closing(simulated.tiles(LARGE_TILE, fields)) as tiles:
            for tile in tiles:
                rows, tile_rows = self._matches(tile)
                is_found[rows] = True
                if len(rows):
                    self._add(risk, rows, self._realisations(tile, tile_rows))
                share = simulated.count / max(expected, simulated.count)
                self._run.progress(_READ + _COUNTED * share)
        simulated.refuse_doubled()
        if len(is_found) and not is_found.any():
            raise InputError(
                "{layer}: None of its blocks is one of the statement's. Simulate the same blocks "
                "that were estimated, with the same size and the same domains.",
                layer=simulated.name,
            )
        if len(rest := np.flatnonzero(~is_found)):
            nothing = dict.fromkeys(grades.drawn, np.full(len(rest), np.nan))
            self._add(risk, rest, iter([nothing] * grades.count))
        for resource in risk.own:
            add_missing_rock(self.model, resource)
        return risk

    def _read_density(self) -> RealisedDensity | None:
        formulas = read_density_formulas(self._run)
        if formulas is None:
            return None
        if DENSITY in self.statement_run and DENSITY_FIELD not in self.statement_run:
            self._run.log.info("The statement has one density, so the formulas are not used.")
            return None
        density = RealisedDensity(formulas, self.model.layer, self.grades.drawn)
        if density.estimates:
            return density
        self._run.log.warn(
            "The density follows {names}, which the statement does not take from any realisations. "
            "So it stays as it is.",
            names=listing(formulas.grades),
        )
        return None

    def _shared_domain(self) -> str | None:
        """The statement's field of domains, if a simulated block has a row for each of its own."""
        theirs = self._simulated.domain_field
        return self.model.layer.heading(theirs) if theirs else None

    def _read(self, tally: Tally) -> Iterator[tuple[LimitedRock, Columns, Ints]]:
        """Each tile's limited rock, with the inputs and the number of each of those rows."""
        also = [*self.grades.fields, *filter(None, [self._domain])]
        also += self.density.fields if self.density else []
        for tile, rock, classes in self.model.tiles(also):
            placed = tally.add(tile, rock, classes)
            count = len(rock.volume)
            costs = own_cutoffs(self.model, tile, classes)
            limited = LimitedRock(
                *placed,
                np.full(count, ResourceClass.UNCLASSIFIED) if classes is None else classes,
                np.full(count, -np.inf) if costs is None else costs,
            )
            rows = np.flatnonzero(placed.rows)
            inputs = self.grades.inputs(tile, rock)
            inputs |= self.density.inputs(tile) if self.density else {}
            inputs = {name: values[rows] for name, values in inputs.items()}
            places = _places(tile, self._domain)
            numbers = [self._numbers.setdefault(places[row], len(self._numbers)) for row in rows]
            yield limited[rows], inputs, ints(numbers)

    def _matches(self, tile: Tile) -> tuple[Ints, Ints]:
        """The statement's rows that a simulated tile holds, and the tile's row for each."""
        places = _places(tile, self._simulated.domain_field)
        unknown = len(self._numbers)
        tile_row = np.full(unknown + 1, -1)
        tile_row[[self._numbers.get(place, unknown) for place in places]] = np.arange(len(places))
        tile_rows = tile_row[self._number_of_row]
        rows = np.flatnonzero(tile_rows >= 0)
        return rows, tile_rows[rows]

    def _realisations(self, tile: Tile, rows: Ints) -> Iterator[Columns]:
        drawn = self.grades.drawn
        for number in range(self.grades.count):
            yield {name: tile.table.measured(drawn[name][number])[rows] for name in drawn}

    def _add(self, risk: StatementRisk, rows: Ints, realisations: Iterator[Columns]) -> None:
        rock = self._rock[rows]
        inputs = {name: values[rows] for name, values in self._inputs.items()}
        is_lacking = np.zeros(len(rows), dtype=bool)
        density = self.density.of(inputs) if self.density else 1.0
        for number, drawn in enumerate(realisations):
            realised = self.grades.of(inputs, drawn)
            heavier = self.density.of(realised) / density if self.density else 1.0
            risk.add(number, rock, {name: realised[name] for name in self.model.units}, heavier)
            is_lacking |= self.grades.lacking(inputs, drawn)
        if is_lacking.any():
            risk.note_unsimulated(rock[is_lacking])


def _places(tile: Tile, domain: str | None) -> list[tuple[object, ...]]:
    """What tells each row from any other: its centre, its size and any domain."""
    boxes = np.round([*tile.blocks.centre.T, *tile.blocks.size.T], _DECIMALS).tolist()
    domains = [tile.table.names(domain).tolist()] if domain else []
    return list(zip(*boxes, *domains, strict=True))
