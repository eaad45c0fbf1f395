"""The risk report, from realisations that a block layer has kept."""

from __future__ import annotations

import re
from collections import Counter

import numpy as np

from ...engine.core.arrays import encode, ints, labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.statistics.summary import rough_counts, rough_quantile
from ...layers.read.block_contents import Grades
from ...layers.read.blocks import BlockLayer
from ..framework.algorithm import Algorithm
from ..framework.block_stream import read_tiles
from ..framework.form import Form
from ..framework.input_kinds import Field, Layer
from ..framework.output_kinds import LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..parameters import risk_totals
from ..parameters.block_contents import Contents
from ..parameters.grades import read_grade_unit
from . import SECTION

_REALISATION = re.compile(r"(.+)_r(\d+)(_.+)?")


BLOCKS = Layer("BLOCKS", Message("Blocks with realisations"), kind=LayerKind.VectorPolygon)
FIELD = Field(
    "FIELD",
    Message("Field of any one realisation"),
    BLOCKS,
    hint=Message("Such as Cu_r1. If empty, the layer must have those of one simulation only."),
)
OUTPUT = LayerOutput("OUTPUT", Message("Risk table"))


class RiskReport(Algorithm):
    key = "riskreport"
    section = SECTION
    title = Message("Risk report")
    keywords = Message("uncertainty, confidence, P10, P90, 15%, realisations, grade-tonnage band")
    explanation = Message(
        "Reports how far tonnes, grade and metal may be off, from the realisations that 'Block "
        "simulation' kept. Use it to try other cutoffs, groups or pits without simulating "
        "again.\n\n"
        "Every figure is totalled in each realisation, and then summarised. Adding blocks' own "
        "quantiles would give far too wide an interval.\n\n"
        "The page has the grade-tonnage curves with their P10 to P90 band. It shows which benches, "
        "or other groups, are within ±15% at 90% confidence, if the simulation passed its checks."
    )

    def declare(self, form: Form) -> None:
        form.add(BLOCKS, FIELD)
        risk_totals.declare_risk(form)
        form.add(OUTPUT)
        risk_totals.declare_risk_outputs(form)

    def execute(self, run: Run) -> Results:
        layer = BlockLayer(run[BLOCKS])
        name, suffix, fields = _realisations(run, layer)
        by, checked = risk_totals.group_field(run, layer), risk_totals.checked_field(name) + suffix
        run.log.info("{count:,} realisations of {name}.", count=len(fields), name=name)
        unit = read_grade_unit(run, name)
        contents = Contents(run, layer, fields, dict.fromkeys(fields, unit))
        if not contents.weighed:
            raise InputError("Tonnes need a density. Give a number, or choose a field.")
        names, top = _survey(run, layer, fields[:5], by)
        groups, code = risk_totals.grouped(labels(names), by)
        group = dict(zip(names, code.tolist(), strict=True))
        totals, simulated = (
            risk_totals.new_risk(run, len(fields), groups, unit, top),
            False,
        )
        for part in contents.parts([by], since=0.3, until=0.85):
            drawn, (own, which) = (
                np.column_stack([*part.rock.grades.values()]),
                encode(part.codes[by]),
            )
            if not group.keys() >= set(own):
                raise layer.changed()
            totals.add(drawn, part.rock.tonnes, ints([group[each] for each in own])[which])
            simulated = simulated or not np.isnan(drawn).any(axis=1).all()
        if not simulated:
            raise InputError("{layer}: No block has every realisation.", layer=layer.name)
        unproven = []
        if layer.fields.lookupField(checked) < 0:
            unproven.append(
                Message(
                    "The layer has no field '{field}', so it is not known whether these "
                    "realisations passed their checks. Run 'Block simulation' again for that.",
                    field=checked,
                )
            )
        elif _any_failed(run, layer, layer.heading(checked)):
            totals.doubts.append(
                Message("These realisations failed their checks. Their check report says which.")
            )
            run.log.add(totals.doubts[-1], True)
        return risk_totals.write_risk(run, totals, OUTPUT, name, layer, contents, unproven)


def _any_failed(run: Run, layer: BlockLayer, checked: str) -> bool:
    tiles = read_tiles(run, layer, [checked], most=16384, since=0.85, until=0.9)
    return any("0" in tile.table.names(checked) for tile in tiles)


def _survey(run: Run, layer: BlockLayer, fields: list[str], by: str) -> tuple[list[str], float]:
    """A first reading, for the groups and for the grade that 99% of these fields are under."""
    grades, names, counts = Grades(fields), set[str](), Counter[float]()
    for tile in read_tiles(run, layer, [*fields, by], most=16384, until=0.3):
        names.update(tile.table.names(by).tolist())
        rock = grades.rock(tile, tile.share, tile.share)
        counts.update(rough_counts(np.concatenate([*rock.grades.values()])))
    return sorted(names), rough_quantile(counts, 0.99)


def _realisations(run: Run, layer: BlockLayer) -> tuple[str, str, list[str]]:
    """The grade, any suffix that its simulation was given, and the realisations' fields."""
    sets: dict[tuple[str, str], list[str]] = {}
    for found in filter(None, map(_REALISATION.fullmatch, layer.fields.names())):
        sets.setdefault((found[1], found[3] or ""), []).append(found[0])
    if chosen := run.get(FIELD):
        sets = {k: v for k, v in sets.items() if layer.heading(chosen) in v}
    if not sets:
        raise InputError(
            "{layer}: No realisations such as Cu_r1 are found. Run 'Block simulation' with 'Keep "
            "the realisations', or take the risk report that it makes.",
            layer=layer.name,
        )
    if len(sets) > 1:
        raise InputError(
            "{layer}: It has several simulations. Choose a field of one.", layer=layer.name
        )
    ((name, suffix), fields), *_ = sets.items()
    return name, suffix, fields
