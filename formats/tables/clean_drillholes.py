"""Drillhole tables as an import writes them: usual headings first, and numbers as numbers."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ...engine.core.arrays import Columns
from ...engine.core.messages import Log
from ...engine.core.names import free_names
from ...engine.drillholes.tables import Intervals
from . import headings
from .column_types import read_column
from .drillholes import Chosen
from .grades import Negatives
from .heading_matching import Fit, Role
from .lost_core import with_lost_noted
from .table import Table


def clean_columns(
    table: Table,
    roles: Mapping[str, Role],
    chosen: Chosen,
    log: Log,
    *,
    by_role: Columns | None = None,
    by_heading: Columns | None = None,
) -> Columns:
    """A table's columns: those that have a role under their usual names, and then the others.

    `by_role` and `by_heading` hold columns that are read already.
    """
    columns: Columns = {}
    used = []
    for key, role in roles.items():
        if heading := table.recognise(role, chosen[key]):
            values = table.names(heading) if role is headings.HOLE else table.measured(heading)
            name = _usual_name(table, key, role, heading, is_chosen=bool(chosen[key]))
            columns[name] = (by_role or {}).get(key, values)
            used.append(heading)
    others = [heading for heading in table.columns if heading not in used]
    # A column that was passed over is renamed, so that no later step takes it or asks again.
    rivals = [name for name in others if any(role.fit(name) <= Fit.TOLD for role in roles.values())]
    names = free_names(others, [*columns, "fid", *rivals], log.about(table.name))
    for heading, name in zip(others, names, strict=True):
        ready = (by_heading or {}).get(heading)
        # A length is no grade, so it was read as a code. It is written as a number.
        if ready is None or (ready.dtype == object and headings.LENGTH.candidates([heading])):
            ready = _typed_column(table, heading, log)
        columns[name] = ready
    return columns


def clean_intervals(
    table: Table,
    intervals: Intervals,
    roles: Mapping[str, Role],
    chosen: Chosen,
    negatives: Negatives,
    log: Log,
) -> Columns:
    """The clean columns of `table`, from which `intervals` was read.

    Negative grades stay as written, for later steps to read, unless a rule is chosen for them.
    """
    noted = with_lost_noted(intervals, table)
    fields: Columns = {**intervals.codes, **intervals.grades}
    if negatives == Negatives.BY_VALUE:
        for name in intervals.grades:
            written = table.measured(name)
            fields[name] = np.where(written < 0, written, fields[name])
    notes = {name: codes for name, codes in noted.codes.items() if name not in intervals.codes}
    return clean_columns(table, roles, chosen, log, by_heading=fields) | notes


def _usual_name(table: Table, key: str, role: Role, heading: str, *, is_chosen: bool) -> str:
    """A role's usual name. It keeps a heading's length unit, or that an azimuth is magnetic."""
    if key in ("x", "y", "z"):
        return key + headings.unit_ending(table.length_unit(heading))
    if key in ("depth", "from", "to"):
        name = "depth" if key == "depth" else f"depth_{key}"
        if role is headings.STATION and headings.FROM.candidates([heading]):
            name = "depth_from"
        return name + headings.unit_ending(table.depth_unit(heading))
    is_magnetic = role is headings.AZIMUTH and headings.is_magnetic(heading) and not is_chosen
    return f"{key}_mag" if is_magnetic else key


def _typed_column(table: Table, heading: str, log: Log) -> np.ndarray:
    """A column as numbers or as text. An angle is often negative, and needs no warning."""
    is_angle = any(role.candidates([heading]) for role in (headings.AZIMUTH, headings.DIP))
    if is_angle and not table.parse(heading).unreadable.any():
        return table.measured(heading)
    return read_column(table, heading, log)
