"""Reads and writes variogram tables, which have one row for each structure."""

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
from ...engine.covariance.structures import Shape, Structure
from ...engine.covariance.variogram_model import Variogram, Variograms, subject
from ...engine.geometry.ellipsoid import Ellipsoid
from .cell_parsing import Cells, parse_names, parse_numbers
from .headings import heading_key
from .table import Table

RANGES = ("range_major", "range_semi", "range_minor")
ANGLES = ("azimuth", "dip", "rake")
NUMBERS = ("sill", *RANGES, *ANGLES, "exponent")
HEADINGS = ("type", *NUMBERS, "variable", "variable2", "domain")
_REQUIRED = HEADINGS[: HEADINGS.index("rake") + 1]
TURNS = "turns"
"""A further column, which a table has only if one of its models turns with the ore."""
_WITH_ORE = "with the ore"
_KNOWN = (*HEADINGS, TURNS)
INFINITE = ("inf", "+inf", "infinity", "infinite", "∞")


def is_variogram_table(headings: Iterable[str]) -> bool:
    """Whether a table has the columns that every variogram table needs."""
    return set(map(heading_key, _REQUIRED)) <= set(map(heading_key, headings))


def matrix_table(name: str, cells: Sequence[Any]) -> Table:
    """Makes a table of a matrix parameter's cells, which come end to end with no row length.

    Rows may stop after `rake`. The width is the one at which every type starts a row.
    """
    shapes = {shape.name.casefold() for shape in Shape}
    texts = [text.casefold() for text in parse_names(cells)]
    for width in reversed(range(len(_REQUIRED), len(_KNOWN) + 1)):
        rows = [texts[start : start + width] for start in range(0, len(texts), width)]
        if (
            len(cells) % width == 0
            and all(shapes.isdisjoint(row[1 : 1 + len(NUMBERS)]) for row in rows)
            and all(row[0].isalpha() or not any(row) for row in rows)
        ):
            filled = [index for index, row in enumerate(rows) if row[0]]
            columns: dict[str, Cells] = {
                heading: [cells[row * width + column] for row in filled]
                for column, heading in enumerate(_KNOWN[:width])
            }
            return Table(name, columns, [row + 1 for row in filled])
    raise InputError(
        "{table}: Every row needs the same number of cells, at least these eight, starting with "
        "its type: {headings}.",
        table=name,
        headings=listing(_REQUIRED),
    )


class _Row(NamedTuple):
    """One row of a variogram table. `subject` is how a message refers to it."""

    variable: str
    other: str
    """The second variable, which is blank unless the row is of a cross variogram."""
    domain: str
    numbers: dict[str, float]
    kind: str
    subject: str
    turns: bool


def _read_rows(table: Table, log: Log) -> Iterator[_Row]:
    by_key = {heading_key(heading): heading for heading in table.columns}
    heading = {name: by_key.get(heading_key(name)) for name in _KNOWN}
    if lacking := [name for name in _REQUIRED if heading[name] is None]:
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
    cells: list[Any] = []
    for column in map(heading.get, NUMBERS):
        cells += list(table.columns[column]) if column else [None] * len(table)
    with about(table.name):
        parsed = parse_numbers(cells, [*table.rows] * len(NUMBERS))
    values = parsed.values.reshape(len(NUMBERS), -1)
    not_plain = (parsed.unreadable | parsed.below | parsed.above).reshape(values.shape)
    for row in range(len(table)):
        variable, other, domain = (texts[name][row] for name in HEADINGS[-3:])
        where = tr("{table}, row {row}", table=table.name, row=table.rows[row])
        with about(where):
            numbers = {
                name: _number(name, texts[name][row], values[k, row], not_plain[k, row])
                for k, name in enumerate(NUMBERS)
            }
            turns = _turns(texts[TURNS][row])
        other = "" if name_key(other) == name_key(variable) else other
        yield _Row(variable, other, domain, numbers, texts["type"][row], where, turns)


def _turns(text: str) -> bool:
    if text.casefold() not in ("", _WITH_ORE):
        raise InputError(
            "'{text}' in '{name}' is not known. Write '{word}', or leave it empty.",
            text=text,
            name=TURNS,
            word=_WITH_ORE,
        )
    return bool(text)


_Sills = dict[tuple[int, int], float]
"""One structure's sills, by the indices of two variables."""


def read_coregionalisations(
    table: Table, names: Sequence[str], log: Log
) -> dict[str, Coregionalisation]:
    """Reads the joint model of these variables, for each domain.

    Rows are of one structure if they differ only in their sills.
    """
    index = {name_key(name): k for k, name in enumerate(names)}
    by_domain: dict[str, dict[Structure, _Sills]] = {}
    spelling: dict[str, str] = {}
    for row in _read_rows(table, log):
        with about(row.subject):
            if not row.variable:
                raise InputError("For cokriging, every row must name its variable.")
            i = index.get(name_key(row.variable))
            j = index.get(name_key(row.other or row.variable))
            sill = row.numbers["sill"]
            part = _structure(row.kind, {**row.numbers, "sill": abs(sill) if row.other else sill})
            if i is None or j is None:
                continue
            domain = spelling.setdefault(name_key(row.domain), row.domain)
            sills = by_domain.setdefault(domain, {}).setdefault(replace(part, sill=1.0), {})
            if (i, j) in sills and (i == j or sills[i, j] != sill):
                raise InputError("An earlier row has this structure, for the same variables.")
            sills[i, j] = sills[j, i] = sill
    models = {}
    for domain, structures in (by_domain or {"": {}}).items():
        with about(subject(table.name, domain)):
            models[domain] = _coregionalisation(names, structures)
    return models


