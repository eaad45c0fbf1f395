"""Tonnage: the part of each block within some boundaries, and totals by bench."""

from __future__ import annotations

from collections.abc import Mapping
from enum import Enum, auto

import numpy as np

from ... import engine
from ...engine.core.arrays import Columns
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, place
from ...engine.resources.rock import Rock, counted_fraction, weigh, whole_volume
from ...engine.resources.totals import BenchTotals
from ...engine.volumes.approximate_methods import (
    MOST_PER_SIDE,
    PATTERN_TITLES,
    NeedleMethod,
    NeedlePattern,
    SubCellMethod,
    VolumeMethod,
)
from ...engine.volumes.method_comparison import MethodComparison
from ...layers.read.block_contents import Grades, read_densities
from ...layers.read.blocks import BlockLayer, Tile
from ...layers.read.tonnage_checks import TOLERANCE
from ...layers.read.tonnage_fields import ASSUMED, FRACTION
from ...layers.write.new_fields import Change
from ...study.field_roles import FieldRole, Meaning
from ...study.form_layout import Topic
from ..framework.algorithm import Algorithm
from ..framework.block_stream import map_blocks, read_tiles
from ..framework.form import Form
from ..framework.input_kinds import Choice, Count, Flag
from ..framework.output_kinds import ExtraLayerOutput, Figure, LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS, SUFFIX
from ..parameters.block_contents import reported_units
from ..parameters.boundaries import Boundaries, declare_boundaries
from ..parameters.density import declare_density, read_density
from ..parameters.domains import declare_domains, has_domains, read_domains
from ..parameters.grades import GRADE_FIELDS, declare_grade_units, read_grade_fields
from . import SECTION
from .cut_solid import CUT_CAUTION, GROUND_TRACES, check_cut
from .tonnage_output import AirEstimates, TonnageFields
from .tonnage_pit import WASTE_DENSITY, pit_totals


class Method(Enum):
    """How the part of a block that is within the boundaries is measured."""

    EXACT = auto()
    NEEDLES = auto()
    CENTROID = auto()
    SUB_BLOCKS = auto()


DENSITY_ASSUMED = Flag(
    "DENSITY_ASSUMED",
    Message("The density is assumed, not measured"),
    hint=Message("For a density that is given as a number. A statement then says so at its top."),
)
METHOD = Choice(
    "METHOD",
    Message("Method"),
    {
        Method.EXACT: Message("Exact"),
        Method.NEEDLES: Message("Needles"),
        Method.CENTROID: Message("Centroid"),
        Method.SUB_BLOCKS: Message("Sub-blocks"),
    },
    hint=Message(
        "How the fraction of each block is measured. Use the exact method, "
        "unless you must match another program."
    ),
)
NEEDLES = Count(
    "NEEDLES",
    Message("Needles, or sub-blocks, along each side"),
    default=10,
    least=1,
    most=MOST_PER_SIDE,
    hint=Message("For the methods that use them. More are slower, and closer to the exact result."),
)
PATTERN = Choice(
    "PATTERN",
    Message("Positions of the needles"),
    dict(zip(NeedlePattern, PATTERN_TITLES, strict=True)),
)
KEEP_ALL = Flag(
    "KEEP_ALL",
    Message("Keep blocks that are wholly outside"),
    hint=Message("They are written with a fraction of 0."),
)
OUTPUT = LayerOutput("OUTPUT", Message("Blocks with tonnes"), kind=LayerKind.VectorPolygon)
BENCHES = LayerOutput("BENCHES", Message("Tonnage by bench"), optional=True)
COMPARISON = ExtraLayerOutput("COMPARISON", Message("Every method against the exact one"))
BELOW_UNCOVERED_VOLUME = Figure(
    "BELOW_UNCOVERED_VOLUME", Message("Volume that the 'below' surface does not cover (m³)")
)
ABOVE_UNCOVERED_VOLUME = Figure(
    "ABOVE_UNCOVERED_VOLUME", Message("Volume that the 'above' surface does not cover (m³)")
)
TOTAL_VOLUME = Figure("VOLUME", Message("Volume (m³)"))
TOTAL_TONNES = Figure("TONNES", Message("Tonnes"))


