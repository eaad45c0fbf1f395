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
from ..framework.run import Run
from . import grades
from .block_contents import Contents, declare_contents


def declare_risk(form: Form) -> None:
    grades.declare_cutoffs(form, tr("The one that the report is headed by. If empty, 0."))
    declare_contents(form)
    grades.declare_grade_units(form)
    form.field(
        "GROUP_FIELD", tr("Report by"), "BLOCKS", tr("Such as a period. If empty, the bench.")
    )


def declare_risk_outputs(form: Form) -> None:
    form.extra_sink("TOTALS", tr("Totals of each realisation"))
    form.report(tr("Risk report"))
    for key, title in (("TONNES", tr("Tonnes at the cutoff")), ("METAL", tr("Their metal (t)"))):
        form.figure(key, title)
        for centile in (10, 90):
            form.figure(
                f"{key}_P{centile}", tr("{title}, P{centile}", title=title, centile=centile)
            )


def checked_field(name: str) -> str:
    """Kept beside a grade's realisations: 1 if they passed their checks, and 0 if not."""
    return f"{name}_sim_checked"


def group_field(run: Run, layer: BlockLayer) -> str:
    return layer.heading(run.text("GROUP_FIELD") or "bench")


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
    table: str,
    name: str,
    layer: BlockLayer,
    contents: Contents,
    unproven: Sequence[Message] = (),
) -> dict[str, object]:
    """`unproven` are reasons to withhold the page's verdict, beside the doubts of `risk`."""
    if risk.unsimulated:
        run.log.warn(
            "{tonnes:,.0f} t are not simulated, and are in no total.", tonnes=risk.unsimulated
        )
    summary = risk.summary()
    run.outputs.offer(table, lambda: summary)
    run.outputs.offer("TOTALS", risk.realisations)
    if run.outputs.wanted("REPORT"):
        by, origin = group_field(run, layer), run.provenance(layer.source)
        doubts = [*risk.doubts, *unproven]
        run.outputs.write_page(risk_page(risk, name, by, contents.density_source, origin, doubts))
    total = next(row for row in rows_of(summary) if row["cutoff"] == risk.cutoffs[0])
    figures: dict[str, object] = {}
    for ending, what in (("", "mean"), ("_P10", "p10"), ("_P90", "p90")):
        figures[f"TONNES{ending}"] = total[f"tonnes_{what}"]
        kilograms = total.get(f"metal_kg_{what}", np.nan)
        figures[f"METAL{ending}"] = total.get(f"metal_t_{what}", kilograms / 1000)
    return figures
