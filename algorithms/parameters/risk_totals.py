"""The totals of a simulation: what they are of, and how they are written."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ... import engine
from ...engine.core.arrays import Ints, Labels, encode
from ...engine.core.messages import Message, tr
from ...engine.core.round_numbers import round_cutoffs
from ...engine.core.units import GradeUnit
from ...engine.resources.totals import rows_of
from ...layers.read.blocks import BlockLayer
from ...reports.common.numbers import plain
from ...reports.risk import risk_page
from ..framework.form import Form
from ..framework.input_kinds import Field
from ..framework.output_kinds import ExtraLayerOutput, Figure, Output, Report, Returned
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from . import grades
from .block_contents import Contents, declare_contents

GROUP_FIELD = Field(
    "GROUP_FIELD",
    Message("Report by"),
    BLOCKS,
    hint=Message("Such as a period. If empty, the bench."),
)
TOTALS = ExtraLayerOutput("TOTALS", Message("Totals of each realisation"))
REPORT = Report("REPORT", Message("Risk report"))


def _with_centiles(name: str, title: Message) -> dict[str, Figure]:
    """A figure's mean, P10 and P90, by the ending of their columns in the summary."""
    figures = {"mean": Figure(name, title)}
    for centile in (10, 90):
        label = Message("{title}, P{centile}", title=title, centile=centile)
        figures[f"p{centile}"] = Figure(f"{name}_P{centile}", label)
    return figures


_TONNES = _with_centiles("TONNES", Message("Tonnes at the cutoff"))
_METAL = _with_centiles("METAL", Message("Their metal (t)"))


def declare_risk(form: Form) -> None:
    grades.declare_cutoffs(form, Message("The one that the report is headed by. If empty, 0."))
    declare_contents(form)
    grades.declare_grade_units(form)
    form.add(GROUP_FIELD)


def declare_risk_outputs(form: Form) -> None:
    form.add(TOTALS, REPORT, *_TONNES.values(), *_METAL.values())


def checked_field(name: str) -> str:
    """Kept beside a grade's realisations: 1 if they passed their checks, and 0 if not."""
    return f"{name}_sim_checked"


def group_field(run: Run, layer: BlockLayer) -> str:
    return layer.heading(run.get(GROUP_FIELD) or "bench")


def grouped(names: Labels, field: str) -> tuple[list[str], Ints]:
    """Numbers are put in order, and benches from the top down."""
    distinct, code = encode(names)
    if all(name.lstrip("-").replace(".", "", 1).isdecimal() for name in distinct if name):
        numbers = np.array([float(name or "nan") for name in distinct])
        order = np.argsort(-numbers if field.casefold() == "bench" else numbers)
        distinct, code = [distinct[k] and plain(numbers[k]) for k in order], np.argsort(order)[code]
    return [name or tr("(blank)") for name in distinct], code


def new_risk(
    run: Run, count: int, groups: Sequence[str], unit: GradeUnit | None, top: float
) -> engine.Risk:
    """Its curve runs to about `top`."""
    risk = engine.Risk(count, groups, grades.read_cutoffs(run) or [0.0], unit, round_cutoffs(top))
    for doubt in risk.doubts:
        run.log.add(doubt, True)
    return risk


def write_risk(
    run: Run,
    risk: engine.Risk,
    table: Output,
    name: str,
    layer: BlockLayer,
    contents: Contents,
    unproven: Sequence[Message] = (),
) -> dict[Returned, object]:
    """`unproven` are reasons to withhold the page's verdict, beside the doubts of `risk`."""
    if risk.unsimulated:
        run.log.warn(
            "{tonnes:,.0f} t are not simulated, and are in no total.", tonnes=risk.unsimulated
        )
    summary = risk.summary()
    run.outputs.offer(table, lambda: summary)
    run.outputs.offer(TOTALS, risk.realisations)
    if run.outputs.wanted(REPORT):
        by, origin = group_field(run, layer), run.provenance(layer.source)
        doubts = [*risk.doubts, *unproven]
        run.outputs.write_page(risk_page(risk, name, by, contents.density_source, origin, doubts))
    total = next(row for row in rows_of(summary) if row["cutoff"] == risk.cutoffs[0])
    figures: dict[Returned, object] = {}
    for what in _TONNES:
        figures[_TONNES[what]] = total[f"tonnes_{what}"]
        kilograms = total.get(f"metal_kg_{what}", np.nan)
        figures[_METAL[what]] = total.get(f"metal_t_{what}", kilograms / 1000)
    return figures
