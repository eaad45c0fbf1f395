"""Finds the original of each duplicate."""

from __future__ import annotations

import math
from enum import Enum, auto

import numpy as np

from ..core.arrays import Floats, Ints, Labels
from ..core.messages import Log, listing, tr
from ..core.names import Names
from .analyses import Analyses
from .control_kinds import DUPLICATES, ControlKind
from .duplicates import hard

_EVIDENCE_FOR_BEFORE = 1.0
_EVIDENCE_FOR_AFTER = 2.3
"""In standard errors. Either leaves one chance in 20, if 4 tables in 5 have originals first."""


class Side(Enum):
    """Where an original stands, if nothing but the order of the rows ties it to its duplicate."""

    BY_AGREEMENT = auto()
    """On the side whose samples clearly agree better with the duplicates, or else on neither."""
    BEFORE = auto()
    AFTER = auto()


def find_originals(analyses: Analyses, side: Side, log: Log) -> Ints:
    """The row of each duplicate's original. It is -1 for other rows, and where there is none.

    The original is the sample that a duplicate names, or that has its number, or its hole and
    depths. Only if no duplicate of a kind has any of these is it the sample next to it.
    """
    originals = np.full(len(analyses), -1)
    if not len(duplicates := analyses.rows_of(*DUPLICATES)):
        return originals
    is_named = analyses.parents[duplicates] != ""
    wanted = np.where(is_named, analyses.parents[duplicates], analyses.samples[duplicates])
    by_number = _look_up(analyses, analyses.samples, wanted, duplicates)
    by_depths = _look_up(analyses, analyses.intervals, analyses.intervals[duplicates], duplicates)
    originals[duplicates] = np.where(is_named | (by_number >= 0), by_number, by_depths)
    is_tied = (originals >= 0) | (analyses.parents != "") | (analyses.intervals != "")
    for kind in DUPLICATES:
        rows = analyses.rows_of(kind)
        if len(rows) and kind != ControlKind.UMPIRE and not is_tied[rows].any():
            originals[rows] = _neighbours(analyses, rows, side, log.about(kind.title))
    lone = duplicates[originals[duplicates] < 0]
    if len(lone):
        log.warn(
            "{count:,} duplicates have no original, and are left out: {names}.",
            count=len(lone),
            names=listing(analyses.samples[row] or tr("no number") for row in lone),
        )
    return originals


def _look_up(analyses: Analyses, keys: Labels, wanted: Labels, duplicates: Ints) -> Ints:
    """For each duplicate, the row whose key it wants: a sample if possible, and in its batch."""
    names = Names(keys)
    own_key = names.find(keys)
    wanted_key = names.find(wanted)
    rows_with: dict[int, list[int]] = {}
    for row in np.flatnonzero((own_key >= 0) & np.isin(own_key, wanted_key)).tolist():
        rows_with.setdefault(own_key[row], []).append(row)
    found = np.full(len(duplicates), -1)
    for place, (duplicate, key) in enumerate(zip(duplicates, wanted_key, strict=True)):
        ranked = [
            (analyses.kinds[row], analyses.batches[row] != analyses.batches[duplicate], row)
            for row in rows_with.get(key, ())
            if analyses.kinds[row] == ControlKind.SAMPLE or key != own_key[duplicate]
        ]
        if ranked:
            found[place] = min(ranked)[-1]
    return found


def _neighbours(analyses: Analyses, rows: Ints, side: Side, log: Log) -> Ints:
    """The sample next to each of these duplicates, on the same side for all. -1 is none."""
    before = analyses.nearest([ControlKind.SAMPLE])[rows]
    after = analyses.nearest([ControlKind.SAMPLE], after=True)[rows]
    if side is not Side.BY_AGREEMENT:
        return after if side is Side.AFTER else before
    evidence = _evidence_for_before(analyses, rows, before, after)
    if evidence >= _EVIDENCE_FOR_BEFORE:
        log.warn("Nothing names their originals, so each is paired with the sample before it.")
        return before
    if evidence <= -_EVIDENCE_FOR_AFTER:
        log.warn("Nothing names their originals, so each is paired with the sample after it.")
        return after
    if not analyses.is_apart[rows].all():
        log.warn(
            "Nothing names their originals, and the grades do not show whether those are the "
            "samples before or after them. Choose the side under the advanced parameters."
        )
    return np.full(len(rows), -1)


def _evidence_for_before(analyses: Analyses, rows: Ints, before: Ints, after: Ints) -> float:
    """How much better these rows agree with the samples before than after, in standard errors.

    The logarithm of the ratio of two sums of n absolute differences has a variance of about 2 / n.
    Duplicates that are listed together, away from their originals, are evidence of neither side.
    """
    if 3 * len(np.unique(before)) <= len(rows):
        return 0.0
    with_before = _disagreements(analyses, rows, before)
    with_after = _disagreements(analyses, rows, after)
    tells = with_before + with_after > 0
    if not tells.any():
        return 0.0
    with np.errstate(divide="ignore"):
        log_ratio = np.log(with_after[tells].sum() / with_before[tells].sum())
    return float(log_ratio) * math.sqrt(tells.any(axis=0).sum() / 2)


def _disagreements(analyses: Analyses, rows: Ints, others: Ints) -> Floats:
    """The HARD of these rows against the others, with a row for each grade. NaN is no pair."""
    every = [hard(grade.values[rows], grade.values[others]) for grade in analyses.grades]
    return np.where(others >= 0, every, np.nan)
