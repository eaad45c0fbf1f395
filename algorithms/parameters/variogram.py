"""The variogram input: a table or typed rows, or else a model that is fitted to the samples."""

from __future__ import annotations

import hashlib
from dataclasses import fields, replace

import numpy as np

from ... import engine
from ...engine import internal
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, Message, tr
from ...engine.covariance.coregionalisation import Coregionalisation
from ...engine.covariance.variogram_model import Variograms
from ...formats.tables.table import Table
from ...formats.tables.variograms import (
    coregionalisation_columns,
    matrix_table,
    read_coregionalisations,
    read_variograms,
    variogram_columns,
)
from ...study.form_layout import Holds, Topic
from ..framework.form import Form
from ..framework.input_kinds import Layer, Matrix
from ..framework.output_kinds import LayerOutput
from ..framework.run import Run
from . import table_columns

_FITS: dict[bytes, tuple[Variograms, Log]] = {}
"""Recent fits with their logs, by the digest of their samples."""
_FITS_KEPT = 32

_VARIOGRAM_HINT = Message(
    "One row for each structure: type, sill, range_major, range_semi, range_minor, azimuth, dip, "
    "rake and, if needed, exponent, variable, variable2 and domain. The sill is the contribution "
    "of that structure alone, and not a running total. Ranges are practical ranges. Type inf for "
    "an infinite range. Angles are as in GSLIB, so dip is the plunge of the major axis, negative "
    "downward."
)
VARIOGRAM = Layer(
    "VARIOGRAM",
    Message("Variogram table (with none, one is fitted)"),
    holds=Holds.VARIOGRAM,
    optional=True,
    hint=_VARIOGRAM_HINT,
)
STRUCTURES = Matrix(
    "STRUCTURES",
    Message("Variogram structures, in place of a table"),
    table_columns.STRUCTURE_COLUMNS,
    split_rows=table_columns.structure_rows,
    hint=_VARIOGRAM_HINT,
)
FITTED = LayerOutput("FITTED", Message("Fitted variogram, if none was given"), optional=True)


def declare_variogram(form: Form) -> None:
    form.add(VARIOGRAM)
    form.on(Topic.VARIOGRAM).advanced.add(STRUCTURES)


def _stated_table(run: Run) -> Table | None:
    typed = run[STRUCTURES]
    if VARIOGRAM in run:
        if typed:
            raise InputError("There is both a variogram table and typed structures. Clear one.")
        return run.table(VARIOGRAM)
    return matrix_table(tr("Typed structures"), typed) if typed else None


def read_variogram(run: Run) -> Variograms | None:
    """The models that the user gave, or None if there are none."""
    table = _stated_table(run)
    return None if table is None else read_variograms(table, run.log)


def warn_of_fit(run: Run) -> None:
    run.log.warn(
        "No variogram was given, so one is fitted automatically, and nobody has looked at it. "
        "Before you rely on the result, see it over its points with 'Fit variogram' or the "
        "variogram editor."
    )


def read_or_fit_variograms(
    run: Run, samples: engine.Samples, *, may_turn: bool = True
) -> Variograms:
    """The models that the user gave, or else a fit for each grade and domain.

    A fit `may_turn` with the ore, which suits grades and not their indicators or residuals.
    """
    if stated := read_variogram(run):
        return stated
    warn_of_fit(run)
    models: dict[tuple[str, str], engine.Variogram] = {}
    for done, name in enumerate(samples.values, 1):
        if not np.isnan(samples.values[name]).all() or len(samples.values) == 1:
            one_grade = replace(samples, values={name: samples.values[name]})
            models.update(_fitted(run, one_grade).models)
        run.progress(0.05 * done / len(samples.values))
    if may_turn and samples.domain is None:
        grades = [(samples, name, model) for (name, _), model in models.items()]
        for name in internal.grades_that_turn(grades, run.log):
            models[name, ""] = models[name, ""].turning(True)
    fitted = Variograms(models)
    run.outputs.offer(FITTED, lambda: variogram_columns(fitted))
    return fitted


def _fitted(run: Run, samples: engine.Samples) -> Variograms:
    """Fits the samples, unless the inspector or a batch of scenarios has just had that done."""
    key = _digest(samples)
    remembered = _FITS.get(key)
    if remembered is None:
        log = Log.silent()
        remembered = _FITS[key] = engine.fit_variograms(samples, log, threads=run.threads), log
        for stale in list(_FITS)[:-_FITS_KEPT]:
            _FITS.pop(stale, None)
    models, log = remembered
    run.log.repeat(log)
    return models


def _digest(samples: engine.Samples) -> bytes:
    """A hash of all that the samples hold."""
    digest = hashlib.sha256()
    attributes = [getattr(samples, field.name) for field in fields(samples)]
    for part in (*samples.values, *attributes, *samples.values.values()):
        if not isinstance(part, np.ndarray):
            digest.update(repr(part).encode())
        elif part.dtype.kind == "f":
            digest.update(part.tobytes())
        else:
            digest.update(repr(part.tolist()).encode())
    return digest.digest()


def read_or_fit_coregionalisations(
    run: Run, samples: engine.Samples
) -> dict[str, Coregionalisation]:
    """Each domain's model of all the grades together, as the user gave it or else fitted."""
    if len(samples.values) < 2:
        raise InputError("Cokriging needs at least two grades.")
    table = _stated_table(run)
    if table is not None:
        return read_coregionalisations(table, list(samples.values), run.log)
    warn_of_fit(run)
    models = engine.fit_coregionalisations(samples, run.log, threads=run.threads)
    run.outputs.offer(FITTED, lambda: coregionalisation_columns(models.items()))
    return models