class Tonnage(Algorithm):
    key = "tonnage"
    section = SECTION
    title = Message("Tonnage by bench")
    keywords = Message(
        "tonnes, volume, metal, grade, partial blocks, topography, pit, solid, lease, needles"
    )
    explanation = Message(
        "Gives the tonnes, grade and metal that lie below a surface, above a surface, inside a "
        "solid, outside old workings and within a lease, in any combination. Each block gets its "
        "fraction, volume (m³) and tonnes, and a table adds them up by bench.\n\n"
        "Fractions are exact: triangles are clipped to the blocks. Needles, the centroid rule and "
        "sub-blocks are there to match other programs, and one table compares them all.\n\n"
        "Where several boundaries cross one block their fractions do not multiply, so give them "
        "all in one run. For the same reason, blocks that have a row for each domain need their "
        "domain solids again, under the advanced parameters.\n\n"
        "Grades are weighted by tonnes. Tonnes with no estimate stand in a column of their own, "
        "and never dilute a grade. Metal needs the grade's unit, which is read from a name such "
        "as Zn_pct or Au_gpt, or stated. It is in tonnes for %, and otherwise in kg and troy "
        "ounces."
    )

    def declare(self, form: Form) -> None:
        form.add(BLOCKS)
        declare_boundaries(form)
        declare_density(form, Message("With a density field too, this fills its blanks."))
        form.add(GRADE_FIELDS)
        declare_grade_units(form)
        form.advanced.add(
            DENSITY_ASSUMED, WASTE_DENSITY, METHOD, NEEDLES, PATTERN, KEEP_ALL, SUFFIX
        )
        form.show_if(METHOD, [Method.NEEDLES], PATTERN)
        declare_domains(form.on(Topic.DOMAINS))
        form.advanced.add(GROUND_TRACES)
        form.add(OUTPUT, BENCHES, COMPARISON, CUT_CAUTION)
        form.add(TOTAL_VOLUME, TOTAL_TONNES, BELOW_UNCOVERED_VOLUME, ABOVE_UNCOVERED_VOLUME)

    def execute(self, run: Run) -> Results:
        layer = BlockLayer(run[BLOCKS])
        weighing = _Weighing(run, layer)
        comparison = weighing.comparison
        compared = comparison.methods if comparison else ()
        region = weighing.boundaries.region(_domains(run, layer), _method(run), compared)
        weighing.output.add_constants(pit_totals(run, layer, weighing.boundaries, region))
        tiles = read_tiles(run, layer, weighing.fields_to_read, layer.domain_field)
        shown = next(iter(weighing.grades.names), weighing.output.new[FRACTION])
        map_blocks(run, layer, region, weighing.add, weighing.output.kinds, shown, tiles=tiles)

        layer.refuse_doubled()
        uncovered = weighing.boundaries.report()
        weighing.density.report(run.log)
        weighing.grades.report(run.log)
        total = weighing.totals.total()
        _log_total(run, layer, total, weighing.grades.names)
        weighing.air.report(run.log)
        run.outputs.offer(BENCHES, weighing.totals.table)
        if comparison:
            run.outputs.write(COMPARISON, comparison.table())
        return {
            CUT_CAUTION: check_cut(run, run.frame(layer.source.crs), total["volume"], layer.unit),
            TOTAL_VOLUME: total["volume"],
            TOTAL_TONNES: total["tonnes"],
            BELOW_UNCOVERED_VOLUME: uncovered["BELOW"],
            ABOVE_UNCOVERED_VOLUME: uncovered["ABOVE"],
        }


class _Weighing:
    """Takes each measured tile to the engine's `weigh`, and its rock to the totals and output."""

    def __init__(self, run: Run, layer: BlockLayer) -> None:
        self._layer = layer
        self.density = read_density(run, layer)
        weighed_by = self.density.field or (ASSUMED if run[DENSITY_ASSUMED] else "")
        self.output = TonnageFields(run, layer, weighed_by, keep_all=run[KEEP_ALL])
        units = reported_units(run, layer, read_grade_fields(run, layer))
        for name, unit in units.items():
            if unit:
                run.meanings[name] = Meaning(FieldRole.GRADE, unit.symbol)
        self.grades = Grades(list(units), units)
        self.totals = BenchTotals(units)
        self.boundaries = Boundaries(run, layer)
        self.comparison = MethodComparison(run[NEEDLES]) if run.outputs.wanted(COMPARISON) else None
        self.air = AirEstimates(run, layer)
        self.fields_to_read = [*self.grades.names, *self.air.fields]
        if self.density.field:
            self.fields_to_read.append(self.density.field)

    def add(self, tile: Tile, measured: Columns) -> Change:
        """Adds a tile, with what the `Region` has `measured` in it, and gives the rows to write."""
        if self._layer.share_field:
            _check_shares(tile, measured)
        fraction = counted_fraction(measured, tile.share)
        density = read_densities(tile, self.density, (measured["exact"] > 0) | (fraction > 0))
        rock = weigh(tile.blocks, fraction, density, unit=self._layer.unit)
        grades = self.grades.rock(tile, rock.volume, rock.tonnes).grades
        restored = self.air.restored(tile)
        grades = {name: restored.get(name, values) for name, values in grades.items()}
        rock = Rock(rock.volume, rock.tonnes, grades)
        self.totals.add(tile.bench, rock)

        whole = whole_volume(tile.blocks, self._layer.unit)
        row_volume = whole * tile.share
        self.boundaries.add(measured, row_volume)
        if self.comparison:  # a fraction that was measured with the domains is of the whole block
            self.comparison.add(measured, whole if "share" in measured else row_volume, density)
        return self.output.change(tile, fraction, density, rock, restored)


