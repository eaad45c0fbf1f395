"""Variogram tables: one row for each structure."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ...engine.core.arrays import Columns, floats, labels
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Log, listing, tr
from ...engine.core.names import name_key
from ...engine.covariance.coregionalisation import Coregionalisation
from ...engine.covariance.variogram_model import Shape, Structure, Variogram, Variograms, subject
from ...engine.geometry.ellipsoid import Ellipsoid
from .cell_parsing import parse_names, parse_numbers
from .headings import heading_key
from .table import Table

RANGES = ("range_major", "range_semi", "range_minor")
ANGLES = ("azimuth", "dip", "rake")
NUMBERS = ("sill", *RANGES, *ANGLES, "exponent")
HEADINGS = ("type", *NUMBERS, "variable", "variable2", "domain")
INFINITE = ("inf", "+inf", "infinity", "infinite", "∞")


def matrix_table(name: str, cells: Sequence[Any]) -> Table:
    """From a matrix parameter's cells, end to end. Rows may stop after `rake`."""
    shapes = {shape.name.casefold() for shape in Shape}
    texts = [text.casefold() for text in parse_names(cells)]
    for width in range(len(HEADINGS), 7, -1):
        starts = texts[::width]
        if (
            len(cells) % width == 0
            and sum(t in shapes for t in texts) == sum(t in shapes for t in starts)
            and all(
                text.isalpha() or not any(texts[k * width :][:width])
                for k, text in enumerate(starts)
            )
        ):
            rows = [k for k, text in enumerate(starts) if text]
            columns = {
                h: [cells[k * width + i] for k in rows] for i, h in enumerate(HEADINGS[:width])
            }
            return Table(name, dict(columns), [k + 1 for k in rows])
    raise InputError(
        "{table}: Every row needs the same number of cells, at least these eight, starting with "
        "its type: {headings}.",
        table=name,
        headings=listing(HEADINGS[:8]),
    )


class _Row(NamedTuple):
    variable: str
    other: str
    """Blank, unless it is a cross variogram's."""
    domain: str
    numbers: dict[str, float]
    kind: str
    subject: str


def _read_rows(table: Table, log: Log) -> Iterator[_Row]:
    found = {heading_key(heading): heading for heading in table.columns}
    heading = {name: found.get(heading_key(name)) for name in HEADINGS}
    if lacking := [name for name in HEADINGS[:8] if heading[name] is None]:
        raise InputError(
            "{table}: A variogram table needs the columns {lacking}. This one has: {known}.",
            table=table.name,
            lacking=listing(lacking),
            known=listing(table.columns, 20),
        )
    if unknown := [name for name in table.columns if name not in (*heading.values(), "fid")]:
        log.about(table.name).warn("These columns are not used: {names}.", names=listing(unknown))
    texts = {
        name: table.names(column) if column else labels([""] * len(table))
        for name, column in heading.items()
    }
    # The columns are short, so they settle their decimal mark together.
    cells = [
        table.columns[c][row] if (c := heading[n]) else None
        for n in NUMBERS
        for row in range(len(table))
    ]
    with about(table.name):
        parsed = parse_numbers(cells, [*table.rows] * len(NUMBERS))
    values = parsed.values.reshape(len(NUMBERS), -1)
    odd = (parsed.unreadable | parsed.below | parsed.above).reshape(values.shape)
    for row in range(len(table)):
        variable, other, domain = (texts[name][row] for name in HEADINGS[-3:])
        where = tr("{table}, row {row}", table=table.name, row=table.rows[row])
        with about(where):
            numbers = {
                name: _number(name, texts[name][row], values[k, row], odd[k, row])
                for k, name in enumerate(NUMBERS)
            }
        other = "" if name_key(other) == name_key(variable) else other
        yield _Row(variable, other, domain, numbers, texts["type"][row], where)


def read_coregionalisations(
    table: Table, names: Sequence[str], log: Log
) -> dict[str, Coregionalisation]:
    """Of these variables, by domain. Rows are one structure if all but their sills are alike."""
    index = {name_key(name): k for k, name in enumerate(names)}
    sills: dict[str, dict[Structure, dict[tuple[int, int], float]]] = {}
    spelling: dict[str, str] = {}
    for row in _read_rows(table, log):
        with about(row.subject):
            if not row.variable:
                raise InputError("For cokriging, every row must name its variable.")
            i, j = (
                index.get(name_key(name), -1) for name in (row.variable, row.other or row.variable)
            )
            sill = row.numbers["sill"]
            part = _structure(row.kind, {**row.numbers, "sill": abs(sill) if row.other else sill})
            if min(i, j) < 0:
                continue
            domain = spelling.setdefault(name_key(row.domain), row.domain)
            own = sills.setdefault(domain, {}).setdefault(replace(part, sill=1.0), {})
            if (i, j) in own and (i == j or own[i, j] != sill):
                raise InputError("An earlier row has this structure, for the same variables.")
            own[i, j] = own[j, i] = sill
    models, pairs = {}, [(i, j) for i in range(len(names)) for j in range(len(names))]
    for domain, parts in (sills or {"": {}}).items():
        with about(subject(table.name, domain)):
            for i, j in sorted(pairs, key=lambda pair: pair[0] != pair[1]):
                if not any((i, j) in own for own in parts.values()):
                    raise InputError(
                        "There is no row for {pair}. Cokriging needs each grade's variogram, and "
                        "each pair's with the second as variable2. 'Fit variogram' makes them.",
                        pair=" x ".join(dict.fromkeys([names[i], names[j]])),
                    )
            matrices = floats([[own.get(pair, 0.0) for pair in pairs] for own in parts.values()])
            models[domain] = Coregionalisation(
                list(names), list(parts), matrices.reshape(-1, len(names), len(names))
            )
    return models


