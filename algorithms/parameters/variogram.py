"""The variogram, as a table or as typed rows."""

from __future__ import annotations

from dataclasses import replace

from ... import engine
from ...engine.errors import InputError
from ...engine.messages import listing, tr
from ...engine.variogram.coregionalisation import Coregionalisation
from ...engine.variogram.model import Variograms, subject
from ...formats.table import Table
from ...formats.variograms import (
    HEADINGS,
    coregionalisation_columns,
    matrix_table,
    read_coregionalisations,
    read_variograms,
    variogram_columns,
)
from ..form import Form
from ..run import Run


def declare_variogram(form: Form) -> None:
    hint = tr(
        "One row for each structure: type, sill, range_major, range_semi, range_minor, azimuth, "
        "dip, rake and, if needed, exponent, variable, variable2 and domain. The sill is the "
        "structure's own. Ranges are practical ranges, and may be inf. Angles are GSLIB's, so dip "
        "is the major axis's plunge, negative downward."
    )
    form.table("VARIOGRAM", tr("Variogram table (with none, one is fitted)"), hint, optional=True)
    form.advanced.matrix("STRUCTURES", tr("Or type the variogram's structures"), HEADINGS, hint)


def declare_fitted(form: Form) -> None:
    form.sink("FITTED", tr("Fitted variogram, if none was given"), optional=True)


def _given_table(run: Run) -> Table | None:
    typed = run.cells("STRUCTURES")
    if "VARIOGRAM" in run.sources:
        if typed:
            raise InputError("There is both a variogram table and typed structures. Clear one.")
        return run.table("VARIOGRAM")
    return matrix_table(tr("Typed structures"), typed) if typed else None


def read_variogram(run: Run) -> Variograms | None:
    table = _given_table(run)
    return None if table is None else read_variograms(table, run.log)


def warn_of_fit(run: Run) -> None:
    run.log.warn(
        "No variogram was given, so one is fitted automatically, and nobody has looked at it. "
        "Before you rely on the result, see it over its points with 'Fit variogram' or the "
        "variogram editor."
    )


def given_or_fitted(
    run: Run, samples: engine.Samples, search: engine.Search
) -> tuple[Variograms, engine.Search]:
    if given := read_variogram(run):
        return given, search
    warn_of_fit(run)
    fitted = engine.fit_variograms(
        samples, run.log, threads=run.threads, progress=lambda share: run.progress(0.05 * share)
    )
    run.outputs.offer("FITTED", lambda: variogram_columns(fitted))
    return fitted, replace(search, near_drilling=True)


def coregionalisations(
    run: Run, samples: engine.Samples, search: engine.Search
) -> tuple[dict[str, Coregionalisation], engine.Search]:
    """By domain: those given, or else fitted."""
    names, models = list(samples.values), {}
    if len(names) < 2:
        raise InputError("Cokriging needs at least two grades.")
    if (table := _given_table(run)) is not None:
        return read_coregionalisations(table, names, run.log), search
    warn_of_fit(run)
    for domain, rows in samples.by_domain().items():
        log = run.log.about(subject(listing(names), domain))
        try:
            models[domain] = engine.fit_variogram(
                samples[rows], names, None, log, run.threads
            ).model
        except InputError as error:
            log.warn("{problem} It is not estimated.", problem=error.message)
    if not models:
        raise InputError(
            "No coregionalisation can be fitted. That needs 20 samples that have every grade, in "
            "which each varies. Type the model."
        )
    run.outputs.offer("FITTED", lambda: coregionalisation_columns(models))
    return models, replace(search, near_drilling=True)
