"""The typed table of metals, whose rows a script may give with four cells or with up to seven."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...formats.tables.cell_parsing import parse_names, parse_numbers
from ...study.form_layout import Column
from ..framework.input_kinds import Matrix, matrix_cells
from ..framework.run import Run
from ..parameters import table_columns

METALS = Matrix(
    "METALS",
    Message("Metals and their prices"),
    [
        Column(Message("Field"), "Cu_pct_ok", table_columns.LAYER_GRADES),
        Column(Message("Price"), "4"),
        Column(Message("Per (lb, t, oz, g, kg)"), "lb", ("lb", "t", "oz", "g", "kg")),
        Column(Message("Recovery %"), "88"),
        Column(Message("Payable %"), "96.5"),
        Column(Message("Selling cost"), "0.3"),
        Column(Message("Domain"), options=table_columns.DOMAINS),
    ],
    split_rows=lambda cells: split_rows(cells),  # which is defined below
    hint=Message(
        "A row for each metal, such as Cu_pct_ok, 4, lb, 88. The last three cells may be blank. "
        "The selling cost is in the unit of the price. A row with a domain overrides the metal's "
        "other row there."
    ),
)
_LEAST_CELLS = 4
_DOMAIN_CELL = 6
_ALL_CELLS = 7


class MetalRow(NamedTuple):
    """One row of prices, with its cells as they were given. Only a saved row has a grade unit."""

    field: str = ""
    price: Any = None
    unit: str = ""
    recovery: Any = None
    payable: Any = None
    selling_cost: Any = None
    domain: str = ""
    grade_unit: str = ""

    @classmethod
    def of(cls, cells: Sequence[Any]) -> MetalRow:
        padded = [*cells, *[None] * (len(cls._fields) - len(cells))]
        field, _, unit, _, _, _, domain, grade_unit = parse_names(padded)
        return cls(field, padded[1], unit, padded[3], padded[4], padded[5], domain, grade_unit)


def typed_rows(run: Run) -> list[MetalRow]:
    """The rows of METALS that are not blank."""
    value = run.raw(METALS.name)
    if isinstance(value, list | tuple) and all(isinstance(row, list | tuple) for row in value):
        rows = [matrix_cells(row) for row in value]
    else:
        rows = split_rows(matrix_cells(value))
    for row in rows:
        texts = parse_names(row).tolist()
        # In text, a decimal comma adds a cell, and the 5 of 88,5 would be the payable share.
        is_shifted = isinstance(value, str) and _LEAST_CELLS < len(row) < _ALL_CELLS
        if any(texts[_ALL_CELLS:]) or (is_shifted and any(texts[_LEAST_CELLS:])):
            raise InputError(
                "A row of metals needs four cells (field, price, unit and recovery) or all seven, "
                "and one has {count}: {cells}. In text, write numbers with no commas.",
                count=len(row),
                cells=" | ".join(texts),
            )
    return [MetalRow.of(row[:_ALL_CELLS]) for row in rows if any(parse_names(row))]


def split_rows(cells: Sequence[Any]) -> list[list[Any]]:
    """Parts a flat list into rows. After a row's first four cells, a word starts the next row.

    The seventh cell is a domain, unless a price and a unit follow it.
    """
    texts = [*parse_names(cells).tolist(), "", ""]
    rows: list[list[Any]] = []
    for position, cell in enumerate(cells):
        text, second, third = texts[position : position + 3]
        place = len(rows[-1]) if rows else _ALL_CELLS
        starts_row = place >= _LEAST_CELLS and _is_word(text)
        if place == _DOMAIN_CELL:
            starts_row &= bool(second) and not _is_word(second) and _is_word(third)
        if starts_row or (text and not rows):
            rows.append([])
        if rows:
            rows[-1].append(cell)
    return rows


def number_in(cell: Any) -> float | None:
    """The number in a cell, which may have a `$` or a `%`. None for a blank."""
    text = parse_names([cell])[0]
    if not text:
        return None
    parsed = parse_numbers([_bare(text) if isinstance(cell, str) else cell], [1])
    if not math.isfinite(parsed.values[0]) or parsed.below[0] or parsed.above[0]:
        raise InputError("'{value}' is not a number.", value=text)
    return float(parsed.values[0])


def _bare(text: str) -> str:
    return re.sub(r"^(?:US)?\$|%$", "", text, flags=re.IGNORECASE).strip()


def _is_word(text: str) -> bool:
    return not re.fullmatch(r"[-+\d\s.,]*(?:(?<=\d)[eE][-+]?\d+)?", _bare(text))
