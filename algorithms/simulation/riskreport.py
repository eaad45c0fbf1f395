"""The risk report, from realisations that a block layer has kept."""

from __future__ import annotations

import re
from functools import reduce

import numpy as np

from ...engine.errors import InputError
from ...engine.messages import Message, tr
from ...engine.tiles import checkpoint
from ...layers.batches import batch_slices
from ...layers.blocks import BlockLayer
from ..base import Algorithm
from ..form import Form, Kind
from ..parameters import risk
from ..parameters.contents import Contents
from ..parameters.grades import read_grade_unit
from ..run import Run
from . import SECTION

_REALISATION = re.compile(r"(.+)_r(\d+)(_.+)?")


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
        "or other groups, are within ±15% at 90% confidence."
    )

    def declare(self, form: Form) -> None:
        form.table("BLOCKS", tr("Blocks with realisations"), kind=Kind.VectorPolygon)
        hint = tr("Such as Cu_r1. If empty, the layer must have those of one simulation only.")
        form.field("FIELD", tr("Field of any one realisation"), "BLOCKS", hint)
        risk.declare_risk(form)
        form.sink("OUTPUT", tr("Risk table"))
        risk.declare_risk_outputs(form)

    def execute(self, run: Run) -> dict[str, object]:
        layer = BlockLayer(run.source("BLOCKS"))
        (name, fields), by = _realisations(run, layer), risk.group_field(run, layer)
        run.log.info("{count:,} realisations of {name}.", count=len(fields), name=name)
        contents = Contents(run, layer, fields)
        if not contents.weighed:
            raise InputError("Tonnes need a density. Give a number, or choose a field.")
        model = contents.everything([by])
        order, grades = model.order, list(model.rock.grades.values())
        if reduce(np.logical_or, map(np.isnan, grades)).all():
            raise InputError("{layer}: No block has every realisation.", layer=layer.name)
        groups, group = risk.grouped(model.codes[by], by)
        checkpoint()
        unit, top = read_grade_unit(run, name), np.nanquantile(grades[:5], 0.99)
        totals = risk.new_risk(run, len(fields), groups, unit, float(top))
        for some in batch_slices(len(order)):
            rows = order[some]
            drawn = np.column_stack([values[rows] for values in grades])
            totals.add(drawn, model.rock.tonnes[rows], group[rows])
        return risk.write_risk(run, totals, "OUTPUT", name, layer, contents)


def _realisations(run: Run, layer: BlockLayer) -> tuple[str, list[str]]:
    sets: dict[tuple[str, str], list[str]] = {}
    for found in filter(None, map(_REALISATION.fullmatch, layer.fields.names())):
        sets.setdefault((found[1], found[3]), []).append(found[0])
    if chosen := run.text("FIELD"):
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
    ((name, _), fields), *_ = sets.items()
    return name, fields
