"""Which collars are on the ground, and which are under it.

A table seldom says, so it is judged from the geometry. Holes that start level or upward are from
workings, and so are the others at their station. A wedge may be collared down its parent's trace.
Of the rest, a collar is underground if it lies far below the surface through its neighbours.
Coordinates here are in metres, as `Traces.in_metres` gives them.
"""

from __future__ import annotations

from enum import Enum

import numpy as np
from scipy.spatial import KDTree

from ..core.arrays import Flags, Floats, Ints, distinct_rows, floats, ints, numbers_within
from ..core.messages import Message
from ..core.tile_runner import checkpoint
from ..geometry.linked_groups import components
from .ground_surface import GroundSurface
from .traces import Traces

_STATION = 5.0
"""Collars this close together were drilled from one place."""
_ROUGHNESS = 8.0
"""A difference in elevation that pads, benches and old surveys can explain."""
_FLATTEST_DIP = 20.0
"""The least angle below level, in degrees, at which a rig on the surface drills."""
_FLATTEST_ON_PAD = 28.0
"""The same for a wide fan of holes from one pad."""
_FLATTEST_IN_FAN = 35.0
"""The same for such a fan, where other holes show that there are workings."""
_LEVEL = 10.0
"""Degrees within which a hole, or a channel along the ground, is as good as level."""
_CLIFF = np.tan(np.radians(55))
"""The steepest gradient that the ground keeps between two collars."""
_SLOPE_ERROR = 0.3
"""How far off an elevation may be, for each unit of distance from the nearest collar."""
_NEIGHBOURS = 12


class OffGround(Enum):
    """Why a collar is not on the ground. The name, in lower case, is the `reason` column."""

    LEVEL_OR_UPWARD = Message("The hole starts nearly level or upward, as from workings.")
    FAN = Message("It shares a station with holes that fan out as from workings.")
    WEDGE = Message("It is collared down the trace of another hole.")
    BELOW = Message("It is far below the surface through its neighbours.")
    NO_SURFACE = Message("Most holes are from workings, and no collar is above those.")
    ABOVE = Message("It stands alone, far above its neighbours. Check its elevation.")


def off_ground(traces: Traces, holes: Ints, length: Floats) -> dict[int, OffGround]:
    """Those of `holes` whose collars are not on the ground. `length` is that of every hole."""
    collars = traces.collars(holes)
    order = np.lexsort(collars.T)
    holes, collars = holes[order], collars[order]
    station = _stations(collars)
    dip = traces.dip_at_collar(holes)
    workings = _fans_out(dip, station)
    wedge = ~workings & _down_another_hole(traces, holes, length[holes], collars)
    reasons = {
        OffGround.LEVEL_OR_UPWARD: holes[dip < _FLATTEST_DIP],
        OffGround.FAN: holes[workings & (dip >= _FLATTEST_DIP)],
        OffGround.WEDGE: holes[wedge],
    }
    rest = np.flatnonzero(~workings & ~wedge)
    if len(rest):
        first, place = distinct_rows(station[rest, None])
        places = collars[rest[first]]
        mostly_workings = 2 * workings.sum() >= len(holes)
        if mostly_workings and places[:, 2].max() < collars[workings, 2].max() + _ROUGHNESS:
            reasons[OffGround.NO_SURFACE] = holes[rest]
        else:
            spike = _spikes(places)
            sunken = np.zeros(len(places), dtype=bool)
            sunken[~spike] = _sunken(places[~spike], collars[workings])
            reasons[OffGround.ABOVE] = holes[rest[spike[place]]]
            reasons[OffGround.BELOW] = holes[rest[sunken[place]]]
    return {hole: reason for reason, which in reasons.items() for hole in which.tolist()}


def lone_risers(traces: Traces, holes: Ints) -> Ints:
    """Those of `holes` that go up, from a station that is not plainly that of a fan.

    If they start on the ground, their dips have the wrong sign.
    """
    collars = traces.collars(holes)
    dip = traces.dip_at_collar(holes)
    rising = dip < -_LEVEL
    steep = np.abs(dip) > _FLATTEST_IN_FAN

    def apart_from(others: Flags) -> Flags:
        return np.asarray(KDTree(collars[others]).query(collars)[0] > _STATION)

    return ints(holes[rising & (apart_from(~rising) | apart_from(~steep))])


def in_the_air(traces: Traces, holes: Ints, length: Floats, ground: GroundSurface) -> Ints:
    """Those of `holes` that are mostly above the ground. `length` is that of every hole."""

    def height(share: float) -> Floats:
        xyz = traces.locate(holes, share * length[holes])
        return floats(xyz[:, 2] - ground.elevation(xyz))

    from_the_ground = (height(0) > -_ROUGHNESS) & (height(0.5) > 0)
    return ints(holes[(height(1 / 3) > _ROUGHNESS) | from_the_ground])


def over_the_workings(traces: Traces, holes: Ints, workings: Ints) -> Ints:
    """Those of `holes` that are collared well above every one of `workings`."""
    highest = traces.collars(workings)[:, 2].max()
    return ints(holes[traces.collars(holes)[:, 2] > highest + _ROUGHNESS])


def _stations(collars: Floats) -> Ints:
    """Each collar's station: the first collar near it that starts one. They do not chain."""
    station = np.full(len(collars), -1)
    tree = KDTree(collars)
    for index in range(len(collars)):
        if station[index] < 0:
            near = ints(tree.query_ball_point(collars[index], _STATION))
            station[near[station[near] < 0]] = index
    return station


