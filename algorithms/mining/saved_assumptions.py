"""Reads the table of assumptions that 'Block values' wrote, which a person may have edited."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...engine.core.errors import InputError, about
from ...formats.tables.headings import heading_key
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
            table.heading(self._heading(column) or column)  # refuses a table of something else

    def metal_rows(self) -> list[MetalRow]:
        columns = [
            self._numbers(column) if column in _NUMBER_COLUMNS else self._texts(column)
            for column in METAL_COLUMNS
        ]
        rows = [MetalRow.of(cells) for cells in zip(*columns, strict=True)]
        for number, row in zip(self._table.rows, rows, strict=True):
            if any(row) and not (row.field and row.unit):
                raise InputError(
                    "{table}: Row {row} needs a field and the unit of its price. Complete it or "
                    "remove it.",
                    table=self._table.name,
                    row=number,
                )
        return [row for row in rows if any(row)]

    def text(self, column: str) -> str:
        """The one text in a column that holds for all the rows."""
        texts = [" ".join(text.split()) for text in self._texts(column)]
        return str(_only_value(column, texts))

    def number(self, column: str) -> float | None:
        """The one number in a column that holds for all the rows, or None if it is blank."""
        cell = _only_value(column, self._numbers(column))
        with about(self._table.cite(self._heading(column) or column)):
            return number_in(cell)

    def _heading(self, column: str) -> str | None:
        """The table's own spelling, such as `Sell Cost` for `sell_cost`."""
        alike = [name for name in self._table.columns if heading_key(name) == heading_key(column)]
        if len(alike) > 1:
            return self._table.heading(column)
        return alike[0] if alike else None

    def _texts(self, column: str) -> Sequence[str]:
        heading = self._heading(column)
        return list(self._table.names(heading)) if heading else [""] * len(self._table)

    def _numbers(self, column: str) -> Sequence[float | str]:
        """A column as numbers, whose decimal mark the whole table shows. Other text is kept."""
        texts = self._texts(column)
        if not any(texts):
            return texts
        numbers = self._table.numbers(self._heading(column) or column).tolist()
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
