"""What an estimate adds to the search: high grades, soft boundaries, and a table of searches."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, listing, tr
from ...engine.core.names import name_key
from ...engine.search.rules import Search
from ...formats.tables.cell_parsing import parse_names, parse_numbers
from ...formats.tables.headings import heading_key
from ..framework.form import Form
from ..framework.input_kinds import Layer, Matrix, Number
from ..framework.run import Run
from .search import MAX_SAMPLES, SETTINGS, Overrides, read_ellipsoid, read_search, setting

_KEYS = ("variable", "domain")


CAP = Number("CAP", Message("Cap"), least=0, hint=Message("Higher samples count as this grade."))
HIGH_GRADE = Number(
    "HIGH_GRADE",
    Message("High grade"),
    hint=Message("A sample over this grade, after any cap, serves only within the distance below."),
)
HIGH_DISTANCE = Number(
    "HIGH_DISTANCE",
    Message("Greatest distance for a high grade"),
    least=0,
    hint=Message("Along the search's major axis, and in proportion along the others."),
)
SOFT_BOUNDARIES = Matrix(
    "SOFT_BOUNDARIES",
    Message("Soft boundaries"),
    [Message("Blocks of domain"), Message("Also take samples of"), Message("Within distance")],
    hint=Message(
        "A row works one way. The distance is from the block's centre, along the search's "
        "major axis and in proportion along the others. If empty, it is the whole search."
    ),
)
_HIGH = (CAP, HIGH_GRADE, HIGH_DISTANCE)
_SETTINGS = {parameter.name: parameter for parameter in [*SETTINGS, *_HIGH]}
SEARCH_TABLE = Layer(
    "SEARCH_TABLE",
    Message("Searches by grade and domain"),
    optional=True,
    hint=Message(
        "Columns variable and domain, where blank is any, and any of: {names}. The same rules "
        "for later passes start with pass2_ or pass3_. A blank cell takes this dialog's value.",
        names=", ".join(n.lower() for n in _SETTINGS if not n.startswith("PASS")),
    ),
)


def declare_controls(form: Form) -> None:
    rare = form.advanced
    rare.add(CAP, HIGH_GRADE, HIGH_DISTANCE, SOFT_BOUNDARIES, SEARCH_TABLE)


def read_controlled_search(run: Run, grades: Sequence[str]) -> Search:
    if len(grades) > 1 and any(limit in run for limit in _HIGH):
        raise InputError(
            "A cap or a high grade is that of one grade. Estimate one at a time, or give each its "
            "own in the table of searches."
        )

    def search(overrides: Overrides | None) -> Search:
        cap, grade, distance = (setting(run, name, overrides) for name in _HIGH)
        plain = (read_search if run.declares(MAX_SAMPLES) else read_ellipsoid)(run, overrides)
        return replace(plain, cap=cap, high_grade=grade, high_distance=distance)

    rows, specific = {key: (subject, cells) for subject, key, cells in _rows(run, grades)}, {}
    for variable, domain in (
        itertools.product(*map(dict.fromkeys, zip(*rows, strict=True))) if rows else ()
    ):
        keys = [(v, d) for v in ("", variable) for d in ("", domain) if (v, d) in rows]
        if keys:
            with about(rows[keys[-1]][0]):
                merged = {name: value for key in keys for name, value in rows[key][1].items()}
                specific[variable, domain] = search(merged)
    return replace(search(None), soft=tuple(_soft(run)), specific=tuple(specific.items()))


def _soft(run: Run) -> Iterator[tuple[str, str, float]]:
    cells = run[SOFT_BOUNDARIES]
    with about(run.label(SOFT_BOUNDARIES)):
        if len(cells) % 3:
            raise InputError("Each row takes two domains and a distance.")
        texts = parse_names(cells).reshape(-1, 3)
        distances = parse_numbers(cells[2::3], range(1, len(texts) + 1)).values
        for (own, other, text), distance in zip(texts, distances, strict=True):
            if own and other and name_key(own) != name_key(other) and (distance > 0 or not text):
                yield own, other, float(distance) if text else np.inf
            elif own or other or text:
                raise InputError(
                    "A row needs two different domains, and a distance over 0 or none, not: {row}.",
                    row=listing(f"'{cell}'" for cell in (own, other, text)),
                )


def _rows(run: Run, grades: Sequence[str]) -> Iterator[tuple[str, tuple[str, str], Overrides]]:
    if SEARCH_TABLE not in run:
        return
    table = run.table(SEARCH_TABLE)
    known = {heading_key(name): name for name in (*_SETTINGS, *_KEYS)}
    heading = {known[heading_key(h)]: h for h in table.columns if heading_key(h) in known}
    if unknown := [h for h in table.columns if h not in (*heading.values(), "fid")]:
        run.log.about(table.name).warn(
            "These columns are not used: {names}.", names=listing(unknown)
        )
    variable, domain = (
        table.names(heading.pop(key)) if key in heading else [""] * len(table) for key in _KEYS
    )
    if not heading:
        raise InputError(
            "{table}: It has no column of a search, such as radius_major or max_samples.",
            table=table.name,
        )
    cells = {name: (table.numbers(h), table.names(h)) for name, h in heading.items()}
    seen, wanted = set(), {"", *map(name_key, grades)}
    for k, key in enumerate(zip(variable, domain, strict=True)):
        subject = tr("{table}, row {row}", table=table.name, row=table.rows[k])
        given = {name: float(numbers[k]) for name, (numbers, texts) in cells.items() if texts[k]}
        with about(subject):
            for name in (name for name, value in given.items() if not np.isfinite(value)):
                raise InputError(
                    "'{text}' in '{name}' is not a number.",
                    text=cells[name][1][k],
                    name=heading[name],
                )
            if tuple(map(name_key, key)) in seen:
                raise InputError("An earlier row has the same variable and domain.")
        seen.add(tuple(map(name_key, key)))
        if name_key(key[0]) in wanted:
            yield (
                subject,
                (name_key(key[0]), name_key(key[1])),
                {_SETTINGS[name]: value for name, value in given.items()},
            )
        else:
            run.log.about(subject).warn(
                "'{name}' is not estimated, so the row is not used.", name=key[0]
            )
