"""The variogram, as a table or as typed rows."""

from __future__ import annotations

import hashlib
from dataclasses import fields, replace

import numpy as np

from ... import engine
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, Message, listing, tr
from ...engine.covariance.coregionalisation import Coregionalisation
from ...engine.covariance.variogram_model import Variograms, subject
from ...formats.tables.table import Table
from ...formats.tables.variograms import (
    HEADINGS,
    coregionalisation_columns,
    matrix_table,
    read_coregionalisations,
    read_variograms,
    variogram_columns,
)
from ..framework.form import Form
from ..framework.input_kinds import Layer, Matrix
from ..framework.output_kinds import LayerOutput
from ..framework.run import Run

_FITS: dict[bytes, tuple[Variograms, list[tuple[Message, bool]]]] = {}


_VARIOGRAM_HINT = Message(
    "One row for each structure: type, sill, range_major, range_semi, range_minor, azimuth, "
    "dip, rake and, if needed, exponent, variable, variable2 and domain. The sill is the "
    "structure's own. Ranges are practical ranges, and may be inf. Angles are GSLIB's, so dip "
    "is the major axis's plunge, negative downward."
)
VARIOGRAM = Layer(
    "VARIOGRAM",
    Message("Variogram table (with none, one is fitted)"),
    optional=True,
    hint=_VARIOGRAM_HINT,
)
STRUCTURES = Matrix(
    "STRUCTURES", Message("Or type the variogram's structures"), HEADINGS, hint=_VARIOGRAM_HINT
)
FITTED = LayerOutput("FITTED", Message("Fitted variogram, if none was given"), optional=True)


def declare_variogram(form: Form) -> None:
    form.add(VARIOGRAM)
    form.advanced.add(STRUCTURES)


def _given_table(run: Run) -> Table | None:
    typed = run[STRUCTURES]
    if VARIOGRAM in run:
        if typed:
            raise InputError("There is both a variogram table and typed structures. Clear one.")
        return run.table(VARIOGRAM)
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


def given_or_fitted(run: Run, samples: engine.Samples) -> Variograms:
    if given := read_variogram(run):
        return given
    warn_of_fit(run)
    models: dict[tuple[str, str], engine.Variogram] = {}
    for done, name in enumerate(samples.values, 1):
        if not np.isnan(samples.values[name]).all() or len(samples.values) == 1:
            models.update(
                _fitted(run, replace(samples, values={name: samples.values[name]})).models
            )
        run.progress(0.05 * done / len(samples.values))
    fitted = Variograms(models)
    run.outputs.offer(FITTED, lambda: variogram_columns(fitted))
    return fitted


def _fitted(run: Run, samples: engine.Samples) -> Variograms:
    """The last few are kept, so that the inspector and a batch of scenarios do not fit again."""
    digest = hashlib.sha256()
    for part in (
        *samples.values,
        *(getattr(samples, own.name) for own in fields(samples)),
        *samples.values.values(),
    ):
        numeric = isinstance(part, np.ndarray) and part.dtype.kind == "f"
        digest.update(
            part.tobytes()
            if numeric
            else repr(part.tolist() if isinstance(part, np.ndarray) else part).encode()
        )
    if (found := _FITS.get(digest.digest())) is None:
        said: list[tuple[Message, bool]] = []
        found = (
            engine.fit_variograms(
                samples, Log(lambda *line: said.append(line)), threads=run.threads
            ),
            said,
        )
        _FITS[digest.digest()] = found
        for stale in list(_FITS)[:-32]:
            _FITS.pop(stale, None)
    for line in found[1]:
        run.log.add(*line)
    return found[0]


def coregionalisations(run: Run, samples: engine.Samples) -> dict[str, Coregionalisation]:
    """By domain: those given, or else fitted."""
    names, models = list(samples.values), {}
    if len(names) < 2:
        raise InputError("Cokriging needs at least two grades.")
    if (table := _given_table(run)) is not None:
        return read_coregionalisations(table, names, run.log)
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
    run.outputs.offer(FITTED, lambda: coregionalisation_columns(models.items()))
    return models