def _fans_out(dip: Floats, station: Ints) -> Flags:
    """Whether the dips at each hole's station are those of workings. Downward is positive."""
    flattest = np.full(len(dip), 90.0)
    steepest = np.full(len(dip), -90.0)
    np.minimum.at(flattest, station, dip)
    np.maximum.at(steepest, station, dip)
    wide_fan = (np.bincount(station, minlength=len(dip)) >= 3) & (steepest - flattest >= 30)
    # Rigs on pads do fan out to 30°, so that is taken for workings only where there are others.
    least = _FLATTEST_IN_FAN if (dip < _FLATTEST_DIP).any() else _FLATTEST_ON_PAD
    fan = (flattest < _FLATTEST_DIP) | (wide_fan & (flattest < least - 1e-6))
    return np.asarray(fan[station])


def _down_another_hole(traces: Traces, holes: Ints, length: Floats, collars: Floats) -> Flags:
    """Whether each collar is on a trace, well below that trace's own collar."""
    metres = length * traces.scale
    step = max(2.0, metres.sum() / 200_000)
    counts = ints(np.ceil(metres / step))
    owner = np.repeat(np.arange(len(holes)), counts)
    if not len(owner):
        return np.zeros(len(holes), dtype=bool)
    along = traces.locate(holes[owner], floats(numbers_within(counts) * step / traces.scale))
    deep = along[along[:, 2] < collars[owner, 2] - _ROUGHNESS - step]
    return np.asarray(KDTree(deep).query(collars)[0] < 1 + step / 2)


def _nearest(places: Floats, count: int) -> tuple[Floats, Ints]:
    """For each place, the distances in plan to the nearest others, and their rows."""
    count = min(count, len(places) - 1)
    distance, row = KDTree(places[:, :2]).query(places[:, :2], list(range(1, count + 2)))
    others = np.argsort(row == np.arange(len(places))[:, None], axis=1, kind="stable")[:, :count]
    return np.take_along_axis(distance, others, 1), np.take_along_axis(row, others, 1)


def _spikes(places: Floats) -> Flags:
    """Whether each place stands a cliff above all its neighbours, which is a slip in typing.

    Where several do, they are more likely the few surface holes over a mine, and none is flagged.
    """
    spike = np.zeros(len(places), dtype=bool)
    if len(places) > 6:
        distance, row = _nearest(places, 3)
        spike = (places[:, 2:] - places[row, 2] > _ROUGHNESS + _CLIFF * distance).all(axis=1)
    if not spike.any():
        return spike
    others_as_high = places[~spike, 2].max() > places[spike, 2].min() - _ROUGHNESS
    return np.asarray(spike & (spike.sum() <= 1 + len(places) // 50) & ~others_as_high)


def _sunken(places: Floats, workings: Floats) -> Flags:
    """The places that are under the surface through the others. They are peeled off in turn."""
    sunken = np.zeros(len(places), dtype=bool)
    while (~sunken).sum() > 1:
        checkpoint()
        left = np.flatnonzero(~sunken)
        deeper = _under_cliff(places[left])
        if not deeper.any():
            deeper = _on_a_level(places[left], np.vstack([workings, places[sunken]]))
        if not deeper.any():
            deeper = _in_a_pit(places[left])
        if not deeper.any():
            break
        sunken[left[deeper]] = True
    return sunken


def _under_cliff(places: Floats) -> Flags:
    """Whether a neighbour is higher than any slope could make it."""
    distance, row = _nearest(places, _NEIGHBOURS)
    return np.asarray((places[row, 2] - places[:, 2:] > _ROUGHNESS + _CLIFF * distance).any(axis=1))


def _on_a_level(places: Floats, underground: Floats) -> Flags:
    """Whether each carries on a level of known workings, under the surface through the rest."""
    nothing = np.zeros(len(places), dtype=bool)
    if not len(underground):
        return nothing
    every = np.vstack([places, underground[distinct_rows(underground.round(-1))[0]]])
    distance, row = _nearest(every, _NEIGHBOURS)
    # Neighbours are on one level if they are within a drive's height, and its gradient of 2%.
    place, neighbour = np.nonzero(np.abs(every[row, 2] - every[:, 2:]) < 3 + 0.02 * distance)
    level = components(len(every), place, row[place, neighbour])
    suspect = np.isin(level[: len(places)], level[len(places) :])
    if suspect.all() or not suspect.any():
        return nothing
    depth = GroundSurface(places[~suspect]).elevation(places) - places[:, 2]
    apart = KDTree(places[~suspect, :2]).query(places[:, :2])[0]
    return np.asarray(suspect & (depth > _ROUGHNESS + _SLOPE_ERROR * apart))


def _in_a_pit(places: Floats) -> Flags:
    """Whether each is further below its neighbours' plane than the ground's roughness allows."""
    if len(places) < 6:
        return np.zeros(len(places), dtype=bool)
    distance, row = _nearest(places, 8)
    offsets = places[row] - places[:, None]
    terms = np.concatenate([np.ones((*row.shape, 1)), offsets[..., :2]], axis=2)
    moments = np.einsum("npi,npj->nij", terms, terms) + np.diag([0, 1, 1]) * _STATION**2
    planes = np.linalg.solve(moments, np.einsum("npi,np->ni", terms, offsets[..., 2])[..., None])
    depth = planes[:, 0, 0]
    scatter = np.abs(offsets[..., 2] - (terms @ planes)[..., 0])
    usual = np.maximum(np.median(scatter, axis=1), np.median(np.abs(depth)))
    allowed = _ROUGHNESS + _SLOPE_ERROR * distance[:, 0] + 5 * usual
    # A hollow that the plane only extrapolates is no evidence: most neighbours must be higher.
    return np.asarray((depth > allowed) & (np.median(offsets[..., 2], axis=1) > _ROUGHNESS))
