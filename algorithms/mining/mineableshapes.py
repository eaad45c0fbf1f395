"""The shapes that could be mined underground."""

from __future__ import annotations

import math
from dataclasses import replace
from enum import Enum, auto

import numpy as np
from qgis.core import Qgis

from ... import engine
from ...engine.core.arrays import Columns, floats, labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, tr
from ...engine.resources.density import metric_density
from ...layers.read.blocks import BlockLayer
from ...layers.styles.meshes import style_shapes
from ...reports.stopes import stope_cautions, stopes_page
from ...study import mining_fields, stope_fields
from ..framework.algorithm import Algorithm
from ..framework.block_stream import extend_blocks
from ..framework.form import Form
from ..framework.input_kinds import Choice, Count, Flag, Number
from ..framework.mesh_and_block_outputs import write_meshes
from ..framework.output_kinds import Figure, LayerOutput, Report, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS, SUFFIX
from ..parameters.block_contents import declare_contents
from ..parameters.boundaries import BELOW, WITHIN, WITHIN_BOTTOM, WITHIN_TOP, read_lease
from ..parameters.density import DENSITY, DENSITY_UNIT
from ..parameters.grades import GRADE_UNIT, GRADE_UNITS
from ..resources.mining_limits import PIT_FIELD, WASTE_DENSITY
from . import SECTION
from .old_workings import WORKINGS, read_workings
from .stope_blocks import FIELD, StopeBlocks
from .stope_limits import (
    CROWN_PILLAR,
    PIT_SURFACE,
    read_crown_pillar,
    refuse_unknown_ground,
    refuse_unknown_lease,
)


class Body(Enum):
    """How the ore lies, and so which way a shape's width is measured."""

    AUTOMATIC = auto()
    STEEP = auto()
    FLAT = auto()


_LEAST_FILLED = 0.75
"""Ore that fills less of its blocks loses over a quarter of its grade by being spread in them."""
_FIELDS = (
    mining_fields.STOPE,
    stope_fields.STOPE_VOLUME,
    stope_fields.STOPE_OWN_VOLUME,
    stope_fields.STOPE_WASTE_DENSITY,
    stope_fields.STOPE_CUTOFF,
)
CUTOFF = Number(
    "CUTOFF",
    Message("Cutoff of a shape"),
    required=True,
    hint=Message("The grade that pays for underground mining and for processing."),
)
MIN_WIDTH = Number(
    "MIN_WIDTH",
    Message("Least mining width"),
    required=True,
    hint=Message(
        "Horizontal, across the strike. In a flat body it is the least mining height. All lengths "
        "are in the unit of the coordinates."
    ),
)
LENGTH = Number("LENGTH", Message("Length of a shape, along the strike"), required=True)
HEIGHT = Number(
    "HEIGHT",
    Message("Height of a shape"),
    required=True,
    hint=Message("The distance between levels. In a flat body it is the shape's breadth in plan."),
)
_FROM_THE_ORE = Message("In degrees. If empty, it is found from the ore.")
STRIKE = Number("STRIKE", Message("Strike of the shapes"), least=-360, most=360, hint=_FROM_THE_ORE)
DIP = Number("DIP", Message("Dip of the shapes"), least=0, most=90, hint=_FROM_THE_ORE)
BODY = Choice(
    "BODY",
    Message("Kind of body"),
    {
        Body.AUTOMATIC: Message("Found from the ore"),
        Body.STEEP: Message("Steep: the width is horizontal"),
        Body.FLAT: Message("Flat: the width is vertical"),
    },
)
DILUTION = Number(
    "DILUTION",
    Message("Dilution from each wall"),
    default=0.0,
    least=0,
    hint=Message("This thickness is added to both sides of a shape before its grade is tested."),
)
PILLAR = Number(
    "PILLAR",
    Message("Least pillar between parallel shapes"),
    least=0,
    hint=Message("If empty, the least mining width."),
)
SPREAD_ORE = Flag(
    "SPREAD_ORE",
    Message("Accept ore that is spread through its blocks"),
    hint=Message(
        "Otherwise a narrow body that fills only part of wide blocks stops the run, because its "
        "shapes would be far too wide and poor."
    ),
)
FEWEST_SHAPES = Count(
    "FEWEST_SHAPES",
    Message("Fewest shapes in a group"),
    least=1,
    hint=Message(
        "Smaller groups are dropped as isolated. If empty, a shape with no neighbour is dropped "
        "when some group has ten shapes or more."
    ),
)
_LEASE = replace(WITHIN, hint=Message("No shape reaches beyond them."))
_POLYGONS = LayerKind.VectorPolygon
OUTPUT = LayerOutput("OUTPUT", Message("Mineable shapes"), kind=_POLYGONS)
SHAPE_BLOCKS = LayerOutput(
    "SHAPE_BLOCKS", Message("Blocks with the shapes"), kind=_POLYGONS, optional=True
)
TABLE = LayerOutput("TABLE", Message("Shape by shape"), optional=True)
REPORT = Report("REPORT", Message("Report on the shapes"))
TONNES = Figure("TONNES", Message("Tonnes in the shapes"))
GRADE = Figure("GRADE", Message("Grade of the shapes"))
METAL = Figure("METAL", Message("Metal in the shapes (t)"))
SHAPES = Figure("SHAPES", Message("Number of shapes"))
ISOLATED_TONNES = Figure("ISOLATED_TONNES", Message("Tonnes dropped in isolated shapes"))


