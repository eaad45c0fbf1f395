"""The fields of the bases of beds, and of cover that follows the topography."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ..contouring.following import Field
from ..core.arrays import Flags, Floats
from ..geometry.ellipsoid import Ellipsoid
from ..implicit.function import ImplicitFunction
from .body_fields import KnownValues, honouring
from .logged_core import LoggedCore

_ACROSS_BEDS = 3.0
"""A contact's departure from the common shape reaches this much further across beds than along."""
_NEIGHBOURS = 8


def bed_field(
    core: LoggedCore, inside: Flags, trend: Field, axes: Floats, cell: float, drawn: KnownValues
) -> Field:
    """A field that is positive above a bed's base: `trend`, bent to pass through the contacts.

    Core that is far from any contact only keeps the base on its own side. So a hole that ends
    within the bed pushes the base down if it must, and never draws it up.
    """
    contacts = KnownValues.zeros(core.contacts(inside).xyz)
    reach = Ellipsoid.from_axes((1.0, 1.0, _ACROSS_BEDS), axes)

    def fit(known: KnownValues) -> Field:
        if not len(known.xyz):
            return trend
        departure = _interpolated(known.xyz, known.values - trend(known.xyz), reach)
        return lambda xyz: trend(xyz) + departure(xyz)

    margin = np.full(len(core), cell / 2)
    if len(contacts.xyz):
        margin = np.minimum(margin, cKDTree(contacts.xyz).query(core.xyz)[0])
    logged = KnownValues(core.xyz, np.where(inside, margin, -margin))
    return honouring(fit, contacts.plus(drawn), core, logged)


def cover_field(
    core: LoggedCore, inside: Flags, roof: Field, cell: float, drawn: KnownValues
) -> Field:
    """A field that is positive above the base of cover, from its thickness in each hole.

    `roof` is the depth under the ground and any younger cover. The cover pinches out on the way to
    a hole that has older rock at the top.
    """
    contacts = core.contacts(inside)
    bases = contacts.xyz[np.unique(core.hole[contacts.inner], return_index=True)[1]]
    first = np.unique(core.hole, return_index=True)[1]
    tops = core.start[first[~np.isin(core.hole[first], core.hole[inside])]]
    usual = float(np.median(roof(bases).clip(0)))
    bare = tops[roof(tops) < max(usual, cell)]
    pinches = KnownValues(bare, -roof(bare).clip(0) - usual / 2)

    def fit(known: KnownValues) -> Field:
        thickness = _interpolated(known.xyz[:, :2], known.values + roof(known.xyz))
        return lambda xyz: thickness(xyz[:, :2]) - roof(xyz)

    logged = KnownValues(core.xyz, np.where(inside, 1, -1) * core.length)
    is_checked = ~(inside & np.isin(core.hole, core.hole[contacts.inner]))
    known = KnownValues.zeros(bases).plus(pinches).plus(drawn)
    return honouring(fit, known, core[is_checked], logged.take(is_checked))


def follows_ground(core: LoggedCore, inside: Flags, depth: Field, spacing: float) -> bool:
    """Whether a unit is cover: its depth tells more of its base than a plane through it does.

    Each contact is predicted from its neighbours both ways.
    """
    contacts = core.contacts(inside)
    xyz = contacts.xyz
    is_base = core.xyz[contacts.inner, 2] > core.xyz[contacts.outer, 2]
    if not len(xyz) or is_base.mean() < 0.8:
        return False
    if len(xyz) < 4:
        return bool(depth(xyz).max() < spacing / 4)
    distance, near = cKDTree(xyz[:, :2]).query(xyz[:, :2], range(2, min(len(xyz), _NEIGHBOURS) + 1))
    weights = (distance + np.median(distance) / 10 + 1e-6) ** -2.0
    weights /= weights.sum(axis=1, keepdims=True)

    def error(values: Floats) -> float:
        return float(np.abs(values - (weights * values[near]).sum(axis=1)).mean())

    centred = xyz - xyz.mean(axis=0)
    off_plane = centred[:, 2] - centred[:, :2] @ np.linalg.lstsq(centred[:, :2], centred[:, 2])[0]
    return error(depth(xyz)) < 0.8 * error(off_plane)


def _interpolated(xyz: Floats, values: Floats, anisotropy: Ellipsoid | None = None) -> Field:
    """The implicit function through the values, or a constant if they are all the same."""
    if np.ptp(values) < 1e-6:
        return lambda places: np.full(len(places), values[0])
    return ImplicitFunction(xyz, values, anisotropy=anisotropy)
