"""What the editor does off the main thread."""

from __future__ import annotations

from typing import NamedTuple

from ... import engine
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Log
from ...engine.variography.directions import VariogramMeasure
from ...engine.variography.fit_constraints import usual_measure
from ...engine.variography.hand_edits import first_guess
from ...formats.tables.samples import read_samples
from ...layers.coordinate_systems import crs_unit
from ...layers.read.sources import Source
from ...layers.read.tables import read_table

_BUDGET = 1e8  # in pairs, so that the plots follow a change quickly


class SampleFields(NamedTuple):
    """The names of the chosen fields. One that is not chosen is blank."""

    grade: str
    domain: str
    hole: str
    z: str


def read_domains(source: Source, columns: SampleFields, log: Log) -> dict[str, engine.Samples]:
    """The layer's samples that have the grade, by domain."""
    with about(source.name):
        crs_unit(source.crs)
    grade, domain, hole, z = columns
    table = read_table(source, log)
    read = read_samples(table, [grade], log, z=z or None, hole=hole or None, domain=domain or None)
    if source.restriction:
        log.warn("Only part of the layer is used: {restriction}.", restriction=source.restriction)
    if not read.elevated:
        log.warn("The samples have no Z. If they should, choose the elevation field.")
    domains = read.samples.by_domain(grade)
    if not domains:
        raise InputError("No sample has a usable value of '{name}'.", name=grade)
    return {name: read.samples[rows] for name, rows in domains.items()}


def prepare(
    samples: engine.Samples, name: str, measure: VariogramMeasure | None
) -> tuple[engine.Variography, engine.Variogram]:
    """The samples' variography, and a first guess at their model."""
    measure = usual_measure([samples.values[name]]) if measure is None else measure
    variable = engine.Variography(samples, name, measure, budget=_BUDGET)
    if not variable.variance:
        raise InputError("'{names}' is constant, so it has no variogram.", names=name)
    guess = first_guess(variable.variance, variable.default_lags().reach / 2)
    guess.gamma([0, 0, 0])  # compiled here, so that the first painting does not wait
    return variable, guess
