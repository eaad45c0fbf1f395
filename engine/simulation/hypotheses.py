"""The variograms and means of normal scores that the samples leave open.

Realisations that all share one variogram and one mean understate the risk of a total, since the
samples do not fix either. Each variogram costs a kriging system for every block, so there are just
three: the most probable, and a less and a more continuous one. A mean and a factor on the sills
cost nothing, and each realisation draws its own.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats, floats
from ..core.errors import InputError
from ..core.messages import Log
from ..covariance.evaluation import compile_model
from ..covariance.structures import Shape
from ..covariance.variogram_model import Variogram
from ..geometry.ellipsoid import Ellipsoid
from ..samples.hole_spacing import hole_spacing
from ..samples.samples import Samples, hole_codes
from ..variography.automatic_fit import presentable, usable_samples
from ..variography.fit_candidate import Candidate, Surroundings
from ..variography.fit_constraints import FitConstraints
from ..variography.likelihood import kriging_errors
from ..variography.likelihood_ascent import Scored
from ..variography.likelihood_order import Chain
from ..variography.model_selection import Fitter

_SMOOTH_SHAPES = (Shape.GAUSSIAN, Shape.CUBIC, Shape.HOLE)
_SILL_TOLERANCE = 0.1
_TERMS = 2000  # the samples that are kriged to estimate the mean
_NUDGE = 1e-4  # the step of a numerical slope
_APART = 1.5**0.5
"""Three equally likely values this many deviations apart have the normal's variance."""


class Hypothesis(NamedTuple):
    """A variogram of the scores, and what is known of their mean if it is the true one."""

    variogram: Variogram
    mean: float = 0.0
    mean_deviation: float = 0.0
    sill_deviation: float = 0.0
    """Of the logarithm of a factor on all its sills."""


def fitted_variograms(
    scores: Samples, name: str, log: Log, threads: int, just_one: bool
) -> list[Variogram]:
    """The most probable variogram and, unless `just_one`, a less and a more continuous one.

    Each has two structures and three ranges, so that what the samples cannot show stays open.
    """
    scores = usable_samples(scores, [name], log)
    chain = Chain(scores)
    unsettled = FitConstraints(structures=2, anisotropic=True)
    best = Fitter(chain, chain.arranged([scores.values[name]]), unsettled, log, threads).fitted()
    likeliest = presentable(best.candidate)
    log.info("Fitted {model}.", model=likeliest)
    if just_one:
        return [likeliest]
    step = _APART * _towards_continuity(best, chain.xyz)
    around = Surroundings(best.candidate, best.freedom)
    less, more = presentable(around.at(-step)), presentable(around.at(step))
    log.info("A third of the realisations take {less}, and a third {more}.", less=less, more=more)
    return [likeliest, less, more]


def _towards_continuity(best: Scored, xyz: Floats) -> Floats:
    """The likeliest step that adds one standard deviation to the variance of a panel's mean score.

    A panel is twice as wide as the holes are apart. Its variance is what the risk of a total rests
    on. The posterior is taken as normal: its covariance is the inverse of the cost's curvature.
    """
    sides = np.minimum(np.ptp(xyz, axis=0), 2 * hole_spacing(xyz))
    lags = np.subtract(*np.random.default_rng(0).random((2, 2000, 3))) * sides

    def panel_variance(candidate: Candidate) -> float:
        model = candidate.variogram
        return model.sill - float(model.gamma(lags).mean())

    around = Surroundings(best.candidate, best.freedom)
    nudged = [panel_variance(around.at(_NUDGE * unit)) for unit in np.eye(around.size)]
    slope = (floats(nudged) - panel_variance(best.candidate)) / _NUDGE
    curvature = best.slopes()[1] + np.eye(around.size)  # no number is looser than a factor of e
    step = np.linalg.solve(curvature, slope)
    return floats(step / np.sqrt(max(float(step @ slope), 1e-300)))


