"""Fits a nested variogram model to samples, with no experimental variogram to follow."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..core.arrays import Floats, floats
from ..core.errors import InputError
from ..core.messages import Log, listing
from ..covariance.coregionalisation import Coregionalisation
from ..covariance.structures import Shape, Structure
from ..covariance.variogram_model import Variogram, score_name
from ..geometry.ellipsoid import Ellipsoid
from ..samples.samples import Samples
from ..statistics.normal_scores import NormalScores
from .anamorphosis import model_of_grades
from .coregionalisation_fit import shared_sills
from .directions import VariogramMeasure
from .fit_candidate import Candidate, Freedom
from .fit_constraints import FitConstraints, usual_measure
from .fit_evidence import Evidence, evidence
from .likelihood_order import Chain
from .model_selection import Fitter

FEWEST_SAMPLES = 20


@dataclass(frozen=True, eq=False)
class VariogramFit:
    """A fitted model, with the samples and the measure to draw it over.

    `variogram` is the model of a single grade, and `model` that of all the fitted variables.
    """

    model: Coregionalisation
    samples: Samples
    """With normal scores in place of the values, if the model is of those."""
    measure: VariogramMeasure
    of_scores: VariogramFit | None = None
    """The fit to the normal scores from which a grade's model was derived."""

    @property
    def variogram(self) -> Variogram:
        """The variogram of the first variable."""
        return self.model.direct(self.model.variables[0])

    @property
    def can_be_drawn(self) -> bool:
        """Whether its samples give experimental variograms, as they do for any that is fitted."""
        varies = all(np.ptp(values) for values in self.samples.values.values())
        is_spread = bool(np.ptp(self.samples.xyz, axis=0).any())
        return len(self.samples) >= FEWEST_SAMPLES and varies and is_spread

    def evidence(self, threads: int = 0) -> list[Evidence]:
        """Its experimental variograms, each with the model's curve."""
        return list(evidence(self.samples, self.model, self.measure, threads))


def fit_variogram(
    samples: Samples,
    names: str | Sequence[str],
    fixed: FitConstraints | None = None,
    log: Log | None = None,
    threads: int = 0,
) -> VariogramFit:
    """Fits the nested model under which these samples are most probable, whatever their domains.

    It maximises the restricted likelihood (Patterson and Thompson 1971) in the approximation of
    Vecchia (1988), times weak priors. Sills are in the grade's unit squared, ranges are practical
    ranges in length units, and angles are GSLIB's.

    Unless `fixed` names the semivariogram, it is fitted to normal scores, which a few high grades
    cannot sway, and the grades' model is derived from theirs. Several variables share its
    structures. A model that is asked for the normal scores themselves is of `<name>_ns`.
    """
    names = [names] if isinstance(names, str) else list(names)
    fixed = fixed or FitConstraints()
    log = log or Log()
    if len(names) > 1 and (fixed.nugget is not None or fixed.sill is not None):
        raise InputError("A nugget or a sill can be fixed for one field only.")
    samples = usable_samples(samples, names, log)
    check_fixed_sill(samples.values[names[0]], fixed)
    if fixed.measure == VariogramMeasure.NORMAL_SCORES:
        scores = {score_name(name): NormalScores.of(samples, name)[1] for name in names}
        samples = replace(samples, values=scores)
        sill = 1.0 if fixed.sill is None and len(names) == 1 else fixed.sill
        fit = _fit_values(samples, replace(fixed, sill=sill), log, threads)
    elif fixed.measure == VariogramMeasure.SEMIVARIOGRAM:
        fit = _fit_values(samples, fixed, log, threads)
    else:
        fit = _fit_through_scores(samples, fixed, log, threads)
    for name in fit.model.variables:
        variable_log = log.about(name) if len(names) > 1 else log
        variable_log.info("Fitted {model}.", model=fit.model.direct(name))
    return fit


def check_fixed_sill(values: Floats, fixed: FitConstraints) -> None:
    """Refuses a fixed sill that is not within a factor of two of the variance to be fitted."""
    values = values[~np.isnan(values)]
    if fixed.sill is None or len(values) < FEWEST_SAMPLES or not np.ptp(values):
        return
    variance = 1.0 if fixed.measure == VariogramMeasure.NORMAL_SCORES else values.var()
    if not 0.5 <= fixed.sill / variance <= 2:
        raise InputError(
            "The fixed sill, {sill:g}, is far from the samples' variance, {variance:.4g}, so no "
            "model with it can fit them. Give the true sill and not a normalised one, or leave it "
            "empty.",
            sill=fixed.sill,
            variance=variance,
        )


def usable_samples(samples: Samples, names: list[str], log: Log) -> Samples:
    """The samples that have every variable, in order of their coordinates.

    They are refused if they cannot give a model.
    """
    samples = replace(samples, values={name: samples.values[name] for name in names}, domain=None)
    rows = samples.by_domain(*names).get("", np.arange(0))
    if len(rows) < FEWEST_SAMPLES:
        raise InputError(
            "There are {count} samples, and a fit needs {least}. Join this domain to a like one, "
            "or type its variogram.",
            count=len(rows),
            least=FEWEST_SAMPLES,
        )
    has_any = ~np.isnan(list(samples.values.values())).all(axis=0)
    if partial := int(has_any.sum()) - len(rows):
        log.warn(
            "{count:,} samples lack one of the fields, and are left out of the fit.", count=partial
        )
    samples = samples[rows]
    if constant := [name for name in names if not np.ptp(samples.values[name])]:
        raise InputError("'{names}' is constant, so it has no variogram.", names=listing(constant))
    if not np.ptp(samples.xyz, axis=0).any():
        raise InputError(
            "The samples that have a value must be at two places or more. Check their "
            "coordinates and their elevation field."
        )
    if len(rows) < 100:
        log.warn(
            "There are only {count} samples, so the model is uncertain. Look at its fit.",
            count=len(rows),
        )
    return samples


