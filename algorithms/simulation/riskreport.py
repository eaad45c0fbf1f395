"""The risk report, from realisations that a block layer has kept."""

from __future__ import annotations

from collections import Counter

import numpy as np

from ...engine.core.arrays import Ints, Labels, encode, ints, labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.core.tile_runner import LARGE_TILE
from ...engine.simulation.block_fields import realisation_fields
from ...engine.statistics.summary import rough_counts, rough_quantile
from ...layers.read.block_contents import Grades
from ...layers.read.blocks import BlockLayer
from ...study.form_layout import Content, Holds, Topic
from ...study.mining_fields import VALUE
from ..framework.algorithm import Algorithm
from ..framework.block_stream import read_tiles
from ..framework.form import Form
from ..framework.input_kinds import Field, Layer
from ..framework.output_kinds import LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..parameters import risk_totals
from ..parameters.block_contents import Contents
from ..parameters.density_formula import DENSITY_FORMULA
from ..parameters.grades import read_grade_unit
from ..resources.comparison_settings import refuse_overruled
from . import SECTION, stated_risk
from .kept_checks import doubt_of_checks
from .stated_risk import STATED_BLOCKS, STATEMENT

_SURVEYED = 5  # so many realisations are enough to find where the grade-tonnage curve ends
_CURVE_END = 0.99  # the quantile of their grades at which it does


BLOCKS = Layer(
    "BLOCKS", Message("Blocks with realisations"), holds=Holds.BLOCKS, kind=LayerKind.VectorPolygon
)
FIELD = Field(
    "FIELD",
    Message("Field of any one realisation"),
    BLOCKS,
    content=Content.NUMBER,
    hint=Message(
        "Such as Cu_r1. You may leave it empty if the layer holds the realisations of only one "
        "grade or, with a statement, of only one simulation."
    ),
)
OUTPUT = LayerOutput("OUTPUT", Message("Risk table"))


class RiskReport(Algorithm):
    key = "riskreport"
    section = SECTION
    title = Message("Risk report")
    keywords = Message(
        "uncertainty, confidence, P10, P90, 15%, realisations, grade-tonnage band, NSR"
    )
    explanation = Message(
        "Reports how far tonnes, grade and metal may be off, from the realisations that 'Block "
        "simulation' kept. Use it to try other cutoffs, prices or pits without simulating "
        "again.\n\n"
        "Give it a statement, and each stated figure is shown beside its P10, P50 and P90, by "
        "class and inside the pit or the shapes. An NSR or an equivalent is worked out again from "
        "the metals of each realisation. The page keeps two things apart: what the stated blocks "
        "hold, and what each realisation would select.\n\n"
        "Tonnes, grade and metal are totalled in each realisation, and the quantiles are taken "
        "from those totals. Adding up the quantiles of single blocks would give far too wide a "
        "range.\n\n"
        "With no statement, the page is of one grade in all the blocks. It has the grade-tonnage "
        "curves with their P10 to P90 band. It shows which benches, or other groups, are within "
        "±15% at 90% confidence, if the simulation passed its checks."
    )

    def declare(self, form: Form) -> None:
        form.add(BLOCKS, STATEMENT, STATED_BLOCKS, FIELD)
        form.add(DENSITY_FORMULA)
        risk_totals.declare_risk(form.on(Topic.CUTOFFS))
        form.add(OUTPUT)
        risk_totals.declare_risk_outputs(form)
        form.add(stated_risk.METAL_NAME, stated_risk.STATED_METAL, *stated_risk.HELD_METAL.values())
        form.add(stated_risk.DOUBTS, stated_risk.DISPUTED)

    def execute(self, run: Run) -> Results:
        layer = BlockLayer(run[BLOCKS])
        if STATEMENT in run:
            refuse_overruled(run, risk_totals.SETTINGS)
            return stated_risk.report_on_statement(run, layer, _usable_fields(run, layer), OUTPUT)
        if STATED_BLOCKS in run or DENSITY_FORMULA in run:
            raise STATEMENT.missing(run.label(STATEMENT))
        name, suffix, fields = _realisations(run, layer)
        group_field = risk_totals.group_field(run, layer)
        run.log.info("{count:,} realisations of {name}.", count=len(fields), name=name)
        unit = read_grade_unit(run, name)
        contents = Contents(run, layer, fields, dict.fromkeys(fields, unit))
        if not contents.weighed:
            raise InputError("Tonnes need a density. Give a number, or choose a field.")
        codes, top = _survey(run, layer, fields[:_SURVEYED], group_field)
        titles, numbers = risk_totals.grouped(labels(codes), group_field)
        number_of = dict(zip(codes, numbers.tolist(), strict=True))
        risk = risk_totals.new_risk(run, len(fields), titles, unit, top)
        for batch in contents.parts([group_field], since=0.3, until=0.85):
            group = _group_numbers(batch.codes[group_field], number_of, layer)
            risk.add(np.column_stack([*batch.rock.grades.values()]), batch.rock.tonnes, group)
        if not risk.simulated_blocks:
            raise InputError("{layer}: No block has every realisation.", layer=layer.name)
        if doubt := doubt_of_checks(layer, [(name, suffix)]):
            risk.doubts.append(doubt)
            run.log.add(doubt, True)
        return risk_totals.write_risk(run, risk, OUTPUT, name, layer, contents)


def _group_numbers(codes: Labels, number_of: dict[str, int], layer: BlockLayer) -> Ints:
    distinct, place = encode(codes)
    if not number_of.keys() >= set(distinct):
        raise layer.changed()
    return ints([number_of[code] for code in distinct])[place]


def _survey(
    run: Run, layer: BlockLayer, fields: list[str], group_field: str
) -> tuple[list[str], float]:
    """Reads the layer once, for the groups' codes and the grade at which the curve ends."""
    grades = Grades(fields)
    codes: set[str] = set()
    counts: Counter[float] = Counter()
    for tile in read_tiles(run, layer, [*fields, group_field], most=LARGE_TILE, until=0.3):
        codes.update(tile.table.names(group_field).tolist())
        rock = grades.rock(tile, tile.share, tile.share)
        counts.update(rough_counts(np.concatenate([*rock.grades.values()])))
    return sorted(codes), rough_quantile(counts, _CURVE_END)


def _usable_fields(run: Run, layer: BlockLayer) -> list[str]:
    """The layer's realisations. If one is chosen, only those with the suffix of its simulation."""
    simulations = realisation_fields(layer.fields.names())
    suffix = _realisations(run, layer)[1] if FIELD in run else None
    return [
        name for (_, end), names in simulations.items() if suffix in (None, end) for name in names
    ]


def _realisations(run: Run, layer: BlockLayer) -> tuple[str, str, list[str]]:
    """The grade, any suffix that its simulation was given, and the realisations' fields."""
    simulations = realisation_fields(layer.fields.names())
    if chosen := run.get(FIELD):
        simulations = {
            key: fields for key, fields in simulations.items() if layer.heading(chosen) in fields
        }
    else:  # the values of 'Block values' in each realisation are no grade
        simulations = {
            key: fields for key, fields in simulations.items() if key[0] != VALUE
        } or simulations
    if not simulations:
        raise InputError(
            "{layer}: No realisations such as Cu_r1 are found. Run 'Block simulation' with 'Keep "
            "the realisations', or take the risk report that it makes.",
            layer=layer.name,
        )
    if len(simulations) > 1:
        raise InputError(
            "{layer}: It has several simulations. Choose a field of one, or give a statement.",
            layer=layer.name,
        )
    (((name, suffix), fields),) = simulations.items()
    return name, suffix, fields