def open_hypotheses(
    variograms: list[Variogram], scores: Samples, name: str, *, fitted: bool
) -> list[Hypothesis]:
    """A hypothesis for each variogram, with the generalised least-squares estimate of the mean.

    The sill of a `fitted` variogram is as uncertain as the variance of the declustered samples.
    """
    of_sill = _deviation_of_variance(scores, variograms[0]) if fitted else 0.0
    chain = Chain(scores)
    if len(chain) < 2:
        return [Hypothesis(variogram) for variogram in variograms]
    (values,) = chain.arranged([scores.values[name]])
    terms = chain.terms(variograms[0].reach() or Ellipsoid.sphere(1.0), _TERMS)
    hypotheses = []
    for variogram in variograms:
        model = compile_model(variogram)
        regular = model._replace(nugget=max(model.nugget, 1e-4 * variogram.sill))
        of_first = floats([1, values[0]]) / variogram.sill
        precision, weighted = of_first + kriging_errors(regular, terms, values).of_mean.sum(axis=0)
        hypotheses.append(Hypothesis(variogram, weighted / precision, precision**-0.5, of_sill))
    return hypotheses


def _deviation_of_variance(scores: Samples, model: Variogram) -> float:
    """The relative error of the scores' weighted variance, with the holes as independent units.

    Its square is twice the sum, over pairs in one hole, of their weights and squared correlation.
    That sum is taken over pairs drawn by weight.
    """
    hole = hole_codes(scores, np.arange(len(scores)))
    order = np.argsort(hole, kind="stable")
    hole, xyz, weight = hole[order], scores.xyz[order], scores.weights[order] / scores.weights.sum()
    of_hole, running = np.bincount(hole, weight), np.cumsum(weight)
    anywhere, within = np.random.default_rng(0).random((2, 4000))
    first = np.searchsorted(running[:-1], anywhere)
    in_same_hole = np.cumsum(of_hole)[hole[first]] - within * of_hole[hole[first]]
    second = np.searchsorted(running[:-1], in_same_hole)
    correlation = 1 - model.gamma(xyz[first] - xyz[second]) / model.sill
    return float(np.sqrt(2 * (of_hole[hole[first]] * correlation**2).mean()))


def is_of_grades(model: Variogram, grades: Floats, named_after_them: bool) -> bool:
    """Whether a stated variogram is of the grades themselves, and not of their normal scores.

    Its sill must be near their variance. Where that is near 1 too, only its name can tell.
    """
    if not (model.bounded and model.sill / 3 <= grades.var() <= 3 * model.sill):
        return False
    return named_after_them or not _could_be_of_scores(model)


def usable_variogram(model: Variogram, log: Log, *, rescale: bool, conditional: bool) -> Variogram:
    """A stated variogram, checked, and with `rescale` brought to the scores' sill of 1."""
    if not model.bounded:
        raise InputError(
            "Simulation needs a variogram with a sill. Replace the linear or power structure by a "
            "spherical one with a long range."
        )
    rough_sill = sum(part.sill for part in model.structures if part.shape not in _SMOOTH_SHAPES)
    if conditional and rough_sill < 1e-3 * model.sill:
        raise InputError(
            "The variogram is smooth and has no nugget, so it would give wild grades between the "
            "samples. Add a small nugget, or use a spherical or an exponential structure."
        )
    if abs(model.sill - 1) <= _SILL_TOLERANCE + 1e-9:
        return model
    if rescale:
        log.warn(
            "The variogram's sill is {sill:g}, and that of normal scores is 1, so it is scaled to "
            "1. If it is the grades' own, fit one to their normal scores, or give none.",
            sill=model.sill,
        )
        return model.scaled(1 / model.sill)
    if not _could_be_of_scores(model):
        raise InputError(
            "The variogram's sill is {sill:g}, and that of normal scores is 1, so it is not their "
            "variogram. Give that of the scores, or give none to have one fitted.",
            sill=model.sill,
        )
    log.warn("The variogram's sill is {sill:g}, and that of normal scores is 1.", sill=model.sill)
    return model


def _could_be_of_scores(model: Variogram) -> bool:
    return 0.5 <= model.sill <= 2
