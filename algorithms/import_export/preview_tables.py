"""Describes a drillhole table for a preview: which column the run's parameters take for what."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from ...engine.core.errors import InputError
from ...engine.core.messages import tr
from ...engine.drillholes.tables import Intervals
from ...formats.tables import headings
from ...formats.tables.drillhole_preview import (
    FIRST_ROWS,
    PreviewColumn,
    PreviewTable,
    Selector,
    as_texts,
    other_column,
    role_column,
)
from ...formats.tables.drillholes import collar_angle
from ...formats.tables.heading_matching import Role
from ...formats.tables.table import Table
from ..framework.input_kinds import Field
from ..framework.run import Run
from ..parameters.drillhole_columns import COLLAR_COLUMNS, SURVEY_COLUMNS, ColumnChoices

_AXES = (headings.X, headings.Y, headings.Z)
_ANGLES = (headings.AZIMUTH, headings.DIP)


def describe_table(
    run: Run,
    title: str,
    table: Table,
    choices: ColumnChoices,
    *,
    selectors: Sequence[Selector] = (),
    intervals: Intervals | None = None,
    may_have_angles: bool = False,
) -> PreviewTable:
    """A table, and for one of `intervals` how that was read.

    The collars `may_have_angles` if there is no survey table.
    """
    is_by_position = table.unnamed and not any(choices.chosen(run).values())
    roles = list(zip(choices.roles.values(), choices.parameters, strict=True))
    if may_have_angles:
        of_surveys = zip(SURVEY_COLUMNS.roles.values(), SURVEY_COLUMNS.parameters, strict=True)
        roles += [(role, parameter) for role, parameter in of_surveys if role in _ANGLES]
    of_collars = choices is COLLAR_COLUMNS
    columns = [_in_role(run, table, *role, of_collars=of_collars) for role in roles]
    taken = {column.heading for column in columns}
    columns += [other_column(table, name, intervals) for name in table.columns if name not in taken]
    rows = list(table.rows[:FIRST_ROWS])
    return PreviewTable(title, table.name, len(table), rows, columns, selectors, is_by_position)


def describe_further(table: Table, intervals: Intervals) -> PreviewTable:
    """A further table of intervals, which has no parameters of its own for its columns."""
    layout = {
        headings.HOLE: list(intervals.hole[:FIRST_ROWS]),
        headings.FROM: as_texts(intervals.depth_from),
        headings.TO: as_texts(intervals.depth_to),
    }
    columns = [PreviewColumn(str(role.title), "", cells, cells) for role, cells in layout.items()]
    others = [name for name in table.columns if name in (*intervals.grades, *intervals.codes)]
    columns += [other_column(table, name, intervals) for name in others]
    return PreviewTable(table.name, table.name, len(table), list(table.rows[:FIRST_ROWS]), columns)


def _in_role(
    run: Run, table: Table, role: Role, parameter: Field, *, of_collars: bool
) -> PreviewColumn:
    """The column that has a role, with its drop-down."""
    chosen = run.get(parameter)
    title = str(role.title)
    # With no headings, the reader has renamed the columns. A parameter takes their first names.
    values = {
        heading: f"field_{position}" if table.unnamed else heading
        for position, heading in enumerate(table.columns, 1)
    }
    named: dict[object, str] = {value: heading for heading, value in values.items()}
    if table.points is not None and role in _AXES and not chosen:
        drawn = table.points[:, _AXES.index(role)]
        if role is not headings.Z or np.nan_to_num(drawn).any():
            options = {None: tr("The points"), **named}
            selector = Selector(parameter.name, title, options, None)
            return PreviewColumn(title, "", as_texts(drawn), as_texts(drawn), selector)
    is_collar_angle = of_collars and role in _ANGLES
    heading = None
    is_lacking = True
    with suppress(InputError):  # the run's own reading reports it
        find = collar_angle if is_collar_angle else Table.recognise
        heading = find(table, role, chosen)
        is_lacking = not (heading or is_collar_angle or role is headings.HOLE_DEPTH)
    blank = tr("Automatic") if heading else tr("Choose…") if is_lacking else tr("None")
    options = {None: blank, **named}
    selector = Selector(parameter.name, title, options, values.get(heading or ""), is_lacking)
    return role_column(table, role, heading, selector)
