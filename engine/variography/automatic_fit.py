"""From samples alone to a valid nested model."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..core.arrays import Floats, floats
from ..core.errors import InputError
from ..core.messages import Log, listing
from ..covariance.coregionalisation import Coregionalisation
from ..covariance.variogram_model import (
    Shape,
    Structure,
    Variogram,
    Variograms,
    score_name,
    subject,
)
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
    """A fitted model, with the samples and the measure to draw it over."""

    model: Coregionalisation
    samples: Samples
    """With normal scores in place of the values, if the model is of those."""
    measure: VariogramMeasure
    of_scores: VariogramFit | None = None
    """The fit to the normal scores from which a grade's model was derived."""

    @property
    def variogram(self) -> Variogram:
        """The first variable's."""
        return self.model.direct(self.model.variables[0])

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
    """The most probable model of these samples, whatever their domains.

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
        (log.about(name) if len(names) > 1 else log).info(
            "Fitted {model}.", model=fit.model.direct(name)
        )
    return fit


def fit_variograms(
    samples: Samples,
    log: Log | None = None,
    *,
    threads: int = 0,
    progress: Callable[[float], None] = lambda share: None,
) -> Variograms:
    """A model for every variable in every domain.

    Where none can be fitted, a pure nugget stands in.
    """
    log, models = log or Log(), {}
    tasks = [(name, *pair) for name in samples.values for pair in samples.by_domain(name).items()]
    if not tasks:
        raise InputError("No sample has a usable value of '{name}'.", name=listing(samples.values))
    for name, domain, rows in tasks:
        said = log.about(subject(name, domain))
        try:
            models[name, domain] = fit_variogram(samples[rows], name, None, said, threads).variogram
        except InputError as error:
            models[name, domain] = nugget_instead(samples.values[name][rows], error, said)
        progress(len(models) / len(tasks))
    return Variograms(models)


def nugget_instead(values: Floats, failure: InputError, log: Log) -> Variogram:
    """The model that claims no continuity, for a domain in which none could be fitted."""
    log.warn(
        "{problem} A pure nugget stands in, so each estimate is the mean of its neighbours.",
        problem=failure.message,
    )
    return Variogram(Structure(Shape.NUGGET, float(values.var()) if np.ptp(values) else 1.0))


def usable_samples(samples: Samples, names: list[str], log: Log) -> Samples:
    """Those that have every variable, in order of their coordinates, if they can give a model."""
    samples = replace(samples, values={name: samples.values[name] for name in names}, domain=None)
    rows = samples.by_domain(*names).get("", np.arange(0))
    if len(rows) < FEWEST_SAMPLES:
        raise InputError(
            "There are {count} samples, and a fit needs {least}. Join this domain to a like one, "
            "or type its variogram.",
            count=len(rows),
            least=FEWEST_SAMPLES,
        )
    if partial := int((~np.isnan(list(samples.values.values()))).any(axis=0).sum()) - len(rows):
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
    shares = _in_shares(fixed, samples, log)
    fitted = _most_probable(samples, shares, log, threads)
    return _finished(fitted, samples, fixed, VariogramMeasure.SEMIVARIOGRAM, threads)


def _fit_through_scores(
    samples: Samples, fixed: FitConstraints, log: Log, threads: int
) -> VariogramFit:
    shares = _in_shares(fixed, samples, log)
    unweighted = replace(samples, weight=None, length=None)
    columns = {
        score_name(name): NormalScores.of(unweighted, name, break_ties=False)[1]
        for name in samples.values
    }
    scores = replace(samples, values=columns)
    free = replace(fixed, nugget=None, sill=None)
    fitted = _most_probable(scores, free, log, threads)
    first_scores, first_grades = (next(iter(s.values.values())) for s in (scores, samples))
    sizes_only = Freedom(0.0, np.inf, shares.nugget, shares.sill)
    derived = model_of_grades(fitted, sizes_only, first_scores, first_grades)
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


def _in_shares(fixed: FitConstraints, samples: Samples, log: Log) -> FitConstraints:
    """With the nugget and the sill as shares of the variance."""
    variance = float(next(iter(samples.values.values())).var())
    if fixed.sill is not None and not 0.5 <= fixed.sill / variance <= 2:
        log.warn(
            "The fixed sill, {sill:g}, is far from the samples' variance, {variance:.4g}, so "
            "the fit is poor. Sills here are true ones, and not normalised.",
            sill=fixed.sill,
            variance=variance,
        )
    nugget, sill = (None if v is None else v / variance for v in (fixed.nugget, fixed.sill))
    return replace(fixed, nugget=nugget, sill=sill)


def _finished(
    fitted: Candidate,
    samples: Samples,
    fixed: FitConstraints,
    measure: VariogramMeasure,
    threads: int,
) -> VariogramFit:
    """In the variables' own units."""
    names = list(samples.values)
    model = presentable(fitted, float(samples.values[names[0]].var()), fixed)
    sills = floats([[[part.sill]] for part in model.structures])
    if len(names) > 1:
        sills = shared_sills(samples, fitted.shortest_first(), measure, threads)
    return VariogramFit(Coregionalisation(names, model.structures, sills), samples, measure)


def presentable(
    fitted: Candidate, variance: float = 1.0, fixed: FitConstraints | None = None
) -> Variogram:
    """As a person would write it: rounded, with the shortest structure first."""
    fitted, fixed = fitted.shortest_first(), fixed or FitConstraints()
    nugget, *sills = _rounded(np.append(fitted.nugget, fitted.sills) * variance, fixed).tolist()
    ranges = _ellipsoids(fitted, fixed)
    structures = (Structure(fitted.shape, *pair) for pair in zip(sills, ranges, strict=True))
    return Variogram(Structure(Shape.NUGGET, nugget), *structures)


def _ellipsoids(fitted: Candidate, fixed: FitConstraints) -> list[Ellipsoid]:
    """To three digits and a tenth of a degree. Axes that were free are put in order of length."""
    ranges, angles = fitted.ranges, fitted.angles
    if fixed.angles == (None, None, None) and np.ptp(ranges, axis=1).any():
        longest = ranges[-1]
        angles = Ellipsoid.from_axes(longest.tolist(), fitted.outline.axes).angles
        ranges = ranges[:, np.argsort(-longest, kind="stable")]
    if fixed.rake is None and np.allclose(ranges[:, 1], ranges[:, 2], rtol=1e-6):
        angles = (*angles[:2], 0.0)
    shown = [
        round(free, 1) + 0.0 if given is None else given
        for given, free in zip(fixed.angles, angles, strict=True)
    ]
    return [Ellipsoid(*(float(f"{r:.3g}") for r in row), *shown) for row in ranges.tolist()]


def _rounded(sills: Floats, fixed: FitConstraints) -> Floats:
    """To four digits, but for what was fixed."""
    sills = floats([f"{sill:.4g}" for sill in np.where(sills < 1e-4 * sills.sum(), 0, sills)])
    if fixed.nugget is not None:
        sills[0] = fixed.nugget
    if fixed.sill is not None:
        largest = 1 + int(sills[1:].argmax())
        sills[largest] = max(float(f"{sills[largest] + fixed.sill - sills.sum():.12g}"), 0.0)
    return sills
