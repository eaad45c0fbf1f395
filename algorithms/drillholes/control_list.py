"""The table that lists controls, for assays in which nothing marks them."""

from __future__ import annotations

from ...engine.core.messages import Message
from ...engine.core.tile_runner import abandonable
from ...formats.tables.drillholes import layout_of
from ...formats.tables.laboratory_results import one_row_each
from ...formats.tables.listed_controls import without_listed_controls
from ...formats.tables.table import Table
from ...study.form_layout import Topic
from ..framework.form import Form
from ..framework.input_kinds import Layer
from ..framework.run import Run
from ..parameters.drillhole_columns import INTERVAL_COLUMNS, INTERVALS
from ..parameters.drillhole_tables import KEEP_CONTROLS, tidy_intervals

CONTROLS = Layer(
    "CONTROLS",
    Message("Controls, if they are a table of their own"),
    optional=True,
    hint=Message("The standards, blanks and duplicates that it lists are not used as samples."),
)


def declare(form: Form) -> None:
    form.on(Topic.READING).add(CONTROLS)


def read_assays(run: Run) -> Table:
    """The table of intervals, without any controls that another table lists."""
    assays = run.table(INTERVALS)
    if CONTROLS not in run or run[KEEP_CONTROLS]:
        return assays
    chosen = INTERVAL_COLUMNS.chosen(run)
    assays = tidy_intervals(run, assays, chosen)
    controls = one_row_each(run.table(CONTROLS), run.log)
    layout = layout_of(assays, chosen)
    return abandonable(without_listed_controls)(assays, controls, run.log, layout)
