"""The field of a body of any shape, such as an intrusion, and the anisotropy that suits it.

The field is 0 at each logged contact. Elsewhere along the holes it is the distance to the nearest
rock of the other kind, in any hole: positive inside the body, and negative outside it. The
distances are capped and scaled, so that neither side outweighs the other.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist

from ..core.arrays import Flags, Floats, Ints, floats, run_starts
from ..core.tile_runner import checkpoint
from ..geometry.ellipsoid import Ellipsoid
from ..implicit.function import ImplicitFunction
from .logged_core import LoggedCore

Field = Callable[[Floats], Floats]

SPHERE = Ellipsoid.sphere(1.0)
_REFITS = 4
_CAP = 1.5
"""Distances level off at so many times the upper quartile of those on the thinner side."""
_TRIAL_POINTS = 350
_FEWEST_HOLES = 4
_GREATEST_RATIO = 8.0
_LEAST_GAIN = 0.97
"""An anisotropy must bring the error of the left-out holes under this share of a sphere's."""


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
    core: LoggedCore, inside: Flags, shape: Ellipsoid, cell: float, drawn: KnownValues
) -> Field:
    """A field that is positive at the pieces that are `inside`, and negative at the others.

    There must be some of each. `cell` is the size of the least detail that is wanted.
    """
    contacts = KnownValues.zeros(core.contacts(inside).xyz)
    borders = np.vstack([contacts.xyz, drawn.xyz[drawn.values == 0]])
    distances = _signed_distances(core.xyz, inside, borders, shape)
    value_of = _balance(distances)
    logged = KnownValues(core.xyz, value_of(distances))
    steps = np.maximum(np.abs(distances), 1.5 * cell)
    known = contacts.plus(KnownValues(drawn.xyz, value_of(drawn.values)))
    known = known.plus(logged.take(_spread(core, inside, steps)))
    return honouring(lambda given: ImplicitFunction(*given, anisotropy=shape), known, core, logged)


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


def body_anisotropy(core: LoggedCore, inside: Flags, spacing: float) -> Ellipsoid:
    """The ellipsoid with which each hole's side of the contact is best told from the other holes.

    The search starts from the best of a sphere, 13 discs and 13 rods, and goes downhill from it.
    """
    if len(np.unique(core.hole[inside])) < _FEWEST_HOLES or inside.all():
        return SPHERE
    rows = _trial_pieces(core, inside, spacing)
    xyz = core.xyz[rows] / spacing

    def error(stretch: Floats) -> float:
        checkpoint()
        logarithms, axes = np.linalg.eigh(stretch)
        if np.ptp(logarithms) > np.log(_GREATEST_RATIO):
            return np.inf
        return _left_out_error(xyz @ axes * np.exp(-logarithms), inside[rows], core.hole[rows])

    directions = np.indices((3, 3, 3)).reshape(3, -1).T[14:] - 1.0
    rods = [np.outer(axis, axis) / (axis @ axis) for axis in directions]
    best = min((sign * rod for rod in rods for sign in (1, -1)), key=error)
    least = error(best)
    for step in (0.5, 0.5, 0.25):
        for row, column in ((0, 1), (0, 2), (1, 2), (0, 0), (1, 1), (2, 2)):
            change = np.zeros((3, 3))
            change[row, column] = change[column, row] = step if row == column else step / 2
            for trial in (best + change, best - change):
                if (trial_error := error(trial)) < 0.999 * least:
                    best, least = trial, trial_error
                    break
    if not least < _LEAST_GAIN * error(np.zeros((3, 3))):
        return SPHERE
    logarithms, axes = np.linalg.eigh(best)
    exact = Ellipsoid.from_axes(np.exp(logarithms - logarithms[0]).round(1).tolist(), axes.T)
    return Ellipsoid(*exact.radii, *(float(round(angle)) for angle in exact.angles))


def _signed_distances(xyz: Floats, inside: Flags, borders: Floats, shape: Ellipsoid) -> Floats:
    """How far each place is from the other side or from a border, measured as across the shape."""
    metric = shape.metric.T * shape.minor
    distances = np.empty(len(xyz))
    for side, sign in ((inside, 1), (~inside, -1)):
        others = cKDTree(np.vstack([xyz[~side], borders]) @ metric)
        distances[side] = sign * others.query(xyz[side] @ metric)[0].clip(1e-3)
    return distances


def _balance(distances: Floats) -> Callable[[Floats], Floats]:
    """A function that caps signed distances, and makes their mean size the same on both sides.

    Without it, the long distances round a thin body outweigh the short ones within it, and the body
    shrinks to a lump round each hole.
    """
    sides = distances[distances > 0], -distances[distances < 0]
    cap = _CAP * min(np.quantile(side, 0.75) for side in sides)
    within, without = (np.tanh(side / cap).mean() for side in sides)
    return lambda given: floats(cap * np.tanh(given / cap) / np.where(given > 0, within, without))


def _spread(core: LoggedCore, inside: Flags, steps: Floats) -> Ints:
    """Pieces that are about their own `steps` apart, with at least one in every run."""
    paces = np.cumsum(core.length / steps)
    first, last = core.runs(inside)
    ends = zip(np.append(0, paces)[first], paces[last], strict=True)
    marks = [np.linspace(low, high, 2 * max(round(high - low), 1) + 1)[1::2] for low, high in ends]
    return np.unique(np.searchsorted(paces, np.concatenate(marks).round(6)).clip(0, len(core) - 1))


def _trial_pieces(core: LoggedCore, inside: Flags, spacing: float) -> Ints:
    """A few pieces, evenly along the core that is in the body or near it."""
    distance = np.abs(_signed_distances(core.xyz, inside, NOTHING_KNOWN.xyz, SPHERE))
    rows = []
    for side, share in ((inside, 0.4), (~inside, 0.6)):
        weight = np.cumsum(side * core.length / (1 + (distance / spacing) ** 2))
        count = min(round(share * _TRIAL_POINTS), int(side.sum()))
        rows.append(np.searchsorted(weight, (np.arange(count) + 0.4871) / count * weight[-1]))
    return np.unique(np.concatenate(rows))


def _left_out_error(xyz: Floats, inside: Flags, hole: Ints) -> float:
    """The mean squared error of kriging an indicator with a linear variogram, hole by hole.

    With A the inverse of the kriging matrix, the errors in hole h are A[h, h]⁻¹ (A y)[h], so one
    inverse serves every hole (Dubrule, 1983).
    """
    count = len(xyz)
    system = np.ones((count + 1, count + 1))
    system[:count, :count] = -cdist(xyz, xyz)
    system[np.diag_indices(count)] = -1e-3 * system[:count, :count].mean()
    system[count, count] = 0
    inverse = np.linalg.inv(system)[:count, :count]
    residuals = inverse @ floats(inside)
    estimate = floats(inside)
    for rows in np.split(np.arange(count), np.flatnonzero(run_starts(hole))[1:]):
        estimate[rows] -= np.linalg.solve(inverse[np.ix_(rows, rows)], residuals[rows])
    return round(float(np.mean((estimate.clip(0, 1) - inside) ** 2)), 7)
