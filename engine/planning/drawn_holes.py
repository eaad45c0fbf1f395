"""Completes the holes that a user drew or typed, and puts their collars on the ground."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats, floats, labels
from ..core.errors import InputError, about
from ..core.messages import Log, listing
from ..core.tile_runner import checkpoint
from .collaring import CollarGround
from .planned_holes import PlannedHoles, direction_of, to_nearest

_FAR_FROM_GROUND = 10.0
"""A collar that is moved up or down by more than this many metres gets a warning."""
_UNDERGROUND = 30.0
"""A point that is this many metres under the ground may be the collar of an underground hole."""
_SHORTEST = 0.1


class DrawnHole(NamedTuple):
    """What a user gave of one hole. Whatever they did not give is NaN.

    `start` is its collar. `end` is the last point of its line or else its target. A `dip` is
    negative downward.
    """

    name: str
    start: Floats
    end: Floats
    azimuth: float = math.nan
    dip: float = math.nan
    length: float = math.nan
    is_line: bool = False


def place_holes(
    drawn: Sequence[DrawnHole], ground: CollarGround | None, log: Log, unit: float = 1.0
) -> PlannedHoles:
    """The holes, rounded as a driller would be given them, in the order of their names.

    With no `ground`, each collar keeps its own elevation. A length that nothing gives stays NaN.
    A hole that finds no ground to stand on is left out, with a warning. `unit` is the metres in a
    length unit.
    """
    placed = []
    doubts: defaultdict[str, list[str]] = defaultdict(list)
    for hole in sorted(drawn, key=lambda hole: hole.name):
        checkpoint()
        with about(hole.name):
            if ground and hole.is_line and hole.start[2] < hole.end[2]:
                hole = hole._replace(start=hole.end, end=hole.start)
            complete = _completed(hole, ground)
        if np.isnan(complete.start).any():
            doubts["no ground"].append(hole.name)
            continue
        rise = (complete.start[2] - hole.start[2]) * unit
        if rise > _UNDERGROUND and not hole.is_line:
            doubts["underground"].append(hole.name)
        if abs(rise) > _FAR_FROM_GROUND:
            doubts["moved"].append(hole.name)
        if math.isnan(hole.dip) and complete.dip == -90 and not hole.is_line:
            doubts["vertical"].append(hole.name)
        placed.append(complete)
    _report(doubts, log, is_any_placed=bool(placed))
    return PlannedHoles(
        labels([hole.name for hole in placed]),
        to_nearest(floats([hole.start for hole in placed]), 100),
        to_nearest(floats([hole.azimuth for hole in placed]) % 360, 10) % 360,
        to_nearest(floats([hole.dip for hole in placed]), 10),
        to_nearest(floats([hole.length for hole in placed]), 10),
    )


def _completed(hole: DrawnHole, ground: CollarGround | None) -> DrawnHole:
    """The hole with its collar and its angles. Its `start` has NaN if there is no ground for it."""
    has_collar = not np.isnan(hole.start[:2]).any()
    has_end = not np.isnan(hole.end[:2]).any()
    ends_in_space = has_end and not math.isnan(hole.end[2])
    if hole.is_line and ends_in_space and not math.isnan(hole.start[2]):
        aimed = _aimed(hole._replace(length=math.nan))  # the line overrules any field
        if ground is None or np.isnan(ground.over(hole.start[None])).any():
            return aimed
        return _from_behind(aimed._replace(length=math.nan), ground)
    if not has_collar:
        if not (ends_in_space and ground):
            raise InputError("It needs a collar, or else a whole target and the ground.")
        return _from_behind(_with_angles(hole), ground)
    hole = hole._replace(start=_on_ground(hole.start, ground))
    if math.isnan(hole.start[2]):
        return hole
    if ends_in_space:
        hole = _aimed(hole)
    elif has_end:
        hole = _along_trace(hole)
    hole = _with_angles(hole)
    if ground:
        _refuse_rising(hole)
    return hole


def _on_ground(collar: Floats, ground: CollarGround | None) -> Floats:
    """Where the ground does not reach, a collar keeps any elevation that it has."""
    if ground is None and math.isnan(collar[2]):
        raise InputError("Its collar has no elevation. Give it one, or put it on the ground.")
    standing = ground.over(collar[None])[0] if ground else collar
    return collar if math.isnan(standing[2]) else standing


def _aimed(hole: DrawnHole) -> DrawnHole:
    """Points it from its start to its end. It stops there, unless it has a length of its own."""
    east, north, up = (hole.end - hole.start).tolist()
    distance = math.hypot(east, north, up)
    if distance < _SHORTEST:
        raise InputError("It starts and ends at the same place.")
    return hole._replace(
        azimuth=math.degrees(math.atan2(east, north)),
        dip=math.degrees(math.atan2(up, math.hypot(east, north))),
        length=distance if math.isnan(hole.length) else hole.length,
    )


def _along_trace(hole: DrawnHole) -> DrawnHole:
    """Takes its azimuth from its line on the map, which also gives a dip or a length it lacks."""
    east, north = (hole.end - hole.start)[:2].tolist()
    reach = math.hypot(east, north)
    dip = hole.dip
    length = hole.length
    if math.isnan(dip):
        if not length > reach:
            raise InputError(
                "A line on the map needs a dip, or a length greater than its own {reach:.1f}.",
                reach=reach,
            )
        dip = -math.degrees(math.acos(reach / length))
    elif math.isnan(length) and abs(dip) < 90:
        length = reach / math.cos(math.radians(dip))
    return hole._replace(azimuth=math.degrees(math.atan2(east, north)), dip=dip, length=length)


def _with_angles(hole: DrawnHole) -> DrawnHole:
    """A hole with neither angle is vertical."""
    if math.isnan(hole.dip) and not math.isnan(hole.azimuth):
        raise InputError("It has an azimuth, and no dip.")
    dip = -90.0 if math.isnan(hole.dip) else hole.dip
    if math.isnan(hole.azimuth) and abs(dip) < 90:
        raise InputError("It is inclined, and has no azimuth.")
    return hole._replace(azimuth=0.0 if abs(dip) == 90 else hole.azimuth, dip=dip)


def _from_behind(hole: DrawnHole, ground: CollarGround) -> DrawnHole:
    """Follows the hole back from its end to the ground, and collars it there."""
    _refuse_rising(hole)
    direction = direction_of(floats([hole.azimuth]), floats([hole.dip]))
    collar = ground.behind(hole.end[None], direction)[0]
    distance = float(np.linalg.norm(hole.end - collar))
    if distance < _SHORTEST:
        collar = np.full(3, np.nan)
    return hole._replace(start=collar, length=distance if math.isnan(hole.length) else hole.length)


def _refuse_rising(hole: DrawnHole) -> None:
    if hole.dip > -1:
        raise InputError(
            "It is level or points up, so it cannot start on the ground. For underground holes, "
            "tick 'Keep the elevations of the collars'."
        )


def _report(doubts: dict[str, list[str]], log: Log, *, is_any_placed: bool) -> None:
    if not is_any_placed:
        raise InputError(
            "No planned hole is under the topography. Check their CRS and their elevations."
        )
    if names := doubts.get("underground"):
        raise InputError(
            "These collars are more than {metres:g} m below the ground: {names}. For underground "
            "holes, tick 'Keep the elevations of the collars'. For holes from the surface, clear "
            "their elevations.",
            metres=_UNDERGROUND,
            names=listing(names),
        )
    if names := doubts.get("no ground"):
        log.warn(
            "These holes are beyond the topography or wholly above it, and are left out: {names}.",
            names=listing(names),
        )
    if names := doubts.get("vertical"):
        log.warn(
            "These holes have no dip, and are taken as vertical: {names}.", names=listing(names)
        )
    if names := doubts.get("moved"):
        log.warn(
            "These collars were more than {metres:g} m above or below the ground, and were moved "
            "to it: {names}. For underground holes, tick 'Keep the elevations of the collars'.",
            metres=_FAR_FROM_GROUND,
            names=listing(names),
        )
