"""Fits a variogram in each domain, and says what happens in one where none can be fitted."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats
from ..core.errors import InputError, about
from ..core.messages import Log, listing
from ..covariance.coregionalisation import Coregionalisation
from ..covariance.structures import Shape, Structure
from ..covariance.variogram_model import Variogram, Variograms, subject
from ..samples.samples import Samples
from .automatic_fit import VariogramFit, check_fixed_sill, fit_variogram
from .directions import VariogramMeasure
from .fit_constraints import FitConstraints


class FitTask(NamedTuple):
    """One model to fit: the grades that share it, a domain, and that domain's samples."""

    names: list[str]
    domain: str
    samples: Samples

    @property
    def title(self) -> str:
        return subject(listing(self.names), self.domain)


def fit_domains(
    tasks: Sequence[FitTask],
    fixed: FitConstraints | None = None,
    log: Log | None = None,
    threads: int = 0,
    progress: Callable[[float], None] = lambda share: None,
) -> tuple[list[tuple[str, VariogramFit]], list[tuple[str, Coregionalisation]]]:
    """Runs `fit_variogram` for each task, and returns the fits and all the models, by domain.

    Where a single grade cannot be fitted, a pure nugget stands in among the models. Several grades,
    or normal scores, are left out. If no task can be fitted, the first one's error is raised.
    """
    fixed = fixed or FitConstraints()
    log = log or Log()
    if fixed.nugget or fixed.sill:
        if any(task.names != tasks[0].names for task in tasks):
            raise InputError("A nugget or a sill can be fixed for one field only.")
        if len(tasks) > 1:
            log.warn("The fixed nugget or sill is the same in every domain, whatever its variance.")
    for task in tasks:  # a wrong sill must stop the run, and not earn a stand-in
        with about(task.title):
            check_fixed_sill(task.samples.values[task.names[0]], fixed)
    fits, failures = [], []
    for done, task in enumerate(tasks, 1):
        try:
            with about(task.title):
                fit = fit_variogram(task.samples, task.names, fixed, log.about(task.title), threads)
            fits.append((task.domain, fit))
        except InputError as error:
            failures.append((task, error))
        progress(done / len(tasks))
    if failures and not fits:
        raise failures[0][1]
    models = [(domain, fit.model) for domain, fit in fits]
    for (names, domain, samples), failure in failures:
        if len(names) > 1 or fixed.measure == VariogramMeasure.NORMAL_SCORES:
            log.warn("{problem} It is not in the table.", problem=failure.message)
            continue
        nugget = _nugget_instead(samples.values[names[0]], failure, log)
        sills = np.full((1, 1, 1), nugget.sill)
        models.append((domain, Coregionalisation(names, nugget.structures, sills)))
    return fits, models


def fit_variograms(samples: Samples, log: Log | None = None, *, threads: int = 0) -> Variograms:
    """A model for every variable in every domain, each from `fit_variogram` with nothing fixed.

    Where none can be fitted, a pure nugget with the samples' variance stands in.
    """
    log = log or Log()
    models = {}
    for name, values in samples.values.items():
        for domain, rows in samples.by_domain(name).items():
            domain_log = log.about(subject(name, domain))
            try:
                model = fit_variogram(samples[rows], name, None, domain_log, threads).variogram
            except InputError as error:
                model = _nugget_instead(values[rows], error, domain_log)
            models[name, domain] = model
    if not models:
        raise InputError("No sample has a usable value of '{name}'.", name=listing(samples.values))
    return Variograms(models)


def fit_coregionalisations(
    samples: Samples, log: Log | None = None, *, threads: int = 0
) -> dict[str, Coregionalisation]:
    """A linear model of coregionalisation of all the variables, for each domain that allows one."""
    log = log or Log()
    names = list(samples.values)
    models = {}
    for domain, rows in samples.by_domain().items():
        domain_log = log.about(subject(listing(names), domain))
        try:
            models[domain] = fit_variogram(samples[rows], names, None, domain_log, threads).model
        except InputError as error:
            domain_log.warn("{problem} It is not estimated.", problem=error.message)
    if not models:
        raise InputError(
            "No coregionalisation can be fitted. That needs 20 samples that have every grade, in "
            "which each varies. Type the model."
        )
    return models


def _nugget_instead(values: Floats, failure: InputError, log: Log) -> Variogram:
    """The model that claims no continuity, for a domain in which none could be fitted."""
    log.warn(
        "{problem} A pure nugget stands in, so each estimate is the mean of its neighbours.",
        problem=failure.message,
    )
    return Variogram(Structure(Shape.NUGGET, float(values.var()) if np.ptp(values) else 1.0))
