"""Fits a variogram in each domain, and says what happens in one where none can be fitted."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats, floats
from ..core.errors import InputError, about
from ..core.messages import Log, Message, listing
from ..covariance.coregionalisation import Coregionalisation
from ..covariance.structures import Shape, Structure
from ..covariance.variogram_model import Variogram, Variograms, most_specific, subject
from ..samples.samples import Samples
from .automatic_fit import VariogramFit, check_fixed_sill, fit_variogram
from .borrowed_models import Cell, Lender, borrowed_models
from .directions import VariogramMeasure
from .fit_constraints import FitConstraints, usual_measure
from .turning import grades_that_turn


class FitTask(NamedTuple):
    """One model to fit: the grades that share it, a domain, and that domain's samples."""

    names: list[str]
    domain: str
    samples: Samples

    @property
    def title(self) -> str:
        return subject(listing(self.names), self.domain)

    @property
    def cell(self) -> Cell:
        return self.names[0], self.domain

    @property
    def values(self) -> Floats:
        """Those of the first grade."""
        return self.samples.values[self.names[0]]


class DomainFit(NamedTuple):
    """A model for a report to draw over its samples."""

    domain: str
    fit: VariogramFit
    origin: Message | None = None
    """Where it comes from, if it was not fitted."""


def fit_domains(
    tasks: Sequence[FitTask],
    fixed: FitConstraints | None = None,
    log: Log | None = None,
    threads: int = 0,
    progress: Callable[[float], None] = lambda share: None,
    *,
    stated: Mapping[Cell, Variogram | Lender] | None = None,
) -> list[DomainFit]:
    """A model for each task, in their order: as `stated`, or else from `fit_variogram`.

    `stated` has models that are kept as they are, and lenders, by grade and domain. An empty name
    stands for any. Where a single grade cannot be fitted, a pure nugget stands in. Several grades,
    or normal scores, are left out. If that leaves nothing, or only nuggets for samples that have no
    domains, the first error is raised.
    """
    fixed = fixed or FitConstraints()
    log = log or Log()
    if stated and not all(_is_of_one_grade(task, fixed) for task in tasks):
        raise InputError(
            "A variogram that is set by hand or borrowed is that of one grade. It cannot serve a "
            "coregionalisation or normal scores."
        )
    entries = {task.cell: most_specific(stated or {}, *task.cell) for task in tasks}
    kept = {cell: entry for cell, entry in entries.items() if isinstance(entry, Variogram)}
    lenders = {
        cell: entry.of(cell)
        for cell, entry in entries.items()
        if isinstance(entry, Lender) and entry.of(cell) != cell
    }
    free = [task for task in tasks if task.cell not in kept and task.cell not in lenders]
    fits = _fit_each(free, fixed, log, threads, progress, may_all_fail=bool(kept))
    keeps_an_angle = fixed.angles != (None, None, None) or any(not m.turns for m in kept.values())
    if not keeps_an_angle:
        fits |= _turned(free, fits, fixed, log)
    models = kept | {cell: fitted.fit.variogram for cell, fitted in fits.items()}
    models |= borrowed_models(lenders, models, {task.cell: task.values for task in tasks})
    for task in tasks:
        if task.cell in kept:
            origin = Message("Set by hand.")
        elif task.cell in lenders:
            origin = Message("Borrowed from {lender}.", lender=subject(*lenders[task.cell]))
        else:
            continue
        log.about(task.title).add(origin, False)
        fits[task.cell] = _not_fitted(task, models[task.cell], origin, fixed)
    return [fits[task.cell] for task in tasks if task.cell in fits]


def _fit_each(
    tasks: Sequence[FitTask],
    fixed: FitConstraints,
    log: Log,
    threads: int,
    progress: Callable[[float], None],
    *,
    may_all_fail: bool,
) -> dict[Cell, DomainFit]:
    _check_fixed(tasks, fixed, log)
    fits, failures = {}, []
    for done, task in enumerate(tasks, 1):
        try:
            with about(task.title):
                fit = fit_variogram(task.samples, task.names, fixed, log.about(task.title), threads)
            fits[task.cell] = DomainFit(task.domain, fit)
        except InputError as error:
            failures.append((task, error))
        progress(done / len(tasks))
    has_stand_in = any(task.domain and _is_of_one_grade(task, fixed) for task in tasks)
    if failures and not (fits or may_all_fail or has_stand_in):
        raise failures[0][1]
    for task, failure in failures:
        if _is_of_one_grade(task, fixed):
            origin = Message("None could be fitted, so a pure nugget stands in.")
            nugget = _nugget_instead(task.values, failure, log)
            fits[task.cell] = _not_fitted(task, nugget, origin, fixed)
        else:
            log.warn("{problem} It is not in the table.", problem=failure.message)
    return fits


def _turned(
    tasks: Sequence[FitTask], fits: Mapping[Cell, DomainFit], fixed: FitConstraints, log: Log
) -> dict[Cell, DomainFit]:
    """Those of the fits with no domain that should turn with the ore, marked as doing so."""
    undomained = [task for task in tasks if not task.domain and _is_of_one_grade(task, fixed)]
    grades = [(task.samples, task.names[0], fits[task.cell].fit.variogram) for task in undomained]
    turned = {}
    for name in grades_that_turn(grades, log):
        fit = fits[name, ""].fit
        turned[name, ""] = DomainFit("", replace(fit, model=replace(fit.model, turns=True)))
    return turned


def _is_of_one_grade(task: FitTask, fixed: FitConstraints) -> bool:
    return len(task.names) == 1 and fixed.measure != VariogramMeasure.NORMAL_SCORES


def _not_fitted(
    task: FitTask, model: Variogram, origin: Message, fixed: FitConstraints
) -> DomainFit:
    sills = floats([[[part.sill]] for part in model.structures])
    samples = replace(task.samples, values={task.names[0]: task.values}, domain=None)
    measure = fixed.measure or usual_measure([task.values])
    joint = Coregionalisation(task.names, model.structures, sills, model.turns)
    return DomainFit(task.domain, VariogramFit(joint, samples, measure), origin)


def _check_fixed(tasks: Sequence[FitTask], fixed: FitConstraints, log: Log) -> None:
    if fixed.nugget or fixed.sill:
        if any(task.names != tasks[0].names for task in tasks):
            raise InputError("A nugget or a sill can be fixed for one field only.")
        if len(tasks) > 1:
            log.warn("The fixed nugget or sill is the same in every domain, whatever its variance.")
    for task in tasks:  # a wrong sill must stop the run, and not earn a stand-in
        with about(task.title):
            check_fixed_sill(task.values, fixed)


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
