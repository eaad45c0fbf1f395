"""The variogram of grades that follows from the variogram of their normal scores.

If the scores are Gaussian with correlation r, the grades' correlation is the sum of c(n) r^n, where
c(n) is the share of their variance in the n-th Hermite polynomial (Matheron 1976).
"""

from __future__ import annotations

import numpy as np
from scipy.optimize import least_squares
from scipy.special import ndtri

from ..arrays import Floats, floats
from .candidate import Candidate, Freedom, Surroundings

_POLYNOMIALS = 30


def hermite_shares(values: Floats) -> Floats:
    """c(1), c(2) and so on, for the histogram of these values."""
    ordered = np.sort(values)
    edges = ndtri(np.arange(1, len(values)) / len(values))
    jumps = np.diff(ordered) * np.exp(-(edges**2) / 2) / np.sqrt(2 * np.pi)
    before, polynomial, shares = np.zeros(len(edges)), np.ones(len(edges)), []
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
        stay_near = 0.03 * step
        return floats(np.append(around.at(step).variogram.gamma(lags) - wanted, stay_near))

    return around.at(least_squares(misfit, np.zeros(around.size), ftol=1e-4).x)
