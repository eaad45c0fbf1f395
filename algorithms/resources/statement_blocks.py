"""Reads a block layer for a statement: its grades, tonnes, classes and domains."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from qgis.core import QgsCoordinateReferenceSystem

from ...engine.core.arrays import Floats, Ints, floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, listing
from ...engine.core.tile_runner import LARGE_TILE
from ...engine.core.units import GradeUnit
from ...engine.resources.rock import Rock
from ...layers.read.blocks import BlockLayer, Tile
from ...study.estimate_names import grade_of
from ...study.history import read_steps
from ..framework.block_stream import read_tiles
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from ..parameters.block_contents import reported_units
from ..parameters.classes import read_classes
from ..parameters.cutoff_grade import CUTOFF_EXPRESSION, CUTOFF_FIELD, Equivalent, first_grade
from ..parameters.density import DENSITY, DENSITY_FIELD
from ..parameters.grades import GRADE_FIELDS, read_cutoffs, read_grade_fields
from .mining_limits import find_pit, find_shapes
from .statement_values import Values, every_valuation, find_values
from .valued_contents import ValuedContents


class StatementBlocks:
    """A run's block layer, with all that an engine `Statement` needs to know of it."""

    def __init__(self, run: Run, domain: str | None) -> None:
        self._run = run
        self.layer = layer = BlockLayer(run[BLOCKS])
        fields, self.grade, self.equivalent = _read_grades(run, layer)
        self._returns = [name for name in fields if name in every_valuation(layer)]
        """The fields of NSR to report. They are money, and have no unit of grade."""
        grade_units = reported_units(run, layer, [f for f in fields if f not in self._returns])
        self.units = {name: grade_units.get(name) for name in fields}
        self.values = find_values(run, layer, needed=False)
        self.contents = ValuedContents(run, layer, grade_units, self.values)
        if self.equivalent:
            self.units = {self.grade: GradeUnit.in_name(self.grade), **self.units}
        self.pit = find_pit(run, layer, self.contents.fraction)
        self.shapes = find_shapes(run, layer)
        self.cutoff_field = self.grade
        self.cutoffs = read_cutoffs(run) or [0.0]
        """The first is the one that the statement is headed by."""
        wants_break_even = bool(self.pit) and not read_cutoffs(run)
        self.break_even: tuple[float, float] | None = None
        """The least and the greatest processing cost, if each block has its own as its cutoff."""
        if wants_break_even and (values := find_values(run, layer, needed=True)):
            self._cut_at_break_even(values)
        if not self.contents.weighed:
            raise InputError("Tonnes need a density. Give a number, or choose a field.")
        self.classes = read_classes(run, layer)
        self.code = self.classes.code if self.classes else None
        self.domain = layer.heading(domain) if domain else None

    @property
    def has_cutoff(self) -> bool:
        """Whether the cutoff applies to any rock. It does not if only underground shapes count."""
        return bool(self.pit or not self.shapes)

    def _cut_at_break_even(self, values: Values) -> None:
        self.break_even = values.costs(self.layer)
        self.cutoffs = [self.break_even[0]]
        self.cutoff_field = values.nsr
        self._returns.append(values.nsr)
        self.units[values.nsr] = None

    def tiles(self, also: Sequence[str] = ()) -> Iterator[tuple[Tile, Rock, Ints | None]]:
        """Each tile, with its rock and any classes. Faults of the whole layer are told last."""
        fields = [*self.contents.fields, *self._returns, *also]
        for excavation in filter(None, [self.pit, self.shapes]):
            fields += excavation.fields
        if self.values:
            fields += [self.values.nsr, self.values.cost]
        if self.equivalent:
            fields += self.equivalent.fields
        if self.classes:
            fields.append(self.classes.field)
        for tile in read_tiles(
            self._run, self.layer, fields, self.domain, most=LARGE_TILE, until=0.85
        ):
            rock = self.contents.of(tile)
            returns = {name: tile.table.numbers(name) for name in self._returns}
            rock = replace(rock, grades={**rock.grades, **returns})
            if self.equivalent:
                rock = self.equivalent.added(tile, rock)
            yield tile, rock, self.classes.of(tile) if self.classes else None
        self.contents.report()

    def density_is_assumed(self) -> bool:
        """Whether nobody measured the density, even if a reblocking has since put it in a field."""
        if self.contents.density_is_assumed:
            return True
        if DENSITY in self._run or DENSITY_FIELD in self._run:
            return False
        reblocked = False
        for step in self._run.provenance(self.layer.source).lineage():
            if step.parameters.get(DENSITY.name) or step.parameters.get(DENSITY_FIELD.name):
                return reblocked and step.parameters.get("DENSITY_ASSUMED") is True
            reblocked |= step.algorithm == "orekrige:reblock"
        return False

    def holes_without_assays(self) -> dict[str, Floats]:
        """The traces that the latest compositing in the layer's history left out, in its CRS."""
        for step in reversed(read_steps(self.layer.source.history)):
            if holes := step.facts.get("holes_without_assays"):
                crs = QgsCoordinateReferenceSystem.fromWkt(holes["crs"])
                frame = self._run.frame(self.layer.source.crs)
                return {
                    name: frame.adopt(floats(trace), crs, Log.silent())
                    for name, trace in holes["traces"].items()
                }
        return {}


def _read_grades(run: Run, layer: BlockLayer) -> tuple[list[str], str, Equivalent | None]:
    """The fields to report, the grade that the cutoff applies to, and any expression for that."""
    fields = read_grade_fields(run, layer)
    cutoff_field = run.get(CUTOFF_FIELD)
    if expression := run.get(CUTOFF_EXPRESSION):
        if cutoff_field:
            raise InputError("The cutoff applies to a field or to an expression. Clear one.")
        equivalent = Equivalent(run, layer, expression)
        return fields, equivalent.name, equivalent
    if cutoff_field:
        cutoff_field = layer.heading(cutoff_field)
        return list(dict.fromkeys([cutoff_field, *fields])), cutoff_field, None
    if not fields:
        raise InputError("Choose the grades to report.")
    stem = f"{grade_of(fields[0])}_".casefold()
    rivals = [name for name in fields if name.casefold().startswith(stem)]
    if len(rivals) > 1 and not run[GRADE_FIELDS]:
        raise InputError(
            "{layer}: It has several estimates of one grade: {names}. Choose the grades to report.",
            layer=layer.name,
            names=listing(rivals),
        )
    return fields, first_grade(run, fields, read_cutoffs(run)), None
