"""The variogram, as a table or as typed rows."""

from __future__ import annotations

from dataclasses import replace

from ... import engine
from ...engine.errors import InputError
from ...engine.messages import tr
from ...engine.variogram.model import Variograms
from ...formats.variograms import HEADINGS, matrix_table, read_variograms, variogram_columns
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
    form.matrix("STRUCTURES", tr("Or type the variogram's structures"), HEADINGS, hint)


def declare_fitted(form: Form) -> None:
    form.sink("FITTED", tr("Fitted variogram, if none was given"), optional=True)


def read_variogram(run: Run) -> Variograms | None:
    typed = run.cells("STRUCTURES")
    if "VARIOGRAM" in run.sources:
        if typed:
            raise InputError("There is both a variogram table and typed structures. Clear one.")
        return read_variograms(run.table("VARIOGRAM"), run.log)
    return read_variograms(matrix_table(tr("Typed structures"), typed), run.log) if typed else None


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