def read_variograms(table: Table, log: Log) -> Variograms:
    models: dict[tuple[str, str], list[Structure]] = {}
    spelling: dict[tuple[str, str], tuple[str, str]] = {}
    crosses = 0
    for variable, other, domain, numbers, kind, where in _read_rows(table, log):
        if other:
            crosses += 1
            continue
        with about(where):
            key = spelling.setdefault((name_key(variable), name_key(domain)), (variable, domain))
            models.setdefault(key, []).append(_structure(kind, numbers))
    if crosses:
        log.about(table.name).info(
            "{count:,} rows of cross variograms are not used.", count=crosses
        )
    with about(table.name):
        if not models:
            raise InputError("There is no structure.")
        _check_nuggets(models)
        return Variograms({key: Variogram(*parts) for key, parts in models.items()})


def _check_nuggets(models: dict[tuple[str, str], list[Structure]]) -> None:
    """Rows that lack their label would be added to another model, or dropped, without a word."""
    shapes = {key: [part.shape for part in parts] for key, parts in models.items()}
    if any(own.count(Shape.NUGGET) > 1 for own in shapes.values()):
        raise InputError(
            "A model has two nuggets. If these are the models of several grades or domains, name "
            "each row's in a column called variable or domain."
        )
    for (general, own), (specific, other) in itertools.permutations(shapes.items(), 2):
        covers = all(a in ("", b) for a, b in zip(general, specific, strict=True))
        if covers and [Shape.NUGGET] in (own, other) and (own + other).count(Shape.NUGGET) == 1:
            raise InputError(
                "A nugget with another variable or domain than the other rows is a model of its "
                "own, and is not added to them. Give each row of a model the same variable and "
                "domain."
            )


def _number(name: str, text: str, value: float, odd: bool) -> float:
    if name in RANGES and text.casefold() in INFINITE:
        return math.inf
    if odd:
        raise InputError("'{text}' in '{name}' is not a number.", text=text, name=name)
    return float(value)


def _structure(kind: str, numbers: dict[str, float]) -> Structure:
    """An empty range is the one before it, and an empty angle is 0."""
    shape = Shape.parse(kind)
    major, semi, minor = (numbers[name] for name in RANGES)
    semi = major if math.isnan(semi) else semi
    minor = semi if math.isnan(minor) else minor
    ranges = None
    if shape is not Shape.NUGGET and not math.isnan(major):
        ranges = Ellipsoid(
            major, semi, minor, *np.nan_to_num([numbers[n] for n in ANGLES]).tolist()
        )
    if math.isnan(numbers["sill"]):
        raise InputError("The sill is empty.")
    exponent = None if math.isnan(numbers["exponent"]) else numbers["exponent"]
    return Structure(shape, numbers["sill"], ranges, exponent)


def variogram_columns(variograms: Variograms) -> Columns:
    return _columns(
        [
            (part, part.sill, variable, "", domain)
            for (variable, domain), model in variograms.models.items()
            for part in model.structures
        ]
    )


def coregionalisation_columns(models: Iterable[tuple[str, Coregionalisation]]) -> Columns:
    """For each domain and model: each variable's rows, and then each pair's, with a `variable2`."""
    rows = []
    for domain, model in models:
        names, count = model.variables, len(model.variables)
        for i, j in [
            *zip(range(count), range(count), strict=True),
            *itertools.combinations(range(count), 2),
        ]:
            for part, sills in zip(model.structures, model.sills, strict=True):
                rows.append(
                    (part, float(sills[i, j]), names[i], names[j] if i != j else "", domain)
                )
    return _columns(rows)


def _columns(structures: Sequence[tuple[Structure, float, str, str, str]]) -> Columns:
    rows = [
        (part.shape.name.lower(), sill, *_geometry(part), part.exponent, *names)
        for part, sill, *names in structures
    ]
    return {
        name: floats(np.array(column, dtype=float)) if name in NUMBERS else labels(column)
        for name, column in zip(HEADINGS, zip(*rows, strict=True), strict=True)
    }


def _geometry(part: Structure) -> tuple[float, ...]:
    return (*part.ranges.radii, *part.ranges.angles) if part.ranges else (math.nan,) * 6
