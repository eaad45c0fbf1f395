"""A table that keeps its numbers, so that it can go on a page and into a workbook."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...engine.core.messages import grouped
from .numbers import NOTHING, rounded
from .page import Heading, Page, Row, Weight


class Number(NamedTuple):
    """A figure with all its digits, and as a page shows it. With no `value`, it is missing."""

    value: float | None
    shown: str

    def __str__(self) -> str:
        return self.shown


Cell = str | Number


def number(value: float | None, show: Callable[[float], str] = rounded) -> Number:
    """A cell that a page shows to three significant figures, or else by `show`."""
    if value is None or not math.isfinite(value):
        return Number(None, NOTHING)
    return Number(value, show(value))


def whole(value: float | None) -> Number:
    """A count, or an amount that is shown with no decimals."""
    return number(value, lambda amount: grouped(amount, ",.0f"))


def signed(value: float | None) -> Number:
    """A difference, which is shown with its sign and one decimal."""
    return number(value, lambda difference: f"{round(difference, 1) + 0:+.1f}")


@dataclass
class Table:
    """A table with its title, and the notes that stand under it."""

    title: str
    headings: Sequence[Heading]
    rows: list[tuple[Sequence[Cell], Weight]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    merged: int = 0
    """In so many of the first columns, a page does not repeat what the row above has."""

    def add(self, cells: Sequence[Cell], weight: Weight = Weight.PLAIN) -> None:
        self.rows.append((cells, weight))

    def add_to(self, page: Page) -> None:
        """Adds the rows and the notes. The caller gives it a heading."""
        rows: list[Row] = []
        above: Sequence[Cell] = ()
        for cells, weight in self.rows:
            same = sum(cells[:end] == above[:end] for end in range(1, self.merged + 1))
            rows.append(([*[""] * same, *cells[same:]], weight))
            above = cells
        page.table(self.headings, rows)
        page.notes(self.notes)
