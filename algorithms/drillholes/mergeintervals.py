"""Merge two interval tables that have different breaks."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ... import engine
from ...engine import internal
from ...engine.core.messages import Log, Message, listing
from ...engine.drillholes.tables import Intervals
from ...formats.tables.drillholes import read_intervals
from ...formats.tables.headings import LENGTH, unit_ending
from ...formats.tables.lost_core import with_lost_noted
from ...formats.tables.table import Table
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Layer
from ..framework.output_kinds import Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import OUTPUT
from ..parameters import drillhole_tables
from ..parameters.drillhole_outputs import PROBLEM_COUNT, write_problems
from . import SECTION

INTERVALS = Layer(
    "INTERVALS", Message("Intervals"), hint=Message("Hole, from, to, and the assays or codes.")
)
OTHER = Layer(
    "OTHER", Message("Other intervals"), hint=Message("Hole, from, to, and the assays or codes.")
)


class MergeIntervals(Algorithm):
    key = "mergeintervals"
    section = SECTION
    title = Message("Merge interval tables")
    keywords = Message("drillhole, join, assay, lithology, density, from to, split")
    explanation = Message(
        "Joins two interval tables of the same holes, such as assays and lithology. The result "
        "breaks wherever either does, and has the fields of both. Where one has no interval, its "
        "fields are NULL. Run it again to add a third.\n\n"
        "An assay that is split keeps its grade in every piece, so length x grade is unchanged, "
        "but the pieces are not new samples: composite them before any statistics. Overlaps and "
        "repeats are dealt with as in compositing, and listed."
    )

    def declare(self, form: Form) -> None:
        form.add(INTERVALS, OTHER)
        drillhole_tables.declare_rules(form.advanced)
        drillhole_tables.declare_columns(form, "INTERVALS")
        drillhole_tables.declare_columns(form, "OTHER")
        drillhole_tables.declare_outputs(form, Message("Merged intervals"), LayerKind.Vector)

    def execute(self, run: Run) -> Results:
        tables, read, problems = (
            {layer.name: run.table(layer) for layer in (INTERVALS, OTHER)},
            [],
            internal.Problems(),
        )
        for name, table in tables.items():
            own, chosen = internal.Problems(), drillhole_tables.chosen_columns(run, name)
            table = drillhole_tables.tidy_intervals(run, table, chosen)
            found = read_intervals(table, chosen, drillhole_tables.read_rules(run), own, run.log)
            read.append(_without_length(with_lost_noted(found, table), table, run.log))
            problems += [p._replace(table="domains") if name == "OTHER" else p for p in own]
        unit = drillhole_tables.depth_unit(run, tables)
        merged = engine.merge_intervals(read[0], read[1], problems, run.log)
        run.progress(0.6)
        problems.summarise(
            run.log, {"intervals": tables["INTERVALS"].name, "domains": tables["OTHER"].name}
        )
        write_problems(
            run,
            internal.Problems(
                p._replace(table=p.table.replace("domains", "other")) for p in problems
            ),
        )
        ending = unit_ending(unit)
        depths = {f"depth_from{ending}": merged.depth_from, f"depth_to{ending}": merged.depth_to}
        run.outputs.write(OUTPUT, {"hole": merged.hole, **depths, **merged.codes, **merged.grades})
        return {PROBLEM_COUNT: len(problems)}


def _without_length(intervals: Intervals, table: Table, log: Log) -> Intervals:
    """A column that is only to less from would be wrong for the pieces."""
    stale = [
        name
        for name in LENGTH.candidates(intervals.codes)
        if np.isfinite(lengths := table.measured(name)).any()
        and not (np.abs(lengths - intervals.length) > 0.011).any()
    ]
    if stale:
        log.about(table.name).info(
            "Left out, since the pieces have lengths of their own: {names}.", names=listing(stale)
        )
    return replace(intervals, codes={n: v for n, v in intervals.codes.items() if n not in stale})