class MineableShapes(Algorithm):
    key = "mineableshapes"
    section = SECTION
    title = Message("Mineable shapes")
    keywords = Message("underground, stope, MSO, optimiser, dilution, crown pillar, RPEEE")
    explanation = Message(
        "Finds the shapes that could be mined underground. Each has the length and height that you "
        "give, at least the least width, and a grade at or above the cutoff with all its waste. Of "
        "all such shapes, those with the most metal over the cutoff are chosen.\n\n"
        "The walls follow the strike and dip of the ore. Rock that has no estimate, or that the "
        "layer does not hold, is waste and counts in the tonnes. No shape enters a pit, its crown "
        "pillar, or the air above the topography.\n\n"
        "You get the shapes as solids, and the blocks with the field 'stope', which is the part of "
        "each that is in a shape. Give those blocks to 'Resource statement'."
    )

    def declare(self, form: Form) -> None:
        form.add(BLOCKS, FIELD, CUTOFF, MIN_WIDTH, LENGTH, HEIGHT, DILUTION)
        form.add(replace(BELOW, hint=Message("No shape reaches above it.")), PIT_SURFACE)
        form.add(CROWN_PILLAR)
        form.advanced.add(STRIKE, DIP, BODY, PILLAR, FEWEST_SHAPES, PIT_FIELD)
        form.advanced.add(WORKINGS, _LEASE, WITHIN_BOTTOM, WITHIN_TOP, SPREAD_ORE)
        declare_contents(form)
        form.advanced.add(WASTE_DENSITY, GRADE_UNIT, GRADE_UNITS, SUFFIX)
        form.add(OUTPUT, SHAPE_BLOCKS, TABLE, REPORT, TONNES, GRADE, METAL, SHAPES, ISOLATED_TONNES)

    def execute(self, run: Run) -> Results:
        layer = BlockLayer(run[BLOCKS])
        named = run.suffixed(layer.source, _FIELDS) if run.outputs.wanted(SHAPE_BLOCKS) else {}
        sizes = (run[MIN_WIDTH], run[LENGTH], run[HEIGHT], run.get(PILLAR), run[DILUTION])
        rules = engine.StopeRules(run[CUTOFF], *sizes)
        attitude = _attitude(run)
        workings = read_workings(run, layer)
        blocks = StopeBlocks(run, layer)
        crown = read_crown_pillar(run, layer, blocks, rules)
        stopes = engine.mineable_shapes(
            blocks.rows.blocks,
            blocks.rows.rock,
            blocks.field,
            blocks.grid,
            rules,
            attitude=attitude,
            crown=crown,
            workings=workings,
            lease=read_lease(run, run.frame(layer.source.crs)),
            fewest=run.get(FEWEST_SHAPES),
            waste_density=_waste_density(run),
            unit=layer.unit,
            log=run.log,
            progress=lambda done: run.progress(0.4 + 0.3 * done),
        )
        _refuse_spread_ore(run, stopes)
        refuse_unknown_ground(run, blocks, crown, stopes)
        refuse_unknown_lease(run, layer, stopes)
        _log(run, stopes)
        _write_shapes(run, layer, stopes)
        if named:
            extend_blocks(
                run, layer, blocks.rows.blocks, _columns(named, stopes, rules), SHAPE_BLOCKS
            )
        if run.outputs.wanted(REPORT):
            grade = (blocks.field, blocks.grade_unit)
            provenance = run.provenance(layer.source)
            scale = run.scales.of(blocks.legend)
            run.outputs.write_page(
                stopes_page(stopes, rules, crown, blocks.rows, grade, scale, layer.unit, provenance)
            )
        return {
            TONNES: stopes.tonnes,
            GRADE: stopes.grade,
            METAL: stopes.content * blocks.grade_unit.value if blocks.grade_unit else math.nan,
            SHAPES: len(stopes.shapes),
            ISOLATED_TONNES: math.fsum(stopes.isolated.tonnes),
        }


