"""Joins a table of controls to the assays that they were sent with."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..core.arrays import Ints
from ..core.messages import Log
from ..core.names import Names
from .analyses import Analyses
from .control_kinds import ControlKind


def with_controls(assays: Analyses, controls: Analyses, log: Log) -> Analyses:
    """The rows of both tables, with each analysis once.

    A control may be in both. The laboratory's file then has its results under a plain sample
    number, and the table of controls says what that number was. A duplicate that carries its
    original's number is no such row, but a second analysis.
    """
    twins = _twins(assays, controls)
    is_twice = twins >= 0
    rows = twins[is_twice]
    listed = controls.take(np.flatnonzero(is_twice))
    merged = assays.take(np.arange(len(assays)))
    is_control = listed.kinds != ControlKind.SAMPLE
    merged.kinds[rows[is_control]] = listed.kinds[is_control]
    for ours, theirs in (
        (merged.standards, listed.standards),
        (merged.parents, listed.parents),
        (merged.batches, listed.batches),
    ):
        ours[rows] = np.where(theirs != "", theirs, ours[rows])
    for grade, other in zip(merged.grades, listed.grades, strict=True):
        lacks = np.isnan(grade.values[rows])
        grade.values[rows[lacks]] = other.values[lacks]
        grade.below[rows[lacks]] = other.below[lacks]
        grade.above[rows[lacks]] = other.above[lacks]
    if len(rows):
        log.info(
            "{count:,} of its rows are also among the assays, and count once.", count=len(rows)
        )
    is_unmarked = (assays.kinds[rows] == ControlKind.SAMPLE) & (assays.intervals[rows] != "")
    if at_depths := int((is_control & is_unmarked).sum()):
        log.warn(
            "{count:,} of its controls stand among the assays as samples with depths. Compositing "
            "leaves them out only if it is given this table too, as it is in a new study.",
            count=at_depths,
        )
    others = controls.take(np.flatnonzero(~is_twice))
    return merged.followed_by(replace(others, is_apart=np.ones(len(others), dtype=bool)))


def _twins(assays: Analyses, controls: Analyses) -> Ints:
    """The row of the assays that each row of the controls is the same analysis as, or -1."""
    names = Names(assays.samples)
    own = names.find(assays.samples)
    row_of = np.full(len(names.names) + 1, -1)
    is_single = np.bincount(own[own >= 0], minlength=len(row_of))[own] == 1
    row_of[own[is_single]] = np.flatnonzero(is_single)
    number = names.find(controls.samples)
    twins = row_of[number]
    has_results = np.any([np.isfinite(grade.values) for grade in controls.grades], axis=0)
    has_own_number = (controls.parents != "") & (names.find(controls.parents) != number)
    has_own_number |= np.isin(
        controls.kinds, [ControlKind.SAMPLE, ControlKind.STANDARD, ControlKind.BLANK]
    )
    is_marked_alike = assays.kinds[twins] == controls.kinds
    return np.where(has_own_number | is_marked_alike | ~has_results, twins, -1)
