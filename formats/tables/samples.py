"""Reads a table of points as the engine's samples."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...engine.core.arrays import Floats, Ints
from ...engine.core.errors import InputError
from ...engine.core.messages import Log
from ...engine.samples.samples import Samples
from . import headings as h
from .column_types import read_numbers
from .coordinate_checks import warn_of_unit, without_dummies
from .heading_matching import Role
from .table import Table

_HOLE = replace(h.HOLE, fallbacks="")  # in a point layer, `id` is the sample's and not the hole's


class TableSamples(NamedTuple):
    """The samples of a table that have a position."""

    samples: Samples
    elevated: bool
    """Whether they have elevations. If not, they are at 0."""
    rows: Ints
    """Each sample's place in the table."""


def read_samples(
    table: Table,
    fields: Sequence[str],
    log: Log,
    *,
    z: str | None = None,
    hole: str | None = None,
    length: str | None = None,
    domain: str | None = None,
    weight: str | None = None,
) -> TableSamples:
    """Reads the samples, with the grades in `fields`. The other arguments name columns."""
    table_log = log.about(table.name)
    xyz, axes = read_positions(table, z)
    unit = table.length_unit(*(name for _, name in axes)) if table.points is None else None
    if unit and unit != 1:
        warn_of_unit(unit, table_log)
    elevated = not np.isnan(xyz[:, 2]).all()
    xyz[:, 2] = xyz[:, 2] if elevated else 0.0
    placed = np.isfinite(xyz.sum(axis=1))
    if not placed.any():
        raise InputError("{table}: No sample has a position.", table=table.name)
    if not placed.all():
        table_log.warn(
            "{count:,} samples lack a position or an elevation, and are not used. The first is in "
            "row {row}.",
            count=int((~placed).sum()),
            row=table.rows[int(placed.argmin())],
        )
    hole = table.recognise(_HOLE, hole)
    length = table.recognise(h.LENGTH, length)
    if axes or hole or length:
        table.log_columns(log, [*axes, (h.HOLE, hole), (h.LENGTH, length)])
    samples = Samples(
        np.where(placed[:, None], xyz, 0),
        {name: read_numbers(table, name, log) for name in map(table.heading, fields)},
        table.names(hole) if hole else None,
        table.names(table.heading(domain)) if domain else None,
        _lengths(table, length, log) if length else None,
        _weights(table, table.heading(weight), log) if weight else None,
        ground=_ground(table) if elevated else None,
    )
    return TableSamples(samples[placed], elevated, np.flatnonzero(placed))


def read_positions(table: Table, z: str | None) -> tuple[Floats, list[tuple[Role, str | None]]]:
    """Returns each row's X, Y and Z, with NaN for those missing, and the columns that were used."""
    axes: dict[int, tuple[Role, str | None]] = {2: (h.Z, table.heading(z))} if z else {}
    if table.points is None:
        xyz = np.full((len(table), 3), np.nan)
        axes = {0: (h.X, table.require(h.X)), 1: (h.Y, table.require(h.Y))}
        axes[2] = h.Z, table.recognise(h.Z, z)
    else:
        xyz = table.points.copy()
    for index, (_, heading) in axes.items():
        if heading:
            xyz[:, index] = table.numbers(heading)
    return without_dummies(xyz) if axes else xyz, list(axes.values())


def _ground(table: Table) -> Floats | None:
    """The elevation of the ground over each row, if the table has it."""
    headings = [name for name in table.columns if name.casefold() == h.GROUND_FIELD]
    return table.measured(headings[0]) if headings else None


def _weights(table: Table, heading: str, log: Log) -> Floats:
    """Reads the samples' weights. A blank is 0."""
    weight = table.numbers(heading)
    column_log = log.about(table.cite(heading))
    if (weight < 0).any() or not (weight > 0).any():
        raise InputError(
            "{column}: Weights must be 0 or more, and not all 0.", column=table.cite(heading)
        )
    if blank := int(np.isnan(weight).sum()):
        column_log.warn("{count:,} samples have no weight, and count for nothing.", count=blank)
    return np.nan_to_num(weight)


def _lengths(table: Table, heading: str, log: Log) -> Floats | None:
    """Reads the samples' lengths. One that is missing is given the median."""
    length = table.numbers(heading)
    known = length > 0
    if not known.all():
        log.about(table.cite(heading)).info(
            "{count:,} samples have no length above 0. If merged, they weigh as the median one.",
            count=int((~known).sum()),
        )
    return np.where(known, length, np.median(length[known])) if known.any() else None
