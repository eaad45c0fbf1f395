"""The plan of an estimate: an estimator and a search for each grade in each domain."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, listing, tr
from ...engine.core.names import name_key
from ...engine.covariance.variogram_model import subject
from ...engine.estimation.cell_methods import CellMethod, Method
from ...engine.samples.samples import Samples
from ...formats.tables.cell_parsing import parse_numbers
from ...formats.tables.typed_rows import typed_rows
from ...study.form_layout import Column
from ..framework.input_kinds import Matrix
from ..framework.run import Run
from . import table_columns
from .sample_domains import known_domain, skipped_domains
from .search_controls import SEARCH_SETTINGS, SearchRow

_ESTIMATOR = "estimator"
_OF_METHODS = (_ESTIMATOR, "power", "mean")
_KNOWN = (*_OF_METHODS, *map(str.lower, SEARCH_SETTINGS))
_LISTED = ", ".join(name for name in _KNOWN if not name.startswith("pass"))
PLAN = Matrix(
    "PLAN",
    Message("Plan of the estimate"),
    [
        table_columns.GRADE,
        table_columns.DOMAIN,
        Column(Message("Setting"), _ESTIMATOR, _KNOWN),
        Column(Message("Value"), "idw", [method.value for method in Method]),
    ],
    hint=Message(
        "Each row gives one setting to one grade in one domain, such as: Cu, oxide, estimator, "
        "idw. The estimators are ok, sk, idw, nn and none. The settings are: {names}. A later pass "
        "needs pass2_factor or pass3_factor, and its rules start with pass2_ or pass3_. A blank "
        "grade or domain stands for all. A row for the grade wins over a row for the domain.",
        names=_LISTED,
    ),
)

_Key = tuple[str, str]
"""The keys of a grade's name and of a domain's."""


class _Cell(NamedTuple):
    """The rows that name one grade and one domain."""

    subject: str
    """How a message names them."""
    grade: str
    domain: str
    values: dict[str, float | Method]


def planned_searches(run: Run, grades: Sequence[str]) -> dict[_Key, SearchRow]:
    """The plan's searches, as rows of the table of searches. It warns of another grade's rows."""
    wanted = {"", *map(name_key, grades)}
    rows = {}
    for key, cell in _read_cells(run).items():
        overrides = {
            SEARCH_SETTINGS[name.upper()]: value
            for name, value in cell.values.items()
            if name not in _OF_METHODS and isinstance(value, float)
        }
        if key[0] not in wanted:
            run.log.about(cell.subject).warn(
                "'{name}' is not estimated, so the row is not used.", name=cell.grade
            )
        elif overrides:
            rows[key] = SearchRow(cell.subject, overrides)
    return rows


def planned_methods(run: Run, samples: Samples) -> dict[_Key, CellMethod]:
    """The method of each grade in each domain. A row for a domain with no samples is refused."""
    stated: dict[_Key, dict[str, float | Method]] = {}
    for (grade, _), cell in _read_cells(run).items():
        with about(cell.subject):
            stated.setdefault((grade, known_domain(samples, cell.domain)), {}).update(cell.values)
    skipped = skipped_domains(run, samples)
    methods = {}
    for grade, domain in product(samples.values, samples.by_domain() or [""]):
        fitting = (stated.get(key, {}) for key in product(("", name_key(grade)), ("", domain)))
        values = {name: value for row in fitting for name, value in row.items()}
        method = Method.NOT_ESTIMATED if domain in skipped else values.get(_ESTIMATOR, "ok")
        methods[grade, domain] = _cell_method(Method(method), values)
    return methods


def _cell_method(method: Method, values: dict[str, float | Method]) -> CellMethod:
    """The method with only its own settings, so that like cells are estimated together."""
    power, mean = values.get("power"), values.get("mean")
    if method is Method.INVERSE_DISTANCE and isinstance(power, float):
        return CellMethod(method, power=power)
    if method is Method.SIMPLE_KRIGING and isinstance(mean, float):
        return CellMethod(method, mean=mean)
    return CellMethod(method)


def _read_cells(run: Run) -> dict[_Key, _Cell]:
    cells: dict[_Key, _Cell] = {}
    for where, (grade, domain, setting, text) in _rows(run):
        title = f"{run.label(PLAN)}, {subject(grade or '*', domain)}"
        key = name_key(grade), name_key(domain)
        cell = cells.setdefault(key, _Cell(title, grade, domain, {}))
        with about(where):
            if name_key(setting) in cell.values:
                raise InputError("'{name}' is listed twice.", name=setting)
            cell.values[name_key(setting)] = _value(name_key(setting), text)
    return cells


def _rows(run: Run) -> Iterator[tuple[str, Sequence[str]]]:
    with about(run.label(PLAN)):
        rows = typed_rows(run[PLAN], len(PLAN.headings))
    for number, row in rows.items():
        yield tr("{table}, row {row}", table=run.label(PLAN), row=number), row


def _value(setting: str, text: str) -> float | Method:
    if setting not in _KNOWN:
        raise InputError(
            "'{text}' is not a setting. The settings are: {known}.",
            text=setting,
            known=listing(_KNOWN, len(_KNOWN)),
        )
    if setting == _ESTIMATOR:
        return Method.parse(text)
    parsed = parse_numbers([text], [1])
    if not np.isfinite(parsed.values[0]) or parsed.below[0] or parsed.above[0]:
        raise InputError("'{text}' in '{name}' is not a number.", text=text, name=setting)
    return float(parsed.values[0])
