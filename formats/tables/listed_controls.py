"""Finds the assays that a separate table lists as standards, blanks or duplicates.

The laboratory is not told which samples are controls, so its file may give them plain numbers, and
a database may give them depths. Only the list then tells them from the samples.
"""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import PurePath

import numpy as np

from ...engine.core.arrays import Flags, Ints, ints, labels
from ...engine.core.messages import Log
from ...engine.core.names import Names
from ...engine.quality.control_kinds import DUPLICATES, ControlKind
from .analytes import same_analyte
from .control_rows import ControlRows, find_controls, sample_id_column, without_rows
from .control_words import kind_of_text
from .laboratory_results import assay_columns, read_results, results_like, without_depths
from .row_places import RowPlaces
from .table import Table

_ROUNDING = 0.02
"""The share by which two copies of one result may differ."""


def kind_by_name(table: Table) -> ControlKind | None:
    """What all the rows of a table are, if it has a name such as `blanks`."""
    kind = kind_of_text(PurePath(table.name).stem)
    return None if kind == ControlKind.OTHER else kind


def without_listed_controls(
    assays: Table, controls: Table, log: Log, layout: Sequence[str] | None = None
) -> Table:
    """The assays, without the rows whose sample numbers the table of `controls` lists.

    A duplicate is often listed under its original's number. So it counts only if it names another
    sample as its original, or if it shares its depths with a row that is not listed.
    """
    ours, theirs = sample_id_column(assays), sample_id_column(controls)
    listed = find_controls(without_depths(controls))
    kinds = listed.kinds
    if not kinds.any():
        kinds = np.full(len(controls), kind_by_name(controls) or ControlKind.SAMPLE)
    if not (ours and theirs and kinds.any()):
        log.about(controls.name).warn(
            "It leaves no row out of the assays. For that, both tables need a column of sample "
            "numbers, and this one a column of sample types."
        )
        return assays

    numbers = Names(controls.names(theirs))
    number = numbers.find(controls.names(theirs))
    control_rows = np.flatnonzero((kinds != ControlKind.SAMPLE) & (number >= 0))
    row_of_number = np.full(len(numbers.names) + 1, -1)
    row_of_number[number[control_rows]] = control_rows
    row = row_of_number[numbers.find(assays.names(ours))]
    is_listed = (row >= 0) & ~_have_other_results(assays, controls, row)

    places = RowPlaces(assays, layout)
    names_another = (listed.parents != "") & (numbers.find(listed.parents) != number)
    is_second = names_another[row] | places.shares_with(~is_listed)
    is_listed &= is_second | ~np.isin(kinds[row], DUPLICATES)
    unknown = labels([""] * len(assays))
    found = ControlRows(ints(kinds[row] * is_listed), unknown, unknown, (controls.name,))
    return without_rows(assays, found, places, log)


def _have_other_results(assays: Table, controls: Table, row: Ints) -> Flags:
    """Whether each assay differs from its `row` of the controls, and so is another analysis."""
    differs = np.zeros(len(assays), dtype=bool)
    for name in assay_columns(assays):
        if len(same_analyte(name, controls.columns)) == 1:
            ours = read_results(assays, name, Log.silent())
            theirs = results_like(controls, assays, ours, Log.silent()).take(row)
            are_alike = np.isclose(ours.values, theirs.values, rtol=_ROUNDING)
            differs |= ours.measured & theirs.measured & ~are_alike
    return differs
