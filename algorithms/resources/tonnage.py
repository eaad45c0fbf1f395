"""Tonnage: the part of each block within some boundaries, and totals by bench."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from enum import Enum, auto

import numpy as np

from ...engine.core.arrays import Columns
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, place
from ...engine.resources.totals import BenchTotals
from ...engine.volumes.approximate_methods import (
    MOST_PER_SIDE,
    PATTERN_TITLES,
    NeedleMethod,
    NeedlePattern,
    SubCellMethod,
    VolumeMethod,
)
from ...engine.volumes.method_comparison import Comparison
from ...layers.read.block_contents import Grades
from ...layers.read.blocks import BlockLayer, Tile
from ...layers.read.tonnage_fields import (
    ASSUMED,
    DENSITY_USED,
    FRACTION,
    TOLERANCE,
    TONNES,
    VOLUME,
    WEIGHED_BY,
)
from ...layers.write.new_fields import Change
from ...study.estimate_names import diagnostic_name
from ...study.field_roles import FieldRole, Meaning
from ...study.history import PART_COUNTS
from ..framework.algorithm import Algorithm
from ..framework.block_stream import map_blocks, read_tiles
from ..framework.form import Form
from ..framework.input_kinds import Choice, Count, Flag
from ..framework.output_kinds import ExtraLayerOutput, Figure, LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS, SUFFIX
from ..parameters.block_contents import reported_units
from ..parameters.boundaries import BELOW, Boundaries, declare_boundaries, limit_fields
from ..parameters.density import declare_density, read_density
from ..parameters.domains import declare_domains, has_domains, read_domains
from ..parameters.grades import (
    GRADE_FIELDS,
    declare_grade_units,
    read_grade_fields,
)
from . import SECTION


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
)
NEEDLES = Count(
    "NEEDLES",
    Message("Needles, or sub-blocks, along each side"),
    default=10,
    least=1,
    most=MOST_PER_SIDE,
)
PATTERN = Choice(
    "PATTERN",
    Message("Needles stand at"),
    dict(zip(NeedlePattern, PATTERN_TITLES, strict=True)),
)
KEEP_ALL = Flag("KEEP_ALL", Message("Keep blocks that are wholly outside"))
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
        rare = form.advanced
        rare.add(DENSITY_ASSUMED, METHOD, NEEDLES, PATTERN, KEEP_ALL, SUFFIX)
        declare_domains(rare)
        form.add(OUTPUT, BENCHES, COMPARISON)
        form.add(TOTAL_VOLUME, TOTAL_TONNES, BELOW_UNCOVERED_VOLUME, ABOVE_UNCOVERED_VOLUME)

    def execute(self, run: Run) -> Results:
        layer = BlockLayer(run[BLOCKS])
        density = read_density(run, layer)
        stale = _stale_fields(run, layer)
        weighed_by = density.field or (ASSUMED if run[DENSITY_ASSUMED] else "")
        named = _names(run, layer, weighed_by, stale)
        units = reported_units(run, layer, read_grade_fields(run, layer))
        grades = Grades(list(units), units)
        totals = BenchTotals(units)
        for name, unit in units.items():
            if unit:
                run.meanings[name] = Meaning(FieldRole.GRADE, unit.symbol)
        boundaries, keep_all, domains = Boundaries(run, layer), run[KEEP_ALL], None
        if has_domains(run):
            if not layer.share_field:
                raise InputError(
                    "The domain solids and surfaces are only for blocks that have a row for each "
                    "domain. Clear them, or give a solid as the one to be inside."
                )
            domains = read_domains(
                run, run.frame(layer.source.crs), layer.source.rows.sourceExtent()
            )
        comparison = Comparison(run[NEEDLES]) if run.outputs.wanted(COMPARISON) else None
        region = boundaries.region(domains, _method(run), comparison.methods if comparison else ())
        marks = [name for name in limit_fields(run) if name not in layer.marks]
        earlier_marks = [layer.marks[name] for name in limit_fields(run) if name in layer.marks]
        withheld = _withheld(layer) if BELOW in run else {}

        def finish(tile: Tile, found: Columns) -> Change:
            whole = tile.blocks.volume * layer.unit**3
            if layer.share_field:
                _check_shares(tile, found)
            share = 1.0 if domains else tile.share  # with domains, the fraction includes it
            fraction = found["fraction"] * share
            densities = density.of(tile, (found["exact"] > 0) | (fraction > 0))
            rock = grades.rock(tile, fraction * whole, fraction * whole * densities)
            restored = _restored(tile, layer, withheld)
            rock = replace(rock, grades={n: restored.get(n, v) for n, v in rock.grades.items()})
            totals.add(tile.bench, rock)
            boundaries.add(found, whole * tile.share)
            if comparison:
                comparison.add(found, whole * share, densities)
            amounts: Columns = {
                WEIGHED_BY: np.full(len(fraction), weighed_by, dtype=object),
                DENSITY_USED: densities,
                FRACTION: fraction,
                VOLUME: rock.volume,
                TONNES: rock.tonnes,
            }
            new = {name: amounts[stem] for stem, name in named.items()}
            replaced = {**restored, **{name: amounts[stem] for stem, name in stale.items()}}
            mark = np.where(fraction < tile.share - TOLERANCE, PART_COUNTS, 1)
            new.update(dict.fromkeys(marks, mark))
            replaced.update(dict.fromkeys(earlier_marks, mark))
            rows = np.flatnonzero((fraction > 0) | keep_all)
            return Change(
                {name: values[rows] for name, values in {**rock.grades, **new}.items()},
                None if keep_all else rows,
                {name: values[rows] for name, values in replaced.items()},
            )

        read = [*grades.names, *withheld, *withheld.values(), *filter(None, [density.field])]
        tiles = read_tiles(run, layer, read, layer.domain_field)
        shown = [*grades.names, named["fraction"]][0]
        kinds: dict[str, type] = {n: str if s == WEIGHED_BY else float for s, n in named.items()}
        kinds.update(dict.fromkeys(marks, int))
        map_blocks(run, layer, region, finish, kinds, shown, tiles=tiles)
        layer.refuse_doubled()
        uncovered, total = boundaries.report(), totals.total()
        density.report(run.log)
        grades.report(run.log)
        _report(run, layer, total, grades.names)
        if _withheld(layer) and not (withheld or layer.below_topography):
            run.log.info(
                "Blocks above the ground through the collars have no estimate. To keep them out "
                "of the tonnes too, give a topography, or the one from 'Topography from collars'."
            )
        run.outputs.offer(BENCHES, totals.table)
        if comparison:
            run.outputs.write(COMPARISON, comparison.table())
        return {
            TOTAL_VOLUME: total["volume"],
            TOTAL_TONNES: total["tonnes"],
            BELOW_UNCOVERED_VOLUME: uncovered["BELOW"],
            ABOVE_UNCOVERED_VOLUME: uncovered["ABOVE"],
        }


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


def _stale_fields(run: Run, layer: BlockLayer) -> dict[str, str]:
    """What is left of a tonnage whose fraction, volume and tonnes were deleted to run it again."""
    for amounts in layer.amounts:
        in_the_way = amounts.get(DENSITY_USED) == run.with_suffix(DENSITY_USED)
        if in_the_way and amounts.fields.keys() <= {WEIGHED_BY, DENSITY_USED}:
            return amounts.fields
    return {}


def _names(
    run: Run, layer: BlockLayer, weighed_by: str, stale: Mapping[str, str]
) -> dict[str, str]:
    """The output's name for each new field. The `stale` ones are written over instead."""
    if earlier := [a.title for a in layer.amounts if a.is_a_tonnage and a.fields != stale]:
        if not run.get(SUFFIX):
            raise InputError(
                "{layer}: It already has '{name}', and fractions do not multiply. Give all the "
                "boundaries in one run, on the layer from before any tonnage or reblocking. Or "
                "give a suffix, to start again from whole blocks.",
                layer=layer.name,
                name=earlier[0],
            )
        run.log.about(layer.name).warn(
            "Its '{name}' is not used: this run starts again from whole blocks. Blocks that an "
            "earlier run dropped are still missing, and any that a reblocking only partly filled "
            "count as full.",
            name=earlier[0],
        )
    results = [*[WEIGHED_BY] * bool(weighed_by), DENSITY_USED, FRACTION, VOLUME, TONNES]
    return run.suffixed(layer.source, [stem for stem in results if stem not in stale])