def _fit_values(samples: Samples, fixed: FitConstraints, log: Log, threads: int) -> VariogramFit:
    """Fits the values as they are."""
    shares = _in_shares(fixed, samples)
    fitted = _most_probable(samples, shares, log, threads)
    return _finished(fitted, samples, fixed, VariogramMeasure.SEMIVARIOGRAM, threads)


def _fit_through_scores(
    samples: Samples, fixed: FitConstraints, log: Log, threads: int
) -> VariogramFit:
    """Fits the grades' normal scores, and derives the grades' model from theirs."""
    shares = _in_shares(fixed, samples)
    unweighted = replace(samples, weight=None, length=None)
    columns = {
        score_name(name): NormalScores.of(unweighted, name, break_ties=False)[1]
        for name in samples.values
    }
    scores = replace(samples, values=columns)
    free = replace(fixed, nugget=None, sill=None)
    fitted = _most_probable(scores, free, log, threads)
    sizes_only = Freedom(0.0, np.inf, shares.nugget, shares.sill)
    derived = model_of_grades(fitted, sizes_only, _first_variable(scores), _first_variable(samples))
    measure = fixed.measure or usual_measure(samples.values.values())
    fit = _finished(derived, samples, fixed, measure, threads)
    if len(columns) > 1:
        return fit
    return replace(
        fit, of_scores=_finished(fitted, scores, free, VariogramMeasure.SEMIVARIOGRAM, threads)
    )


def _most_probable(samples: Samples, fixed: FitConstraints, log: Log, threads: int) -> Candidate:
    chain = Chain(samples, fixed.reach)
    standardised = [(values - values.mean()) / values.std() for values in samples.values.values()]
    return Fitter(chain, chain.arranged(standardised), fixed, log, threads).fitted().candidate


def _in_shares(fixed: FitConstraints, samples: Samples) -> FitConstraints:
    """The constraints, with the nugget and the sill as shares of the variance."""
    variance = float(_first_variable(samples).var())
    nugget = None if fixed.nugget is None else fixed.nugget / variance
    sill = None if fixed.sill is None else fixed.sill / variance
    return replace(fixed, nugget=nugget, sill=sill)


def _first_variable(samples: Samples) -> Floats:
    return next(iter(samples.values.values()))


def _finished(
    fitted: Candidate,
    samples: Samples,
    fixed: FitConstraints,
    measure: VariogramMeasure,
    threads: int,
) -> VariogramFit:
    """The candidate as a rounded model, in the variables' own units."""
    names = list(samples.values)
    model = presentable(fitted, float(samples.values[names[0]].var()), fixed)
    sills = floats([[[part.sill]] for part in model.structures])
    if len(names) > 1:
        sills = shared_sills(samples, fitted.shortest_first(), measure, threads)
    return VariogramFit(Coregionalisation(names, model.structures, sills), samples, measure)


def presentable(
    fitted: Candidate, variance: float = 1.0, fixed: FitConstraints | None = None
) -> Variogram:
    """The candidate as a person would write it: rounded, with the shortest structure first."""
    fitted = fitted.shortest_first()
    fixed = fixed or FitConstraints()
    nugget, *sills = _rounded(np.append(fitted.nugget, fitted.sills) * variance, fixed).tolist()
    ranges = _ellipsoids(fitted, fixed)
    structures = (Structure(fitted.shape, *pair) for pair in zip(sills, ranges, strict=True))
    return Variogram(Structure(Shape.NUGGET, nugget), *structures)


def _ellipsoids(fitted: Candidate, fixed: FitConstraints) -> list[Ellipsoid]:
    """Each structure's ranges, to three digits and a tenth of a degree.

    Axes whose angles were all free are put in order of length.
    """
    ranges, angles = fitted.ranges, fitted.angles
    if fixed.angles == (None, None, None) and np.ptp(ranges, axis=1).any():
        longest = ranges[-1]
        angles = Ellipsoid.from_axes(longest.tolist(), fitted.outline.axes).angles
        ranges = ranges[:, np.argsort(-longest, kind="stable")]
    if fixed.rake is None and np.allclose(ranges[:, 1], ranges[:, 2], rtol=1e-6):
        angles = (*angles[:2], 0.0)
    shown = [
        round(free, 1) + 0.0 if stated is None else stated
        for stated, free in zip(fixed.angles, angles, strict=True)
    ]
    return [Ellipsoid(*(float(f"{r:.3g}") for r in row), *shown) for row in ranges.tolist()]


def _rounded(sills: Floats, fixed: FitConstraints) -> Floats:
    """The nugget and the sills to four digits, keeping a fixed nugget and total exact."""
    sills = floats([f"{sill:.4g}" for sill in np.where(sills < 1e-4 * sills.sum(), 0, sills)])
    if fixed.nugget is not None:
        sills[0] = fixed.nugget
    if fixed.sill is not None:
        largest = 1 + int(sills[1:].argmax())
        sills[largest] = max(float(f"{sills[largest] + fixed.sill - sills.sum():.12g}"), 0.0)
    return sills