def _attitude(run: Run) -> engine.Attitude:
    is_flat = None if run[BODY] is Body.AUTOMATIC else run[BODY] is Body.FLAT
    dip = run.get(DIP)
    if dip is not None and is_flat is not None and (dip > 60 if is_flat else dip < 30):
        raise InputError(
            "A dip of {dip:g}° does not suit that kind of body. Steep shapes dip at 30° or more, "
            "and flat ones at 60° or less.",
            dip=dip,
        )
    return engine.Attitude(run.get(STRIKE), dip, is_flat)


def _waste_density(run: Run) -> float | None:
    """In t/m³, if the user gives one for the waste or for all the rock."""
    if WASTE_DENSITY in run or DENSITY not in run:
        return run.get(WASTE_DENSITY)
    return float(metric_density(run[DENSITY], run[DENSITY_UNIT]))


def _refuse_spread_ore(run: Run, stopes: engine.Stopes) -> None:
    if stopes.filled < _LEAST_FILLED and not run[SPREAD_ORE]:
        raise InputError(
            "The ore fills only {share:.0%} of its blocks on average, and they are wider than the "
            "least mining width. Its place in them is not known, so the shapes would be far too "
            "wide and poor, or be lost. Sub-block the model to that width or less, and estimate "
            "it again. Or tick '{label}', under the advanced parameters.",
            share=stopes.filled,
            label=run.label(SPREAD_ORE),
        )


def _log(run: Run, stopes: engine.Stopes) -> None:
    for shapes in stopes.shapes.sets:
        run.log.info(
            "{count:,} shapes hold {tonnes:,.0f} t at a grade of {grade:.4g}. They strike "
            "{strike:.0f}° and dip {dip:.0f}°.",
            count=len(shapes),
            tonnes=shapes.tonnes.sum(),
            grade=shapes.content.sum() / shapes.tonnes.sum(),
            strike=shapes.frame.strike,
            dip=shapes.frame.dip,
        )
    if stopes.isolated:
        run.log.info(
            "{count:,} isolated shapes, with {tonnes:,.0f} t, were dropped.",
            count=len(stopes.isolated),
            tonnes=stopes.isolated.tonnes.sum(),
        )
    for caution in stope_cautions(stopes):
        run.log.add(caution, True)


def _columns(named: dict[str, str], stopes: engine.Stopes, rules: engine.StopeRules) -> Columns:
    values = (stopes.share, stopes.volume, stopes.own_volume, stopes.waste_density, rules.cutoff)
    return {
        named[name]: np.broadcast_to(np.asarray(value, dtype=float), len(stopes.share))
        for name, value in zip(_FIELDS, values, strict=True)
    }


def _write_shapes(run: Run, layer: BlockLayer, stopes: engine.Stopes) -> None:
    shapes = stopes.shapes
    digits = len(str(len(shapes)))
    names = [tr("Shape {number}", number=f"{at + 1:0{digits}}") for at in range(len(shapes))]
    crs = layer.source.crs
    if shapes:
        meshes = dict(zip(names, shapes.meshes(), strict=True))
        write_meshes(run.outputs, OUTPUT, meshes, crs, style=style_shapes)
    else:
        nothing: Columns = {"name": labels([]), "elevation": floats([])}
        run.outputs.write(OUTPUT, nothing, [], Qgis.WkbType.PolygonZ, crs)
    x, y, z = shapes.corners.mean(axis=1).T
    table: Columns = {"name": labels(names), "x": x, "y": y, "z": z, "width": shapes.widths}
    table.update(tonnes=shapes.tonnes, grade=shapes.grades)
    run.outputs.offer(TABLE, lambda: table)
