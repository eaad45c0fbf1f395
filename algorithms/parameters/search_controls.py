"""What an estimate adds to the search: high grades, soft boundaries, and a table of searches."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, listing, tr
from ...engine.core.names import name_key
from ...engine.search.rules import Search
from ...formats.tables.cell_parsing import Cells, parse_names, parse_numbers
from ...formats.tables.headings import heading_key
from ...formats.tables.table import Table
from ...formats.tables.typed_rows import typed_rows
from ...study.form_layout import Column, Holds, Topic
from ..framework.form import Form
from ..framework.input_kinds import Layer, Matrix, Number
from ..framework.run import Run
from . import table_columns
from .search import (
    ANGLE_CONVENTION,
    DATAMINE_AXES,
    MAX_SAMPLES,
    SEARCH_SHAPE,
    SETTINGS,
    Overrides,
    read_ellipsoid,
    read_search,
    setting,
)

_KEYS = ("variable", "domain")


class SearchRow(NamedTuple):
    """A row of the table of searches."""

    subject: str
    """How a message names it."""
    overrides: Overrides


CAP = Number(
    "CAP",
    Message("Cap"),
    least=0,
    hint=Message("Any sample with a higher grade is cut down to this grade."),
)
HIGH_GRADE = Number(
    "HIGH_GRADE",
    Message("High grade"),
    hint=Message(
        "A sample above this grade, after any cap, is used only for blocks within the 'Greatest "
        "distance for a high grade'."
    ),
)
HIGH_DISTANCE = Number(
    "HIGH_DISTANCE",
    Message("Greatest distance for a high grade"),
    least=0,
    hint=Message(
        "It is measured along the major axis of the search. Along the other axes it is shorter, in "
        "the same proportion as the radii."
    ),
)
SOFT_BOUNDARIES = Matrix(
    "SOFT_BOUNDARIES",
    Message("Soft boundaries"),
    [
        Column(Message("Blocks of domain"), table_columns.OXIDE, table_columns.DOMAINS),
        Column(Message("Also take samples of"), table_columns.FRESH, table_columns.DOMAINS),
        Column(Message("Within distance"), "20"),
    ],
    hint=Message(
        "Each row lets the blocks of one domain use the samples of another domain. For both "
        "directions, give two rows. The distance is measured from the block's centre, along the "
        "major axis of the search. Along the other axes it is shorter, in the same proportion as "
        "the radii. If the distance is empty, the whole search is used."
    ),
)
_HIGH = (CAP, HIGH_GRADE, HIGH_DISTANCE)
SEARCH_SETTINGS = {parameter.name: parameter for parameter in [*SETTINGS, *_HIGH]}
SEARCH_TABLE = Layer(
    "SEARCH_TABLE",
    Message("Searches by grade and domain"),
    holds=Holds.SETTINGS,
    optional=True,
    hint=Message(
        "A table that gives a different search to each grade or domain. Its columns are variable "
        "(the grade), domain, and any of: {names}. For the rules of later passes, start the "
        "column's name with pass2_ or pass3_. A row with a blank variable or domain applies to all "
        "grades or all domains. A blank setting takes its value from such a general row, or else "
        "from this dialog. A row for the grade wins over a row for the domain.",
        names=", ".join(name.lower() for name in SEARCH_SETTINGS if not name.startswith("PASS")),
    ),
)
_TYPED_SETTINGS = {
    "RADIUS_MAJOR": Column(Message("Radius, major"), "120"),
    "RADIUS_SEMI": Column(Message("Radius, semi-major"), "60"),
    "RADIUS_MINOR": Column(Message("Radius, minor"), "20"),
    "AZIMUTH": Column(Message("Azimuth"), "45"),
    "DIP": Column(Message("Dip"), "-10"),
    "RAKE": Column(Message("Rake"), "0"),
    "MIN_SAMPLES": Column(Message("Fewest samples"), "4"),
    "MAX_SAMPLES": Column(Message("Most samples"), "16"),
    "MAX_PER_HOLE": Column(Message("Most from one hole"), "4"),
    "MIN_HOLES": Column(Message("Fewest holes"), "2"),
    "PASS2_FACTOR": Column(Message("Factor of pass 2"), "2"),
    "PASS3_FACTOR": Column(Message("Factor of pass 3")),
    "CAP": Column(CAP.label),
    "HIGH_GRADE": Column(HIGH_GRADE.label),
    "HIGH_DISTANCE": Column(Message("Distance for a high grade")),
}
"""The columns of a typed search. Scripts store their order, and how many there are."""
SEARCH_ROWS = Matrix(
    "SEARCH_ROWS",
    Message("Searches by grade and domain, in place of a table"),
    [table_columns.GRADE, table_columns.DOMAIN, *_TYPED_SETTINGS.values()],
    hint=Message(
        "A row with a blank grade or domain applies to all. A blank setting takes its value from "
        "such a general row, or else from this dialog. A row for the grade wins over a row for the "
        "domain. For octants, and for the rules of later passes, give a table."
    ),
)
WHOLE_SEARCH = (
    *SEARCH_SETTINGS.values(),
    ANGLE_CONVENTION,
    DATAMINE_AXES,
    SEARCH_SHAPE,
    SOFT_BOUNDARIES,
    SEARCH_TABLE,
    SEARCH_ROWS,
)
"""Every parameter that `read_controlled_search` reads."""


def declare_controls(form: Form) -> None:
    """Adds the limits on high grades, the soft boundaries and the table of searches."""
    form.on(Topic.DOMAINS).add(*_HIGH, SOFT_BOUNDARIES, SEARCH_TABLE, SEARCH_ROWS)


def read_controlled_search(
    run: Run, grades: Sequence[str], planned: Mapping[tuple[str, str], SearchRow] | None = None
) -> Search:
    """The search for these grades, with all that `declare_controls` added.

    Where several rows of the table fit a grade and a domain, the more specific overrides the less.
    The `planned` rows override the table's rows of the same grade and domain.
    """
    if len(grades) > 1 and any(limit in run for limit in _HIGH):
        raise InputError(
            "A cap or a high grade is that of one grade. Estimate one at a time, or give each its "
            "own in the table of searches."
        )
    table = _stated_searches(run)
    rows = {} if table is None else _read_search_table(run, table, grades)
    for key, row in (planned or {}).items():
        of_table = rows[key].overrides if key in rows else {}
        rows[key] = row._replace(overrides={**of_table, **row.overrides})
    variables = dict.fromkeys(variable for variable, _ in rows)
    domains = dict.fromkeys(domain for _, domain in rows)
    specific = {}
    for variable, domain in product(variables, domains):
        fitting = [rows[key] for key in product(("", variable), ("", domain)) if key in rows]
        if fitting:
            overrides = {name: value for row in fitting for name, value in row.overrides.items()}
            with about(fitting[-1].subject):
                specific[variable, domain] = _read_one_search(run, overrides)
    usual = _read_one_search(run, None)
    return replace(usual, soft=tuple(_soft_boundaries(run)), specific=tuple(specific.items()))


def _read_one_search(run: Run, overrides: Overrides | None) -> Search:
    cap, grade, distance = (setting(run, limit, overrides) for limit in _HIGH)
    read = read_search if run.declares(MAX_SAMPLES) else read_ellipsoid
    return replace(read(run, overrides), cap=cap, high_grade=grade, high_distance=distance)


def _soft_boundaries(run: Run) -> Iterator[tuple[str, str, float]]:
    """Yields each soft boundary as `Search.soft` takes it. Empty rows are skipped."""
    cells = run[SOFT_BOUNDARIES]
    with about(run.label(SOFT_BOUNDARIES)):
        if len(cells) % 3:
            raise InputError("Each row takes two domains and a distance.")
        texts = parse_names(cells).reshape(-1, 3)
        distances = parse_numbers(cells[2::3], range(1, len(texts) + 1)).values
        for (borrower, lender, text), distance in zip(texts, distances, strict=True):
            has_two_domains = borrower and lender and name_key(borrower) != name_key(lender)
            if has_two_domains and (distance > 0 or not text):
                yield borrower, lender, float(distance) if text else np.inf
            elif borrower or lender or text:
                raise InputError(
                    "A row needs two different domains, and a distance over 0 or none, not: {row}.",
                    row=listing(f"'{cell}'" for cell in (borrower, lender, text)),
                )


def _stated_searches(run: Run) -> Table | None:
    """The table of searches, or the typed rows as such a table."""
    headings = [*_KEYS, *map(str.lower, _TYPED_SETTINGS)]
    with about(run.label(SEARCH_ROWS)):
        rows = typed_rows(run[SEARCH_ROWS], len(headings))
    if SEARCH_TABLE in run:
        if rows:
            raise InputError("There is both a table of searches and typed searches. Clear one.")
        return run.table(SEARCH_TABLE)
    if not rows:
        return None
    columns: dict[str, Cells] = {
        heading: [row[position] for row in rows.values()]
        for position, heading in enumerate(headings)
    }
    return Table(tr("Typed searches"), columns, list(rows))


def _read_search_table(
    run: Run, table: Table, grades: Sequence[str]
) -> dict[tuple[str, str], SearchRow]:
    """The rows that concern these grades, under the keys of their variable and domain."""
    known = {heading_key(name): name for name in (*SEARCH_SETTINGS, *_KEYS)}
    headings = {
        known[heading_key(column)]: column
        for column in table.columns
        if heading_key(column) in known
    }
    if unknown := [column for column in table.columns if column not in (*headings.values(), "fid")]:
        run.log.about(table.name).warn(
            "These columns are not used: {names}.", names=listing(unknown)
        )
    variables, domains = (
        table.names(headings.pop(key)) if key in headings else [""] * len(table) for key in _KEYS
    )
    if not headings:
        raise InputError(
            "{table}: It has no column of a search, such as radius_major or max_samples.",
            table=table.name,
        )
    numbers = {name: table.numbers(heading) for name, heading in headings.items()}
    texts = {name: table.names(heading) for name, heading in headings.items()}
    wanted = {"", *map(name_key, grades)}
    rows = {}
    for k, (variable, domain) in enumerate(zip(variables, domains, strict=True)):
        subject = tr("{table}, row {row}", table=table.name, row=table.rows[k])
        key = name_key(variable), name_key(domain)
        filled = [name for name in headings if texts[name][k]]
        with about(subject):
            for name in filled:
                if not np.isfinite(numbers[name][k]):
                    raise InputError(
                        "'{text}' in '{name}' is not a number.",
                        text=texts[name][k],
                        name=headings[name],
                    )
            if key in rows:
                raise InputError("An earlier row has the same variable and domain.")
        overrides = {SEARCH_SETTINGS[name]: float(numbers[name][k]) for name in filled}
        rows[key] = SearchRow(subject, overrides)
        if name_key(variable) not in wanted:
            run.log.about(subject).warn(
                "'{name}' is not estimated, so the row is not used.", name=variable
            )
    return {key: row for key, row in rows.items() if key[0] in wanted}
