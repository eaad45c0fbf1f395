"""The variogram of grades that follows from the variogram of their normal scores, and the reverse.

If the scores are Gaussian with correlation r, the grades' correlation is the sum of c(n) r^n, where
c(n) is the share of their variance in the n-th Hermite polynomial (Matheron 1976).
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import scipy  # which imports a part when it is first used: a stated model needs no optimiser
from scipy.special import ndtri

from ..core.arrays import Floats, floats
from ..covariance.structures import Shape, Structure
from ..covariance.variogram_model import Variogram
from ..geometry.ellipsoid import Ellipsoid
from .fit_candidate import Candidate, Freedom, Surroundings

_POLYNOMIALS = 30
_STAY_NEAR = 0.03  # the weight that holds a derived model near the one that it comes from


def hermite_shares(values: Floats) -> Floats:
    """The shares c(1), c(2) and so on, for the histogram of these values."""
    ordered = np.sort(values)
    edges = ndtri(np.arange(1, len(values)) / len(values))
    jumps = np.diff(ordered) * np.exp(-(edges**2) / 2) / np.sqrt(2 * np.pi)
    before, polynomial = np.zeros(len(edges)), np.ones(len(edges))
    shares = []
    for n in range(1, _POLYNOMIALS + 1):
        shares.append((jumps @ polynomial) ** 2 / n)
        following = (edges * polynomial - np.sqrt(n - 1) * before) / np.sqrt(n)
        before, polynomial = polynomial, following
    return floats(shares) / values.var()


def grade_gamma(score_gamma: Floats, scores: Floats, grades: Floats) -> Floats:
    """The grades' variogram where their scores have this one, both as shares of the variance.

    Equal grades share a score, so the scores too are taken as a function of a Gaussian variable.
    """
    powers = np.linspace(1, 0, 200)[:, None] ** np.arange(1, _POLYNOMIALS + 1)
    curves = []
    for values in (scores, grades):
        shares = hermite_shares(values)
        # It starts at 0, and past the variance goes on in a straight line.
        curves.append([0, *(1 - powers @ shares), 1 + 100 * shares[0]])
    return floats(np.interp(score_gamma, curves[0], curves[1]))


def model_of_grades(
    of_scores: Candidate, freedom: Freedom, scores: Floats, grades: Floats
) -> Candidate:
    """The scores' structures, with the sills and sizes that best follow the grades' variogram."""
    distances = np.geomspace(of_scores.ranges.min(axis=0) / 20, of_scores.ranges.max(axis=0), 30)
    lags = (distances[:, :, None] * of_scores.outline.axes).reshape(-1, 3)
    wanted = grade_gamma(of_scores.variogram.gamma(lags), scores, grades)
    around = Surroundings(of_scores, freedom)

    def misfit(step: Floats) -> Floats:
        return floats(np.append(around.at(step).variogram.gamma(lags) - wanted, _STAY_NEAR * step))

    return around.at(_best_step(misfit, around.size))


def model_of_scores(of_grades: Variogram, grades: Floats) -> Variogram:
    """The variogram of normal scores, with a sill of 1, under which these grades have theirs.

    It has the same structures, each with its own new sill and a factor on its ranges.
    """
    unit = of_grades.scaled(1 / of_grades.sill)
    reaches = [
        axis * radius
        for part in unit.structures
        if part.ranges
        for axis, radius in zip(part.ranges.axes, part.ranges.radii, strict=True)
        if np.isfinite(radius)
    ]
    if not reaches:
        return unit
    lags = (np.geomspace(0.05, 1.5, 20)[:, None, None] * floats(reaches)).reshape(-1, 3)
    scores = ndtri((np.arange(len(grades)) + 0.5) / len(grades))
    wanted = grade_gamma(unit.gamma(lags), grades, scores)

    def changed(logs: Floats) -> Variogram:
        factors = np.exp(logs).reshape(-1, 2).tolist()
        parts = zip(unit.structures, factors, strict=True)
        model = Variogram(*(_resized(part, *pair) for part, pair in parts))
        return model.scaled(1 / model.sill)

    def misfit(logs: Floats) -> Floats:
        return floats(np.append(changed(logs).gamma(lags) - wanted, _STAY_NEAR * logs))

    return changed(_best_step(misfit, 2 * len(unit.structures)))


def _best_step(misfit: Callable[[Floats], Floats], size: int) -> Floats:
    """The `size` numbers, starting from 0, whose misfits have the least sum of squares."""
    return floats(scipy.optimize.least_squares(misfit, np.zeros(size), ftol=1e-4).x)


def _resized(part: Structure, of_sill: float, of_ranges: float) -> Structure:
    """A structure with one factor on its sill, and another on its ranges."""
    if part.ranges is None or part.shape is Shape.NUGGET:
        return replace(part, sill=part.sill * of_sill)
    major, semi, minor = (radius * of_ranges for radius in part.ranges.radii)
    ranges = Ellipsoid(major, semi, minor, *part.ranges.angles)
    return replace(part, sill=part.sill * of_sill, ranges=ranges)
