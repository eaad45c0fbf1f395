"""Reads the table of assumptions that 'Block values' wrote, which a person may have edited."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...engine.core.errors import InputError, about
from ...formats.tables.table import Table
from .metal_rows import MetalRow, number_in

METAL_COLUMNS = (
    "field",
    "price",
    "price_unit",
    "recovery",
    "payable",
    "sell_cost",
    "domain",
    "grade_unit",
)
"""The columns that make a `MetalRow`. The first four are needed."""
_NUMBER_COLUMNS = {"price", "recovery", "payable", "sell_cost"}


class SavedTable:
    """A row for each price. Other columns hold for all the rows. One that it lacks is blank."""

    def __init__(self, table: Table) -> None:
        self._table = table
        for column in METAL_COLUMNS[:4]:
            table.heading(column)  # refuses a table of something else

    def metal_rows(self) -> list[MetalRow]:
        columns = [
            self._numbers(column) if column in _NUMBER_COLUMNS else self._texts(column)
            for column in METAL_COLUMNS
        ]
        rows = [MetalRow.of(cells) for cells in zip(*columns, strict=True)]
        return [row for row in rows if any(row)]

    def text(self, column: str) -> str:
        """The one text in a column that holds for all the rows."""
        return str(_only_value(column, self._texts(column)))

    def number(self, column: str) -> float | None:
        """The one number in a column that holds for all the rows, or None if it is blank."""
        cell = _only_value(column, self._numbers(column))
        with about(self._table.cite(column)):
            return number_in(cell)

    def _texts(self, column: str) -> Sequence[str]:
        if column not in (heading.strip().casefold() for heading in self._table.columns):
            return [""] * len(self._table)
        return list(self._table.names(self._table.heading(column)))

    def _numbers(self, column: str) -> Sequence[float | str]:
        """A column as numbers, whose decimal mark the whole table shows. Other text is kept."""
        texts = self._texts(column)
        if not any(texts):
            return texts
        numbers = self._table.numbers(self._table.heading(column)).tolist()
        pairs = zip(texts, numbers, strict=True)
        return [text if np.isnan(number) else number for text, number in pairs]


def _only_value(column: str, cells: Sequence[float | str]) -> float | str:
    values = set(cells) - {""}
    if len(values) > 1:
        raise InputError(
            "The saved assumptions have several values of '{column}'. It holds for all the "
            "blocks, so give the same in every row, or give it in one row only.",
            column=column,
        )
    return values.pop() if values else ""
