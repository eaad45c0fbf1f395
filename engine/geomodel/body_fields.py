"""The field of a body of any shape, such as an intrusion.

The field is 0 at each logged contact. Elsewhere along the holes it is the distance to the nearest
rock of the other kind, in any hole: positive inside the body, and negative outside it. The
distances are capped and scaled, so that neither side outweighs the other.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..contouring.following import Field
from ..core.arrays import Flags, Floats, Ints, floats
from ..core.tile_runner import checkpoint
from ..implicit.anisotropy import Anisotropy, IsotropicSpace
from ..implicit.function import ImplicitFunction
from .logged_core import LoggedCore

_REFITS = 4
_FURTHEST = 3.0
"""In undrilled ground, a body reaches so many times its usual half-thickness from its core."""


class KnownValues(NamedTuple):
    """Values that a field must pass through."""

    xyz: Floats
    values: Floats

    @classmethod
    def zeros(cls, xyz: Floats) -> KnownValues:
        return cls(xyz, np.zeros(len(xyz)))

    def plus(self, other: KnownValues) -> KnownValues:
        return KnownValues(np.vstack([self.xyz, other.xyz]), np.append(self.values, other.values))

    def take(self, rows: Flags | Ints) -> KnownValues:
        return KnownValues(self.xyz[rows], self.values[rows])


NOTHING_KNOWN = KnownValues.zeros(np.empty((0, 3)))


def body_field(
    core: LoggedCore,
    inside: Flags,
    shape: Anisotropy,
    cell: float,
    drawn: KnownValues,
    undrilled: Floats,
) -> Field:
    """A field that is positive at the pieces that are `inside`, and negative at the others.

    There must be some of each. `cell` is the size of the least detail that is wanted. The body is
    kept out of those `undrilled` places that are far from it, or else a hole that ends in a dyke
    would give it all the ground beyond.
    """
    contacts = KnownValues.zeros(core.contacts(inside).xyz)
    borders = np.vstack([contacts.xyz, drawn.xyz[drawn.values == 0]])
    space = IsotropicSpace(core.xyz, shape)
    distances = signed_distances(space.as_across(core.xyz), inside, space.as_across(borders))
    value_of = _balance(distances)
    logged = KnownValues(core.xyz, value_of(distances))
    steps = np.maximum(np.abs(distances), 1.5 * cell)
    known = contacts.plus(KnownValues(drawn.xyz, value_of(drawn.values)))
    known = known.plus(logged.take(_spread(core, inside, steps)))
    body = cKDTree(space.as_across(np.vstack([core.xyz[inside], drawn.xyz[drawn.values >= 0]])))
    half_thickness = max(np.quantile(distances[inside], 0.9), drawn.values.max(initial=cell))
    beyond = body.query(space.as_across(undrilled))[0] - _FURTHEST * half_thickness
    far = KnownValues(undrilled, value_of(-beyond)).take(beyond > 0)

    def fit(given: KnownValues) -> Field:
        field = ImplicitFunction(*given, anisotropy=space)
        is_swollen = field(far.xyz) > 0
        if not is_swollen.any():
            return field
        return ImplicitFunction(*given.plus(far.take(is_swollen)), anisotropy=space)

    return honouring(fit, known, core, logged)


def honouring(
    fit: Callable[[KnownValues], Field], known: KnownValues, core: LoggedCore, logged: KnownValues
) -> Field:
    """Fits a field, and refits it with the worst piece of each stretch that has the wrong sign."""
    field = fit(known)
    is_used = np.zeros(len(core), dtype=bool)
    for _ in range(_REFITS):
        checkpoint()
        margin = field(logged.xyz) * np.sign(logged.values)
        is_wrong = margin < 0
        runs = zip(*core.runs(is_wrong, logged.values > 0), strict=True)
        worst = [
            first + margin[first : last + 1].argmin() for first, last in runs if is_wrong[first]
        ]
        if is_used[worst].all():
            break
        is_used[worst] = True
        field = fit(known.plus(logged.take(is_used)))
    return field


def signed_distances(xyz: Floats, inside: Flags, borders: Floats) -> Floats:
    """How far each place is from the other side or from a border, negative if not `inside`."""
    distances = np.empty(len(xyz))
    for side, sign in ((inside, 1), (~inside, -1)):
        others = cKDTree(np.vstack([xyz[~side], borders]))
        distances[side] = sign * others.query(xyz[side])[0].clip(1e-3)
    return distances


def _balance(distances: Floats) -> Callable[[Floats], Floats]:
    """A function that caps signed distances, and makes their mean size the same on both sides.

    The cap is the upper quartile of the thinner side. Without this, the long distances round a thin
    body outweigh the short ones within it, and the body shrinks to a lump round each hole.
    """
    sides = distances[distances > 0], -distances[distances < 0]
    cap = min(np.quantile(side, 0.75) for side in sides)
    within, without = (np.tanh(side / cap).mean() for side in sides)
    return lambda given: floats(cap * np.tanh(given / cap) / np.where(given > 0, within, without))


def _spread(core: LoggedCore, inside: Flags, steps: Floats) -> Ints:
    """Pieces that are about their own `steps` apart, with at least one in every run."""
    paces = np.cumsum(core.length / steps)
    first, last = core.runs(inside)
    ends = zip(np.append(0, paces)[first], paces[last], strict=True)
    marks = [np.linspace(low, high, 2 * max(round(high - low), 1) + 1)[1::2] for low, high in ends]
    return np.unique(np.searchsorted(paces, np.concatenate(marks).round(6)).clip(0, len(core) - 1))
