"""Proposes a table of units from the logs: which is younger than which, and the kind of each.

Units are taken off one at a time, the youngest first, by counting which lies on which at the
contacts that are left. A unit that is nearly always on top is a bed, and an erosion if it lies on
several. But a unit that rises far into that bed is a younger intrusion. If no unit is on top, the
one that other rock most often encloses cuts that rock: it is a vein if it is thin and flat, and
otherwise an intrusion.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from ..core.arrays import Floats, Ints, floats
from ..core.names import name_key, without_accents
from .logged_core import LoggedCore
from .model_space import ModelSpace
from .rock_units import RockUnit, UnitKind

_NEARLY_ALWAYS = 0.85
_NOTABLE = 0.1
"""A neighbour counts if it has this share of a unit's contacts."""
_FEWEST_FOR_VEIN = 5
_FEWEST_FOR_PLANE = 6
_HOST_WORDS = re.compile(
    r"basement|basamento|host(?:.?rock)?|(?:country|wall).?rock|(?:roca.(?:de.)?)?(?:caja|encajante)"
)


def named_as_host(names: Sequence[str]) -> int | None:
    """The place of the only name that says that its rock is the oldest, such as "basement"."""
    keys = [without_accents(name_key(name)) for name in names]
    places = [place for place, key in enumerate(keys) if _HOST_WORDS.fullmatch(key)]
    return places[0] if len(places) == 1 else None


def proposed_units(
    core: LoggedCore, names: Sequence[str], space: ModelSpace, host: int | None
) -> list[RockUnit]:
    """The units from the youngest to the oldest.

    `host` is the place of any name that must be the oldest.
    """
    volumes = space.nearest_volumes(len(names))
    left = list(range(len(names)))
    units = []
    while len(left) > 1:
        largest = max(left, key=lambda unit: (unit == host, volumes[unit]))
        part = core[np.isin(core.unit, left)]
        number, kind = _youngest(part, left, len(names), largest, largest == host, space)
        units.append(RockUnit(names[number], kind))
        left.remove(number)
    return [*units, RockUnit(names[left[0]], UnitKind.DEPOSIT)]


def _lying_on(core: LoggedCore, count: int) -> Floats:
    """How many contacts have the unit of each row above the unit of each column."""
    first = np.flatnonzero(core.touches_next & (core.unit != np.roll(core.unit, -1)))
    rises = core.end[first, 2] > core.start[first, 2]
    table = np.zeros((count, count))
    np.add.at(table, (core.unit[first + rises], core.unit[first + ~rises]), 1)
    return table


def _youngest(
    core: LoggedCore, left: list[int], count: int, host: int, is_oldest: bool, space: ModelSpace
) -> tuple[int, UnitKind]:
    """The youngest of the units that are `left`. The `host` cuts nothing, but may be a bed."""
    on = _lying_on(core, count)
    over, under = on.sum(axis=1), on.sum(axis=0)
    contacts = over + under
    neighbours = (on + on.T > _NOTABLE * contacts[:, None]).sum(axis=1)
    if alone := [unit for unit in left if not contacts[unit] and unit != host]:
        return alone[0], UnitKind.INTRUSION
    is_orderly = not np.minimum(on, on.T).any()
    tops = [
        unit
        for unit in left
        if over[unit] >= max(_NEARLY_ALWAYS * contacts[unit], 1 if is_orderly else 3)
        and not (is_oldest and unit == host)
    ]
    if tops:
        top = max(tops, key=lambda unit: (over[unit] / contacts[unit], over[unit]))
        # A body that the holes end in looks like the oldest bed, but several beds lie on it.
        for unit in left:
            is_buried = under[unit] >= _NEARLY_ALWAYS * contacts[unit] and unit != host
            if is_buried and neighbours[unit] > neighbours[top]:
                return unit, UnitKind.INTRUSION
            is_no_bed = np.minimum(on[unit], on[:, unit]).any() or not over[unit]
            if unit not in (top, host) and is_no_bed and _rises_into(core, unit, top, space):
                return unit, UnitKind.INTRUSION
        return top, UnitKind.EROSION if neighbours[top] > 1 else UnitKind.DEPOSIT
    disorder = np.minimum(on, on.T).sum(axis=1) / contacts.clip(1)
    first, last = _enclosed_runs(core)
    enclosed = np.bincount(core.unit[first], core.run_lengths(first, last), count)
    enclosed = enclosed / np.bincount(core.unit, core.length, count).clip(1e-9)
    widest = neighbours / neighbours.max()
    score = (disorder + enclosed + widest / 2).round(6)
    cutting = max((unit for unit in left if unit != host), key=lambda unit: score[unit])
    is_vein = enclosed[cutting] > 0.7 and _is_thin_and_flat(core, cutting, space.spacing)
    return cutting, UnitKind.VEIN if is_vein else UnitKind.INTRUSION


def _rises_into(core: LoggedCore, unit: int, bed: int, space: ModelSpace) -> bool:
    """Whether a unit meets a bed well above the plane on which the bed meets all the others.

    It must be nearer to the ground too, since the base of cover rises with every hill.
    """
    contacts = core.contacts(core.unit == bed)
    is_own = core.unit[contacts.outer] == unit
    if not is_own.any() or np.count_nonzero(~is_own) < _FEWEST_FOR_PLANE:
        return False
    centred = contacts.xyz - contacts.xyz[~is_own].mean(axis=0)
    slopes = np.linalg.lstsq(centred[~is_own, :2], centred[~is_own, 2], rcond=0.1)[0]
    height = centred[:, 2] - centred[:, :2] @ slopes
    depth = space.depth(contacts.xyz) if space.depth else -height
    rise = np.quantile(height[is_own], 0.75)
    shallower = np.median(depth[~is_own]) - np.quantile(depth[is_own], 0.25)
    return bool(rise > 4 * height[~is_own].std() and min(rise, shallower) > space.spacing / 6)


def _enclosed_runs(core: LoggedCore) -> tuple[Ints, Ints]:
    """The first and last piece of each run that has other rock at both ends."""
    first, last = core.runs(core.unit)
    has_next = core.touches_next[last]
    is_enclosed = has_next & np.roll(has_next, 1)
    return first[is_enclosed], last[is_enclosed]


def _is_thin_and_flat(core: LoggedCore, unit: int, spacing: float) -> bool:
    """Whether a unit's intercepts are short, mostly one to a hole, and lie near a plane."""
    first, last = _enclosed_runs(core)
    first, last = first[core.unit[first] == unit], last[core.unit[first] == unit]
    holes = len(np.unique(core.hole[first]))
    if holes < _FEWEST_FOR_VEIN or len(first) > 1.2 * holes:
        return False
    middles = floats(core.start[first] + core.end[last]) / 2
    across, width, _ = np.sqrt(np.linalg.eigvalsh(np.cov(middles.T)).clip(0))
    return bool(np.median(core.run_lengths(first, last)) < spacing / 2 and across < width / 4)