def _withheld(layer: BlockLayer) -> dict[str, str]:
    """Each estimate that stopped at the collars' ground, and the field of its values above it."""
    names = layer.fields.names()
    return {name: air for name in names if (air := diagnostic_name(name, "air")) in names}


def _restored(tile: Tile, layer: BlockLayer, withheld: Mapping[str, str]) -> Columns:
    """The estimates with those values put back, since a real topography now says what is rock."""
    restored: Columns = {}
    for name, air in withheld.items():
        numeric = layer.fields.field(name).isNumeric()
        below, above = map(tile.table.measured if numeric else tile.table.names, (name, air))
        restored[name] = np.where(np.isnan(below) if numeric else below == "", above, below)
    return restored


def _check_shares(tile: Tile, found: Columns) -> None:
    """A share does not say where in its block a domain is. Only the domain's own boundaries do."""
    if "share" in found:
        if (wrong := np.abs(found["share"] - tile.share) > 1e-4).any():
            at = int(wrong.argmax())
            raise InputError(
                "{layer}: Row {row} has a share of {share:.4f}, and the domain solids and "
                "surfaces give {found:.4f}. Give those that coded the blocks, with the same names "
                "and priority.",
                layer=tile.table.name,
                row=tile.table.rows[at],
                share=tile.share[at],
                found=found["share"][at],
            )
    elif (both := (tile.share < 1) & (found["exact"] > 0) & (found["exact"] < 1)).any():
        raise InputError(
            "{layer}: A boundary crosses the block at {place}, which several domains share, and "
            "fractions do not multiply. Under the advanced parameters, give the domain solids and "
            "surfaces that coded the blocks.",
            layer=tile.table.name,
            place=place(tile.blocks.centre[both.argmax()]),
        )


def _report(run: Run, layer: BlockLayer, total: Mapping[str, float], grades: list[str]) -> None:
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
        log, lacking = run.log.about(name), total[f"{name}_unestimated_t"]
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