def _domains(run: Run, layer: BlockLayer) -> engine.Domains | None:
    if not has_domains(run):
        return None
    if not layer.share_field:
        raise InputError(
            "The domain solids and surfaces are only for blocks that have a row for each "
            "domain. Clear them, or give a solid as the one to be inside."
        )
    return read_domains(run, run.frame(layer.source.crs), layer.source.rows.sourceExtent())


def _method(run: Run) -> VolumeMethod:
    count = run[NEEDLES]
    method = {
        Method.EXACT: None,
        Method.NEEDLES: NeedleMethod(count, run[PATTERN]),
        Method.CENTROID: SubCellMethod(1),
        Method.SUB_BLOCKS: SubCellMethod(count),
    }[run[METHOD]]
    if method:
        run.log.warn("The fractions are approximate. Method: {method}.", method=method)
    return method


def _check_shares(tile: Tile, measured: Columns) -> None:
    """Refuses shared blocks that a boundary crosses, unless their domains were measured again.

    A share does not say where in its block a domain is. Only the domain's own boundaries do.
    """
    if "share" in measured:
        wrong = np.abs(measured["share"] - tile.share) > TOLERANCE
        if wrong.any():
            at = int(wrong.argmax())
            raise InputError(
                "{layer}: Row {row} has a share of {share:.4f}, and the domain solids and "
                "surfaces give {found:.4f}. Give those that coded the blocks, with the same names "
                "and priority.",
                layer=tile.table.name,
                row=tile.table.rows[at],
                share=tile.share[at],
                found=measured["share"][at],
            )
        return
    crossed = (tile.share < 1) & (measured["exact"] > 0) & (measured["exact"] < 1)
    if crossed.any():
        raise InputError(
            "{layer}: A boundary crosses the block at {place}, which several domains share, and "
            "fractions do not multiply. Under the advanced parameters, give the domain solids and "
            "surfaces that coded the blocks.",
            layer=tile.table.name,
            place=place(tile.blocks.centre[crossed.argmax()]),
        )


def _log_total(run: Run, layer: BlockLayer, total: Mapping[str, float], grades: list[str]) -> None:
    run.log.info(
        "{blocks:,.0f} of {count:,} blocks hold {volume:,.1f} m³ and {tonnes:,.1f} t.",
        blocks=total["blocks"],
        count=layer.count,
        volume=total["volume"],
        tonnes=total["tonnes"],
    )
    if not total["blocks"]:
        run.log.warn(
            "No block is within the boundaries. Check that below and above are not swapped."
        )
        return
    for name in grades:
        log = run.log.about(name)
        lacking = total[f"{name}_unestimated_t"]
        if not np.isnan(total[name]):
            log.info(
                "{tonnes:,.1f} t at a grade of {grade:.5g}.",
                tonnes=total["tonnes"] - lacking,
                grade=total[name],
            )
            if f"{name}_metal_t" in total:
                log.info("{metal:,.1f} t of metal.", metal=total[f"{name}_metal_t"])
            elif f"{name}_metal_kg" in total:
                log.info(
                    "{kg:,.1f} kg of metal, or {oz:,.0f} troy ounces.",
                    kg=total[f"{name}_metal_kg"],
                    oz=total[f"{name}_metal_oz"],
                )
        if lacking:
            log.warn(
                "{tonnes:,.1f} t ({share:.1%}) have no estimate, and are in neither the grade nor "
                "the metal.",
                tonnes=lacking,
                share=lacking / total["tonnes"],
            )
