"""The Australian template for reporting exploration data (MRT).

Each row starts with a code. H1000 names the fields, H1001 gives their units and H1003 their
detection limits. Other H rows describe the tenement and the methods, and D marks data.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest

from ...engine.core.errors import InputError
from ...engine.core.units import GradeUnit

_HEADER = re.compile(r"H\d{4}")
_NAMES = "H1000"
_UNITS = "H1001"
_LIMITS = "H1003"


def _code(row: Sequence[str]) -> str:
    return row[0].strip().upper() if row else ""


def is_template(head: Sequence[Sequence[str]]) -> bool:
    """Whether a file's first rows are the template's. H1000 could also be the name of a hole."""
    codes = [_code(row) for row in head if _code(row)]
    return _NAMES in codes and bool(_HEADER.fullmatch(codes[0])) and "D" in codes


class Template:
    """What the H rows at the head of a file say of its fields."""

    def __init__(self, head: Sequence[Sequence[str]]) -> None:
        described = {_code(row): [cell.strip() for cell in row[1:]] for row in reversed(head)}
        names = [" ".join(name.split()) for name in described[_NAMES]]
        units = described.get(_UNITS, [])[: len(names)]
        self.headings = [_with_unit(*pair) for pair in zip_longest(names, units, fillvalue="")]
        """The fields' names. That of a grade ends with its unit."""
        self.units = dict(zip(self.headings, units, strict=False))
        limits = described.get(_LIMITS, [])[: len(names)]
        self._limits = {
            column: limit
            for column, limit in enumerate(limits)
            if GradeUnit.in_name(self.headings[column]) and re.fullmatch(r"\d*\.?\d+", limit)
        }

    def data(self, rows: Iterable[list[str]]) -> Iterator[list[str]]:
        """The D rows without their code. The negative of a field's limit is under that limit."""
        for number, row in enumerate(rows, 1):
            code = _code(row)
            if code in ("D", ""):
                yield self._with_limits(row[1:])
            elif code != "EOF" and not _HEADER.fullmatch(code):
                raise InputError(
                    "Line {line} starts with '{code}'. In the MRT template, a row of data starts "
                    "with D.",
                    line=number,
                    code=row[0][:40],
                )

    def _with_limits(self, cells: list[str]) -> list[str]:
        for column, limit in self._limits.items():
            cell = cells[column].strip() if column < len(cells) else ""
            if re.fullmatch(r"-\d*\.?\d+", cell) and -float(cell) == float(limit):
                cells[column] = f"<{limit}"
        return cells


def _with_unit(name: str, unit: str) -> str:
    """Adds a grade's unit to its name. One that cannot be converted, such as oz/t, stays out."""
    stated = GradeUnit.in_name(unit)
    return stated.added_to(name, unit) if stated and name else name
