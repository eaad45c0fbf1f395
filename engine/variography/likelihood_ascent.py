"""Climbs from a candidate to the most probable one near it, by Fisher's scoring with damping."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..core.arrays import Floats, floats
from ..core.tile_runner import checkpoint
from .fit_candidate import Candidate, Freedom, Surroundings
from .likelihood import Errors, MeanCost, Terms, kriging_errors

_NUDGE = 1e-6  # the step of a numerical slope
_LONGEST_STEP = 1.0  # a factor of e, or a radian
_LEAST_GAIN = 0.05  # far less than the data can tell apart


@dataclass(frozen=True, eq=False)
class Scored:
    """A candidate with its cost, which is the negative logarithm of its posterior probability."""

    candidate: Candidate
    freedom: Freedom
    errors: Errors
    of_mean: MeanCost
    cost: float

    def slopes(self) -> tuple[Floats, Floats]:
        """The cost's gradient by a step in the candidate's surroundings, and its curvature."""
        around = Surroundings(self.candidate, self.freedom)
        steps = _NUDGE * np.eye(around.size + 1, around.size, -1)
        numbers, surprises = around.model_numbers(steps), around.surprises(steps)
        by_step = (numbers[1:] - numbers[0]) / _NUDGE
        of_prior = (surprises[1:] - surprises[0]) / _NUDGE
        errors = self.errors
        blur = self.freedom.blur
        variance = errors.variance + blur
        of_error = by_step @ errors.error_slopes.T / np.sqrt(variance)
        of_variance = by_step @ errors.variance_slopes.T / variance
        standardised = errors.error / np.sqrt(variance)
        gradient = of_error @ standardised + of_variance @ (1 - errors.squares(blur)) / 2
        curvature = of_error @ of_error.T + of_variance @ of_variance.T / 2
        untempered = by_step @ self.of_mean.slopes + of_prior @ surprises[0]
        return (
            gradient / self.freedom.dispersion + untempered,
            curvature / self.freedom.dispersion + of_prior @ of_prior.T,
        )


def score(candidate: Candidate, freedom: Freedom, terms: Terms, values: Floats) -> Scored:
    """Finds a candidate's cost. `values` has a row for each variable that shares it."""
    checkpoint()
    around = Surroundings(candidate, freedom)
    stay = np.zeros(around.size)
    candidate = around.at(stay)
    model = candidate.compiled
    by_variable = [kriging_errors(model, terms, row) for row in values]
    errors = (
        by_variable[0]
        if len(by_variable) == 1
        else Errors(*map(np.concatenate, zip(*by_variable, strict=True)))
    )
    prior = float((around.surprises(stay[None]) ** 2).sum()) / 2
    of_mean = MeanCost.of(model, terms)
    cost = errors.cost(freedom.blur) / freedom.dispersion + of_mean.cost + prior
    return Scored(candidate, freedom, errors, of_mean, cost)


def climb(
    start: Candidate, freedom: Freedom, terms: Terms, values: Floats, tries: int = 25
) -> Scored:
    """The most probable candidate near the start, in at most `tries` steps."""
    best = score(start, freedom, terms, values)
    if not np.isfinite(best.cost):
        return best
    gradient, curvature = best.slopes()
    damping = 1.0
    for _ in range(tries):
        step = np.linalg.solve(curvature + damping * np.eye(len(gradient)), -gradient)
        step = floats(step / max(np.abs(step).max() / _LONGEST_STEP, 1))
        hoped = -float(gradient @ step + step @ curvature @ step / 2)
        if hoped < _LEAST_GAIN:
            break
        tried = score(Surroundings(best.candidate, freedom).at(step), freedom, terms, values)
        gained = best.cost - tried.cost
        if gained < hoped / 4:
            damping = 4 * damping + hoped / float(step @ step)
        elif gained > hoped / 2:
            damping = max(damping / 4, 0.1)
        if gained > 0:
            best = tried
            gradient, curvature = best.slopes()
    return best
