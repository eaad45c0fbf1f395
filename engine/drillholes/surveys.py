"""From a survey table to the stations that traces are built on."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..core.arrays import Flags, Floats, Ints, ints, run_starts
from ..core.errors import InputError
from ..core.messages import Log, listing
from .problems import ProblemKind, Problems
from .tables import DipConvention, Surveys
from .traces import directions, dogleg

_DUMMY_DEPTH = 9000.0
"""A station this deep, and far past the rest of its hole, stands for the toe: 9999 is usual."""
_ROUNDING = 0.01
"""Degrees by which single precision, or a trip through radians, may put an angle out of range."""
_REVERSAL = np.radians(170)
_SHARP_TURN = np.radians(45)
_STEEP = 30.0
"""A dip of so many degrees is too far from level to change its sign by the next survey."""


class Stations(NamedTuple):
    """Survey stations in order of hole and depth, each with its direction as a unit vector."""

    hole: Ints
    depth: Floats
    direction: Floats


def surveyed_depths(surveys: Surveys, hole: Ints, known: Floats, problems: Problems) -> Floats:
    """The deepest survey of each hole, dummies apart. `known` is how deep each is otherwise."""
    depth = np.fmax(surveys.depth, np.asarray(surveys.depth_to))
    dummy = (hole >= 0) & (depth >= _DUMMY_DEPTH) & (depth > 1.5 * known[hole])
    problems.add(ProblemKind.DUMMY_DEPTH, "surveys", surveys, np.flatnonzero(dummy))
    real = (hole >= 0) & ~dummy
    deepest = np.zeros(len(known))
    np.fmax.at(deepest, hole[real], depth[real])
    return deepest


def stations(
    surveys: Surveys, hole: Ints, length: Floats, dips: DipConvention, problems: Problems, log: Log
) -> tuple[Stations, Flags, DipConvention]:
    """Checks the surveys, and returns the stations that are fit to use, with one at every collar.

    It also returns which holes have no survey, and the convention by which the dips were read.
    """
    dip = surveys.dip - 90 if dips == DipConvention.FROM_VERTICAL else surveys.dip
    possible = (surveys.depth >= 0) & (np.abs(dip) <= 90 + _ROUNDING)
    possible &= (surveys.azimuth >= -180 - _ROUNDING) & (surveys.azimuth <= 360 + _ROUNDING)
    rows = _usable_rows(surveys, hole, possible, problems)
    rows = _without_placeholders(surveys, rows, hole, dip, problems)
    dip = dip.clip(-90, 90)
    is_judged = dips == DipConvention.AUTOMATIC
    if is_judged and len(rows):
        governed = _governed(hole[rows], surveys.depth[rows], length)
        _refuse_inclinations(surveys, rows, governed)
        dips = _judge_dips(dip[rows], governed, log)
    if dips == DipConvention.ALL_DOWN:
        dip = -np.abs(dip)
    elif dips == DipConvention.POSITIVE_DOWN:
        dip = -dip
    direction = directions(np.where(possible, surveys.azimuth, 0), np.where(possible, dip, 0))
    rows = _without_reversals(surveys, rows, hole, direction, problems)
    if is_judged:
        _refuse_changes_of_sign(surveys, rows, hole)

    first = rows[run_starts(hole[rows])]
    at_collar = np.tile([0.0, 0.0, -1.0], (len(length), 1))
    at_collar[hole[first]] = direction[first]
    rows = rows[surveys.depth[rows] > 0]
    holes = np.concatenate([np.arange(len(length)), hole[rows]])
    order = np.argsort(holes, kind="stable")
    depth = np.concatenate([np.zeros(len(length)), surveys.depth[rows]])
    usable = Stations(holes[order], depth[order], np.vstack([at_collar, direction[rows]])[order])
    return usable, ~np.isin(np.arange(len(length)), hole[first]), dips


def _report(problems: Problems, kind: ProblemKind, surveys: Surveys, rows: Ints) -> None:
    """Adds a problem for each row, with its azimuth and dip."""
    angles = [f"{surveys.azimuth[row]:.10g}° / {surveys.dip[row]:.10g}°" for row in rows]
    problems.add(kind, "surveys", surveys, rows, [text.replace("nan°", "?") for text in angles])


def _usable_rows(surveys: Surveys, hole: Ints, possible: Flags, problems: Problems) -> Ints:
    """The rows that are complete, `possible` and no repeat, in order of hole and depth."""
    rows = np.flatnonzero(hole >= 0)
    complete = np.isfinite(surveys.depth + surveys.azimuth + surveys.dip)
    _report(problems, ProblemKind.INCOMPLETE_SURVEY, surveys, rows[~complete[rows]])
    rows = rows[complete[rows]]
    _report(problems, ProblemKind.IMPOSSIBLE_SURVEY, surveys, rows[~possible[rows]])
    rows = rows[possible[rows]]
    rows = rows[np.lexsort([surveys.depth[rows], hole[rows]])]
    fresh = run_starts(hole[rows], surveys.depth[rows])
    _report(problems, ProblemKind.REPEATED_SURVEY, surveys, rows[~fresh])
    return rows[fresh]


def _without_placeholders(
    surveys: Surveys, rows: Ints, hole: Ints, dip: Floats, problems: Problems
) -> Ints:
    """Drops the rows of 0° / 0° that stand for no reading, in holes that are otherwise steep.

    One steep station does not show that, since a hole may be steered from it until it is level.
    """
    zeros = (surveys.azimuth[rows] == 0) & (dip[rows] == 0)
    steep = np.abs(dip[rows]) >= _STEEP
    holes, steep_count = np.unique(hole[rows[steep]], return_counts=True)
    steep_holes = np.setdiff1d(holes[steep_count > 1], hole[rows[~steep & ~zeros]])
    placeholder = zeros & np.isin(hole[rows], steep_holes)
    _report(problems, ProblemKind.INCOMPLETE_SURVEY, surveys, rows[placeholder])
    return ints(rows[~placeholder])


def _refuse_changes_of_sign(surveys: Surveys, rows: Ints, hole: Ints) -> None:
    """Refuses holes that go steeply down at one station and steeply up at the next."""
    dip = surveys.dip[rows]
    sign = np.sign(dip) * (np.abs(dip) >= _STEEP)
    changed = rows[(sign * np.roll(sign, 1) < 0) & ~run_starts(hole[rows])]
    if len(changed):
        raise InputError(
            "The dip changes its sign part of the way down these holes: {holes}. The first is in "
            "row {row} of the surveys. Correct the signs, or choose 'All holes go down' as the dip "
            "convention, under the advanced parameters.",
            holes=listing(dict.fromkeys(surveys.hole[changed])),
            row=surveys.row[changed[0]],
        )


def _without_reversals(
    surveys: Surveys, rows: Ints, hole: Ints, direction: Floats, problems: Problems
) -> Ints:
    """Drops the rows at which a hole would turn back on itself, and reports sharp turns."""
    rows, against = _with_the_rest(rows, hole, direction)
    _report(problems, ProblemKind.REVERSAL, surveys, against)
    while True:
        turn = _turns(rows, hole, direction)
        back = turn > _REVERSAL
        back &= ~np.roll(back, 1)  # the station after a bad one is judged against the one before
        if not back.any():
            break
        _report(problems, ProblemKind.REVERSAL, surveys, rows[back])
        rows = rows[~back]
    _report(problems, ProblemKind.SHARP_TURN, surveys, rows[turn > _SHARP_TURN])
    return rows


def _turns(rows: Ints, hole: Ints, direction: Floats) -> Floats:
    """The angle between each station and the one before it in its hole, in radians."""
    return dogleg(direction[rows], direction[np.roll(rows, 1)]) * ~run_starts(hole[rows])


def _with_the_rest(rows: Ints, hole: Ints, direction: Floats) -> tuple[Ints, Ints]:
    """In a hole that turns back, the stations that point as most do (or down), and the others."""
    troubled = np.isin(hole[rows], hole[rows][_turns(rows, hole, direction) > _REVERSAL])
    usual = np.tile([0.0, 0.0, -0.5], (int(hole.max(initial=0)) + 1, 1))
    np.add.at(usual, hole[rows], direction[rows])
    against = troubled & ((usual[hole[rows]] * direction[rows]).sum(axis=1) < -1e-9)
    return rows[~against], rows[against]


def _governed(hole: Ints, depth: Floats, length: Floats) -> Floats:
    """The length of hole that each station speaks for."""
    first = run_starts(hole)
    top = np.where(first, 0, np.minimum(depth, length[hole]))
    bottom = np.where(np.roll(first, -1), length[hole], np.roll(top, -1))
    return np.asarray(bottom - top + 1e-9)


def _refuse_inclinations(surveys: Surveys, rows: Ints, length: Floats) -> None:
    """Refuses dips that may be inclinations from the vertical. `length` is for each of `rows`."""
    dip = surveys.dip[rows]
    if (surveys.dip < 0).any():
        return
    # Vertical holes would have no azimuth.
    level = not dip.any() and (surveys.azimuth[rows] % 360).any()
    shallow = length[dip < 30].sum() > 0.5 * length.sum() and not level
    over = (surveys.dip > 90 + _ROUNDING) & (surveys.dip <= 180)
    if shallow or (over.mean() > 0.1 and over.sum() > 1):
        raise InputError(
            "No dip is negative, and they are mostly under 30° or often over 90°, so they may be "
            "inclinations from the vertical. Choose the dip convention under the advanced "
            "parameters."
        )


def _judge_dips(dip: Floats, length: Floats, log: Log) -> DipConvention:
    """Takes as downward the sign that most of the drilled length has."""
    negative = length[dip < 0].sum()
    positive = length[dip > 0].sum()
    share = max(negative, positive) / length.sum()
    if positive > negative:
        log.info("Positive dips are taken as downward: {share:.1%} of the length.", share=share)
        return DipConvention.POSITIVE_DOWN
    log.info("Negative dips are taken as downward: {share:.1%} of the length.", share=share)
    return DipConvention.NEGATIVE_DOWN