def _coregionalisation(names: Sequence[str], parts: dict[Structure, _Sills]) -> Coregionalisation:
    """Makes one domain's model. Every variable and every pair must have some structure."""
    count = len(names)
    for i, j in _pairs(count):
        if not any((i, j) in sills for sills in parts.values()):
            raise InputError(
                "There is no row for {pair}. Cokriging needs each grade's variogram, and "
                "each pair's with the second as variable2. 'Fit variogram' makes them.",
                pair=names[i] if names[i] == names[j] else f"{names[i]} x {names[j]}",
            )
    cells = list(np.ndindex(count, count))
    matrices = floats([[sills.get((i, j), 0.0) for i, j in cells] for sills in parts.values()])
    return Coregionalisation(list(names), list(parts), matrices.reshape(-1, count, count))


def _pairs(count: int) -> list[tuple[int, int]]:
    """The indices of each variable with itself, and then of each two different variables."""
    return [(k, k) for k in range(count)] + list(itertools.combinations(range(count), 2))


def read_variograms(table: Table, log: Log) -> Variograms:
    """Reads a table's models, by variable and domain. Rows of cross variograms are left out."""
    models: dict[tuple[str, str], list[Structure]] = {}
    spelling: dict[tuple[str, str], tuple[str, str]] = {}
    turning = set()
    crosses = 0
    for variable, other, domain, numbers, kind, where, turns in _read_rows(table, log):
        if other:
            crosses += 1
            continue
        with about(where):
            key = spelling.setdefault((name_key(variable), name_key(domain)), (variable, domain))
            models.setdefault(key, []).append(_structure(kind, numbers))
        if turns:
            turning.add(key)
    if crosses:
        log.about(table.name).info(
            "{count:,} rows of cross variograms are not used.", count=crosses
        )
    with about(table.name):
        if not models:
            raise InputError("There is no structure.")
        _check_nuggets(models)
        return Variograms(
            {key: Variogram(*parts, turns=key in turning) for key, parts in models.items()}
        )


def _check_nuggets(models: dict[tuple[str, str], list[Structure]]) -> None:
    """Refuses the nuggets that show that some rows lack their variable or domain.

    Rows that lack their label would be added to another model, or dropped, without a word.
    """
    shapes = {key: [part.shape for part in parts] for key, parts in models.items()}
    if any(model.count(Shape.NUGGET) > 1 for model in shapes.values()):
        raise InputError(
            "A model has two nuggets. If these are the models of several grades or domains, name "
            "each row's in a column called variable or domain."
        )
    for (general_key, general), (specific_key, specific) in itertools.permutations(
        shapes.items(), 2
    ):
        covers = all(a in ("", b) for a, b in zip(general_key, specific_key, strict=True))
        nuggets = (general + specific).count(Shape.NUGGET)
        if covers and [Shape.NUGGET] in (general, specific) and nuggets == 1:
            raise InputError(
                "A nugget with another variable or domain than the other rows is a model of its "
                "own, and is not added to them. Give each row of a model the same variable and "
                "domain."
            )


def _number(name: str, text: str, value: float, is_not_plain: bool) -> float:
    if name in RANGES and text.casefold() in INFINITE:
        return math.inf
    if is_not_plain:
        raise InputError("'{text}' in '{name}' is not a number.", text=text, name=name)
    return float(value)


def _structure(kind: str, numbers: dict[str, float]) -> Structure:
    """Makes the structure of one row. An empty range is the one before it, and an empty angle 0."""
    shape = Shape.parse(kind)
    major, semi, minor = (numbers[name] for name in RANGES)
    semi = major if math.isnan(semi) else semi
    minor = semi if math.isnan(minor) else minor
    ranges = None
    if shape is not Shape.NUGGET and not math.isnan(major):
        angles = np.nan_to_num([numbers[name] for name in ANGLES]).tolist()
        ranges = Ellipsoid(major, semi, minor, *angles)
    if math.isnan(numbers["sill"]):
        raise InputError("The sill is empty.")
    exponent = None if math.isnan(numbers["exponent"]) else numbers["exponent"]
    return Structure(shape, numbers["sill"], ranges, exponent)


def variogram_columns(variograms: Variograms) -> Columns:
    """The columns of the table that holds these models."""
    return _columns(
        [
            (part, part.sill, variable, "", domain, model.turns)
            for (variable, domain), model in variograms.models.items()
            for part in model.structures
        ]
    )


def coregionalisation_columns(models: Iterable[tuple[str, Coregionalisation]]) -> Columns:
    """The columns of a table of each domain's model: each variable's rows, and then each pair's."""
    rows = []
    for domain, model in models:
        names = model.variables
        for i, j in _pairs(len(names)):
            second = names[j] if i != j else ""
            for part, sills in zip(model.structures, model.sills, strict=True):
                rows.append((part, float(sills[i, j]), names[i], second, domain, model.turns))
    return _columns(rows)


def _columns(structures: Sequence[tuple[Structure, float, str, str, str, bool]]) -> Columns:
    """Makes the columns from rows of structure, sill, both variables, domain and `turns`."""
    rows = [
        (part.shape.name.lower(), sill, *_geometry(part), part.exponent, *names)
        for part, sill, *names, _ in structures
    ]
    columns: Columns = {
        name: floats(np.array(column, dtype=float)) if name in NUMBERS else labels(column)
        for name, column in zip(HEADINGS, zip(*rows, strict=True), strict=True)
    }
    if any(turns for *_, turns in structures):
        columns[TURNS] = labels([_WITH_ORE if turns else "" for *_, turns in structures])
    return columns


def _geometry(part: Structure) -> tuple[float, ...]:
    return (*part.ranges.radii, *part.ranges.angles) if part.ranges else (math.nan,) * 6
