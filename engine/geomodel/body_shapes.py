"""The anisotropy that suits a body, found by predicting each hole from the others."""

from __future__ import annotations

import numpy as np
from scipy.spatial.distance import cdist

from ..core.arrays import Flags, Floats, Ints, floats, run_starts
from ..core.tile_runner import checkpoint
from ..geometry.ellipsoid import Ellipsoid
from .body_fields import NOTHING_KNOWN, signed_distances
from .logged_core import LoggedCore

SPHERE = Ellipsoid.sphere(1.0)
_TRIAL_POINTS = 350
_FEWEST_HOLES = 4
_GREATEST_RATIO = 8.0
_LEAST_GAIN = 0.97
"""An anisotropy must bring the error of the left-out holes under this share of a sphere's."""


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


def _trial_pieces(core: LoggedCore, inside: Flags, spacing: float) -> Ints:
    """A few pieces, evenly along the core that is in the body or near it."""
    distance = np.abs(signed_distances(core.xyz, inside, NOTHING_KNOWN.xyz))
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
