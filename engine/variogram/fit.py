"""From samples alone to a valid nested model."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Floats, floats
from ..errors import InputError
from ..estimation.samples import Samples
from ..geometry.ellipsoid import Ellipsoid
from ..messages import Log, listing
from ..statistics.scores import NormalScores
from .cloud import Cloud
from .coregionalisation import Coregionalisation, valid_sills
from .directions import Measure
from .evidence import Evidence, evidence
from .experimental import Variography
from .fitter import Fitter
from .fixed import Fixed, usual_measure
from .leastsquares import Trial
from .model import Shape, Structure, Variogram, Variograms, score_name, subject
from .pairs import COUNT, TERM

FEWEST_SAMPLES = 20
_BUDGET = 4e7


@dataclass(frozen=True, eq=False)
class Fit:
    """The model, and what it was fitted to."""

    model: Coregionalisation
    samples: Samples
    """With normal scores in place of the values, if those were fitted."""
    measure: Measure

    @property
    def variogram(self) -> Variogram:
        """The first variable's."""
        return self.model.direct(self.model.variables[0])

    def evidence(self, threads: int = 0) -> list[Evidence]:
        return list(evidence(self.samples, self.model, self.measure, threads))


def fit_variogram(
    samples: Samples,
    names: str | Sequence[str],
    fixed: Fixed | None = None,
    log: Log | None = None,
    threads: int = 0,
) -> Fit:
    """One model for these samples, whatever their domains.

    Several variables share its structures. A model of normal scores is of `<name>_ns`.
    """
    names, fixed, log = (
        [names] if isinstance(names, str) else list(names),
        fixed or Fixed(),
        log or Log(),
    )
    samples = _usable(samples, names, fixed, log)
    measure = fixed.measure
    if measure is None:
        measure = usual_measure(samples.values.values())
        if measure == Measure.CORRELOGRAM:
            log.info(
                "The grades are skewed, so the correlogram is fitted, and scaled to their variance."
            )
    elif measure == Measure.NORMAL_SCORES:
        scores = {score_name(name): NormalScores.of(samples, name)[1] for name in names}
        samples, names = replace(samples, values=scores), list(scores)
        measure = Measure.SEMIVARIOGRAM
    variables = [
        Variography(samples, name, measure, budget=_BUDGET, threads=threads) for name in names
    ]
    trial, cloud = Fitter(variables, fixed, log).fitted()
    structures = [
        Structure(Shape.NUGGET, 1.0),
        *(Structure(trial.shape, 1.0, e) for e in _ellipsoids(trial, fixed)),
    ]
    if len(names) == 1:
        sills = _rounded(np.append(trial.nugget, trial.sills) * variables[0].variance, fixed)[
            :, None, None
        ]
    else:
        sills = _coregionalised(samples, variables, trial, cloud)
    fit = Fit(Coregionalisation(names, structures, sills), samples, measure)
    for name in names:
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
            said.warn(
                "{problem} A pure nugget stands in, so each estimate is the mean of its "
                "neighbours.",
                problem=error.message,
            )
            models[name, domain] = Variogram(
                Structure(Shape.NUGGET, float(samples.values[name][rows].var()) or 1.0)
            )
        progress(len(models) / len(tasks))
    return Variograms(models)


def _usable(samples: Samples, names: list[str], fixed: Fixed, log: Log) -> Samples:
    if len(names) > 1 and (fixed.nugget is not None or fixed.sill is not None):
        raise InputError("A nugget or a sill can be fixed for one field only.")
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
    if len(rows) < 100:
        log.warn(
            "There are only {count} samples, so the model is uncertain. Look at its fit.",
            count=len(rows),
        )
    return samples


def _ellipsoids(trial: Trial, fixed: Fixed) -> list[Ellipsoid]:
    """To three digits and a tenth of a degree. Axes that were free are put in order of length."""
    ranges, angles = trial.ranges, trial.angles
    if fixed.angles == (None, None, None) and np.ptp(ranges, axis=1).any():
        overall = Ellipsoid(1, 1, 1, *angles).axes
        lengths = 1 / np.linalg.norm(trial.metric, axis=1)
        ranges, angles = (
            ranges[:, np.argsort(-lengths, kind="stable")],
            Ellipsoid.from_axes(lengths.tolist(), overall).angles,
        )
    if fixed.rake is None and np.allclose(ranges[:, 1], ranges[:, 2], rtol=1e-6):
        angles = (*angles[:2], 0.0)
    shown = [
        round(found, 1) + 0.0 if given is None else given
        for given, found in zip(fixed.angles, angles, strict=True)
    ]
    return [Ellipsoid(*(float(f"{r:.3g}") for r in row), *shown) for row in ranges.tolist()]


def _rounded(sills: Floats, fixed: Fixed) -> Floats:
    """To four digits, but for what was fixed."""
    sills = floats([f"{sill:.4g}" for sill in np.where(sills < 1e-4 * sills.sum(), 0, sills)])
    if fixed.nugget is not None:
        sills[0] = fixed.nugget
    if fixed.sill is not None:
        largest = 1 + int(sills[1:].argmax())
        sills[largest] = max(float(f"{sills[largest] + fixed.sill - sills.sum():.12g}"), 0.0)
    return sills


def _coregionalised(
    samples: Samples, variables: list[Variography], trial: Trial, cloud: Cloud
) -> Floats:
    names, points = list(samples.values), cloud.points()
    own = [sums.sum(axis=0) for sums in cloud.sums]
    cell = cloud.filled(own[0])
    deviation = [np.sqrt(cloud.variance(k, sums))[cell] for k, sums in enumerate(own)]
    gamma = np.empty((len(cell), len(names), len(names)))
    for i, j in itertools.combinations_with_replacement(range(len(names)), 2):
        sums = own[i]
        if i != j:
            cross = Variography(
                samples,
                names[i],
                Measure.CROSS,
                other=names[j],
                budget=_BUDGET,
                threads=variables[0].threads,
            )
            sums = cross.sums(cloud.cells, cloud.metric).sum(axis=0)
        gamma[:, i, j] = gamma[:, j, i] = (
            sums[cell, TERM] / sums[cell, COUNT] / deviation[i] / deviation[j]
        )
    bases = np.vstack([np.ones(len(cell)), trial.bases(points.lags)])
    weight = points.weight / (0.25 + np.append(trial.nugget, trial.sills) @ bases) ** 2
    scale = np.sqrt([variable.variance for variable in variables])
    return floats(valid_sills(bases, gamma, weight) * np.outer(scale, scale))
