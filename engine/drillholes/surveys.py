"""From a survey table to the stations that traces are built on."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..core.arrays import Flags, Floats, Ints, run_starts
from ..core.errors import InputError
from ..core.messages import Log
from .problems import Kind, Problems
from .tables import DipConvention, Surveys
from .traces import directions, dogleg

_DUMMY_DEPTH = 9000.0
_ROUNDING = 0.01
"""Degrees by which single precision, or a trip through radians, may put an angle out of range."""
_REVERSAL, _SHARP_TURN = np.radians(170), np.radians(45)


class Stations(NamedTuple):
    hole: Ints
    depth: Floats
    direction: Floats


def surveyed_depths(surveys: Surveys, hole: Ints, known: Floats, problems: Problems) -> Floats:
    """The deepest survey of each hole, dummies apart. `known` is how deep each is otherwise."""
    depth = np.fmax(surveys.depth, np.asarray(surveys.depth_to))
    dummy = (hole >= 0) & (depth >= _DUMMY_DEPTH) & (depth > 1.5 * known[hole])
    problems.add(Kind.DUMMY_DEPTH, "surveys", surveys, np.flatnonzero(dummy))
    deepest, real = np.zeros(len(known)), (hole >= 0) & ~dummy
    np.fmax.at(deepest, hole[real], depth[real])
    return deepest


def stations(
    surveys: Surveys, hole: Ints, length: Floats, dips: DipConvention, problems: Problems, log: Log
) -> tuple[Stations, Flags, DipConvention]:
    """Stations in order, one at every collar; the holes with no survey; how dips were read."""
    s = surveys

    def report(kind: Kind, rows: Ints) -> None:
        details = [f"{s.azimuth[row]:.10g}° / {s.dip[row]:.10g}°" for row in rows]
        details = [detail.replace("nan°", "?") for detail in details]
        problems.add(kind, "surveys", s, rows, details)

    rows = np.flatnonzero(hole >= 0)
    complete = np.isfinite(s.depth + s.azimuth + s.dip)
    report(Kind.INCOMPLETE_SURVEY, rows[~complete[rows]])
    rows = rows[complete[rows]]
    dip = s.dip - 90 if dips == DipConvention.FROM_VERTICAL else s.dip
    possible = (s.depth >= 0) & (np.abs(dip) <= 90 + _ROUNDING)
    possible &= (s.azimuth >= -180 - _ROUNDING) & (s.azimuth <= 360 + _ROUNDING)
    dip = dip.clip(-90, 90)
    report(Kind.IMPOSSIBLE_SURVEY, rows[~possible[rows]])
    rows = rows[possible[rows]]
    rows = rows[np.lexsort([s.depth[rows], hole[rows]])]
    fresh = run_starts(hole[rows], s.depth[rows])
    report(Kind.REPEATED_SURVEY, rows[~fresh])
    rows = rows[fresh]

    if dips == DipConvention.AUTOMATIC and len(rows):
        governed = _governed(hole[rows], s.depth[rows], length)
        _refuse_inclinations(s, rows, governed)
        dips = _judge_dips(dip[rows], governed, log)
    if dips == DipConvention.ALL_DOWN:
        dip = -np.abs(dip)
    sign = -1 if dips == DipConvention.POSITIVE_DOWN else 1
    direction = directions(np.where(possible, s.azimuth, 0), np.where(possible, sign * dip, 0))
    rows, against = _with_the_rest(rows, hole, direction)
    report(Kind.REVERSAL, against)
    while True:
        turn = _turns(rows, hole, direction)
        back = turn > _REVERSAL
        back &= ~np.roll(back, 1)  # the station after a bad one is judged against the one before
        if not back.any():
            break
        report(Kind.REVERSAL, rows[back])
        rows = rows[~back]
    report(Kind.SHARP_TURN, rows[turn > _SHARP_TURN])

    first = rows[run_starts(hole[rows])]
    at_collar = np.tile([0.0, 0.0, -1.0], (len(length), 1))
    at_collar[hole[first]] = direction[first]
    rows = rows[s.depth[rows] > 0]
    holes = np.concatenate([np.arange(len(length)), hole[rows]])
    order = np.argsort(holes, kind="stable")
    depth = np.concatenate([np.zeros(len(length)), s.depth[rows]])
    found = Stations(holes[order], depth[order], np.vstack([at_collar, direction[rows]])[order])
    return found, ~np.isin(np.arange(len(length)), hole[first]), dips


def _turns(rows: Ints, hole: Ints, direction: Floats) -> Floats:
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
    """Dips that may as well be inclinations from the vertical. `length` is for each of `rows`."""
    dip = surveys.dip[rows]
    if (surveys.dip < 0).any():
        return
    # Vertical holes would have no azimuth.
    level = not dip.any() and (surveys.azimuth[rows] % 360).any()
    shallow = length[dip < 30].sum() > 0.5 * length.sum() and not level
    over = (surveys.dip > 90.01) & (surveys.dip <= 180)
    if shallow or (over.mean() > 0.1 and over.sum() > 1):
        raise InputError(
            "No dip is negative, and they are mostly under 30° or often over 90°, so they may be "
            "inclinations from the vertical. Choose the dip convention under the advanced "
            "parameters."
        )


def _judge_dips(dip: Floats, length: Floats, log: Log) -> DipConvention:
    negative, positive = length[dip < 0].sum(), length[dip > 0].sum()
    share = max(negative, positive) / length.sum()
    if positive > negative:
        log.info("Positive dips are taken as downward: {share:.1%} of the length.", share=share)
        return DipConvention.POSITIVE_DOWN
    log.info("Negative dips are taken as downward: {share:.1%} of the length.", share=share)
    return DipConvention.NEGATIVE_DOWN
